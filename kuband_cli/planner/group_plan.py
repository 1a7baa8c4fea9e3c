"""The plan of one group: the best of its designs, with each site's hardware and the carriers."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from kuband_cli.core.arrays import Array, from_db
from kuband_cli.planner import choice
from kuband_cli.planner.candidates import (
    Candidates,
    Demands,
    SymbolsPerBit,
    candidates_of,
    outbound_demands,
    return_demands,
    symbols_per_bit,
)
from kuband_cli.planner.lower_bounds import (
    LowerBound,
    Rank,
    blocks_of,
    hardware_ranks,
    lower_bound_of,
    some_sites,
)
from kuband_cli.planner.model import Group, OutageSplit, Remotes, split_for
from kuband_cli.planner.outage import link_outage_pct
from kuband_cli.planner.pools import Carriers
from kuband_cli.planner.problem import Picks, Problem
from kuband_cli.planner.simulation import Built, Pools
from kuband_cli.planner.weather import RAIN_Z

HUB_SHARES = (0.2, 0.05, 0.1, 0.35, 0.5, 0.7)
_WORTH_TRYING = 0.995  # another design must be able to cost less than this share of the best
_TIE = 1 + 1e-4  # outages this close are equal


@dataclass(frozen=True)
class GroupPlan:
    """Its arrays are by served site: one whose link closes, whether or not it is ok."""

    group: Group
    split: OutageSplit
    rank: Rank
    lower_bound: float  # on the cost in `rank`
    served: Array  # positions among the group's sites
    remotes: Remotes  # each with its dish and amplifier
    baud: Array  # the size of each one's return carriers
    has_offer: Array
    outage_pct: Array  # of the link

    @property
    def is_ok(self) -> Array:
        meets = self.outage_pct <= self.remotes.allowance_pct
        return meets & (self.has_offer | ~self.remotes.is_committed)

    @cached_property
    def symbols_per_bit(self) -> tuple[SymbolsPerBit, SymbolsPerBit]:
        """The symbols that each site spends on a bit of the outbound, and of the return."""
        if not len(self.served):
            return SymbolsPerBit._make(np.empty((4, 0))), SymbolsPerBit._make(np.empty((4, 0)))
        out, back = symbols_per_bit(self.group, self.remotes, self.split, self.baud[None])
        return SymbolsPerBit._make(x.ravel().astype(float) for x in out), SymbolsPerBit._make(
            x.ravel().astype(float) for x in back
        )

    def demands(self, remotes: Remotes | None = None) -> tuple[Demands, Demands]:
        """Each site's demands on the outbound and the return; for other rates, give `remotes`."""
        out, back = (symbols.only_fair(~self.has_offer) for symbols in self.symbols_per_bit)
        remotes = self.remotes if remotes is None else remotes
        return outbound_demands(out, remotes), return_demands(back, remotes)

    def carriers_for(
        self, demands: tuple[Demands, Demands], sites: Array | slice = slice(None)
    ) -> Carriers:
        """The carriers that some of the sites, with this hardware, need for these demands."""
        out, back = (own.each(lambda x: x[sites]) for own in demands)
        return Carriers.sized(out, back, self.baud[sites], self.group.rules)

    @cached_property
    def carriers(self) -> Carriers:
        return self.carriers_for(self.demands())

    @property
    def hub_output_w(self) -> float:
        """What the hub sends for this group in its design rain, before any back-off."""
        level_dbw = self.group.hub.balanced_dbw + self.split.control_db
        return float(from_db(level_dbw) * self.carriers.outbound_bauds.sum())

    def built(self) -> Built:
        """What the simulation needs to know."""
        remotes = self.remotes
        rules = self.group.rules
        carriers = self.carriers
        bauds = carriers.outbound_bauds
        carrier = carriers.outbound_of
        return Built(
            remotes=remotes,
            gateways=self.group.hub.gateways,
            control_db=self.split.control_db,
            outbound=Pools(
                rules.outbound_modes, carrier, bauds, bauds[carrier], remotes.committed_outbound_bps
            ),
            returning=Pools(
                rules.return_modes,
                carriers.return_of,
                carriers.return_pools_baud,
                self.baud,
                remotes.committed_return_bps,
            ),
            is_ok=self.is_ok,
            edge_z=np.where(self.has_offer, self.split.edge_z(remotes), RAIN_Z),
        )


