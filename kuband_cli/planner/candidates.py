"""What each choice of hardware and carrier size would ask of the pools, in eight weathers."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array, Values
from kuband_cli.planner import quality
from kuband_cli.planner.curves import at_any, at_each
from kuband_cli.planner.model import NO_MODE, Group, OutageSplit, Remotes
from kuband_cli.planner.weather import RAIN_Z, band_z, spell_weights

_ROUNDING = 1 + 1e-6
_OFFERS_AT_ONCE = 400_000


class SymbolsPerBit(NamedTuple):
    """The symbols that a direction spends on one bit."""

    fair: Array
    spell: Array  # on average over the sites in a wet spell
    hub_rain: Array
    edge: Array

    @property
    def worst(self) -> Array:
        """No band is worse than the edge, since no curve falls."""
        return np.maximum(self.hub_rain, self.edge)

    def only_fair(self, where: Array) -> "SymbolsPerBit":
        """Where a site's rates are reserved for fair weather alone, it counts as always in that."""
        return SymbolsPerBit._make(np.where(where, self.fair, symbols) for symbols in self)


class Demands(NamedTuple):
    """What a site asks of its pool, in baud. A pool must hold the sum of each of the first four."""

    ordinary: Array
    spell: Array
    hub_rain: Array
    committed: Array  # in fair weather; to this sum comes the largest `own_rain`
    own_rain: Array  # the rise from fair weather to the site's edge
    peak: Array

    @classmethod
    def of(
        cls, symbols: SymbolsPerBit, peak_bps: Array, committed_bps: Array, contention: Array
    ) -> "Demands":
        """A committed rate is never divided by the contention."""
        ordinary_bps = np.maximum(committed_bps, peak_bps / contention)
        precision = symbols.fair.dtype
        committed = committed_bps.astype(precision)
        return cls(
            ordinary=ordinary_bps.astype(precision) * symbols.fair,
            spell=committed * symbols.spell,
            hub_rain=committed * symbols.hub_rain,
            committed=committed * symbols.fair,
            own_rain=committed * (symbols.edge - symbols.fair),
            peak=peak_bps.astype(precision) * symbols.fair,
        )

    @property
    def summed(self) -> tuple[Array, ...]:
        return self.ordinary, self.spell, self.hub_rain, self.committed

    def each(self, change: Callable[[Array], Array]) -> "Demands":
        """The demands, with the same change made to every array."""
        return Demands._make(map(change, self))


def outbound_demands(symbols: SymbolsPerBit, remotes: Remotes) -> Demands:
    """What each site asks of the outbound, in symbols a second."""
    return Demands.of(
        symbols, remotes.outbound_bps, remotes.committed_outbound_bps, remotes.contention
    )


def return_demands(symbols: SymbolsPerBit, remotes: Remotes) -> Demands:
    """What each site asks of its return pool, in symbols a second."""
    return Demands.of(symbols, remotes.return_bps, remotes.committed_return_bps, remotes.contention)


def symbols_per_bit(
    group: Group, remotes: Remotes, split: OutageSplit, bauds: Array
) -> tuple[SymbolsPerBit, SymbolsPerBit]:
    """The outbound's spending by dish and site, and the return's by dish, amplifier, size and site.

    `remotes` are some of the group's, and `bauds` the return's sizes, by size and site.
    """
    rules = group.rules
    drive = quality.ReturnDrive.of(remotes, bauds)

    def in_weather(hub_z: Values, site_z: Array) -> tuple[Array, Array]:
        hub = at_any(group.hub.fine_curves_db, hub_z)
        site = at_each(remotes.curves_db, site_z)
        outbound_db = quality.outbound_db(remotes, hub, site, split.control_db)
        return (
            rules.outbound_modes.symbols_per_bit(outbound_db),
            rules.return_modes.symbols_per_bit(drive.quality_db(hub, site)),
        )

    # One end's weather brings the other's with it, by their correlation.
    r = remotes.hub_correlation
    edge_z = split.edge_z(remotes)
    fair_z, *bands_z = band_z(edge_z)
    out_fair, return_fair = in_weather(r * fair_z, fair_z)
    out_hub, return_hub = in_weather(split.hub_z, np.maximum(RAIN_Z, r * split.hub_z))
    if not remotes.is_committed.any():
        out_edge, return_edge = in_weather(r * edge_z, edge_z)
        return SymbolsPerBit(out_fair, out_fair, out_hub, out_edge), SymbolsPerBit(
            return_fair, return_fair, return_hub, return_edge
        )

    out_weights, return_weights = (
        spell_weights(edge_z, split.spell_pct, mean).astype(np.float32)
        for mean in (group.outbound_correlation, group.return_correlation)
    )
    out_spell = out_weights[0] * out_fair
    return_spell = return_weights[0] * return_fair
    for band, site_z in enumerate(bands_z, 1):
        out_band, return_band = in_weather(r * site_z, site_z)
        out_spell += out_weights[band] * out_band
        return_spell += return_weights[band] * return_band
    return SymbolsPerBit(out_fair, out_spell, out_hub, out_band), SymbolsPerBit(
        return_fair, return_spell, return_hub, return_band
    )


