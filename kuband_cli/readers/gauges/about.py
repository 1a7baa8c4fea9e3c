"""What the lines above a gauge's table say of it: the station, its place and the year."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from kuband_cli.errors import InputError, notify
from kuband_cli.readers.gauges.titles import year_in
from kuband_cli.readers.lists.sheet import Rows
from kuband_cli.settings.declarations import SETTINGS
from kuband_cli.settings.text import one_line

_LABELS = {
    "station": "nama stasiun|nama pos(?: hujan)?|station name|station|stasiun",
    "latitude_deg": "lintang|latitude",
    "longitude_deg": "bujur|longitude",
    "altitude_m": "elevasi|elevation",
    "year": "tahun|year",
}
_WHOLE_DATE = re.compile(
    r"\d{1,4}[-/. ](\d\d?|[A-Za-z]{3,9})[-/. ]\d{1,4}|[A-Za-z]{3,9} \d\d?, \d{4}"
)
_CELLS_SEARCHED = 40
_MOST_PARTS = 4  # of a value: degrees, minutes, seconds and a hemisphere


class About(NamedTuple):
    station: str  # empty if none is named
    place: dict[str, float]
    year: str


def _label_of(cell: str) -> tuple[str, str] | None:
    """What a cell labels, and any value that follows its colon."""
    for key, pattern in _LABELS.items():
        if match := re.fullmatch(rf"\W*(?:{pattern})\s*(?::\s*(.*))?", cell, re.IGNORECASE):
            return key, match[1] or ""
    return None


def _value_beside(cells: Sequence[str]) -> list[str]:
    """The cells of the value that comes first. A blank or another label ends it."""
    parts: list[str] = []
    for cell in cells:
        text = cell.removeprefix(":").strip()
        if _label_of(text) or text.endswith(":") or (parts and not text):
            break
        if text:
            parts.append(text)
    return parts[:_MOST_PARTS]


def _labelled_values(rows: Rows) -> Iterator[tuple[str, list[str]]]:
    """Each label with its value, which stands beside it, or under it in a small table."""
    lines = [[one_line(cell[:200]) for cell in row[:_CELLS_SEARCHED]] for row in rows]
    for cells, below in zip(lines, [*lines[1:], []], strict=False):
        labels = {i: label for i, cell in enumerate(cells) if (label := _label_of(cell))}
        is_header = len(labels) > 1 and not re.search(r"[\d:]", "".join(cells))
        for column, (key, own) in labels.items():
            if is_header:
                yield key, [cell for cell in below[column : column + 1] if cell]
            else:
                yield key, _value_beside([own, *cells[column + 1 :]])
        for key in ("latitude_deg", "longitude_deg"):
            in_a_sentence = rf"(?:{_LABELS[key]})[\s:=]+(-?\d+\.\d+)(?=\s+l[ao]|\s*$)"
            if match := re.search(in_a_sentence, " ".join(cells), re.IGNORECASE):
                yield key, [match[1]]


def _figure(key: str, parts: Sequence[str], origin: str) -> float:
    """As many of the parts as make one value; the rest is other text on its line."""
    setting = SETTINGS[key]
    for count in range(len(parts), 1, -1):
        with suppress(InputError):
            return setting.read(" ".join(parts[:count]))
    return setting.parse(parts[0], f"{origin}: {setting.label}")


def stated_year(row: Sequence[str]) -> str:
    """The year of a line such as "Tahun : 2018"; empty for any other."""
    match = re.search(rf"\b(?:{_LABELS['year']})\W*(\d{{4}})\W*$", " ".join(row), re.IGNORECASE)
    return match[1] if match else ""


def read_about(rows: Rows, origin: str) -> About:
    """From lines such as "LINTANG : 1.84"."""
    found: dict[str, list[str]] = {}
    for key, parts in _labelled_values(rows):
        if parts and parts != ["-"]:
            found.setdefault(key, parts)
    place: dict[str, float] = {
        key: _figure(key, found[key], origin)
        for key in ("latitude_deg", "longitude_deg")
        if key in found
    }
    if "altitude_m" in found:
        try:
            place["altitude_m"] = _figure("altitude_m", found["altitude_m"], origin)
        except InputError as error:  # no rain rate depends on it
            notify(f"{error}; it is left out")
    all_text = " ".join(cell[:200] for row in rows for cell in row[:_CELLS_SEARCHED])
    all_text = _WHOLE_DATE.sub("", all_text)  # such as the day on which it was exported
    year = year_in(found.get("year", [all_text])[0])
    return About(found.get("station", [""])[0], place, year)
