"""What a plan costs over its term. Every sum that kuband states comes from here."""

from collections.abc import Iterable
from typing import NamedTuple

from kuband_cli.core.arrays import Array, Values
from kuband_cli.planner.group_plan import GroupPlan


class Cost(NamedTuple):
    """In the currency of the prices. What has no price counts as 0."""

    sites: float  # their dishes, amplifiers, modems and installation
    hub: float
    lease: float

    @property
    def hardware(self) -> float:
        return self.sites + self.hub

    @property
    def total(self) -> float:
        return self.hardware + self.lease


def _hardware_by_site(plan: GroupPlan) -> Array:
    remotes = plan.remotes
    return remotes.dish_price[0] + remotes.amplifier_price[0] + remotes.site_price


def _rent(plan: GroupPlan, lease_hz: Values) -> Values:
    return lease_hz * plan.group.rules.price_per_hz


def cost_of(plans: Iterable[GroupPlan], hub_price: float = 0.0) -> Cost:
    """The cost of some groups, with the price of the hubs' hardware that they bear."""
    sites = lease = 0.0
    for plan in plans:
        sites += float(_hardware_by_site(plan).sum())
        lease += float(_rent(plan, plan.paid_hz))
    return Cost(sites, hub_price, lease)


def cost_by_site(plan: GroupPlan, lease_hz: Array) -> Array:
    """Each served site's hardware, and its part of the lease, with what is unused of that."""
    paid_hz = lease_hz * (plan.paid_hz / plan.carriers.lease_hz)
    return _hardware_by_site(plan) + _rent(plan, paid_hz)


class Earnings(NamedTuple):
    """Over the term."""

    revenue: float
    expected_credits: float
    profit: float


def earnings_of(fee: Array, credit_pct: Array, months: float, cost: float) -> Earnings:
    """From each served site's fee for a month, and the share of it that is credited."""
    revenue = float(fee.sum()) * months
    credits = float(fee @ credit_pct) / 100 * months
    return Earnings(revenue, credits, revenue - credits - cost)
