"""The points of a map file, or the records of a JSON file, as a list."""

import itertools
from collections.abc import Iterator, Sequence

from kuband_cli.errors import InputError, notify
from kuband_cli.readers.lists.sheet import (
    MOST_CELLS,
    MOST_COLUMNS,
    BadCell,
    NumberCell,
    Sheet,
    cell_of,
)
from kuband_cli.readers.shapes.feature import Feature
from kuband_cli.settings.numbers import Marks


def _titles(features: Sequence[Feature], origin: str) -> list[str]:
    titles = list(dict.fromkeys(key for feature in features for key in feature.properties))
    if len(titles) > MOST_COLUMNS:
        raise InputError(f"{origin} has more than the limit of {MOST_COLUMNS:,} properties")
    if len(titles) * len(features) > MOST_CELLS:
        raise InputError(
            f"{origin} has {len(titles):,} properties, and with them more than the limit of "
            f"{MOST_CELLS:,} cells; remove those that you do not need"
        )
    return titles


def _cells(feature: Feature, titles: Sequence[str]) -> list[str]:
    return [cell_of(feature.properties.get(title)) for title in titles]


def read_points(features: Sequence[Feature], origin: str) -> Sheet:
    """A row for each point, with its properties as columns."""
    if features and features[0].is_record:
        titles = _titles(features, origin)
        records = itertools.chain([titles], (_cells(feature, titles) for feature in features))
        return Sheet(origin, records, Marks.TYPED, titled=True)
    places = [feature for feature in features if feature.points or not feature.lines]
    if not any(feature.points or feature.fault for feature in places):
        raise InputError(f"{origin} has no points; a site is a point, not a line or an area")
    if others := len(features) - len(places):
        notify(f"{origin}: only points are sites, so {others:,} lines or areas are left out")
    titles = _titles(places, origin)
    # A third coordinate may be above the ground, the ellipsoid or the sea: it is only carried.
    has_z = any(any(point[2:]) for feature in places for point in feature.points)

    def rows() -> Iterator[list[str]]:
        yield [*titles, *["z"] * has_z, "latitude_deg", "longitude_deg"]
        for feature in places:
            cells = _cells(feature, titles)
            if not feature.points:
                unread = BadCell(f"is missing: {feature.fault}") if feature.fault else ""
                yield [*cells, *[""] * has_z, unread, ""]
            for point in feature.points:
                longitude, latitude, *height = (NumberCell(repr(number)) for number in point)
                yield [*cells, *(height or [NumberCell()]) * has_z, latitude, longitude]

    return Sheet(origin, rows(), Marks.TYPED, titled=True, placed=True)
