"""The least lease that a group's sites can do with, whatever their hardware costs."""

from dataclasses import replace

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.planner.classes import GroupSearch
from kuband_cli.planner.group_plan import ClassPlan, GroupPlan
from kuband_cli.planner.model import BY_AMPLIFIER, Group, Remotes


def _largest_amplifier(remotes: Remotes) -> Array:
    """The position of the largest that each site may have."""
    allowed = remotes.amplifier_allowed
    return len(allowed) - 1 - allowed[::-1].argmax(axis=0)


def with_free_hardware(group: Group) -> Group:
    """The group if only its lease counted, so that a plan's cost is its lease in Hz."""
    remotes = group.remotes
    free = remotes._replace(
        dish_price=np.zeros_like(remotes.dish_price),
        amplifier_price=np.zeros_like(remotes.amplifier_price),
    )
    return Group(free, group.hub, group.rules._replace(price_per_hz=1.0))


def frugal(group: Group) -> Group:
    """The same with only the largest amplifiers, since a smaller one never takes less lease."""
    free = with_free_hardware(group)
    largest = _largest_amplifier(group.remotes)[None]
    only = {
        name: np.take_along_axis(getattr(free.remotes, name), largest, axis=0)
        for name in BY_AMPLIFIER
    }
    return replace(free, remotes=free.remotes._replace(**only))


def adopted(plan: GroupPlan, group: Group, sites: Array) -> GroupPlan:
    """A plan that was made for the sites at these positions, at other prices, as the group's."""

    def at_its_prices(own: ClassPlan) -> ClassPlan:
        members = sites[own.members]
        return replace(own, group=group.take(members), members=members)

    return GroupPlan(group, [at_its_prices(own) for own in plan.classes])


def of_the_group(plan: GroupPlan, group: Group, sites: Array) -> GroupPlan:
    """The same for a plan of the `frugal` group, whose hardware is numbered by dish alone."""
    plan = adopted(plan, group, sites)

    def with_its_amplifiers(own: ClassPlan) -> ClassPlan:
        remotes = own.group.remotes
        dish = own.hardware
        amplifier = _largest_amplifier(remotes)[own.served]
        return replace(own, hardware=dish * len(remotes.amplifier_w) + amplifier)

    return replace(plan, classes=[with_its_amplifiers(own) for own in plan.classes])


def frugal_plan(group: Group, sites: Array, control_db: float) -> GroupPlan:
    """The plan with the least lease for the sites at these positions, which are in order."""
    return of_the_group(GroupSearch(frugal(group.take(sites))).best(control_db), group, sites)


def only_for(plan: GroupPlan, sites: Array) -> GroupPlan:
    """The same hardware and splits, for those of its sites that are at these positions."""

    def narrowed(own: ClassPlan) -> ClassPlan:
        kept = np.flatnonzero(np.isin(own.members[own.served], sites))
        served = own.served[kept]
        return replace(
            own,
            # Fewer sites may lie closer together, so their wet spells are worked out again.
            group=own.group.take(served),
            members=own.members[served],
            served=np.arange(len(kept)),
            hardware=own.hardware[kept],
            baud=own.baud[kept],
            has_offer=own.has_offer[kept],
            outage_pct=own.outage_pct[kept],
        )

    classes = [narrowed(own) for own in plan.classes]
    return GroupPlan(plan.group, [own for own in classes if len(own.served)] or classes[:1])
