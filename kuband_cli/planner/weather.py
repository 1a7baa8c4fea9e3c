"""Weather at many stations at once.

A station's weather is a standard normal z: its fades are those exceeded for 100 Q(z) percent.
"""

import functools

import numpy as np

from kuband_cli.core import roots
from kuband_cli.core.arrays import Array, Values
from kuband_cli.core.geometry import great_circle_km
from kuband_cli.core.normal import inverse_tail, joint_tail, tail

RAIN_Z = 1.6448536269514722  # 5% of the year, from which on it rains
RAREST_Z = 4.264890793922825  # 0.001%, where the methods end
MOST_CORRELATION = 0.999
BANDS = 6  # between fair weather and a site's edge
_MOST_PAIRED = 1000  # sites, for the mean correlation


def z_of(percentage: Values) -> Array:
    """The weather that is exceeded for this percentage of the year."""
    return inverse_tail(np.divide(percentage, 100))


def correlation(distance_km: Values) -> Array:
    """The correlation of the weather at two stations this far apart (ITU-R P.1853-2)."""
    near = np.exp(np.divide(distance_km, -31))
    far = np.exp(np.divide(distance_km, -800))
    return np.minimum(0.59 * near + 0.41 * far, MOST_CORRELATION)


def correlations(latitudes_deg: Array, longitudes_deg: Array) -> Array:
    """The correlation of each pair of stations, as a positive definite matrix."""
    north = latitudes_deg[:, None]
    east = longitudes_deg[:, None]
    matrix = correlation(great_circle_km(north, east, latitudes_deg, longitudes_deg))
    # Stations at one place would make it singular, so each keeps a little weather of its own.
    matrix *= MOST_CORRELATION
    np.fill_diagonal(matrix, 1)
    return matrix


def mean_correlation(latitudes_deg: Array, longitudes_deg: Array, weights: Array) -> float:
    """The weighted mean over all pairs of sites, each with itself too.

    Of many sites, an even sample by weight stands for all.
    """
    if not weights.sum():
        return 0.0
    if len(weights) > _MOST_PAIRED:
        marks = (np.arange(_MOST_PAIRED) + 0.5) / _MOST_PAIRED * weights.sum()
        sample, weights = np.unique(np.searchsorted(weights.cumsum(), marks), return_counts=True)
        latitudes_deg = latitudes_deg[sample]
        longitudes_deg = longitudes_deg[sample]
    shares = weights / weights.sum()
    mean = shares @ correlations(latitudes_deg, longitudes_deg) @ shares
    return min(float(mean), MOST_CORRELATION)


def band_z(edge_z: Array) -> Array:
    """Each site's weathers from fair to its edge, in equal steps along the first axis."""
    return RAIN_Z + np.linspace(0, 1, BANDS + 1)[:, None] * (edge_z - RAIN_Z)


def spell_weights(edge_z: Array, spell_pct: float, mean_correlation: float) -> Array:
    """The share of the sites in fair weather, and in each band, during the worst wet spell.

    Those beyond the edge count in the last band, since they are spending their own allowance.
    """
    common_z = np.sqrt(mean_correlation) * z_of(spell_pct)
    beyond = tail((band_z(edge_z)[:-1] - common_z) / np.sqrt(1 - mean_correlation))
    return -np.diff(beyond, axis=0, prepend=1, append=0)


@functools.lru_cache(1024)
def gateway_z(hub_pct: float, gateways_correlation: float | None) -> float:
    """The weather that a hub exceeds for this percentage; with a backup, that both do at once."""
    alone_z = float(z_of(hub_pct))
    if gateways_correlation is None:
        return alone_z

    def excess(z: Values) -> Array:
        return np.log(100 * joint_tail(z, z, gateways_correlation) / hub_pct)

    ends = -3.0, alone_z + 1e-6
    found, _ = roots.narrow(excess, ends, [excess(end) for end in ends], 40)
    return float(found)
