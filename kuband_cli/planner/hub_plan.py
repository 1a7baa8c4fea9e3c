"""The plan of one hub's earth station: its dish and amplifier, and the groups that share them."""

import functools
import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import from_db
from kuband_cli.planner.costs import cost_of
from kuband_cli.planner.group_plan import GroupPlan, plan_group, splits_of
from kuband_cli.planner.model import Group, OutageSplit

_NEGLIGIBLE = 0.003  # of the cost: a saving on the amplifier that is not worth planning again for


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
    def cost(self) -> float:
        """The hub, the sites' hardware and the lease."""
        return cost_of(self.groups, self.own_price).total

    @property
    def rank(self) -> tuple[float, ...]:
        """Less is better: sites not ok, cost, unpriced dishes, lease and the amplifier."""
        unpriced = [x for x in self.groups if not x.group.rules.dishes_are_priced]
        return (
            not self.fits,
            sum(plan.rank.not_ok for plan in self.groups),
            round(self.cost, 6),
            round(sum(plan.remotes.dish_m.sum() for plan in unpriced), 6),
            0 if self.options.dishes_are_priced else self.dish.size,
            round(sum(plan.carriers.lease_hz for plan in self.groups)),
            self.amplifier.size if self.amplifier else 0,
        )


def _each_planned(
    groups: Sequence[Group], cap_db: float, on_progress: Callable[[float], None]
) -> list[GroupPlan]:
    plans = []
    total = sum(group.remotes.size for group in groups)
    done = 0

    def report(share: float) -> None:
        on_progress((done + share * group.remotes.size) / total)

    for group in groups:
        plan = plan_group(group, splits_of(group, cap_db), on_progress=report)
        assert plan is not None, "an outbound with no limit is always narrow enough"
        plans.append(plan)
        done += group.remotes.size
    return plans


def _alone_within(
    group: Group, amplifier: Item, options: HubOptions, on_progress: Callable[[float], None]
) -> GroupPlan | None:
    """A hub's only group, with less power control, in steps of 1 dB, and a limited outbound."""

    def most_outbound_baud(split: OutageSplit) -> float:
        baud = amplifier.size / from_db(group.hub.balanced_dbw + split.control_db)
        as_one = min(baud / from_db(options.backoff_db), group.rules.widest_outbound_baud)
        as_several = baud / from_db(options.multicarrier_backoff_db)
        return float(as_several if as_several > group.rules.widest_outbound_baud else as_one)

    lowered = [
        split._replace(control_db=max(split.control_db - step, 0))
        for split in splits_of(group)
        for step in range(math.ceil(split.control_db) + 1)
    ]
    possible = [x for x in lowered if most_outbound_baud(x) >= group.rules.least_outbound_baud]
    return plan_group(group, possible, most_outbound_baud, on_progress)


def plans_with_one_dish(
    groups: Sequence[Group], options: HubOptions, dish: Item, on_progress: Callable[[float], None]
) -> Iterator[HubPlan]:
    """The plans worth ranking, among the amplifiers."""
    unlimited = HubPlan(_each_planned(groups, np.inf, on_progress), options, dish)
    if not options.amplifiers:
        yield unlimited
        return
    with_each = [unlimited._replace(amplifier=amplifier) for amplifier in options.amplifiers]
    fitting = [plan for plan in with_each if plan.fits]
    yield from fitting or with_each[-1:]

    @functools.cache
    def capped(cap_db: float) -> list[GroupPlan]:
        return _each_planned(groups, cap_db, on_progress)

    least_cost = min((plan.cost for plan in fitting), default=np.inf)
    least_price = np.inf
    for plan in reversed(with_each):
        assert plan.amplifier is not None
        if (
            plan.fits
            or plan.cost >= least_cost * (1 - _NEGLIGIBLE)
            or plan.amplifier.price >= least_price
        ):
            continue
        least_price = plan.amplifier.price
        if len(groups) == 1:
            within = _alone_within(groups[0], plan.amplifier, options, on_progress)
            yield from [plan._replace(groups=[within])] if within else []
            continue
        most_db = max(x.split.control_db for x in unlimited.groups)
        for step in range(1, math.ceil(most_db) + 1):
            yield plan._replace(groups=capped(max(most_db - step, 0)))
