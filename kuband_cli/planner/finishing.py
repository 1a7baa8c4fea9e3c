"""From one split's offers to a plan: whom it serves, with what, and for how much of the year."""

import copy
from dataclasses import replace

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.planner import choice
from kuband_cli.planner.candidates import Candidates, Demands, all_candidates
from kuband_cli.planner.group_plan import ClassPlan
from kuband_cli.planner.lower_bounds import WORST_RANK, LowerBound, Rank, hardware_ranks
from kuband_cli.planner.model import Group
from kuband_cli.planner.outage import link_outage_pct
from kuband_cli.planner.problem import Picks, Problem

_TIE = 1 + 1e-4  # outages this close are equal
_LINKS_AT_ONCE = 50_000
_MOST_SITES_ON_EVERY_SIZE = 50


class Finisher:
    """One split's offers. An offer is dropped once its link is seen to miss the target."""

    def __init__(self, group: Group, bound: LowerBound) -> None:
        self.group = group
        self.split = bound.split
        self.prices = bound.prices
        if bound.candidates is None:
            self.candidates = all_candidates(
                group, bound.split, group.rules.return_bauds[bound.sizes]
            )
            self.prices = bound.prices._replace(returning=bound.prices.returning[:, bound.sizes])
            self.sizes = np.arange(len(bound.sizes))
        else:
            self.candidates = bound.candidates
            self.sizes = bound.sizes
        self.meets_commitment = self.candidates.meets_commitment.copy()
        self._outages_pct = np.full(self.meets_commitment.shape, np.nan, np.float32)

    def with_prices(self, price: Array) -> "Finisher":
        """The same offers with other prices of the hardware. What is known of them is shared."""
        other = copy.copy(self)
        other.candidates = self.candidates._replace(price=price)
        return other

    def outages_pct(self, hardware: Array, size: Array, sites: Array) -> Array:
        """The link outages of these offers, each of which is integrated only once."""
        unknown = np.flatnonzero(np.isnan(self._outages_pct[hardware, size, sites]))
        for start in range(0, len(unknown), _LINKS_AT_ONCE):
            new = unknown[start : start + _LINKS_AT_ONCE]
            remotes = self.group.remotes.with_hardware(hardware[new], sites[new])
            baud = self.candidates.bauds[size[new]]
            found = link_outage_pct(self.group, remotes, baud, self.split.control_db)
            self._outages_pct[hardware[new], size[new], sites[new]] = found
        return np.round(self._outages_pct[hardware, size, sites].astype(float), 8)

    def most_available(self, sites: Array) -> Array:
        """For sites with no offer: the choices that work and have the least outage."""
        carries_peak = self.candidates.carries_peak[..., sites]
        if len(sites) > _MOST_SITES_ON_EVERY_SIZE:
            # A wider carrier is never more available, so only ties are lost.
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

    def problem(self, most_outbound_baud: float) -> tuple[Problem, Array, Array]:
        """The choice as it stands, the positions of its sites, and which of all have an offer."""
        has_offer = np.asarray(self.meets_commitment[:, self.sizes].any(axis=(0, 1)))
        allowed = self.allowed(has_offer)
        served = np.flatnonzero(allowed.any(axis=(0, 1)))
        candidates = self.reserved(has_offer).take(served)
        problem = Problem(candidates, allowed[..., served], self.group.rules, most_outbound_baud)
        return problem, served, has_offer

    def finish(
        self,
        most_outbound_baud: float = np.inf,
        to_beat: Rank = WORST_RANK,
        thoroughly: bool = True,
    ) -> ClassPlan:
        """The plan. Its cost is infinite if no outbound is narrow enough."""
        remotes = self.group.remotes
        while True:
            problem, served, has_offer = self.problem(most_outbound_baud)
            # Another plan's cost is a limit only if that plan is level with this one in all else.
            is_level = (~has_offer).sum() == to_beat.not_ok and self.group.rules.price_per_hz
            cost_to_beat = to_beat.cost if is_level else np.inf
            picks = Picks(served, served)
            if len(served):
                picks = choice.choose(problem, self.prices, cost_to_beat, thoroughly)
            outage_pct = self.outages_pct(picks.hardware, picks.size, served)
            misses = has_offer[served] & (outage_pct > remotes.allowance_pct[served])
            if not misses.any():
                return self.plan_of(problem, picks, served, has_offer[served])
            self._drop_those_that_miss(served[misses])

    def plan_of(self, problem: Problem, picks: Picks, served: Array, has_offer: Array) -> ClassPlan:
        remotes = self.group.remotes
        plan = ClassPlan(
            group=self.group,
            members=np.arange(remotes.size),
            split=self.split,
            rank=WORST_RANK,
            served=served,
            hardware=picks.hardware,
            baud=self.candidates.bauds[picks.size],
            has_offer=has_offer,
            outage_pct=self.outages_pct(picks.hardware, picks.size, served),
        )
        ranks = hardware_ranks(remotes, self.candidates, self.group.rules)[picks.hardware, served]
        rank = Rank(
            not_ok=remotes.size - int(plan.is_ok.sum()),
            hardware=round(float(ranks.sum()), 6),
            cost=problem.cost(picks) if len(served) else 0,
        )
        return replace(plan, rank=rank)

    def _drop_those_that_miss(self, sites: Array) -> None:
        """Try every offer of these sites, so that none of them can miss again."""
        hardware, size, position = np.nonzero(self.meets_commitment[..., sites])
        outage_pct = self.outages_pct(hardware, size, sites[position])
        meets = outage_pct <= self.group.remotes.allowance_pct[sites[position]]
        self.meets_commitment[hardware, size, sites[position]] = meets
