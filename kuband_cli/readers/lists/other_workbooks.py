"""OpenDocument spreadsheets and old .xls workbooks, by python-calamine."""

import datetime
import functools
import html
import io
import re
from collections import defaultdict
from functools import partial

from kuband_cli.errors import InputError, notify, quoted, require_extra
from kuband_cli.readers.files import ZIP, damage_named
from kuband_cli.readers.lists.number_formats import shown_time
from kuband_cli.readers.lists.sheet import Fit, Sheet, cell_of
from kuband_cli.readers.lists.workbook import choose_sheet, filled_down, open_archive, rewritten
from kuband_cli.settings.numbers import Marks

MOST_CELLS = 20_000_000  # such a sheet is held in memory whole
_ODS_TAG = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)(\s[^>]*)?>")
_ODS_REPEATS = re.compile(rb'number-(?:rows|columns)-repeated="(\d{1,18})"')
_ODS_NUMBER = re.compile(
    rb'(<table:table-cell [^>]*?)office:value-type="(float|percentage)"([^>]*?) '
    rb'office:value="([^"]+)"'
    rb"([^>]*>\s*<text:p>([^<]*)</text:p>)"
)
_AROUND_DIGITS = re.compile(r"([^\d]*?)-?\d[\d.,]*([^\d]*)")
# Records of an .xls: a number format with a percent sign or a text, and a cell's style.
_XLS_FORMAT = re.compile(
    rb'\x1e\x04.\x00([\xa4-\xff]\x00).\x00[\x00\x01][ -~\x00]{0,40}?[%"]', re.DOTALL
)
_XLS_STYLE = re.compile(rb"\xe0\x00\x14\x00..(..)[\x00-\x03\x08-\x0b]", re.DOTALL)
_XLS_PERCENTAGES = {b"\x09\x00", b"\x0a\x00"}


def read_other_workbook(data: bytes, origin: str, wanted: str | None, fit: Fit) -> Sheet:
    """The wanted sheet, or the first that fits."""
    require_extra("sheets", "python_calamine", f"reading {origin}")
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    cure = "if it has a password, save it without; else save it again as .xlsx or CSV"
    with damage_named(origin, "workbook", cure):
        if data.startswith(ZIP):
            data = rewritten(open_archive(data, origin), partial(_checked_ods_part, origin))
        else:
            _warn_of_xls_formats(data, origin)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))

        @functools.cache
        def rows_of(title: str) -> list[list[str]]:
            sheet = book.get_sheet_by_name(title)
            last_row, last_column = sheet.end or (0, 0)
            _check_cells((last_row + 1) * (last_column + 1), origin)
            return [list(map(_text, row)) for row in sheet.to_python(skip_empty_area=False)]

        visible = {x.name: x.visible == SheetVisibleEnum.Visible for x in book.sheets_metadata}
        title = choose_sheet(visible, wanted, lambda title: iter(rows_of(title)), fit, origin)
        rows = rows_of(title)
        merged: dict[int, dict[int, int]] = defaultdict(dict)
        for (row, column), (last_row, _) in book.get_sheet_by_name(title).merged_cell_ranges or ():
            merged[row + 1][column] = last_row + 1
    origin = f"{origin}, sheet {quoted(title)}" if len(visible) > 1 else origin
    return Sheet(origin, filled_down(iter(rows), merged), Marks.UNKNOWN, lines=len(rows))


def _text(value: object) -> str:
    if isinstance(value, datetime.time | datetime.timedelta):
        return shown_time(value, "")
    return cell_of(int(value) if isinstance(value, float) and value.is_integer() else value)


def _check_cells(count: int, origin: str) -> None:
    if count > MOST_CELLS:
        raise InputError(
            f"{origin} has more than the limit of {MOST_CELLS:,} cells; save it as CSV"
        )


def _checked_ods_part(origin: str, name: str, part: bytes) -> bytes:
    if name != "content.xml":
        return part
    # A few bytes can repeat a cell millions of times, so count before anything is unpacked.
    rows = columns = height = width = earlier = 0
    for tag in _ODS_TAG.finditer(part):
        kind, attributes = tag[1], tag[2] or b""
        stated = _ODS_REPEATS.search(attributes)
        repeats = int(stated[1]) if stated else 1
        if kind == b"table":
            earlier, rows, height, width = earlier + height * width, 0, 0, 0
        elif kind == b"table-row":
            rows, columns = rows + repeats, 0
        else:
            columns += repeats
            if b"value" in attributes or b"formula" in attributes:
                height, width = rows, max(width, columns)
    _check_cells(earlier + height * width, origin)
    return _ODS_NUMBER.sub(_as_shown, part)


def _as_shown(cell: re.Match[bytes]) -> bytes:
    """A number that is shown with a unit or a percent sign becomes text that has it too."""
    opening, kind, between, value, closing, shown = cell.groups()
    around = _AROUND_DIGITS.fullmatch(shown.decode())
    if not around or not re.search(r"[^\W\d]|%", around[2]):
        return cell[0]
    number = f"{float(value) * (100 if kind == b'percentage' else 1):.10f}"
    text = html.escape(f"{number.rstrip('0').rstrip('.')}{around[2]}").encode()
    if re.search(rb"\.\d{3}\D", text):  # one more digit, so that the point is plainly decimal
        text = re.sub(rb"(\.\d{3})", rb"\g<1>0", text, count=1)
    return (
        opening
        + b'office:value-type="string" office:string-value="'
        + text
        + b'"'
        + between
        + closing
    )


def _warn_of_xls_formats(data: bytes, origin: str) -> None:
    if set(_XLS_STYLE.findall(data)) & (_XLS_PERCENTAGES | set(_XLS_FORMAT.findall(data))):
        notify(
            f"{origin} shows some numbers with a percent sign or a unit, which an .xls does not "
            "pass on: 0.3% is read as 0.003; if kuband uses such a column, save it as .xlsx"
        )
