"""What a planner is given: a group's sites, its hub, and the rules for its carriers."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.core.geometry import great_circle_km
from kuband_cli.planner.curves import at_any, refined
from kuband_cli.planner.weather import RAIN_Z, correlation, gateway_z, mean_correlation, z_of

NO_MODE = 1e9  # symbols for a bit, where no mode closes
_STEPS_PER_DB = 1000
_RAREST_PCT = 0.001


@dataclass(frozen=True)
class Ladder:
    """A direction's modes, from the most robust up."""

    net_bits: Array  # of IP traffic in a symbol
    esn0_db: Array

    @cached_property
    def _symbols_by_step(self) -> Array:
        """From one step under the lowest threshold up. A threshold is rounded up to a step."""
        first_steps = np.ceil((self.esn0_db - self.esn0_db[0]) * _STEPS_PER_DB - 1e-6) + 1
        modes = np.searchsorted(first_steps, np.arange(first_steps[-1] + 1), side="right")
        return np.array([NO_MODE, *1 / self.net_bits], np.float32)[modes]

    def symbols_per_bit(self, esn0_db: Array) -> Array:
        """What the best mode that closes spends on a bit; `NO_MODE` where none does."""
        steps = esn0_db * _STEPS_PER_DB
        steps += np.float32(1 - self.esn0_db[0] * _STEPS_PER_DB)
        return self._symbols_by_step.take(steps.astype(np.intp), mode="clip")

    def mode_of(self, symbols_per_bit: Array) -> Array:
        """The position of the mode that spends so much."""
        return np.abs(np.multiply.outer(symbols_per_bit, self.net_bits) - 1).argmin(axis=-1)


class Remotes(NamedTuple):
    """A group's sites, with the dishes and amplifiers that each may have, from the smallest up."""

    latitude_deg: Array
    longitude_deg: Array
    hub_correlation: Array  # with the nearer gateway
    far_correlation: Array  # with the other one, if there is a backup
    allowance_pct: Array
    contention: Array
    outbound_bps: Array  # the peak rates
    return_bps: Array
    committed_outbound_bps: Array
    committed_return_bps: Array
    kept_db: Array  # what a mode needs beyond its Es/No
    upc_db: Array
    site_price: Array  # of its modem and installation
    in_service: Array  # it is built already, and so is never left out
    # By dish and site:
    dish_m: Array
    dish_price: Array
    dish_allowed: Array
    balanced_dbw: Array  # the amplifier's power for a balanced carrier of 1 Bd
    mask_db: Array  # the highest clear-sky level, against balanced: 0, or what the mask allows
    clear_db: Array  # the terms in clear sky, along an axis before those
    curves_db: Array  # the terms by node, along two axes before those
    # By amplifier and site:
    amplifier_w: Array
    amplifier_price: Array
    amplifier_allowed: Array
    ceiling_dbw: Array

    @property
    def size(self) -> int:
        return len(self.latitude_deg)

    @property
    def is_committed(self) -> Array:
        return self.committed_outbound_bps + self.committed_return_bps > 0

    def take(self, sites: slice | Array) -> "Remotes":
        """The sites at these positions."""
        return Remotes._make(values[..., sites] for values in self)

    def equipped(self, dish: Array, amplifier: Array, sites: Array | None = None) -> "Remotes":
        """The sites, or those at these positions, each with only one dish and one amplifier."""
        at = np.arange(self.size) if sites is None else sites

        def narrowed(name: str, values: Array) -> Array:
            if values.ndim == 1:
                return values[at]
            return values[..., amplifier if name in BY_AMPLIFIER else dish, at][..., None, :]

        return Remotes._make(narrowed(name, values) for name, values in self._asdict().items())

    def with_hardware(self, hardware: Array, sites: Array) -> "Remotes":
        """The same, for hardware that is numbered by dish, and within that by amplifier."""
        dish, amplifier = np.divmod(hardware, len(self.amplifier_w))
        return self.equipped(dish, amplifier, sites)


BY_AMPLIFIER = ("amplifier_w", "amplifier_price", "amplifier_allowed", "ceiling_dbw")


class Gateway(NamedTuple):
    """One of a hub's earth stations, with one dish."""

    latitude_deg: float
    longitude_deg: float
    balanced_dbw: float  # for 1 Bd
    clear_db: Array  # by term
    curves_db: Array  # by term and node


