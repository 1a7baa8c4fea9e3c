"""A station's readings from all its files, as one record of millimetres in equal steps."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.errors import InputError, notify, quoted
from kuband_cli.readers.gauges import amounts, steps
from kuband_cli.readers.gauges.finding import MOST_READINGS, files_in
from kuband_cli.readers.gauges.meaning import ValueKind, is_total, settle_meaning, settle_unit
from kuband_cli.readers.gauges.readings import TRACE, Readings, read_file, station_key
from kuband_cli.readers.gauges.said import GaugeReading
from kuband_cli.readers.gauges.steps import DAY_S, DEKAD_S
from kuband_cli.settings.text import one_line
from kuband_cli.wording import Note, Remark

MOST_STEPS = 2 * MOST_READINGS  # of all stations together, once the dry ones are filled in
_CODES = (9999, 9999.9, 99999)
_CODES_OF_SHORT_STEPS = (999, 999.9, 999.99, 888.8)  # a month can bring this much
_CODES_OF_INCHES = (99.9, 99.99)
_FEW_CLASHES = 3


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
        """The length of each step."""
        return steps.step_days(self.seconds, self.step_s, self.has_years)


class _Series(NamedTuple):
    """A station's rain at each time that has a row, before the gaps are settled."""

    seconds: Array
    mm: Array
    step_s: int
    blanks: int  # how many cells were empty or a dash
    read_as: list[str]  # how each file's column was read, in words


def _sorted(part: Readings) -> Readings:
    return part.take(np.argsort(part.seconds, kind="stable"))


def _on_whole_minutes(seconds: Array) -> Array:
    """A logger's clock may be some seconds off."""
    gaps = np.diff(seconds)
    if gaps.any() and np.median(gaps[gaps > 0]) < 55:
        return seconds
    offset_s = int(np.median((seconds[:1000] + 30) % 60)) - 30
    return (seconds - offset_s + 30) // 60 * 60


def _in_mm(part: Readings, reading: GaugeReading, is_monthly: bool) -> tuple[Array, str]:
    """The values in millimetres, NaN for a code or a trace; and their unit in words."""
    codes = [TRACE, *_CODES, *(() if is_monthly else _CODES_OF_SHORT_STEPS)]
    values = np.where((part.values < 0) | np.isin(part.values, codes), np.nan, part.values)
    unit = settle_unit(part, values, reading.rain_unit)
    if unit is None:
        return values, "mm (assumed)"
    if unit.name == "inches":
        values[np.isin(values, _CODES_OF_INCHES)] = np.nan
    return values * unit.mm, unit.name


def _column(part: Readings) -> str:
    return quoted(part.title) if part.title else "the table"


def _of_tips(parts: Sequence[Readings], reading: GaugeReading) -> _Series | None:
    """A log with a row for each tip of the bucket, added up to minutes; None for any other."""
    seconds = []
    mm = []
    read_as = []
    for part in parts:
        values, unit = _in_mm(part, reading, part.is_monthly)
        if is_total(part, values, reading.rain_is) and not np.isnan(values).any():
            values = amounts.rises_mm(values)
        if reading.rain_is == "rate" or not amounts.are_tips(values, part.seconds):
            return None
        minutes, sums_mm = amounts.by_minutes(values, part.seconds)
        seconds.append(minutes)
        mm.append(sums_mm)
        read_as.append(f"{_column(part)} as a bucket's tips in {unit}")
    return _Series(np.concatenate(seconds), np.concatenate(mm), 60, 0, read_as)


