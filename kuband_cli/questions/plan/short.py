"""A plan's answer on one screen: the verdict, the terms, what to buy, and the worst sites."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.output.labels import amount, first
from kuband_cli.output.report.model import accounts
from kuband_cli.output.table import Table
from kuband_cli.output.terminal import contents
from kuband_cli.output.terminal.report import show_sections
from kuband_cli.output.terminal.screen import NO, WARNING, Screen
from kuband_cli.output.view import Headline, Section, Short, Subject
from kuband_cli.questions.plan import answer, cautions, changes, measured, sections
from kuband_cli.questions.plan.reasons import Reason
from kuband_cli.questions.plan.study import PlanResults
from kuband_cli.questions.plan.terms import terms
from kuband_cli.questions.shared import advice
from kuband_cli.scenario import contract
from kuband_cli.scenario.scenario import Axis

MOST_LINES = 48
_MOST_SITES = 10
_LEAST_SITES = 3
_MOST_PURCHASES = 10
_MOST_CAUTIONS = 2
_LONGEST_NAME = 26
_LINES_OF_A_HEADER = 5
_ROOM_FOR_WARNINGS = 2
_MOST_SITES_RETRIED = 60
_PER_SITE = ("site", "dish_m", "amplifier_w", "availability_pct", "simulated_availability_pct")


def _sites(count: int) -> str:
    return f"{count:,} site{'s' * (count != 1)}"


def headline(results: PlanResults, subject: Subject) -> Headline:
    star = results.assignment.star
    listed = len(star) + len(set(star.sites.failures))
    ok = int(first(results.summary, "sites_ok"))
    hubs = ", ".join(dict.fromkeys(star.hub.sites.names))
    who = f"{_sites(listed)} through {hubs}"
    verdict = f"{ok:,} meet{'s' * (ok == 1)} {answer.target(star)}"
    if too_small := changes.lease_too_small(results):
        return Headline(str(too_small[0]), False)
    if changes.has_sites_in_service(results):
        in_service = int(first(results.summary, "sites_in_service"))
        who = f"{_sites(in_service)} in service"
        if added := changes.added_sites(results):
            who = f"{_sites(added)} added to {in_service:,} in service"
    if results.network.has_lease:
        lease = amount(results.summary["lease_limit_hz"], "lease_hz")
        verdict = f"{ok:,} fit{'s' * (ok == 1)} in {lease} at {answer.target(star)}"
    return Headline(f"{who}: {verdict}", ok == listed)


def _others(results: PlanResults) -> list[tuple[str, str]]:
    """What became of the sites that do not meet the target."""
    statuses = Counter(results.sites.full("status").flat)
    faults = Counter(failure.fault for failure in set(results.assignment.star.sites.failures))
    counts = [
        f"{count:,} {words.lower()}" for words, count in accounts(statuses, faults)[1:] if count
    ]
    return [("Others", "; ".join(counts))] if counts else []


def _show_purchases(screen: Screen, results: PlanResults) -> None:
    section = sections.purchases(results)
    table = section.table
    if not table.row_count:
        return
    rows = np.arange(table.row_count)
    if len(rows) > _MOST_PURCHASES + 1:  # the lease is last, and is the dearest
        rows = np.append(rows[: _MOST_PURCHASES - 1], rows[-1])
    screen.lines += _table_lines(
        screen, table.take(Axis.SITE, rows), list(section.shown), len(rows)
    )
    if more := table.row_count - len(rows):
        screen.say(f"And {more} more: --show\xa0purchase.", "dim")


def _table_lines(
    screen: Screen, table: Table, names: list[str], most: int
) -> list[tuple[str, str]]:
    """The first rows, each on one line: a long name is cut."""
    shown = table.take(Axis.SITE, np.arange(min(most, table.site_count)))
    cut = [
        text if len(text) <= _LONGEST_NAME else f"{text[: _LONGEST_NAME - 1]}~"
        for text in shown.full(names[0]).flat
    ]
    own = Screen(screen.width)
    contents.show_lines(own, shown.with_columns({names[0]: cut}), names, most)
    return own.lines


def _show_sites(screen: Screen, results: PlanResults, room: int) -> None:
    """All of them in their order; or the worst, as many as there is room for."""
    table = results.sites
    count = int(np.clip(room - _LINES_OF_A_HEADER - 1, _LEAST_SITES, _MOST_SITES))
    if beyond := measured.beyond(table, results.network):
        screen.lines += _table_lines(screen, beyond, list(measured.SHOWN), count)
        if beyond.site_count > count:
            screen.say(f"These are the worst {count} of {beyond.site_count:,}.", "dim")
        return
    names = [name for name in (*_PER_SITE, "lease_hz", "status") if name in table]
    if table.site_count > count:
        is_ok = table.full("status").ravel() == "ok"
        link_pct = np.nan_to_num(table.full("link_availability_pct").ravel())
        has_no_room = table.full("status").ravel() == "no-capacity"  # nothing is wrong with those
        table = table.take(Axis.SITE, np.lexsort([link_pct, is_ok, has_no_room]))
    screen.lines += _table_lines(screen, table, names, count)
    if table.site_count > count:
        screen.say(
            f"These are the worst {count} of {table.site_count:,}; -o\xa0FILE.xlsx has them all.",
            "dim",
        )


def _is_ok(table: Table) -> Array:
    return table.full("status") == "ok"


def _changes(results: PlanResults, subject: Subject) -> Iterator[advice.Change]:
    settings = results.network.settings
    if settings["dish_prices"] is None and "dish_m" not in settings.options:
        sizes = ",".join(f"{size:g}" for size in settings["dishes_m"])
        for larger in advice.larger_dishes("--dishes", max(settings["dishes_m"]))[:1]:
            yield {"--dishes": f"{sizes},{larger['--dishes']}"}
    # One target for all would replace the sites' own, and raise some.
    if np.ptp(contract.target_of(subject.scenario).level_pct) == 0:
        yield from advice.lower_targets(subject)


def _why(results: PlanResults, subject: Subject) -> list[str]:
    """Why sites miss, and a change that serves them; what sized the lease, and what lowers it."""
    reasons = Counter(reason for reason in results.sites["reason"].flat if reason).most_common(1)
    found = [f"{note.finding.capitalize()} ({count:,}): {note.advice}." for note, count in reasons]
    has_choice = not (results.network.has_lease or changes.has_sites_in_service(results))
    if reasons and has_choice and subject.table.site_count <= _MOST_SITES_RETRIED:
        works = advice.if_no(subject, _is_ok, _changes(results, subject))
        found += [text for text in works if text != advice.NOTHING_WORKS]
    said = answer.sentences(answer.why(results))
    return [*answer.sentences(changes.estimated(results)), *said[:1], *found, *said[1:]]


def draw(results: PlanResults, screen: Screen, subject: Subject) -> bool:
    warnings = cautions.warnings_on_the_hubs(results)
    in_the_headline = changes.lease_too_small(results)[:1]
    for note in [*[x for x in warnings if x not in in_the_headline][:1], *changes.misses(results)]:
        screen.say(f"{note}.", NO, "  ")
    for note in measured.findings(results.sites, results.network):
        screen.say(f"{note}.", indent="  ")
    if not results.network.stations:
        screen.say(f"{answer.NOTHING}.", NO)
    screen.facts([*terms(results), *_others(results)])
    # Readings are taken once all is bought, so their table takes the purchases' place.
    if not measured.has_readings(results.network):
        _show_purchases(screen, results)
    room = MOST_LINES - len(screen.lines) - _ROOM_FOR_WARNINGS - 2
    closing = Screen(screen.width)
    closing.say()
    for note in cautions.on_frequencies_and_readings(results)[:_MOST_CAUTIONS]:
        closing.say(f"! {note[0].upper()}{note[1:]}.", WARNING, "  ")
    for sentence in _why(results, subject):
        # The worst few sites come before the lesser advice, which --details has.
        needed = len(closing.lines) + len(screen.wrapped(sentence, "  "))
        if needed + _LINES_OF_A_HEADER + _LEAST_SITES <= room:
            closing.say(sentence, indent="  ")
    room -= len(closing.lines)
    _show_sites(screen, results, room)
    screen.lines += closing.lines
    return True


def _of_a_plan() -> Short:
    said = [reason.value.code for reason in Reason]
    return Short(
        verdict=lambda subject: [],
        caution="",
        said=[
            *said,
            *("hub-too-small", "hub-takes-all", "lease-too-small", "in-service-misses"),
            measured.BEYOND.code,
            measured.FAR_ABOVE.code,
        ],
        most_lines=MOST_LINES,
        names_inputs=False,
    )


def of_the_network(results: PlanResults) -> Short:
    return _of_a_plan()._replace(headline=partial(headline, results), draw=partial(draw, results))


def of_one_table(results: PlanResults, section: Callable[[PlanResults], Section]) -> Short:
    """For --show: the verdict, and the table that was asked for."""

    def draw_the_table(screen: Screen, subject: Subject) -> bool:
        show_sections(screen, [section(results)])
        return True

    return _of_a_plan()._replace(headline=partial(headline, results), draw=draw_the_table)
