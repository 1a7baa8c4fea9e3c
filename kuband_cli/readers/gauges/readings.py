"""A gauge's table as arrays of time and value, for each of its stations."""

from collections.abc import Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple
from unicodedata import normalize

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.core.bounds import Bounds
from kuband_cli.errors import InputError, notify, quoted
from kuband_cli.readers.gauges import matrices
from kuband_cli.readers.gauges.about import read_about
from kuband_cli.readers.gauges.columns import find_columns
from kuband_cli.readers.gauges.finding import MOST_READINGS, GaugeTable, find_tables
from kuband_cli.readers.gauges.said import GaugeReading
from kuband_cli.readers.gauges.time_columns import NO_YEAR, time_texts
from kuband_cli.readers.gauges.times import Stamps, is_day_number, read_stamps, seconds_of
from kuband_cli.readers.gauges.titles import RAIN, has_word, is_number, year_in
from kuband_cli.readers.lists.cells import is_blank
from kuband_cli.readers.lists.sheet import NumberCell
from kuband_cli.readers.sites import COORDINATES, text_array
from kuband_cli.settings.declarations import SETTINGS
from kuband_cli.settings.kinds import Number
from kuband_cli.settings.numbers import MAYBE_GROUPED, Marks, detect_marks, tidy
from kuband_cli.settings.text import fold, one_line

TRACE = 8888  # BMKG's code for rain too little to measure
_BLOCK_ROWS = 50_000
_TRACE_WORDS = ("t", "tr", "trace", "ttu")
_ANY_NUMBER = Number("rain_mm", "", "rain", "", bounds=Bounds(-1e30, 1e30), units={"mm": 1.0})


class Readings(NamedTuple):
    """One station's readings in one table, as they are written."""

    origin: str
    station: str  # empty if the file names none
    place: Mapping[str, float]
    title: str  # of the rain's column; empty if it has none
    description: str  # what else the file says of that column
    seconds: Array
    values: Array  # NaN where there is none
    is_blank: Array  # the cell is empty or a dash, which may mean dry or missing
    is_monthly: bool
    has_years: bool

    def take(self, rows: Array) -> "Readings":
        return self._replace(
            seconds=self.seconds[rows], values=self.values[rows], is_blank=self.is_blank[rows]
        )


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


def station_key(name: str) -> str:
    """What the spellings of one station's name have in common."""
    return normalize("NFKC", one_line(name)).casefold().rstrip(".")


def _rain_values(column: _Coded, counts: Array, usual_marks: Marks, origin: str) -> Array:
    """The value of each distinct text. One that is no number is missing, and is reported."""
    values = np.full(len(column.texts), np.nan)
    used = {text: code for text, code in column.texts.items() if counts[code]}
    marks = detect_marks((text for text in used if not isinstance(text, NumberCell)), usual_marks)
    unread = {}
    for text, code in used.items():
        if fold(text) in _TRACE_WORDS:
            values[code] = TRACE
        elif not is_blank(text) and fold(text) != "nan":
            own_marks = Marks.POINT if isinstance(text, NumberCell) else marks
            try:
                values[code] = _ANY_NUMBER.read(normalize("NFKC", text), "", own_marks)
            except InputError as error:
                if MAYBE_GROUPED.fullmatch(tidy(text)):
                    raise InputError(f"{origin}: the rain {quoted(text)} {error}") from None
                unread[one_line(text)] = counts[code]
    if unread:
        notify(
            f"{origin}: {sum(unread.values()):,} cells of rain are no numbers, and count as "
            f"missing, such as {quoted(next(iter(unread)))}"
        )
    return values


def _check_width(block: Sequence[list[str]], table: GaugeTable) -> None:
    """A number just past the last title is the other half of one; a remark there is harmless."""
    width = len(table.titles)
    if max(map(len, block)) <= width:
        return
    too_long = [row for row in block if row[width:] and row[width].isdigit()]
    if too_long and not isinstance(too_long[0][width], NumberCell):
        raise InputError(
            f"{table.origin}: {len(too_long):,} rows have more cells than the header; is a "
            "decimal comma also its separator?"
        )


def _filled_down(cells: Sequence[str], latest: str) -> list[str]:
    """A year or a month is often written only where it changes."""
    filled = []
    for cell in cells:
        latest = cell if cell.strip() else latest
        filled.append(latest)
    return filled


def _read_body(table: GaugeTable, roles: Mapping[str, int]) -> tuple[Stamps, dict[str, _Coded]]:
    """Each row's time, and its cells of rain, station and place."""
    coded = {role: _Coded() for role in ("rain_mm", "station", *COORDINATES) if role in roles}
    has_finer_times = bool(roles.keys() & {"day", "dekad"})
    latest = {x: "" for x in ("year", "month") if x in roles and (x == "year" or has_finer_times)}
    width = len(table.titles)
    rows = table.rows
    blocks: list[Stamps] = []
    while block := list(islice(rows, _BLOCK_ROWS)):
        if len(blocks) * _BLOCK_ROWS > MOST_READINGS:
            raise InputError(f"{table.origin} has over {MOST_READINGS:,} readings; split it")
        _check_width(block, table)
        if min(map(len, block)) < width:
            block = [[*row, *[""] * width] for row in block]
        cells = {role: [row[position] for row in block] for role, position in roles.items()}
        for role in latest:
            cells[role] = _filled_down(cells[role], latest[role])
            latest[role] = cells[role][-1]
        blocks.append(read_stamps(time_texts(cells)))
        for role, column in coded.items():
            column.add(cells[role])
    return Stamps._make(np.concatenate(part) for part in zip(*blocks, strict=True)), coded


