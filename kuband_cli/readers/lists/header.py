"""Find a list's header among its first rows, however many rows it takes."""

import re
from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from kuband_cli.errors import InputError, quoted
from kuband_cli.readers.lists.coordinate_columns import PAIR, ROLES
from kuband_cli.readers.lists.coordinate_titles import HEMISPHERES, read_title
from kuband_cli.readers.lists.sheet import SEARCHED_COLUMNS, Rows
from kuband_cli.settings import keys
from kuband_cli.settings.coordinates import split_pair
from kuband_cli.settings.declarations import LABELS, SETTINGS, varies_by_site
from kuband_cli.settings.keys import Key
from kuband_cli.settings.kinds import Number
from kuband_cli.settings.numbers import fold_unit, tidy
from kuband_cli.settings.text import one_line

CARRIED = "none"
_NUMERIC = re.compile(r"[-+]?\d[\d.,°'\" :-]*[a-zA-Z]{0,2}")


class Said(NamedTuple):
    """One --column: what a column is."""

    role: str  # a key, one of ROLES, or CARRIED
    header: str  # a title, or a position from 1
    unit: str = ""

    def find(self, titles: Sequence[str]) -> list[int]:
        """The columns that it can mean."""
        for same in (one_line, fold_unit):
            wanted = same(self.header)
            if wanted and (found := [i for i, title in enumerate(titles) if same(title) == wanted]):
                return found
        return [self.position] if 0 <= self.position < len(titles) else []

    @property
    def position(self) -> int:
        return int(self.header) - 1 if re.fullmatch("[0-9]{1,6}", self.header) else -1


def parse_columns(texts: Sequence[str]) -> list[Said]:
    """Each KEY=HEADER of --column, checked."""
    said = []
    for text in dict.fromkeys(texts):
        typed, _, header = (part.strip() for part in text.partition("="))
        if not header:
            raise InputError(f"--column {quoted(text)} is not KEY=HEADER, such as dish_m=Antena")
        if typed.lower() in (CARRIED, *ROLES, *LABELS):
            said.append(Said(typed.lower(), header))
            continue
        key = keys.identify(typed)
        if key is None:
            raise InputError(f"--column: unknown key {quoted(typed)}{keys.suggest(typed)}")
        if not varies_by_site(key.setting) and key.setting.key != "name":
            raise InputError(f"--column: {key.setting.key} cannot differ from site to site")
        said.append(Said(key.setting.key, header, key.unit))
    return said


def known_key(title: str) -> Key | None:
    """What a title names, even with an unknown unit, which is reported later."""
    try:
        return keys.identify(title)
    except InputError:
        return keys.identify(keys.without_brackets(title))


def _named_settings(row: Sequence[str]) -> list[str]:
    cells = (one_line(cell) for cell in row[:SEARCHED_COLUMNS] if any(map(str.isalpha, cell)))
    return [key.setting.key for key in map(known_key, cells) if key]


def _is_numeric(cell: str) -> bool:
    return len(cell) < 100 and bool(_NUMERIC.fullmatch(tidy(cell)) or split_pair(cell))


def _names_both_axes(row: Sequence[str]) -> bool:
    cells = row[:SEARCHED_COLUMNS]
    axes = {read_title(cell).axis for cell in cells if not _is_numeric(cell)}
    return axes >= HEMISPHERES.keys() and 3 * sum(map(_is_numeric, cells)) < len(cells)


def _above(rows: Rows, first_site: int, column: int) -> int:
    """The header of a column whose values begin at `first_site`: the fullest row; -1 for none."""
    titled = [i for i in range(first_site) if "".join(rows[i][column : column + 1]).strip()]
    return max(titled, key=lambda i: sum(map(bool, rows[i])), default=-1)


def find_header(rows: Rows, said: Sequence[Said] = ()) -> int | None:
    """The header's row; -1 if --column reads the list without one."""
    by_title = [item for item in said if item.position < 0]
    for position, row in enumerate(rows if by_title else ()):
        if all(item.find(row) for item in by_title):
            return position
    alone = None
    for position, row in enumerate(rows):
        if "latitude_deg" in (known := _named_settings(row)):
            if len(known) > 1:
                return position
            alone = position if alone is None else alone
    found = next((i for i, row in enumerate(rows) if _names_both_axes(row)), alone)
    if found is not None:
        return found
    places = [item.position for item in said if item.role in (PAIR, "latitude_deg")]
    for position, row in enumerate(rows):
        for column, cell in enumerate(row[:SEARCHED_COLUMNS]):
            if _is_numeric(cell) if column in places else not places and split_pair(cell):
                above = _above(rows, position, column)
                return above if places or above >= 0 else None
    return None


