"""The rows of `size`: each dish, with the power and the amplifier that it takes."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array, Mask, Values, from_db, stated_or, to_db, where
from kuband_cli.core.end_to_end import Split, best_split, least_power
from kuband_cli.core.transponder import Drive
from kuband_cli.output.table import Table
from kuband_cli.questions.shared import hop_budget, link_notes, notes, target
from kuband_cli.questions.shared.hub import Way, each_way
from kuband_cli.questions.shared.outage import stated_pct
from kuband_cli.readers.sites import text_array
from kuband_cli.scenario import chain, links
from kuband_cli.scenario.scenario import Axis, Scenario, along
from kuband_cli.scenario.star import Star
from kuband_cli.wording import Note, Remark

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
    meets: Values  # 1 or 0; NaN where there is no power to judge


def _dishes_m(scenario: Scenario) -> Array:
    return along(Axis.ITEM, sorted(scenario.settings["dishes_m"]))


def _next_amplifier_w(station: Scenario, power_dbw: Values) -> Array:
    """The smallest listed amplifier that sends this power; infinite if none does."""
    amplifiers_w = sorted(station.settings["amplifiers_w"])
    rating_w = from_db(power_dbw + station.number("amplifier_backoff_db"))
    return np.array([*amplifiers_w, np.inf])[np.searchsorted(amplifiers_w, rating_w * (1 - 1e-9))]


def _table(
    station: Scenario, leading: dict[str, Any], found: Sizing, remarks: notes.Notes
) -> Table:
    dish_m = _dishes_m(station)
    amplifiers_w = sorted(station.settings["amplifiers_w"])
    next_w = _next_amplifier_w(station, found.peak_dbw)
    spare_db = np.asarray(found.spare_db)
    closes = np.isfinite(found.peak_dbw)
    is_judged = ~np.isnan(found.meets)
    enough_m = np.where(is_judged, np.where(found.meets == 1, dish_m, np.inf), np.nan)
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
            Remark(
                "no-dish-enough",
                "no listed dish is enough for the given power",
                "try a lower --availability, a lower --bit-rate or a more robust --modcod",
            ),
            np.isinf(smallest_m) & closes,
        ),
    ]
    working = {
        "needed_power_w": np.where(found.uplink, from_db(found.peak_dbw), np.nan),
        "needed_sat_eirp_dbw": np.where(found.uplink, np.nan, found.eirp_dbw),
        "meets_target": np.where(is_judged, target.as_words(found.meets == 1), text_array([None])),
    }
    return Table.of(columns, [*remarks[:2], *shortages, *remarks[2:]], working)


def _with_the_verdict(table: Table) -> Table:
    return table.with_columns({"meets_target": table["meets_target"]})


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
        *notes.on_hop_skew(scenario, hop, needed, p),
        *notes.on_hardware(scenario, hop),
    ]
    meets = np.where(np.isnan(spare_db), np.nan, spare_db >= 0)
    found = Sizing(hop.uplink, power_dbw, power_dbw, needed.eirp_dbw, spare_db, status, meets)
    table = _table(scenario, chain.leading_columns(scenario, p), found, remarks)
    return _with_the_verdict(table.with_columns(chain.footprint_columns(scenario)))


def _judged(way: Way, spare_db: Values, offered: Mask) -> tuple[Values, Array]:
    """Each dish's outage at the given power, if any; and whether it meets the target.

    Without a power, a dish will do if it does with the largest amplifier.
    """
    sender = way.pairs.sender
    drive = way.drive
    is_given = ~np.isnan(drive.clear_dbw)
    largest_dbw = to_db(max(sender.settings["amplifiers_w"])) - sender.number(
        "amplifier_backoff_db"
    )
    strongest = target.strongest_drive(way.link, drive.upc_db, largest_dbw)
    drive = Drive._make(np.where(is_given, *parts) for parts in zip(drive, strongest, strict=True))
    by_weather = target.follows_the_weather(way.pairs)
    by_margin = np.where(is_given, spare_db >= 0, offered)
    if not np.any(by_weather):
        return np.nan, by_margin
    outage_pct = target.outages_if_possible(sender, way.link, drive).total_pct
    meets = target.is_met(outage_pct, sender.number("exceedance_pct"))
    return np.where(is_given & by_weather, outage_pct, np.nan), np.where(
        by_weather, meets, by_margin
    )


def _to_buy(way: Way, split: Split) -> dict[str, Values]:
    """The least amplifier that meets the target with each dish, and whether the mask allows it."""
    sender = way.pairs.sender
    drive = way.drive
    if np.all(target.follows_the_weather(way.pairs)):
        split = best_split(way.link, drive.upc_db, sender.number("exceedance_pct"))
    need = least_power(way.link, drive.upc_db, split)
    # A hair is allowed for, since the verdict allows for it too.
    sent_dbw = stated_or(drive.clear_dbw, need.in_rain_dbw - 1e-6)
    allowed_dbw = way.link.most_allowed_dbw(sender.settings["off_axis_mask"])
    return {
        "least_amplifier_w": _next_amplifier_w(way.star.remote, sent_dbw),
        "breaks_mask": way.is_uplink & (need.clear_dbw > allowed_dbw),
    }


def run_end_to_end(star: Star) -> Table:
    """A row for each dish and direction, through the hub."""
    return _with_the_verdict(each_way(_one_way, star))


def _one_way(way: Way) -> Table:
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
    spare_db = where(offered | np.isnan(spare_db), spare_db, -np.inf)
    outage_pct, meets = _judged(way, spare_db, offered)
    found = Sizing(
        uplink=way.is_uplink,
        power_dbw=need.clear_dbw,
        peak_dbw=where(offered, need.peak_dbw, np.inf),
        eirp_dbw=where(closes, way.own_eirp_dbw(passage), np.inf),
        spare_db=spare_db,
        status=verdict.status,
        meets=meets * 1.0,
    )
    skewed = least_power(links.skewed_link(way.pairs, link), drive.upc_db, split)
    remarks = [
        *verdict._replace(short=False).notes(),
        (
            Note("no-drive-closes", "no drive of the tube closes the link"),
            ~closes & (not link.is_shared),
        ),
        *way.notes_on(clear_dbw),
        *notes.on_skew(notes.THE_POWER, need.clear_dbw, skewed.clear_dbw),
        *link_notes.on_link(way.pairs, link, split),
    ]
    table = _table(
        way.star.remote, way.leading_columns(sender.number("exceedance_pct")), found, remarks
    )
    share_pct = where(closes, 100 * from_db(passage.power_share_db), np.inf)
    table = table.with_working({"availability_pct": stated_pct(way.star, outage_pct)})
    if len(way.star) == 1:  # only one site's answer names what to buy
        table = table.with_working(_to_buy(way, split))
    return table.with_columns(
        {"peak_power_w": from_db(found.peak_dbw), "power_share_pct": share_pct}
    )
