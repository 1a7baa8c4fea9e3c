"""A footprint given as a table of levels at points."""

from collections.abc import Callable, Iterable
from functools import partial
from itertools import chain, islice

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.core.bounds import Bounds
from kuband_cli.errors import InputError, listening, notify, quoted
from kuband_cli.readers.footprints import levels
from kuband_cli.readers.footprints.beams import MOST_POINTS, Drawing
from kuband_cli.readers.lists import header
from kuband_cli.readers.lists.opening import sheet_of
from kuband_cli.readers.lists.sheet import HEAD_ROWS, Reading
from kuband_cli.readers.lists.site_list import read_sites
from kuband_cli.settings.kinds import Number

_READ_AS = "sat_gt_db_k"  # a site's setting, which the level stands in for
_LEVEL = Number(
    _READ_AS,
    "",
    "level",
    "",
    bounds=Bounds(-200, 200, "dB"),
    units=dict.fromkeys(("db", "dbw", "dbk"), 1.0),
)


_COLUMNS = ("longitude_deg", "latitude_deg", _READ_AS)
_SAMPLED_ROWS = 1000


def _plain_numbers(cells: list[str]) -> Array | None:
    """NaN for an empty cell. None unless the others are numbers with one kind of decimal mark."""
    text = "\n".join(cells)
    if text.encode().translate(None, b"0123456789.,+-eE \n") or ("," in text and "." in text):
        return None
    try:
        return np.array([x or "nan" for x in text.replace(",", ".").split("\n")], dtype=float)
    except ValueError:
        return None


def _read_quickly(
    rows: list[list[str]], points_of: Callable[[Iterable[list[str]]], Array]
) -> Array | None:
    """A long table of plain numbers, converted a column at a time. None for any other table.

    The careful reader, `points_of`, is given a sample that has each column's extremes and an empty
    cell of each, and it must find the very same numbers.
    """
    rows = list(filter(None, rows))
    if not 5 * _SAMPLED_ROWS <= len(rows) <= MOST_POINTS or len(set(map(len, rows))) > 1:
        return None
    found = (_plain_numbers([row[i] for row in rows]) for i in range(len(rows[0])))
    columns = [x for x in found if x is not None and len(x) == len(rows) and np.isfinite(x).any()]
    extremes = [pick(x) for x in columns for pick in (np.nanargmin, np.nanargmax, np.argmax)]
    sample = np.unique([*range(0, len(rows), len(rows) // _SAMPLED_ROWS), *extremes])
    try:
        careful = points_of([rows[i] for i in sample])
    except InputError:
        return None
    matches = [
        [x for x in columns if np.array_equal(x[sample], wanted, equal_nan=True)]
        for wanted in careful.T
    ]
    if any(len(same) != 1 for same in matches):
        return None
    return np.column_stack([same[0] for same in matches])


def read_samples(data: bytes, origin: str, kind: str, encoding: str | None) -> Drawing:
    """The table is read as a site list is. A blank level is a place with no cover."""
    sheet = sheet_of(data, origin, Reading(encoding=encoding), partial(header.fit, ()))
    head = list(islice(sheet.rows, HEAD_ROWS))
    try:
        titles, _, start = header.read_header(head, origin, ())
    except InputError:
        raise InputError(
            f"{origin} is not a footprint: it must be GXT, KML, KMZ, GeoJSON, or a table of "
            "latitude, longitude and level"
        ) from None
    named = [title for title in titles if levels.names_a_level(title)]
    unknown = [title for title in titles if title and not header.known_key(title)]
    title = levels.choose(named, unknown if len(titles) == 3 else (), kind, origin)
    if title is None or len(head) <= start:
        raise InputError(f"{origin} has no levels: it needs a column called level, with numbers")
    said = [header.Said(_READ_AS, str(titles.index(title) + 1))]
    said += [header.Said(header.CARRIED, str(titles.index(x) + 1)) for x in named if x != title]

    def points_of(rows: Iterable[list[str]]) -> Array:
        table = sheet._replace(rows=chain(head[:start], rows))
        with listening(lambda message: None):  # they would speak of sites and their settings
            points = read_sites(table, said, reading=Reading(variants=[_LEVEL]))
        for failure in points.failures:
            raise InputError(failure)
        return np.column_stack([points.own(key) for key in _COLUMNS])

    rows = [*head[start:], *islice(sheet.rows, MOST_POINTS + HEAD_ROWS)]
    samples = _read_quickly(rows, points_of)
    if samples is None:
        samples = points_of(chain(rows, sheet.rows))
    if title != "level":
        notify(f"{origin}: read {quoted(title)} as the level")
    return Drawing(samples=samples, holds=levels.kind_of(title))
