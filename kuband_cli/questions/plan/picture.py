"""A network on the map: each listed site by what it gets, or by why it gets nothing."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.core.geometry import great_circle_km
from kuband_cli.output.columns import column
from kuband_cli.output.labels import some_names
from kuband_cli.output.language import ENGLISH, Language
from kuband_cli.output.plots import canvas
from kuband_cli.output.plots.placing import Label, add_labels
from kuband_cli.output.report.listed import failed_sites
from kuband_cli.questions.plan.study import PlanResults
from kuband_cli.readers.sites import COORDINATES, Fault, Sites, join, text_array
from kuband_cli.scenario.coverage import KINDS
from kuband_cli.wording import Note

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from kuband_cli.output.plots.basemap import Extent

_MOST_NAMED = 30
_MOST_KINDS = 5
_MOST_STRAYS = 3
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


def _is_stray(sites: Sites) -> Array:
    strays = [where for note, where in sites.notes.items() if note.code == "stray-site"]
    return np.asarray(np.any([np.zeros(len(sites), bool), *strays], axis=0))


def _frame(results: PlanResults) -> Extent:
    """Around the sites that are served. Neither a hub nor a mistyped position stretches it."""
    from kuband_cli.output.plots import basemap

    y, x, lease_hz = (results.sites.full(name).ravel() for name in (*COORDINATES, "lease_hz"))
    is_placed = np.isfinite(x)
    is_near = is_placed & ~_is_stray(results.assignment.star.sites)
    for framed in (is_near & np.isfinite(lease_hz), is_near, is_placed):
        if framed.any():
            return basemap.around(y[framed], x[framed])
    return basemap.around(y, np.zeros(len(y)))


def _is_within(extent: Extent, latitude_deg: Array, longitude_deg: Array) -> Array:
    from kuband_cli.output.plots import basemap

    west, east, south, north = extent
    x = basemap.within(extent, longitude_deg)
    return (x >= west) & (x <= east) & (latitude_deg >= south) & (latitude_deg <= north)


def _strays(results: PlanResults) -> list[str]:
    """The sites that have a position off the map, the farthest first."""
    sites = results.assignment.star.sites
    failures = failed_sites(sites)
    names = text_array([*sites.names, *(failure.name for failure in failures)])
    y, x = (np.r_[sites.own(key), [getattr(f, key) for f in failures]] for key in COORDINATES)
    has_position = np.r_[
        np.ones(len(sites), bool), [f.fault is not Fault.NO_POSITION for f in failures]
    ]
    extent = _frame(results)
    off = np.flatnonzero(has_position.astype(bool) & np.isfinite(x + y) & ~_is_within(extent, y, x))
    middle = np.mean(extent[2:]), np.mean(extent[:2])
    return names[off[np.argsort(-np.asarray(great_circle_km(y[off], x[off], *middle)))]].tolist()


def strays_named(results: PlanResults) -> list[Note]:
    strays = _strays(results)
    note = Note(
        "off-the-map",
        "Off the map ({count:,}), the farthest first: {names}",
        count=len(strays),
        names=some_names(strays),
    )
    return [note] * bool(strays)


def network_map(results: PlanResults, heading: str, language: Language = ENGLISH) -> Figure:
    """With a heading it stands alone, and so names the strays itself."""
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
    extent = _frame(results)
    placed = _is_within(extent, y, x)
    figure, ax = basemap.new_map(heading, extent)
    labels = []
    for key in [key for key in KINDS if key in assignment.star.settings.footprints][:1]:
        legend = f"{language.word(column(key).label)} ({column(key).unit})"
        labels = basemap.draw_footprint(
            ax, assignment.star.settings.footprints[key], extent, legend, pale=True
        )

    x = basemap.within(extent, x)
    handles = dict[str, Any]()
    size = np.clip(45 / len(x) ** 0.36, 2, 8) * (0.7 if canvas.for_a_phone.get() else 1)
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
            at = x[own & placed], y[own & placed]
            ax.plot(*at, ls="", ms=size, rasterized=len(x) > 2000, zorder=4, **style)
            count = language.numbers(f"{own.sum():,}")
            (handles[f"{name} ({count})"],) = ax.plot([], [], ls="", ms=7, **style)
    if unplaced := len(failures) - len(outside) + int((~placed).sum()):
        (handles[say("not on the map ({count:,})", count=unplaced)],) = ax.plot([], [], ls="")
    for name in _strays(results)[: _MOST_STRAYS if heading else 0]:
        (handles[say("off the map: {name}", name=name)],) = ax.plot([], [], ls="")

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
