"""Take one offer for each site: by prices first, and by the integer program where that may pay."""

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.planner import program
from kuband_cli.planner.candidates import Demands
from kuband_cli.planner.pools import Cause, whole_carriers
from kuband_cli.planner.prices import (
    PoolPrices,
    picks_within,
    set_totals,
    size_sets,
    useful_sizes,
)
from kuband_cli.planner.problem import Picks, Problem

_NEAR_ENOUGH = 1.012  # times the lower bound
_FEW_SITES = 25  # for more, the integer program is slow
_NEAR_ENOUGH_FOR_MANY = 1.018
_DEARER_RETURNS = (1.3, 2, 4)
_MOST_CANDIDATES = 1200
_SETS_TRIED = 4
_TRIMMING_ROUNDS = 30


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


def _within_the_amplifier(problem: Problem, prices: PoolPrices) -> Picks:
    """Where the hub cannot send the cheapest outbound, raise its price until the hub can."""

    def picks_at(doublings: float) -> Picks:
        dearer = prices._replace(outbound=prices.outbound * 2**doublings)
        return _priced_picks(problem, dearer.values(problem))

    low = 0.0
    high = 12.0
    best = picks_at(high)
    for _ in range(7 if np.isfinite(problem.cost(best)) else 0):
        picks = picks_at(middle := (low + high) / 2)
        if np.isfinite(problem.cost(picks)):
            best = picks
            high = middle
        else:
            low = middle
    return best


def _without_the_dominated(problem: Problem) -> Array:
    """The allowed offers, less those that ask no less than the cheaper hardware before them."""
    candidates = problem.candidates
    allowed = problem.allowed
    no_worse = candidates.price[:-1] <= candidates.price[1:]
    for demand in candidates.outbound:
        no_worse &= demand[:-1] <= demand[1:]
    dominated = allowed[:-1] & no_worse[:, None]
    for demand in candidates.returning:
        dominated &= demand[:-1] <= demand[1:]
    return np.concatenate([allowed[:1], allowed[1:] & ~dominated])


def _worth_trying(problem: Problem, values: Array, picks: Picks, to_beat: float) -> Array:
    """The offers that could be in a cheaper plan; of very many, the nearest to being chosen."""
    sites = np.arange(len(picks.size))
    bauds = problem.candidates.bauds
    regret = values - values.min(axis=(0, 1))
    kept = _without_the_dominated(problem) & (
        regret <= to_beat - values.min(axis=(0, 1)).sum(dtype=float)
    )
    least_hardware = np.where(problem.allowed.any(axis=1), problem.hardware_price, np.inf).min(
        axis=0
    )
    kept &= (
        least_hardware.sum() + problem.baud_price * (problem.rules.least_outbound_baud + bauds)
        <= to_beat
    )[:, None]
    if kept.sum() > _MOST_CANDIDATES:
        away = np.abs(regret - regret[picks.hardware, picks.size, sites])
        nearest = np.argsort(away[kept], kind="stable")[:_MOST_CANDIDATES]
        kept[kept] = np.isin(np.arange(kept.sum()), nearest)
    kept[picks.hardware, picks.size, sites] = True
    return kept


def _by_program(problem: Problem, kept: Array, picks: Picks, to_beat: float) -> Picks:
    """The best plan among the kept offers. Sites that have no choice left go in as one per size."""
    is_free = kept.sum(axis=(0, 1)) > 1
    if not is_free.any():
        return picks
    hardware, size, site = np.nonzero(kept & is_free)
    fixed_sizes, pool = np.unique(picks.size[~is_free], return_inverse=True)

    def joined(free: Demands, chosen: Demands) -> Demands:
        parts = []
        for name, own, others in zip(Demands._fields, free, chosen, strict=True):
            merged = np.zeros(len(fixed_sizes))
            (np.maximum if name in ("own_rain", "peak") else np.add).at(
                merged, pool, others[~is_free]
            )
            parts.append(np.r_[own, merged])
        return Demands._make(parts)

    candidates = problem.candidates
    outbound, returning = problem.demands(picks)
    fixed_prices = problem.hardware_price[picks.hardware, np.arange(len(is_free))][~is_free]
    flat = program.FlatCandidates(
        site=np.r_[
            np.unique(site, return_inverse=True)[1], is_free.sum() + np.arange(len(fixed_sizes))
        ],
        size=np.r_[size, fixed_sizes],
        price=np.r_[
            problem.hardware_price[hardware, site],
            np.bincount(pool, fixed_prices, len(fixed_sizes)),
        ],
        outbound=joined(candidates.outbound.each(lambda x: x[hardware, site]), outbound),
        returning=joined(candidates.returning.each(lambda x: x[hardware, size, site]), returning),
    )
    taken = program.solve(problem, flat, to_beat)
    if taken is None:
        return picks
    taken = taken[taken < len(site)]
    better = Picks(picks.hardware.copy(), picks.size.copy())
    better.hardware[site[taken]] = hardware[taken]
    better.size[site[taken]] = size[taken]
    return min(picks, better, key=problem.cost)


