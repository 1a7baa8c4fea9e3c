"""Which columns of a gauge's table hold the times, the rain, the station and its place."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

from kuband_cli.errors import InputError, quoted
from kuband_cli.readers.gauges.times import MONTH_OF, is_day_number, read_stamps
from kuband_cli.readers.lists.cells import is_blank
from kuband_cli.readers.lists.coordinate_titles import words
from kuband_cli.readers.lists.header import Said, known_key
from kuband_cli.readers.lists.sheet import SEARCHED_COLUMNS, Rows
from kuband_cli.settings.keys import without_brackets
from kuband_cli.settings.text import fold

ROLES = (
    "time",
    "rain_mm",
    "station",
    "year",
    "month",
    "day",
    "clock",
    "latitude_deg",
    "longitude_deg",
)
_TITLES = {
    "latitude_deg": "lat|latitude|lintang",
    "longitude_deg": "lon|lng|long|longitude|bujur",
    "station": "station|stasiun|site|gauge|pos|lokasi|location|wmo|name|nama|id",
    "time": "date|tanggal|tgl|timestamp|datetime|time|waktu",
    "clock": "jam|hour|pukul",
    "year": "year|tahun|thn|yyyy",
    "month": "month|bulan|bln|mo",
    "day": "day|hari|dy",
}
_RAIN = re.compile(
    "rr|ch|rain|rainfall|hujan|precip|precipitation|prcp|presipitasi|intensitas|intensity"
)
_NOT_RAIN = re.compile("flag|qc|quality|days|hari|evap|evaporation|penguapan|duration|durasi")
_RUNNING = re.compile("cumul|kumul|accum|akum|running|todate")
_MM = {"in": 25.4, "inch": 25.4, "inches": 25.4, "cm": 10.0}


class GaugeColumns(NamedTuple):
    titles: Sequence[str]
    of: Mapping[str, int]  # the position of each role that the table has
    months: Sequence[int] = ()  # those of January to December, in a table with a column for each
    has_day_numbers: bool = False  # its times are counts of days, as a spreadsheet keeps them

    @property
    def rain_title(self) -> str:
        return self.titles[self.of["rain_mm"]] if "rain_mm" in self.of else "months"

    @property
    def kind(self) -> str | None:
        """What the rain's title says that it holds: "rate" or "total"; else None."""
        if re.search(
            "(mm|in|inch)(per)?(h|hr|hour|jam|h1)$|intensit|rainrate", fold(self.rain_title)
        ):
            return "rate"
        return "total" if _RUNNING.search(fold(self.rain_title)) else None

    @property
    def mm_per_unit(self) -> float:
        found = words(self.rain_title)
        return 1.0 if "mm" in found else max((_MM.get(word, 1.0) for word in found), default=1.0)


def parse_roles(texts: Sequence[str]) -> list[Said]:
    """Each ROLE=HEADER of --column."""
    said = []
    for text in texts:
        role, _, title = (part.strip() for part in text.partition("="))
        if role not in ROLES or not title:
            raise InputError(
                f"--column {quoted(text)} is not KEY=HEADER, with one of {', '.join(ROLES)}"
            )
        said.append(Said(role, title))
    return said


def _has(title: str, pattern: str | re.Pattern[str]) -> bool:
    return any(re.fullmatch(pattern, word) for word in words(title))


def _month_columns(titles: Sequence[str]) -> list[int]:
    positions = {MONTH_OF.get(fold(without_brackets(title))): i for i, title in enumerate(titles)}
    return (
        [positions[month] for month in range(1, 13)]
        if set(range(1, 13)) <= positions.keys()
        else []
    )


def header_score(row: Sequence[str]) -> int:
    """How much a row looks like a gauge's header; 0 if not at all."""
    titles = [x for x in row[:SEARCHED_COLUMNS] if x.strip()]
    if len(titles) < 2 or any(x.strip().startswith(":") for x in titles):
        return 0
    has_time = any(_has(x, _TITLES[role]) for x in titles for role in ("time", "month"))
    return (
        3
        if _month_columns(titles)
        else has_time + any(_has(x, _RAIN) or _has(x, "mm") for x in titles)
    )


