"""How does a result change with one input?"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from kuband_cli import questions
from kuband_cli.output.columns import SWEPT
from kuband_cli.output.job import Job, SiteJob, TableJob, WholeTable
from kuband_cli.output.table import Table
from kuband_cli.questions.compare import SWEPT_PLAN
from kuband_cli.questions.shared.question import OVER, Context, Question
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.settings.declarations import SETTINGS
from kuband_cli.settings.kinds import Count


def run(study: Callable[[Scenario], Table], key: str, name: str, scenario: Scenario) -> Table:
    """Any study, on sites that a sweep has repeated, with the swept key as a column."""
    table = study(scenario)
    values = scenario.sites.values["swept"]
    if name not in table.columns:
        # Released scripts find the swept key right after the columns that version 1.1 had.
        names = list(table.columns)
        end = names.index("sfd_dbw_m2") + 1 if "case" in names else len(names)
        columns = {**{x: table[x] for x in names[:end]}, name: values, **table.columns}
        table = replace(table, columns=Table.of(columns).columns)
    return table.with_working(
        {SWEPT + key: values, "sweep_site": scenario.sites.values["sweep_site"]}
    )


def swept(question: Question) -> Question:
    """The question, asked for each value of one input."""

    def make_job(context: Context) -> Job:
        over = context.sweep
        assert over is not None
        job = question.make_job(context)
        numbers = job.scenario.sites.own("sweep_site")
        view = job.view.swept(over.key, several=bool((numbers != numbers[:1]).any()))
        name = f"input_{over.key}" if over.key in question.namesakes else over.key
        if isinstance(job, SiteJob):
            return SiteJob(job.scenario, view, partial(run, job.study, over.key, name), job.items)
        assert isinstance(job, TableJob)
        whole = job.tables[job.shown].compute
        rows = partial(run, lambda scenario: whole(), over.key, name, job.scenario)
        return TableJob.of(job.scenario, {job.shown: WholeTable(rows, view, is_by_site=True)})

    return replace(
        question,
        examples=(f"sweep {question.name} {question.sweep_example}",),
        keys=tuple(
            key
            for key in question.keys
            if not isinstance(SETTINGS.get(key), Count) and key != "language"
        ),
        make_job=make_job,
        swept_keys=question.keys,
        details="",
        options=(OVER, *question.swept_options),
    )


def sweeps() -> dict[str, Question]:
    """The swept form of each question that has one, by name."""
    found = map(questions.find, questions.NAMES)
    plain = {question.name: swept(question) for question in found if question.sweep_example}
    return plain | {"plan": SWEPT_PLAN}
