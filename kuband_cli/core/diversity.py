"""Two stations in place of one: site diversity, ITU-R P.618-14 section 2.2.4."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kuband_cli.core import roots
from kuband_cli.core.arrays import Values, where
from kuband_cli.core.normal import inverse_tail, joint_tail, tail

GAIN_RANGE_KM = 20
FITTED_PCT = (0.01, 0.02, 0.03, 0.05, 0.1, 0.2, 0.3, 0.5, 1, 2, 3, 5)
# kuband's own margin: a point just below the probability of rain would drag the line.
_BELOW_PROBABILITY = 0.8


class Fit(NamedTuple):
    """A site's rain fade as a log-normal, while it rains. NaN where there is too little rain."""

    probability_pct: Values
    mean: Values
    sigma: Values

    def deviate(self, fade_db: Values) -> Values:
        """How many standard deviations this fade lies above the mean, on a log scale."""
        return (np.log(fade_db) - self.mean) / self.sigma

    def outage_pct(self, fade_db: Values) -> Values:
        """The percentage of the year for which this fade is exceeded."""
        return self.probability_pct * tail(self.deviate(fade_db))

    def fade_db(self, exceedance_pct: Values) -> Values:
        """0 for more of the year than it rains."""
        share = exceedance_pct / np.maximum(self.probability_pct, exceedance_pct)
        return np.exp(self.mean + self.sigma * inverse_tail(share))


class Joint(NamedTuple):
    rain_correlation: Values
    fade_correlation: Values
    both_rain: Values  # Pr
    both_fade: Values  # Pa, given that
    outage_pct: Values


def fit_fades(fades_db: Sequence[Values], probability_pct: Values) -> Fit:
    """Least squares, through the fades at `FITTED_PCT`."""
    *spread, p0 = np.broadcast_arrays(*fades_db, probability_pct)
    fades = np.stack(spread, axis=-1)
    p = np.array(FITTED_PCT)
    used = (p < _BELOW_PROBABILITY * p0[..., None]) & (fades > 0)
    x = inverse_tail(np.where(used, p / np.maximum(p0[..., None], p), 0.5))
    y = np.log(np.where(used, fades, 1))
    count = used.sum(axis=-1)
    count = np.where(count < 2, np.nan, count)
    x_mean = x.sum(axis=-1) / count
    y_mean = y.sum(axis=-1) / count
    across = (x - x_mean[..., None]) * used
    sigma = (across * y).sum(axis=-1) / (across**2).sum(axis=-1)
    return Fit(probability_pct, y_mean - sigma * x_mean, sigma)


def joint_outage(fits: Sequence[Fit], fades_db: Sequence[Values], distance_km: Values) -> Joint:
    """The share of the year in which each of two sites has more than its fade."""
    d = distance_km
    rain = 0.7 * np.exp(-d / 60) + 0.3 * np.exp(-((d / 700) ** 2))
    fade = 0.94 * np.exp(-d / 30) + 0.06 * np.exp(-((d / 500) ** 2))
    one, other = fits
    both_rain = joint_tail(
        inverse_tail(one.probability_pct / 100), inverse_tail(other.probability_pct / 100), rain
    )
    both_fade = joint_tail(one.deviate(fades_db[0]), other.deviate(fades_db[1]), fade)
    return Joint(rain, fade, both_rain, both_fade, 100 * both_rain * both_fade)


def joint_fade_db(fits: Sequence[Fit], exceedance_pct: Values, distance_km: Values) -> Values:
    """The fade that both sites exceed at once; 0 if it rains at both for less than that."""
    single_db = np.minimum(fits[0].fade_db(exceedance_pct), fits[1].fade_db(exceedance_pct))

    def excess(log_db: Values) -> Values:
        outage_pct = joint_outage(fits, [np.exp(log_db)] * 2, distance_km).outage_pct
        return np.log(np.maximum(outage_pct, 1e-300) / exceedance_pct)

    top = np.log(np.maximum(single_db, 1e-9))
    ends = top - 20, top
    values = list(map(excess, ends))
    found, _ = roots.narrow(excess, ends, values, 60)
    inside = where(values[1] > -1e-9, single_db, np.minimum(np.exp(found), single_db))
    return where(values[0] > 0, inside, 0 * single_db)


class Gain(NamedTuple):
    a: Values
    b: Values
    gain_db: Values


def empirical_gain(
    distance_km: Values,
    fade_db: Values,
    frequency_ghz: Values,
    elevation_deg: Values,
    baseline_deg: Values,
) -> Gain:
    """Section 2.2.4.2, up to 20 km. `baseline_deg` is between the path and the sites' line."""
    a = 0.78 * fade_db + 1.94 * np.expm1(-0.11 * fade_db)
    b = -0.59 * np.expm1(-0.1 * fade_db)
    others = (
        np.exp(-0.025 * frequency_ghz) * (1 + 0.006 * elevation_deg) * (1 + 0.002 * baseline_deg)
    )
    return Gain(a, b, -a * np.expm1(-b * distance_km) * others)
