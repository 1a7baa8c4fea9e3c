"""A star network: what each site gets from each dish and amplifier. kuband's own rules.

One hub sends a shared adaptive outbound carrier, and the sites share a pool of return carriers.
Sites lie along the last axis, amplifiers along the one before, and dishes before those.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array, Mask, Values, where
from kuband_cli.core.end_to_end import (
    LEAST_PCT,
    Curve,
    Outages,
    hop_outage_pct,
    quality_curves,
    share_allowance,
)
from kuband_cli.core.transponder import Drive, Link

WORKING_PCT = 5.0  # a mode that closes only in clear sky fails for half of the year
_ROUNDING = 1e-9


class Ladder(NamedTuple):
    """Modes from the most robust up. An index of -1 stands for none."""

    bits: Array
    esn0_db: Array

    def best(self, esn0_db: Values) -> Array:
        return np.searchsorted(self.esn0_db, esn0_db + _ROUNDING, side="right") - 1

    def carrying(self, rate_bps: Values, symbol_rate_baud: Values) -> Array:
        """The most robust mode that carries this rate."""
        return np.searchsorted(self.bits, rate_bps / symbol_rate_baud * (1 - _ROUNDING))

    def bits_of(self, mode: Array) -> Array:
        return np.where(mode < 0, 0.0, self.bits[mode])


class Service(NamedTuple):
    """What a site is to get. A committed rate of 0 asks only that the link be up."""

    outbound_bps: Values
    return_bps: Values
    committed_outbound_bps: Values
    committed_return_bps: Values
    allowance_pct: Values


class Direction(NamedTuple):
    """One direction of a site, with one dish and amplifier."""

    mode: Array  # the working one
    symbol_rate_baud: Values
    clear_db: Values  # C/(N+I)
    faded_bps: Values
    hub_pct: Array  # the outage from weather at the hub
    site_pct: Array


class Outcome(NamedTuple):
    outbound: Direction
    inbound: Direction
    power_dbw: Values  # the site's, in clear sky
    fits: Mask  # the outbound is no wider than the transponder

    @property
    def works(self) -> Array:
        return (self.outbound.mode >= 0) & (self.inbound.mode >= 0) & self.fits

    @property
    def hub_pct(self) -> Array:
        """One shower fades both directions."""
        return np.maximum(self.outbound.hub_pct, self.inbound.hub_pct)

    @property
    def site_pct(self) -> Array:
        return np.maximum(self.outbound.site_pct, self.inbound.site_pct)


def _esn0_curves(link: Link, drive: Drive) -> tuple[Curve, Curve]:
    """The Es/No that a mode may need, with weather at the sender and at the receiver."""
    (up, down), kept_db = quality_curves(link, drive), link.kept_db
    return lambda p: up(p) - kept_db, lambda p: down(p) - kept_db


def _clear_db(link: Link, drive: Drive) -> Values:
    return link.quality_db(drive, link.up.clear_sky, link.down.clear_sky)


def _return_drive(link: Link, upc_db: Values, ceiling_dbw: Values, mask: str) -> Drive:
    allowed_dbw = np.fmin(link.balanced_dbw, link.most_allowed_dbw(mask))
    return Drive(np.minimum(allowed_dbw, ceiling_dbw), upc_db, ceiling_dbw)


def _return_mode(
    link: Link, drive_of: Callable[[Link], Drive], ladder: Ladder, rate_bps: Values
) -> Array:
    """The working mode with the most bits. Each has its own symbol rate, and so its own power."""
    bits, esn0_db = (column.reshape(-1, 1, 1, 1) for column in ladder)
    each = link.at_rate(rate_bps / bits)
    closes = _esn0_curves(each, drive_of(each))[0](WORKING_PCT) + _ROUNDING >= esn0_db
    numbers = np.arange(len(bits)).reshape(bits.shape)
    return np.where(closes & (each.bandwidth_share <= 1), numbers, -1).max(axis=-4, keepdims=True)


def _committed_esn0_db(curves: Sequence[Curve], inbound: Outages, allowance_pct: Values) -> Values:
    """The highest threshold with which the outbound keeps the site within its allowance."""
    at_hub, at_site = curves
    least_pct, most_pct = inbound.down_pct, allowance_pct - inbound.up_pct
    ideal_pct = share_allowance(lambda p: -at_hub(p), lambda p: -at_site(p), allowance_pct)
    hub_pct = np.minimum(np.maximum(ideal_pct, least_pct), most_pct)
    parts = (np.clip(p, LEAST_PCT, 50) for p in (hub_pct, allowance_pct - hub_pct))
    esn0_db = np.minimum(at_hub(next(parts)), at_site(next(parts)))
    return where(least_pct <= most_pct, esn0_db, -np.inf)


def serve(
    links: tuple[Link, Link],
    ladders: tuple[Ladder, Ladder],
    service: Service,
    upc_db: tuple[Values, Values],
    ceiling_dbw: Values,
    mask: str,
) -> Outcome:
    """Each pair is the outbound's and the return's. `ceiling_dbw` is the site's amplifier's."""
    (out, back), (out_modes, back_modes) = links, ladders

    # The hub's carrier is balanced, so its quality does not depend on its symbol rate.
    out_drive = Drive(out.balanced_dbw, upc_db[0])
    out_curves = _esn0_curves(out, out_drive)
    out_mode = out_modes.best(out_curves[1](WORKING_PCT))
    out_lost = Outages(
        *(hop_outage_pct(curve, lambda p: out_modes.esn0_db[0]) for curve in out_curves)
    )

    # The return steps down in rain at the same symbol rate, as far as carries the committed rate.
    drive_of = partial(_return_drive, upc_db=upc_db[1], ceiling_dbw=ceiling_dbw, mask=mask)
    back_mode = _return_mode(back, drive_of, back_modes, service.return_bps)
    back_baud = service.return_bps / back_modes.bits[back_mode]
    back_drive = drive_of(back := back.at_rate(back_baud))
    back_curves = _esn0_curves(back, back_drive)
    last_db = back_modes.esn0_db[back_modes.carrying(service.committed_return_bps, back_baud)]
    back_lost = Outages(*(hop_outage_pct(curve, lambda p: last_db) for curve in back_curves))

    # What is left of each at the edge of the allowance.
    edge_pct = service.allowance_pct - np.maximum(out_lost.up_pct, back_lost.down_pct)
    edge_pct = np.maximum(edge_pct, LEAST_PCT)
    back_faded = np.minimum(back_modes.best(back_curves[0](edge_pct)), back_mode)
    out_faded = out_modes.best(out_curves[1](edge_pct))
    if np.any(service.committed_outbound_bps):
        held = out_modes.best(_committed_esn0_db(out_curves, back_lost, service.allowance_pct))
        out_faded = np.where((service.committed_outbound_bps > 0) & (held >= 0), held, out_faded)
    out_faded = np.minimum(out_faded, out_mode)
    out_baud = np.maximum(
        service.outbound_bps / out_modes.bits[out_mode],
        service.committed_outbound_bps / out_modes.bits[np.maximum(out_faded, 0)],
    )

    out_bps = np.minimum(out_baud * out_modes.bits_of(out_faded), service.outbound_bps)
    back_bps = np.minimum(back_baud * back_modes.bits_of(back_faded), service.return_bps)
    return Outcome(
        Direction(out_mode, out_baud, _clear_db(out, out_drive), out_bps, *out_lost),
        Direction(back_mode, back_baud, _clear_db(back, back_drive), back_bps, *back_lost[::-1]),
        back_drive.clear_dbw,
        fits=out.at_rate(out_baud).bandwidth_share <= 1,
    )
