"""The plan of one hub's earth station: its dish and amplifier, and the groups that share them."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import from_db
from kuband_cli.planner.as_built import as_it_runs, is_unchanged
from kuband_cli.planner.classes import GroupSearch
from kuband_cli.planner.costs import cost_of
from kuband_cli.planner.group_plan import GroupPlan
from kuband_cli.planner.lease import within_lease
from kuband_cli.planner.lower_bounds import WORST_RANK, Rank
from kuband_cli.planner.model import Group
from kuband_cli.planner.power_control import with_least_control
from kuband_cli.planner.progress import Progress, part_of, unwatched
from kuband_cli.planner.splits import Limits

_NEGLIGIBLE = 0.003  # of the cost: a saving on the amplifier that is not worth planning again for

_NOT_WORTH_GROWING = 1.01  # times the cost and the lease, with the amplifier that is in place


class Item(NamedTuple):
    """A dish in metres, or an amplifier in watts."""

    size: float
    price: float = 0.0


class HubOptions(NamedTuple):
    dishes: Sequence[Item]
    amplifiers: Sequence[Item]  # none, if it may be as large as is needed
    backoff_db: float
    multicarrier_backoff_db: float
    dishes_are_priced: bool
    in_place_m: float = 0.0  # the dish that it has already
    in_place_w: float = 0.0  # and the amplifier

    @property
    def power_is_free(self) -> bool:
        """The amplifier is neither given nor priced."""
        return len(self.amplifiers) != 1 and not any(item.price for item in self.amplifiers)


class HubPlan(NamedTuple):
    groups: Sequence[GroupPlan]
    options: HubOptions
    dish: Item
    amplifier: Item | None = None

    @property
    def needed_w(self) -> float:
        """The rating that the amplifier needs: its carriers, power control and back-off."""
        several = sum(len(plan.carriers.outbound_bauds) for plan in self.groups) > 1
        backoff_db = self.options.multicarrier_backoff_db if several else self.options.backoff_db
        return float(sum(plan.hub_output_w for plan in self.groups) * from_db(backoff_db))

    @property
    def control_db(self) -> float:
        """The most power control that any of its carriers gets."""
        return max(plan.most_control_db for plan in self.groups)

    @property
    def fits(self) -> bool:
        return self.amplifier is None or self.needed_w <= self.amplifier.size * (1 + 1e-5)

    @property
    def gateways(self) -> int:
        return len(self.groups[0].group.hub.gateways)

    @property
    def own_price(self) -> float:
        """That of the dishes and amplifiers of its gateways."""
        return self.gateways * (self.dish.price + (self.amplifier.price if self.amplifier else 0))

    @property
    def rating_w(self) -> float:
        """That of its amplifier. Where none is given or listed: the one in place, or a new one."""
        if self.amplifier:
            return self.amplifier.size
        in_place_w = self.options.in_place_w
        return in_place_w if self.needed_w <= in_place_w * (1 + 1e-5) else math.ceil(self.needed_w)

    @property
    def cost(self) -> float:
        """The hub, the sites' hardware and the lease."""
        return cost_of(self.groups, self.own_price).total

    @property
    def not_ok(self) -> int:
        return sum(plan.rank.not_ok for plan in self.groups)

    @property
    def rank(self) -> tuple[float, ...]:
        """Less is better: sites not ok, cost, unpriced dishes, lease and the amplifier."""
        unpriced = [x for x in self.groups if not x.group.rules.dishes_are_priced]
        return (
            not self.fits,
            self.not_ok,
            round(self.cost, 6),
            round(sum(plan.remotes.dish_m.sum() for plan in unpriced), 6),
            0 if self.options.dishes_are_priced else self.dish.size,
            round(sum(plan.carriers.lease_hz for plan in self.groups)),
            self.amplifier.size if self.amplifier else 0,
        )


def _best_of(search: GroupSearch, control_db: float, on_progress: Progress) -> GroupPlan:
    group = search.group
    running = as_it_runs(group, control_db)
    if running and is_unchanged(running) and not running.rank.not_ok:
        return running
    if group.rules.has_lease:
        best = within_lease(group, control_db, on_progress)
    else:
        best = search.best(control_db, on_progress)
    if running and running.rank.not_ok <= best.rank.not_ok:
        is_narrower = running.carriers.lease_hz <= best.carriers.lease_hz
        return running if is_narrower or is_unchanged(running) else best
    return best


