"""Find the table in a gauge's file: its sheets, its header of one or several rows, and its body."""

import itertools
import re
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from kuband_cli.errors import InputError, notify, quoted
from kuband_cli.readers.gauges import titles as naming
from kuband_cli.readers.gauges.said import GaugeReading
from kuband_cli.readers.gauges.titles import RAIN, ROLE_WORDS, has_word, is_number, month_of
from kuband_cli.readers.lists.header import Said
from kuband_cli.readers.lists.opening import open_sheet
from kuband_cli.readers.lists.sheet import HEAD_ROWS, MOST_COLUMNS, Reading, Rows, Sheet
from kuband_cli.settings.numbers import Marks
from kuband_cli.settings.text import fold, one_line

MOST_READINGS = 12_000_000  # in a file: over twenty years of minutes
_LEAST_MONTHS_ACROSS = 3
_MOST_HEADER_ROWS = 4
_TITLES_SEARCHED = 60
_TIME_WORDS = "|".join(ROLE_WORDS[role] for role in ("time", "month", "year", "day_of_year"))
_TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".dat", ".json", ".xlsx", ".xlsm", ".xls", ".ods")


class GaugeTable(NamedTuple):
    """One table, as it is written."""

    origin: str  # for messages
    sheet: str  # its title in a workbook
    above: Rows  # the rows before the header
    titles: list[str]
    captions: list[str]  # for each column: the title that spans it, if any
    sample: Rows  # the first rows of the body
    rest: Iterator[list[str]]
    marks: Marks

    @property
    def rows(self) -> Iterator[list[str]]:
        """The whole body, which can be read once."""
        return itertools.chain(map(list, self.sample), self.rest)


def files_in(paths: Sequence[Path]) -> list[Path]:
    """The files, with each folder replaced by the tables in it."""
    found = []
    for path in paths:
        if not path.is_dir():
            found.append(path)
            continue
        # A dot marks a hidden file, and ~$ the lock of a workbook that is open.
        inside = sorted(x for x in path.iterdir() if not x.name.startswith((".", "~$")))
        tables = [x for x in inside if x.is_file() and x.suffix.lower() in _TABLE_SUFFIXES]
        if not tables:
            raise InputError(f"the folder {path} has no file of {', '.join(_TABLE_SUFFIXES)}")
        if others := [one_line(x.name) for x in inside if x not in tables]:
            notify(f"{path}: only tables are read, and not {', '.join(others[:5])}")
        found += tables
    return list(dict.fromkeys(found))


def header_score(row: Sequence[str]) -> int:
    """How much a row looks like a gauge's header; 0 if not at all."""
    titles = [cell for cell in row[:_TITLES_SEARCHED] if cell.strip()]
    is_label_and_value = any(cell.strip().startswith(":") for cell in titles)
    if len(titles) < 2 or is_label_and_value:
        return 0
    months = {month_of(title.split()[0]) for title in titles} - {None}
    if len(months) >= _LEAST_MONTHS_ACROSS:
        return 3
    has_time = any(has_word(title, _TIME_WORDS) for title in titles)
    has_rain = any(has_word(title, f"{RAIN}|mm") for title in titles)
    return has_time + has_rain


def _fit(rows: Rows) -> int:
    return max(map(header_score, rows), default=0)


def _bare_totals(head: Rows) -> list[list[str]] | None:
    """A file of numbers alone as a table: twelve totals, or months beside their totals."""
    rows = [cells for row in head if (cells := [cell for cell in row if cell.strip()])]
    if rows and len(rows[0]) == 1 and not is_number(rows[0][0]):
        rows = rows[1:]  # a title
    if not rows or not all(is_number(cell) for row in rows for cell in row):
        return None
    firsts = [row[0].strip() for row in rows]
    are_months = all(x.isdigit() and 1 <= int(x) <= 12 for x in firsts)
    if are_months and len(set(firsts)) == len(rows) and all(len(row) == 2 for row in rows):
        return [["month", ""], *rows]
    numbers = [cell for row in rows for cell in row]
    if len(numbers) != 12:
        return None
    return [["month", ""], *([str(month), cell] for month, cell in enumerate(numbers, 1))]


def _header_row(head: Rows, said: Sequence[Said]) -> int | None:
    """The position of the header's main row; None if the table begins with its readings."""
    by_title = [item for item in said if item.position < 0]
    for position, row in enumerate(head if by_title else ()):
        if all(item.find(row) for item in by_title):
            return position
    scores = [header_score(row) for row in head]
    if max(scores):
        return scores.index(max(scores))
    position = [any(row) for row in head].index(True)
    first = next(cell for cell in head[position] if cell)
    begins_with_a_time = re.match(r"\W*\d", first) or month_of(first)
    return None if begins_with_a_time else position


