"""A whole result on the terminal: title, assumptions, figures, notes and the answer."""

from collections.abc import Iterator, Sequence

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.output import labels
from kuband_cli.output.assumptions import Assumption, assumptions
from kuband_cli.output.columns import SWEPT
from kuband_cli.output.table import Table
from kuband_cli.output.terminal import layouts
from kuband_cli.output.terminal.screen import Screen
from kuband_cli.output.view import View
from kuband_cli.scenario.scenario import Axis, Scenario
from kuband_cli.settings.declarations import SITE_KEYS
from kuband_cli.settings.ends import split_end

MOST_LINES = 200
WORST_SHOWN = 25
_MOST_NAMES = 8
_MOST_LADDERS = 60
_MOST_UNGROUPED = 7
_PLAIN_FROM_THE_TABLE = ("direction", "polarisation", "exceedance_pct")


def print_report(table: Table, view: View, scenario: Scenario) -> None:
    screen = Screen()
    single = table.site_count <= (_MOST_LADDERS if view.ladders_for_all else 1)
    single = single and not view.over and all(name in table for name in view.ladder[:2])
    screen.say(view.heading(table), "bold")
    _say_assumptions(screen, scenario)

    if single and view.ladder:
        _print_ladders(screen, table, view)
    elif single:
        for part in table.split(*view.cut):
            layouts.worksheet(screen, part, view.worksheet, labels.varying(table, view.cut))
    else:
        _print_sites(screen, table, view)

    if table.notes or view.caution:
        screen.say()
    if view.caution:
        screen.say(view.caution, "yellow")
    for text, where in table.notes.items():
        screen.say(f"Note{_whom(table, where, view)}: {text}.", "yellow", "  ")
    if answers := (view.answer if single else view.summary)(table):
        screen.say()
        for answer in answers:
            screen.say(answer, "bold", "  ")


def _titled_parts(screen: Screen, table: Table, axes: Sequence[Axis]) -> Iterator[Table]:
    cut = labels.varying(table, axes)
    for part in table.split(*cut):
        if title := labels.describe(part, cut):
            screen.say()
            screen.say(title[0].upper() + title[1:], "bold")
        yield part


def _applicable(table: Table, names: Sequence[str]) -> list[str]:
    """Without a column that means nothing here, such as a downlink's amplifier."""
    return [name for name in names if name in table and not _is_blank(table[name])]


def _is_blank(values: Array) -> bool:
    return values.dtype != object and bool(np.isnan(values).all())


def _print_ladders(screen: Screen, table: Table, view: View) -> None:
    for part in _titled_parts(screen, table, view.cut):
        if "exists" in part:
            part = part.take(Axis.ITEM, np.flatnonzero(part.full("exists")))
        part, left_out = view.arrange(part) if view.arrange else (part, "")
        layouts.overview(
            screen, part, Axis.ITEM, view.ladder[:1], _applicable(part, view.ladder[1:])
        )
        if left_out:
            screen.say(left_out, "dim")


def _print_sites(screen: Screen, table: Table, view: View) -> None:
    crowded = table.site_count > MOST_LINES
    shown, which = table, ""
    if crowded and view.over and "site" not in view.stubs:
        spread = np.linspace(0, table.site_count - 1, WORST_SHOWN).round().astype(int)
        shown, which = table.take(Axis.SITE, spread), f"{WORST_SHOWN} evenly spread points"
    elif crowded:
        shown, which = (
            labels.worst_sites(table, view.worst, WORST_SHOWN, view.tie_break),
            f"the worst {WORST_SHOWN}",
        )
    for part in _titled_parts(screen, shown, view.apart):
        layouts.overview(screen, part, Axis.SITE, view.stubs, _applicable(part, view.headline))
    if view.legend:
        screen.say()
        screen.say(view.legend, "dim")
    if crowded:
        screen.say()
        screen.say(
            f"These are {which} of {table.site_count:,}. "
            "For all of them, use --format\xa0csv or -o\xa0FILE"
            + ("; for the picture, --plot\xa0FILE.png." if view.pictorial else ".")
        )


def _say_assumptions(screen: Screen, scenario: Scenario) -> None:
    found = [
        item
        for item in assumptions(scenario)
        if item.matters and item.setting.key not in _PLAIN_FROM_THE_TABLE
    ]
    own, given, assumed = (
        [item for item in found if item.origin == origin] for origin in ("site", "given", "default")
    )

    def say(heading: str, items: Sequence[Assumption], indent: str = "  ") -> None:
        if items:
            items = sorted(items, key=lambda item: item.setting.key.startswith("hub_"))
            text = ", ".join(str(item).replace(" ", "\xa0") for item in items)
            screen.say(f"{heading}: {text}.", "dim", indent)

    sites = scenario.sites
    if "latitude_deg" in sites.values and (sites.names == sites.names[0]).all():
        say("Site", [item for item in own if item.value != "per site"])  # that one is swept
    elif "latitude_deg" in sites.values:
        say("Set by the sites", [x for x in own if split_end(x.setting.key)[1] not in SITE_KEYS])
    say("Given", given)
    if len(assumed) <= _MOST_UNGROUPED:
        say("Assumed", assumed)
        return
    screen.say("Assumed: these defaults.", "dim")
    for group in dict.fromkeys(item.group for item in assumed):
        say(f"  {group}", [item for item in assumed if item.group == group], "    ")


def _whom(table: Table, where: Array, view: View) -> str:
    """Which sites and columns a note applies to, if it is not all of them."""
    where, parts = np.broadcast_to(where, table.shape), []
    for axis in (Axis.SITE, Axis.DIRECTION, Axis.POLARISATION, Axis.PERCENTAGE, Axis.ITEM):
        hit = np.flatnonzero(where.any(axis=tuple(a for a in Axis if a != axis))).tolist()
        if len(hit) == table.shape[axis]:
            continue
        if axis == Axis.SITE and view.over:
            values = table[SWEPT + view.over].ravel()[hit]
            ends = (labels.with_unit(x, SWEPT + view.over) for x in (values.min(), values.max()))
            parts.append(
                f"{len(hit):,} of {table.site_count:,} points, {' to '.join(dict.fromkeys(ends))}"
            )
        elif len(hit) > _MOST_NAMES:
            if axis == Axis.SITE:
                parts.append(f"{len(hit):,} of {table.site_count:,}")
        else:
            parts.append(
                ", ".join(dict.fromkeys(labels.position_name(table, axis, i) for i in hit))
            )
    return f" ({'; '.join(filter(None, parts))})" if any(parts) else ""
