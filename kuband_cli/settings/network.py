"""The settings of a whole network."""

from kuband_cli.core.bounds import Bounds
from kuband_cli.settings import catalogues, units
from kuband_cli.settings.data_sheets import quantity
from kuband_cli.settings.kinds import Choice, Contention, File, Money, Named, Number, Prices


def _rate(
    key: str, option: str, label: str, help: str, default: str | None, least: float
) -> Number:
    return quantity(
        key, option, label, help, Bounds(least, 1e11, "bit/s"), default=default, metavar="RATE",
        hint=lambda x: f"for Mbit/s write {x:g}M" if 0 < x < least else "",
    )  # fmt: skip


def _prices(key: str, option: str, label: str, of: str) -> Prices:
    help = f"A price for each of {of}, in its order"
    return Prices(key, option, label, help, bounds=Bounds(0, 1e15), units=units.COUNT)


# fmt: off
NETWORK = (
    _rate("outbound_bps", "--outbound-rate", "outbound rate", "A site's peak rate from the hub",
          "4M", 1000),
    _rate("return_bps", "--return-rate", "return rate", "A site's peak rate to the hub",
          "1M", 1000),
    _rate("committed_outbound_bps", "--committed-outbound", "committed outbound",
          "The outbound rate that must hold in rain", None, 1000),
    _rate("committed_return_bps", "--committed-return", "committed return",
          "The return rate that must hold in rain", None, 1000),
    Contention("contention", "--contention", "contention", "How many sites share a peak rate", "10",
               strict=True, bounds=Bounds(1, 10_000)),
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
          bounds=Bounds(0, 1e15), units=units.COUNT),
    quantity("months", "--months", "months", "How long the lease runs", Bounds(1, 600),
             default="36", per_site=False),
)
# fmt: on
