"""A link's ratios as bars."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from kuband_cli.core.transponder import Ratios
from kuband_cli.output import labels
from kuband_cli.output.columns import column
from kuband_cli.output.plots import canvas
from kuband_cli.output.view import Subject
from kuband_cli.scenario.scenario import Axis

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_NEGLIGIBLE_DB = 100
_TERMS = (*Ratios._fields, "cn_total_db")


def picture(subject: Subject) -> Figure:
    """The shortest bar is what limits the link; the total must pass the line."""
    table = subject.table
    handles = dict[str, Any]()
    language = subject.language
    panels = labels.named_parts(
        table, [Axis.POLARISATION], Axis.PERCENTAGE, Axis.DIRECTION, language=language
    )
    size = (3.6 + 4 * len(panels), 5.2)
    title = subject.view.heading(table)
    drawing, axes = canvas.new_figure(title, 1, len(panels), size, sharex=True, sharey=True)
    for ax, (name, panel) in zip(axes, panels, strict=True):
        for number, case in enumerate(panel.split(Axis.ITEM)):
            values = np.array([labels.first(case, term) for term in _TERMS])
            places = np.arange(len(_TERMS)) + 0.27 * (number - 1)
            colour = canvas.COLOURS[number]
            exists = np.isfinite(values) & (values < _NEGLIGIBLE_DB)
            bars = ax.barh(places[exists], values[exists], 0.27, color=colour)
            ax.bar_label(bars, fmt=lambda x: language.numbers(f"{x:.1f}"), padding=2, size=7.5)
            handles[language.word(labels.first(case, "case"))] = canvas.swatch(colour)
        required_db = labels.first(panel, "required_cn_db")
        handles[language.say("required C/N")] = ax.axvline(
            required_db, color="black", linestyle="--", lw=1
        )
        faults = [
            language.word(status)
            for status in dict.fromkeys(panel["status"].flat)
            if status != "ok"
        ]
        ax.set_title(", ".join([name, *faults]), color=canvas.ALARM if faults else "black")
        ax.set_yticks(range(len(_TERMS)), [language.word(column(term).label) for term in _TERMS])
        ax.set(xlabel=language.say("Ratio (dB)"), ylim=(len(_TERMS) - 0.4, -0.6), xmargin=0.1)
        ax.grid(axis="x")
    canvas.add_legend(drawing, handles)
    return drawing
