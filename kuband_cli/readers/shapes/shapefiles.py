"""A zipped shapefile, by pyshp."""

import io
import zipfile
from collections.abc import Mapping, Sequence
from typing import Any

from kuband_cli.errors import InputError, notify, quoted, require_extra
from kuband_cli.readers.encodings import check_encoding, decode
from kuband_cli.readers.files import damage_named
from kuband_cli.readers.shapes.feature import Feature, check_size
from kuband_cli.readers.shapes.geojson import feature_of
from kuband_cli.readers.shapes.systems import put_in_degrees
from kuband_cli.settings.text import one_line

_HEADER_BYTES = 100


def read_shapefile(
    data: bytes, layers: Sequence[str], origin: str, encoding: str | None
) -> list[Feature]:
    """The shapes of the archive's one layer, with their attributes as properties."""
    require_extra("shapefile", "shapefile", f"reading {origin}")
    if len(layers) > 1:
        listed = ", ".join(quoted(one_line(name)) for name in layers[:5])
        raise InputError(f"{origin} has several shapefiles ({listed}); unpack it and give one")
    with damage_named(origin, "shapefile"):
        parts = _parts(data, layers[0], origin)
        _check_lengths(parts[".shp"])
        if ".dbf" not in parts:
            notify(f"{origin} has no .dbf beside it, so its shapes have no names or values")
        features = _features(parts, origin, encoding)
    put_in_degrees(parts.get(".prj", b"").decode("latin-1"), features, origin)
    return features


def _parts(data: bytes, layer: str, origin: str) -> dict[str, bytes]:
    """The layer's files, by their suffix."""
    archive = zipfile.ZipFile(io.BytesIO(data))
    stem = layer[:-4].lower()
    own = [part for part in archive.infolist() if part.filename[:-4].lower() == stem]
    check_size(sum(part.file_size for part in own), origin)
    return {part.filename[-4:].lower(): archive.open(part).read(part.file_size) for part in own}


def _check_lengths(shp: bytes) -> None:
    """A record whose length is negative would send a reader round in a circle."""
    start = _HEADER_BYTES
    while start + 8 <= len(shp):
        words = int.from_bytes(shp[start + 4 : start + 8], "big", signed=True)
        if words < 0:
            raise ValueError("a shape has a negative length")
        start += 8 + 2 * words


def _stated_encoding(cpg: bytes) -> str | None:
    """A .cpg file holds a name, or the number of a Windows code page."""
    text = cpg.decode("ascii", "ignore").strip().upper().removeprefix("ANSI ")
    name = {"65001": "utf-8", "88591": "latin-1"}.get(text, f"cp{text}" if text.isdigit() else text)
    try:
        return check_encoding(name)
    except InputError:
        return None


def _features(parts: Mapping[str, bytes], origin: str, encoding: str | None) -> list[Feature]:
    import shapefile

    stated = encoding or _stated_encoding(parts.get(".cpg", b""))

    def text(value: Any) -> Any:
        """Read as Latin-1, which loses no byte, and decoded as every other file is."""
        if not isinstance(value, str) or value.isascii():
            return value
        return decode(value.encode("latin-1"), origin, stated)

    files: dict[str, Any] = {
        x: io.BytesIO(parts[f".{x}"]) for x in ("shp", "dbf") if f".{x}" in parts
    }
    reader: Any = shapefile.Reader(**files, encoding="latin-1")
    shapes = list(reader.iterShapes())
    if ".dbf" in parts and reader.numRecords != len(shapes):
        raise ValueError(f"it has {len(shapes):,} shapes and {reader.numRecords:,} records")
    features = []
    for number, shape in enumerate(shapes):
        record: Any = reader.record(number) if ".dbf" in parts else {}
        if record is None:  # marked as deleted
            continue
        values = record.as_dict() if record else {}
        geometry = shape.__geo_interface__ if shape.points else None
        properties = {text(title): text(value) for title, value in values.items()}
        features.append(feature_of({"properties": properties, "geometry": geometry}))
    return features
