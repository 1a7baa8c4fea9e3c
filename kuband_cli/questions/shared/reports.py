"""The report of a question whose figures are its worksheets: `link` and `budget`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from kuband_cli.output.labels import amount, first, worst_sites
from kuband_cli.output.report.listed import failed_sites, left_out
from kuband_cli.output.report.model import Listing, Part, Report, accounts, sentences_in, words_in
from kuband_cli.output.view import Subject
from kuband_cli.scenario import contract
from kuband_cli.scenario.carriers import carrier
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.wording import Amount, Note

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_CASES_ON_PAGE_ONE = 4


def _draw(subject: Subject) -> Figure:
    from kuband_cli.output.plots.charts import chart_of
    from kuband_cli.output.terminal.contents import within_reason

    table, _ = within_reason(subject.table, subject.view, 2000)
    return chart_of(subject._replace(table=table))


def worksheet_report(
    subject: Subject,
    title: str,
    opening: Sequence[Note],
    cases: Sequence[tuple[str, Sequence[Note]]],
    names: Sequence[str],
) -> Report:
    """`cases` are the answers, each under its heading.

    `names` are the workbook's readable columns.
    """
    language = subject.language
    table = subject.table
    sites = subject.scenario.sites
    say = language.say
    answers = [f"{heading}: {' '.join(sentences_in(language, notes))}" for heading, notes in cases]
    worded = [x for x in ("direction", "case", "status") if x in table]
    table = table.with_columns({name: words_in(language, table[name]) for name in worded})
    turned = {
        name: language.word(name) if name.isalpha() else name
        for name in set(table["polarisation"].flat)
    }
    table = table.with_columns(
        {"polarisation": np.vectorize(turned.get, [object])(table["polarisation"])}
    )
    figures = Part(
        "",
        listing=Listing(table, [x for x in names if x in table]),
        sheet=say("Figures"),
        on_the_page=False,
    )
    faults = Counter(failure.fault for failure in failed_sites(sites))
    counts = [
        (say("Computed"), len(sites)),
        *((language.word(x), n) for x, n in accounts({}, faults)),
    ]
    return Report(
        title=title,
        lead=[*sentences_in(language, opening), *answers[:_MOST_CASES_ON_PAGE_ONE]],
        picture=partial(_draw, subject),
        parts=[
            Part(say("The other cases"), answers[_MOST_CASES_ON_PAGE_ONE:]),
            *left_out(sites, language),
            figures,
        ],
        accounts=counts if len(sites) + faults.total() > 1 else (),
        has_figures=True,
        scenarios={"": subject.scenario},
    )


def hardest(subject: Subject) -> list[Note]:
    """Of several sites, the one that ranks worst."""
    table = subject.table
    lines = subject.view.many_sites
    if table.site_count == 1:
        return []
    name = first(worst_sites(table, lines.worst, 1, lines.tie_break), "site")
    return [
        Note(
            "hardest",
            "Of these {count:,} sites, {name} is the hardest to serve",
            count=table.site_count,
            name=name,
        )
    ]


def rate_note(rate: Amount, target: contract.Target) -> Note:
    """What is sold."""
    return Note(
        "rate-sold",
        "The rate is {rate}, with a target of {target} {period}",
        rate=rate,
        target=amount(target.level_pct, "target_pct"),
        period=target.period,
    )


def carrier_note(scenario: Scenario) -> Note:
    """A scenario's rate and target."""
    rate = amount(carrier(scenario).bit_rate_bps, "throughput_bps")
    return rate_note(rate, contract.target_of(scenario))
