"""The options of the commands: those made from settings, and those of input and output."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

from kuband_cli.readers.cities import gazetteer
from kuband_cli.settings import catalogues
from kuband_cli.settings.declarations import GROUPS
from kuband_cli.settings.kinds import Choice, Coordinate, Number, Power, Setting, Sizes, Switch
from kuband_cli.settings.text import slug


class Option(NamedTuple):
    name: str
    flags: str  # empty for a positional argument
    help: str
    panel: str
    metavar: str = ""  # empty for a flag that takes no value
    many: bool = False
    suggest: Callable[[], Iterable[str]] | None = None  # for shell completion
    everyday: bool = False  # the short help shows it
    optional: bool = False  # for a positional argument
    hidden: bool = False


def city_names() -> list[str]:
    return gazetteer(must_exist=False).names()


_SUGGESTIONS: dict[str, Callable[[], Iterable[str]]] = {
    "satellite": lambda: (slug(satellite.name) for satellite in catalogues.satellites()),
    "modcod": lambda: (mode.name.lower().replace(" ", "-") for mode in catalogues.modcods()),
}


def from_setting(setting: Setting, panel: str) -> Option:
    """The option for a setting, with its unit and default in the help."""
    if isinstance(setting, Switch):
        return Option(setting.key, setting.option, f"{setting.help}.", panel)
    unit = setting.bounds.unit if isinstance(setting, Number) else ""
    help = (
        f"{setting.help} ({unit})."
        if unit and not isinstance(setting, Coordinate | Power)
        else f"{setting.help}."
    )
    if setting.many and setting.key != "s4" and not isinstance(setting, Sizes):
        help += " Repeatable."
    help += f" Default: {setting.default}." if setting.default else ""
    suggest = (
        (lambda: setting.words) if isinstance(setting, Choice) else _SUGGESTIONS.get(setting.key)
    )
    return Option(setting.key, setting.option, help, panel, setting.metavar, setting.many, suggest)


def _with_default(setting: Setting, default: str) -> Setting:
    """A switch that a command turns on can be turned off again."""
    if isinstance(setting, Switch):
        both = f"{setting.flag}/--no-{setting.flag[2:]}"
        return replace(setting, option=both, help=f"{setting.help}. Default: {default}")
    return replace(setting, default=default or None, many=isinstance(setting, Sizes))


def for_settings(
    keys: Iterable[str], defaults: Mapping[str, str] | None = None
) -> tuple[Option, ...]:
    """The options for these keys, in the order of the help, with a command's own `defaults`."""
    wanted = set(keys)
    own = defaults or {}
    return tuple(
        from_setting(_with_default(setting, own[key]) if key in own else setting, panel)
        for panel, group in GROUPS.items()
        for setting in group
        if (key := setting.key) in wanted
    )


# fmt: off
CITIES_DIR = Option(
    "cities_dir", "--cities-dir",
    "Your own city files, which come before the bundled ones. Default: $KUBAND_CITIES, else the "
    "app folder.", "Sites", "DIR")
CITIES = Option("cities", "", "Cities or their files, as manado,luwuk.", "Sites", "CITY", True,
                city_names, optional=True)
PLACES = (
    Option("city", "--city", "A city or its file. Repeatable.", "Sites", "NAME", True,
           city_names),
    Option("sender", "--from", "The city that sends, or its file.", "Sites", "NAME",
           True, city_names),
    Option("receiver", "--to", "The city that receives. Repeatable.", "Sites", "NAME", True,
           city_names),
    Option("hub", "--hub", "The other end, for the whole path.", "Sites",
           "NAME", True, city_names),
    Option("backup_hub", "--backup-hub", "A second gateway for the hub; with several hubs, one for"
           " each, in order.", "Sites", "NAME", True, city_names),
    Option("all", "--all", "Every city.", "Sites"),
    Option("sites", "--sites", "Lists of sites: CSV, workbooks, JSON, KML or shapefiles; - is"
           " standard input.", "Sites", "FILE", True),
    Option("existing", "--existing", "The sites in service: a plan's result, or a list.", "Sites",
           "FILE", True),
    Option("sheet", "--sheet", "The sheet's name or number. Default: the first with sites.",
           "Sites", "SHEET"),
    Option("column", "--column", "What a list's column is, by its header or position:"
           " dish_m=Antena, or none=P to only carry it. Repeatable.",
           "Sites", "KEY=HEADER", True),
    CITIES_DIR,
)
CONFIG = Option("config", "--config", "YAML of settings; a later file wins.",
                "Options", "FILE", True)
SET = Option("set", "--set", "Any key of a config file. Repeatable.", "Options", "KEY=VALUE", True)
ENCODING = Option("encoding", "--encoding", "The encoding of lists and YAML that are not UTF-8.",
                  "Options", "NAME")
OUTPUT = (
    Option("format", "--format", "table, csv or json. Default: table.", "Output", "FORMAT",
           suggest=lambda: ("table", "csv", "json")),
    Option("output", "-o --output",
           "Write a .csv, .json, .xlsx, .kml or .geojson file.", "Output", "FILE"),
    Option("select", "--select", "Only these columns, in this order.", "Output", "A,B", True),
    Option("sort", "--sort", "Order rows by a column; -KEY for falling.", "Output", "KEY", True),
    Option("no_header", "--no-header", "CSV without its header, for loops.", "Output"),
    Option("decimal_comma", "--decimal-comma",
           "CSV with semicolons and decimal commas, for Excel set to Indonesian.", "Output"),
)
PLOT = Option("plot", "--plot", "Also draw it: .png, .svg or .pdf.",
              "Output", "FILE")
# fmt: on
