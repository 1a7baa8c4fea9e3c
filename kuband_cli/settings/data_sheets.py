"""The settings that take stations, carriers and satellites as their data sheets give them."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from kuband_cli.core import off_axis
from kuband_cli.core.bands import PRESETS_GHZ
from kuband_cli.core.bounds import POSSIBLE, Bounds
from kuband_cli.settings import units
from kuband_cli.settings.catalogues import DATA
from kuband_cli.settings.kinds import Choice, File, Number, Switch, Units
from kuband_cli.settings.numbers import Marks

_UNITS: dict[str, Units] = {
    "dB": units.DB,
    "dBi": units.DBI,
    "dB/K": units.DB_PER_K,
    "dBW": units.DBW,
    "K": units.KELVIN,
    "deg": units.ANGLE,
    "m": units.METRES,
    "km": units.KILOMETRES,
    "W": units.WATTS,
    "Hz": units.HERTZ,
    "Bd": units.SYMBOL_RATE,
    "bit/s": units.BIT_RATE,
    "%": units.PERCENT,
    "": {},
}


RADIO_HZ = Bounds(1e9, 6e10, "Hz")


def quantity(key: str, option: str, label: str, help: str, bounds: Bounds, **more: Any) -> Number:
    """A strict setting, in the units that go with its bounds."""
    more.setdefault("units", _UNITS[bounds.unit])
    return Number(key, option, label, help, bounds=bounds, strict=True, **more)


@dataclass(frozen=True)
class Footprint(File):
    """A file; or the name of an example that comes with kuband."""

    many: bool = True

    def read(self, text: str, unit: str = "", marks: Marks = Marks.TYPED) -> Path:
        is_example = text in ("made-up-eirp", "made-up-gt") and not Path(text).exists()
        return DATA / f"{text}.geojson" if is_example else super().read(text)


def in_hertz(value: float) -> str:
    """The hint for a frequency that was typed in MHz or GHz, without its unit."""
    if 0 < value < 100:
        return f"for GHz write {value:g}G"
    return f"for MHz write {value:g}M" if 0 < value < 1e5 else ""


def _fixed(key: str, option: str, label: str, help: str, bounds: Bounds, hop: str = "") -> Number:
    return quantity(key, option, label, help, bounds, per_site=False, hop=hop)


# fmt: off
BAND = Choice(
    "band", "--band", "band", "Both frequencies: c, ext-c, ku, ext-ku or ka", metavar="BAND",
    strict=True, words=tuple(PRESETS_GHZ),
    synonyms={f"{name}band": name for name in ("c", "ku", "ka")}
    | {f"{ext}{name}": f"ext-{name}" for ext in ("ext", "extended") for name in ("c", "ku")})

STATION = (
    quantity("tx_gain_dbi", "--tx-gain", "transmit gain", "In place of the dish's computed gain",
             Bounds(0, 90, "dBi"), hop="up"),
    quantity("rx_gain_dbi", "--rx-gain", "receive gain", "In place of the dish's computed gain",
             Bounds(0, 90, "dBi"), hop="down"),
    quantity("pointing_error_deg", "--pointing-error", "pointing error",
             "In place of the pointing loss", Bounds(0, 5, "deg")),
    quantity("sidelobe_dbi", "--sidelobe", "side lobes", "K in the pattern K - 25 log(angle)",
             Bounds(10, 52, "dBi"), default="29"),
    quantity("antenna_noise_k", "--antenna-noise", "antenna noise",
             "Clear sky and ground together", Bounds(3, 400, "K"), hop="down"),
    quantity("lnb_nf_db", "--lnb-nf", "LNB noise figure", "In place of its noise temperature",
             Bounds(0.05, 15, "dB"),
             hint=lambda x: "for a temperature use --lnb-noise" if x > 15 else "", hop="down"),
    quantity("lnb_gain_db", "--lnb-gain", "LNB gain", "The LNB's gain", Bounds(10, 100, "dB"),
             default="60", hop="down"),
    quantity("cable_loss_db", "--cable-loss", "cable loss", "Loss from LNB to receiver",
             Bounds(0, 80, "dB"), default="0", hop="down"),
    quantity("receiver_nf_db", "--receiver-nf", "receiver noise figure",
             "The receiver's noise figure", Bounds(0, 50, "dB"), default="0", hop="down"),
    quantity("clear_sky_noise_k", "--system-noise", "system noise",
             "In clear sky at the LNB's input, in place of the chain", Bounds(10, 1e5, "K"),
             hop="down"),
    quantity("station_gt_db_k", "--station-gt", "station G/T",
             "In clear sky, in place of the chain", Bounds(-20, 60, "dB/K"), hop="down"),
    quantity("uplink_eirp_dbw", "--uplink-eirp", "uplink EIRP",
             "In clear sky, in place of --tx-power", Bounds(-20, 120, "dBW"), hop="up"),
    quantity("amplifier_w", "--amplifier", "amplifier", "The amplifier's rating",
             Bounds(0.001, 1e5, "W"), hop="up"),
    quantity("amplifier_backoff_db", "--amplifier-backoff", "amplifier back-off",
             "How far below its rating the amplifier stays", Bounds(0, 20, "dB"), default="0",
             hop="up"),
    quantity("buc_lo_hz", "--buc-lo", "BUC's oscillator", "The BUC's local oscillator, as 13.05G",
             RADIO_HZ, metavar="HZ", hint=in_hertz),
    quantity("lnb_lo_hz", "--lnb-lo", "LNB's oscillator", "The LNB's local oscillator, as 10G",
             RADIO_HZ, metavar="HZ", hint=in_hertz),
    _fixed("hub_dish_m", "--hub-dish", "hub's dish",
           "The hub's dish, which is 4.5 m unless its file has one", POSSIBLE["dish_m"]),
)

CARRIER = (
    quantity("carrier_baud", "--symbol-rate", "symbol rate", "In place of the bit rate, as 2M",
             Bounds(100, 1e10, "Bd"), metavar="RATE",
             hint=lambda x: f"for MBd write {x:g}M" if 0 < x < 100 else ""),
    quantity("esn0_db", "--esn0", "Es/No", "A mode's own Es/No threshold", Bounds(-20, 60, "dB"),
             aliases="esno"),
    quantity("bits_per_symbol", "--bits-per-symbol", "bits per symbol",
             "A mode's own information bits per symbol", Bounds(0.01, 12)),
    File("modem", "--modem", "modem",
         "A table of a modem's modes: name, bits per symbol, and Es/No or Eb/No"),
    Switch("pilots", "--pilots", "pilots", "DVB-S2 frames with pilots", "off", strict=True),
    Switch("short_frames", "--short-frames", "short frames", "DVB-S2 short frames", "off",
           strict=True),
    quantity("carrier_spacing", "--carrier-spacing", "carrier spacing",
             "Allocated bandwidth over symbol rate, in place of 1 + roll-off", Bounds(1, 5),
             hint=lambda x: "it is a ratio, such as 1.25"),
)

TRANSPONDER = (
    quantity("sfd_gt_db_k", "--sfd-gt", "G/T of the SFD", "The G/T at which --sfd is quoted",
             Bounds(-40, 50, "dB/K"), per_site=False, hop="up"),
    _fixed("orbital_spacing_deg", "--spacing", "orbital spacing",
           "Neighbours at this spacing, heard by the receiving dish, in place of --asi-down",
           Bounds(0.5, 20, "deg"), hop="down"),
    Choice("ci_basis", "--ci-basis", "C/I basis",
           "balanced; or carrier, if the C/I values and the isolation are this carrier's own in "
           "clear sky", "balanced", metavar="BASIS", strict=True, words=("balanced", "carrier")),
    Choice("transponder_mode", "--transponder-mode", "mode",
           "linear; or, for one carrier alone in a tube, saturated or alc", "linear",
           metavar="MODE", strict=True, words=("linear", "saturated", "alc")),
    quantity("alc_range_db", "--alc-range", "ALC range", "The fade that ALC makes up",
             Bounds(0, 50, "dB"), default="15", per_site=False),
    Choice("off_axis_mask", "--off-axis-mask", "off-axis mask",
           "s728, s524, etsi, fcc or none, for uplinks from 13.75 to 14.5 GHz", "s728",
           metavar="MASK", strict=True, words=(*off_axis.LIMITS, "none"), hop="up"),
    Choice("split", "--split", "outage split",
           "How the hops share the outage: equal, or best for the least power", "equal",
           metavar="HOW", strict=True, words=("equal", "best")),
)

_EACH: dict[str, Any] = {"many": True, "paired": True, "per_site": False}
FOOTPRINTS = (
    Footprint("eirp_footprint", "--eirp-footprint", "EIRP footprint",
              "The transponder's EIRP by place: GXT, KML, KMZ, GeoJSON or a table", hop="down"),
    Footprint("gt_footprint", "--gt-footprint", "G/T footprint", "The satellite's G/T by place",
              hop="up"),
    quantity("eirp_peak_dbw", "--eirp-peak", "peak EIRP", "The EIRP at 0 dB, for relative contours",
             Bounds(10, 80, "dBW"), **_EACH, hop="down"),
    quantity("gt_peak_db_k", "--gt-peak", "peak G/T", "The G/T at 0 dB, for relative contours",
             Bounds(-40, 30, "dB/K"), **_EACH, hop="up"),
)

FIXED = (
    _fixed("range_km", "--range", "range", "The slant range", Bounds(30000, 50000, "km")),
    *(
        setting
        for way in ("up", "down")
        for setting in (
            _fixed(f"{way}link_fsl_db", f"--fsl-{way}", f"{way}link free-space loss",
                   f"The {way}link's free-space loss", Bounds(150, 250, "dB"), way),
            _fixed(f"{way}link_gas_db", f"--gas-{way}", f"{way}link gas",
                   f"The {way}link's attenuation in clear sky", Bounds(0, 50, "dB"), way),
            _fixed(f"{way}link_fade_db", f"--fade-{way}", f"{way}link fade",
                   f"The {way}link's loss beyond clear sky, all absorbed",
                   Bounds(0, 150, "dB"), way),
            _fixed(f"clear_cn_{way}_db", f"--cn-{way}", f"{way}link C/N",
                   f"The {way}link's C/N in clear sky, at the given power", Bounds(-30, 80, "dB")),
        )
    ),
    _fixed("rain_temperature_k", "--rain-temp", "rain temperature",
           "The temperature of the rain, for its noise", Bounds(200, 330, "K"), hop="down"),
    _fixed("sat_rx_loss_db", "--sat-rx-loss", "satellite feeder loss",
           "A loss that the satellite's G/T leaves out", Bounds(0, 20, "dB"), hop="up"),
    _fixed("carrier_ibo_db", "--carrier-ibo", "carrier's input back-off",
           "The carrier's own input back-off in clear sky, in place of --tx-power",
           Bounds(-10, 90, "dB"), hop="up"),
)
# fmt: on
