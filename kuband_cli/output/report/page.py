"""A report as one HTML file, with nothing to fetch."""

import base64
import datetime
import io
import re
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, BinaryIO, NamedTuple

import jinja2
import numpy as np
from matplotlib.figure import Figure

from kuband_cli import __version__
from kuband_cli.errors import listening
from kuband_cli.output.columns import column
from kuband_cli.output.job import Job
from kuband_cli.output.language import Language
from kuband_cli.output.plots.canvas import for_a_phone, write_numbers_in
from kuband_cli.output.plots.charts import save_figure
from kuband_cli.output.report import background
from kuband_cli.output.report.model import Listing, Part, Report
from kuband_cli.output.terminal import contents, layouts
from kuband_cli.output.terminal.screen import Strip
from kuband_cli.output.view import Subject
from kuband_cli.readers.sites import Fault
from kuband_cli.settings.catalogues import DATA
from kuband_cli.settings.text import printable

_MOST_LINES = 20_000
_MOST_COLUMNS_ON_A_PHONE = 4
_MOST_LINES_OVER_A_PICTURE = 16  # of page one; with more, its picture goes on the next page
_LONG_WORD_LETTERS = 24
_NEVER_WRAPPED = re.compile(r"(\d*A?[BQ]?PSK|\d+QAM|RCS2) \S+")  # a mode's name


def _class_of(strip: Strip) -> str:
    if not strip.is_text:
        return ""
    is_modes = any(map(_NEVER_WRAPPED.fullmatch, strip.cells[:200]))
    if is_modes and max(map(len, strip.cells)) < _LONG_WORD_LETTERS:
        return "text mode"
    has_long_word = any(len(x) >= _LONG_WORD_LETTERS for cell in strip.cells for x in cell.split())
    return "text long" if has_long_word else "text"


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
    def classes(self) -> list[str]:
        """For each column: numbers, text, text that stays on one line, or text that may be cut."""
        return [_class_of(strip) for strip in self.strips]

    @property
    def is_wide(self) -> bool:
        return len(self.strips) > _MOST_COLUMNS_ON_A_PHONE and not self.is_worksheet


@dataclass
class Chapter:
    """Takes what the terminal would be given."""

    title: str
    language: Language
    blocks: list[tuple[str, Any]] = field(default_factory=list)
    is_narrow: bool = False

    @property
    def is_long_and_wide(self) -> bool:
        """Whether it is printed on pages that lie on their side."""
        tables = [block for style, block in self.blocks if style == "grid"]
        return any(
            len(x.strips) > 8 and len(x.strips[0].cells) > 20 and not x.is_worksheet for x in tables
        )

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

    def texts(
        self, titles: Sequence[str], lines: Sequence[Sequence[str]], bold: Collection[int] = ()
    ) -> None:
        """A table of words."""
        columns = zip(titles, zip(*lines, strict=True), strict=True)
        self.grid([], [Strip([title], cells, True) for title, cells in columns], bold)


class PagePicture(NamedTuple):
    """Two PNG files, in base 64."""

    wide: str
    narrow: str


def _picture(draw: Callable[[], Figure], language: Language) -> PagePicture:
    def localised() -> Figure:
        figure = draw()
        write_numbers_in(figure, language)
        return figure

    def encoded() -> str:
        picture = io.BytesIO()
        save_figure(localised, picture, "png")
        return base64.b64encode(picture.getvalue()).decode()

    wide = encoded()
    token = for_a_phone.set(True)
    try:
        with listening(lambda message: None):  # the wide one has said it all
            return PagePicture(wide, encoded())
    finally:
        for_a_phone.reset(token)


def _strips(listing: Listing, language: Language) -> Iterator[Strip]:
    table = listing.table
    for name in listing.names:
        values = table.in_row_order(table[name])[:_MOST_LINES]
        spec = column(name).fitted(table[name])
        is_text = values.dtype == object
        if is_text or not np.isnan(values).all():
            cells = [
                x or "" if is_text else layouts.localised(x, spec, language)
                for x in values.tolist()
            ]
            title = listing.titles.get(name) or language.word(spec.label)
            if any(cells):
                yield Strip([title, layouts.unit_in(language, table, spec)], cells, is_text)


def _of_part(part: Part, language: Language) -> Chapter:
    chapter = Chapter(part.title, language, [("", text) for text in part.paragraphs])
    if part.picture:
        chapter.blocks.append(("picture", _picture(part.picture, language)))
    if part.listing and part.listing.table.row_count:
        chapter.grid([], list(_strips(part.listing, language)))
        if (more := part.listing.table.row_count - _MOST_LINES) > 0:
            chapter.say(
                language.say("And {count:,} more, which the workbook has.", count=more), "dim"
            )
    return chapter


