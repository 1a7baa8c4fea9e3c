"""What do I buy and lease for a whole network?"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import cache, partial
from typing import TYPE_CHECKING

from kuband_cli.errors import InputError, notify
from kuband_cli.output.job import Job, with_own_columns
from kuband_cli.output.table import Table
from kuband_cli.output.view import ManySites, OneSite, Overall, Pictures, Subject, Titles, View
from kuband_cli.questions import hub
from kuband_cli.questions.plan import answer, cautions, charts, order, sections
from kuband_cli.questions.plan.hubs import stars_of
from kuband_cli.questions.plan.picture import network_map
from kuband_cli.questions.plan.report import LEFT_OUT, report_of
from kuband_cli.questions.plan.results import PlanResults, check_simulation
from kuband_cli.questions.plan.totals import SUMMARY_COLUMNS
from kuband_cli.questions.question import REPORT, TITLE, Context, Question
from kuband_cli.scenario.scenario import Axis
from kuband_cli.scenario.star import Star
from kuband_cli.settings.declarations import LABELS
from kuband_cli.settings.kinds import Choice, Switch
from kuband_cli.wording import Note

if TYPE_CHECKING:
    from matplotlib.figure import Figure

SUMMARY = Switch(
    "summary", "--summary", "summary", "One row for the whole network", "off", strict=True
)
SHOW = Choice(
    "show", "--show", "table", "Which table: sites, carriers, groups or purchase", metavar="TABLE",
    strict=True, words=("sites", "carriers", "groups", "purchase"),
)  # fmt: skip
SIMULATE = Switch(
    "simulate",
    "--simulate",
    "simulation",
    "Try the finished plan in random weather",
    "off",
    strict=True,
)
VIEW = View(
    titles=Titles("network plan"),
    many_sites=ManySites(
        headline=(
            "dish_m",
            "amplifier_w",
            "availability_pct",
            "simulated_availability_pct",
            "outbound_faded_bps",
            "return_faded_bps",
            "status",
        ),
        worst="-availability_pct",
    ),
    overall=Overall(
        main_keys=(
            *("satellite", "uplink_ghz", "downlink_ghz", "sat_gt_db_k", "sfd_dbw_m2"),
            *("transponder_eirp_dbw", "orbital_spacing_deg", "outbound_overhead_pct"),
            "return_overhead_pct",
        ),
    ),
    caution=LEFT_OUT,
)


def _general_notes(results: PlanResults) -> list[Note]:
    """What holds for the whole plan, and so must reach every format."""
    return [*cautions.warnings_on_the_hubs(results), *cautions.cautions(results)]


def _tell(results: PlanResults, notes: Iterable[Note] = ()) -> None:
    for note in (*notes, *answer.grouping(results.network), *answer.simulated(results)):
        notify(note.replace("\xa0", " "))


def _rows(results: PlanResults, block: Star) -> Table:
    own = results.sites.take(Axis.SITE, block.sites.values["position"])
    general = [(note, True) for note in _general_notes(results)]
    return replace(own, notes=Table.of({}, [*general, *own.notes.items()]).notes)


def _tables(results: PlanResults) -> dict[str, Table]:
    return {
        "summary": results.summary,
        "sites": with_own_columns(_rows(results, results.stars.star), results.stars.star.sites),
        "carriers": results.carriers,
        "groups": results.groups,
        "purchase": results.purchase,
    }


def _view(results: PlanResults, shown: str | None) -> View:
    star = results.stars.star

    def picture(subject: Subject) -> Figure:
        heading = subject.view.heading(results.sites)
        if shown == "carriers":
            return charts.spectrum(results, heading)
        return (
            charts.promises(results, heading) if results.simulate else network_map(results, heading)
        )

    hubs = ", ".join(dict.fromkeys(star.hub.sites.names))
    return replace(
        VIEW,
        titles=VIEW.titles._replace(
            subject=f"{len(star):,} site{'s' * (len(star) != 1)} from {hubs}"
        ),
        pictures=Pictures(of_one=picture, of_many=picture),
        report=partial(report_of, results),
        overall=VIEW.overall._replace(sections=cache(partial(sections.all_sections, results))),
    )


def _only(job: Job, results: PlanResults, name: str) -> Job:
    """The job that gives the summary, or one of the other tables, in place of the sites."""

    def table() -> Table:
        _tell(results, _general_notes(results))
        return getattr(results, name)

    view = replace(job.view, titles=job.view.titles._replace(at_one_percentage=False), report=None)
    if name == "summary":
        view = replace(view, one_site=OneSite(worksheet=(SUMMARY_COLUMNS,)), overall=Overall())
        return replace(job, view=view, total=table)
    section = {
        "carriers": sections.carriers,
        "groups": sections.groups,
        "purchase": sections.purchases,
    }[name]
    view = replace(view, overall=view.overall._replace(sections=lambda: [section(results)]))
    return replace(job, view=view, total=table, in_full=job)


def make_job(context: Context) -> Job:
    """The job for a whole network. The planning is done when its first rows are asked for."""
    if context[SUMMARY] and context[SHOW]:
        raise InputError("--summary and --show both choose the table; leave one out")
    stars = stars_of(context, order.checked_settings(context.settings, context[SIMULATE]))
    order.check_size(stars.star.settings, len(stars.star))
    if context[SIMULATE] and len(stars.star):
        check_simulation(stars.star)
    results = PlanResults(stars, context.bar, context[SIMULATE])
    job = Job(
        stars.star,
        partial(_rows, results),
        _view(results, context[SHOW]),
        tables=partial(_tables, results),
        on_export=partial(_tell, results),
    )
    name = "summary" if context[SUMMARY] else context[SHOW] or "sites"
    return job if name == "sites" else _only(job, results, name)


QUESTION = Question(
    "plan",
    "What do I buy and lease for a whole network?",
    (
        "plan --hub jakarta --all --satellite 118E --committed-outbound 1M",
        "plan --hub jakarta --city ambon --city sorong -o plan.html",
    ),
    order.KEYS,
    make_job,
    everyday="hub availability_pct satellite outbound_bps return_bps "
    "committed_outbound_bps committed_return_bps",
    details="--hub is repeatable. With prices, it finds the cheapest network.",
    options=(SUMMARY, SHOW, SIMULATE, TITLE),
    files=REPORT,
    places=(*hub.PLACES, "backup_hub"),
    labels=LABELS,
    states_bad_year=True,
    defaults=order.DEFAULTS,
)
