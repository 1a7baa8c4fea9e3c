"""A smooth function of three variables as a Chebyshev series, to eight digits."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array, Values

_NODES = 20  # along each variable
_NEGLIGIBLE = 1e-10  # of the mean
_POINTS_AT_ONCE = 8192  # with fewer, the cost of each call to numpy outweighs its work

Box = Sequence[tuple[float, float]]


class Series(NamedTuple):
    """The coefficients have a row for each degree in the second variable.

    Their columns go by the degree in the first variable, and within that by the degree in the
    third, of which `counts` says how many matter.
    """

    box: Box
    coefficients: Array
    counts: Sequence[int]

    def at(self, *variables: Array) -> Array:
        """The function's value at each point."""
        found = np.empty(len(variables[0]))
        degrees = len(self.counts), len(self.coefficients), max(self.counts)
        starts = np.cumsum([0, *self.counts]).tolist()
        for start in range(0, len(found), _POINTS_AT_ONCE):
            part = slice(start, start + _POINTS_AT_ONCE)
            first, second, third = (
                _polynomials((2 * x[part] - (low + high)) / (high - low), count)
                for x, (low, high), count in zip(variables, self.box, degrees, strict=True)
            )
            products = np.empty((starts[-1], first.shape[1]))
            for term, (begin, end) in zip(first, pairwise(starts), strict=True):
                np.multiply(term, third[: end - begin], out=products[begin:end])
            found[part] = np.einsum("jn,jn->n", self.coefficients @ products, second)
        return found


def _polynomials(points: Array, count: int) -> Array:
    terms = np.empty((max(count, 2), *points.shape))
    twice = 2 * points
    terms[0], terms[1] = 1, points
    for degree in range(2, count):
        np.multiply(twice, terms[degree - 1], out=terms[degree])
        terms[degree] -= terms[degree - 2]
    return terms[:count]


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
    second_count = np.argwhere(matters)[:, 1].max() + 1
    for plane, kept in zip(series, matters, strict=True):
        if not kept.any():
            break
        planes.append(plane[:second_count, : np.argwhere(kept)[:, 1].max() + 1])
    return Series(box, np.hstack(planes), [plane.shape[1] for plane in planes])
