"""A seeded tabu search for the cheapest offers that fit into given sets of carriers.

Each set is searched by a walk of its own, and all walks step together. In a step, one site takes
another offer. A pool may overflow, at a penalty that rises while it does and falls while it does
not, so a walk crosses back and forth over the limit, where the cheapest plans lie.
"""

from typing import Any, NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.planner.carrier_sets import POOLS, Starts
from kuband_cli.planner.problem import Picks, Problem

_ROUNDS = ((24, 20), (8, 40), (3, 80))  # how many of the best walks go on, and for how many steps
_MOST_STEPS = 130  # in a round
_MOST_CELLS = 1500  # of a walk and a site
_MOST_HARDWARE = 10  # for a site on one size
_PENALTY_STEP = 1.3
_PENALTIES = 0.05, 200  # the least and the most, over the price of the lease
_TABU_STEPS = 4, 12  # for which a site may not go back to an offer
_SUMS = 4
_ROUNDING = 1 + 1e-6


class _Offers(NamedTuple):
    """By walk, site, pool and hardware. Demands have their kind along an axis before those."""

    hardware: Array
    price: Array  # infinite where there is no offer
    outbound: Array
    returning: Array

    def take(self, walks: Array) -> "_Offers":
        return _Offers._make(values[..., walks, :, :, :] for values in self)


def _undominated(problem: Problem) -> Array:
    """The allowed offers, less those that ask no less than some hardware that is no dearer."""
    candidates = problem.candidates
    position = np.arange(len(candidates.price))
    kept = problem.allowed.copy()
    for other in position:
        price = problem.hardware_price
        is_rival = (price[other] < price) | ((price[other] == price) & (other < position)[:, None])
        for demand in candidates.outbound:
            is_rival &= demand[other] <= demand
        beats = is_rival[:, None] & problem.allowed[other]
        for demand in candidates.returning:
            beats &= demand[other] <= demand
        kept &= ~beats
    return kept


def _offers(problem: Problem, starts: Starts) -> tuple[_Offers, Array]:
    """Each walk's offers, and the place among them of each site's start."""
    candidates = problem.candidates
    sites = np.arange(problem.allowed.shape[-1])[:, None, None]
    size = starts.sizes[:, None, :, None]
    every = np.arange(len(candidates.price))
    is_start = every == starts.hardware[:, :, None, None]
    is_start = is_start & (np.arange(POOLS) == starts.pool[:, :, None])[..., None]
    is_open = _undominated(problem)[every, size, sites] | is_start
    is_open &= starts.capacity_baud[:, None, :, None] > 0

    # Of very many, those that are nearest to the start in price are kept.
    start_price = problem.hardware_price[starts.hardware[:, :, None, None], sites]
    distance = np.abs(problem.hardware_price[every, sites] - start_price)
    distance = np.where(is_start, -1, np.where(is_open, distance, np.inf))
    width = min(is_open.sum(axis=-1).max(), _MOST_HARDWARE)
    hardware = distance.argsort(axis=-1, kind="stable")[..., :width]
    is_offer = np.take_along_axis(is_open, hardware, -1)

    def as_rent(demands: list[Array]) -> Array:
        return (np.where(is_offer, demands, 0) * problem.baud_price).astype(np.float32)

    offers = _Offers(
        hardware=hardware,
        price=np.where(is_offer, problem.hardware_price[hardware, sites], np.inf),
        outbound=as_rent([demand[hardware, sites] for demand in candidates.outbound]),
        returning=as_rent([demand[hardware, size, sites] for demand in candidates.returning[:-1]]),
    )
    return offers, starts.pool * width


def _of_the_others(demands: Array) -> Array:
    """For each site, what all other sites ask. The axes are kind, walk, site and pool."""
    sums = demands[:_SUMS].sum(axis=2, keepdims=True) - demands[:_SUMS]
    own = demands[_SUMS:]
    if own.shape[2] == 1:
        return np.concatenate([sums, 0 * own])
    largest = np.sort(own, axis=2)[:, :, -2:]
    second = largest[:, :, :1]
    first = largest[:, :, 1:]
    return np.concatenate([sums, np.where(own == first, second, first)])


def _need(others: Array, own: Array) -> Array:
    """What a pool must hold for some sites and one more: the largest of its rules."""
    sums = others[:_SUMS] + own[:_SUMS]
    largest = np.maximum(others[_SUMS:], own[_SUMS:])
    sums[-1] += largest[0]
    need = sums.max(axis=0)
    return np.maximum(need, largest[1]) if len(largest) > 1 else need


