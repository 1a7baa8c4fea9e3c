"""Positions that the rest of a list makes doubtful: zeros, strays, and those that are shared."""

import math
from collections.abc import Iterator

import numpy as np

from kuband_cli.core.arrays import Array, Values
from kuband_cli.core.geometry import great_circle_km, mean_longitude_deg, relative_deg
from kuband_cli.errors import notify
from kuband_cli.readers.sites import Fault, Sites
from kuband_cli.settings.coordinates import SWAPPED
from kuband_cli.wording import Note, Remark

_LEAST_FOR_ZEROS = 4  # other sites, before a zero can be told from a real coordinate
_LEAST_FOR_STRAYS = 5
_FAR_KM = 300
_FAR_RADII = 4  # times the radius that holds three quarters of the sites
_MOST_UNEXPLAINED = 0.05  # of the sites; more than that are a second cluster
_MOST_NAMED = 5


def _distance_km(latitude_deg: Values, longitude_deg: Values, middle: tuple[float, float]) -> Array:
    return np.asarray(great_circle_km(latitude_deg, longitude_deg, *middle))


def _other_readings(degrees: float) -> Iterator[float]:
    """What a coordinate may have been before it lost its first digit, or its point moved."""
    sign = math.copysign(1, degrees)
    size = abs(degrees)
    place = 100 if size >= 10 else 10
    yield from (sign * (size + digit * place) for digit in range(1, 10))
    yield from (degrees * 10, degrees / 10, degrees * 100, degrees / 100)


def _slips(latitude: float, longitude: float) -> Iterator[tuple[str, float, float]]:
    """Each slip of the hand, with the latitude and longitude that would have been meant."""
    yield "the latitude's sign may be wrong", -latitude, longitude
    yield "the longitude's sign may be wrong", latitude, -longitude
    yield SWAPPED, longitude, latitude
    yield SWAPPED, -longitude, latitude
    for meant in _other_readings(longitude):
        yield "the longitude may have lost a digit", latitude, meant
    for meant in _other_readings(latitude):
        yield "the latitude may have lost a digit", meant, longitude


def _likely_slip(
    latitude: float, longitude: float, middle: tuple[float, float], reach_km: float
) -> str:
    for slip, meant_latitude, meant_longitude in _slips(latitude, longitude):
        possible = abs(meant_latitude) <= 90 and abs(meant_longitude) <= 360
        if possible and _distance_km(meant_latitude, meant_longitude, middle) <= reach_km:
            return f"{slip} ({meant_latitude:.6g}, {meant_longitude:.6g} would fit)"
    return ""


def _find_strays(latitudes: Array, longitudes: Array, placed: Array) -> dict[int, str]:
    """The sites that lie far from all the rest, each with its likely slip if there is one."""
    if placed.sum() < _LEAST_FOR_STRAYS:
        return {}
    centre_deg = mean_longitude_deg(longitudes[placed][:1000])
    east_deg = np.median(relative_deg(longitudes[placed], centre_deg))
    middle = float(np.median(latitudes[placed])), float(centre_deg + east_deg)
    away_km = np.where(placed, _distance_km(latitudes, longitudes, middle), 0)
    far = away_km > max(_FAR_RADII * np.quantile(away_km[placed], 0.75, method="lower"), _FAR_KM)
    few = far.sum() <= max(1, _MOST_UNEXPLAINED * placed.sum())
    reach_km = 1.5 * away_km[~far].max() + 20
    rows = np.flatnonzero(far)[:1000].tolist()
    slips = {i: _likely_slip(latitudes[i], longitudes[i], middle, reach_km) for i in rows}
    # A site just beyond the others is the list's edge, and no stray.
    return {i: slip for i, slip in slips.items() if slip or (few and away_km[i] > 2 * reach_km)}


def _is_missing(degrees: Array, others: Array) -> Array:
    """The zeros, if the other sites all lie well to one side of zero."""
    if others.sum() < _LEAST_FOR_ZEROS:
        return np.zeros(len(degrees), bool)
    low = degrees[others].min()
    high = degrees[others].max()
    return (degrees == 0) & (max(low, -high) > max(1, (high - low) / 2))


def _shares_a_position(latitudes: Array, longitudes: Array) -> Array:
    order = np.argsort(latitudes + 1j * longitudes)
    same = (np.diff(latitudes[order]) == 0) & (np.diff(longitudes[order]) == 0)
    shared = np.zeros(len(order), bool)
    shared[order[1:][same]] = shared[order[:-1][same]] = True
    return shared


def check_positions(sites: Sites, origin: str) -> Sites:
    """Note strays and shared positions, and leave out the sites whose zero stands for a blank."""
    latitudes = sites.own("latitude_deg")
    longitudes = sites.own("longitude_deg")
    placed = ~np.isnan(longitudes) & (latitudes != 0) & (longitudes != 0)
    strays = _find_strays(latitudes, longitudes, placed)
    stray = np.isin(np.arange(len(sites)), list(strays))
    if strays:
        named = [
            f"{sites.describe(i).removeprefix(f'{origin}, ')}: {slip or 'check its coordinates'}"
            for i, slip in list(strays.items())[:_MOST_NAMED]
        ]
        more = f"; and {len(strays) - _MOST_NAMED:,} more" * (len(strays) > _MOST_NAMED)
        notify(f"{origin}: far from all the other sites, {'; '.join(named)}{more}")
    for slip in dict.fromkeys(slip.partition(" (")[0] for slip in strays.values()):
        rows = [i for i, own in strays.items() if own.partition(" (")[0] == slip]
        note = Note(
            "stray-site", "it lies far from all the other sites", slip or "check its coordinates"
        )
        sites = sites.with_note(note, np.isin(np.arange(len(sites)), rows))
    no_latitude, no_longitude = (_is_missing(x, placed & ~stray) for x in (latitudes, longitudes))
    sites = sites.with_note(
        Remark("shared-position", "it shares its position with another site of the list"),
        _shares_a_position(latitudes, longitudes),
    )

    def cause(i: int) -> str:
        axis = "latitude" if no_latitude[i] else "longitude"
        return f"the {axis} is missing: it is 0, and the other sites lie far from that"

    return sites.without(no_latitude | no_longitude, cause, Fault.NO_POSITION)
