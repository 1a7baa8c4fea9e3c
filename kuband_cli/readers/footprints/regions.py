"""From contours as files have them to the area that each level covers.

Longitudes here are relative to the satellite, so that the date line does not matter.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple, cast

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from kuband_cli.core.arrays import Array, cos_deg, sin_deg
from kuband_cli.core.geometry import relative_deg
from kuband_cli.errors import InputError, notify
from kuband_cli.readers.footprints.beams import Contour, Drawing

LIMB_DEG = 81.3  # from the point under the satellite
_NEAR_LIMB_DEG = 70
_SAME_POINT_DEG = 0.01
_REPEAT, _INSIDE, _FILLED = 0.02, 0.98, 0.9  # shares of an area
MOST_CONTOURS = 2000
_MANY_POINTS, _FINEST_DEG = 2000, 1e-4  # so long a ring is thinned, by about 10 m at the most
_MOST_WINDING = 100  # a line's length, over the span of its points


class Region(NamedTuple):
    level_db: float
    pieces: list[Polygon]
    limb: BaseGeometry  # the lines that were added to close contours


def from_centre_deg(points: Array) -> Array:
    """The angle at the Earth's centre between each point and the one under the satellite."""
    return np.degrees(np.arccos(cos_deg(points[..., 0]) * cos_deg(points[..., 1])))


def _gap_deg(a: Array, b: Array) -> float:
    return float(np.hypot(*(a - b)))


def _is_ring(line: Array) -> bool:
    """Some files leave out the last point of a ring, which would repeat the first."""
    gap_deg = _gap_deg(line[0], line[-1])
    steps_deg = np.hypot(*np.diff(line, axis=0).T)
    nearly = len(line) > 8 and gap_deg <= 1.5 * np.median(steps_deg)
    return bool(gap_deg <= _SAME_POINT_DEG or nearly)


def _joined(lines: Iterable[Array]) -> Iterator[Array]:
    """Open lines that share an end, as one."""
    waiting = list(lines)
    while waiting:
        line = waiting.pop()
        while waiting and _gap_deg(line[0], line[-1]) > _SAME_POINT_DEG:
            ends = np.array([[other[0], other[-1]] for other in waiting])
            gaps = np.linalg.norm(ends[:, :, None] - line[[-1, 0]], axis=-1)
            other, its_end, own_end = np.unravel_index(gaps.argmin(), gaps.shape)
            if gaps.min() > _SAME_POINT_DEG:
                break
            line = np.concatenate(
                [line[:: 1 - 2 * own_end], waiting.pop(other)[:: 1 - 2 * its_end]]
            )
        yield line


def _along_the_limb(start: Array, end: Array) -> Array:
    """The shorter way round, with both ends."""
    first, last = (np.arctan2(sin_deg(x) * cos_deg(y), sin_deg(y)) for x, y in (start, end))
    bearings = np.linspace(first, first + (last - first + np.pi) % (2 * np.pi) - np.pi, 181)
    east = sin_deg(LIMB_DEG) * np.sin(bearings)
    north = sin_deg(LIMB_DEG) * np.cos(bearings)
    arc = np.degrees([np.arctan2(east, cos_deg(LIMB_DEG)), np.arcsin(north)]).T
    return np.vstack([start, arc, end])


def _polygons(shape: BaseGeometry) -> list[Polygon]:
    parts = shapely.get_parts(shapely.get_parts(shape))
    return [part for part in parts if isinstance(part, Polygon) and part.area > 0]


def _areas(rings: Iterable[Array]) -> list[BaseGeometry]:
    """Repaired where they cross themselves, and without repeats."""
    kept: list[BaseGeometry] = []
    for ring in (ring for ring in rings if len(ring) >= 4):
        if len(ring) > _MANY_POINTS:
            ring = shapely.get_coordinates(
                shapely.simplify(shapely.LineString(ring), _FINEST_DEG, False)
            )
        area = shapely.union_all(
            _polygons(shapely.make_valid(Polygon(ring if len(ring) >= 4 else ())))
        )
        alike = [x for x in kept if abs(x.area - area.area) < _REPEAT * area.area]
        if area.area and all(
            area.symmetric_difference(x).area >= _REPEAT * area.area for x in alike
        ):
            kept.append(area)
    return kept


def share_inside(inner: BaseGeometry, outer: BaseGeometry) -> float:
    """The share of the first area that lies in the second."""
    return inner.intersection(outer).area / inner.area if inner.intersects(outer) else 0.0


def _rings_around(areas: Sequence[BaseGeometry]) -> list[list[int]]:
    """For each area, the positions of those that enclose it, from the nearest outwards."""
    around: list[list[int]] = [[] for _ in areas]
    by_size = sorted(range(len(areas)), key=lambda i: areas[i].area)
    for small, large in combinations(by_size, 2):
        if share_inside(areas[small], areas[large]) >= _INSIDE:
            around[small].append(large)
    return around


def _mislabelled(areas: Sequence[BaseGeometry], higher: BaseGeometry) -> set[int]:
    """The rings around one of their own level that encloses a higher level, and so is no hole.

    In a file of bands that inner ring is the higher level's own edge, and nothing is wrong.
    """
    around = _rings_around(areas)
    wrong = set()
    for peak in _polygons(higher) if any(around) else ():
        enclosing = [i for i, area in enumerate(areas) if share_inside(peak, area) >= _INSIDE]
        nearest = min(enclosing, key=lambda i: areas[i].area, default=None)
        is_hole = nearest is not None and len(around[nearest]) % 2 == 1
        if nearest is not None and is_hole and share_inside(areas[nearest], higher) < _FILLED:
            wrong.add(around[nearest][0])
    return wrong


