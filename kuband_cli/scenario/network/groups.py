"""From a star to its planned network: the sites are grouped, and each hub is planned."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from kuband_cli.core.arrays import Array, distinct_rows, stated_or
from kuband_cli.core.bands import FAMILIES_GHZ
from kuband_cli.errors import InputError, notify
from kuband_cli.planner import plan_hub
from kuband_cli.planner.group_plan import GroupPlan
from kuband_cli.planner.hub_plan import HubOptions, HubPlan, Item
from kuband_cli.planner.model import Group, Hub, Ladder, Remotes, Rules
from kuband_cli.planner.progress import Progress, part_of
from kuband_cli.planner.promises import Promise, promise_of
from kuband_cli.planner.tightening import tightened
from kuband_cli.readers.sites import COORDINATES, text_array
from kuband_cli.scenario.coverage import KINDS
from kuband_cli.scenario.network import order
from kuband_cli.scenario.network.hubs import HubAssignment
from kuband_cli.scenario.network.order import CatalogueKeys
from kuband_cli.scenario.network.stations import by_site, gateways_of, remotes_of
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.scenario.star import Star
from kuband_cli.settings.catalogues import Modcod, satellite_name
from kuband_cli.settings.catalogues import slot_deg as slot_deg_of
from kuband_cli.settings.declarations import SETTINGS
from kuband_cli.settings.ends import split_end
from kuband_cli.settings.run_settings import RunSettings

# Sites can share carriers only if they agree on these, and on their hub, satellite and beam.
_OF_A_TRANSPONDER = (
    *("uplink_ghz", "downlink_ghz", "transponder_hz", "ibo_db", "obo_db", "cim_db"),
    *("roll_off", "carrier_spacing"),
)
_SHARE_FOR_CURVES = 0.15  # of the progress bar
_SHARE_BEFORE_TIGHTENING = 0.2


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
    def served(self) -> Array:
        """The positions in the star of the sites whose link closes."""
        return self.sites[self.plan.served]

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
    def settings(self) -> RunSettings:
        return self.assignment.star.settings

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


def beam_names(star: Star) -> Array:
    """Each site's beam: the footprint that it takes, else what its row names; else None."""
    values = star.remote.sites.values
    parts = list[Array]()
    for key, kind in KINDS.items():
        if f"{kind.name}_beam" in values:
            names = [beam.name for beam in star.settings.footprints[key].beams]
            if len(set(names)) < len(names):  # files of one name, in several folders
                names = [f"{name} ({number})" for number, name in enumerate(names, 1)]
            if len(names) > 1 or not parts:
                parts.append(text_array(names)[values[f"{kind.name}_beam"].astype(int)])
    if parts and "beam" in star.sites.labels:
        notify(
            "the list's beam column is only carried through, since the footprints give the beams"
        )
    if len(parts) == 2:
        return parts[0] + " + " + parts[1]
    return parts[0] if parts else star.sites.labels.get("beam", text_array([None] * len(star)))


def _ranks(texts: Array) -> Array:
    """Numbers in the order of the texts, in which beam 2 comes before beam 10."""

    def natural(text: str | None) -> list[str]:
        return [part.zfill(20) for part in re.findall(r"\d+|\D+", (text or "").casefold())]

    keys = {text: tuple(natural(text)) for text in set(texts)}
    rank = {key: number for number, key in enumerate(sorted(set(keys.values())))}
    return np.array([rank[keys[text]] for text in texts])


def _grouped(star: Star, beams: Array) -> tuple[list[Array], Array]:
    """The positions of each group's sites, in an order that the list's does not change.

    Also each group's earth station: one hub's, for one satellite and band.
    """
    count = len(star)
    values = star.remote.sites.values
    figures = [np.nan_to_num(by_site(star.remote.number(key), count)) for key in _OF_A_TRANSPONDER]
    band = np.searchsorted([x.high for x in FAMILIES_GHZ.values()], figures[0])
    slot_deg = by_site(slot_deg_of(star.remote.number("satellite")), count)
    station = [_ranks(star.hub.sites.names), values["hub"], slot_deg, band]
    _, group_of = distinct_rows(*station, _ranks(beams), *figures)
    own = [
        np.nan_to_num(values[key])
        for key in sorted(values)
        if key in SETTINGS and key not in COORDINATES
    ]
    place = [np.nan_to_num(star.sites.own(key)) for key in COORDINATES]
    ordered = np.lexsort([*own, *place, group_of])
    if (np.diff(np.array(place)[:, ordered]) == 0).all(axis=0).any():
        ordered = np.lexsort([np.argsort(np.argsort(star.sites.names)), *own, *place, group_of])
    groups = np.split(ordered, np.flatnonzero(np.diff(group_of[ordered])) + 1)
    return groups, distinct_rows(*station)[1][[sites[0] for sites in groups]]


def _ladder(modes: Sequence[Modcod], overhead_pct: float) -> Ladder:
    bits = np.array([mode.bits_per_symbol for mode in modes])
    return Ladder(bits * (1 - overhead_pct / 100), np.array([mode.esn0_db for mode in modes]))


