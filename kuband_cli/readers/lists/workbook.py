"""An xlsx workbook's sheet, with each cell as the text that the spreadsheet shows."""

import datetime
import io
import re
import zipfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

from kuband_cli.errors import InputError, notify, quoted, require_extra
from kuband_cli.readers.files import damage_named
from kuband_cli.readers.lists.number_formats import shown_number, shown_time
from kuband_cli.readers.lists.sheet import (
    DECISIVE,
    HEAD_ROWS,
    LIMIT_MB,
    Fit,
    FormulaCell,
    Reading,
    Sheet,
)
from kuband_cli.settings.numbers import Marks
from kuband_cli.settings.text import fold

_MERGED = re.compile(rb'<(?:\w+:)?mergeCell [^>]*ref="([A-Z]{1,3})(\d{1,7}):[A-Z]+(\d{1,7})"')
_HIDDEN = re.compile(rb'<(?:\w+:)?row (?=[^>]*hidden="(?:1|true)")[^>]*?\br="(\d+)"')
_NEVER_COMPUTED = re.compile(rb'fullCalcOnLoad="(1|true)"')
_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")

_EXCEL_ROWS = 2**20


def _reading(origin: str) -> AbstractContextManager[None]:
    return damage_named(origin, "xlsx workbook", "save it again as .xlsx or CSV")


def open_archive(data: bytes, origin: str) -> zipfile.ZipFile:
    """A workbook's zip, unless it would unpack beyond the limit."""
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(part.file_size for part in archive.infolist()) > LIMIT_MB * 2**20:
        raise InputError(f"{origin} unpacks to more than the limit of {LIMIT_MB} MB")
    return archive


