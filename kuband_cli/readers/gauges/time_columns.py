"""A row's time as one text, whatever columns it is spread over."""

import datetime
import re
from collections.abc import Mapping, Sequence

from kuband_cli.readers.gauges.times import from_day_numbers, is_day_number
from kuband_cli.readers.gauges.titles import dekad_of, month_of

NO_YEAR = 1801  # for readings that belong to no one year
Cells = Mapping[str, Sequence[str]]  # some rows' cells, by their column's role


def _date(year: str, month: str, day: str) -> str:
    parts = (year, str(month_of(month) or month), day)
    # A program may have written a whole number as 2017.0.
    return "-".join(part.strip().removesuffix(".0") for part in parts).removesuffix("-")


def _by_day_of_year(year: str, day: str) -> str:
    if not re.fullmatch(r"\d{4} \d{1,3}", f"{year.strip()} {day.strip()}", re.ASCII):
        return ""
    if not (1800 < int(year) < 2200 and 1 <= int(day) <= 366):
        return ""
    return str(datetime.date(int(year), 1, 1) + datetime.timedelta(int(day) - 1))


def _first_day(dekad: str) -> str:
    third = dekad_of(dekad)
    return str(10 * third - 9) if third else "?"


def _dates(cells: Cells) -> Sequence[str]:
    if "time" in cells and not cells.keys() >= {"year", "month", "day"}:
        dates = cells["time"]
        if not any(map(is_day_number, dates[:100])):
            return dates
        dates = from_day_numbers(dates)
        return [date.partition("T")[0] for date in dates] if "clock" in cells else dates

    count = len(cells["rain_mm"])
    years = cells.get("year", [str(NO_YEAR)] * count)
    if "month" not in cells:
        return list(map(_by_day_of_year, years, cells["day_of_year"]))
    if "day" in cells:
        days = [day.strip() or "?" for day in cells["day"]]  # a blank would make it a whole month
    elif "dekad" in cells:
        days = list(map(_first_day, cells["dekad"]))
    else:
        days = [""] * count
    return list(map(_date, years, cells["month"], days))


def _clock(hour: str, minute: str) -> str:
    hour = re.sub(r"(?i)(?<=[ap])$", "m", hour.strip())
    if len(hour) > 2:
        return hour.replace(",", ".")
    return f"{hour}:{minute.strip():0>2}"


def time_texts(cells: Cells) -> Sequence[str]:
    """Each row's date, with its clock if it has one."""
    dates = _dates(cells)
    if "clock" not in cells:
        return dates
    clocks = map(_clock, cells["clock"], cells.get("minute", [""] * len(dates)))
    return [f"{date} {clock}" for date, clock in zip(dates, clocks, strict=True)]
