"""Choose a result's chart, and save it. No display is needed."""

import warnings
from typing import BinaryIO

import matplotlib

from kuband_cli.errors import notify
from kuband_cli.output.plots import bars, canvas, lines
from kuband_cli.output.view import Subject


def save_chart(subject: Subject, file: BinaryIO, format: str, alone: bool = True) -> None:
    """A chart that stands `alone` has a title and a caption."""
    view = subject.view
    own = view.pictures.of_one if subject.table.site_count == 1 else view.pictures.of_many
    chart = lines.sweep_lines if view.over else own or bars.site_bars
    with matplotlib.rc_context(canvas.STYLE), warnings.catch_warnings(record=True) as caught:
        warnings.filterwarnings("always", "Glyph .* missing")
        warnings.filterwarnings("ignore", category=DeprecationWarning)  # not a user's to mend
        figure = chart(subject)
        if not alone:
            figure.suptitle("")
        canvas.add_caption(figure, subject if alone else None)
        figure.savefig(file, format=format)
    for message in dict.fromkeys(str(warning.message) for warning in caught):
        notify(f"in the plot: {message}")
