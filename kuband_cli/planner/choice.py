"""Take one offer for each site: by prices first, and by a search where that may pay."""

import math
from collections.abc import Iterator

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.planner.carrier_sets import promising_sets
from kuband_cli.planner.local_search import search
from kuband_cli.planner.pools import Cause
from kuband_cli.planner.prices import (
    PoolPrices,
    picks_within,
    set_totals,
    size_sets,
    useful_sizes,
)
from kuband_cli.planner.problem import Picks, Problem
from kuband_cli.planner.trimming import trimmed

_NEAR_ENOUGH = 1.008  # times the lower bound
_WORTH_A_SEARCH = 1.003  # a set of carriers must be able to save this much
_WORTH_A_SECOND_SEARCH = 1.04
_MOST_SITES_SEARCHED = 1000  # with more, the last carrier's unused part is negligible
_DEARER_RETURNS = (1.3, 2, 4)
_SETS_TRIED = 4
_MOST_CEILINGS = 8
_NEARLY_BINDING = 0.8
_MOST_DOUBLINGS = 12.0
_HALVINGS = 7


def _priced_picks(problem: Problem, values: Array) -> Picks:
    """The best of the plans in which each site chooses alone, among a few sets of sizes."""
    by_size = values.min(axis=0)
    useful = useful_sizes(by_size)
    tried = []
    for most in range(min(problem.rules.most_sizes, len(useful)), 0, -1):
        sets = size_sets(useful, most)
        totals = set_totals(by_size, sets)
        best = np.argsort(totals, kind="stable")[:_SETS_TRIED]
        tried += [picks_within(values, sets[i]) for i in best if np.isfinite(totals[i])]
    if not tried:  # only a size that is no site's best can serve them all
        sets = size_sets(np.flatnonzero(np.isfinite(by_size).any(axis=1)), problem.rules.most_sizes)
        return picks_within(values, sets[set_totals(by_size, sets).argmin()])
    return min(tried, key=problem.cost)


def _within_the_amplifier(problem: Problem, prices: PoolPrices) -> PoolPrices:
    """Where the hub cannot send the cheapest outbound, raise its price until the hub can."""

    def dearer(doublings: float) -> PoolPrices:
        return prices._replace(outbound=prices.outbound * 2**doublings)

    def fits(doublings: float) -> bool:
        picks = _priced_picks(problem, dearer(doublings).values(problem))
        return bool(np.isfinite(problem.cost(picks)))

    low = 0.0
    high = _MOST_DOUBLINGS
    if fits(high):
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            low, high = (low, middle) if fits(middle) else (middle, high)
    return dearer(high)


def _with_a_carrier_less(problem: Problem, prices: PoolPrices, picks: Picks) -> Picks:
    """The prices do not see that carriers are whole, and a dearer return may free the last one."""
    for factor in _DEARER_RETURNS:
        dearer = prices._replace(returning=prices.returning * factor)
        other = _priced_picks(problem, dearer.values(problem))
        if np.isfinite(problem.cost(other)):
            picks = min(picks, trimmed(problem, other), key=problem.cost)
    return picks


def _with_ceilings(problem: Problem, picks: Picks) -> Iterator[Problem]:
    """The problem without the offers that ask more of the outbound than a ceiling.

    An outbound that is as wide as its worst site needs shrinks only if all such sites change
    together, which neither a price nor a move of one site brings about.
    """
    outbound = problem.candidates.outbound
    needs = problem.needs(picks)[0]
    is_offer = problem.allowed.any(axis=1)
    for cause, demand in ((Cause.PEAK, outbound.peak), (Cause.OWN_RAIN, outbound.own_rain)):
        if needs[cause] < _NEARLY_BINDING * needs.max():
            continue
        lowest = np.where(is_offer, demand, np.inf).min(axis=0).max()
        ceilings = np.unique(demand[is_offer & (demand >= lowest)])
        for ceiling in ceilings[:: math.ceil(len(ceilings) / _MOST_CEILINGS)]:
            yield problem._replace(allowed=problem.allowed & (demand <= ceiling)[:, None])


def _under_a_ceiling(problem: Problem, prices: PoolPrices) -> Picks:
    """Under a ceiling that sets the outbound's width, the sums may cost nothing."""
    free = prices._replace(outbound=0 * prices.outbound)
    tried = [_priced_picks(problem, own.values(problem)) for own in (prices, free)]
    return trimmed(problem, min(tried, key=problem.cost))


def _searched(problem: Problem, prices: PoolPrices, picks: Picks, to_beat: float) -> Picks:
    sets = promising_sets(problem, prices, min(to_beat, problem.cost(picks)) / _WORTH_A_SEARCH)
    if not len(sets.sizes):
        return picks
    found = search(problem, sets)
    return trimmed(problem, found) if problem.cost(found) < problem.cost(picks) else picks


def _least_cost(problem: Problem, values: Array) -> float:
    """No plan costs less, since at these prices a part of a carrier can be had."""
    by_size = values.min(axis=0)
    sets = size_sets(useful_sizes(by_size), problem.rules.most_sizes)
    least = set_totals(by_size, sets).min()
    return float(least if np.isfinite(least) else by_size.min(axis=0).sum())


def choose(
    problem: Problem, prices: PoolPrices, to_beat: float = np.inf, thoroughly: bool = True
) -> Picks:
    """One offer for each site, at nearly the least cost.

    The search for whole carriers is made only `thoroughly`, and only if it could beat `to_beat`.
    """
    values = prices.values(problem)
    picks = _priced_picks(problem, values)
    if not np.isfinite(problem.cost(picks)):
        prices = _within_the_amplifier(problem, prices)
        picks = _priced_picks(problem, prices.values(problem))
    if not np.isfinite(problem.cost(picks)):
        return picks
    picks = trimmed(problem, picks)
    near_enough = _NEAR_ENOUGH * _least_cost(problem, values)
    if not thoroughly or min(to_beat, problem.cost(picks)) <= near_enough:
        return picks

    picks = _with_a_carrier_less(problem, prices, picks)
    if min(to_beat, problem.cost(picks)) <= near_enough or len(picks.size) > _MOST_SITES_SEARCHED:
        return picks
    picks = _searched(problem, prices, picks, to_beat)

    lowered = [(own, _under_a_ceiling(own, prices)) for own in _with_ceilings(problem, picks)]
    if lowered:
        own, found = min(lowered, key=lambda tried: problem.cost(tried[1]))
        if problem.cost(found) < _WORTH_A_SECOND_SEARCH * min(to_beat, problem.cost(picks)):
            picks = _searched(own, prices, min(picks, found, key=problem.cost), to_beat)
    return picks
