"""Catalogues and city files on the terminal."""

from collections.abc import Sequence

from kuband_cli.output.table import Table
from kuband_cli.output.terminal.layouts import overview
from kuband_cli.output.terminal.screen import Screen, Strip
from kuband_cli.readers.cities import City
from kuband_cli.scenario.scenario import Axis
from kuband_cli.settings.declarations import SETTINGS
from kuband_cli.settings.text import printable


def print_listing(table: Table, names: Sequence[str]) -> None:
    overview(Screen(), table, Axis.SITE, names[:1], names[1:])


def print_city(city: City) -> None:
    screen = Screen()
    screen.say(", ".join(filter(None, (city.name, city.texts.get("province")))), "bold")
    values = [SETTINGS[key].show(value) for key, value in city.values.items()]
    screen.grid([Strip(["Key"], list(city.values), True)], [Strip(["Value"], values, True)])
    screen.say()
    if "source" in city.texts:
        screen.say(f"Source: {city.texts['source']}", indent="  ")
    print(f"File: {printable(str(city.path))}")
