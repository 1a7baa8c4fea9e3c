"""What a mode's name says: its modulation, its code rate, and so the bits that it carries."""

import re
from contextlib import suppress

from kuband_cli.errors import InputError
from kuband_cli.settings.catalogues import UNCODED, modcods, parse_modcod

_MODULATION = re.compile(
    r"(bpsk)|(qpsk)|(?<![\d/.])(\d{1,3}) ?[-_]? ?(?:a?psk|a?qam|ary)|(?:a?psk|qam)[-_]?(\d{1,3})"
    r"(?![\d/])"
)
_CODE_RATE = re.compile(r"(?<![\d.])(\d{1,3}) ?[/_] ?(\d{1,3})(?!\d)|(?<!\d)(0[.,]\d{1,4})")


def raw_bits(name: str) -> int | None:
    """The bits of one symbol before coding, if the name has a modulation: 2 for QPSK."""
    match = _MODULATION.search(name[:200].lower())
    if not match:
        return None
    points = 2 if match[1] else 4 if match[2] else int(match[3] or match[4])
    return points.bit_length() - 1 if points > 1 and points.bit_count() == 1 else None


def code_rate(name: str) -> float | None:
    """The code rate that a name has, as a fraction or a decimal: 0.75 for QPSK 3/4."""
    match = _CODE_RATE.search(_MODULATION.sub(" ", name[:200].lower()))
    if not match:
        return None
    rate = float(match[3].replace(",", ".")) if match[3] else int(match[1]) / max(int(match[2]), 1)
    return rate if 0 < rate <= 1 else None


def information_bits(name: str) -> float | None:
    """Information bits per symbol: the standard's for a name that it has, else bits x code rate."""
    with suppress(InputError):
        known = modcods()[parse_modcod(name)]
        if known not in UNCODED:
            return known.bits_per_symbol
    bits = raw_bits(name)
    rate = code_rate(name)
    return bits * rate if bits and rate else None
