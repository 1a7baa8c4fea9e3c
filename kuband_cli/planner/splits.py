"""The search for the split of the allowance with which one class's plan ranks highest."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import from_db
from kuband_cli.planner.finishing import Finisher
from kuband_cli.planner.group_plan import ClassPlan
from kuband_cli.planner.lower_bounds import WORST_RANK, LowerBound, Rank, lower_bound_of
from kuband_cli.planner.model import Group, OutageSplit, split_for
from kuband_cli.planner.pools import whole_kilobaud_within
from kuband_cli.planner.progress import Progress, part_of, unwatched

SHARE_STEP = 0.025  # the hub's share is a whole number of these
_FIRST_STEPS = (8, 2, 4, 14, 20, 28, 34)  # from 0.05 to 0.85
_EVERY_STEP = range(2, 35)
_MOST_SITES_IN_A_SMALL_GROUP = 30
_APART = 3.5  # steps
_USUAL_TRIALS = 12
_WORTH_TRYING = 0.996  # another split must be able to cost less than this share of the best
MOST_SEARCHED = 5  # splits, in each of which whole carriers are searched for
EVERY_SPLIT = len(_EVERY_STEP)


class Limits(NamedTuple):
    """What the hub's amplifier allows."""

    control_db: float = np.inf
    output_w: float = np.inf  # with one carrier, after its back-off
    multicarrier_output_w: float = np.inf

    def most_outbound_baud(self, group: Group, split: OutageSplit) -> float:
        w_per_baud = float(from_db(group.hub.balanced_dbw + split.control_db))
        widest_baud = group.rules.widest_outbound_baud
        as_several = self.multicarrier_output_w / w_per_baud
        if as_several > widest_baud:
            return whole_kilobaud_within(as_several)
        return whole_kilobaud_within(min(self.output_w / w_per_baud, widest_baud))


UNLIMITED = Limits()


