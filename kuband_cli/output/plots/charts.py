"""Choose a result's chart, and save it. No display is needed."""

import re
from collections.abc import Callable
from functools import partial
from typing import BinaryIO

import matplotlib
from matplotlib.figure import Figure
from matplotlib.text import Text

from kuband_cli.errors import notify
from kuband_cli.output.plots import bars, canvas, lines
from kuband_cli.output.plots.placing import place_labels
from kuband_cli.output.view import Subject


def chart_of(subject: Subject) -> Figure:
    """The result's own picture; else lines for a sweep, or bars for sites."""
    view = subject.view
    own = view.pictures.of_one if subject.table.site_count == 1 else view.pictures.of_many
    return (lines.sweep_lines if view.over else own or bars.site_bars)(subject)


def _number_the_unwritable(figure: Figure) -> None:
    """A name in a script that the font lacks would be empty boxes, so it becomes a number."""
    from matplotlib import font_manager

    font = font_manager.get_font(font_manager.findfont(font_manager.FontProperties()))
    known = font.get_charmap()
    numbers = dict[str, str]()

    def writable(text: str) -> str:
        missing = "".join({re.escape(c) for c in text if ord(c) not in known and c != "\n"})
        if not missing:
            return text
        run = f"[{missing}](?:[{missing} ]*[{missing}])?"
        return re.sub(run, lambda x: numbers.setdefault(x[0], f"[{len(numbers) + 1}]"), text)

    for ax in figure.axes:
        ticks = [tick.get_text() for tick in ax.get_yticklabels()]
        if ticks != list(map(writable, ticks)):
            ax.set_yticks(ax.get_yticks(), list(map(writable, ticks)))
    for text in figure.findobj(Text):
        text.set_text(writable(text.get_text()))
    if numbers:
        key = ", ".join(f"{number} is {name}" for name, number in list(numbers.items())[:60])
        notify(f"the plot's font lacks the letters of some names, so they are numbered: {key}")


def save_figure(
    draw: Callable[[], Figure], file: BinaryIO, format: str, subject: Subject | None = None
) -> None:
    """Draw and save a figure. With a `subject` it stands alone, and has a title and a caption."""
    with matplotlib.rc_context(canvas.STYLE):
        figure = draw()
        if subject is None:
            figure.suptitle("")
        canvas.add_caption(figure, subject)
        _number_the_unwritable(figure)
        place_labels(figure)
        figure.savefig(file, format=format)


def save_chart(subject: Subject, file: BinaryIO, format: str) -> None:
    """Save a result's picture, with its title and caption."""
    save_figure(partial(chart_of, subject), file, format, subject)