def _without_holes(areas: Sequence[BaseGeometry]) -> BaseGeometry:
    """A ring inside an odd number of others is a hole in those that are shallower."""
    around = _rings_around(areas)
    solid = {i: area for i, area in enumerate(areas) if len(around[i]) % 2 == 0}
    for hole, outers in enumerate(around):
        for outer in solid.keys() & outers if hole not in solid else ():
            solid[outer] = solid[outer].difference(areas[hole])
    return shapely.union_all(list(solid.values()))


def _relative(contour: Contour, middle_deg: float) -> list[Contour]:
    """The contour in longitudes from the middle. One that spans the world is laid down thrice."""
    longitudes, latitudes = contour.points.T
    if len(longitudes) and np.ptp(longitudes) >= 360 and _gap_deg(*contour.points[[0, -1]]) == 0:
        area = Polygon(contour.points) if len(longitudes) >= 4 else Polygon()
        if area.is_valid and area.area > 180 * np.ptp(latitudes):
            shifts = [turn - middle_deg for turn in (-360, 0, 360)]
            return [contour._replace(points=contour.points + np.array([x, 0])) for x in shifts]
    points = np.column_stack([relative_deg(longitudes, middle_deg), latitudes])
    return [contour._replace(points=points)]


def _rises_outwards(regions: Sequence[Region]) -> bool:
    """Whether the highest level lies around all of the lowest, which no beam's does."""
    highest, lowest = (
        shapely.union_all([Polygon(piece.exterior) for piece in region.pieces])
        for region in (regions[0], regions[-1])
    )
    return highest.area > 1.1 * lowest.area and share_inside(lowest, highest) >= _INSIDE


def _region(
    level_db: float,
    contours: Sequence[Contour],
    nested_are_holes: bool,
    higher: BaseGeometry,
    origin: str,
) -> Region:
    """The area of one level. `higher` is that of all the levels above it."""
    lines = [
        contour.points for contour in contours if not contour.is_hole and len(contour.points) > 1
    ]
    closed = [_gap_deg(line[0], line[-1]) <= _SAME_POINT_DEG for line in lines]
    rings = [line for line, is_closed in zip(lines, closed, strict=True) if is_closed]
    limb = []
    dropped = 0
    for line in _joined(
        line for line, is_closed in zip(lines, closed, strict=True) if not is_closed
    ):
        if _is_ring(line):
            rings.append(line)
        elif from_centre_deg(line[[0, -1]]).min() >= _NEAR_LIMB_DEG:
            limb.append(_along_the_limb(line[-1], line[0]))
            rings.append(np.vstack([line, limb[-1]]))
        else:
            dropped += 1
    holes = _areas(contour.points for contour in contours if contour.is_hole)
    shells = _areas(rings)
    for hole in holes:
        shells = [x.difference(hole) if share_inside(hole, x) >= _INSIDE else x for x in shells]
    if dropped:
        notify(
            f"{origin}: {dropped} of the contours at {level_db:g} dB neither close nor end at "
            "the Earth's limb, and are left out"
        )
    shells = [shell for shell in shells if shell.area]
    if nested_are_holes and (wrong := _mislabelled(shells, higher)):
        notify(
            f"{origin}: a ring at {level_db:g} dB lies around another of that level, which "
            "encloses a higher one; the outer ring is probably mislabelled, and is left out"
        )
        shells = [shell for i, shell in enumerate(shells) if i not in wrong]
    area = _without_holes(shells) if nested_are_holes else shapely.union_all(shells)
    return Region(level_db, _polygons(area), shapely.MultiLineString(limb))


def _with_bands_filled(region: Region, higher: BaseGeometry) -> Region:
    """A file of bands has a hole in each level for the next one. That is no edge of the beam."""

    def filled(piece: Polygon) -> Polygon:
        holes = [ring for ring in piece.interiors if share_inside(Polygon(ring), higher) < _FILLED]
        return Polygon(piece.exterior, holes)

    return region._replace(pieces=list(map(filled, region.pieces)))


def regions_of(drawing: Drawing, middle_deg: float, origin: str) -> list[Region]:
    """From the highest level down."""
    if len(drawing.contours) > MOST_CONTOURS:
        raise InputError(f"{origin} has more than the limit of {MOST_CONTOURS:,} contours")
    by_level = defaultdict(list)
    for contour in (part for x in drawing.contours for part in _relative(x, middle_deg)):
        length = np.abs(np.diff(contour.points, axis=0)).sum()
        if length and length > _MOST_WINDING * np.ptp(contour.points, axis=0).sum():
            raise InputError(
                f"{origin}: a contour at {contour.level_db:g} dB is a tangle; are its points in "
                "order?"
            )
        by_level[contour.level_db].append(contour)
    nested_are_holes = drawing.boresights <= 1 and len(by_level) > 1
    regions = []
    higher = cast(BaseGeometry, Polygon())
    for level_db in sorted(by_level, reverse=True):
        region = _region(level_db, by_level[level_db], nested_are_holes, higher, origin)
        if region.pieces:
            regions.append(_with_bands_filled(region, higher))
            higher = shapely.union_all([higher, *regions[-1].pieces])
    if not regions:
        raise InputError(f"{origin} has no contour that encloses an area")
    if _rises_outwards(regions):
        notify(
            f"{origin}: its levels rise outwards, from {regions[-1].level_db:g} to "
            f"{regions[0].level_db:g} dB, as no beam's do; have they lost a minus sign?"
        )
    return regions
