"""From a gauge's record to the rain rates that the methods need."""

import datetime
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.core.rain_probability import MONTH_DAYS, rain_rate_mm_h
from kuband_cli.errors import InputError, has_package
from kuband_cli.output.table import Table
from kuband_cli.readers import maps
from kuband_cli.readers.gauges.records import Record
from kuband_cli.readers.gauges.steps import DEKAD_S, months_of
from kuband_cli.readers.sites import COORDINATES, text_array
from kuband_cli.wording import Note, Remark

_LONGEST_SERIES_STEP_S = 600
_LEAST_DAYS_OF_A_MONTH = 15
_LEAST_RARE_READINGS = 20
_LEAST_MONTHS_MEASURED = 6
_YEAR_DAYS = 365.25
Curve: TypeAlias = Callable[[Array], Array]  # mm/h, by the percentage of the time


class Rates(NamedTuple):
    """What a record says of its station."""

    record: Record
    method: str
    annual_mm: float
    curve: Curve
    notes: Sequence[Note]
    months_measured: int = 12  # the others have the map's totals
    map_r001_mm_h: float = np.nan
    map_annual_mm: float = np.nan

    @property
    def is_measured(self) -> bool:
        """Whether the result is the gauge's more than the map's."""
        return self.months_measured >= _LEAST_MONTHS_MEASURED

    @property
    def r001_mm_h(self) -> float:
        return float(self.curve(np.array(0.01)))


def place_of(record: Record) -> tuple[Array, Array] | None:
    """The latitude and longitude, if they are known and there are maps to look them up in."""
    if not (set(COORDINATES) <= record.place.keys() and has_package("itur")):
        return None
    return np.array([record.place["latitude_deg"]]), np.array([record.place["longitude_deg"]])


def _of_a_series(record: Record) -> Rates:
    """A reading's rate is its millimetres over its step. Nothing is converted to one minute."""
    count = len(record.mm)
    days = record.step_days.sum()
    wettest_mm_h = np.r_[np.sort(record.mm[record.mm > 0])[::-1] * 3600 / record.step_s, 0]

    def curve(exceedance_pct: Array) -> Array:
        above = (count * exceedance_pct / 100 + 1e-9).astype(int)
        return np.round(wettest_mm_h[np.minimum(above, len(wettest_mm_h) - 1)], 6)

    notes = []
    if record.step_s > 60:
        notes.append(
            Note(
                "long-steps",
                "the methods want one-minute rates, and steps of {minutes:g} minutes read low, by "
                "about a tenth at five; nothing is converted",
                minutes=record.step_s / 60,
            )
        )
    if count // 10_000 < _LEAST_RARE_READINGS:
        notes.append(
            Note(
                "few-readings",
                "R0.01 is uncertain: only {count} readings lie above it",
                count=count // 10_000,
            )
        )
    if days < 0.95 * _YEAR_DAYS:
        notes.append(
            Note(
                "under-a-year",
                "under a year of readings misses part of the seasons, so these figures are "
                "uncertain",
            )
        )
    return Rates(record, "series", record.mm.sum() / days * _YEAR_DAYS, curve, notes)


def _monthly_mm(record: Record) -> tuple[Array, Array]:
    """Each calendar month's mean total, and whether it is the map's, for want of recorded days."""
    month = months_of(record.seconds).astype(int) % 12
    days = np.bincount(month, record.step_days, 12)
    totals_mm = np.bincount(month, record.mm, 12) / np.maximum(days, 1e-9) * MONTH_DAYS
    thin = days < _LEAST_DAYS_OF_A_MONTH - 1e-6
    if not thin.any():
        return totals_mm, thin
    place = place_of(record)
    if place is None or thin.all():
        cure = "" if thin.all() else ", or give the gauge's place, with the maps extra"
        raise InputError(
            f"{record.station} has under {_LEAST_DAYS_OF_A_MONTH} recorded days in "
            f"{_month_names(thin)}; add their records{cure}"
        )
    return np.where(thin, maps.monthly_rain_mm(*place).ravel(), totals_mm), thin


def seasons_mm(record: Record) -> Array | None:
    """A record's twelve mean totals; None if it has too few months to show the seasons."""
    try:
        totals_mm, mapped = _monthly_mm(record)
    except InputError:
        return None
    return totals_mm if (~mapped).sum() >= _LEAST_MONTHS_MEASURED else None


def _month_names(marked: Array) -> str:
    months = (datetime.date(2000, month + 1, 1) for month in np.flatnonzero(marked))
    return ", ".join(f"{month:%b}" for month in months)