def _rules(firsts: Star) -> list[Rules]:
    """Each group's rules, from one site of each."""
    settings = firsts.settings
    number = firsts.remote.number
    count = len(firsts)
    outbound_modes, return_modes = order.modes(settings)
    outbound = _ladder(outbound_modes, settings["outbound_overhead_pct"])
    returning = _ladder(return_modes, settings["return_overhead_pct"])
    spacings = by_site(stated_or(number("carrier_spacing"), 1 + number("roll_off")), count)
    found = []
    for spacing, transponder_hz in zip(
        spacings, by_site(number("transponder_hz"), count), strict=True
    ):
        fitting_baud = transponder_hz / spacing
        bauds = sorted(x for x in settings["return_bauds"] if x <= fitting_baud * (1 + 1e-9))
        widest_baud = min(fitting_baud, settings["outbound_max_baud"] or np.inf)
        too_wide = "--return-bauds" if not bauds else "--outbound-min-baud"
        if not bauds or (
            settings.given("outbound_min_baud") and settings["outbound_min_baud"] > widest_baud
        ):
            raise InputError(
                f"a transponder of {transponder_hz / 1e6:g} MHz holds no carrier of {too_wide}"
            )
        rules = Rules(
            outbound_modes=outbound,
            return_modes=returning,
            return_bauds=np.array(bauds),
            most_sizes=int(settings["return_sizes"]),
            least_outbound_baud=min(settings["outbound_min_baud"], widest_baud),
            widest_outbound_baud=widest_baud,
            spacing=spacing,
            transponder_hz=transponder_hz,
            price_per_hz=(settings["mhz_price"] or 0) * settings["months"] / 1e6,
            dishes_are_priced=settings["dish_prices"] is not None,
        )
        found.append(rules)
    return found


def _hub_items(hub: Scenario, keys: CatalogueKeys, settings: RunSettings) -> list[Item]:
    """What the hub may have: the listed sizes, else its own, else nothing is said."""
    own = np.ravel(hub.number(split_end(keys.fixed)[1]))[:1]
    sizes = settings[keys.sizes] or own[~np.isnan(own)].tolist()
    prices = settings[keys.prices] or [0.0] * len(sizes)
    return sorted(map(Item, sizes, prices))


def _hub_options(hub: Scenario, settings: RunSettings) -> HubOptions:
    return HubOptions(
        dishes=_hub_items(hub, order.HUB_DISHES, settings),
        amplifiers=_hub_items(hub, order.HUB_AMPLIFIERS, settings),
        backoff_db=float(np.max(hub.number("amplifier_backoff_db"))),
        multicarrier_backoff_db=settings["hub_multicarrier_backoff_db"],
        dishes_are_priced=settings["hub_dish_prices"] is not None,
    )


def _tightened(station: HubPlan, settings: RunSettings, on_progress: Progress) -> HubPlan:
    plans = []
    count = len(station.groups)
    for number, plan in enumerate(station.groups):
        # --simulate's seeds have two parts, so these are other moments.
        rng = np.random.default_rng([int(settings["seed"]), number, 1])
        progress = part_of(on_progress, number / count, (number + 1) / count)
        plans.append(tightened(plan, int(settings["moments"]), rng, progress))
    return station._replace(groups=plans)


def _plan_station(
    assignment: HubAssignment,
    groups: Sequence[Array],
    remotes: Sequence[Remotes],
    on_progress: Progress,
) -> tuple[HubPlan, Array]:
    """One earth station's plan, and for each of its groups whether the hub breaks the mask."""
    first_sites = np.array([sites[0] for sites in groups])
    firsts = assignment.star.take(first_sites)
    options = _hub_options(firsts.hub, firsts.settings)
    dishes_m = np.array([dish.size for dish in options.dishes])[:, None]
    ends = [firsts, *([assignment.with_backups(first_sites)] if assignment.backups else [])]
    gateways, breaks_mask = zip(*(gateways_of(end, dishes_m) for end in ends), strict=True)
    upc_db = float(np.max(firsts.hub.number("upc_db")))
    rules = _rules(firsts)
    groups_by_dish = [
        [
            Group(own, Hub([end[dish][i] for end in gateways], upc_db), rules[i])
            for i, own in enumerate(remotes)
        ]
        for dish in range(len(dishes_m))
    ]
    settings = firsts.settings
    share = _SHARE_BEFORE_TIGHTENING if settings["tighten"] else 1
    station = plan_hub(groups_by_dish, options, part_of(on_progress, 0, share))
    if settings["tighten"]:
        station = _tightened(station, settings, part_of(on_progress, share, 1))
    return station, np.any(breaks_mask, axis=0)[options.dishes.index(station.dish)]


def grouped_sites(star: Star) -> list[Array]:
    """The positions of each group's sites."""
    return _grouped(star, beam_names(star))[0]


def plan_network(assignment: HubAssignment, on_progress: Progress) -> Network:
    """Group the sites, and find each hub's plan."""
    star = assignment.star
    beams = beam_names(star)
    groups, station_of = _grouped(star, beams)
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
