"""How a question wants its result shown, and in what order."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

import numpy as np

from kuband_cli.output import labels
from kuband_cli.output.columns import SWEPT
from kuband_cli.output.table import Table
from kuband_cli.scenario.scenario import Axis, Scenario

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Event(NamedTuple):
    """An entry of a calendar. Its times are in UTC, as in 2027-03-21T04:07:31Z."""

    start: str
    end: str
    summary: str
    description: str
    place: str
    identity: str  # what makes it the same event when the calendar is made again


class Subject(NamedTuple):
    """What there is to show."""

    table: Table
    view: "View"
    scenario: Scenario
    detail: Table | None = None  # a denser result, for one site's curves


class Section(NamedTuple):
    """A part of an answer that is about all the sites together."""

    title: str
    sheet: str  # its name in a workbook
    sentences: Sequence[str]
    table: Table  # a row for each position on the sites' axis
    shown: Sequence[str] = ()  # the columns that people see
    most_lines: int = 1000  # on the terminal


Picture: TypeAlias = Callable[[Subject], "Figure"]


def _nothing(table: Table) -> list[str]:
    return []


@dataclass(frozen=True)
class View:
    title: str
    headline: tuple[str, ...]  # for several sites: the figures on a site's line
    worst: str  # the column that ranks sites; with a leading minus, less is worse
    tie_break: str = ""  # ranks the sites that `worst` cannot tell apart
    worksheet: tuple[tuple[str, ...], ...] = ()  # for one site: sections of lines
    answer: Callable[[Table], list[str]] = _nothing
    legend: str = ""  # explains the headline figures
    caution: str = ""  # said under every table
    summary: Callable[[Table], list[str]] = _nothing  # ends a report on several sites
    summed: tuple[str, ...] = ()  # the columns that the summary needs
    subject: str = ""  # in the heading, in place of the site's name or the number of sites
    at_one_percentage: bool = True  # else the heading names no share of the year
    stubs: tuple[str, ...] = ("site",)  # what names a site's line
    apart: tuple[Axis, ...] = (Axis.PERCENTAGE,)  # each position gets a table of its own
    ladder: tuple[str, ...] = ()  # in place of a worksheet: the columns of a line for each item
    cut: tuple[Axis, ...] = ()  # each position gets a worksheet or a ladder of its own
    # Picks and orders a ladder's lines, and says what it left out.
    arrange: Callable[[Table], tuple[Table, str]] | None = None
    ladders_for_all: bool = False  # several sites get ladders too, unless they are too many
    plotted: tuple[str, ...] = ()  # the figures of a bar chart or a sweep
    picture_of_one: Picture | None = None  # None for bars
    picture_of_many: Picture | None = None
    over: str = ""  # the key of a sweep
    pictorial: bool = False  # its picture says more than its table
    drawn_without_rows: bool = False  # its picture also shows why the sites failed
    sections: Callable[[], Sequence[Section]] | None = None  # these lead, before any site
    main_keys: tuple[str, ...] = ()  # with sections: the defaults that the terminal has room for
    site_tables: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # a report's, by title
    has_report: bool = False
    own_heading: str = ""  # the user's
    events: Callable[[Table], Iterable[Event]] | None = None  # for a calendar

    def swept(self, key: str, several: bool) -> "View":
        return replace(
            self,
            headline=tuple(name for name in self.headline if name != key),
            stubs=("site", SWEPT + key) if several else (SWEPT + key,),
            over=key,
            summary=_nothing,
            has_report=False,
        )

    def heading(self, table: Table) -> str:
        if self.own_heading:
            return self.own_heading
        names = table["site"] if "site" in table else np.array([""])
        count = len(np.unique(table["sweep_site"])) if self.over else table.site_count
        kind = (
            "sites" if "direction" not in table or labels.first(table, "direction") else "channels"
        )
        subject = self.subject or (names.flat[0] if count == 1 else f"{count:,} {kind}")
        period = labels.period(table) if self.at_one_percentage else ""
        return f"{subject}: {self.title} {period}".strip()

    @property
    def columns(self) -> tuple[str, ...]:
        """All that a report on many sites needs."""
        figures = (*self.stubs, *self.headline, *self.plotted, self.worst.removeprefix("-"))
        figures += (
            self.tie_break,
            *(name for names in self.site_tables.values() for name in names),
        )
        helpers = ("sweep_site", "unfaded_ebn0_db", *(f"{name}:sign" for name in figures))
        return (*labels.AXIS_NAMES, *figures, *self.summed, *helpers)
