"""A result against one input: a sweep, or the percentage of the year."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.output import labels
from kuband_cli.output.columns import SWEPT
from kuband_cli.output.plots import canvas
from kuband_cli.output.plots.bars import site_bars
from kuband_cli.output.table import Table
from kuband_cli.output.view import Subject
from kuband_cli.scenario.scenario import Axis

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_LOGARITHMIC = ("exceedance_pct", "target_ber", "bit_rate_bps", "carrier_baud")


def draw_line(
    ax: Axes, x: Array, y: Array, name: str, handles: dict[str, Any], **style: Any
) -> Any:
    """A line, with a cross at the panel's edge wherever its figure does not exist."""
    exists = np.isfinite(y)
    (line,) = ax.plot(x, np.where(exists, y, np.nan), markersize=3.5, **style)
    if not exists.all():
        marks = x[~exists], np.where(y[~exists] < 0, 0.02, 0.98)
        top: dict[str, Any] = {"transform": ax.get_xaxis_transform(), "markersize": 5}
        (handles[canvas.absence(name)],) = ax.plot(*marks, "X", color=style["color"], **top)
        ax.margins(y=0.1)
    return line


def _sites_of(table: Table, worst: str) -> list[Table]:
    """A sweep's points, site by site, the worst site first."""
    numbers = table["sweep_site"].ravel()
    severity = labels.severity(table, worst)
    groups = np.split(np.arange(len(numbers)), np.flatnonzero(np.diff(numbers)) + 1)
    groups.sort(key=lambda points: -np.median(severity[points].clip(-1e300, 1e300)))
    return [table.take(Axis.SITE, points) for points in groups[: canvas.MOST_SITES]]


def sweep_lines(subject: Subject) -> Figure:
    """A sweep's figures against its setting, with a line for each site and variant."""
    table = subject.table.only(subject.view.columns)
    view = subject.view
    table = table.take(Axis.ITEM, [0])
    directions = table.shape[Axis.DIRECTION]
    over = SWEPT + view.over
    figures = [name for name in view.pictures.plotted if name != view.over]
    size = (3.2 + 4 * directions, 1.6 + 3.1 * len(figures))
    figure, axes = canvas.new_figure(
        view.heading(table), len(figures), directions, size, sharex=True, sharey="row"
    )
    sites = _sites_of(table, view.many_sites.worst)
    handles = dict[str, Any]()
    inner = labels.varying(table, (Axis.POLARISATION, Axis.PERCENTAGE))
    for rank, site in enumerate(sites):
        order = np.argsort(site[over].ravel())
        named = rank < len(canvas.COLOURS)
        panels = [(name, part) for name in figures for part in site.split(Axis.DIRECTION)]
        for ax, (name, panel) in zip(axes, panels, strict=True):
            for number, part in enumerate(panel.split(*inner)):
                colour = canvas.cycled(canvas.COLOURS, rank if len(sites) > 1 else number)
                style = {
                    "color": colour if named else "#CCCCCC",
                    "zorder": 3 if named else 2,
                    "linestyle": canvas.cycled(canvas.LINE_STYLES, number),
                    "marker": canvas.cycled(canvas.MARKERS, number)
                    if len(order) <= 30 and named
                    else "",
                }
                x, y = (part.full(key).ravel()[order] for key in (over, name))
                line = draw_line(ax, x, y, name, handles, **style)
                label = labels.describe(part, [Axis.SITE, *inner] if len(sites) > 1 else inner)
                if label:
                    handles[label if named else "other sites"] = line
            ax.set_title(labels.describe(panel, [Axis.DIRECTION]).capitalize())
            ax.set(xlabel=canvas.axis_label(over), ylabel=canvas.axis_label(name))
    for ax in axes:
        if view.over in _LOGARITHMIC:
            ax.set_xscale("log")
            canvas.plain_log_ticks(ax.xaxis)
        ax.grid()
        ax.label_outer()
    canvas.add_legend(figure, handles)
    return figure


def against_percentage(subject: Subject, name: str = "") -> Figure:
    """One site's figure over the method's whole range, with dots at what was asked."""
    asked = subject.table
    view = subject.view
    curves = subject.detail
    if curves is None:
        return site_bars(subject)
    name = name or view.pictures.plotted[0]
    percentages = curves["exceedance_pct"].ravel()
    title = f"{labels.first(asked, 'site')}: {view.titles.title} over an average year"
    figure, (ax,) = canvas.new_figure(title, 1, 1, (8, 5))
    cut = (Axis.DIRECTION, Axis.POLARISATION)
    handles = dict[str, Any]()
    polarisations = curves.shape[Axis.POLARISATION]
    for number, (curve, dots) in enumerate(zip(curves.split(*cut), asked.split(*cut), strict=True)):
        direction, polarisation = divmod(number, polarisations)
        colour = canvas.cycled(canvas.COLOURS, number if polarisations == 1 else polarisation)
        style = {"color": colour, "linestyle": canvas.LINE_STYLES[direction]}
        line = draw_line(ax, percentages, curve.full(name).ravel(), name, handles, **style)
        handles[labels.describe(curve, cut)] = line
        ax.plot(dots.full("exceedance_pct").ravel(), dots.full(name).ravel(), "o", color=colour)
    passed = {"xpd_db": "XPD is lower", "spare_db": "there is less"}.get(name, "the fade is deeper")
    ax.set(xscale="log", xlabel=f"Share of the year in which {passed} (%)")
    ax.set_ylabel(canvas.axis_label(name))
    canvas.plain_log_ticks(ax.xaxis)
    ax.grid(which="both")
    canvas.add_legend(figure, handles)
    return figure
