"""DVB-S2 frames (ETSI EN 302 307), and a carrier's emission designator."""

import math
from decimal import ROUND_HALF_UP, Context, Decimal

NORMAL_BITS = 64800
SHORT_BITS = 16200
SHORT_FRAME_PENALTY_DB = 0.3
_HEADER_BITS = 80
# Kbch of a short frame, by the code's name. There is none for 9/10.
SHORT_PAYLOAD_BITS = {
    "1/4": 3072, "1/3": 5232, "2/5": 6312, "1/2": 7032, "3/5": 9552,
    "2/3": 10632, "3/4": 11712, "4/5": 12432, "5/6": 13152, "8/9": 14232,
}  # fmt: skip


def frame_symbols(frame_bits: int, modulation_bits: int, pilots: bool) -> int:
    """The length of a DVB-S2 frame in symbols (ETSI EN 302 307-1)."""
    slots = math.ceil(frame_bits / (90 * modulation_bits))
    return 90 * (slots + 1) + 36 * ((slots - 1) // 16) * pilots


def share_left_by_pilots(modulation_bits: int) -> float:
    """Of a normal frame's bits per symbol."""
    without, with_pilots = (frame_symbols(NORMAL_BITS, modulation_bits, x) for x in (False, True))
    return without / with_pilots


def short_bits_per_symbol(code_rate: str, modulation_bits: int, pilots: bool) -> float:
    """The information bits per symbol of a DVB-S2 short frame."""
    payload_bits = SHORT_PAYLOAD_BITS[code_rate] - _HEADER_BITS
    return payload_bits / frame_symbols(SHORT_BITS, modulation_bits, pilots)


def bandwidth_code(bandwidth_hz: float) -> str:
    """Three figures, with H, K, M or G at the decimal point (Radio Regulations, Appendix 1)."""
    rounded = Context(prec=3, rounding=ROUND_HALF_UP).plus(Decimal(f"{bandwidth_hz:.12g}"))
    thousands = min(max(rounded.adjusted() // 3, 0), 3)
    digits = f"{rounded.scaleb(-3 * thousands):.3f}"
    return digits.removeprefix("0")[:4].replace(".", "HKMG"[thousands])


def emission(bandwidth_hz: float, changes_amplitude: bool) -> str:
    """For a digital multiplex of mixed traffic: G is PSK, and D is APSK or QAM."""
    return f"{bandwidth_code(bandwidth_hz)}{'D' if changes_amplitude else 'G'}7W"
