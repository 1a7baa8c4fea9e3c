"""The sets of whole return carriers that could make a cheaper plan.

Once a set is fixed, so is its rent. Each of its pools then gets a price of its own, which rises
until the sites that choose the pool fit into it. At any such prices the sites' cheapest offers give
a lower bound, and it is tight enough to rule out most sets.
"""

from itertools import product
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.planner.prices import PoolPrices, size_sets
from kuband_cli.planner.problem import Problem

POOLS = 3  # in a set. One with fewer sizes has pools of no carriers
_MARKUPS = np.r_[0, np.geomspace(1 / 32, 32, 41)]  # a pool's price, over that of the lease
_AT_COST = 21  # the position of a markup of 1
_STEPS = (8, 8, 6, 4, 4, 3, 3, 2, 2, 1, 1, 1)  # of the markups, in each round of pricing
_NEARBY = (-2, -1, 0, 1)  # carriers, against what the sites would fill at cost
_MOST_CELLS = 60_000  # of a set and a site
_MOST_SETS = 24
_MOST_OF_ONE_TOTAL = 4  # since sets of one total often stand or fall together


class CarrierSets(NamedTuple):
    """By set and pool."""

    sizes: Array  # positions among the candidates' sizes
    counts: Array
    markups: Array  # positions in `_MARKUPS`

    def take(self, sets: Array) -> "CarrierSets":
        return CarrierSets._make(values[sets] for values in self)


class Starts(NamedTuple):
    """Sets of carriers, each with the offers that the sites would take at its prices."""

    sizes: Array  # by set and pool
    capacity_baud: Array  # by set and pool
    hardware: Array  # by set and site
    pool: Array  # by set and site


class _Priced(NamedTuple):
    """Each site's cheapest offer, by size, markup and site."""

    value: Array
    load_baud: Array
    hardware: Array


def _priced(problem: Problem, prices: PoolPrices) -> _Priced:
    without_return = prices._replace(returning=0 * prices.returning).values(problem)
    sums = zip(prices.returning, problem.candidates.returning.summed, strict=True)
    load_baud = np.sum([weights[:, None] * demand for weights, demand in sums], axis=0)
    load_baud = np.where(problem.allowed, load_baud, 0)
    found = []
    for markup in _MARKUPS:
        values = without_return + markup * problem.baud_price * load_baud
        hardware = values.argmin(axis=0)
        chosen_baud = np.take_along_axis(load_baud, hardware[None], 0)[0]
        found.append((values.min(axis=0), chosen_baud, hardware))
    return _Priced._make(np.stack(part, axis=1) for part in zip(*found, strict=True))


def _choices(priced: _Priced, sets: CarrierSets) -> tuple[Array, Array, Array]:
    """By set: the sum of the sites' values, each site's pool, and each pool's load."""
    values = priced.value[sets.sizes, sets.markups]
    values[sets.counts == 0] = np.inf
    pool = values.argmin(axis=1)
    is_in = pool[:, None] == np.arange(POOLS)[:, None]
    load_baud = (priced.load_baud[sets.sizes, sets.markups] * is_in).sum(axis=2)
    return values.min(axis=1).sum(axis=1), pool, load_baud


def _size_choices(problem: Problem, priced: _Priced, to_beat: float) -> CarrierSets:
    """Each choice of one to three sizes that could beat the cost, with a carrier of each."""
    usable = np.flatnonzero(problem.allowed.any(axis=(0, 2)))
    sizes = []
    counts = []
    for used in range(1, min(POOLS, problem.rules.most_sizes, len(usable)) + 1):
        own = size_sets(usable, used)
        sizes.append(np.pad(own, ((0, 0), (0, POOLS - used))))
        counts.append(np.tile(np.arange(POOLS) < used, (len(own), 1)).astype(int))
    every = np.vstack(sizes)
    sets = CarrierSets(every, np.vstack(counts), np.full(every.shape, _AT_COST))
    return sets.take(np.flatnonzero(_choices(priced, sets)[0] < to_beat))


