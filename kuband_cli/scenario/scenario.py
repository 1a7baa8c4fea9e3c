"""A scenario: complete sites and the run's settings, as arrays on the axes of a result."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Any, TypeVar

import numpy as np

from kuband_cli.core.arrays import Array, Mask, Values, stated_or
from kuband_cli.core.variability import design_pct
from kuband_cli.errors import InputError
from kuband_cli.readers.sites import Sites
from kuband_cli.settings.exclusive import exclusive_with
from kuband_cli.settings.run_settings import RunSettings, default

DESIGN = "design_pct"  # a site's value: the year's outage that keeps a target for its months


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
    settings: RunSettings

    def __len__(self) -> int:
        return len(self.sites)

    def take(self, index: slice | Array) -> "Scenario":
        """The scenario of the sites at these positions."""
        return replace(self, sites=self.sites.take(index))

    def is_per_site(self, key: str) -> bool:
        """Whether the sites' own values of a setting count, because no option beats them."""
        used = key in self.settings.keys and key not in self.settings.options
        beaten = not self.settings.options.keys().isdisjoint(exclusive_with(key))
        return used and key in self.sites.values and not beaten

    def origin(self, key: str) -> str:
        """Where a setting comes from, for the first site: "given", "default" and so on."""
        if key in self.settings.footprints and key not in self.settings.own:
            return "footprint"
        if self.is_per_site(key) and not np.isnan(self.sites.values[key][0]):
            return "site"
        return "given" if self.settings.given(key) else "default"

    def is_default(self, key: str) -> Mask:
        """Where neither the setting nor a rival of it is given."""
        keys = (key, *exclusive_with(key))
        if any(map(self.settings.given, keys)):
            return False
        own = [self.sites.values[k] for k in keys if self.is_per_site(k)]
        return np.isnan(own).all(axis=0)

    def number(self, key: str) -> Values:
        """A setting: one number, or one for each site. NaN where it is not given."""
        return self._weather_pct() if key == "exceedance_pct" else self.as_given(key)

    @property
    def other_outage_pct(self) -> Values:
        """From equipment and power."""
        return np.nan_to_num(self.as_given("other_outage_pct"))

    def _weather_pct(self) -> Values:
        """The outage of an average year that the weather may cause, for the contract to be kept."""
        outage_pct = self.as_given("exceedance_pct")
        if np.any(self.other_outage_pct):
            outage_pct = np.round(outage_pct - self.other_outage_pct, 10)
        if self.settings["risk_pct"] is not None:
            outage_pct = design_pct(outage_pct, self.climatic_ratio, self.settings["risk_pct"])
        if DESIGN in self.sites.values and "exceedance_pct" not in self.settings.options:
            outage_pct = stated_or(self.sites.values[DESIGN], outage_pct)
        return outage_pct

    @property
    def climatic_ratio(self) -> Array:
        """Each site's; on a link, the larger of its two ends'."""
        values = self.sites.values
        return values.get("link_climatic_ratio", values["climatic_ratio"])

    def as_given(self, key: str) -> Values:
        """The same as `number`, but an outage is the target's, and not the design's."""
        shared = self.settings[key]
        if key == "exceedance_pct" and not self.is_per_site(key):
            return along(Axis.PERCENTAGE, shared)
        if isinstance(shared, tuple):
            if len(shared) > 1:
                raise InputError(f"{key} takes one value with these sites, not a list")
            shared = shared[0]
        shared = np.nan if shared is None else shared
        if key not in self.settings.options and (
            self.settings.given(key) or key in self.settings.defaults
        ):
            shared = self._unless_beaten(key, shared)
        if not self.is_per_site(key):
            return shared
        own = self.sites.values[key]
        missing = np.isnan(own)
        return np.where(missing, shared, own) if missing.any() else own

    def _unless_beaten(self, key: str, shared: Values) -> Values:
        """A config file's value, or a command's default, yields to another way to say it."""
        usual = np.nan if default(key) is None else default(key)
        for other in exclusive_with(key):
            if self.settings.given(other) and not self.settings.given(key):
                return usual
            if self.is_per_site(other):
                shared = np.where(np.isnan(self.sites.values[other]), shared, usual)
        return shared

    @property
    def ends(self) -> Mapping[str, "Scenario"]:
        """The stations whose settings count, by the prefix of their own keys."""
        return {"": self}

    @property
    def directions(self) -> list[str]:
        direction = self.settings["direction"]
        return ["uplink", "downlink"] if direction == "both" else [f"{direction}link"]

    @property
    def uplink(self) -> Array:
        return along(Axis.DIRECTION, [name == "uplink" for name in self.directions], bool)

    @property
    def frequency_ghz(self) -> Array:
        return self.each_way("uplink_ghz", "downlink_ghz")

    def each_way(self, uplink_key: str, downlink_key: str) -> Array:
        """One setting on uplink rows, and another on downlink rows."""
        return np.where(self.uplink, self.number(uplink_key), self.number(downlink_key))

    def facing(self, direction: str) -> "Scenario":
        """The same stations, computed only "up" or only "down"."""
        return replace(self, settings=self.settings.with_options(direction=direction))


AnyScenario = TypeVar("AnyScenario", bound=Scenario)
