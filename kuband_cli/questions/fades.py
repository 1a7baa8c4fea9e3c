"""How often does it fade, and for how long?"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from kuband_cli.core import fade_duration
from kuband_cli.core.arrays import Values, stated_or, where
from kuband_cli.core.availability import HOURS_PER_YEAR
from kuband_cli.core.end_to_end import ABOVE_RANGE_PCT, hop_outage_pct
from kuband_cli.core.path import SlantPath
from kuband_cli.output import labels
from kuband_cli.output.job import Job, SiteJob
from kuband_cli.output.labels import figure, first, named_parts, unbroken
from kuband_cli.output.plots import canvas
from kuband_cli.output.table import Table
from kuband_cli.output.view import ManySites, OneSite, Pictures, Short, Subject, Titles, View
from kuband_cli.output.worksheet import Worksheet, bold, plain
from kuband_cli.questions.shared import notes
from kuband_cli.questions.shared.question import Context, Question
from kuband_cli.scenario import chain
from kuband_cli.scenario.scenario import Axis, Scenario, along
from kuband_cli.wording import Note

if TYPE_CHECKING:
    from matplotlib.figure import Figure

KEYS = ("direction", *chain.PLACE, *chain.PERCENTAGE, *chain.RAIN, "depth_db", "durations_s")
_CASES = (Axis.DIRECTION, Axis.POLARISATION, Axis.PERCENTAGE)
_NEVER = Note(
    "fade-too-rare",
    "rain is this deep for under 0.001% of the year, 5 minutes, where the method ends",
)
_NO_FADE = Note("no-fade", "there is no rain fade at this share of the year")


def _threshold(scenario: Scenario, path: SlantPath) -> tuple[Values, Values]:
    """A depth of rain fade, and the share of the year for which it is exceeded."""
    given_db = chain.depth_db(scenario)
    p = scenario.number("exceedance_pct")
    if np.isnan(given_db).all():
        return path.rain(p).rain_db, p
    solved = hop_outage_pct(lambda p: -path.rain(p).rain_db, lambda p: -np.nan_to_num(given_db))
    p = where(np.isnan(given_db), p, solved)
    return stated_or(given_db, path.rain(p).rain_db), p


def run(scenario: Scenario, durations_s: Sequence[float] = ()) -> Table:
    """The rows with the number of fades a year that outlast each duration."""
    path = chain.slant_path(scenario)
    seconds = along(Axis.ITEM, durations_s or sorted(scenario.settings["durations_s"]))
    depth_db, p = _threshold(scenario, path)
    elevation = path.station.elevation_deg
    rainless = np.equal(path.rain_path.rain_001_db, 0)
    never = np.equal(p, ABOVE_RANGE_PCT) & ~rainless
    shallow = np.equal(depth_db, 0) & ~rainless
    found = fade_duration.fade_durations(
        seconds, where(depth_db > 0, depth_db, 1.0), elevation, path.frequency_ghz, p
    )
    unknown = where(never | shallow, np.nan, 0.0)
    columns = {
        **chain.leading_columns(
            scenario, where(never, np.nan, where(p == ABOVE_RANGE_PCT, 0.0, p))
        ),
        "depth_db": depth_db,
        "duration_s": seconds,
        "fades_per_year": where(rainless, 0.0, found.long_fades + unknown),
        "fade_time_pct": where(rainless, np.nan, 100 * found.share_of_time + unknown),
    }
    remarks = [
        (_NEVER, never),
        (_NO_FADE, shallow | rainless),
        (
            Note(
                "fade-too-common",
                "rain is this deep for over 5% of the year, where the method ends: there are more "
                "fades",
            ),
            (p == 5) & ~np.isnan(chain.depth_db(scenario)),
        ),
        notes.outside(fade_duration.FREQUENCY_RANGE, path.frequency_ghz),
        notes.outside(fade_duration.ELEVATION_RANGE, elevation),
        (
            Note(
                "rain-alone",
                "rain alone, on one hop: gas, cloud and scintillation take more of a margin",
            ),
            True,
        ),
        *notes.on_skew(
            "the rain fade", *(own.rain(p).rain_db for own in (path, chain.skewed(scenario, path)))
        ),
    ]
    return Table.of(columns, remarks)


def _count(fades: float) -> str:
    return f"{fades:,.0f}" if fades >= 10 else f"{fades:.2g}" if fades >= 0.01 else "almost no"


def _sentence(case: Table) -> str:
    counts = case.full("fades_per_year").ravel()
    depth = figure(case, "depth_db")
    if np.isnan(first(case, "exceedance_pct")):
        return f"rain reaches {depth} for under 5 minutes a year, too seldom to count its fades."
    if not counts[0] > 0:
        return "no rain fade is that common." if np.isnan(counts[0]) else "there are no rain fades."
    lengths = [unbroken(x, "duration_s") for x in case["duration_s"].flat]
    longest = f", and {_count(counts[-1])} of them {lengths[-1]}" * (len(counts) > 1)
    hours = first(case, "exceedance_pct") / 100 * HOURS_PER_YEAR
    return (
        f"rain takes over {depth} for {hours:.3g}\xa0hours a year; {_count(counts[0])} such fades "
        f"outlast {lengths[0]}{longest}."
    )


def answer(table: Table) -> list[str]:
    """The sentences that lead one site's result."""
    return [
        f"{title}: {_sentence(case)}"
        for title, hop in named_parts(table, labels.EACH_HOP)
        for case in hop.split(Axis.PERCENTAGE)
    ]


