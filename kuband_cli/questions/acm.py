"""What throughput does adaptive coding give over the year?"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from kuband_cli.core.arrays import Values
from kuband_cli.core.availability import Outage
from kuband_cli.core.budget import Carrier
from kuband_cli.core.end_to_end import outages
from kuband_cli.output import labels
from kuband_cli.output.job import Job, SiteJob
from kuband_cli.output.labels import (
    figure,
    named_parts,
)
from kuband_cli.output.plots import canvas
from kuband_cli.output.table import Table
from kuband_cli.output.view import ManySites, OneSite, Pictures, Short, Subject, Titles, View
from kuband_cli.output.worksheet import Worksheet, bold, heading, plain
from kuband_cli.questions.shared import hub, link_notes, notes
from kuband_cli.questions.shared.hub import Way
from kuband_cli.questions.shared.outage import KEYS as OUTAGE_KEYS
from kuband_cli.questions.shared.outage import STATUSES, outage_of, status_index
from kuband_cli.questions.shared.question import Context, Question
from kuband_cli.scenario import carriers, chain
from kuband_cli.scenario.powers import POWERS
from kuband_cli.scenario.prepare import refuse
from kuband_cli.scenario.scenario import Axis, Scenario, along
from kuband_cli.scenario.star import Star
from kuband_cli.settings.catalogues import Modcod, ladder
from kuband_cli.settings.run_settings import RunSettings
from kuband_cli.wording import Note

if TYPE_CHECKING:
    from matplotlib.figure import Figure

KEYS = (
    *chain.without(
        OUTAGE_KEYS, "bit_rate_bps", "carrier_baud", *chain.MODEM, *chain.OWN_MODE, *chain.S4
    ),
    "symbol_rate_baud",
    "standard",
)
_FOLDED_BELOW_PCT = 0.01
_MODES_SHOWN = 7


def _rungs(settings: RunSettings) -> list[Modcod]:
    return ladder(carriers.offered_modes(settings))


def _on_every_rung(scenario: Scenario, carrier: Carrier) -> Carrier:
    rungs = _rungs(scenario.settings)
    bits = along(Axis.ITEM, [mode.bits_per_symbol for mode in rungs])
    esn0_db = along(Axis.ITEM, [mode.esn0_db for mode in rungs])
    return carrier.in_mode(scenario.number("symbol_rate_baud"), bits, esn0_db)


def run(scenario: Scenario) -> Table:
    """A row for each mode of one hop: its throughput, and its share of the year."""
    hop = chain.hop(scenario)
    hop = replace(hop, carrier=_on_every_rung(scenario, hop.carrier))
    outage = outage_of(hop, chain.given_eirp_dbw(scenario, hop))
    p = outage.exceedance_pct
    remarks = notes.on_outage(scenario, hop, hop.budget(p), p)
    table = _table(scenario, partial(chain.leading_columns, scenario), hop.carrier, outage, remarks)
    return table.with_columns(chain.footprint_columns(scenario))


def run_end_to_end(way: Way) -> Table:
    """A row for each mode of one direction through the hub."""
    carrier = _on_every_rung(way.star.remote, way.link.up.carrier)
    way = way._replace(link=way.link.carrying(carrier))
    lost = outages(way.link, way.drive)
    outage = Outage(lost.total_pct, lost.above_range, lost.below_range)
    table = _table(way.star, way.leading_columns, carrier, outage, way.notes_on_outage(lost))
    return table.with_columns(
        {"status": way.verdict.status_or(table["status"]), "hub_outage_pct": way.hub_pct(lost)}
    )


def _table(
    scenario: Scenario,
    leading: Callable[[Values], dict[str, Any]],
    carrier: Carrier,
    outage: Outage,
    remarks: notes.Notes,
) -> Table:
    rungs = _rungs(scenario.settings)
    p, above, below = outage
    throughput_bps = carrier.bit_rate_bps

    # A rung that fails even at 50% is not counted on at all.
    lost_pct = np.where(below, 100.0, p)
    share_pct = np.diff(lost_pct, axis=Axis.ITEM, append=100.0)
    outage_pct = lost_pct.min(axis=Axis.ITEM, keepdims=True)
    # Shown: from the fastest rung that never fails to the fastest that closes; else the first.
    unneeded = above & (share_pct == 0)
    exists = ~(below | unneeded) | (
        (outage_pct == 100) & (along(Axis.ITEM, range(len(rungs))) == 0)
    )
    columns = {
        **leading(lost_pct),
        "modcod": along(Axis.ITEM, [mode.name for mode in rungs], object),
        "throughput_bps": throughput_bps,
        "availability_pct": 100 - lost_pct,
        "time_share_pct": share_pct,
        "mean_throughput_bps": (throughput_bps * share_pct / 100).sum(Axis.ITEM, keepdims=True),
        "outage_pct": outage_pct,
        "required_esn0_db": along(Axis.ITEM, [mode.esn0_db for mode in rungs]),
        "status": chain.words(STATUSES, status_index(outage)),
    }
    working = {
        "exists": exists,
        "service_pct": 100 - outage_pct,
        "availability_pct:sign": chain.words(("", ">"), above),
        "service_pct:sign": chain.words(("", ">"), above.any(axis=Axis.ITEM, keepdims=True)),
    }
    none_closes = Note(
        "no-mode-closes",
        "no MODCOD closes for half of the year, so all of it counts as outage",
        notes.MORE,
    )
    remarks = [(notes.ABOVE_RANGE, above), (none_closes, below), *remarks]
    return Table.of(columns, [(text, where & exists) for text, where in remarks], working)


def from_the_best_down(ladder: Table) -> tuple[Table, str]:
    """The ladder from its fastest mode down, and a sentence on the rare ones left out."""
    share_pct = ladder.full("time_share_pct").ravel()
    rare = (share_pct < _FOLDED_BELOW_PCT) & (share_pct < share_pct.max())
    left_out = (
        f"Not shown: {rare.sum()} used for under {_FOLDED_BELOW_PCT}% of the year each, and "
        f"{share_pct[rare].sum():.4f}% together. --format\xa0csv has them."
    )
    return ladder.take(Axis.ITEM, np.flatnonzero(~rare)[::-1]), left_out * bool(rare.any())


def answer(table: Table) -> list[str]:
    """The sentences that lead one site's result."""
    scope = "end to end" if "hub_outage_pct" in table else "on this hop"
    return [
        f"{title}: {figure(case, 'mean_throughput_bps')} on average {scope}; some MODCOD works "
        f"for {figure(case, 'service_pct')} of the year, and {figure(case, 'outage_pct')} is "
        f"outage.{link_notes.unless_beyond_reach(case)}"
        for title, case in named_parts(table, labels.EACH_HOP)
    ]


