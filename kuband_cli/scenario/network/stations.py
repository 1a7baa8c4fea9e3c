"""From a star's settings to the stations that the planner works on."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kuband_cli.core import antenna
from kuband_cli.core.arrays import Array, Values, to_db
from kuband_cli.core.geometry import great_circle_km
from kuband_cli.core.transponder import Link
from kuband_cli.planner import curves
from kuband_cli.planner.model import AsBuilt, Gateway, Remotes
from kuband_cli.planner.weather import correlation
from kuband_cli.readers.lists.results import AS_BUILT, LEASED
from kuband_cli.readers.sites import Sites
from kuband_cli.scenario import chain, links
from kuband_cli.scenario.network import order
from kuband_cli.scenario.network.existing import IN_SERVICE, is_in_service
from kuband_cli.scenario.network.hubs import HubAssignment
from kuband_cli.scenario.network.order import CatalogueKeys
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.scenario.star import Star

_CELLS_AT_ONCE = 8000  # of a site and a dish


class Catalogue(NamedTuple):
    """The dishes, or the amplifiers, by their position and the site."""

    sizes: Array
    prices: Array
    allowed: Array
    is_fixed: Array  # for each site: it has no choice
    is_owned: Array


def catalogue(remote: Scenario, keys: CatalogueKeys) -> Catalogue:
    """What each site may have. A site that owns its hardware keeps it, and pays nothing."""
    settings = remote.settings
    listed = remote.settings[keys.sizes]
    price_of = dict(zip(listed, settings[keys.prices] or [0.0] * len(listed), strict=True))
    for_all = keys.fixed in settings.options
    sizes = [settings.options[keys.fixed]] if for_all else sorted(listed)
    own = remote.sites.own(keys.fixed)
    if for_all:
        in_service = is_in_service(remote.sites)
        own = np.where(in_service & np.isnan(own), sizes[0], own)
        is_owned = (own == sizes[0]) | in_service
    else:
        is_owned = ~np.isnan(own)
    prices = np.array([price_of.get(size, 0.0) for size in sizes])[:, None]
    return Catalogue(
        sizes=np.where(is_owned, own, np.array(sizes)[:, None]),
        prices=np.where(is_owned, 0.0, prices),
        allowed=~is_owned | (np.arange(len(sizes)) == 0)[:, None],
        is_fixed=is_owned | for_all,
        is_owned=is_owned,
    )


class SiteLinks(NamedTuple):
    outbound: Link
    returning: Link

    @property
    def reaches_neighbour(self) -> Array:
        """Whether the site's main lobe takes in the next satellite."""
        lobe_deg = antenna.side_lobes_from_deg(self.returning.up.dish_size)
        return np.asarray(lobe_deg > np.minimum(*self.outbound.operation.neighbours_deg))


def site_links(star: Star, dish_m: Values) -> SiteLinks:
    """Each site's two links, with this dish at the site."""
    outbound = links.link_of(star.pairs("downlink"))
    returning = links.link_of(star.pairs("uplink"))
    return SiteLinks(
        replace(outbound, down=outbound.down.with_dish(dish_m)),
        replace(returning, up=returning.up.with_dish(dish_m)),
    )


def by_site(values: Values, count: int) -> Array:
    """A setting's one value for each site."""
    return np.broadcast_to(np.ravel(values), count).astype(float)


def _by_dish(values: Values, dishes: int, sites: int) -> Array:
    """Without the axes of direction, polarisation and percentage."""
    return np.broadcast_to(values, (1, 1, 1, dishes, sites))[0, 0, 0]


def _mask_room_db(link: Link, mask: str) -> Values:
    """How far the off-axis mask lies above a balanced carrier; NaN where none applies."""
    wide = link.at_rate(1e6)
    return wide.most_allowed_dbw(mask) - wide.balanced_dbw


def beam_ci_db(star: Star) -> float:
    """The C/I from other beams; infinite if there is none."""
    return np.inf if star.settings["beam_ci_db"] is None else star.settings["beam_ci_db"]


def _positions(sites: Sites, otherwise_deg: Values) -> tuple[Array, Array]:
    """Latitudes and longitudes, with another longitude where a station has none."""
    own = sites.own("longitude_deg")
    return sites.values["latitude_deg"], np.where(np.isnan(own), np.nan_to_num(otherwise_deg), own)


