"""The `ber` command, which also works without a site, draws curves and simulates."""

from dataclasses import replace
from functools import partial

import numpy as np

from kuband_cli.cli.delivery import Job
from kuband_cli.cli.options import Arguments, Option
from kuband_cli.cli.progress import ProgressBar
from kuband_cli.cli.question import Question
from kuband_cli.cli.selection import WAYS_TO_CHOOSE, Selection, names_sites
from kuband_cli.core.bounds import Bounds
from kuband_cli.errors import InputError
from kuband_cli.inputs import units
from kuband_cli.inputs.catalogues import UNCODED
from kuband_cli.inputs.choices import Choices
from kuband_cli.inputs.prepare import prepare, refuse
from kuband_cli.inputs.ranges import parse_values
from kuband_cli.inputs.setting import Number
from kuband_cli.inputs.settings import SETTINGS
from kuband_cli.inputs.sites import Sites
from kuband_cli.output import views
from kuband_cli.studies import ber, ber_curve, chain

MOST_CURVE_POINTS = 10_000
_POINT = Number("ebn0_db", "", "Eb/No", "", bounds=Bounds(-50, 150, "dB"), units=units.DB)


def without_site(choices: Choices) -> Choices:
    """The choices that still count when S4 is given and there is no path."""
    kept = [key for key in choices.keys if key in ber.KEYS_WITHOUT_SITE or key not in ber.KEYS]
    for key in choices.options:
        if key not in kept:
            raise InputError(f"{SETTINGS[key].flag} needs a site; add --city NAME")
    return replace(choices, keys=tuple(kept))


class BerQuestion(Question):
    def select(self, arguments: Arguments, choices: Choices) -> tuple[Selection, Choices]:
        if names_sites(arguments):
            return super().select(arguments, choices)
        if not choices.given("s4"):
            raise InputError(f"give --s4, or choose sites with {WAYS_TO_CHOOSE}")
        values = choices["s4"]  # each stands in for a site
        sites = Sites.named([f"S4 {s4:g}" for s4 in values], {"s4": values})
        return Selection(sites, ()), without_site(choices).without("s4")

    def plan(self, arguments: Arguments, selection: Selection, choices: Choices) -> Job:
        if not arguments["simulate"]:
            for key in ber_curve.SIMULATION_KEYS:
                if key in choices.options:
                    raise InputError(f"{SETTINGS[key].flag} needs --simulate")
            choices = replace(choices, keys=chain.without(choices.keys, *ber_curve.SIMULATION_KEYS))
            if arguments["curve"] is None:
                return super().plan(arguments, selection, choices)

        points, count = None, len(ber_curve.AROUND_TARGET)
        if arguments["curve"] is not None:
            points = np.sort(parse_values(arguments["curve"], _POINT, "--curve", MOST_CURVE_POINTS))
            count = len(points)
        scenario = prepare(selection.sites, choices)
        coded = scenario.number("modcod") >= len(UNCODED)
        scenario = refuse(scenario, coded, "curves and simulations are for uncoded BPSK and QPSK")
        if not arguments["simulate"]:
            return Job(scenario, partial(ber_curve.theory, points), views.BER_CURVE, count)
        bar = ProgressBar()
        study = partial(ber_curve.simulated, points, bar.advance)
        return Job(scenario, study, views.BER_SIMULATION, count, bar)


BER = BerQuestion(
    "ber",
    "What Eb/No does the scintillating channel need, and what is its BER curve?",
    (
        "ber --city manado",
        "ber --s4 0 --s4 0.3 --s4 1 --curve 0:12:1",
        "ber --city manado --direction up --simulate --target-ber 1e-4",
    ),
    (*ber.KEYS, *ber_curve.SIMULATION_KEYS),
    ber.run,
    views.BER,
    details="--s4 needs no site, and without one it is repeatable.",
    own_options=(
        Option(
            "curve",
            "--curve",
            "The BER at each Eb/No of START:STOP:STEP (dB), the stop included.",
            "Options",
            "RANGE",
        ),
        Option(
            "simulate",
            "--simulate",
            "Count errors in random bits: along --curve, or else around the target BER.",
            "Options",
        ),
    ),
)