class Candidates(NamedTuple):
    """Every choice that some sites have.

    Hardware is numbered by dish, and within that by amplifier.
    """

    bauds: Array  # the return's sizes
    outbound: Demands  # by hardware and site
    returning: Demands  # by hardware, size and site
    price: Array  # by hardware and site
    carries_peak: Array  # by hardware, size and site: it carries both peak rates in fair weather
    meets_commitment: Array  # and both modes and committed rates, in all eight weathers

    @property
    def arrays(self) -> list[Array]:
        """All that is by site."""
        flags = self.carries_peak, self.meets_commitment
        return [*self.outbound, *self.returning, self.price, *flags]

    @classmethod
    def of(cls, bauds: Array, arrays: Sequence[Array]) -> "Candidates":
        """The inverse of `arrays`."""
        count = len(Demands._fields)
        outbound = Demands._make(arrays[:count])
        returning = Demands._make(arrays[count : 2 * count])
        return cls(bauds, outbound, returning, *arrays[2 * count :])

    def take(self, sites: Array) -> "Candidates":
        """The offers of the sites at these positions."""
        if len(sites) == self.price.shape[-1]:
            return self
        return Candidates.of(self.bauds, [values[..., sites] for values in self.arrays])


def one_carrier_holds(
    symbols: SymbolsPerBit, peak_bps: Array, committed_bps: Array, baud: Values
) -> tuple[Array, Array]:
    """Whether one carrier holds the peak in fair weather; and the commitment in every weather."""
    room_baud = np.multiply(baud, _ROUNDING)
    most_in_rain = np.minimum(room_baud / np.maximum(committed_bps, 1e-9), NO_MODE / 2)
    return (
        symbols.fair <= (room_baud / peak_bps).astype(np.float32),
        symbols.worst <= most_in_rain.astype(np.float32),
    )


def candidates_of(group: Group, remotes: Remotes, split: OutageSplit, bauds: Array) -> Candidates:
    """The offers of some of a group's sites, on return carriers of these sizes."""
    out, back = symbols_per_bit(group, remotes, split, bauds[:, None])
    widest_baud = group.rules.widest_outbound_baud
    outbound_carries_peak, outbound_meets_commitment = one_carrier_holds(
        out, remotes.outbound_bps, remotes.committed_outbound_bps, widest_baud
    )
    carries_peak, meets_commitment = one_carrier_holds(
        back, remotes.return_bps, remotes.committed_return_bps, bauds[:, None]
    )
    carries_peak &= (outbound_carries_peak & remotes.dish_allowed)[:, None, None]
    carries_peak &= remotes.amplifier_allowed[:, None]
    outbound_meets_commitment &= split.site_pct(remotes) > 0
    meets_commitment &= carries_peak & outbound_meets_commitment[:, None, None]

    amplifiers = len(remotes.amplifier_w)
    shape = (-1, len(bauds), remotes.size)
    return Candidates(
        bauds=bauds,
        outbound=outbound_demands(out, remotes).each(lambda x: x.repeat(amplifiers, axis=0)),
        returning=return_demands(back, remotes).each(lambda x: x.reshape(shape)),
        price=(remotes.dish_price[:, None] + remotes.amplifier_price).reshape(-1, remotes.size),
        carries_peak=carries_peak.reshape(shape),
        meets_commitment=meets_commitment.reshape(shape),
    )


def blocks_of(remotes: Remotes, sizes: int) -> list[slice]:
    """Runs of sites whose offers are few enough to compute at once."""
    offers_of_a_site = len(remotes.dish_m) * len(remotes.amplifier_w) * sizes
    step = max(1, _OFFERS_AT_ONCE // offers_of_a_site)
    return [slice(start, start + step) for start in range(0, remotes.size, step)]


def all_candidates(group: Group, split: OutageSplit, bauds: Array) -> Candidates:
    """The offers of a group of any size, computed a block at a time."""
    remotes = group.remotes
    whole: list[Array] = []
    for block in blocks_of(remotes, len(bauds)):
        arrays = candidates_of(group, remotes.take(block), split, bauds).arrays
        whole = whole or [np.empty((*x.shape[:-1], remotes.size), x.dtype) for x in arrays]
        for target, values in zip(whole, arrays, strict=True):
            target[..., block] = values
    return Candidates.of(bauds, whole)
