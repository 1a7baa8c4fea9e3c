"""What there is to say of a result, on the terminal or on a page."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.output import labels
from kuband_cli.output.columns import SWEPT
from kuband_cli.output.table import Table
from kuband_cli.output.terminal import layouts
from kuband_cli.output.terminal.screen import Surface
from kuband_cli.output.view import View
from kuband_cli.scenario.scenario import Axis

WORST_SHOWN = 25
_MOST_NAMES = 8
_MOST_LADDERS = 60
_MOST_ROWS = 20_000
_MOST_VARIANTS = 600


def is_single(table: Table, view: View) -> bool:
    """Whether sites are shown one by one, and not a line each."""
    single = table.site_count <= (_MOST_LADDERS if view.one_site.ladders_for_all else 1)
    return single and not view.over and all(name in table for name in view.one_site.ladder[:2])


def within_reason(table: Table, view: View, most_lines: int) -> tuple[Table, str]:
    """Nobody reads thousands of tables. Also says what was left out."""
    sites = WORST_SHOWN if table.site_count > most_lines else table.site_count
    each = sites * table.shape[Axis.DIRECTION] * table.shape[Axis.ITEM]
    most = min(max(_MOST_ROWS // each, 4), _MOST_VARIANTS // (4 if view.one_site.cut else 1))
    polarisations = table.shape[Axis.POLARISATION]
    percentages = table.shape[Axis.PERCENTAGE]
    if polarisations * percentages <= most:
        return table, ""
    kept = min(polarisations, max(most // percentages, math.isqrt(most)))
    counts = {Axis.POLARISATION: kept, Axis.PERCENTAGE: min(percentages, most // kept)}
    parts = [
        f"{count} of {table.shape[axis]} {axis.name.lower()}s"
        for axis, count in counts.items()
        if count < table.shape[axis]
    ]
    for axis, count in counts.items():
        table = table.take(axis, np.linspace(0, table.shape[axis] - 1, count).round().astype(int))
    return (
        table,
        f"These are {' and '.join(parts)}. For all of them, use --format\xa0csv or -o\xa0FILE.",
    )


def answers(table: Table, view: View) -> list[str]:
    """The sentences that answer the question, for one site or for several."""
    return (view.one_site.answer if is_single(table, view) else view.many_sites.summary)(table)


def notes(table: Table, view: View, general_as_one: bool = False) -> list[str]:
    """A sentence for each note, with the rows that it is about.

    Notes that a section has already said are left out. Those that apply to every row may share
    one sentence.
    """
    sections = view.overall.sections() if view.overall.sections else ()
    said = {code for section in sections for code in section.said}
    whom = {
        note: whom_of(table, rows, view)
        for note, rows in table.notes.items()
        if note.code not in said
    }
    general = [note for note in whom if general_as_one and not whom[note]]
    sentences = [f"Note{whom[note]}: {note}." for note in whom if note not in general]
    return [*sentences, f"Notes: {'; '.join(general)}."] if general else sentences


def show_figures(screen: Surface, table: Table, view: View, most_lines: int) -> None:
    """Lay the figures out as a worksheet, a ladder or a line for each site."""
    if not is_single(table, view):
        _show_sites(screen, table, view, most_lines)
    elif view.one_site.ladder:
        _show_ladders(screen, table, view)
    else:
        for part in table.split(*view.one_site.cut):
            layouts.worksheet(
                screen, part, view.one_site.worksheet, labels.varying(table, view.one_site.cut)
            )


def show_lines(screen: Surface, table: Table, names: Sequence[str], most_lines: int) -> None:
    """The first lines of a table that has one row for each position on the sites' axis."""
    shown = table.take(Axis.SITE, np.arange(min(most_lines, table.site_count)))
    layouts.overview(screen, shown, Axis.SITE, names[:1], _applicable(shown, names[1:]))
    if table.site_count > most_lines:
        screen.say(
            f"And {table.site_count - most_lines:,} more: -o\xa0FILE.xlsx has them all.", "dim"
        )


def _titled_parts(screen: Surface, table: Table, axes: Sequence[Axis]) -> Iterator[Table]:
    cut = labels.varying(table, axes)
    for part in table.split(*cut):
        if title := labels.describe(part, cut, screen.language):
            screen.say()
            screen.say(title[0].upper() + title[1:], "bold")
        yield part


def _applicable(table: Table, names: Sequence[str]) -> list[str]:
    """Without a column that means nothing here, such as a downlink's amplifier."""
    return [name for name in names if name in table and not _is_blank(table[name])]


def _is_blank(values: Array) -> bool:
    return values.dtype != object and bool(np.isnan(values).all())


def _show_ladders(screen: Surface, table: Table, view: View) -> None:
    for part in _titled_parts(screen, table, view.one_site.cut):
        if "exists" in part:
            part = part.take(Axis.ITEM, np.flatnonzero(part.full("exists")))
        part, left_out = view.one_site.arrange(part) if view.one_site.arrange else (part, "")
        layouts.overview(
            screen,
            part,
            Axis.ITEM,
            view.one_site.ladder[:1],
            _applicable(part, view.one_site.ladder[1:]),
        )
        if left_out:
            screen.say(left_out, "dim")


def _show_sites(screen: Surface, table: Table, view: View, most_lines: int) -> None:
    worst_shown = min(WORST_SHOWN, most_lines)
    crowded = table.site_count > most_lines
    shown = table
    which = ""
    if crowded and view.over and "site" not in view.many_sites.stubs:
        spread = np.linspace(0, table.site_count - 1, worst_shown).round().astype(int)
        shown = table.take(Axis.SITE, spread)
        which = f"{worst_shown} evenly spread points"
    elif crowded:
        shown = labels.worst_sites(
            table, view.many_sites.worst, worst_shown, view.many_sites.tie_break
        )
        which = f"the worst {worst_shown}"
    for part in _titled_parts(screen, shown, view.many_sites.apart):
        layouts.overview(
            screen,
            part,
            Axis.SITE,
            view.many_sites.stubs,
            _applicable(part, view.many_sites.headline),
        )
    if view.many_sites.legend:
        screen.say()
        screen.say(screen.language.word(view.many_sites.legend), "dim")
    if crowded and not screen.is_narrow:
        screen.say(
            screen.language.say(
                "These are the worst {shown} of {count:,}.",
                shown=worst_shown,
                count=table.site_count,
            )
        )
    elif crowded:
        screen.say()
        screen.say(
            f"These are {which} of {table.site_count:,}. "
            "For all of them, use --format\xa0csv or -o\xa0FILE"
            + ("; for the picture, --plot\xa0FILE.png." if view.pictures.pictorial else ".")
        )


def whom_of(table: Table, where: Array, view: View) -> str:
    """Which sites and columns a note applies to, if it is not all of them."""
    where = np.broadcast_to(where, table.shape)
    parts = []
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
