"""What a second site buys: against distance, or over the year."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from kuband_cli.output import labels
from kuband_cli.output.plots import canvas
from kuband_cli.output.view import Subject
from kuband_cli.scenario.scenario import Axis

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def picture(subject: Subject) -> Figure:
    table = subject.table
    curves = subject.detail
    handles = dict[str, Any]()
    drawing, (ax,) = canvas.new_figure(subject.view.heading(table), 1, 1, (8, 5))
    x_name = "exceedance_pct" if curves else "separation_km"
    by_depth = table["by_depth"].all() and not curves
    names = ("single_outage_pct", "joint_outage_pct") if by_depth else ("single_db", "joint_db")
    cut = [*labels.EACH_HOP, *([] if curves else labels.varying(table, [Axis.PERCENTAGE]))]
    for number, part in enumerate((curves or table).split(*cut)):
        for name, which, dashes in zip(names, ("one site", "both"), ("--", "-"), strict=True):
            style: dict[str, Any] = {
                "color": canvas.cycled(canvas.COLOURS, number),
                "linestyle": dashes,
            }
            x = part.full(x_name).ravel()
            y = part.full(name).ravel()
            (line,) = ax.plot(x, y, marker="" if curves else "o", **style)
            handles[f"{labels.describe(part, cut)}: {which}"] = line
    if np.isnan(table["single_db"]).all():
        ax.text(0.5, 0.5, "Too little rain", ha="center", transform=ax.transAxes)
    elif curves:
        ax.set_xscale("log")
        canvas.plain_log_ticks(ax.xaxis)
    elif by_depth:
        ax.set_yscale("log")
        canvas.plain_log_ticks(ax.yaxis)
    ax.set(xlabel=canvas.axis_label(x_name), ylabel="Outage (%)" if by_depth else "Rain fade (dB)")
    ax.grid()
    canvas.add_legend(drawing, handles)
    return drawing
