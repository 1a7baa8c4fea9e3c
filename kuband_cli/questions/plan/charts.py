"""A plan's carriers in their transponders, and its promises against the simulation."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from kuband_cli.output.language import ENGLISH, Language
from kuband_cli.output.plots import canvas
from kuband_cli.questions.plan.study import PlanResults

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_TRANSPONDERS = 40


def spectrum(results: PlanResults, heading: str, language: Language = ENGLISH) -> Figure:
    """A line for each transponder, with each carrier where it lies."""
    carriers = results.carriers
    groups = results.network.groups
    say = language.say
    names = ("group", "transponder", "centre_hz", "allocated_hz", "direction")
    group, transponder, centre_hz, width_hz, direction = (
        carriers.in_row_order(carriers[x]) for x in names
    )
    lines = sorted(set(zip(group.tolist(), transponder.tolist(), strict=True)))
    shown = lines[:_MOST_TRANSPONDERS]
    figure, (ax,) = canvas.new_figure(heading, 1, 1, (9, 1.6 + 0.26 * len(shown)))
    colours = {"outbound": canvas.COLOURS[0], "return": canvas.COLOURS[1]}
    for place, (number, own_transponder) in enumerate(shown):
        ax.barh(
            place, groups[number - 1].plan.group.rules.transponder_hz / 1e6, 0.8, color="#E8E8E8"
        )
        own = (group == number) & (transponder == own_transponder)
        spans = np.column_stack([centre_hz[own] - width_hz[own] / 2, width_hz[own]]) / 1e6
        faces = [colours[way] for way in direction[own]]
        ax.broken_barh(
            spans.tolist(), (place - 0.4, 0.8), facecolors=faces, edgecolor="white", lw=0.4
        )
    ticks = [
        canvas.literal(
            f"{groups[number - 1].beam or number} / {own}" if len(groups) > 1 else str(own), 30
        )
        for number, own in shown
    ]
    ax.set_yticks(range(len(shown)), ticks)
    ax.set_ylim(max(len(shown), 1) - 0.4, -0.6)
    ax.set_ylabel(say("Group / transponder") if len(groups) > 1 else say("Transponder"))
    ax.set_xlabel(say("MHz from the transponder's lower edge"))
    if len(lines) > len(shown):
        ax.set_title(
            say("The first {shown} of {count:,} transponders", shown=len(shown), count=len(lines))
        )
    handles = {
        say("outbound"): colours["outbound"],
        say("return"): colours["return"],
        say("free"): "#E8E8E8",
    }
    canvas.add_legend(figure, {name: canvas.swatch(colour) for name, colour in handles.items()})
    return figure


def promises(results: PlanResults, heading: str, language: Language = ENGLISH) -> Figure:
    """Each site's stated outage against its simulated one, from the best simulated to the worst."""
    sites = results.sites
    say = language.say
    stated_pct, found_pct = (
        100 - sites.full(f"{x}availability_pct").ravel() for x in ("", "simulated_")
    )
    order = np.argsort(found_pct)[: (~np.isnan(found_pct)).sum()]
    least_pct = 50 / results.network.settings["moments"]  # half a moment, in place of none
    figure, (ax,) = canvas.new_figure(heading, 1, 1, (9, 4))
    x = np.arange(len(order)) + 1
    size = 6 if len(order) < 60 else 2.5
    (stated,) = ax.plot(x, stated_pct[order], "_", color="black", ms=2 * size)
    (found,) = ax.plot(
        x, np.maximum(found_pct[order], least_pct), "o", color=canvas.COLOURS[0], ms=size
    )
    if len(order):
        ax.set_yscale("log")
        ax.invert_yaxis()
    ax.yaxis.set_major_formatter(lambda outage_pct, _: language.numbers(f"{100 - outage_pct:.8g}"))
    ax.yaxis.set_minor_formatter(
        lambda outage_pct, _: (
            language.numbers(f"{100 - outage_pct:.8g}") * (f"{outage_pct:e}"[0] in "25")
        )
    )
    ax.xaxis.get_major_locator().set_params(integer=True)  # type: ignore[call-arg]
    ax.set(xlabel=say("Sites, from the most available"), ylabel=say("Availability (%)"))
    ax.grid(which="both")
    canvas.add_legend(figure, {say("promised"): stated, say("simulated"): found})
    return figure
