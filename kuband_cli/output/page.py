"""A report to hand to a client: one HTML file, with nothing to fetch."""

import base64
import datetime
import io
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, BinaryIO, NamedTuple

import jinja2

from kuband_cli import __version__
from kuband_cli.output import labels
from kuband_cli.output.assumptions import Assumption, assumptions
from kuband_cli.output.editions import EDITIONS
from kuband_cli.output.job import Job
from kuband_cli.output.plots.charts import save_chart
from kuband_cli.output.table import Table
from kuband_cli.output.terminal import contents
from kuband_cli.output.terminal.screen import Strip
from kuband_cli.output.view import Section, Subject, View
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.settings.catalogues import DATA
from kuband_cli.settings.ends import split_end
from kuband_cli.settings.text import printable

_MOST_LINES = 20_000
_MOST_COLUMNS_ON_A_PHONE = 4
_ORIGINS = {"site": "from the site", "given": "given", "default": "default"}


class PageTable(NamedTuple):
    strips: Sequence[Strip]
    bold: Collection[int]
    breaks: Collection[int]
    is_worksheet: bool

    @property
    def rows(self) -> Iterator[tuple[str, ...]]:
        return zip(*(strip.cells for strip in self.strips), strict=True)

    @property
    def labels(self) -> list[str]:
        return [" ".join(filter(None, strip.header)) for strip in self.strips]

    @property
    def is_wide(self) -> bool:
        return len(self.strips) > _MOST_COLUMNS_ON_A_PHONE and not self.is_worksheet


@dataclass
class Chapter:
    """Takes what the terminal would be given."""

    title: str
    blocks: list[tuple[str, Any]] = field(default_factory=list)

    def say(self, text: str = "", style: str = "", indent: str = "") -> None:
        if text:
            self.blocks.append((style, text))

    def grid(
        self,
        stubs: Sequence[Strip],
        strips: Sequence[Strip],
        bold: Collection[int] = (),
        breaks: Collection[int] = (),
        fixed_stubs: bool = False,
    ) -> None:
        self.blocks.append(("grid", PageTable([*stubs, *strips], bold, breaks, fixed_stubs)))


def _of_section(section: Section) -> Chapter:
    chapter = Chapter(section.title, [("", sentence) for sentence in section.sentences])
    if section.shown:
        contents.show_lines(chapter, section.table, section.shown, _MOST_LINES)
    return chapter


def _findings(table: Table, view: View) -> tuple[Sequence[str], list[Chapter]]:
    """The answer, and the chapters behind it."""
    if not view.overall.sections:
        chapter = Chapter("The figures")
        contents.show_figures(chapter, table, view, _MOST_LINES)
        return contents.answers(table, view) or [_worst(table, view)], [chapter]
    first, *others = view.overall.sections()
    chapters = list(map(_of_section, others))
    for title, names in view.overall.site_tables.items():
        chapters.append(Chapter(title))
        contents.show_lines(chapters[-1], table, names, _MOST_LINES)
    return first.sentences, chapters


def _worst(table: Table, view: View) -> str:
    name = labels.first(
        labels.worst_sites(table, view.many_sites.worst, 1, view.many_sites.tie_break), "site"
    )
    return f"Of these {table.site_count:,} sites, {name} is the hardest to serve."


def _assumed(scenario: Scenario) -> Chapter:
    chapter, found = Chapter("Assumptions"), assumptions(scenario)
    chapter.say("A default is a typical figure, not that of any real satellite or equipment.")

    def origin(item: Assumption) -> str:
        covered = split_end(item.setting.key)[1] in scenario.settings.footprints
        return _ORIGINS[item.origin] + " or the footprint" * (covered and item.origin == "site")

    lines, headings = list[Sequence[str]](), []
    for group in dict.fromkeys(item.group for item in found):
        headings.append(len(lines))
        lines.append((group, "", ""))
        lines += [(x.setting.label, x.value, origin(x)) for x in found if x.group == group]
    chapter.grid([], _text_strips(("Setting", "Value", "From"), lines), headings)
    return chapter


def _text_strips(titles: Sequence[str], lines: Iterable[Sequence[str]]) -> list[Strip]:
    columns = zip(*lines, strict=True)
    return [Strip([title], cells, True) for title, cells in zip(titles, columns, strict=True)]


def write_page(subject: Subject, job: Job, file: BinaryIO) -> None:
    table, view, scenario, _ = subject
    table, left_out = contents.within_reason(table, view, _MOST_LINES // 10)
    answer, chapters = _findings(table, view)
    remarks = [*filter(None, [left_out, view.caution]), *contents.notes(table, view)]
    methods, picture = Chapter("Methods"), io.BytesIO()
    methods.grid([], _text_strips(("Method, where it is used", "Edition"), EDITIONS))
    chapters += [
        Chapter("Sites that could not be computed", [("", text) for text in job.failures]),
        Chapter("Notes", [("", text) for text in remarks]),
        _assumed(scenario),
        methods,
    ]
    save_chart(subject._replace(table=table), picture, "png", alone=False)
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(DATA),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    usual = replace(view, titles=view.titles._replace(own_heading="")).heading(table)
    text = environment.get_template("report.html").render(
        title=view.titles.own_heading or usual,
        subtitle=usual if view.titles.own_heading else "",
        made=f"{datetime.date.today():%Y-%m-%d}, kuband {__version__}",
        answer=answer,
        picture=base64.b64encode(picture.getvalue()).decode(),
        chapters=[chapter for chapter in chapters if chapter.blocks],
        command=job.command,
    )
    file.write(printable(text).encode())
