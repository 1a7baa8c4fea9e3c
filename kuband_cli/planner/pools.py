"""From the sites' demands to carriers of real sizes, and those into transponders."""

import heapq
import math
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.planner.candidates import Demands
from kuband_cli.planner.model import Rules

KILOBAUD = 1000  # a modem's symbol rate is set in these
_ROUNDING = 1e-6


class Cause(IntEnum):
    """The demand that sets a pool's size."""

    ORDINARY = 0
    SPELL = 1
    HUB_RAIN = 2
    OWN_RAIN = 3
    PEAK = 4
    LEAST_SIZE = 5
    SIMULATED = 6  # only in a tightened plan


def needs_baud(demands: Demands, pool: Array, count: int, least_baud: float = 0) -> Array:
    """What each of `count` pools must hold, by `Cause` and pool. `pool` is each site's."""

    def largest(values: Array) -> Array:
        found = np.zeros(count)
        np.maximum.at(found, pool, values.astype(float))
        return found

    needs = [np.bincount(pool, values, count).astype(float) for values in demands.summed]
    needs[Cause.OWN_RAIN] += largest(demands.own_rain)
    return np.array([*needs, largest(demands.peak), least_baud * (needs[Cause.ORDINARY] > 0)])


def whole_kilobaud_within(baud: float) -> float:
    """The highest symbol rate up to this one that a modem can be set to."""
    return float(np.floor(baud / KILOBAUD * (1 + _ROUNDING**2)) * KILOBAUD)


def whole_carriers(needs: Array, bauds: Array) -> Array:
    """How many return carriers of each size hold these needs."""
    return np.ceil(needs.max(axis=0) / bauds - _ROUNDING).astype(int)


def _dealt(demand_baud: Array, count: int) -> Array:
    """Each site's carrier, when they are dealt by falling demand to the emptiest."""
    carrier = np.zeros(len(demand_baud), int)
    loads = [(0.0, i) for i in range(count)]
    order = np.argsort(-demand_baud, kind="stable")
    for site, baud in zip(order.tolist(), demand_baud[order].tolist(), strict=True):
        load, emptiest = loads[0]
        carrier[site] = emptiest
        heapq.heapreplace(loads, (load + baud, emptiest))
    return carrier


def split_outbound(demands: Demands, rules: Rules) -> Array:
    """Each site's outbound carrier, among the fewest that are no wider than is allowed."""
    sites = len(demands.peak)
    widest_baud = rules.widest_outbound_baud * (1 + 2 * _ROUNDING)
    carrier = np.zeros(sites, int)
    count = 1
    needs = needs_baud(demands, carrier, count)
    dealt_by = demands.summed[needs[: len(demands.summed), 0].argmax()]
    while needs.max() > widest_baud and count < sites:
        count = min(
            sites,
            max(count + 1, math.ceil(needs.max(axis=0).sum() / widest_baud), int(count * 1.002)),
        )
        carrier = _dealt(dealt_by, count) if count < sites else np.arange(sites)
        needs = needs_baud(demands, carrier, count)
    return np.unique(carrier, return_inverse=True)[1]


class Carriers(NamedTuple):
    """A group's carriers: one pool for each outbound carrier, and one for each return size.

    Each class of service has pools of its own.
    """

    outbound_of: Array  # each site's outbound carrier
    outbound_needs: Array  # by `Cause` and carrier
    return_of: Array  # each site's position in `return_bauds`
    return_needs: Array
    return_bauds: Array
    spacing: float

    @classmethod
    def sized(
        cls, outbound: Demands, returning: Demands, baud: Array, service_class: Array, rules: Rules
    ) -> "Carriers":
        """The carriers for sites with these demands, whose return carriers are of `baud`."""
        outbound_of = np.zeros(len(baud), int)
        count = 0
        for own in np.unique(service_class):
            sites = np.flatnonzero(service_class == own)
            demands = Demands._make(values[sites] for values in outbound)
            outbound_of[sites] = count + split_outbound(demands, rules)
            count = outbound_of.max() + 1
        sizes, size_of = np.unique(baud, return_inverse=True)
        pools, return_of = np.unique(service_class * len(sizes) + size_of, return_inverse=True)
        return cls(
            outbound_of=outbound_of,
            outbound_needs=needs_baud(outbound, outbound_of, count, rules.least_outbound_baud),
            return_of=return_of,
            return_needs=needs_baud(returning, return_of, len(pools)),
            return_bauds=sizes[pools % max(len(sizes), 1)],
            spacing=rules.spacing,
        )

    @property
    def outbound_bauds(self) -> Array:
        needs_kbaud = self.outbound_needs.max(axis=0) / KILOBAUD
        return np.ceil(needs_kbaud * (1 - 3 * _ROUNDING)) * KILOBAUD

    @property
    def return_counts(self) -> Array:
        return whole_carriers(self.return_needs, self.return_bauds)

    @property
    def return_pools_baud(self) -> Array:
        return self.return_counts * self.return_bauds

    @property
    def outbound_hz(self) -> float:
        return float(self.outbound_bauds.sum() * self.spacing)

    @property
    def return_hz(self) -> float:
        return float(self.return_pools_baud.sum() * self.spacing)

    @property
    def lease_hz(self) -> float:
        return self.outbound_hz + self.return_hz

    @property
    def bauds(self) -> Array:
        """Every carrier's symbol rate: the outbound's, and then the return's."""
        return np.r_[self.outbound_bauds, self.return_bauds.repeat(self.return_counts)]

    def fit(self, rules: Rules) -> bool:
        """Whether the group's lease holds them, with no carrier across two of its transponders."""
        if not rules.has_lease:
            return True
        if self.lease_hz > rules.lease_limit_hz * (1 + _ROUNDING**2):
            return False
        transponder, _ = pack(self.bauds * self.spacing, rules.transponder_hz)
        leased = math.ceil(rules.lease_limit_hz / rules.transponder_hz - _ROUNDING)
        return bool(transponder.max(initial=0) < leased)


def pack(widths_hz: Array, transponder_hz: float) -> tuple[Array, Array]:
    """Each carrier's transponder, from 0, and its centre in Hz from that one's lower edge.

    The widest goes first, into the first transponder that has room for all of it.
    """
    transponder = np.zeros(len(widths_hz), int)
    centre_hz = np.zeros(len(widths_hz))
    used_hz = np.zeros(len(widths_hz))
    for width_hz in np.unique(widths_hz)[::-1]:
        carriers = np.flatnonzero(widths_hz == width_hz)
        room = np.floor((transponder_hz * (1 + 4 * _ROUNDING) - used_hz) / width_hz).astype(int)
        before = room.cumsum() - room
        turns = np.arange(len(carriers))
        into = np.searchsorted(room.cumsum(), turns, side="right")
        transponder[carriers] = into
        centre_hz[carriers] = used_hz[into] + (turns - before[into] + 0.5) * width_hz
        used_hz += np.bincount(into, minlength=len(used_hz)) * width_hz
    return transponder, centre_hz