class _Walks:
    """The state of the walks. Symbol rates are held as their rent, so that all is money."""

    def __init__(self, problem: Problem, starts: Starts) -> None:
        self.offers, self.taken = _offers(problem, starts)
        price = problem.baud_price
        self.sizes = starts.sizes
        self.carrier = price * problem.candidates.bauds[starts.sizes]
        self.capacity = price * starts.capacity_baud * _ROUNDING
        self.least_outbound = price * problem.rules.least_outbound_baud
        self.most_outbound = price * problem.most_outbound_baud
        self.penalty = np.full(len(self.sizes), 2.0)
        self.barred_until = np.zeros(self.offers.price.shape, int)
        self.best_cost = np.full(len(self.sizes), np.inf)
        self.best_taken = self.taken.copy()
        self.steps = 0
        self.rng = np.random.default_rng(0)

    def keep(self, count: int) -> None:
        """End all walks but those that have found the cheapest plans."""
        walks = np.argsort(self.best_cost, kind="stable")[:count]
        self.offers = self.offers.take(walks)
        for name in (
            *("taken", "sizes", "carrier", "capacity"),
            *("penalty", "barred_until", "best_cost", "best_taken"),
        ):
            setattr(self, name, getattr(self, name)[walks])

    def _place(self, taken: Array) -> tuple[Any, ...]:
        """The index of these offers in an array of `_Offers`."""
        walks = np.arange(len(taken))[:, None]
        sites = np.arange(taken.shape[1])
        return walks, sites, *np.divmod(taken, self.offers.price.shape[-1])

    def step(self) -> None:
        """Note each walk's plan if it is its best, and make its best move that is not tabu."""
        offers = self.offers
        now = self._place(self.taken)
        in_pool = now[2][..., None] == np.arange(POOLS)
        price = offers.price[now]
        outbound_others = _of_the_others(offers.outbound[(slice(None), *now)][..., None])
        returning = offers.returning[(slice(None), *now)][..., None] * in_pool
        return_others = _of_the_others(returning)

        # What the plan would be after each move, of which one for each site is to stay.
        outbound = np.maximum(
            _need(outbound_others[..., None], offers.outbound), self.least_outbound
        )
        capacity = self.capacity[:, None]
        over_without = np.maximum(_need(return_others, 0 * returning) - capacity, 0)
        over = np.maximum(
            _need(return_others[..., None], offers.returning) - capacity[..., None], 0
        )
        over += (over_without.sum(axis=2, keepdims=True) - over_without)[..., None]
        too_wide = np.maximum(outbound - self.most_outbound, 0)
        over += too_wide

        needs = _need(return_others[:, :, 0], returning[:, :, 0])
        rent = (np.ceil(needs / self.carrier / _ROUNDING) * self.carrier).sum(axis=1)
        cost = price.sum(axis=1) + outbound[now][:, 0] + rent
        is_best = (cost < self.best_cost) & (too_wide[now][:, 0] == 0)
        self.best_cost[is_best] = cost[is_best]
        self.best_taken[is_best] = self.taken[is_best]

        self.penalty *= np.where(over[now][:, 0] > 0, _PENALTY_STEP, 1 / _PENALTY_STEP)
        self.penalty = self.penalty.clip(*_PENALTIES)
        score = offers.price - price[..., None, None] + outbound
        score += self.penalty[:, None, None, None] * over
        score[self.barred_until > self.steps] = np.inf
        score[now] = np.inf
        self._move(score.reshape(len(score), -1))

    def _move(self, score: Array) -> None:
        self.steps += 1
        walks = np.flatnonzero(np.isfinite(score.min(axis=1)))
        width = self.offers.price.shape[-1]
        site, offer = np.divmod(score.argmin(axis=1)[walks], POOLS * width)
        left = walks, site, *np.divmod(self.taken[walks, site], width)
        self.barred_until[left] = self.steps + self.rng.integers(*_TABU_STEPS, len(walks))
        self.taken[walks, site] = offer

    def best_picks(self) -> Picks:
        walk = self.best_cost.argmin()
        place = self._place(self.best_taken)
        return Picks(self.offers.hardware[place][walk], self.sizes[walk, place[2][walk]])


def search(problem: Problem, starts: Starts) -> Picks:
    """The cheapest plan that any walk came upon."""
    sites = problem.allowed.shape[-1]
    most_walks = max(_MOST_CELLS // sites, 3)
    walks = _Walks(problem, Starts._make(values[:most_walks] for values in starts))
    offers = int(np.isfinite(walks.offers.price).sum(axis=(1, 2, 3)).max())
    for count, steps in _ROUNDS:
        walks.keep(count)
        for _ in range(min(steps + sites // 2, offers, _MOST_STEPS)):
            walks.step()
    return walks.best_picks()
