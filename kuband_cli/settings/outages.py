"""The settings of pointing, and of outages in time."""

import datetime
import re
from dataclasses import dataclass

from kuband_cli.core.bounds import Bounds
from kuband_cli.errors import InputError, did_you_mean, require_extra
from kuband_cli.settings import units
from kuband_cli.settings.data_sheets import quantity
from kuband_cli.settings.kinds import Count, Setting, Sizes
from kuband_cli.settings.numbers import Marks, tidy

# Indonesia keeps no summer time, so its zones need no database.
_FIXED_HOURS = {"wib": 7, "wita": 8, "wit": 9, "utc": 0, "gmt": 0, "z": 0}
_INDONESIAN = {"asia/jakarta": 7, "asia/pontianak": 7, "asia/makassar": 8, "asia/jayapura": 9}
_OFFSET = re.compile(r"(?:utc|gmt)? ?([-+]?)(\d\d?)(?::?([0-5]\d))?", re.ASCII)


@dataclass(frozen=True)
class Zone(Setting):
    def read(self, text: str, unit: str = "", marks: Marks = Marks.TYPED) -> datetime.tzinfo:
        import zoneinfo

        typed = tidy(text).lower()
        if (hours := (_FIXED_HOURS | _INDONESIAN).get(typed)) is not None:
            name = typed.upper() if typed in _FIXED_HOURS else typed.title()
            return datetime.timezone(datetime.timedelta(hours=hours), name)
        if (match := _OFFSET.fullmatch(typed)) and int(match[2]) <= 14:
            offset = datetime.timedelta(hours=int(match[2]), minutes=int(match[3] or 0))
            return datetime.timezone(-offset if match[1] == "-" else offset)
        names = {name.lower(): name for name in zoneinfo.available_timezones()}
        if typed.replace(" ", "_") in names:
            return zoneinfo.ZoneInfo(names[typed.replace(" ", "_")])
        if not names:
            require_extra("zones", "tzdata", "as a zone's name")
        raise InputError(
            f"is not a zone's name, WIB, WITA, WIT or +7{did_you_mean(typed, names, 0.75)}"
        )


# fmt: off
OUTAGES = (
    Count("year", "--year", "year", "The year; by default now, and for the sun the next season's",
          metavar="YEAR", strict=True, bounds=Bounds(1950, 2100)),
    Zone("tz", "--tz", "time zone", "A zone's name, WIB, WITA, WIT, or an offset such as +7",
         aliases="timezone", metavar="ZONE", strict=True),
    quantity("link_margin_db", "--link-margin", "link margin",
             "The downlink's clear-sky margin: a greater loss is an outage", Bounds(0.1, 50, "dB")),
    quantity("depth_db", "--depth", "fade depth",
             "The rain fade that the link can bear, in place of -p",
             Bounds(0.01, 200, "dB"), many=True),
    Sizes("durations_s", "--durations", "durations", "Count the fades that outlast each of these",
          "10, 60, 600, 3600", strict=True, bounds=Bounds(1, 1e6, "s"),
          units={"s": 1.0, "min": 60.0, "h": 3600.0}),
    Sizes("separation_km", "--separation", "separations",
          "Distances to a second site like the first",
          strict=True, bounds=Bounds(0, 2000, "km"), units=units.KILOMETRES),
)
# fmt: on
