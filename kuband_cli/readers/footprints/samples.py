"""A footprint given as levels at points, and the straight lines between them."""

from collections.abc import Callable
from functools import partial
from itertools import chain, islice

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.core.bounds import Bounds
from kuband_cli.core.geometry import mean_longitude_deg, relative_deg
from kuband_cli.errors import InputError, listening, notify, quoted
from kuband_cli.readers.footprints import levels
from kuband_cli.readers.footprints.beams import Drawing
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
    with listening(lambda message: None):  # they would speak of sites and their settings
        points = read_sites(
            sheet._replace(rows=chain(head, sheet.rows)), said, reading=Reading(variants=[_LEVEL])
        )
    for failure in points.failures:
        raise InputError(failure)
    if title != "level":
        notify(f"{origin}: read {quoted(title)} as the level")
    columns = [points.own(key) for key in ("longitude_deg", "latitude_deg", _READ_AS)]
    return Drawing(samples=np.column_stack(columns), holds=levels.kind_of(title))


def interpolator(samples: Array, origin: str) -> Callable[[Array, Array], Array]:
    """A function from latitudes and longitudes to levels in dB, NaN outside the points."""
    from scipy.interpolate import LinearNDInterpolator
    from scipy.spatial import QhullError

    middle_deg = mean_longitude_deg(samples[:, 0])
    places = np.column_stack([relative_deg(samples[:, 0], middle_deg), samples[:, 1]])
    order = np.lexsort(places.T)
    twice = (np.diff(places[order], axis=0) == 0).all(axis=1)
    if (np.abs(np.diff(samples[order, 2])[twice]) > 0).any():
        raise InputError(f"{origin} has two levels at one place; give each beam its own file")
    try:
        between = LinearNDInterpolator(places, samples[:, 2])
    except (QhullError, ValueError):
        raise InputError(f"{origin} needs three or more points that are not in one line") from None

    def look_up(latitude_deg: Array, longitude_deg: Array) -> Array:
        # Each search starts from the last one's triangle, so neighbours should follow each other.
        x = relative_deg(longitude_deg, middle_deg)
        order, found = np.lexsort((x, np.round(latitude_deg))), np.empty(len(latitude_deg))
        found[order] = between(x[order], latitude_deg[order])
        return found

    return look_up
