"""With the power that I have, how much of the year does the link work?"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from kuband_cli.core.arrays import Array, from_db
from kuband_cli.core.availability import HOURS_PER_YEAR, Outage, solve_outage, worst_month_pct
from kuband_cli.core.budget import Hop
from kuband_cli.output import labels
from kuband_cli.output.job import Job
from kuband_cli.output.labels import (
    figure,
    named_parts,
)
from kuband_cli.output.plots.lines import against_percentage
from kuband_cli.output.table import Table
from kuband_cli.output.view import Subject, View
from kuband_cli.questions import notes
from kuband_cli.questions.question import Ask, Question, over_percentages
from kuband_cli.scenario import chain
from kuband_cli.scenario.powers import POWERS, prepare_powered
from kuband_cli.scenario.scenario import Axis, Scenario

if TYPE_CHECKING:
    from matplotlib.figure import Figure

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


def answer(table: Table) -> list[str]:
    return [
        f"{title}: this hop works for {figure(case, 'availability_pct')} of the year; "
        f"outage {figure(case, 'outage_hours_per_year')}."
        for title, case in named_parts(table, labels.EACH_HOP)
    ]


def picture(subject: Subject) -> Figure:
    """The outage is where a curve crosses zero."""
    drawing = against_percentage(subject, "spare_db")
    drawing.axes[0].axhline(0, color="black", linewidth=0.8)
    return drawing


VIEW = View(
    "availability of one hop",
    headline=("clear_sky_margin_db", "availability_pct"),
    worst="outage_hours_per_year",
    at_one_percentage=False,
    worksheet=(
        ("frequency_ghz", "elevation_deg", "tx_power_w"),
        ("carrier_eirp_dbw", "- clear_sky_eirp_dbw", "= clear_sky_margin_db"),
        ("total_attenuation_db", "xpd_penalty_db"),
        ("* availability_pct", "outage_hours_per_year", "worst_month_availability_pct"),
    ),
    answer=answer,
    apart=(Axis.DIRECTION,),
    legend="The margin is that in clear sky.",
    plotted=("outage_hours_per_year",),
    picture_of_one=picture,
)


def plan(ask: Ask) -> Job:
    scenario = prepare_powered(ask.sites(), ask.choices)
    return Job(scenario, run, VIEW, detail=over_percentages(margins, (0.001, 50)))


QUESTION = Question(
    "availability",
    "With the power that I have, how much of the year does the link work?",
    (
        "availability --city manado --tx-power 8W --sat-eirp 36",
        'availability --all --tx-power 4W --dish 1.2 --modcod "QPSK 1/2"',
    ),
    KEYS,
    plan,
    everyday="direction polarisation satellite dish_m tx_power bit_rate_bps modcod sat_eirp_dbw",
    details=POWERS,
    strict=False,
)
