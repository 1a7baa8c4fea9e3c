"""A list's cells as text, whatever kind of file they came from."""

from collections.abc import Iterator
from typing import NamedTuple

from kuband_cli.inputs.numbers import Marks

LIMIT_MB = 1024
HEAD_ROWS = 200  # the header is looked for in so many rows


class NumberCell(str):
    """The text of a cell that a workbook stores as a number, so that its point is decimal."""


class Sheet(NamedTuple):
    origin: str  # for messages
    rows: Iterator[list[str]]  # every row from the first, the empty ones too
    marks: Marks  # the decimal mark that this kind of file has, unless its numbers show another
    lines: int = 0  # how many rows there are, if that is known before they are read
