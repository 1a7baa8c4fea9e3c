"""What else a planner could do, and what it would save."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from kuband_cli.output.labels import amount, first
from kuband_cli.output.table import Table
from kuband_cli.planner.candidates import Demands
from kuband_cli.planner.classes import planned_alike
from kuband_cli.planner.costs import cost_of
from kuband_cli.planner.group_plan import GroupPlan
from kuband_cli.planner.model import Group
from kuband_cli.readers.sites import text_array
from kuband_cli.scenario.network import order
from kuband_cli.scenario.network.groups import Network
from kuband_cli.scenario.network.stations import catalogue
from kuband_cli.wording import Note

_WORTH_SAYING = 0.03  # of the lease
_MOST_DISHES_TRIED = 8
_MOST_SITES_SEARCHED = 60


def _lease_hz(
    network: Network, demands_of: Callable[[GroupPlan], tuple[Demands, Demands]]
) -> float:
    """The lease with the same hardware, for other demands."""
    return sum(x.plan.carriers_for(demands_of(x.plan)).lease_hz for x in network.groups)


def _with_half_the_commitments(plan: GroupPlan) -> tuple[Demands, Demands]:
    remotes = plan.remotes
    return plan.demands(
        remotes._replace(
            committed_outbound_bps=remotes.committed_outbound_bps / 2,
            committed_return_bps=remotes.committed_return_bps / 2,
        )
    )


def _with_half_the_peaks(plan: GroupPlan) -> tuple[Demands, Demands]:
    remotes = plan.remotes
    return plan.demands(
        remotes._replace(
            outbound_bps=np.maximum(remotes.outbound_bps / 2, remotes.committed_outbound_bps),
            return_bps=np.maximum(remotes.return_bps / 2, remotes.committed_return_bps),
        )
    )


def _without_hub_rain(plan: GroupPlan) -> tuple[Demands, Demands]:
    outbound, returning = (own._replace(hub_rain=own.committed) for own in plan.demands())
    return outbound, returning


def savings(network: Network, summary: Table, one_dish: Table) -> list[Note]:
    """The one or two changes that would lower the lease most, each with the lease that is left."""
    lease_hz = first(summary, "lease_hz")
    found = dict[Note, float]()

    def add(left_hz: float, note: Callable[..., Note]) -> None:
        if left_hz < lease_hz * (1 - _WORTH_SAYING):
            found[note(lease=amount(left_hz, "lease_hz"))] = left_hz

    add(
        _lease_hz(network, _with_half_the_commitments),
        lambda **x: Note(
            "halve-commitments",
            "With half the committed rates and the same hardware, the lease is {lease}",
            **x,
        ),
    )
    add(
        _lease_hz(network, _with_half_the_peaks),
        lambda **x: Note(
            "halve-peaks",
            "With half the peak rates and the same hardware, the lease is {lease}",
            **x,
        ),
    )
    if first(summary, "sites_ok"):
        add(
            first(summary, "lease_ok_hz"),
            lambda **x: Note(
                "drop-the-missed",
                "Without the sites that miss the target, the lease is {lease}",
                **x,
            ),
        )
    if "exists" not in one_dish:
        leases_hz = np.where(
            one_dish["sites_ok"] >= first(summary, "sites_ok"), one_dish["lease_hz"], np.inf
        )
        best = np.nan_to_num(leases_hz, nan=np.inf).argmin()
        dish = amount(one_dish["dish_m"].flat[best], "dish_m")
        add(
            leases_hz.flat[best],
            lambda **x: Note(
                "one-dish",
                "With a dish of {dish} at every site, the lease is {lease}",
                dish=dish,
                **x,
            ),
        )
    best_two = sorted(found, key=found.__getitem__)[:2]
    # The hub's rain is said whenever it matters, since a backup costs the sites nothing.
    found.clear()
    if network.assignment.backups is None:
        add(
            _lease_hz(network, _without_hub_rain),
            lambda **x: Note(
                "add-backup",
                "Rain at the hub drives the lease: a backup gateway could bring it down towards "
                "{lease}",
                "try --backup-hub",
                **x,
            ),
        )
    return [*found, *best_two][:2]


def _with_one_dish(group: Group, position: int) -> Group:
    """The group if every site that has a choice takes this dish."""
    remotes = group.remotes
    only = {
        name: getattr(remotes, name)[..., position : position + 1, :]
        for name in ("dish_m", "dish_price", "balanced_dbw", "mask_db", "clear_db", "curves_db")
    }
    has_no_choice = (remotes.dish_m == remotes.dish_m[0]).all(axis=0)
    allowed = (remotes.dish_allowed[position] | has_no_choice)[None]
    return replace(group, remotes=remotes._replace(dish_allowed=allowed, **only))


def one_dish_table(network: Network) -> Table:
    """The network with each dish size at every site that has none."""
    star = network.assignment.star
    settings = network.settings
    dishes = catalogue(star.remote, order.DISHES)
    names = ("dish_m", "sites_ok", "lease_hz", "cost")
    if dishes.is_fixed.all() or network.has_lease:
        return Table.of(dict.fromkeys(names, np.nan), working={"exists": False})
    sizes = dishes.sizes[:, dishes.is_fixed.argmin()]
    lines = []
    hubs_price = sum(group.station.own_price for group in network.stations)
    thoroughly = len(star) <= _MOST_SITES_SEARCHED
    tried = np.linspace(0, len(sizes) - 1, min(len(sizes), _MOST_DISHES_TRIED)).round().astype(int)
    for position in tried.tolist():
        narrow = partial(_with_one_dish, position=position)
        plans = [planned_alike(group.plan, narrow, thoroughly) for group in network.groups]
        lease_hz = sum(plan.carriers.lease_hz for plan in plans) or np.nan
        cost = cost_of(plans, hubs_price).total
        ok = sum(int(plan.is_ok.sum()) for plan in plans)
        lines.append((sizes[position], ok, lease_hz, cost if order.is_priced(star) else np.nan))
    columns = dict(zip(names, zip(*lines, strict=True), strict=True))
    return Table.of(columns, working={"currency": text_array([settings["currency"]])})
