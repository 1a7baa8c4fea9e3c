"""An xlsx workbook: the rows as real numbers, and a sheet that says how they were made."""

import html
import re
import textwrap
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import closing
from itertools import chain
from typing import IO, BinaryIO

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.errors import notify, quoted
from kuband_cli.output.assumptions import assumptions
from kuband_cli.output.cells import Style, row_bytes
from kuband_cli.output.columns import column
from kuband_cli.output.report.background import methods_used
from kuband_cli.output.report.sheets import ReadableSheet
from kuband_cli.output.rows import exported
from kuband_cli.output.table import Table
from kuband_cli.output.view import Section
from kuband_cli.output.xlsx_package import DECLARATION, MAIN, Look, Package
from kuband_cli.readers.sites import text_array
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.settings.text import printable

_WIDEST = 60
_LONGEST_TEXT = 32_767
_LOOKS_ESCAPED = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")
_TEXT_MARKS = (b' t="inlineStr"><is><t xml:space="preserve">', b"</t></is></c>")
_NUMBER_MARKS = (b"><v>", b"</v></c>")


def _number_format(name: str) -> str:
    spec = column(name)
    if spec.digits.endswith("e") or name == "target_ber":
        return "0.00E+00"
    if spec.prefixed or spec.scale != 1 or spec.digits.startswith(","):
        return "#,##0"
    if fixed := re.fullmatch(r"\.(\d)f", spec.digits):
        return f"0.{'0' * int(fixed[1])}".rstrip(".")
    return "0.000" if spec.unit == "W" else "General"


def _escaped(text: str) -> str:
    # Excel counts UTF-16 units, of which an emoji takes two.
    if (
        2 * len(text) > _LONGEST_TEXT
        and len(text.encode("utf-16-le", "replace")) > 2 * _LONGEST_TEXT
    ):
        text = text.encode("utf-16-le", "replace")[: 2 * _LONGEST_TEXT].decode(
            "utf-16-le", "ignore"
        )
        notify(
            f"the text {quoted(text)} is cut to the {_LONGEST_TEXT:,} characters that an Excel "
            "cell holds; CSV and JSON keep all of it"
        )
    return _LOOKS_ESCAPED.sub("_x005F_", html.escape(printable(text), quote=False))


def _style(package: Package, look: Look) -> Style:
    """A text is never a formula, whatever it begins with."""
    marks = _TEXT_MARKS if look.is_text else _NUMBER_MARKS
    return Style(f'<c s="{package.style(look)}"'.encode(), b"/>", _escaped, marks=marks)


def _text_row(package: Package, texts: Iterable[str], looks: Iterable[Look]) -> bytes:
    cells = (
        _style(package, look).before + _escaped(text).encode().join(_TEXT_MARKS)
        for text, look in zip(texts, looks, strict=False)
    )
    return b"<row>" + b"".join(cells) + b"</row>"


def _opening(widths: Iterable[int], frozen: bool) -> bytes:
    pane = '<pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/>'
    columns = "".join(
        f'<col min="{n}" max="{n}" width="{width + 5}" customWidth="1"/>'
        for n, width in enumerate(widths, 1)
    )
    view = f'<sheetViews><sheetView workbookViewId="0">{pane * frozen}</sheetView></sheetViews>'
    return (
        f'{DECLARATION}<worksheet xmlns="{MAIN}">{view}<cols>{columns}</cols><sheetData>'.encode()
    )


def _width(name: str, values: Array) -> int:
    texts = values.flat[:1000] if values.dtype == object else ()
    return min(max(8, len(name), *(len(text or "") for text in texts)), _WIDEST)


def _letters(number: int) -> str:
    return _letters((number - 1) // 26) + chr(ord("A") + (number - 1) % 26) if number else ""


def _write_table(
    package: Package,
    sheet: IO[bytes],
    blocks: Iterable[Table],
    remarks: Sequence[str] = (),
    formats: Mapping[str, str] | None = None,
) -> None:
    blocks = iter(blocks)
    columns = exported(first := next(blocks))
    looks = [
        Look("@")
        if values.dtype == object
        else Look(formats[name] if formats else _number_format(name), is_text=False)
        for name, values in columns.items()
    ]
    styles = [_style(package, look) for look in looks]
    sheet.write(_opening(map(_width, columns, columns.values()), frozen=True))
    sheet.write(_text_row(package, columns, (Look("@", x.is_text, True) for x in looks)))
    count = 1
    for table in chain([first], blocks):
        cells = (
            np.where(x == "", text_array([None]), x) if x.dtype == object else x
            for x in exported(table).values()
        )
        sheet.writelines(row_bytes(table, zip(cells, styles, strict=True), b"<row>", b"</row>"))
        count += table.row_count
    lines = [x for text in remarks for x in textwrap.wrap(text.replace("\xa0", " "), 130)]
    for line in ["", *lines] if lines else ():
        sheet.write(_text_row(package, filter(None, [line]), [Look()]))
    sheet.write(
        f'</sheetData><autoFilter ref="A1:{_letters(len(looks))}{count}"/></worksheet>'.encode()
    )


def _write_settings(package: Package, scenario: Scenario) -> None:
    settings = [
        (item.setting.key, item.value, ", ".join(item.sources)) for item in assumptions(scenario)
    ]
    parts: dict[Sequence[str], Sequence[Sequence[str]]] = {
        ("Setting", "Value", "From"): settings,
        ("Method, where it is used", "Edition", ""): methods_used(scenario),
    }
    with package.open_sheet("Settings") as sheet:
        sheet.write(_opening((50, 46, 8), frozen=False))
        for heading, lines in parts.items():
            sheet.write(_text_row(package, heading, [Look(is_heading=True)] * 3))
            sheet.writelines(_text_row(package, line, [Look()] * 3) for line in (*lines, ()))
        sheet.write(b"</sheetData></worksheet>")


def _write_for_programs(
    package: Package,
    blocks: Iterable[Table],
    scenario: Scenario | None,
    sections: Sequence[Section],
) -> list[str]:
    """The sections, the rows and the settings. Gives the names of the sheets to hide."""
    own = [section for section in sections if section.sheet]
    for section in own:
        with package.open_sheet(section.sheet) as sheet:
            _write_table(package, sheet, [section.table], section.sentences)
    with package.open_sheet("Sites" if sections else "Results") as sheet:
        _write_table(package, sheet, blocks)
    if scenario is not None:
        _write_settings(package, scenario)
    return [*(section.sheet for section in own), "Sites", "Settings"] if own else []


def write_workbook(
    blocks: Iterable[Table],
    file: BinaryIO,
    scenario: Scenario | None,
    sections: Callable[[], Sequence[Section]] | None = None,
    readable: Callable[[Callable[[str], str]], Sequence[ReadableSheet]] | None = None,
) -> None:
    """The readable sheets come last, so that programs find the others where they always were.

    The workbook opens on the first of them. A plan's many others are hidden, and a client has none.
    """
    with closing(Package(file)) as package:
        hidden = []
        if scenario is not None and scenario.settings["for_client"]:
            for _ in blocks:  # the readable sheets are made from them
                continue
        else:
            hidden = _write_for_programs(package, blocks, scenario, sections() if sections else ())
        for_people = readable(_number_format) if readable else ()
        for own in for_people:
            with package.open_sheet(own.name) as sheet:
                _write_table(package, sheet, [own.table], own.remarks, own.formats)
        if for_people:
            package.finish(for_people[0].name, hidden)
        else:
            package.finish()
