"""One site's budget as a waterfall, from the power that empty space would take to the real one."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np

from kuband_cli.output import labels
from kuband_cli.output.columns import labelled
from kuband_cli.output.language import Language
from kuband_cli.output.plots import canvas
from kuband_cli.output.table import Table
from kuband_cli.output.view import Subject
from kuband_cli.output.worksheet import Sign
from kuband_cli.questions.shared.hop_budget import POWER_SUM
from kuband_cli.scenario.scenario import Axis

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_RAISES = canvas.COLOURS[1]
_TOTAL = canvas.COLOURS[0]
_LARGE_TERMS = 4  # the first steps get no bar, which would swamp the others
_CUT = (Axis.PERCENTAGE, Axis.DIRECTION, Axis.POLARISATION)


def _steps(case: Table, say: Callable[[str], str]) -> list[tuple[str, float]]:
    """The worksheet's terms. Boltzmann's constant joins the C/No, to give a received power."""

    drawn = {"total_attenuation_db"}

    def value(name: str) -> float:
        drawn.add(name)
        return float(labels.first(case, name))

    needed = ("required_ebn0_db", "implementation_loss_db", "bit_rate_dbhz", "boltzmann_dbw_k_hz")
    large = [
        (say("Required C/T (dBW/K)"), sum(map(value, needed))),
        (say("Free-space loss"), value("fsl_db")),
        (say("Receiver's G/T"), -value("gt_db_k")),
        (say("Transmit antenna gain"), -value("tx_gain_dbi")),
    ]
    steps = [
        *large,
        (say("Power with no other loss"), sum(change for _, change in large)),
        (say("Gas"), value("gas_db")),
        (say("Rain"), value("rain_db")),
        (
            say("Cloud and scintillation"),
            value("total_attenuation_db") - value("rain_db") - value("gas_db"),
        ),
        (say("Pointing loss"), value("pointing_loss_db")),
        (say("Transmit loss and margin"), value("margin_db") + value("tx_loss_db")),
        (say("Cross-polar penalty"), value("xpd_penalty_db")),
    ]
    # Any other term of the worksheet gets a bar of its own, so that the bars always add up.
    for line in POWER_SUM:
        if line.sign in (Sign.PLUS, Sign.MINUS) and line.name not in drawn:
            change = value(line.name) * (1 if line.sign is Sign.PLUS else -1)
            steps.append((say(labelled(line.name, line.label).label), change))
    return steps


def _draw(ax: Axes, case: Table, title: str, language: Language) -> None:
    say = language.say
    numbers = language.numbers
    steps = _steps(case, say)
    level = 0.0
    beside: dict[str, Any] = {"textcoords": "offset points", "xytext": (4, 0), "va": "center"}
    for place, (_, change) in enumerate(steps):
        if place < _LARGE_TERMS:
            ax.annotate(numbers(f"{change:+.2f}"), (0, place), color="#555555", **beside)
            continue
        if np.isinf(change):
            ax.annotate(say("too high"), (max(level, 0), place), color=canvas.ALARM, **beside)
            continue
        colour = _TOTAL if place == _LARGE_TERMS else _RAISES
        ax.barh(place, change, 0.65, left=level, color=colour)
        ax.annotate(numbers(f"{change:+.2f}"), (max(level, level + change), place), **beside)
        level += change
        ax.plot([level, level], [place - 0.33, place + 1.33], color=canvas.GREY, linewidth=0.7)

    watts = labels.first(case, "tx_power_w")
    last = len(steps)
    if np.isinf(watts):
        ax.annotate(say("cannot close"), (0, last), color=canvas.ALARM, weight="bold", **beside)
    else:
        ax.barh(last, level, 0.65, color=_TOTAL)
        answer = f"{level:.2f} dBW\n{labels.with_unit(watts, 'tx_power_w')}"
        ax.annotate(numbers(answer), (max(level, 0), last), weight="bold", **beside)
    ax.set_yticks(range(last + 1), [*(name for name, _ in steps), say("Transmit power")])
    ax.set(ylim=(last + 0.8, -0.6), xlabel=say("Running sum (dBW)"))
    ax.set_title(title.capitalize())
    ax.use_sticky_edges = False
    ax.margins(x=0.2)
    ax.axvline(0, color="black", linewidth=0.6)
    ax.grid(axis="x")
    ax.label_outer()


def waterfall(subject: Subject) -> Figure:
    """A panel for each hop and polarisation of one site."""
    cases = subject.table.split(*_CUT)
    language = subject.language
    say = subject.language.say
    columns = 1 if len(cases) == 1 else 3 if len(cases) % 3 == 0 else 2
    rows = math.ceil(len(cases) / columns)
    size = (3.2 + 4.1 * columns, 1.2 + 3.6 * rows)
    title = subject.view.heading(subject.table)
    figure, axes = canvas.new_figure(title, rows, columns, size, sharex=True, sharey=True)
    for ax, case in zip(axes, cases, strict=False):
        _draw(
            ax,
            case,
            labels.describe(case, [*_CUT[1:], *labels.varying(subject.table, _CUT[:1])], language),
            language,
        )
    for ax in axes[len(cases) :]:
        ax.set_visible(False)
    colours = {say("start and result"): _TOTAL, say("needs more power"): _RAISES}
    canvas.add_legend(figure, {name: canvas.swatch(colour) for name, colour in colours.items()})
    return figure
