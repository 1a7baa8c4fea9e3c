"""The `cities add` command."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from kuband_cli.cli import options
from kuband_cli.cli.arguments import Arguments, expanded
from kuband_cli.cli.command import Command
from kuband_cli.cli.messages import inform
from kuband_cli.cli.options import Option
from kuband_cli.errors import InputError, has_package, quoted
from kuband_cli.output.city_file import city_text
from kuband_cli.output.files import whole_file
from kuband_cli.questions import gauge
from kuband_cli.questions.gauge.study import rates_of, seasons_mm
from kuband_cli.readers import maps
from kuband_cli.readers.cities import gazetteer
from kuband_cli.readers.files import recording_inputs
from kuband_cli.readers.gauges.records import read_records
from kuband_cli.readers.sites import COORDINATES, Sites
from kuband_cli.scenario.checked_request import CheckedRequest
from kuband_cli.scenario.climate import (
    apply_settings,
    fill_from_cities,
    fill_from_maps,
    scale_vapour,
)
from kuband_cli.settings.contracts import MONTHLY_RAIN
from kuband_cli.settings.declarations import SETTINGS, SITE_KEYS
from kuband_cli.settings.text import fold, one_line, slug

_KEYS = (*SITE_KEYS, MONTHLY_RAIN)


def _from_the_gauge(
    paths: Sequence[str], checked: CheckedRequest, given: Mapping[str, float]
) -> tuple[dict[str, Any], str]:
    """A gauge's R0.01, its seasons and what its files say of its place; and the gauge in words."""
    if "r001_mm_h" in given:
        raise InputError("--gauge and --r001 both set R0.01; leave one out")
    records = read_records([Path(path) for path in paths], gauge.reading_of(checked))
    if len(records) > 1:
        listed = ", ".join(record.station for record in records[:10])
        raise InputError(f"--gauge has several stations ({listed}), and a city takes one")
    rates = rates_of(records[0], given)
    for note in rates.notes:
        inform(f"{rates.record.station}: {note}")
    r001_mm_h = SETTINGS["r001_mm_h"].parse(f"{rates.r001_mm_h:.1f}", "the gauge's R0.01")
    own_place = {} if "latitude_deg" in given else records[0].place
    source = f"the gauge {rates.record.station} ({rates.method})"
    if not rates.is_measured:
        source = f"the ITU-R maps, with {rates.months_measured} of 12 months from {source}"
    measured: dict[str, Any] = {**own_place, "r001_mm_h": r001_mm_h}
    if (totals_mm := seasons_mm(rates.record)) is not None:
        measured[MONTHLY_RAIN] = totals_mm
    return measured, source


def _name_and_gauges(arguments: Arguments) -> tuple[str, list[str]]:
    """The shell makes `--gauge *.xlsx` one option, and an argument for each further file."""
    words = arguments.all("name")
    gauges = expanded(arguments.all("gauge"))
    names = [word for word in words if len(words) == 1 or not (gauges and Path(word).is_file())]
    if len(names) != 1:
        raise InputError(
            f"cities add takes one NAME, and is given {', '.join(map(quoted, names or words))}; "
            "put quotes around a name with spaces"
        )
    return names[0], [*gauges, *(word for word in words if word != names[0])]


def _text(arguments: Arguments, name: str, paths: Sequence[str]) -> str:
    offered = [*(SETTINGS[key] for key in _KEYS), *gauge.HOW_TO_READ]
    checked = CheckedRequest(arguments.request(offered), _KEYS, gauge.HOW_TO_READ, False)
    settings = checked.settings
    if not paths and any(gauge.reading_of(checked)._replace(encoding=None)):
        raise InputError(
            "--column, --sheet, --date-order, --rain-is, --rain-unit and --gaps need --gauge FILE"
        )
    given = dict(settings.options)
    if checked.by_coordinates or not paths:
        given |= {key: checked.point().values[key][0] for key in COORDINATES}
    measured, source = _from_the_gauge(paths, checked, given) if paths else ({}, "")
    sources = {key: source for key in measured if key not in given}
    given = measured | given
    if not set(COORDINATES) <= given.keys():
        raise InputError("the gauge's file does not say where it is; give both --lat and --lon")
    point = Sites.named(
        [""], {key: given[key] for key in (*COORDINATES, *sources) if key in SITE_KEYS}
    )
    wanted = SITE_KEYS if has_package("itur") else ()
    point = fill_from_cities(apply_settings(point, settings), wanted)
    found = scale_vapour(fill_from_maps(point, wanted), settings).values
    from_maps = {k: found[k][0] for k in SITE_KEYS if k not in given and not np.isnan(found[k][0])}
    if MONTHLY_RAIN not in given and has_package("itur"):
        from_maps[MONTHLY_RAIN] = maps.monthly_rain_mm(*map(point.own, COORDINATES)).ravel()
    texts = {"name": one_line(name)}
    if province := arguments.one("province"):
        texts["province"] = one_line(province)
    return city_text(texts, given, from_maps, sources)


def _add(arguments: Arguments) -> int:
    typed, gauges = _name_and_gauges(arguments)
    cities = gazetteer(arguments.one("cities_dir"), must_exist=False)
    name = slug(typed)
    if not name:
        raise InputError(f"the name {quoted(typed)} needs a letter or a digit")
    path = cities.user_files.get(fold(name), Path(cities.user_folder, f"{name}.yaml"))
    if fold(name) in cities.user_files and not arguments.has("force"):
        raise InputError(f"{path} exists; --force replaces it")
    with recording_inputs() as inputs:
        text = _text(arguments, typed, gauges)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot create {path.parent}: {error.strerror}") from None
    with whole_file(path, inputs) as file:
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
        Option("name", "", "The name to show.", "", "NAME", many=True),
        Option("province", "--province", "The province to show.", "Options", "TEXT", everyday=True),
        Option("force", "--force", "Replace your city of the same name.", "Options", everyday=True),
        Option(
            "gauge",
            "--gauge",
            "A rain gauge's file or folder, for R0.01 and the seasons. Repeatable.",
            "Options",
            "FILE",
            True,
            everyday=True,
        ),
        *(
            option._replace(everyday=option.name in (*COORDINATES, "r001_mm_h", "altitude_m"))
            for option in options.for_settings(_KEYS)
        ),
        *(options.from_setting(setting, "Options") for setting in gauge.HOW_TO_READ),
        *(option for option in options.PLACES if option.name in ("sheet", "column")),
        options.ENCODING,
        options.CITIES_DIR,
    ),
    _add,
    details="Values that you give, such as a gauge's R0.01, are used in place of the maps'.",
)
