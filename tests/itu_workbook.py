"""ITU-R Study Group 3's validation workbook, which is ITU's and is not in this repository."""

import functools
import os

import numpy as np
import openpyxl
import pytest
from openpyxl.utils import get_column_letter

VARIABLE = "KUBAND_ITU_WORKBOOK"

needs_workbook = pytest.mark.skipif(
    not os.environ.get(VARIABLE),
    reason=f"needs ITU's workbook: set {VARIABLE} to CG-3M3J-13-ValEx-Rev8.3.0.xlsx",
)


@functools.cache
def _workbook():
    return openpyxl.load_workbook(os.environ[VARIABLE], read_only=True, data_only=True)


def read_sheet(name, first_row, count):
    """The table that starts at `first_row`, by column letter. It must have `count` rows."""
    rows = []
    for row in _workbook()[name].iter_rows(min_row=first_row, values_only=True):
        if not isinstance(row[2], int | float):
            break
        rows.append([cell if isinstance(cell, int | float) else np.nan for cell in row])
    assert len(rows) == count
    columns = np.array(rows, dtype=float).T
    return {get_column_letter(number): column for number, column in enumerate(columns, 1)}


def read_rows(name, *numbers):
    """These rows, by column letter."""
    rows = list(_workbook()[name].iter_rows(max_row=max(numbers), max_col=50, values_only=True))
    cells = [[x if isinstance(x, int | float) else np.nan for x in rows[n - 1]] for n in numbers]
    return {get_column_letter(n): column for n, column in enumerate(np.array(cells, float).T, 1)}


def hold_relative(title, sheet, computed):
    ratios = {letter: values / sheet[letter] for letter, values in computed.items()}
    hold(f"{title}, relative", dict.fromkeys(computed, 1), ratios)


def hold(title, sheet, computed, tolerance=1e-6):
    """Hold each computed array to its column. `pytest -s` shows the worst error."""
    errors = {letter: np.abs(values - sheet[letter]).max() for letter, values in computed.items()}
    print(f"\n{title}: worst error {max(errors.values()):.2g}")
    assert all(error <= tolerance for error in errors.values()), errors
