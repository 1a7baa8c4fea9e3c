"""Compute a study block by block, so that memory stays bounded, and hand the result over."""

import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing
from dataclasses import dataclass, field, replace
from itertools import starmap

from kuband_cli.cli.command import SOME_SITES_FAILED
from kuband_cli.cli.destination import Destination
from kuband_cli.cli.messages import complain
from kuband_cli.cli.progress import ProgressBar
from kuband_cli.inputs.scenario import Scenario
from kuband_cli.inputs.sites import Sites
from kuband_cli.output.files import whole_file
from kuband_cli.output.views import View
from kuband_cli.studies.table import Table, concatenate

_BLOCK_ROWS = 20_000
_XLSX_BLOCK_ROWS = 2000  # it is slow to write, and the progress bar moves once a block


@dataclass(frozen=True)
class Job:
    scenario: Scenario
    study: Callable[[Scenario], Table]
    view: View
    items: int = 1  # the length of the study's own axis
    bar: ProgressBar = field(default_factory=ProgressBar)

    @property
    def rows_per_site(self) -> int:
        choices = self.scenario.choices
        count = self.items * (len(self.scenario.directions) if "direction" in choices.keys else 1)
        for key in ("polarisation", "exceedance_pct"):
            count *= len(choices[key]) if key in choices.keys else 1
        return count

    def blocks(self, rows: int) -> Iterator[tuple[Table, Sites]]:
        """The study's table for so many rows at a time, with what was assumed of their sites."""
        count, size = len(self.scenario), max(1, rows // self.rows_per_site)
        for start in range(0, count, size):
            self.bar.block(start / count, min(start + size, count) / count)
            block = self.scenario.take(slice(start, start + size))
            table, assumed = self.study(block), Table.of({}, block.sites.notes.items())
            yield replace(table, notes={**table.notes, **assumed.notes}), block.sites


def _with_own_columns(table: Table, sites: Sites) -> Table:
    """A list's coordinates and other columns. One that has a result's name gets a prefix."""
    extra = {key: sites.own(key) for key in sites.echoed if key not in table.columns}
    for name, cells in sites.carried.items():
        while name in table or name in extra or name in ("notes", "exists"):
            name = f"input_{name}"
        extra[name] = cells
    return table.with_columns(extra)


def _between_bars(blocks: Iterator[Table], bar: ProgressBar) -> Iterator[Table]:
    """Rows that go to the terminal must not be written through the bar."""
    for block in blocks:
        bar.close()
        yield block


def deliver(job: Job, destination: Destination) -> int:
    """Write the result, name the sites that failed, and return the exit status."""
    destination.check_room(len(job.scenario) * job.rows_per_site)
    failures = dict.fromkeys(job.scenario.sites.failures)
    try:
        if len(job.scenario):
            _write(job, destination)
    finally:
        for failure in failures:
            complain(failure)
    return SOME_SITES_FAILED if failures else 0


def _write(job: Job, destination: Destination) -> None:
    scenario, view, on_screen = job.scenario, job.view, destination.format == "table"
    kept: list[Table] = []  # for the terminal and the plot, which need all sites at once

    def blocks() -> Iterator[tuple[Table, Sites]]:
        rows = _XLSX_BLOCK_ROWS if destination.format == "xlsx" else _BLOCK_ROWS
        for block, sites in job.blocks(rows):
            if on_screen or destination.plot:
                kept.append(
                    block if block.site_count == len(scenario) else block.only(view.columns)
                )
            yield block, sites

    with ExitStack() as stack:
        # Opened first, so that a path that cannot be written is refused before any work.
        picture = stack.enter_context(whole_file(destination.plot)) if destination.plot else None
        exported = starmap(_with_own_columns, blocks())
        with closing(job.bar):
            if on_screen:
                for _ in blocks():
                    continue
            elif destination.path is None and sys.stdout.isatty():
                destination.write(_between_bars(exported, job.bar))
            else:
                destination.write(exported, scenario)
        if not kept:
            return
        table = concatenate(kept)
        if picture and destination.plot:
            from kuband_cli.output.plots.canvas import Subject
            from kuband_cli.output.plots.charts import save_chart

            subject = Subject(table, view, scenario, job.study)
            save_chart(subject, picture, destination.plot.suffix.lower()[1:])
    if on_screen:
        from kuband_cli.output.terminal.report import print_report

        print_report(table, view, scenario)
