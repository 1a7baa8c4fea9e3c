"""Tables and paragraphs that fit the terminal, with no number cut or wrapped."""

import textwrap
from collections.abc import Collection, Iterable, Sequence
from typing import Literal, NamedTuple, Protocol

from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.segment import Segments
from rich.table import Table
from rich.text import Text

_GAP = 2
_NARROWEST_TEXT = 14


class Strip(NamedTuple):
    """One column on the screen."""

    header: Sequence[str]
    cells: Sequence[str]
    is_text: bool = False  # text is set to the left, and may wrap

    @property
    def width(self) -> int:
        return max(1, *map(cell_len, (*self.header, *self.cells)))

    @property
    def least_width(self) -> int:
        return min(self.width, _NARROWEST_TEXT) if self.is_text else self.width


class Surface(Protocol):
    """The terminal, or a page."""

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
    def __init__(self) -> None:
        self.console = _Console(markup=False, highlight=False, emoji=False)

    def say(self, text: str = "", style: str = "", indent: str = "") -> None:
        """A paragraph. A no-break space keeps words together, and is printed as a plain one."""
        width = min(self.console.width, 100)
        lines = textwrap.fill(text, width, subsequent_indent=indent, break_on_hyphens=False)
        self.console.print(Text(lines.replace("\xa0", " "), style), overflow="fold")

    def grid(
        self,
        stubs: Sequence[Strip],
        strips: Sequence[Strip],
        bold: Collection[int] = (),
        breaks: Collection[int] = (),
        fixed_stubs: bool = False,
    ) -> None:
        """Columns that do not fit go on in another table, which repeats the stubs."""
        stub_width = sum((s.width if fixed_stubs else s.least_width) + _GAP for s in stubs)
        pages: list[list[Strip]] = [[]]
        for strip in strips:
            used = stub_width + sum(s.least_width + _GAP for s in pages[-1])
            if pages[-1] and used + strip.least_width > self.console.width:
                pages.append([])
            pages[-1].append(strip)
        for page in pages:
            self.console.print()
            self._print_table([*stubs, *page], bold, breaks)

    def _print_table(
        self, strips: Sequence[Strip], bold: Collection[int], breaks: Collection[int]
    ) -> None:
        widths = [strip.width for strip in strips]
        gaps = _GAP * (len(strips) - 1)
        while sum(widths) + gaps > self.console.width:
            spare, widest = max((w - strips[i].least_width, i) for i, w in enumerate(widths))
            if not spare:
                break
            widths[widest] -= max(1, spare - self.console.width)

        # A gap is the box's divider and one cell of padding.
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, padding=(0, 1, 0, 0), pad_edge=False)
        for strip, width in zip(strips, widths, strict=True):
            justify: Literal["left", "right"] = "left" if strip.is_text else "right"
            header = Text("\n".join(strip.header))
            table.add_column(header, justify=justify, max_width=width, overflow="fold")
        rows: Iterable[Sequence[str]] = zip(*(strip.cells for strip in strips), strict=True)
        if not (bold or breaks) and widths == [strip.width for strip in strips]:
            # Nothing wraps, and rich lays out one tall row far sooner than many short ones.
            rows = [["\n".join(strip.cells) for strip in strips]]
        for line, cells in enumerate(rows):
            style = "bold" if line in bold else None
            table.add_row(*map(Text, cells), style=style, end_section=line in breaks)
        # On a terminal too narrow for even one column, overflow rather than cut a number.
        options = self.console.options.update_width(max(sum(widths) + gaps, self.console.width))
        self.console.print(Segments(self.console.render(table, options)), crop=False)
