"""Tropospheric scintillation, ITU-R P.618-14 section 2.4.1."""

from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Values, sin_deg, where
from kuband_cli.core.bounds import Bounds, MethodRange, checked
from kuband_cli.wording import Note, Remark

FREQUENCY_RANGE = MethodRange(
    Bounds(4, 55), Note("scintillation-low-frequency", "scintillation extrapolated below 4 GHz")
)
ELEVATION_RANGE = MethodRange(
    Bounds(5, 90),
    Note("scintillation-low-elevation", "scintillation extrapolated below 5 deg elevation"),
)
EXCEEDANCE_RANGE = MethodRange(
    Bounds(0.01, 50), Remark("scintillation-rare", "scintillation extrapolated below 0.01%")
)
LAYER_HEIGHT_M = 1000


class Turbulence(NamedTuple):
    sigma_ref_db: Values
    path_length_m: Values
    x: Values
    averaging: Values  # g(x); zero for a dish so large that x is 7 or more
    sigma_db: Values


@checked
def turbulence(
    frequency_ghz: Values,
    elevation_deg: Values,
    dish_m: Values,
    efficiency: Values,
    nwet: Values,
    sine: Values | None = None,
) -> Turbulence:
    """Steps 3 to 7: the standard deviation of the signal level."""
    sin = sin_deg(elevation_deg, sine)
    sigma_ref_db = 3.6e-3 + 1e-4 * nwet
    length_m = 2 * LAYER_HEIGHT_M / (np.sqrt(sin**2 + 2.35e-4) + sin)
    x = 1.22 * efficiency * dish_m**2 * frequency_ghz / length_m
    g2 = 3.86 * (x**2 + 1) ** (11 / 12) * np.sin(11 / 6 * np.arctan2(1, x)) - 7.08 * x ** (5 / 6)
    averaging = np.sqrt(where(x < 7, np.maximum(g2, 0), 0.0))
    sigma_db = sigma_ref_db * frequency_ghz ** (7 / 12) * averaging / sin**1.2
    return Turbulence(sigma_ref_db, length_m, x, averaging, sigma_db)


@checked
def scintillation_fade_db(sigma_db: Values, exceedance_pct: Values) -> Values:
    """Steps 8 and 9: the fade depth exceeded for a percentage of the year."""
    q = np.log10(exceedance_pct)
    return (((-0.061 * q + 0.072) * q - 1.71) * q + 3) * sigma_db
