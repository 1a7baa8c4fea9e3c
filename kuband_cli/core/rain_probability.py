"""How much of the year it rains, from monthly means: ITU-R P.837-7 Annex 1."""

from collections.abc import Iterable

import numpy as np

from kuband_cli.core.arrays import Values

MONTH_DAYS = (31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)


def rain_probability_pct(months: Iterable[tuple[Values, Values]]) -> Values:
    """From each month's rainfall in mm and mean temperature in C, January first."""
    hours: Values = 0.0
    for days, (rainfall_mm, celsius) in zip(MONTH_DAYS, months, strict=True):
        rate_mm_h = 0.5874 * np.exp(0.0883 * np.maximum(celsius, 0))
        hours = hours + np.minimum(rainfall_mm / rate_mm_h, 0.7 * 24 * days)
    return 100 * hours / (24 * sum(MONTH_DAYS))
