"""An xlsx workbook: the rows as real numbers, and a sheet that says how they were made."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import Any, BinaryIO

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from kuband_cli import __version__
from kuband_cli.core.arrays import Array
from kuband_cli.errors import notify, quoted
from kuband_cli.output.assumptions import assumptions
from kuband_cli.output.columns import column
from kuband_cli.output.rows import exported
from kuband_cli.output.table import Table
from kuband_cli.readers import maps
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.settings.declarations import SETTINGS

_WIDEST = 60
_LONGEST_TEXT = 32_767
_LEFT = Alignment("left", indent=1)
_RIGHT = Alignment("right", indent=2)  # clear of the filter's button
_EDITIONS = (
    ("Rain, scintillation, XPD, total attenuation, sky noise", "ITU-R P.618-14"),
    ("Specific attenuation of rain", "ITU-R P.838-3"),
    ("Gas", "ITU-R P.676-13, with the oxygen height of P.676-12"),
    ("Cloud", "ITU-R P.840-9"),
    ("Surface air", "ITU-R P.835 and P.453-14"),
    ("S4", "ITU-R P.531"),
    ("Worst month", "ITU-R P.841"),
    ("Rain height from latitude", "ITU-R P.839-2"),
    *((f"Map of {SETTINGS[key].label}", source) for key, source in maps.SOURCES.items()),
)


def _number_format(name: str) -> str:
    spec = column(name)
    if spec.digits.endswith("e") or name == "target_ber":
        return "0.00E+00"
    if spec.prefixed or spec.digits.startswith(","):
        return "#,##0"
    if fixed := re.fullmatch(r"\.(\d)f", spec.digits):
        return f"0.{'0' * int(fixed[1])}".rstrip(".")
    return "0.000" if spec.unit == "W" else "General"


def _text_cells(sheet: Any, texts: Sequence[str], heading: bool = False) -> list[Any]:
    cells = [WriteOnlyCell(sheet, text) for text in texts]
    for cell in cells:
        cell.data_type = "s"
        if heading:
            cell.font, cell.fill = (
                Font("Calibri", 11, bold=True),
                PatternFill("solid", fgColor="DDE8F3"),
            )
    return cells


def _set_widths(sheet: Any, widths: Iterable[int]) -> None:
    for number, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(number)].width = min(width, _WIDEST) + 5


def _width(name: str, values: Array) -> int:
    texts = values.flat[:1000] if values.dtype == object else ()
    return max(8, len(name), *(len(text or "") for text in texts))


def _begin(sheet: Any, columns: dict[str, Array]) -> list[Any]:
    """Write the header, and return a styled cell for each column, to be filled row after row."""
    _set_widths(sheet, (_width(name, values) for name, values in columns.items()))
    sheet.freeze_panes = "B2"
    titles = _text_cells(sheet, list(columns), heading=True)
    cells = [WriteOnlyCell(sheet) for _ in columns]
    for title, cell, (name, values) in zip(titles, cells, columns.items(), strict=True):
        is_text = values.dtype == object
        cell.number_format = "@" if is_text else _number_format(name)
        title.alignment = cell.alignment = _LEFT if is_text else _RIGHT
    sheet.append(titles)
    return cells


def _filled(cell: Any, value: Any) -> Any:
    if value in (None, "") or (isinstance(value, float) and not math.isfinite(value)):
        return None
    if isinstance(value, str) and len(value) > _LONGEST_TEXT:
        notify(
            f"the text {quoted(value)} is cut to the {_LONGEST_TEXT:,} characters that an Excel "
            "cell holds; CSV and JSON keep all of it"
        )
    cell.value = value
    if isinstance(value, str):
        cell.data_type = "s"  # openpyxl would make a formula of "=..."
    return cell


def _add_settings(sheet: Any, scenario: Scenario) -> None:
    _set_widths(sheet, (50, 46, 8))
    sheet.append(_text_cells(sheet, ("Setting", "Value", "From"), heading=True))
    for item in assumptions(scenario):
        sheet.append(_text_cells(sheet, (item.setting.key, item.value, item.origin)))
    sheet.append([])
    sheet.append(_text_cells(sheet, ("Method, where it is used", "Edition", ""), heading=True))
    for line in (*_EDITIONS, ("Program", f"kuband {__version__}")):
        sheet.append(_text_cells(sheet, line))


def write_workbook(blocks: Iterable[Table], file: BinaryIO, scenario: Scenario | None) -> None:
    book = Workbook(write_only=True)
    sheet, cells, count = book.create_sheet("Results"), list[Any](), 1
    for table in blocks:
        columns = exported(table)
        cells = cells or _begin(sheet, columns)
        for row in zip(*(table.in_row_order(v).tolist() for v in columns.values()), strict=True):
            sheet.append(list(map(_filled, cells, row)))
            count += 1
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(cells))}{count}"
    if scenario is not None:
        _add_settings(book.create_sheet("Settings"), scenario)
    book.save(file)
