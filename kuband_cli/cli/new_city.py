"""The `cities add` command."""

from pathlib import Path

import numpy as np

from kuband_cli.cli import options
from kuband_cli.cli.arguments import Arguments
from kuband_cli.cli.command import Command
from kuband_cli.cli.messages import inform
from kuband_cli.cli.options import Option
from kuband_cli.errors import InputError, has_package, quoted
from kuband_cli.output.city_file import city_text
from kuband_cli.output.files import whole_file
from kuband_cli.readers.cities import gazetteer
from kuband_cli.readers.sites import COORDINATES
from kuband_cli.scenario.checked_request import CheckedRequest
from kuband_cli.scenario.climate import apply_settings, fill_from_maps, scale_vapour
from kuband_cli.settings.declarations import SETTINGS, SITE_KEYS
from kuband_cli.settings.text import fold, one_line, slug


def _text(arguments: Arguments) -> str:
    checked = CheckedRequest(
        arguments.request(SETTINGS[key] for key in SITE_KEYS), SITE_KEYS, (), False
    )
    point, settings = checked.point(), checked.settings
    given = {**{key: point.values[key][0] for key in COORDINATES}, **settings.options}
    found = scale_vapour(
        fill_from_maps(apply_settings(point, settings), SITE_KEYS if has_package("itur") else ()),
        settings,
    ).values
    from_maps = {k: found[k][0] for k in SITE_KEYS if k not in given and not np.isnan(found[k][0])}
    texts = {key: one_line(x) for key in ("name", "province") if (x := arguments.one(key))}
    return city_text(texts, given, from_maps)


def _add(arguments: Arguments) -> int:
    typed = arguments.all("name")[0]
    cities, name = gazetteer(arguments.one("cities_dir"), must_exist=False), slug(typed)
    if not name:
        raise InputError(f"the name {quoted(typed)} needs a letter or a digit")
    path = cities.user_files.get(fold(name), Path(cities.user_folder, f"{name}.yaml"))
    if fold(name) in cities.user_files and not arguments.has("force"):
        raise InputError(f"{path} exists; --force replaces it")
    text = _text(arguments)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot create {path.parent}: {error.strerror}") from None
    with whole_file(path) as file:
        file.write(text.encode())
    if fold(name) in cities.files and fold(name) not in cities.user_files:
        inform(f"your {name} now comes before the bundled city of that name")
    folder = f" --cities-dir {cities.user_folder}" if arguments.has("cities_dir") else ""
    inform(f"wrote {path}; try: kuband budget --city {name}{folder}")
    return 0


ADD = Command(
    "add",
    "Write a city file in your own folder, with the climate from the ITU-R maps.",
    ('cities add "Long Bawan" --lat 3.9 --lon 115.69 --r001 125',),
    (
        Option("name", "", "The name to show.", "", "NAME"),
        Option("province", "--province", "The province to show.", "Options", "TEXT"),
        Option("force", "--force", "Replace your city of the same name.", "Options"),
        *options.for_settings(SITE_KEYS),
        options.CITIES_DIR,
    ),
    _add,
    details="Values that you give, such as a gauge's R0.01, are used in place of the maps'.",
)
