"""A study that is ready to run, and its result block by block, so that memory stays bounded."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeAlias

from kuband_cli.core.arrays import Array
from kuband_cli.output.language import Language
from kuband_cli.output.progress import ProgressBar
from kuband_cli.output.table import Table
from kuband_cli.output.view import View
from kuband_cli.readers.sites import Failure, Sites
from kuband_cli.scenario.scenario import Scenario

_BLOCK_ROWS = 40_000
Study: TypeAlias = Callable[[Any], Table]  # of the job's own kind of scenario
Block: TypeAlias = tuple[Table, Sites]


@dataclass(frozen=True)
class Job:
    scenario: Scenario
    study: Study
    view: View
    items: int = 1  # the length of the study's own axis
    detail: Study | None = None  # gives one site's picture more points than its table has
    inputs: Sequence[Path] = ()  # what was read, and so must not be written over
    bar: ProgressBar = field(default_factory=ProgressBar)
    total: Callable[[], Table] | None = None  # another table, in place of the sites' rows
    in_full: "Job | None" = None  # for the files that hold every table, if `total` is one of them
    options: Collection[str] = ()  # the flags of its command, which advice may name
    command: str = ""  # what asked for it
    on_export: Callable[[], None] | None = None  # says what only the terminal would have shown
    tables: Callable[[], Mapping[str, Table]] = dict  # its other results, by name

    @property
    def language(self) -> Language:
        """That of its report, and of its workbook's readable sheets."""
        return Language(self.scenario.settings["language"])

    @property
    def failures(self) -> list[Failure]:
        return list(dict.fromkeys(self.scenario.sites.failures))

    @property
    def rows_per_site(self) -> int:
        settings = self.scenario.settings
        count = self.items * (len(self.scenario.directions) if "direction" in settings.keys else 1)
        for key in ("polarisation", "exceedance_pct"):
            count *= len(settings[key]) if key in settings.keys else 1
        return count

    @property
    def row_count(self) -> int:
        """At the most."""
        return 1 if self.total else len(self.scenario) * self.rows_per_site

    def blocks(self) -> Iterator[Block]:
        """The study's table for some sites at a time, with what was assumed of their sites."""
        if self.total:
            yield self.total(), Sites.named([""], {})
            return
        count, size = len(self.scenario), max(1, _BLOCK_ROWS // self.rows_per_site)
        for start in range(0, count, size):
            self.bar.block(start / count, min(start + size, count) / count)
            block = self.scenario.take(slice(start, start + size))
            table, assumed = self.study(block), Table.of({}, block.sites.notes.items())
            notes = {**table.notes, **assumed.notes}
            followable = [(note.offering(self.options), rows) for note, rows in notes.items()]
            yield replace(table, notes=Table.of({}, followable).notes), block.sites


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
