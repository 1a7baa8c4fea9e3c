"""A loose title, such as P or Elevasi, is believed only while its values fit its meaning."""

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.core.geometry import look_angles
from kuband_cli.errors import InputError, has_package, quoted
from kuband_cli.readers import maps
from kuband_cli.readers.lists.cells import Source
from kuband_cli.readers.sites import Sites
from kuband_cli.settings.catalogues import satellites, slot_deg

_MOST_OUTAGE_PCT = 5
_WETTEST_MM_H = 162  # the highest R0.01 anywhere on the map
_NEAR_DEG = 5


def check_loose(sites: Sites, source: Source, satellite: float) -> None:
    """Refuse a column with a loose title if its values do not fit the setting."""
    key = source.key.setting.key
    if not source.doubted or key not in _CHECKS:
        return
    values = sites.values[key]
    misfit, expected, why = _CHECKS[key](sites, values, satellite)
    if misfit.any():
        row = int(misfit.argmax())
        other = f", altitude_m={source.doubted} if it is a height" * (key == "elevation_deg")
        raise InputError(
            f"{sites.describe(row)}: the column {quoted(source.key.typed)} may not be the "
            f"{source.key.setting.label}, since it holds {values[row]:g} and "
            f"{why.format(np.broadcast_to(expected, len(sites))[row])}; give --column "
            f"{key}={source.doubted} if it is{other}, or --column none={source.doubted}"
        )


def _outage(sites: Sites, values: Array, satellite: float) -> tuple[Array, Array, str]:
    why = "an outage is seldom over {:g}%"
    return values > _MOST_OUTAGE_PCT, np.array(_MOST_OUTAGE_PCT), why


def _place(sites: Sites) -> tuple[Array, Array, Array]:
    latitude = sites.values["latitude_deg"]
    longitude = sites.own("longitude_deg")
    return np.nan_to_num(latitude), np.nan_to_num(longitude), ~np.isnan(latitude + longitude)


def _rain_rate(sites: Sites, values: Array, satellite: float) -> tuple[Array, Array, str]:
    latitude, longitude, placed = _place(sites)
    if not (placed.any() and has_package("itur")):
        why = "ITU's map is nowhere over {:g} mm/h"
        return values > 1.25 * _WETTEST_MM_H, np.array(_WETTEST_MM_H), why
    mapped = maps.r001_mm_h(latitude, longitude)
    misfit = placed & ((values > 2 * mapped) | (values < mapped / 2))
    return misfit, mapped, "ITU's map has {:.0f} mm/h there"


def _elevation(sites: Sites, values: Array, satellite: float) -> tuple[Array, Array, str]:
    latitude, longitude, placed = _place(sites)
    placed &= ~np.isnan(values)

    def towards(slot: float | Array) -> Array:
        return np.asarray(look_angles(latitude, longitude, 0.0, slot).elevation_deg)

    own = sites.own("satellite")
    expected = towards(slot_deg(np.where(np.isnan(own), satellite, own)))
    misfit = placed & (np.abs(values - expected) > _NEAR_DEG)
    # Angles that follow the coordinates towards some other satellite are no accident.
    if misfit.any() and np.ptp(values[placed]) > _NEAR_DEG:
        slots = {known.longitude_deg for known in satellites()}
        misfit &= not any(np.abs(values - towards(slot))[placed].max() < 1 for slot in slots)
    return misfit, expected, "the satellite stands {:.0f} deg high there"


_CHECKS = {"exceedance_pct": _outage, "r001_mm_h": _rain_rate, "elevation_deg": _elevation}
