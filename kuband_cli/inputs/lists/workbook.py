"""An xlsx workbook's sheet, with each cell as the text that the spreadsheet shows."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

from kuband_cli.errors import InputError, notify, quoted, require_extra
from kuband_cli.inputs.lists.header import find_header
from kuband_cli.inputs.lists.sheet import HEAD_ROWS, LIMIT_MB, NumberCell, Sheet
from kuband_cli.inputs.numbers import Marks
from kuband_cli.inputs.text import fold

_ZERO_PADDED = re.compile("0{2,}")
_LITERALS = re.compile(r'"[^"]*"|\\.')
_EXCEL_ROWS = 2**20


@contextmanager
def _reading(origin: str) -> Iterator[None]:
    """A damaged workbook fails in zipfile, zlib, the XML parser or openpyxl, in any way."""
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        raise InputError(
            f"{origin} is not a readable xlsx workbook ({error}); save it again as .xlsx or CSV"
        ) from None


def read_workbook(data: bytes, origin: str, wanted: str | None) -> Sheet:
    require_extra("xlsx", "openpyxl", f"reading {origin}")
    # Its warnings are about styles and features, which hold no values.
    warnings.filterwarnings("ignore", category=UserWarning, module="openpyxl")
    with _reading(origin):
        parts = zipfile.ZipFile(io.BytesIO(data)).infolist()
        if sum(part.file_size for part in parts) > LIMIT_MB * 2**20:
            raise InputError(f"{origin} unpacks to more than the limit of {LIMIT_MB} MB")
        book = _open(data, values=False)
        title = _named(book, wanted, origin) if wanted else _first_list(book, data, origin)
    origin = f"{origin}, sheet {quoted(title)}" if len(book.worksheets) > 1 else origin
    return Sheet(origin, _rows(book, title, data, origin), Marks.UNKNOWN)


def _open(data: bytes, values: bool) -> Any:
    import openpyxl

    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values)
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some programs state a wrong size
    return book


def _named(book: Any, wanted: str, origin: str) -> str:
    titles = [sheet.title for sheet in book.worksheets]
    spellings = {str(number): title for number, title in enumerate(titles, 1)}
    spellings |= {fold(title): title for title in titles}
    if wanted not in titles and fold(wanted) not in spellings:
        raise InputError(f"{origin} has no sheet {quoted(wanted)}; it has {', '.join(titles)}")
    return wanted if wanted in titles else spellings[fold(wanted)]


def _first_list(book: Any, data: bytes, origin: str) -> str:
    sheets = sorted(book.worksheets, key=lambda sheet: sheet.sheet_state != "visible")
    lists = [
        sheet.title
        for sheet in sheets
        if find_header(list(islice(_rows(book, sheet.title, data, origin), HEAD_ROWS))) is not None
    ]
    if len(lists) > 1:
        notify(
            f"{origin}: reading only the sheet {quoted(lists[0])}; "
            f"--sheet chooses another ({', '.join(lists[1:])})"
        )
    return lists[0] if lists else sheets[0].title


def _rows(book: Any, title: str, data: bytes, origin: str) -> Iterator[list[str]]:
    """A formula gives its saved result; if none was saved it stays text, and is never a blank."""
    results, read = None, 0
    with _reading(origin):
        for number, row in enumerate(islice(book[title].iter_rows(), _EXCEL_ROWS)):
            if any(cell.data_type == "f" for cell in row):
                results = results or _open(data, values=True)[title].iter_rows()
                saved, read = next(islice(results, number - read, None)), number + 1
                row = [
                    formula if result.value is None and result.data_type == "n" else result
                    for formula, result in zip(row, saved, strict=True)
                ]
            yield [_text(cell) for cell in row]


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, datetime.datetime):
        return str(value).removesuffix(" 00:00:00")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(getattr(value, "text", value))
    style = cell.number_format or ""
    if "%" in style and "%" in _LITERALS.sub("", style):
        return f"{value * 100:.15g}%"
    text = str(value) if isinstance(value, int) else f"{value:.15g}"
    padded = text.isdigit() and _ZERO_PADDED.fullmatch(style)
    return NumberCell(text.zfill(len(style)) if padded else text)
