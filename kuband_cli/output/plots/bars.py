"""Sites side by side, as sorted bars that start at zero, or as dots."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.output import labels
from kuband_cli.output.columns import column
from kuband_cli.output.language import Language
from kuband_cli.output.plots import canvas
from kuband_cli.output.table import Table
from kuband_cli.output.view import Subject
from kuband_cli.scenario.scenario import Axis

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


# A bar's length would mean nothing for a level, whose zero is arbitrary: it gets a dot.
_WITHOUT_A_ZERO = ("dBW", "dBHz", "dB/K")


def site_bars(subject: Subject) -> Figure:
    """A panel for each figure and direction, and a bar for each variant of a site."""
    view = subject.view
    title = subject.view.heading(subject.table)
    table = labels.worst_sites(
        subject.table, view.many_sites.worst, canvas.MOST_SITES, view.many_sites.tie_break
    )
    if subject.table.site_count > canvas.MOST_SITES:
        title += f" (the worst {canvas.MOST_SITES})"
    table = table.only(view.columns)
    figures = [name for name in view.pictures.plotted if name in table]
    span = np.broadcast_shapes(*(table[name].shape for name in figures))
    inner = [axis for axis in (Axis.POLARISATION, Axis.PERCENTAGE, Axis.ITEM) if span[axis] > 1]
    outer = [Axis.DIRECTION] if inner else []
    if math.prod(span[axis] for axis in inner) > len(canvas.COLOURS) and len(inner) > 1:
        outer.append(inner.pop(0))
    inner = inner or [Axis.DIRECTION]

    panels = [(name, part) for name in figures for part in table.split(*outer)]
    per_site = 0.07 + 0.065 * max(2, len(panels[0][1].split(*inner)))
    size = (max(7.5, 2.5 + 3.7 * len(panels)), min(40, max(3.2, 1.8 + per_site * table.site_count)))
    figure, axes = canvas.new_figure(title, 1, len(panels), size, sharey=True)

    handles: dict[str, Any] = {}
    for ax, (name, part) in zip(axes, panels, strict=True):
        _draw_panel(ax, name, part, inner, handles, subject.language)
        ax.set_title(labels.describe(part, outer, subject.language).capitalize())
    for ax, (name, _) in zip(axes[1:], panels[1:], strict=True):
        if name == panels[0][0]:
            ax.sharex(axes[0])
            ax.autoscale(axis="x")

    names = zip(*(_per_site(table, stub) for stub in view.many_sites.stubs), strict=True)
    ticks = [canvas.literal(" to ".join(name), 40) for name in names]
    axes[0].set_yticks(range(table.site_count), ticks)
    axes[0].set_ylim(table.site_count - 0.4, -0.6)
    canvas.add_legend(figure, handles)
    return figure


def _per_site(table: Table, name: str) -> Array:
    return np.broadcast_to(table[name][0, 0, 0, 0], table.site_count)


def _draw_panel(
    ax: Axes,
    name: str,
    table: Table,
    inner: list[Axis],
    handles: dict[str, Any],
    language: Language,
) -> None:
    series = table.split(*inner)
    thickness = 0.8 / len(series)
    for number, part in enumerate(series):
        values = _per_site(part, name)
        colour = canvas.cycled(canvas.COLOURS, number)
        places = np.arange(table.site_count) - 0.4 + (number + 0.5) * thickness
        exists = np.isfinite(values)
        if column(name).unit in _WITHOUT_A_ZERO or name == "required_ebn0_db":
            ax.plot(values[exists], places[exists], "o", color=colour, markersize=5)
            ax.grid(axis="y")
        else:
            bars = ax.barh(places[exists], values[exists], thickness, color=colour)
        if f"{name}:sign" in part:
            signs = zip(_per_site(part, f"{name}:sign")[exists], values[exists], strict=True)
            ax.bar_label(bars, [sign and f" {sign}{value:.4g}" for sign, value in signs], size=7)
        if label := labels.describe(part, inner, language):
            handles[label] = canvas.swatch(colour)
        if not exists.all():
            marks = np.full((~exists).sum(), 0.98), places[~exists]
            style: dict[str, Any] = {"color": canvas.ALARM, "transform": ax.get_yaxis_transform()}
            (handles[language.word(canvas.absence(name))],) = ax.plot(
                *marks, "X", markersize=6.5, **style
            )
    ax.set_xlabel(canvas.axis_label(name, language))
    if column(name).prefixed:
        from matplotlib.ticker import EngFormatter

        ax.xaxis.set_major_formatter(EngFormatter())
    ax.margins(x=0.08)
    ax.grid(axis="x")
    ax.tick_params(axis="y", length=0)
    ax.tick_params(axis="x", labeltop=table.site_count > 25)
