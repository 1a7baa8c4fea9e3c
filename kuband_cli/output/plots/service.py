"""One site's dishes, its throughput over the year, and a link's ratios."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from kuband_cli.core.transponder import Ratios
from kuband_cli.inputs.scenario import Axis
from kuband_cli.output import labels
from kuband_cli.output.plots import canvas
from kuband_cli.output.plots.canvas import Subject
from kuband_cli.output.plots.lines import draw_line
from kuband_cli.studies.columns import column

_TERMS = (*Ratios._fields, "cn_total_db")


def _style(number: int) -> dict[str, Any]:
    colour, dashes = (
        canvas.cycled(canvas.COLOURS, number),
        canvas.cycled(canvas.LINE_STYLES, number),
    )
    return {"color": colour, "linestyle": dashes}


def dishes(subject: Subject) -> Figure:
    """The uplink in watts among the amplifiers, and the downlink as the satellite's EIRP."""
    table, handles = subject.table, dict[str, Any]()
    panels, inner = table.split(Axis.DIRECTION), (Axis.POLARISATION, Axis.PERCENTAGE)
    size = (3 + 4.2 * len(panels), 4.6)
    figure, axes = canvas.new_figure(subject.view.heading(table), 1, len(panels), size)
    for ax, panel in zip(axes, panels, strict=True):
        uplink = labels.first(panel, "direction") == "uplink"
        name, sizes = "tx_power_w" if uplink else "needed_sat_eirp_dbw", panel["dish_m"].ravel()
        for number, part in enumerate(panel.split(*inner)):
            y = part.full(name).ravel()
            line = draw_line(ax, sizes, y, name, handles, marker="o", **_style(number))
            handles[labels.describe(part, [inner[0], *labels.varying(table, inner[1:])])] = line
        if uplink:
            ax.set_yscale("log")
            canvas.plain_log_ticks(ax.yaxis)
            for watts in subject.scenario.choices["amplifiers_w"]:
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
    canvas.add_legend(figure, handles)
    return figure


def throughput(subject: Subject) -> Figure:
    """A staircase: each rung is the best that closes from its own outage to the next one's."""
    table, handles = subject.table, dict[str, Any]()
    figure, (ax,) = canvas.new_figure(subject.view.heading(table), 1, 1, (8, 5))
    cut = (Axis.DIRECTION, Axis.POLARISATION)
    for number, part in enumerate(table.split(*cut)):
        p, rate = (part.in_row_order(part[key]) for key in ("exceedance_pct", "throughput_bps"))
        p, rate = p[p < 100], rate[p < 100]
        steps = np.r_[p[:1], p, 100], np.r_[0 * rate[:1], rate, rate[-1] if len(p) else 0] / 1e6
        (line,) = ax.step(*steps, where="post", **_style(number))
        mean = labels.first(part, "mean_throughput_bps") / 1e6
        handles[f"{labels.describe(part, cut)}: mean {mean:.3g} Mbit/s"] = line
    ax.set(xscale="log", xlim=(0.0008, 100), ylim=0, ylabel="Throughput (Mbit/s)")
    ax.set_xlabel("Share of the year in which the throughput is lower (%)")
    canvas.plain_log_ticks(ax.xaxis)
    ax.grid()
    canvas.add_legend(figure, handles)
    return figure


def ratios(subject: Subject) -> Figure:
    """The shortest bar is what limits the link; the total must pass the line."""
    table, handles = subject.table, dict[str, Any]()
    panels = labels.named_parts(table, [Axis.POLARISATION], Axis.PERCENTAGE)
    size, title = (3.6 + 4 * len(panels), 5.2), subject.view.heading(table)
    figure, axes = canvas.new_figure(title, 1, len(panels), size, sharex=True, sharey=True)
    for ax, (name, panel) in zip(axes, panels, strict=True):
        for number, case in enumerate(panel.split(Axis.ITEM)):
            values = np.array([labels.first(case, term) for term in _TERMS])
            places, colour = np.arange(len(_TERMS)) + 0.27 * (number - 1), canvas.COLOURS[number]
            exists = np.isfinite(values)
            bars = ax.barh(places[exists], values[exists], 0.27, color=colour)
            ax.bar_label(bars, fmt="%.1f", padding=2, size=7.5)
            handles[labels.first(case, "case")] = Patch(color=colour)
        required_db = labels.first(panel, "required_cn_db")
        handles["required C/N"] = ax.axvline(required_db, color="black", linestyle="--", lw=1)
        faults = [status for status in dict.fromkeys(panel["status"].flat) if status != "ok"]
        ax.set_title(", ".join([name, *faults]), color=canvas.ALARM if faults else "black")
        ax.set_yticks(range(len(_TERMS)), [column(term).label for term in _TERMS])
        ax.set(xlabel="Ratio (dB)", ylim=(len(_TERMS) - 0.4, -0.6), xmargin=0.1)
        ax.grid(axis="x")
    canvas.add_legend(figure, handles)
    return figure
