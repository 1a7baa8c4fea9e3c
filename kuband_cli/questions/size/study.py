"""The rows of `size`: each dish, with the power and the amplifier that it takes."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array, Mask, Values, from_db, where
from kuband_cli.core.end_to_end import least_power
from kuband_cli.output.table import Table
from kuband_cli.questions.shared import hop_budget, link_notes, notes
from kuband_cli.questions.shared.hub import Way
from kuband_cli.scenario import chain, links
from kuband_cli.scenario.scenario import Axis, Scenario, along
from kuband_cli.wording import Note

KEYS = (
    *chain.without(hop_budget.KEYS, "dish_m", "roll_off"),
    *("dishes_m", "amplifiers_w", "tx_power", "sat_eirp_dbw"),
)


class Sizing(NamedTuple):
    """For each dish."""

    uplink: Mask
    power_dbw: Values  # in clear sky
    peak_dbw: Values  # infinite where there is no amplifier to offer
    eirp_dbw: Values
    spare_db: Values
    status: Array


def _dishes_m(scenario: Scenario) -> Array:
    return along(Axis.ITEM, sorted(scenario.settings["dishes_m"]))


def _table(
    station: Scenario, leading: dict[str, Any], found: Sizing, remarks: notes.Notes
) -> Table:
    dish_m = _dishes_m(station)
    amplifiers_w = sorted(station.settings["amplifiers_w"])
    rating_w = from_db(found.peak_dbw + station.number("amplifier_backoff_db"))
    next_w = np.array([*amplifiers_w, np.inf])[np.searchsorted(amplifiers_w, rating_w)]
    spare_db = np.asarray(found.spare_db)
    closes = np.isfinite(found.peak_dbw)
    enough_m = np.where(spare_db >= 0, dish_m, np.where(np.isnan(spare_db), np.nan, np.inf))
    smallest_m = enough_m.min(axis=Axis.ITEM, keepdims=True)
    columns = {
        **leading,
        "dish_m": dish_m,
        "tx_power_w": from_db(found.power_dbw),
        "amplifier_w": np.where(found.uplink, next_w, np.nan),
        "tx_power_dbw": found.power_dbw,
        "eirp_dbw": found.eirp_dbw,
        "spare_db": spare_db,
        "smallest_dish_m": smallest_m,
        "status": found.status,
    }
    shortages = [
        (
            Note(
                "no-amplifier-enough",
                "needs more than the largest amplifier, {watts:g} W",
                watts=amplifiers_w[-1],
            ),
            found.uplink & np.isinf(next_w) & closes,
        ),
        (
            Note(
                "no-dish-enough",
                "no listed dish is enough for the given power",
                "try a lower --availability or --bit-rate, or a more robust --modcod",
            ),
            np.isinf(smallest_m) & closes,
        ),
    ]
    working = {
        "needed_power_w": np.where(found.uplink, from_db(found.peak_dbw), np.nan),
        "needed_sat_eirp_dbw": np.where(found.uplink, np.nan, found.eirp_dbw),
    }
    return Table.of(columns, [*remarks[:2], *shortages, *remarks[2:]], working)


def run(scenario: Scenario) -> Table:
    """A row for each dish, on one hop."""
    hop = chain.hop(scenario).with_dish(_dishes_m(scenario))
    p = scenario.number("exceedance_pct")
    needed = hop.budget(p)
    limited = np.isinf(needed.xpd_penalty_db)
    power_dbw = needed.tx_power_dbw
    spare_db = chain.given_eirp_dbw(scenario, hop) - needed.eirp_dbw
    status = chain.words(hop_budget.STATUSES, limited)
    remarks: notes.Notes = [
        (notes.ONE_HOP, True),
        (notes.INTERFERENCE_LIMITED, limited),
        *notes.on_hop(hop, needed.weather, p),
        notes.on_hop_skew(scenario, hop, needed, p),
        *notes.on_hardware(scenario, hop),
    ]
    found = Sizing(hop.uplink, power_dbw, power_dbw, needed.eirp_dbw, spare_db, status)
    table = _table(scenario, chain.leading_columns(scenario, p), found, remarks)
    return table.with_columns(chain.footprint_columns(scenario))


def run_end_to_end(way: Way) -> Table:
    """A row for each dish, in one direction through the hub."""
    dish_m = _dishes_m(way.star)
    link = way.link
    sender = way.pairs.sender
    if way.is_uplink:
        link = replace(link, up=link.up.with_dish(dish_m))
    else:
        link = replace(link, down=link.down.with_dish(dish_m))
    way = way._replace(link=link)
    split = links.split_of(sender, link)
    drive = way.drive
    need = least_power(link, drive.upc_db, split)
    closes = np.isfinite(need.clear_dbw)
    clear_dbw = where(closes, need.clear_dbw, link.balanced_dbw)
    passage = way.in_clear_sky(drive._replace(clear_dbw=clear_dbw))
    verdict = link_notes.judge(sender, link, clear_dbw, -np.inf)
    verdict = verdict._replace(limited=~closes & link.is_shared, short=~closes)
    offered = closes & verdict.fits
    spare_db = np.minimum(
        drive.clear_dbw - clear_dbw, drive.ceiling_dbw - where(closes, need.in_rain_dbw, 0)
    )
    found = Sizing(
        uplink=way.is_uplink,
        power_dbw=need.clear_dbw,
        peak_dbw=where(offered, need.peak_dbw, np.inf),
        eirp_dbw=where(closes, way.own_eirp_dbw(passage), np.inf),
        spare_db=where(offered | np.isnan(spare_db), spare_db, -np.inf),
        status=verdict.status,
    )
    skewed = least_power(links.skewed_link(way.pairs, link), drive.upc_db, split)
    remarks = [
        *verdict._replace(short=False).notes(),
        (
            Note("no-drive-closes", "no drive of the tube closes the link"),
            ~closes & (not link.is_shared),
        ),
        *way.notes_on(clear_dbw),
        notes.on_skew(need.clear_dbw, skewed.clear_dbw),
        *link_notes.on_link(way.pairs, link, split),
    ]
    table = _table(
        way.star.remote, way.leading_columns(sender.number("exceedance_pct")), found, remarks
    )
    share_pct = where(closes, 100 * from_db(passage.power_share_db), np.inf)
    return table.with_columns(
        {"peak_power_w": from_db(found.peak_dbw), "power_share_pct": share_pct}
    )