class _HubSearch:
    """The plans of a hub's groups with one of its dishes."""

    def __init__(self, groups: Sequence[Group], options: HubOptions, dish: Item) -> None:
        self.searches = [GroupSearch(group) for group in groups]
        self.options = options
        self.dish = dish
        self._by_cap: dict[float, HubPlan] = {}

    def capped(self, control_db: float, on_progress: Progress = unwatched) -> HubPlan:
        """Each group's best plan with at most this much power control."""
        if control_db not in self._by_cap:
            ends = np.cumsum([0, *(search.group.remotes.size for search in self.searches)])
            shares = pairwise(ends / ends[-1])
            plans = [
                _best_of(search, control_db, part_of(on_progress, start, end))
                for search, (start, end) in zip(self.searches, shares, strict=True)
            ]
            self._by_cap[control_db] = HubPlan(plans, self.options, self.dish)
        return self._by_cap[control_db]

    def _under_one_cap(self, amplifier: Item) -> Iterator[HubPlan]:
        """Lower a common cap in steps of 1 dB. The first that fits is the best."""
        most_db = self.capped(np.inf).control_db
        for step in range(1, math.ceil(most_db) + 1):
            plan = self.capped(max(most_db - step, 0))._replace(amplifier=amplifier)
            if plan.fits:
                yield plan
                return

    def within(self, amplifier: Item, to_beat: Rank) -> Iterator[HubPlan]:
        """Plans for an amplifier that is too small for the unlimited one."""
        first, *others = self.searches
        has_lease = first.group.rules.has_lease
        if others or has_lease or len(first.allowances_pct) > 1:
            yield from self._under_one_cap(amplifier)
        if not (others or has_lease):
            # One pool has the amplifier to itself, so larger dishes can narrow it to fit.
            limits = Limits(
                output_w=amplifier.size / float(from_db(self.options.backoff_db)),
                multicarrier_output_w=amplifier.size
                / float(from_db(self.options.multicarrier_backoff_db)),
            )
            if plan := first.together(limits, to_beat):
                yield HubPlan([plan], self.options, self.dish, amplifier)


def _rank_to_beat(best: HubPlan | None, hub_price: float) -> Rank:
    """What a hub's only group must beat, if the hub costs this much."""
    if best is None or not best.fits or not best.groups[0].group.rules.price_per_hz:
        return WORST_RANK
    rank = best.groups[0].rank
    return rank._replace(cost=rank.cost + best.own_price - hub_price)


def better(plan: HubPlan, best: HubPlan | None) -> HubPlan:
    """The one that ranks higher; in a tie, the best so far."""
    return plan if best is None or plan.rank < best.rank else best


def best_with_dish(
    groups: Sequence[Group],
    options: HubOptions,
    dish: Item,
    best: HubPlan | None,
    on_progress: Progress,
) -> HubPlan:
    """The best plan with this dish and any amplifier, or the `best` so far if that ranks higher."""
    search = _HubSearch(groups, options, dish)
    unlimited = search.capped(np.inf, on_progress)
    if not options.amplifiers:
        return better(unlimited, best)
    with_each = [unlimited._replace(amplifier=amplifier) for amplifier in options.amplifiers]
    for plan in [plan for plan in with_each if plan.fits] or with_each[-1:]:
        best = better(plan, best)
    assert best is not None

    least_price = np.inf
    for plan in reversed(with_each):
        assert plan.amplifier is not None
        # A smaller amplifier serves no more sites, and at best for the unlimited plan's cost.
        could_win = not best.fits or (plan.not_ok, plan.cost) < (
            best.not_ok,
            best.cost * (1 - _NEGLIGIBLE),
        )
        if not plan.fits and could_win and plan.amplifier.price < least_price:
            least_price = plan.amplifier.price
            for found in search.within(plan.amplifier, _rank_to_beat(best, plan.own_price)):
                best = better(found, best)
    return best


def must_grow(plan: HubPlan, within_its_own: HubPlan) -> bool:
    """Whether the amplifier that is in place would lose sites, or take a larger lease."""
    leases_hz = [sum(x.carriers.lease_hz for x in own.groups) for own in (plan, within_its_own)]
    return (
        not within_its_own.fits
        or within_its_own.not_ok > plan.not_ok
        or within_its_own.cost > plan.cost * _NOT_WORTH_GROWING
        or leases_hz[1] > leases_hz[0] * _NOT_WORTH_GROWING
    )


def with_least_power(plan: HubPlan) -> HubPlan:
    """Where the amplifier is neither given nor priced, no more power control than pays."""
    amplifiers = plan.options.amplifiers
    if not (plan.options.power_is_free and plan.fits):
        return plan
    sites = sum(len(group.served) for group in plan.groups)
    least = plan._replace(groups=[with_least_control(group, sites) for group in plan.groups])
    with_each = (least._replace(amplifier=amplifier) for amplifier in amplifiers)
    return next((found for found in with_each if found.fits), plan if amplifiers else least)
