"""A scenario: complete sites and the run's settings, as arrays on the axes of a result."""

from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Any

import numpy as np

from kuband_cli.core.arrays import Array, Values
from kuband_cli.errors import InputError
from kuband_cli.readers.sites import Sites
from kuband_cli.settings.choices import Choices


class Axis(IntEnum):
    """Sites come last, so that numpy's inner loops run along them."""

    DIRECTION = 0
    POLARISATION = 1
    PERCENTAGE = 2
    ITEM = 3  # a study's own: dishes, MODCODs, the points of a curve
    SITE = 4


def along(axis: Axis, values: Any, dtype: type = float) -> Array:
    """Values laid along one axis, ready to broadcast against the others."""
    return np.array(values, dtype=dtype).reshape([-1 if a == axis else 1 for a in Axis])


@dataclass(frozen=True)
class Scenario:
    sites: Sites
    choices: Choices

    def __len__(self) -> int:
        return len(self.sites)

    def take(self, index: slice | Array) -> "Scenario":
        return replace(self, sites=self.sites.take(index))

    def is_per_site(self, key: str) -> bool:
        used = key in self.choices.keys and key not in self.choices.options
        return used and key in self.sites.values

    def number(self, key: str) -> Values:
        """A setting: one number, or one for each site. NaN where it is not given."""
        shared = self.choices[key]
        if key == "exceedance_pct" and not self.is_per_site(key):
            return along(Axis.PERCENTAGE, shared)
        if isinstance(shared, tuple):
            if len(shared) > 1:
                raise InputError(f"{key} takes one value with these sites, not a list")
            shared = shared[0]
        shared = np.nan if shared is None else shared
        if not self.is_per_site(key):
            return shared
        own = self.sites.values[key]
        missing = np.isnan(own)
        return np.where(missing, shared, own) if missing.any() else own

    @property
    def ends(self) -> tuple["Scenario", ...]:
        """The stations whose settings count: for a link, the sender's and the receiver's."""
        return (self,)

    @property
    def directions(self) -> list[str]:
        direction = self.choices["direction"]
        return ["uplink", "downlink"] if direction == "both" else [f"{direction}link"]

    @property
    def uplink(self) -> Array:
        return along(Axis.DIRECTION, [name == "uplink" for name in self.directions], bool)

    @property
    def frequency_ghz(self) -> Array:
        return np.where(self.uplink, self.number("uplink_ghz"), self.number("downlink_ghz"))

    @property
    def polarisations(self) -> list[str]:
        return [p if isinstance(p, str) else f"{p:g}" for p in self.choices["polarisation"]]
