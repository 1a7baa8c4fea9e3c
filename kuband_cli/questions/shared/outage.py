"""The outage at a given power, of one hop or through a hub, and the columns that state it."""

from dataclasses import replace

import numpy as np

from kuband_cli.core.arrays import Array, Values, from_db
from kuband_cli.core.availability import HOURS_PER_YEAR, Outage, solve_outage, worst_month_pct
from kuband_cli.core.budget import Hop
from kuband_cli.core.end_to_end import LEAST_PCT, Outages, outages
from kuband_cli.core.variability import OUTAGE_RANGE, bad_year_pct
from kuband_cli.output.table import Table
from kuband_cli.questions.shared import link_notes, notes
from kuband_cli.questions.shared.hub import Way
from kuband_cli.scenario import chain, links
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.wording import Note

KEYS = (
    "direction",
    *chain.without(chain.HOP, "sat_gain_dbi", "roll_off"),
    *chain.POWERS,
    "climatic_ratio",
)
STATUSES = ("ok", "above-range", "below-range")


def outage_of(hop: Hop, eirp_dbw: Array) -> Outage:
    """The percentage of the year for which this EIRP does not close the hop."""
    return solve_outage(lambda p: hop.budget(p).eirp_dbw - eirp_dbw)


def status_index(outage: Outage | Outages) -> Array:
    """Each outage's position in `STATUSES`."""
    return outage.above_range + 2 * outage.below_range


def stated_pct(scenario: Scenario, outage_pct: Values) -> Array:
    """The availability that is left after this outage by the weather, and any other."""
    return np.maximum(100 - outage_pct - scenario.other_outage_pct, 0)


def year_columns(scenario: Scenario, outage_pct: Values) -> dict[str, Values]:
    """An outage as an availability, as hours a year, and for the worst month."""
    all_pct = np.minimum(outage_pct + scenario.other_outage_pct, 100)
    return {
        "availability_pct": 100 - all_pct,
        "outage_hours_per_year": all_pct / 100 * HOURS_PER_YEAR,
        "worst_month_availability_pct": stated_pct(scenario, worst_month_pct(outage_pct)),
    }


def with_bad_year(table: Table, scenario: Scenario, outage_pct: Values) -> Table:
    """The table with the availability of one year in ten, for this outage in an average one."""
    bad_pct = bad_year_pct(outage_pct, scenario.climatic_ratio)
    extrapolated = OUTAGE_RANGE.excludes(outage_pct) & ~np.isnan(outage_pct)
    notes = Table.of({}, [*table.notes.items(), (OUTAGE_RANGE.note, extrapolated)]).notes
    column = {"bad_year_availability_pct": stated_pct(scenario, bad_pct)}
    return replace(table.with_columns(column), notes=notes)


def bound_signs(status: Array) -> dict[str, Array]:
    """The signs, as in ">99.999", of figures that lie at an end of the methods' range."""
    better = chain.words(("", ">", "<"), status)
    worse = chain.words(("", "<", ">"), status)
    return {
        "availability_pct:sign": better,
        "worst_month_availability_pct:sign": better,
        "outage_hours_per_year:sign": worse,
    }


def path_signs(lost: Outages) -> dict[str, Array]:
    """Nothing is worse than a whole year."""
    return bound_signs(status_index(lost) * (lost.total_pct < 100))


def one_hop_rows(scenario: Scenario) -> Table:
    """The rows of one hop's availability at the given power."""
    hop = chain.hop(scenario)
    eirp_dbw = chain.given_eirp_dbw(scenario, hop)
    outage = outage_of(hop, eirp_dbw)
    p = outage.exceedance_pct
    status = status_index(outage)
    edge = hop.budget(p)
    clear_dbw = hop.close(hop.clear_sky, edge.s4).eirp_dbw
    power_dbw = np.where(hop.uplink, chain.available_power_dbw(scenario, hop), np.nan)
    columns = {
        **chain.leading_columns(scenario, p),
        "clear_sky_margin_db": eirp_dbw - clear_dbw,
        **year_columns(scenario, p),
        "status": chain.words(STATUSES, status),
        "tx_power_w": from_db(power_dbw),
        "carrier_eirp_dbw": eirp_dbw,
        **chain.footprint_columns(scenario),
    }
    working = {
        "clear_sky_eirp_dbw": clear_dbw,
        "total_attenuation_db": edge.weather.attenuation.total_attenuation_db,
        "xpd_penalty_db": edge.xpd_penalty_db,
        "spare_db": eirp_dbw - edge.eirp_dbw,
        **bound_signs(status),
    }
    remarks = [
        (notes.ABOVE_RANGE, outage.above_range),
        (notes.BELOW_RANGE, outage.below_range),
        *notes.on_outage(scenario, hop, edge, p),
    ]
    return with_bad_year(Table.of(columns, remarks, working), scenario, p)


def end_to_end_rows(way: Way) -> Table:
    """The rows of one direction's availability through the hub."""
    link = way.link
    drive = way.drive
    lost = outages(link, drive)
    clear = way.in_clear_sky(drive)
    p = lost.total_pct
    status = status_index(lost)
    watts = from_db(drive.clear_dbw)
    required_db = link.required_db(np.clip(p, LEAST_PCT, 50))
    columns = {
        **way.leading_columns(p),
        "clear_sky_margin_db": clear.ratios.cn_total_db - required_db,
        **year_columns(way.star, p),
        "status": way.verdict.status_or(chain.words(STATUSES, status)),
        "tx_power_w": watts if way.is_uplink else np.nan,
        "carrier_eirp_dbw": way.own_eirp_dbw(clear),
        "hub_power_w": np.nan if way.is_uplink else watts,
        "hub_outage_pct": way.hub_pct(lost),
    }
    working = {"cn_total_db": clear.ratios.cn_total_db, "required_cn_db": required_db}
    remarks = [
        (notes.ABOVE_RANGE, lost.above_range),
        (
            Note(link_notes.BELOW_RANGE.code, link_notes.BELOW_RANGE.template, notes.MORE),
            lost.below_range,
        ),
        *way.notes_on_outage(lost),
    ]
    table = Table.of(columns | links.satellite_columns(link), remarks, working | path_signs(lost))
    return with_bad_year(table, way.star, p)
