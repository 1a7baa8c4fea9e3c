"""CSV and JSON: the same rows, written block by block."""

import codecs
import json
import re
from collections.abc import Callable, Iterable, Iterator
from typing import BinaryIO

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.output.table import Table

_FORMULA = re.compile(r"\s*[=+@]|\s*-(?!\d+([.,]\d+)?$)|[\t\r]")
_LOOKS_GROUPED = re.compile(r"\s*-?\d+(\.\d{3,})+\s*%?")
_NEEDS_QUOTES = re.compile('[,;"\n]')


def exported(table: Table) -> dict[str, Array]:
    """The columns of a file. A study's rows end with their notes; a catalogue has none."""
    return {**table.columns, **({"notes": table.note_texts()} if "site" in table else {})}


def _cells(values: Array, text: Callable[[str], str], missing: str, point: str) -> Array:
    """Each value is formatted once, however many rows repeat it."""
    if values.dtype == object:
        raw = values.ravel().tolist()
        distinct = {value: missing if value is None else text(value) for value in set(raw)}
        return np.array([distinct[value] for value in raw], dtype=object).reshape(values.shape)
    exists = np.isfinite(values)
    numbers = (values[exists] + 0).tolist()  # adding 0 turns -0.0 into 0.0
    template = "%d\n" if values.dtype.kind == "i" else "%.9g\n"
    lines = template * len(numbers) % tuple(numbers)
    cells = np.full(values.shape, missing, dtype=object)
    cells[exists] = lines.replace(".", point).split("\n")[:-1]
    return cells


def _rows(
    table: Table, columns: Iterable[Array], text: Callable[[str], str], missing: str, point: str
) -> Iterator[tuple[str, ...]]:
    cells = [
        table.in_row_order(_cells(values, text, missing, point)).tolist() for values in columns
    ]
    return zip(*cells, strict=True)


def _csv_text(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running a user's text as a formula."""
    text = f"'{text}" if _FORMULA.match(text) else text
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def _comma_csv_text(text: str) -> str:
    """Where the comma is decimal, a spreadsheet would read the text 1.125 as 1125."""
    return _csv_text(f"'{text}" if _LOOKS_GROUPED.fullmatch(text) else text)


def write_csv(
    blocks: Iterable[Table], file: BinaryIO, header: bool = True, decimal_comma: bool = False
) -> None:
    separator, point = (";", ",") if decimal_comma else (",", ".")
    text = _comma_csv_text if decimal_comma else _csv_text
    for table in blocks:
        columns = exported(table)
        if header:
            mark = codecs.BOM_UTF8 if decimal_comma else b""
            file.write(mark + f"{separator.join(map(_csv_text, columns))}\n".encode())
            header = False
        rows = _rows(table, columns.values(), text, "", point)
        file.write("\n".join([*map(separator.join, rows), ""]).encode())


def write_json(blocks: Iterable[Table], file: BinaryIO) -> None:
    opening = "[\n"
    for table in blocks:
        columns = exported(table)
        fields = ", ".join(json.dumps(name).replace("%", "%%") + ": %s" for name in columns)
        template = f"  {{{fields}}}"
        rows = _rows(table, columns.values(), json.dumps, "null", ".")
        file.write((opening + ",\n".join([template % row for row in rows])).encode())
        opening = ",\n"
    file.write(b"\n]\n")