def _figures(subject: Subject, language: Language) -> Chapter:
    chapter = Chapter(language.say("The figures"), language)
    table, left_out = contents.within_reason(subject.table, subject.view, _MOST_LINES // 10)
    contents.show_figures(chapter, table, subject.view, _MOST_LINES)
    if left_out:
        chapter.say(
            language.say("Only some of the polarisations and percentages are shown."), "dim"
        )
    return chapter


def _appendices(report: Report, job: Job, language: Language) -> Iterator[Chapter]:
    say = language.say
    for name, scenario in report.scenarios.items():
        title = (
            say("Appendix: assumptions of {option}", option=name)
            if name
            else say("Appendix: assumptions")
        )
        chapter = Chapter(title, language)
        chapter.say(
            say(
                "An assumed value is a typical figure, not that of any real satellite or equipment."
            )
        )
        lines = list(background.assumption_rows(scenario, language))
        headings = [number for number, (_, value, _) in enumerate(lines) if not value]
        chapter.texts((say("Setting"), say("Value"), say("Source")), lines, headings)
        yield chapter
    methods = Chapter(say("Appendix: methods"), language)
    used = (
        line for x in report.scenarios.values() for line in background.methods_used(x, language)
    )
    methods.texts((say("Method"), say("Edition")), list(dict.fromkeys(used)))
    yield methods
    if job.scenario.settings["for_client"]:
        return
    others = [failure for failure in job.failures if failure.fault is Fault.OTHER]
    made = [("code", text) for text in (job.command, "\n".join(others[:_MOST_LINES])) if text]
    yield Chapter(say("Appendix: how this was made"), language, made)


def _has_room_for_the_picture(report: Report, beside: Sequence[str]) -> bool:
    lines = len(report.terms) + 2 * (len(report.lead) + len(beside))
    return not report.terms or lines <= _MOST_LINES_OVER_A_PICTURE


def _rendered(template: str, language: Language, **values: Any) -> bytes:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(DATA),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    text = environment.get_template(template).render(
        language=language.code,
        made=f"{language.date(datetime.date.today())}, kuband {__version__}",
        signature_line=language.say("Name, date and signature"),
        **values,
    )
    return printable(text).encode()


def _forms(report: Report, own_title: str, language: Language) -> bytes:
    say = language.say
    return _rendered(
        "forms.html",
        language,
        title=own_title or report.title,
        forms=report.forms,
        lead=report.lead,
        titles=(say("Item"), say("Planned"), say("As built")),
        signatures=(say("Installed by"), say("Accepted by")),
        nothing=say("No site is served."),
    )


def write_page(
    subject: Subject, report: Report, job: Job, language: Language, file: BinaryIO
) -> None:
    """Page one stands alone. The parts follow, and the appendices end it."""
    say = language.say
    own_title = subject.view.titles.own_heading
    if report.forms is not None:
        file.write(_forms(report, own_title, language))
        return
    assert report.picture
    notes = background.note_sentences(subject.table, language, subject.for_client)
    parts = [part for part in report.parts if part.on_the_page]
    chapters = [
        *([_figures(subject, language)] if report.has_figures else []),
        *(_of_part(part, language) for part in parts if not part.is_appendix),
        Chapter(say("Notes"), language, [("", text) for text in notes]),
        *(_of_part(part, language) for part in parts if part.is_appendix),
        *_appendices(report, job, language),
    ]
    assumed = {
        name: background.assumed_of_the_satellite(x, language)
        for name, x in report.scenarios.items()
    }
    if len(set(assumed.values())) == 1:
        assumed = {"": assumed.popitem()[1]}
    counts = [(words, language.numbers(f"{count:,}")) for words, count in report.accounts if count]
    beside = report.beside_the_picture()
    page = _rendered(
        "report.html",
        language,
        title=own_title or report.title,
        subtitle=report.title if own_title else "",
        facts=report.facts,
        terms=report.terms,
        has_room=_has_room_for_the_picture(report, beside),
        beside_the_picture=beside,
        lead=report.lead,
        accounts=counts,
        listed=(
            say("Sites listed"),
            language.numbers(f"{sum(count for _, count in report.accounts):,}"),
        ),
        assumed=[f"{name}: {text}" if name else text for name, text in assumed.items()],
        picture=_picture(report.picture, language),
        picture_text=say("A picture of the result, whose figures are in the tables"),
        signatures=(say("Prepared by"), say("Accepted by")),
        chapters=[chapter for chapter in chapters if chapter.blocks],
    )
    file.write(page)
