"""Where targets differ by site, one site's must not ruin the rest.

The sites are put into classes by their allowance. The hub's share may be taken from any class's
allowance, and the strictest classes may be given carriers of their own.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from itertools import combinations

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.planner.finishing import Finisher
from kuband_cli.planner.group_plan import ClassPlan, GroupPlan
from kuband_cli.planner.lower_bounds import WORST_RANK, Rank, lower_bound_of
from kuband_cli.planner.model import Group, OutageSplit
from kuband_cli.planner.progress import Progress, part_of, unwatched
from kuband_cli.planner.splits import MOST_SEARCHED, UNLIMITED, Limits, SplitSearch

_MOST_CLASSES = 4
_WIDEST_CLASS = 3  # where allowances are many: the largest in a class, over the least
_MOST_SIZE_SETS = 4


def class_allowances_pct(allowance_pct: Array) -> list[float]:
    """The least allowance of each class, from the strictest up."""
    distinct = np.unique(allowance_pct)
    if len(distinct) <= _MOST_CLASSES:
        return list(distinct)
    width = max(_WIDEST_CLASS, (distinct[-1] / distinct[0]) ** (1 / _MOST_CLASSES))
    found = [distinct[0]]
    while distinct[-1] > found[-1] * width:
        found.append(distinct[distinct > found[-1] * width][0])
    return found


def plan_at(group: Group, split: OutageSplit, thoroughly: bool = True) -> ClassPlan:
    """The plan of one class with one split."""
    return Finisher(group, lower_bound_of(group, split)).finish(thoroughly=thoroughly)


def planned_alike(
    plan: GroupPlan, change: Callable[[Group], Group], thoroughly: bool = True
) -> GroupPlan:
    """The plan of a changed group, in the same classes and with the same splits."""
    classes = [
        replace(plan_at(change(own.group), own.split, thoroughly), members=own.members)
        for own in plan.classes
    ]
    return GroupPlan(change(plan.group), classes)


def on_sizes(group: Group, bauds: Array) -> Group:
    """The group with only these sizes of return carrier on offer."""
    return replace(group, rules=group.rules._replace(return_bauds=np.unique(bauds)))


def _within_the_sizes(plan: GroupPlan) -> GroupPlan:
    """Classes that were planned apart may have more sizes between them than a group may use."""
    most = plan.group.rules.most_sizes
    sizes, users = np.unique(plan.baud, return_counts=True)
    if len(sizes) <= most:
        return plan

    def replanned(own: ClassPlan, bauds: Array) -> ClassPlan:
        if np.isin(own.baud, bauds).all():
            return own
        found = plan_at(on_sizes(own.group, bauds), own.split)
        return replace(found, group=own.group, members=own.members)

    sets = sorted(map(list, combinations(range(len(sizes)), most)), key=lambda x: -users[x].sum())
    plans = [
        replace(plan, classes=[replanned(own, sizes[kept]) for own in plan.classes])
        for kept in sets[:_MOST_SIZE_SETS]
    ]
    return min(plans, key=lambda found: found.rank)


class GroupSearch:
    """The ways to plan one group."""

    def __init__(self, group: Group, most_searched: int = MOST_SEARCHED) -> None:
        self.group = group
        self.most_searched = most_searched
        self._searches: dict[tuple[int, int], tuple[Array, SplitSearch]] = {}

    @cached_property
    def allowances_pct(self) -> list[float]:
        return class_allowances_pct(self.group.remotes.allowance_pct)

    def of_classes(self, first: int, end: int) -> tuple[Array, SplitSearch]:
        """The positions of the sites in a run of classes, and the search for them as one."""
        if (first, end) not in self._searches:
            own = np.searchsorted(self.allowances_pct, self.group.remotes.allowance_pct, "right")
            members = np.flatnonzero((first < own) & (own <= end))
            search = SplitSearch(self.group.take(members), self.most_searched)
            self._searches[first, end] = members, search
        return self._searches[first, end]

    def _as_one(
        self, first: int, end: int, limits: Limits, to_beat: Rank, on_progress: Progress
    ) -> ClassPlan | None:
        """A run of classes on the same carriers, with the split of any one's allowance."""
        members, search = self.of_classes(first, end)
        best = None
        for number, allowance_pct in enumerate(self.allowances_pct[first:end]):
            progress = part_of(on_progress, number / (end - first), (number + 1) / (end - first))
            best = (
                search.best(allowance_pct, limits, best.rank if best else to_beat, progress) or best
            )
        return replace(best, members=members) if best else None

    def together(
        self, limits: Limits, to_beat: Rank = WORST_RANK, on_progress: Progress = unwatched
    ) -> GroupPlan | None:
        """The best plan in which all sites share carriers; None if none beats `to_beat`."""
        found = self._as_one(0, len(self.allowances_pct), limits, to_beat, on_progress)
        return GroupPlan(self.group, [found]) if found else None

    def best(self, control_db: float = np.inf, on_progress: Progress = unwatched) -> GroupPlan:
        """The best plan for an amplifier of any size, with at most this much power control."""
        limits = UNLIMITED._replace(control_db=control_db)
        count = len(self.allowances_pct)

        def as_one(first: int, end: int, on_progress: Progress = unwatched) -> ClassPlan:
            found = self._as_one(first, end, limits, WORST_RANK, on_progress)
            assert found is not None, "an outbound with no limit is always narrow enough"
            return found

        plans = []
        apart: list[ClassPlan] = []
        for first in range(count):
            progress = part_of(on_progress, first / count, (first + 1) / count)
            plans.append(GroupPlan(self.group, [*apart, as_one(first, count, progress)]))
            if first + 1 < count:
                apart.append(as_one(first, first + 1))
        best = plans[0]
        for plan in sorted(plans[1:], key=lambda plan: plan.rank):
            if plan.rank < best.rank:
                best = min(best, _within_the_sizes(plan), key=lambda plan: plan.rank)
        return best
