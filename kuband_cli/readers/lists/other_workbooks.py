"""OpenDocument spreadsheets and old .xls workbooks, by python-calamine."""

import datetime
import functools
import io
import re
from collections import defaultdict

from kuband_cli.errors import notify, quoted, require_extra
from kuband_cli.readers.files import ZIP, damage_named
from kuband_cli.readers.lists import ods
from kuband_cli.readers.lists.number_formats import shown_time
from kuband_cli.readers.lists.ods import Merged
from kuband_cli.readers.lists.sheet import Fit, Reading, Sheet, cell_of
from kuband_cli.readers.lists.workbook import choose_sheet, filled_down, open_archive, rewritten
from kuband_cli.settings.numbers import Marks

_DURATION = re.compile(r"PT(\d{1,4})H(\d\d?)M(\d\d?)(?:\.\d+)?S")
# Records of an .xls: a number format with a percent sign or a text, and a cell's style.
_XLS_FORMAT = re.compile(
    rb'\x1e\x04.\x00([\xa4-\xff]\x00).\x00[\x00\x01][ -~\x00]{0,40}?[%"]', re.DOTALL
)
_XLS_STYLE = re.compile(rb"\xe0\x00\x14\x00..(..)[\x00-\x03\x08-\x0b]", re.DOTALL)
_XLS_PERCENTAGES = {b"\x09\x00", b"\x0a\x00"}


def read_other_workbook(data: bytes, origin: str, reading: Reading, fit: Fit) -> Sheet:
    """The wanted sheet, or the first that fits."""
    require_extra("sheets", "python_calamine", f"reading {origin}")
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    cure = "if it has a password, save it without; else save it again as .xlsx or CSV"
    with damage_named(origin, "workbook", cure):
        merged_by_sheet: list[Merged] = []
        if data.startswith(ZIP):
            archive = open_archive(data, origin)
            merged_by_sheet = ods.survey(archive.read("content.xml"), origin)
            data = rewritten(archive, ods.as_shown)
        else:
            _warn_of_xls_formats(data, origin)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))

        @functools.cache
        def rows_of(title: str) -> list[list[str]]:
            sheet = book.get_sheet_by_name(title)
            last_row, last_column = sheet.end or (0, 0)
            ods.check_cells((last_row + 1) * (last_column + 1), origin)
            return [list(map(_text, row)) for row in sheet.to_python(skip_empty_area=False)]

        visible = {x.name: x.visible == SheetVisibleEnum.Visible for x in book.sheets_metadata}
        title, others = choose_sheet(visible, reading, lambda x: iter(rows_of(x)), fit, origin)
        rows = rows_of(title)
        merged: Merged = defaultdict(dict)
        if merged_by_sheet:  # calamine gives the merged cells of an .xls only
            merged = merged_by_sheet[list(visible).index(title)]
        for (row, column), (last_row, _) in book.get_sheet_by_name(title).merged_cell_ranges or ():
            merged[row + 1][column] = last_row + 1
    origin = f"{origin}, sheet {quoted(title)}" if len(visible) > 1 else origin
    filled = filled_down(iter(rows), merged)
    return Sheet(origin, filled, Marks.UNKNOWN, len(rows), title=title, others=others)


def _text(value: object) -> str:
    if isinstance(value, datetime.time | datetime.timedelta):
        return shown_time(value, "")
    if isinstance(value, str) and (parts := _DURATION.fullmatch(value)):
        return "{:0>2}:{:0>2}:{:0>2}".format(*parts.groups())  # calamine leaves 24:00 as written
    return cell_of(int(value) if isinstance(value, float) and value.is_integer() else value)


def _warn_of_xls_formats(data: bytes, origin: str) -> None:
    if set(_XLS_STYLE.findall(data)) & (_XLS_PERCENTAGES | set(_XLS_FORMAT.findall(data))):
        notify(
            f"{origin} shows some numbers with a percent sign or a unit, which an .xls does not "
            "pass on: 0.3% is read as 0.003; if kuband uses such a column, save it as .xlsx"
        )
