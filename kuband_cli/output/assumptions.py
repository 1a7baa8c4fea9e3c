"""The settings behind a result, in words."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from kuband_cli.scenario.ineffective import ineffective_settings
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.scenario.sources import sources_of
from kuband_cli.settings.coordinates import format_longitude
from kuband_cli.settings.declarations import GROUPS, OF_A_STATION, SETTINGS, SITE_KEYS
from kuband_cli.settings.ends import setting_of, split_end
from kuband_cli.settings.exclusive import exclusive_with
from kuband_cli.settings.kinds import Money, Setting, Sizes


class Assumption(NamedTuple):
    setting: Setting
    value: str
    sources: tuple[str, ...]  # several, where the sites differ

    @property
    def origin(self) -> str:
        """In short: "given", "default", or "site" for what depends on the place."""
        return self.sources[0] if self.sources in (("given",), ("default",)) else "site"

    def __str__(self) -> str:
        return f"{self.setting.label} {self.value}"

    @property
    def group(self) -> str:
        return _GROUP_OF[split_end(self.setting.key)[1]]

    @property
    def matters(self) -> bool:
        """A default that only says that something is not there does not."""
        nothing = self.value == "off" or (self.setting.strict and self.value == "0 dB")
        return not (nothing and self.origin == "default")

    def of_end(self, end: str) -> "Assumption":
        return self._replace(setting=setting_of(f"{end}_{self.setting.key}"))


_GROUP_OF = {
    setting.key: "Satellite" if title == "Transponder" else title.partition(" (")[0]
    for title, group in GROUPS.items()
    for setting in group
}


def assumptions(scenario: Scenario) -> list[Assumption]:
    """Every setting that has a value and an effect, in the order of their declaration."""
    at_ends = {
        name: {item.setting.key: item for item in of_one_end(end)}
        for name, end in scenario.ends.items()
    }
    return [
        item
        for key in SETTINGS
        for item in _merged({name: own[key] for name, own in at_ends.items() if key in own})
    ]


def _merged(by_end: Mapping[str, Assumption]) -> list[Assumption]:
    """One setting at both ends. Where those of a link differ, the sender's value comes first."""
    items = list(by_end.values())
    if not items or (items[0] == items[-1] and list(by_end) != ["hub"]):
        return items[:1]
    first = items[0]
    key = items[0].setting.key
    if key in OF_A_STATION and ("hub" in by_end or first.origin != items[-1].origin):
        return [item.of_end(end) if end else item for end, item in by_end.items()]
    if "hub" in by_end or first.value == items[-1].value:
        return [first]
    return [first._replace(value=f"{first.value} / {items[-1].value}")]


def of_one_end(scenario: Scenario) -> list[Assumption]:
    settings = scenario.settings
    sites = scenario.sites
    ineffective = {
        "availability_pct",
        *ineffective_settings(scenario),
        *["direction"] * (settings.hops > 1),
    }
    for key in settings.keys:
        chosen = settings.given(key) or scenario.is_per_site(key)
        preset = [
            np.isnan(scenario.number(x)).all()
            for x in exclusive_with(key)
            if x in settings.defaults
        ]
        if not chosen and not (np.any(scenario.is_default(key)) and all(preset)):
            ineffective.add(key)  # a rival says it
    if not np.isnan(scenario.number("bits_per_symbol")).any() and not settings.given("modcod"):
        ineffective.add("modcod")
    if settings["hub_dishes"] and settings.defaults.get("dish_m"):
        ineffective.add("dish_m")  # the hub's usual one
    found = []
    for key, setting in SETTINGS.items():
        if key in ineffective or not (
            key in settings.keys or key in ("latitude_deg", "longitude_deg")
        ):
            continue
        origin = "given" if settings.given(key) else "default"
        if key == "satellite":
            slots = sites.own("slot_deg")
            slots = slots[~np.isnan(slots)]
            if len(slots):
                value = format_longitude(slots[0]) if (slots == slots[0]).all() else "per site"
                value = value if scenario.is_per_site(key) else setting.show(settings[key])
                found.append(Assumption(setting, value, sources_of(scenario, key)))
        elif (key in SITE_KEYS and key not in settings.options) or scenario.is_per_site(key):
            own = sites.own(key) if key in SITE_KEYS else np.asarray(scenario.number(key))
            if not np.isnan(own).all():
                value = (
                    settings.show(key, own.flat[0]) if (own == own.flat[0]).all() else "per site"
                )
                found.append(Assumption(setting, value, sources_of(scenario, key)))
        elif settings[key] is not None and key not in settings.footprints.keys() - settings.own:
            values = settings[key] if isinstance(settings[key], tuple) else [settings[key]]
            shown = [settings.show(key, value) for value in values]
            if key == "return_bauds":
                shown = [f"{value / 1e3:g}k" for value in values]
            elif isinstance(setting, Sizes) and not isinstance(setting, Money):
                shown[:-1] = [f"{value:.12g}" for value in values[:-1]]  # the unit once, at the end
            found.append(
                Assumption(
                    setting, "/".join(shown) if len(shown) > 3 else " / ".join(shown), (origin,)
                )
            )
    return found
