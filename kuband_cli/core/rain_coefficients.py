"""The specific attenuation of rain, ITU-R P.838-3."""

from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Values, cos_deg
from kuband_cli.core.bounds import checked


class _Fit(NamedTuple):
    """Gaussians and a straight line in log f (Tables 1 to 4)."""

    a: tuple[float, ...]
    b: tuple[float, ...]
    c: tuple[float, ...]
    slope: float
    intercept: float

    def at(self, log_f: Values) -> Values:
        terms = zip(self.a, self.b, self.c, strict=True)
        gaussians = sum(a * np.exp(-(((log_f - b) / c) ** 2)) for a, b, c in terms)
        return gaussians + self.slope * log_f + self.intercept


_LOG_K_H = _Fit(
    a=(-5.33980, -0.35351, -0.23789, -0.94158),
    b=(-0.10008, 1.26970, 0.86036, 0.64552),
    c=(1.13098, 0.45400, 0.15354, 0.16817),
    slope=-0.18961,
    intercept=0.71147,
)
_LOG_K_V = _Fit(
    a=(-3.80595, -3.44965, -0.39902, 0.50167),
    b=(0.56934, -0.22911, 0.73042, 1.07319),
    c=(0.81061, 0.51059, 0.11899, 0.27195),
    slope=-0.16398,
    intercept=0.63297,
)
_ALPHA_H = _Fit(
    a=(-0.14318, 0.29591, 0.32177, -5.37610, 16.1721),
    b=(1.82442, 0.77564, 0.63773, -0.96230, -3.29980),
    c=(-0.55187, 0.19822, 0.13164, 1.47828, 3.43990),
    slope=0.67849,
    intercept=-1.95537,
)
_ALPHA_V = _Fit(
    a=(-0.07771, 0.56727, -0.20238, -48.2991, 48.5833),
    b=(2.33840, 0.95545, 1.14520, 0.791669, 0.791459),
    c=(-0.76284, 0.54039, 0.26809, 0.116226, 0.116479),
    slope=-0.053739,
    intercept=0.83433,
)


class Coefficients(NamedTuple):
    """The power law's coefficients for horizontal and vertical polarisation."""

    k_h: Values
    k_v: Values
    alpha_h: Values
    alpha_v: Values


class SpecificAttenuation(NamedTuple):
    coefficients: Coefficients
    k: Values
    alpha: Values
    gamma_db_km: Values


def power_law(
    coefficients: Coefficients, elevation_deg: Values, tilt_deg: Values, rain_rate_mm_h: Values
) -> SpecificAttenuation:
    """Equations 4, 5 and 1: k and alpha for the path's tilt, then k R^alpha."""
    k_h, k_v, alpha_h, alpha_v = coefficients
    weight = cos_deg(elevation_deg) ** 2 * cos_deg(2 * tilt_deg)
    k = (k_h + k_v + (k_h - k_v) * weight) / 2
    horizontal = k_h * alpha_h
    vertical = k_v * alpha_v
    alpha = (horizontal + vertical + (horizontal - vertical) * weight) / (2 * k)
    return SpecificAttenuation(coefficients, k, alpha, k * rain_rate_mm_h**alpha)


@checked
def specific_attenuation(
    frequency_ghz: Values, elevation_deg: Values, tilt_deg: Values, rain_rate_mm_h: Values
) -> SpecificAttenuation:
    """Attenuation per kilometre. The tilt is 0 for horizontal, 45 for circular, 90 for vertical."""
    x = np.log10(frequency_ghz)
    fits = Coefficients(10 ** _LOG_K_H.at(x), 10 ** _LOG_K_V.at(x), _ALPHA_H.at(x), _ALPHA_V.at(x))
    return power_law(fits, elevation_deg, tilt_deg, rain_rate_mm_h)
