"""What a plan rests on: its margin, the hub's power control, single sites, the weather model."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from kuband_cli.output.labels import amount, first, money
from kuband_cli.output.table import Table
from kuband_cli.planner.classes import GroupSearch, planned_alike
from kuband_cli.planner.costs import cost_of
from kuband_cli.planner.group_plan import GroupPlan
from kuband_cli.planner.model import Group, Rules
from kuband_cli.planner.outage import hub_outage_pct
from kuband_cli.planner.pools import Cause
from kuband_cli.planner.power_control import with_full_control
from kuband_cli.questions.plan.totals import causes
from kuband_cli.scenario.network import order
from kuband_cli.scenario.network.groups import Network, PlannedGroup
from kuband_cli.wording import Amount, Note

_MORE_MARGIN_DB = 1
_MOST_SITES_SEARCHED_AGAIN = 300
_MOST_GROUPS_SEARCHED_AGAIN = 3
_WORTH_SAYING = 0.02  # of the lease, for one site
_LARGE_PART = 0.1  # of the cost, for the sites that miss their target


def _with_a_db_more(group: Group) -> Group:
    remotes = group.remotes
    return replace(group, remotes=remotes._replace(kept_db=remotes.kept_db + _MORE_MARGIN_DB))


def _unlimited(plan: GroupPlan) -> Rules:
    return plan.group.rules._replace(lease_limit_hz=np.inf)


def with_more_margin(network: Network) -> list[GroupPlan]:
    """Each group's plan with 1 dB more. A large network keeps its splits, to be quick."""
    groups = network.groups
    if network.has_lease:  # its hardware was chosen to fill the lease, and not at its price
        plans = [group.plan for group in groups if len(group.served)]
        as_built = (Group(plan.remotes, plan.group.hub, _unlimited(plan)) for plan in plans)
        return [GroupSearch(_with_a_db_more(group), most_searched=1).best() for group in as_built]
    is_small = len(network.assignment.star) <= _MOST_SITES_SEARCHED_AGAIN
    if is_small and len(groups) <= _MOST_GROUPS_SEARCHED_AGAIN:
        return [GroupSearch(_with_a_db_more(x.plan.group), most_searched=1).best() for x in groups]
    return [planned_alike(with_full_control(x.plan), _with_a_db_more, False) for x in groups]


def margin(network: Network, others: Sequence[GroupPlan]) -> Note:
    """The margin, and what one more dB would take."""
    plans = [group.plan for group in network.groups]
    lease_hz = sum(plan.carriers.lease_hz for plan in others)
    # What tightening took off is taken off this too.
    lease_hz *= sum(x.carriers.lease_hz for x in plans) / _lease_by_the_rules_hz(plans)
    lost = sum(int(x.is_ok.sum()) for x in plans) - sum(int(x.is_ok.sum()) for x in others)
    values = {
        "margin": amount(network.assignment.star.remote.number("margin_db"), "margin_db"),
        "lease": amount(lease_hz, "lease_hz"),
    }
    if lost > 0:
        return Note(
            "margin-and-sites",
            "The margin is {margin}. With 1 dB more, the lease is about {lease}, and {lost:,} "
            "fewer meet the target",
            lost=lost,
            **values,
        )
    if order.is_priced(network.star) and not network.has_lease:
        more = cost_of(others).total / (cost_of(plans).total or 1) - 1
        if not network.settings["tighten"] and more > 0.005:
            return Note(
                "margin-and-cost",
                "The margin is {margin}. With 1 dB more, the lease is about {lease}, and the cost "
                "{more:.0f}% more",
                more=100 * more,
                **values,
            )
    return Note(
        "margin", "The margin is {margin}. With 1 dB more, the lease is about {lease}", **values
    )


def _lease_by_the_rules_hz(plans: Sequence[GroupPlan]) -> float:
    return sum(replace(plan, tightened=None).carriers.lease_hz for plan in plans)


def _hub_outage_pct(plans: Sequence[GroupPlan]) -> float:
    """That of the site which the hub's rain cuts off longest."""
    outages_pct = [
        hub_outage_pct(plan.group, plan.remotes, plan.baud, plan.control_db).max()
        for plan in plans
        if len(plan.served)
    ]
    return float(max(outages_pct))


