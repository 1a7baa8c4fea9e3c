"""The short answer: a headline, the main inputs, a table, the verdict and the warnings."""

import textwrap
from collections.abc import Sequence

from kuband_cli.output.table import Table
from kuband_cli.output.terminal import contents, layouts
from kuband_cli.output.terminal.main_inputs import main_inputs
from kuband_cli.output.terminal.report import inputs_of
from kuband_cli.output.terminal.screen import NO, WARNING, YES, Screen
from kuband_cli.output.view import Headline, Subject, View
from kuband_cli.scenario.scenario import Axis
from kuband_cli.wording import Note, Remark

_ROOM_UNDER_A_LONG_TABLE = 6  # lines, for the warnings


def _show_figures(screen: Screen, subject: Subject) -> None:
    view = subject.view
    table = subject.table
    if view.short.draw and view.short.draw(screen, subject):
        return
    if view.short.sheet and contents.is_single(table, view):
        # Many percentages would not fit side by side, so each gets a sheet of its own.
        columns = table.shape[Axis.DIRECTION] * table.shape[Axis.POLARISATION]
        apart = [Axis.PERCENTAGE] if columns > 2 and table.shape[Axis.PERCENTAGE] > 1 else []
        for part in table.split(*apart):
            layouts.worksheet(screen, part, view.short.sheet(part), apart, by_hop=True)
        return
    arranged = view.one_site._replace(arrange=view.short.arrange or view.one_site.arrange)
    contents.show_figures(screen, table, view.with_one_site(arranged), view.short.most_sites)


def _warnings(table: Table, view: View) -> list[tuple[Note, str]]:
    """The notes that could change a purchase, each with whom it is about.

    Of those that differ only in an amount, the last is the largest.
    """
    found = {}
    for note, rows in table.notes.items():
        if not isinstance(note, Remark) and note.code not in view.short.said:
            telling = {name: x for name, x in note.values.items() if name != "amount"}
            found[note.code, note.site, str(telling)] = note, contents.whom_of(table, rows, view)
    return list(found.values())


def _warning_lines(screen: Screen, warnings: Sequence[tuple[Note, str]], room: int) -> list[str]:
    """A line for each that there is room for; and more of each, in turn, while room is left."""
    shown = warnings[: max(room, 0)]
    room -= len(shown)
    lines = []
    for note, whom in shown:
        finding = f"{note.site}: {note.finding}" if note.site else note.finding
        fuller = [f"! {text[0].upper()}{text[1:]}{whom}." for text in (str(note), finding)]
        forms = [screen.wrapped(text, "  ") for text in fuller]
        forms.append([textwrap.shorten(fuller[-1], screen.width, placeholder=" ...")])
        fitting = next(form for form in forms if len(form) - 1 <= room)
        room -= len(fitting) - 1
        lines += fitting
    return lines


def _footer(subject: Subject, more_warnings: int) -> str:
    parts = []
    if subject.view.overall.names_settings:
        assumed = sum(item.origin == "default" for item in inputs_of(subject.scenario))
        parts += [f"{assumed} input{'s are defaults' if assumed > 1 else ' is a default'}"] * bool(
            assumed
        )
    if more_warnings:
        parts.append(f"{more_warnings} more warning{'s' * (more_warnings > 1)}")
    if not parts:
        return "--details shows every input, line and note."
    rest = "them all" if len(parts) > 1 else "every input, line and note"
    return f"{'; '.join(parts)}. --details shows {rest}."


def show_short(screen: Screen, subject: Subject) -> None:
    """One site's answer keeps within its lines, unless its own table was asked to be longer."""
    view = subject.view
    short = view.short
    headline = short.headline(subject) if short.headline else Headline(view.heading(subject.table))
    if short.headline and view.titles.own_heading:
        screen.say(view.titles.own_heading, "bold")
    screen.say(headline.text, {None: "bold", True: YES, False: NO}[headline.is_yes])
    for line in main_inputs(subject.scenario) if short.names_inputs else ():
        screen.say(line, "dim", "  ")

    table, left_out = contents.within_reason(subject.table, view, short.most_sites)
    subject = subject._replace(table=table)
    _show_figures(screen, subject)
    if screen.lines[-1][0] and not view.overall.sections:
        screen.say()
    for sentence in short.verdict(subject) if short.verdict else contents.answers(table, view):
        screen.say(sentence, "bold", "  ")
    for caution in filter(
        None, (view.caution if short.caution is None else short.caution, left_out)
    ):
        screen.say(caution, indent="  ")

    warnings = _warnings(table, view)
    room = short.most_lines - len(screen.lines) - 1
    blanks = sum(not text for text, _ in screen.lines)
    if (table.site_count > 1 and not view.overall.sections) or room + blanks < 0:
        room = max(room, _ROOM_UNDER_A_LONG_TABLE)
    elif room < len(warnings):  # a warning matters more than white space
        screen.lines = [line for line in screen.lines if line[0]]
        room += blanks
    screen.lines += [(line, WARNING) for line in _warning_lines(screen, warnings, room)]
    screen.say(_footer(subject, max(len(warnings) - room, 0)), "dim")