def _description(table: GaugeTable, column: int) -> str:
    """What stands above the table about the rain's column, which may give its unit."""
    title = table.titles[column]
    lines = [one_line(" ".join(row[:20]))[:200] for row in table.above]
    if title:
        return " ".join(line for line in lines if line.startswith(f"{title} "))
    about_the_rain = [line for line in lines if has_word(line, f"{RAIN}|satuan|units?")]
    return " ".join([table.captions[column], *about_the_rain])


def _by_station(whole: Readings, coded: Mapping[str, _Coded], is_time: Array) -> list[Readings]:
    """The readings of each station that a column names, each with its own place."""
    codes = {role: column.codes[is_time] for role, column in coded.items()}
    names = text_array([whole.station])
    stations: Array = np.zeros(len(whole.seconds), np.int8)
    if "station" in coded:
        spellings: dict[str, str] = {}  # the first way in which each name is written
        named = [spellings.setdefault(station_key(x), one_line(x)) for x in coded["station"].texts]
        names, station_of_text = np.unique(text_array(named), return_inverse=True)
        stations = station_of_text[codes["station"]]
    if len(names) > 1 and names[0] == "":  # a name may stand only on its station's first row
        stations = stations[np.maximum.accumulate(np.arange(len(stations)) * (stations > 0))]

    found = []
    order = np.argsort(stations, kind="stable")
    for rows in np.split(order, np.flatnonzero(np.diff(stations[order])) + 1):
        place = dict(whole.place)
        for key in (key for key in COORDINATES if key in coded):
            text = list(coded[key].texts)[codes[key][rows[0]]]
            if not is_blank(text):
                place[key] = SETTINGS[key].parse(text, f"{whole.origin}: {key}")
        found.append(whole.take(rows)._replace(station=names[stations[rows[0]]], place=place))
    return found


def readings_of(table: GaugeTable, reading: GaugeReading, file_year: str = "") -> list[Readings]:
    """The readings of each station in a table; none if it has no rows."""
    origin = table.origin
    if not any(map(any, table.sample)):
        return []
    about = read_about(table.above, origin)
    year = about.year or year_in(table.sheet) or file_year
    long_table = matrices.as_rows(table, reading.roles, year)
    table = long_table or table
    roles = find_columns(table, reading.roles, was_matrix=long_table is not None)
    stamps, coded = _read_body(table, roles)

    # BMKG's files, which name their station above a Tanggal, always have the day first.
    is_bmkg = bool(about.station) and fold(table.titles[roles.get("time", 0)]) == "tanggal"
    date_order = reading.date_order or ("dmy" if is_bmkg else None)
    seconds, is_time = seconds_of(stamps, date_order, origin)
    if not is_time.any():
        raise InputError(f"{origin} has no row with a date")
    if "time" in roles and any(
        is_day_number("".join(x[roles["time"] :][:1])) for x in table.sample
    ):
        notify(f"{origin}: its times are read as a spreadsheet's days since the end of 1899")

    rain = coded.pop("rain_mm")
    is_wet = np.array([is_number(text) and bool(text.strip("0., ")) for text in rain.texts])
    if undated := int((~is_time & is_wet[rain.codes]).sum()):
        notify(
            f"{origin}: {undated:,} rows have rain but no date that can be read, and are left out"
        )
    codes = rain.codes[is_time]
    counts = np.bincount(codes, minlength=len(rain.texts))
    whole = Readings(
        origin=origin,
        station=about.station,
        place=about.place,
        title=table.titles[roles["rain_mm"]],
        description=_description(table, roles["rain_mm"]),
        seconds=seconds[is_time],
        values=_rain_values(rain, counts, table.marks, origin)[codes],
        is_blank=np.array([not tidy(text[:200]).strip("-") for text in rain.texts])[codes],
        is_monthly=not stamps.day[is_time].any(),
        has_years=bool((stamps.year[is_time] != NO_YEAR).any()),
    )
    return _by_station(whole, coded, is_time)


def read_file(path: Path, reading: GaugeReading) -> list[Readings]:
    """The readings of each station in each of a file's tables."""
    by_sheet = {
        table.sheet: readings_of(table, reading, year_in(path.stem))
        for table in find_tables(path, reading)
    }
    found = [part for parts in by_sheet.values() for part in parts]
    unnamed = [np.unique(part.seconds) for part in found if not part.station]
    if len(unnamed) < 2:
        return found
    # Sheets that follow one another are one station's. Those of the same times are several.
    if len(np.unique(np.concatenate(unnamed))) > 0.8 * sum(map(len, unnamed)):
        return found
    return [
        part._replace(station=part.station or one_line(sheet))
        for sheet, parts in by_sheet.items()
        for part in parts
    ]
