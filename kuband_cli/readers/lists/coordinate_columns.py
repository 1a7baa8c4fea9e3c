"""Find a list's coordinates: in a column each, spread over several, or together in one."""

import re
from collections.abc import Mapping, Sequence
from functools import partial
from typing import NamedTuple

from kuband_cli.errors import InputError, notify, quoted
from kuband_cli.readers.lists.cells import Source, is_blank
from kuband_cli.readers.lists.coordinate_titles import HEMISPHERES, Title, read_title
from kuband_cli.readers.lists.sheet import BadCell, FormulaCell
from kuband_cli.settings.coordinates import split_pair
from kuband_cli.settings.declarations import SETTINGS
from kuband_cli.settings.keys import Key
from kuband_cli.settings.numbers import tidy
from kuband_cli.settings.text import fold

PAIR = "coordinates"
_PART_NAMES = ("minutes", "seconds", "hemisphere")
# What --column can call a column, beside the keys.
ROLES = (PAIR, *(f"{axis[:-4]}_{part}" for axis in HEMISPHERES for part in _PART_NAMES))
_NUMBER = re.compile(r"-?\d+(?:[.,]\d+)?")
_MARKS = "°'\" "


class ListColumn(NamedTuple):
    position: int
    text: str  # the title as it is written
    cells: Sequence[str]  # the first ones that are not blank
    key: Key | None = None  # if the title is a known name of a coordinate

    @property
    def title(self) -> Title:
        return read_title(self.text)

    @property
    def label(self) -> str:
        return self.text or f"column {self.position + 1}"

    @property
    def handle(self) -> str:
        """How to name it in --column."""
        return (
            f'"{self.text}"' if re.fullmatch(r"[\w ./()-]+", self.text) else f"{self.position + 1}"
        )

    def numbers(self) -> list[float]:
        texts = (tidy(cell).strip(_MARKS) for cell in self.cells)
        return [float(text.replace(",", ".")) for text in texts if _NUMBER.fullmatch(text)]

    def holds_sides(self, axis: str) -> bool:
        return 2 * sum(fold(cell) in HEMISPHERES[axis] for cell in self.cells) > len(self.cells)

    def holds_pairs(self) -> bool:
        return 2 * sum(split_pair(cell) is not None for cell in self.cells) > len(self.cells)


def find_coordinates(free: Sequence[ListColumn], given: Mapping[str, ListColumn]) -> list[Source]:
    """`free` are the columns that are nothing else; `given` those that --column names."""
    if PAIR in given:
        return _from_pairs(given[PAIR])
    found = [source for axis in HEMISPHERES if (source := _from_parts(axis, free, given))]
    latitude = [c for c in free if found and c.position == found[0].positions[0]]
    if len(found) < 2 and (not found or any(c.holds_pairs() for c in latitude)):
        pairs = [column for column in free if column.holds_pairs()]
        _refuse_twins(pairs, PAIR)
        return _from_pairs(pairs[0]) if pairs else found
    return found


def _refuse_twins(columns: Sequence[ListColumn], role: str) -> None:
    if len(columns) > 1:
        one, other = columns[:2]
        raise InputError(
            f"{quoted(other.label)} repeats {quoted(one.label)}: both are {role}; rename one, or "
            f"choose with --column {role}={one.handle}"
        )


def _from_parts(
    axis: str, free: Sequence[ListColumn], given: Mapping[str, ListColumn]
) -> Source | None:
    named = [c for c in free if c.title.axis == axis and not c.holds_sides(axis)]
    parts = {name: given.get(f"{axis[:-4]}_{name}") for name in _PART_NAMES}
    for column in named:
        # After minutes, "Lat S" is seconds and not south.
        is_seconds = parts["minutes"] and column.title.side == "s" and not column.title.part
        part = "seconds" if is_seconds else column.title.part
        if part in _PART_NAMES[:2] and column.title.doubt < 2:
            parts[part] = parts[part] or column
    main = given.get(axis) or _main(axis, [c for c in named if c not in parts.values()], parts)
    if main is None:
        return None
    rest = {c.position: c for c in free if c != main and c not in parts.values()}
    _add_neighbours(main, rest, parts)
    numbers = main.numbers()
    # Beside decimal degrees, minutes count only if they are for the few rows of whole degrees.
    whole = sum(number % 1 == 0 for number in numbers)
    minutes = parts["minutes"]
    if minutes and 2 * whole < len(minutes.cells):
        parts |= {name: given.get(f"{axis[:-4]}_{name}") for name in _PART_NAMES[:2]}
    last = max(column.position for column in (main, *parts.values()) if column)
    parts["hemisphere"] = parts["hemisphere"] or _hemisphere(axis, main, last, list(rest.values()))

    if main.key is None and numbers and min(map(abs, numbers)) > 360 and not any(parts.values()):
        raise InputError(
            f"{quoted(main.label)} holds values such as {numbers[0]:.10g}, which are projected "
            "(metres) and not degrees; export the list in WGS-84 (EPSG:4326)"
        )
    key = main.key or Key(main.label, SETTINGS[axis], main.title.side)
    used = {name: column for name, column in parts.items() if column}
    positions = (main.position, *(column.position for column in used.values()))
    return Source(key, positions, partial(_joined, tuple(used), bool(key.unit)) if used else None)


