"""About how many more sites a group's lease would hold."""

from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.planner.candidates import Demands
from kuband_cli.planner.classes import on_sizes, plan_at
from kuband_cli.planner.frugal import frugal
from kuband_cli.planner.group_plan import GroupPlan
from kuband_cli.planner.model import Group, Remotes
from kuband_cli.planner.pools import Cause, needs_baud, whole_carriers

_SUMS = 4
_MOST_SITES = 10**8


class _Growth(NamedTuple):
    """One class's pools, in baud. Each array is by sum and pool."""

    outbound_baud: float
    outbound: Array
    outbound_per_site: Array
    return_bauds: Array
    return_pools_baud: Array
    returning: Array
    return_per_site: Array

    def baud_with(self, sites: int) -> float:
        """The width of the pools with so many more sites in the whole group."""
        outbound_baud = (self.outbound + sites * self.outbound_per_site).max()
        returning = self.returning + sites * self.return_per_site
        return_baud = whole_carriers(returning, self.return_bauds) * self.return_bauds
        return_baud = np.maximum(return_baud, self.return_pools_baud)
        return float(max(outbound_baud, self.outbound_baud) + return_baud.sum())


def _sums(needs: Array) -> Array:
    """A tightened pool has no sums for rain, so those start from what the simulation left."""
    return np.maximum(needs[:_SUMS], needs[Cause.SIMULATED :].max(axis=0, initial=0))


def _growth(plan: GroupPlan, number: int, newcomers: Remotes, sample_size: int) -> _Growth:
    own = plan.classes[number]
    carriers = plan.carriers
    is_member = plan.service_class == number
    outbound = np.unique(carriers.outbound_of[is_member])
    pools = np.unique(carriers.return_of[is_member])
    bauds = carriers.return_bauds[pools]
    group = frugal(on_sizes(Group(newcomers, plan.group.hub, plan.group.rules), bauds))
    added = GroupPlan(group, [plan_at(group, own.split, thoroughly=False)])
    outbound_demands, return_demands = added.demands()

    def per_site(demands: Demands, pool: Array, count: int) -> Array:
        sums = demands._replace(own_rain=0 * demands.own_rain)
        return needs_baud(sums, pool, count)[:_SUMS] / sample_size

    return _Growth(
        outbound_baud=float(carriers.outbound_bauds[outbound].sum()),
        outbound=_sums(carriers.outbound_needs[:, outbound]).sum(axis=1, keepdims=True),
        outbound_per_site=per_site(outbound_demands, np.zeros(len(added.served), int), 1),
        return_bauds=bauds,
        return_pools_baud=carriers.return_pools_baud[pools],
        returning=_sums(carriers.return_needs[:, pools]),
        return_per_site=per_site(return_demands, np.searchsorted(bauds, added.baud), len(bauds)),
    )


def room_for_sites(plan: GroupPlan, sample: Array, newcomers: Remotes) -> int:
    """The plan's sites keep their hardware, and the new ones get what takes the least lease.

    `newcomers` are the served sites at the positions `sample`, with a free choice of hardware.
    """
    service_class = plan.service_class[sample]
    growths = [
        _growth(plan, number, newcomers.take(np.flatnonzero(service_class == number)), len(sample))
        for number in np.unique(service_class).tolist()
    ]
    rules = plan.group.rules
    spare_baud = (rules.lease_limit_hz - plan.carriers.lease_hz) / rules.spacing
    fits = 0
    too_many = _MOST_SITES
    while too_many - fits > 1:
        sites = (fits + too_many) // 2
        if sum(own.baud_with(sites) - own.baud_with(0) for own in growths) <= spare_baud:
            fits = sites
        else:
            too_many = sites
    # Where none of the newcomers could be served, nothing grows, and no count would be true.
    return fits if too_many < _MOST_SITES else 0
