"""A group in service, as it runs. It is left alone while it keeps its promises on its lease.

A new search would find carriers that are a little wider or narrower, and so ask a network in which
nothing has changed to retune its modems.
"""

import numpy as np

from kuband_cli.core.arrays import Array, distinct_rows
from kuband_cli.planner.candidates import all_candidates
from kuband_cli.planner.group_plan import ClassPlan, GroupPlan
from kuband_cli.planner.lower_bounds import Rank
from kuband_cli.planner.model import Group, OutageSplit
from kuband_cli.planner.outage import link_outage_pct
from kuband_cli.planner.weather import gateway_z

_SAME_LEASE = 0.009  # of it. Sites that had no link are gone, and counted in the wet spells


def _class_of(group: Group, members: Array, split: OutageSplit, baud: Array) -> ClassPlan | None:
    """None if a site's carriers no longer hold its peak rates."""
    part = group.take(members)
    sites = np.arange(len(members))
    hardware = np.zeros_like(sites)  # what a site owns comes first among its choices
    bauds, size = np.unique(baud, return_inverse=True)
    offers = all_candidates(part, split, bauds)
    if not offers.carries_peak[hardware, size, sites].all():
        return None
    remotes = part.remotes.with_hardware(hardware, sites)
    outage_pct = np.round(link_outage_pct(part, remotes, baud, split.control_db), 8)
    has_offer = offers.meets_commitment[hardware, size, sites]
    return ClassPlan(
        group=part,
        members=members,
        split=split,
        rank=Rank(0, 0.0, 0.0),  # only a search compares classes
        served=sites,
        hardware=hardware,
        baud=baud,
        has_offer=has_offer & (outage_pct <= remotes.allowance_pct),
        outage_pct=outage_pct,
    )


def as_it_runs(group: Group, most_control_db: float) -> GroupPlan | None:
    """The plan with its present carrier sizes and splits; None if the rules do not allow that."""
    built = group.as_built
    if built is None or built.control_db.max() > min(most_control_db, group.hub.upc_db):
        return None
    sizes = np.unique(built.return_baud)
    if len(sizes) > group.rules.most_sizes or not np.isin(sizes, group.rules.return_bauds).all():
        return None
    splits, class_of = distinct_rows(built.spell_pct, built.hub_pct, built.control_db)
    classes = []
    for number, (spell_pct, hub_pct, control_db) in enumerate(splits.tolist()):
        members = np.flatnonzero(class_of == number)
        hub_z = gateway_z(hub_pct, group.hub.correlation)
        split = OutageSplit(hub_pct / (10 * spell_pct), hub_pct, spell_pct, hub_z, control_db)
        found = _class_of(group, members, split, built.return_baud[members])
        if found is None:
            return None
        classes.append(found)
    plan = GroupPlan(group, classes, is_as_built=True)
    return plan if plan.fits_lease else None


def is_unchanged(plan: GroupPlan) -> bool:
    """Whether a plan as it runs still takes the lease that it had, where that is known."""
    assert plan.group.as_built
    return not abs(plan.carriers.lease_hz / plan.group.as_built.lease_hz - 1) > _SAME_LEASE