def summary(table: Table) -> list[str]:
    """The sentences that sum up the result of many sites."""
    worst = labels.worst_sites(table, VIEW.many_sites.worst, 1)
    cases = worst.split(*_CASES)
    case = max(cases, key=lambda case: np.nan_to_num(first(case, "fades_per_year")))
    return [
        f"{first(case, 'site')} fades most often ({labels.describe(case, labels.EACH_HOP)}): "
        f"{_sentence(case)}"
    ]


def _by_duration(table: Table) -> Worksheet:
    counts = [
        bold("fades_per_year", f"Fades a year, over {seconds:g} s").of_item(item)
        for item, seconds in enumerate(table["duration_s"].flat)
    ]
    return ((plain("depth_db"), plain("exceedance_pct"), *counts),)


def picture(subject: Subject) -> Figure:
    table = subject.table
    curves = subject.detail or subject.table
    handles = dict[str, Any]()
    drawing, (ax,) = canvas.new_figure(subject.view.heading(table), 1, 1, (8, 5))
    for number, (dots, curve) in enumerate(
        zip(table.split(*_CASES), curves.split(*_CASES), strict=True)
    ):
        style = canvas.line_style(number)
        name = labels.describe(dots, labels.EACH_HOP)
        for part, marks in ((dots, {"marker": "o", "linestyle": ""}), (curve, {})):
            x, y = (part.full(key).ravel() for key in ("duration_s", "fades_per_year"))
            (line,) = ax.plot(x[y > 0], y[y > 0], **dict[str, Any](style | marks))
        handles[f"{name}, {figure(dots, 'depth_db')}"] = line
    if np.any(table["fades_per_year"] > 0):
        ax.set(xscale="log", yscale="log")
        canvas.plain_log_ticks(ax.xaxis)
        canvas.plain_log_ticks(ax.yaxis)
    else:
        ax.text(0.5, 0.5, "No fades to count", ha="center", transform=ax.transAxes)
    ax.set(xlabel="Duration (s)", ylabel="Fades a year that last longer")
    ax.grid()
    canvas.add_legend(drawing, handles)
    return drawing


VIEW = View(
    titles=Titles(title="rain fades by their length", at_one_percentage=False),
    one_site=OneSite(
        ladder=("duration_s", "depth_db", "fades_per_year", "fade_time_pct"),
        cut=_CASES,
        answer=answer,
    ),
    many_sites=ManySites(
        headline=("depth_db", "exceedance_pct", "fades_per_year"),
        worst="fades_per_year",
        apart=_CASES,
        summary=summary,
        legend="Fades are those of a year that outlast each duration.",
    ),
    short=Short(sheet=_by_duration, verdict=lambda subject: summary(subject.table)),
    pictures=Pictures(plotted=("fades_per_year",), of_one=picture),
)


def make_job(context: Context) -> Job:
    """The job of `kuband fades` for a request."""
    durations_s = context.settings["durations_s"]
    depths = len(context.settings["depth_db"] or [0])
    dense = partial(run, durations_s=np.geomspace(1, max(3600, *durations_s), 100).tolist())
    return SiteJob(context.scenario(), VIEW, run, len(durations_s) * depths, detail=dense)


QUESTION = Question(
    "fades",
    "How often does it fade, and for how long?",
    (
        "fades --city manado --depth 6 --pol vertical",
        "fades --all -p 0.3 --direction up --pol vertical",
    ),
    KEYS,
    make_job,
    everyday="direction polarisation exceedance_pct satellite depth_db durations_s",
)
