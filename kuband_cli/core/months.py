"""The outage of each calendar month.

ITU gives no method for a named month, so these rules are kuband's own. They spread the year's
outage by ITU-R P.837-7's monthly rainfall, and give each month P.678-3's variance.

Months lie along the last axis.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kuband_cli.core import gamma
from kuband_cli.core.arrays import Array, Values
from kuband_cli.core.variability import LEAST_DESIGN_PCT, correlation_sum

DAYS = np.array([31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
TROPICS_DEG = 25  # beyond which summer rain is heavier than its total shows
_RAINY_SHARE = 0.05  # of the year, up to which P.618 has a rain fade
_FAILS_IN_CLEAR_SKY = 0.5
_MOST_DESIGN_PCT = 50.0
_CELLS_AT_ONCE = 24_000  # which stay in the processor's cache
_USUAL_SLOPE = 2.6  # of the missed months against the year's outage, both in logarithms
_CLOSE_ENOUGH = 1e-3  # a secant's next step is then off by about a millionth
_MOST_STEPS = 40


def seasons(rain_mm: Array) -> Array:
    """Each month's rain in a day, over the year's. Without totals, all months are alike."""
    daily_mm = rain_mm.sum(axis=-1, keepdims=True) / DAYS.sum()
    return np.divide(rain_mm / DAYS, daily_mm, out=np.ones(rain_mm.shape), where=daily_mm > 0)


def _by_month(values: Values) -> Array:
    return np.asarray(values)[..., None]


class MonthlyOutage(NamedTuple):
    """The mean and the variance of each month's outage, as shares of the month."""

    mean: Array
    variance: Array

    @classmethod
    def of(cls, outage_pct: Values, season: Array, climatic_ratio: Values) -> "MonthlyOutage":
        """Of one end, whose weather causes this outage in an average year."""
        share = _by_month(outage_pct) / 100
        # Only rain has seasons. A link that fails in dry weather too does so in every month.
        by_rain = np.where(share < _FAILS_IN_CLEAR_SKY, np.minimum(share, _RAINY_SHARE), 0)
        mean = np.minimum(by_rain * season + (share - by_rain), 1)
        sampling = mean * (1 - mean) * correlation_sum(share) / (1440 * DAYS)
        return cls(mean, sampling + (_by_month(climatic_ratio) * mean) ** 2)

    def plus(self, other: "MonthlyOutage") -> "MonthlyOutage":
        """With the weather of the other end too."""
        return MonthlyOutage(np.minimum(self.mean + other.mean, 1), self.variance + other.variance)

    def _gamma(self) -> tuple[Array, Array]:
        """The shape and the scale. A month that is all but certain gets a little spread."""
        mean = np.maximum(self.mean, 1e-15)
        shape = np.minimum(mean**2 / np.maximum(self.variance, 1e-20), 1e4)
        return shape, mean / shape

    def chance_above(self, allowance_pct: Values) -> Array:
        """Each month's chance of more outage than this."""
        shape, scale = self._gamma()
        allowance = _by_month(allowance_pct) / 100
        shape, x = np.broadcast_arrays(shape, allowance / scale)
        shapes = shape.ravel()
        xs = x.ravel()
        chance = np.empty(len(xs))
        for start in range(0, len(xs), _CELLS_AT_ONCE):
            part = slice(start, start + _CELLS_AT_ONCE)
            chance[part] = gamma.upper_tail(shapes[part], xs[part])
        # Where other outage has spent the allowance, even a dry month misses.
        return np.where(allowance < 0, 1, chance.reshape(x.shape) * (self.mean > 0))

    def missed_months(self, allowance_pct: Values) -> Array:
        """How many months a year have more outage than this, on average."""
        return self.chance_above(allowance_pct).sum(axis=-1)

    def bad_month_pct(self) -> Array:
        """The outage that each month exceeds in one year of ten."""
        from scipy.special import gammainccinv

        shape, scale = self._gamma()
        return 100 * np.minimum(gammainccinv(shape, 0.1) * scale, 1)

    def credit_pct(self, tiers: Sequence[tuple[float, float]], other_pct: Values) -> Array:
        """The mean share of the fees that is credited.

        A tier is an availability and the credit below it, from the highest availability down.
        """
        steps_pct = np.diff([0, *(credit_pct for _, credit_pct in tiers)])
        chances = [self.missed_months(100 - level - other_pct) / len(DAYS) for level, _ in tiers]
        return np.tensordot(steps_pct, chances, 1)


def design_pct(allowance_pct: Array, missed: Array, season: Array, climatic_ratio: Array) -> Array:
    """For each site, the year's outage at which so many months miss a monthly allowance.

    It is 0 where that is under 0.001%, at which the propagation methods end.
    """
    ends = np.log(LEAST_DESIGN_PCT), np.log(_MOST_DESIGN_PCT)

    def excess(log_pct: Array, sites: Array) -> Array:
        outage = MonthlyOutage.of(np.exp(log_pct), season[sites], climatic_ratio[sites])
        return np.log(np.maximum(outage.missed_months(allowance_pct[sites]), 1e-8) / missed[sites])

    # In logarithms the relation is nearly straight, so the secant method needs about three steps.
    first_guess_pct = allowance_pct * 0.5 * missed**0.38 * season.max(axis=-1) ** -0.45
    found = np.clip(np.log(first_guess_pct), *ends)
    sites = np.arange(len(found))
    value = excess(found, sites)
    slope = np.full(len(found), _USUAL_SLOPE)
    is_beyond = np.zeros(len(found), bool)
    for _ in range(_MOST_STEPS):
        before = found[sites]
        is_beyond[sites] = (before == ends[0]) & (value > 0)
        found[sites] = np.clip(before - np.clip(value / slope, -1, 1), *ends)
        step = found[sites] - before
        goes_on = np.abs(step) > _CLOSE_ENOUGH
        sites = sites[goes_on]
        if not len(sites):
            break
        new_value = excess(found[sites], sites)
        slope = np.maximum((new_value - value[goes_on]) / step[goes_on], 0.05)
        value = new_value
    return np.where(is_beyond, 0, np.exp(found))
