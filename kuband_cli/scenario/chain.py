"""From a scenario's settings to the core's objects. Every study starts here."""

from dataclasses import replace
from typing import Any

import numpy as np

from kuband_cli.core.arrays import Array, Values
from kuband_cli.core.budget import Carrier, Hardware, Hop
from kuband_cli.core.geometry import skewed_tilt_deg
from kuband_cli.core.path import SlantPath, Station
from kuband_cli.core.s4 import S4Source
from kuband_cli.scenario.scenario import Axis, Scenario, along
from kuband_cli.settings.catalogues import modcods

# The settings that each step reads. A command offers those of its steps, and no others.
PLACE = ("altitude_m", "elevation_deg", "satellite", "uplink_ghz", "downlink_ghz")
PERCENTAGE = ("exceedance_pct", "availability_pct")
RAIN = ("r001_mm_h", "rain_height_km", "polarisation", "skew")
RAIN_MODEL = ("rain_model", "rain_rate_mm_h")
SCINTILLATION = ("temperature_c", "humidity_pct", "dish_m", "efficiency")
S4 = ("s4_model", "s4", "iono_s4", "iono_ghz")
MODEM = ("modcod", "target_ber", "ebn0_db")
CARRIER = ("bit_rate_bps", "roll_off", "implementation_loss_db")
POWERS = ("tx_power", "sat_eirp_dbw")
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
)

_TILTS_DEG = {"horizontal": 0.0, "circular": 45.0, "vertical": 90.0}


def without(keys: tuple[str, ...], *unused: str) -> tuple[str, ...]:
    return tuple(key for key in keys if key not in unused)


def tilt_deg(scenario: Scenario, skew: bool) -> Values:
    """A tilt that is typed as a number is the one at the station, with --skew too."""
    chosen = scenario.choices["polarisation"]
    tilt = along(Axis.POLARISATION, [_TILTS_DEG.get(name, name) for name in chosen])
    if not skew:
        return tilt
    turns = along(Axis.POLARISATION, [name in ("horizontal", "vertical") for name in chosen], bool)
    skew_deg = np.nan_to_num(scenario.sites.values["skew_deg"])
    return np.where(turns, skewed_tilt_deg(tilt, skew_deg), tilt)


def skewed(scenario: Scenario, path: SlantPath) -> SlantPath:
    """The path as it is with --skew, to see whether that matters."""
    return path if scenario.choices["skew"] else path.tilted(tilt_deg(scenario, True))


def skewed_hop(scenario: Scenario, hop: Hop) -> Hop:
    return replace(hop, path=skewed(scenario, hop.path))


def slant_path(scenario: Scenario) -> SlantPath:
    number = scenario.number
    return SlantPath(
        station=Station(*(scenario.sites.values[key] for key in Station._fields)),
        frequency_ghz=scenario.frequency_ghz,
        tilt_deg=tilt_deg(scenario, scenario.choices["skew"]),
        dish_m=number("dish_m"),
        efficiency=number("efficiency"),
        s4_source=S4Source(
            model=scenario.choices["s4_model"],
            given=number("s4"),
            iono_s4=np.nan_to_num(number("iono_s4")),
            iono_ghz=np.nan_to_num(number("iono_ghz")),
        ),
        rain_model=scenario.choices["rain_model"],
        rain_rate_mm_h=number("rain_rate_mm_h"),
    )


def modcod_field(scenario: Scenario, name: str, dtype: type = float) -> Any:
    """A field of the chosen MODCOD, which may differ from site to site."""
    values: Array = np.array([getattr(mode, name) for mode in modcods()], dtype=dtype)
    return values[np.asarray(scenario.number("modcod")).astype(int)]


def carrier(scenario: Scenario) -> Carrier:
    own_db = scenario.number("ebn0_db")
    return Carrier(
        bit_rate_bps=scenario.number("bit_rate_bps"),
        bits_per_symbol=modcod_field(scenario, "bits_per_symbol"),
        roll_off=scenario.number("roll_off"),
        target_ber=scenario.number("target_ber"),
        implementation_loss_db=scenario.number("implementation_loss_db"),
        ebn0_db=np.where(np.isnan(own_db), modcod_field(scenario, "ebn0_db"), own_db),
    )


def hop(scenario: Scenario) -> Hop:
    numbers = {key: scenario.number(key) for key in without(Hardware._fields, "reuse")}
    return Hop(
        path=slant_path(scenario),
        range_km=scenario.sites.values["range_km"],
        uplink=scenario.uplink,
        carrier=carrier(scenario),
        hardware=Hardware(**numbers, reuse=scenario.choices["reuse"]),
    )


def given_eirp_dbw(scenario: Scenario, hop: Hop) -> Array:
    """What the station or the satellite really sends; NaN if that is not given."""
    uplink_dbw = hop.eirp_dbw(scenario.number("tx_power"))
    return np.where(hop.uplink, uplink_dbw, scenario.number("sat_eirp_dbw"))


def leading_columns(scenario: Scenario, exceedance_pct: Values) -> dict[str, Any]:
    """The columns with which every row begins."""
    columns = {
        "site": scenario.sites.names,
        "direction": along(Axis.DIRECTION, scenario.directions, object),
        "polarisation": along(Axis.POLARISATION, scenario.polarisations, object),
        "frequency_ghz": scenario.frequency_ghz,
        "elevation_deg": scenario.sites.values["elevation_deg"],
        "exceedance_pct": exceedance_pct,
    }
    if "polarisation" not in scenario.choices.keys:
        del columns["polarisation"]
    return columns


def words(choices: tuple[str, ...], index: Any) -> Array:
    """The word at each index."""
    return np.array(choices, dtype=object)[np.asarray(index).astype(int)]
