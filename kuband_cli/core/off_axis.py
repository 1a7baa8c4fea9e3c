"""Limits on a Ku-band station's EIRP density along the orbit. A guide, not proof of compliance."""

from typing import NamedTuple

import numpy as np

from kuband_cli.core import antenna
from kuband_cli.core.arrays import Array, Mask, Values, distinct_rows, to_db
from kuband_cli.core.bounds import Bounds

BAND = Bounds(13.75, 14.5, "GHz")
_ANGLES_DEG = np.arange(1, 1801) / 10
_DISHES_AT_ONCE = 200


class Limit(NamedTuple):
    """`level_dbw` - 25 log(angle) to 7 deg, flat to 9.2, 3 dB more to `far_deg`, then `far_dbw`."""

    reference_hz: float
    first_deg: float
    level_dbw: float
    far_deg: float
    far_dbw: float
    band: Bounds = BAND
    largest_dish_m: float = np.inf

    def covers(self, frequency_ghz: Values, dish_m: Values) -> Mask:
        """Whether a station is within the limit's scope."""
        return self.band.contains(frequency_ghz) & (dish_m <= self.largest_dish_m)

    def eirp_dbw(self, angle_deg: Array) -> Array:
        """The most EIRP at each angle off the axis, in dBW in the reference bandwidth."""
        slope = self.level_dbw - 25 * np.log10(angle_deg)
        edges = (self.first_deg - 1e-9, 7, 9.2, self.far_deg)
        parts = (np.inf, slope, self.level_dbw - 21, slope + 3)
        return np.select([angle_deg <= edge for edge in edges], parts, self.far_dbw)


LIMITS = {
    "s728": Limit(40e3, 2, 33, 48, -6),  # ITU-R S.728-1
    "s524": Limit(40e3, 2.5, 39, 48, 0),  # ITU-R S.524-9
    "etsi": Limit(40e3, 2.5, 33, 48, -6, Bounds(14, 14.5, "GHz"), 3.8),  # ETSI EN 301 428
    "fcc": Limit(4e3, 1.5, 15, 19.1, -14),  # 47 CFR 25.218(f)
}
_FCC_BELOW_14_GHZ = Limit(4e3, 1.5, 15, 48, -24)  # 25.218(h)


def density_dbw(power_dbw: Values, symbol_rate_baud: Values, reference_hz: float) -> Values:
    """The part of a carrier's power that falls in the reference bandwidth."""
    return power_dbw - to_db(np.maximum(symbol_rate_baud / reference_hz, 1))


def allowed_density_dbw(
    mask: str,
    frequency_ghz: Values,
    dish_m: Values,
    peak_dbi: Values,
    sidelobe_dbi: Values,
    pointing_error_deg: Values,
) -> Array:
    """The most that may go into the dish, in the mask's bandwidth; NaN outside its scope."""
    given = np.broadcast_arrays(frequency_ghz, dish_m, peak_dbi, sidelobe_dbi, pointing_error_deg)
    dishes, which = distinct_rows(*given)
    near = LIMITS[mask].eirp_dbw(_ANGLES_DEG)
    extended = _FCC_BELOW_14_GHZ.eirp_dbw(_ANGLES_DEG) if mask == "fcc" else near
    allowed = []
    for start in range(0, len(dishes), _DISHES_AT_ONCE):
        ghz, metres, peak, sidelobe, error = dishes[start : start + _DISHES_AT_ONCE].T[..., None]
        size = antenna.size_in_wavelengths(ghz, metres)
        angles = np.maximum(_ANGLES_DEG - error, 0)
        room = np.where(ghz < 14, extended, near) - antenna.gain_dbi(size, peak, angles, sidelobe)
        allowed.append(
            np.where(LIMITS[mask].covers(ghz[:, 0], metres[:, 0]), room.min(axis=1), np.nan)
        )
    return np.concatenate(allowed)[which]
