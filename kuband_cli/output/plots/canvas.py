"""What all charts share: the figure, the colours, and labels with units."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Sequence
from contextvars import ContextVar
from typing import TYPE_CHECKING, Any

from kuband_cli.output.assumptions import assumptions
from kuband_cli.output.columns import column
from kuband_cli.output.language import ENGLISH, Language
from kuband_cli.output.view import Subject
from kuband_cli.settings.kinds import Money
from kuband_cli.wording import translatable

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# Okabe and Ito's palette, which stays distinct with every common colour blindness.
COLOURS = (
    "#0072B2",
    "#E69F00",
    "#009E73",
    "#CC79A7",
    "#56B4E9",
    "#D55E00",
    "#6B4C1E",
    "#7B52AB",
    "#A6B727",
    "#8C1C13",
    "#000000",
)
GREY = "#999999"
ALARM = "#D55E00"
LINE_STYLES = ("-", "--", "-.", ":")
MARKERS = ("o", "s", "^", "D", "v", "P", "X")
MOST_SITES = 60  # in one chart: the worst
CANNOT_CLOSE = translatable("cannot close (interference-limited)")
NO_XPD = "no XPD figure"
# The codes of the notes that a picture must not be seen without.
_CAVEATS = {
    "gas-low-elevation", "scintillation-low-frequency", "scintillation-low-elevation",
    "scintillation-rare", "durations-frequency", "durations-elevation", "xpd-high-elevation",
    "xpd-low-frequency", "fit-extrapolated", "rain-extrapolated", "bandwidth-exceeded",
    "power-exceeded", "overdriven", "amplifier-exceeded",
}  # fmt: skip

STYLE: dict[Any, Any] = {
    "font.size": 9.5,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.titlesize": 10.5,
    "grid.color": "#DDDDDD",
    "legend.frameon": False,
    "savefig.dpi": 150,
    "pdf.fonttype": 42,
}
# A report has each picture twice, since one that suits A4 cannot be read at a third of its size.
for_a_phone = ContextVar("for_a_phone", default=False)
PHONE_INCHES = 4.0
_LEGEND_LINE_INCHES = 0.2

_CAPTION_KEYS = ("uplink_ghz", "downlink_ghz", "satellite", "dish_m", "bit_rate_bps", "modcod")


def literal(text: str, longest: int = 200) -> str:
    """A user's text, which is never mathematics."""
    text = text if len(text) <= longest else f"{text[: longest - 3]}..."
    return text.replace("$", r"\$")


def cycled(styles: Sequence[str], index: int) -> str:
    return styles[index % len(styles)]


def axis_label(name: str, language: Language = ENGLISH) -> str:
    """A column's label, with its unit in brackets."""
    spec = column(name)
    return language.word(spec.label) + f" ({spec.unit})" * bool(spec.unit)


def write_numbers_in(figure: Figure, language: Language) -> None:
    """Give the plain scales of a figure a language's decimal mark."""
    from matplotlib.ticker import ScalarFormatter

    for axis in (axis for ax in figure.axes for axis in (ax.xaxis, ax.yaxis)):
        if language != ENGLISH and isinstance(axis.get_major_formatter(), ScalarFormatter):
            axis.set_major_formatter(lambda value, _: language.numbers(f"{round(value, 9) + 0:g}"))


def plain_log_ticks(axis: Any) -> None:
    """Label a logarithmic axis with plain numbers."""
    axis.set_major_formatter(lambda value, position: f"{value:g}")


def fine_log_ticks(axis: Any) -> None:
    """At 1, 2 and 5, for a scale that spans few decades."""
    from matplotlib.ticker import LogLocator, NullFormatter

    axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axis.set_minor_formatter(NullFormatter())
    plain_log_ticks(axis)


def swatch(colour: str) -> Any:
    """A patch of colour, for a legend."""
    from matplotlib.patches import Patch

    return Patch(color=colour)


def line_style(number: int) -> dict[str, Any]:
    return {"color": cycled(COLOURS, number), "linestyle": cycled(LINE_STYLES, number)}


def new_figure(
    title: str, rows: int, columns: int, size: tuple[float, float], **sharing: Any
) -> tuple[Figure, list[Axes]]:
    """A titled figure, `size` in inches, and its panels row by row."""
    from matplotlib.figure import Figure

    if for_a_phone.get():  # the panels go under one another
        size = (PHONE_INCHES, size[1] * (0.9 * columns if columns > 1 else 1))
        rows *= columns
        columns = 1
    figure = Figure(figsize=(size[0], size[1] + 0.3), layout="constrained")
    wrapped = textwrap.fill(title, int(size[0] * 9.5))
    figure.suptitle(literal(wrapped), fontsize=12.5, fontweight="bold")
    return figure, list(figure.subplots(rows, columns, squeeze=False, **sharing).flat)


def add_legend(figure: Figure, handles: dict[str, Any]) -> None:
    """One legend for all panels, under them."""
    if not handles:
        return
    keys = sorted(handles, key=lambda name: name in (CANNOT_CLOSE, NO_XPD))
    names = [literal(name, 45) for name in keys]
    room = figure.get_figwidth() * 13
    widths = [len(name) + 8 for name in names]
    columns = len(names) if sum(widths) < room else max(1, int(room / max(widths)))
    if for_a_phone.get():
        lines = math.ceil(len(names) / columns)
        figure.set_figheight(figure.get_figheight() + _LEGEND_LINE_INCHES * (lines - 1))
    legend = figure.legend(
        [handles[key] for key in keys], ["?"] * len(names), loc="lower center", ncols=columns
    )
    # Set afterwards, since matplotlib drops a label that begins with an underscore.
    for text, name in zip(legend.get_texts(), names, strict=True):
        text.set_text(name)


def _caption(subject: Subject) -> str:
    """The main settings and the caveats, so that the picture can stand alone in a report."""
    shown = [
        str(item)
        for item in assumptions(subject.scenario)
        if (item.setting.key in _CAPTION_KEYS or item.origin == "given")
        and item.value != "per site"
        and item.setting.key not in ("exceedance_pct", "currency")
        and not isinstance(item.setting, Money)  # a picture may be passed on, and prices may not
    ]
    notes = [note.finding for note in subject.table.notes if note.code in _CAVEATS]
    caveats = f" Where it applies: {'; '.join(notes)}." if notes else ""
    return f"kuband: {', '.join(shown)}.{caveats}" if shown else "kuband"


def add_caption(figure: Figure, subject: Subject | None) -> None:
    """Put the main settings under the figure, and make room for them and the legend."""
    lines = textwrap.wrap(_caption(subject) if subject else "", int(figure.get_figwidth() * 15))
    # From the bottom edge: the caption, the legend, then the panels.
    height = figure.get_figheight()
    figure.text(0.5, 0.08 / height, literal("\n".join(lines), 2000), ha="center", size=8, c="#555")
    floor = (0.1 + 0.14 * len(lines)) / height
    for legend in figure.legends:
        legend.set_bbox_to_anchor((0.5, floor))
        floor += (legend.get_window_extent().height / figure.dpi + 0.1) / height
    figure.set_layout_engine("constrained", rect=(0.005, floor, 0.99, 0.995 - floor))


def absence(name: str) -> str:
    """Why a figure may not exist."""
    if name in ("azimuth_deg", "system_noise_k"):
        return "does not apply"
    return NO_XPD if name in ("xpd_db", "xpd_rain_db") else CANNOT_CLOSE
