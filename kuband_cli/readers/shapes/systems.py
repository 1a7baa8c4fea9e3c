"""A map file's coordinate system, and its shapes in degrees."""

import re
from collections.abc import Sequence

from kuband_cli.errors import InputError, notify, require_extra
from kuband_cli.readers.shapes.feature import Feature

# Besides these, a system is known to be projected by coordinates that cannot be degrees.
_PROJECTED = re.compile(
    r"PROJC(S|RS)|UTM|mercator|(?<!\d)(3857|3395|900913|32[67]\d\d|238\d\d)(?!\d)", re.I
)
_OTHER_MERIDIAN = re.compile(r"(?<![\d.])48(0[1-9]|1\d|2[0-4])$|PRIMEM\[\"[^\"]*\",\s*-?[1-9]")
_EPSG_CODE = re.compile(r"EPSG\D{1,20}(\d{4,6})$", re.IGNORECASE)
_EXPORT = "export it in WGS-84 (EPSG:4326)"


def _unproject(system: str, features: Sequence[Feature], origin: str) -> None:
    require_extra("projection", "pyproj", f"{origin} is projected (metres), and reading it")
    import pyproj

    # Only a code or WKT is passed on, since PROJ's own strings can name files.
    code = _EPSG_CODE.search(system)
    try:
        source = pyproj.CRS.from_epsg(code[1]) if code else pyproj.CRS.from_wkt(system)
        transformer = pyproj.Transformer.from_crs(source, "EPSG:4326", always_xy=True)
    except pyproj.exceptions.ProjError:
        raise InputError(f"{origin} is projected in an unknown system; {_EXPORT}") from None
    if not source.is_projected:
        raise InputError(f"{origin} is projected (metres), though it names degrees; {_EXPORT}")
    for feature in features:
        for shape in filter(None, (feature.points, *feature.lines, *feature.holes)):
            east, north = transformer.transform([x[0] for x in shape], [x[1] for x in shape])
            shape[:] = [(x, y, *old[2:]) for x, y, old in zip(east, north, shape, strict=True)]
    notify(f"{origin}: its coordinates are converted from {source.name}")


def put_in_degrees(system: str, features: Sequence[Feature], origin: str) -> None:
    """Change projected shapes to degrees from Greenwich, and refuse what cannot be.

    `system` is the file's WKT or EPSG code, if any. Any datum will do: they differ by some hundred
    metres at the most, which moves no figure.
    """
    firsts = [shape[0] for x in features for shape in (x.points, *x.lines) if shape]
    in_metres = 2 * sum(max(abs(point[0]), abs(point[1])) > 540 for point in firsts) > len(firsts)
    if in_metres and system.strip():
        _unproject(system.strip(), features, origin)
    elif in_metres:
        raise InputError(f"{origin} is projected (metres), and does not say how; {_EXPORT}")
    elif _PROJECTED.search(system):
        raise InputError(
            f"{origin} says that it is projected (metres), but its figures look like degrees; "
            f"{_EXPORT}"
        )
    elif _OTHER_MERIDIAN.search(system):
        raise InputError(f"{origin} does not count longitude from Greenwich; {_EXPORT}")