def _some_modes(table: Table) -> Worksheet:
    """The year's figures, and the availability of a few modes from the fastest down."""
    axes = tuple(axis for axis in Axis if axis != Axis.ITEM)
    useful = np.flatnonzero(table.full("exists").any(axis=axes))[::-1]
    spread = np.unique(np.linspace(0, len(useful) - 1, _MODES_SHOWN).round().astype(int))
    modes = []
    for item in useful[spread].tolist():
        own = table.take(Axis.ITEM, [item])
        label = f"{labels.first(own, 'modcod')}, {figure(own, 'throughput_bps')}"
        modes.append(plain("availability_pct", label).of_item(item))
    year = (bold("mean_throughput_bps").of_item(0), bold("service_pct").of_item(0))
    return year, (heading(f"Availability of {len(modes)} of {len(useful)} modes"), *modes)


def picture(subject: Subject) -> Figure:
    """A staircase: each rung is the best that closes from its own outage to the next one's."""
    table = subject.table
    handles = dict[str, Any]()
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
    titles=Titles(title="adaptive coding on one hop", at_one_percentage=False),
    one_site=OneSite(
        ladder=(
            "modcod",
            "required_esn0_db",
            "throughput_bps",
            "availability_pct",
            "time_share_pct",
        ),
        cut=(Axis.DIRECTION, Axis.POLARISATION),
        answer=answer,
        arrange=from_the_best_down,
    ),
    many_sites=ManySites(
        headline=("mean_throughput_bps", "service_pct"),
        worst="-mean_throughput_bps",
        apart=(Axis.DIRECTION,),
        legend="The availability is that of the most robust MODCOD.",
    ),
    short=Short(sheet=_some_modes, verdict=lambda subject: [], caution=hub.ONE_HOP_ONLY),
    pictures=Pictures(plotted=("mean_throughput_bps",), of_one=picture),
)


def make_job(context: Context) -> Job:
    """The job of `kuband acm` for a request."""
    scenario = hub.powered_scenario(context, KEYS)
    no_rate = np.isnan(scenario.number("symbol_rate_baud"))
    scenario = refuse(scenario, no_rate, "acm needs --symbol-rate, such as 2M")
    count = len(_rungs(context.settings))
    if isinstance(scenario, Star):
        view = hub.view_for(scenario, VIEW, "adaptive coding end to end")
        return SiteJob(scenario, view, partial(hub.each_way, run_end_to_end), count)
    return SiteJob(scenario, VIEW, run, count)


QUESTION = Question(
    "acm",
    "What throughput does adaptive coding give over the year?",
    (
        "acm --city manado --symbol-rate 2M --tx-power 4W --dish 1.2 --pol vertical",
        "acm --all --symbol-rate 30M --sat-eirp 49 --dish 1.2 --standard s2",
    ),
    (*KEYS, *hub.KEYS),
    make_job,
    everyday="hub polarisation satellite dish_m tx_power symbol_rate_baud standard sat_eirp_dbw",
    details=POWERS,
    places=hub.PLACES,
    strict=False,
)
