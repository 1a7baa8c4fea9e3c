"""Which of several plans is cheaper? One for each config file, or for each value of a setting."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, cast

from kuband_cli.errors import InputError, notify
from kuband_cli.output.job import Job, TableJob, WholeTable
from kuband_cli.output.language import ENGLISH
from kuband_cli.output.report.client import is_confidential
from kuband_cli.output.terminal.report import show_sections
from kuband_cli.output.terminal.screen import Screen
from kuband_cli.output.view import (
    ManySites,
    Overall,
    Pictures,
    Short,
    Subject,
    Titles,
    View,
)
from kuband_cli.questions import plan
from kuband_cli.questions.compare.comparison import (
    OTHER_CURRENCIES,
    OTHER_SITES,
    OTHER_TERMS,
    SHOWN,
    Comparison,
)
from kuband_cli.questions.compare.picture import bars
from kuband_cli.questions.compare.report import report_of
from kuband_cli.questions.shared.question import OVER, TITLE, Context
from kuband_cli.readers.sites import COORDINATES
from kuband_cli.readers.yaml_file import SettingsFile
from kuband_cli.scenario.sweep import BOTH_FREQUENCIES, TILT, check_sweep, parse_sweep
from kuband_cli.settings.ends import setting_of
from kuband_cli.settings.kinds import File
from kuband_cli.settings.text import one_line
from kuband_cli.settings.typed import TypedSetting

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FILES = File("file", "", "config file", "A config file for each option", many=True)
MOST_PLANS = 100


def _job(context: Context, comparison: Comparison) -> Job:
    """The first plan that has any sites stands for the settings, and all give their failures."""
    jobs = comparison.jobs
    scenario = max(jobs, key=lambda job: bool(len(job.scenario))).scenario
    failures = tuple(failure for job in jobs for failure in job.failures)
    scenario = replace(scenario, sites=replace(scenario.sites, failures=failures))

    def picture(subject: Subject) -> Figure:
        return bars(comparison, subject.view.heading(comparison.table), ENGLISH, subject.for_client)

    def draw(screen: Screen, subject: Subject) -> bool:
        show_sections(screen, comparison.sections())
        return True

    view = View(
        titles=Titles("side by side", f"{len(jobs)} plans", at_one_percentage=False),
        many_sites=ManySites(SHOWN, "cost"),
        pictures=Pictures(of_one=picture, of_many=picture),
        overall=Overall(comparison.sections, names_settings=False),
        short=Short(
            draw=draw,
            verdict=lambda subject: [],
            caution="",
            names_inputs=False,
            most_lines=48,
            said=[x.code for x in (OTHER_SITES, OTHER_CURRENCIES, OTHER_TERMS)],
        ),
        caution=plan.VIEW.caution,
        report=partial(report_of, comparison),
    )
    return TableJob.of(scenario, {"plans": WholeTable(lambda: comparison.table, view)})


def _plan_job(
    context: Context, config: Sequence[Path] = (), typed: Sequence[TypedSetting] = ()
) -> TableJob:
    """The plan of the request, without this command's own options and with these additions."""
    request = context.request
    kept = [x for x in request.typed if x.name.lstrip("-") not in (FILES.key, OVER.key, TITLE.key)]
    request = request._replace(typed=[*kept, *typed], config=[*request.config, *config])
    return cast(TableJob, plan.QUESTION.job(request, context.bar))


def _of_files(context: Context) -> Job:
    paths = context[FILES] or ()
    if not 2 <= len(paths) <= MOST_PLANS:
        raise InputError(
            f"compare takes 2 to {MOST_PLANS} different config files, one for each option"
        )
    stems = [one_line(path.stem) for path in paths]
    names = stems if len(set(stems)) == len(stems) else [one_line(str(path)) for path in paths]
    jobs = []
    for name, path in zip(names, paths, strict=True):
        try:
            jobs.append(_plan_job(context, config=[path]))
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
        for key in jobs[-1].scenario.settings.options.keys() & SettingsFile(path).keys():
            notify(f"{context.settings.flag(key)} replaces the {key} of {path}")
    return _job(context, Comparison("option", names, jobs))


def _of_values(context: Context) -> Job:
    over = parse_sweep(
        context[OVER] or "",
        tuple(key for key in plan.QUESTION.keys if key not in ("seed", "moments")),
    )
    check_sweep(over, context.settings)
    if over.key in (*COORDINATES, TILT, BOTH_FREQUENCIES):
        raise InputError(f"--over: a plan cannot be swept over {over.key}; use kuband compare")
    if len(over.values) > MOST_PLANS:
        raise InputError(f"--over gives {len(over.values):,} plans, and the limit is {MOST_PLANS}")
    if context.settings["for_client"] and is_confidential(setting_of(over.key)):
        raise InputError(f"--for-client would show each {over.key} of --over; leave one out")
    jobs = [_plan_job(context, typed=[TypedSetting(over.key, [f"{x:.15e}"])]) for x in over.values]
    return _job(context, Comparison(over.key, over.values.tolist(), jobs))


QUESTION = replace(
    plan.QUESTION,
    name="compare",
    summary="Which of several plans is cheaper?",
    examples=("compare ku.yaml c-band.yaml --hub jakarta --sites villages.csv",),
    make_job=_of_files,
    details="Each file is laid over any --config, and planned with the same options.",
    options=(FILES, plan.SIMULATE, TITLE),
)
SWEPT_PLAN = replace(
    QUESTION,
    name="plan",
    summary="How does a network's cost change with one input?",
    examples=("sweep plan --hub jakarta --city ambon --over availability_pct=99.5,99.9",),
    make_job=_of_values,
    details="",
    options=(OVER, plan.SIMULATE, TITLE),
)
