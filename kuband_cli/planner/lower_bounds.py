"""A quick look at one split: whom it can serve, on which sizes, and at best for how much."""

from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.planner.candidates import Candidates, blocks_of, candidates_of
from kuband_cli.planner.model import Group, OutageSplit, Remotes, Rules
from kuband_cli.planner.outage import link_outage_pct
from kuband_cli.planner.prices import PoolPrices, find_prices, set_totals, size_sets
from kuband_cli.planner.problem import Problem
from kuband_cli.planner.progress import Progress, unwatched

_MOST_SITES_FOR_EVERY_SET = 2000


class Rank(NamedTuple):
    """Less is better."""

    not_ok: int
    hardware: float  # where the lease has no price: the hardware's, and then the dishes' size
    cost: float

    def plus(self, other: "Rank") -> "Rank":
        """The rank of two plans together."""
        hardware = round(self.hardware + other.hardware, 6)
        return Rank(self.not_ok + other.not_ok, hardware, self.cost + other.cost)

    def times(self, factor: float) -> "Rank":
        return self._replace(cost=self.cost * factor)


WORST_RANK = Rank(2**62, np.inf, np.inf)


class LowerBound(NamedTuple):
    split: OutageSplit
    prices: PoolPrices
    sizes: Array  # the positions of the return sizes that serve the most sites
    best_rank: Rank  # no plan of this split ranks higher
    is_close: bool  # not where a site is ok without an offer, since that counts as free
    least_outbound_baud: float  # what its ordinary traffic needs with the best hardware
    candidates: Candidates | None  # all of them, for a group so small that they can be kept


def hardware_ranks(remotes: Remotes, candidates: Candidates, rules: Rules) -> Array:
    """What is settled before the lease where that has no price, by hardware and site."""
    if rules.price_per_hz:
        return np.zeros_like(candidates.price)
    dish_m = remotes.dish_m.repeat(len(remotes.amplifier_w), axis=0)
    return candidates.price * 1e6 + (0 if rules.dishes_are_priced else dish_m)


def problem_of(remotes: Remotes, candidates: Candidates, rules: Rules) -> Problem:
    """The offers that hold; where hardware is settled first, only the best of them on each size."""
    if rules.price_per_hz:
        return Problem(candidates, candidates.meets_commitment, rules)
    ranks = np.where(
        candidates.meets_commitment, hardware_ranks(remotes, candidates, rules)[:, None], np.inf
    )
    return Problem(candidates, candidates.meets_commitment & (ranks == ranks.min(axis=0)), rules)


class _BySize(NamedTuple):
    """Each site's best on each return size; infinite where it has no offer."""

    value: Array
    hardware: Array
    carries_peak: Array
    may_be_ok: Array  # for each site
    least_outbound_baud: Array  # for each site; 0 if it cannot be served


def _may_be_ok(group: Group, remotes: Remotes, candidates: Candidates, split: OutageSplit) -> Array:
    """A site with no offer and no commitment is ok if its strongest choice meets the target."""
    found = np.asarray(candidates.meets_commitment.any(axis=(0, 1)))
    sites = np.flatnonzero(
        ~found & candidates.carries_peak.any(axis=(0, 1)) & ~remotes.is_committed
    )
    if len(sites):
        carries_peak = candidates.carries_peak[..., sites]
        strongest = len(carries_peak) - 1 - np.flip(carries_peak.any(axis=1), axis=0).argmax(axis=0)
        size = carries_peak[strongest, :, np.arange(len(sites))].argmax(axis=1)
        dish, amplifier = np.divmod(strongest, len(remotes.amplifier_w))
        equipped = remotes.equipped(dish, amplifier, sites)
        outage_pct = link_outage_pct(group, equipped, candidates.bauds[size], split.control_db)
        found[sites] = outage_pct <= equipped.allowance_pct
    return found


def _by_size(
    group: Group, remotes: Remotes, candidates: Candidates, split: OutageSplit, prices: PoolPrices
) -> _BySize:
    value = prices.values(problem_of(remotes, candidates, group.rules)).min(axis=0)
    hardware = np.where(np.isfinite(value), 0.0, np.inf)
    if not group.rules.price_per_hz:
        ranks = hardware_ranks(remotes, candidates, group.rules)[:, None]
        hardware = np.where(candidates.meets_commitment, ranks, np.inf).min(axis=0)
    works = candidates.carries_peak.any(axis=1)
    outbound_baud = np.where(works, candidates.outbound.ordinary, np.inf).min(axis=0)
    return _BySize(
        value,
        hardware,
        np.asarray(candidates.carries_peak.any(axis=0)),
        _may_be_ok(group, remotes, candidates, split),
        np.where(np.isfinite(outbound_baud), outbound_baud, 0),
    )


