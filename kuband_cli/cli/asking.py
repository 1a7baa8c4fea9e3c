"""A question as a command."""

import shlex
import sys
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from kuband_cli.cli import options
from kuband_cli.cli.arguments import Arguments
from kuband_cli.cli.command import SOME_SITES_FAILED, Command
from kuband_cli.cli.messages import complain
from kuband_cli.errors import InputError, notify
from kuband_cli.output.delivery import deliver
from kuband_cli.output.labels import some_names
from kuband_cli.output.progress import ProgressBar
from kuband_cli.questions.shared.question import Question
from kuband_cli.readers.sites import Failure, Fault
from kuband_cli.scenario.checked_request import SIX_VALUES
from kuband_cli.settings.declarations import SETTINGS

_EVERYDAY = "config city sender receiver all sites latitude_deg longitude_deg output plot"
_EVERYDAY += " format uplink_ghz downlink_ghz"
_MOST_NAMED_APART = 10


def _in_brief(failures: Sequence[Failure]) -> list[str]:
    """Many sites outside one footprint make one message, since their rows have no fault."""
    outside = defaultdict(list)
    for failure in failures:
        if failure.fault is Fault.OUTSIDE_BEAM:
            outside[failure.cause].append(failure.name)
    many = {cause: names for cause, names in outside.items() if len(names) > _MOST_NAMED_APART}
    return [
        *(x for x in failures if x.fault is not Fault.OUTSIDE_BEAM or x.cause not in many),
        *(
            f"{len(names):,} sites are {cause.removeprefix('it is ')}: {some_names(names)}; "
            "--details names each"
            for cause, names in many.items()
        ),
    ]


def _run(question: Question, arguments: Arguments) -> int:
    destination = arguments.destination()
    unused = [SETTINGS[key] for key in SIX_VALUES if key not in question.all_keys]
    job = question.job(
        arguments.request([*question.offered, *unused]), ProgressBar(sys.stderr.isatty())
    )
    job = replace(job, command=shlex.join(["kuband", *sys.argv[1:]]))
    if (
        job.view.titles.own_heading
        and destination.format not in ("table", "html", "xlsx")
        and not destination.plot
    ):
        notify(f"--title is for a report, a plot or the terminal, not {destination.format}")
    if "language" in job.scenario.settings.options and not (
        job.view.report and destination.format in ("html", "xlsx")
    ):
        raise InputError(
            "--lang is for a report or its workbook: give -o FILE.html or -o FILE.xlsx"
        )
    if (
        arguments.has("details")
        and destination.format != "table"
        and not (job.view.step_columns or job.failures)
    ):
        notify(f"--details is for the terminal: {destination.format} has all the same without it")
    try:
        deliver(job, job.blocks(), destination)
    finally:
        for message in job.failures if job.details else _in_brief(job.failures):
            complain(message)
    return SOME_SITES_FAILED if job.failures else 0


def command_of(question: Question) -> Command:
    """A question as a command, with an option for each of its settings."""
    own = [options.from_setting(setting, "Options") for setting in question.all_options]
    places = [option for option in options.PLACES if option.name in question.places]
    if "sites" in question.places and all(option.flags for option in own):
        places.insert(0, options.CITIES)
    settings = options.for_settings(question.all_keys, question.defaults)
    # A city's six values may be typed together, whichever of them the command needs.
    unused = [
        key for key in SIX_VALUES if key not in question.all_keys and "sites" in question.places
    ]
    offered = (
        *places,
        *settings,
        *(option._replace(hidden=True) for option in options.for_settings(unused)),
        *own,
        *(options.CONFIG, options.SET, options.ENCODING),
        *(
            x._replace(help=f"{x.help} {question.files}")
            if x.name == "output" and question.files
            else x
            for x in options.OUTPUT
        ),
        *[options.PLOT] * question.has_plot,
    )
    everyday = {*_EVERYDAY.split(), *question.everyday.split(), *(option.name for option in own)}
    everyday -= {"title", *question.seldom.split()}
    return Command(
        question.name,
        question.summary,
        question.examples,
        tuple(option._replace(everyday=option.name in everyday) for option in offered),
        partial(_run, question),
        details=question.details,
        strict=question.strict,
    )


def sweep_command() -> Command:
    """The `sweep` command, with a subcommand for each question that can be swept."""
    from kuband_cli.questions.sweep import sweeps

    return Command(
        "sweep",
        "How does a result change with one input?",
        (
            "sweep rain --city manado --over frequency_ghz=4:30:2 --direction down",
            "sweep budget --city manado --over dish_m=0.9,1.2,1.8,2.4",
        ),
        subcommands=tuple(map(command_of, sweeps().values())),
    )
