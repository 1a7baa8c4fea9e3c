"""From a star's settings to its planned network: every pair is tried, and one is chosen."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from kuband_cli.core import antenna, purchase
from kuband_cli.core.arrays import Array, Values, stated_or, to_db
from kuband_cli.core.network import Ladder, Outcome, Service, serve
from kuband_cli.core.purchase import Lease, Offers
from kuband_cli.core.transponder import Link
from kuband_cli.errors import InputError
from kuband_cli.output.progress import ProgressBar
from kuband_cli.scenario import carriers, links
from kuband_cli.scenario.scenario import Axis, Scenario
from kuband_cli.scenario.star import Star
from kuband_cli.settings.catalogues import Modcod, ladder
from kuband_cli.settings.run_settings import RunSettings

_PAIRS_AT_ONCE = 30_000
_DISH, _AMPLIFIER = Axis.PERCENTAGE, Axis.ITEM  # a plan has one percentage, so that axis is free


class Shelf(NamedTuple):
    """The dishes, or the amplifiers, by their position and the site."""

    sizes: Array
    prices: Array
    fixed: Array  # for each site: it has no choice
    owned: Array


def shelf(remote: Scenario, key: str, list_key: str, prices_key: str) -> Shelf:
    settings, listed = remote.settings, remote.settings[list_key]
    price_of = dict(zip(listed, settings[prices_key] or [0.0] * len(listed), strict=True))
    sizes = [settings.options[key]] if key in settings.options else sorted(listed)
    own, grid = remote.sites.own(key), np.array(sizes)[:, None]
    owned = own == sizes[0] if key in settings.options else ~np.isnan(own)
    prices = np.where(owned, 0.0, np.array([price_of.get(size, 0.0) for size in sizes])[:, None])
    return Shelf(np.where(owned, own, grid), prices, owned | (key in settings.options), owned)


def shelves(remote: Scenario) -> tuple[Shelf, Shelf]:
    return (
        shelf(remote, "dish_m", "dishes_m", "dish_prices"),
        shelf(remote, "amplifier_w", "amplifiers_w", "amplifier_prices"),
    )


def modes(settings: RunSettings) -> tuple[list[Modcod], list[Modcod]]:
    """The outbound's ladder and the return's."""
    offered = carriers.offered_modes(settings)
    if settings["min_modcod"] is not None:
        name = settings.modes[int(settings["min_modcod"])].name
        lowest = next((mode for mode in offered if mode.name == name), None)
        if lowest is None:
            raise InputError(
                f"--min-modcod {name} is not one of the outbound's modes; see --standard"
            )
        offered = [mode for mode in offered if mode.esn0_db >= lowest.esn0_db]
    return ladder(offered), ladder(carriers.offered_modes(settings, "return_"))


def rungs(found: Sequence[Modcod]) -> Ladder:
    return Ladder(*np.array([(mode.bits_per_symbol, mode.esn0_db) for mode in found]).T)


def price_per_hz(settings: RunSettings) -> float | None:
    """For the whole term; None if nothing has a price."""
    if all(settings[key] is None for key in ("dish_prices", "amplifier_prices", "mhz_price")):
        return None
    return (settings["mhz_price"] or 0) * settings["months"] / 1e6


def both_links(star: Star, dish_m: Values) -> tuple[Link, Link]:
    out, back = (links.link_of(star.pairs(way)) for way in ("downlink", "uplink"))
    return replace(out, down=out.down.with_dish(dish_m)), replace(
        back, up=back.up.with_dish(dish_m)
    )


def serve_with(star: Star, both: tuple[Link, Link], amplifier_w: Values) -> Outcome:
    number, (out_modes, back_modes) = star.remote.number, modes(star.settings)

    committed = (np.nan_to_num(number(f"committed_{way}_bps")) for way in ("outbound", "return"))
    service = Service(
        number("outbound_bps"),
        number("return_bps"),
        next(committed),
        next(committed),
        number("exceedance_pct"),
    )
    return serve(
        both,
        (rungs(out_modes), rungs(back_modes)),
        service,
        upc_db=(star.hub.number("upc_db"), stated_or(number("upc_db"), np.inf)),
        ceiling_dbw=to_db(amplifier_w) - number("amplifier_backoff_db"),
        mask=star.settings["off_axis_mask"],
    )


def reaches_neighbour(both: tuple[Link, Link]) -> Array:
    """Whether the site's main lobe takes in the next satellite."""
    lobe_deg = antenna.side_lobes_from_deg(both[1].up.dish_size)
    return np.asarray(lobe_deg > np.minimum(*both[0].operation.neighbours_deg))


