"""A network on the map: each site by its dish, its amplifier and its status."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.output.plots import canvas
from kuband_cli.output.table import Table
from kuband_cli.scenario.coverage import KINDS
from kuband_cli.scenario.star import Star

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_NAMED = 20
_MOST_KINDS = 6
_COLOURS = ("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#6B4C1E", "#999999")


def _kinds(values: Array, unit: str) -> Iterator[tuple[str, Array]]:
    """The commonest sizes, each with its sites; then all the others."""
    sizes, counts = np.unique(values[np.isfinite(values)], return_counts=True)
    common = np.sort(sizes[np.argsort(-counts, kind="stable")[:_MOST_KINDS]])
    yield from ((f"{size:g} {unit}", values == size) for size in common)
    if len(sizes) > len(common):
        yield f"other {unit.split()[-1]}", np.isfinite(values) & ~np.isin(values, common)


def network_map(star: Star, table: Table, heading: str) -> Figure:
    from matplotlib.lines import Line2D

    from kuband_cli.output.plots import basemap

    names = ("site", "latitude_deg", "longitude_deg", "dish_m", "amplifier_w", "status")
    placed = np.isfinite(table.full("longitude_deg").ravel())
    site, y, x, dish_m, amplifier_w, status = (table.full(name).ravel()[placed] for name in names)
    hub = star.hub.sites.take(slice(1))
    hub_y, hub_x = hub.values["latitude_deg"], hub.own("longitude_deg")
    extent = basemap.around(np.r_[y, hub_y], np.r_[x, hub_x])
    figure, ax = basemap.new_map(heading, extent)
    for key in [key for key in KINDS if key in star.settings.footprints][:1]:
        basemap.draw_footprint(
            ax, star.settings.footprints[key], extent, canvas.axis_label(key), pale=True
        )
    x, hub_x = basemap.within(extent, x), basemap.within(extent, hub_x)
    size, handles = np.clip(60 / max(len(x), 1) ** 0.42, 2, 8), dict[str, Any]()
    dots: dict[str, Any] = {
        "linestyle": "",
        "markersize": size,
        "rasterized": len(x) > 2000,
        "zorder": 4,
    }
    closes = status != "does-not-close"
    amplifiers = list(zip(_kinds(amplifier_w[closes], "W amplifier"), canvas.MARKERS, strict=False))
    for (name, has_dish), colour in zip(_kinds(dish_m[closes], "m dish"), _COLOURS, strict=False):
        handles[name] = canvas.swatch(colour)
        for (_, has_amplifier), marker in amplifiers:
            own = np.flatnonzero(closes)[has_dish & has_amplifier]
            ax.plot(x[own], y[own], marker=marker, color=colour, mec="white", mew=size / 16, **dots)
    for (name, _), marker in amplifiers:
        handles[name] = Line2D([], [], marker=marker, color="#444444", linestyle="")
    faults = {
        "misses the target": (status == "target-missed", "o", 1.7),
        "does not close": (~closes, "x", 1.1),
    }
    for name, (own, marker, scale) in faults.items():
        if own.any():
            ring: dict[str, Any] = dots | {
                "marker": marker,
                "mfc": "none",
                "mec": "#C00000",
                "markersize": size * scale,
            }
            ax.plot(x[own], y[own], mew=max(size / 7, 0.4), **ring)
            handles[name] = Line2D([], [], marker=marker, mfc="none", mec="#C00000", ls="")
    (handles["hub"],) = ax.plot(hub_x, hub_y, "k*", markersize=14, mec="white", zorder=5)
    basemap.name_sites(ax, hub.names, hub_x, hub_y)
    if len(x) <= _MOST_NAMED:
        basemap.name_sites(ax, site, x, y)
    basemap.dress(ax, "", extent)
    canvas.add_legend(figure, handles)
    return figure
