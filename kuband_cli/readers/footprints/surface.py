"""The level between a footprint's points: flat triangles, as Delaunay's rule draws them."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple, TypeAlias

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.core.geometry import mean_longitude_deg, relative_deg
from kuband_cli.errors import InputError

_LEAST_GRID_POINTS = 5000  # fewer are triangulated in no time
_MOST_NODES_A_POINT = 8  # beyond which the points are scattered, and not a grid with gaps

Surface: TypeAlias = Callable[[Array, Array], Array]  # the level in dB at each x and y


def _triangulated(places: Array, levels_db: Array) -> Surface | None:
    """None if the places lie in one line."""
    from scipy.interpolate import LinearNDInterpolator
    from scipy.spatial import QhullError

    try:
        between = LinearNDInterpolator(places, levels_db)
    except (QhullError, ValueError):
        return None

    def level_db(x: Array, y: Array) -> Array:
        # Each search starts from the last one's triangle, so neighbours should follow each other.
        order = np.lexsort((x, np.round(y)))
        found = np.empty(len(x))
        found[order] = between(x[order], y[order])
        return found

    return level_db


class _Lattice(NamedTuple):
    """Points in rows and columns, whose triangles are the halves of its cells."""

    xs: Array
    ys: Array
    levels_db: Array  # by row and column; NaN at a node that is blank or not listed
    is_listed: Array

    @property
    def is_whole(self) -> Array:
        """For each cell, whether its four corners are listed."""
        nodes = self.is_listed
        return nodes[:-1, :-1] & nodes[:-1, 1:] & nodes[1:, :-1] & nodes[1:, 1:]

    def rim(self) -> Surface | None:
        """The triangles over the gaps, whose corners all lie beside a gap or on the border."""
        whole = np.pad(self.is_whole, 1)
        is_inner = whole[:-1, :-1] & whole[:-1, 1:] & whole[1:, :-1] & whole[1:, 1:]
        row, column = np.nonzero(self.is_listed & ~is_inner)
        places = np.column_stack([self.xs[column], self.ys[row]])
        return _triangulated(places, self.levels_db[row, column])

    def in_cells(self, row: Array, column: Array, across: Array, up: Array) -> Array:
        """The level at so many cells' widths and heights from these cells' first corners."""
        # Either diagonal will do, so take the one that leaves a blank corner to one triangle.
        is_mirrored = np.isnan(self.levels_db[row, column] + self.levels_db[row + 1, column + 1])
        across = np.where(is_mirrored, 1 - across, across)
        near = column + is_mirrored
        far = column + ~is_mirrored
        corner_db = np.where(across > up, self.levels_db[row, far], self.levels_db[row + 1, near])
        weighted = (
            (1 - np.maximum(across, up), self.levels_db[row, near]),
            (np.abs(across - up), corner_db),
            (np.minimum(across, up), self.levels_db[row + 1, far]),
        )
        return np.sum([np.where(weight > 1e-9, weight * x, 0) for weight, x in weighted], axis=0)

    def surface(self) -> Surface:
        is_whole = self.is_whole
        rim = cache(self.rim)

        def level_db(x: Array, y: Array) -> Array:
            column, across = _step_of(x, self.xs)
            row, up = _step_of(y, self.ys)
            is_inside = np.maximum(np.abs(across - 0.5), np.abs(up - 0.5)) <= 0.5 + 1e-9
            found = np.where(is_inside, self.in_cells(row, column, across, up), np.nan)
            in_gap = is_inside & ~is_whole[row, column]
            if in_gap.any() and (over_gaps := rim()):
                found[in_gap] = over_gaps(x[in_gap], y[in_gap])
            return found

        return level_db


def _step_of(values: Array, lines: Array) -> tuple[Array, Array]:
    """The line before each value, and its share of the way to the next."""
    before = (np.searchsorted(lines, values, side="right") - 1).clip(0, len(lines) - 2)
    return before, (values - lines[before]) / (lines[before + 1] - lines[before])


def _lattice_of(places: Array, levels_db: Array) -> _Lattice | None:
    """None if the places are few, or not in rows and columns."""
    (xs, column), (ys, row) = (np.unique(axis, return_inverse=True) for axis in places.T)
    is_dense = _LEAST_GRID_POINTS <= len(places) >= len(xs) * len(ys) / _MOST_NODES_A_POINT
    if not is_dense or min(len(xs), len(ys)) < 2:
        return None
    shape = len(ys), len(xs)
    lattice = _Lattice(xs, ys, np.full(shape, np.nan), np.zeros(shape, bool))
    lattice.levels_db[row, column] = levels_db
    lattice.is_listed[row, column] = True
    return lattice


def interpolator(samples: Array, origin: str) -> Callable[[Array, Array], Array]:
    """A function from latitudes and longitudes to levels in dB, NaN outside the points."""
    middle_deg = mean_longitude_deg(samples[:, 0])
    places = np.column_stack([relative_deg(samples[:, 0], middle_deg), samples[:, 1]])
    levels_db = samples[:, 2]
    lattice = _lattice_of(places, levels_db)
    if lattice is None or lattice.is_listed.sum() < len(places):
        order = np.lexsort(places.T)
        twice = (np.diff(places[order], axis=0) == 0).all(axis=1)
        if (np.abs(np.diff(levels_db[order])[twice]) > 0).any():
            raise InputError(f"{origin} has two levels at one place; give each beam its own file")
    surface = lattice.surface() if lattice else _triangulated(places, levels_db)
    if surface is None:
        raise InputError(f"{origin} needs three or more points that are not in one line")
    return lambda latitude_deg, longitude_deg: surface(
        relative_deg(longitude_deg, middle_deg), latitude_deg
    )
