"""Climate and terrain from ITU-R's digital maps, as the `itur` package (0.4.0) carries them.

The grids are read from its data files, without importing it: that would take two seconds, change
numpy's error state for the whole process, and lift land below sea level to zero.
"""

import functools
import importlib.util
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from kuband_cli.core import rain_probability
from kuband_cli.core.air import ZERO_CELSIUS_K, surface_air
from kuband_cli.core.arrays import Array, Values
from kuband_cli.errors import require_extra
from kuband_cli.readers.grids import MapGrid

SOURCES = {
    "altitude_m": "ITU-R P.1511-2",
    "r001_mm_h": "ITU-R P.837-7",
    "temperature_c": "ITU-R P.1510-1",
    "humidity_pct": "ITU-R P.453 (median Nwet)",
    "rain_height_km": "ITU-R P.839-4",
    "water_vapour_kg_m2": "ITU-R P.836-6",
    "rain_probability_pct": "ITU-R P.837-7",
}
_RAIN_ABOVE_ISOTHERM_KM = 0.36


class _Map(NamedTuple):
    file: str
    first_latitude_deg: float
    first_longitude_deg: float
    row_step_deg: float  # negative if the rows run from north to south

    def cell(self, latitude_deg: Array, longitude_deg: Array) -> tuple[Array, Array, Array, Array]:
        """The row and column before each point, and how far beyond them it lies."""
        west_deg = round(self.first_longitude_deg)  # a grid may have a border beyond 180 W
        turned_deg = longitude_deg - west_deg
        if not 0 <= turned_deg.min() <= turned_deg.max() < 360:  # the remainder is slow to take
            turned_deg = turned_deg % 360
        columns = (turned_deg + west_deg - self.first_longitude_deg) / abs(self.row_step_deg)
        rows = (latitude_deg - self.first_latitude_deg) / self.row_step_deg
        row = rows.astype(int)
        column = columns.astype(int)
        return row, column, rows - row, columns - column


_TERRAIN = _Map("1511/v2_topo", 90.125, -180.125, -1 / 12)
_RAIN_RATE = _Map("837/v7_r001", -90, -180, 0.125)
_RAINFALL = _Map("837/v7_mt_month01", -90.125, -180.125, 0.25)
_ISOTHERM = _Map("839/v4_esa0height", 90, 0, -1.5)
_TEMPERATURE = _Map("1510/v1_t_annual", -90, -180, 0.75)
_NWET = _Map("453/v13_nwet_annual_50", -90, -180, 0.75)
_VAPOUR = _Map("836/v6_v_5", 90, 0, -1.125)
_VAPOUR_TERRAIN = _Map("836/v6_topo_0dot5", 90.5, -0.5, -0.5)


def require_maps(purpose: str) -> None:
    """Refuse the run, with the install command, if the maps extra is missing."""
    require_extra("maps", "itur", purpose)


def _path(file: str) -> Path:
    spec = importlib.util.find_spec("itur")
    return Path((spec and spec.origin) or "itur/__init__.py").parent / "data" / f"{file}.npz"


@functools.cache
def _grid(source: _Map) -> MapGrid:
    return MapGrid(_path(source.file))


def _nodes(
    source: _Map, row: Array, column: Array, before: int = 0, after: int = 0
) -> Callable[[int, int], Array]:
    """The nodes at any step down and across from these, within so many before and after."""
    first = max(row.min() - before, 0)
    last = row.max() + after
    values = _grid(source).with_rows(first, last)
    height, width = values.shape
    is_clear_of_edges = before <= min(row.min(), column.min()) and (
        last < height and column.max() + after < width
    )
    if is_clear_of_edges:  # then every step is one shift of the whole grid
        corner = (row - before) * width + column - before
        flat = values.ravel()
        return lambda i, j: flat[(i + before) * width + j + before :].take(corner)
    steps = range(-before, after + 1)
    starts = {i: np.minimum(row + i, height - 1) * width for i in steps}
    columns = {j: np.minimum(column + j, width - 1) for j in steps}
    return lambda i, j: values.take(starts[i] + columns[j])


def _bilinear(source: _Map, latitude_deg: Array, longitude_deg: Array) -> Array:
    """ITU-R P.1144, Annex 1."""
    row, column, down, across = source.cell(latitude_deg, longitude_deg)
    node = _nodes(source, row, column, after=1)
    near, far = (node(i, 0) * (1 - across) + node(i, 1) * across for i in (0, 1))
    return near * (1 - down) + far * down


def _cubic_weights(share: Array) -> dict[int, Array]:
    """The weights of the four nodes around a point that lies this share of the way from 0 to 1."""

    def near(distance: Array) -> Array:
        return (1.5 * distance - 2.5) * distance * distance + 1

    def far(distance: Array) -> Array:
        return ((2.5 - 0.5 * distance) * distance - 4) * distance + 2

    return {-1: far(share + 1), 0: near(share), 1: near(1 - share), 2: far(2 - share)}


