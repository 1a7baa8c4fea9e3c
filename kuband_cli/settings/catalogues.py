"""The built-in lists: satellites, and modulations and codes."""

import csv
import functools
import math
import re
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from kuband_cli.core import framing
from kuband_cli.core.arrays import Values, where
from kuband_cli.core.bounds import POSSIBLE
from kuband_cli.errors import InputError, did_you_mean
from kuband_cli.settings.coordinates import LONGITUDE, format_longitude, parse_coordinate
from kuband_cli.settings.text import fold

DATA = Path(__file__).parent.parent / "data"
FIRST_NAMED = 1000  # beyond every longitude, so that names and slots fit in one array


_STANDARDS = {"s2": ["DVB-S2"], "s2x": ["DVB-S2", "DVB-S2X"], "rcs2": ["DVB-RCS2"]}
STANDARDS = tuple(_STANDARDS)


class Satellite(NamedTuple):
    name: str
    longitude_deg: float
    bands: str


class Modcod(NamedTuple):
    standard: str
    name: str
    bits_per_symbol: float
    esn0_db: float  # NaN if uncoded: then the target BER and the fading decide
    modulation: str = ""  # if the name does not say
    bits_are_derived: bool = False  # from its name, since a modem's table did not give them

    @property
    def ebn0_db(self) -> float:
        return self.esn0_db - 10 * math.log10(self.bits_per_symbol)

    @property
    def changes_amplitude(self) -> bool:
        """Whether it is APSK or QAM. A modem's mode whose name does not say goes by its bits."""
        name = fold(self.modulation or self.name)
        return "apsk" in name or "qam" in name or ("psk" not in name and self.bits_per_symbol > 3)

    @property
    def has_frames(self) -> bool:
        return self.standard in ("DVB-S2", "DVB-S2X")

    def framed(self, pilots: bool, short: bool) -> "Modcod | None":
        """The mode with DVB-S2's framing, if it has that; None if it has no short frame."""
        if not (self.has_frames and (pilots or short)):
            return self
        modulation, code_rate = self.name.split()
        order = 2 if modulation == "QPSK" else int(modulation.rstrip("APSK")).bit_length() - 1
        if not short:
            bits = self.bits_per_symbol * framing.share_left_by_pilots(order)
            return self._replace(bits_per_symbol=bits)
        if self.standard != "DVB-S2" or code_rate not in framing.SHORT_PAYLOAD_BITS:
            return None
        return self._replace(
            bits_per_symbol=framing.short_bits_per_symbol(code_rate, order, pilots),
            esn0_db=self.esn0_db + framing.SHORT_FRAME_PENALTY_DB,
        )


UNCODED = (Modcod("uncoded", "BPSK", 1, math.nan), Modcod("uncoded", "QPSK", 2, math.nan))


def _rows(name: str) -> list[list[str]]:
    lines = (DATA / name).read_text(encoding="utf-8").splitlines()
    return list(csv.reader(line for line in lines if not line.startswith("#")))[1:]


@functools.cache
def satellites() -> tuple[Satellite, ...]:
    """The satellites that are known by name."""
    return tuple(Satellite(n, float(slot), bands) for n, slot, bands in _rows("satellites.csv"))


@functools.cache
def coded_modcods() -> tuple[Modcod, ...]:
    """The modes of DVB-S2, DVB-S2X and DVB-RCS2."""
    forward = [Modcod(s, n, float(bits), float(db)) for s, n, bits, db in _rows("modcods.csv")]
    bursts = [
        Modcod(
            "DVB-RCS2", f"RCS2 {n}", round(8 * int(size) / int(length), 6), float(db), modulation
        )
        for n, length, size, modulation, _, db in _rows("rcs2.csv")
    ]
    return (*forward, *bursts)


def of_standard(standard: str) -> list[Modcod]:
    """The modes of "s2", "s2x" or "rcs2"."""
    return [mode for mode in coded_modcods() if mode.standard in _STANDARDS[standard]]


def ladder(modes: Iterable[Modcod]) -> list[Modcod]:
    """From the most robust up, without those that another beats in threshold and efficiency."""
    rungs: list[Modcod] = []
    for mode in sorted(modes, key=lambda mode: (mode.esn0_db, -mode.bits_per_symbol)):
        if not rungs or mode.bits_per_symbol > rungs[-1].bits_per_symbol:
            rungs.append(mode)
    return rungs


def modcods() -> tuple[Modcod, ...]:
    """Every mode. A `modcod` setting holds a position in this list, so that it fits an array."""
    return UNCODED + coded_modcods()


