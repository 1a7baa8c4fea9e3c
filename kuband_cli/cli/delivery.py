"""Compute a study block by block, so that memory stays bounded, and hand the result over."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from kuband_cli.cli.command import SOME_SITES_FAILED
from kuband_cli.cli.destination import Destination
from kuband_cli.cli.messages import complain
from kuband_cli.inputs.scenario import Scenario
from kuband_cli.output.views import View
from kuband_cli.studies.table import Table, concatenate

_BLOCK_ROWS = 40_000


class Job(NamedTuple):
    scenario: Scenario
    study: Callable[[Scenario], Table]
    view: View
    items: int = 1  # the length of the study's own axis

    @property
    def rows_per_site(self) -> int:
        choices = self.scenario.choices
        lists = [key for key in ("polarisation", "exceedance_pct") if key in choices.keys]
        count = self.items * (len(self.scenario.directions) if "direction" in choices.keys else 1)
        for key in lists:
            count *= len(choices[key])
        return count

    def blocks(self) -> Iterator[Table]:
        size = max(1, _BLOCK_ROWS // self.rows_per_site)
        for start in range(0, len(self.scenario), size):
            block = self.scenario.take(slice(start, start + size))
            yield _with_site_notes(self.study(block), block)


def _with_site_notes(table: Table, block: Scenario) -> Table:
    assumed = Table.of({}, block.sites.notes.items()).notes
    return replace(table, notes={**table.notes, **assumed})


def deliver(job: Job, destination: Destination) -> int:
    """Write the result, name the sites that failed, and return the exit status."""
    scenario = job.scenario
    try:
        if len(scenario) and destination.format == "table":
            from kuband_cli.output.terminal.report import print_report

            whole = len(scenario) == 1
            kept = [block if whole else block.only(job.view.columns) for block in job.blocks()]
            print_report(concatenate(kept), job.view, scenario)
        elif len(scenario):
            destination.write(job.blocks())
    finally:
        for failure in dict.fromkeys(scenario.sites.failures):
            complain(failure)
    return SOME_SITES_FAILED if scenario.sites.failures else 0
