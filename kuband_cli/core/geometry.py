"""Where a geostationary satellite stands in a station's sky."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array, Values, cos_deg, sin_deg, where
from kuband_cli.core.bounds import checked

ORBIT_RADIUS_KM = 42164.17
EARTH_RADIUS_KM = 6378.137  # WGS-84
MEAN_RADIUS_KM = 6371.0

FLATTENING = 1 / 298.257223563
_ECCENTRICITY2 = FLATTENING * (2 - FLATTENING)


class LookAngles(NamedTuple):
    elevation_deg: Values  # negative below the horizon
    azimuth_deg: Values  # clockwise from true north; NaN straight overhead
    range_km: Values
    skew_deg: Values


def wrap_longitude(longitude_deg: Values) -> Values:
    """A longitude from 0 to 360, as one from -180 to 180."""
    return longitude_deg - 360.0 * (longitude_deg > 180)


@checked
def look_angles(
    latitude_deg: Values, longitude_deg: Values, altitude_m: Values, satellite_deg: Values
) -> LookAngles:
    """Look angles from a WGS-84 station to the satellite at longitude `satellite_deg`."""
    sin_lat = sin_deg(latitude_deg)
    cos_lat = cos_deg(latitude_deg)
    offset_deg = relative_deg(satellite_deg, longitude_deg)
    normal_km = EARTH_RADIUS_KM / np.sqrt(1 - _ECCENTRICITY2 * sin_lat**2)

    # The vector to the satellite: outwards in the station's meridian, east, and along the axis.
    outward = ORBIT_RADIUS_KM * cos_deg(offset_deg) - (normal_km + altitude_m / 1000) * cos_lat
    east = ORBIT_RADIUS_KM * sin_deg(offset_deg)
    axial = -(normal_km * (1 - _ECCENTRICITY2) + altitude_m / 1000) * sin_lat
    north = axial * cos_lat - outward * sin_lat
    up = outward * cos_lat + axial * sin_lat

    level = np.hypot(east, north)
    skew_deg = np.degrees(np.arctan2(sin_deg(offset_deg), np.tan(np.radians(latitude_deg))))
    return LookAngles(
        elevation_deg=np.degrees(np.arctan2(up, level)),
        azimuth_deg=where(level > 1e-6, np.degrees(np.arctan2(east, north)) % 360, np.nan),
        range_km=np.hypot(level, up),
        skew_deg=(skew_deg + 90) % 180 - 90,
    )


@checked
def slant_range_km(elevation_deg: Values, altitude_m: Values = 0.0) -> Values:
    """The range from the elevation alone, on a spherical Earth."""
    radius_km = EARTH_RADIUS_KM + altitude_m / 1000
    across_km = radius_km * cos_deg(elevation_deg)
    return np.sqrt(ORBIT_RADIUS_KM**2 - across_km**2) - radius_km * sin_deg(elevation_deg)


def skewed_tilt_deg(tilt_deg: Values, skew_deg: Values) -> Values:
    """The tilt, 0 to 90, at which the satellite's vertical (90) or horizontal (0) arrives."""
    return np.abs((tilt_deg - skew_deg + 90) % 180 - 90)


def neighbour_angles_deg(
    latitude_deg: Values,
    longitude_deg: Values,
    altitude_m: Values,
    satellite_deg: Values,
    spacing_deg: Values,
) -> tuple[Values, Values]:
    """How far from its satellite a station sees the slots at this spacing, west and east."""

    def range_km(slot_deg: Values) -> Values:
        return look_angles(latitude_deg, longitude_deg, altitude_m, slot_deg).range_km

    own_km = range_km(satellite_deg)
    chord_km = 2 * ORBIT_RADIUS_KM * sin_deg(spacing_deg / 2)

    def angle_deg(other_km: Values) -> Values:
        squared = (chord_km**2 - (own_km - other_km) ** 2) / (4 * own_km * other_km)
        return 2 * np.degrees(np.arcsin(np.sqrt(squared)))

    west_km = range_km(satellite_deg - spacing_deg)
    east_km = range_km(satellite_deg + spacing_deg)
    return angle_deg(west_km), angle_deg(east_km)


def relative_deg(longitude_deg: Values, origin_deg: Values) -> Array:
    """How far east of an origin, from -180 to 180."""
    return (np.subtract(longitude_deg, origin_deg) + 180) % 360 - 180


def mean_longitude_deg(longitudes_deg: Array) -> float:
    """Taken round the circle, so that the date line does not matter."""
    return float(np.degrees(np.angle(np.exp(1j * np.radians(longitudes_deg)).sum())))


def feed_turn_deg(skew_deg: Values) -> Values:
    """The skew as an installer takes it: clockwise, seen from behind the dish."""
    return 0.0 - skew_deg


def baseline(
    latitudes_deg: Sequence[Values], longitudes_deg: Sequence[Values]
) -> tuple[Values, Values]:
    """The straight line between two places at sea level: its km, and its azimuth at the first."""
    normals = [
        EARTH_RADIUS_KM / np.sqrt(1 - _ECCENTRICITY2 * sin_deg(x) ** 2) for x in latitudes_deg
    ]
    radii = [n * cos_deg(x) for n, x in zip(normals, latitudes_deg, strict=True)]
    heights = [
        n * (1 - _ECCENTRICITY2) * sin_deg(x) for n, x in zip(normals, latitudes_deg, strict=True)
    ]
    turn_deg = relative_deg(longitudes_deg[1], longitudes_deg[0])
    axial = heights[1] - heights[0]
    around2 = 4 * (radii[0] * radii[1]) * sin_deg(turn_deg / 2) ** 2
    outward = radii[1] * cos_deg(turn_deg) - radii[0]
    east = radii[1] * sin_deg(turn_deg)
    north = axial * cos_deg(latitudes_deg[0]) - outward * sin_deg(latitudes_deg[0])
    distance_km = np.sqrt((radii[1] - radii[0]) ** 2 + around2 + axial**2)
    return distance_km, np.degrees(np.arctan2(east, north))


def great_circle_km(
    latitude_deg: Values,
    longitude_deg: Values,
    other_latitude_deg: Values,
    other_longitude_deg: Values,
) -> Values:
    """The distance over the ground between two places, in km, on a sphere of the mean radius."""
    along = sin_deg((other_latitude_deg - latitude_deg) / 2) ** 2
    across = sin_deg((other_longitude_deg - longitude_deg) / 2) ** 2
    haversine = along + cos_deg(latitude_deg) * cos_deg(other_latitude_deg) * across
    return 2 * MEAN_RADIUS_KM * np.arcsin(np.sqrt(np.minimum(haversine, 1)))