def _main(
    axis: str, named: Sequence[ListColumn], parts: Mapping[str, ListColumn | None]
) -> ListColumn | None:
    """The most plainly named column; of degrees and decimal degrees, the decimal one."""
    named = [c for c in named if c.key or any(map(str.isdigit, "".join(c.cells))) or not c.cells]
    doubts = [-1 if column.key else column.title.doubt for column in named]
    if parts["minutes"]:
        doubts = [max(doubt, 0) for doubt in doubts]
    best = [column for column, doubt in zip(named, doubts, strict=True) if doubt == min(doubts)]
    if parts["minutes"]:
        best = [column for column in best if any(x % 1 for x in column.numbers())] or best
    _refuse_twins(best, axis)
    return best[0] if best else None


def _add_neighbours(
    main: ListColumn, rest: dict[int, ListColumn], parts: dict[str, ListColumn | None]
) -> None:
    """Minutes and seconds that follow the degrees, under no title or one that names no axis."""
    for step, part in enumerate(_PART_NAMES[:2], 1):
        column = rest.get(main.position + step)
        if parts[part]:
            continue
        if column is None or column.title.axis:
            return
        numbers = column.numbers()
        untitled = not column.text and numbers and min(numbers) >= 0 and max(numbers) <= 60
        if not (untitled or column.title.part == part or fold(column.text) == part[0]):
            return
        parts[part] = rest.pop(column.position)


def _hemisphere(
    axis: str, main: ListColumn, last: int, rest: Sequence[ListColumn]
) -> ListColumn | None:
    sides = HEMISPHERES[axis]
    for column in (column for column in rest if column.holds_sides(axis)):
        title = column.title
        letters = {fold(cell) for cell in column.cells} & sides.keys()
        beside = column.position in (main.position - 1, last + 1)
        titled = title.axis == axis or title.part == "hemisphere" or title.side in sides
        if titled or (beside and not column.text) or all(len(side) == 2 for side in letters):
            return column
        turns = any(sides[side] < 0 for side in letters) and min(main.numbers(), default=-1) >= 0
        if turns and not beside and all(len(side) == 1 for side in letters):
            notify(
                f"the column {quoted(column.label)} is only carried through; if it is the "
                "hemisphere "
                f"of {quoted(main.label)}, give --column {axis[:-4]}_hemisphere={column.handle}"
            )
        elif turns and beside:
            raise InputError(
                f"{quoted(column.label)} could be the hemisphere of {quoted(main.label)}, or "
                f"something else; give --column {axis[:-4]}_hemisphere={column.handle} or "
                f"--column none={column.handle}"
            )
    return None


def _joined(parts: tuple[str, ...], side_in_title: bool, degrees: str, *cells: str) -> str:
    """One row's parts as one coordinate."""
    for cell in (degrees, *cells):
        if isinstance(cell, FormulaCell):
            return cell
    if is_blank(degrees):
        return ""
    texts = {part: "" if is_blank(x) else tidy(x) for part, x in zip(parts, cells, strict=True)}
    minutes, seconds = (texts.get(part, "").strip(_MARKS) for part in _PART_NAMES[:2])
    side = texts.get("hemisphere", "")
    text = tidy(degrees)
    if minutes or seconds:
        text = f"{text.strip(_MARKS)} {minutes or 0} {seconds}".strip()
    signed = text.startswith(("-", "+")) or any(map(str.isalpha, text))
    if side in ("+", "-"):
        return text if signed else side + text
    if "hemisphere" in parts and not (side or signed or side_in_title):
        return BadCell(f"{quoted(text)} has no hemisphere beside it")
    return text if text.casefold().endswith(side.casefold()) else f"{text} {side.replace('.', '')}"


def _from_pairs(column: ListColumn) -> list[Source]:
    """Latitude first, unless the title, or a first number beyond 90, says otherwise."""
    firsts = ListColumn(
        0, "", [pair[0] for pair in map(split_pair, column.cells) if pair]
    ).numbers()
    if firsts and min(map(abs, firsts)) > 360:
        raise InputError(
            f"{quoted(column.label)} is projected (metres), not in degrees; export the list in "
            "WGS-84 (EPSG:4326)"
        )
    beyond = 2 * sum(abs(number) > 90 for number in firsts) > len(firsts)
    turned = beyond or (column.title.order[:1] == ("longitude_deg",) and _seconds_fit(column))
    return [
        Source(Key(column.label, SETTINGS[axis]), (column.position,), partial(_half, i, turned))
        for i, axis in enumerate(HEMISPHERES)
    ]


def _seconds_fit(column: ListColumn) -> bool:
    seconds = ListColumn(
        0, "", [pair[1] for pair in map(split_pair, column.cells) if pair]
    ).numbers()
    return all(abs(number) <= 90 for number in seconds)


def _half(index: int, turned: bool, cell: str) -> str:
    if is_blank(cell) or isinstance(cell, FormulaCell):
        return cell
    pair = split_pair(cell, turned)
    if pair is None and index == 0:
        return BadCell(f"{quoted(tidy(cell))} is not a pair of coordinates such as -6.215, 106.845")
    return pair[index] if pair else ""