def _block_of_remotes(star: Star, backups: Sites | None) -> Remotes:
    count = len(star)
    remote = star.remote
    dishes = catalogue(remote, order.DISHES)
    amplifiers = catalogue(remote, order.AMPLIFIERS)
    alike = (dishes.sizes == dishes.sizes[:, :1]).all()  # and so computed once
    both = site_links(star, dishes.sizes[:, :1] if alike else dishes.sizes)

    def number(key: str, otherwise: float = 0.0) -> Array:
        return np.nan_to_num(by_site(remote.number(key), count), nan=otherwise)

    def by_dish(values: Values) -> Array:
        return _by_dish(values, len(dishes.sizes), count)

    # A dish whose main lobe reaches the neighbour is passed over, unless there is no other.
    too_small = by_dish(both.reaches_neighbour)
    passed_over = too_small & ~dishes.is_fixed & ~too_small.all(axis=0)

    north, east = _positions(star.sites, star.hub.sites.own("longitude_deg"))
    gateways = [
        star.hub.sites,
        *([backups.take(star.sites.values["hub"].astype(int))] if backups else []),
    ]
    apart_km = np.array([great_circle_km(north, east, *_positions(x, east)) for x in gateways])
    clear_db = curves.terms_db(both.returning, both.outbound, None, beam_ci_db(star))
    in_service = is_in_service(star.sites)
    return Remotes(
        latitude_deg=north,
        longitude_deg=east,
        hub_correlation=correlation(apart_km.min(axis=0)),
        far_correlation=correlation(apart_km.max(axis=0)),
        allowance_pct=number("exceedance_pct"),
        contention=number("contention"),
        outbound_bps=number("outbound_bps"),
        return_bps=number("return_bps"),
        committed_outbound_bps=number("committed_outbound_bps"),
        committed_return_bps=number("committed_return_bps"),
        kept_db=by_site(both.outbound.kept_db, count).astype(np.float32),
        upc_db=number("upc_db", 1000.0).astype(np.float32),
        site_price=np.where(in_service, 0.0, number("site_price")),
        in_service=in_service,
        dish_m=dishes.sizes,
        dish_price=dishes.prices,
        dish_allowed=dishes.allowed & ~passed_over,
        balanced_dbw=by_dish(both.returning.at_rate(1.0).balanced_dbw),
        mask_db=by_dish(
            np.fmin(_mask_room_db(both.returning, star.settings["off_axis_mask"]), 0)
        ).astype(np.float32),
        clear_db=clear_db.reshape(len(clear_db), -1, count),
        curves_db=curves.tabulate(both.returning, both.outbound, beam_ci_db(star)),
        amplifier_w=amplifiers.sizes,
        amplifier_price=amplifiers.prices,
        amplifier_allowed=amplifiers.allowed,
        ceiling_dbw=np.asarray(to_db(amplifiers.sizes) - number("amplifier_backoff_db")),
    )


def remotes_of(
    assignment: HubAssignment, sites: Array, on_progress: Callable[[float], None]
) -> Remotes:
    """The sites at these positions, with the curves of every dish that they may have."""
    step = max(1, _CELLS_AT_ONCE // len(assignment.star.settings["dishes_m"]))
    whole: list[Array] = []
    for start in range(0, len(sites), step):
        block = _block_of_remotes(
            assignment.star.take(sites[start : start + step]), assignment.backups
        )
        whole = whole or [np.empty((*x.shape[:-1], len(sites)), x.dtype) for x in block]
        for target, values in zip(whole, block, strict=True):
            target[..., start : start + step] = values
        on_progress(min(1, (start + step) / len(sites)))
    return Remotes._make(whole)


def as_built(star: Star) -> AsBuilt | None:
    """How these sites of one group run, if a result says it of every one."""
    sites = star.sites
    return_baud, hub_pct, spell_pct, control_db = map(sites.own, AS_BUILT.values())
    lease_hz = sites.own(LEASED).sum()
    has_hardware = ~np.isnan(sites.own("dish_m") + sites.own("amplifier_w"))
    is_sound = (hub_pct > 0) & (hub_pct < 10 * spell_pct) & (spell_pct <= 5) & (control_db >= 0)
    if not (lease_hz > 0 and (has_hardware & is_sound & (return_baud > 0)).all()):
        return None
    lease_hz = np.nan if star.settings["tighten"] else lease_hz
    return AsBuilt(lease_hz, return_baud, hub_pct, spell_pct, control_db)


def as_new(assignment: HubAssignment, sites: Array) -> Remotes:
    """Sites like those at these positions, which have no hardware yet."""
    star = assignment.star.take(sites)
    had = (IN_SERVICE, order.DISHES.fixed, order.AMPLIFIERS.fixed, *chain.OF_ONE_DISH)

    def bare(own: Sites) -> Sites:
        return own.holding({key: x for key, x in own.values.items() if key not in had})

    remote = replace(star.remote, sites=bare(star.remote.sites))
    return _block_of_remotes(
        replace(star, sites=bare(star.sites), remote=remote), assignment.backups
    )


def gateways_of(star: Star, dishes_m: Array) -> tuple[list[list[Gateway]], Array]:
    """Each site's hub as a gateway, by dish and site; and where it breaks the off-axis mask."""
    outbound, returning = site_links(star, 1.0)  # the site's dish is no part of the hub's terms
    sends = replace(outbound, up=outbound.up.with_dish(dishes_m))
    receives = replace(returning, down=returning.down.with_dish(dishes_m))
    shape = len(dishes_m), len(star)
    clear_db = curves.terms_db(sends, receives, None, beam_ci_db(star)).reshape(-1, *shape)
    table_db = curves.tabulate(sends, receives, beam_ci_db(star))
    balanced_dbw = _by_dish(sends.at_rate(1.0).balanced_dbw, *shape)
    north, east = _positions(star.hub.sites, star.sites.own("longitude_deg"))
    gateways = [
        [
            Gateway(
                north[i],
                east[i],
                balanced_dbw[dish, i],
                clear_db[:, dish, i],
                table_db[:, :, dish, i],
            )
            for i in range(len(star))
        ]
        for dish in range(len(dishes_m))
    ]
    return gateways, _by_dish(_mask_room_db(sends, star.settings["off_axis_mask"]), *shape) < 0
