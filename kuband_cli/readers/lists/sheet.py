"""A list's cells as text, whatever kind of file they came from."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from kuband_cli.settings.kinds import Setting
from kuband_cli.settings.numbers import Marks

LIMIT_MB = 1024
HEAD_ROWS = 200  # the header is looked for in so many rows
MOST_COLUMNS = 16_384  # as in Excel
MOST_CELLS = 100_000_000
SEARCHED_COLUMNS = 500  # for a header, or for misspelt names
DECISIVE = 10_000  # the fit of a sheet beside which no other counts

Rows: TypeAlias = Sequence[Sequence[str]]
Fit: TypeAlias = Callable[[Rows], int]  # how well first rows suit a kind of table; 0 if not at all


class NumberCell(str):
    """The text of a cell that a file stores as a number, so that its point is decimal."""


class FormulaCell(str):
    """A formula whose result the workbook does not hold."""


class BadCell(str):
    """In place of a value: why there is none."""


class Sheet(NamedTuple):
    origin: str  # for messages
    rows: Iterator[list[str]]  # every row from the first, the empty ones too
    marks: Marks  # the decimal mark that this kind of file has, unless its numbers show another
    lines: int = 0  # how many rows there are, if that is known before they are read
    titled: bool = False  # the first row is the header, and rows are numbered from the next
    placed: bool = False  # the last two columns are the latitude and the longitude
    title: str = ""  # in its workbook
    others: Sequence[str] = ()  # the workbook's other sheets that hold such a table


class Reading(NamedTuple):
    """What the user says about how to read a file."""

    sheet: str | None = None
    columns: Sequence[str] = ()  # each KEY=HEADER
    encoding: str | None = None
    variants: Sequence[Setting] = ()  # in place of declared settings
    keys: Collection[str] | None = None  # the settings that the command has; None for all
    labels: Collection[str] = ()  # the columns of text that it reads
    reads_every_sheet: bool = False  # so that the other sheets need no warning
    # The values of the city of a name, if there is one: a result does not repeat them.
    city_values: Callable[[str], Mapping[str, float] | None] = lambda name: None


def cell_of(value: object) -> str:
    """A value that has a type of its own, as a cell."""
    if value is None or value != value:
        return ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    return NumberCell(value)
