"""The plan of one group: each site's hardware, and the carriers.

A group's sites are in one class of service, or in several that each have carriers of their own.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, reduce

import numpy as np

from kuband_cli.core.arrays import Array, from_db
from kuband_cli.planner.candidates import (
    Demands,
    SymbolsPerBit,
    outbound_demands,
    return_demands,
    symbols_per_bit,
)
from kuband_cli.planner.lower_bounds import Rank
from kuband_cli.planner.model import Group, OutageSplit, Remotes
from kuband_cli.planner.pools import Carriers
from kuband_cli.planner.simulation import Built, Pools
from kuband_cli.planner.weather import RAIN_Z


@dataclass(frozen=True)
class ClassPlan:
    """Sites that share carriers and an `OutageSplit`.

    Its arrays are by served site: one whose link closes, whether or not it is ok.
    """

    group: Group  # of the class's own sites
    members: Array  # their positions in the whole group
    split: OutageSplit
    rank: Rank
    served: Array  # positions among the class's sites
    hardware: Array
    baud: Array  # the size of each one's return carriers
    has_offer: Array
    outage_pct: Array  # of the link

    @cached_property
    def remotes(self) -> Remotes:
        """Each with its dish and amplifier."""
        return self.group.remotes.with_hardware(self.hardware, self.served)

    @property
    def is_ok(self) -> Array:
        remotes = self.group.remotes
        meets = self.outage_pct <= remotes.allowance_pct[self.served]
        return meets & (self.has_offer | ~remotes.is_committed[self.served])

    @cached_property
    def symbols_per_bit(self) -> list[SymbolsPerBit]:
        """The symbols that each site spends on a bit of the outbound, and of the return."""
        if not len(self.served):
            return [SymbolsPerBit._make(np.empty((4, 0)))] * 2
        both = symbols_per_bit(self.group, self.remotes, self.split, self.baud[None])
        return [SymbolsPerBit._make(x.ravel().astype(float) for x in own) for own in both]


@dataclass(frozen=True)
class GroupPlan:
    """Its arrays are by served site, class after class."""

    group: Group
    classes: Sequence[ClassPlan]
    tightened: Carriers | None = None  # in place of those that the rules give
    tightened_short_pct: Array | None = None  # each promised site's, in the weather that did it
    is_as_built: bool = False  # nothing in it was chosen anew
    # The positions of the sites that the group's lease has no room for.
    left_out: Array = field(default_factory=lambda: np.empty(0, int))

    def _joined(self, of_class: Callable[[ClassPlan], Array | float]) -> Array:
        parts = [np.broadcast_to(of_class(own), own.served.shape) for own in self.classes]
        return np.concatenate(parts)

    @property
    def rank(self) -> Rank:
        rank = reduce(Rank.plus, (own.rank for own in self.classes))
        return rank._replace(not_ok=self.group.remotes.size - int(self.is_ok.sum()))

    @cached_property
    def served(self) -> Array:
        """Positions among the group's sites."""
        return self._joined(lambda own: own.members[own.served])

    @cached_property
    def remotes(self) -> Remotes:
        """Each with its dish and amplifier."""
        if len(self.classes) == 1:
            return self.classes[0].remotes
        parts = zip(*(own.remotes for own in self.classes), strict=True)
        return Remotes._make(np.concatenate(part, axis=-1) for part in parts)

    @cached_property
    def service_class(self) -> Array:
        return np.arange(len(self.classes)).repeat([len(own.served) for own in self.classes])

    @property
    def baud(self) -> Array:
        return self._joined(lambda own: own.baud)

    @property
    def has_offer(self) -> Array:
        return self._joined(lambda own: own.has_offer)

    @property
    def outage_pct(self) -> Array:
        return self._joined(lambda own: own.outage_pct)

    @property
    def is_ok(self) -> Array:
        return self._joined(lambda own: own.is_ok)

    @property
    def hub_pct(self) -> Array:
        """The hub's share of each site's allowance."""
        return self._joined(lambda own: own.split.hub_pct)

    @property
    def spell_pct(self) -> Array:
        """The wet spells' share of each site's allowance."""
        return self._joined(lambda own: own.split.spell_pct)

    @property
    def control_db(self) -> Array:
        """The hub's power control on each site's outbound."""
        return self._joined(lambda own: own.split.control_db)

    @property
    def most_control_db(self) -> float:
        return max(own.split.control_db for own in self.classes)

    @cached_property
    def symbols_per_bit(self) -> list[SymbolsPerBit]:
        """The symbols that each site spends on a bit of the outbound, and of the return."""
        directions = zip(*(own.symbols_per_bit for own in self.classes), strict=True)
        return [SymbolsPerBit._make(np.hstack(parts)) for parts in directions]

    def demands(self, remotes: Remotes | None = None) -> tuple[Demands, Demands]:
        """Each site's demands on the outbound and the return; for other rates, give `remotes`."""
        out, back = (symbols.only_fair(~self.has_offer) for symbols in self.symbols_per_bit)
        remotes = self.remotes if remotes is None else remotes
        return outbound_demands(out, remotes), return_demands(back, remotes)

    def carriers_for(
        self, demands: tuple[Demands, Demands], sites: Array | slice = slice(None)
    ) -> Carriers:
        """The carriers that some of the sites, with this hardware, need by the rules."""
        out, back = (own.each(lambda x: x[sites]) for own in demands)
        rules = self.group.rules
        return Carriers.sized(out, back, self.baud[sites], self.service_class[sites], rules)

    @cached_property
    def carriers(self) -> Carriers:
        return self.tightened or self.carriers_for(self.demands())

    @property
    def lease_by_site_hz(self) -> Array:
        """Each site's part of its two pools, in proportion to its ordinary demand."""
        carriers = self.carriers
        outbound, returning = self.demands()

        def part(demand: Array, pool: Array, pools_baud: Array) -> Array:
            return demand * (pools_baud / np.bincount(pool, demand))[pool]

        bauds = part(outbound.ordinary, carriers.outbound_of, carriers.outbound_bauds)
        bauds += part(returning.ordinary, carriers.return_of, carriers.return_pools_baud)
        return bauds * carriers.spacing

    @property
    def fits_lease(self) -> bool:
        return self.carriers.fit(self.group.rules)

    @property
    def paid_hz(self) -> float:
        """A lease that the group has is paid for, whether it is used or not."""
        rules = self.group.rules
        return max(self.carriers.lease_hz, rules.lease_limit_hz if rules.has_lease else 0.0)

    @property
    def hub_output_w(self) -> float:
        """What the hub sends for this group in its design rain, before any back-off."""
        carriers = self.carriers
        control_db = np.zeros(len(carriers.outbound_bauds))
        control_db[carriers.outbound_of] = self.control_db
        return float(
            np.dot(from_db(self.group.hub.balanced_dbw + control_db), carriers.outbound_bauds)
        )

    def built(self) -> Built:
        """What the simulation needs to know."""
        remotes = self.remotes
        rules = self.group.rules
        carriers = self.carriers
        edge_z = self._joined(lambda own: own.split.edge_z(own.remotes))
        return Built(
            remotes=remotes,
            gateways=self.group.hub.gateways,
            control_db=self.control_db,
            outbound=Pools(
                modes=rules.outbound_modes,
                pool=carriers.outbound_of,
                capacity_baud=carriers.outbound_bauds,
                carrier_baud=carriers.outbound_bauds[carriers.outbound_of],
                committed_bps=remotes.committed_outbound_bps,
            ),
            returning=Pools(
                modes=rules.return_modes,
                pool=carriers.return_of,
                capacity_baud=carriers.return_pools_baud,
                carrier_baud=self.baud,
                committed_bps=remotes.committed_return_bps,
            ),
            is_ok=self.is_ok,
            edge_z=np.where(self.has_offer, edge_z, RAIN_Z),
        )
