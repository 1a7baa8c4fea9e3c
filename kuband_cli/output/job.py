"""A question that is ready to be computed: site by site, or as whole tables."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from kuband_cli.core.arrays import Array
from kuband_cli.output.language import Language
from kuband_cli.output.progress import ProgressBar
from kuband_cli.output.table import Table
from kuband_cli.output.view import Retry, View
from kuband_cli.readers.sites import Failure, Sites
from kuband_cli.scenario.scenario import Scenario

_BLOCK_ROWS = 40_000
Study: TypeAlias = Callable[[Any], Table]  # of the job's own kind of scenario
Block: TypeAlias = tuple[Table, Sites]


@dataclass(frozen=True)
class Job(ABC):
    """A question that is ready to be computed."""

    scenario: Scenario
    view: View
    _: KW_ONLY
    inputs: Sequence[Path] = ()  # what was read, and so must not be written over
    bar: ProgressBar = field(default_factory=ProgressBar)
    options: Collection[str] = ()  # the flags of its command, which advice may name
    command: str = ""  # what asked for it
    details: bool = False  # the whole sheet is wanted, and not the short answer
    retry: Retry | None = None

    @property
    def language(self) -> Language:
        """That of its report, and of its workbook's readable sheets."""
        return Language(self.scenario.settings["language"])

    @property
    def failures(self) -> list[Failure]:
        return list(dict.fromkeys(self.scenario.sites.failures))

    @property
    @abstractmethod
    def row_count(self) -> int:
        """At the most."""

    @abstractmethod
    def blocks(self) -> Iterator[Block]:
        """The result in parts, each with the sites that its rows are about."""

    def _block(self, table: Table, sites: Sites) -> Block:
        """The rows with what was assumed of their sites, and with advice that can be followed."""
        if self.details:
            table = table.with_columns({name: table[name] for name in self.view.step_columns})
        notes = [*table.notes.items(), *sites.notes.items()]
        followable = [(note.offering(self.options), rows) for note, rows in notes]
        return replace(table, notes=Table.of({}, followable).notes), sites


@dataclass(frozen=True)
class SiteJob(Job):
    """Each site's rows are its own affair, so they stream in blocks and memory stays bounded."""

    study: Study
    items: int = 1  # the length of the study's own axis
    detail: Study | None = None  # gives one site's picture more points than its table has

    @property
    def rows_per_site(self) -> int:
        settings = self.scenario.settings
        count = self.items * (len(self.scenario.directions) if "direction" in settings.keys else 1)
        for key in ("polarisation", "exceedance_pct"):
            count *= len(settings[key]) if key in settings.keys else 1
        return count

    @property
    def row_count(self) -> int:
        return len(self.scenario) * self.rows_per_site

    def blocks(self) -> Iterator[Block]:
        count = len(self.scenario)
        size = max(1, _BLOCK_ROWS // self.rows_per_site)
        for start in range(0, count, size):
            self.bar.block(start / count, min(start + size, count) / count)
            block = self.scenario.take(slice(start, start + size))
            yield self._block(self.study(block), block.sites)


class WholeTable(NamedTuple):
    """One table of a `TableJob`."""

    compute: Callable[[], Table]  # called whenever it is needed, so it should keep its result
    view: View
    is_by_site: bool = False  # it has the scenario's sites, in their order


@dataclass(frozen=True)
class TableJob(Job):
    """The sites depend on one another, as in a plan, so the result is whole tables, by name."""

    tables: Mapping[str, WholeTable]
    shown: str  # the one that is printed or written

    @classmethod
    def of(
        cls, scenario: Scenario, tables: Mapping[str, WholeTable], shown: str = ""
    ) -> "TableJob":
        """The first table is the main one, and is shown unless another is named."""
        shown = shown or next(iter(tables))
        return cls(scenario, tables[shown].view, tables, shown)

    def showing(self, name: str) -> "TableJob":
        """The same job, with another of its tables under the same heading."""
        view = self.tables[name].view
        titles = view.titles._replace(own_heading=self.view.titles.own_heading)
        return replace(self, shown=name, view=replace(view, titles=titles))

    @property
    def row_count(self) -> int:
        return sum(table.row_count for table, _ in self.blocks())

    def blocks(self) -> Iterator[Block]:
        if len(self.scenario):
            table = self.tables[self.shown]
            sites = self.scenario.sites if table.is_by_site else Sites.named([""], {})
            yield self._block(table.compute(), sites)


def with_own_columns(table: Table, sites: Sites) -> Table:
    """The table with a list's own columns: unused settings, coordinates, then all the others.

    A column that has the name of a result gets the prefix `input_`.
    """
    coordinates = {key: sites.own(key) for key in sites.echoed if key not in table.columns}
    taken = {"notes", "exists", *table.columns, *table.working, *coordinates}

    def renamed(columns: Mapping[str, Array]) -> dict[str, Array]:
        found = {}
        for name, cells in columns.items():
            while name in taken:
                name = f"input_{name}"
            taken.add(name)
            found[name] = cells
        return found

    carried = renamed(sites.carried)
    return table.with_columns(renamed(sites.unused) | coordinates | carried)
