"""Which dish and amplifier should I buy?"""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from kuband_cli.core.arrays import from_db
from kuband_cli.output import labels
from kuband_cli.output.job import Job
from kuband_cli.output.labels import (
    first,
    named_parts,
)
from kuband_cli.output.plots import canvas
from kuband_cli.output.plots.lines import draw_line
from kuband_cli.output.table import Table
from kuband_cli.output.view import Subject, View
from kuband_cli.questions import notes
from kuband_cli.questions.budget import study as budget
from kuband_cli.questions.question import Ask, Question
from kuband_cli.scenario import chain
from kuband_cli.scenario.scenario import Axis, Scenario, along

if TYPE_CHECKING:
    from matplotlib.figure import Figure

KEYS = (
    *chain.without(budget.KEYS, "dish_m", "roll_off"),
    "dishes_m",
    "amplifiers_w",
    *chain.POWERS,
)


def run(scenario: Scenario) -> Table:
    dish_m = along(Axis.ITEM, sorted(scenario.choices["dishes_m"]))
    amplifiers_w = sorted(scenario.choices["amplifiers_w"])
    hop, p = chain.hop(scenario), scenario.number("exceedance_pct")
    hop = replace(hop, path=replace(hop.path, dish_m=dish_m))
    needed = hop.budget(p)
    watts, limited = from_db(needed.tx_power_dbw), np.isinf(needed.xpd_penalty_db)
    next_w = np.array([*amplifiers_w, np.inf])[np.searchsorted(amplifiers_w, watts)]

    spare_db = np.asarray(chain.given_eirp_dbw(scenario, hop) - needed.eirp_dbw)
    enough_m = np.where(spare_db >= 0, dish_m, np.where(np.isnan(spare_db), np.nan, np.inf))
    smallest_m = enough_m.min(axis=Axis.ITEM, keepdims=True)
    columns = {
        **chain.leading_columns(scenario, p),
        "dish_m": dish_m,
        "tx_power_w": watts,
        "amplifier_w": np.where(hop.uplink, next_w, np.nan),
        "tx_power_dbw": needed.tx_power_dbw,
        "eirp_dbw": needed.eirp_dbw,
        "spare_db": spare_db,
        "smallest_dish_m": smallest_m,
        "status": chain.words(budget.STATUSES, limited),
    }
    remarks = [
        (notes.ONE_HOP, True),
        (notes.INTERFERENCE_LIMITED, limited),
        (
            f"needs more than the largest amplifier, {amplifiers_w[-1]:g} W",
            hop.uplink & np.isinf(next_w) & ~limited,
        ),
        (
            "no listed dish is enough for the given power: try a lower --availability or "
            "--bit-rate, or a more robust --modcod",
            np.isinf(smallest_m) & ~limited,
        ),
        *notes.on_hop(hop, needed.weather, p),
        notes.on_hop_skew(scenario, hop, needed, p),
    ]
    working = {
        "needed_power_w": np.where(hop.uplink, watts, np.nan),
        "needed_sat_eirp_dbw": np.where(hop.uplink, np.nan, needed.eirp_dbw),
    }
    return Table.of(columns, remarks, working)


def answer(table: Table) -> list[str]:
    lines, smallest_m = [], table["smallest_dish_m"]
    parts = named_parts(table, labels.EACH_HOP, Axis.PERCENTAGE)
    if table.shape[Axis.DIRECTION] > 1 and not np.isnan(smallest_m).any():
        both = table.take(Axis.DIRECTION, [0])
        both = both.with_columns({"smallest_dish_m": smallest_m.max(Axis.DIRECTION, keepdims=True)})
        both = both.with_columns({"direction": "both directions"})
        parts += named_parts(both, labels.EACH_HOP, Axis.PERCENTAGE)
    for title, case in parts:
        if np.isinf(dish_m := first(case, "smallest_dish_m")):
            lines.append(f"{title}: no listed dish will do.")
        elif not np.isnan(dish_m):
            lines.append(f"{title}: the smallest dish that will do for one hop is {dish_m:g}\xa0m.")
    return lines


def picture(subject: Subject) -> Figure:
    """The uplink in watts among the amplifiers, and the downlink as the satellite's EIRP."""
    table, handles = subject.table, dict[str, Any]()
    panels, inner = table.split(Axis.DIRECTION), (Axis.POLARISATION, Axis.PERCENTAGE)
    size = (3 + 4.2 * len(panels), 4.6)
    drawing, axes = canvas.new_figure(subject.view.heading(table), 1, len(panels), size)
    for ax, panel in zip(axes, panels, strict=True):
        uplink = labels.first(panel, "direction") == "uplink"
        name, sizes = "tx_power_w" if uplink else "needed_sat_eirp_dbw", panel["dish_m"].ravel()
        for number, part in enumerate(panel.split(*inner)):
            y = part.full(name).ravel()
            line = draw_line(ax, sizes, y, name, handles, marker="o", **canvas.line_style(number))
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
    canvas.add_legend(drawing, handles)
    return drawing


VIEW = View(
    "dish and amplifier for one hop",
    headline=("amplifier_w", "needed_sat_eirp_dbw", "smallest_dish_m"),
    worst="tx_power_dbw",
    ladder=("dish_m", "needed_power_w", "amplifier_w", "needed_sat_eirp_dbw", "spare_db"),
    cut=(Axis.DIRECTION, Axis.PERCENTAGE),
    apart=(Axis.DIRECTION, Axis.POLARISATION, Axis.PERCENTAGE),
    answer=answer,
    plotted=("tx_power_dbw",),
    picture_of_one=picture,
)


def plan(ask: Ask) -> Job:
    return Job(ask.scenario(), run, VIEW, len(ask.choices["dishes_m"]))


QUESTION = Question(
    "size",
    "Which dish and amplifier should I buy?",
    (
        'size --city manado --availability 99.7 --modcod "QPSK 3/4" --bit-rate 2M',
        "size --city ambon --availability 99.5 --tx-power 6W --dishes 0.98,1.2,1.8",
    ),
    KEYS,
    plan,
    everyday="polarisation availability_pct satellite dishes_m tx_power bit_rate_bps modcod",
    details="With --tx-power or --sat-eirp it also names the smallest dish that will do.",
    strict=False,
)
