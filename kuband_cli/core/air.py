"""Surface air: pressure (ITU-R P.835), water vapour and wet refractivity (ITU-R P.453-14)."""

from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Values
from kuband_cli.core.bounds import checked

ZERO_CELSIUS_K = 273.15


class Air(NamedTuple):
    temperature_k: Values
    pressure_hpa: Values  # dry air and vapour together
    vapour_hpa: Values
    nwet: Values


@checked
def surface_air(temperature_c: Values, humidity_pct: Values, altitude_m: Values = 0.0) -> Air:
    """The air at a station, at the standard atmosphere's pressure for its altitude."""
    t = temperature_c
    height_km = altitude_m / 1000
    geopotential_km = 6356.766 * height_km / (6356.766 + height_km)
    pressure = 1013.25 * (288.15 / (288.15 - 6.5 * geopotential_km)) ** (-34.1632 / 6.5)
    enhancement = 1 + 1e-4 * (7.2 + pressure * (0.0320 + 5.9e-6 * t**2))
    saturation = enhancement * 6.1121 * np.exp((18.678 - t / 234.5) * t / (t + 257.14))
    vapour = humidity_pct / 100 * saturation
    kelvin = t + ZERO_CELSIUS_K
    return Air(kelvin, pressure, vapour, nwet=72 * vapour / kelvin + 3.75e5 * vapour / kelvin**2)