def _most_covering(sets: Array, serves: Array) -> Array:
    """Those of the sets that serve the most sites. `serves` is by size and site."""
    if not serves.shape[1] or len(sets) == 1:
        return sets
    packed = np.ascontiguousarray(np.packbits(serves, axis=0).T)
    _, kinds, counts = np.unique(
        packed.view(f"V{packed.shape[1]}").ravel(), return_index=True, return_counts=True
    )
    covered = serves[:, kinds][sets].any(axis=1) @ counts
    return sets[covered == covered.max()]


def _best_sizes(found: _BySize, most_sizes: int) -> tuple[Array, float, float]:
    """The set of sizes that ranks highest, with its hardware's rank and its least cost."""
    meets_commitment = np.isfinite(found.value)
    has_offer = meets_commitment.any(axis=0)
    carries_peak = found.carries_peak[:, ~has_offer]
    # The smallest carrier that works gives a site without an offer its highest availability.
    smallest = carries_peak & (carries_peak.cumsum(axis=0) == 1)
    first_choices = np.r_[
        found.value.argmin(axis=0), found.hardware.argmin(axis=0), carries_peak.argmax(axis=0)
    ]
    sets = size_sets(np.arange(first_choices.max() + 1), most_sizes)
    sets = _most_covering(
        sets, np.hstack([meets_commitment[:, has_offer], smallest[:, found.may_be_ok[~has_offer]]])
    )
    sets = _most_covering(_most_covering(sets, carries_peak), smallest)

    def totals(values: Array) -> Array:
        """Every set leaves out as many sites, so any high value can stand for those."""
        values = values[:, has_offer]
        return set_totals(np.minimum(values, values[np.isfinite(values)].max(initial=0)), sets)

    hardware = (
        np.round(totals(found.hardware), 6)
        if found.hardware[meets_commitment].any()
        else np.zeros(len(sets))
    )
    sets = sets[hardware == hardware.min()]
    sizes = sets[totals(found.value).argmin()]
    served = meets_commitment[sizes].any(axis=0)
    least_hardware = found.hardware[sizes].min(axis=0)
    # Where hardware is settled first, only the sizes on which a site has its best are open to it.
    open_values = np.where(found.hardware <= least_hardware, found.value, np.inf)[:, served]
    every_set = size_sets(np.arange(first_choices.max() + 1), most_sizes)
    bound = set_totals(
        open_values, sets if found.value.shape[1] > _MOST_SITES_FOR_EVERY_SET else every_set
    ).min()
    return sizes, round(float(least_hardware[served].sum()), 6), float(bound)


def lower_bound_of(
    group: Group,
    split: OutageSplit,
    on_progress: Progress = unwatched,
    guess: PoolPrices | None = None,
) -> LowerBound:
    """Price every offer of every site, a block at a time, at prices that are found on a sample."""
    remotes = group.remotes
    bauds = group.rules.return_bauds
    blocks = blocks_of(remotes, len(bauds))
    sample = remotes if len(blocks) == 1 else remotes.take(slice(None, None, 2 * len(blocks)))
    candidates = candidates_of(group, sample, split, bauds)
    served = np.flatnonzero(candidates.meets_commitment.any(axis=(0, 1)))
    prices = find_prices(
        problem_of(sample.take(served), candidates.take(served), group.rules), guess
    )

    parts = []
    for number, block in enumerate(blocks):
        sites = remotes.take(block)
        candidates = candidates if len(blocks) == 1 else candidates_of(group, sites, split, bauds)
        parts.append(_by_size(group, sites, candidates, split, prices))
        on_progress((number + 1) / len(blocks))
    found = _BySize._make(np.concatenate(part, axis=-1) for part in zip(*parts, strict=True))
    sizes, hardware, least_cost = _best_sizes(found, group.rules.most_sizes)
    best_rank = Rank(int((~found.may_be_ok).sum()), hardware, least_cost)
    return LowerBound(
        split=split,
        prices=prices,
        sizes=sizes,
        best_rank=best_rank,
        is_close=bool(np.isfinite(found.value[:, found.may_be_ok]).any(axis=0).all()),
        least_outbound_baud=float(found.least_outbound_baud.sum()),
        candidates=candidates if len(blocks) == 1 else None,
    )
