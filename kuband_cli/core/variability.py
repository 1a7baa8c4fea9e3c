"""How an outage varies from year to year, ITU-R P.678-3."""

import functools

import numpy as np

from kuband_cli.core import roots
from kuband_cli.core.arrays import Array, Values
from kuband_cli.core.bounds import Bounds, MethodRange
from kuband_cli.core.normal import inverse_tail
from kuband_cli.wording import Remark

MEDIAN_CLIMATIC_RATIO = 0.17  # of the bundled cities
BAD_YEAR_PCT = 10
OUTAGE_RANGE = MethodRange(
    Bounds(0.01, 2),
    Remark(
        "risk-extrapolated",
        "the change from year to year is extrapolated outside outages of 0.01 to 2%",
    ),
)
LEAST_DESIGN_PCT = 0.001
_MINUTES = 525_960
_SUMMED_LAGS = 400
_LEAST_SHARE = 1e-6


def _correlation_sum(log_share: Array) -> Array:
    """Step 1's C. The first lags are added up, and the smooth rest is integrated."""
    b = 0.286 - 0.0396 * log_share[:, None]

    def term(minutes: Array) -> Array:
        return np.exp(-0.0265 * (60 * minutes) ** b)

    edges = np.linspace(np.log(_SUMMED_LAGS + 0.5), np.log(_MINUTES - 0.5), 401)
    simpson = np.r_[1, np.tile([4, 2], 200)[:-1], 1] * (edges[1] - edges[0]) / 3
    rest = (term(np.exp(edges)) * np.exp(edges)) @ simpson
    return 1 + 2 * (term(np.arange(1, _SUMMED_LAGS + 1)).sum(axis=1) + rest)


@functools.cache
def _log_correlation_sum() -> tuple[Array, Array]:
    """ln C against ln f, on a grid that is fine enough for straight lines."""
    nodes = np.log(_LEAST_SHARE) * (1 + np.cos(np.pi * (np.arange(64) + 0.5) / 64)) / 2
    middle = nodes.mean()
    fine = np.linspace(np.log(_LEAST_SHARE), 0, 8000)
    degrees = np.arange(len(nodes))

    def waves(log_share: Array) -> Array:
        return np.cos(np.arccos((log_share / middle - 1).clip(-1, 1))[:, None] * degrees)

    terms = np.linalg.solve(waves(nodes), np.log(_correlation_sum(nodes)))
    return fine, waves(fine) @ terms


def correlation_sum(share: Values) -> Array:
    """Step 1's C, in minutes, for an outage that is this share of the year."""
    log_share = np.log(np.clip(share, _LEAST_SHARE, 1))
    return np.exp(np.interp(log_share, *_log_correlation_sum()))


def sigma_pct(outage_pct: Values, climatic_ratio: Values) -> Values:
    """The standard deviation of a year's outage, in percent of the year (step 2)."""
    share = np.clip(np.divide(outage_pct, 100), _LEAST_SHARE, 1)
    sampling = share * (1 - share) * correlation_sum(share) / _MINUTES
    return 100 * np.sqrt(sampling + (climatic_ratio * share) ** 2)


def bad_year_pct(
    outage_pct: Values, climatic_ratio: Values, risk_pct: float = BAD_YEAR_PCT
) -> Values:
    """The outage that is exceeded in `risk_pct` percent of the years (step 3)."""
    if risk_pct == BAD_YEAR_PCT:
        deviations = 1.2815515655446004  # known, so that scipy need not be imported
    else:
        deviations = float(inverse_tail(risk_pct / 100))
    return np.minimum(outage_pct + deviations * sigma_pct(outage_pct, climatic_ratio), 100)


def design_pct(allowance_pct: Values, climatic_ratio: Values, risk_pct: float) -> Values:
    """The mean year's outage that keeps an allowance in all but `risk_pct` percent of the years.

    It is at least 0.001, where the propagation methods end.
    """

    def excess(log_pct: Values) -> Values:
        return np.log(bad_year_pct(np.exp(log_pct), climatic_ratio, risk_pct) / allowance_pct)

    ends = np.log(LEAST_DESIGN_PCT), np.log(allowance_pct)
    found, _ = roots.narrow(excess, ends, [excess(end) for end in ends], 30)
    return np.clip(np.exp(found), LEAST_DESIGN_PCT, allowance_pct)
