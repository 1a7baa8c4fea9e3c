"""What was typed for a command, as a request and a destination."""

import os
import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from kuband_cli.output.destination import Destination
from kuband_cli.output.selection import Selection
from kuband_cli.readers.encodings import check_encoding
from kuband_cli.scenario.request import Places, Request
from kuband_cli.settings.kinds import File, Setting, Switch
from kuband_cli.settings.typed import TypedSetting, one_value, parse_assignment

_LIST_SUFFIXES = (
    ".csv",
    ".tsv",
    ".xlsx",
    ".xls",
    ".ods",
    ".json",
    ".geojson",
    ".kml",
    ".kmz",
    ".shp",
    ".zip",
)


class Arguments(NamedTuple):
    """Every option is parsed as repeatable, so that a second value is not dropped in silence."""

    texts: Mapping[str, Sequence[str]]  # by the option's name; a flag that is set has one
    flags: Mapping[str, str]
    strict: bool = False

    def all(self, name: str) -> Sequence[str]:
        """Every value that was typed for an option."""
        return self.texts.get(name, ())

    def one(self, name: str) -> str | None:
        """The value of an option that takes one; None if it was not typed."""
        texts = self.all(name)
        return one_value(self.flags[name], texts, self.strict) if texts else None

    def has(self, name: str) -> bool:
        return bool(self.all(name))

    @property
    def encoding(self) -> str | None:
        name = self.one("encoding")
        return None if name is None else check_encoding(name)

    def request(self, settings: Iterable[Setting]) -> Request:
        """The request that the typed places, config files and `settings` make."""
        places: dict[str, Any] = {
            name: self.one(name) if blank is None else expanded(self.all(name))
            for name, blank in Places._field_defaults.items()
        }
        given = [
            TypedSetting(setting.flag, _texts(setting, self.all(setting.key)))
            for setting in settings
            if self.has(setting.key)
        ]
        return Request(
            _with_arguments(Places(**places)._replace(all=self.has("all")), self),
            [*given, *map(parse_assignment, self.all("set"))],
            [Path(name) for name in expanded(self.all("config"))],
            self.encoding,
        )

    def destination(self) -> Destination:
        """Where the result is to go, and in which format."""
        return Destination.choose(
            output=self.one("output"),
            format=self.one("format"),
            no_header=self.has("no_header"),
            decimal_comma=self.has("decimal_comma"),
            plot=self.one("plot"),
            selection=Selection.parse(self.all("select"), self.all("sort")),
        )


def _with_arguments(places: Places, arguments: Arguments) -> Places:
    """Cities and lists may be arguments. For a link, the first is the sender if none is given."""
    words = expanded(arguments.all("cities"))
    lists = [word for word in words if Path(word).suffix.lower() in _LIST_SUFFIXES]
    cities = [word for word in words if word not in lists]
    places = places._replace(sites=[*lists, *places.sites])
    if "sender" not in arguments.flags:
        return places._replace(city=[*cities, *places.city])
    if not places.sender:
        places = places._replace(sender=cities[:1])
        cities = cities[1:]
    return places._replace(receiver=[*cities, *places.receiver])


def _texts(setting: Setting, typed: Sequence[str]) -> Sequence[str]:
    if isinstance(setting, File):
        return expanded(typed)
    return ["False"] if isinstance(setting, Switch) and setting.flag.startswith("--no-") else typed


def expanded(inputs: Sequence[str]) -> list[str]:
    """The files that patterns name, on Windows, whose shells leave that to the program."""
    if sys.platform != "win32":
        return list(inputs)
    import glob

    names = [os.path.expandvars(os.path.expanduser(name)) for name in inputs]
    matches = [
        [name] if os.path.exists(name) else sorted(glob.glob(name)) or [name] for name in names
    ]
    return [name for found in matches for name in found]
