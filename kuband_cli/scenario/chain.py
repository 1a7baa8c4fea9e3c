"""From a scenario's settings to the core's objects. Every study starts here."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from kuband_cli.core import radio
from kuband_cli.core.arrays import Array, Mask, Values, stated_or, to_db
from kuband_cli.core.budget import Hardware, Hop, Stated
from kuband_cli.core.geometry import skewed_tilt_deg
from kuband_cli.core.path import SlantPath, Station
from kuband_cli.core.s4 import S4Source
from kuband_cli.scenario import carriers
from kuband_cli.scenario.coverage import in_use
from kuband_cli.scenario.scenario import Axis, Scenario, along
from kuband_cli.settings.contracts import MONTHLY_RAIN, TARGETS

# The settings that each step reads. A command offers those of its steps, and no others.
PLACE = ("altitude_m", "elevation_deg", "satellite", "uplink_ghz", "downlink_ghz", "band")
PERCENTAGE = (
    *("exceedance_pct", "availability_pct", "risk_pct", "climatic_ratio"),
    *(*TARGETS, "missed_months", "other_outage_pct", MONTHLY_RAIN),
)
RAIN = ("r001_mm_h", "rain_height_km", "polarisation", "downlink_polarisation", "skew")
RAIN_MODEL = ("rain_model", "rain_rate_mm_h")
SCINTILLATION = ("temperature_c", "humidity_pct", "dish_m", "efficiency")
S4 = ("s4_model", "s4", "iono_s4", "iono_ghz")
MODEM = ("modcod", "target_ber", "ebn0_db")
OWN_MODE = ("esn0_db", "bits_per_symbol")
FRAMING = ("modem", "pilots", "short_frames")
CARRIER = ("bit_rate_bps", "carrier_baud", "roll_off", "implementation_loss_db")
POWERS = ("tx_power", "uplink_eirp_dbw", "sat_eirp_dbw")
AMPLIFIER = ("amplifier_w", "amplifier_backoff_db")
OF_ONE_DISH = ("tx_gain_dbi", "rx_gain_dbi", "station_gt_db_k")
FADES = ("uplink_fade_db", "downlink_fade_db")
FIXED = (
    *("range_km", "uplink_fsl_db", "downlink_fsl_db", "uplink_gas_db", "downlink_gas_db"),
    *("rain_temperature_k", "sat_rx_loss_db"),
)
HOP = (
    *PLACE,
    *RAIN,
    *SCINTILLATION,
    *S4,
    *MODEM,
    *CARRIER,
    "cloud_liquid_kg_m2",
    "water_vapour_kg_m2",
    *Hardware._fields,
    *OWN_MODE,
    *FRAMING,
    *AMPLIFIER,
    *OF_ONE_DISH,
    *FIXED,
    *("gt_footprint", "gt_peak_db_k"),
    *("antenna_noise_k", "lnb_nf_db", "lnb_gain_db", "cable_loss_db", "receiver_nf_db"),
    *("clear_sky_noise_k", "pointing_error_deg"),
)

_TILTS_DEG = {"horizontal": 0.0, "circular": 45.0, "vertical": 90.0}


def without(keys: tuple[str, ...], *unused: str) -> tuple[str, ...]:
    """The keys, less the unused ones."""
    return tuple(key for key in keys if key not in unused)


def _by_hop(scenario: Scenario, of: Callable[[Any], Any], dtype: type) -> Array:
    """Something of each polarisation. The downlink may have its own, and a sweep sets tilts."""
    swept = scenario.sites.values.get("tilt_deg")
    downlink = scenario.settings["downlink_polarisation"]
    chosen = scenario.settings["polarisation"] if swept is None else swept.tolist()
    both = along(Axis.POLARISATION if swept is None else Axis.SITE, [*map(of, chosen)], dtype)
    if downlink is None:
        return both
    return np.where(scenario.uplink, both, np.array(of(downlink), dtype))


def polarisations(scenario: Scenario) -> Array:
    """The name of each row's polarisation."""
    return _by_hop(scenario, lambda name: name if isinstance(name, str) else f"{name:g}", object)


def tilt_deg(scenario: Scenario, skew: bool) -> Values:
    """A tilt that is typed as a number is the one at the station, with --skew too."""
    tilt = _by_hop(scenario, lambda name: _TILTS_DEG.get(name, name), float)
    if not skew:
        return tilt
    turns = _by_hop(scenario, lambda name: name in ("horizontal", "vertical"), bool)
    skew_deg = np.nan_to_num(scenario.sites.values["skew_deg"])
    return np.where(turns, skewed_tilt_deg(tilt, skew_deg), tilt)


def skewed(scenario: Scenario, path: SlantPath) -> SlantPath:
    """The path as it is with --skew, to see whether that matters."""
    return path if scenario.settings["skew"] else path.tilted(tilt_deg(scenario, True))


def skewed_hop(scenario: Scenario, hop: Hop) -> Hop:
    """The hop as it is with --skew, to see whether that matters."""
    return replace(hop, path=skewed(scenario, hop.path))


