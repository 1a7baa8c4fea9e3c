"""A plan under its contract: each site's months, the credits, and the profit."""

from collections.abc import Iterator

import numpy as np

from kuband_cli.core.arrays import Array, stated_or
from kuband_cli.core.months import MonthlyOutage
from kuband_cli.output.table import Table
from kuband_cli.planner.costs import earnings_of
from kuband_cli.questions.shared import months
from kuband_cli.scenario.network.groups import Network, PlannedGroup
from kuband_cli.scenario.network.stations import by_site
from kuband_cli.wording import Note

AT_MOST = Note(
    "months-at-most",
    "a committed site is taken to spend all of its allowance, so its missed months and credits "
    "are at most these, and the profit at least this",
    "--simulate or --tighten gives closer figures",
)


def _tightened_pct(group: PlannedGroup) -> Array | float:
    short_pct = group.plan.tightened_short_pct
    return np.nan if short_pct is None else short_pct


def monthly_outage(network: Network, sites: Table) -> MonthlyOutage:
    """Each site's months. A committed site's hub has its share of the allowance."""
    star = network.assignment.star
    outage_pct = sites["weather_pct"].ravel()
    is_committed = network.by_site(lambda x: x.plan.remotes.is_committed, False)
    share_pct = network.by_site(lambda x: x.plan.hub_pct)
    hub_pct = np.where(is_committed, share_pct, sites["hub_outage_pct"].ravel())
    hub_part = np.minimum(hub_pct / outage_pct, 1)

    found_pct = network.by_site(_tightened_pct)
    if "simulated_pct" in sites:
        found_pct = sites["simulated_pct"].ravel()
    outage_pct = np.where(is_committed, stated_or(found_pct, outage_pct), outage_pct)
    hub_pct = hub_part * outage_pct
    return months.of_two_ends(star.hub, hub_pct, star.remote, outage_pct - hub_pct)


def is_at_most(network: Network, simulate: bool) -> Array:
    """For each site, whether its months are an upper limit."""
    is_committed = network.by_site(lambda x: x.plan.remotes.is_committed, False)
    return is_committed & (not (simulate or network.settings["tighten"]))


def fees(network: Network) -> Array:
    """What each site pays a month; NaN where nothing is said."""
    star = network.assignment.star
    return by_site(star.remote.number("fee"), len(star))


def totals(
    network: Network, sites: Table, among: Array, cost: float
) -> Iterator[tuple[str, float]]:
    """The summary's columns on the contract, for the sites at these positions."""
    status = sites.full("status").ravel()[among]
    missed = sites.full("expected_missed_months").ravel()[among]
    yield "expected_missed_months", max(missed[status == "ok"], default=np.nan)

    served = among[~np.isnan(missed)]
    fee = fees(network)
    has_fee = not np.isnan(fee).all()
    credit_pct = np.zeros(len(served))
    if "expected_credit_pct" in sites:
        credit_pct = sites.full("expected_credit_pct").ravel()[served]
    weights = np.nan_to_num(fee[served]) if has_fee else np.ones(len(served))
    if "expected_credit_pct" in sites:
        yield "expected_credit_pct", float(credit_pct @ weights) / (weights.sum() or np.nan)
    if has_fee:
        earnings = earnings_of(weights, credit_pct, network.settings["months"], np.nan_to_num(cost))
        yield from earnings._asdict().items()