def _room(
    now: Demands, others: Demands, needs: Array, capacity: Array
) -> list[tuple[Array, Array]]:
    """For each of a pool's limits: what other hardware would add, and the room left."""
    added = [other - own for other, own in zip(others.summed, now.summed, strict=True)]
    added[Cause.OWN_RAIN] = added[Cause.OWN_RAIN] + np.maximum(others.own_rain - now.own_rain, 0)
    limits = [(more, capacity - need) for more, need in zip(added, needs, strict=False)]
    return [*limits, (np.where(others.peak > capacity * (1 + 1e-6), np.inf, 0), 0 * capacity)]


def _trimmed(problem: Problem, picks: Picks) -> Picks:
    """Spend the room that the carriers have left on cheaper hardware, and then on smaller."""
    candidates = problem.candidates
    sites = np.arange(len(picks.size))
    order = np.arange(len(candidates.price))[:, None]
    preference = candidates.price + order * 1e-9 * max(candidates.price.max(), 1)
    returning = candidates.returning.each(lambda x: x[:, picks.size, sites])
    allowed = problem.allowed[:, picks.size, sites]
    hardware = picks.hardware.copy()
    out_needs, return_needs = problem.needs(picks)
    out_capacity = np.full(len(sites), out_needs.max())
    return_capacity = (whole_carriers(return_needs, candidates.bauds) * candidates.bauds)[
        picks.size
    ]
    for _ in range(_TRIMMING_ROUNDS if len(sites) < 1000 else 3):
        picks = Picks(hardware, picks.size)
        out_now, return_now = problem.demands(picks)
        out_needs, return_needs = problem.needs(picks)
        limits = _room(out_now, candidates.outbound, out_needs, out_capacity)
        limits += _room(return_now, returning, return_needs[:, picks.size], return_capacity)
        gain = (preference[hardware, sites] - preference) * allowed
        for added, room in limits:
            gain *= added <= np.maximum(room, 0)
        best = gain.argmax(axis=0)
        gains = gain.max(axis=0)
        movers = np.argsort(-gains, kind="stable")[: (gains > 0).sum()]
        if not len(movers):
            break
        # Each of them fits alone. Take as many as fit together, as if all were in one pool.
        fits = np.ones(len(movers), bool)
        for added, room in limits:
            more = np.maximum(added[best[movers], movers], 0)
            fits &= (more == 0) | (more.cumsum() <= room[movers])
        hardware[movers[fits]] = best[movers[fits]]
    return Picks(hardware, picks.size)


def _with_a_carrier_less(problem: Problem, prices: PoolPrices, picks: Picks) -> Picks:
    """The prices do not see that carriers are whole, and a dearer return may free the last one."""
    for factor in _DEARER_RETURNS:
        dearer = prices._replace(returning=prices.returning * factor)
        other = _priced_picks(problem, dearer.values(problem))
        if np.isfinite(problem.cost(other)):
            picks = min(picks, _trimmed(problem, other), key=problem.cost)
    return picks


def choose(
    problem: Problem, prices: PoolPrices, to_beat: float = np.inf, exactly: bool = True
) -> Picks:
    """One offer for each site, at nearly the least cost.

    A plan that cannot cost less than `to_beat` is not worth the integer program, and without
    `exactly` none is.
    """
    values = prices.values(problem)
    picks = _priced_picks(problem, values)
    if not np.isfinite(problem.cost(picks)):
        picks = _within_the_amplifier(problem, prices)
    if np.isfinite(problem.cost(picks)):
        picks = _trimmed(problem, picks)
    by_size = values.min(axis=0)
    bound = set_totals(by_size, size_sets(useful_sizes(by_size), problem.rules.most_sizes)).min()
    bound = bound if np.isfinite(bound) else by_size.min(axis=0).sum()
    if min(to_beat, problem.cost(picks)) > _NEAR_ENOUGH * bound:
        picks = _with_a_carrier_less(problem, prices, picks)
    to_beat = min(to_beat, problem.cost(picks))
    near_enough = _NEAR_ENOUGH if len(picks.size) <= _FEW_SITES else _NEAR_ENOUGH_FOR_MANY
    if not exactly or to_beat <= near_enough * bound:
        return picks
    to_beat *= 1 - program.GAP / 2
    better = _by_program(problem, _worth_trying(problem, values, picks, to_beat), picks, to_beat)
    return picks if better is picks else _trimmed(problem, better)
