"""A figure across a region, with the coast and the bundled cities."""

from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap, LogNorm, Normalize
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.patheffects import withStroke
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from kuband_cli.core.arrays import Array
from kuband_cli.output import labels
from kuband_cli.output.plots import canvas
from kuband_cli.output.view import Subject
from kuband_cli.readers import maps
from kuband_cli.readers.cities import BUNDLED, load_cities
from kuband_cli.readers.sites import Sites
from kuband_cli.scenario.grid import Grid
from kuband_cli.scenario.scenario import Axis
from kuband_cli.settings.coordinates import format_latitude, format_longitude

_TERRAIN_STEP_DEG = 1 / 12
_SHORE = 0.72  # over a half, since a cell with any land in it counts as land
_NAMED_FIRST = ("Jakarta", "Surabaya", "Medan", "Makassar")
_NO_FIGURE, _HIDDEN = "#8C8C8C", "#E8E8E8"

Extent = tuple[float, float, float, float]  # west, east, south, north


def region_map(subject: Subject, grid: Grid) -> Figure:
    """A panel for each variant on which the figure depends, all on one colour scale."""
    table, view = subject.table, subject.view
    name, extent = view.plotted[0], _extent(grid)
    cut = [axis for axis in Axis if axis != Axis.SITE and table[name].shape[axis] > 1]
    panels = table.split(*cut)
    figure, axes = _new_panels(view.heading(table), len(panels), extent)

    (scale, open_end), handles = _colour_scale(table[name], name), dict[str, Any]()
    shades = colormaps["YlGnBu"](np.linspace(0, 0.82, 256))  # the coast shows on the darkest
    colours = ListedColormap(shades[::-1] if view.worst.startswith("-") else shades)
    points = subject.scenario.sites.values["grid_point"].astype(int)
    cities, coast = load_cities(sorted(BUNDLED.glob("*.yaml"))), _land(extent)
    for ax, panel in zip(axes, panels, strict=False):
        values = np.full((len(grid.latitudes_deg), len(grid.longitudes_deg)), np.nan)
        absent = values.copy()
        own = np.broadcast_to(panel[name].ravel(), len(points))
        values.flat[points], absent.flat[points[~np.isfinite(own)]] = own, 1
        placing: dict[str, Any] = {"extent": extent, "origin": "lower", "interpolation": "nearest"}
        image = ax.imshow(np.ma.masked_invalid(values), colours, scale, **placing)
        if (absent == 1).any():
            ax.imshow(absent, ListedColormap([_NO_FIGURE]), **placing)
            handles[canvas.absence(name)] = Patch(color=_NO_FIGURE)
        if coast[2].min() < _SHORE < coast[2].max():
            ax.contour(*coast, levels=[_SHORE], colors="#222222", linewidths=0.5)
        _mark_cities(ax, cities, extent, figure.get_figwidth() * ax.get_position().width)
        _dress(ax, labels.describe(panel, cut).capitalize(), extent)
    if len(points) < values.size:
        handles["satellite below the horizon"] = Patch(color=_HIDDEN)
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
        bar.ax.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        bar.ax.yaxis.set_minor_formatter(NullFormatter())
        canvas.plain_log_ticks(bar.ax.yaxis)
    canvas.add_legend(figure, handles)
    return figure


def _extent(grid: Grid) -> Extent:
    half, x, y = grid.step_deg / 2, grid.longitudes_deg, grid.latitudes_deg
    return x[0] - half, x[-1] + half, y[0] - half, y[-1] + half


def _new_panels(title: str, count: int, extent: Extent) -> tuple[Figure, list[Axes]]:
    west, east, south, north = extent
    shape = np.clip((north - south) / (east - west), 0.15, 3)
    columns = 1 + (count > (1 if shape > 0.6 else 2))
    rows, width = -(-count // columns), min(9.5 if columns == 1 else 6.8, 5.5 / shape)
    size = (max(7, columns * (width + 0.6) + 1), min(40, rows * (width * shape + 0.6) + 0.5))
    return canvas.new_figure(title, rows, columns, size)


def _colour_scale(values: Array, name: str) -> tuple[Normalize, Any]:
    """The scale, and whether it is open at the top.

    Beside a link that cannot close, or at the horizon, a few points rise without bound.
    """
    finite = values[np.isfinite(values)]
    low, usual, high = np.percentile(finite, (0, 98, 100)) if finite.size else (0, 1, 1)
    top = usual if high - usual > usual - low > 0 else high
    kind = LogNorm if name.endswith("_w") and 0 < 8 * low < top else Normalize
    return kind(low, top), "max" if top < high else "neither"


def _land(extent: Extent) -> tuple[Array, Array, Array]:
    """The terrain's own nodes, thinned for a large region, with a blur that rounds the coast."""
    from scipy.ndimage import gaussian_filter

    west, east, south, north = extent
    step = _TERRAIN_STEP_DEG * np.ceil(max(east - west, north - south) / _TERRAIN_STEP_DEG / 1200)
    x, y = (
        (np.arange(np.floor(low / step) - 1, high / step + 1)) * step + _TERRAIN_STEP_DEG / 2
        for low, high in ((west, east), (south, north))
    )
    land = maps.is_land(*np.meshgrid(y.clip(-90, 90), x, indexing="ij"))
    return x, y, gaussian_filter(land, 0.55)


def _mark_cities(ax: Axes, cities: Sites, extent: Extent, inches: float) -> None:
    """Every city gets a dot, and its name if there is room."""
    west, east, south, north = extent
    x, y = (cities.values["longitude_deg"] - west) % 360 + west, cities.values["latitude_deg"]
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


def _dress(ax: Axes, title: str, extent: Extent) -> None:
    ax.set(title=title, xlim=extent[:2], ylim=extent[2:], facecolor=_HIDDEN)
    ax.locator_params(axis="x", nbins=1 + int(ax.figure.bbox.width * ax.get_position().width / 70))
    ax.spines[:].set_visible(True)
    for axis, words in ((ax.xaxis, format_longitude), (ax.yaxis, format_latitude)):
        axis.set_major_formatter(
            FuncFormatter(lambda x, _, words=words: f"{words(x)[:-1]}°{words(x)[-1]}")
        )
