"""The settings of one run, from its options and its config file."""

import functools
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from kuband_cli.core.bands import PRESETS_GHZ
from kuband_cli.settings.catalogues import BEST, Modcod, modcods
from kuband_cli.settings.ends import setting_of, split_end
from kuband_cli.settings.exclusive import displaced, exclusive_with

MODE_KEYS = ("modcod", "min_modcod", "return_modcod")


@functools.cache
def default(key: str) -> Any:
    """A setting's declared default, parsed; None if it has none."""
    setting = setting_of(key)
    return None if setting.default is None else setting.parse_all([setting.default], key)


def outage_pct(availability_pct: Any) -> Any:
    """Rounded, so that 99.99 gives 0.01 exactly."""
    return np.round(100 - np.asarray(availability_pct), 10)


def merge_percentages(values: dict[str, Any]) -> dict[str, Any]:
    """The same values, with any availabilities turned into exceedances."""
    if "availability_pct" in values:
        outages = outage_pct(values.pop("availability_pct")).tolist()
        values["exceedance_pct"] = tuple(
            dict.fromkeys([*values.get("exceedance_pct", ()), *outages])
        )
    return values


def spread_band(values: dict[str, Any]) -> dict[str, Any]:
    """The same values, with a band turned into its frequencies."""
    if "band" in values:
        values["uplink_ghz"], values["downlink_ghz"] = PRESETS_GHZ[values.pop("band")]
    return values


@dataclass(frozen=True)
class RunSettings:
    """The parsed settings that hold for a whole run, in layers.

    An option beats a site's own value, a site beats the config file, and that beats the default.
    """

    keys: tuple[str, ...]  # the settings that affect the command
    options: Mapping[str, Any] = field(default_factory=dict)
    config: Mapping[str, Any] = field(default_factory=dict)
    hops: int = 1  # how many share the outage
    names: Mapping[str, str] = field(default_factory=dict)  # how each option was given
    defaults: Mapping[str, Any] = field(default_factory=dict)  # in place of the declared ones
    modems: Mapping[str, tuple[Modcod, ...]] = field(default_factory=dict)  # by the file's key
    footprints: Mapping[str, Any] = field(default_factory=dict)  # by the key that each gives
    own: frozenset[str] = frozenset()  # the options that are for this end of a link alone
    end: str = ""  # that end: "from", "to" or "hub"
    states_bad_year: bool = False  # the command gives the availability of one year in ten
    states_months: bool = False  # and how many months would miss the target

    def __getitem__(self, key: str) -> Any:
        """The value where no site has its own; None if there is none."""
        if not self.given(key):
            return self.defaults[key] if key in self.defaults else default(key)
        return self.options[key] if key in self.options else self.config[key]

    def given(self, key: str) -> bool:
        """Whether an option or a config file sets this key for the command."""
        return key in self.keys and (key in self.options or key in self.config)

    @property
    def modes(self) -> tuple[Modcod, ...]:
        """What a `modcod` setting holds a position in."""
        return modcods() + self.modems.get("modem", ())

    def show(self, key: str, value: Any) -> str:
        """A value of a setting as people read it."""
        is_mode = key in MODE_KEYS and value != BEST
        return self.modes[int(value)].name if is_mode else setting_of(key).show(value)

    def flag(self, key: str) -> str:
        """What to call a setting in a message."""
        return self.names.get(key) or setting_of(key).flag

    def of_end(self, *ends: str) -> "RunSettings":
        """The settings of one station, for which the keys of these ends replace the plain ones."""
        options = {key: x for key, x in self.options.items() if not split_end(key)[0]}
        names = dict(self.names)
        own = set()
        for layer in (self.config, self.options):
            for key, value in layer.items():
                end, plain = split_end(key)
                beaten = (
                    layer is self.config and {plain, *exclusive_with(plain)} & self.options.keys()
                )
                if end in ends and not beaten:
                    options = displaced(options, [plain]) | {plain: value}
                    names[plain] = self.flag(key)
                    own.add(plain)
        keys = tuple(key for key in self.keys if not split_end(key)[0])
        config = displaced(self.config, options)
        return replace(
            self,
            keys=keys,
            options=options,
            config=config,
            names=names,
            own=frozenset(own),
            end="".join(ends),
        )

    def with_options(self, **options: Any) -> "RunSettings":
        """The same settings, as if these options had been given too."""
        keys = tuple(dict.fromkeys([*self.keys, *options]))
        return replace(self, keys=keys, options={**self.options, **options})

    def without(self, *keys: str) -> "RunSettings":
        """The same settings, with these settings left to the sites."""
        options = {key: value for key, value in self.options.items() if key not in keys}
        config = {key: value for key, value in self.config.items() if key not in keys}
        return replace(self, options=options, config=config)
