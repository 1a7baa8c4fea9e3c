"""From a request to its settings and its sites."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path
from typing import Any

from kuband_cli.errors import InputError
from kuband_cli.readers.cities import Gazetteer, gazetteer, load_cities, read_city
from kuband_cli.readers.encodings import check_encoding
from kuband_cli.readers.files import count_as_input, split_beam, with_parts
from kuband_cli.readers.lists.sheet import Reading
from kuband_cli.readers.sites import COORDINATES, Sites, join
from kuband_cli.readers.yaml_file import SettingsFile, merge_configs
from kuband_cli.scenario.climate import REQUIRED
from kuband_cli.scenario.coverage import read_footprints
from kuband_cli.scenario.request import Places, Request
from kuband_cli.settings import typed as typed_settings
from kuband_cli.settings.catalogues import Modcod, or_best, parse_modem_mode
from kuband_cli.settings.coordinates import format_latitude, format_longitude
from kuband_cli.settings.declarations import SETTINGS
from kuband_cli.settings.ends import setting_of, split_end
from kuband_cli.settings.exclusive import check_exclusive, displaced
from kuband_cli.settings.keys import Key
from kuband_cli.settings.kinds import File, Named, Setting
from kuband_cli.settings.run_settings import MODE_KEYS, RunSettings, merge_percentages, spread_band
from kuband_cli.settings.text import fold

SIX_VALUES = ("latitude_deg", "elevation_deg", *REQUIRED)
WAYS_TO_CHOOSE = "--city NAME, --all, --sites FILE, or --lat and --lon"


def _files_named(values: Mapping[str, Any]) -> list[Path]:
    """Every file that these settings name."""
    named = [value for key, value in values.items() if isinstance(setting_of(key), File)]
    paths = [path for value in named for path in (value if isinstance(value, tuple) else [value])]
    return [part for path in paths for part in with_parts(split_beam(path)[0])]


def _with_cities_apart(places: Places) -> Places:
    """A comma separates cities, unless it is part of a city's or a file's name."""

    def apart(text: str) -> list[str]:
        if "," in text:
            try:
                gazetteer(places.cities_dir).find(text)
            except InputError:
                return [name.strip() for name in text.split(",") if name.strip()] or [text]
        return [text]

    fields = ("city", "sender", "receiver", "hub", "backup_hub")
    lists: dict[str, Any] = {
        field: [name for text in getattr(places, field) for name in apart(text)] for field in fields
    }
    return places._replace(**lists)


class CheckedRequest:
    """A request whose settings have been parsed and checked, and whose sites can be loaded.

    `keys` are the command's settings, where a key such as `from_` stands for all that begin so, and
    `own` its other options. `labels` are the columns of text that it reads from a list.
    """

    def __init__(
        self,
        request: Request,
        keys: Sequence[str],
        own: Sequence[Setting],
        strict: bool,
        labels: Sequence[str] = (),
    ) -> None:
        self.request = request._replace(places=_with_cities_apart(request.places))
        self.labels = labels
        if request.encoding is not None:
            check_encoding(request.encoding)
        offered = [*own, *(SETTINGS[key] for key in keys if key in SETTINGS)]
        known = [*offered, *(SETTINGS[key] for key in SIX_VALUES)]
        found = [(typed_settings.identify(item, known), item.texts) for item in request.typed]

        def applies(key: str) -> bool:
            end, plain = split_end(key)
            return key in keys or (f"{end}_" in keys and plain in keys)

        # The six values of a city file may be given together, though a command needs only some.
        is_a_whole_site = {key.setting.key for key, _ in found} >= set(SIX_VALUES)
        for key, _ in found:
            is_of_the_site = is_a_whole_site and key.setting.key in SIX_VALUES
            if key.setting not in offered and not (applies(key.setting.key) or is_of_the_site):
                raise InputError(f"{key.typed} does not affect this command; leave it out")
        configs = [SettingsFile(path, request.encoding) for path in request.config]
        modems, self._variants = self._modems(found, configs, keys, strict)
        found = [(key.varied(self._variants), texts) for key, texts in found]
        options, names = typed_settings.parse_given(found, strict)
        check_exclusive(options, names.__getitem__)
        if "band" in names:
            names |= dict.fromkeys(("uplink_ghz", "downlink_ghz"), names["band"])
        self._own = {s.key: options.pop(s.key) for s in own if s.key in options}
        self._point = {key: options.pop(key) for key in COORDINATES if key in options}
        config = displaced(merge_configs(configs, self._variants), options)
        plain = [key for key in keys if key in SETTINGS and key not in COORDINATES]
        used = tuple(dict.fromkeys([*plain, *filter(applies, [*options, *config])]))
        options = spread_band(merge_percentages(options))
        settings = RunSettings(used, options, config, names=names, modems=modems)
        self.settings = read_footprints(settings, request.encoding)
        # A config file's inputs are protected too, even those that this command does not read.
        for layer in (options, *(file.values(self._variants) for file in configs)):
            for path in _files_named(layer):
                count_as_input(path)

    def _modems(
        self,
        found: Sequence[tuple[Key, Sequence[str]]],
        configs: Sequence[SettingsFile],
        keys: Sequence[str],
        strict: bool,
    ) -> tuple[dict[str, tuple[Modcod, ...]], Sequence[Setting]]:
        """The modems' tables; and, if there is one, the settings that look a mode up in it."""
        modes = [setting for key in MODE_KEYS if isinstance(setting := SETTINGS.get(key), Named)]
        unread = [replace(setting, lookup=lambda text: 0) for setting in modes]
        about = [
            (key, texts) for key, texts in found if key.setting.key.endswith(("modem", "standard"))
        ]
        options = typed_settings.parse_given(about, strict)[0]
        chosen = displaced(merge_configs(configs, unread), options) | options
        paths = {k: path for k, path in chosen.items() if k.endswith("modem") and k in keys}
        if not paths:
            return {}, unread if "modem" in chosen else ()
        from kuband_cli.readers.modems import read_modem

        tables = {key: read_modem(path, self.request.encoding) for key, path in paths.items()}
        if "modem" not in tables:
            return tables, ()
        lookup = partial(parse_modem_mode, tables["modem"])
        return tables, [
            replace(x, lookup=lookup if x.key == "min_modcod" else or_best(lookup)) for x in modes
        ]

    def __getitem__(self, setting: Setting) -> Any:
        """The value of one of the command's own options; None if there is none."""
        if setting.key in self._own or setting.default is None:
            return self._own.get(setting.key)
        return setting.parse_all([setting.default], setting.flag)

    @property
    def by_coordinates(self) -> bool:
        return bool(self.request.places.sites or self._point)

    @property
    def names_sites(self) -> bool:
        return bool(self.request.places.city or self.request.places.all or self.by_coordinates)

    def point(self) -> Sites:
        """The one site of --lat and --lon."""
        # With its elevation and its climate, a site needs no longitude.
        has_elevation = "elevation_deg" in {*self.settings.options, *self.settings.config}
        if "latitude_deg" not in self._point or not (len(self._point) == 2 or has_elevation):
            raise InputError("give both --lat and --lon")
        name = format_latitude(self._point["latitude_deg"])
        if "longitude_deg" in self._point:
            name += f" {format_longitude(self._point['longitude_deg'])}"
        return replace(Sites.named([name], self._point), echoed=COORDINATES)

    def cities(self, names: Sequence[str], every: bool = False) -> Sites:
        """The named cities as sites; and all the others too, if `every`."""
        cities = gazetteer(self.request.places.cities_dir)
        files = dict.fromkeys([*map(cities.find, names), *(cities.files.values() if every else ())])
        return load_cities(list(files), self.request.encoding, self._variants)

    def _city_values(self, name: str) -> Mapping[str, float] | None:
        path = self._cities.files.get(fold(name))
        return read_city(path, self.request.encoding, self._variants).values if path else None

    @cached_property
    def _cities(self) -> Gazetteer:
        return gazetteer(self.request.places.cities_dir)

    @property
    def reading(self) -> Reading:
        """How its lists are to be read."""
        places = self.request.places
        return Reading(
            places.sheet,
            places.column,
            self.request.encoding,
            self._variants,
            self.settings.keys,
            self.labels,
            city_values=self._city_values,
        )

    def sites(self, cities: Sequence[str] = ()) -> Sites:
        """The cities, then the lists, then the point."""
        places = self.request.places
        if not (self.names_sites or cities):
            raise InputError(f"choose sites with {WAYS_TO_CHOOSE}")
        names = [*cities, *places.city]
        parts = [self.cities(names, places.all)] if names or places.all else []
        if places.sheet and not any(isinstance(x, str) for x in (*places.sites, *places.existing)):
            raise InputError("--sheet needs --sites FILE.xlsx")
        if places.column and not (places.sites or places.existing):
            raise InputError("--column needs --sites FILE")
        for source in {x if isinstance(x, str) else id(x): x for x in places.sites}.values():
            from kuband_cli.readers.lists.loading import load_list

            parts.append(load_list(source, self.reading, self.settings["satellite"]))
        return join([*parts, self.point()] if self._point else parts)
