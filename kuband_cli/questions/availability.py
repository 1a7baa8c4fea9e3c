"""With the power that I have, how much of the year does the link work?"""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from kuband_cli.core.end_to_end import LEAST_PCT, quality_curves
from kuband_cli.output import labels
from kuband_cli.output.job import Job, SiteJob
from kuband_cli.output.labels import (
    figure,
    named_parts,
)
from kuband_cli.output.plots import canvas
from kuband_cli.output.plots.lines import against_percentage
from kuband_cli.output.table import Table
from kuband_cli.output.view import ManySites, OneSite, Pictures, Short, Subject, Titles, View
from kuband_cli.output.worksheet import bold, lines, minus, plain, total
from kuband_cli.questions.shared import hub, link_notes
from kuband_cli.questions.shared.hub import Way
from kuband_cli.questions.shared.outage import KEYS, end_to_end_rows, one_hop_rows
from kuband_cli.questions.shared.question import Context, Question, over_percentages
from kuband_cli.scenario import chain
from kuband_cli.scenario.powers import POWERS
from kuband_cli.scenario.scenario import Axis, Scenario
from kuband_cli.scenario.star import Star

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def margins(scenario: Scenario) -> Table:
    """The power in hand at the scenario's percentages: the curve whose zero `run` finds."""
    hop = chain.hop(scenario)
    p = scenario.number("exceedance_pct")
    spare_db = chain.given_eirp_dbw(scenario, hop) - hop.budget(p).eirp_dbw
    return Table.of({**chain.leading_columns(scenario, p), "spare_db": spare_db})


def margins_end_to_end(way: Way) -> Table:
    """With weather at the site."""
    p = way.star.number("exceedance_pct")
    curves = quality_curves(way.link, way.drive)
    curve = curves.at_sender if way.is_uplink else curves.at_receiver
    return Table.of({**way.leading_columns(p), "spare_db": curve(p) - way.link.required_db(p)})


def answer(table: Table) -> list[str]:
    """The sentences that lead one site's result."""
    what = "the whole path" if "hub_outage_pct" in table else "this hop"
    return [
        f"{title}: {what} works for {figure(case, 'availability_pct')} of the year; "
        f"outage {figure(case, 'outage_hours_per_year')}.{link_notes.unless_beyond_reach(case)}"
        for title, case in named_parts(table, labels.EACH_HOP)
    ]


def picture(subject: Subject) -> Figure:
    """The outage is where a curve crosses zero."""
    table = subject.table
    own_pct = table["exceedance_pct"] - table.columns.get("hub_outage_pct", 0)
    crossings = table.with_columns({"exceedance_pct": np.maximum(own_pct, LEAST_PCT)})
    if "spare_db" not in table:
        crossings = crossings.with_working(
            {"spare_db": np.where(table["status"] == "ok", 0, np.nan)}
        )
    drawing = against_percentage(subject._replace(table=crossings), "spare_db")
    ax = drawing.axes[0]
    ax.axhline(0, color="black", linewidth=0.8)
    cases = sorted(
        crossings.split(*labels.EACH_HOP), key=lambda x: labels.first(x, "exceedance_pct")
    )
    for number, case in enumerate(cases):
        at = (
            labels.first(case, "exceedance_pct"),
            np.nan_to_num(labels.first(case, "spare_db"), neginf=0),
        )
        text = f"{figure(case, 'availability_pct')} {labels.describe(case, labels.EACH_HOP)}"
        ax.annotate(
            text,
            at,
            (14, -16 * (len(cases) - number)),
            textcoords="offset points",
            size=8,
            arrowprops={"arrowstyle": "-", "color": canvas.GREY, "relpos": (0, 0.5)},
            bbox={"facecolor": "white", "edgecolor": "none", "pad": 1},
        )
    return drawing


VIEW = View(
    titles=Titles(title="availability of one hop", at_one_percentage=False),
    one_site=OneSite(
        worksheet=(
            lines("frequency_ghz", "elevation_deg", "tx_power_w"),
            (plain("carrier_eirp_dbw"), minus("clear_sky_eirp_dbw"), total("clear_sky_margin_db")),
            lines("total_attenuation_db", "xpd_penalty_db"),
            (
                bold("availability_pct"),
                *lines(
                    "outage_hours_per_year",
                    "worst_month_availability_pct",
                    "bad_year_availability_pct",
                ),
            ),
        ),
        answer=answer,
    ),
    many_sites=ManySites(
        headline=("clear_sky_margin_db", "availability_pct"),
        worst="outage_hours_per_year",
        apart=(Axis.DIRECTION,),
        legend="The margin is that in clear sky.",
    ),
    short=Short(
        sheet=lambda table: (
            (
                *lines("tx_power_w", "hub_power_w", "clear_sky_margin_db"),
                bold("availability_pct"),
                *lines("outage_hours_per_year", "worst_month_availability_pct"),
                plain("bad_year_availability_pct"),
            ),
        ),
        verdict=lambda subject: [],
        caution=hub.ONE_HOP_ONLY,
    ),
    pictures=Pictures(plotted=("outage_hours_per_year",), of_one=picture),
)


def make_job(context: Context) -> Job:
    """The job of `kuband availability` for a request."""
    scenario = hub.powered_scenario(context, KEYS)
    if isinstance(scenario, Star):
        sheet = (
            lines(
                "frequency_ghz", "elevation_deg", "tx_power_w", "hub_power_w", "carrier_eirp_dbw"
            ),
            (
                plain("cn_total_db", "C/(N+I) in clear sky"),
                minus("required_cn_db"),
                total("clear_sky_margin_db"),
            ),
            (*VIEW.one_site.worksheet[-1], plain("hub_outage_pct")),
        )
        view = replace(VIEW, one_site=VIEW.one_site._replace(worksheet=sheet))
        view = hub.view_for(scenario, view, "availability end to end")
        curves = over_percentages(partial(hub.each_way, margins_end_to_end), (0.001, 50))
        return SiteJob(scenario, view, partial(hub.each_way, end_to_end_rows), detail=curves)
    return SiteJob(scenario, VIEW, one_hop_rows, detail=over_percentages(margins, (0.001, 50)))


QUESTION = Question(
    "availability",
    "With the power that I have, how much of the year does the link work?",
    (
        "availability --city manado --tx-power 8W --sat-eirp 36",
        'availability --all --tx-power 4W --dish 1.2 --modcod "QPSK 1/2"',
        "availability --city manado --hub jakarta --tx-power 4W --dish 1.2",
    ),
    (*KEYS, *hub.KEYS),
    make_job,
    everyday=(
        "hub direction polarisation satellite dish_m tx_power bit_rate_bps modcod sat_eirp_dbw"
    ),
    details=POWERS,
    places=hub.PLACES,
    strict=False,
    states_bad_year=True,
)
