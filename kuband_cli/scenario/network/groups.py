"""From a star to its planned network: each hub is planned, with its groups."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.planner import plan_hub
from kuband_cli.planner.group_plan import GroupPlan
from kuband_cli.planner.hub_plan import HubPlan, better
from kuband_cli.planner.model import Group, Hub, Remotes
from kuband_cli.planner.progress import Progress, part_of, unwatched
from kuband_cli.planner.promises import Promise, promise_of
from kuband_cli.planner.tightening import tightened
from kuband_cli.scenario.network.grouping import beam_names, grouped, lease_limit_hz, rules_of
from kuband_cli.scenario.network.hub_hardware import hub_options, in_place
from kuband_cli.scenario.network.hubs import HubAssignment
from kuband_cli.scenario.network.stations import as_built, by_site, gateways_of, remotes_of
from kuband_cli.scenario.star import Star
from kuband_cli.settings.catalogues import satellite_name
from kuband_cli.settings.run_settings import RunSettings

_SHARE_FOR_CURVES = 0.15  # of the progress bar
_SHARE_BEFORE_TIGHTENING = 0.2
_ROUNDS_OF_FILLING = 3
_ROOM_FOR_ERROR = 0.985  # times the stretch, once more with each attempt


@dataclass(frozen=True)
class PlannedGroup:
    """One group of the network, with its plan."""

    number: int  # from 1
    hub: str
    satellite: str
    beam: str | None
    sites: Array  # positions in the star, in the planner's own order
    plan: GroupPlan
    station: HubPlan  # that of its hub, which other groups may share
    hub_breaks_mask: bool

    @property
    def label(self) -> str:
        """What tells it from the others in a message."""
        return f"{self.beam or self.hub} ({self.number})"

    @property
    def served(self) -> Array:
        """The positions in the star of the sites whose link closes."""
        return self.sites[self.plan.served]

    @property
    def left_out(self) -> Array:
        """The positions in the star of the sites that its lease has no room for."""
        return self.sites[self.plan.left_out]

    @property
    def is_ok(self) -> Array:
        """For each served site. None is ok if the hub's amplifier cannot send the plan."""
        return self.plan.is_ok & self.station.fits

    @cached_property
    def promise(self) -> Promise:
        return promise_of(self.plan)


@dataclass(frozen=True)
class Network:
    assignment: HubAssignment
    groups: Sequence[PlannedGroup]

    @property
    def star(self) -> Star:
        return self.assignment.star

    @property
    def settings(self) -> RunSettings:
        return self.star.settings

    @property
    def has_lease(self) -> bool:
        """Whether any group has its lease already."""
        return any(group.plan.group.rules.has_lease for group in self.groups)

    @property
    def stations(self) -> list[PlannedGroup]:
        """For each hub's earth station that serves a site, its first group."""
        firsts = {id(x.station): x for x in reversed(self.groups) if len(x.served)}
        return sorted(firsts.values(), key=lambda group: group.number)

    def by_site(self, of_served: Callable[[PlannedGroup], Any], blank: Any = np.nan) -> Array:
        """A figure of each group's served sites, laid out in the order of the star."""
        found = np.full(len(self.assignment.star), blank, object if blank is None else type(blank))
        for group in self.groups:
            if len(group.served):
                found[group.served] = of_served(group)
        return found


def _tightened(station: HubPlan, settings: RunSettings, on_progress: Progress) -> HubPlan:
    plans = []
    count = len(station.groups)
    for number, plan in enumerate(station.groups):
        # --simulate's seeds have two parts, so these are other moments.
        rng = np.random.default_rng([int(settings["seed"]), number, 1])
        progress = part_of(on_progress, number / count, (number + 1) / count)
        plans.append(tightened(plan, int(settings["moments"]), rng, progress))
    return station._replace(groups=plans)


