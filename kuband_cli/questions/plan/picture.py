"""A network on the map: each listed site by what it gets, or by why it gets nothing."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.output.columns import column
from kuband_cli.output.language import ENGLISH, Language
from kuband_cli.output.plots import canvas
from kuband_cli.output.plots.placing import Label, add_labels
from kuband_cli.questions.plan.study import PlanResults
from kuband_cli.readers.sites import Fault, Sites, join, text_array
from kuband_cli.scenario.coverage import KINDS

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_NAMED = 30
_MOST_KINDS = 5
_COLOURS = ("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#6B4C1E")
_RED = "#C00000"


def _dishes(dish_m: Array, language: Language) -> Iterator[tuple[str, Array]]:
    """The commonest sizes, each with its sites; then all the others."""
    sizes, counts = np.unique(dish_m[np.isfinite(dish_m)], return_counts=True)
    common = np.sort(sizes[np.argsort(-counts, kind="stable")[:_MOST_KINDS]])
    for size in common:
        yield language.say("served, {size:g} m dish", size=size), dish_m == size
    yield language.say("served, another dish"), np.isfinite(dish_m) & ~np.isin(dish_m, common)


def _mark_hubs(
    ax: Axes, hubs: Sites, extent: tuple[float, ...], language: Language, handles: dict[str, Any]
) -> list[Label]:
    """A hub that is off the map is named in the legend."""
    from kuband_cli.output.plots import basemap

    west, east, south, north = extent
    x = basemap.within((west, east, south, north), hubs.own("longitude_deg"))
    y = hubs.values["latitude_deg"]
    inside = (x > west) & (x < east) & (y > south) & (y < north)
    (star,) = ax.plot(x[inside], y[inside], "k*", markersize=14, mec="white", zorder=5)
    if inside.any():
        handles[language.say("hub")] = star
    if not inside.all():
        handles[language.say("hub off the map: {names}", names=", ".join(hubs.names[~inside]))] = (
            star
        )
    return [Label(*place) for place in zip(hubs.names[inside], x[inside], y[inside], strict=True)]


def network_map(results: PlanResults, heading: str, language: Language = ENGLISH) -> Figure:
    """The map fits the sites, not their hub."""
    from kuband_cli.output.plots import basemap

    assignment = results.assignment
    say = language.say
    names = ("site", "latitude_deg", "longitude_deg", "dish_m", "status")
    site, y, x, dish_m, status = (results.sites.full(name).ravel() for name in names)
    failures = list(dict.fromkeys(assignment.star.sites.failures))
    outside = [failure for failure in failures if failure.fault is Fault.OUTSIDE_BEAM]
    site = np.r_[site, text_array([failure.name for failure in outside])]
    y = np.r_[y, [f.latitude_deg for f in outside]]
    x = np.r_[x, [f.longitude_deg for f in outside]]
    status = np.r_[status, text_array(["outside"] * len(outside))]
    dish_m = np.where(status == "ok", np.r_[dish_m, np.zeros(len(outside))], np.nan)
    placed = np.isfinite(x)
    extent = (
        basemap.around(y[placed], x[placed])
        if placed.any()
        else basemap.around(y, np.zeros(len(y)))
    )
    figure, ax = basemap.new_map(heading, extent)
    labels = []
    for key in [key for key in KINDS if key in assignment.star.settings.footprints][:1]:
        legend = f"{language.word(column(key).label)} ({column(key).unit})"
        labels = basemap.draw_footprint(
            ax, assignment.star.settings.footprints[key], extent, legend, pale=True
        )

    x = basemap.within(extent, x)
    handles = dict[str, Any]()
    size = np.clip(45 / len(x) ** 0.36, 2, 8)
    marks: list[tuple[str, Array, dict[str, Any]]] = [
        (name, own, {"marker": "o", "color": colour, "mec": "white", "mew": size / 16})
        for (name, own), colour in zip(_dishes(dish_m, language), _COLOURS, strict=False)
    ]
    marks += [
        (
            say("short of the target"),
            status == "target-missed",
            {"marker": "^", "color": _RED, "mec": "white", "mew": size / 16},
        ),
        (say("no room in the lease"), status == "no-capacity", {"marker": "+", "color": "#555555"}),
        (say("no link"), status == "does-not-close", {"marker": "x", "color": _RED}),
        (
            say("outside the beam"),
            status == "outside",
            {"marker": "s", "mfc": "none", "mec": "#333333"},
        ),
    ]
    for name, own, style in marks:
        if own.any():
            ax.plot(x[own], y[own], ls="", ms=size, rasterized=len(x) > 2000, zorder=4, **style)
            count = language.numbers(f"{own.sum():,}")
            (handles[f"{name} ({count})"],) = ax.plot([], [], ls="", ms=7, **style)
    if unplaced := len(failures) - len(outside) + int((~placed).sum()):
        (handles[say("not on the map ({count:,})", count=unplaced)],) = ax.plot([], [], ls="")

    hubs = join([assignment.hubs, *filter(None, [assignment.backups])])
    named = [Label(*place) for place in zip(site[placed], x[placed], y[placed], strict=True)]
    basemap.dress(ax, "", extent, language)
    add_labels(
        ax,
        [
            *_mark_hubs(ax, hubs, extent, language, handles),
            *named * (len(named) <= _MOST_NAMED),
            *labels,
        ],
    )

    canvas.add_legend(figure, handles)
    return figure
