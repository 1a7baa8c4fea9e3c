"""CSV and JSON: the same rows, written block by block."""

import codecs
import json
import re
from collections.abc import Iterable, Iterator
from json.encoder import encode_basestring_ascii
from typing import BinaryIO

from kuband_cli.core.arrays import Array
from kuband_cli.output.cells import Style, row_bytes
from kuband_cli.output.files import write_behind
from kuband_cli.output.table import Table

_PLAIN = re.compile(r"\w[\w .-]*")  # most names, which need no care
_FORMULA = re.compile(r"\s*[=+@]|\s*-(?!\d+([.,]\d+)?$)|[\t\r]")
_LOOKS_GROUPED = re.compile(r"\s*-?\d+(\.\d{3,})+\s*%?")
_NEEDS_QUOTES = re.compile('[,;"\n]')


def exported(table: Table) -> dict[str, Array]:
    """The columns of a file. A study's rows end with their notes; a catalogue has none."""
    if "site" not in table or "is_selection" in table:
        return dict(table.columns)
    return {**table.columns, "notes": table.note_texts()}


def _csv_text(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running a user's text as a formula."""
    if _PLAIN.fullmatch(text):
        return text
    text = f"'{text}" if _FORMULA.match(text) else text
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def _comma_csv_text(text: str) -> str:
    """Where the comma is decimal, a spreadsheet would read the text 1.125 as 1125."""
    return _csv_text(f"'{text}" if _LOOKS_GROUPED.fullmatch(text) else text)


def _csv_pieces(
    blocks: Iterable[Table], header: bool, decimal_comma: bool
) -> Iterator[bytes | bytearray]:
    separator, point = (b";", b",") if decimal_comma else (b",", b".")
    text = _comma_csv_text if decimal_comma else _csv_text
    for table in blocks:
        columns = exported(table)
        if header:
            mark = codecs.BOM_UTF8 if decimal_comma else b""
            yield mark + separator.join(_csv_text(x).encode() for x in columns) + b"\n"
            header = False
        gaps = [b"", *[separator] * (len(columns) - 1)]
        styles = [Style(gap, b"", text, point) for gap in gaps]
        yield from row_bytes(table, zip(columns.values(), styles, strict=True), b"", b"\n")


def write_csv(
    blocks: Iterable[Table], file: BinaryIO, header: bool = True, decimal_comma: bool = False
) -> None:
    """Write the rows as CSV, with semicolons if the comma is decimal."""
    write_behind(_csv_pieces(blocks, header, decimal_comma), file)


def write_json(blocks: Iterable[Table], file: BinaryIO) -> None:
    """Write the rows as a JSON list of objects."""
    opening = b"["  # in place of the first row's comma
    for table in blocks:
        columns = exported(table)
        keys = [f"{', ' * bool(i)}{json.dumps(name)}: ".encode() for i, name in enumerate(columns)]
        styles = [Style(key, b"null", encode_basestring_ascii) for key in keys]
        for rows in row_bytes(table, zip(columns.values(), styles, strict=True), b",\n  {", b"}"):
            if rows and opening:
                rows[:1] = opening
                opening = b""
            file.write(rows)
    file.write(opening + b"\n]\n")
