"""The settings of one run, from its options and its config file."""

import functools
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from kuband_cli.settings.ends import setting_of, split_end


@functools.cache
def default(key: str) -> Any:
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


@dataclass(frozen=True)
class Choices:
    """An option beats a site, a site beats the config file, and that beats the default."""

    keys: tuple[str, ...]  # the settings that affect the command
    options: Mapping[str, Any] = field(default_factory=dict)
    config: Mapping[str, Any] = field(default_factory=dict)
    hops: int = 1  # how many share the outage
    names: Mapping[str, str] = field(default_factory=dict)  # how each option was given

    def __getitem__(self, key: str) -> Any:
        """The value where no site has its own; None if there is none."""
        if not self.given(key):
            return default(key)
        return self.options[key] if key in self.options else self.config[key]

    def given(self, key: str) -> bool:
        return key in self.keys and (key in self.options or key in self.config)

    def flag(self, key: str) -> str:
        """What to call a setting in a message."""
        return self.names.get(key) or setting_of(key).flag

    def of_end(self, *ends: str) -> "Choices":
        """The choices of one station, for which the keys of these ends replace the plain ones."""
        options = {key: x for key, x in self.options.items() if not split_end(key)[0]}
        names = dict(self.names)
        for layer in (self.config, self.options):
            for key, value in layer.items():
                end, plain = split_end(key)
                if end in ends and (layer is self.options or plain not in self.options):
                    options[plain], names[plain] = value, self.flag(key)
        keys = tuple(key for key in self.keys if not split_end(key)[0])
        return replace(self, keys=keys, options=options, names=names)

    def without(self, *keys: str) -> "Choices":
        """The same choices, with these settings left to the sites."""
        options = {key: value for key, value in self.options.items() if key not in keys}
        config = {key: value for key, value in self.config.items() if key not in keys}
        return replace(self, options=options, config=config)
