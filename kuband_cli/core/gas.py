"""Attenuation by oxygen and water vapour, ITU-R P.676-13."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from kuband_cli.core import chebyshev
from kuband_cli.core.air import ZERO_CELSIUS_K, Air
from kuband_cli.core.arrays import Values, sin_deg
from kuband_cli.core.bounds import Bounds, MethodRange, checked
from kuband_cli.core.chebyshev import Box, Series
from kuband_cli.core.spectral_lines import OXYGEN, WATER_VAPOUR
from kuband_cli.wording import Note

ELEVATION_RANGE = MethodRange(
    Bounds(5, 90), Note("gas-low-elevation", "gas and cloud extrapolated below 5 deg elevation")
)

# Annex 2: line frequency in GHz, a and b, for the equivalent height of water vapour.
_HEIGHT_LINES = (
    (22.235080, 2.6846, 2.7649),
    (183.310087, 5.8905, 4.9219),
    (325.152888, 2.9810, 3.0748),
)
_LIFT_KM = 1.5
_MANY_SITES = 3000
_BOX_STEPS = (10, 100, 10)  # K, hPa and hPa: round limits, so that blocks of sites share a series


class Gas(NamedTuple):
    oxygen_db_km: Values
    water_db_km: Values
    oxygen_height_km: Values
    water_height_km: Values
    gas_db: Values


def _line_shape(f: Values, line_ghz: float, width: Values, interference: Values) -> Values:
    """Annex 1, equation 5, without its factor f / line_ghz."""
    below = line_ghz - f
    above = line_ghz + f
    width2 = width * width
    resonant = (width - interference * below) / (below**2 + width2)
    return resonant + (width - interference * above) / (above**2 + width2)


def oxygen_db_km(f_ghz: Values, air: Air) -> Values:
    """The specific attenuation of dry air, line by line (Annex 1; 1 to 1000 GHz)."""
    theta = 300 / air.temperature_k
    dry = air.pressure_hpa - air.vapour_hpa
    cooling = 1 - theta
    theta08 = theta**0.8
    # a4 is zero for every line, so the lines share one pressure broadening.
    broadening2 = (1e-4 * (dry * theta08 + 1.1 * air.vapour_hpa * theta)) ** 2
    mixing = 1e-4 * air.pressure_hpa * theta08

    lines: Values = 0.0
    for line_ghz, a1, a2, a3, _a4, a5, a6 in OXYGEN:
        width = np.sqrt(a3**2 * broadening2 + 2.25e-6)
        shape = _line_shape(f_ghz, line_ghz, width, (a5 + a6 * theta) * mixing)
        lines = lines + a1 / line_ghz * np.exp(a2 * cooling) * shape

    debye = 5.6 * mixing
    nitrogen = 1.4e-12 * dry * theta**1.5 / (1 + 1.9e-5 * f_ghz**1.5)
    continuum = dry * theta**2 * (6.14e-5 / (debye * (1 + (f_ghz / debye) ** 2)) + nitrogen)
    return 0.182 * f_ghz**2 * (1e-7 * dry * theta**3 * lines + continuum)


def water_db_km(f_ghz: Values, air: Air) -> Values:
    """The specific attenuation of water vapour, line by line (Annex 1; 1 to 1000 GHz)."""
    theta = 300 / air.temperature_k
    vapour = air.vapour_hpa
    dry = air.pressure_hpa - vapour
    cooling = 1 - theta

    lines: Values = 0.0
    for line_ghz, b1, b2, b3, b4, b5, b6 in WATER_VAPOUR:
        width = b3 * 1e-4 * (dry * theta**b4 + b5 * vapour * theta**b6)
        width = 0.535 * width + np.sqrt(0.217 * width**2 + 2.1316e-12 * line_ghz**2 / theta)
        shape = _line_shape(f_ghz, line_ghz, width, 0.0)
        lines = lines + b1 / line_ghz * np.exp(b2 * cooling) * shape
    return 0.182 * f_ghz**2 * 0.1 * vapour * theta**3.5 * lines


def _water_db_km_hpa(f_ghz: Values, air: Air) -> Values:
    return water_db_km(f_ghz, air) / air.vapour_hpa


@lru_cache(64)
def _series(formula: Callable[[Values, Air], Values], f_ghz: float, box: Box) -> Series | None:
    return chebyshev.fit(lambda t, p, e: formula(f_ghz, Air(t, p, e, np.nan)), box)


def _from_series(formula: Callable[[Values, Air], Values], f_ghz: Values, air: Air) -> Values:
    """For many sites, the lines are summed at some nodes, and a series fills in to eight digits.

    NaN where there are few sites or many frequencies, or the air differs too widely.
    """
    state = np.broadcast_arrays(*air[:3])
    f = np.asarray(f_ghz)
    suits = state[0].ndim == 1 and len(state[0]) >= _MANY_SITES and f.shape[-1:] in ((), (1,))
    if not suits or f.size > 4 or not all(np.isfinite(x).all() for x in state):
        return np.nan
    box = tuple(
        (x.min() // step * step, (x.max() // step + 1) * step)
        for x, step in zip(state, _BOX_STEPS, strict=True)
    )
    found = [_series(formula, each, box) for each in f.ravel().tolist()]
    if None in found:
        return np.nan
    return np.reshape([series.at(*state) for series in filter(None, found)], (*f.shape[:-1], -1))


def _oxygen(f_ghz: Values, air: Air) -> Values:
    quick = _from_series(oxygen_db_km, f_ghz, air)
    return quick if np.ndim(quick) else oxygen_db_km(f_ghz, air)


def _water(f_ghz: Values, air: Air) -> Values:
    quick = _from_series(_water_db_km_hpa, f_ghz, air)
    return quick * air.vapour_hpa if np.ndim(quick) else water_db_km(f_ghz, air)


def _oxygen_height_km(f: Values, air: Air) -> Values:
    """P.676-12's closed form, less its term for lines above 100 GHz, for P.676-13's table."""
    rp = air.pressure_hpa / 1013.25
    log_rp = np.log(rp)

    def rp_to(power: float) -> Values:
        return np.exp(power * log_rp)

    band_ghz = 2.87 + 12.4 * np.exp(-7.9 * rp)
    t1 = 5.1040 / (1 + 0.066 * rp_to(-2.3)) * np.exp(-(((f - 59.7) / band_ghz) ** 2))
    rational = (15.02 * f**2 - 1353 * f + 5.333e4) / (f**3 - 151.3 * f**2 + 9629 * f - 6803)
    t3 = 0.0114 * f * rational / (1 + 0.14 * rp_to(-2.6))
    warmth = 0.7832 + 0.00709 * (air.temperature_k - ZERO_CELSIUS_K)
    return np.minimum(6.1 * warmth / (1 + 0.17 * rp_to(-1.1)) * (1 + t1 + t3), 10.7 * rp_to(0.3))


@checked
def gas_attenuation(
    frequency_ghz: Values, elevation_deg: Values, air: Air, sine: Values | None = None
) -> Gas:
    """The slant path's attenuation, from surface air and equivalent heights (Annex 2)."""
    f = frequency_ghz
    oxygen = _oxygen(f, air)
    water = _water(f, air)
    oxygen_km = _oxygen_height_km(f, air)
    water_km = 5.6585e-5 * f + 1.8348 + sum(a / ((f - fi) ** 2 + b) for fi, a, b in _HEIGHT_LINES)
    gas_db = (oxygen * oxygen_km + water * water_km) / sin_deg(elevation_deg, sine)
    return Gas(oxygen, water, oxygen_km, water_km, gas_db)


def humid_gas_db(
    frequency_ghz: Values,
    elevation_deg: Values,
    air: Air,
    mean: Gas,
    water_vapour_kg_m2: Values,
    sine: Values | None = None,
) -> Values:
    """Gas on a humid day, from the water-vapour column; `mean` is the gas in mean air.

    The whole column absorbs as the mean air does when it is lifted by 1.5 km.
    """
    kelvin = air.temperature_k - 6.5 * _LIFT_KM
    cooled = kelvin / air.temperature_k
    vapour_hpa = np.maximum(air.vapour_hpa * np.exp(-_LIFT_KM / 2) * cooled, 1e-6)
    lifted = Air(kelvin, air.pressure_hpa * cooled ** (34.1632 / 6.5), vapour_hpa, np.nan)
    density_g_m3 = 216.7 * vapour_hpa / kelvin
    water_db = water_vapour_kg_m2 * _water(frequency_ghz, lifted) / density_g_m3
    return (mean.oxygen_db_km * mean.oxygen_height_km + water_db) / sin_deg(elevation_deg, sine)