def full_control(network: Network) -> Iterator[Note]:
    """What the largest hub would gain from all the power control that it could use."""
    group = max(network.stations, key=lambda group: group.station.needed_w)
    station = group.station
    if not station.options.power_is_free:
        return
    full = station._replace(groups=[with_full_control(plan) for plan in station.groups])
    if full.control_db > station.control_db + 0.5:
        yield Note(
            "full-control",
            "Full power control, {control}, takes {power}, and cuts the outage from rain at the "
            "hub from {now} to {then}",
            control=amount(full.control_db, "hub_power_control_db"),
            power=amount(full.needed_w, "hub_power_w"),
            now=_percent(_hub_outage_pct(station.groups)),
            then=_percent(_hub_outage_pct(full.groups)),
        )


def _percent(outage_pct: float) -> Amount:
    return Amount(f"{max(outage_pct, 0.001):.2g}%")


def _suspects(plan: GroupPlan) -> set[int]:
    """The sites that may size a pool by themselves: by their peak, their rain, or being alone."""
    carriers = plan.carriers
    outbound, returning = plan.demands()
    found = set()
    for demands, pool_of, needs in (
        (outbound, carriers.outbound_of, carriers.outbound_needs),
        (returning, carriers.return_of, carriers.return_needs),
    ):
        for pool, cause in enumerate(causes(needs)):
            members = np.flatnonzero(pool_of == pool)
            if cause in (Cause.PEAK, Cause.OWN_RAIN) or len(members) == 1:
                own = demands.peak if cause == Cause.PEAK else demands.own_rain
                found.add(int(members[own[members].argmax()]))
    return found


def _saving_hz(group: PlannedGroup, site: int) -> float:
    plan = group.plan
    others = np.arange(len(plan.served)) != site
    return plan.carriers.lease_hz - plan.carriers_for(plan.demands(), others).lease_hz


def one_site(network: Network, lease_hz: float) -> Iterator[Note]:
    """The site that sizes a pool, if leaving it out saves more than an average site's part."""
    savings = [
        (_saving_hz(group, site), group.number, site)
        for group in network.groups
        if len(group.served) > 1 and not group.plan.tightened
        for site in sorted(_suspects(group.plan))
    ]
    saving_hz, number, site = max(savings, default=(0, 0, 0))
    group = network.groups[number - 1]
    average_hz = group.plan.carriers.lease_hz / max(len(group.served), 1)
    if saving_hz <= max(_WORTH_SAYING * lease_hz, average_hz):
        return
    values = {
        "name": network.assignment.star.sites.names[group.served[site]],
        "lease": amount(saving_hz, "lease_hz"),
    }
    rules = group.plan.group.rules
    if not rules.has_lease and (rent := saving_hz * rules.price_per_hz):
        yield Note(
            "one-site-and-rent",
            "{name} alone sizes a pool: leaving it out saves {lease}, or {rent} of rent",
            rent=money(rent, network.settings["currency"]),
            **values,
        )
    else:
        yield Note("one-site", "{name} alone sizes a pool: leaving it out saves {lease}", **values)


def cost_of_the_missed(sites: Table, summary: Table) -> Iterator[Note]:
    is_missed = sites.full("status") == "target-missed"
    share = sites.full("cost")[is_missed].sum() / (first(summary, "cost") or np.nan)
    if share >= _LARGE_PART and first(summary, "sites_ok"):
        yield Note(
            "missed-cost",
            "The sites that miss the target ({count:,}) are {share:.0f}% of the cost",
            count=int(is_missed.sum()),
            share=100 * share,
        )


def tightening(network: Network) -> Iterator[Note]:
    """What --tighten did; or, where the hub's rain sized a pool, that it could do much."""
    plans = [group.plan for group in network.groups if len(group.served)]
    if not network.settings["tighten"]:
        needs = (
            x for plan in plans for x in (plan.carriers.outbound_needs, plan.carriers.return_needs)
        )
        if any(Cause.HUB_RAIN in causes(own) for own in needs):
            yield Note(
                "try-tighten",
                "The rules are cautious about rain at the hub",
                "--tighten removes the lease that a simulation shows is not needed",
            )
        return
    before_hz = _lease_by_the_rules_hz(plans)
    if sum(plan.carriers.lease_hz for plan in plans) < before_hz:
        yield Note(
            "tightened",
            "Tightened from {before}: the promise now rests on the weather model, with nothing to "
            "spare",
            before=amount(before_hz, "lease_hz"),
        )
    else:
        yield Note(
            "not-tightened",
            "Tightening found nothing to remove: the traffic or the promises need all the lease",
        )
