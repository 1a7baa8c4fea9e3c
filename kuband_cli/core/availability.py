"""The share of the year that a link loses, and its worst month (ITU-R P.841)."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array, Values, where

HOURS_PER_YEAR = 8766

# The rain term ends at 5%, so the budget has a step there, and the scan needs that very point.
_SCAN_PCT = np.array([0.001, 0.002, 0.004, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 15, 50])
_HALVINGS = 24  # which narrow a step of the scan to a ten-millionth of the percentage
_PEAK_STEPS = 12
_GOLDEN = (5**0.5 - 1) / 2


class Outage(NamedTuple):
    exceedance_pct: Array  # the end of the range, where the answer lies beyond it
    above_range: Array  # better than 99.999%
    below_range: Array  # worse than 50%


def solve_outage(shortfall_db: Callable[[Values], Values]) -> Outage:
    """The least percentage, 0.001 to 50, from which on a link closes at every larger one.

    `shortfall_db` says how much power is lacking at a percentage, for any array of links. It need
    not fall all the way: in heavy rain at Ka-band it peaks just above 0.001%.
    """
    scan = np.stack([shortfall_db(p) for p in _SCAN_PCT])
    fails, last = scan > 0, len(_SCAN_PCT) - 1
    fails_somewhere = np.asarray(fails.any(axis=0))
    low = _SCAN_PCT[last - fails[::-1].argmax(axis=0)]
    if not fails_somewhere.all():
        worst = scan.argmax(axis=0)
        around = _SCAN_PCT[np.maximum(worst - 1, 0)], _SCAN_PCT[np.minimum(worst + 1, last)]
        peak_pct, peak_db = _peak(shortfall_db, *around)
        low = np.where(fails_somewhere, low, peak_pct)
        fails_somewhere = fails_somewhere | (peak_db > 0)

    # The link fails at `low` and closes at `high`. A power that lands in the step leaves low at 5.
    high = _SCAN_PCT[np.minimum(np.searchsorted(_SCAN_PCT, low, side="right"), last)]
    for _ in range(_HALVINGS):
        middle = np.sqrt(low * high)
        failed = shortfall_db(middle) > 0
        low, high = np.where(failed, middle, low), np.where(failed, high, middle)
    return Outage(np.where(fails_somewhere, low, _SCAN_PCT[0]), ~fails_somewhere, fails[last])


def _peak(function: Callable[[Values], Values], near: Array, far: Array) -> tuple[Array, Array]:
    """Where a function is highest between two percentages, and its value: a golden section."""
    best = far * (near / far) ** _GOLDEN
    highest = np.asarray(function(best))
    for _ in range(_PEAK_STEPS):
        trial = near * (far / near) ** _GOLDEN
        value = function(trial)
        better = value > highest
        near, far = np.where(better, best, trial), np.where(better, far, near)
        best, highest = np.where(better, trial, best), np.maximum(value, highest)
    return best, highest


def worst_month_pct(exceedance_pct: Values) -> Values:
    """The outage in the average year's worst month, with P.841's global Q1 and beta."""
    p, q1, beta = exceedance_pct, 2.85, 0.13
    plateau = q1 * 3**-beta
    falling = plateau * (np.maximum(p, 30) / 30) ** (np.log(plateau) / np.log(0.3))
    return p * where(p < 3, np.minimum(q1 * p**-beta, 12), falling)
