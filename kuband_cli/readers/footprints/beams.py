"""What a footprint's file holds, and what can be asked of it."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array

MOST_POINTS = 500_000


class Contour(NamedTuple):
    level_db: float
    points: Array  # a row of longitude and latitude for each
    is_hole: bool = False  # the file says so


class Drawing(NamedTuple):
    """Contours; or, in their place, `samples`: rows of longitude, latitude and level."""

    contours: Sequence[Contour] = ()
    samples: Array | None = None
    slot_deg: float | None = None
    boresights: int = 0
    holds: str = ""  # "eirp" or "gt", if a unit or a name says so
    filed_as: str = ""  # "eirp" or "gt", if a header says so, which is less sure

    @property
    def levels_db(self) -> Array:
        if self.samples is None:
            return np.unique([contour.level_db for contour in self.contours])
        return np.array([np.nanmin(self.samples[:, 2]), np.nanmax(self.samples[:, 2])])

    @property
    def points(self) -> Array:
        if self.samples is None:
            return np.concatenate([contour.points for contour in self.contours])
        return self.samples[:, :2]


class Beam(NamedTuple):
    name: str
    drawing: Drawing
    peak_db: float  # added to the file's levels
    look_up: Callable[[Array, Array], Array]  # by latitude and longitude; NaN outside

    @property
    def outlines(self) -> list[tuple[float, Array]]:
        return [(level_db + self.peak_db, line) for level_db, line, _ in self.drawing.contours]

    @property
    def levels_db(self) -> Array:
        return self.drawing.levels_db + self.peak_db


class Coverage(NamedTuple):
    """One or more beams, of which a place takes the best."""

    beams: Sequence[Beam]

    @property
    def span_db(self) -> tuple[float, float]:
        levels_db = np.concatenate([beam.levels_db for beam in self.beams])
        return levels_db.min(), levels_db.max()

    @property
    def names(self) -> str:
        return ", ".join(beam.name for beam in self.beams)

    def look_up(self, latitude_deg: Array, longitude_deg: Array) -> tuple[Array, Array]:
        """The level, or NaN; and the position of its beam."""
        levels = [beam.look_up(latitude_deg, longitude_deg) + beam.peak_db for beam in self.beams]
        return np.fmax.reduce(levels), np.nan_to_num(levels, nan=-np.inf).argmax(axis=0)
