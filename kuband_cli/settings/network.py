"""The settings of a whole network."""

from kuband_cli.core.bounds import POSSIBLE, Bounds
from kuband_cli.settings import catalogues, units
from kuband_cli.settings.data_sheets import RADIO_HZ, in_hertz, quantity
from kuband_cli.settings.kinds import (
    Choice,
    Commitment,
    Contention,
    Count,
    File,
    Measurement,
    Money,
    Named,
    Number,
    Prices,
    Setting,
    Sizes,
    Switch,
)


def _rate(
    kind: type[Number], key: str, option: str, label: str, help: str, default: str | None = None
) -> Number:
    return kind(
        key, option, label, help, default, bounds=Bounds(1000, 1e11, "bit/s"), strict=True,
        units=units.BIT_RATE, metavar="RATE",
        hint=lambda x: f"for Mbit/s write {x:g}M" if 0 < x < 1000 else "",
    )  # fmt: skip


def _prices(key: str, option: str, label: str, of: str) -> Prices:
    help = f"A price for each of {of}, in its order"
    return Prices(key, option, label, help, bounds=Bounds(0, 1e15), units=units.MONEY)


def _centres(way: str) -> Sizes:
    return Sizes(
        f"transponder_{way}_hz", f"--transponder-{way}", f"transponders' {way}link centres",
        f"The {way}link centre of each leased transponder, in order", paired=True, strict=True,
        bounds=RADIO_HZ, units=units.HERTZ, hint=in_hertz,
    )  # fmt: skip


# fmt: off
NETWORK = (
    _rate(Number, "outbound_bps", "--outbound-rate", "outbound rate",
          "A site's peak rate from the hub", "4M"),
    _rate(Number, "return_bps", "--return-rate", "return rate",
          "A site's peak rate to the hub", "1M"),
    _rate(Commitment, "committed_outbound_bps", "--committed-outbound", "committed outbound",
          "The outbound rate that must hold in rain; 0 for none"),
    _rate(Commitment, "committed_return_bps", "--committed-return", "committed return",
          "The return rate that must hold in rain; 0 for none"),
    Contention("contention", "--contention", "contention", "How many sites share a peak rate", "10",
               "contentionratio", strict=True, bounds=Bounds(1, 10_000)),
    Choice("return_standard", "--return-standard", "return standard",
           "The return's modes: s2, s2x or rcs2", "rcs2", metavar="NAME", strict=True,
           words=catalogues.STANDARDS, synonyms={f"dvb{x}": x for x in catalogues.STANDARDS}),
    File("return_modem", "--return-modem", "return modem", "A table of the return's modes"),
    Named("min_modcod", "--min-modcod", "lowest outbound mode",
          "The most robust outbound mode allowed", metavar="NAME", strict=True,
          lookup=catalogues.parse_modcod, name_of=lambda at: catalogues.modcods()[int(at)].name),
    _prices("dish_prices", "--dish-prices", "dish prices", "--dishes"),
    _prices("amplifier_prices", "--amplifier-prices", "amplifier prices", "--amplifiers"),
    Money("mhz_price", "--mhz-price", "price of a MHz", "The lease of one MHz for a month",
          bounds=Bounds(0, 1e15), units=units.MONEY),
    quantity("months", "--months", "months", "How long the lease runs", Bounds(1, 600),
             default="36", per_site=False),
    Money("site_price", "--site-price", "price of a site",
          "Modem and installation, for each site served", bounds=Bounds(0, 1e15),
          units=units.MONEY, per_site=True),
    Setting("currency", "--currency", "currency",
            "A label such as IDR, shown with every sum; nothing is converted", strict=True),
    quantity("outbound_overhead_pct", "--outbound-overhead", "outbound overhead",
             "The share of the outbound that is not IP traffic", Bounds(0, 90, "%"), default="3",
             per_site=False, units=units.PERCENT, fraction_trap=True),
    quantity("return_overhead_pct", "--return-overhead", "return overhead",
             "The share of the return that is not IP traffic", Bounds(0, 90, "%"), default="12",
             per_site=False, units=units.PERCENT, fraction_trap=True),
    Sizes("return_bauds", "--return-bauds", "return carrier sizes",
          "The sizes of return carrier that the modem offers",
          "128k, 192k, 256k, 384k, 512k, 768k, 1024k, 1536k, 2048k, 3072k, 4096k, 6144k, 8192k",
          strict=True, bounds=Bounds(1e4, 1e9, "Bd"), units=units.SYMBOL_RATE,
          hint=lambda x: f"for kBd write {x:g}k" if 0 < x < 1e4 else ""),
    Count("return_sizes", "--return-sizes", "return sizes in a group",
          "How many of those sizes a group may use", "3", strict=True, bounds=Bounds(1, 200)),
    quantity("outbound_min_baud", "--outbound-min-baud", "narrowest outbound",
             "The narrowest outbound carrier", Bounds(1e3, 1e10, "Bd"), default="1M",
             per_site=False, metavar="RATE"),
    quantity("outbound_max_baud", "--outbound-max-baud", "widest outbound",
             "The widest outbound carrier, if less than the transponder holds",
             Bounds(1e3, 1e10, "Bd"), per_site=False, metavar="RATE"),
    Sizes("hub_dishes", "--hub-dishes", "hub's dishes", "The hub's dishes to choose from",
          strict=True, bounds=POSSIBLE["dish_m"], units=units.METRES),
    _prices("hub_dish_prices", "--hub-dish-prices", "hub's dish prices", "--hub-dishes"),
    Sizes("hub_amplifiers", "--hub-amplifiers", "hub's amplifiers",
          "The hub's amplifiers to choose from", strict=True, bounds=Bounds(0.001, 1e5, "W"),
          units=units.WATTS),
    _prices("hub_amplifier_prices", "--hub-amplifier-prices", "hub's amplifier prices",
            "--hub-amplifiers"),
    quantity("hub_multicarrier_backoff_db", "--hub-multicarrier-backoff",
             "hub's multi-carrier back-off", "The hub's back-off when it sends several carriers",
             Bounds(0, 20, "dB"), default="3", per_site=False),
    quantity("beam_ci_db", "--beam-ci", "C/I between beams",
             "The C/I from other beams on the same frequencies, on each hop, for a balanced "
             "carrier", Bounds(0, 1000, "dB"), per_site=False),
    Switch("tighten", "--tighten", "tightening",
           "Remove the lease that the simulation shows is not needed", "off", strict=True),
    Count("moments", "--moments", "moments",
          "How many moments of weather --simulate and --tighten try",
          "400000", strict=True, bounds=Bounds(1000, 1e8), units=units.COUNT),
)
IN_SERVICE = (
    quantity("lease_limit_hz", "--lease", "lease", "The lease that each group has, as 36M",
             Bounds(1e4, 1e11, "Hz"), metavar="HZ",
             hint=lambda x: f"for MHz write {x:g}M" if 0 < x < 1e4 else ""),
    _centres("up"),
    _centres("down"),
    quantity("tolerance_db", "--tolerance", "tolerance",
             "How far under the expected Es/No a site is accepted", Bounds(0, 20, "dB"),
             default="1", per_site=False),
    Measurement("measured_esn0_db", "--measured-esn0", "measured Es/No",
                "The outbound's Es/No at the site, in dry weather",
                aliases="measuredesno esnomeasured esnoterukur", strict=True,
                bounds=Bounds(-30, 150, "dB"), units=units.DB),
)
# fmt: on
