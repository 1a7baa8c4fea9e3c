"""The lease and the hub that the sites in service have, where their file does not say."""

from dataclasses import replace

import numpy as np

from kuband_cli.core.arrays import stated_or
from kuband_cli.planner.progress import unwatched
from kuband_cli.readers.lists.results import HUB_AMPLIFIER, HUB_DISH, LEASED, PLANNED_HUB
from kuband_cli.scenario.network.existing import is_in_service
from kuband_cli.scenario.network.groups import plan_network
from kuband_cli.scenario.network.hubs import HubAssignment

_FIGURES = (LEASED, HUB_DISH, HUB_AMPLIFIER)


def is_estimated(assignment: HubAssignment, key: str) -> bool:
    """Whether a site in service does not say this figure."""
    sites = assignment.star.sites
    return bool(np.isnan(sites.own(key)[is_in_service(sites)]).any())


def with_what_is_in_place(assignment: HubAssignment) -> HubAssignment:
    """What is not said is taken to be what those sites need alone."""
    if not any(is_estimated(assignment, key) for key in _FIGURES):
        return assignment
    star = assignment.star
    sites = star.sites
    in_service = np.flatnonzero(is_in_service(sites))
    alone = plan_network(assignment.take(in_service), unwatched)
    needed = {
        LEASED: alone.by_site(lambda group: group.plan.lease_by_site_hz),
        HUB_DISH: alone.by_site(lambda group: group.station.dish.size),
        HUB_AMPLIFIER: alone.by_site(lambda group: group.station.rating_w),
    }
    values = {key: sites.own(key).copy() for key in _FIGURES}
    for key, own in values.items():
        own[in_service] = stated_or(own[in_service], needed[key])
    planned_hub = sites.labels.get(PLANNED_HUB, star.hub.sites.names)
    planned_hub = np.where(planned_hub.astype(bool), planned_hub, star.hub.sites.names)
    sites = replace(sites.with_values(**values), labels={**sites.labels, PLANNED_HUB: planned_hub})
    return assignment._replace(star=replace(star, sites=sites))
