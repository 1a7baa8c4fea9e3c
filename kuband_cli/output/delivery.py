"""Hand a job's result to its destination."""

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, closing
from functools import cache, partial
from itertools import starmap
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

from kuband_cli.errors import InputError, notify
from kuband_cli.output import labels, rows
from kuband_cli.output.destination import Destination
from kuband_cli.output.files import whole_file
from kuband_cli.output.job import Block, Job, SiteJob, TableJob, with_own_columns
from kuband_cli.output.progress import ProgressBar
from kuband_cli.output.table import Table, concatenate
from kuband_cli.output.view import Subject
from kuband_cli.readers.sites import COORDINATES, Sites

if TYPE_CHECKING:
    from kuband_cli.output.report.model import Report
    from kuband_cli.output.terminal.screen import Screen

_MOST_READABLE_ROWS = 20_000  # beyond that a workbook is for programs, unless it is a plan's
_POINTS = ("kml", "geojson")


def _report_of(subject: Subject) -> "Report":
    from kuband_cli.output.report.client import without_costs

    assert subject.view.report
    report = subject.view.report(subject)
    return without_costs(report) if subject.for_client else report


def _write_workbook(
    blocks: Iterable[Table], file: BinaryIO, job: Job | None, subject: Callable[[], Subject] | None
) -> None:
    from kuband_cli.output.report.sheets import ReadableSheet, readable_sheets
    from kuband_cli.output.workbook import write_workbook

    if job is None:
        write_workbook(blocks, file, None)
        return

    def readable(number_format: Callable[[str], str]) -> list[ReadableSheet]:
        if not (subject and job.view.report):
            return []
        return readable_sheets(
            _report_of(subject()), job.view.titles.own_heading, job.language, number_format
        )

    write_workbook(blocks, file, job.scenario, job.view.overall.sections, readable)


def write_rows(
    blocks: Iterable[Table],
    destination: Destination,
    inputs: Sequence[Path],
    job: Job | None = None,
    subject: Callable[[], Subject] | None = None,
) -> None:
    """Write a result's rows, block by block, in the destination's format.

    `subject` gives the whole result once the blocks are written, for a workbook's readable sheets.
    """
    format = destination.format
    if format in ("html", "ics") and job is None:
        raise InputError(f"-o {destination.path}: a list is written as .csv, .json or .xlsx")
    if destination.selection:
        blocks = destination.selection.apply(blocks)
    with destination.open(inputs) as file:
        if format == "xlsx":
            _write_workbook(blocks, file, job, subject)
        elif job and job.view.events and format == "ics":
            from kuband_cli.output.calendar import write_calendar

            write_calendar((event for table in blocks for event in job.view.events(table)), file)
        elif format in _POINTS:
            from kuband_cli.output import points

            write = points.write_kml if format == "kml" else points.write_geojson
            write(map(partial(_placed, destination), blocks), file)
        elif format == "json":
            rows.write_json(blocks, file)
        else:
            rows.write_csv(blocks, file, destination.header, destination.decimal_comma)


def _placed(destination: Destination, table: Table) -> Table:
    if not all(key in table for key in COORDINATES):
        raise InputError(
            f"-o {destination.path}: these rows have no coordinates; write .csv, .json or .xlsx"
        )
    return table


def _for_a_file(table: Table, sites: Sites) -> Table:
    """The table with a list's own columns, and with the sites' places among its working."""
    places = {key: sites.own(key) for key in COORDINATES} if "latitude_deg" in sites.values else {}
    return with_own_columns(table, sites).with_working(places)


def _between_bars(blocks: Iterator[Table], bar: ProgressBar) -> Iterator[Table]:
    """Rows that go to the terminal must not be written through the bar."""
    for block in blocks:
        bar.close()
        yield block


def _has_readable_sheets(job: Job, format: str) -> bool:
    if format != "xlsx" or not job.view.report:
        return False
    fits = job.row_count <= _MOST_READABLE_ROWS or bool(job.view.overall.sections)
    if not fits and job.scenario.settings.given("language"):
        notify(
            f"a workbook of over {_MOST_READABLE_ROWS:,} rows has no readable sheets, so --lang is "
            "not used"
        )
    return fits


