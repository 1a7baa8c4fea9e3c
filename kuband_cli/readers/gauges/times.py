"""A column of dates and times, as people and loggers write them.

Cells that differ only in their digits share a layout, which is worked out once for all of them.
"""

import re
from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.errors import InputError
from kuband_cli.settings.numbers import tidy

_MONTHS = (
    "january januari jan", "february februari pebruari feb peb", "march maret mar mrt",
    "april apr", "may mei", "june juni jun", "july juli jul", "august agustus aug agu ags agt",
    "september sept sep", "october oktober oct okt", "november nopember nov nop",
    "december desember dec des",
)  # fmt: skip
MONTH_OF = {name: number for number, names in enumerate(_MONTHS, 1) for name in names.split()}
_LONGEST = 40
_DAY_NUMBER = re.compile(r" *[2-5][0-9]{4}([.,][0-9]*)? *")
_DAY_ZERO = datetime(1899, 12, 30)
_DATES = (
    r"(?P<year>0{4})[-/. ](?P<month>00?)(?:[-/. ](?P<day>00?))?",
    r"(?P<year>0{4})(?P<month>00)(?P<day>00)",
    r"(?P<first>00?)[-/. ](?P<second>00?)[-/. ](?P<year>0{4}|00)",
    r"(?P<month>00?)[-/](?P<year>0{4})",
    r"(?:(?P<day>00?)[-/. ]*)?(?P<name>[a-z]{3,9})[-/., ]*(?P<year>0{4}|00)",
    r"(?P<name>[a-z]{3,9})\.? (?P<day>00?),? (?P<year>0{4})",
    r"(?P<year>0{4})[-/. ](?P<name>[a-z]{3,9})(?:[-/. ](?P<day>00?))?",
)
_CLOCK = (
    r"(?:[ t,_]*(?P<hour>00?)[:.]?(?P<minute>00)(?:[:.]?(?P<seconds>00)(?:\.0+)?)? ?(?P<half>[ap]m)"
    r"?"
    r" ?(?:z|utc|gmt|wib|wita|wit|sgt|(?P<sign>[-+])(?P<zone>00):?(?P<zone_minutes>00)?)?)?"
)
_LAYOUTS = [re.compile(rf"[ ']*{date}{_CLOCK} *") for date in _DATES]


class Stamps(NamedTuple):
    """Times whose order of day and month may still be open.

    A year of 0 marks a cell that is none.
    """

    year: Array
    month: Array  # or the second number of an open date
    day: Array  # or its first number; 0 for a whole month
    is_open: Array
    second: Array  # of the day
    zone_s: Array

    @classmethod
    def blank(cls, count: int) -> "Stamps":
        kinds = (np.int16, np.int8, np.int8, bool, np.int32, np.int32)
        return cls._make(np.zeros(count, kind) for kind in kinds)


def _fill(stamps: Stamps, rows: Array, digits: Array, layout: re.Match[str]) -> None:
    parts = layout.groupdict()

    def part(*names: str) -> Array:
        for name in (name for name in names if parts.get(name)):
            start, end = layout.span(name)
            return digits[:, start:end].astype(int) @ 10 ** np.arange(end - start)[::-1]
        return np.zeros(len(rows), int)

    if parts.get("name") and parts["name"] not in MONTH_OF:
        return
    year = part("year")
    hour = part("hour")
    if len(parts["year"]) == 2:
        year += np.where(year > 60, 1900, 2000)
    if parts["half"]:
        hour = hour % 12 + 12 * (parts["half"] == "pm")
    has_day = bool(parts.get("day") or parts.get("first"))
    is_sound = (hour <= 24) & (part("minute") < 60) & (year > 1800) & (year < 2200)
    stamps.year[rows] = year * (is_sound & ((part("day", "first") > 0) | (not has_day)))
    stamps.month[rows] = MONTH_OF[parts["name"]] if parts.get("name") else part("month", "second")
    stamps.day[rows] = part("day", "first")
    stamps.is_open[rows] = bool(parts.get("first"))
    stamps.second[rows] = 3600 * hour + 60 * part("minute") + part("seconds")
    stamps.zone_s[rows] = (3600 * part("zone") + 60 * part("zone_minutes")) * (
        -1 if parts["sign"] == "-" else 1
    )