def _refined(rank_at: Callable[[int], Rank], steps: Sequence[int], is_small: bool) -> None:
    """Try a coarse grid of shares, and then halve the gaps beside the best until none is left.

    The cost often falls up to a cliff at which sites are lost, so the best is at no smooth minimum.
    """
    ranks = {step: rank_at(step) for step in steps}
    while True:
        best = min(ranks, key=ranks.__getitem__)
        below = max((step for step in ranks if step < best), default=best)
        above = min((step for step in ranks if step > best), default=best)
        middles = [x for x in ((best + above) // 2, (best + below + 1) // 2) if x not in ranks]
        if not middles and is_small and ranks[best].not_ok:
            # A site may meet its target only in a narrow window of shares.
            middles = [step for step in _EVERY_STEP[::2] if step not in ranks]
        if not middles:
            return
        ranks |= {step: rank_at(step) for step in middles}


class SplitSearch:
    """One class's splits. Their bounds are kept, since each of the hub's amplifiers asks again."""

    def __init__(self, group: Group, most_searched: int = MOST_SEARCHED) -> None:
        self.group = group
        self.most_searched = most_searched
        self._bounds: dict[OutageSplit, LowerBound] = {}

    def bound(self, split: OutageSplit, on_progress: Progress = unwatched) -> LowerBound:
        if split not in self._bounds:
            last = next(reversed(self._bounds.values()), None)
            guess = last.prices if last else None
            self._bounds[split] = lower_bound_of(self.group, split, on_progress, guess)
        return self._bounds[split]

    def least_cost(self, not_ok: int) -> float:
        """No split that was tried, and that serves as many sites, can cost less."""
        ranks = [bound.best_rank for bound in self._bounds.values()]
        return min((rank.cost for rank in ranks if rank.not_ok <= not_ok), default=0.0)

    def best(
        self,
        allowance_pct: float,
        limits: Limits = UNLIMITED,
        to_beat: Rank = WORST_RANK,
        on_progress: Progress = unwatched,
    ) -> ClassPlan | None:
        """The best plan among the splits of this allowance; None if none beats `to_beat`."""
        trials = _Trials(self, limits, to_beat, on_progress)
        _refined(
            lambda step: trials.rank_of(split_for(self.group, step * SHARE_STEP, allowance_pct)),
            _EVERY_STEP if self.most_searched == EVERY_SPLIT else _FIRST_STEPS,
            is_small=self.group.remotes.size <= _MOST_SITES_IN_A_SMALL_GROUP,
        )
        return trials.best_plan()


class _Trials:
    """The splits that one search has tried."""

    def __init__(
        self, search: SplitSearch, limits: Limits, to_beat: Rank, on_progress: Progress
    ) -> None:
        self.search = search
        self.group = search.group
        self.limits = limits
        self.to_beat = to_beat
        self.on_progress = on_progress
        self.best: ClassPlan | None = None
        self.unfinished: list[LowerBound] = []
        self.quick: list[tuple[LowerBound, ClassPlan]] = []
        self.count = 0

    def _could_win(self, bound: LowerBound) -> bool:
        return bound.best_rank < self.to_beat.times(_WORTH_TRYING)

    def _finish(self, bound: LowerBound, thoroughly: bool) -> ClassPlan:
        most_baud = self.limits.most_outbound_baud(self.group, bound.split)
        plan = Finisher(self.group, bound).finish(most_baud, self.to_beat, thoroughly)
        if np.isfinite(plan.rank.cost) and plan.rank < self.to_beat:
            self.best = plan
            self.to_beat = plan.rank
        return plan

    def rank_of(self, split: OutageSplit) -> Rank:
        """About the best rank at this share, with as much power control as suits the amplifier."""
        remotes = self.group.remotes
        shut_out = int((remotes.is_committed & (split.site_pct(remotes) == 0)).sum())
        if shut_out > self.to_beat.not_ok:
            return WORST_RANK._replace(not_ok=shut_out)
        done = min(self.count / _USUAL_TRIALS, 1) * 0.85
        self.count += 1
        progress = part_of(self.on_progress, done, min(self.count / _USUAL_TRIALS, 1) * 0.85)
        bound = self.search.bound(split.capped(self.limits.control_db), progress)
        if bound.candidates is None and not np.isfinite(self.limits.output_w):
            # A large group's bound is nearly its cost, so only the best need be finished.
            self.unfinished.append(bound)
            return bound.best_rank
        return self._with_less_control(bound)

    def _with_less_control(self, bound: LowerBound) -> Rank:
        """Less power control lets the amplifier send a wider outbound, but needs one too."""
        split = bound.split
        least_baud = max(bound.least_outbound_baud, self.group.rules.least_outbound_baud)
        found = WORST_RANK
        while self._could_win(bound):
            most_baud = self.limits.most_outbound_baud(self.group, split)
            if most_baud >= least_baud:
                bound = self.search.bound(split)
                if not self._could_win(bound):
                    break
                plan = self._finish(bound, thoroughly=False)
                if np.isfinite(plan.rank.cost):
                    self.quick.append((bound, plan))
                    found = min(found, _between(bound, plan.rank))
            if split.control_db == 0 or not np.isfinite(most_baud):
                return found
            split = split.capped(split.control_db - 1)
        return bound.best_rank if found is WORST_RANK else found

    def best_plan(self) -> ClassPlan | None:
        for bound in sorted(self.unfinished, key=lambda bound: bound.best_rank):
            if self._could_win(bound):
                self._finish(bound, thoroughly=True)
        self.quick.sort(key=lambda tried: _between(tried[0], tried[1].rank))
        waiting = [bound for bound, _ in self.quick]
        searched: list[LowerBound] = []
        while len(searched) < self.search.most_searched:
            waiting = [bound for bound in waiting if self._could_win(bound)]
            if not waiting:
                break
            searched.append(waiting.pop(_next_to_search(waiting, searched)))
            self._finish(searched[-1], thoroughly=True)
        self.on_progress(1)
        return self.best


def _next_to_search(waiting: Sequence[LowerBound], searched: Sequence[LowerBound]) -> int:
    """The position of the likeliest; but every second time, of one that is unlike those so far.

    Where the cost is flat the likeliest are neighbours, and all of them may need a carrier that
    another share saves.
    """
    if len(searched) % 2 == 0:
        return 0
    shares = np.array([bound.split.hub_share for bound in searched])
    is_apart = [np.abs(shares - x.split.hub_share).min() > _APART * SHARE_STEP for x in waiting]
    return int(np.argmax(is_apart))


def _between(bound: LowerBound, quick: Rank) -> Rank:
    """A guess at what a search would find: the quick plan's cost jumps with each whole carrier."""
    if not bound.is_close:
        return quick
    return quick._replace(cost=(bound.best_rank.cost + quick.cost) / 2)
