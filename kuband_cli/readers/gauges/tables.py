"""One file of a gauge's readings, as arrays for each station."""

import itertools
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple
from unicodedata import normalize

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.core.bounds import Bounds
from kuband_cli.errors import InputError, notify, quoted
from kuband_cli.readers.gauges import columns as finding
from kuband_cli.readers.gauges.columns import GaugeColumns
from kuband_cli.readers.gauges.times import (
    MONTH_OF,
    Stamps,
    from_day_numbers,
    read_stamps,
    seconds_of,
)
from kuband_cli.readers.lists.cells import is_blank
from kuband_cli.readers.lists.header import Said
from kuband_cli.readers.lists.opening import open_sheet
from kuband_cli.readers.lists.sheet import HEAD_ROWS, NumberCell, Reading, Rows
from kuband_cli.readers.sites import COORDINATES, text_array
from kuband_cli.settings.declarations import SETTINGS
from kuband_cli.settings.kinds import Number
from kuband_cli.settings.numbers import MAYBE_GROUPED, Marks, detect_marks, tidy
from kuband_cli.settings.text import fold, one_line

MOST_READINGS = 12_000_000  # in a file: over twenty years of minutes
TRACE = 8888  # BMKG's code for rain too little to measure
_BLOCK_ROWS = 50_000
_TRACE_WORDS = ("t", "tr", "trace", "ttu")
_ABOUT = re.compile(
    r"\W*(nama stasiun|station name|station|stasiun|lintang|latitude|bujur|longitude|elevasi)"
    r"\s*:\s*(.+)",
    re.IGNORECASE,
)
_ABOUT_KEYS = {
    "lintang": "latitude_deg",
    "latitude": "latitude_deg",
    "bujur": "longitude_deg",
    "longitude": "longitude_deg",
    "elevasi": "altitude_m",
}
_NO_YEAR = 1801  # for twelve totals that belong to no one year
_ANY_NUMBER = Number("rain_mm", "", "rain", "", bounds=Bounds(-1e30, 1e30), units={"mm": 1.0})


class GaugeReading(NamedTuple):
    """What the user says about how to read a gauge's files."""

    sheet: str | None = None
    columns: Sequence[str] = ()
    encoding: str | None = None
    date_order: str | None = None  # "dmy" or "mdy"
    rain_is: str | None = None  # "step", "total" or "rate"
    gaps: str | None = None  # "missing" or "dry"


class Readings(NamedTuple):
    """One station's readings in one file, as they are written."""

    origin: str
    station: str  # empty if the file names none
    place: Mapping[str, float]
    seconds: Array
    values: Array  # NaN where there is none
    mm_per_unit: float
    kind: str | None  # what its title says: "total" or "rate"
    is_monthly: bool
    has_years: bool


def _about(rows: Rows, origin: str) -> tuple[str, dict[str, float]]:
    """The station's name and place, from lines such as "LINTANG : 1.84" above the header."""
    name, place = "", {}
    for row in rows:
        if match := _ABOUT.fullmatch(one_line(" ".join(row[:20]))):
            if key := _ABOUT_KEYS.get(match[1].lower()):
                place[key] = SETTINGS[key].parse(match[2], f"{origin}: {match[1]}")
            else:
                name = match[2]
    return name, place


def _headed(head: Rows, said: Sequence[Said], origin: str) -> tuple[list[str], int]:
    """The titles, and how many rows come before the readings."""
    by_title = [item for item in said if item.position < 0]
    scores = [
        finding.header_score(row) + 9 * bool(by_title and all(x.find(row) for x in by_title))
        for row in head
    ]
    if not any(map(any, head)):
        raise InputError(f"{origin} is empty")
    if max(scores):
        position = scores.index(max(scores))
        return [one_line(title) for title in head[position]], position + 1
    position = [any(row) for row in head].index(True)
    is_data = any(re.match(r"\W*\d", cell) for cell in head[position])
    return (
        ([""] * max(map(len, head)), position)
        if is_data
        else (list(map(one_line, head[position])), position + 1)
    )


def _as_a_list(
    rows: Iterable[list[str]], layout: GaugeColumns
) -> tuple[Iterator[list[str]], GaugeColumns]:
    """A table with a column for each month, as one with a row for each."""
    width = len(layout.titles)
    padded = ([*row, *[""] * width][:width] for row in rows if any(row))
    sums = re.compile(r"\W*(total|jumlah|rata|average|mean|rerata|max|min)", re.IGNORECASE)
    listed = (
        [*row, str(month), row[position]]
        for row in padded
        if not sums.match(row[0]) or len(layout.of) == 0
        for month, position in enumerate(layout.months, 1)
    )
    return listed, GaugeColumns(
        [*layout.titles, "month", "mm"], {**layout.of, "month": width, "rain_mm": width + 1}
    )


