"""The rows of one effect on a path: rain, scintillation or depolarisation."""

import numpy as np

from kuband_cli.core.air import surface_air
from kuband_cli.core.arrays import Values, to_db, where
from kuband_cli.core.path import SlantPath
from kuband_cli.core.rain import rain_fade
from kuband_cli.core.scintillation import scintillation_fade_db
from kuband_cli.core.xpd import LOWEST_GHZ
from kuband_cli.output.table import Table
from kuband_cli.questions.shared import notes
from kuband_cli.scenario import chain
from kuband_cli.scenario.scenario import Scenario

RAIN_KEYS = ("direction", *chain.PLACE, *chain.PERCENTAGE, *chain.RAIN, *chain.RAIN_MODEL)
SCINT_KEYS = ("direction", *chain.PLACE, *chain.PERCENTAGE, *chain.SCINTILLATION, *chain.S4)


def _rain_steps(path: SlantPath, p: Values) -> dict[str, Values]:
    """P.618's steps that are no columns. The simple model has none of them."""
    own = path.rain_path
    fade = rain_fade(own, p)
    steps = {
        "ground_length_km": own.ground_length_km,
        "horizontal_reduction": own.horizontal_reduction,
        "reduced_length_km": own.effective_length_km / own.vertical_adjustment,
        "vertical_adjustment": own.vertical_adjustment,
        "rain_001_db": own.rain_001_db,
        "beta": fade.beta,
        "rain_scaling": fade.rain_db / where(own.rain_001_db > 0, own.rain_001_db, np.nan),
    }
    if path.rain_model != "p618":
        steps = dict.fromkeys(steps, np.nan)
    return {"tilt_deg": path.tilt_deg, "altitude_m": path.station.altitude_m, **steps}


def rain_rows(scenario: Scenario) -> Table:
    """The rows with each path's rain fade, in dB, and its steps."""
    path = chain.slant_path(scenario)
    p = scenario.number("exceedance_pct")
    columns = {
        **chain.leading_columns(scenario, p),
        "r001_mm_h": path.station.r001_mm_h,
        "rain_height_km": path.station.rain_height_km,
        **path.rain(p)._asdict(),
    }
    skew = notes.on_skew(
        "the rain fade", columns["rain_db"], chain.skewed(scenario, path).rain(p).rain_db
    )
    return Table.of(columns, [*notes.on_rain(path, p), *skew], _rain_steps(path, p))


def scint_rows(scenario: Scenario) -> Table:
    """The rows with each path's scintillation fade, in dB, and S4."""
    path = chain.slant_path(scenario)
    p = scenario.number("exceedance_pct")
    columns = {
        **chain.leading_columns(scenario, p),
        "nwet": path.air.nwet,
        "sigma_db": path.turbulence.sigma_db,
        "scint_db": path.scint_db(p),
        "s4": path.s4(p).s4,
    }
    turbulence = path.turbulence
    saturated = surface_air(path.station.temperature_c, 100.0, path.station.altitude_m)
    steps = {
        "saturation_pressure_hpa": saturated.vapour_hpa,
        "sigma_ref_db": turbulence.sigma_ref_db,
        "turbulent_length_m": turbulence.path_length_m,
        "effective_dish_m": np.sqrt(path.efficiency) * path.dish_m,
        "averaging_x": turbulence.x,
        "averaging_factor": turbulence.averaging,
        "time_factor": scintillation_fade_db(1.0, p),
    }
    return Table.of(columns, notes.on_scintillation(path, p), steps)


def xpd_rows(scenario: Scenario) -> Table:
    """The rows with each path's XPD, in dB."""
    path = chain.slant_path(scenario)
    p = scenario.number("exceedance_pct")
    xpd = path.xpd(p)
    columns = {
        **chain.leading_columns(scenario, p),
        "rain_db": path.rain(p).rain_db,
        "xpd_rain_db": xpd.xpd_rain_db,
        "ice_db": xpd.ice_db,
        "xpd_db": xpd.xpd_db,
    }
    remarks = notes.on_rain(path, p) + notes.on_xpd(path, xpd.xpd_db)
    remarks += notes.on_skew("the XPD", xpd.xpd_db, chain.skewed(scenario, path).xpd(p).xpd_db)
    steps = {
        "tilt_deg": path.tilt_deg,
        "frequency_term_db": xpd.c_frequency,
        "attenuation_term_db": where(np.isfinite(xpd.xpd_db), xpd.c_rain, np.nan),
        "polarisation_term_db": xpd.c_tilt,
        "elevation_term_db": xpd.c_elevation,
        "canting_term_db": xpd.c_canting,
    }
    if np.any(path.frequency_ghz < LOWEST_GHZ):
        steps["scaling_db"] = 2 * to_db(np.maximum(LOWEST_GHZ / path.frequency_ghz, 1))
    return Table.of(columns, remarks, steps)
