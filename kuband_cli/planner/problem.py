"""The choice of one offer for each site, as a problem with one number to make least."""

from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.planner.candidates import Candidates, Demands
from kuband_cli.planner.model import Rules
from kuband_cli.planner.pools import needs_baud, whole_carriers


class Picks(NamedTuple):
    """The offer that each site takes."""

    hardware: Array
    size: Array


class Problem(NamedTuple):
    """Sites that each have at least one allowed offer."""

    candidates: Candidates
    allowed: Array  # by hardware, size and site
    rules: Rules
    most_outbound_baud: float = np.inf  # what the hub's amplifier can send

    @property
    def baud_price(self) -> float:
        """Without a price, the hardware is settled first, and then only the lease counts."""
        return self.rules.spacing * (self.rules.price_per_hz or 1.0)

    @property
    def hardware_price(self) -> Array:
        return self.candidates.price * bool(self.rules.price_per_hz)

    def demands(self, picks: Picks) -> tuple[Demands, Demands]:
        """The sites' demands on the outbound, and on the return."""
        sites = np.arange(len(picks.size))
        return (
            self.candidates.outbound.each(lambda x: x[picks.hardware, sites]),
            self.candidates.returning.each(lambda x: x[picks.hardware, picks.size, sites]),
        )

    def needs(self, picks: Picks) -> tuple[Array, Array]:
        """What the outbound must hold, by `Cause`; and each return pool, by `Cause` and size."""
        outbound, returning = self.demands(picks)
        one_pool = np.zeros_like(picks.size)
        return (
            needs_baud(outbound, one_pool, 1, self.rules.least_outbound_baud)[:, 0],
            needs_baud(returning, picks.size, len(self.candidates.bauds)),
        )

    def cost(self, picks: Picks) -> float:
        """Hardware and lease, with the outbound as one carrier; infinite if that is too wide."""
        outbound, returning = self.needs(picks)
        if outbound.max() > self.most_outbound_baud * (1 + 1e-6):
            return np.inf
        bauds = (
            outbound.max()
            + whole_carriers(returning, self.candidates.bauds) @ self.candidates.bauds
        )
        hardware = self.hardware_price[picks.hardware, np.arange(len(picks.size))].sum()
        return float(hardware + self.baud_price * bauds)
