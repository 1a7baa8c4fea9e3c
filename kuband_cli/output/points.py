"""A result's rows as points, for QGIS (GeoJSON) and Google Earth (KML), coloured by status."""

import html
import io
import json
import math
from collections.abc import Iterable, Iterator
from typing import Any, BinaryIO, NamedTuple

from kuband_cli.core.geometry import wrap_longitude
from kuband_cli.errors import notify
from kuband_cli.output import rows
from kuband_cli.output.table import Table
from kuband_cli.readers.shapes.feature import OWN_MARK
from kuband_cli.readers.sites import COORDINATES
from kuband_cli.settings.text import printable

_COLOURS = {"ok": "009e73", "target-missed": "e69f00", "other": "c00000", "none": "0072b2"}


class RowPoint(NamedTuple):
    name: str
    place: tuple[float, float] | None  # longitude and latitude
    values: dict[str, Any]

    @property
    def style(self) -> str:
        status = self.values.get("status", "none")
        return "ok" if status == "above-range" else status if status in _COLOURS else "other"


def _points(blocks: Iterable[Table]) -> Iterator[RowPoint]:
    """Each table has the coordinates among its columns or its working."""
    for table in blocks:
        text = io.BytesIO()
        rows.write_json([table], text)
        names = table["site"] if "site" in table else table["name"]
        columns = (
            table.in_row_order(x).tolist()
            for x in (names, table["longitude_deg"], table["latitude_deg"])
        )
        for values, name, east, north in zip(json.loads(text.getvalue()), *columns, strict=True):
            if math.isnan(east):
                notify(f"{name} has no longitude, so it has no point on the map")
            place = None if math.isnan(east) else (float(wrap_longitude(east)), north)
            yield RowPoint(
                name, place, {key: x for key, x in values.items() if key not in COORDINATES}
            )


def write_geojson(blocks: Iterable[Table], file: BinaryIO) -> None:
    """A feature for each row."""
    file.write(f'{{"type": "FeatureCollection", "generator": "{OWN_MARK}", "features": ['.encode())
    for number, point in enumerate(_points(blocks)):
        feature = {
            "type": "Feature",
            "geometry": point.place and {"type": "Point", "coordinates": point.place},
            "properties": {
                "site": point.name,
                **point.values,
                "marker-color": f"#{_COLOURS[point.style]}",
            },
        }
        file.write(f"{',' * bool(number)}\n{json.dumps(feature)}".encode())
    file.write(b"\n]}\n")


def _xml(value: Any) -> str:
    return "" if value is None else html.escape(printable(str(value)))


def _placemark(point: RowPoint) -> str:
    """A balloon is HTML inside XML, so what it shows is escaped twice."""
    shown = "<br>".join(
        f"{_xml(key)}: {_xml(x)}"
        for key, x in {"site": point.name, **point.values}.items()
        if x not in (None, "")
    )
    data = "".join(
        f'<Data name="{_xml(key)}"><value>{_xml(x)}</value></Data>'
        for key, x in point.values.items()
    )
    place = (
        f"<Point><coordinates>{point.place[0]},{point.place[1]}</coordinates></Point>"
        if point.place
        else ""
    )
    return (
        f"<Placemark><name>{_xml(point.name)}</name><description>{_xml(shown)}</description>"
        f"<styleUrl>#{point.style}</styleUrl><ExtendedData>{data}</ExtendedData>{place}</Placemark>\n"
    )


def write_kml(blocks: Iterable[Table], file: BinaryIO) -> None:
    """A placemark for each row."""
    styles = "".join(
        f'<Style id="{name}"><IconStyle><color>ff{rgb[4:]}{rgb[2:4]}{rgb[:2]}</color></IconStyle>'
        "<BalloonStyle><text>$[description]</text></BalloonStyle></Style>\n"
        for name, rgb in _COLOURS.items()
    )
    opening = '<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2">'
    file.write(f'{opening}<Document id="{OWN_MARK}">\n{styles}'.encode())
    file.writelines(_placemark(point).encode() for point in _points(blocks))
    file.write(b"</Document></kml>\n")
