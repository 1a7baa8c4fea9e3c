"""Narrow a plan's pools for as long as the simulation shows that every promise is kept.

The weather is drawn once. Each moment in which a narrower pool would leave a site short is noted,
with the capacity that would serve it, and every trial is then a count over those notes.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.planner import simulation
from kuband_cli.planner.group_plan import GroupPlan
from kuband_cli.planner.pools import Cause
from kuband_cli.planner.progress import Progress, unwatched
from kuband_cli.planner.simulation import ROUNDING, Pools

_STANDARD_ERRORS = 3
_FEWEST_SORTED = 1_000_000  # notes, before those that cannot matter are thrown away
_KEPT = [Cause.ORDINARY, Cause.PEAK, Cause.LEAST_SIZE]  # no simulation speaks for these


class _Shortfalls(NamedTuple):
    """Moments in which a site needs more than the narrowest pool that is allowed."""

    moment: Array
    site: Array
    baud: Array  # the capacity that would serve it

    def take(self, notes: Array) -> "_Shortfalls":
        return _Shortfalls._make(values[notes] for values in self)

    def least_baud(self, spare: Array, pools: Pools) -> Array:
        """Each pool's least capacity, if each site may be short in `spare` of these moments.

        The notes are sorted by site, and then by falling capacity.
        """
        counts = np.bincount(self.site, minlength=len(spare))
        sites = np.flatnonzero((counts > spare) & (spare >= 0))
        first_too_many = (counts.cumsum() - counts + spare)[sites]
        found = pools.capacity_baud.copy()
        np.maximum.at(found, pools.pool[sites], self.baud[first_too_many])
        found[pools.pool[spare < 0]] = np.inf
        return found


class _Direction:
    """The shortfalls of one direction, as they are gathered."""

    def __init__(self, pools: Pools, floor_baud: Array, allowed: Array) -> None:
        self.full_baud = pools.capacity_baud
        self.pools = pools._replace(capacity_baud=floor_baud)
        self.allowed = allowed
        self._parts = [_Shortfalls(np.empty(0, int), np.empty(0, int), np.empty(0))]
        self._sort_at = _FEWEST_SORTED

    def note(self, need_baud: Array, order: Array, first_moment: int, counts: Array) -> None:
        """`counts` says, by moment and site, whose shortfall is to be noted."""
        for moment, site, baud in simulation.overflows(self.pools, need_baud, order):
            self._parts.append(
                _Shortfalls(moment + first_moment, site, baud).take(counts[moment, site])
            )
        if sum(len(part.site) for part in self._parts) > self._sort_at:
            self._sort_at = 2 * len(self.sorted().site) + _FEWEST_SORTED

    def sorted(self) -> _Shortfalls:
        """The notes so far. They raise the floor, under which no note matters any more."""
        notes = _Shortfalls._make(map(np.concatenate, zip(*self._parts, strict=True)))
        notes = notes.take(np.lexsort([-notes.baud, notes.site]))
        floor_baud = np.minimum(notes.least_baud(self.allowed, self.pools), self.full_baud)
        self.pools = self.pools._replace(capacity_baud=floor_baud)
        self._parts = [notes.take(notes.baud > floor_baud[self.pools.pool[notes.site]] * ROUNDING)]
        return self._parts[0]

    def short_cells(self, capacity_baud: Array) -> Array:
        """One number for each moment and site that these capacities leave short."""
        notes = self.sorted()
        notes = notes.take(notes.baud > capacity_baud[self.pools.pool[notes.site]] * ROUNDING)
        return notes.moment * len(self.allowed) + notes.site


def _allowed_moments(allowance_pct: Array, moments: int) -> Array:
    """How often each site may be short; under 0 where the moments are too few to tell."""
    error_pct = simulation.sampling_error_pct(allowance_pct, moments)
    return np.floor((allowance_pct - _STANDARD_ERRORS * error_pct) / 100 * moments).astype(int)


def _narrowest(
    outbound: _Direction, returning: _Direction, spare: Array, carrier_baud: Array
) -> tuple[Array, Array]:
    """The capacities of both directions' pools. The two share each site's `spare` moments."""
    out_notes = outbound.sorted()
    return_notes = returning.sorted()
    out_cells, return_cells = (x.moment * len(spare) + x.site for x in (out_notes, return_notes))
    _, in_out, in_return = np.intersect1d(out_cells, return_cells, True, return_indices=True)
    return_pool = returning.pools.pool[return_notes.site]

    def outbound_for(return_baud: Array) -> Array:
        is_short = return_notes.baud > return_baud[return_pool] * ROUNDING
        left = spare - np.bincount(return_notes.site[is_short], minlength=len(spare))
        is_new = np.ones(len(out_cells), bool)
        is_new[in_out[is_short[in_return]]] = False  # short both ways is one moment
        found = out_notes.take(is_new).least_baud(left, outbound.pools)
        # A pool may stay as the rules made it only if its sites' returns do too.
        is_narrowed = return_baud < returning.full_baud
        if (found > outbound.full_baud)[
            outbound.pools.pool[is_narrowed[returning.pools.pool]]
        ].any():
            return np.full_like(found, np.inf)
        return np.minimum(found, outbound.full_baud)

    return_baud = returning.full_baud
    outbound_baud = outbound_for(return_baud)
    for pool in np.argsort(-carrier_baud, kind="stable"):
        step = max(1, round(return_baud[pool] / carrier_baud[pool]) // 2)
        while step:
            trial = return_baud.copy()
            trial[pool] -= step * carrier_baud[pool]
            if trial[pool] * ROUNDING >= returning.pools.capacity_baud[pool]:
                found = outbound_for(trial)
                if found.sum() + trial.sum() < outbound_baud.sum() + return_baud.sum():
                    return_baud = trial
                    outbound_baud = found
                    continue
            step //= 2
    return outbound_baud, return_baud


def _with_capacity(needs: Array, full_baud: Array, capacity_baud: Array) -> Array:
    """A narrowed pool's needs: those that are kept, and the simulated one in place of the rest."""
    is_narrowed = capacity_baud < full_baud
    is_kept = np.isin(np.arange(len(needs)), _KEPT)[:, None] | ~is_narrowed
    return np.vstack([needs * is_kept, capacity_baud * is_narrowed])


