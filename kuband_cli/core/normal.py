"""The upper tails of one normal variable, and of two that are correlated.

scipy is imported late, since the help loads every question.
"""

import numpy as np

from kuband_cli.core.arrays import Array, Values


def tail(x: Values) -> Array:
    """Q(x): the chance that a standard normal variable exceeds x."""
    from scipy.special import ndtr

    return ndtr(-x)


def inverse_tail(share: Values) -> Array:
    """The x that a standard normal variable exceeds with this chance."""
    from scipy.special import ndtri

    return -ndtri(share)


def joint_tail(h: Values, k: Values, correlation: Values) -> Array:
    """The chance that both pass their limits, by Owen's T. Their order changes no digit."""
    from scipy.special import owens_t

    low, high = (np.clip(pick(h, k), -40, 40) for pick in (np.minimum, np.maximum))
    low, high = (np.where(x == 0, 1e-100, x) for x in (low, high))
    apart = np.sqrt(np.maximum(1 - correlation**2, 1e-300))
    owen = sum(owens_t(a, (b - correlation * a) / a / apart) for a, b in ((low, high), (high, low)))
    both = (tail(low) + tail(high)) / 2 - owen - 0.5 * ((low < 0) & (high > 0))
    # In the far tails the terms cancel, and these bounds hold for any positive correlation.
    return np.where(correlation >= 1, tail(high), np.clip(both, tail(low) * tail(high), tail(high)))