def fit(said: Sequence[Said], rows: Rows) -> int:
    """How much of a header these rows have."""
    position = find_header(rows, said)
    if position is None:
        return 0
    row = rows[max(position, 0)]
    return 2 * len(_named_settings(row)) + 2 * _names_both_axes(row) + 1 + (len(row) > 1)


def read_header(head: Rows, origin: str, said: Sequence[Said]) -> tuple[list[str], int, int]:
    """The titles, the header's row, and how many rows come before the sites."""
    position = find_header(head, said)
    if position is None:
        raise InputError(_no_header(head, origin))
    if position < 0:
        return [""] * max(map(len, head)), 0, 0
    titles = [one_line(cell) for cell in head[position]]
    start = position + 1
    above = head[position - 1] if position else []
    if sum(map(bool, above)) > 1:  # a header of two rows, with merged cells
        titles = [a or one_line(b) for a, b in zip_longest(titles, above, fillvalue="")]
    if start < len(head):
        # A cell that is merged down the header's rows repeats its title.
        pairs = list(zip_longest(titles, map(one_line, head[start]), fillvalue=""))
        pairs = [(title, "" if cell == title else cell) for title, cell in pairs]
        if merged := _with_parts(pairs) or _with_units(pairs[: len(titles)]):
            titles = merged
            start = start + 1
            if read_title(titles[-1]).part == "seconds":  # a hemisphere may follow, with no title
                titles.append("")
    if start < len(head) and _numbers_the_columns(head[start], len(titles)):
        start += 1
    return titles, position, start


def _numbers_the_columns(row: Sequence[str], width: int) -> bool:
    """Official tables have a row of (1), (2), (3) under their titles."""
    return width > 2 and [cell.strip("()[] ") for cell in row] == [str(n + 1) for n in range(width)]


def _with_parts(pairs: Sequence[tuple[str, str]]) -> list[str] | None:
    """The titles, if one is merged over a row of degrees, minutes, seconds or hemispheres."""
    merged = []
    latest = ""
    found = False
    for title, cell in pairs:
        if _is_numeric(cell):
            return None
        latest = title or latest
        part = read_title(cell)
        spread = not title and bool(cell and read_title(latest).axis)
        found |= spread and (part.part in ("minutes", "hemisphere") or bool(part.side))
        named = latest if spread else title
        merged.append(f"{named} ({cell.strip('()[]')})" if named and cell else named or cell)
    return merged if found else None


def _with_units(pairs: Sequence[tuple[str, str]]) -> list[str] | None:
    """The titles with their units, if the row under them holds units and no values."""
    merged = [title for title, _ in pairs]
    found = False
    for i, (title, cell) in enumerate(pairs):
        key = known_key(title)
        unit = fold_unit(cell)
        if key and isinstance(key.setting, Number) and unit:
            known = unit in key.setting.units
            if not known and any(map(str.isdigit, cell)):
                return None
            if known or not key.unit:
                merged[i] = f"{title} ({cell.strip('()[]')})"
                found = found or known
    return merged if found else None


def _no_header(head: Rows, origin: str) -> str:
    first = next((row for row in head if sum(map(bool, row)) > 1), None)
    first = first or next(filter(any, head), None)
    if first is None:
        return f"{origin} is empty"
    return (
        f"{origin} has no latitude column: it begins with {quoted(one_line(', '.join(first)))}. "
        f"Give it a header such as name,latitude_deg,longitude_deg, or say what its columns are, "
        f"as in {likely_columns(head)}"
    )


def likely_columns(rows: Rows) -> str:
    """The --column options that would read these rows, going by their values."""

    def fits(cell: str, axis: str) -> bool:
        try:
            return SETTINGS[axis].read(cell) is not None and not tidy(cell).isdigit()
        except InputError:
            return False

    for row in reversed(rows):
        cells = list(enumerate(row[:SEARCHED_COLUMNS], 1))
        pairs = [number for number, cell in cells if split_pair(cell)]
        found = {PAIR: pairs[0]} if pairs else {}
        for axis in () if found else HEMISPHERES:
            rest = [n for n, cell in cells if n not in found.values() and fits(cell, axis)]
            found |= {axis: rest[0]} if rest else {}
        if PAIR in found or len(found) == 2:
            texts = [
                n for n, cell in cells if n not in found.values() and re.search(r"[^\W\d]", cell)
            ]
            named = {**({"name": texts[0]} if texts else {}), **found}
            return " ".join(f"--column {role}={number}" for role, number in named.items())
    return "--column latitude_deg=2 --column longitude_deg=3"
