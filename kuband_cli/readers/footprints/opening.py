"""Open footprints, telling each kind of file from what it holds, and check their levels."""

import math
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from kuband_cli.core.bounds import Bounds
from kuband_cli.core.geometry import mean_longitude_deg, relative_deg
from kuband_cli.errors import InputError, notify, require_extra
from kuband_cli.readers import features
from kuband_cli.readers.encodings import decode
from kuband_cli.readers.files import read_with_parts, split_beam
from kuband_cli.readers.footprints import gxt, levels, samples, surface
from kuband_cli.readers.footprints.beams import MOST_POINTS, Beam, Contour, Coverage, Drawing
from kuband_cli.readers.shapes.feature import LIMIT_MB, Feature
from kuband_cli.settings.text import one_line

_NAMES = {"eirp": "EIRP", "gt": "G/T"}
_POSSIBLE = {"eirp": Bounds(0, 80, "dBW"), "gt": Bounds(-40, 30, "dB/K")}
_WEAKEST_EIRP_DBW = 10
_SAME_SIDE_DEG = 82


def _of_features(found: Sequence[Feature], origin: str, kind: str) -> Drawing:
    """Beside contours, points are only labels."""
    for number, feature in enumerate(found, 1):
        if feature.fault:
            raise InputError(f"{origin}, shape {number}: {feature.fault}")
    used = [feature for feature in found if feature.lines] or [x for x in found if x.points]
    if not used:
        raise InputError(f"{origin} is not a footprint: it has no contours and no points")
    levels_db, holds = levels.levels_of(used, kind, origin)
    levelled = [pair for pair in zip(levels_db, used, strict=True) if not math.isnan(pair[0])]
    if unnamed := len(used) - len(levelled):
        notify(f"{origin}: {unnamed:,} of its {len(used):,} shapes have no level, and are left out")
    if not used[0].lines:
        rows = [(*point[:2], level_db) for level_db, x in levelled for point in x.points]
        return Drawing(samples=np.array(rows), holds=holds)
    contours = [
        Contour(level_db, np.reshape([point[:2] for point in line], (-1, 2)), is_hole)
        for level_db, feature in levelled
        for lines, is_hole in ((feature.lines, False), (feature.holes, True))
        for line in lines
    ]
    return Drawing(contours, holds=holds)


def _drawing(path: Path, kind: str, encoding: str | None) -> Drawing:
    file, beam = split_beam(path)
    data = read_with_parts(file, LIMIT_MB)
    origin = str(file)
    is_gxt = gxt.OPENING.search(data[:4000].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe"))
    if beam and not is_gxt:
        raise InputError(f"#{beam} picks a beam of a GXT file, and {origin} is not one")
    found = features.read_features(data, origin, encoding) if features.is_geographic(data) else None
    if found is not None and not any(feature.is_record for feature in found):
        drawing = _of_features(found, origin, kind)
    elif is_gxt:
        drawing = gxt.read_gxt(decode(data, origin, encoding), origin, beam, kind)
    else:
        drawing = samples.read_samples(data, origin, kind, encoding)
    blank = drawing.samples is not None and np.isnan(drawing.samples[:, 2]).all()
    if blank or (drawing.samples is None and not any(len(x.points) for x in drawing.contours)):
        raise InputError(f"{origin} has no levels: it holds no contour, and no point with one")
    points = drawing.points
    if len(points) > MOST_POINTS:
        raise InputError(f"{origin} has more than the limit of {MOST_POINTS:,} points")
    if not (np.abs(points) <= (540, 90)).all():
        x, y = points[~(np.abs(points) <= (540, 90)).all(axis=1)][0]
        raise InputError(f"{origin}: {x:g}, {y:g} is not a longitude and a latitude, in degrees")
    return drawing


def _check_levels(drawing: Drawing, kind: str, peak_db: float | None, origin: str) -> None:
    low, high = drawing.levels_db[[0, -1]]
    name = _NAMES[kind]
    peak = f"--{kind}-peak"
    has = (
        f"{origin} has levels of {low:g} to {high:g}"
        if low < high
        else f"{origin} has one level, {low:g}"
    )
    if drawing.holds not in ("", kind):
        holds = f"{_NAMES[drawing.holds]}, not {name}"
        raise InputError(
            f"{origin} says that it holds {holds}; give it as --{drawing.holds}-footprint"
        )
    if drawing.filed_as not in ("", kind):
        filed = "R, a receive beam" if drawing.filed_as == "gt" else "E, a transmit beam"
        notify(f"{origin} is used as {name}, but its header says emi_rcp={filed}; check the file")
    if kind == "eirp" and peak_db is None and high < _WEAKEST_EIRP_DBW:
        raise InputError(f"{has}, which is no satellite's EIRP; if that is relative, give {peak}")
    if not _POSSIBLE[kind].contains(high + (peak_db or 0)):
        if peak_db is None:
            raise InputError(f"{has}, which is no satellite's {name} ({_POSSIBLE[kind]})")
        raise InputError(
            f"{has}, which {peak} cannot be added to; if they are absolute, leave it out"
        )
    if peak_db is None and high <= 0:
        notify(f"{has}, taken as absolute; if they are relative to the peak, give {peak}")
    if peak_db is not None and high > 0:
        notify(f"{has}, and {peak} is added to them; if they are absolute, leave it out")


def _slot_deg(drawing: Drawing, satellite_deg: float | None) -> float | None:
    """The file's own, or the run's; but not one that cannot see the contours."""
    middle_deg = mean_longitude_deg(drawing.points[:, 0])
    known = (slot for slot in (drawing.slot_deg, satellite_deg) if slot is not None)
    return next((x for x in known if abs(relative_deg(x, middle_deg)) < _SAME_SIDE_DEG), None)


def read_coverage(
    paths: Sequence[Path],
    peaks_db: Sequence[float],
    kind: str,
    satellite_deg: float | None = None,
    encoding: str | None = None,
) -> Coverage:
    """`kind` is "eirp", "gt", or empty if the levels may be anything."""
    if len(peaks_db) not in (0, 1, len(paths)):
        raise InputError(
            f"--{kind}-peak is given {len(peaks_db)} times for {len(paths)} footprints; give one "
            "for all, or one for each"
        )
    beams = []
    for number, path in enumerate(paths):
        drawing = _drawing(path, kind, encoding)
        peak_db = peaks_db[number % len(peaks_db)] if peaks_db else None
        if kind:
            _check_levels(drawing, kind, peak_db, str(path))
        if drawing.samples is None:
            require_extra("footprint", "shapely", f"the footprint {path}")
            from kuband_cli.readers.footprints import contours

            look_up = contours.interpolator(drawing, _slot_deg(drawing, satellite_deg), str(path))
        else:
            look_up = surface.interpolator(drawing.samples, str(path))
        file, beam = split_beam(path)
        name = one_line(f"{file.stem}#{beam}" if beam else file.stem)
        beams.append(Beam(name, drawing, peak_db or 0.0, look_up))
    return Coverage(beams)
