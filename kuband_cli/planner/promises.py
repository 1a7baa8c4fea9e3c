"""The outage that can be stated for each site of a plan."""

from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.planner import simulation
from kuband_cli.planner.group_plan import GroupPlan

_RAIN_PCT = 5.0
_MOST_SITES_SIMULATED = 1000
_MOST_CELLS = 100_000_000  # of a site and a moment
_MOST_MOMENTS = 200_000
_SEED = 618  # not the user's, so that --simulate is an independent check
# The stated outage aims at no more than this many times the true one, plus this percentage.
_TOLERATED_FACTOR = 1.5
_TOLERATED_PCT = 0.05


class Promise(NamedTuple):
    """By served site."""

    outage_pct: Array
    is_crude: Array  # the true outage may be far less


def _simulated_pct(plan: GroupPlan, sites: Array) -> Array:
    """An upper limit on these sites' shortfall, from as many moments as make it close enough.

    The square root of a count has a standard error of a half, so adding 2 adds four of them.
    """
    built = plan.built()
    most = min(_MOST_MOMENTS, _MOST_CELLS // built.remotes.size)
    short = np.zeros(len(sites))
    moments = 0
    for block in simulation.draw(built, most, np.random.default_rng(_SEED)):
        short += simulation.short_moments(built, block)[sites]
        moments += len(block.is_down)
        upper_pct = 100 * (np.sqrt(short + 1) + 2) ** 2 / moments
        lower_pct = 100 * np.maximum(np.sqrt(short) - 1.5, 0) ** 2 / moments
        if (upper_pct <= _TOLERATED_FACTOR * lower_pct + _TOLERATED_PCT).all():
            break
    return upper_pct


def _crude_pct(plan: GroupPlan, sites: Array) -> Array:
    """A site is sure of its rates while it rains at neither end, and while the sites that are
    served before it are within their own edges.
    """
    others_pct = min(plan.remotes.allowance_pct[plan.is_ok].sum(), _RAIN_PCT)
    return plan.outage_pct[sites] + 2 * _RAIN_PCT + others_pct


def promise_of(plan: GroupPlan) -> Promise:
    """Without commitments, the link's outage. With them, the allowance at a site that is ok.

    No rule speaks for a committed site that is not ok, so the simulation does.
    """
    remotes = plan.remotes
    outage_pct = np.where(remotes.is_committed, remotes.allowance_pct, plan.outage_pct)
    is_unsure = remotes.is_committed & ~plan.is_ok
    is_too_large = remotes.size > _MOST_SITES_SIMULATED
    sites = np.flatnonzero(is_unsure)
    if len(sites):
        found_pct = _crude_pct(plan, sites) if is_too_large else _simulated_pct(plan, sites)
        outage_pct[sites] = np.clip(found_pct, plan.outage_pct[sites], 100)
    return Promise(outage_pct, is_unsure & is_too_large)
