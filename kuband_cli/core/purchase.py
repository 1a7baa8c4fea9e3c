"""Which dish and amplifier each site of a network gets, and the lease that they add up to."""

from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array


class Lease(NamedTuple):
    outbound_baud: float
    outbound_hz: float
    return_hz: float

    @property
    def total_hz(self) -> float:
        return self.outbound_hz + self.return_hz


class Offers(NamedTuple):
    """By dish, amplifier and site, from the smallest up. The last three are by site."""

    works: Array
    hub_pct: Array
    site_pct: Array
    outbound_baud: Array
    return_baud: Array
    price: Array  # of the hardware
    allowance_pct: Array
    contention: Array
    spacing: Array  # bandwidth over symbol rate

    def of_dish(self, number: int) -> "Offers":
        return Offers(*(x[number : number + 1] if x.ndim > 1 else x for x in self))

    def chosen(self, pairs: Array) -> "Offers":
        """With one pair for each site, by its position among the dishes times the amplifiers."""
        sites = np.arange(len(pairs))
        return Offers(*(x.reshape(-1, len(pairs))[pairs, sites] if x.ndim > 1 else x for x in self))

    @property
    def meets(self) -> Array:
        return self.works & (self.hub_pct + self.site_pct <= self.allowance_pct + 1e-9)

    @property
    def demand_hz(self) -> Array:
        return self.spacing * (self.outbound_baud + self.return_baud) / self.contention

    @property
    def hub_takes_all(self) -> Array:
        """For each site: whether the hub's weather uses up the allowance, whatever it buys."""
        least_pct = np.where(self.works, self.hub_pct, np.inf).min(axis=(0, 1))
        return np.isfinite(least_pct) & (least_pct >= self.allowance_pct)


def lease(chosen: Offers, counted: Array) -> Lease:
    """Sites share each direction by their contention, but each must be able to reach its peak."""

    def shared(values: Array) -> float:
        own = values[counted]
        return float(max((own / chosen.contention[counted]).sum(), own.max(initial=0)))

    outbound, inbound, spacing = chosen.outbound_baud, chosen.return_baud, chosen.spacing
    return Lease(shared(outbound), shared(outbound * spacing), shared(inbound * spacing))


def cost(chosen: Offers, price_per_hz: float) -> float:
    hardware = chosen.price[chosen.works].sum()
    return float(hardware + price_per_hz * lease(chosen, chosen.works).total_hz)


def _least(values: Array, allowed: Array) -> Array:
    """For each site, the first of the allowed pairs with the least value."""
    return np.where(allowed, values, np.inf).reshape(-1, values.shape[-1]).argmin(axis=0)


def choose(offers: Offers, price_per_hz: float | None) -> Array:
    """The pair for each site. Without prices: the smallest dish, the least demand, the smallest
    amplifier.
    """
    own_enough = offers.works & (offers.site_pct <= offers.allowance_pct)
    good = np.where(offers.hub_takes_all, own_enough, offers.meets)
    nearest = _least(np.round(offers.hub_pct + offers.site_pct, 9), offers.works)
    if price_per_hz is None:
        dishes = np.arange(len(good))[:, None, None]
        first = _least(
            np.round(offers.demand_hz, 3), good & (dishes == good.any(axis=1).argmax(axis=0))
        )
    else:
        first = _least(offers.price + price_per_hz * offers.demand_hz, good)
    first = np.where(good.any(axis=(0, 1)), first, nearest)
    if price_per_hz is None:
        return first
    # A small network's lease is set by one site's peak, so one pair everywhere may cost less.
    alike = (np.where(ok, pair, first) for pair, ok in enumerate(good.reshape(-1, len(first))))
    return min([first, *alike], key=lambda pairs: cost(offers.chosen(pairs), price_per_hz))
