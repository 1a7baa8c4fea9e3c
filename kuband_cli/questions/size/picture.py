"""Dishes against power: for one site, and for many."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from kuband_cli.output import labels
from kuband_cli.output.plots import canvas
from kuband_cli.output.plots.bars import site_bars
from kuband_cli.output.plots.lines import draw_line
from kuband_cli.output.table import Table
from kuband_cli.output.view import Subject
from kuband_cli.scenario.scenario import Axis

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_SITES_AS_BARS = 40


def _needed(panel: Table) -> str:
    return (
        "needed_power_w" if labels.first(panel, "direction") == "uplink" else "needed_sat_eirp_dbw"
    )


def of_one_site(subject: Subject) -> Figure:
    """The uplink in watts among the amplifiers, and the downlink as the satellite's EIRP."""
    table = subject.table
    handles = dict[str, Any]()
    panels = table.split(Axis.DIRECTION)
    inner = (Axis.POLARISATION, Axis.PERCENTAGE)
    size = (3 + 4.2 * len(panels), 4.6)
    drawing, axes = canvas.new_figure(subject.view.heading(table), 1, len(panels), size)
    for ax, panel in zip(axes, panels, strict=True):
        uplink = labels.first(panel, "direction") == "uplink"
        name = _needed(panel)
        sizes = panel["dish_m"].ravel()
        for number, part in enumerate(panel.split(*inner)):
            y = part.full(name).ravel()
            line = draw_line(ax, sizes, y, name, handles, marker="o", **canvas.line_style(number))
            handles[labels.describe(part, [inner[0], *labels.varying(table, inner[1:])])] = line
        if uplink:
            ax.set_yscale("log")
            canvas.plain_log_ticks(ax.yaxis)
            for watts in subject.scenario.settings["amplifiers_w"]:
                handles["amplifiers"] = ax.axhline(watts, color=canvas.GREY, lw=0.6, zorder=1)
                at: dict[str, Any] = {
                    "transform": ax.get_yaxis_transform(),
                    "va": "center",
                    "size": 7,
                }
                ax.text(1.01, watts, f"{watts:g} W", **at)
        ax.set_xscale("log")
        ax.set_xticks([], minor=True)
        ax.set_xticks(sizes, [f"{metres:g}" for metres in sizes])
        ax.set(xlabel=canvas.axis_label("dish_m"), ylabel=canvas.axis_label(name))
        ax.set_title(labels.first(panel, "direction").capitalize())
        ax.grid(axis="x" if uplink else "both")
    canvas.add_legend(drawing, handles)
    return drawing


def of_many_sites(subject: Subject) -> Figure:
    """How many sites each dish serves with a given power, which reads as well for any number."""
    table = subject.table
    handles = dict[str, Any]()
    if table.site_count <= _MOST_SITES_AS_BARS:
        return site_bars(subject)
    cut = [Axis.DIRECTION, Axis.POLARISATION, *labels.varying(table, [Axis.PERCENTAGE])]
    panels = table.split(*cut)
    rows = table.shape[Axis.DIRECTION]
    size = (3 + 3.8 * len(panels) / rows, 1.2 + 3.2 * rows)
    drawing, axes = canvas.new_figure(
        subject.view.heading(table), rows, len(panels) // rows, size, sharey=True, sharex="row"
    )
    for ax, panel in zip(axes, panels, strict=True):
        name = _needed(panel)
        for number, dish in enumerate(panel.split(Axis.ITEM)):
            needs = np.sort(dish.full(name).ravel())
            needs = needs[np.isfinite(needs)]
            served = np.arange(len(needs) + bool(len(needs)))
            (line,) = ax.step(
                np.r_[needs[:1], needs], served, where="post", **canvas.line_style(number)
            )
            handles[f"{labels.position_name(dish, Axis.ITEM)} dish"] = line
        if name == "needed_power_w":
            ax.set_xscale("log")
            canvas.fine_log_ticks(ax.xaxis)
        ax.set(xlabel=canvas.axis_label(name), ylim=(0, table.site_count * 1.02))
        ax.set_ylabel("Sites for which that is enough")
        ax.set_title(labels.describe(panel, cut).capitalize())
        ax.grid()
    canvas.add_legend(drawing, handles)
    return drawing
