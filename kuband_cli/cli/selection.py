"""From a command's arguments to its settings and its sites."""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import typer

from kuband_cli.cli.messages import inform
from kuband_cli.cli.options import Arguments
from kuband_cli.errors import InputError
from kuband_cli.inputs.choices import Choices, default, read_choices
from kuband_cli.inputs.cities import Gazetteer, load_cities
from kuband_cli.inputs.coordinates import format_latitude, format_longitude
from kuband_cli.inputs.lists.sheet import Reading
from kuband_cli.inputs.settings import SETTINGS
from kuband_cli.inputs.sites import COORDINATES, Sites, join

WAYS_TO_CHOOSE = "--city NAME, --all, --sites FILE, or --lat and --lon"


class Selection(NamedTuple):
    sites: Sites
    files: Sequence[Path]  # what was read, and so must not be written over
    hub: Sites | None = None  # the other end, for a link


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
    return read_choices(
        keys, options, None if config is None else Path(config), arguments.get("encoding")
    )


def _names_a_point(arguments: Arguments) -> bool:
    return any(arguments.get(key) is not None for key in COORDINATES)


def names_sites(arguments: Arguments) -> bool:
    return any(map(arguments.get, ("city", "all", "sites"))) or _names_a_point(arguments)


def chosen_point(arguments: Arguments) -> Sites:
    if any(arguments[key] is None for key in COORDINATES):
        raise InputError("give both --lat and --lon")
    values = {key: SETTINGS[key].parse(arguments[key], SETTINGS[key].flag) for key in COORDINATES}
    latitude, longitude = values.values()
    name = f"{format_latitude(latitude)} {format_longitude(longitude)}"
    return replace(Sites.named([name], values), echoed=COORDINATES)


def chosen_sites(arguments: Arguments, choices: Choices) -> Selection:
    """The cities, then the lists, then the point."""
    if not names_sites(arguments):
        raise InputError(f"choose sites with {WAYS_TO_CHOOSE}")
    parts, files = [], []
    if arguments.get("city") or arguments.get("all"):
        cities = gazetteer(arguments)
        files = [cities.find(name) for name in arguments["city"] or ()]
        files = list(
            dict.fromkeys([*files, *(cities.files.values() if arguments.get("all") else ())])
        )
        parts.append(load_cities(files, arguments.get("encoding")))
    if arguments.get("sheet") and not arguments["sites"]:
        raise InputError("--sheet needs --sites FILE.xlsx")
    if arguments.get("column") and not arguments["sites"]:
        raise InputError("--column needs --sites FILE")
    for typed in dict.fromkeys(arguments.get("sites") or ()):
        from kuband_cli.inputs.lists.site_list import load_list

        reading = Reading(arguments["sheet"], arguments["column"] or (), arguments["encoding"])
        parts.append(load_list(typed, reading, choices["satellite"]))
        files.append(Path("/dev/stdin" if typed == "-" else typed))
    if _names_a_point(arguments):
        parts.append(chosen_point(arguments))
    return Selection(join(parts), files)
