"""The built-in lists: satellites, and modulations and codes."""

import csv
import functools
import math
from pathlib import Path
from typing import NamedTuple

from kuband_cli.core.bounds import POSSIBLE
from kuband_cli.errors import InputError, did_you_mean
from kuband_cli.inputs.coordinates import LONGITUDE, parse_coordinate
from kuband_cli.inputs.text import fold

DATA = Path(__file__).parent.parent / "data"


class Satellite(NamedTuple):
    name: str
    longitude_deg: float
    bands: str


class Modcod(NamedTuple):
    standard: str
    name: str
    bits_per_symbol: float
    esn0_db: float  # NaN if uncoded: then the target BER and the fading decide

    @property
    def ebn0_db(self) -> float:
        return self.esn0_db - 10 * math.log10(self.bits_per_symbol)


UNCODED = (Modcod("uncoded", "BPSK", 1, math.nan), Modcod("uncoded", "QPSK", 2, math.nan))


def _rows(name: str) -> list[list[str]]:
    lines = (DATA / name).read_text(encoding="utf-8").splitlines()
    return list(csv.reader(line for line in lines if not line.startswith("#")))[1:]


@functools.cache
def satellites() -> tuple[Satellite, ...]:
    return tuple(Satellite(n, float(slot), bands) for n, slot, bands in _rows("satellites.csv"))


@functools.cache
def coded_modcods() -> tuple[Modcod, ...]:
    return tuple(Modcod(s, n, float(bits), float(db)) for s, n, bits, db in _rows("modcods.csv"))


def modcods() -> tuple[Modcod, ...]:
    """Every mode. A `modcod` setting holds a position in this list, so that it fits an array."""
    return UNCODED + coded_modcods()


def parse_satellite(text: str) -> float:
    """The longitude of a satellite, given by name or by slot."""
    by_name = {fold(satellite.name): satellite for satellite in satellites()}
    if fold(text) in by_name:
        return by_name[fold(text)].longitude_deg
    try:
        slot_deg = parse_coordinate(text, LONGITUDE)
    except InputError:
        guess = did_you_mean(fold(text), {key: known.name for key, known in by_name.items()})
        raise InputError(
            f"is neither a name in `kuband satellites` nor a slot such as 95E or 101W{guess}"
        ) from None
    if not POSSIBLE["longitude_deg"].contains(slot_deg):
        raise InputError(f"is outside {POSSIBLE['longitude_deg']}")
    return slot_deg


def parse_modcod(text: str) -> int:
    """The position in `modcods()` of a mode, in any spelling: "QPSK 3/4", qpsk-3/4, QPSK_3_4."""
    by_name = {fold(mode.name): position for position, mode in enumerate(modcods())}
    typed = fold(text).replace("uncoded", "")
    for prefix in ("dvb", "s2x", "s2"):
        typed = typed.removeprefix(prefix)
    if typed not in by_name:
        guess = did_you_mean(typed, {fold(mode.name): mode.name for mode in modcods()})
        raise InputError(f"is not BPSK, QPSK or a name in `kuband modcods`{guess}")
    return by_name[typed]
