"""What the commands that answer a question about sites have in common."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from kuband_cli.cli import options
from kuband_cli.cli.command import Command
from kuband_cli.cli.delivery import Job, deliver
from kuband_cli.cli.destination import Destination
from kuband_cli.cli.options import Arguments, Option
from kuband_cli.cli.selection import Selection, chosen_settings, chosen_sites
from kuband_cli.inputs.choices import Choices
from kuband_cli.inputs.idle import tell_of_idle_options
from kuband_cli.inputs.prepare import prepare
from kuband_cli.inputs.scenario import Scenario
from kuband_cli.output.views import View
from kuband_cli.studies.table import Table


@dataclass(frozen=True)
class Question:
    """Settings and sites, to a job, to its destination. A command overrides the step it needs."""

    name: str
    summary: str
    examples: tuple[str, ...]
    keys: tuple[str, ...]
    study: Callable[[Scenario], Table]
    view: View
    details: str = ""
    own_options: tuple[Option, ...] = ()
    site_options: tuple[Option, ...] = options.SITES

    def select(self, arguments: Arguments, choices: Choices) -> tuple[Selection, Choices]:
        return chosen_sites(arguments, choices), choices

    def plan(self, arguments: Arguments, selection: Selection, choices: Choices) -> Job:
        return Job(prepare(selection.sites, choices), self.study, self.view)

    def run(self, arguments: Arguments) -> int:
        destination = Destination.from_arguments(arguments)
        selection, choices = self.select(arguments, chosen_settings(arguments, self.keys))
        config = [Path(arguments["config"])] if arguments["config"] else []
        destination.protect([*selection.files, *config])
        job = self.plan(arguments, selection, choices)
        if len(job.scenario):
            tell_of_idle_options(job.scenario)
        return deliver(job, destination)

    def command(self) -> Command:
        offered = (
            options.CONFIG,
            options.ENCODING,
            *self.own_options,
            *self.site_options,
            *options.for_settings(self.keys),
            *options.OUTPUT,
            options.PLOT,
        )
        return Command(self.name, self.summary, self.examples, offered, self.run, (), self.details)
