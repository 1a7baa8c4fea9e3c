"""The settings of one run, from its options and its config file."""

import functools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from kuband_cli.errors import InputError
from kuband_cli.inputs.settings import POSITION, SETTINGS, TEXTS
from kuband_cli.inputs.yaml_file import read_settings


@functools.cache
def default(key: str) -> Any:
    setting = SETTINGS[key]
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

    def __getitem__(self, key: str) -> Any:
        """The value where no site has its own; None if there is none."""
        if not self.given(key):
            return default(key)
        return self.options[key] if key in self.options else self.config[key]

    def given(self, key: str) -> bool:
        return key in self.keys and (key in self.options or key in self.config)

    def without(self, *keys: str) -> "Choices":
        """The same choices, with these settings left to the sites."""
        options = {key: value for key, value in self.options.items() if key not in keys}
        config = {key: value for key, value in self.config.items() if key not in keys}
        return replace(self, options=options, config=config)


def read_choices(
    keys: tuple[str, ...],
    options: Mapping[str, Sequence[str]],
    config: Path | None = None,
    encoding: str | None = None,
) -> Choices:
    """Check the options, as typed, and the config file."""
    typed = {
        key: SETTINGS[key].parse_all(texts, SETTINGS[key].flag) for key, texts in options.items()
    }
    from_file = read_settings(config, encoding) if config else {}
    for setting in TEXTS + POSITION:
        if setting.key in from_file:
            raise InputError(f"{config}: {setting.key} belongs in a city file; use --city {config}")
    return Choices(keys, merge_percentages(typed), merge_percentages(from_file))
