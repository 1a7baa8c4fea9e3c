"""What throughput does adaptive coding give over the year?"""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from kuband_cli.output import labels
from kuband_cli.output.job import Job
from kuband_cli.output.labels import (
    figure,
    named_parts,
)
from kuband_cli.output.plots import canvas
from kuband_cli.output.table import Table
from kuband_cli.output.view import Subject, View
from kuband_cli.questions import availability, notes
from kuband_cli.questions.question import Ask, Question
from kuband_cli.scenario import chain
from kuband_cli.scenario.powers import POWERS, prepare_powered
from kuband_cli.scenario.prepare import refuse
from kuband_cli.scenario.scenario import Axis, Scenario, along
from kuband_cli.settings.catalogues import Modcod, coded_modcods

if TYPE_CHECKING:
    from matplotlib.figure import Figure

KEYS = (
    *chain.without(availability.KEYS, "bit_rate_bps", *chain.MODEM, *chain.S4),
    "symbol_rate_baud",
    "standard",
)


def ladder(standard: str) -> list[Modcod]:
    """From the most robust up, without those that another beats in threshold and efficiency."""
    offered = [mode for mode in coded_modcods() if standard == "s2x" or mode.standard == "DVB-S2"]
    rungs: list[Modcod] = []
    for mode in sorted(offered, key=lambda mode: (mode.esn0_db, -mode.bits_per_symbol)):
        if not rungs or mode.bits_per_symbol > rungs[-1].bits_per_symbol:
            rungs.append(mode)
    return rungs


def run(scenario: Scenario) -> Table:
    rungs, hop = ladder(scenario.choices["standard"]), chain.hop(scenario)
    bits = along(Axis.ITEM, [mode.bits_per_symbol for mode in rungs])
    throughput_bps = scenario.number("symbol_rate_baud") * bits
    carrier = hop.carrier._replace(
        bit_rate_bps=throughput_bps,
        bits_per_symbol=bits,
        ebn0_db=along(Axis.ITEM, [mode.ebn0_db for mode in rungs]),
    )
    hop = replace(hop, carrier=carrier)
    outage = availability.outage_of(hop, chain.given_eirp_dbw(scenario, hop))
    p, above, below = outage

    # A rung that fails even at 50% is not counted on at all.
    lost_pct = np.where(below, 100.0, p)
    share_pct = np.diff(lost_pct, axis=Axis.ITEM, append=100.0)
    outage_pct = lost_pct.min(axis=Axis.ITEM, keepdims=True)
    # Shown: from the fastest rung that never fails to the fastest that closes; else the first.
    unneeded = above & (share_pct == 0)
    exists = ~(below | unneeded) | ((outage_pct == 100) & (bits == bits.min()))
    status = availability.status_index(outage)
    columns = {
        **chain.leading_columns(scenario, lost_pct),
        "modcod": along(Axis.ITEM, [mode.name for mode in rungs], object),
        "throughput_bps": throughput_bps,
        "availability_pct": 100 - lost_pct,
        "time_share_pct": share_pct,
        "mean_throughput_bps": (throughput_bps * share_pct / 100).sum(Axis.ITEM, keepdims=True),
        "outage_pct": outage_pct,
        "required_esn0_db": along(Axis.ITEM, [mode.esn0_db for mode in rungs]),
        "status": chain.words(availability.STATUSES, status),
    }
    working = {
        "exists": exists,
        "service_pct": 100 - outage_pct,
        "availability_pct:sign": chain.words(("", ">"), above),
        "service_pct:sign": chain.words(("", ">"), above.any(axis=Axis.ITEM, keepdims=True)),
    }
    remarks = [
        (notes.ABOVE_RANGE, above),
        (
            f"no MODCOD closes for half of the year, so all of it counts as outage: {notes.MORE}",
            below,
        ),
        *notes.on_outage(scenario, hop, hop.budget(p), p),
    ]
    return Table.of(columns, [(text, where & exists) for text, where in remarks], working)


def answer(table: Table) -> list[str]:
    return [
        f"{title}: {figure(case, 'mean_throughput_bps')} on average on this hop; some MODCOD "
        "works for "
        f"{figure(case, 'service_pct')} of the year, and {figure(case, 'outage_pct')} is outage."
        for title, case in named_parts(table, labels.EACH_HOP)
    ]


def picture(subject: Subject) -> Figure:
    """A staircase: each rung is the best that closes from its own outage to the next one's."""
    table, handles = subject.table, dict[str, Any]()
    drawing, (ax,) = canvas.new_figure(subject.view.heading(table), 1, 1, (8, 5))
    cut = (Axis.DIRECTION, Axis.POLARISATION)
    for number, part in enumerate(table.split(*cut)):
        p, rate = (part.in_row_order(part[key]) for key in ("exceedance_pct", "throughput_bps"))
        p, rate = p[p < 100], rate[p < 100]
        steps = np.r_[p[:1], p, 100], np.r_[0 * rate[:1], rate, rate[-1] if len(p) else 0] / 1e6
        (line,) = ax.step(*steps, where="post", **canvas.line_style(number))
        mean = labels.first(part, "mean_throughput_bps") / 1e6
        handles[f"{labels.describe(part, cut)}: mean {mean:.3g} Mbit/s"] = line
    ax.set(xscale="log", xlim=(0.0008, 100), ylim=0, ylabel="Throughput (Mbit/s)")
    ax.set_xlabel("Share of the year in which the throughput is lower (%)")
    canvas.plain_log_ticks(ax.xaxis)
    ax.grid()
    canvas.add_legend(drawing, handles)
    return drawing


VIEW = View(
    "adaptive coding on one hop",
    headline=("mean_throughput_bps", "service_pct"),
    worst="-mean_throughput_bps",
    at_one_percentage=False,
    ladder=("modcod", "required_esn0_db", "throughput_bps", "availability_pct", "time_share_pct"),
    cut=(Axis.DIRECTION, Axis.POLARISATION),
    apart=(Axis.DIRECTION,),
    answer=answer,
    legend="The availability is that of the most robust MODCOD.",
    plotted=("mean_throughput_bps",),
    picture_of_one=picture,
)


def plan(ask: Ask) -> Job:
    scenario = prepare_powered(ask.sites(), ask.choices)
    no_rate = np.isnan(scenario.number("symbol_rate_baud"))
    scenario = refuse(scenario, no_rate, "acm needs --symbol-rate, such as 2M")
    return Job(scenario, run, VIEW, len(ladder(ask.choices["standard"])))


QUESTION = Question(
    "acm",
    "What throughput does adaptive coding give over the year?",
    (
        "acm --city manado --symbol-rate 2M --tx-power 4W --dish 1.2 --pol vertical",
        "acm --all --symbol-rate 30M --sat-eirp 49 --dish 1.2 --standard s2",
    ),
    KEYS,
    plan,
    everyday="polarisation satellite dish_m tx_power symbol_rate_baud standard sat_eirp_dbw",
    details=POWERS,
    strict=False,
)
