"""Points and lines with their properties, from GeoJSON, JSON records, KML, KMZ and shapefiles.

Nothing outside the file is read: links are not followed, and entities are not expanded.
"""

import io
import posixpath
import re
from collections.abc import Sequence

from kuband_cli.errors import notify, quoted
from kuband_cli.readers.encodings import decode
from kuband_cli.readers.files import ZIP, damage_named, names_in_zip
from kuband_cli.readers.shapes import geojson, kml
from kuband_cli.readers.shapes.feature import Feature, check_size
from kuband_cli.settings.text import one_line

_OPENING = re.compile(
    rb'\s*((\[\s*)?\{\s*"|<[?!]|<(\w+:)?(kml|document|folder|placemark)\b)', re.IGNORECASE
)
_DECLARED = re.compile(rb"<\?xml[^>]{0,100}encoding=[\"']([\w.-]+)")


def _ending(names: Sequence[str], suffix: str) -> list[str]:
    return [name for name in names if name.lower().endswith(suffix)]


def is_geographic(data: bytes) -> bool:
    """Whether `read_features` is the reader for these bytes."""
    names = names_in_zip(data)
    if _ending(names, ".kml") or _ending(names, ".shp"):
        return True
    return bool(_OPENING.match(data[:2000].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")))


def read_features(data: bytes, origin: str, encoding: str | None = None) -> list[Feature]:
    """Every feature of a file, in its order."""
    check_size(len(data), origin)
    if not data.startswith(ZIP):
        text = _text(data, origin, encoding)
        if text.startswith(("{", "[")):
            return geojson.read_json(text, origin)
        return _of_kml([kml.parse(text, origin)], origin)
    if layers := _ending(names_in_zip(data), ".shp"):
        from kuband_cli.readers.shapes.shapefiles import read_shapefile

        return read_shapefile(data, layers, origin, encoding)
    return _of_kmz(data, origin, encoding)


def _text(data: bytes, origin: str, encoding: str | None) -> str:
    declared = _DECLARED.match(data)
    stated = declared[1].decode() if declared and b"utf" not in declared[1].lower() else None
    return decode(data, origin, encoding or stated).strip().rstrip("\x1a")


def _of_kml(documents: Sequence[kml.Document], origin: str, followed: int = 0) -> list[Feature]:
    if sum(len(document.links) for document in documents) > followed:
        notify(f"{origin} links to other files, which are not followed; only its own are read")
    return [feature for document in documents for feature in document.features]


def _of_kmz(data: bytes, origin: str, encoding: str | None) -> list[Feature]:
    """The root KML, and those in the archive that it links to. Others may be drafts."""
    import zipfile
    from urllib.parse import unquote

    names = _ending(names_in_zip(data), ".kml")
    root = min(names, key=lambda name: (name.count("/"), name.lower() != "doc.kml"))
    wanted = [root]
    documents = []
    followed = 0
    with damage_named(origin, "KMZ"):
        archive = zipfile.ZipFile(io.BytesIO(data))
        check_size(sum(archive.getinfo(name).file_size for name in names), origin)
        for name in wanted:  # which grows as links are found
            part = archive.open(name).read(archive.getinfo(name).file_size)
            documents.append(kml.parse(_text(part, origin, encoding), origin))
            for link in documents[-1].links:
                target = posixpath.normpath(posixpath.join(posixpath.dirname(name), unquote(link)))
                followed += target in names
                if target in names and target not in wanted:
                    wanted.append(target)
    if others := [quoted(one_line(name)) for name in names if name not in wanted]:
        notify(
            f"{origin}: {', '.join(others[:5])} is left out, since {quoted(root)} has no link to it"
        )
    return _of_kml(documents, origin, followed)
