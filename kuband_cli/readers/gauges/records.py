"""A station's readings from all its files, as one record of millimetres in equal steps."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.core.rain_probability import MONTH_DAYS
from kuband_cli.errors import InputError, notify
from kuband_cli.readers.gauges.tables import (
    MOST_READINGS,
    TRACE,
    GaugeReading,
    Readings,
    read_file,
    station_key,
)
from kuband_cli.settings.text import one_line
from kuband_cli.wording import Note

DAY_S = 86_400
MONTH_S = 2_629_800  # on average
_CODES = (999, 999.9, 999.99, 9999, 9999.9, 99999, 888.8)
_FEW_CLASHES = 3
_LONG_RUN = 50  # of equal gaps, which then are another step


class Record(NamedTuple):
    station: str
    place: Mapping[str, float]
    seconds: Array  # the time of each step that was recorded
    mm: Array
    step_s: int
    missing_pct: float  # of the steps from the first to the last
    has_years: bool
    notes: Sequence[Note]

    @property
    def step_days(self) -> Array:
        """The length of each step; a month's is its own."""
        if self.step_s != MONTH_S:
            return np.full(len(self.mm), self.step_s / DAY_S)
        months = self.seconds.astype("datetime64[s]").astype("datetime64[M]")
        if not self.has_years:
            return np.array(MONTH_DAYS)[months.astype(int) % 12]
        return ((months + 1).astype("datetime64[D]") - months.astype("datetime64[D]")).astype(float)


def _step_s(seconds: Array, is_monthly: bool, name: str) -> int:
    """The commonest gap between readings. `seconds` are sorted, and none is repeated."""
    gaps = np.diff(seconds)
    if is_monthly or (len(gaps) and gaps.min() >= 28 * DAY_S and np.median(gaps) <= 31 * DAY_S):
        return MONTH_S
    if not len(gaps):
        raise InputError(f"{name} has a single reading, so it has no step")
    sizes, counts = np.unique(gaps, return_counts=True)
    step_s = int(sizes[counts.argmax()])
    starts = np.flatnonzero(np.diff(gaps, prepend=0))
    runs = np.diff(starts, append=len(gaps))
    for other_s in gaps[starts[(runs >= _LONG_RUN) & (gaps[starts] != step_s)]][:1]:
        raise InputError(
            f"{name} has readings every {step_s / 60:g} minutes and every {other_s / 60:g}; give "
            "each part on its own"
        )
    if (gaps < 0.75 * step_s).mean() > 0.02:
        raise InputError(
            f"{name} has no regular step, as in a log of a bucket's tips; add it up to whole "
            "minutes first"
        )
    return step_s


def _is_code(values: Array, is_monthly: bool) -> Array:
    return (values < 0) | np.isin(values, [x for x in _CODES if x > 9000 or not is_monthly])


def _kind(part: Readings, values: Array, said: str | None) -> str:
    """Whether a column holds each step's rain, a running total or a rate."""
    values = values[np.isfinite(values)]
    changes = np.diff(values)
    rises, falls = int((changes > 0).sum()), int((changes < 0).sum())
    if said or part.kind == "rate":
        return said or "rate"
    if part.kind == "total" or (not falls and rises >= 10 and not part.is_monthly):
        notify(
            f"{part.origin}: the rain is read as a running total; if it is not, give --rain-is step"
        )
        return "total"
    if part.is_monthly and len(values) == 12 and 2 * values[0] > values.max():
        return "step"  # as a total, it would put most of the year's rain into the first month
    # After a shower a step's own rain goes back to 0, but a total stays until it is reset.
    stays = int(((changes == 0) & (values[1:] > 0)).sum())
    climbs = rises > 4 * falls and 2 * np.count_nonzero(values) > len(values)
    if rises >= 10 and (climbs or (rises > 1.5 * falls and stays > 5 * falls)):
        raise InputError(
            f"{part.origin}: the rain seldom falls from one row to the next, so it could be a "
            "running "
            "total or each step's own; give --rain-is total for the first, or --rain-is step for "
            "the second"
        )
    return "step"


def _differences(totals: Array, seconds: Array, step_s: int) -> Array:
    """Each step's part of a running total, which may be reset.

    What fell in a gap is in no one step.
    """
    rise = np.diff(totals, prepend=np.nan)
    is_reset = totals < 0.5 * (totals - rise)
    follows = np.diff(seconds, prepend=seconds[0]) <= 1.25 * step_s
    return np.where(follows, np.where(is_reset, totals, np.maximum(np.round(rise, 6), 0)), np.nan)


