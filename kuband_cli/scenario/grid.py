"""A region as a grid of sites, for maps."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.core.bounds import POSSIBLE, Bounds
from kuband_cli.core.geometry import look_angles, wrap_longitude
from kuband_cli.errors import InputError, notify, quoted
from kuband_cli.readers.sites import COORDINATES, MOST_SITES, Sites, text_array
from kuband_cli.settings import units
from kuband_cli.settings.coordinates import format_latitude, format_longitude
from kuband_cli.settings.declarations import POSITION
from kuband_cli.settings.kinds import Number, split_list
from kuband_cli.settings.ranges import count_steps, steps
from kuband_cli.settings.text import fold

_NAMED_REGIONS = {"indonesia": "-11,6,95,141"}
_STEP = Number("step_deg", "", "step", "", bounds=Bounds(1e-4, 90, "deg"), units=units.ANGLE)


class RegionGrid(NamedTuple):
    name: str
    latitudes_deg: Array
    longitudes_deg: Array  # rising, so beyond 180 where a region crosses the date line
    step_deg: float


def parse_grid(region: str, step: str) -> RegionGrid:
    """The grid that --region and --step describe."""
    parts = split_list(_NAMED_REGIONS.get(fold(region), region))
    if len(parts) != 4:
        raise InputError(f"--region {quoted(region)} is neither indonesia nor S,N,W,E in degrees")
    south, north = (POSITION[0].parse(part, "--region S,N,W,E: latitude") for part in parts[:2])
    west, east = (POSITION[1].parse(part, "--region S,N,W,E: longitude") for part in parts[2:])
    width = east - west + 360 * (east < west)
    if north < south or (east < west and not 0 < width <= 180):
        raise InputError(f"--region {quoted(region)} runs backwards; give south,north,west,east")
    west = float(wrap_longitude(west))
    east = west + min(width, 360)
    step_deg = _STEP.parse(step, "--step")

    count = count_steps(south, north, step_deg) * count_steps(west, east, step_deg)
    if count > MOST_SITES:
        raise InputError(
            f"--step {step_deg:g} gives {count:,} grid points, and the limit is {MOST_SITES:,}; "
            "use a larger step or a smaller region"
        )
    corners = f"{format_latitude(south)} to {format_latitude(north)}, "
    corners += f"{format_longitude(west)} to {format_longitude(east)}"
    name = fold(region).title() if fold(region) in _NAMED_REGIONS else corners
    return RegionGrid(name, steps(south, north, step_deg), steps(west, east, step_deg), step_deg)


def grid_sites(grid: RegionGrid, satellite_deg: float) -> Sites:
    """The points that can see the satellite. `grid_point` is each one's place in the grid."""
    latitudes = grid.latitudes_deg[:, None]
    longitudes = wrap_longitude(grid.longitudes_deg)
    # The satellite stands lowest for the highest station, so none that is kept fails later.
    look = look_angles(latitudes, longitudes, POSSIBLE["altitude_m"].high, satellite_deg)
    visible = np.asarray(look.elevation_deg >= POSSIBLE["elevation_deg"].low)
    hidden = f"the satellite at {format_longitude(satellite_deg)} is below the horizon"
    if not visible.any():
        raise InputError(f"{hidden} in all of the region; choose another with --satellite")
    if not visible.all():
        notify(f"{hidden} at {(~visible).sum():,} of {visible.size:,} points, which are left out")

    rows, columns = np.nonzero(visible)
    north = text_array([f"{format_latitude(x)} " for x in grid.latitudes_deg])
    names = north[rows] + text_array([format_longitude(x) for x in grid.longitudes_deg])[columns]
    values = {
        "latitude_deg": grid.latitudes_deg[rows],
        "longitude_deg": np.asarray(longitudes)[columns],
        "grid_point": np.flatnonzero(visible),
    }
    return replace(Sites.named(names, values), echoed=COORDINATES)
