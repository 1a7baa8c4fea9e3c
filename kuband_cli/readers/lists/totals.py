"""Rows that are no site: empty ones, comments, repeats of the header, and totals."""

import re
from collections.abc import Sequence

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.readers.lists.layout import Layout

_WORDS = r"(?:(?:grand|sub)[ -]?)?(?:total|jumlah|sum|average|mean|rata[ -]?rata|rerata)"
_TOTAL = re.compile(rf"\W*{_WORDS}\W*", re.IGNORECASE)
_BEGINS_AS_TOTAL = re.compile(rf"^ *{_WORDS}\b", re.IGNORECASE | re.MULTILINE)


def is_no_site(cells: list[str], layout: Layout) -> bool:
    """An empty row, a repeat of the header, or a comment or total that has no latitude."""
    first = next(filter(None, cells), "")
    latitude = cells[layout.latitude]
    if not first or (latitude and latitude == layout.titles[layout.latitude]):
        return True
    # A # may also begin a name, or a spreadsheet's error value; those rows have other cells.
    is_comment = first.startswith("# " if sum(map(bool, cells)) > 1 else "#")
    is_remark = is_comment or bool(_TOTAL.fullmatch(first))
    return is_remark and (latitude == first or not any(map(str.isdigit, latitude)))


def called_totals(cells: Sequence[str]) -> dict[int, bool]:
    """The cells that begin with a word for a total, and whether that is all that they say."""
    if not _BEGINS_AS_TOTAL.search("\n".join(cells)):
        return {}
    named = ((i, cell) for i, cell in enumerate(cells) if _BEGINS_AS_TOTAL.match(cell))
    return {i: bool(_TOTAL.fullmatch(cell)) for i, cell in named}


def find_totals(called: dict[int, bool], latitudes: Array, bad: Array) -> Array:
    """Of the rows so called, those that are no place, or that sum or average the rows above.

    A site may be called Total too.
    """
    totals = np.zeros(len(latitudes), dtype=bool)
    start = 0
    sums = np.nancumsum(np.where(np.isin(np.arange(len(bad)), list(called)), 0, latitudes))
    counts = np.cumsum(~np.isnan(latitudes) & ~np.isin(np.arange(len(bad)), list(called)))
    for row, only_that in sorted(called.items()):
        spans = [(sums[row] - sums[start] * (start > 0), counts[row] - counts[start] * (start > 0))]
        spans.append((sums[row], counts[row]))
        results = [x for total, count in spans if count for x in (total, total / count)]
        adds_up = any(abs(latitudes[row] - result) < 0.011 for result in results)
        totals[row] = adds_up or (only_that and bad[row])
        start = row if totals[row] else start
    return totals
