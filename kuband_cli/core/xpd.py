"""Cross-polar discrimination in rain and ice, ITU-R P.618-14 sections 4.1 and 4.3."""

from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Values, cos_deg, to_db, where
from kuband_cli.core.bounds import Bounds, MethodRange, checked
from kuband_cli.wording import Note, Remark

ELEVATION_RANGE = MethodRange(
    Bounds(0, 60), Remark("xpd-high-elevation", "XPD extrapolated above 60 deg elevation")
)
FREQUENCY_RANGE = MethodRange(
    Bounds(4, 55), Note("xpd-low-frequency", "XPD extrapolated below 4 GHz")
)
LOWEST_GHZ = 6.0
HIGHEST_DB = 100.0


class Xpd(NamedTuple):
    """More is better. With no rain, or beyond 100 dB, XPD is infinite and the ice term NaN."""

    c_frequency: Values
    v: Values
    c_rain: Values
    c_tilt: Values
    c_elevation: Values
    c_canting: Values
    xpd_rain_db: Values
    ice_db: Values
    xpd_db: Values


class XpdPath(NamedTuple):
    """Steps 1 to 4 without the fade: the terms that do not depend on the percentage of the year."""

    c_frequency: Values
    v: Values
    c_tilt: Values
    c_elevation: Values
    scaling_db: Values  # from 6 GHz down to the path's frequency


@checked
def xpd_path(frequency_ghz: Values, elevation_deg: Values, tilt_deg: Values) -> XpdPath:
    """The terms of the XPD, in dB, that belong to the path."""
    f = np.maximum(frequency_ghz, LOWEST_GHZ)
    log_f = np.log10(f)
    c_f = np.select([f < 9, f < 36], [60 * log_f - 28.3, 26 * log_f + 4.1], 35.9 * log_f - 11.3)
    v = np.select([f < 9, f < 20, f < 40], [30.8 * f**-0.21, 12.8 * f**0.19, 22.6], 13 * f**0.15)
    return XpdPath(
        c_frequency=c_f,
        v=v,
        c_tilt=-to_db(1 - 0.484 * (1 + cos_deg(4 * tilt_deg))),
        c_elevation=-4 * to_db(cos_deg(elevation_deg)),
        scaling_db=2 * to_db(f / frequency_ghz),
    )


@checked
def in_fade(path: XpdPath, exceedance_pct: Values, rain_db: Values) -> Xpd:
    """The XPD on a path, in dB, from the rain fade at a percentage of the year."""
    log_p = np.log10(exceedance_pct)
    wet = rain_db > 0
    c_rain = path.v * np.log10(where(wet, rain_db, 1.0))
    # Step 5: -5 log p runs through the Recommendation's four canting angles, and is continuous.
    c_canting = 0.0053 * np.clip(-5 * log_p, 0, 15) ** 2

    # Steps 6 to 8
    rain_only_db = path.c_frequency - c_rain + path.c_tilt + path.c_elevation + c_canting
    ice_db = rain_only_db * (0.3 + 0.1 * log_p) / 2
    rain_only_db = rain_only_db + path.scaling_db
    xpd_db = rain_only_db - ice_db
    exists = wet & (xpd_db <= HIGHEST_DB)
    return Xpd(
        c_frequency=path.c_frequency,
        v=path.v,
        c_rain=c_rain,
        c_tilt=path.c_tilt,
        c_elevation=path.c_elevation,
        c_canting=c_canting,
        xpd_rain_db=where(exists, rain_only_db, np.inf),
        ice_db=where(exists, ice_db, np.nan),
        xpd_db=where(exists, xpd_db, np.inf),
    )


def depolarisation(
    frequency_ghz: Values,
    elevation_deg: Values,
    tilt_deg: Values,
    exceedance_pct: Values,
    rain_db: Values,
) -> Xpd:
    """The XPD not exceeded for a percentage of the year, from the rain fade at that percentage.

    Below 6 GHz, `rain_db` must be the fade at 6 GHz: the result there is scaled by 20 log(6/f).
    """
    return in_fade(xpd_path(frequency_ghz, elevation_deg, tilt_deg), exceedance_pct, rain_db)
