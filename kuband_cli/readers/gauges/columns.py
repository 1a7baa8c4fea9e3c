"""Which columns of a gauge's table hold the times, the rain, the station and its place."""

import re
from collections.abc import Callable, Iterable, Sequence

from kuband_cli.errors import InputError, quoted
from kuband_cli.readers.gauges import titles as naming
from kuband_cli.readers.gauges.finding import GaugeTable
from kuband_cli.readers.gauges.times import is_day_number, read_stamps
from kuband_cli.readers.gauges.titles import RAIN, ROLE_WORDS, has_word, is_number
from kuband_cli.readers.lists.cells import is_blank
from kuband_cli.readers.lists.header import Said, known_key
from kuband_cli.readers.lists.sheet import SEARCHED_COLUMNS

_CLOCK = re.compile(r"\s*\d\d?:\d\d(:\d\d)?( ?[aApP][mM]?)?\s*")
_DOTTED_CLOCK = re.compile(r"\s*([01]?\d|2[0-4])[.,]?[0-5]\d([.][0-5]\d)?\s*")


class _Columns:
    """The first cells of each column, and the roles that have been given so far."""

    def __init__(self, table: GaugeTable) -> None:
        self.titles = table.titles[:SEARCHED_COLUMNS]
        self.cells = [
            [row[i] for row in table.sample if row[i:] and not is_blank(row[i])]
            for i in range(len(self.titles))
        ]
        self.roles: dict[str, int] = {}

    @property
    def free(self) -> list[int]:
        return [i for i in range(len(self.titles)) if i not in self.roles.values()]

    def titled(self, pattern: str) -> list[int]:
        return [i for i in self.free if has_word(self.titles[i], pattern)]

    def mostly(self, column: int, test: Callable[[str], object]) -> bool:
        return 2 * sum(bool(test(cell)) for cell in self.cells[column]) > len(self.cells[column])

    def give(self, role: str, candidates: Iterable[int]) -> None:
        """The first candidate gets the role, unless another column has it."""
        for column in candidates:
            self.roles.setdefault(role, column)

    def holds_dates(self, column: int) -> bool:
        cells = self.cells[column]
        return bool(cells) and (read_stamps(cells).year > 0).mean() > 0.5


def _find_times(columns: _Columns) -> None:
    """Whole dates and clocks, which their cells show whatever their titles."""
    named_as_time = columns.titled(ROLE_WORDS["time"])
    dated = [i for i in columns.free if columns.holds_dates(i)]
    columns.give("time", sorted(dated, key=lambda i: i not in named_as_time))
    columns.give("time", (i for i in named_as_time if columns.mostly(i, is_day_number)))
    columns.give("clock", (i for i in columns.free if columns.mostly(i, _CLOCK.fullmatch)))
    # 07.30 and 0730 could be any number, so these need a title too.
    named_as_clock = columns.titled(f"time|waktu|{ROLE_WORDS['clock']}")
    named_as_clock = [i for i in named_as_clock if not has_word(columns.titles[i], RAIN)]
    columns.give("clock", (i for i in named_as_clock if columns.mostly(i, _DOTTED_CLOCK.fullmatch)))


def _names_stations(columns: _Columns, column: int) -> bool:
    """A row's number or a weather code changes from row to row, though no time comes twice."""
    cells = columns.cells[column]
    if not columns.mostly(column, is_number):
        return True
    if has_word(columns.titles[column], RAIN):
        return False
    timing = [columns.cells[columns.roles[x]] for x in ("time", "clock") if x in columns.roles]
    times = list(zip(*timing, strict=False))
    return len(set(cells)) == 1 or len(set(times)) < len(times) or not times


def _find_by_title(columns: _Columns) -> None:
    for role, pattern in ROLE_WORDS.items():
        titled = columns.titled(pattern)
        if role == "station":
            titled = [i for i in titled if _names_stations(columns, i)]
            titled.sort(key=lambda i: not has_word(columns.titles[i], "name|nama"))
        else:
            titled = [i for i in titled if not has_word(columns.titles[i], RAIN)]
        # A "Tanggal" that holds no dates is the day of the month.
        columns.give("day" if role == "time" and "time" not in columns.roles else role, titled)
    columns.give("month", (i for i in columns.free if columns.mostly(i, naming.month_of)))


def _find_untitled_labels(columns: _Columns) -> None:
    """A matrix's first column may have no title, or one such as "No"."""
    for column in columns.free:
        cells = [cell.strip() for cell in columns.cells[column]]
        if columns.mostly(column, lambda cell: naming.year_in(cell) == cell.strip()):
            columns.give("year", [column])
        elif "station" in columns.roles or "time" in columns.roles:
            continue
        elif {str(day) for day in range(1, 29)} <= set(cells):
            columns.give("day", [column])
        elif cells and not columns.mostly(column, is_number) and "day" not in columns.roles:
            columns.give("station", [column])


def _rain_column(columns: _Columns, origin: str) -> int:
    """The one column that is left by the first test that any passes."""
    titles = columns.titles
    usable = [i for i in columns.free if not has_word(titles[i], naming.BESIDE_THE_RAIN)]
    numeric = [i for i in usable if columns.mostly(i, is_number)]
    numeric = [i for i in numeric if not has_word(titles[i], "no|nomor|record")]
    named = [i for i in usable if has_word(titles[i], RAIN)]
    with_numbers = [i for i in named if i in numeric or not columns.cells[i]]
    amounts = [i for i in with_numbers if not has_word(titles[i], f"rate|{naming.EXTREME}")]
    in_mm = [i for i in usable if has_word(titles[i], "mm")]
    plain = [i for i in numeric if has_word(titles[i], "value|nilai|total|amount|jumlah")]
    plain += [i for i in numeric if not titles[i]]
    found = amounts or with_numbers or named or in_mm or plain or numeric

    # A lone column of numbers is the rain, unless its title says that it is something else.
    if len(found) == 1 and (found[0] in named or not known_key(titles[found[0]])):
        return found[0]
    listed = " or ".join(quoted(titles[i] or str(i + 1)) for i in found[:6])
    problem = f"the rain could be {listed}" if found else "no column holds the rain"
    raise InputError(f"{origin}: {problem}; name it with --column rain_mm=HEADER")


def find_columns(table: GaugeTable, said: Sequence[Said], was_matrix: bool) -> dict[str, int]:
    """The position of each role's column: as --column says, else by its title and its cells."""
    columns = _Columns(table)
    if was_matrix:
        columns.give("rain_mm", [len(columns.titles) - 1])
    for item in said:
        if item.role in columns.roles:
            continue
        found = item.find(columns.titles)
        if len(found) != 1:
            raise InputError(
                f"{table.origin} has no one column {quoted(item.header)}; it has "
                f"{', '.join(columns.titles[:30])}"
            )
        columns.give(item.role, found)

    _find_times(columns)
    _find_by_title(columns)
    if was_matrix:
        _find_untitled_labels(columns)
    if not columns.roles.keys() & {"time", "month", "day_of_year"}:
        raise InputError(
            f"{table.origin}: no column holds dates such as 2024-01-31 or 31-01-2024; name it "
            "with --column time=HEADER"
        )
    if "rain_mm" not in columns.roles:
        columns.give("rain_mm", [_rain_column(columns, table.origin)])
    return columns.roles