def _on_the_mapped_months(mapped: Array) -> list[Note]:
    measured = int((~mapped).sum())
    stand_in = Note(
        "months-from-the-map",
        "{measured} of 12 months are known, and the map's totals stand in for {months}, with under "
        "{least} recorded days",
        measured=measured,
        months=_month_names(mapped),
        least=_LEAST_DAYS_OF_A_MONTH,
    )
    mostly = Note(
        "mostly-the-map",
        "this is no measurement, since most of its months are the map's",
        "add the records of at least {least} months",
        least=_LEAST_MONTHS_MEASURED,
    )
    if measured < _LEAST_MONTHS_MEASURED:
        return [mostly, stand_in]
    return [stand_in] if mapped.any() else []


def _of_monthly_totals(record: Record) -> Rates:
    """ITU-R P.837-7 Annex 1, with the gauge's twelve totals in place of the map's."""
    totals_mm, mapped = _monthly_mm(record)
    notes = _on_the_mapped_months(mapped)
    celsius = record.place.get("temperature_c")
    if celsius is None:
        place = place_of(record)
        if place is None:
            raise InputError(
                f"{record.station} needs its mean temperature: give --temperature, or --city; or "
                "--lat and --lon, with the maps extra"
            )
        celsius = float(maps.temperature_c(*place)[0])
        notes.append(
            Remark(
                "gauge-temperature",
                "the mean temperature is the map's, {celsius:.1f} C",
                celsius=celsius,
            )
        )
    if record.has_years and record.step_days.sum() < 2.9 * _YEAR_DAYS:
        notes.append(
            Note("under-three-years", "under three years of records: one year can mislead")
        )
    months = [(mm, celsius) for mm in totals_mm]
    return Rates(
        record,
        "monthly-totals",
        totals_mm.sum(),
        lambda p: np.asarray(rain_rate_mm_h(months, p)),
        notes,
        int((~mapped).sum()),
    )


def _beside_the_map(rates: Rates) -> Rates:
    """With the map's figures, and a warning for each that the record is far from."""
    notes = list(rates.notes)
    if place := place_of(rates.record):
        rates = rates._replace(
            map_r001_mm_h=float(maps.r001_mm_h(*place)[0]),
            map_annual_mm=float(maps.monthly_rain_mm(*place).sum()),
        )
    else:
        advice = "that needs the gauge's place, and the maps extra"
        notes.append(Note("no-map-value", "no figure from the map", advice))

    check = "check the record's unit (--rain-unit), its gaps (--gaps) and its column (--rain-is)"
    if rates.annual_mm > 3 * rates.map_annual_mm or 3 * rates.annual_mm < rates.map_annual_mm:
        note = Note(
            "year-far-from-the-map",
            "the year's rain is {own:,.0f} mm, where ITU's map has {mapped:,.0f} mm",
            check,
            own=rates.annual_mm,
            mapped=rates.map_annual_mm,
        )
        notes.append(note)
    r001_mm_h = rates.r001_mm_h
    is_far = r001_mm_h > 1.6 * rates.map_r001_mm_h or 1.6 * r001_mm_h < rates.map_r001_mm_h
    if is_far or not 0 < r001_mm_h <= 250:
        notes.append(Note("far-from-the-map", "this R0.01 is far from what is usual there", check))
    return rates._replace(notes=notes)


def rates_of(record: Record, given: Mapping[str, float]) -> Rates:
    """`given` is what the user says of the place and its temperature, which beats the file."""
    record = record._replace(place={**record.place, **given})
    if record.step_s <= _LONGEST_SERIES_STEP_S:
        rates = _of_a_series(record)
    else:
        rates = _of_monthly_totals(record)
    return _beside_the_map(rates._replace(notes=[*record.notes, *rates.notes]))


def table_of(found: Sequence[Rates]) -> Table:
    """A row for each station."""
    records = [rates.record for rates in found]
    columns = {
        "site": text_array([record.station for record in records]),
        "method": text_array([rates.method for rates in found]),
        "days": [record.step_days.sum() if record.has_years else np.nan for record in records],
        "missing_pct": [record.missing_pct for record in records],
        "step_minutes": [np.nan if x.step_s >= DEKAD_S else x.step_s / 60 for x in records],
        "annual_mm": [rates.annual_mm for rates in found],
        "r001_mm_h": [rates.r001_mm_h for rates in found],
        "r01_mm_h": [float(rates.curve(np.array(0.1))) for rates in found],
        "map_r001_mm_h": [rates.map_r001_mm_h for rates in found],
        "map_annual_mm": [rates.map_annual_mm for rates in found],
    }
    stations = np.arange(len(found))
    remarks = [(note, stations == i) for i, rates in enumerate(found) for note in rates.notes]
    return Table.of(columns, remarks, {"is_measured": [rates.is_measured for rates in found]})
