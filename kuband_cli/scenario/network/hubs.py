"""Which hub each site goes to, and the star that they make."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.core.geometry import great_circle_km
from kuband_cli.errors import InputError, notify, quoted
from kuband_cli.readers.cities import gazetteer
from kuband_cli.readers.sites import COORDINATES, Sites, join, text_array
from kuband_cli.scenario.checked_request import CheckedRequest
from kuband_cli.scenario.coverage import with_falling_gt
from kuband_cli.scenario.network.existing import network_sites
from kuband_cli.scenario.network.order import without_the_impossible
from kuband_cli.scenario.prepare import for_any_dish
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.scenario.star import Star, prepare_star
from kuband_cli.settings.run_settings import RunSettings
from kuband_cli.settings.text import fold
from kuband_cli.wording import Note

_FALLING_GT = Note(
    "gt-follows-eirp",
    "the satellite's G/T is lowered by as much as the EIRP lies under the footprint's top contour",
    "give --gt-footprint if you have it",
)
_NO_LONGITUDE = Note(
    "no-longitude",
    "with no longitude, it is taken to lie due north or south of the hub, which is cautious",
)


class HubAssignment(NamedTuple):
    """The sites with their hubs. Each site's `hub` value is a position in `hubs` and `backups`."""

    star: Star
    hubs: Sites
    backups: Sites | None

    def take(self, sites: Array) -> "HubAssignment":
        """The sites at these positions."""
        return self._replace(star=self.star.take(sites))

    def with_backups(self, sites: Array) -> Star:
        """Some of the sites, each with its backup gateway in place of its hub."""
        assert self.backups is not None
        part = self.star.take(sites)
        hub_of = part.sites.values["hub"].astype(int)
        star = prepare_star(
            self.backups, replace(part.remote.sites, failures=()), part.settings, hub_of
        )
        if star.sites.failures:
            raise InputError(f"--backup-hub: {star.sites.failures[0]}")
        return replace(star, remote=part.remote, hub=_as_its_sites_use_it(star.hub, part.remote))


def _as_its_sites_use_it(hub: Scenario, remote: Scenario) -> Scenario:
    """The hub on each site's own frequencies, and with its G/T lowered as theirs is."""
    own = {
        key: remote.sites.values[key]
        for key in ("uplink_ghz", "downlink_ghz")
        if remote.is_per_site(key)
    }
    return with_falling_gt(replace(hub, sites=hub.sites.with_values(**own)))


def _cities(checked: CheckedRequest, names: Sequence[str]) -> Sites:
    """One for each name, even if a name is repeated. One that cannot be read stops the run."""
    return join([checked.cities([name]) for name in names])


def _nearest(sites: Sites, hubs: Sites) -> Array:
    """The position of each site's nearest hub. A tie goes by name, not by the order given."""
    by_name = np.argsort(hubs.names, kind="stable")
    north, east = (hubs.own(key)[by_name, None] for key in COORDINATES)
    apart_km = great_circle_km(sites.own("latitude_deg"), sites.own("longitude_deg"), north, east)
    return by_name[np.nan_to_num(apart_km, nan=np.inf).argmin(axis=0)]


def _with_hubs(checked: CheckedRequest, sites: Sites) -> tuple[Sites, Sites]:
    """The hubs; and the sites, each with its hub's position as the value `hub`."""
    typed = list(dict.fromkeys(checked.request.places.hub))
    column = sites.labels.get("hub", text_array([None] * len(sites)))
    named = sorted(set(column) - {None})
    if len(typed) == 1 and named:
        notify("the list's hub column is only carried through, since the one --hub replaces it")
        named = []
    known = gazetteer(checked.request.places.cities_dir).files
    positions: dict[str, int] = {}
    for position, (name, city) in enumerate(
        zip(typed, _cities(checked, typed).names if typed else (), strict=True)
    ):
        positions |= dict.fromkeys((fold(city), fold(Path(name).stem)), position)
    for name in named:
        if fold(name) not in positions and fold(name) in known:
            positions[fold(name)] = len(typed)
            typed.append(fold(name))
    if not typed:
        raise InputError("a network needs a hub: give --hub NAME, such as --hub jakarta")
    hubs = _cities(checked, typed)
    hub_of = _nearest(sites, hubs)
    for name in named:
        hub_of[column == name] = positions.get(fold(name), -1)
    sites = sites.with_values(hub=hub_of).without(
        hub_of < 0, lambda i: f"its hub {quoted(column[i])} is no --hub, and not in `kuband cities`"
    )
    for unused in sorted(set(hubs.names) - set(hubs.names[hub_of])) if len(sites) else ():
        notify(f"no site goes to the hub at {unused}, so it is not in the plan")
    return hubs, sites


def _backups(checked: CheckedRequest, hubs: Sites) -> Sites | None:
    names = checked.request.places.backup_hub
    if not names:
        return None
    if len(names) != len(hubs):
        raise InputError(
            f"--backup-hub is given {len(names)} times, for the hubs at {', '.join(hubs.names)}; "
            "give one for each, in that order"
        )
    backups = _cities(checked, names)
    apart_km = great_circle_km(*map(hubs.own, COORDINATES), *map(backups.own, COORDINATES))
    misplaced = backups.names[~(np.asarray(apart_km) > 0.001)]
    if len(misplaced):
        raise InputError(
            f"--backup-hub {misplaced[0]} needs a latitude and a longitude that differ from "
            "its hub's"
        )
    return backups


def assign_hubs(checked: CheckedRequest, settings: RunSettings) -> HubAssignment:
    """The sites that can be planned, each with its hub."""
    sites = network_sites(checked)
    hubs, sites = _with_hubs(checked, sites)
    if "dish_m" not in settings.options:
        sites, settings = for_any_dish(sites, settings, has_own=~np.isnan(sites.own("dish_m")))
    star = without_the_impossible(
        prepare_star(hubs, sites, settings, sites.values["hub"].astype(int))
    )
    if len(star):
        remote = with_falling_gt(star.remote)
        sites = star.sites.with_note(
            _FALLING_GT, (remote is not star.remote) & np.isnan(star.sites.own("sat_gt_db_k"))
        )
        sites = sites.with_note(
            _NO_LONGITUDE,
            np.isnan(sites.own("longitude_deg") + star.hub.sites.own("longitude_deg")),
        )
        star = Star(sites, star.settings, remote, _as_its_sites_use_it(star.hub, remote))
    return HubAssignment(star, hubs, _backups(checked, hubs))
