"""How much of the year it rains, and how hard, from monthly means: ITU-R P.837-7 Annex 1."""

from collections.abc import Iterable, Iterator
from typing import TypeAlias

import numpy as np

from kuband_cli.core import roots
from kuband_cli.core.arrays import Values, where
from kuband_cli.core.normal import tail

MONTH_DAYS = (31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
Months: TypeAlias = Iterable[tuple[Values, Values]]  # each one's mm and mean Celsius, from January


def _rainy_hours(months: Months) -> Iterator[tuple[Values, Values]]:
    """For each month: the hours for which it rains, and the mean rate while it does, in mm/h."""
    for days, (rainfall_mm, celsius) in zip(MONTH_DAYS, months, strict=True):
        usual_mm_h = 0.5874 * np.exp(0.0883 * np.maximum(celsius, 0))
        rate_mm_h = np.maximum(usual_mm_h, rainfall_mm / (0.7 * 24 * days))
        yield rainfall_mm / rate_mm_h, rate_mm_h


def rain_probability_pct(months: Months) -> Values:
    """The percentage of an average year for which it rains."""
    return 100 * sum(hours for hours, _ in _rainy_hours(months)) / (24 * sum(MONTH_DAYS))


def rain_rate_mm_h(months: Months, exceedance_pct: Values) -> Values:
    """The one-minute rain rate that is exceeded for a percentage of the year, or 0."""
    rainy = list(_rainy_hours(months))

    def excess(log_mm_h: Values) -> Values:
        hours = sum(
            own * tail((log_mm_h - np.log(mean_mm_h) + 0.7938) / 1.26) for own, mean_mm_h in rainy
        )
        return np.log(np.maximum(100 * hours / (24 * sum(MONTH_DAYS)), 1e-300) / exceedance_pct)

    at_least = excess(-12.0)
    at_most = excess(10.0)
    found, _ = roots.narrow(excess, (-12.0, 10.0), (at_least, at_most), 60)
    return where(at_least > 0, np.exp(found), 0.0)
