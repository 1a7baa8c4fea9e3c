"""A dish off its axis: beamwidth, pointing loss, side lobes and the neighbours that it hears.

`size` is the dish's diameter in wavelengths.
"""

from collections.abc import Sequence

import numpy as np

from kuband_cli.core import radio
from kuband_cli.core.arrays import Values


def size_in_wavelengths(frequency_ghz: Values, dish_m: Values) -> Values:
    """The dish's diameter over the wavelength."""
    return dish_m / radio.wavelength_m(frequency_ghz)


def beamwidth_deg(size: Values) -> Values:
    """Between the half-power points."""
    return 70 / size


def pointing_loss_db(size: Values, error_deg: Values) -> Values:
    """Good up to an error of half the beamwidth."""
    return 12 * (error_deg / beamwidth_deg(size)) ** 2


def side_lobes_from_deg(size: Values) -> Values:
    """The angle off the axis, in degrees, at which the main lobe ends (ITU-R S.465)."""
    return 100 / size


def main_lobe_dbi(size: Values, peak_dbi: Values, angle_deg: Values) -> Values:
    """The main lobe's gain at an angle off the axis, in dBi, as a parabola."""
    return peak_dbi - 0.0025 * (size * angle_deg) ** 2


def gain_dbi(size: Values, peak_dbi: Values, angle_deg: Values, sidelobe_dbi: Values) -> Values:
    """kuband's working pattern: the main lobe, then K - 25 log(angle), then -10 dBi.

    ITU-R S.465 and S.580 are silent near the axis, where a small dish sees its neighbour.
    """
    held_deg = np.maximum(angle_deg, np.maximum(side_lobes_from_deg(size), 1))
    side_dbi = np.maximum(sidelobe_dbi - 25 * np.log10(held_deg), -10)
    return np.maximum(main_lobe_dbi(size, peak_dbi, angle_deg), side_dbi)


def neighbours_ci_db(
    size: Values, peak_dbi: Values, angles_deg: Sequence[Values], sidelobe_dbi: Values
) -> Values:
    """The ratio to satellites at these angles that send as strongly as the wanted one."""
    return radio.combine_db(
        *(peak_dbi - gain_dbi(size, peak_dbi, angle, sidelobe_dbi) for angle in angles_deg)
    )
