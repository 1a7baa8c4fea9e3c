"""What maps share: their frame, the coast, and a footprint's contours."""

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter

from kuband_cli.core.arrays import Array, Values
from kuband_cli.core.geometry import mean_longitude_deg, relative_deg
from kuband_cli.errors import has_package, notify
from kuband_cli.output.language import ENGLISH, Language
from kuband_cli.output.plots import canvas
from kuband_cli.output.plots.placing import Label, add_labels
from kuband_cli.readers import maps
from kuband_cli.readers.footprints.beams import Coverage
from kuband_cli.settings.coordinates import format_latitude, format_longitude

_TERRAIN_STEP_DEG = 1 / 12
_SHORE = 0.72  # over a half, since a cell with any land in it counts as land
_PIXELS = 360
_LEAST_SPAN_DEG = 3

Extent = tuple[float, float, float, float]  # west, east, south, north


def around(latitudes_deg: Array, longitudes_deg: Array) -> Extent:
    """A frame with a border. It runs beyond 180 where the points cross the date line."""
    x = relative_deg(longitudes_deg, middle := mean_longitude_deg(longitudes_deg)) + middle
    width = np.ptp(x)
    height = np.ptp(latitudes_deg)
    across = max(0.06 * width, (max(_LEAST_SPAN_DEG, height) - width) / 2, 0.5)
    up = max(0.08 * height, (max(_LEAST_SPAN_DEG, width / 3) - height) / 2, 0.5)
    south = max(latitudes_deg.min() - up, -90)
    north = min(latitudes_deg.max() + up, 90)
    return x.min() - across, x.max() + across, south, north


def within(extent: Extent, longitudes_deg: Values) -> Array:
    """Longitudes as a map's frame has them, which may run beyond 180."""
    middle = (extent[0] + extent[1]) / 2
    return relative_deg(longitudes_deg, middle) + middle


def new_map(title: str, extent: Extent) -> tuple[Figure, Axes]:
    """An empty map of this extent, with its coast."""
    west, east, south, north = extent
    shape = (north - south) / (east - west)
    height = min(8.4 * shape, 4.6)
    size = (max(7.5, 1.6 + height / shape), 1.7 + height)
    if canvas.for_a_phone.get():
        size = (canvas.PHONE_INCHES, 0.9 + min(0.8 * canvas.PHONE_INCHES * shape, 4.6))
    figure, (ax,) = canvas.new_figure(title, 1, 1, size)
    if has_package("itur"):
        draw_coast(ax, extent, land="#00000012")
    else:
        notify("the plot has no coast, which needs the maps extra")
    ax.set_aspect("equal")
    return figure, ax


def draw_coast(ax: Axes, extent: Extent, land: str = "") -> None:
    """Draw the coast, from ITU's terrain map, and fill the land with a colour if one is given."""
    coast = _land(extent)
    if coast[2].min() < _SHORE < coast[2].max():
        if land:
            ax.contourf(*coast, levels=[_SHORE, 2], colors=[land], zorder=1.5)
        ax.contour(*coast, levels=[_SHORE], colors="#555555" if land else "#222222", linewidths=0.5)


def draw_footprint(
    ax: Axes, coverage: Coverage, extent: Extent, label: str, pale: bool = False
) -> list[Label]:
    """Draw the levels as they are looked up, under the contours, and return their labels."""
    x = np.linspace(*extent[:2], 2 * _PIXELS)
    y = np.linspace(*extent[2:], _PIXELS)
    latitudes, longitudes = (grid.ravel() for grid in np.meshgrid(y, x, indexing="ij"))
    levels = coverage.look_up(latitudes, longitudes)[0].reshape(len(y), len(x))
    low, high = coverage.span_db
    scale = Normalize(low - 0.5 * (low == high), high + 0.5 * (low == high))
    name, darkest = ("Purples", 0.4) if pale else ("YlGnBu", 0.5)
    colours = ListedColormap(colormaps[name](np.linspace(0.08, darkest, 256)))
    ax.imshow(levels, colours, scale, extent=extent, origin="lower", interpolation="nearest")
    names = []
    levels_labels = []
    for beam in coverage.beams:
        if len(coverage.beams) > 1 and beam.outlines:
            _, top = max(beam.outlines, key=lambda outline: outline[0])
            if len(top):
                middle_x = np.unwrap(within(extent, top[:, 0]), period=360).mean()
                names.append(Label(beam.name, middle_x, top[:, 1].mean(), is_contour=True))
        for number, (level_db, line) in enumerate(beam.outlines):
            at_x = np.unwrap(within(extent, line[:, 0]), period=360)
            at_y = line[:, 1]
            ax.plot(at_x, at_y, color="#1F4E79", linewidth=0.7)
            seen = (at_x > x[8]) & (at_x < x[-8]) & (at_y > y[8]) & (at_y < y[-8])
            if seen.any():
                at = np.flatnonzero(seen)[int(seen.sum() * (0.3 + 0.13 * number) % seen.sum())]
                levels_labels.append(Label(f"{level_db:g}", at_x[at], at_y[at], is_contour=True))
    ax.figure.colorbar(ScalarMappable(scale, colours), ax=ax, label=label, shrink=0.7, pad=0.015)
    return names + levels_labels


def name_sites(ax: Axes, names: Array, x: Values, y: Array) -> None:
    """Write each site's name beside it, where there is room."""
    add_labels(ax, [Label(*place) for place in zip(names, np.ravel(x), y, strict=True)])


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


def dress(ax: Axes, title: str, extent: Extent, language: Language = ENGLISH) -> None:
    """Give a map its title, frame and degree marks."""
    ax.set(title=title, xlim=extent[:2], ylim=extent[2:])
    ax.locator_params(axis="x", nbins=1 + int(ax.figure.bbox.width * ax.get_position().width / 70))
    ax.spines[:].set_visible(True)
    sides = {
        "N": language.say("°N"),
        "S": language.say("°S"),
        "E": language.say("°E"),
        "W": language.say("°W"),
    }

    def tick(text: str) -> str:
        return language.numbers(text[:-1]) + sides[text[-1]]

    ax.xaxis.set_major_formatter(FuncFormatter(lambda x, _: tick(format_longitude(x))))
    ax.yaxis.set_major_formatter(FuncFormatter(lambda y, _: tick(format_latitude(y))))