def _continues_the_header(row: Sequence[str], titles: Sequence[str]) -> bool:
    """A row of units, of years or days under one title, or a rule."""
    # A cell that is merged down the header repeats its title.
    own = [cell for cell, title in zip(row, titles, strict=False) if cell.strip() and cell != title]
    if not own:
        return False
    numbers = [cell.strip("()[] ") for cell in own]
    has_no_label = not row[0].strip() or row[0] == titles[0]
    if len(own) > 2 and numbers == [str(n + 1) for n in range(len(own))]:
        return has_no_label or len(own) == len(titles)
    if has_no_label and all(x == naming.year_in(x) for x in numbers):
        return True
    is_a_label_alone = len(own) == 1 and not has_no_label and any(map(str.isalpha, own[0]))
    has_a_reading = any(re.match(r"\W*\d", cell) or month_of(cell) for cell in own)
    return not (is_a_label_alone or has_a_reading)


def _spread(row: Sequence[str], width: int) -> list[str]:
    """Each cell also over the blank ones to its right, as a merged title is."""
    cells = [*map(one_line, row), *[""] * width][:width]
    for column in range(1, width):
        cells[column] = cells[column] or cells[column - 1]
    return cells


def _whole_header(head: Rows, position: int) -> tuple[list[str], list[str], int]:
    """The titles, their captions, and the position of the first row of the body."""
    width = max(len(row) for row in head[position : position + 2])
    titles = [*map(one_line, head[position]), *[""] * width][:width]
    above = head[position - 1] if position else []
    captions = _spread(above, width)
    if sum(map(bool, above)) > 1:
        for column, cell in enumerate(above[:width]):
            titles[column] = titles[column] or one_line(cell)

    start = position + 1
    for row in head[start : position + _MOST_HEADER_ROWS]:
        if not _continues_the_header(row, titles):
            break
        start += 1
        spanning = _spread(titles, width)
        numbers_the_columns = one_line(row[0]).strip("()[]") == "1"
        for column, cell in enumerate(map(one_line, row[:width])):
            if numbers_the_columns or cell == titles[column] or not cell.strip("-=_ "):
                continue
            if is_number(cell):
                captions[column] = spanning[column]
                titles[column] = cell
            elif month_of(spanning[column]):  # its thirds stand under it
                titles[column] = f"{spanning[column]} {cell}"
            else:
                titles[column] = f"{titles[column]} ({cell.strip('()[]')})".strip()
    while len(titles) > len(head[position]) and not titles[-1]:
        titles.pop()
    return titles, captions[: len(titles)], start


def table_in(sheet: Sheet, said: Sequence[Said] = ()) -> GaugeTable:
    """The table of one sheet."""
    head = list(islice(sheet.rows, HEAD_ROWS))
    if sheet.lines > MOST_READINGS:
        raise InputError(
            f"{sheet.origin} has more than the limit of {MOST_READINGS:,} rows; split it"
        )
    if not any(map(any, head)):
        raise InputError(f"{sheet.origin} is empty")
    if max(map(len, head)) > MOST_COLUMNS:
        raise InputError(f"{sheet.origin} has more than the limit of {MOST_COLUMNS:,} columns")
    head = _bare_totals(head) or head
    position = _header_row(head, said)
    if position is None:
        position = start = 0
        titles = captions = [""] * max(map(len, head))
    else:
        titles, captions, start = _whole_header(head, position)
    return GaugeTable(
        origin=sheet.origin,
        sheet=sheet.title,
        above=head[:position],
        titles=titles,
        captions=captions,
        sample=head[start:],
        rest=sheet.rows,
        marks=sheet.marks,
    )


def _layout(table: GaugeTable) -> list[str]:
    """What the tables of one kind have in common, whatever their years."""
    return [re.sub(r"\d{4}", "", fold(title)) for title in table.titles if title]


def find_tables(path: Path, reading: GaugeReading) -> list[GaugeTable]:
    """A file's table; for a workbook, that of every sheet which is laid out like the first."""

    def opened(title: str | None) -> Sheet:
        how = Reading(title, encoding=reading.encoding, reads_every_sheet=True)
        return open_sheet(str(path), how, _fit)

    first = opened(reading.sheet)
    tables = [table_in(first, reading.roles)]
    for title in first.others:
        table = table_in(opened(title), reading.roles)
        if _layout(table) == _layout(tables[0]):
            tables.append(table)
        else:
            notify(f"{path}: the sheet {quoted(title)} is of another kind; --sheet chooses it")
    return tables
