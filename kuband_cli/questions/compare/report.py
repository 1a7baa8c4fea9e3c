"""Plans side by side, as a report."""

from __future__ import annotations

from functools import partial
from typing import cast

from kuband_cli.output.report.model import Listing, Part, Report, sentences_in
from kuband_cli.output.view import (
    Subject,
)
from kuband_cli.questions.compare.comparison import (
    OTHER_CURRENCIES,
    OTHER_TERMS,
    Comparison,
)
from kuband_cli.questions.compare.picture import bars
from kuband_cli.questions.plan.answer import service
from kuband_cli.questions.plan.report import LEFT_OUT
from kuband_cli.readers.sites import text_array
from kuband_cli.scenario.star import Star
from kuband_cli.settings.declarations import SETTINGS
from kuband_cli.settings.ends import split_end


def report_of(comparison: Comparison, subject: Subject) -> Report:
    """The verdict, what each plan sells, and the table."""
    language = subject.language
    say = subject.language.say
    planned = {
        name: job
        for name, job in zip(comparison.names_in(language), comparison.jobs, strict=True)
        if len(job.scenario)
    }
    services = {
        name: " ".join(sentences_in(language, service(cast(Star, job.scenario))))
        for name, job in planned.items()
    }
    sold = (
        list(set(services.values()))
        if len(set(services.values())) == 1
        else [f"{name}: {text}" for name, text in services.items()]
    )
    listed = [len(job.scenario) + len(job.failures) for job in comparison.jobs]
    table = comparison.table.with_working({"what": text_array(comparison.names_in(language))})
    names = (
        "what",
        "listed",
        "sites_ok",
        "sites_outside",
        "lease_hz",
        "transponders",
        "hub_dish_m",
        "hub_power_w",
        "hardware_cost",
        "lease_cost",
        "cost",
        *(name for name in ("expected_credits", "profit") if name in table),
        *["currency"] * (OTHER_CURRENCIES in table.notes),
        *["months"] * (OTHER_TERMS in table.notes),
    )
    option = (
        say("Option")
        if comparison.column == "option"
        else language.word(SETTINGS[split_end(comparison.column)[1]].label)
    )
    titles = {"what": option, "listed": say("Sites listed")}
    table = table.with_working({"listed": text_array([language.numbers(f"{x:,}") for x in listed])})
    verdict = [] if subject.for_client else comparison.verdict(language)
    return Report(
        title=say("Satellite network plans, side by side"),
        lead=[*sentences_in(language, verdict), *sold, language.word(LEFT_OUT)],
        picture=partial(bars, comparison, "", language, subject.for_client),
        parts=[
            Part(say("The options"), listing=Listing(table, names, titles), sheet=say("Options"))
        ],
        scenarios={name: job.scenario for name, job in planned.items()},
    )
