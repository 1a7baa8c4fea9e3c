"""Catalogues and city files on the terminal."""

from collections.abc import Iterable, Sequence

from kuband_cli.output.selection import Selection
from kuband_cli.output.table import Table, concatenate
from kuband_cli.output.terminal.layouts import overview
from kuband_cli.output.terminal.screen import Screen, Strip
from kuband_cli.readers.cities import City
from kuband_cli.scenario.scenario import Axis
from kuband_cli.settings.contracts import MONTH_KEYS, MONTHLY_RAIN
from kuband_cli.settings.declarations import SETTINGS
from kuband_cli.settings.text import printable


def print_listing(table: Table, names: Sequence[str]) -> None:
    screen = Screen()
    overview(screen, table, Axis.SITE, names[:1], names[1:])
    screen.print()


def print_city(city: City) -> None:
    screen = Screen()
    screen.say(", ".join(filter(None, (city.name, city.texts.get("province")))), "bold")
    keys = [key for key in city.values if key not in MONTH_KEYS]
    values = [SETTINGS[key].show(city.values[key]) for key in keys]
    screen.grid([Strip(["Key"], keys, True)], [Strip(["Value"], values, True)])
    screen.say()
    if MONTH_KEYS[0] in city.values:
        totals = ", ".join(f"{city.values[key]:g}" for key in MONTH_KEYS)
        screen.say(f"{MONTHLY_RAIN}, from January: {totals}", indent="  ")
    if "source" in city.texts:
        screen.say(f"Source: {city.texts['source']}", indent="  ")
    screen.print()
    print(f"File: {printable(str(city.path))}")


def print_selection(blocks: Iterable[Table], selection: Selection, usual: Sequence[str]) -> None:
    """The rows as a plain table. Without --select it has the usual columns, and the sorted ones."""
    table = concatenate(list(selection.apply(blocks)))
    names = selection.columns or [*usual, *(key.lstrip("-") for key in selection.sort_keys)]
    print_listing(table, [name for name in dict.fromkeys(names) if name in table.columns])