def _check_for_client(job: Job, destination: Destination, has_readable_sheets: bool) -> None:
    """Any other file would hold the costs, while its writer believed that it did not."""
    settings = job.scenario.settings
    if not settings["for_client"] or has_readable_sheets or destination.format in ("html", "plot"):
        return
    if destination.format == "xlsx":
        raise InputError(
            f"--for-client: this result has no sheets for people; leave out --summary and "
            f"--explain, and keep to {_MOST_READABLE_ROWS:,} rows"
        )
    if "for_client" in settings.options:
        raise InputError("--for-client is for a report or a workbook: give -o FILE.html or .xlsx")
    if destination.format != "table":
        notify(f"for_client is for a report or a workbook: this {destination.format} has all costs")


def deliver(job: Job, blocks: Iterable[Block], destination: Destination) -> None:
    """Print or write a result. `blocks` are the job's, computed already or as they are needed."""
    if isinstance(job, TableJob) and destination.format in ("xlsx", "html"):
        main = next(iter(job.tables))
        if job.shown != main and job.view.overall.sections:
            notify(f"{destination.path} has every table, so --show changes only a plot")
            job = job.showing(main)
            blocks = job.blocks()
    scenario = job.scenario
    view = job.view
    format = destination.format
    destination.check_suits(view)
    if format == "xlsx":
        destination.check_room(job.row_count)
    if not (len(scenario) or (destination.plot and view.pictures.drawn_without_rows)):
        return
    for_people = format in ("table", "html", "plot")
    readable = _has_readable_sheets(job, format)
    _check_for_client(job, destination, readable)
    kept: list[Table] = []  # people are shown all sites at once

    def keeping() -> Iterator[Block]:
        for block, sites in blocks:
            if for_people or readable or destination.plot:
                whole = len(sites) == len(scenario) or isinstance(job, TableJob)
                kept.append(block if whole else block.only(view.columns))
            yield block, sites

    @cache
    def subject() -> Subject:
        return Subject(concatenate(kept or [Table({})]), view, scenario, retry=job.retry)

    def in_its_language() -> Subject:
        return subject()._replace(language=job.language)

    with ExitStack() as stack:
        # Opened first, so that a path that cannot be written is refused before any work.
        picture = (
            stack.enter_context(whole_file(destination.plot, job.inputs))
            if destination.plot
            else None
        )
        page = stack.enter_context(destination.open(job.inputs)) if format == "html" else None
        exported = starmap(_for_a_file, keeping())
        with closing(job.bar):
            if format == "table" and destination.selection and len(scenario):
                from kuband_cli.output.terminal.listings import print_selection

                usual = ["site", *labels.AXIS_NAMES[:2], "case", *view.many_sites.headline]
                print_selection(_between_bars(exported, job.bar), destination.selection, usual)
            elif for_people or not len(scenario):
                for _ in keeping():
                    continue
            elif destination.path is None and sys.stdout.isatty():
                write_rows(_between_bars(exported, job.bar), destination, job.inputs)
            else:
                write_rows(
                    exported, destination, job.inputs, job, in_its_language if readable else None
                )
        if len(scenario) and not for_people:
            for message in view.overall.messages():
                notify(message.replace("\xa0", " "))
        if picture and destination.plot:
            from kuband_cli.output.plots.charts import save_chart

            detail = None
            if isinstance(job, SiteJob) and job.detail and len(scenario) == 1:
                detail = job.detail(scenario)
            save_chart(
                subject()._replace(detail=detail), picture, destination.plot.suffix.lower()[1:]
            )
        if page and view.report:
            from kuband_cli.output.report.page import write_page

            write_page(in_its_language(), _report_of(in_its_language()), job, job.language, page)
    if format == "table" and kept and not destination.selection:
        screen_of(subject(), job.details).print()


def screen_of(subject: Subject, details: bool, width: int | None = None) -> "Screen":
    """The short answer, or the whole sheet, as the terminal shows it."""
    from kuband_cli.output.terminal.report import show_details
    from kuband_cli.output.terminal.screen import Screen
    from kuband_cli.output.terminal.short import show_short

    screen = Screen(width)
    (show_details if details else show_short)(screen, subject)
    return screen
