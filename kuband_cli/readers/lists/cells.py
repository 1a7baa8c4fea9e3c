"""One column of a list, from its cells to checked numbers."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.errors import InputError
from kuband_cli.readers.lists.sheet import BadCell, FormulaCell, NumberCell
from kuband_cli.settings.contracts import MONTH_KEYS, Months
from kuband_cli.settings.keys import Key
from kuband_cli.settings.kinds import Coordinate, Number
from kuband_cli.settings.numbers import MAYBE_GROUPED, Marks, tidy

_BLANKS = ("", "-", "--", "n/a", "na", "n.a.", "null", "none")
_PLAIN = re.compile(r"-?\d+(?:[.,]\d+)?", re.ASCII)
_PLAIN_CHARACTERS = re.compile(r"[-\d.,]*", re.ASCII)
_EVIDENCE_CELLS = 100
NOT_COMPUTED = (
    "has formulas, and the file holds no results for them; open it in a spreadsheet, recalculate "
    "and save it"
)

Errors = dict[int, list[str]]  # the causes, by the position of the row


class Source(NamedTuple):
    """The column, or the columns, that a setting is read from."""

    key: Key
    positions: tuple[int, ...]
    combine: Callable[..., str] | None = None  # makes one text of a row's cells
    doubted: str = ""  # for a loose title: how --column would name it

    def cells(self, columns: Sequence[Sequence[str]]) -> Sequence[str]:
        own = [columns[position] for position in self.positions]
        return list(map(self.combine, *own)) if self.combine else own[0]


def is_blank(cell: str) -> bool:
    """Whether a cell is empty, or says so with a dash or n/a."""
    return len(cell) < 200 and tidy(cell).lower() in _BLANKS


def _plain_numbers(cells: Sequence[str]) -> Array:
    """NaN for each cell that is more than digits, a minus and a decimal mark."""
    joined = "".join(cells)
    if _PLAIN_CHARACTERS.fullmatch(joined):
        pointed = [cell.replace(",", ".") for cell in cells] if "," in joined else cells
        try:
            return np.array(pointed, dtype=float)
        except ValueError:
            pass
    return np.array([float(c.replace(",", ".")) if _PLAIN.fullmatch(c) else np.nan for c in cells])


class ColumnReader:
    """Plain numbers are converted in bulk. Any other cell waits for the setting's own parser,
    which may need the whole file's decimal mark."""

    def __init__(self, key: Key, doubted: str = "") -> None:
        self.key = key
        self._way_out = f" (if that column is something else: --column none={doubted})" * bool(
            doubted
        )
        self.evidence: set[str] = set()  # cells that may show the decimal mark
        self.waiting: dict[str, list[int]] = defaultdict(list)  # the positions of each text
        self._blocks: list[Array] = []
        self._count = 0
        self._months = [(np.nan,) * len(MONTH_KEYS)]  # a blank, and then each cell's totals

    def add(self, cells: Sequence[str]) -> None:
        setting = self.key.setting
        values = np.full(len(cells), np.nan)
        if isinstance(setting, Number):
            values = self._certain_values(setting, cells)
            # More zeros keep a coordinate such as 1,482 from looking like grouped digits.
            zero = "0000" if isinstance(setting, Coordinate) else ""
            typed = (c for c in cells[:_EVIDENCE_CELLS] if not isinstance(c, NumberCell))
            self.evidence.update(cell + zero for cell in typed)
        for i in np.flatnonzero(np.isnan(values)).tolist():
            if cells[i]:
                self.waiting[cells[i]].append(self._count + i)
        self._blocks.append(values)
        self._count += len(cells)

    def _certain_values(self, setting: Number, cells: Sequence[str]) -> Array:
        numbers = _plain_numbers(cells)
        with np.errstate(over="ignore"):
            values, grouped = (setting.convert(x, self.key.unit) for x in (numbers, numbers * 1000))
        certain = setting.bounds.contains(values) & ~((numbers < 1) & setting.fraction_trap)
        if not isinstance(setting, Coordinate):
            either = setting.bounds.contains(grouped) & (abs(numbers) >= 1)
            for i in np.flatnonzero(either).tolist():
                if not isinstance(cells[i], NumberCell):
                    certain[i] &= not MAYBE_GROUPED.fullmatch(cells[i].lstrip("-"))
        return np.where(certain, values, np.nan)

    def finish(self, marks: Marks, errors: Errors) -> Array:
        """The values, NaN for a blank. Each bad cell adds its cause to `errors`."""
        values = np.concatenate(self._blocks)
        failed = dict[str, str]()
        for text, positions in self.waiting.items():
            try:
                values[positions] = self._value(text, marks)
            except InputError as error:
                failed[text] = str(error)
        way_out = self._way_out if np.isnan(values).all() else ""
        for text, cause in failed.items():
            for position in self.waiting[text]:
                errors[position].append(cause + way_out)
        return values

    def _value(self, text: str, marks: Marks) -> float:
        typed, setting, unit = self.key
        if isinstance(text, BadCell | FormulaCell):
            raise InputError(f"{typed} {text if isinstance(text, BadCell) else NOT_COMPUTED}")
        if is_blank(text):
            return np.nan
        value = setting.parse(
            text, typed, unit, Marks.POINT if isinstance(text, NumberCell) else marks
        )
        if isinstance(setting, Months):
            self._months.append(value)
            return len(self._months) - 1
        return value

    def site_values(self, marks: Marks, errors: Errors) -> dict[str, Array]:
        """The same as `finish`, by key. A cell of monthly totals gives twelve values."""
        values = self.finish(marks, errors)
        if isinstance(self.key.setting, Months):
            totals = np.array(self._months)[np.nan_to_num(values).astype(int)]
            return dict(zip(MONTH_KEYS, totals.T, strict=True))
        return {self.key.setting.key: values}

    def uncomputed(self) -> bool:
        """Whether all of the column is formulas without results."""
        only_formulas = {type(text) for text in self.waiting} == {FormulaCell}
        return only_formulas and all(np.isnan(block).all() for block in self._blocks)

    def states_a_unit(self) -> Array:
        """Which cells have a unit of their own."""
        stated = np.zeros(self._count, dtype=bool)
        for text, positions in self.waiting.items():
            stated[positions] = tidy(text)[-1:].isalpha()
        return stated