def _time_texts(cells: Mapping[str, Sequence[str]]) -> Sequence[str]:
    """Each row's time as one text, whatever columns it is spread over."""
    texts = cells.get("time")
    if texts is None or ("month" in cells and "year" in cells and "day" in cells):
        count = len(cells["month"])
        years, days = cells.get("year", [str(_NO_YEAR)] * count), cells.get("day", [""] * count)
        parts = zip(
            years, (str(MONTH_OF.get(fold(x), x)) for x in cells["month"]), days, strict=True
        )
        texts = [
            "-".join(filter(None, map(str.strip, own))) if own[0].strip() else "" for own in parts
        ]
    if "clock" in cells:
        clocks = (f"{x}:00" if len(x) <= 2 else x for x in map(str.strip, cells["clock"]))
        texts = [f"{day} {clock}" for day, clock in zip(texts, clocks, strict=True)]
    return texts


class _Coded:
    """A column as the position of each cell's text among the distinct ones, which are few."""

    def __init__(self) -> None:
        self.texts: dict[str, int] = {}
        self._blocks: list[Array] = []

    def add(self, cells: Sequence[str]) -> None:
        for text in dict.fromkeys(cells):
            self.texts.setdefault(text, len(self.texts))
        self._blocks.append(np.fromiter(map(self.texts.__getitem__, cells), np.int32, len(cells)))

    @property
    def codes(self) -> Array:
        return np.concatenate(self._blocks)


def _rain_values(column: _Coded, is_time: Array, usual_marks: Marks, origin: str) -> Array:
    """The rain of each row that has a time.

    A cell that is no number is missing, and is reported.
    """
    codes = column.codes[is_time]
    counts, values, unread = (
        np.bincount(codes, minlength=len(column.texts)),
        np.full(len(column.texts), np.nan),
        {},
    )
    used = [(text, code) for text, code in column.texts.items() if counts[code]]
    marks = detect_marks(
        (text for text, _ in used if not isinstance(text, NumberCell)), usual_marks
    )
    for text, code in used:
        if fold(text) in _TRACE_WORDS:
            values[code] = TRACE
        elif not is_blank(text) and fold(text) != "nan":
            try:
                values[code] = _ANY_NUMBER.read(
                    normalize("NFKC", text),
                    "",
                    Marks.POINT if isinstance(text, NumberCell) else marks,
                )
            except InputError as error:
                if MAYBE_GROUPED.fullmatch(tidy(text)):
                    raise InputError(f"{origin}: the rain {quoted(text)} {error}") from None
                unread[one_line(text)] = counts[code]
    if unread:
        notify(
            f"{origin}: {sum(unread.values()):,} cells of rain are no numbers, and count as "
            f"missing, such as {quoted(next(iter(unread)))}"
        )
    return values[codes]


def _twelve_numbers(head: Rows) -> list[list[str]] | None:
    """A file that is just twelve numbers, perhaps under a title, as a table."""
    cells = [cell for row in head for cell in row if cell.strip()]
    numbers = cells[1:] if cells and re.search(r"[^\W\d]", cells[0]) else cells
    if len(numbers) != 12 or not all(re.fullmatch(r"\s*\d+([.,]\d+)?\s*", x) for x in numbers):
        return None
    return [["month", "mm"], *([str(month), cell] for month, cell in enumerate(numbers, 1))]


