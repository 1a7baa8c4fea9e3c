"""The level at a place, from the contour around it and the next one within."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from kuband_cli.core.arrays import Array, Values, cos_deg
from kuband_cli.core.geometry import mean_longitude_deg, relative_deg
from kuband_cli.readers.footprints.beams import Drawing
from kuband_cli.readers.footprints.regions import (
    LIMB_DEG,
    Region,
    from_centre_deg,
    regions_of,
    share_inside,
)

_PAIRS_AT_ONCE = 20_000  # of a place and a segment
_ON_A_LINE_DEG = 1e-6


class _Piece(NamedTuple):
    """One connected area of a level. Segments are rows of x1, y1, x2, y2."""

    area: Polygon
    level_db: float
    step_db: float
    outer: Array
    inner: Array


def _segments(pieces: Iterable[Polygon], region: Region) -> Array:
    """Without those along the limb, where the Earth ends and not the beam."""
    rings = [np.array(ring.coords) for piece in pieces for ring in shapely.get_rings(piece)]
    ends = np.concatenate(
        [np.empty((0, 2, 2)), *(np.stack([x[:-1], x[1:]], axis=1) for x in rings)]
    )
    added = shapely.distance(shapely.points(ends.mean(axis=1)), region.limb) < _ON_A_LINE_DEG
    drawn = from_centre_deg(ends).min(axis=1) > LIMB_DEG - 0.5
    has_length = (ends[:, 0] != ends[:, 1]).any(axis=1)
    return ends[has_length & ~added & ~drawn].reshape(-1, 4)


def _pieces(regions: Sequence[Region]) -> Iterator[_Piece]:
    for above, region in zip([regions[0]._replace(pieces=[]), *regions], regions, strict=False):
        for area in region.pieces:
            within = [piece for piece in above.pieces if share_inside(piece, area) > 0.5]
            outer = _segments([area], region)
            inner = _segments(within, above)
            shapely.prepare(area)
            yield _Piece(area, region.level_db, above.level_db - region.level_db, outer, inner)


def _to_each_deg(x: Values, y: Values, scale: Values, segments: Array) -> Array:
    x1, y1, x2, y2 = segments.T
    across = (x2 - x1) * scale
    up = y2 - y1
    off_x = (x - x1) * scale
    off_y = y - y1
    along = ((off_x * across + off_y * up) / (across**2 + up**2)).clip(0, 1)
    return np.sqrt((off_x - along * across) ** 2 + (off_y - along * up) ** 2)


def _distance_deg(x: Array, y: Array, segments: Array) -> Array:
    """To the nearest segment, with longitude scaled by the cosine of each place's latitude.

    Many places are halved again and again, and each half keeps the segments that can be nearest.
    """
    scale = np.asarray(cos_deg(y))
    if len(x) * len(segments) <= _PAIRS_AT_ONCE or len(x) == 1:
        return _to_each_deg(x[:, None], y[:, None], scale[:, None], segments).min(axis=1)
    width = np.ptp(x)
    height = np.ptp(y)
    middle = x.min() + width / 2, y.min() + height / 2
    least, most = (
        _to_each_deg(*middle, extreme, segments) for extreme in (scale.min(), scale.max())
    )
    segments = segments[least <= most.min() + np.hypot(width, height)]
    order = np.argpartition(x if width > height else y, len(x) // 2)
    found = np.empty(len(x))
    for half in (order[: len(x) // 2], order[len(x) // 2 :]):
        found[half] = _distance_deg(x[half], y[half], segments)
    return found


def interpolator(
    drawing: Drawing, slot_deg: float | None, origin: str
) -> Callable[[Array, Array], Array]:
    """A function from latitudes and longitudes to levels in dB, NaN outside the contours."""
    middle_deg = mean_longitude_deg(drawing.points[:, 0]) if slot_deg is None else slot_deg
    with np.errstate(invalid="ignore"):  # before 3.12, GEOS sets that flag for sound shapes
        pieces = list(_pieces(regions_of(drawing, middle_deg, origin)))

    def look_up(latitude_deg: Array, longitude_deg: Array) -> Array:
        x = relative_deg(longitude_deg, middle_deg)
        y = latitude_deg
        levels_db = np.full(len(x), np.nan)
        left = np.arange(len(x))
        for piece in pieces:
            inside = shapely.intersects_xy(piece.area, x[left], y[left])
            own = left[inside]
            left = left[~inside]
            levels_db[own] = piece.level_db
            if len(own) and len(piece.inner) and len(piece.outer):
                outer, inner = (
                    _distance_deg(x[own], y[own], to) for to in (piece.outer, piece.inner)
                )
                levels_db[own] += piece.step_db * outer / np.maximum(outer + inner, 1e-12)
        return levels_db

    return look_up