def rewritten(archive: zipfile.ZipFile, change: Callable[[str, bytes], bytes]) -> bytes:
    """The archive again, with each part changed by its name and its bytes."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy:
        for name in dict.fromkeys(archive.namelist()):
            copy.writestr(name, change(name, archive.read(name)))
    return packed.getvalue()


def _transitional(name: str, part: bytes) -> bytes:
    """A Strict workbook differs from the usual kind in its namespaces, which openpyxl needs."""
    return _STRICT.sub(rb"http://schemas.openxmlformats.org/\1/2006/", part)


class _Book(NamedTuple):
    formulas: Any  # as openpyxl reads it, without their results
    data: bytes
    origin: str
    stale: bool  # its writer computes nothing, and may have put a zero for each result


def read_workbook(data: bytes, origin: str, reading: Reading, fit: Fit) -> Sheet:
    """The wanted sheet of an xlsx file, or the first that fits."""
    require_extra("xlsx", "openpyxl", f"reading {origin}")
    with _reading(origin):
        archive = open_archive(data, origin)
        about = [archive.read(name) for name in archive.namelist() if name.endswith("book.xml")]
        if any(map(_STRICT.search, about)):
            data = rewritten(archive, _transitional)
        stale = any(map(_NEVER_COMPUTED.search, about))
        book = _Book(_open(data, values=False), data, origin, stale)
        visible = {
            sheet.title: sheet.sheet_state == "visible" for sheet in book.formulas.worksheets
        }
        title, others = choose_sheet(visible, reading, partial(_rows, book), fit, origin)
        merged, hidden = _merged_and_hidden(book.formulas[title])
    origin = f"{origin}, sheet {quoted(title)}" if len(book.formulas.worksheets) > 1 else origin
    rows = filled_down(_rows(book._replace(origin=origin), title), merged)
    return Sheet(
        origin, _telling_of(hidden, rows, origin), Marks.UNKNOWN, title=title, others=others
    )


def _open(data: bytes, values: bool) -> Any:
    import openpyxl

    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values)
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some programs state a wrong size
    return book


def _named(titles: Sequence[str], wanted: str, origin: str) -> str:
    spellings = {str(number): title for number, title in enumerate(titles, 1)}
    spellings |= {fold(title): title for title in titles}
    if wanted not in titles and fold(wanted) not in spellings:
        raise InputError(f"{origin} has no sheet {quoted(wanted)}; it has {', '.join(titles)}")
    return wanted if wanted in titles else spellings[fold(wanted)]


def choose_sheet(
    visible: Mapping[str, bool],
    reading: Reading,
    rows_of: Callable[[str], Iterator[list[str]]],
    fit: Fit,
    origin: str,
) -> tuple[str, list[str]]:
    """The title of the wanted sheet; else of the first that fits, and of the others that do.

    Hidden sheets come last.
    """
    if reading.sheet:
        return _named(list(visible), reading.sheet, origin), []
    titles = sorted(visible, key=lambda title: not visible[title])
    fits = {title: fit(list(islice(rows_of(title), HEAD_ROWS))) for title in titles}
    decisive = [title for title in titles if fits[title] >= DECISIVE]
    first, *others = decisive[:1] or [title for title in titles if fits[title]] or titles[:1]
    if others and not reading.reads_every_sheet:
        notify(
            f"{origin}: reading only the sheet {quoted(first)}; "
            f"--sheet chooses another ({', '.join(others)})"
        )
    return first, others


def _merged_and_hidden(sheet: Any) -> tuple[dict[int, dict[int, int]], set[int]]:
    """For each row and column where a merged cell begins, its last row; and the hidden rows.

    openpyxl gives neither unless it holds the whole sheet in memory.
    """
    from openpyxl.utils import column_index_from_string

    merged: dict[int, dict[int, int]] = {}
    hidden: set[int] = set()
    with sheet.parent._archive.open(sheet._worksheet_path) as xml:
        text = b""
        while chunk := xml.read(2**20):
            text = text[-1000:] + chunk
            if b"hidden=" in text:
                hidden.update(map(int, _HIDDEN.findall(text)))
            for letters, first, last in _MERGED.findall(text) if b"mergeCell" in text else ():
                column = column_index_from_string(letters.decode()) - 1
                merged.setdefault(int(first), {})[column] = int(last)
    return merged, hidden


def filled_down(
    rows: Iterator[list[str]], merged: dict[int, dict[int, int]]
) -> Iterator[list[str]]:
    """A cell that is merged down several rows is in each of them that has anything of its own."""
    spans: dict[int, tuple[int, str]] = {}
    for number, row in enumerate(rows, 1):
        spans = {column: span for column, span in spans.items() if span[0] >= number}
        for column, (_, text) in spans.items() if any(row) else ():
            row += [""] * (column + 1 - len(row))
            row[column] = text
        for column, last in merged.get(number, {}).items():
            if column < len(row):
                spans[column] = last, row[column]
        yield row


def _telling_of(hidden: set[int], rows: Iterator[list[str]], origin: str) -> Iterator[list[str]]:
    filled = []
    for number, row in enumerate(rows, 1):
        if number in hidden and any(row):
            filled.append(number)
        yield row
    if filled:
        listed = ", ".join(map(str, filled[:5])) + ", ..." * (len(filled) > 5)
        notify(f"{origin}: hidden rows are included, {len(filled):,} in all (row {listed})")


def _rows(book: _Book, title: str) -> Iterator[list[str]]:
    """A formula gives its saved result; if none was saved it stays text, and is never a blank."""
    results = None
    read = 0
    with _reading(book.origin):
        for number, row in enumerate(islice(book.formulas[title].iter_rows(), _EXCEL_ROWS)):
            if all(cell.data_type != "f" for cell in row):
                yield [_text(cell) for cell in row]
                continue
            results = results or _open(book.data, values=True)[title].iter_rows()
            saved = next(islice(results, number - read, None))
            read = number + 1
            yield [_result(*cells, book.stale) for cells in zip(row, saved, strict=True)]


def _result(formula: Any, saved: Any, stale: bool) -> str:
    absent = saved.data_type == "n" and (saved.value is None or (stale and saved.value == 0))
    if formula.data_type == "f" and absent:
        return FormulaCell(_text(formula))
    return _text(saved)


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, datetime.datetime | datetime.time | datetime.timedelta):
        return shown_time(value, cell.number_format or "")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(getattr(value, "text", value))
    return shown_number(value, cell.number_format or "General")
