"""A sweep: each site repeated once for every value of one setting."""

from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.errors import InputError, quoted
from kuband_cli.readers.sites import COORDINATES, MOST_SITES, Sites
from kuband_cli.scenario.climate import AIR, remember_air
from kuband_cli.scenario.prepare import prepare
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.settings import keys
from kuband_cli.settings.choices import Choices, outage_pct
from kuband_cli.settings.declarations import SETTINGS
from kuband_cli.settings.kinds import Number
from kuband_cli.settings.ranges import parse_values
from kuband_cli.settings.text import fold

BOTH_FREQUENCIES = "frequency_ghz"


class Sweep(NamedTuple):
    key: str
    values: Array

    @property
    def targets(self) -> dict[str, Array]:
        """The settings that it sets."""
        if self.key == BOTH_FREQUENCIES:
            return {"uplink_ghz": self.values, "downlink_ghz": self.values}
        if self.key == "availability_pct":
            return {"exceedance_pct": outage_pct(self.values)}
        return {self.key: self.values}


def parse_sweep(text: str, usable: tuple[str, ...]) -> Sweep:
    typed, equals, values = text.partition("=")
    if not equals:
        raise InputError("give --over KEY=START:STOP:STEP or --over KEY=a,b,c")
    both = fold(typed) in ("frequency", "frequencyghz", "freq")
    key = keys.identify("uplink_ghz" if both else typed.strip())
    if key is None:
        raise InputError(f"--over: unknown key {quoted(typed)}{keys.suggest(typed)}")
    setting = key.setting
    numeric = [name for name in (*COORDINATES, *usable) if isinstance(SETTINGS[name], Number)]
    if not isinstance(setting, Number) or setting.key not in numeric:
        raise InputError(
            f"--over: this command cannot sweep {setting.key}; it can sweep {', '.join(numeric)}"
        )
    name = BOTH_FREQUENCIES if both else setting.key
    return Sweep(name, parse_values(values, setting, f"--over {name}", MOST_SITES, key.unit))


def prepare_sweep(sites: Sites, choices: Choices, sweep: Sweep) -> Scenario:
    """Among each point's values are `swept`, and `sweep_site`, the number of its site."""
    for key in sweep.targets:
        if key in choices.options:
            raise InputError(f"{SETTINGS[key].flag} and --over both set {key}; leave one out")
    count = len(sweep.values)
    if len(sites) * count > MOST_SITES:
        raise InputError(
            f"{len(sites):,} sites at {count:,} points each are over the limit of {MOST_SITES:,}"
        )
    columns = {"swept": sweep.values, **sweep.targets}
    if sweep.key in AIR:
        sites = remember_air(sites)
    elif sweep.key == "water_vapour_kg_m2":
        columns["vapour_is_swept"] = sweep.values
    numbers = np.repeat(np.arange(len(sites)), count)
    points = sites.take(numbers).with_values(sweep_site=numbers)
    points = points.with_values(**{k: np.tile(v, len(sites)) for k, v in columns.items()})
    if sweep.key in COORDINATES and not (choices.given("satellite") or "satellite" in sites.values):
        stated = ~np.isnan(points.own("elevation_deg"))
        points = points.with_note("the site's elevation is kept: --satellite recomputes it", stated)
    rest = choices.without(*sweep.targets)
    return prepare(points, rest, hold_elevation=sweep.key == "elevation_deg")