def _of_equal_steps(name: str, parts: Sequence[Readings], reading: GaugeReading) -> _Series:
    is_monthly = any(part.is_monthly for part in parts)
    if is_monthly and not all(part.is_monthly for part in parts):
        raise InputError(f"{name} has monthly totals and shorter steps; give each on its own")
    parts = [part._replace(seconds=_on_whole_minutes(part.seconds)) for part in parts]
    seconds = np.concatenate([part.seconds for part in parts])
    distinct = seconds if (np.diff(seconds) > 0).all() else np.unique(seconds)
    step_s = steps.step_of(distinct, is_monthly, name)

    found = []
    read_as = []
    for part in parts:
        mm, unit = _in_mm(part, reading, step_s >= DEKAD_S)
        meaning = settle_meaning(part, mm, step_s, reading.rain_is)
        if meaning.kind is ValueKind.TOTAL:
            mm = amounts.of_a_running_total(mm, part.seconds, step_s)
        elif meaning.kind is ValueKind.WINDOW:
            mm = amounts.of_a_rolling_sum(mm, part.seconds, step_s, meaning.period_s, part.origin)
        elif meaning.kind is ValueKind.RATE:
            lengths_s = DAY_S * steps.step_days(part.seconds, step_s, part.has_years)
            mm = mm * (lengths_s / meaning.period_s)
        mm[part.values == TRACE] = 0
        if reading.gaps == "dry":
            mm[part.is_blank] = 0
        found.append(mm)
        read_as.append(f"{_column(part)} as {meaning} in {unit}")
    blanks = sum(int(part.is_blank.sum()) for part in parts)
    return _Series(seconds, np.concatenate(found), step_s, blanks, read_as)


def _without_the_impossible(series: _Series) -> tuple[_Series, list[Note]]:
    impossible = series.mm > steps.most_mm(series.step_s)
    if not impossible.any():
        return series, []
    note = Note(
        "impossible-rain",
        "{count:,} readings of up to {most:g} mm are more than any rain gives, and are left out",
        count=int(impossible.sum()),
        most=series.mm[impossible].max(),
    )
    return series._replace(mm=np.where(impossible, np.nan, series.mm)), [note]


def _each_time_once(series: _Series, name: str) -> tuple[_Series, list[Note]]:
    """In order of time. A time with two different values counts as missing."""
    order = np.argsort(series.seconds, kind="stable")
    seconds = series.seconds[order]
    mm = series.mm[order]
    starts = np.flatnonzero(np.diff(seconds, prepend=seconds[0] - 1))
    if len(starts) == len(seconds):
        return series._replace(seconds=seconds, mm=mm), []
    low = np.fmin.reduceat(mm, starts)
    high = np.fmax.reduceat(mm, starts)
    clashes = int((high > low).sum())
    # Two stations agree on most of the dry times, so those tell nothing.
    if clashes > max(0.2 * (high > 0).sum(), min(0.2 * len(starts), _FEW_CLASHES)):
        raise InputError(
            f"{name} has several different readings for many times; if they are several "
            "stations', give --column station=HEADER"
        )
    note = Note(
        "readings-clash",
        "{count:,} times have two different readings, and are left out",
        count=clashes,
    )
    once = series._replace(seconds=seconds[starts], mm=np.where(high > low, np.nan, low))
    return once, [note] if clashes else []


def _span(series: _Series) -> int:
    """How many steps there are from the first to the last."""
    return round((series.seconds[-1] - series.seconds[0]) / series.step_s) + 1


def _check_gaps_are_plain(series: _Series, name: str) -> None:
    """A record of only the wet steps looks like one with gaps, which has far more rain."""
    if series.step_s > DAY_S:
        return
    dry = (series.mm == 0).mean()
    absent = 1 - len(series.mm) / _span(series)
    blank = series.blanks / len(series.mm)
    ways_out = "give --gaps dry for the first, or --gaps missing for the second"
    if (dry < 0.3 and absent > 0.5) or (dry == 0 and absent > 0.2):
        raise InputError(
            f"{name} lacks {absent:.0%} of its steps, and has hardly a dry one: it could list "
            f"only the wet steps, or have gaps; {ways_out}"
        )
    if (blank > 0 and dry == 0) or (blank > 0.2 and dry < 0.05):
        raise InputError(
            f"{name} has {series.blanks:,} blanks or dashes, and hardly a zero: they could be "
            f"the dry steps, or missing ones; {ways_out}"
        )