def _on(axis: Axis, sizes: Array) -> Array:
    """What is alike at all sites is computed once."""
    sizes = sizes[:, :1] if (sizes == sizes[:, :1]).all() else sizes
    return sizes.reshape([len(sizes) if a == axis else -1 if a == Axis.SITE else 1 for a in Axis])


def _offers(star: Star) -> tuple[Offers, Array]:
    """Also which dishes were passed over, by dish and site."""
    dishes, amplifiers = shelves(star.remote)
    both = both_links(star, _on(_DISH, dishes.sizes))
    outcome = serve_with(star, both, _on(_AMPLIFIER, amplifiers.sizes))
    shape = (1, 1, len(dishes.sizes), len(amplifiers.sizes), len(star))

    def by_pair(values: Any) -> Array:
        return np.broadcast_to(values, shape)[0, 0]

    narrow = by_pair(reaches_neighbour(both))[:, 0]
    skipped = narrow & ~dishes.fixed & ~narrow.all(axis=0)
    carrier, number = both[0].up.carrier, star.remote.number
    spacing = carrier.allocated_hz / carrier.symbol_rate_baud
    bauds = outcome.outbound.symbol_rate_baud, outcome.inbound.symbol_rate_baud
    by_site = (by_pair(x)[0, 0] for x in (number("exceedance_pct"), number("contention"), spacing))
    figures = (
        by_pair(outcome.works) & ~skipped[:, None],
        *map(by_pair, (outcome.hub_pct, outcome.site_pct, *bauds)),
        dishes.prices[:, None] + amplifiers.prices,
        *by_site,
    )
    return Offers._make(figures), skipped


class Network(NamedTuple):
    star: Star
    offers: Offers
    skipped: Array
    pairs: Array  # the one that each site gets
    chosen: Offers
    price_per_hz: float | None

    @property
    def lease(self) -> Lease:
        return purchase.lease(self.chosen, self.chosen.works)

    def hardware(self) -> tuple[Shelf, Shelf]:
        """Each site's dish and amplifier. One that cannot be served is shown with the largest."""
        sites, count = np.arange(len(self.pairs)), self.offers.works.shape[1]
        positions = (np.where(self.chosen.works, x, -1) for x in np.divmod(self.pairs, count))
        dish, amplifier = (
            own._replace(sizes=own.sizes[at, sites], prices=own.prices[at, sites])
            for own, at in zip(shelves(self.star.remote), positions, strict=True)
        )
        return dish, amplifier


def plan_network(star: Star, bar: ProgressBar) -> Network:
    pair_count = math.prod(len(own.sizes) for own in shelves(star.take(slice(1)).remote))
    size, parts = max(1, _PAIRS_AT_ONCE // pair_count), []
    for start in range(0, len(star), size):
        bar.block(start / len(star), min((start + size) / len(star), 1))
        parts.append(_offers(star.take(slice(start, start + size))))
    blocks, skipped = zip(*parts, strict=True)
    offers = Offers(*(np.concatenate(part, axis=-1) for part in zip(*blocks, strict=True)))
    pairs = purchase.choose(offers, price := price_per_hz(star.settings))
    return Network(
        star, offers, np.concatenate(skipped, axis=-1), pairs, offers.chosen(pairs), price
    )
