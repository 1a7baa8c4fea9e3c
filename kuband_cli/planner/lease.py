"""A group's plan within a lease that it has: the most sites ok, and then the least hardware.

First, who fits with the most frugal hardware. Then what is spare is spent on cheaper hardware, by
lowering an inner price of the lease for as long as the plan fits.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.planner.admission import FEW_SITES, Admission
from kuband_cli.planner.candidates import all_candidates
from kuband_cli.planner.classes import GroupSearch, on_sizes
from kuband_cli.planner.finishing import Finisher
from kuband_cli.planner.frugal import adopted, frugal_plan, with_free_hardware
from kuband_cli.planner.group_plan import ClassPlan, GroupPlan
from kuband_cli.planner.lower_bounds import lower_bound_of
from kuband_cli.planner.model import Group, Remotes
from kuband_cli.planner.progress import Progress, unwatched

_NEARLY_FITS = 1.02  # times the lease: a search at other prices might just get under it
# The inner price is searched between these powers of two, about what would make it matter.
_LEAST_DOUBLINGS = -8.0
_MOST_DOUBLINGS = 10.0
_HALVINGS_FOR_FEW = 7
_HALVINGS = 10
_METRES_PER_WATT = 0.01  # with no prices: a smaller dish first, and then a smaller amplifier


def _by_hardware(plan: GroupPlan) -> tuple[float, ...]:
    """Less is better, among plans that fit."""
    remotes = plan.remotes
    return (
        plan.rank.not_ok,
        round(float(remotes.dish_price.sum() + remotes.amplifier_price.sum()), 6)
        + float(remotes.site_price.sum()),
        round(float(remotes.dish_m.sum()), 6),
        round(float(remotes.amplifier_w.sum()), 6),
        plan.carriers.lease_hz,
    )


def _outlay(remotes: Remotes) -> Array:
    """What is to be saved, by hardware and site: the price, or with no prices the size."""
    price = remotes.dish_price[:, None] + remotes.amplifier_price
    if not price.any():
        price = remotes.dish_m[:, None] + _METRES_PER_WATT * remotes.amplifier_w
    return price.reshape(-1, remotes.size)


def _blended(fits: GroupPlan, cheaper: GroupPlan) -> Iterator[GroupPlan]:
    """Plans that fit, in which ever more sites have their choice of a plan that does not.

    Equal sites all change hardware at one inner price, which would leave much of the lease unused.
    """
    if not np.array_equal(fits.served, cheaper.served):
        return

    def blend(own: ClassPlan, other: ClassPlan, share: float) -> ClassPlan:
        changes = np.arange(len(own.served)) < share * len(own.served)
        names = ("hardware", "baud", "has_offer", "outage_pct")
        arrays: dict[str, Any] = {
            name: np.where(changes, getattr(other, name), getattr(own, name)) for name in names
        }
        return replace(own, **arrays)

    low = 0.0
    high = 1.0
    for _ in range(min(len(fits.served).bit_length(), _HALVINGS)):
        middle = (low + high) / 2
        pairs = zip(fits.classes, cheaper.classes, strict=True)
        plan = GroupPlan(fits.group, [blend(own, other, middle) for own, other in pairs])
        if plan.fits_lease and len(np.unique(plan.baud)) <= plan.group.rules.most_sizes:
            yield plan
            low = middle
        else:
            high = middle


def _at_inner_prices(start: GroupPlan, bauds: Array) -> Iterator[GroupPlan]:
    """Plans that fit, with the classes and splits of this one and ever cheaper hardware.

    A large group tries only the return sizes `bauds`.
    """
    is_small = len(start.served) <= FEW_SITES
    if len(start.classes) > 1:  # each would choose sizes without regard to the others
        bauds = start.baud
    elif is_small:
        bauds = start.group.rules.return_bauds

    def finisher_of(own: ClassPlan) -> Finisher:
        group = on_sizes(with_free_hardware(own.group), bauds)
        bound = lower_bound_of(group, own.split)
        # The sizes that are best for free hardware need not be so for cheap.
        candidates = bound.candidates or all_candidates(group, own.split, group.rules.return_bauds)
        return Finisher(group, bound._replace(candidates=candidates))

    finishers = [finisher_of(own) for own in start.classes]
    outlays = [_outlay(own.group.remotes) for own in start.classes]
    usual_price = sum(np.ptp(x, axis=0).sum() for x in outlays) / start.carriers.lease_hz
    if not usual_price:  # no site has a choice
        return

    def plan_at_price(price_per_hz: float) -> GroupPlan:
        classes = []
        for own, finisher, outlay in zip(start.classes, finishers, outlays, strict=True):
            found = finisher.with_prices(outlay / price_per_hz).finish(thoroughly=is_small)
            classes.append(replace(found, group=own.group, members=own.members))
        return GroupPlan(start.group, classes)

    low = _LEAST_DOUBLINGS
    high = _MOST_DOUBLINGS
    fits = too_wide = None
    for _ in range(_HALVINGS_FOR_FEW if is_small else _HALVINGS):
        middle = (low + high) / 2
        plan = plan_at_price(usual_price * 2**middle)
        if plan.fits_lease:
            yield plan
            fits = plan
            high = middle
        else:
            too_wide = plan
            low = middle
    if fits and too_wide:
        yield from _blended(fits, too_wide)


def _searched(group: Group, sites: Array, price_per_hz: float, control_db: float) -> GroupPlan:
    """The best plan of these sites if their lease had no limit, and this price."""
    part = group.take(sites)
    priced = replace(part, rules=part.rules._replace(price_per_hz=price_per_hz))
    return adopted(GroupSearch(priced).best(control_db), group, sites)


def _cheapest_from(starts: Sequence[GroupPlan]) -> GroupPlan:
    """The best that fits, of these plans for the same sites and those in their splits."""
    fitting = [start for start in starts if start.fits_lease]
    bauds = np.concatenate([start.baud for start in starts])
    for start in {tuple(own.split for own in x.classes): x for x in starts}.values():
        fitting += _at_inner_prices(start, bauds)
    return min(fitting, key=_by_hardware, default=starts[0])


def _with_cheaper_hardware(
    plan: GroupPlan, sites: Array, control_db: float, cheapest: GroupPlan | None = None
) -> GroupPlan:
    """The best that fits, for the sites of a frugal plan; that plan itself if none does."""
    group = plan.group
    # A large group that had to leave sites out has no lease to spare for another split.
    if FEW_SITES < len(sites) < group.remotes.size:
        return _cheapest_from([plan])
    cheapest = cheapest or _searched(group, sites, 0.0, control_db)
    if cheapest.fits_lease and cheapest.rank.not_ok <= plan.rank.not_ok:
        return cheapest
    starts = [plan, cheapest]
    if group.rules.price_per_hz:
        starts.append(_searched(group, sites, group.rules.price_per_hz, control_db))
    return _cheapest_from(starts)


def within_lease(
    group: Group, control_db: float = np.inf, on_progress: Progress = unwatched
) -> GroupPlan:
    """The best plan that fits. If the sites in service do not fit alone, it is theirs."""
    every_site = np.arange(group.remotes.size)
    cheapest = None
    if len(every_site) <= FEW_SITES:  # a few sites mostly fit, whatever their hardware
        cheapest = _searched(group, every_site, 0.0, control_db)
        if cheapest.fits_lease:
            return cheapest
    everyone = frugal_plan(group, every_site, control_db)
    on_progress(0.3)
    if not len(everyone.served):
        return everyone
    if everyone.carriers.lease_hz <= group.rules.lease_limit_hz * _NEARLY_FITS:
        plan = _with_cheaper_hardware(everyone, every_site, control_db, cheapest)
        if plan.fits_lease:
            return plan
    on_progress(0.5)

    best, *others = Admission(everyone, control_db).fullest()
    if others:
        best = min((_cheapest_from([plan]) for plan in (best, *others)), key=_by_hardware)
    if len(best.served) and best.fits_lease:
        best = _with_cheaper_hardware(best, np.sort(best.served), control_db)
    return replace(best, left_out=np.setdiff1d(everyone.served, best.served))
