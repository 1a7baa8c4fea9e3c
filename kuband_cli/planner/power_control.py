"""The least power control that a plan can do with. Watts are not free for having no price."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from kuband_cli.planner.candidates import one_carrier_holds
from kuband_cli.planner.classes import on_sizes
from kuband_cli.planner.costs import cost_of
from kuband_cli.planner.finishing import Finisher
from kuband_cli.planner.group_plan import ClassPlan, GroupPlan
from kuband_cli.planner.lower_bounds import lower_bound_of
from kuband_cli.planner.model import OutageSplit, split_for
from kuband_cli.planner.outage import link_outage_pct
from kuband_cli.planner.splits import SHARE_STEP

_NEGLIGIBLE = 1.002  # times the cost, and the lease
_LARGER_SHARES = (0, 3, 8, 16)  # steps. A larger share lets the hub ride out less of its rain
_LARGER_FOR_MANY = (4,)
_MOST_SHARE = 0.85
_MANY_SITES = 1500


def _is_as_good(other: ClassPlan, plan: ClassPlan) -> bool:
    """The same sites are ok, for next to the same cost and lease."""
    if not (np.array_equal(other.served, plan.served) and np.array_equal(other.is_ok, plan.is_ok)):
        return False
    new, old = (GroupPlan(plan.group, [own]) for own in (other, plan))
    return (
        other.rank.hardware <= plan.rank.hardware
        and new.carriers.lease_hz <= old.carriers.lease_hz * _NEGLIGIBLE
        and cost_of([new]).total <= cost_of([old]).total * _NEGLIGIBLE
    )


def with_control(plan: ClassPlan, control_db: float) -> ClassPlan:
    """The same hardware with other power control, which only the outbound feels."""
    remotes = plan.remotes
    other = replace(plan, split=plan.split._replace(control_db=control_db))
    _, keeps_offer = one_carrier_holds(
        other.symbols_per_bit[0],
        remotes.outbound_bps,
        remotes.committed_outbound_bps,
        plan.group.rules.widest_outbound_baud,
    )
    outage_pct = np.round(link_outage_pct(plan.group, remotes, plan.baud, control_db), 8)
    has_offer = plan.has_offer & keeps_offer & (outage_pct <= remotes.allowance_pct)
    return replace(other, has_offer=has_offer, outage_pct=outage_pct)


def _splits_within(plan: ClassPlan, control_db: float, steps: Sequence[int]) -> list[OutageSplit]:
    allowance_pct = plan.split.hub_pct / plan.split.hub_share
    shares = {min(plan.split.hub_share + step * SHARE_STEP, _MOST_SHARE) for step in steps}
    splits = [split_for(plan.group, share, allowance_pct) for share in sorted(shares)]
    return [split.capped(control_db) for split in splits]


def _planned_again(plan: ClassPlan, splits: list[OutageSplit]) -> ClassPlan | None:
    """Other hardware, or a larger share for the hub, may make up for less power control."""
    group = on_sizes(plan.group, plan.baud)
    to_beat = plan.rank.times(_NEGLIGIBLE)
    for split in splits:
        bound = lower_bound_of(group, split)
        if bound.best_rank <= to_beat:
            found = Finisher(group, bound).finish(to_beat=to_beat.times(1.01))
            found = replace(found, group=plan.group, members=plan.members)
            if _is_as_good(found, plan):
                return found
    return None


def _with_least(plan: ClassPlan, steps: Sequence[int]) -> ClassPlan:
    """Go down in whole dB: by halving with the same hardware, and from there one by one."""
    best = plan
    fails_db = -1
    works_db = math.ceil(plan.split.control_db)
    while works_db - fails_db > 1:
        control_db = (works_db + fails_db) // 2
        other = with_control(plan, control_db)
        if _is_as_good(other, plan):
            best = other
            works_db = control_db
        else:
            fails_db = control_db
    for control_db in reversed(range(works_db)):
        found = _planned_again(plan, _splits_within(best, control_db, steps))
        if found is None:
            break
        best = found
    return best


def with_least_control(plan: GroupPlan, sites_of_the_hub: int) -> GroupPlan:
    """A class that has no site ok keeps all of it, to come as near its target as it can."""
    if plan.is_as_built:
        return plan
    steps: Sequence[int] = _LARGER_FOR_MANY if sites_of_the_hub > _MANY_SITES else _LARGER_SHARES
    if plan.group.rules.has_lease:  # its hardware was chosen at an inner price, and stays
        steps = ()
    classes = [_with_least(own, steps) if own.is_ok.any() else own for own in plan.classes]
    least = replace(plan, classes=classes)
    return least if least.fits_lease else plan


def with_full_control(plan: GroupPlan) -> GroupPlan:
    """The same hardware, with all the power control that the hub's design rain could use."""

    def in_full(own: ClassPlan) -> ClassPlan:
        split = own.split
        full = split_for(own.group, split.hub_share, split.hub_pct / split.hub_share)
        return with_control(own, full.control_db) if len(own.served) else own

    return replace(plan, classes=[in_full(own) for own in plan.classes])
