"""With the power that I have, how much of the year does the link work?"""

import numpy as np

from kuband_cli.core.arrays import Array, from_db
from kuband_cli.core.availability import HOURS_PER_YEAR, Outage, solve_outage, worst_month_pct
from kuband_cli.core.budget import Hop
from kuband_cli.inputs.scenario import Scenario
from kuband_cli.studies import chain, notes
from kuband_cli.studies.table import Table

KEYS = ("direction", *chain.without(chain.HOP, "sat_gain_dbi", "roll_off"), *chain.POWERS)
STATUSES = ("ok", "above-range", "below-range")


def outage_of(hop: Hop, eirp_dbw: Array) -> Outage:
    return solve_outage(lambda p: hop.budget(p).eirp_dbw - eirp_dbw)


def status_index(outage: Outage) -> Array:
    return outage.above_range + 2 * outage.below_range


def run(scenario: Scenario) -> Table:
    hop = chain.hop(scenario)
    eirp_dbw = chain.given_eirp_dbw(scenario, hop)
    outage = outage_of(hop, eirp_dbw)
    p, status = outage.exceedance_pct, status_index(outage)
    edge = hop.budget(p)
    clear_dbw = hop.close(hop.clear_sky, edge.s4).eirp_dbw
    power_dbw = np.where(hop.uplink, scenario.number("tx_power"), np.nan)
    columns = {
        **chain.leading_columns(scenario, p),
        "clear_sky_margin_db": eirp_dbw - clear_dbw,
        "availability_pct": 100 - p,
        "outage_hours_per_year": p / 100 * HOURS_PER_YEAR,
        "worst_month_availability_pct": 100 - worst_month_pct(p),
        "status": chain.words(STATUSES, status),
        "tx_power_w": from_db(power_dbw),
        "carrier_eirp_dbw": eirp_dbw,
    }
    better, worse = chain.words(("", ">", "<"), status), chain.words(("", "<", ">"), status)
    working = {
        "clear_sky_eirp_dbw": clear_dbw,
        "total_attenuation_db": edge.weather.attenuation.total_attenuation_db,
        "xpd_penalty_db": edge.xpd_penalty_db,
        "spare_db": eirp_dbw - edge.eirp_dbw,
        "availability_pct:sign": better,
        "worst_month_availability_pct:sign": better,
        "outage_hours_per_year:sign": worse,
    }
    remarks = [
        (notes.ABOVE_RANGE, outage.above_range),
        (notes.BELOW_RANGE, outage.below_range),
        *notes.on_outage(scenario, hop, edge, p),
    ]
    return Table.of(columns, remarks, working)


def margins(scenario: Scenario) -> Table:
    """The power in hand at the scenario's percentages: the curve whose zero `run` finds."""
    hop, p = chain.hop(scenario), scenario.number("exceedance_pct")
    spare_db = chain.given_eirp_dbw(scenario, hop) - hop.budget(p).eirp_dbw
    return Table.of({**chain.leading_columns(scenario, p), "spare_db": spare_db})
