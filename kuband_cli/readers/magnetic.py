"""The Earth's magnetic field by the World Magnetic Model, as the pygeomag package carries it."""

from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array

# The model's own zones, by the horizontal intensity.
UNRELIABLE_NT = 2000
DOUBTFUL_NT = 6000
# The field is a series of degree 12, so these many samples along each circle determine it.
_MERIDIANS = 25
_PARALLELS = 26


class Field(NamedTuple):
    declination_deg: Array  # magnetic north, east of true north
    horizontal_nt: Array


def life_span() -> tuple[float, float]:
    """The first and the last year that the model is for."""
    from pygeomag import GeoMag

    first, last = GeoMag().life_span
    return first, last


def _by_the_model(latitudes_deg: Array, longitudes_deg: Array, year: float) -> Array:
    """The horizontal field at sea level in nT, as north + i east, one call for each place."""
    from pygeomag import GeoMag

    model = GeoMag()
    places = zip(latitudes_deg.tolist(), longitudes_deg.tolist(), strict=True)
    found = [model.calculate(glat=north, glon=east, alt=0, time=year) for north, east in places]
    return np.array([complex(result.x, result.y) for result in found])


def _by_series(latitudes_deg: Array, longitudes_deg: Array, year: float) -> Array:
    """The same from a grid of samples: Fourier terms in longitude, Chebyshev ones in latitude."""
    from numpy.polynomial import chebyshev

    middle = (latitudes_deg.max() + latitudes_deg.min()) / 2
    half = max(np.ptp(latitudes_deg) / 2, 1e-3)
    nodes = chebyshev.chebpts1(int(min(_PARALLELS, 7 + half / 3)))
    meridians = np.arange(_MERIDIANS) * 360 / _MERIDIANS
    north, east = np.meshgrid((middle + half * nodes).clip(-90, 90), meridians, indexing="ij")
    samples = _by_the_model(north.ravel(), east.ravel(), year).reshape(north.shape)
    waves = np.fft.fftshift(np.fft.fft(samples, axis=1), axes=1) / _MERIDIANS
    terms = np.linalg.solve(chebyshev.chebvander(nodes, len(nodes) - 1), waves)
    along = terms.T @ chebyshev.chebvander((latitudes_deg - middle) / half, len(nodes) - 1).T
    turn = np.exp(1j * np.radians(longitudes_deg))
    field = along[-1]
    for wave in along[-2::-1]:  # Horner's rule
        field = field * turn + wave
    return field * np.exp(-1j * (_MERIDIANS // 2) * np.radians(longitudes_deg))


def field_at(latitudes_deg: Array, longitudes_deg: Array, year: float) -> Field:
    """The field at sea level. For many places it is interpolated, to better than 0.001 deg."""
    few = len(latitudes_deg) <= 8 * _MERIDIANS
    horizontal = (_by_the_model if few else _by_series)(latitudes_deg, longitudes_deg, year)
    return Field(np.degrees(np.angle(horizontal)), np.abs(horizontal))
