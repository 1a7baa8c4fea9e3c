"""The sun behind a geostationary satellite: when, for how long, and how much noise it adds.

Times are days since 2000-01-01 12:00 UTC. Refraction and inclined orbits are left out.
"""

from typing import NamedTuple

import numpy as np

from kuband_cli.core import antenna, roots
from kuband_cli.core.arrays import Values, cos_deg, from_db, sin_deg, to_db, where
from kuband_cli.core.bounds import Bounds, MethodRange
from kuband_cli.core.budget import Hop
from kuband_cli.core.geometry import relative_deg
from kuband_cli.wording import Note

DIAMETER_DEG = 0.53
YEARS = MethodRange(
    Bounds(2020, 2049), Note("sun-years", "the sun's place was checked only for 2020 to 2049")
)


class Bearing(NamedTuple):
    """A direction in the sky, by the point of the Earth that has it overhead."""

    declination_deg: Values
    longitude_deg: Values


class Transit(NamedTuple):
    peak_day: Values
    nearest_deg: Values  # between the sun's centre and the satellite


def sun_bearing(day: Values) -> Bearing:
    """The Astronomical Almanac's short formula, good to 0.01 deg."""
    anomaly = 357.528 + 0.9856003 * day
    ecliptic = 280.460 + 0.9856474 * day + 1.915 * sin_deg(anomaly) + 0.020 * sin_deg(2 * anomaly)
    obliquity = 23.439 - 4e-7 * day
    ascension = np.degrees(np.arctan2(cos_deg(obliquity) * sin_deg(ecliptic), cos_deg(ecliptic)))
    return Bearing(
        np.degrees(np.arcsin(sin_deg(obliquity) * sin_deg(ecliptic))),
        relative_deg(ascension, 280.46061837 + 360.98564736629 * day),
    )


def satellite_bearing(
    latitude_deg: Values, longitude_deg: Values, elevation_deg: Values, azimuth_deg: Values
) -> Bearing:
    """Where the satellite stands among the stars, seen from a station."""
    level = cos_deg(elevation_deg)
    up = sin_deg(elevation_deg)
    azimuth_deg = np.nan_to_num(azimuth_deg)  # there is none straight overhead
    north = level * cos_deg(azimuth_deg)
    east = level * sin_deg(azimuth_deg)
    axial = north * cos_deg(latitude_deg) + up * sin_deg(latitude_deg)
    outward = up * cos_deg(latitude_deg) - north * sin_deg(latitude_deg)
    east_deg = np.degrees(np.arctan2(east, outward))
    return Bearing(np.degrees(np.arcsin(axial)), relative_deg(longitude_deg + east_deg, 0))


def transit(noon_day: Values, satellite: Bearing) -> Transit:
    """The sun's nearest approach on the day that has this noon."""
    day = noon_day - satellite.longitude_deg / 360
    for _ in range(2):
        day = day + relative_deg(sun_bearing(day).longitude_deg, satellite.longitude_deg) / 360
    return Transit(day, np.abs(sun_bearing(day).declination_deg - satellite.declination_deg))


def touching_deg(dish_size: Values) -> Values:
    """The angle at which the disc touches the half-power beam (ITU-R S.1525-1)."""
    return (antenna.beamwidth_deg(dish_size) + DIAMETER_DEG) / 2


def minutes_within(limit_deg: Values, nearest_deg: Values, satellite: Bearing) -> Values:
    """The minutes for which the passing sun is within an angle of the satellite."""
    across_deg = 2 * np.sqrt(np.maximum(limit_deg**2 - nearest_deg**2, 0))
    return 4 * across_deg / cos_deg(satellite.declination_deg)


def temperature_k(frequency_ghz: Values) -> Values:
    """The quiet sun's brightness temperature, in kelvin."""
    return 120_000 * frequency_ghz**-0.75


def added_noise_k(
    frequency_ghz: Values, dish_size: Values, efficiency: Values, angle_deg: Values
) -> Values:
    """The main lobe, integrated over the sun's disc."""
    from scipy.special import chndtr

    spread = 0.0005 * np.log(10) * dish_size**2
    caught = chndtr(spread * (DIAMETER_DEG / 2) ** 2, 2, spread * angle_deg**2)
    return temperature_k(frequency_ghz) * np.minimum(1.3057 * efficiency, 1) * caught


def loss_db(hop: Hop, angle_deg: Values) -> Values:
    """What the downlink's C/N loses in clear sky."""
    efficiency = from_db(hop.station_gain_dbi) / (np.pi * hop.dish_size) ** 2
    noise_k = added_noise_k(hop.path.frequency_ghz, hop.dish_size, efficiency, angle_deg)
    return to_db(1 + noise_k * from_db(-hop.hardware.rx_loss_db - hop.gas_db) / hop.noise.system_k)


def outage_angle_deg(hop: Hop, margin_db: Values) -> Values:
    """Within this the link is out: by its margin, or without one by the beam. 0 if never."""
    touching = touching_deg(hop.dish_size)
    if np.isnan(margin_db).all():
        return touching

    def excess_db(angle_deg: Values) -> Values:
        return loss_db(hop, angle_deg) - margin_db

    ends = 0.0, 6 * touching
    values = list(map(excess_db, ends))
    found, _ = roots.narrow(excess_db, ends, values, 60)
    return where(np.isnan(margin_db), touching, where(values[0] > 0, found, 0.0))
