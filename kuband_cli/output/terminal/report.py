"""A whole result on the terminal: title, assumptions, figures, notes and the answer."""

from collections.abc import Sequence

from kuband_cli.output.assumptions import Assumption, assumptions
from kuband_cli.output.table import Table
from kuband_cli.output.terminal import contents
from kuband_cli.output.terminal.screen import Screen
from kuband_cli.output.view import Section, View
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.settings.declarations import SITE_KEYS
from kuband_cli.settings.ends import split_end

MOST_LINES = 200
_MOST_SITES_AFTER_SECTIONS = 10
_MOST_UNGROUPED = 7
_PLAIN_FROM_THE_TABLE = ("direction", "polarisation", "exceedance_pct", "language")


def print_report(table: Table, view: View, scenario: Scenario) -> None:
    """Print a whole result: heading, assumptions, figures, notes and answer."""
    screen = Screen()
    screen.say(view.heading(table), "bold")
    table, left_out = contents.within_reason(table, view, MOST_LINES)
    if view.overall.sections:
        _print_sections(screen, view.overall.sections(), table, view)
    else:
        _say_assumptions(screen, scenario)
        contents.show_figures(screen, table, view, MOST_LINES)
    if table.notes or view.caution:
        screen.say()
    if view.caution:
        screen.say(view.caution, "yellow")
    for note in contents.notes(table, view, general_as_one=bool(view.overall.sections)):
        screen.say(note, "yellow", "  ")
    if view.overall.sections:
        if view.overall.names_settings:
            _say_assumptions(screen, scenario, view.overall.main_keys)
            screen.say(
                "-o\xa0FILE.html or -o\xa0FILE.xlsx has every site, and every assumption.", "dim"
            )
    elif answers := contents.answers(table, view):
        screen.say()
        for answer in answers:
            screen.say(answer, "bold", "  ")
    if left_out:
        screen.say()
        screen.say(left_out, "yellow")


def _print_sections(screen: Screen, sections: Sequence[Section], table: Table, view: View) -> None:
    for number, section in enumerate(x for x in sections if x.on_the_terminal):
        screen.say()
        if number:
            screen.say(section.title, "bold")
        for sentence in section.sentences:
            screen.say(sentence, "" if number else "bold", "  ")
        if section.shown:
            contents.show_lines(screen, section.table, section.shown, section.most_lines)
    if "site" in table.columns and table.site_count <= _MOST_SITES_AFTER_SECTIONS:
        contents.show_lines(screen, table, ("site", *view.many_sites.headline), table.site_count)


def _say_assumptions(screen: Screen, scenario: Scenario, only: Sequence[str] = ()) -> None:
    """`only` limits them to what was given and to these defaults."""
    found = [
        item
        for item in assumptions(scenario)
        if item.matters and item.setting.key not in _PLAIN_FROM_THE_TABLE
        if not only or item.origin == "given" or item.setting.key in only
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
    own = [
        x for x in own if x.value != "per site" or x.setting.key not in scenario.settings.footprints
    ]
    if "latitude_deg" in sites.values and (sites.names == sites.names[0]).all():
        say("Site", [item for item in own if item.value != "per site"])  # that one is swept
    elif "latitude_deg" in sites.values:
        say("Set by the sites", [x for x in own if split_end(x.setting.key)[1] not in SITE_KEYS])
    say("Given", given)
    if only or len(assumed) <= _MOST_UNGROUPED:
        say("Assumed", assumed)
        return
    screen.say("Assumed: these defaults.", "dim")
    for group in dict.fromkeys(item.group for item in assumed):
        say(f"  {group}", [item for item in assumed if item.group == group], "    ")