def _all_candidates(group: Group, split: OutageSplit, bauds: Array) -> Candidates:
    """The offers of a large group on a few sizes, computed a block at a time."""
    remotes = group.remotes
    whole = None
    for block in blocks_of(remotes, len(bauds)):
        part = candidates_of(group, remotes.take(block), split, bauds)
        arrays = [
            *part.outbound,
            *part.returning,
            part.price,
            part.carries_peak,
            part.meets_commitment,
        ]
        whole = whole or [np.empty((*x.shape[:-1], remotes.size), x.dtype) for x in arrays]
        for target, values in zip(whole, arrays, strict=True):
            target[..., block] = values
    assert whole is not None
    count = len(Demands._fields)
    *demands, price, carries_peak, meets_commitment = whole
    return Candidates(
        bauds,
        Demands._make(demands[:count]),
        Demands._make(demands[count:]),
        price,
        carries_peak,
        meets_commitment,
    )


class _Finisher:
    """Turns a draft into a plan. An offer is dropped once its link is seen to miss the target."""

    def __init__(self, group: Group, bound: LowerBound) -> None:
        self.group = group
        self.split = bound.split
        self.prices = bound.prices
        if bound.candidates is None:
            self.candidates = _all_candidates(
                group, bound.split, group.rules.return_bauds[bound.sizes]
            )
            self.prices = bound.prices._replace(returning=bound.prices.returning[:, bound.sizes])
            self.sizes = np.arange(len(bound.sizes))
        else:
            self.candidates = bound.candidates
            self.sizes = bound.sizes
        self.meets_commitment = self.candidates.meets_commitment.copy()
        self._outages_pct = np.full(self.meets_commitment.shape, np.nan, np.float32)

    def equipped(self, hardware: Array, sites: Array) -> Remotes:
        dish, amplifier = np.divmod(hardware, len(self.group.remotes.amplifier_w))
        return self.group.remotes.equipped(dish, amplifier, sites)

    def outages_pct(self, hardware: Array, size: Array, sites: Array) -> Array:
        """The link outages of these offers, each of which is integrated only once."""
        unknown = np.flatnonzero(np.isnan(self._outages_pct[hardware, size, sites]))
        for start in range(0, len(unknown), 50_000):
            new = unknown[start : start + 50_000]
            remotes = self.equipped(hardware[new], sites[new])
            baud = self.candidates.bauds[size[new]]
            found = link_outage_pct(self.group, remotes, baud, self.split.control_db)
            self._outages_pct[hardware[new], size[new], sites[new]] = found
        return np.round(self._outages_pct[hardware, size, sites].astype(float), 8)

    def most_available(self, sites: Array) -> Array:
        """For sites with no offer: the choices that work and have the least outage."""
        carries_peak = self.candidates.carries_peak[..., sites]
        if len(sites) > 50:  # a wider carrier is never more available, so only ties are lost
            carries_peak = (
                carries_peak & np.isin(np.arange(carries_peak.shape[1]), self.sizes)[:, None]
            )
            carries_peak &= carries_peak.cumsum(axis=1) == 1
        hardware, size, position = np.nonzero(carries_peak)
        outage_pct = np.full(carries_peak.shape, np.inf)
        outage_pct[carries_peak] = self.outages_pct(hardware, size, sites[position])
        least_pct = outage_pct[:, self.sizes].min(axis=(0, 1))
        return carries_peak & (outage_pct <= least_pct * _TIE) & np.isfinite(least_pct)

    def allowed(self, has_offer: Array) -> Array:
        """What each site may take."""
        allowed = self.meets_commitment & has_offer
        allowed[..., ~has_offer] = self.most_available(np.flatnonzero(~has_offer))
        if not self.group.rules.price_per_hz:
            ranks = hardware_ranks(self.group.remotes, self.candidates, self.group.rules)[:, None]
            allowed &= ranks <= np.where(allowed, ranks, np.inf)[:, self.sizes].min(axis=(0, 1))
        return allowed

    def reserved(self, has_offer: Array) -> Candidates:
        """The offers, in which a site without one asks only what it does in fair weather."""

        def in_fair_weather(demands: Demands) -> Demands:
            return demands._replace(
                spell=np.where(has_offer, demands.spell, demands.committed),
                hub_rain=np.where(has_offer, demands.hub_rain, demands.committed),
                own_rain=demands.own_rain * has_offer,
            )

        candidates = self.candidates
        if has_offer.all():
            return candidates
        return candidates._replace(
            outbound=in_fair_weather(candidates.outbound),
            returning=in_fair_weather(candidates.returning),
        )

    def finish(self, most_outbound_baud: float, best: Rank | None, exactly: bool) -> GroupPlan:
        remotes = self.group.remotes
        rules = self.group.rules
        while True:
            has_offer = np.asarray(self.meets_commitment[:, self.sizes].any(axis=(0, 1)))
            allowed = self.allowed(has_offer)
            served = np.flatnonzero(allowed.any(axis=(0, 1)))
            candidates = some_sites(self.reserved(has_offer), served)
            problem = Problem(candidates, allowed[..., served], rules, most_outbound_baud)
            is_level = (
                best is not None and (~has_offer).sum() == best.not_ok and bool(rules.price_per_hz)
            )
            to_beat = best.cost if best and is_level else np.inf
            picks = (
                choice.choose(problem, self.prices, to_beat, exactly)
                if len(served)
                else Picks(served, served)
            )
            outage_pct = self.outages_pct(picks.hardware, picks.size, served)
            misses = has_offer[served] & (outage_pct > remotes.allowance_pct[served])
            if not misses.any():
                break
            self._drop_those_that_miss(served[misses])

        ranks = hardware_ranks(remotes, self.candidates, rules)[picks.hardware, served]
        plan = GroupPlan(
            group=self.group,
            split=self.split,
            rank=Rank(0, round(float(ranks.sum()), 6), problem.cost(picks) if len(served) else 0),
            lower_bound=0.0,
            served=served,
            remotes=self.equipped(picks.hardware, served),
            baud=self.candidates.bauds[picks.size],
            has_offer=has_offer[served],
            outage_pct=outage_pct,
        )
        return replace(plan, rank=plan.rank._replace(not_ok=remotes.size - int(plan.is_ok.sum())))

    def _drop_those_that_miss(self, sites: Array) -> None:
        """Try every offer of these sites, so that none of them can miss again."""
        hardware, size, position = np.nonzero(self.meets_commitment[..., sites])
        outage_pct = self.outages_pct(hardware, size, sites[position])
        meets = outage_pct <= self.group.remotes.allowance_pct[sites[position]]
        self.meets_commitment[hardware, size, sites[position]] = meets


