"""The share of the year that a link loses, and its worst month (ITU-R P.841)."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from kuband_cli.core import roots
from kuband_cli.core.arrays import Array, Values, where

HOURS_PER_YEAR = 8766

# The rain term has a bend at 1% and ends at 5%, so the scan needs both sides of that step.
_SCAN_PCT = np.array([0.001, 0.002, 0.004, 0.01, 0.03, 0.1, 0.3, 1, 5, 5 + 1e-9, 15, 50])
_FALLING_FROM_PCT = 0.01  # no fade has its peak beyond this
_MOST_STEPS = 30  # even as plain halvings, these leave a hundred-millionth of the percentage
_PEAK_STEPS = 12
_GOLDEN = (5**0.5 - 1) / 2


class Outage(NamedTuple):
    exceedance_pct: Array  # the end of the range, where the answer lies beyond it
    above_range: Array  # better than 99.999%
    below_range: Array  # worse than 50%


def scan(shortfall_db: Callable[[Values], Values], percentages: Array) -> Array:
    """The shortfall at rising percentages, along a new first axis.

    It stops early where every link closes and the fades can only fall.
    """
    found = []
    for percentage in percentages:
        found.append(shortfall_db(percentage))
        if percentage >= _FALLING_FROM_PCT and np.all(found[-1] <= 0):
            break
    return np.stack(np.broadcast_arrays(*found))


def solve_outage(shortfall_db: Callable[[Values], Values]) -> Outage:
    """The least percentage, 0.001 to 50, from which on a link closes at every larger one.

    `shortfall_db` says how much power is lacking at a percentage, for any array of links. It need
    not fall all the way: in heavy rain at Ka-band it peaks just above 0.001%.
    """
    scanned_db = scan(shortfall_db, _SCAN_PCT)
    fails = scanned_db > 0
    last = len(scanned_db) - 1
    fails_somewhere = np.asarray(fails.any(axis=0))
    last_failed = last - fails[::-1].argmax(axis=0)
    low_pct = _SCAN_PCT[last_failed]
    low_db = picked(scanned_db, last_failed)

    # A link that closes at every point of the scan may still fail at a peak between two of them.
    worst = scanned_db.argmax(axis=0)
    rises_at_first = shortfall_db(_SCAN_PCT[0] * 1.001) > scanned_db[0]
    if np.any(~fails_somewhere & (rises_at_first | (worst > 0))):
        around = _SCAN_PCT[np.maximum(worst - 1, 0)], _SCAN_PCT[np.minimum(worst + 1, last)]
        peak_pct, peak_db = _peak(shortfall_db, *around)
        low_pct = np.where(fails_somewhere, low_pct, peak_pct)
        low_db = np.where(fails_somewhere, low_db, peak_db)
        fails_somewhere = fails_somewhere | (peak_db > 0)

    closes = np.minimum(np.searchsorted(_SCAN_PCT, low_pct, side="right"), last)
    found_pct = crossing_pct(
        shortfall_db, (low_pct, _SCAN_PCT[closes]), (low_db, picked(scanned_db, closes))
    )
    return Outage(np.where(fails_somewhere, found_pct, _SCAN_PCT[0]), ~fails_somewhere, fails[last])


def picked(scanned_db: Array, point: Array) -> Array:
    """Each link's shortfall at its own point of a scan."""
    return np.take_along_axis(scanned_db, np.asarray(point)[None], axis=0)[0]


def crossing_pct(
    shortfall_db: Callable[[Values], Values],
    ends_pct: tuple[Values, Values],
    ends_db: tuple[Values, Values],
) -> Array:
    """Where links start to close, between a percentage at which they fail and a larger one.

    A power that lands in the step at the end of the rain term gives exactly 5%, and one that fails
    at 50% gives that.
    """
    low_pct, high_pct = ends_pct
    low_db, high_db = ends_db
    is_held = np.isin(low_pct, (5, 50))
    found, _ = roots.narrow(
        lambda log_pct: shortfall_db(np.exp(log_pct).clip(_SCAN_PCT[0], _SCAN_PCT[-1])),
        ends=(np.log(low_pct), np.log(high_pct)),
        values=(np.where(is_held, high_db, low_db), high_db),
        steps=_MOST_STEPS,
    )
    return np.where(is_held, low_pct, np.exp(found))


def _peak(function: Callable[[Values], Values], near: Array, far: Array) -> tuple[Array, Array]:
    """Where a function is highest between two percentages, and its value: a golden section."""
    best = far * (near / far) ** _GOLDEN
    highest = np.asarray(function(best))
    for _ in range(_PEAK_STEPS):
        trial = near * (far / near) ** _GOLDEN
        value = function(trial)
        better = value > highest
        near, far = np.where(better, best, trial), np.where(better, far, near)
        best = np.where(better, trial, best)
        highest = np.maximum(value, highest)
    return best, highest


def worst_month_pct(exceedance_pct: Values) -> Values:
    """The outage in the average year's worst month, with P.841's global Q1 and beta."""
    p = exceedance_pct
    q1 = 2.85
    beta = 0.13
    plateau = q1 * 3**-beta
    falling = plateau * (np.maximum(p, 30) / 30) ** (np.log(plateau) / np.log(0.3))
    return p * where(p < 3, np.minimum(q1 * p**-beta, 12), falling)


def year_of_worst_month_pct(worst_pct: Values) -> Array:
    """The inverse of `worst_month_pct`: the year's outage, for this one in the worst month."""

    def excess(log_pct: Values) -> Values:
        return np.log(worst_month_pct(np.exp(log_pct)) / worst_pct)

    ends = np.log(worst_pct / 13), np.log(worst_pct)
    found, _ = roots.narrow(excess, ends, [excess(end) for end in ends], 30)
    return np.exp(found)
