"""A site list, read block by block into arrays. A bad row costs only itself."""

import sys
from collections import defaultdict
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.errors import InputError
from kuband_cli.inputs import keys
from kuband_cli.inputs.choices import outage_pct
from kuband_cli.inputs.lists.cells import ColumnReader
from kuband_cli.inputs.lists.delimited import read_delimited
from kuband_cli.inputs.lists.header import Layout, read_header
from kuband_cli.inputs.lists.sheet import HEAD_ROWS, LIMIT_MB, Sheet
from kuband_cli.inputs.lists.workbook import read_workbook
from kuband_cli.inputs.numbers import Marks, detect_marks
from kuband_cli.inputs.setting import Coordinate
from kuband_cli.inputs.sites import COORDINATES, MOST_SITES, Sites, text_array
from kuband_cli.inputs.text import fold, one_line, printable, read_bytes, read_stream

_BLOCK_ROWS = 5000
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

Errors = dict[int, list[str]]  # the causes, by the position of the site


def load_list(typed: str, sheet_name: str | None = None) -> Sites:
    """The sites of a file, or of standard input for `-`."""
    sheet = _open(typed, sheet_name)
    head = list(islice(sheet.rows, HEAD_ROWS))
    layout, start = read_header(head, sheet.origin)
    _check_count(sheet.lines - start, sheet.origin)

    errors: Errors = defaultdict(list)
    readers = {i: ColumnReader(key) for i, key in layout.settings.items()}
    texts: dict[int, list[str]] = {i: [] for i in layout.carried}
    names, row_numbers = list[str](), list[Array]()
    rows = _site_rows(enumerate(chain(head[start:], sheet.rows), start + 1), layout, errors)
    while block := list(islice(rows, _BLOCK_ROWS)):
        _check_count(len(names) + len(block), sheet.origin)
        numbers, cells = zip(*block, strict=True)
        columns = list(zip(*cells, strict=True))
        for i, reader in readers.items():
            reader.add(columns[i])
        for i, column in texts.items():
            column.extend(map(printable, columns[i]))
        given = [""] * len(block) if layout.name is None else map(one_line, columns[layout.name])
        names.extend(name or str(number) for name, number in zip(given, numbers, strict=True))
        row_numbers.append(np.array(numbers))
    if not names:
        raise InputError(f"{sheet.origin} has a header but no sites")

    marks = _decimal_marks(sheet, list(readers.values()))
    values = {reader.key.setting.key: reader.finish(marks, errors) for reader in readers.values()}
    if "availability_pct" in values:
        values["exceedance_pct"] = outage_pct(values.pop("availability_pct"))
    carried = {
        title: text_array([text or None for text in texts[i]])
        for i, title in layout.carried.items()
        if layout.titles[i] or any(map(str.strip, texts[i]))
    }
    origins = np.broadcast_to(text_array([sheet.origin]), len(names))
    sites = Sites(
        text_array(names), origins, np.concatenate(row_numbers), values, carried, echoed=COORDINATES
    )
    for reader in readers.values():
        sites = _check_bare_altitudes(sites, reader)
    bad = np.isnan(values["latitude_deg"])
    bad[list(errors)] = True
    return sites.without(bad, lambda i: "; ".join(errors.get(i, ["the latitude is missing"])))


def _open(typed: str, sheet_name: str | None) -> Sheet:
    if typed != "-":
        origin, data = typed, read_bytes(Path(typed), LIMIT_MB)
    elif sys.stdin is None or sys.stdin.isatty():
        raise InputError("--sites - reads standard input; pipe a list into it")
    else:
        origin, data = "standard input", read_stream(sys.stdin.buffer, "standard input", LIMIT_MB)
    if data.startswith(_ZIP):
        return read_workbook(data, origin, sheet_name)
    if data.startswith(_OLD_OFFICE):
        raise InputError(f"{origin} is an .xls or has a password; save it as plain .xlsx or CSV")
    if sheet_name:
        raise InputError(f"--sheet is for xlsx workbooks, and {origin} is not one")
    return read_delimited(data, origin)


def _check_count(count: int, origin: str) -> None:
    if count > MOST_SITES:
        raise InputError(f"{origin} has more than the limit of {MOST_SITES:,} rows; split it")


def _site_rows(
    rows: Iterator[tuple[int, list[str]]], layout: Layout, errors: Errors
) -> Iterator[tuple[int, list[str]]]:
    """Rows as wide as the header, without those that are no site."""
    width, latitude, position = len(layout.titles), layout.latitude, 0
    for number, row in rows:
        if len(row) != width or not row[latitude][-1:].isdigit():
            cells = [*map(one_line, row), *[""] * (width - len(row))]
            if _is_no_site(cells, layout):
                continue
            if any(cells[width:]):
                errors[position].append(
                    f"it has {len(row)} cells and the header has {width}; put quotes around a "
                    "name or a number that contains the separator"
                )
            row = [*row, *[""] * width][:width]
        yield number, row
        position += 1


def _is_no_site(cells: list[str], layout: Layout) -> bool:
    """An empty row, a repeat of the header, or a comment or total that has no latitude."""
    first, latitude = next(filter(None, cells), ""), cells[layout.latitude]
    if not first or latitude == layout.titles[layout.latitude]:
        return True
    # A # may also begin a name, or a spreadsheet's error value; those rows have other cells.
    is_comment = first.startswith("# " if sum(map(bool, cells)) > 1 else "#")
    is_remark = is_comment or fold(first) in ("total", "jumlah")
    return is_remark and (latitude == first or not any(map(str.isdigit, latitude)))


def _decimal_marks(sheet: Sheet, readers: list[ColumnReader]) -> Marks:
    cells = []
    for reader in readers:
        # Coordinates are pasted with their points even into sheets that use decimal commas.
        pasted = sheet.marks is Marks.UNKNOWN and isinstance(reader.key.setting, Coordinate)
        cells += [cell for cell in reader.evidence if not (pasted and "." in cell)]
    return detect_marks(cells, sheet.marks)


def _check_bare_altitudes(sites: Sites, reader: ColumnReader) -> Sites:
    """Without a unit, low altitudes are metres only if another is too high for kilometres."""
    key = reader.key
    if key.setting.key != "altitude_m" or key.unit:
        return sites
    bare = np.where(reader.states_a_unit(), 0, np.nan_to_num(sites.values["altitude_m"]))
    low = (bare > 0) & (bare <= keys.HIGHEST_KM)
    if low.any() and bare.max() <= keys.HIGHEST_KM:
        row = int(low.argmax())
        raise InputError(f"{sites.describe(row)}: {keys.kilometres_message(key, f'{bare[row]:g}')}")
    note = (
        "altitude taken as metres, like the rest of its column: call that altitude_m or altitude_km"
    )
    return sites.with_note(note, low)
