"""Spend the room that a plan's carriers have left on cheaper hardware, and then on smaller."""

from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.planner.candidates import Demands
from kuband_cli.planner.pools import Cause, whole_carriers
from kuband_cli.planner.problem import Picks, Problem

_ROUNDS = 30
_ROUNDS_FOR_MANY = 3
_MANY_SITES = 1000


class _Limit(NamedTuple):
    """One of a pool's sums, in baud."""

    added: Array  # by hardware and site: what a change to that hardware would add
    room: Array  # by site: what is left in its pool


def _limits(now: Demands, others: Demands, needs: Array, capacity: Array) -> list[_Limit]:
    added = [other - own for other, own in zip(others.summed, now.summed, strict=True)]
    deeper_rain = np.maximum(others.own_rain - now.own_rain, 0)
    added[Cause.OWN_RAIN] = added[Cause.OWN_RAIN] + deeper_rain
    limits = [_Limit(more, capacity - need) for more, need in zip(added, needs, strict=False)]
    peak_is_too_wide = others.peak > capacity * (1 + 1e-6)
    return [*limits, _Limit(np.where(peak_is_too_wide, np.inf, 0), np.zeros_like(capacity))]


def trimmed(problem: Problem, picks: Picks) -> Picks:
    """The picks with cheaper hardware, on the same carriers."""
    candidates = problem.candidates
    sites = np.arange(len(picks.size))
    position = np.arange(len(candidates.price))[:, None]
    preference = candidates.price + position * 1e-9 * max(candidates.price.max(), 1)
    returning = candidates.returning.each(lambda x: x[:, picks.size, sites])
    allowed = problem.allowed[:, picks.size, sites]
    out_needs, return_needs = problem.needs(picks)
    out_capacity = np.full(len(sites), out_needs.max())
    pools_baud = whole_carriers(return_needs, candidates.bauds) * candidates.bauds
    return_capacity = pools_baud[picks.size]

    hardware = picks.hardware.copy()
    for _ in range(_ROUNDS if len(sites) < _MANY_SITES else _ROUNDS_FOR_MANY):
        picks = Picks(hardware, picks.size)
        out_now, return_now = problem.demands(picks)
        out_needs, return_needs = problem.needs(picks)
        limits = _limits(out_now, candidates.outbound, out_needs, out_capacity)
        limits += _limits(return_now, returning, return_needs[:, picks.size], return_capacity)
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
