"""Hand a job's result to its destination."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing
from dataclasses import replace
from itertools import starmap

from kuband_cli.errors import InputError, notify
from kuband_cli.output import rows
from kuband_cli.output.destination import Destination
from kuband_cli.output.files import whole_file
from kuband_cli.output.job import Block, Job, with_own_columns
from kuband_cli.output.progress import ProgressBar
from kuband_cli.output.table import Table, concatenate
from kuband_cli.output.view import Subject


def write_rows(blocks: Iterable[Table], destination: Destination, job: Job | None = None) -> None:
    """Write a result's rows, block by block, in the destination's format."""
    if destination.format in ("html", "ics") and job is None:
        raise InputError(f"-o {destination.path}: a list is written as .csv, .json or .xlsx")
    with destination.open() as file:
        if destination.format == "xlsx":
            from kuband_cli.output.workbook import write_workbook

            sections = job.view.overall.sections() if job and job.view.overall.sections else ()
            write_workbook(blocks, file, job.scenario if job else None, sections)
        elif job and job.view.events and destination.format == "ics":
            from kuband_cli.output.calendar import write_calendar

            write_calendar((event for table in blocks for event in job.view.events(table)), file)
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
    if job.in_full and destination.format in ("xlsx", "html"):
        notify(f"{destination.path} has every table, so --show changes nothing")
        view = replace(job.in_full.view, titles=job.view.titles)
        job = replace(job, total=None, view=view)
        blocks = job.blocks()
    scenario, view, format = job.scenario, job.view, destination.format
    destination.check_suits(view)
    destination.protect(job.inputs)
    destination.check_room(job.row_count)
    if not (len(scenario) or (destination.plot and view.pictures.drawn_without_rows)):
        return
    for_people = format in ("table", "html", "plot")
    kept: list[Table] = []  # people are shown all sites at once

    def keeping() -> Iterator[Block]:
        for block, sites in blocks:
            if for_people or destination.plot:
                whole = len(sites) == len(scenario) or job.total
                kept.append(block if whole else block.only(view.columns))
            yield block, sites

    with ExitStack() as stack:
        # Opened first, so that a path that cannot be written is refused before any work.
        picture = stack.enter_context(whole_file(destination.plot)) if destination.plot else None
        page = stack.enter_context(destination.open()) if format == "html" else None
        exported = starmap(with_own_columns, keeping())
        with closing(job.bar):
            if for_people or not len(scenario):
                for _ in keeping():
                    continue
            elif destination.path is None and sys.stdout.isatty():
                write_rows(_between_bars(exported, job.bar), destination)
            else:
                write_rows(exported, destination, job)
        if job.on_export and len(scenario) and not for_people:
            job.on_export()
        if not (kept or picture):
            return
        subject = Subject(concatenate(kept or [Table({})]), view, scenario)
        if (picture or page) and job.detail and len(scenario) == 1:
            subject = subject._replace(detail=job.detail(scenario))
        if picture and destination.plot:
            from kuband_cli.output.plots.charts import save_chart

            save_chart(subject, picture, destination.plot.suffix.lower()[1:])
        if page:
            from kuband_cli.output.page import write_page

            write_page(subject, job, page)
    if format == "table" and kept:
        from kuband_cli.output.terminal.report import print_report

        print_report(subject.table, view, scenario)
