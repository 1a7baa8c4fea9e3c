"""City and config files: a flat YAML mapping of settings, read as text and then checked."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path
from typing import Any

from kuband_cli.errors import InputError, notify, quoted
from kuband_cli.readers.encodings import decode
from kuband_cli.readers.files import read_bytes
from kuband_cli.settings import ends, keys
from kuband_cli.settings.declarations import POSITION, TEXTS
from kuband_cli.settings.ends import setting_of
from kuband_cli.settings.exclusive import check_exclusive, displaced
from kuband_cli.settings.kinds import (
    File,
    Money,
    Number,
    Setting,
    Sizes,
    has_decimal_commas,
    marks_of_prices,
)
from kuband_cli.settings.numbers import Marks, detect_marks
from kuband_cli.settings.run_settings import merge_percentages, spread_band

LIMIT_MB = 1
_MOST_KEYS_OR_ITEMS = 1000
_NULLS = ("", "~", "null", "Null", "NULL")
_MISSING_SPACE = re.compile(r"^([^\W\d][^:#\"'\n]{0,80}):(?=\S)", re.MULTILINE)

Entry = tuple[int, str, list[str]]  # line, key, values


class SettingsFile:
    """A file that has been parsed. It is checked apart, since one file may name a modem whose
    modes another one uses."""

    def __init__(self, path: Path, encoding: str | None = None) -> None:
        self.path = path
        text = decode(read_bytes(path, LIMIT_MB), str(path), encoding)
        with self._named():
            self._entries = _parse(text)

    @contextmanager
    def _named(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise InputError(f"{self.path}: {error}") from None

    def keys(self) -> set[str]:
        """The settings that the file names."""
        return {key.setting.key for _, typed, _ in self._entries if (key := ends.identify(typed))}

    def values(self, variants: Sequence[Setting] = ()) -> dict[str, Any]:
        """The checked values by their settings' own keys. `variants` replace declared settings."""
        with self._named():
            values = _check(self._entries, self.path, variants)
            check_exclusive(values)
        for key, value in values.items():
            if isinstance(setting_of(key), File):
                beside = self.path.parent.joinpath
                values[key] = tuple(map(beside, value)) if setting_of(key).many else beside(value)
        return values


def read_settings(
    path: Path, encoding: str | None = None, variants: Sequence[Setting] = ()
) -> dict[str, Any]:
    """The checked values of one YAML file, by key."""
    return SettingsFile(path, encoding).values(variants)


