"""City files: the user's own folder first, then the bundled ones."""

import os
import sys
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from kuband_cli.errors import InputError, did_you_mean, notify, quoted
from kuband_cli.readers.sites import Failure, Sites, text_array
from kuband_cli.readers.yaml_file import read_settings
from kuband_cli.settings.catalogues import DATA
from kuband_cli.settings.contracts import spread_months
from kuband_cli.settings.declarations import TEXTS, varies_by_site
from kuband_cli.settings.ends import setting_of
from kuband_cli.settings.kinds import Setting
from kuband_cli.settings.run_settings import merge_percentages
from kuband_cli.settings.text import fold, one_line, slug

# A source checkout keeps the cities at its top level; the wheel has them inside the package.
BUNDLED = DATA / "cities" if (DATA / "cities").is_dir() else DATA.parent.parent / "cities"
SUFFIXES = (".yaml", ".yml")


class City(NamedTuple):
    path: Path
    texts: dict[str, str]
    values: dict[str, float]

    @property
    def name(self) -> str:
        return self.texts.get("name") or one_line(self.path.stem)


def read_city(path: Path, encoding: str | None = None, variants: Sequence[Setting] = ()) -> City:
    """The checked values of one city file."""
    encoding = None if path.parent == BUNDLED else encoding
    values: dict[str, Any] = merge_percentages(read_settings(path, encoding, variants))
    texts = {setting.key: values.pop(setting.key) for setting in TEXTS if setting.key in values}
    for key in values:
        if not varies_by_site(setting_of(key)):
            raise InputError(
                f"{path}: {key} is the same for a whole run; put it in a --config file"
            )
    for key, value in spread_months(values).items():
        if isinstance(value, tuple):
            if len(value) > 1:
                raise InputError(f"{path}: a site takes one value of {key}, not a list")
            values[key] = value[0]
    if "latitude_deg" not in values:
        raise InputError(f"{path}: latitude_deg is missing")
    return City(path, texts, values)


def read_cities(
    paths: Sequence[Path], encoding: str | None = None, variants: Sequence[Setting] = ()
) -> tuple[list[City], tuple[Failure, ...]]:
    """The cities that can be read, and a message for each that cannot."""
    cities = []
    failures = []
    for path in paths:
        try:
            cities.append(read_city(path, encoding, variants))
        except InputError as error:
            if len(paths) == 1:
                raise
            failures.append(Failure.of(str(error), one_line(path.stem), str(error)))
    return cities, tuple(failures)


def load_cities(
    paths: Sequence[Path], encoding: str | None = None, variants: Sequence[Setting] = ()
) -> Sites:
    """City files as sites. One that cannot be read is among the failures."""
    cities, failures = read_cities(paths, encoding, variants)
    keys = dict.fromkeys(key for city in cities for key in city.values)
    values = {key: [city.values.get(key, np.nan) for city in cities] for key in keys}
    origins = [city.name if city.path.parent == BUNDLED else str(city.path) for city in cities]
    sites = Sites.named([city.name for city in cities], values)
    return replace(sites, origins=text_array(origins), failures=failures)


class Gazetteer:
    """Finds city files by name."""

    def __init__(self, user_folder: Path) -> None:
        self.user_folder = user_folder

    @cached_property
    def user_files(self) -> dict[str, Path]:
        return _city_files(self.user_folder) if self.user_folder.is_dir() else {}

    @cached_property
    def files(self) -> dict[str, Path]:
        """Every city, by folded name, in alphabetical order."""
        return dict(sorted((_city_files(BUNDLED) | self.user_files).items()))

    def names(self) -> list[str]:
        return [slug(path.stem) for path in self.files.values()]

    def find(self, typed: str) -> Path:
        """The file of a city that is given by its name or by its path."""
        path = Path(typed)
        if path.suffix.lower() not in SUFFIXES and path.name == typed and fold(typed) in self.files:
            return self.files[fold(typed)]
        try:
            if typed and path.exists():
                return path
        except OSError as error:
            raise InputError(f"cannot read {quoted(typed)}: {error.strerror}") from None
        if path.suffix.lower() in SUFFIXES or path.name != typed:
            raise InputError(f"cannot read {typed}: no such file")
        for file in self.user_files.values():
            try:
                if fold(read_city(file).name) == fold(typed):
                    return file
            except InputError:
                continue  # reported when that city is asked for
        guess = did_you_mean(fold(typed), dict(zip(self.files, self.names(), strict=True)))
        raise InputError(f"unknown city {quoted(typed)}{guess or '; `kuband cities` lists them'}")


def _app_folder() -> Path:
    if sys.platform == "win32":
        return Path(os.environ.get("APPDATA") or os.path.expanduser("~"), "kuband")
    if sys.platform == "darwin":
        return Path(os.path.expanduser("~/Library/Application Support"), "kuband")
    return Path(os.environ.get("XDG_CONFIG_HOME", os.path.expanduser("~/.config")), "kuband")


def gazetteer(typed: str | None = None, must_exist: bool = True) -> Gazetteer:
    """The user's own folder is the one typed, else $KUBAND_CITIES, else the app's."""
    variable = os.environ.get("KUBAND_CITIES")
    folder = Path(typed or variable or _app_folder() / "cities")
    if must_exist and not folder.is_dir():
        if typed:
            raise InputError(f"--cities-dir {folder} is not a folder")
        if variable:
            notify(f"KUBAND_CITIES is {folder}, which is not a folder; using the bundled cities")
    return Gazetteer(folder)


def _city_files(folder: Path) -> dict[str, Path]:
    files: dict[str, Path] = {}
    try:
        paths = sorted(folder.iterdir())
    except OSError as error:
        raise InputError(f"cannot read {folder}: {error.strerror}") from None
    for path in paths:
        if path.suffix.lower() in SUFFIXES and not path.name.startswith("."):
            twin = files.setdefault(fold(path.stem), path)
            if twin != path:
                raise InputError(f"{twin} and {path.name} name the same city; rename one")
    return files
