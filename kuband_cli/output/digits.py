"""Numbers as text, exactly as "%.9g" writes them, for a whole array at once.

A text is a row of four-byte words, in which a zero byte stands for nothing. So the digits can be
looked up in tables and need never be shifted: whoever joins the rows deletes the zeros.
"""

from collections.abc import Sequence
from functools import cache

import numpy as np

from kuband_cli.core.arrays import Array, Values

WORD = np.dtype("<u4")
_POWERS = 10.0 ** np.arange(16)


def words_of(texts: Sequence[bytes], least: int = 0) -> Array:
    """A row of words for each text."""
    width = max(least, 1, *(-(-len(text) // 4) for text in texts))
    return np.array(texts, dtype=f"S{4 * width}").view(WORD).reshape(len(texts), width)


@cache
def _tables(point: bytes) -> tuple[Array, Array, Array]:
    """Each has the digits in full, and after them the same without idle zeros."""
    digits = (np.arange(10_000)[:, None] // [1000, 100, 10, 1] % 10).astype(np.uint8)
    full = digits + np.uint8(ord("0"))
    no_leading = full * (digits.cumsum(axis=1) > 0)
    no_trailing = full * (digits[:, ::-1].cumsum(axis=1) > 0)[:, ::-1]
    whole = np.concatenate([full[:1000], no_leading[:1000]])
    whole[:, 0] = 0  # room for a sign
    first = np.concatenate([full[:1000], no_trailing[:1000]])
    first[:, 0], first[1000, 0] = ord(point), 0
    later = np.concatenate([full, no_trailing])
    return whole.view(WORD).ravel(), first.view(WORD).ravel(), later.view(WORD).ravel()


def _split(numbers: Array, unit: Values) -> tuple[Array, Array]:
    """`divmod` for whole numbers held as floats, on which numpy's own is slow."""
    high = np.floor(numbers / unit)
    return high, numbers - high * unit


def _whole_words(whole: Array, negative: Array, table: Array) -> list[Array]:
    words = []
    rest = whole
    leading = np.True_
    for unit in (unit for unit in (1e6, 1e3) if whole.max() >= unit):
        group, rest = _split(rest, unit)
        words.append(table.take(group.astype(int) + 1000 * leading))
        leading = leading & (group == 0)
    words.append(table.take(rest.astype(int) + 1000 * leading))
    words[-1] |= (whole == 0) * np.uint32(ord("0") << 24)
    words[0] |= negative * np.uint32(ord("-"))
    return words


def _fraction_words(fraction: Array, first: Array, later: Array) -> list[Array]:
    """`fraction` has fifteen decimals."""
    words = []
    rest = fraction
    for table, unit in ((first, 1e12), (later, 1e8), (later, 1e4), (later, 1)):
        if not rest.any():
            break
        group, rest = _split(rest, unit)
        words.append(table.take(group.astype(int) + len(table) // 2 * (rest == 0)))
    return words


def number_words(values: Array, point: bytes = b".") -> Array:
    """A row of words for each of a flat array's numbers, which must be finite."""
    size = np.abs(values, dtype=float)
    plain = (size >= 1e-4) & (size < 1e9)
    size = np.where(plain, size, 1.0)
    decimals = (8 - np.floor(np.log10(size))).astype(int)
    scale = _POWERS.take(decimals, mode="clip")
    scaled = size * scale
    nine = np.rint(scaled)
    # Python decides where the product's own rounding could, and where an exponent is written.
    plain &= (np.abs(scaled - nine) < 0.499999) & (scaled >= 1e8) & (nine < 1e9)
    whole, fraction = _split(nine * plain, scale)
    whole_table, first, later = _tables(point)
    words = _whole_words(whole, values < 0, whole_table)
    words += _fraction_words(fraction * _POWERS.take(15 - decimals, mode="clip"), first, later)
    odd = np.flatnonzero(~plain & (values != 0))
    template = b"%d" if values.dtype.kind == "i" else b"%.9g"
    others = words_of(
        [(template % x).replace(b".", point) for x in values[odd].tolist()], len(words)
    )
    found = np.stack(words + [np.zeros_like(words[0])] * (others.shape[1] - len(words)), axis=1)
    found[odd] = others
    return found
