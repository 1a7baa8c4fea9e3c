"""A sweep: each site repeated once for every value of one setting."""

from typing import NamedTuple, cast

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.errors import InputError
from kuband_cli.readers.sites import COORDINATES, MOST_SITES, Sites
from kuband_cli.scenario.climate import AIR, remember_air
from kuband_cli.scenario.pairs import End
from kuband_cli.scenario.prepare import prepare
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.settings import keys
from kuband_cli.settings import typed as typed_settings
from kuband_cli.settings.declarations import POLARISATION, SETTINGS
from kuband_cli.settings.ends import split_end
from kuband_cli.settings.exclusive import displaced, exclusive_with
from kuband_cli.settings.kinds import Number
from kuband_cli.settings.ranges import parse_values
from kuband_cli.settings.run_settings import RunSettings, outage_pct
from kuband_cli.settings.text import fold
from kuband_cli.settings.typed import TypedSetting
from kuband_cli.wording import Note

BOTH_FREQUENCIES = "frequency_ghz"
TILT = "tilt_deg"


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
    """`usable` may hold the prefixes of ends."""
    typed, equals, values = (part.strip() for part in text.partition("="))
    if not equals:
        raise InputError("give --over KEY=START:STOP:STEP or --over KEY=a,b,c")
    offered = [SETTINGS[key] for key in dict.fromkeys((*COORDINATES, *usable)) if key in SETTINGS]
    if "polarisation" in usable and fold(typed) in ("tilt", "tiltdeg"):
        return Sweep(
            TILT,
            parse_values(
                values, cast(Number, POLARISATION.or_number), "--over tilt_deg", MOST_SITES
            ),
        )
    both = fold(typed) in ("frequency", "frequencyghz", "freq")
    key = keys.identify("uplink_ghz" if both else typed)
    if key is None or key.setting not in offered:
        try:
            key = typed_settings.identify(TypedSetting(typed, ()), offered)
        except InputError as error:
            raise InputError(f"--over: {error}") from None
    setting = key.setting
    end, plain = split_end(key.setting.key)
    numeric = [setting.key for setting in offered if isinstance(setting, Number)]
    applies = setting.key in numeric or (f"{end}_" in usable and plain in numeric)
    if not isinstance(setting, Number) or not applies:
        listed = ", ".join(numeric + [TILT] * ("polarisation" in usable))
        raise InputError(f"--over: this command cannot sweep {setting.key}; it can sweep {listed}")
    name = BOTH_FREQUENCIES if both else setting.key
    return Sweep(name, parse_values(values, setting, f"--over {name}", MOST_SITES, key.unit))


def check_sweep(sweep: Sweep, settings: RunSettings) -> None:
    """Refuse an option that sets what the sweep does."""
    for key in ["polarisation"] if sweep.key == TILT else sweep.targets:
        for other, what in {key: key, **exclusive_with(key)}.items():
            if other in settings.options:
                raise InputError(
                    f"{settings.flag(other)} and --over both set {what}; leave one out"
                )


def repeated(sites: Sites, sweep: Sweep) -> Sites:
    """Among each point's values are `swept`, and `sweep_site`, the number of its site."""
    count = len(sweep.values)
    if len(sites) * count > MOST_SITES:
        raise InputError(
            f"{len(sites):,} sites at {count:,} points each are over the limit of {MOST_SITES:,}"
        )
    numbers = np.repeat(np.arange(len(sites)), count)
    swept = np.tile(sweep.values, len(sites))
    return sites.take(numbers).with_values(sweep_site=numbers, swept=swept)


def swept_end(points: Sites, settings: RunSettings, sweep: Sweep) -> End:
    """The points with the swept setting as their own, which beats all else."""
    targets = {split_end(key)[1]: values for key, values in sweep.targets.items()}
    if targets.keys() & AIR:
        points = remember_air(points)
    if "water_vapour_kg_m2" in targets:
        targets["vapour_is_swept"] = sweep.values
    tiled = {key: np.tile(x, len(points) // len(x)) for key, x in targets.items()}
    points = points.holding(displaced(points.values, targets) | tiled)
    if sweep.key in COORDINATES and not (
        settings.given("satellite") or "satellite" in points.values
    ):
        stated = ~np.isnan(points.own("elevation_deg"))
        points = points.with_note(
            Note("elevation-kept", "the site's elevation is kept", "--satellite recomputes it"),
            stated,
        )
    beaten = [other for key in targets if key != TILT for other in (key, *exclusive_with(key))]
    settings = settings.without(*beaten)
    if sweep.key == TILT:
        settings = settings.with_options(polarisation=(float(sweep.values[0]),))
    return End(points, settings, hold_elevation="elevation_deg" in targets)


def prepare_sweep(sites: Sites, settings: RunSettings, sweep: Sweep) -> Scenario:
    """The scenario with each site once for every swept value."""
    check_sweep(sweep, settings)
    return prepare(*swept_end(repeated(sites, sweep), settings, sweep))
