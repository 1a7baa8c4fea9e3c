"""Each step's own rain, from a running total, a rolling sum, or a log of a bucket's tips."""

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.errors import InputError
from kuband_cli.readers.gauges.steps import in_words, most_mm

_BRIEF = 3  # readings
_TELLING_MM = 5  # a total so large does not come again by chance
_LEAST_TIPS = 10


def _without_glitches(totals_mm: Array, step_s: int) -> Array:
    """A counter that drops out or spikes, and then is back at its old total, was not reset."""
    totals_mm = totals_mm.copy()
    changes = np.flatnonzero(np.diff(totals_mm)) + 1
    for start, back in zip(changes[:-1].tolist(), changes[1:].tolist(), strict=True):
        before, during, after = totals_mm[[start - 1, start, back]]
        is_brief = back - start <= _BRIEF
        is_certain = after == before >= _TELLING_MM or after - during > most_mm(step_s)
        drops_out = during < before / 2 and (is_brief or is_certain)
        spikes = is_brief and before > 0 and during > after + _TELLING_MM
        if after >= before and (drops_out or spikes):
            # If it rained meanwhile, there is no telling when.
            totals_mm[start:back] = before if after == before else np.nan
    return totals_mm


def rises_mm(totals_mm: Array) -> Array:
    """What a total gains at each reading, above its highest since it was last reset."""
    is_reset = np.r_[False, totals_mm[1:] < totals_mm[:-1] / 2]
    spans = np.split(totals_mm, np.flatnonzero(is_reset))
    rises = np.concatenate([np.diff(np.maximum.accumulate(span), prepend=0) for span in spans])
    rises[0] = 0 if totals_mm[0] == 0 else np.nan  # what came before the record is unknown
    return np.round(rises, 6)


def of_a_running_total(totals_mm: Array, seconds: Array, step_s: int) -> Array:
    """Each step's part of a total. What fell in a gap is in no one step, and is NaN."""
    totals_mm = totals_mm.copy()
    known = np.flatnonzero(~np.isnan(totals_mm))
    totals_mm[known] = _without_glitches(totals_mm[known], step_s)
    known = np.flatnonzero(~np.isnan(totals_mm))
    mm = np.full(len(totals_mm), np.nan)
    if len(known):
        follows = np.diff(seconds[known], prepend=seconds[known[0]]) <= 1.25 * step_s
        mm[known] = np.where(follows, rises_mm(totals_mm[known]), np.nan)
    return mm


def of_a_rolling_sum(
    sums_mm: Array, seconds: Array, step_s: int, window_s: int, origin: str
) -> Array:
    """Each step's rain: the change in the sum, and the step that has just left its window."""
    width = round(window_s / step_s)
    follows = np.r_[False, np.diff(seconds) <= 1.25 * step_s]
    changes = np.where(follows, np.diff(sums_mm, prepend=np.nan), np.nan)
    mm = np.where(sums_mm == 0, 0.0, changes)
    # A sum of zero shows a dry window, so each wet spell is worked out by itself.
    edges = np.flatnonzero(np.diff(np.r_[0, sums_mm != 0, 0]))
    for start, end in edges.reshape(-1, 2).tolist():
        for first in range(start, min(start + width, end)):
            mm[first:end:width] = np.cumsum(changes[first:end:width])
        mm[start:end][np.isnan(np.cumsum(changes[start:end]))] = np.nan

    if -mm[mm < 0].sum() > 0.1 * mm[mm > 0].sum():
        raise InputError(
            f"{origin}: the rain's title names {in_words(window_s)}, but its steps are of "
            f"{in_words(step_s)} and its values are no rolling sum; give --rain-is step, "
            "--rain-is total or --rain-is rate"
        )
    return np.maximum(np.round(mm, 6), 0)  # the sums were rounded


def are_tips(mm: Array, seconds: Array) -> bool:
    """Whether nearly every row is one and the same amount, at a time on no step over a minute."""
    wet = mm[mm > 0]
    if len(wet) < max(_LEAST_TIPS, 0.7 * len(mm)):
        return False
    are_equal = (wet < 1.25 * np.median(wet)).mean() > 0.9 and wet.min() > 0.75 * np.median(wet)
    return bool(are_equal and np.gcd.reduce(np.diff(seconds)) <= 60)


def by_minutes(mm: Array, seconds: Array) -> tuple[Array, Array]:
    """The start of each minute that has a row, and the sum of its tips."""
    minutes, minute_of = np.unique(seconds // 60, return_inverse=True)
    return 60 * minutes, np.round(np.bincount(minute_of, np.nan_to_num(mm)), 6)
