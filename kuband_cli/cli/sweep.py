"""The `sweep` commands: another command, over the values of one input."""

from dataclasses import replace
from functools import partial

from kuband_cli.cli import ber, propagation
from kuband_cli.cli.command import Command
from kuband_cli.cli.delivery import Job
from kuband_cli.cli.options import Arguments, Option
from kuband_cli.cli.question import Question
from kuband_cli.cli.selection import Selection, names_sites
from kuband_cli.errors import InputError
from kuband_cli.inputs.choices import Choices
from kuband_cli.inputs.sites import COORDINATES, Sites
from kuband_cli.inputs.sweep import parse_sweep, prepare_sweep
from kuband_cli.studies import sweep
from kuband_cli.studies.ber import KEYS

OVER = Option(
    "over",
    "--over",
    "KEY=START:STOP:STEP or KEY=a,b,c, for a numeric setting or site key. frequency_ghz sets "
    "both frequencies.",
    "Options",
    "KEY=VALUES",
)


class SweepQuestion(Question):
    def select(self, arguments: Arguments, choices: Choices) -> tuple[Selection, Choices]:
        if self.name != "ber" or names_sites(arguments):
            return super().select(arguments, choices)
        if parse_sweep(arguments["over"] or "", KEYS).key == "s4":
            nowhere = Selection(Sites.named(["S4 as given"], {}), ())
            return nowhere, ber.without_site(choices)
        return ber.BER.select(arguments, choices)

    def plan(self, arguments: Arguments, selection: Selection, choices: Choices) -> Job:
        over = parse_sweep(arguments["over"] or "", choices.keys)
        if over.key in COORDINATES and not names_sites(arguments):
            raise InputError(f"--over {over.key} needs a site")
        scenario = prepare_sweep(selection.sites, choices, over)
        view = self.view.swept(over.key, several=len(selection.sites) > 1)
        return Job(scenario, partial(sweep.run, self.study, over.key), view)


def _swept(question: Question, *examples: str) -> Command:
    lines = tuple(f"sweep {question.name} {example}" for example in examples)
    parts = question.name, question.summary, lines, question.keys, question.study, question.view
    return SweepQuestion(*parts, own_options=(OVER,)).command()


SWEEP = Command(
    "sweep",
    "How does a result change with one input?",
    (
        "sweep rain --city manado --over frequency_ghz=4:30:2 --direction down",
        "sweep budget --city manado --over dish_m=0.9,1.2,1.8,2.4",
    ),
    subcommands=(
        _swept(propagation.RAIN, "--city manado --over r001_mm_h=60:140:10"),
        _swept(propagation.SCINT, "--city manado --over elevation_deg=5:90:5"),
        _swept(propagation.XPD, "--city manado --over exceedance_pct=0.001,0.01,0.1,1"),
        _swept(replace(ber.BER, keys=KEYS), "--over s4=0:1:0.1"),
        _swept(propagation.BUDGET, "--city manado --over dish_m=0.6:3.8:0.2 --plot dish.png"),
    ),
)
