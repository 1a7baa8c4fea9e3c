"""Attenuation by clouds, ITU-R P.840-9."""

from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Values, sin_deg
from kuband_cli.core.bounds import checked

# The median, between 60 S and 60 N, of the liquid water exceeded for 5% of the year.
TYPICAL_LIQUID_KG_M2 = 0.2


class Cloud(NamedTuple):
    permittivity_real: Values
    permittivity_imag: Values
    eta: Values
    kl_db_per_kg_m2: Values
    cloud_db: Values


@checked
def cloud_attenuation(
    frequency_ghz: Values,
    elevation_deg: Values,
    cloud_liquid_kg_m2: Values,
    sine: Values | None = None,
) -> Cloud:
    """The slant path's attenuation, from the double-Debye permittivity of water at 273.75 K."""
    f = frequency_ghz
    u = 300 / 273.75 - 1
    static = 77.66 + 103.3 * u
    middle = 0.0671 * static
    optical = 3.52
    principal_ghz = 20.2 - 146 * u + 316 * u**2
    secondary_ghz = 39.8 * principal_ghz

    principal = (static - middle) / (1 + (f / principal_ghz) ** 2)
    secondary = (middle - optical) / (1 + (f / secondary_ghz) ** 2)
    real = principal + secondary + optical
    imag = f * (principal / principal_ghz + secondary / secondary_ghz)
    eta = (2 + real) / imag
    correction = (
        0.1522 * np.exp(-((f + 23.9589) ** 2) / 3299.1)
        + 11.51 * np.exp(-((f - 219.2096) ** 2) / 2.7595e6)
        - 10.4912
    )
    kl = 0.819 * f / (imag * (1 + eta**2)) * correction
    return Cloud(real, imag, eta, kl, kl * cloud_liquid_kg_m2 / sin_deg(elevation_deg, sine))