def tightened(
    plan: GroupPlan, moments: int, rng: np.random.Generator, on_progress: Progress = unwatched
) -> GroupPlan:
    """The plan with the same hardware, and no more lease than these moments show it to need."""
    built = plan.built()
    is_promised = built.is_ok & built.remotes.is_committed
    if not built.remotes.is_committed.any():
        return plan
    carriers = plan.carriers
    allowed = np.where(is_promised, _allowed_moments(built.remotes.allowance_pct, moments), moments)
    outbound = _Direction(built.outbound, carriers.outbound_needs[_KEPT].max(axis=0), allowed)
    returning = _Direction(built.returning, carriers.return_needs[_KEPT].max(axis=0), allowed)

    lost = np.zeros(len(allowed), int)  # moments that no capacity would mend
    done = 0
    for block in simulation.draw(built, moments, rng, on_progress):
        too_wide_out = block.outbound_baud > built.outbound.carrier_baud * ROUNDING
        too_wide_back = block.return_baud > built.returning.carrier_baud * ROUNDING
        is_lost = block.is_down | too_wide_out | too_wide_back
        lost += is_lost.sum(axis=0)
        counts = is_promised & ~is_lost
        outbound.note(np.where(too_wide_out, 0, block.outbound_baud), block.order, done, counts)
        returning.note(np.where(too_wide_back, 0, block.return_baud), block.order, done, counts)
        done += len(is_lost)

    spare = allowed - lost
    outbound_baud, return_baud = _narrowest(outbound, returning, spare, carriers.return_bauds)
    narrowed = carriers._replace(
        outbound_needs=_with_capacity(carriers.outbound_needs, outbound.full_baud, outbound_baud),
        return_needs=_with_capacity(carriers.return_needs, returning.full_baud, return_baud),
    )
    cells = [outbound.short_cells(outbound_baud), returning.short_cells(return_baud)]
    short = lost + np.bincount(np.unique(np.concatenate(cells)) % len(lost), minlength=len(lost))
    short_pct = np.where(is_promised, 100 * short / moments, np.nan)
    return replace(plan, tightened=narrowed, tightened_short_pct=short_pct)
