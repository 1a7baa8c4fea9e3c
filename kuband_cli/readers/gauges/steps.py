"""The step of a record: the time that each reading stands for."""

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.core.rain_probability import MONTH_DAYS
from kuband_cli.errors import InputError

HOUR_S = 3600
DAY_S = 86_400
MONTH_S = 2_629_800  # on average
DEKAD_S = MONTH_S // 3  # a month's first ten days, its next ten, or the rest
_LONG_RUN = 50  # of equal gaps, which then are another step


def months_of(seconds: Array) -> Array:
    """Each time's month, counted from January 1970."""
    return seconds.astype("datetime64[s]").astype("datetime64[M]")


def _days_of_the_month(seconds: Array) -> Array:
    """From 1."""
    return (seconds.astype("datetime64[s]") - months_of(seconds)).astype(int) // DAY_S + 1


def _are_dekads(seconds: Array) -> bool:
    """Three readings a month, dated by their first days or by their last."""
    if np.diff(seconds).min() < 8 * DAY_S:
        return False
    are_firsts = np.isin(_days_of_the_month(seconds), (1, 11, 21)).all()
    are_lasts = np.isin(_days_of_the_month(seconds + DAY_S), (1, 11, 21)).all()
    return bool(are_firsts or are_lasts)


def step_of(seconds: Array, is_monthly: bool, name: str) -> int:
    """The commonest gap between readings, in seconds. The times are sorted and distinct."""
    gaps = np.diff(seconds)
    if is_monthly or (len(gaps) and gaps.min() >= 28 * DAY_S and np.median(gaps) <= 31 * DAY_S):
        return MONTH_S
    if not len(gaps):
        raise InputError(f"{name} has a single reading, so it has no step")
    if _are_dekads(seconds):
        return DEKAD_S
    sizes, counts = np.unique(gaps, return_counts=True)
    step_s = int(sizes[counts.argmax()])

    starts = np.flatnonzero(np.diff(gaps, prepend=0))
    runs = np.diff(starts, append=len(gaps))
    other_steps_s = gaps[starts[(runs >= _LONG_RUN) & (gaps[starts] != step_s)]]
    if len(other_steps_s):
        raise InputError(
            f"{name} has readings every {step_s / 60:g} minutes and every "
            f"{other_steps_s[0] / 60:g}; give each part on its own"
        )
    if (gaps < 0.75 * step_s).mean() > 0.02:
        raise InputError(
            f"{name} has no regular step, and is no log of a bucket's equal tips; add it up to "
            "whole minutes first"
        )
    return step_s


def step_days(seconds: Array, step_s: int, has_years: bool) -> Array:
    """The length of each step, in days. A month's, or its last third's, is its own."""
    if step_s not in (MONTH_S, DEKAD_S):
        return np.full(len(seconds), step_s / DAY_S)
    months = months_of(seconds)
    if has_years:
        days = ((months + 1).astype("datetime64[D]") - months.astype("datetime64[D]")).astype(float)
    else:
        days = np.array(MONTH_DAYS)[months.astype(int) % 12]
    if step_s == MONTH_S:
        return days
    return np.where(_days_of_the_month(seconds) > 20, days - 20, 10.0)


def in_words(step_s: int) -> str:
    """A length of time, as in "5 minutes"."""
    if step_s in (MONTH_S, DEKAD_S):
        return "a month" if step_s == MONTH_S else "a third of a month"
    units = {"day": DAY_S, "hour": HOUR_S, "minute": 60, "second": 1}
    name, size_s = next(unit for unit in units.items() if step_s % unit[1] == 0)
    count = step_s // size_s
    return f"{count} {name}{'s' * (count != 1)}"


def most_mm(step_s: float) -> float:
    """About the most that has fallen in such a time: 15 mm in a minute, and 1,360 mm in a day."""
    return 15 * max(step_s / 60, 1) ** 0.62