def is_day_number(cell: str) -> bool:
    """Whether a cell could be a spreadsheet's count of days, from 1954 to 2064."""
    return bool(_DAY_NUMBER.fullmatch(cell))


def from_day_numbers(cells: Sequence[str]) -> list[str]:
    """The cells, with each count of days since the end of 1899 written as a date and a time."""

    def written(cell: str) -> str:
        seconds = round(float(cell.replace(",", ".")) * 86_400)
        return (_DAY_ZERO + timedelta(seconds=seconds)).isoformat()

    return [written(cell) if is_day_number(cell) else cell for cell in cells]


def read_stamps(cells: Sequence[str]) -> Stamps:
    """The parts of each cell's time."""
    plain = (
        cells if "".join(cells).isascii() else [tidy(x).encode("ascii", "replace") for x in cells]
    )
    letters = np.array(plain, f"S{_LONGEST}").view(np.uint8).reshape(len(cells), _LONGEST)
    digits = letters - np.uint8(ord("0"))
    shapes = np.where(digits < 10, np.uint8(ord("0")), letters).view(f"S{_LONGEST}").ravel()
    kinds, kind_of = (
        (shapes[:1], np.zeros(len(cells), int))
        if (shapes == shapes[0]).all()
        else np.unique(shapes, return_inverse=True)
    )
    stamps = Stamps.blank(len(cells))
    order = np.argsort(kind_of, kind="stable")
    for shape, rows in zip(
        kinds.tolist(), np.split(order, np.flatnonzero(np.diff(kind_of[order])) + 1), strict=True
    ):
        for layout in _LAYOUTS:
            if match := layout.fullmatch(shape.decode().lower()):
                _fill(stamps, rows, digits[rows], match)
                break
    return stamps


def _is_month_first(stamps: Stamps, said: str | None, origin: str) -> bool:
    first = stamps.day[stamps.is_open]
    second = stamps.month[stamps.is_open]
    if said or not len(first) or (first == second).all():
        return said == "mdy"
    day_first = (first > 12).any()
    month_first = (second > 12).any()
    if day_first != month_first:
        return bool(month_first)
    if day_first:
        raise InputError(
            f"{origin} has dates with the day first and dates with the month first; write them one "
            "way"
        )
    at = int((first != second).argmax())
    raise InputError(
        f"{origin}: {first[at]}/{second[at]} could be day {first[at]} of month {second[at]}, or "
        "day "
        f"{second[at]} of month {first[at]}; give --date-order dmy for the first, or mdy for the "
        "second"
    )


def seconds_of(stamps: Stamps, date_order: str | None, origin: str) -> tuple[Array, Array]:
    """Each time in seconds from 1970 on the gauge's own clock, and whether it is a time at all."""
    turned = stamps.is_open & _is_month_first(stamps, date_order, origin)
    month = np.where(turned, stamps.day, stamps.month)
    day = np.where(turned, stamps.month, stamps.day)
    months = ((stamps.year.astype(np.int32) - 1970) * 12 + month - 1).astype("datetime64[M]")
    days = months.astype("datetime64[D]") + np.maximum(day - 1, 0)
    is_time = (
        (stamps.year > 0) & (month >= 1) & (month <= 12) & (days.astype("datetime64[M]") == months)
    )
    usual_zone_s = np.median(stamps.zone_s[is_time]) if stamps.zone_s[is_time].any() else 0
    return days.astype(np.int64) * 86_400 + stamps.second - (
        stamps.zone_s - int(usual_zone_s)
    ), is_time
