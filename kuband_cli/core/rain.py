"""Rain attenuation on a slant path, ITU-R P.618-14 section 2.2.1.1."""

from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Values, cos_deg, sin_deg, where
from kuband_cli.core.bounds import Bounds, MethodRange, checked
from kuband_cli.core.rain_coefficients import SpecificAttenuation, specific_attenuation
from kuband_cli.wording import Note

EXCEEDANCE_RANGE = MethodRange(
    Bounds(0, 5), Note("no-rain-term", "no rain term above 5% of the year")
)
EFFECTIVE_EARTH_RADIUS_KM = 8500


class RainPath(NamedTuple):
    """Steps 2 to 9, which do not depend on the percentage of the year."""

    specific: SpecificAttenuation
    slant_length_km: Values
    ground_length_km: Values
    horizontal_reduction: Values
    vertical_adjustment: Values
    effective_length_km: Values
    rain_001_db: Values
    sin_elevation: Values
    beta_below_1pct: Values


class RainFade(NamedTuple):
    beta: Values
    rain_db: Values


@checked
def rain_height_from_latitude_km(latitude_deg: Values) -> Values:
    """The rain height of ITU-R P.839-2, for a site without the map's value."""
    north = np.maximum(latitude_deg - 23, 0)
    south = np.maximum(-21 - latitude_deg, 0)
    return np.maximum(5 - 0.075 * north - 0.1 * south, 0)


def rain_depth_km(rain_height_km: Values, altitude_m: Values) -> Values:
    """How much rain there is above the station."""
    return np.maximum(rain_height_km - altitude_m / 1000, 0)


@checked
def rain_path(
    frequency_ghz: Values,
    elevation_deg: Values,
    tilt_deg: Values,
    latitude_deg: Values,
    altitude_m: Values,
    rain_height_km: Values,
    r001_mm_h: Values,
    sine: Values | None = None,
) -> RainPath:
    """The path through the rain, and its attenuation for 0.01% of an average year."""
    f = frequency_ghz
    sin = sin_deg(elevation_deg, sine)
    depth_km = rain_depth_km(rain_height_km, altitude_m)

    # Steps 2 and 3: below 5 degrees the Earth's curvature shortens the path.
    straight_km = depth_km / sin
    curved_km = 2 * depth_km / (np.sqrt(sin**2 + 2 * depth_km / EFFECTIVE_EARTH_RADIUS_KM) + sin)
    slant_km = where(elevation_deg >= 5, straight_km, curved_km)
    ground_km = slant_km * cos_deg(elevation_deg)

    # Steps 5 and 6
    specific = specific_attenuation(f, elevation_deg, tilt_deg, r001_mm_h)
    gamma = specific.gamma_db_km
    reduction = 1 / (1 + 0.78 * np.sqrt(ground_km * gamma / f) + 0.38 * np.expm1(-2 * ground_km))

    # Step 7: the test "zeta > theta" picks the shorter of these two lengths.
    rain_km = np.minimum(slant_km * reduction, straight_km)
    chi = np.maximum(36 - np.abs(latitude_deg), 0)
    growth = -31 * np.expm1(-elevation_deg / (1 + chi))
    adjustment = 1 / (1 + np.sqrt(sin) * (growth * np.sqrt(rain_km * gamma) / f**2 - 0.45))

    # Steps 8 and 9, and the part of step 10 that belongs to the site.
    effective_km = rain_km * adjustment
    beta = 0.005 * chi + where((elevation_deg < 25) & (chi > 0), 1.8 - 4.25 * sin, 0)
    return RainPath(
        specific=specific,
        slant_length_km=slant_km,
        ground_length_km=ground_km,
        horizontal_reduction=reduction,
        vertical_adjustment=adjustment,
        effective_length_km=effective_km,
        rain_001_db=gamma * effective_km,
        sin_elevation=sin,
        beta_below_1pct=beta,
    )


@checked
def rain_fade(path: RainPath, exceedance_pct: Values) -> RainFade:
    """Step 10: the attenuation exceeded for a percentage of the year; none above 5%.

    In heavy rain at Ka-band the curve turns over just above 0.001%: it is not monotonic.
    """
    p = exceedance_pct
    a001 = path.rain_001_db
    beta = where(p >= 1, 0.0, path.beta_below_1pct)
    log_a001 = np.log(where(a001 > 0, a001, 1.0))
    slope = 0.655 + 0.033 * np.log(p) - 0.045 * log_a001 - beta * (1 - p) * path.sin_elevation
    rain_db = a001 * np.exp(-slope * np.log(p / 0.01))
    return RainFade(beta, where(EXCEEDANCE_RANGE.excludes(p), 0.0, rain_db))
