"""Which new sites a lease has room for beside those in service, where it cannot hold them all.

Whether a set of sites fits is judged in a way that more lease can only make easier. So more lease
never serves fewer sites.
"""

from itertools import combinations

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.planner.candidates import all_candidates
from kuband_cli.planner.classes import GroupSearch
from kuband_cli.planner.frugal import frugal, frugal_plan, of_the_group, only_for
from kuband_cli.planner.group_plan import GroupPlan
from kuband_cli.planner.lower_bounds import Rank
from kuband_cli.planner.splits import EVERY_SPLIT, MOST_SEARCHED, UNLIMITED

FEW_SITES = 60  # for these, whole carriers matter, and each trial is a plan of its own
_MOST_SITES_IN_EVERY_CHOICE = 5
_JUST_OVER = 1.01  # times the lease: a search passes over what would save less than this


def _lease_taken(plan: GroupPlan, control_db: float) -> Array:
    """About what each of the group's sites takes, in baud; infinite where it is not ok."""
    group = plan.group
    search = GroupSearch(frugal(group), most_searched=1)
    plans = [plan]
    if len(search.allowances_pct) > 1:
        # On shared carriers a strict site's cost is spread over all, so each class goes alone.
        members = (search.of_classes(n, n + 1)[0] for n in range(len(search.allowances_pct)))
        plans = [frugal_plan(group, sites, control_db) for sites in members]
    taken = np.zeros(group.remotes.size)
    for own in plans:
        for demands in own.demands():
            binding = max(demands.summed, key=np.sum)
            # Of sites in the same modes, the wetter needs the dearer hardware.
            taken[own.served] += binding + 1e-3 * demands.own_rain
        taken[own.served] += 1e-3 * own.outage_pct
    is_ok = np.isin(np.arange(len(taken)), plan.served[plan.is_ok])
    return np.where(is_ok, taken, np.inf)


class _Floor:
    """What fair weather alone asks of the lease. It rules out a set of sites without a search."""

    def __init__(self, everyone: GroupPlan) -> None:
        self.rules = everyone.group.rules
        split = everyone.classes[0].split._replace(control_db=everyone.group.hub.upc_db)
        offers = all_candidates(frugal(everyone.group), split, self.rules.return_bauds)
        self.outbound = offers.outbound.each(lambda x: x.min(axis=0))
        self.return_baud = offers.returning.ordinary.min(axis=(0, 1))
        self.narrowest_baud = offers.bauds[offers.carries_peak.any(axis=0).argmax(axis=0)]

    def lease_hz(self, sites: Array) -> float:
        outbound_baud = max(
            self.outbound.ordinary[sites].sum(),
            self.outbound.peak[sites].max(),
            self.rules.least_outbound_baud,
        )
        return_baud = max(self.return_baud[sites].sum(), self.narrowest_baud[sites].max())
        return float(outbound_baud + return_baud) * self.rules.spacing * (1 - 1e-6)


class Admission:
    """`everyone` is the frugal plan of the whole group."""

    def __init__(self, everyone: GroupPlan, control_db: float) -> None:
        self.everyone = everyone
        self.group = everyone.group
        self.control_db = control_db
        served = np.sort(everyone.served)
        is_built = self.group.remotes.in_service[served]
        self.in_service = served[is_built]
        self.new = served[~is_built]

    def _sites_with(self, new: Array) -> Array:
        return np.sort(np.r_[self.in_service, new]).astype(int)

    def _will_do(self, plan: GroupPlan) -> bool:
        """A new site that misses its target would only take the room of one that does not."""
        return plan.fits_lease and bool(np.isin(plan.served[~plan.is_ok], self.in_service).all())

    def _that_fits(
        self, new: Array, floor: _Floor | None, in_every_split: bool
    ) -> GroupPlan | None:
        """With the hardware that they have in everyone's plan; else, if they are few, anew."""
        sites = self._sites_with(new)
        plan = only_for(self.everyone, sites)
        if self._will_do(plan):
            return plan
        limit_hz = self.group.rules.lease_limit_hz
        if floor is None or len(sites) > FEW_SITES or floor.lease_hz(sites) > limit_hz:
            return None
        part = frugal(self.group.take(sites))
        search = GroupSearch(part, EVERY_SPLIT if in_every_split else MOST_SEARCHED)
        may_miss = int(np.isin(plan.served[~plan.is_ok], self.in_service).sum())
        to_beat = Rank(may_miss, 0.0, limit_hz * _JUST_OVER)
        found = search.together(UNLIMITED._replace(control_db=self.control_db), to_beat)
        found = found and of_the_group(found, self.group, sites)
        return found if found and self._will_do(found) else None

    def _of_every_choice(self, floor: _Floor | None) -> list[GroupPlan]:
        for count in range(len(self.new), 0, -1):
            choices = map(np.array, combinations(self.new, count))
            plans = (self._that_fits(new, floor, in_every_split=True) for new in choices)
            if fitting := list(filter(None, plans)):
                return fitting
        return []

    def _by_halving(self, floor: _Floor | None) -> list[GroupPlan]:
        """Those that take the most lease are left out first."""
        taken = _lease_taken(self.everyone, self.control_db)[self.new]
        waiting = self.new[np.argsort(taken, kind="stable")[: np.isfinite(taken).sum()]]
        best = []
        fits = 0
        too_many = len(waiting) + 1
        while too_many - fits > 1:
            count = (fits + too_many) // 2
            if plan := self._that_fits(waiting[:count], floor, in_every_split=False):
                best = [plan]
                fits = count
            else:
                too_many = count
        return best

    def _only_in_service(self) -> GroupPlan:
        plan = only_for(self.everyone, self.in_service)
        if not (len(self.in_service) and len(self.new)):
            return plan
        again = frugal_plan(self.group, self.in_service, self.control_db)
        return min(again, plan, key=lambda x: (x.rank.not_ok, x.carriers.lease_hz))

    def fullest(self) -> list[GroupPlan]:
        """The plans that fit the most; else that of the sites in service, which may not fit."""
        floor = _Floor(self.everyone) if len(self.in_service) < FEW_SITES else None
        is_small = len(self.new) <= _MOST_SITES_IN_EVERY_CHOICE
        found = self._of_every_choice(floor) if is_small else self._by_halving(floor)
        return found or [self._only_in_service()]
