"""The points of a GeoJSON, KML or KMZ file as a list, with their properties as columns."""

from collections.abc import Iterator, Sequence

from kuband_cli.errors import InputError, notify
from kuband_cli.readers.features import Feature
from kuband_cli.readers.lists.sheet import MOST_COLUMNS, NumberCell, Sheet, cell_of
from kuband_cli.settings.numbers import Marks


def read_points(features: Sequence[Feature], origin: str) -> Sheet:
    places = [feature for feature in features if feature.points or not feature.lines]
    if not any(feature.points for feature in places):
        raise InputError(f"{origin} has no points; a site is a point, not a line or an area")
    if others := len(features) - len(places):
        notify(f"{origin}: only points are sites, so {others:,} lines or areas are left out")
    titles = list(dict.fromkeys(key for feature in places for key in feature.properties))
    if len(titles) > MOST_COLUMNS:
        raise InputError(f"{origin} has more than the limit of {MOST_COLUMNS:,} properties")
    # A third coordinate may be above the ground, the ellipsoid or the sea: it is only carried.
    has_z = any(any(point[2:]) for feature in places for point in feature.points)

    def rows() -> Iterator[list[str]]:
        yield [*titles, *["z"] * has_z, "latitude_deg", "longitude_deg"]
        for feature in places:
            cells = [cell_of(feature.properties.get(title)) for title in titles]
            for point in feature.points or [()]:
                x, y, z, *_ = [*(NumberCell(repr(number)) for number in point), "", "", ""]
                yield [*cells, *[z] * has_z, y, x]

    return Sheet(origin, rows(), Marks.TYPED, titled=True, placed=True)
