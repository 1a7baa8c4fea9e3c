"""Choose a result's chart, and save it. No display is needed."""

import warnings
from collections.abc import Callable
from typing import BinaryIO

import matplotlib
from matplotlib.figure import Figure

from kuband_cli.errors import notify
from kuband_cli.output.plots import bars, ber_curves, canvas, lines, region, service, waterfall
from kuband_cli.output.plots.canvas import Subject

_CHARTS: dict[str, Callable[[Subject], Figure]] = {
    "bars": bars.site_bars,
    "percentages": lines.against_percentage,
    "sweep": lines.sweep_lines,
    "waterfall": waterfall.waterfall,
    "region": region.region_map,
    "margins": lines.margins,
    "dishes": service.dishes,
    "throughput": service.throughput,
    "ratios": service.ratios,
    "ber": ber_curves.ber_curves,
}


def save_chart(subject: Subject, file: BinaryIO, format: str) -> None:
    view = subject.view
    chart = _CHARTS[view.chart_of_one if subject.table.site_count == 1 else view.chart_of_many]
    with matplotlib.rc_context(canvas.STYLE), warnings.catch_warnings(record=True) as caught:
        warnings.filterwarnings("always", "Glyph .* missing")
        warnings.filterwarnings("ignore", category=DeprecationWarning)  # not a user's to mend
        figure = chart(subject)
        canvas.add_caption(figure, subject)
        figure.savefig(file, format=format)
    for message in dict.fromkeys(str(warning.message) for warning in caught):
        notify(f"in the plot: {message}")
