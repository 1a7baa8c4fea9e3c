"""From a command's arguments to its settings and its sites."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import typer

from kuband_cli.cli.messages import inform
from kuband_cli.cli.options import Arguments
from kuband_cli.errors import InputError
from kuband_cli.inputs.choices import Choices, default, read_choices
from kuband_cli.inputs.cities import Gazetteer, load_cities
from kuband_cli.inputs.sites import Sites, join


class Selection(NamedTuple):
    sites: Sites
    files: Sequence[Path]  # what was read, and so must not be written over


def gazetteer(arguments: Arguments, must_exist: bool = True) -> Gazetteer:
    typed, variable = arguments.get("cities_dir"), os.environ.get("KUBAND_CITIES")
    folder = Path(typed or variable or Path(typer.get_app_dir("kuband"), "cities"))
    if must_exist and not folder.is_dir():
        if typed:
            raise InputError(f"--cities-dir {folder} is not a folder")
        if variable:
            inform(f"KUBAND_CITIES is {folder}, which is not a folder; using the bundled cities")
    return Gazetteer(folder)


def chosen_settings(arguments: Arguments, keys: tuple[str, ...]) -> Choices:
    options = {}
    for key in keys:
        value = arguments.get(key)
        if value is True:
            options[key] = [str(not default(key))]
        elif isinstance(value, str):
            options[key] = [value]
        elif value:
            options[key] = list(value)
    config = arguments.get("config")
    return read_choices(keys, options, None if config is None else Path(config))


def names_sites(arguments: Arguments) -> bool:
    return bool(arguments["city"] or arguments["all"])


def chosen_sites(arguments: Arguments) -> Selection:
    if not names_sites(arguments):
        raise InputError("choose sites with --city NAME or --all")
    cities = gazetteer(arguments)
    files = [cities.find(name) for name in arguments["city"] or ()]
    files = list(dict.fromkeys([*files, *(cities.files.values() if arguments["all"] else ())]))
    return Selection(join([load_cities(files)]), files)
