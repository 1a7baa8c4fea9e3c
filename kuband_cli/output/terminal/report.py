"""A whole result on the terminal: title, assumptions, figures, notes and the answer."""

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.inputs.scenario import Axis, Scenario
from kuband_cli.inputs.settings import SITE_KEYS
from kuband_cli.output import labels
from kuband_cli.output.assumptions import assumptions
from kuband_cli.output.terminal import layouts
from kuband_cli.output.terminal.screen import Screen
from kuband_cli.output.views import View
from kuband_cli.studies.table import Table

MOST_LINES = 200
WORST_SHOWN = 25
_MOST_NAMES = 8
_PLAIN_FROM_THE_TABLE = ("direction", "polarisation", "exceedance_pct")


def print_report(table: Table, view: View, scenario: Scenario) -> None:
    screen, single = Screen(), table.site_count == 1
    screen.say(view.heading(table), "bold")
    _say_assumptions(screen, scenario)

    if single:
        layouts.worksheet(screen, table, view.worksheet)
    else:
        _print_sites(screen, table, view)

    if table.notes:
        screen.say()
    for text, where in table.notes.items():
        screen.say(f"Note{_whom(table, where)}: {text}.", "yellow", "  ")
    if single and (answers := view.answer(table)):
        screen.say()
        for answer in answers:
            screen.say(answer, "bold", "  ")


def _print_sites(screen: Screen, table: Table, view: View) -> None:
    crowded = table.site_count > MOST_LINES
    shown = labels.worst_sites(table, view.worst, WORST_SHOWN) if crowded else table
    apart = labels.varying(shown, view.apart)
    for part in shown.split(*apart):
        if apart:
            screen.say()
            screen.say(labels.describe(part, apart).capitalize(), "bold")
        layouts.overview(screen, part, Axis.SITE, view.stubs, view.headline)
    if view.legend:
        screen.say()
        screen.say(view.legend, "dim")
    if crowded:
        screen.say()
        screen.say(
            f"These are the worst {WORST_SHOWN} of {table.site_count:,}. "
            "For all of them, use --format\xa0csv or -o\xa0FILE."
        )


def _say_assumptions(screen: Screen, scenario: Scenario) -> None:
    found = [
        item
        for item in assumptions(scenario)
        if item.setting.key not in _PLAIN_FROM_THE_TABLE and str(item) != "skew off"
    ]
    for origin, heading in (("site", "Site"), ("given", "Given"), ("default", "Assumed")):
        items = [item for item in found if item.origin == origin]
        if origin == "site" and len(scenario) > 1:
            heading = "Set by the sites"
            items = [item for item in items if item.setting.key not in SITE_KEYS]
        if items:
            text = ", ".join(str(item).replace(" ", "\xa0") for item in items)
            screen.say(f"{heading}: {text}.", "dim", "  ")


def _whom(table: Table, where: Array) -> str:
    """Which sites and columns a note applies to, if it is not all of them."""
    where, parts = np.broadcast_to(where, table.shape), []
    for axis in (Axis.SITE, Axis.DIRECTION, Axis.POLARISATION, Axis.PERCENTAGE, Axis.ITEM):
        hit = np.flatnonzero(where.any(axis=tuple(a for a in Axis if a != axis))).tolist()
        if len(hit) == table.shape[axis]:
            continue
        if len(hit) > _MOST_NAMES:
            if axis == Axis.SITE:
                parts.append(f"{len(hit):,} of {table.site_count:,}")
        else:
            parts.append(
                ", ".join(dict.fromkeys(labels.position_name(table, axis, i) for i in hit))
            )
    return f" ({'; '.join(parts)})" if parts else ""
