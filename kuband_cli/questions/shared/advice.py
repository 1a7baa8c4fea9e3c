"""When the answer is no: try the likely changes, and name the first that makes it yes."""

import shlex
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import TypeAlias

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.output.labels import position_name
from kuband_cli.output.table import Table
from kuband_cli.output.view import Subject
from kuband_cli.scenario import contract
from kuband_cli.scenario.scenario import Axis

Change: TypeAlias = Mapping[str, str]  # options, by flag
Judge: TypeAlias = Callable[[Table], Array]  # where the rows say yes, in the table's shape

MOST_SITES = 200  # each change is a whole run
NOTHING_WORKS = "None of the usual changes of mode, dish or target makes it work."
_TARGETS_PCT = (99.95, 99.9, 99.7, 99.5, 99, 98, 95)
_DISHES_M = (1.2, 1.8, 2.4, 3.8, 4.5, 9)
_ROBUST_MODES = ("QPSK 3/4", "QPSK 1/2", "QPSK 1/4")


def lower_targets(subject: Subject, most: int = len(_TARGETS_PCT)) -> Sequence[Change]:
    """The usual targets under the one that was asked for, from the highest down."""
    target = contract.target_of(subject.scenario)
    asked_pct = np.max(target.level_pct)
    return [{target.flag: f"{x:g}"} for x in _TARGETS_PCT if x < asked_pct - 1e-9][:most]


def larger_dishes(flag: str, dish_m: float) -> Sequence[Change]:
    return [{flag: f"{size:g}"} for size in _DISHES_M if size > dish_m][:2]


def for_one_hop(subject: Subject) -> Iterator[Change]:
    """A coded mode, a lower target, or both."""
    modes = [{"--modcod": name} for name in _ROBUST_MODES]
    yield from modes
    yield from lower_targets(subject)
    yield from ({**modes[-1], **lower} for lower in lower_targets(subject))


def meets_target(table: Table) -> Array:
    return table.full("meets_target") == "yes"


def yes_by_polarisation(table: Table, judge: Judge) -> Array:
    """For each polarisation, whether all of its rows say yes."""
    others = tuple(axis for axis in Axis if axis != Axis.POLARISATION)
    return np.asarray(judge(table).all(axis=others))


def as_typed(change: Change) -> str:
    """To be pasted, so no line break may split an option from its value."""
    return " ".join(shlex.join(option).replace(" ", "\xa0") for option in change.items())


def if_no(subject: Subject, judge: Judge, changes: Iterable[Change]) -> list[str]:
    """A sentence with a change that works, if the answer is no in every polarisation."""
    table = subject.table
    if (
        yes_by_polarisation(table, judge).any()
        or not subject.retry
        or table.site_count > MOST_SITES
    ):
        return []
    for change in changes:
        other = subject.retry(change)
        if other is None or not (works := yes_by_polarisation(other, judge)).any():
            continue
        if not works.all():
            name = position_name(other, Axis.POLARISATION, int(works.argmax()))
            change = {**change, "--pol": name.removesuffix(" deg")}
        given = {subject.scenario.settings.flag(key) for key in subject.scenario.settings.options}
        if "--exceedance" in given:
            given.add("--availability")
        opening = "In place of yours, it" if given & change.keys() else "It"
        return [f"{opening} works with: {as_typed(change)}"]
    return [NOTHING_WORKS]
