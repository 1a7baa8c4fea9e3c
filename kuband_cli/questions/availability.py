"""With the power that I have, how much of the year does the link work?"""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from kuband_cli.core.arrays import Array, Values, from_db
from kuband_cli.core.availability import HOURS_PER_YEAR, Outage, solve_outage, worst_month_pct
from kuband_cli.core.budget import Hop
from kuband_cli.core.end_to_end import LEAST_PCT, Outages, outages, quality_curves
from kuband_cli.core.variability import OUTAGE_RANGE, bad_year_pct
from kuband_cli.output import labels
from kuband_cli.output.job import Job
from kuband_cli.output.labels import (
    figure,
    named_parts,
)
from kuband_cli.output.plots import canvas
from kuband_cli.output.plots.lines import against_percentage
from kuband_cli.output.table import Table
from kuband_cli.output.view import ManySites, OneSite, Pictures, Subject, Titles, View
from kuband_cli.questions import hub, link_notes, notes
from kuband_cli.questions.hub import Way
from kuband_cli.questions.question import Context, Question, over_percentages
from kuband_cli.scenario import chain, links
from kuband_cli.scenario.powers import POWERS
from kuband_cli.scenario.scenario import Axis, Scenario
from kuband_cli.scenario.star import Star
from kuband_cli.wording import Note

if TYPE_CHECKING:
    from matplotlib.figure import Figure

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


def year_columns(outage_pct: Values) -> dict[str, Values]:
    """An outage as an availability, as hours a year, and for the worst month."""
    return {
        "availability_pct": 100 - outage_pct,
        "outage_hours_per_year": outage_pct / 100 * HOURS_PER_YEAR,
        "worst_month_availability_pct": 100 - worst_month_pct(outage_pct),
    }


def with_bad_year(table: Table, scenario: Scenario, outage_pct: Values) -> Table:
    """The table with the availability of one year in ten, for this outage in an average one."""
    bad_pct = bad_year_pct(outage_pct, scenario.climatic_ratio)
    extrapolated = OUTAGE_RANGE.excludes(outage_pct) & ~np.isnan(outage_pct)
    notes = Table.of({}, [*table.notes.items(), (OUTAGE_RANGE.note, extrapolated)]).notes
    return replace(table.with_columns({"bad_year_availability_pct": 100 - bad_pct}), notes=notes)


def bound_signs(status: Array) -> dict[str, Array]:
    """The signs, as in ">99.999", of figures that lie at an end of the methods' range."""
    better, worse = chain.words(("", ">", "<"), status), chain.words(("", "<", ">"), status)
    return {
        "availability_pct:sign": better,
        "worst_month_availability_pct:sign": better,
        "outage_hours_per_year:sign": worse,
    }


def path_signs(lost: Outages) -> dict[str, Array]:
    """Nothing is worse than a whole year."""
    return bound_signs(status_index(lost) * (lost.total_pct < 100))


def run(scenario: Scenario) -> Table:
    """The rows of one hop's availability at the given power."""
    hop = chain.hop(scenario)
    eirp_dbw = chain.given_eirp_dbw(scenario, hop)
    outage = outage_of(hop, eirp_dbw)
    p, status = outage.exceedance_pct, status_index(outage)
    edge = hop.budget(p)
    clear_dbw = hop.close(hop.clear_sky, edge.s4).eirp_dbw
    power_dbw = np.where(hop.uplink, chain.available_power_dbw(scenario, hop), np.nan)
    columns = {
        **chain.leading_columns(scenario, p),
        "clear_sky_margin_db": eirp_dbw - clear_dbw,
        **year_columns(p),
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


def margins(scenario: Scenario) -> Table:
    """The power in hand at the scenario's percentages: the curve whose zero `run` finds."""
    hop, p = chain.hop(scenario), scenario.number("exceedance_pct")
    spare_db = chain.given_eirp_dbw(scenario, hop) - hop.budget(p).eirp_dbw
    return Table.of({**chain.leading_columns(scenario, p), "spare_db": spare_db})


def run_end_to_end(way: Way) -> Table:
    """The rows of one direction's availability through the hub."""
    link, drive = way.link, way.drive
    lost, clear = outages(link, drive), way.in_clear_sky(drive)
    p, status, watts = lost.total_pct, status_index(lost), from_db(drive.clear_dbw)
    required_db = link.required_db(np.clip(p, LEAST_PCT, 50))
    columns = {
        **way.leading_columns(p),
        "clear_sky_margin_db": clear.ratios.cn_total_db - required_db,
        **year_columns(p),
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


def margins_end_to_end(way: Way) -> Table:
    """With weather at the site."""
    p, curves = way.star.number("exceedance_pct"), quality_curves(way.link, way.drive)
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
            ("frequency_ghz", "elevation_deg", "tx_power_w"),
            ("carrier_eirp_dbw", "- clear_sky_eirp_dbw", "= clear_sky_margin_db"),
            ("total_attenuation_db", "xpd_penalty_db"),
            (
                "* availability_pct",
                "outage_hours_per_year",
                "worst_month_availability_pct",
                "bad_year_availability_pct",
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
    pictures=Pictures(plotted=("outage_hours_per_year",), of_one=picture),
)


def make_job(context: Context) -> Job:
    """The job of `kuband availability` for a request."""
    scenario = hub.powered_scenario(context, KEYS)
    if isinstance(scenario, Star):
        sheet = (
            ("frequency_ghz", "elevation_deg", "tx_power_w", "hub_power_w", "carrier_eirp_dbw"),
            ("cn_total_db|C/(N+I) in clear sky", "- required_cn_db", "= clear_sky_margin_db"),
            (*VIEW.one_site.worksheet[-1], "hub_outage_pct"),
        )
        view = replace(VIEW, one_site=VIEW.one_site._replace(worksheet=sheet))
        view = hub.view_for(scenario, view, "availability end to end")
        curves = over_percentages(partial(hub.each_way, margins_end_to_end), (0.001, 50))
        return Job(scenario, partial(hub.each_way, run_end_to_end), view, detail=curves)
    return Job(scenario, run, VIEW, detail=over_percentages(margins, (0.001, 50)))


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
