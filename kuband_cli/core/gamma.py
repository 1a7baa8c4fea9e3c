"""The upper tail of the gamma distribution.

scipy has it, but takes longer to import than a link takes to compute, and is slower on a long list.
"""

import numpy as np

from kuband_cli.core.arrays import Array

_SHIFT = 8  # from which on Stirling's series is exact to ten digits


def _log_gamma(z: Array) -> Array:
    product = z.copy()
    for step in range(1, _SHIFT):
        product *= z + step
    z = z + _SHIFT
    square = z * z
    series = (1 / 12 - (1 / 360 - 1 / 1260 / square) / square) / z
    return (z - 0.5) * np.log(z) - z + 0.5 * np.log(2 * np.pi) + series - np.log(product)


def upper_tail(shape: Array, x: Array) -> Array:
    """Q(shape, x), to within 1e-9: the chance that a gamma variable of scale 1 exceeds x."""
    # Beyond this the tail is nil, and the series would only be long.
    x = np.clip(x, 1e-300, shape + 7 * np.sqrt(shape) + 22)
    terms = np.nanmax(np.maximum(x - shape, 0) + 6.5 * np.sqrt(x), initial=0) + 8
    total = np.ones(x.shape)
    for term in range(int(terms), 0, -1):
        total *= x
        total /= shape + term
        total += 1
    lower = total * np.exp(shape * np.log(x) - x - _log_gamma(shape + 1))
    return np.clip(1 - lower, 0, 1)