def _nearby_sets(problem: Problem, priced: _Priced, choices: CarrierSets) -> CarrierSets:
    """For each choice of sizes, the counts around what the sites would fill.

    Sites often move between sizes for nothing, so the fullest pool makes up the total.
    """
    load_baud = _choices(priced, choices)[2]
    bauds = problem.candidates.bauds[choices.sizes][:, None]
    is_used = choices.counts[:, None] > 0
    is_fullest = load_baud.argmax(axis=1)[:, None, None] == np.arange(POOLS)
    offsets = np.array(list(product(_NEARBY, repeat=POOLS)))
    filled = np.maximum(np.ceil(load_baud[:, None] / bauds), 2)
    others = (filled + offsets) * (is_used & ~is_fullest)
    left_baud = load_baud.sum(axis=1)[:, None, None] - (others * bauds).sum(axis=2, keepdims=True)
    counts = np.where(is_fullest, np.ceil(left_baud / bauds) + offsets, others)
    choice, offset = np.nonzero(((counts > 0) == is_used).all(axis=2))
    rows = np.column_stack([choice, counts[choice, offset]]).astype(int)
    rows = np.unique(rows, axis=0)
    return choices.take(rows[:, 0])._replace(counts=rows[:, 1:])


def _bounds_by_total(problem: Problem, priced: _Priced, sets: CarrierSets) -> Array:
    """A quick bound for each set, with one markup for all of its pools."""
    kinds, kind_of = np.unique(
        np.where(sets.counts > 0, sets.sizes, sets.sizes[:, :1]), axis=0, return_inverse=True
    )
    values = priced.value[kinds, ::2].min(axis=1).sum(axis=2)
    rent = problem.baud_price * (sets.counts * problem.candidates.bauds[sets.sizes]).sum(axis=1)
    return (values[kind_of.ravel()] + rent[:, None] * (1 - _MARKUPS[::2])).max(axis=1)


def _with_prices(
    problem: Problem, priced: _Priced, sets: CarrierSets, to_beat: float
) -> CarrierSets:
    """The sets whose bound is under the cost, the lowest first, each with its best markups."""
    bounds = np.full(len(sets.sizes), -np.inf)
    best_markups = sets.markups.copy()
    for step in _STEPS:
        capacity_baud = sets.counts * problem.candidates.bauds[sets.sizes]
        values, _, load_baud = _choices(priced, sets)
        rent = problem.baud_price * capacity_baud
        found = values + (rent * (1 - _MARKUPS[sets.markups])).sum(axis=1)
        best_markups[found > bounds] = sets.markups[found > bounds]
        bounds = np.maximum(bounds, found)

        excess_baud = load_baud - capacity_baud
        largest_baud = np.abs(excess_baud).max(axis=1, keepdims=True) + 1
        moves = np.round(step * excess_baud / largest_baud).astype(int)
        sets = sets._replace(markups=(sets.markups + moves).clip(0, len(_MARKUPS) - 1))
        left = np.flatnonzero(bounds < to_beat)
        sets = sets.take(left)
        bounds = bounds[left]
        best_markups = best_markups[left]
    return sets._replace(markups=best_markups).take(np.argsort(bounds, kind="stable"))


def _varied(totals_baud: Array) -> Array:
    """The positions of the first sets, but of only a few of each total."""
    earlier = np.tril(totals_baud[:, None] == totals_baud, -1).sum(axis=1)
    return np.argsort(earlier >= _MOST_OF_ONE_TOTAL, kind="stable")[:_MOST_SETS]


def promising_sets(problem: Problem, prices: PoolPrices, to_beat: float) -> Starts:
    """The few sets that are likeliest to give a plan under this cost; there may be none."""
    priced = _priced(problem, prices)
    # A price that was raised to fit the hub's amplifier is no cost, so it is given back.
    surcharge = (prices.outbound.sum() - 1) * problem.baud_price
    if surcharge > 1e-6 * problem.baud_price:
        to_beat += surcharge * problem.most_outbound_baud

    choices = _size_choices(problem, priced, to_beat)
    sets = _nearby_sets(problem, priced, choices)
    bounds = _bounds_by_total(problem, priced, sets)
    most = min(_MOST_CELLS // problem.allowed.shape[-1], int((bounds < to_beat).sum()))
    sets = sets.take(np.argsort(bounds, kind="stable")[:most])
    sets = _with_prices(problem, priced, sets, to_beat)
    capacity_baud = sets.counts * problem.candidates.bauds[sets.sizes]
    chosen = _varied(capacity_baud.sum(axis=1)[:1000])
    sets = sets.take(chosen)

    pool = _choices(priced, sets)[1]
    by_pool = priced.hardware[sets.sizes, sets.markups]
    hardware = np.take_along_axis(by_pool, pool[:, None], 1)[:, 0]
    return Starts(sets.sizes, capacity_baud[chosen], hardware, pool)
