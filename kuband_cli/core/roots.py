"""Where a function crosses zero, for a whole array of problems at once."""

from collections.abc import Callable, Sequence

import numpy as np

from kuband_cli.core.arrays import Array, Values

_CLOSE_ENOUGH = 1e-8


def narrow(
    function: Callable[[Array], Values],
    ends: Sequence[Values],
    values: Sequence[Values],
    steps: int,
) -> tuple[Array, Array]:
    """Close in on the zero between two ends, by Chandrupatla's method (1997).

    Returns the two ends that are left, the nearer to zero first. Where the values have one sign,
    the ends stay. An element stops when it is done, so that no other one changes its digits.
    """
    a, b, fa, fb = np.broadcast_arrays(*ends, *values)
    with np.errstate(all="ignore"):  # infinite values, and finished elements, fall back to halving
        done = (fa > 0) == (fb > 0)
        step = np.nan_to_num(fa / (fa - fb), nan=0.5).clip(0.01, 0.99)
        for _ in range(steps):
            if done.all():
                break
            x = np.where(done, a, a + step * (b - a))
            fx = np.where(done, fa, function(x))
            same_side = (fx > 0) == (fa > 0)
            c = np.where(same_side, a, b)
            fc = np.where(same_side, fa, fb)
            b = np.where(same_side, b, a)
            fb = np.where(same_side, fb, fa)
            a = x
            fa = fx
            done = done | (np.abs(fa) < _CLOSE_ENOUGH) | (np.abs(b - a) < _CLOSE_ENOUGH)
            across = (a - b) / (c - b)
            rise = (fa - fb) / (fc - fb)
            smooth = (rise**2 < across) & ((1 - rise) ** 2 < 1 - across)
            curved = (fc / (fa - fb) + (c - a) / (b - a) * fb / (fc - fa)) * fa / (fc - fb)
            step = np.where(smooth, curved, 0.5)
    nearer = ~(np.abs(fb) < np.abs(fa))
    return np.where(nearer, a, b), np.where(nearer, b, a)
