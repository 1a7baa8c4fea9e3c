"""Tables and paragraphs that fit the terminal, with no number cut or wrapped.

rich is imported only once there is a screen: files and the Python API do without it.
"""

import textwrap
from collections.abc import Collection, Sequence
from itertools import groupby
from typing import Literal, NamedTuple, Protocol

from kuband_cli.output.language import ENGLISH, Language

_GAP = 2
_NARROWEST_TEXT = 14
_RULE = "─"
# These read on a light background and on a dark one, which plain yellow does not.
YES = "bold green"
NO = "bold red"
WARNING = "dark_orange3"


class Strip(NamedTuple):
    """One column on the screen."""

    header: Sequence[str]
    cells: Sequence[str]
    is_text: bool = False  # text is set to the left, and may wrap
    span: str = ""  # a title that it shares with its neighbours

    @property
    def width(self) -> int:
        texts = (*self.header, *self.cells)
        return max(1, *map(len if "".join(texts).isascii() else _cells, texts))


def _cells(text: str) -> int:
    """The width on a terminal, where some characters take two cells."""
    from rich.cells import cell_len

    return cell_len(text)


def _least_width(strip: Strip, width: int) -> int:
    return min(width, _NARROWEST_TEXT) if strip.is_text else width


def _padded(text: str, width: int, is_text: bool) -> str:
    width += 0 if text.isascii() else len(text) - _cells(text)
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


def _spans(strips: Sequence[Strip], widths: list[int], gap: int) -> str:
    """The line of titles that stand over several columns. A narrow run is widened for its title."""
    parts = []
    for title, run in groupby(range(len(strips)), key=lambda i: strips[i].span):
        columns = list(run)
        width = sum(widths[i] for i in columns) + gap * (len(columns) - 1)
        widths[columns[0]] += max(len(title) - width, 0)
        parts.append(title.rjust(width))
    return (" " * gap).join(parts).rstrip()


class Screen:
    """Gathers lines with their styles, so that an answer can count them before it is printed."""

    language = ENGLISH
    is_narrow = True

    def __init__(self, width: int | None = None) -> None:
        from kuband_cli.output.terminal.console import PlainConsole

        self.console = PlainConsole(markup=False, highlight=False, emoji=False, width=width)
        self.width = self.console.width
        self.lines: list[tuple[str, str]] = []

    def __str__(self) -> str:
        return "\n".join(text for text, _ in self.lines)

    def print(self) -> None:
        self.console.print_lines(self.lines)

    def wrapped(self, text: str, indent: str = "") -> list[str]:
        """A paragraph's lines. A no-break space keeps words together, and becomes a plain one."""
        width = min(self.width, 100)
        filled = textwrap.fill(text, width, subsequent_indent=indent, break_on_hyphens=False)
        lines = filled.replace("\xa0", " ").split("\n")
        # Wide characters may need folding again.
        return [part for line in lines for part in self.console.folded(line)]

    def say(self, text: str = "", style: str = "", indent: str = "") -> None:
        self.lines += [(line, style) for line in self.wrapped(text, indent)]

    def facts(self, facts: Sequence[tuple[str, str]]) -> None:
        """Labels, each with a text that wraps beside it."""
        width = max(len(label) for label, _ in facts) + _GAP
        self.say()
        for label, text in facts:
            self.say(label.ljust(width).replace(" ", "\xa0") + text, indent=" " * width)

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
        widths = [*stub_widths, *(strip.width for strip in strips)]
        _spans([*stubs, *strips], widths, 1)
        if sum(widths) + len(widths) - 1 <= self.width:
            self._add_table([*stubs, *strips], widths, bold, breaks)
            return

        least = stub_widths if fixed_stubs else list(map(_least_width, stubs, stub_widths))
        pages = [list[tuple[Strip, int]]()]
        used = sum(least) + _GAP * len(stubs)
        for strip, width in zip(strips, widths[len(stubs) :], strict=True):
            is_full = used + _least_width(strip, width) > self.width
            if pages[-1] and (is_full or strip.span != pages[-1][-1][0].span):
                pages.append([])
                used = sum(least) + _GAP * len(stubs)
            pages[-1].append((strip, width))
            used += _least_width(strip, width) + _GAP
        for page in pages:
            shown, own = zip(*zip(stubs, stub_widths, strict=True), *page, strict=True)
            if sum(own) + _GAP * (len(own) - 1) <= self.width:
                self._add_table(shown, list(own), bold, breaks)
            else:
                self._add_wrapped(shown, list(own), bold, breaks)

    def _add_table(
        self,
        strips: Sequence[Strip],
        widths: list[int],
        bold: Collection[int],
        breaks: Collection[int],
    ) -> None:
        # A narrower gap is better than a second table.
        gap = _GAP if sum(widths) + _GAP * (len(widths) - 1) <= self.width else 1
        spans = _spans(strips, widths, gap)
        height = max(len(strip.header) for strip in strips)
        columns = [
            [
                _padded(text, width, strip.is_text)
                for text in (*[""] * (height - len(strip.header)), *strip.header, *strip.cells)
            ]
            for strip, width in zip(strips, widths, strict=True)
        ]
        lines = [(" " * gap).join(cells).rstrip() for cells in zip(*columns, strict=True)]
        self.lines.append(("", ""))
        if header := [line for line in (spans, *lines[:height]) if line]:
            self.lines += [(line, "bold") for line in header]
            self.lines.append((_RULE * (sum(widths) + gap * (len(widths) - 1)), ""))
        for number, line in enumerate(lines[height:]):
            self.lines.append((line, "bold" if number in bold else ""))
            if number in breaks and number < len(lines) - height - 1:
                self.lines.append(("", ""))

    def _add_wrapped(
        self,
        strips: Sequence[Strip],
        widths: list[int],
        bold: Collection[int],
        breaks: Collection[int],
    ) -> None:
        """Texts are narrowed, the widest first."""
        from rich import box
        from rich.table import Table
        from rich.text import Text

        gaps = _GAP * (len(strips) - 1)
        least = list(map(_least_width, strips, widths))
        while sum(widths) + gaps > self.width:
            spare, widest = max((width - least[i], i) for i, width in enumerate(widths))
            if not spare:
                break
            widths[widest] -= max(1, spare - self.width)

        # A gap is the box's divider and one cell of padding.
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, padding=(0, 1, 0, 0), pad_edge=False)
        for strip, width in zip(strips, widths, strict=True):
            justify: Literal["left", "right"] = "left" if strip.is_text else "right"
            header = Text("\n".join([*filter(None, [strip.span]), *strip.header]))
            table.add_column(header, justify=justify, max_width=width, overflow="fold")
        for line, cells in enumerate(zip(*(strip.cells for strip in strips), strict=True)):
            style = "bold" if line in bold else None
            table.add_row(*map(Text, cells), style=style, end_section=line in breaks)
        # On a terminal too narrow for even one column, overflow rather than cut a number.
        options = self.console.options.update_width(max(sum(widths) + gaps, self.width))
        self.lines.append(("", ""))
        for segments in self.console.render_lines(table, options, pad=False):
            is_bold = any(x.style and x.style.bold for x in segments)
            self.lines.append(("".join(x.text for x in segments).rstrip(), "bold" * is_bold))