def slant_path(scenario: Scenario) -> SlantPath:
    """Each site's path through the atmosphere."""
    number = scenario.number
    return SlantPath(
        station=Station(*(scenario.sites.values[key] for key in Station._fields)),
        frequency_ghz=scenario.frequency_ghz,
        tilt_deg=tilt_deg(scenario, scenario.settings["skew"]),
        dish_m=number("dish_m"),
        efficiency=number("efficiency"),
        s4_source=S4Source(
            model=scenario.settings["s4_model"],
            given=number("s4"),
            iono_s4=np.nan_to_num(number("iono_s4")),
            iono_ghz=np.nan_to_num(number("iono_ghz")),
        ),
        rain_model=scenario.settings["rain_model"],
        rain_rate_mm_h=number("rain_rate_mm_h"),
    )


def _stated(scenario: Scenario) -> Stated:
    number = scenario.number
    each_way = scenario.each_way
    return Stated(
        gain_dbi=each_way("tx_gain_dbi", "rx_gain_dbi"),
        pointing_error_deg=number("pointing_error_deg"),
        sidelobe_dbi=number("sidelobe_dbi"),
        antenna_noise_k=number("antenna_noise_k"),
        system_noise_k=number("clear_sky_noise_k"),
        gt_db_k=number("station_gt_db_k"),
        later_stages_k=radio.later_stages_k(
            number("lnb_gain_db"), number("cable_loss_db"), number("receiver_nf_db")
        ),
        rain_k=number("rain_temperature_k"),
        fsl_db=each_way("uplink_fsl_db", "downlink_fsl_db"),
        gas_db=each_way("uplink_gas_db", "downlink_gas_db"),
        fade_db=each_way("uplink_fade_db", "downlink_fade_db"),
        sat_rx_loss_db=np.nan_to_num(number("sat_rx_loss_db")),
    )


def hop(scenario: Scenario) -> Hop:
    """Each site's hop: its path, its station and its carrier."""
    numbers = {key: scenario.number(key) for key in without(Hardware._fields, "reuse")}
    lnb_k = radio.noise_figure_k(scenario.number("lnb_nf_db"))
    numbers["lnb_noise_k"] = stated_or(lnb_k, numbers["lnb_noise_k"])
    return Hop(
        path=slant_path(scenario),
        range_km=stated_or(scenario.number("range_km"), scenario.sites.values["distance_km"]),
        uplink=scenario.uplink,
        carrier=carriers.carrier(scenario),
        hardware=Hardware(**numbers, reuse=scenario.settings["reuse"]),
        stated=_stated(scenario),
    )


def ceiling_dbw(scenario: Scenario) -> Values:
    """The most that the amplifier sends; NaN if its rating is not given."""
    return to_db(scenario.number("amplifier_w")) - scenario.number("amplifier_backoff_db")


def beyond_amplifier(scenario: Scenario, power_dbw: Values) -> Mask:
    """Where a power is more than the given amplifier sends."""
    return power_dbw > ceiling_dbw(scenario) + 1e-6


def given_power_dbw(scenario: Scenario, hop: Hop) -> Values:
    """The amplifier's output in clear sky; NaN if that is not given."""
    return stated_or(
        scenario.number("uplink_eirp_dbw") - hop.eirp_dbw(0.0), scenario.number("tx_power")
    )


def available_power_dbw(scenario: Scenario, hop: Hop) -> Values:
    """The given power, or else all that the amplifier has."""
    return stated_or(given_power_dbw(scenario, hop), ceiling_dbw(scenario))


def given_eirp_dbw(scenario: Scenario, hop: Hop) -> Array:
    """What the station or the satellite really sends; NaN if that is not given."""
    uplink_dbw = hop.eirp_dbw(available_power_dbw(scenario, hop))
    return np.where(hop.uplink, uplink_dbw, scenario.number("sat_eirp_dbw"))


def leading_columns(scenario: Scenario, exceedance_pct: Values) -> dict[str, Any]:
    """The columns with which every row begins."""
    columns = {
        "site": scenario.sites.names,
        "direction": along(Axis.DIRECTION, scenario.directions, object),
        "polarisation": polarisations(scenario),
        "frequency_ghz": scenario.frequency_ghz,
        "elevation_deg": scenario.sites.values["elevation_deg"],
        "exceedance_pct": exceedance_pct,
    }
    if "polarisation" not in scenario.settings.keys:
        del columns["polarisation"]
    return columns


def footprint_columns(scenario: Scenario) -> dict[str, Values]:
    """The EIRP and the G/T that footprints gave, as result columns."""
    return {key: scenario.number(key) for key, _ in in_use(scenario.settings)}


def words(vocabulary: tuple[str, ...], index: Any) -> Array:
    """The word at each index."""
    return np.array(vocabulary, dtype=object)[np.asarray(index).astype(int)]


def depth_db(scenario: Scenario) -> Values:
    """The given fade depths, along the percentages or by site; NaN where there is none."""
    if scenario.is_per_site("depth_db") or scenario.settings["depth_db"] is None:
        return scenario.number("depth_db")
    return along(Axis.PERCENTAGE, scenario.settings["depth_db"])