def _in_order(part: Readings) -> tuple[Array, Array]:
    """Sorted, and on whole minutes, since a logger's clock may be some seconds off."""
    order = np.argsort(part.seconds, kind="stable")
    seconds = part.seconds[order]
    gaps = np.diff(seconds)
    by_minutes = not gaps.any() or np.median(gaps[gaps > 0]) >= 55
    offset_s = int(np.median((seconds[:1000] + 30) % 60)) - 30 if by_minutes else 0
    return ((seconds - offset_s + 30) // 60 * 60 if by_minutes else seconds), part.values[order]


def _once_each(seconds: Array, values: Array) -> tuple[Array, Array, int]:
    """Each time once; and how many times have two values, which then count as missing."""
    order = np.argsort(seconds, kind="stable")
    seconds, values = seconds[order], values[order]
    starts = np.flatnonzero(np.diff(seconds, prepend=seconds[0] - 1))
    if len(starts) == len(seconds):
        return seconds, values, 0
    low, high = np.fmin.reduceat(values, starts), np.fmax.reduceat(values, starts)
    return seconds[starts], np.where(high > low, np.nan, low), int((high > low).sum())


def _most_mm(step_s: float) -> float:
    """About the most that has fallen in such a time: 15 mm in a minute, and 1,360 mm in a day."""
    return 15 * max(step_s / 60, 1) ** 0.62


def _with_gaps_settled(
    seconds: Array, mm: Array, step_s: int, said: str | None, name: str
) -> tuple[Array, Array]:
    """A log of only the wet steps looks like a record with gaps, which has far more rain."""
    steps = np.round((seconds - seconds[0]) / step_s).astype(np.int64)
    absent, dry = 1 - len(steps) / (steps[-1] + 1), (mm == 0).mean()
    if (
        said is None
        and step_s <= DAY_S
        and ((dry < 0.3 and absent > 0.5) or (dry == 0 and absent > 0.2))
    ):
        raise InputError(
            f"{name} lacks {absent:.0%} of its steps, and has hardly a dry one: it could list only "
            "the wet "
            "steps, or have gaps; give --gaps dry for the first, or --gaps missing for the second"
        )
    if said != "dry" or step_s == MONTH_S:
        return seconds, mm
    if steps[-1] > 2 * MOST_READINGS:
        raise InputError(f"{name} spans more than the limit of {2 * MOST_READINGS:,} steps")
    filled = np.zeros(steps[-1] + 1)
    filled[steps] = mm
    return seconds[0] + step_s * np.arange(len(filled)), filled


def _record(name: str, parts: Sequence[Readings], reading: GaugeReading) -> Record:
    ordered = [_in_order(part) for part in parts]
    times = np.concatenate([seconds for seconds, _ in ordered])
    is_monthly = any(part.is_monthly for part in parts)
    if is_monthly and not all(part.is_monthly for part in parts):
        raise InputError(f"{name} has monthly totals and shorter steps; give each on its own")
    step_s = _step_s(times if (np.diff(times) > 0).all() else np.unique(times), is_monthly, name)
    amounts = []
    for part, (seconds, values) in zip(parts, ordered, strict=True):
        traced = values == TRACE
        values = np.where(traced | _is_code(values, step_s == MONTH_S), np.nan, values)
        kind = _kind(part, values, reading.rain_is)
        if kind == "total":
            values = _differences(values, seconds, step_s)
        amounts.append(
            np.where(
                traced, 0, values * part.mm_per_unit * (step_s / 3600 if kind == "rate" else 1)
            )
        )
    mm, notes = np.concatenate(amounts), []
    if (impossible := mm > _most_mm(step_s)).any():
        notes.append(
            Note(
                "impossible-rain",
                "{count:,} readings of up to {most:g} mm are more than any rain gives, and are "
                "left out",
                count=int(impossible.sum()),
                most=mm[impossible].max(),
            )
        )
        mm[impossible] = np.nan
    is_wet = mm > 0  # two stations agree on most of the dry times, so those tell nothing
    seconds, mm, clashes = _once_each(times, mm)
    if clashes > max(0.2 * len(np.unique(times[is_wet])), min(0.2 * len(mm), _FEW_CLASHES)):
        raise InputError(
            f"{name} has several different readings for many times; if they are several stations', "
            "give --column station=HEADER"
        )
    if clashes:
        notes.append(
            Note(
                "readings-clash",
                "{count:,} times have two different readings, and are left out",
                count=clashes,
            )
        )
    seconds, mm = _with_gaps_settled(seconds, mm, step_s, reading.gaps, name)
    recorded, span = ~np.isnan(mm), round((seconds[-1] - seconds[0]) / step_s) + 1
    if not recorded.any():
        raise InputError(f"{name} has no reading of rain: all are blank, or codes such as 9999")
    place = {key: value for part in parts for key, value in part.place.items()}
    missing_pct = max(100 * (1 - recorded.sum() / span), 0)
    return Record(
        name, place, seconds[recorded], mm[recorded], step_s, missing_pct, parts[0].has_years, notes
    )


def read_records(paths: Sequence[Path], reading: GaugeReading, unnamed: str = "") -> list[Record]:
    """A record for each station.

    Files that name none are one station, called `unnamed` if given.
    """
    by_station: dict[str, list[Readings]] = defaultdict(list)
    for path in paths:
        for part in read_file(path, reading):
            by_station[station_key(part.station)].append(part)
    if len(by_station.get("", ())) > 1:
        notify(f"{len(by_station[''])} files name no station, so they are taken to be one gauge's")
    otherwise = unnamed or one_line(paths[0].stem)
    return [_record(parts[0].station or otherwise, parts, reading) for parts in by_station.values()]
