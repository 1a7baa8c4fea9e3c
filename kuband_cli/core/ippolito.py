"""The simple rain model of Ippolito, Radiowave Propagation in Satellite Communications (1986)."""

from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Mask, Values, cos_deg, sin_deg
from kuband_cli.core.bounds import checked
from kuband_cli.core.rain import rain_depth_km
from kuband_cli.core.rain_coefficients import Coefficients, SpecificAttenuation, power_law

HIGHEST_GHZ = 30
PERCENTAGES = (0.001, 0.01, 0.1, 1.0)

_TABLE = (  # GHz, aH, aV, bH, bV
    (1, 0.0000387, 0.0000352, 0.912, 0.88),
    (2, 0.000154, 0.000138, 0.963, 0.923),
    (4, 0.00065, 0.000591, 1.121, 1.075),
    (6, 0.00175, 0.00155, 1.308, 1.265),
    (7, 0.00301, 0.00265, 1.332, 1.312),
    (8, 0.00454, 0.00395, 1.327, 1.31),
    (10, 0.0101, 0.00887, 1.276, 1.264),
    (12, 0.0188, 0.0168, 1.217, 1.2),
    (15, 0.0367, 0.0335, 1.154, 1.128),
    (20, 0.0751, 0.0691, 1.099, 1.065),
    (25, 0.124, 0.113, 1.061, 1.03),
    (30, 0.187, 0.167, 1.021, 1.0),
)


class SimpleRain(NamedTuple):
    specific: SpecificAttenuation
    slant_length_km: Values
    reduction: Values
    rain_db: Values


def is_defined(exceedance_pct: Values) -> Mask:
    """Whether the model has a formula for this percentage."""
    return np.isin(exceedance_pct, PERCENTAGES)


@checked
def simple_rain(
    frequency_ghz: Values,
    elevation_deg: Values,
    tilt_deg: Values,
    altitude_m: Values,
    rain_height_km: Values,
    rain_rate_mm_h: Values,
    exceedance_pct: Values,
) -> SimpleRain:
    """The fade exceeded for one of `PERCENTAGES`, from the rain rate exceeded for the same."""
    if np.any(frequency_ghz > HIGHEST_GHZ) or not np.all(is_defined(exceedance_pct)):
        raise ValueError(f"the model ends at {HIGHEST_GHZ} GHz, and has only {PERCENTAGES} percent")
    ghz, a_h, a_v, b_h, b_v = np.transpose(_TABLE)

    def at_frequency(column: Values) -> Values:
        return np.interp(np.log(frequency_ghz), np.log(ghz), column)

    k_h, k_v = (np.exp(at_frequency(np.log(column))) for column in (a_h, a_v))
    table = Coefficients(k_h, k_v, at_frequency(b_h), at_frequency(b_v))
    specific = power_law(table, elevation_deg, tilt_deg, rain_rate_mm_h)

    slant_km = rain_depth_km(rain_height_km, altitude_m) / sin_deg(elevation_deg)
    ground_km = slant_km * cos_deg(elevation_deg)
    # Each reduction factor is 1 / (1 + LG / L), with L = 10, 22.5, 180 km and infinity.
    per_km = np.array([1 / 10, 4 / 90, 1 / 180, 0])[np.searchsorted(PERCENTAGES, exceedance_pct)]
    reduction = 1 / (1 + ground_km * per_km)
    return SimpleRain(specific, slant_km, reduction, specific.gamma_db_km * slant_km * reduction)