@dataclass(frozen=True)
class Hub:
    """A gateway, and perhaps its backup. Each figure is the worse one's."""

    gateways: Sequence[Gateway]
    upc_db: float  # the most power control that it has

    @cached_property
    def curves_db(self) -> Array:
        return np.max([gateway.curves_db for gateway in self.gateways], axis=0)

    @cached_property
    def fine_curves_db(self) -> Array:
        return refined(self.curves_db)

    @property
    def clear_db(self) -> Array:
        return np.max([gateway.clear_db for gateway in self.gateways], axis=0)

    @property
    def balanced_dbw(self) -> float:
        return max(gateway.balanced_dbw for gateway in self.gateways)

    @cached_property
    def correlation(self) -> float | None:
        """That of the two gateways' weather; None without a backup."""
        if len(self.gateways) == 1:
            return None
        main, backup = self.gateways
        apart_km = great_circle_km(
            main.latitude_deg, main.longitude_deg, backup.latitude_deg, backup.longitude_deg
        )
        return float(correlation(apart_km))


class Rules(NamedTuple):
    """What a group's carriers may be, and what they cost."""

    outbound_modes: Ladder
    return_modes: Ladder
    return_bauds: Array  # the sizes on offer, from the smallest up
    most_sizes: int
    least_outbound_baud: float
    widest_outbound_baud: float
    spacing: float  # allocated bandwidth over symbol rate
    transponder_hz: float
    price_per_hz: float  # for the whole term; 0 if the lease has no price
    dishes_are_priced: bool
    lease_limit_hz: float = np.inf  # the lease that the group has already

    @property
    def has_lease(self) -> bool:
        return bool(np.isfinite(self.lease_limit_hz))


class AsBuilt(NamedTuple):
    """How a group runs whose sites are all in service. Its arrays are by site."""

    lease_hz: float  # by the rules; NaN if it was tightened
    return_baud: Array
    hub_pct: Array  # these three are of each site's `OutageSplit`
    spell_pct: Array
    control_db: Array


@dataclass(frozen=True)
class Group:
    """Sites that can share carriers."""

    remotes: Remotes
    hub: Hub
    rules: Rules
    as_built: AsBuilt | None = None

    def take(self, sites: Array) -> "Group":
        """The sites at these positions, as a group of their own."""
        if len(sites) == self.remotes.size:
            return self
        return Group(self.remotes.take(sites), self.hub, self.rules)

    def _mean_correlation(self, committed_bps: Array) -> float:
        return mean_correlation(
            self.remotes.latitude_deg, self.remotes.longitude_deg, committed_bps
        )

    @cached_property
    def outbound_correlation(self) -> float:
        return self._mean_correlation(self.remotes.committed_outbound_bps)

    @cached_property
    def return_correlation(self) -> float:
        return self._mean_correlation(self.remotes.committed_return_bps)


class OutageSplit(NamedTuple):
    """How the allowed outage is shared out, and how much power control the hub uses."""

    hub_share: float
    hub_pct: float
    spell_pct: float
    hub_z: float
    control_db: float

    def site_pct(self, remotes: Remotes) -> Array:
        """What is left of each site's allowance for its own weather; it may be nothing."""
        return np.maximum(remotes.allowance_pct - self.hub_pct - self.spell_pct, 0)

    def edge_z(self, remotes: Remotes) -> Array:
        """The worst weather of its own that each site must get through."""
        site_pct = self.site_pct(remotes)
        return np.maximum(RAIN_Z, z_of(np.where(site_pct > 0, site_pct, _RAREST_PCT)))

    def capped(self, most_control_db: float) -> "OutageSplit":
        return self._replace(control_db=max(min(self.control_db, most_control_db), 0.0))


def split_for(group: Group, hub_share: float, allowance_pct: float) -> OutageSplit:
    """The split that gives the hub this share of an allowance, and wet spells a tenth."""
    hub_pct = hub_share * allowance_pct
    hub_z = gateway_z(hub_pct, group.hub.correlation)
    hub_fade_db = float(at_any(group.hub.fine_curves_db, hub_z).fade_db)
    return OutageSplit(
        hub_share=hub_share,
        hub_pct=hub_pct,
        spell_pct=allowance_pct / 10,
        hub_z=hub_z,
        control_db=min(group.hub.upc_db, hub_fade_db),
    )
