"""Which of several plans is cheaper? One for each config file, or for each value of a setting."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

import numpy as np

from kuband_cli.errors import InputError, notify
from kuband_cli.output.columns import SWEPT, column
from kuband_cli.output.job import Job, TableJob, WholeTable
from kuband_cli.output.labels import amount, money, unit_of, with_unit
from kuband_cli.output.language import ENGLISH, Language
from kuband_cli.output.plots import canvas
from kuband_cli.output.report.client import is_confidential
from kuband_cli.output.report.model import Listing, Part, Report, sentences_in
from kuband_cli.output.table import Table
from kuband_cli.output.terminal.report import show_sections
from kuband_cli.output.terminal.screen import Screen
from kuband_cli.output.view import (
    ManySites,
    Overall,
    Pictures,
    Section,
    Short,
    Subject,
    Titles,
    View,
)
from kuband_cli.questions import plan
from kuband_cli.questions.plan.answer import service
from kuband_cli.questions.plan.cautions import GENERAL_CODES
from kuband_cli.questions.plan.contract import AT_MOST
from kuband_cli.questions.plan.report import LEFT_OUT
from kuband_cli.questions.plan.totals import IN_SERVICE_COLUMNS, OF_THE_CONTRACT, SUMMARY_COLUMNS
from kuband_cli.questions.shared.question import OVER, TITLE, Context
from kuband_cli.readers.sites import COORDINATES, text_array
from kuband_cli.readers.yaml_file import SettingsFile
from kuband_cli.scenario.star import Star
from kuband_cli.scenario.sweep import BOTH_FREQUENCIES, TILT, check_sweep, parse_sweep
from kuband_cli.settings.declarations import SETTINGS
from kuband_cli.settings.ends import setting_of, split_end
from kuband_cli.settings.kinds import File
from kuband_cli.settings.text import one_line
from kuband_cli.settings.typed import TypedSetting
from kuband_cli.wording import Note

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FILES = File("file", "", "config file", "A config file for each option", many=True)
MOST_PLANS = 100
_SHOWN = ("sites_ok", "lease_hz", "transponders", "hub_power_w", "cost")
_SHOWN_WITH_A_FEE = ("sites_ok", "lease_hz", "cost", "expected_credits", "profit")
_OTHER_SITES = Note(
    "other-sites",
    "the rows do not serve the same sites, so their costs cannot be compared directly",
)
_OTHER_CURRENCIES = Note(
    "other-currencies", "the rows are in different currencies, and nothing is converted"
)


_OTHER_TERMS = Note(
    "other-terms", "the rows run for different terms, so none is called the cheapest"
)
_PROFIT_AT_LEAST = Note(
    "profit-at-least",
    "the credits are upper limits, which can be several times too high",
    "comparing profits needs --simulate or --tighten",
)


@dataclass
class Comparison:
    """Plans side by side."""

    column: str  # what tells them apart: `option`, or a swept key
    values: Sequence[Any]
    jobs: Sequence[TableJob]

    @property
    def names(self) -> list[str]:
        if self.column == "option":
            return list(self.values)
        return [with_unit(value, SWEPT + self.column) for value in self.values]

    def _is_at_most(self) -> bool:
        tables = [job.tables["sites"].compute() for job in self.jobs if len(job.scenario)]
        return any("expected_credit_pct" in table and AT_MOST in table.notes for table in tables)

    @cached_property
    def table(self) -> Table:
        """A summary row for each plan."""
        summaries: list[dict[str, Any]] = []
        served = set()
        for job in self.jobs:
            tables = {x: job.tables[x].compute() for x in ("summary", "sites") if len(job.scenario)}
            summaries.append(
                {name: x.flat[0] for name, x in tables["summary"].columns.items()}
                if tables
                else {"sites": 0, "sites_ok": 0}
            )
            sites = job.scenario.sites
            is_ok = tables["sites"].full("status").ravel() == "ok" if tables else []
            served.add(frozenset(zip(sites.origins[is_ok], sites.rows[is_ok], strict=True)))
        currencies = text_array([summary.get("currency") for summary in summaries])
        columns = {self.column: text_array(self.values) if self.column == "option" else self.values}
        for name in SUMMARY_COLUMNS:
            columns.setdefault(name, [summary.get(name, np.nan) for summary in summaries])
        columns |= {"currency": currencies} if any(currencies) else {}
        terms = [job.scenario.settings["months"] for job in self.jobs]
        terms_differ = len(set(terms)) > 1 and not np.isnan(columns["cost"]).all()
        if terms_differ:
            columns["months"] = terms
        for name in (*OF_THE_CONTRACT, *IN_SERVICE_COLUMNS):
            if any(name in summary for summary in summaries):
                columns.setdefault(name, [summary.get(name, np.nan) for summary in summaries])
        remarks = [
            (_PROFIT_AT_LEAST, "profit" in columns and self._is_at_most()),
            (_OTHER_TERMS, terms_differ),
            (_OTHER_SITES, len(served) > 1),
            (_OTHER_CURRENCIES, len(set(currencies) - {None}) > 1),
        ]
        for number, job in enumerate(self.jobs):
            rows = np.arange(len(self.jobs)) == number
            found = job.tables["sites"].compute().notes if len(job.scenario) else ()
            remarks += [(note, rows) for note in found if note.code in GENERAL_CODES]
        return Table.of(
            columns, remarks, {"site": text_array(self.names), "what": text_array(self.names)}
        )

    def names_in(self, language: Language) -> list[str]:
        """What the plans are called. A file's name is the user's text, and stays as it is."""
        return self.names if self.column == "option" else list(map(language.numbers, self.names))

    def report(self, subject: Subject) -> Report:
        """The verdict, what each plan sells, and the table."""
        language = subject.language
        say = subject.language.say
        planned = {
            name: job
            for name, job in zip(self.names_in(language), self.jobs, strict=True)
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
        listed = [len(job.scenario) + len(job.failures) for job in self.jobs]
        table = self.table.with_working({"what": text_array(self.names_in(language))})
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
            *["currency"] * (_OTHER_CURRENCIES in table.notes),
            *["months"] * (_OTHER_TERMS in table.notes),
        )
        option = (
            say("Option")
            if self.column == "option"
            else language.word(SETTINGS[split_end(self.column)[1]].label)
        )
        titles = {"what": option, "listed": say("Sites listed")}
        table = table.with_working(
            {"listed": text_array([language.numbers(f"{x:,}") for x in listed])}
        )
        verdict = [] if subject.for_client else self.verdict(language)
        return Report(
            title=say("Satellite network plans, side by side"),
            lead=[*sentences_in(language, verdict), *sold, language.word(LEFT_OUT)],
            picture=partial(self.picture, "", language, subject.for_client),
            parts=[
                Part(
                    say("The options"), listing=Listing(table, names, titles), sheet=say("Options")
                )
            ],
            scenarios={name: job.scenario for name, job in planned.items()},
        )

    def verdict(self, language: Language = ENGLISH) -> list[Note]:
        """Which plan is the best of those that serve the most sites."""
        table = self.table
        ok, costs, leases_hz = (
            table.full(name).ravel() for name in ("sites_ok", "cost", "lease_hz")
        )
        if not ok.max():
            return [Note("no-option-serves", "No option meets the target at any site")]
        found = [
            note for note in (_OTHER_SITES, _OTHER_CURRENCIES, _OTHER_TERMS) if note in table.notes
        ]
        are_alike = _OTHER_CURRENCIES not in found and _OTHER_TERMS not in found
        by_cost = are_alike and not np.isnan(costs[ok == ok.max()]).any()
        best = int(np.where(ok == ok.max(), costs if by_cost else leases_hz, np.inf).argmin())
        values: dict[str, Any] = {
            "option": self.names_in(language)[best],
            "ok": int(ok.max()),
            "lease": amount(leases_hz[best], "lease_hz"),
        }
        if are_alike and "profit" in table:
            profits = np.where(ok == ok.max(), table.full("profit").ravel(), np.nan)
            if not np.isnan(profits).all():
                return [self._most_profitable(int(np.nanargmax(profits)), language), *found]
        if by_cost:
            total = money(costs[best], self.jobs[best].scenario.settings["currency"])
            return [
                Note(
                    "cheapest",
                    "The cheapest that serves the most sites ({ok:,}) is {option}: {cost}, on "
                    "{lease}",
                    cost=total,
                    **values,
                ),
                *found,
            ]
        return [
            Note(
                "narrowest",
                "The least lease that serves the most sites ({ok:,}) is that of {option}: {lease}",
                **values,
            ),
            *found,
        ]

    def _most_profitable(self, best: int, language: Language) -> Note:
        currency = self.jobs[best].scenario.settings["currency"]
        name = self.names_in(language)[best]
        return Note(
            "most-profitable",
            "Of those that serve the most sites ({ok:,}), {option} earns most: {profit}",
            ok=int(self.table.full("sites_ok").flat[best]),
            option=name if self.column == "option" else f"{self.column}={name}",
            profit=money(self.table.full("profit").flat[best], currency),
        )

    def sections(self) -> list[Section]:
        verdict = self.verdict()
        sentences = [f"{note[0].upper()}{note[1:]}." for note in verdict]
        figures: tuple[str, ...] = _SHOWN_WITH_A_FEE if "profit" in self.table else _SHOWN
        if "spare_hz" in self.table:
            figures = ("sites_ok", "spare_hz", "room_for_sites", *figures[3:])
        shown = ("what", *figures, *["currency"] * (_OTHER_CURRENCIES in verdict))
        shown += ("months",) * (_OTHER_TERMS in verdict)
        table = self.table.with_working({"option": self.table["what"]})
        return [
            Section(
                "The answer",
                "",
                sentences,
                table,
                ("option", *shown[1:]),
                said=[x.code for x in verdict],
            )
        ]

    def picture(self, heading: str, language: Language, for_client: bool) -> Figure:
        """Bars of the cost and of the lease."""
        table = self.table
        say = language.say
        panels = {say("Lease (MHz)"): table.full("lease_hz").ravel() / 1e6}
        if not (for_client or np.isnan(table["cost"]).all()):
            currency = unit_of(table, column("cost"))
            panels = {
                say("Cost") + f" ({currency})" * bool(currency): table.full("cost").ravel()
            } | panels
        if "profit" in table and not for_client:
            panels[say("Profit")] = table.full("profit").ravel()
        figure, axes = canvas.new_figure(
            heading, 1, len(panels), (9, 1.7 + 0.35 * len(self.jobs)), sharey=True
        )
        for ax, colour, (label, values) in zip(axes, canvas.COLOURS, panels.items(), strict=False):
            bars = ax.barh(range(len(values)), np.nan_to_num(values), 0.65, color=colour)
            texts = [
                "" if np.isnan(x) else f"{x:,.0f}" if abs(x) >= 1000 else f"{x:.4g}" for x in values
            ]
            ax.bar_label(bars, list(map(language.numbers, texts)), padding=3, size=8.5)
            ax.set(
                xlabel=canvas.literal(label),
                xticks=[],
                xmargin=1.2 if canvas.for_a_phone.get() else 0.35,
            )
        ticks = [
            say("{option} (sites on target: {ok:,})", option=name[:30], ok=ok)
            for name, ok in zip(self.names_in(language), table.full("sites_ok").flat, strict=True)
        ]
        axes[0].set_yticks(range(len(ticks)), list(map(canvas.literal, ticks)))
        axes[0].invert_yaxis()
        return figure


def _job(context: Context, comparison: Comparison) -> Job:
    """The first plan that has any sites stands for the settings, and all give their failures."""
    jobs = comparison.jobs
    scenario = max(jobs, key=lambda job: bool(len(job.scenario))).scenario
    failures = tuple(failure for job in jobs for failure in job.failures)
    scenario = replace(scenario, sites=replace(scenario.sites, failures=failures))

    def picture(subject: Subject) -> Figure:
        return comparison.picture(
            subject.view.heading(comparison.table), ENGLISH, subject.for_client
        )

    def draw(screen: Screen, subject: Subject) -> bool:
        show_sections(screen, comparison.sections())
        return True

    view = View(
        titles=Titles("side by side", f"{len(jobs)} plans", at_one_percentage=False),
        many_sites=ManySites(_SHOWN, "cost"),
        pictures=Pictures(of_one=picture, of_many=picture),
        overall=Overall(comparison.sections, names_settings=False),
        short=Short(
            draw=draw,
            verdict=lambda subject: [],
            caution="",
            names_inputs=False,
            most_lines=48,
            said=[x.code for x in (_OTHER_SITES, _OTHER_CURRENCIES, _OTHER_TERMS)],
        ),
        caution=plan.VIEW.caution,
        report=comparison.report,
    )
    return TableJob.of(scenario, {"plans": WholeTable(lambda: comparison.table, view)})


def _plan_job(
    context: Context, config: Sequence[Path] = (), typed: Sequence[TypedSetting] = ()
) -> TableJob:
    """The plan of the request, without this command's own options and with these additions."""
    request = context.request
    kept = [x for x in request.typed if x.name.lstrip("-") not in (FILES.key, OVER.key, TITLE.key)]
    request = request._replace(typed=[*kept, *typed], config=[*request.config, *config])
    return cast(TableJob, plan.QUESTION.job(request, context.bar))


