"""Bit errors counted on a simulated Nakagami channel, at baseband.

Up-conversion and a linear amplifier change no BER, so the chain is: random bits, the mapper, a
gain for each symbol, Gaussian noise, and coherent detection.
"""

from __future__ import annotations  # so that numpy.random is not imported at start-up

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array, Values, from_db, where
from kuband_cli.core.bounds import checked

FIRST_BLOCK = 2**10
LARGEST_BLOCK = 2**13  # bits; larger arrays cost a fresh mapping of memory for every block


class BitCount(NamedTuple):
    bits: int
    errors: int


class Draws(NamedTuple):
    """A block's random numbers: a row for the in-phase bits and, with QPSK, one for quadrature."""

    bits: Array
    power_gain: Values
    noise: Array


def draw(rng: np.random.Generator, symbols: int, bits_per_symbol: int, s4: float) -> Draws:
    """The random bits, channel gains and noise of one block of symbols."""
    shape = (bits_per_symbol, symbols)
    bits = rng.integers(0, 2, shape, dtype=bool)
    power_gain = rng.gamma(1 / s4**2, s4**2, symbols) if s4 > 1e-9 else 1.0
    return Draws(bits, power_gain, rng.standard_normal(shape))


def count_errors(draws: Draws, ebn0_db: float) -> int:
    """With noise of unit variance in each dimension, a bit's amplitude is sqrt(2 Eb/No)."""
    sent = 1 - 2 * draws.bits.view(np.int8)  # 0 is +1 and 1 is -1: Gray coding, for QPSK
    received = sent * np.sqrt(2 * from_db(ebn0_db) * draws.power_gain)
    received += draws.noise
    return int(np.count_nonzero((received < 0) != draws.bits))


@checked
def simulate(
    ebn0_db: float,
    s4: float,
    rng: np.random.Generator,
    bits_per_symbol: int = 1,
    enough_errors: int = 200,
    max_bits: int = 10**8,
    on_progress: Callable[[float], None] = lambda share: None,
) -> BitCount:
    """Send blocks of BPSK (1) or QPSK (2) symbols until there are enough errors, or `max_bits`."""
    bits = errors = 0
    block = FIRST_BLOCK
    while errors < enough_errors and (symbols := min(block, max_bits - bits) // bits_per_symbol):
        errors += count_errors(draw(rng, symbols, bits_per_symbol, s4), ebn0_db)
        bits += symbols * bits_per_symbol
        block = min(2 * block, LARGEST_BLOCK)
        on_progress(min(1, max(errors / enough_errors, bits / max_bits)))
    return BitCount(bits, errors)


def confidence_interval(errors: Values, bits: Values) -> tuple[Values, Values]:
    """The Clopper-Pearson 95% interval of the BER."""
    from scipy.special import betaincinv

    right = bits - errors
    low = where(errors > 0, betaincinv(np.maximum(errors, 1), right + 1, 0.025), 0.0)
    high = where(right > 0, betaincinv(errors + 1, np.maximum(right, 1), 0.975), 1.0)
    return low, high


def crossing_db(ebn0_db: Array, errors: Array, bits: Array, target_ber: float) -> float:
    """Where counted points cross a BER, by a straight line in log BER, weighted by the errors.

    Only points within a factor of ten count. NaN unless they lie on both sides of the target.
    """
    with np.errstate(divide="ignore"):
        decades = np.log10(errors / bits / target_ber)
    near = (np.abs(decades) <= 1) & (errors >= 10)
    if not ((decades[near] > 0).any() and (decades[near] <= 0).any()):
        return np.nan
    slope, intercept = np.polyfit(ebn0_db[near], decades[near], 1, w=np.sqrt(errors[near]))
    return -intercept / slope if slope < 0 else np.nan
