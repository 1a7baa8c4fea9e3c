"""The rows of a plan: each site with the hardware that it gets, and why it misses its target."""

import numpy as np

from kuband_cli.core import off_axis
from kuband_cli.core.arrays import Array, Values, from_db
from kuband_cli.core.end_to_end import Outages
from kuband_cli.core.geometry import feed_turn_deg
from kuband_cli.core.network import Outcome
from kuband_cli.core.purchase import Offers
from kuband_cli.core.transponder import Link
from kuband_cli.output.table import Table, concatenate
from kuband_cli.questions import link_notes, notes
from kuband_cli.questions.availability import bound_signs, year_columns
from kuband_cli.questions.plan.network import (
    Network,
    Shelf,
    both_links,
    modes,
    reaches_neighbour,
    serve_with,
)
from kuband_cli.readers.sites import text_array
from kuband_cli.scenario import chain
from kuband_cli.scenario.star import Star
from kuband_cli.wording import Note

_SITES_AT_ONCE = 20_000
STATUSES = ("ok", "target-missed", "does-not-close")

# Each cause, and what would help.
REASONS = {
    "rain at the hub": "try a larger --hub-dish, more hub_upc_db, a lower --availability, or a "
    "second gateway (see kuband diversity)",
    "rain on the return": "try a larger dish or amplifier, or a lower --return-rate, "
    "--committed-return or --availability",
    "rain on the outbound": "try a larger dish, a lower --min-modcod or a lower --availability",
    "no outbound mode closes": "try a larger dish, a lower --min-modcod or a stronger beam",
    "no return mode closes": "try a larger dish or amplifier, or a lower --return-rate",
    "too wide for a transponder": "try a lower --outbound-rate or --committed-outbound",
}


def _reason(outcome: Outcome, allowance_pct: Values) -> Array:
    """Why a site would miss its target: the position in REASONS, from 1."""
    out, back = outcome.outbound, outcome.inbound
    at_hub = (outcome.hub_pct >= allowance_pct) | (outcome.hub_pct > outcome.site_pct)
    causes = {
        4: out.mode < 0,
        5: back.mode < 0,
        6: np.logical_not(outcome.fits),
        1: at_hub,
        2: back.site_pct >= out.site_pct,
    }
    return np.select(np.broadcast_arrays(*causes.values()), list(causes), 3)


def _notes(star: Star, both: tuple[Link, Link], outcome: Outcome) -> notes.Notes:
    out, back = outcome.outbound, outcome.inbound
    lost = Outages(out.hub_pct, out.site_pct), Outages(back.site_pct, back.hub_pct)
    found = [
        note
        for way, link, own in zip(("downlink", "uplink"), both, lost, strict=True)
        for note in link_notes.on_link(star.pairs(way), link, own)
        if note[0].code not in ("no-xpd", "iono-s4-strong", "iono-s4-no-fade", "s4-at-limit")
    ]
    masked = off_axis.BAND.contains(both[1].up.path.frequency_ghz)

    return [
        (
            Note(
                "main-lobe",
                "the dish's main lobe reaches the next satellite, which operators do not allow",
            ),
            reaches_neighbour(both),
        ),
        (
            Note("no-mask", f"no off-axis mask was checked: they are for {off_axis.BAND}"),
            np.logical_not(masked),
        ),
        *found,
    ]


def _rows(
    star: Star, dish: Shelf, amplifier: Shelf, chosen: Offers, shares: tuple[Array, Array]
) -> Table:
    both = both_links(star, dish.sizes)
    outcome = serve_with(star, both, amplifier.sizes)
    out, back, works = outcome.outbound, outcome.inbound, chosen.works
    names = [text_array([mode.name for mode in rungs]) for rungs in modes(star.settings)]
    lost, missed = Outages(outcome.hub_pct, outcome.site_pct), works & ~chosen.meets
    reason = np.where(chosen.meets, 0, _reason(outcome, chosen.allowance_pct))
    figures = {
        **year_columns(lost.total_pct),
        "hub_outage_pct": outcome.hub_pct,
        "outbound_modcod": names[0][out.mode],
        "outbound_cn_db": out.clear_db,
        "outbound_faded_bps": out.faded_bps,
        "return_modcod": names[1][back.mode],
        "return_symbol_rate_baud": back.symbol_rate_baud,
        "return_cn_db": back.clear_db,
        "return_faded_bps": back.faded_bps,
        "tx_power_w": from_db(outcome.power_dbw),
        "lease_hz": shares[0],
        "cost": shares[1],
    }
    sites, remote = star.sites, star.remote
    columns = {
        "site": sites.names,
        "dish_m": np.where(works | dish.fixed, dish.sizes, np.nan),
        "amplifier_w": np.where(works | amplifier.fixed, amplifier.sizes, np.nan),
        **{
            name: np.where(works, x, text_array([None]) if name.endswith("modcod") else np.nan)
            for name, x in figures.items()
        },
        "azimuth_deg": sites.values["azimuth_deg"],
        "elevation_deg": sites.values["elevation_deg"],
        "skew_deg": feed_turn_deg(sites.values["skew_deg"]),
        "status": chain.words(STATUSES, missed + 2 * ~works),
        **chain.footprint_columns(remote),
        **({"sfd_dbw_m2": both[1].transponder.sfd_dbw_m2} if star.settings.footprints else {}),
    }
    working = {
        "exceedance_pct": chosen.allowance_pct,
        "reason": chain.words(("", *REASONS), reason),
        "latitude_deg": sites.values["latitude_deg"],
        "longitude_deg": sites.own("longitude_deg"),
        "outbound_symbol_rate_baud": out.symbol_rate_baud,
        **bound_signs(lost.above_range & works),
    }
    kept = (dish.fixed | amplifier.fixed) & ~chosen.meets
    remarks = [
        *(
            (Note(f"missed-{i}", cause, help), reason == i)
            for i, (cause, help) in enumerate(REASONS.items(), 1)
        ),
        (Note("hardware-kept", "the dish or amplifier that was given is kept"), kept),
        *_notes(star, both, outcome),
    ]
    return Table.of(columns, remarks, working)


def site_table(network: Network) -> Table:
    """A site's lease is its demand, scaled so that the sites add up to the whole."""
    star, chosen, hardware = network.star, network.chosen, network.hardware()
    demand_hz = np.where(chosen.works, chosen.demand_hz, 0)
    lease_hz = demand_hz * network.lease.total_hz / (demand_hz.sum() or 1)
    cost = chosen.price + lease_hz * (
        np.nan if network.price_per_hz is None else network.price_per_hz
    )

    def block(own: slice) -> Table:
        dish, amplifier = (Shelf(*(x[own] for x in kind)) for kind in hardware)
        offers = Offers(*(x[own] for x in chosen))
        return _rows(star.take(own), dish, amplifier, offers, (lease_hz[own], cost[own]))

    starts = range(0, len(star), _SITES_AT_ONCE)
    return concatenate([block(slice(start, start + _SITES_AT_ONCE)) for start in starts])
