"""The climatic ratio and the cloud water of a place that is no bundled city.

No package has ITU's maps of these two, so they are a weighted mean of the cities' map values.
"""

import functools

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.core.cloud import TYPICAL_LIQUID_KG_M2
from kuband_cli.core.geometry import MEAN_RADIUS_KM
from kuband_cli.core.variability import MEDIAN_CLIMATIC_RATIO
from kuband_cli.readers.cities import BUNDLED, load_cities
from kuband_cli.readers.sites import COORDINATES

# What a place has that is far from every city.
FAR_AWAY = {"cloud_liquid_kg_m2": TYPICAL_LIQUID_KG_M2, "climatic_ratio": MEDIAN_CLIMATIC_RATIO}
_REACH_KM = 600
_NEAREST_KM = 0.1
_PLACES_AT_ONCE = 2000


def _unit_vectors(latitude_deg: Array, longitude_deg: Array) -> Array:
    north = np.radians(latitude_deg)
    east = np.radians(longitude_deg)
    return np.column_stack(
        [np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)]
    )


@functools.cache
def _cities() -> tuple[Array, Array]:
    """Each bundled city's direction from the Earth's centre, and its values."""
    values = load_cities(sorted(BUNDLED.glob("*.yaml"))).values
    directions = _unit_vectors(*(values[key] for key in COORDINATES))
    return directions, np.column_stack([values[key] for key in FAR_AWAY])


def estimate(latitude_deg: Array, longitude_deg: Array) -> dict[str, Array]:
    """Each place's values, by key; NaN where no city is within reach.

    A city d km away weighs 1/d² - 1/600², and the far-away value weighs 1/600².
    """
    directions, of_cities = _cities()
    places = _unit_vectors(latitude_deg, longitude_deg)
    found = np.full((len(places), len(FAR_AWAY)), np.nan)
    for start in range(0, len(places), _PLACES_AT_ONCE):
        block = slice(start, start + _PLACES_AT_ONCE)
        cosines = places[block] @ directions.T
        is_near = cosines > np.cos(_REACH_KM / MEAN_RADIUS_KM)
        apart_km = MEAN_RADIUS_KM * np.arccos(np.minimum(cosines[is_near], 1))
        weights = np.zeros(cosines.shape)
        weights[is_near] = (_REACH_KM / np.maximum(apart_km, _NEAREST_KM)) ** 2 - 1
        total = weights.sum(axis=1, keepdims=True)
        means = (weights @ of_cities + list(FAR_AWAY.values())) / (total + 1)
        found[block] = np.where(total > 0, means, np.nan)
    return dict(zip(FAR_AWAY, found.T, strict=True))
