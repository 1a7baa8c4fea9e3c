"""Points and lines with their properties, from GeoJSON, KML and KMZ.

Nothing outside the file is read: links are not followed, and entities are not expanded.
"""

import io
import json
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import TYPE_CHECKING, Any, NamedTuple

from kuband_cli.errors import InputError, notify
from kuband_cli.readers.encodings import decode
from kuband_cli.readers.files import ZIP

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

LIMIT_MB = 128  # unpacked; such a file is held in memory whole, at several times its size
MOST_TAGS = 10_000_000
_OPENING = re.compile(rb'\s*(\{\s*"|<[?!]|<(\w+:)?(kml|document|folder|placemark)\b)', re.I)
_DECLARED = re.compile(rb"<\?xml[^>]{0,100}encoding=[\"']([\w.-]+)")
_DEGREES = re.compile(r"4326|4979|4755|4269|4258|4283|CRS:?84", re.I)  # WGS-84, or within metres

Point = tuple[float, ...]  # longitude, latitude, and perhaps a height


class Feature(NamedTuple):
    properties: dict[str, Any]
    points: list[Point]
    lines: list[list[Point]]  # a polygon's outer ring too, closed
    holes: list[list[Point]]


def is_geographic(data: bytes) -> bool:
    if data.startswith(ZIP):
        import zipfile

        with suppress(zipfile.BadZipFile, ValueError, NotImplementedError):
            return any(map(_is_kml, zipfile.ZipFile(io.BytesIO(data)).namelist()))
    return bool(_OPENING.match(data[:2000].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")))


def _is_kml(name: str) -> bool:
    return name.lower().endswith(".kml") and not name.startswith("__MACOSX")


def read_features(data: bytes, origin: str, encoding: str | None = None) -> list[Feature]:
    _check_size(len(data), origin)
    features: list[Feature] = []
    for part in _unpacked(data, origin) if data.startswith(ZIP) else [data]:
        declared = _DECLARED.match(part)
        stated = declared[1].decode() if declared and b"utf" not in declared[1].lower() else None
        text = decode(part, origin, encoding or stated).strip().rstrip("\x1a")
        features += _geojson(text, origin) if text.startswith("{") else _kml(text, origin)
    return features


def _check_size(size: int, origin: str) -> None:
    if size > LIMIT_MB * 2**20:
        raise InputError(f"{origin} holds more than the limit of {LIMIT_MB} MB of KML or GeoJSON")


def _unpacked(data: bytes, origin: str) -> list[bytes]:
    import zipfile

    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        parts = [part for part in archive.infolist() if _is_kml(part.filename)]
        _check_size(sum(part.file_size for part in parts), origin)
        return [archive.open(part).read(part.file_size) for part in parts]
    except (InputError, MemoryError):
        raise
    except Exception as error:  # zipfile and each of its codecs have errors of their own
        raise InputError(f"{origin} is not a readable KMZ ({error}); save it again") from None


def _geojson(text: str, origin: str) -> list[Feature]:
    try:
        root = json.loads(text, strict=False)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{origin} is not valid JSON ({error})") from None
    if root.get("crs") and not _DEGREES.search(str(root["crs"])):
        raise InputError(f"{origin} is projected, by its crs; export it in WGS-84 (EPSG:4326)")
    try:
        found = []
        for item in root.get("features", [root]):
            feature = Feature(dict(item.get("properties") or {}), [], [], [])
            _add_geometry(feature, item if "coordinates" in item else item["geometry"])
            found.append(feature)
    except (KeyError, TypeError, ValueError, AttributeError, OverflowError, RecursionError):
        raise InputError(
            f"{origin} is not GeoJSON: it needs features, each with a geometry whose "
            "coordinates are [longitude, latitude]"
        ) from None
    return found


def _point(numbers: Any) -> Point:
    x, y, *height = numbers if isinstance(numbers, list) else list[Any]()
    return (float(x), float(y), *(float(z or 0) for z in height[:1]))


def _add_geometry(feature: Feature, geometry: Any) -> None:
    if not geometry:
        return
    kind = geometry["type"]
    if kind == "GeometryCollection":
        for part in geometry["geometries"]:
            _add_geometry(feature, part)
        return
    parts = geometry["coordinates"] if kind.startswith("Multi") else [geometry["coordinates"]]
    for part in parts:
        if kind.endswith("Polygon"):
            rings = [_closed([*map(_point, ring)]) for ring in part]
            feature.lines.extend(rings[:1])
            feature.holes.extend(rings[1:])
        elif kind.endswith("LineString"):
            feature.lines.append([*map(_point, part)])
        elif part:
            feature.points.append(_point(part))


def _closed(ring: list[Point]) -> list[Point]:
    return ring if ring[:1] == ring[-1:] else [*ring, ring[0]]


def _xml(text: str, origin: str) -> "Element":
    """The tree, with its tags in lower case and without their prefixes."""
    from xml.etree.ElementTree import TreeBuilder
    from xml.parsers import expat

    def refuse(*declaration: object) -> None:
        raise InputError(f"{origin} declares XML entities, which are not read; save it without")

    def bare(tag: str) -> str:
        return tag.rpartition(":")[2].lower()

    if text.count("<") > MOST_TAGS:
        raise InputError(f"{origin} has more than the limit of {MOST_TAGS:,} XML tags")
    builder, parser = TreeBuilder(), expat.ParserCreate()
    parser.buffer_text = True
    parser.EntityDeclHandler = refuse
    parser.StartElementHandler = lambda tag, attributes: builder.start(bare(tag), attributes)
    parser.EndElementHandler = lambda tag: builder.end(bare(tag))
    parser.CharacterDataHandler = builder.data
    try:
        parser.Parse(text, True)
    except (expat.ExpatError, UnicodeError) as error:
        raise InputError(f"{origin} is not valid KML ({error})") from None
    return builder.close()


def _kml(text: str, origin: str) -> Iterator[Feature]:
    root = _xml(text, origin)
    if root.find(".//networklink") is not None:
        notify(f"{origin} links to other files, which are not followed; only its own are read")
    if root.find(".//placemark//placemark") is not None:
        raise InputError(f"{origin} is not valid KML (a placemark lies inside another)")
    for number, mark in enumerate(root.iter("placemark"), 1):
        texts = {tag: mark.findtext(tag) for tag in ("name", "description")}
        texts |= {data.get("name", ""): data.findtext("value") for data in mark.iter("data")}
        texts |= {data.get("name", ""): data.text for data in mark.iter("simpledata")}
        feature = Feature({key: x.strip() for key, x in texts.items() if x is not None}, [], [], [])
        inner = set(mark.findall(".//innerboundaryis/linearring"))
        try:
            for shape in mark.iter():
                if shape.tag == "point":
                    feature.points.extend(_kml_points(shape))
                elif shape.tag == "linestring":
                    feature.lines.append(_kml_points(shape))
                elif shape.tag == "linearring":
                    rings = feature.holes if shape in inner else feature.lines
                    rings.append(_closed(_kml_points(shape)))
        except ValueError:
            raise InputError(
                f"{origin}, placemark {number}: its coordinates are not longitude,latitude pairs"
            ) from None
        yield feature


def _kml_points(shape: "Element") -> list[Point]:
    text = " ".join(shape.findtext("coordinates", "").split())
    triples = text.replace(", ", ",").replace(" ,", ",").split()
    if any(triple.count(",") > 2 for triple in triples):  # decimal commas
        raise ValueError
    return [_point(triple.split(",")) for triple in triples]
