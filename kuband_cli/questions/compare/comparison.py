"""Plans side by side: their table, and which is the best."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from kuband_cli.output.columns import SWEPT
from kuband_cli.output.job import TableJob
from kuband_cli.output.labels import amount, money, with_unit
from kuband_cli.output.language import ENGLISH, Language
from kuband_cli.output.table import Table
from kuband_cli.output.view import (
    Section,
)
from kuband_cli.questions.plan.cautions import GENERAL_CODES
from kuband_cli.questions.plan.contract import AT_MOST
from kuband_cli.questions.plan.totals import IN_SERVICE_COLUMNS, OF_THE_CONTRACT, SUMMARY_COLUMNS
from kuband_cli.readers.sites import text_array
from kuband_cli.settings.ends import setting_of
from kuband_cli.settings.kinds import Number
from kuband_cli.wording import Note

SHOWN = ("sites_ok", "lease_hz", "transponders", "hub_power_w", "cost")
_SHOWN_WITH_A_FEE = ("sites_ok", "lease_hz", "cost", "expected_credits", "profit")
OTHER_SITES = Note(
    "other-sites",
    "the rows do not serve the same sites, so their costs cannot be compared directly",
)
OTHER_CURRENCIES = Note(
    "other-currencies", "the rows are in different currencies, and nothing is converted"
)


OTHER_TERMS = Note(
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
        setting = setting_of(self.column)
        if isinstance(setting, Number) and setting.bounds.unit in ("Hz", "bit/s", "Bd"):
            return [setting.show(value) for value in self.values]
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
            (OTHER_TERMS, terms_differ),
            (OTHER_SITES, len(served) > 1),
            (OTHER_CURRENCIES, len(set(currencies) - {None}) > 1),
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

    def verdict(self, language: Language = ENGLISH) -> list[Note]:
        """Which plan is the best of those that serve the most sites."""
        table = self.table
        ok, costs, leases_hz = (
            table.full(name).ravel() for name in ("sites_ok", "cost", "lease_hz")
        )
        if not ok.max():
            return [Note("no-option-serves", "No option meets the target at any site")]
        found = [
            note for note in (OTHER_SITES, OTHER_CURRENCIES, OTHER_TERMS) if note in table.notes
        ]
        are_alike = OTHER_CURRENCIES not in found and OTHER_TERMS not in found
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
        figures: tuple[str, ...] = _SHOWN_WITH_A_FEE if "profit" in self.table else SHOWN
        if "spare_hz" in self.table:
            figures = ("sites_ok", "spare_hz", "room_for_sites", *figures[3:])
        shown = ("what", *figures, *["currency"] * (OTHER_CURRENCIES in verdict))
        shown += ("months",) * (OTHER_TERMS in verdict)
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