def splits_of(group: Group, cap_db: float = np.inf) -> list[OutageSplit]:
    """A design for each share of the allowance that the hub may get, with its control capped."""
    splits = (split_for(group, share) for share in HUB_SHARES)
    return [split._replace(control_db=min(split.control_db, cap_db)) for split in splits]


def plan_group(
    group: Group,
    splits: Sequence[OutageSplit],
    most_outbound_baud: Callable[[OutageSplit], float] = lambda split: np.inf,
    on_progress: Callable[[float], None] = lambda share: None,
    exactly: bool = True,
) -> GroupPlan | None:
    """The plan that ranks highest among the designs; None if no outbound is narrow enough.

    Designs are finished in the order of their bounds, until none that is left can do better.
    """
    bounds: list[LowerBound] = []

    def report(share: float) -> None:
        on_progress((len(bounds) + share) / (len(splits) + 2))

    for split in splits:
        bounds.append(lower_bound_of(group, split, report, bounds[-1].prices if bounds else None))
    best: GroupPlan | None = None
    for bound in sorted(bounds, key=lambda bound: bound.best_rank):
        if best and bound.best_rank >= best.rank._replace(cost=best.rank.cost * _WORTH_TRYING):
            break
        plan = _Finisher(group, bound).finish(
            most_outbound_baud(bound.split), best.rank if best else None, exactly
        )
        if np.isfinite(plan.rank.cost) and (best is None or plan.rank < best.rank):
            best = plan
    if best is None:
        return None
    costs = [x.best_rank.cost for x in bounds if x.best_rank.not_ok <= best.rank.not_ok]
    return replace(best, lower_bound=min(costs, default=0.0))
