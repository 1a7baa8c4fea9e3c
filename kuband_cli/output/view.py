"""How a question wants its result shown, and in what order."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

import numpy as np

from kuband_cli.output import labels
from kuband_cli.output.columns import SWEPT
from kuband_cli.output.language import ENGLISH, Language
from kuband_cli.output.report.model import Report
from kuband_cli.output.table import Table
from kuband_cli.output.worksheet import Worksheet
from kuband_cli.scenario.scenario import Axis, Scenario

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from kuband_cli.output.terminal.screen import Screen


# The rows of the same question with these options, by flag; None if they cannot be given.
Retry: TypeAlias = Callable[[Mapping[str, str]], Table | None]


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
    language: Language = ENGLISH
    retry: Retry | None = None

    @property
    def for_client(self) -> bool:
        return self.scenario.settings["for_client"]


class Section(NamedTuple):
    """A part of an answer that is about all the sites together."""

    title: str
    sheet: str  # its name in a workbook; empty if it has no sheet
    sentences: Sequence[str]
    table: Table  # a row for each position on the sites' axis
    shown: Sequence[str] = ()  # the columns that people see
    most_lines: int = 1000  # on the terminal
    on_the_terminal: bool = True
    said: Collection[str] = ()  # the codes of the notes that its sentences already say


Picture: TypeAlias = Callable[[Subject], "Figure"]


def _nothing(table: Table) -> list[str]:
    return []


class Titles(NamedTuple):
    """The parts of a result's heading."""

    title: str  # what the result is, such as "rain fade"
    subject: str = ""  # in place of the site's name or the number of sites
    at_one_percentage: bool = True  # else the heading names no share of the year
    own_heading: str = ""  # the user's, in place of all of it
    period: str = ""  # a contract's target, in place of the share of the year


class OneSite(NamedTuple):
    """How one site is laid out: as a worksheet, or as a ladder with a line for each item."""

    worksheet: Worksheet = ()
    formulas: tuple[str, ...] = ()  # how the lines that are no plain sums are made
    ladder: tuple[str, ...] = ()  # the ladder's columns
    cut: tuple[Axis, ...] = ()  # each position gets a worksheet or a ladder of its own
    # Picks and orders a ladder's lines, and says what it left out.
    arrange: Callable[[Table], tuple[Table, str]] | None = None
    ladders_for_all: bool = False  # several sites get ladders too, unless they are too many
    answer: Callable[[Table], list[str]] = _nothing  # the sentences under it


class ManySites(NamedTuple):
    """How several sites are laid out, with a line for each."""

    headline: tuple[str, ...]  # the figures on a site's line
    worst: str  # the column that ranks sites; with a leading minus, less is worse
    tie_break: str = ""  # ranks the sites that `worst` cannot tell apart
    stubs: tuple[str, ...] = ("site",)  # what names a site's line
    apart: tuple[Axis, ...] = (Axis.PERCENTAGE,)  # each position gets a table of its own
    legend: str = ""  # explains the headline figures
    summary: Callable[[Table], list[str]] = _nothing  # the sentences under the table
    summed: tuple[str, ...] = ()  # the columns that the summary needs


class Headline(NamedTuple):
    """The first line of a short answer."""

    text: str
    is_yes: bool | None = None  # None if the question is no matter of yes or no


class Short(NamedTuple):
    """The answer on one screen. What it does not give is as in the whole sheet."""

    headline: Callable[[Subject], Headline] | None = None
    sheet: Callable[[Table], Worksheet] | None = None  # for one site
    # Draws the figures in its own way, and says whether it did.
    draw: Callable[["Screen", Subject], bool] | None = None
    arrange: Callable[[Table], tuple[Table, str]] | None = None  # as in `OneSite`
    verdict: Callable[[Subject], list[str]] | None = None
    caution: str | None = None
    said: Collection[str] = ()  # the codes of the notes that it says in its own words
    most_sites: int = 200  # of more, only the worst are listed
    most_lines: int = 24
    names_inputs: bool = True  # a line under the headline has the main ones


class Pictures(NamedTuple):
    """What --plot draws."""

    plotted: tuple[str, ...] = ()  # the figures of a bar chart or a sweep
    of_one: Picture | None = None  # None for bars
    of_many: Picture | None = None
    pictorial: bool = False  # the picture says more than the table
    drawn_without_rows: bool = False  # the picture also shows why the sites failed


class Overall(NamedTuple):
    """What a result says of all its sites together, before any one of them."""

    sections: Callable[[], Sequence[Section]] | None = None
    messages: Callable[[], Sequence[str]] = tuple  # what a file's rows cannot hold of them
    names_settings: bool = True  # not where the rows differ in them


@dataclass(frozen=True)
class View:
    """How a question's result is shown to people."""

    titles: Titles
    many_sites: ManySites
    one_site: OneSite = field(default_factory=OneSite)
    pictures: Pictures = field(default_factory=Pictures)
    overall: Overall = field(default_factory=Overall)
    short: Short = field(default_factory=Short)
    step_columns: tuple[str, ...] = ()  # the working that --details adds to a file
    summary: Callable[[Table], dict[str, Any]] | None = None  # of all the rows, for Python
    caution: str = ""  # said under every table
    over: str = ""  # the key of a sweep
    report: Callable[[Subject], Report] | None = None  # for a client, in the subject's language
    events: Callable[[Table], Iterable[Event]] | None = None  # for a calendar

    def swept(self, key: str, several: bool) -> "View":
        """The view of a sweep over one setting, at one site or at `several`."""
        many_sites = self.many_sites._replace(
            headline=tuple(name for name in self.many_sites.headline if name != key),
            stubs=("site", SWEPT + key) if several else (SWEPT + key,),
            summary=_nothing,
        )
        short = Short(caution=self.short.caution)
        return replace(
            self, many_sites=many_sites, short=short, over=key, report=None, summary=None
        )

    def with_one_site(self, one_site: OneSite) -> "View":
        return replace(self, one_site=one_site)

    def heading(self, table: Table) -> str:
        """The line above a result, such as "Manado: rain fade for 99.99% of an average year"."""
        if self.titles.own_heading:
            return self.titles.own_heading
        names = table["site"] if "site" in table else np.array([""])
        count = len(np.unique(table["sweep_site"])) if self.over else table.site_count
        has_places = "direction" not in table or labels.first(table, "direction")
        counted = f"{count:,} {'sites' if has_places else 'channels'}"
        subject = self.titles.subject or (names.flat[0] if count == 1 else counted)
        period = ""
        if self.titles.at_one_percentage:
            period = self.titles.period or labels.period(table)
        return f"{subject}: {self.titles.title} {period}".strip()

    @property
    def columns(self) -> tuple[str, ...]:
        """The names of all the columns that showing many sites needs."""
        lines = self.many_sites
        figures = lines.stubs + lines.headline + self.pictures.plotted
        figures += (lines.worst.removeprefix("-"), lines.tie_break)

        signs = tuple(f"{name}:sign" for name in figures)
        return labels.AXIS_NAMES + figures + lines.summed + signs + ("sweep_site",)
