"""What the terminal and a report show of a link."""

from functools import partial
from typing import cast

from kuband_cli.output.labels import amount
from kuband_cli.output.report.model import Report
from kuband_cli.output.view import ManySites, OneSite, Pictures, Subject, Titles, View
from kuband_cli.questions.link import answer, short, totals
from kuband_cli.questions.link.picture import picture
from kuband_cli.questions.shared import link_sheet
from kuband_cli.questions.shared.reports import hardest, rate_note, worksheet_report
from kuband_cli.scenario import contract
from kuband_cli.scenario.pairs import Duplex, Pairs
from kuband_cli.scenario.scenario import Axis
from kuband_cli.wording import Note, translatable

_READABLE = (
    "from",
    "to",
    "direction",
    "polarisation",
    "case",
    "modcod",
    "tx_power_w",
    "margin_db",
    "lease_hz",
    "availability_pct",
    "duplex_availability_pct",
    "expected_missed_months",
    "status",
)
_RUNNERS_UP = tuple(f"runner_up_{rank}{unit}" for rank in (1, 2, 3) for unit in ("", "_hz"))


def _report(broadcast: bool, subject: Subject) -> Report:
    table = subject.table
    language = subject.language
    pairs = cast(Pairs, subject.scenario)
    say = language.say
    ends = [end.sites.names for end in (pairs.sender, pairs.receiver)]
    near, far = (
        names[0] if (names == names[0]).all() else say("{count:,} sites", count=len(names))
        for names in ends
    )
    rates = [amount(way["bit_rate_bps"], "throughput_bps") for way in table.split(Axis.DIRECTION)]
    target = contract.target_of(pairs)
    if isinstance(pairs, Duplex):
        title = say("Two-way circuit between {near} and {far}", near=near, far=far)
        sold = Note(
            "circuit-sold",
            "The rates are {forward} forward and {back} return, with a target of {target} {period}",
            forward=rates[0],
            back=rates[-1],
            target=amount(target.level_pct, "target_pct"),
            period=target.period,
        )
    else:
        title = say("Link from {near} to {far}", near=near, far=far)
        sold = rate_note(rates[0], target)
    if table.site_count == 1:
        cases = answer.of_one_site(table, language)
    else:
        cases = totals.of_many_sites(table, broadcast, language)
    return worksheet_report(subject, title, [sold, *hardest(subject)], cases, _READABLE)


def view_of(
    subject: str, has_power: bool, chooses_modes: bool, broadcast: bool, duplex: bool
) -> View:
    """With a given power, or one for all, links are ranked by their margin; else by their power."""
    by_margin = has_power or broadcast
    headline: tuple[str, ...] = ("peak_power_w", "power_share_pct", "offered_lease_hz")
    if by_margin:
        headline = ("peak_power_w", "worst_margin_db", "availability_pct", "offered_lease_hz")
    many_sites = ManySites(
        headline=("modcod",) * chooses_modes
        + headline
        + ("duplex_availability_pct",) * duplex
        + ("meets_target",) * (not by_margin),  # else the availability says it
        worst="-worst_margin_db" if by_margin else "peak_power_w",
        tie_break="peak_power_w" if by_margin else "power_share_pct",
        apart=(Axis.PERCENTAGE, Axis.POLARISATION)
        if duplex or chooses_modes
        else (Axis.PERCENTAGE,),
        legend=translatable(
            "Power is what the amplifier must deliver, with power control. The lease is the "
            "carrier's bandwidth or its power-equivalent bandwidth, whichever is larger. A carrier "
            "that needs more than the transponder has is not feasible."
        ),
        summary=lambda table: answer.paragraphs(totals.of_many_sites(table, broadcast)),
        summed=(
            "power_share_pct",
            "bandwidth_share_pct",
            "is_shared",
            "is_worst",
            "meets_target",
            "meets_as_shown",
            "bit_rate_bps",
            *_READABLE,
            *_RUNNERS_UP,
        ),
    )
    one_site = OneSite(
        worksheet=link_sheet.SHEET,
        formulas=(
            "Ratios add as powers: 1/(C/(N+I)) is the sum of each 1/(C/N) and 1/(C/I). C/No leaves "
            "out interference, and C/(N+I) includes it.",
        ),
        cut=(Axis.POLARISATION, Axis.PERCENTAGE, Axis.DIRECTION),
        answer=lambda table: answer.paragraphs(answer.of_one_site(table)),
    )
    plotted = ("worst_margin_db" if by_margin else "peak_power_w", "power_share_pct")
    pictures = Pictures(plotted, of_one=picture)
    return View(
        Titles("link", subject),
        many_sites,
        one_site,
        pictures,
        short=short.short_of(broadcast),
        summary=partial(short.summary, broadcast) if broadcast or duplex else None,
        report=partial(_report, broadcast),
    )
