"""The settings behind a result, in words."""

from typing import NamedTuple

import numpy as np

from kuband_cli.scenario.idle import idle_settings
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.settings.coordinates import format_longitude
from kuband_cli.settings.declarations import SETTINGS, SITE_KEYS
from kuband_cli.settings.kinds import Setting, Sizes


class Assumption(NamedTuple):
    setting: Setting
    value: str
    origin: str  # "site", "given" or "default"

    def __str__(self) -> str:
        return f"{self.setting.label} {self.value}"


def assumptions(scenario: Scenario) -> list[Assumption]:
    """Every setting that has a value and an effect, in the order of their declaration.

    Where the ends of a link differ, the sender's value comes first.
    """
    found: dict[str, Assumption] = {}
    for item in (item for end in scenario.ends for item in _of_one_end(end)):
        other = found.setdefault(item.setting.key, item)
        if other.value != item.value:
            origin = other.origin if item.origin == "default" else item.origin
            found[item.setting.key] = Assumption(
                item.setting, f"{other.value} / {item.value}", origin
            )
    return [found[key] for key in SETTINGS if key in found]


def _of_one_end(scenario: Scenario) -> list[Assumption]:
    choices, sites = scenario.choices, scenario.sites
    idle = {"availability_pct", *idle_settings(scenario), *["direction"] * (choices.hops > 1)}
    found = []
    for key, setting in SETTINGS.items():
        if key in idle or not (key in choices.keys or key in ("latitude_deg", "longitude_deg")):
            continue
        origin = "given" if choices.given(key) else "default"
        if key == "satellite":
            slots = sites.own("slot_deg")
            slots = slots[~np.isnan(slots)]
            if len(slots):
                value = format_longitude(slots[0]) if (slots == slots[0]).all() else "per site"
                value = value if scenario.is_per_site(key) else setting.show(choices[key])
                found.append(Assumption(setting, value, "site" if key in sites.values else origin))
        elif (key in SITE_KEYS and key not in choices.options) or scenario.is_per_site(key):
            own = sites.own(key) if key in SITE_KEYS else np.asarray(scenario.number(key))
            if not np.isnan(own).all():
                value = setting.show(own.flat[0]) if (own == own.flat[0]).all() else "per site"
                found.append(Assumption(setting, value, "site"))
        elif choices[key] is not None:
            values = choices[key] if isinstance(choices[key], tuple) else [choices[key]]
            shown = [setting.show(value) for value in values]
            if isinstance(setting, Sizes):  # the unit once, at the end
                shown[:-1] = [f"{value:g}" for value in values[:-1]]
            found.append(
                Assumption(
                    setting, "/".join(shown) if len(shown) > 3 else " / ".join(shown), origin
                )
            )
    return found
