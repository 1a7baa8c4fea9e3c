"""Hand a job's result to its destination."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing
from itertools import starmap

from kuband_cli.output import rows
from kuband_cli.output.destination import Destination
from kuband_cli.output.files import whole_file
from kuband_cli.output.job import Block, Job, with_own_columns
from kuband_cli.output.progress import ProgressBar
from kuband_cli.output.table import Table, concatenate
from kuband_cli.output.view import Subject
from kuband_cli.scenario.scenario import Scenario


def write_rows(
    blocks: Iterable[Table], destination: Destination, scenario: Scenario | None = None
) -> None:
    with destination.open() as file:
        if destination.format == "xlsx":
            from kuband_cli.output.workbook import write_workbook

            write_workbook(blocks, file, scenario)
        elif destination.format == "json":
            rows.write_json(blocks, file)
        else:
            rows.write_csv(blocks, file, destination.header, destination.decimal_comma)


def _between_bars(blocks: Iterator[Table], bar: ProgressBar) -> Iterator[Table]:
    """Rows that go to the terminal must not be written through the bar."""
    for block in blocks:
        bar.close()
        yield block


def deliver(job: Job, blocks: Iterable[Block], destination: Destination) -> None:
    """`blocks` are the job's, either computed already or as they are needed."""
    scenario, view, on_screen = job.scenario, job.view, destination.format == "table"
    destination.protect(job.inputs)
    destination.check_room(len(scenario) * job.rows_per_site)
    if not len(scenario):
        return
    kept: list[Table] = []  # for the terminal and the plot, which need all sites at once

    def keeping() -> Iterator[Block]:
        for block, sites in blocks:
            if on_screen or destination.plot:
                whole = len(sites) == len(scenario)
                kept.append(block if whole else block.only(view.columns))
            yield block, sites

    with ExitStack() as stack:
        # Opened first, so that a path that cannot be written is refused before any work.
        picture = stack.enter_context(whole_file(destination.plot)) if destination.plot else None
        exported = starmap(with_own_columns, keeping())
        with closing(job.bar):
            if on_screen or destination.format == "plot":
                for _ in keeping():
                    continue
            elif destination.path is None and sys.stdout.isatty():
                write_rows(_between_bars(exported, job.bar), destination)
            else:
                write_rows(exported, destination, scenario)
        if not kept:
            return
        subject = Subject(concatenate(kept), view, scenario)
        if picture and destination.plot:
            from kuband_cli.output.plots.charts import save_chart

            detail = job.detail(scenario) if job.detail and len(scenario) == 1 else None
            save_chart(
                subject._replace(detail=detail), picture, destination.plot.suffix.lower()[1:]
            )
    if on_screen:
        from kuband_cli.output.terminal.report import print_report

        print_report(subject.table, view, scenario)
