"""What Eb/No does the scintillating channel need, and what is its BER curve?"""

from dataclasses import replace
from functools import partial

import numpy as np

from kuband_cli.core.bounds import Bounds
from kuband_cli.errors import InputError
from kuband_cli.output.job import Job
from kuband_cli.output.labels import (
    describe,
    first,
    varying,
)
from kuband_cli.output.table import Table
from kuband_cli.output.view import View
from kuband_cli.questions.ber import curves, study
from kuband_cli.questions.ber.picture import ber_curves
from kuband_cli.questions.question import Ask, Question
from kuband_cli.readers.sites import Sites
from kuband_cli.scenario import chain
from kuband_cli.scenario.prepare import refuse
from kuband_cli.scenario.scenario import Axis
from kuband_cli.scenario.selection import WAYS_TO_CHOOSE
from kuband_cli.settings import units
from kuband_cli.settings.catalogues import UNCODED
from kuband_cli.settings.choices import Choices
from kuband_cli.settings.kinds import Number, Setting, Switch
from kuband_cli.settings.ranges import parse_values

MOST_CURVE_POINTS = 10_000
_POINT = Number("ebn0_db", "", "Eb/No", "", bounds=Bounds(-50, 150, "dB"), units=units.DB)


CURVE = Setting(
    "curve",
    "--curve",
    "curve",
    "The BER at each Eb/No of START:STOP:STEP (dB), the stop included",
    metavar="RANGE",
)
SIMULATE = Switch(
    "simulate",
    "--simulate",
    "simulation",
    "Count errors in random bits: along --curve, or else around the target BER",
    "off",
)


def answer(table: Table) -> list[str]:
    lines = []
    cut = [*varying(table, [Axis.SITE]), Axis.DIRECTION, *varying(table, [Axis.PERCENTAGE])]
    for curve in table.split(*cut):
        title = describe(curve, cut) or first(curve, "site")
        line = (
            f"{title[0].upper()}{title[1:]}: BER {first(curve, 'target_ber'):g} needs an Eb/No of "
            f"{first(curve, 'required_ebn0_db'):.2f} dB in theory"
        )
        if "simulated_ebn0_db" in curve:
            found_db = first(curve, "simulated_ebn0_db")
            missed = "; not measured"
            line += missed if np.isnan(found_db) else f", {found_db:.2f} dB simulated"
        lines.append(f"{line}.")
    return lines


BER = View(
    "required Eb/No",
    headline=("s4", "scint_penalty_db", "required_ebn0_db"),
    worst="required_ebn0_db",
    plotted=("required_ebn0_db",),
    picture_of_one=ber_curves,
    worksheet=(
        ("frequency_ghz", "elevation_deg", "s4", "nakagami_m", "target_ber"),
        ("unfaded_ebn0_db", "+ scint_penalty_db", "= required_ebn0_db"),
    ),
)

BER_CURVE = View(
    "bit error rate",
    headline=("s4", "required_ebn0_db"),
    worst="s4",
    ladder=("ebn0_db", "ber"),
    answer=answer,
    plotted=("ebn0_db", "target_ber", "simulated_ber", "ber_low", "ber_high"),
    picture_of_one=ber_curves,
    picture_of_many=ber_curves,
    ladders_for_all=True,
)

BER_SIMULATION = replace(
    BER_CURVE,
    title="simulated bit error rate",
    ladder=("ebn0_db", "ber", "simulated_ber", "ber_low", "ber_high", "bits", "errors"),
    cut=(Axis.SITE, Axis.DIRECTION, Axis.PERCENTAGE),
)


def _channels(ask: Ask) -> tuple[Sites, Choices]:
    """The sites; or, without any, values of S4 that stand in for them."""
    choices, swept = ask.choices, ask.sweep.key if ask.sweep else ""
    if ask.names_sites:
        return ask.sites(), choices
    if not (choices.given("s4") or swept == "s4"):
        raise InputError(f"give --s4, or choose sites with {WAYS_TO_CHOOSE}")
    kept = tuple(k for k in choices.keys if k in study.KEYS_WITHOUT_SITE or k not in study.KEYS)
    for key in (key for key in choices.options if key not in kept):
        raise InputError(f"{choices.flag(key)} needs a site; add --city NAME")
    if swept and swept not in kept:
        raise InputError(f"--over {swept} needs a site; add --city NAME")
    choices = replace(choices, keys=kept)
    if swept == "s4":
        return Sites.named(["S4 as given"], {}), choices
    values = choices["s4"]
    return Sites.named([f"S4 {s4:g}" for s4 in values], {"s4": values}), choices.without("s4")


def plan(ask: Ask) -> Job:
    sites, choices = _channels(ask)
    if not ask[SIMULATE]:
        for key in (key for key in curves.SIMULATION_KEYS if key in choices.options):
            raise InputError(f"{choices.flag(key)} needs --simulate")
        choices = replace(choices, keys=chain.without(choices.keys, *curves.SIMULATION_KEYS))
        if ask[CURVE] is None:
            return Job(ask.scenario(sites, choices), study.run, BER)
    points, count = None, len(curves.AROUND_TARGET)
    if ask[CURVE] is not None:
        points = np.sort(parse_values(ask[CURVE], _POINT, "--curve", MOST_CURVE_POINTS))
        count = len(points)
    scenario = ask.scenario(sites, choices)
    coded = scenario.number("modcod") >= len(UNCODED)
    scenario = refuse(scenario, coded, "curves and simulations are for uncoded BPSK and QPSK")
    if not ask[SIMULATE]:
        return Job(scenario, partial(curves.theory, points), BER_CURVE, count)
    return Job(scenario, partial(curves.simulated, points, ask.bar.advance), BER_SIMULATION, count)


QUESTION = Question(
    "ber",
    "What Eb/No does the scintillating channel need, and what is its BER curve?",
    (
        "ber --city manado",
        "ber --s4 0 --s4 0.3 --s4 1 --curve 0:12:1",
        "ber --city manado --direction up --simulate --target-ber 1e-4",
    ),
    (*study.KEYS, *curves.SIMULATION_KEYS),
    plan,
    everyday="direction exceedance_pct dish_m modcod target_ber s4",
    details="--s4 needs no site, and without one it is repeatable.",
    options=(CURVE, SIMULATE),
    sweep_example="--over s4=0:1:0.1",
    strict=False,
)
