"""With the power that I have, how much of the year does the link work?"""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from kuband_cli.core.end_to_end import LEAST_PCT, quality_curves
from kuband_cli.core.months import MonthlyOutage
from kuband_cli.errors import InputError
from kuband_cli.output import labels
from kuband_cli.output.job import Job, SiteJob, Study
from kuband_cli.output.labels import (
    figure,
    named_parts,
)
from kuband_cli.output.plots import canvas
from kuband_cli.output.plots.lines import against_percentage
from kuband_cli.output.table import Table
from kuband_cli.output.view import ManySites, OneSite, Pictures, Short, Subject, Titles, View
from kuband_cli.output.worksheet import bold, lines, minus, plain, total
from kuband_cli.questions.shared import hub, link_notes, months
from kuband_cli.questions.shared.hub import Way
from kuband_cli.questions.shared.outage import KEYS, end_to_end_rows, one_hop_rows
from kuband_cli.questions.shared.question import Context, Question, over_percentages
from kuband_cli.scenario import chain, contract
from kuband_cli.scenario.powers import POWERS
from kuband_cli.scenario.scenario import Axis, Scenario
from kuband_cli.scenario.star import Star
from kuband_cli.settings.kinds import Switch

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


def _one_hop(by_month: bool, scenario: Scenario) -> Table:
    table = one_hop_rows(scenario)
    outage = contract.monthly_outage(scenario, table["exceedance_pct"])
    return _with_months(by_month, table, scenario, outage)


def _end_to_end(by_month: bool, way: Way) -> Table:
    table = end_to_end_rows(way)
    hub_pct = np.minimum(table["hub_outage_pct"], table["exceedance_pct"])
    star = way.star
    outage = months.of_two_ends(star.hub, hub_pct, star.remote, table["exceedance_pct"] - hub_pct)
    return _with_months(by_month, table, star.remote, outage)


def _with_months(by_month: bool, table: Table, site: Scenario, outage: MonthlyOutage) -> Table:
    if by_month:
        return months.month_table(table.only(_LEADING), site, outage)
    if not contract.counts_months(site.sites, site.settings):
        return table.with_columns({"expected_missed_months": np.nan})
    return table.with_columns(months.contract_columns(site, outage))


def _missed(table: Table) -> list[str]:
    """How many months a year each hop would miss the level of --monthly."""
    if np.isnan(table["target_pct"]).all():
        return ["--monthly\xa0PCT gives each month's chance of missing that level."]
    return [
        f"{title}: misses {figure(case, 'target_pct')} in "
        f"{case['miss_chance_pct'].sum() / 100:.2f} months a year, on average."
        for title, case in named_parts(table, labels.EACH_HOP)
    ]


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


BY_MONTH = Switch(
    "by_month", "--by-month", "by month", "A row for each calendar month", "off", strict=True
)
_KEYS = (*KEYS, "monthly_availability_pct", "other_outage_pct", "monthly_rain_mm", "credits")
_LEADING = ("site", "direction", "polarisation", "frequency_ghz", "elevation_deg", "exceedance_pct")
_OF_THE_CONTRACT = ("expected_missed_months", "expected_credit_pct")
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
                    *_OF_THE_CONTRACT,
                ),
            ),
        ),
        answer=answer,
    ),
    many_sites=ManySites(
        headline=("clear_sky_margin_db", "availability_pct", "expected_missed_months"),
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
                *lines("bad_year_availability_pct", *_OF_THE_CONTRACT),
            ),
        ),
        verdict=lambda subject: [],
        caution=hub.ONE_HOP_ONLY,
    ),
    pictures=Pictures(plotted=("outage_hours_per_year",), of_one=picture),
)


def _year_picture(subject: Subject) -> Figure:
    return months.picture(subject.table, subject.view.heading(subject.table))


MONTHS_VIEW = View(
    titles=Titles(title="one hop, month by month", at_one_percentage=False),
    one_site=OneSite(
        ladder=("month_name", *months.SHOWN),
        cut=(Axis.SITE, Axis.DIRECTION),
        ladders_for_all=True,
        answer=lambda table: _missed(table) if table.site_count == 1 else [],
    ),
    many_sites=ManySites(
        headline=("availability_pct",),
        worst="-availability_pct",
        apart=labels.EACH_HOP,
        summed=("month_name", "target_pct", *months.SHOWN),
    ),
    pictures=Pictures(of_one=_year_picture, of_many=_year_picture),
    caution=months.OWN_METHOD,
)


def _end_to_end_view(star: Star) -> View:
    sheet = (
        lines("frequency_ghz", "elevation_deg", "tx_power_w", "hub_power_w", "carrier_eirp_dbw"),
        (
            plain("cn_total_db", "C/(N+I) in clear sky"),
            minus("required_cn_db"),
            total("clear_sky_margin_db"),
        ),
        (*VIEW.one_site.worksheet[-1], plain("hub_outage_pct")),
    )
    view = replace(VIEW, one_site=VIEW.one_site._replace(worksheet=sheet))
    return hub.view_for(star, view, "availability end to end")


def make_job(context: Context) -> Job:
    """The job of `kuband availability` for a request."""
    by_month = context[BY_MONTH]
    settings = context.settings
    if by_month and "credits" in settings.options:
        raise InputError("--credits is for the whole year, and --by-month has none; leave one out")
    states_months = by_month or settings.given("credits")
    context = context.with_settings(replace(settings, states_months=states_months))
    scenario = hub.powered_scenario(context, _KEYS)
    study: Study = partial(_one_hop, by_month)
    curve: Study = margins
    view = MONTHS_VIEW if by_month else VIEW
    if isinstance(scenario, Star):
        study = partial(hub.each_way, partial(_end_to_end, by_month))
        curve = partial(hub.each_way, margins_end_to_end)
        view = (
            hub.view_for(scenario, view, "month by month")
            if by_month
            else _end_to_end_view(scenario)
        )
    if by_month:
        return SiteJob(scenario, view, study, len(months.NAMES))
    return SiteJob(scenario, view, study, detail=over_percentages(curve, (0.001, 50)))


QUESTION = Question(
    "availability",
    "With the power that I have, how much of the year does the link work?",
    (
        "availability --city manado --tx-power 8W --sat-eirp 36",
        'availability --all --tx-power 4W --dish 1.2 --modcod "QPSK 1/2"',
        "availability --city manado --hub jakarta --tx-power 4W --dish 1.2",
    ),
    (*_KEYS, *hub.KEYS),
    make_job,
    everyday=(
        "hub direction polarisation satellite dish_m tx_power bit_rate_bps modcod sat_eirp_dbw "
        "monthly_availability_pct"
    ),
    details=POWERS,
    places=hub.PLACES,
    strict=False,
    options=(BY_MONTH,),
    states_bad_year=True,
)
