"""Tables and paragraphs that fit the terminal, with no number cut or wrapped."""

import textwrap
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Literal, NamedTuple, Protocol

from rich.cells import cell_len
from rich.console import Console
from rich.segment import Segment, Segments
from rich.style import Style
from rich.text import Text

from kuband_cli.output.language import ENGLISH, Language

_GAP = 2
_NEW_LINE = Segment.line()
_NARROWEST_TEXT = 14


class Strip(NamedTuple):
    """One column on the screen."""

    header: Sequence[str]
    cells: Sequence[str]
    is_text: bool = False  # text is set to the left, and may wrap

    @property
    def width(self) -> int:
        texts = (*self.header, *self.cells)
        return max(1, *map(len if "".join(texts).isascii() else cell_len, texts))


def _least_width(strip: Strip, width: int) -> int:
    return min(width, _NARROWEST_TEXT) if strip.is_text else width


def _padded(text: str, width: int, is_text: bool) -> str:
    width += 0 if text.isascii() else len(text) - cell_len(text)
    return text.ljust(width) if is_text else text.rjust(width)


class Surface(Protocol):
    """The terminal, or a page."""

    language: Language
    is_narrow: bool  # so that columns take their short labels

    def say(self, text: str = "", style: str = "", indent: str = "") -> None: ...

    def grid(
        self,
        stubs: Sequence[Strip],
        strips: Sequence[Strip],
        bold: Collection[int] = (),
        breaks: Collection[int] = (),
        fixed_stubs: bool = False,
    ) -> None: ...


class _Console(Console):
    def on_broken_pipe(self) -> None:
        raise BrokenPipeError


class Screen:
    language = ENGLISH
    is_narrow = True

    def __init__(self) -> None:
        self.console = _Console(markup=False, highlight=False, emoji=False)
        self._width = self.console.width
        self._rule = "-" if self.console.options.ascii_only else "─"

    def _write(self, lines: Iterable[tuple[str, str]]) -> None:
        """Lines with their styles, laid out already: rich would take far longer over that."""
        segments = [
            segment
            for text, style in lines
            for segment in (Segment(text, Style.parse(style) if style else None), _NEW_LINE)
        ]
        self.console.print(Segments(segments), crop=False)

    def say(self, text: str = "", style: str = "", indent: str = "") -> None:
        """A paragraph. A no-break space keeps words together, and is printed as a plain one."""
        width = min(self._width, 100)
        lines = textwrap.fill(text, width, subsequent_indent=indent, break_on_hyphens=False)
        lines = lines.replace("\xa0", " ")
        if lines.isascii():
            self._write((line, style) for line in lines.split("\n"))
        else:  # wide characters may need folding
            self.console.print(Text(lines, style), overflow="fold")

    def grid(
        self,
        stubs: Sequence[Strip],
        strips: Sequence[Strip],
        bold: Collection[int] = (),
        breaks: Collection[int] = (),
        fixed_stubs: bool = False,
    ) -> None:
        """Columns that do not fit go on in another table, which repeats the stubs."""
        stub_widths = [stub.width for stub in stubs]
        least = stub_widths if fixed_stubs else list(map(_least_width, stubs, stub_widths))
        pages = [list[tuple[Strip, int]]()]
        used = sum(least) + _GAP * len(stubs)
        for strip in strips:
            width = strip.width
            if pages[-1] and used + _least_width(strip, width) > self._width:
                pages.append([])
                used = sum(least) + _GAP * len(stubs)
            pages[-1].append((strip, width))
            used += _least_width(strip, width) + _GAP
        for page in pages:
            shown, widths = zip(*zip(stubs, stub_widths, strict=True), *page, strict=True)
            if sum(widths) + _GAP * (len(widths) - 1) <= self._width:
                self._write(self._lines(shown, widths, bold, breaks))
            else:
                self._print_wrapped(shown, list(widths), bold, breaks)

    def _lines(
        self,
        strips: Sequence[Strip],
        widths: Sequence[int],
        bold: Collection[int],
        breaks: Collection[int],
    ) -> Iterator[tuple[str, str]]:
        height = max(len(strip.header) for strip in strips)
        columns = [
            [
                _padded(text, width, is_text)
                for text in (*[""] * (height - len(header)), *header, *cells)
            ]
            for (header, cells, is_text), width in zip(strips, widths, strict=True)
        ]
        lines = list(map((" " * _GAP).join, zip(*columns, strict=True)))
        yield "", ""
        if any(map(str.strip, lines[:height])):
            yield from ((line.rstrip(), "bold") for line in lines[:height])
            yield self._rule * (sum(widths) + _GAP * (len(widths) - 1)), ""
        for number, line in enumerate(lines[height:]):
            yield line.rstrip(), "bold" * (number in bold)
            if number in breaks and number < len(lines) - height - 1:
                yield "", ""

    def _print_wrapped(
        self,
        strips: Sequence[Strip],
        widths: list[int],
        bold: Collection[int],
        breaks: Collection[int],
    ) -> None:
        """Texts are narrowed, the widest first."""
        from rich import box
        from rich.table import Table

        gaps = _GAP * (len(strips) - 1)
        least = list(map(_least_width, strips, widths))
        while sum(widths) + gaps > self._width:
            spare, widest = max((width - least[i], i) for i, width in enumerate(widths))
            if not spare:
                break
            widths[widest] -= max(1, spare - self._width)
        self.console.print()
        # A gap is the box's divider and one cell of padding.
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, padding=(0, 1, 0, 0), pad_edge=False)
        for strip, width in zip(strips, widths, strict=True):
            justify: Literal["left", "right"] = "left" if strip.is_text else "right"
            header = Text("\n".join(strip.header))
            table.add_column(header, justify=justify, max_width=width, overflow="fold")
        for line, cells in enumerate(zip(*(strip.cells for strip in strips), strict=True)):
            style = "bold" if line in bold else None
            table.add_row(*map(Text, cells), style=style, end_section=line in breaks)
        # On a terminal too narrow for even one column, overflow rather than cut a number.
        options = self.console.options.update_width(max(sum(widths) + gaps, self.console.width))
        self.console.print(Segments(self.console.render(table, options)), crop=False)
