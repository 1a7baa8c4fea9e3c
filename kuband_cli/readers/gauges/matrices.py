"""A matrix, whose titles are times, as a table with a row for each reading.

Months, thirds of months, years, days, hours or whole dates may run across the top. The columns
before them say the rest.
"""

import itertools
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from kuband_cli.errors import InputError, notify, quoted
from kuband_cli.readers.gauges import titles as naming
from kuband_cli.readers.gauges.about import stated_year
from kuband_cli.readers.gauges.finding import GaugeTable
from kuband_cli.readers.gauges.titles import BESIDE_THE_RAIN, EXTREME, has_word, month_of
from kuband_cli.readers.lists.header import Said
from kuband_cli.readers.lists.sheet import HEAD_ROWS

_SUM = re.compile(
    rf"\W*(total|jumlah|jml|rata\W*rata|rata2|rerata|average|mean|{EXTREME}|min|minimum|"
    r"hari hujan|hujan ma\w+|hh)\b",
    re.IGNORECASE,
)
_LABEL_WORDS = "|".join(naming.ROLE_WORDS.values())
_OTHER_FIGURES = f"{EXTREME}|{BESIDE_THE_RAIN}|suhu|temperature"


class Across(NamedTuple):
    """A set of columns that are times."""

    roles: tuple[str, ...]  # the parts of a time that a title gives
    times: dict[int, tuple[str, ...]]  # those parts, by the column's position


def _time_of(title: str) -> dict[str, str]:
    """The parts of a time that a title is, by role; nothing for any other title."""
    first, _, rest = title.partition(" ")
    if month := month_of(title):
        return {"month": str(month)}
    if (month := month_of(first)) and (dekad := naming.dekad_of(rest)):
        return {"month": str(month), "dekad": str(dekad)}
    if title and naming.year_in(title) == title:
        return {"year": title}
    if re.fullmatch(r"\d\d?", title):
        return {"day": title}
    if re.fullmatch(r"\d\d?[:.]00", title):
        return {"clock": title.replace(".", ":")}
    date = re.sub(r"^[a-zA-Z]+_|^X(?=\d)|_[a-zA-Z]+$", "", title)  # an extract's band names
    return {"time": date} if re.search(r"\d", date) and naming.is_date(date) else {}


def _sets_of_times(titles: Sequence[str]) -> list[Across]:
    """A set ends where a time comes again, as when two tables stand side by side."""
    sets: list[Across] = []
    for position, title in enumerate(titles):
        if not (parts := _time_of(title)):
            continue
        roles = tuple(parts)
        time = tuple(parts.values())
        if not sets or sets[-1].roles != roles or time in sets[-1].times.values():
            sets.append(Across(roles, {}))
        sets[-1].times[position] = time
    # Twenty-four numbers are the hours of a day, and no month has so few days.
    return [
        across._replace(roles=("clock",))
        if across.roles == ("day",) and len(across.times) == 24
        else across
        for across in sets
        if len(across.times) >= {"year": 1, "day": 24}.get(across.roles[0], 3)
    ]


def _rain_sets(table: GaugeTable, sets: list[Across], said: Sequence[Said]) -> list[Across]:
    """Of several sets, the one that is the rain; or all of them, if each is another year's."""
    named = {i for item in said if item.role == "rain_mm" for i in item.find(table.titles)}
    if named:
        return [across for across in sets if named & across.times.keys()][:1]
    if len(sets) < 2:
        return sets

    def caption(across: Across) -> str:
        return table.captions[min(across.times)]

    years = [naming.year_in(caption(across)) for across in sets]
    if all(years) and len(set(years)) == len(sets):
        return [
            Across((*across.roles, "year"), {i: (*x, year) for i, x in across.times.items()})
            for across, year in zip(sets, years, strict=True)
        ]
    rain = [across for across in sets if not has_word(caption(across), _OTHER_FIGURES)]
    if len(rain) != 1:
        starts = " or ".join(f"--column rain_mm={min(across.times) + 1}" for across in sets[:4])
        raise InputError(
            f"{table.origin} has {len(sets)} tables side by side; say where the rain's begins, "
            f"with {starts}"
        )
    notify(f"{table.origin}: of {len(sets)} tables, {quoted(caption(rain[0]))} is read as the rain")
    return rain


def _long_rows(
    table: GaugeTable, labels: Sequence[int], sets: Sequence[Across], year: str | None
) -> Iterator[list[str]]:
    """Each reading with its row's labels, its column's time, and any year of its block."""
    width = len(table.titles)
    first = min(sets[0].times)
    for row in table.rows:
        is_a_remark = len(row) == 1 and not naming.is_number(row[0])
        row += [""] * (width - len(row))
        if year is not None and (block_year := stated_year(row[:20])):
            year = block_year
            continue
        own = [row[position] for position in labels]
        repeats_the_header = row[first] == table.titles[first] and not naming.is_number(row[first])
        if is_a_remark or repeats_the_header or not any(row) or any(map(_SUM.match, own)):
            continue
        for across in sets:
            for position, time in across.times.items():
                yield [*own, *time, *filter(None, [year]), row[position]]


def as_rows(table: GaugeTable, said: Sequence[Said], year: str) -> GaugeTable | None:
    """The matrix with a row for each reading, whose last column is the rain; None if it is none.

    `year` is that of the whole table, if one is known.
    """
    every_set = _sets_of_times(table.titles)
    sets = _rain_sets(table, every_set, said)
    names_one_column = any(item.role == "rain_mm" for item in said)
    if not sets or (names_one_column and len(every_set) == 1):
        return None
    timed = {position for across in every_set for position in across.times}
    labels = [i for i in range(min(timed)) if i not in timed]
    if len(every_set) == 1:  # after several sets, the labels would only come again
        later = (i for i in range(min(timed), len(table.titles)) if i not in timed)
        labels += [i for i in later if has_word(table.titles[i], _LABEL_WORDS)]

    titles = [*(table.titles[position] for position in labels), *sets[0].roles]
    has_years = any(has_word(title, naming.ROLE_WORDS["year"]) for title in titles)
    block_year = year if year and not has_years and "time" not in sets[0].roles else None
    if block_year:
        titles.append("year")
    rows = _long_rows(table, labels, sets, block_year)
    return table._replace(
        titles=[*titles, ""],
        captions=[*[""] * len(titles), table.captions[min(sets[0].times)]],
        # A row of the matrix becomes many, and the sample must reach over several of them.
        sample=list(itertools.islice(rows, 10 * HEAD_ROWS)),
        rest=rows,
    )