def _with_dry_steps(series: _Series) -> _Series:
    """With no rain at each step that has no row."""
    if series.step_s >= DEKAD_S:
        return series
    positions = np.round((series.seconds - series.seconds[0]) / series.step_s).astype(np.int64)
    mm = np.zeros(positions[-1] + 1)
    mm[positions] = series.mm
    seconds = series.seconds[0] + series.step_s * np.arange(len(mm))
    return series._replace(seconds=seconds, mm=mm)


def _how_it_was_read(series: _Series, gaps: str | None) -> Note:
    return Remark(
        "read-as",
        "read {columns}, at steps of {step}; a blank, a dash or an absent step is {gaps}",
        columns=" and ".join(dict.fromkeys(series.read_as)),
        step=steps.in_words(series.step_s),
        gaps=gaps or "missing",
    )


def _rainless_months(series: _Series) -> list[Note]:
    """With --gaps dry, a month that nobody recorded would pass for a drought."""
    month_of = (steps.months_of(series.seconds) - steps.months_of(series.seconds[:1])).astype(int)
    is_whole = np.bincount(month_of) * series.step_s >= 28 * DAY_S
    count = int((is_whole & (np.bincount(month_of, series.mm > 0) == 0)).sum())
    note = Note(
        "rainless-months",
        "{count:,} whole months have no rain at all",
        "if they were not recorded, the rain reads low",
        count=count,
    )
    return [note] if count else []


def _series_of(
    name: str, parts: Sequence[Readings], reading: GaugeReading
) -> tuple[_Series, list[Note]]:
    parts = [_sorted(part) for part in parts]
    series = _of_tips(parts, reading) or _of_equal_steps(name, parts, reading)
    series, on_impossible = _without_the_impossible(series)
    series, on_clashes = _each_time_once(series, name)
    if np.isnan(series.mm).all():
        raise InputError(f"{name} has no reading of rain: all are blank, or codes such as 9999")
    if reading.gaps is None:
        _check_gaps_are_plain(series, name)
    return series, [_how_it_was_read(series, reading.gaps), *on_impossible, *on_clashes]


def _stations(paths: Sequence[Path], reading: GaugeReading) -> list[list[Readings]]:
    """The readings of all the files, station by station."""
    by_station: dict[str, list[Readings]] = defaultdict(list)
    unnamed_files = 0
    for path in paths:
        parts = read_file(path, reading)
        if not parts and len(paths) > 1:
            notify(f"{path} has a header but no readings")
        unnamed_files += any(not part.station for part in parts)
        for part in parts:
            by_station[station_key(part.station)].append(part)
    if not by_station:
        raise InputError(f"{paths[0]} has a header but no readings")
    if unnamed_files > 1:
        notify(f"{unnamed_files} files name no station, so they are taken to be one gauge's")
    return list(by_station.values())


def read_records(paths: Sequence[Path], reading: GaugeReading, unnamed: str = "") -> list[Record]:
    """A record for each station in these files and folders.

    Files that name none are one station, called `unnamed` if that is given.
    """
    stations = _stations(files_in(paths), reading)
    names = [parts[0].station or unnamed or one_line(paths[0].stem) for parts in stations]
    found = [_series_of(name, x, reading) for name, x in zip(names, stations, strict=True)]
    if reading.gaps == "dry" and sum(_span(series) for series, _ in found) > MOST_STEPS:
        raise InputError(
            f"with --gaps dry these records span more than the limit of {MOST_STEPS:,} steps; "
            "give fewer stations or years at a time"
        )

    records = []
    for name, parts, (series, notes) in zip(names, stations, found, strict=True):
        if reading.gaps == "dry":
            series = _with_dry_steps(series)
            notes += _rainless_months(series)
        recorded = ~np.isnan(series.mm)
        record = Record(
            station=name,
            place={key: value for part in parts for key, value in part.place.items()},
            seconds=series.seconds[recorded],
            mm=series.mm[recorded],
            step_s=series.step_s,
            missing_pct=max(100 * (1 - recorded.sum() / _span(series)), 0),
            has_years=parts[0].has_years,
            notes=notes,
        )
        records.append(record)
    return records
