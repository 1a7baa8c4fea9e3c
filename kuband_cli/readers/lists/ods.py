"""What calamine does not do for an OpenDocument sheet: limits, merged cells and shown units."""

import html
import re
from collections import defaultdict
from typing import TypeAlias

from kuband_cli.errors import InputError

MOST_CELLS = 20_000_000  # such a sheet is held in memory whole
MOST_REPEATED_CELLS = 1_000_000
MOST_REPEATED_BYTES = 2**26

Merged: TypeAlias = dict[int, dict[int, int]]  # a merged cell's last row, by its row and column

_TAG = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)(\s[^>]*)?>")
_COUNT = rb"""\s*=\s*["']\s*\+?0*(\d{1,18})"""
_REPEATS = re.compile(rb"number-(?:rows|columns)-repeated" + _COUNT)
_ROWS_SPANNED = re.compile(rb"number-rows-spanned" + _COUNT)
_SPACES = re.compile(rb"text:c" + _COUNT)
_NUMBER = re.compile(
    rb'(<table:table-cell [^>]*?)office:value-type="(float|percentage)"([^>]*?) '
    rb'office:value="([^"]+)"'
    rb"([^>]*>\s*<text:p>([^<]*)</text:p>)"
)
_AROUND_DIGITS = re.compile(r"([^\d]*?)-?\d[\d.,]*([^\d]*)")


def check_cells(count: int, origin: str) -> None:
    if count > MOST_CELLS:
        raise InputError(
            f"{origin} has more than the limit of {MOST_CELLS:,} cells; save it as CSV"
        )


def _count(pattern: re.Pattern[bytes], attributes: bytes) -> int:
    stated = pattern.search(attributes)
    return int(stated[1]) if stated else 1


def survey(content: bytes, origin: str) -> list[Merged]:
    """Each sheet's merged cells. A file that would unpack beyond the limits is refused.

    A few bytes can repeat a cell millions of times, so they are counted before calamine sees them.
    """
    merged: list[Merged] = []
    earlier_cells = height = width = 0
    row = column = 0
    row_repeats = 1
    repeated_cells = repeated_bytes = 0
    for tag in _TAG.finditer(content):
        attributes = tag[2] or b""
        repeats = _count(_REPEATS, attributes)
        if tag[1] == b"table":
            merged.append(defaultdict(dict))
            earlier_cells += height * width
            row = height = width = 0
        elif tag[1] == b"table-row":
            row += repeats
            row_repeats = repeats
            column = 0
        else:
            if (spanned := _count(_ROWS_SPANNED, attributes)) > 1:
                merged[-1][row][column] = row + spanned - 1
            column += repeats
            if b"value" in attributes or b"formula" in attributes:
                height = row
                width = max(width, column)
                following = _TAG.search(content, tag.end())
                cell = content[tag.start() : following.start() if following else None]
                spaces = sum(map(int, _SPACES.findall(cell)))
                copies = repeats * row_repeats
                repeated_cells += copies - 1
                repeated_bytes += (copies - 1) * len(cell) + copies * spaces

    check_cells(earlier_cells + height * width, origin)
    if repeated_cells > MOST_REPEATED_CELLS or repeated_bytes > MOST_REPEATED_BYTES:
        raise InputError(
            f"{origin} repeats its cells beyond the limit of {MOST_REPEATED_CELLS:,} copies, or "
            f"{MOST_REPEATED_BYTES // 2**20} MB; save it as CSV"
        )
    return merged


def as_shown(name: str, part: bytes) -> bytes:
    """A part of the file, in which a number that is shown with a unit is text that has it too."""
    return _NUMBER.sub(_with_its_unit, part) if name == "content.xml" else part


def _with_its_unit(cell: re.Match[bytes]) -> bytes:
    opening, kind, between, value, closing, shown = cell.groups()
    around = _AROUND_DIGITS.fullmatch(shown.decode())
    if not around or not re.search(r"[^\W\d]|%", around[2]):
        return cell[0]
    number = f"{float(value) * (100 if kind == b'percentage' else 1):.10f}"
    text = html.escape(f"{number.rstrip('0').rstrip('.')}{around[2]}").encode()
    if re.search(rb"\.\d{3}\D", text):  # one more digit, so that the point is plainly decimal
        text = re.sub(rb"(\.\d{3})", rb"\g<1>0", text, count=1)
    as_text = b'office:value-type="string" office:string-value="%s"' % text
    return opening + as_text + between + closing