def slot_deg(satellite: Values) -> Values:
    """The longitude that a `satellite` setting stands for."""
    slots = np.array([known.longitude_deg for known in satellites()])
    named = np.asarray(satellite) >= FIRST_NAMED
    return where(named, slots[np.where(named, satellite - FIRST_NAMED, 0).astype(int)], satellite)


def satellite_name(satellite: float) -> str:
    """A `satellite` setting in words, such as "Telkom 3S (118E)"."""
    slot = format_longitude(float(slot_deg(satellite)))
    named = satellite >= FIRST_NAMED
    return f"{satellites()[int(satellite) - FIRST_NAMED].name} ({slot})" if named else slot


def parse_satellite(text: str) -> float:
    """A slot's longitude; or, for a name, FIRST_NAMED plus its position in `satellites()`."""
    by_name = {fold(satellite.name): satellite for satellite in satellites()}
    if fold(text) in by_name:
        return FIRST_NAMED + satellites().index(by_name[fold(text)])
    try:
        slot = parse_coordinate(text, LONGITUDE)
    except InputError:
        guess = did_you_mean(fold(text), {key: known.name for key, known in by_name.items()})
        raise InputError(
            f"is neither a name in `kuband satellites` nor a slot such as 95E or 101W{guess}"
        ) from None
    if not POSSIBLE["longitude_deg"].contains(slot):
        raise InputError(f"is outside {POSSIBLE['longitude_deg']}")
    return slot


def parse_modcod(text: str) -> int:
    """The position in `modcods()` of a mode, in any spelling: "QPSK 3/4", qpsk-3/4, QPSK_3_4."""
    by_name = {fold(mode.name): position for position, mode in enumerate(modcods())}
    typed = fold(text).replace("uncoded", "")
    for prefix in ("dvb", "s2x", "s2"):
        typed = typed.removeprefix(prefix)
    if typed in by_name:
        return by_name[typed]
    if typed.startswith("rcs"):
        raise InputError('is not a DVB-RCS2 waveform; they are "RCS2 3" to "RCS2 22"')
    same = _same_rate(text)
    # DVB-S2X also names a mode by its LDPC code, over 180 or 30; some of those are the -L modes.
    coded = [mode for mode in same if mode.standard == "DVB-S2X"]
    if coded and re.search(r"\D(180|30)\W*l?$", text.strip().lower()):
        return modcods().index(max(coded, key=lambda mode: mode.name.endswith("-L")))
    names = {fold(mode.name): mode.name for mode in same or modcods()}
    guess = did_you_mean(typed, names, cutoff=0 if same else 0.6)
    if _MODE.search(text.lower()) and not same and not typed.endswith("l"):
        guess = ""  # a name that looks alike has another rate
    raise InputError(f"is not BPSK, QPSK or a name in `kuband modcods`{guess}")


BEST = -1  # in place of a mode's position: the one that takes the least lease


def or_best(lookup: Callable[[str], float]) -> Callable[[str], float]:
    """A look-up of modes that also takes the word "best"."""
    return lambda text: BEST if fold(text) == "best" else lookup(text)


def modcod_name(position: float) -> str:
    return "best" if position == BEST else modcods()[int(position)].name


def parse_modem_mode(modem: Sequence[Modcod], text: str) -> int:
    """A modem's modes follow the built-in ones, whose ideal thresholds must not stand in."""
    names = [fold(mode.name) for mode in modem]
    exact = [i for i, mode in enumerate(modem) if mode.name.casefold() == text.strip().casefold()]
    if exact or names.count(fold(text)) == 1:
        return len(modcods()) + (exact[0] if exact else names.index(fold(text)))
    listed = ", ".join(mode.name for mode in modem[:12]) + ", ..." * (len(modem) > 12)
    raise InputError(f"is not a mode of {modem[0].standard}, which has {listed}")


_MODE = re.compile(r"(q|\d{1,3}a?)[\W_]?psk[\W_]*(\d{1,3})[\W_]+(\d{1,3})")


def _same_rate(text: str) -> list[Modcod]:
    """The modes with this modulation and this code rate, however the fraction is written."""

    def parts(name: str) -> tuple[str, float] | None:
        match = _MODE.search(name.lower()[:100])
        return (match[1], int(match[2]) / max(int(match[3]), 1)) if match else None

    wanted = parts(text)
    return [mode for mode in modcods() if wanted and parts(mode.name) == wanted]
