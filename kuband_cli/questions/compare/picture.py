"""Plans side by side, as bars."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from kuband_cli.output.columns import column
from kuband_cli.output.labels import unit_of
from kuband_cli.output.language import Language
from kuband_cli.output.plots import canvas
from kuband_cli.questions.compare.comparison import (
    Comparison,
)

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def bars(comparison: Comparison, heading: str, language: Language, for_client: bool) -> Figure:
    """Bars of the cost and of the lease."""
    table = comparison.table
    say = language.say
    panels = {say("Lease (MHz)"): table.full("lease_hz").ravel() / 1e6}
    if not (for_client or np.isnan(table["cost"]).all()):
        currency = unit_of(table, column("cost"))
        panels = {
            say("Cost") + f" ({currency})" * bool(currency): table.full("cost").ravel()
        } | panels
    if "profit" in table and not for_client:
        panels[say("Profit")] = table.full("profit").ravel()
    figure, axes = canvas.new_figure(
        heading, 1, len(panels), (9, 1.7 + 0.35 * len(comparison.jobs)), sharey=True
    )
    for ax, colour, (label, values) in zip(axes, canvas.COLOURS, panels.items(), strict=False):
        drawn = ax.barh(range(len(values)), np.nan_to_num(values), 0.65, color=colour)
        texts = [
            "" if np.isnan(x) else f"{x:,.0f}" if abs(x) >= 1000 else f"{x:.4g}" for x in values
        ]
        ax.bar_label(drawn, list(map(language.numbers, texts)), padding=3, size=8.5)
        ax.set(
            xlabel=canvas.literal(label),
            xticks=[],
            xmargin=1.2 if canvas.for_a_phone.get() else 0.35,
        )
    ticks = [
        say("{option} (sites on target: {ok:,})", option=name[:30], ok=ok)
        for name, ok in zip(comparison.names_in(language), table.full("sites_ok").flat, strict=True)
    ]
    axes[0].set_yticks(range(len(ticks)), list(map(canvas.literal, ticks)))
    axes[0].invert_yaxis()
    return figure