def read_file(path: Path, reading: GaugeReading) -> list[Readings]:
    """The readings of each station in a file."""
    said = finding.parse_roles(reading.columns)

    def fit(rows: Rows) -> int:
        return max(map(finding.header_score, rows), default=0)

    sheet = open_sheet(str(path), Reading(reading.sheet, encoding=reading.encoding), fit)
    origin, head = sheet.origin, list(islice(sheet.rows, HEAD_ROWS))
    if sheet.lines > MOST_READINGS:
        raise InputError(f"{origin} has more than the limit of {MOST_READINGS:,} rows; split it")
    head = _twelve_numbers(head) or head
    titles, start = _headed(head, said, origin)
    name, place = _about(head[:start], origin)
    layout = finding.find_columns(titles, head[start:], said, origin)
    rows: Iterator[list[str]] = itertools.chain(head[start:], sheet.rows)
    if layout.months:
        rows, layout = _as_a_list(rows, layout)

    coded = {role: _Coded() for role in ("rain_mm", "station", *COORDINATES) if role in layout.of}
    blocks, width, too_long = [], len(layout.titles), 0
    while block := list(islice(rows, _BLOCK_ROWS)):
        too_long += (
            sum(len(row) > width and any(row[width:]) and row[0][:1].isdigit() for row in block)
            if max(map(len, block)) > width
            else 0
        )
        block = block if min(map(len, block)) >= width else [[*row, *[""] * width] for row in block]
        cells = {role: [row[position] for row in block] for role, position in layout.of.items()}
        if layout.has_day_numbers:
            days = from_day_numbers(cells["time"])
            cells["time"] = [x.partition("T")[0] for x in days] if "clock" in cells else days
        blocks.append(read_stamps(_time_texts(cells)))
        for role, column in coded.items():
            column.add(cells[role])
    if too_long:
        raise InputError(
            f"{origin}: {too_long:,} rows have more cells than the header; is a decimal comma also "
            "its separator?"
        )
    if not blocks:
        raise InputError(f"{origin} has a header but no readings")
    stamps = Stamps._make(np.concatenate(part) for part in zip(*blocks, strict=True))
    is_bmkg = bool(name) and fold(layout.titles[layout.of.get("time", 0)]) == "tanggal"
    seconds, is_time = seconds_of(
        stamps, reading.date_order or ("dmy" if is_bmkg else None), origin
    )
    if not is_time.any():
        raise InputError(f"{origin} has no row with a date")
    has_number = np.array([bool(re.match(r"\s*-?[\d.,]+\s*$", x)) for x in coded["rain_mm"].texts])
    if undated := int((~is_time & has_number[coded["rain_mm"].codes]).sum()):
        notify(
            f"{origin}: {undated:,} rows have rain but no date that can be read, and are left out"
        )

    whole = Readings(
        origin=origin,
        station=name,
        place=place,
        seconds=seconds[is_time],
        values=_rain_values(coded["rain_mm"], is_time, sheet.marks, origin),
        mm_per_unit=layout.mm_per_unit,
        kind=layout.kind,
        is_monthly=not stamps.day[is_time].any(),
        has_years=bool((stamps.year[is_time] != _NO_YEAR).any()),
    )
    if layout.has_day_numbers:
        notify(f"{origin}: its times are read as a spreadsheet's days since the end of 1899")
    if not is_bmkg and layout.rain_title not in ("rain_mm", "mm", "months"):
        notify(f"{origin}: read {quoted(layout.rain_title or 'the other column')} as the rain")
    return _by_station(
        whole,
        {role: (list(x.texts), x.codes[is_time]) for role, x in coded.items() if role != "rain_mm"},
    )


def station_key(name: str) -> str:
    """What the spellings of one station's name have in common."""
    return normalize("NFKC", one_line(name)).casefold().rstrip(".")


def _by_station(whole: Readings, columns: Mapping[str, tuple[list[str], Array]]) -> list[Readings]:
    """`columns` has the distinct texts, and each row's, of the station and of its coordinates."""
    texts, codes = columns.get("station", ([whole.station], np.zeros(len(whole.seconds), np.int8)))
    spellings: dict[str, str] = {}  # the first way in which each name is written
    named = [spellings.setdefault(station_key(text), one_line(text)) for text in texts]
    names, station_of = np.unique(text_array(named), return_inverse=True)
    stations, found = station_of[codes], []
    if len(names) > 1 and names[0] == "":  # a name may stand only on its station's first row
        stations = stations[np.maximum.accumulate(np.arange(len(stations)) * (stations > 0))]
    order = np.argsort(stations, kind="stable")
    for rows in np.split(order, np.flatnonzero(np.diff(stations[order])) + 1):
        place = dict(whole.place)
        for key in columns.keys() & set(COORDINATES):
            own_texts, own_codes = columns[key]
            if not is_blank(text := own_texts[own_codes[rows[0]]]):
                place[key] = SETTINGS[key].parse(text, f"{whole.origin}: {key}")
        found.append(
            whole._replace(
                station=names[stations[rows[0]]],
                place=place,
                seconds=whole.seconds[rows],
                values=whole.values[rows],
            )
        )
    return found
