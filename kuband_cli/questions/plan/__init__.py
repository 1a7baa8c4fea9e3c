"""What do I buy and lease for a whole network?"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from typing import TYPE_CHECKING

from kuband_cli.errors import InputError
from kuband_cli.output.job import Job, TableJob, WholeTable
from kuband_cli.output.table import Table
from kuband_cli.output.view import (
    ManySites,
    OneSite,
    Overall,
    Pictures,
    Section,
    Short,
    Subject,
    Titles,
    View,
)
from kuband_cli.output.worksheet import sheet_of
from kuband_cli.questions.plan import (
    answer,
    cautions,
    changes,
    charts,
    explain,
    install,
    measured,
    sections,
    short,
)
from kuband_cli.questions.plan.picture import network_map
from kuband_cli.questions.plan.report import LEFT_OUT, report_of
from kuband_cli.questions.plan.study import PlanResults, check_simulation
from kuband_cli.questions.plan.totals import IN_SERVICE_COLUMNS, OF_THE_CONTRACT, SUMMARY_COLUMNS
from kuband_cli.questions.shared import hub, months
from kuband_cli.questions.shared.question import REPORT, TITLE, Context, Question
from kuband_cli.scenario.network import order
from kuband_cli.scenario.network.hubs import assign_hubs
from kuband_cli.settings.declarations import LABELS
from kuband_cli.settings.kinds import Choice, Setting, Switch
from kuband_cli.wording import Note

if TYPE_CHECKING:
    from matplotlib.figure import Figure

SUMMARY = Switch(
    "summary", "--summary", "summary", "One row for the whole network", "off", strict=True
)
SHOW = Choice(
    "show", "--show", "table", "Which table: sites, carriers, groups, purchase, months or install",
    metavar="TABLE",
    strict=True, words=("sites", "carriers", "groups", "purchase", "months", "install"),
)  # fmt: skip
EXPLAIN = Setting(
    "explain", "--explain", "site", "One site's link budgets, by name or code", metavar="NAME",
    strict=True,
)  # fmt: skip
SIMULATE = Switch(
    "simulate",
    "--simulate",
    "simulation",
    "Try the plan in random weather",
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
    caution=LEFT_OUT,
)


def _general_notes(results: PlanResults) -> list[Note]:
    """What holds for the whole plan, and so must reach every format."""
    return [*cautions.warnings_on_the_hubs(results), *cautions.cautions(results)]


def _messages(results: PlanResults, general: bool) -> list[Note]:
    """What the terminal says of the whole plan. The sites' rows carry the general notes."""
    return [
        *(_general_notes(results) if general else ()),
        *answer.grouping(results.network),
        *answer.simulated(results),
        *cautions.on_frequencies_and_readings(results),
        *changes.counted_once(results),
        *changes.misses(results),
        *changes.estimated(results),
        *measured.findings(results.sites, results.network),
    ]


def _site_rows(results: PlanResults) -> Table:
    general = [(note, True) for note in _general_notes(results)]
    notes = Table.of({}, [*general, *results.sites.notes.items()]).notes
    return replace(results.sites, notes=notes)


def _view(results: PlanResults, shown: str | None) -> View:
    star = results.assignment.star

    def picture(subject: Subject) -> Figure:
        heading = subject.view.heading(results.sites)
        if shown == "months":
            return months.picture(sections.promised_months(results), heading)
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
        short=short.of_the_network(results),
        report=partial(report_of, results),
        overall=VIEW.overall._replace(
            sections=cache(partial(sections.all_sections, results)),
            messages=partial(_messages, results, general=False),
        ),
    )


def _tables(results: PlanResults, view: View) -> dict[str, WholeTable]:
    """The sites, and the tables that --summary or --show gives in their place."""
    messages = partial(_messages, results, general=True)
    alone = replace(view, titles=view.titles._replace(at_one_percentage=False), report=None)

    def with_only(section: Callable[[PlanResults], Section]) -> View:
        overall = view.overall._replace(sections=lambda: [section(results)], messages=messages)
        return replace(alone, overall=overall, short=short.of_one_table(results, section))

    as_a_sheet = replace(
        alone,
        one_site=OneSite(sheet_of((*SUMMARY_COLUMNS, *OF_THE_CONTRACT, *IN_SERVICE_COLUMNS))),
        overall=Overall(messages=messages),
        short=Short(names_inputs=False, caution="", most_lines=short.MOST_LINES),
    )
    # Its page and its workbook are for the installers, and so have no other table.
    for_installers = replace(
        with_only(sections.installation),
        overall=Overall(messages=messages),
        report=lambda subject: install.report_of(results.network, subject),
    )
    return {
        "sites": WholeTable(cache(partial(_site_rows, results)), view, is_by_site=True),
        "summary": WholeTable(lambda: results.summary, as_a_sheet),
        "carriers": WholeTable(lambda: results.carrier_plan, with_only(sections.carriers)),
        "groups": WholeTable(lambda: results.groups, with_only(sections.groups)),
        "purchase": WholeTable(lambda: results.purchase, with_only(sections.purchases)),
        "months": WholeTable(lambda: results.months, with_only(sections.year), is_by_site=True),
        "install": WholeTable(lambda: results.install, for_installers),
    }


def results_of(context: Context) -> PlanResults:
    """The plan of a request. It is computed when its first table is asked for."""
    settings = order.checked_settings(context.settings, context[SIMULATE])
    assignment = assign_hubs(context, settings)
    star = assignment.star
    if len(star):
        order.check_prices(star)
    order.check_size(star.settings, len(star))
    if (context[SIMULATE] or settings["tighten"]) and len(star):
        check_simulation(star)
    return PlanResults(assignment, context.bar, context[SIMULATE])


def make_job(context: Context) -> Job:
    """The job for a whole network."""
    choices = [option.flag for option in (SUMMARY, SHOW, EXPLAIN) if context[option]]
    if len(choices) > 1:
        raise InputError(f"{choices[0]} and {choices[1]} both choose the table; leave one out")
    results = results_of(context)
    tables = _tables(results, _view(results, context[SHOW]))
    shown = "summary" if context[SUMMARY] else context[SHOW] or "sites"
    if context[EXPLAIN] is not None:
        site = explain.find_site(results.assignment.star.sites, context[EXPLAIN])
        budgets = cache(partial(explain.explained, results, site))
        shown = "explain"
        tables[shown] = WholeTable(budgets, explain.view_of(results, site))
    return TableJob.of(results.assignment.star, tables, shown)


QUESTION = Question(
    "plan",
    "What do I buy and lease for a whole network?",
    (
        "plan --hub jakarta --all --satellite 118E --committed-outbound 1M",
        "plan --hub jakarta --city ambon --city sorong -o plan.html",
    ),
    order.KEYS,
    make_job,
    everyday="hub availability_pct monthly_availability_pct satellite outbound_bps return_bps "
    "committed_outbound_bps committed_return_bps lease_limit_hz existing",
    seldom="latitude_deg longitude_deg uplink_ghz downlink_ghz explain",
    details="--hub is repeatable. With prices, it finds the cheapest network.",
    options=(SUMMARY, SHOW, EXPLAIN, SIMULATE, TITLE),
    files=REPORT,
    places=(*hub.PLACES, "backup_hub", "existing"),
    labels=LABELS,
    states_bad_year=True,
    states_months=True,
    defaults=order.DEFAULTS,
)
