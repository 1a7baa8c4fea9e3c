"""How long fades last, ITU-R P.1623-1 section 2.2."""

from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Values, where
from kuband_cli.core.availability import HOURS_PER_YEAR
from kuband_cli.core.bounds import Bounds, MethodRange
from kuband_cli.core.normal import tail
from kuband_cli.wording import Note

FREQUENCY_RANGE = MethodRange(
    Bounds(10, 50),
    Note("durations-frequency", "fade durations extrapolated outside P.1623's 10 to 50 GHz"),
)
ELEVATION_RANGE = MethodRange(
    Bounds(5, 60),
    Note(
        "durations-elevation", "fade durations extrapolated outside P.1623's 5 to 60 deg elevation"
    ),
)
SECONDS_PER_YEAR = HOURS_PER_YEAR * 3600


class Durations(NamedTuple):
    """Short fades follow a power law, and those beyond `boundary_s` a log-normal."""

    mean_s: Values  # D0
    sigma: Values
    gamma: Values
    boundary_s: Values  # Dt
    count_mean_s: Values  # D2
    short_share: Values  # k
    fades: Values  # Ntot, in a year
    share_of_fades: Values  # P, of those that outlast the duration
    share_of_time: Values  # F
    long_fades: Values  # N
    long_time_s: Values  # T


def fade_durations(
    duration_s: Values,
    depth_db: Values,
    elevation_deg: Values,
    frequency_ghz: Values,
    exceedance_pct: Values,
) -> Durations:
    """For a depth above 0 dB that is exceeded for this percentage, and durations from 1 s."""
    # Steps 1 to 3
    d0 = 80 * elevation_deg**-0.4 * frequency_ghz**1.4 * depth_db**-0.39
    sigma = 1.85 * frequency_ghz**-0.05 * depth_db**-0.027
    gamma = 0.055 * frequency_ghz**0.65 * depth_db**-0.003
    # Steps 4 and 5
    p1 = 0.885 * gamma - 0.814
    p2 = -1.05 * gamma**2 + 2.23 * gamma - 1.61
    dt = d0 * np.exp(p1 * sigma**2 + p2 * sigma - 0.39)
    d2 = d0 * np.exp(-(sigma**2))

    def beyond(seconds: Values, mean_s: Values) -> Values:
        return tail(np.log(seconds / mean_s) / sigma)

    # Steps 6 to 8
    k = 1 / (1 + np.sqrt(d0 * d2) * (1 - gamma) * beyond(dt, d0) / (dt * gamma * beyond(dt, d2)))
    short = duration_s <= dt
    p = where(short, duration_s**-gamma, dt**-gamma * beyond(duration_s, d2) / beyond(dt, d2))
    f = where(
        short,
        1 - k * (duration_s / dt) ** (1 - gamma),
        (1 - k) * beyond(duration_s, d0) / beyond(dt, d0),
    )
    # Step 9
    total_s = exceedance_pct / 100 * SECONDS_PER_YEAR
    fades = total_s * k * (1 - gamma) / (gamma * dt ** (1 - gamma))
    return Durations(d0, sigma, gamma, dt, d2, k, fades, p, f, fades * p, total_s * f)
