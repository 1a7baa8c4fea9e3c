"""A whole result, as --details shows it: title, assumptions, figures, notes and the answer."""

from collections.abc import Sequence

from kuband_cli.output.assumptions import Assumption, assumptions, of_one_end
from kuband_cli.output.terminal import contents
from kuband_cli.output.terminal.screen import WARNING, Screen, Strip
from kuband_cli.output.view import Section, Subject
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.settings.declarations import OF_THE_GROUND, SETTINGS, SITE_KEYS
from kuband_cli.settings.ends import split_end

MOST_LINES = 200
_MOST_UNGROUPED = 7
_OF_A_SITE = {*SITE_KEYS, *OF_THE_GROUND}
_PLAIN_FROM_THE_TABLE = ("direction", "polarisation", "exceedance_pct", "language")


def show_details(screen: Screen, subject: Subject) -> None:
    """A whole result: heading, inputs, figures, notes and answer."""
    view = subject.view
    screen.say(view.heading(subject.table), "bold")
    table, left_out = contents.within_reason(subject.table, view, MOST_LINES)
    if view.overall.sections:
        show_sections(screen, view.overall.sections())
        if "site" in table.columns:
            contents.show_lines(screen, table, ("site", *view.many_sites.headline), MOST_LINES)
    else:
        _say_assumptions(screen, subject.scenario)
        contents.show_figures(screen, table, view, MOST_LINES)
    if view.one_site.formulas and contents.is_single(table, view):
        screen.say()
        for formula in view.one_site.formulas:
            screen.say(formula, "dim", "  ")
    if table.notes or view.caution:
        screen.say()
    if view.caution:
        screen.say(view.caution, WARNING)
    for note in contents.notes(table, view, general_as_one=bool(view.overall.sections)):
        screen.say(note, WARNING, "  ")
    if view.overall.sections:
        if view.overall.names_settings:
            _say_assumptions(screen, subject.scenario)
            screen.say("-o\xa0FILE.html or -o\xa0FILE.xlsx has every site.", "dim")
    elif answers := contents.answers(table, view):
        screen.say()
        for answer in answers:
            screen.say(answer, "bold", "  ")
    if left_out:
        screen.say()
        screen.say(left_out, WARNING)


def show_sections(screen: Screen, sections: Sequence[Section]) -> None:
    for number, section in enumerate(x for x in sections if x.on_the_terminal):
        screen.say()
        if number:
            screen.say(section.title, "bold")
        for sentence in section.sentences:
            screen.say(sentence, "" if number else "bold", "  ")
        if section.shown:
            contents.show_lines(screen, section.table, section.shown, section.most_lines)


def inputs_of(scenario: Scenario) -> list[Assumption]:
    """The inputs that are worth naming beside a table."""
    found = (item for item in assumptions(scenario) if item.matters)
    return [item for item in found if item.setting.key not in _PLAIN_FROM_THE_TABLE]


def _show_both_ends(screen: Screen, scenario: Scenario) -> None:
    """Each station of one link in a column of its own."""
    ends = list(scenario.ends.values())
    by_end = [{x.setting.key: x for x in of_one_end(end) if x.matters} for end in ends]
    keys = [key for key in SETTINGS if key in _OF_A_SITE and any(key in own for own in by_end)]
    strips = []
    for end, own in zip(ends, by_end, strict=True):
        cells = [f"{own[key].value} ({own[key].origin})" if key in own else "-" for key in keys]
        strips.append(Strip([end.sites.names[0]], cells, True))
    screen.grid([Strip([""], [SETTINGS[key].label for key in keys], True)], strips)
    screen.say()


def _say_assumptions(screen: Screen, scenario: Scenario) -> None:
    found = inputs_of(scenario)
    if len(scenario) == 1 and len(scenario.ends) == 2:
        _show_both_ends(screen, scenario)
        found = [item for item in found if split_end(item.setting.key)[1] not in _OF_A_SITE]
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
    if len(assumed) <= _MOST_UNGROUPED:
        say("Assumed", assumed)
        return
    screen.say("Assumed: these defaults.", "dim")
    for group in dict.fromkeys(item.group for item in assumed):
        say(f"  {group}", [item for item in assumed if item.group == group], "    ")