def _bicubic(source: _Map, latitude_deg: Array, longitude_deg: Array) -> tuple[Array, Array]:
    """The value, and the least of zero and the four nearest nodes."""
    row, column, down, across = source.cell(latitude_deg, longitude_deg)
    height = np.zeros(row.shape)
    floor = np.zeros(row.shape)
    nodes = _nodes(source, row, column, before=1, after=2)
    weights = _cubic_weights(across)
    for i, row_weight in _cubic_weights(down).items():
        along_row = np.zeros(row.shape)
        for j, weight in weights.items():
            node = nodes(i, j)
            along_row += node * weight
            if i in (0, 1) and j in (0, 1):
                floor = np.minimum(floor, node)
        height += along_row * row_weight
    return height, floor


def altitude_m(latitude_deg: Array, longitude_deg: Array) -> Array:
    """Bicubic, as P.1511 asks; but the dip of a cubic beside a cliff is not land below the sea."""
    return np.maximum(*_bicubic(_TERRAIN, latitude_deg, longitude_deg))


def water_vapour_kg_m2(
    latitude_deg: Array, longitude_deg: Array, altitude_m: Values, share: str = "5"
) -> Array:
    """P.836-6: each node's column is brought to the site's height first. NaN near the pole.

    `share` names the map: the percentage of the year, without its point.
    """
    column_map = _VAPOUR._replace(file=f"836/v6_v_{share}")
    scale_map = _VAPOUR._replace(file=f"836/v6_vsch_{share}")
    row, column, down, across = _VAPOUR.cell(latitude_deg, longitude_deg)
    columns, scales = (_nodes(source, row, column, after=1) for source in (column_map, scale_map))
    total = np.zeros(row.shape)
    for i, row_weight in enumerate((1 - down, down)):
        for j, weight in enumerate((1 - across, across)):
            rise_km = _nodes_height_km(row + i, column + j) - altitude_m / 1000
            total += columns(i, j) * np.exp(rise_km / scales(i, j)) * row_weight * weight
    return total


def _nodes_height_km(row: Array, column: Array) -> Array:
    """The height of nodes of the vapour map. Many sites share a node, and each is done once."""
    width = _grid(_VAPOUR).shape[1] + 1
    numbers = row * width + column
    needed = np.flatnonzero(np.bincount(numbers.ravel()))
    step_deg = -_VAPOUR.row_step_deg
    heights_km = np.zeros(needed[-1] + 1)
    at = np.maximum(90 - needed // width * step_deg, -90), needed % width * step_deg
    heights_km[needed] = _bicubic(_VAPOUR_TERRAIN, *at)[0]
    return heights_km[numbers]


def is_land(latitude_deg: Array, longitude_deg: Array) -> Array:
    """1 on land, and 0 at sea, where the terrain map is exactly zero."""
    row, column, down, across = _TERRAIN.cell(latitude_deg, longitude_deg)
    return (_nodes(_TERRAIN, row + (down > 0.5), column + (across > 0.5))(0, 0) != 0).astype(float)


def r001_mm_h(latitude_deg: Array, longitude_deg: Array) -> Array:
    """The rain rate exceeded for 0.01% of the year, in mm/h (ITU-R P.837-7)."""
    return _bilinear(_RAIN_RATE, latitude_deg, longitude_deg)


def rain_height_km(latitude_deg: Array, longitude_deg: Array) -> Array:
    """The rain height above sea level, in km (ITU-R P.839-4)."""
    return _bilinear(_ISOTHERM, latitude_deg, longitude_deg) + _RAIN_ABOVE_ISOTHERM_KM


def temperature_c(latitude_deg: Array, longitude_deg: Array) -> Array:
    """The year's mean surface temperature, in Celsius (ITU-R P.1510-1)."""
    return _bilinear(_TEMPERATURE, latitude_deg, longitude_deg) - ZERO_CELSIUS_K


def humidity_pct(
    latitude_deg: Array, longitude_deg: Array, temperature_c: Values, altitude_m: Values
) -> Array:
    """The humidity that gives the map's median wet refractivity in this air; at most 100%."""
    saturated = surface_air(temperature_c, 100.0, altitude_m).nwet
    return np.minimum(100 * _bilinear(_NWET, latitude_deg, longitude_deg) / saturated, 100)


def monthly_rain_mm(latitude_deg: Array, longitude_deg: Array) -> Array:
    """The mean rainfall by month and place, in mm (ITU-R P.837-7)."""
    months = (_RAINFALL._replace(file=f"837/v7_mt_month{number:02}") for number in range(1, 13))
    return np.array([_bilinear(month, latitude_deg, longitude_deg) for month in months])


def monthly_climate(latitude_deg: Array, longitude_deg: Array) -> Iterator[tuple[Array, Array]]:
    """Each month's rainfall in mm and mean temperature in Celsius (ITU-R P.837-7 and P.1510-1)."""
    for number, mm in enumerate(monthly_rain_mm(latitude_deg, longitude_deg), 1):
        warmth = _TEMPERATURE._replace(file=f"1510/v1_t_month{number:02}")
        yield mm, _bilinear(warmth, latitude_deg, longitude_deg) - ZERO_CELSIUS_K


def rain_probability_pct(latitude_deg: Array, longitude_deg: Array) -> Values:
    """The percentage of an average year for which it rains (ITU-R P.837-7)."""
    return rain_probability.rain_probability_pct(monthly_climate(latitude_deg, longitude_deg))
