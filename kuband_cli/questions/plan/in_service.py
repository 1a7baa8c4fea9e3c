"""Each group's figures where it has its lease already, or sites in service."""

from collections.abc import Iterator

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.planner.room import room_for_sites
from kuband_cli.readers.lists.results import LEASED
from kuband_cli.scenario.network.existing import IN_SERVICE, is_in_service
from kuband_cli.scenario.network.groups import Network, PlannedGroup
from kuband_cli.scenario.network.stations import as_new

_SAMPLE_SITES = 200
_NO_CHANGE = 1e-6  # of the lease: a file's figures are rounded


def _room(network: Network, group: PlannedGroup) -> int:
    plan = group.plan
    is_ok = np.flatnonzero(plan.is_ok)
    if len(plan.left_out) or not (plan.fits_lease and len(is_ok)):
        return 0
    sample = is_ok[np.linspace(0, len(is_ok) - 1, min(len(is_ok), _SAMPLE_SITES)).astype(int)]
    return room_for_sites(plan, sample, as_new(network.assignment, group.served[sample]))


def _of_the_lease(network: Network, group: PlannedGroup) -> dict[str, float]:
    rules = group.plan.group.rules
    if not rules.has_lease:
        return dict.fromkeys(("lease_limit_hz", "spare_hz", "room_for_sites"), np.nan)
    return {
        "lease_limit_hz": rules.lease_limit_hz,
        "spare_hz": rules.lease_limit_hz - group.plan.carriers.lease_hz,
        "room_for_sites": _room(network, group),
    }


def _of_the_sites(network: Network, group: PlannedGroup) -> dict[str, float]:
    sites = network.star.sites
    plan = group.plan
    rules = plan.group.rules
    has_hz = rules.lease_limit_hz if rules.has_lease else np.nansum(sites.own(LEASED)[group.sites])
    added_hz = plan.paid_hz - has_hz
    return {
        "sites_in_service": int(is_in_service(sites)[group.sites].sum()),
        "added_lease_hz": added_hz if abs(added_hz) > _NO_CHANGE * has_hz else 0.0,
    }


def group_columns(network: Network) -> Iterator[tuple[str, Array]]:
    """Each of them adds up over the groups."""
    parts = [_of_the_lease] * network.has_lease
    parts += [_of_the_sites] * (IN_SERVICE in network.star.sites.values)
    for part in parts:
        rows = [part(network, group) for group in network.groups]
        yield from ((name, np.array([row[name] for row in rows])) for name in rows[0])
