"""What Eb/No does the scintillating channel need, and what is its BER curve?"""

from dataclasses import replace
from functools import partial

import numpy as np

from kuband_cli.core.bounds import Bounds
from kuband_cli.errors import InputError
from kuband_cli.output.job import Job, SiteJob
from kuband_cli.output.labels import (
    describe,
    first,
    varying,
)
from kuband_cli.output.table import Table
from kuband_cli.output.view import ManySites, OneSite, Pictures, Titles, View
from kuband_cli.output.worksheet import lines, plain, plus, total
from kuband_cli.questions.ber import curves, study
from kuband_cli.questions.ber.picture import ber_curves
from kuband_cli.questions.shared.question import Context, Question
from kuband_cli.readers.sites import Sites
from kuband_cli.scenario import chain
from kuband_cli.scenario.checked_request import WAYS_TO_CHOOSE
from kuband_cli.scenario.prepare import refuse
from kuband_cli.scenario.scenario import Axis
from kuband_cli.settings import units
from kuband_cli.settings.catalogues import UNCODED
from kuband_cli.settings.kinds import Number, Setting, Switch
from kuband_cli.settings.ranges import parse_values
from kuband_cli.settings.run_settings import RunSettings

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
    """The sentences that lead one site's result."""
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
    titles=Titles(title="required Eb/No"),
    one_site=OneSite(
        worksheet=(
            lines("frequency_ghz", "elevation_deg", "s4", "nakagami_m", "target_ber"),
            (plain("unfaded_ebn0_db"), plus("scint_penalty_db"), total("required_ebn0_db")),
        )
    ),
    many_sites=ManySites(
        headline=("s4", "scint_penalty_db", "required_ebn0_db"), worst="required_ebn0_db"
    ),
    pictures=Pictures(plotted=("required_ebn0_db",), of_one=ber_curves),
)

BER_CURVE = View(
    titles=Titles(title="bit error rate"),
    one_site=OneSite(ladder=("ebn0_db", "ber"), answer=answer, ladders_for_all=True),
    many_sites=ManySites(headline=("s4", "required_ebn0_db"), worst="s4"),
    pictures=Pictures(
        plotted=("ebn0_db", "target_ber", "simulated_ber", "ber_low", "ber_high"),
        of_one=ber_curves,
        of_many=ber_curves,
    ),
)

BER_SIMULATION = replace(
    BER_CURVE,
    titles=BER_CURVE.titles._replace(title="simulated bit error rate"),
    one_site=BER_CURVE.one_site._replace(
        ladder=("ebn0_db", "ber", "simulated_ber", "ber_low", "ber_high", "bits", "errors"),
        cut=(Axis.SITE, Axis.DIRECTION, Axis.PERCENTAGE),
    ),
)


def _channels(context: Context) -> tuple[Sites, RunSettings]:
    """The sites; or, without any, values of S4 that stand in for them."""
    settings = context.settings
    swept = context.sweep.key if context.sweep else ""
    if context.names_sites:
        return context.sites(), settings
    if not (settings.given("s4") or swept == "s4"):
        raise InputError(f"give --s4, or choose sites with {WAYS_TO_CHOOSE}")
    kept = tuple(k for k in settings.keys if k in study.KEYS_WITHOUT_SITE or k not in study.KEYS)
    for key in (key for key in settings.options if key not in kept):
        raise InputError(f"{settings.flag(key)} needs a site; add --city NAME")
    if swept and swept not in kept:
        raise InputError(f"--over {swept} needs a site; add --city NAME")
    settings = replace(settings, keys=kept)
    if swept == "s4":
        return Sites.named(["S4 as given"], {}), settings
    values = settings["s4"]
    return Sites.named([f"S4 {s4:g}" for s4 in values], {"s4": values}), settings.without("s4")


def make_job(context: Context) -> Job:
    """The job of `kuband ber` for a request."""
    sites, settings = _channels(context)
    if not context[SIMULATE]:
        for key in (key for key in curves.SIMULATION_KEYS if key in settings.options):
            raise InputError(f"{settings.flag(key)} needs --simulate")
        settings = replace(settings, keys=chain.without(settings.keys, *curves.SIMULATION_KEYS))
        if context[CURVE] is None:
            return SiteJob(context.scenario(sites, settings), BER, study.run)
    points = None
    count = len(curves.AROUND_TARGET)
    if context[CURVE] is not None:
        points = np.sort(parse_values(context[CURVE], _POINT, "--curve", MOST_CURVE_POINTS))
        count = len(points)
    scenario = context.scenario(sites, settings)
    coded = scenario.number("modcod") >= len(UNCODED)
    scenario = refuse(scenario, coded, "curves and simulations are for uncoded BPSK and QPSK")
    if not context[SIMULATE]:
        return SiteJob(scenario, BER_CURVE, partial(curves.theory, points), count)
    return SiteJob(
        scenario, BER_SIMULATION, partial(curves.simulated, points, context.bar.advance), count
    )


QUESTION = Question(
    "ber",
    "What Eb/No does the scintillating channel need, and what is its BER curve?",
    (
        "ber --city manado",
        "ber --s4 0 --s4 0.3 --s4 1 --curve 0:12:1",
        "ber --city manado --direction up --simulate --target-ber 1e-4",
    ),
    (*study.KEYS, *curves.SIMULATION_KEYS),
    make_job,
    everyday="direction exceedance_pct dish_m modcod target_ber s4",
    details="--s4 needs no site, and without one it is repeatable.",
    options=(CURVE, SIMULATE),
    sweep_example="--over s4=0:1:0.1",
    strict=False,
)