def _parse(text: str) -> list[Entry]:
    """Scalars stay text: YAML's own guesses would make 6:12:54 a number of seconds."""
    import yaml

    text = "\n".join(text.rstrip("\x1a").splitlines()).replace("\t", " ").replace("\xa0", " ")
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    try:
        entries = list(_entries(yaml.parse(_MISSING_SPACE.sub(r"\1: ", text), Loader=loader)))
    except yaml.MarkedYAMLError as error:
        mark = error.context_mark if "scanning" in (error.context or "") else error.problem_mark
        line = f"line {mark.line + 1}: " if mark else ""
        raise InputError(f"{line}not valid YAML ({error.problem})") from None
    except (yaml.YAMLError, UnicodeError, ValueError, OverflowError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(f"not valid YAML ({str(error).splitlines()[0]})") from None
    if not entries:
        raise InputError("the file is empty; write one `key: value` on each line")
    return entries


def _line(event: Any) -> int:
    return event.start_mark.line + 1


def _entries(events: Iterator[Any]) -> Iterator[Entry]:
    """Walk the parser's events, so that nesting and aliases are refused before they can grow."""
    import yaml

    anchors: dict[str, str] = {}
    copied = 0  # characters, by all aliases together

    def scalar(event: Any) -> str:
        nonlocal copied
        if isinstance(event, yaml.AliasEvent) and event.anchor in anchors:
            copied += len(anchors[event.anchor])
            if copied > LIMIT_MB * 2**20:
                raise InputError(f"line {_line(event)}: aliases repeat more than {LIMIT_MB} MB")
            return anchors[event.anchor]
        if not isinstance(event, yaml.ScalarEvent):
            raise InputError(
                f"line {_line(event)}: nested values, and aliases of them, are not "
                "allowed; write one `key: value` on each line"
            )
        if event.anchor:
            anchors[event.anchor] = event.value
        return event.value

    def until(end: type) -> Iterator[Any]:
        for count, event in enumerate(events):
            if isinstance(event, end):
                return
            if count == _MOST_KEYS_OR_ITEMS:
                raise InputError(f"more than {_MOST_KEYS_OR_ITEMS} keys or list items")
            yield event

    mappings = 0
    for event in events:
        if not isinstance(event, yaml.NodeEvent) or getattr(event, "value", None) == "":
            continue
        mappings += 1
        if mappings > 1 or not isinstance(event, yaml.MappingStartEvent):
            raise InputError(f"line {_line(event)}: expected one set of `key: value` lines")
        for key in until(yaml.MappingEndEvent):
            name = scalar(key)
            value = next(events)
            listed = isinstance(value, yaml.SequenceStartEvent)
            read = [(x, scalar(x)) for x in (until(yaml.SequenceEndEvent) if listed else [value])]
            nodes = [x for x, _ in read]
            items = [x for _, x in read if x.strip() not in _NULLS]
            yield _line(key), name, _as_typed(name, nodes, items)


def _as_typed(name: str, nodes: list[Any], items: list[str]) -> list[str]:
    """YAML cuts [1,2, 1,8] at every comma. Where some may be decimal, the list is one text."""
    if len(items) != len(nodes) or len(items) < 2 or not all(map(str.isdigit, items)):
        return items
    gaps = [after.start_mark.index - node.end_mark.index for node, after in pairwise(nodes)]
    joints = ["," if gap == 1 else ", " for gap in gaps]
    text = "".join(map(str.__add__, items, [*joints, ""]))
    key = keys.identify(name)
    return [text] if has_decimal_commas(text) or (key and isinstance(key.setting, Sizes)) else items


def _check(entries: list[Entry], path: Path, variants: Sequence[Setting]) -> dict[str, Any]:
    known = []
    for line, typed, cells in entries:
        if not (key := ends.identify(typed)):
            raise InputError(f"line {line}: unknown key {quoted(typed)}{keys.suggest(typed)}")
        known.append((line, key.varied(variants), cells))
    present = [key.setting.key for _, key, cells in known if cells]
    numeric = [entry for entry in known if isinstance(entry[1].setting, Number)]
    numbers = [c for _, key, cells in numeric if not isinstance(key.setting, Sizes) for c in cells]
    # Only decimal commas need the file as a whole to be read right.
    commas = any("," in cell for cell in numbers)
    marks = detect_marks(numbers, Marks.TYPED) if commas else Marks.TYPED

    prices = (cell for _, key, cells in known if isinstance(key.setting, Money) for cell in cells)
    price_marks = marks_of_prices(prices)
    values = {}
    lines = dict[str, int]()
    for line, key, cells in known:
        try:
            key = keys.settle(key, cells, present)
            name = key.setting.key
            if lines.setdefault(name, line) != line or name in values:
                raise InputError(f"{quoted(key.typed)} repeats {name} of line {lines[name]}")
            if keys.could_be_kilometres(key, cells):
                raise InputError(keys.kilometres_message(key, cells[0]))
            if cells:
                cells = ["; ".join(cells)] if key.setting in TEXTS else cells
                own_marks = price_marks if isinstance(key.setting, Money) else marks
                values[name] = key.setting.parse_all(cells, key.typed, key.unit, own_marks)
            elif key.setting not in TEXTS:
                notify(f"{path}: line {line}: {key.typed} is blank, so it is not set")
        except InputError as error:
            raise InputError(f"line {line}: {error}") from None
    return values


def merge_configs(
    files: Sequence[SettingsFile], variants: Sequence[Setting] = ()
) -> dict[str, Any]:
    """The settings of config files, of which a later one beats an earlier one."""
    merged: dict[str, Any] = {}
    for file in files:
        path = file.path
        values = file.values(variants)
        for key in (setting.key for setting in TEXTS + POSITION if setting.key in values):
            raise InputError(f"{path}: {key} belongs in a city file; use --city {path}")
        merged = displaced(merged, values) | spread_band(merge_percentages(values))
    return merged
