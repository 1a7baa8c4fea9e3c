"""Bit errors of coherent BPSK, and of Gray-coded QPSK, on the Nakagami-m channel.

With m = 1 / S4^2, the mean BER is the upper tail of Student's t with 2m degrees of freedom at
sqrt(2 Eb/No). S4 = 0 is the AWGN channel, and S4 = 1 is Rayleigh's.
"""

from statistics import NormalDist

import numpy as np

from kuband_cli.core.arrays import Array, Values, from_db, to_db, where
from kuband_cli.core.bounds import checked


@checked
def nakagami_m(s4: Values) -> Values:
    """The shape of the fading; infinite without fading."""
    with np.errstate(divide="ignore", over="ignore"):
        return 1 / np.square(np.asarray(s4, dtype=float))


def bit_error_rate(ebn0_db: Values, s4: Values) -> Values:
    """The mean BER at a mean Eb/No."""
    from scipy.special import ndtr, stdtr

    m = nakagami_m(s4)
    t = np.sqrt(2 * from_db(ebn0_db))
    return where(m > 1e12, ndtr(-t), stdtr(2 * np.minimum(m, 1e12), -t))


@checked
def required_ebn0_db(target_ber: Values, s4: Values) -> Values:
    """The mean Eb/No at which the mean BER is `target_ber`."""
    return to_db(_t_quantile(np.asarray(target_ber), np.square(s4) / 2) ** 2 / 2)


def _t_quantile(tail: Array, inverse_freedom: Values) -> Array:
    """The t that leaves `tail` above it.

    In weak fading, which is nearly every Ku-band path, the series of Abramowitz and Stegun
    26.7.5 is good to 1e-6 dB. It saves importing scipy, which takes longer than a whole budget.
    """
    z = -np.vectorize(NormalDist().inv_cdf, otypes=[float])(tail)
    z2 = z * z
    x = inverse_freedom
    g1 = (z2 + 1) / 4
    g2 = ((5 * z2 + 16) * z2 + 3) / 96
    g3 = (((3 * z2 + 19) * z2 + 17) * z2 - 15) / 384
    g4 = ((((79 * z2 + 776) * z2 + 1482) * z2 - 1920) * z2 - 945) / 92160
    t = np.array(z * (1 + x * (g1 + x * (g2 + x * (g3 + x * g4)))))

    strong = (z2 + 4) * x > 0.15
    if strong.any():
        from scipy.special import stdtrit

        tails, xs = np.broadcast_arrays(tail, x)
        t[strong] = -stdtrit(1 / xs[strong], tails[strong])
    return t