def _of_files(context: Context) -> Job:
    paths = context[FILES] or ()
    if not 2 <= len(paths) <= MOST_PLANS:
        raise InputError(
            f"compare takes 2 to {MOST_PLANS} different config files, one for each option"
        )
    stems = [one_line(path.stem) for path in paths]
    names = stems if len(set(stems)) == len(stems) else [one_line(str(path)) for path in paths]
    jobs = []
    for name, path in zip(names, paths, strict=True):
        try:
            jobs.append(_plan_job(context, config=[path]))
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
        for key in jobs[-1].scenario.settings.options.keys() & SettingsFile(path).keys():
            notify(f"{context.settings.flag(key)} replaces the {key} of {path}")
    return _job(context, Comparison("option", names, jobs))


def _of_values(context: Context) -> Job:
    over = parse_sweep(
        context[OVER] or "",
        tuple(key for key in plan.QUESTION.keys if key not in ("seed", "moments")),
    )
    check_sweep(over, context.settings)
    if over.key in (*COORDINATES, TILT, BOTH_FREQUENCIES):
        raise InputError(f"--over: a plan cannot be swept over {over.key}; use kuband compare")
    if len(over.values) > MOST_PLANS:
        raise InputError(f"--over gives {len(over.values):,} plans, and the limit is {MOST_PLANS}")
    if context.settings["for_client"] and is_confidential(setting_of(over.key)):
        raise InputError(f"--for-client would show each {over.key} of --over; leave one out")
    jobs = [_plan_job(context, typed=[TypedSetting(over.key, [f"{x:.15e}"])]) for x in over.values]
    return _job(context, Comparison(over.key, over.values.tolist(), jobs))


QUESTION = replace(
    plan.QUESTION,
    name="compare",
    summary="Which of several plans is cheaper?",
    examples=("compare ku.yaml c-band.yaml --hub jakarta --sites villages.csv",),
    make_job=_of_files,
    details="Each file is laid over any --config, and planned with the same options.",
    options=(FILES, plan.SIMULATE, TITLE),
)
SWEPT_PLAN = replace(
    QUESTION,
    name="plan",
    summary="How does a network's cost change with one input?",
    examples=("sweep plan --hub jakarta --city ambon --over availability_pct=99.5,99.9",),
    make_job=_of_values,
    details="",
    options=(OVER, plan.SIMULATE, TITLE),
)
