"""A smooth function of three variables as a Chebyshev series, as exact as floats allow."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array, Values

_NODES = 20  # along each variable
_NEGLIGIBLE = 1e-15  # of the mean
_POINTS_AT_ONCE = 4096  # which keeps the work in the processor's cache

Box = Sequence[tuple[float, float]]


class Series(NamedTuple):
    """`planes` has the coefficients that matter, for each degree in the first variable."""

    box: Box
    planes: Sequence[Array]

    def at(self, *variables: Array) -> Array:
        """The function's value at each point."""
        scaled = [
            (2 * x - low - high) / (high - low)
            for x, (low, high) in zip(variables, self.box, strict=True)
        ]
        points, found = np.array(scaled), np.zeros(len(scaled[0]))
        count = max(len(self.planes), *(max(plane.shape) for plane in self.planes))
        for start in range(0, len(found), _POINTS_AT_ONCE):
            part = slice(start, start + _POINTS_AT_ONCE)
            terms = _polynomials(points[:, part], count)
            for degree, plane in reversed(list(enumerate(self.planes))):
                inner = plane @ terms[: plane.shape[1], 2]
                found[part] += terms[degree, 0] * np.einsum(
                    "jn,jn->n", inner, terms[: len(plane), 1]
                )
        return found


def _polynomials(points: Array, count: int) -> Array:
    terms, twice = np.empty((max(count, 2), *points.shape)), 2 * points
    terms[0], terms[1] = 1, points
    for degree in range(2, count):
        np.multiply(twice, terms[degree - 1], out=terms[degree])
        terms[degree] -= terms[degree - 2]
    return terms


def fit(function: Callable[[Array, Array, Array], Values], box: Box) -> Series | None:
    """None if the series does not settle within the box."""
    angles = np.pi * (np.arange(_NODES) + 0.5) / _NODES
    nodes = [(low + high + (high - low) * np.cos(angles)) / 2 for low, high in box]
    values = np.asarray(function(*np.meshgrid(*nodes, indexing="ij")))
    weights = np.cos(np.outer(np.arange(_NODES), angles)) * 2 / _NODES
    weights[0] /= 2
    mean = values.mean()
    series = np.einsum("ia,jb,kc,abc->ijk", weights, weights, weights, values - mean, optimize=True)
    series[0, 0, 0] = mean
    matters = ~(np.abs(series) <= _NEGLIGIBLE * abs(mean))
    if np.argwhere(matters).max() == _NODES - 1:
        return None
    planes = []
    for plane, kept in zip(series, matters, strict=True):
        if not kept.any():
            break
        rows, columns = np.argwhere(kept).max(axis=0) + 1
        planes.append(plane[:rows, :columns].copy())
    return Series(box, planes)
