"""BER curves between those of the AWGN and the Rayleigh channel, with simulated points."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from kuband_cli.core.ber import bit_error_rate
from kuband_cli.output import labels
from kuband_cli.output.plots import canvas
from kuband_cli.output.plots.bars import site_bars
from kuband_cli.output.table import Table
from kuband_cli.output.view import Subject
from kuband_cli.scenario.scenario import Axis

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_CUT = (Axis.SITE, Axis.DIRECTION, Axis.PERCENTAGE)
_COLOURS = canvas.COLOURS[:-1]  # black is for the two bounds


def _draw_counts(ax: Axes, curve: Table, colour: str, handles: dict[str, Any]) -> None:
    names = ("ebn0_db", "simulated_ber", "ber_low", "ber_high")
    x, ber, low, high = (curve.full(name).ravel() for name in names)
    seen = ber > 0
    spread = (ber - low)[seen], (high - ber)[seen]
    style: dict[str, Any] = {"fmt": "o", "markersize": 4, "capsize": 2.5}
    ax.errorbar(x[seen], ber[seen], spread, color=colour, **style)
    handles["simulated, with 95% interval"] = ax.errorbar([], [], [], color="k", **style)
    if not seen.all():
        ax.plot(x[~seen], high[~seen], "v", color=colour, fillstyle="none")
        (handles["no error seen: upper bound"],) = ax.plot([], [], "kv", fillstyle="none")


def ber_curves(subject: Subject) -> Figure:
    table = labels.worst_sites(subject.table, "s4", canvas.MOST_SITES)
    target = float(table["target_ber"].min())
    if np.isnan(target):  # a coded MODCOD has no curve here
        return site_bars(subject)
    if "ebn0_db" in table and np.ptp(table["ebn0_db"]) > 3:
        first = table["ebn0_db"].min()
        last = table["ebn0_db"].max()
    else:
        first = 0
        last = table["required_ebn0_db"].max() + 1.5
        if "ebn0_db" in table:  # a few close points need the rest of the curve around them
            first = min(first, table["ebn0_db"].min())
            last = max(last, table["ebn0_db"].max())
    x = np.linspace(first, last, 200)
    figure, (ax,) = canvas.new_figure(subject.view.heading(subject.table), 1, 1, (8, 5.6))

    handles = dict[str, Any]()
    marks = dict[str, Any]()
    for rank, curve in enumerate(table.split(*_CUT)):
        s4 = labels.first(curve, "s4")
        named = rank < len(_COLOURS)
        colour = _COLOURS[rank] if named else "#CCCCCC"
        label = labels.describe(curve, [Axis.SITE, *labels.varying(table, _CUT[1:])])
        label += f" (S4 {s4:.3f})" if labels.first(curve, "direction") else ""
        (line,) = ax.plot(x, bit_error_rate(x, s4), color=colour, zorder=2 if named else 1.8)
        handles[label if named else "others"] = line
        if "simulated_ber" in curve:
            _draw_counts(ax, curve, colour, marks)
    for label, s4, style in (("AWGN", 0.0, "k--"), ("Rayleigh", 1.0, "k:")):
        (handles[label],) = ax.plot(x, bit_error_rate(x, s4), style, linewidth=1)
    handles["target BER"] = ax.axhline(target, color=canvas.GREY, linewidth=1, linestyle="-.")

    lowest = min(target, max(float(bit_error_rate(last, 0.0)), target / 1e4))
    ax.set(yscale="log", ylim=(lowest / 3, 1), xlabel="Eb/No (dB)", ylabel="Bit error rate")
    ax.grid()
    canvas.add_legend(figure, handles | marks)
    return figure
