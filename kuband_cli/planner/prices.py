"""Prices on the pools' demands, at which each site can choose alone (Lagrangian relaxation).

A pool is at least as wide as any weighted mean of its four sums. So with such weights, the sum of
each site's cheapest offer is a lower bound on the cost, and those offers are nearly the best plan.
"""

import functools
import math
from itertools import combinations
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.planner.problem import Picks, Problem

_ROUNDS = 10
_MOST_SETS = 2000
_SUMS = 4


class PoolPrices(NamedTuple):
    """The weight of each of a pool's sums."""

    outbound: Array  # by sum
    returning: Array  # by sum and size

    def values(self, problem: Problem) -> Array:
        """What each offer costs at these prices, by hardware, size and site; infinite if barred."""
        candidates = problem.candidates
        price = problem.baud_price
        fixed: Array = problem.hardware_price.astype(np.float32)
        for weight, demand in zip(self.outbound, candidates.outbound.summed, strict=True):
            fixed = fixed + np.float32(weight * price) * demand if weight else fixed
        values = np.where(problem.allowed, fixed[:, None], np.float32(np.inf))
        for weights, demand in zip(self.returning, candidates.returning.summed, strict=True):
            if weights.any():
                values += (weights * price).astype(np.float32)[:, None] * demand
        return values


@functools.cache
def _all_sets(count: int, size: int) -> Array:
    return np.array(list(combinations(range(count), size)))


def size_sets(useful: Array, most: int) -> Array:
    """Every set of `most` of the useful sizes, a row for each.

    If those are too many, sizes are passed over evenly until they are not.
    """
    while math.comb(len(useful), min(most, len(useful))) > _MOST_SETS:
        useful = useful[np.linspace(0, len(useful) - 1, len(useful) - 1).round().astype(int)]
    return useful[_all_sets(len(useful), min(most, len(useful)))]


def set_totals(by_size: Array, sets: Array) -> Array:
    """For each set, the sum over the sites of the least value that one of its sizes gives."""
    step = max(1, 2_000_000 // max(by_size.shape[1] * sets.shape[1], 1))
    parts = (sets[start : start + step] for start in range(0, len(sets), step))
    return np.concatenate([by_size[part].min(axis=1).sum(axis=1, dtype=float) for part in parts])


def useful_sizes(by_size: Array) -> Array:
    """The sizes up to the last that is some site's best; a larger one only needs more power."""
    best = by_size.argmin(axis=0)
    useful = np.flatnonzero(np.isfinite(by_size[: best.max(initial=0) + 1]).any(axis=1))
    return useful if len(useful) else np.array([0])


def picks_within(values: Array, sizes: Array) -> Picks:
    """Each site's cheapest offer on carriers of these sizes. A tie goes to the smaller hardware."""
    best = values[:, sizes].reshape(-1, values.shape[-1]).argmin(axis=0)
    hardware, position = np.divmod(best, len(sizes))
    return Picks(hardware, sizes[position])


def _binding(outbound: Array, returning: Array) -> PoolPrices:
    """All the weight on each pool's largest sum. An unused size goes by all the pools together."""
    returning = np.where(returning.any(axis=0), returning, returning.sum(axis=1, keepdims=True))
    unit = np.eye(_SUMS)
    return PoolPrices(unit[outbound.argmax()], unit[returning.argmax(axis=0)].T)


def find_prices(problem: Problem, guess: PoolPrices | None = None) -> PoolPrices:
    """The prices with the highest bound, from averaging the sums that bind (fictitious play).

    The `guess`, such as a similar problem's prices, is tried first.
    """
    count = len(problem.candidates.bauds)
    prices = PoolPrices(np.eye(_SUMS)[0], np.eye(_SUMS)[[0] * count].T)
    if not problem.allowed.shape[-1] or not (
        problem.candidates.outbound.committed.any() or problem.candidates.returning.committed.any()
    ):
        return prices
    prices = guess or prices
    best = prices
    highest = -np.inf
    for turn in range(_ROUNDS):
        values = prices.values(problem)
        bound = values.min(axis=(0, 1)).sum(dtype=float)
        if bound > highest:
            best = prices
            highest = bound
        picks = picks_within(values, np.arange(count))
        needs = [pools[:_SUMS] for pools in problem.needs(picks)]
        outbound, returning = (sums.max(axis=0).sum() for sums in needs)
        hardware = problem.hardware_price[picks.hardware, np.arange(len(picks.size))].sum()
        if hardware + problem.baud_price * (outbound + returning) < 1.003 * highest:
            break
        binding = _binding(*needs)
        step = 1 / (turn + 1)
        prices = PoolPrices(
            outbound=(1 - step) * prices.outbound + step * binding.outbound,
            returning=(1 - step) * prices.returning + step * binding.returning,
        )
    return best