def _share(cells: Sequence[str], test: Callable[[str], object]) -> float:
    return sum(bool(test(cell)) for cell in cells) / max(len(cells), 1)


def _rain_column(
    titles: Sequence[str], free: Sequence[int], cells: Sequence[Sequence[str]], origin: str
) -> int:
    usable = [i for i in free if not _has(titles[i], _NOT_RAIN)]
    numeric = [
        i
        for i in usable
        if _share(cells[i], re.compile(r"\s*-?[\d.,]+\s*$").match) > 0.5
        and not _has(titles[i], "no|nomor")
    ]
    found = [i for i in usable if _has(titles[i], _RAIN)] or [
        i for i in usable if _has(titles[i], "mm")
    ]
    found = (
        found
        or [
            i
            for i in numeric
            if _has(titles[i], "value|nilai|total|amount|jumlah") or not titles[i]
        ]
        or numeric
    )
    # A lone column of numbers is the rain, unless its title says that it is something else.
    if len(found) == 1 and (_has(titles[found[0]], _RAIN) or not known_key(titles[found[0]])):
        return found[0]
    listed = " or ".join(quoted(titles[i] or str(i + 1)) for i in found[:6])
    problem = f"the rain could be {listed}" if found else "no column holds the rain"
    raise InputError(f"{origin}: {problem}; name it with --column rain_mm=HEADER")


def find_columns(
    titles: Sequence[str], sample: Rows, said: Sequence[Said], origin: str
) -> GaugeColumns:
    """Each role's column: the one that --column names, else by its title and its cells."""
    titles, of = titles[:SEARCHED_COLUMNS], {}
    cells = [
        [row[i] for row in sample if row[i:] and not is_blank(row[i])] for i in range(len(titles))
    ]
    for item in said:
        if len(found := item.find(titles)) != 1:
            raise InputError(
                f"{origin} has no one column {quoted(item.header)}; it has {', '.join(titles[:30])}"
            )
        of[item.role] = found[0]
    months = _month_columns(titles)

    def free() -> list[int]:
        return [i for i in range(len(titles)) if i not in (*of.values(), *months)]

    def take(role: str, candidates: Iterable[int]) -> None:
        for position in () if role in of else list(candidates)[:1]:
            of[role] = position

    dated = [i for i in free() if cells[i] and (read_stamps(cells[i]).year > 0).mean() > 0.5]
    take("time", sorted(dated, key=lambda i: not _has(titles[i], _TITLES["time"])))
    counted = [i for i in range(len(titles)) if _share(cells[i], is_day_number) > 0.5]
    take("time", (i for i in counted if _has(titles[i], _TITLES["time"])))
    take(
        "clock",
        (
            i
            for i in free()
            if _share(cells[i], re.compile(r"\s*\d\d?:\d\d(:\d\d)?( ?[aApP][mM])?\s*$").match) > 0.5
        ),
    )
    for role, pattern in _TITLES.items():
        titled = [i for i in free() if _has(titles[i], pattern) and not _has(titles[i], _RAIN)]
        if role == "station":  # and not a number for each row
            titled = [
                i
                for i in titled
                if not (
                    _has(titles[i], "id") and len(set(cells[i])) == len(cells[i]) > 1 and not months
                )
            ]
            titled.sort(key=lambda i: not _has(titles[i], "name|nama"))
        take("day" if role == "time" and "time" not in of else role, titled)
    if not months:
        take("month", (i for i in free() if _share(cells[i], lambda x: fold(x) in MONTH_OF) > 0.8))
        if not of.keys() & {"time", "month"}:
            raise InputError(
                f"{origin}: no column holds dates such as 2024-01-31 or 31-01-2024; name it with "
                "--column time=HEADER"
            )
        of["rain_mm"] = (
            of["rain_mm"] if "rain_mm" in of else _rain_column(titles, free(), cells, origin)
        )
    return GaugeColumns(titles, of, months, has_day_numbers=of.get("time") in counted)
