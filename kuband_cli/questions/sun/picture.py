"""A site's sun outages, day by day."""

from __future__ import annotations

import datetime
from typing import TYPE_CHECKING

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.output.plots import canvas
from kuband_cli.output.view import Subject

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def _on_the_clock(utc_texts: Array, zone: datetime.tzinfo) -> Array:
    """ISO 8601 times in UTC, as a clock in the zone shows them."""
    moments = (datetime.datetime.fromisoformat(text.replace("Z", "+00:00")) for text in utc_texts)
    return np.array([x.astimezone(zone).replace(tzinfo=None) for x in moments], "datetime64[s]")


def seasons(subject: Subject) -> Figure:
    """A panel for each season, and a bar from each day's start to its end."""
    from matplotlib.dates import DateFormatter

    table = subject.table
    title = subject.view.heading(subject.table)
    out = table["minutes"].ravel() > 0
    zone = subject.scenario.settings["tz"] or datetime.timezone.utc
    starts, ends = (
        _on_the_clock(table[name].ravel()[out], zone) for name in ("start_utc", "end_utc")
    )
    dates = starts.astype("datetime64[D]")
    losses_db = table["peak_loss_db"].ravel()[out]
    groups = np.split(np.arange(len(dates)), np.flatnonzero(np.diff(dates).astype(int) > 1) + 1)
    drawing, axes = canvas.new_figure(title, 1, len(groups), (2 + 4.2 * len(groups), 4.4))
    if not len(dates):
        axes[0].text(0.5, 0.5, "No sun outage", ha="center")
        axes[0].set_axis_off()
        return drawing
    for ax, days in zip(axes, groups, strict=True):
        clock = starts[days] - (dates[days] - dates[days[0]])
        bars = ax.bar(days, ends[days] - starts[days], 0.6, bottom=clock, color=canvas.COLOURS[1])
        every = -(-len(days) // 8)
        said = [f"{x:.1f} dB" * (i % every == 0) for i, x in enumerate(losses_db[days])]
        ax.bar_label(bars, said, size=7.5, padding=2)
        ax.set_xticks(
            days[::every], [f"{day.day} {day:%b}" for day in dates[days[::every]].tolist()], size=8
        )
        ax.yaxis.set_major_formatter(DateFormatter("%H:%M:%S"))
        ax.use_sticky_edges = False
        ax.set(ylabel=f"Time ({zone}), with the deepest loss", ymargin=0.1)
        ax.grid(axis="y")
    return drawing
