"""A figure across a region, with the coast and the bundled cities."""

from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap, LogNorm, Normalize
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.patheffects import withStroke

from kuband_cli.core.arrays import Array
from kuband_cli.output import labels
from kuband_cli.output.plots import canvas
from kuband_cli.output.plots.basemap import Extent, draw_coast, dress
from kuband_cli.output.view import Subject
from kuband_cli.readers.cities import BUNDLED, load_cities
from kuband_cli.readers.sites import Sites
from kuband_cli.scenario.grid import RegionGrid
from kuband_cli.scenario.scenario import Axis

_NAMED_FIRST = ("Jakarta", "Surabaya", "Medan", "Makassar")
_NO_FIGURE, _HIDDEN = "#8C8C8C", "#E8E8E8"


def region_map(subject: Subject, grid: RegionGrid) -> Figure:
    """A panel for each variant on which the figure depends, all on one colour scale."""
    table = subject.table
    view = subject.view
    name = view.pictures.plotted[0]
    extent = _extent(grid)
    cut = [axis for axis in Axis if axis != Axis.SITE and table[name].shape[axis] > 1]
    panels = table.split(*cut)
    figure, axes = _new_panels(view.heading(table), len(panels), extent)

    scale, open_end = _colour_scale(table[name], name)
    handles = dict[str, Any]()
    shades = colormaps["YlGnBu"](np.linspace(0, 0.82, 256))  # the coast shows on the darkest
    colours = ListedColormap(shades[::-1] if view.many_sites.worst.startswith("-") else shades)
    points = subject.scenario.sites.values["grid_point"].astype(int)
    cities = load_cities(sorted(BUNDLED.glob("*.yaml")))
    for ax, panel in zip(axes, panels, strict=False):
        values = np.full((len(grid.latitudes_deg), len(grid.longitudes_deg)), np.nan)
        absent = values.copy()
        own = np.broadcast_to(panel[name].ravel(), len(points))
        values.flat[points] = own
        absent.flat[points[~np.isfinite(own)]] = 1
        placing: dict[str, Any] = {"extent": extent, "origin": "lower", "interpolation": "nearest"}
        image = ax.imshow(np.ma.masked_invalid(values), colours, scale, **placing)
        if (absent == 1).any():
            ax.imshow(absent, ListedColormap([_NO_FIGURE]), **placing)
            handles[canvas.absence(name)] = Patch(color=_NO_FIGURE)
        draw_coast(ax, extent)
        _mark_cities(ax, cities, extent, figure.get_figwidth() * ax.get_position().width)
        dress(ax, labels.describe(panel, cut).capitalize(), extent)
        ax.set_facecolor(_HIDDEN)
    if len(points) < values.size:
        covered = subject.scenario.settings.footprints
        reason = "outside the footprint" if covered else "satellite below the horizon"
        handles[reason] = Patch(color=_HIDDEN)
    for spare in axes[len(panels) :]:
        spare.set_visible(False)
    bar = figure.colorbar(
        image,
        ax=axes,
        label=canvas.axis_label(name),
        shrink=0.8,
        pad=0.02,
        aspect=25,
        extend=open_end,
    )
    if isinstance(scale, LogNorm):
        canvas.fine_log_ticks(bar.ax.yaxis)
    canvas.add_legend(figure, handles)
    return figure


def _extent(grid: RegionGrid) -> Extent:
    half = grid.step_deg / 2
    x = grid.longitudes_deg
    y = grid.latitudes_deg
    return x[0] - half, x[-1] + half, y[0] - half, y[-1] + half


def _new_panels(title: str, count: int, extent: Extent) -> tuple[Figure, list[Axes]]:
    west, east, south, north = extent
    shape = np.clip((north - south) / (east - west), 0.15, 3)
    columns = 1 + (count > (1 if shape > 0.6 else 2))
    rows = -(-count // columns)
    width = min(9.5 if columns == 1 else 6.8, 5.5 / shape)
    size = (max(7, columns * (width + 0.6) + 1), min(40, rows * (width * shape + 0.6) + 0.5))
    return canvas.new_figure(title, rows, columns, size)


def _colour_scale(values: Array, name: str) -> tuple[Normalize, Any]:
    """The scale, and the end at which it is open.

    Beside a link that cannot close, or at the horizon, a few points rise without bound.
    """
    finite = values[np.isfinite(values)]
    low, usual, high = np.percentile(finite, (0, 98, 100)) if finite.size else (0, 1, 1)
    if name.endswith("availability_pct"):  # there it is the worst that are few and far off
        poor, good = np.percentile(finite, (2, 90)) if finite.size else (low, high)
        bottom = max(poor, 100 - 10 * (100 - good))
        return Normalize(bottom, high), "min" if low < bottom else "neither"
    top = usual if high - usual > usual - low > 0 else high
    kind = LogNorm if name.endswith("_w") and 0 < 8 * low < top else Normalize
    return kind(low, top), "max" if top < high else "neither"


def _mark_cities(ax: Axes, cities: Sites, extent: Extent, inches: float) -> None:
    """Every city gets a dot, and its name if there is room."""
    west, east, south, north = extent
    x = (cities.values["longitude_deg"] - west) % 360 + west
    y = cities.values["latitude_deg"]
    inside = (x <= east) & (y >= south) & (y <= north)
    ax.plot(x[inside], y[inside], "o", markersize=3.2, mfc="white", mec="black", mew=0.7)
    letter = max(east - west, north - south) / inches * 0.05  # its width, in degrees
    named = zip(cities.names[inside], x[inside], y[inside], strict=True)
    taken: list[tuple[float, float, float]] = []
    for name, at_x, at_y in sorted(named, key=lambda city: city[0] not in _NAMED_FIRST):
        half = letter * len(name) / 2
        middle = min(max(at_x, west + half), east - half)
        clear = (abs(middle - m) > half + h or abs(at_y - t) > 2.6 * letter for m, t, h in taken)
        if all(clear) and at_y + 3 * letter < north:
            taken.append((middle, at_y, half))
            halo = [withStroke(linewidth=1.8, foreground="white")]
            ax.text(
                middle,
                at_y + 0.8 * letter,
                name,
                size=6.5,
                ha="center",
                path_effects=halo,
                gid=name,
            )
