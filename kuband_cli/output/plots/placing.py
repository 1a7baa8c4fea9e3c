"""Labels on a map, placed so that none covers another."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from kuband_cli.output.plots import canvas

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_TAG = "to place"
# Where a label may go, in points from its place: above, below, right and left.
_SIDES = (
    ((0, 6), "center", "bottom"),
    ((0, -6), "center", "top"),
    ((7, 0), "left", "center"),
    ((-7, 0), "right", "center"),
)


class Label(NamedTuple):
    text: str
    x: float
    y: float
    is_contour: bool = False  # it sits on its line, and has nowhere else to go


def add_labels(ax: Axes, labels: Sequence[Label]) -> None:
    """Add labels, the most important first.

    `place_labels` settles them once the layout is known.
    """
    from matplotlib.patheffects import withStroke

    halo = [withStroke(linewidth=2, foreground="white")]
    for label in labels:
        style: dict[str, Any] = {"size": 7, "color": "#1F4E79"} if label.is_contour else {"size": 8}
        text = ax.annotate(
            canvas.literal(label.text, 30), (label.x, label.y), (0, 0), textcoords="offset points",
            ha="center", va="center", path_effects=halo, zorder=6, **style,
        )  # fmt: skip
        text.set_in_layout(False)
        text.set_label(f"{_TAG} {'still' if label.is_contour else 'free'}")


def place_labels(figure: Figure) -> None:
    """Move each label to a side of its place where it is clear, and hide one that has none."""
    from matplotlib.text import Annotation

    waiting = [
        x
        for ax in figure.axes
        for x in ax.texts
        if isinstance(x, Annotation) and str(x.get_label()).startswith(_TAG)
    ]
    if waiting:
        figure.draw_without_rendering()
    taken: list[Any] = []
    for text in waiting:
        assert text.axes is not None
        frame = text.axes.get_window_extent()
        for offset, across, up in (
            _SIDES if text.get_label() == f"{_TAG} free" else [((0, 0), "center", "center")]
        ):
            text.set(position=offset, ha=across, va=up)
            box = text.get_window_extent().padded(1)
            if (
                frame.contains(*box.min)
                and frame.contains(*box.max)
                and not box.count_overlaps(taken)
            ):
                taken.append(box)
                break
        else:
            text.set_visible(False)