def _filled(station: HubPlan, groups: Sequence[Group], settings: RunSettings) -> HubPlan:
    """Tightening frees a part of a given lease, in which sites that were left out may fit.

    So the groups are planned for leases that are larger by as much as tightening takes off.
    """
    best = station
    options = station.options._replace(dishes=[station.dish])
    if not any(len(plan.left_out) and len(plan.served) for plan in best.groups):
        return best
    for attempt in range(1, _ROUNDS_OF_FILLING + 1):
        stretched = []
        for group, plan in zip(groups, station.groups, strict=True):
            by_the_rules_hz = replace(plan, tightened=None).carriers.lease_hz
            stretch = by_the_rules_hz / (plan.carriers.lease_hz or 1) * _ROOM_FOR_ERROR**attempt
            limit_hz = group.rules.lease_limit_hz * max(stretch, 1)
            stretched.append(replace(group, rules=group.rules._replace(lease_limit_hz=limit_hz)))
        station = _tightened(plan_hub([stretched], options), settings, unwatched)
        plans = [replace(x, group=group) for x, group in zip(station.groups, groups, strict=True)]
        station = station._replace(groups=plans)
        if all(plan.fits_lease for plan in plans):
            return better(station, best)
    return best


def _plan_station(
    assignment: HubAssignment,
    groups: Sequence[Array],
    remotes: Sequence[Remotes],
    on_progress: Progress,
) -> tuple[HubPlan, Array]:
    """One earth station's plan, and for each of its groups whether the hub breaks the mask."""
    first_sites = np.array([sites[0] for sites in groups])
    firsts = assignment.star.take(first_sites)
    has = in_place(assignment.star.take(np.concatenate(groups)))
    options = hub_options(firsts.hub, firsts.settings, has)
    dishes_m = np.array([dish.size for dish in options.dishes])[:, None]
    ends = [firsts, *([assignment.with_backups(first_sites)] if assignment.backups else [])]
    gateways, breaks_mask = zip(*(gateways_of(end, dishes_m) for end in ends), strict=True)
    upc_db = float(np.max(firsts.hub.number("upc_db")))
    stars = [assignment.star.take(sites) for sites in groups]
    rules = [
        own._replace(lease_limit_hz=lease_limit_hz(star))
        for own, star in zip(rules_of(firsts), stars, strict=True)
    ]
    built = [as_built(star) for star in stars]
    groups_by_dish = [
        [
            Group(own, Hub([end[dish][i] for end in gateways], upc_db), rules[i], built[i])
            for i, own in enumerate(remotes)
        ]
        for dish in range(len(dishes_m))
    ]
    settings = firsts.settings
    share = _SHARE_BEFORE_TIGHTENING if settings["tighten"] else 1
    station = plan_hub(groups_by_dish, options, part_of(on_progress, 0, share))
    if settings["tighten"]:
        station = _tightened(station, settings, part_of(on_progress, share, 1))
        station = _filled(station, groups_by_dish[options.dishes.index(station.dish)], settings)
    return station, np.any(breaks_mask, axis=0)[options.dishes.index(station.dish)]


def plan_network(assignment: HubAssignment, on_progress: Progress) -> Network:
    """Group the sites, and find each hub's plan."""
    star = assignment.star
    beams = beam_names(star)
    groups, station_of = grouped(star, beams)
    ends = np.cumsum([len(sites) for sites in groups])
    starts = np.r_[0, ends[:-1]]

    # The curves of all groups are tabulated together, which is far quicker for many small ones.
    tabulating = part_of(on_progress, 0, _SHARE_FOR_CURVES)
    everyone = remotes_of(assignment, np.concatenate(groups), tabulating)
    remotes = [everyone.take(slice(start, end)) for start, end in zip(starts, ends, strict=True)]

    planning = part_of(on_progress, _SHARE_FOR_CURVES, 1)
    satellites = by_site(star.remote.number("satellite"), len(star))
    planned = []
    for members in np.split(np.arange(len(groups)), np.flatnonzero(np.diff(station_of)) + 1):
        station, breaks_mask = _plan_station(
            assignment,
            [groups[i] for i in members],
            [remotes[i] for i in members],
            part_of(planning, starts[members[0]] / len(star), ends[members[-1]] / len(star)),
        )
        for i, plan, breaks in zip(members.tolist(), station.groups, breaks_mask, strict=True):
            first = groups[i][0]
            group = PlannedGroup(
                number=i + 1,
                hub=star.hub.sites.names[first],
                satellite=satellite_name(satellites[first]),
                beam=beams[first],
                sites=groups[i],
                plan=plan,
                station=station,
                hub_breaks_mask=bool(breaks),
            )
            planned.append(group)
    return Network(assignment, planned)
