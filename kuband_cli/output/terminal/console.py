"""rich's console, for lines that are laid out already."""

from collections.abc import Sequence

from rich.cells import chop_cells
from rich.console import Console
from rich.segment import Segment, Segments
from rich.style import Style

_IN_ASCII = str.maketrans(
    {"─": "-", "°": " deg", "–": "-", "√": "sqrt", "²": "2"}
    | dict(zip("αβγθστ", "abgest", strict=True))
)


class PlainConsole(Console):
    def on_broken_pipe(self) -> None:
        raise BrokenPipeError

    def folded(self, line: str) -> list[str]:
        return chop_cells(line, self.width) or [""]

    def print_lines(self, lines: Sequence[tuple[str, str]]) -> None:
        """Each text in its style. rich would take far longer to lay them out itself."""
        marks = _IN_ASCII if self.options.ascii_only else {}
        segments = []
        for text, style in lines:
            segments.append(Segment(text.translate(marks), Style.parse(style) if style else None))
            segments.append(Segment.line())
        self.print(Segments(segments), crop=False)
