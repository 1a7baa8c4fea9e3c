"""Find a list's header among its first rows, and decide what each column is."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from kuband_cli.errors import InputError, notify, quoted
from kuband_cli.inputs import keys
from kuband_cli.inputs.keys import Key
from kuband_cli.inputs.numbers import fold_unit
from kuband_cli.inputs.setting import Number
from kuband_cli.inputs.settings import SETTINGS, TEXTS, varies_by_site
from kuband_cli.inputs.text import fold, one_line

_MOST_COLUMNS = 500  # that are searched for a header, or for misspelt names
_SAME_THING = {"availability_pct": "exceedance_pct"}


class Layout(NamedTuple):
    """The columns of a list, by their position."""

    titles: list[str]
    name: int | None
    settings: dict[int, Key]
    carried: dict[int, str]

    @property
    def latitude(self) -> int:
        return next(i for i, key in self.settings.items() if key.setting.key == "latitude_deg")


def score(row: Sequence[str]) -> int:
    """How many cells name a setting; 0 unless one of them is the latitude."""
    found = []
    for cell in row[:_MOST_COLUMNS]:
        if any(map(str.isalpha, cell)):
            try:
                key = keys.identify(one_line(cell))
            except InputError:  # a known name with an unknown unit, which is reported later
                key = keys.identify(keys.without_brackets(one_line(cell)))
            found += [key.setting.key] if key else []
    return len(found) if "latitude_deg" in found else 0


def find_header(rows: Sequence[Sequence[str]]) -> int | None:
    """The first row that names the latitude and something else; else the latitude alone."""
    alone = None
    for position, row in enumerate(rows):
        if (known := score(row)) > 1:
            return position
        alone = position if known and alone is None else alone
    return alone


def read_header(head: Sequence[list[str]], origin: str) -> tuple[Layout, int]:
    """The layout, and how many rows come before the sites."""
    position = find_header(head)
    if position is None:
        first = next((row for row in head if sum(map(bool, row)) > 1), None)
        first = first or next(filter(any, head), None)
        if first is None:
            raise InputError(f"{origin} is empty")
        raise InputError(
            f"{origin} has no latitude column: it needs a header such as "
            f"name,latitude_deg,longitude_deg, and begins with {quoted(one_line(', '.join(first)))}"
        )
    titles, start = [one_line(cell) for cell in head[position]], position + 1
    above = head[position - 1] if position else []
    if sum(map(bool, above)) > 1:  # a header of two rows, with merged cells
        titles = [a or one_line(b) for a, b in zip_longest(titles, above, fillvalue="")]
    try:
        if start < len(head) and (merged := _with_units(titles, head[start])):
            titles, start = merged, start + 1
        return _layout(titles, head[start:], origin), start
    except InputError as error:
        raise InputError(f"{origin}, row {position + 1}: the column {error}") from None


def _with_units(titles: list[str], row: list[str]) -> list[str] | None:
    """The titles with their units, if this row under them holds units and no values."""
    merged, found = list(titles), False
    for i, (title, cell) in enumerate(zip(titles, row, strict=False)):
        key, unit = keys.identify(title), fold_unit(cell)
        if key and isinstance(key.setting, Number) and unit:
            known = unit in key.setting.units
            if not known and any(map(str.isdigit, cell)):
                return None
            if known or not key.unit:
                merged[i], found = f"{title} ({one_line(cell).strip('()[]')})", found or known
    return merged if found else None


def _layout(titles: list[str], sample: Sequence[list[str]], origin: str) -> Layout:
    known = {i: key for i, title in enumerate(titles) if title and (key := keys.identify(title))}
    present = [key.setting.key for key in known.values()]
    settings: dict[int, Key] = {}
    seen: dict[str, str] = {}
    for i, key in known.items():
        if varies_by_site(key.setting):
            key = keys.settle(key, [row[i] for row in sample if i < len(row)], present)
            meaning = _SAME_THING.get(key.setting.key, key.setting.key)
            if meaning in seen:
                raise InputError(
                    f"{quoted(key.typed)} repeats {quoted(seen[meaning])}: both are {meaning}; "
                    "rename one"
                )
            settings[i], seen[meaning] = key, key.typed
        elif key.setting not in TEXTS:
            notify(
                f"{origin}: the column {quoted(key.typed)} is only carried through; "
                f"set it for the whole run with {key.setting.flag}"
            )

    preferred = ["name", *SETTINGS["name"].aliases.split()]
    names = [i for i, key in known.items() if key.setting.key == "name"]
    ranks = {spelling: rank for rank, spelling in enumerate(preferred)}
    name = min(names, key=lambda i: ranks.get(fold(titles[i]), 0), default=None)

    carried: dict[int, str] = {}
    taken: set[str] = set()
    for i, title in enumerate(titles):
        if i not in settings and i != name:
            repeated = title in taken
            carried[i] = f"{title} (column {i + 1})" if repeated else title or f"column {i + 1}"
            taken.add(carried[i])
            if i < _MOST_COLUMNS and i not in known:
                _warn_of_near_miss(title, seen, origin)
    return Layout(titles, name, settings, carried)


def _warn_of_near_miss(title: str, present: dict[str, str], origin: str) -> None:
    """A misspelt dish column would otherwise give every site the default dish in silence."""
    setting = keys.resembled(title)
    if setting and varies_by_site(setting) and setting.key not in present:
        notify(
            f"{origin}: the column {quoted(title)} is only carried through; "
            f"if it is the {setting.label}, call it {setting.key}"
        )
