"""Everyday titles that name no setting, but mean one when their values agree: "Antena (m)"."""

from collections.abc import Sequence

from kuband_cli.core.bands import DOWNLINKS_GHZ, UPLINKS_GHZ
from kuband_cli.core.bounds import Bounds
from kuband_cli.errors import InputError
from kuband_cli.settings.declarations import SETTINGS
from kuband_cli.settings.keys import Key
from kuband_cli.settings.kinds import Number
from kuband_cli.settings.numbers import fold_unit, tidy

_FREQUENCY = ("frequency", "frekuensi", "frekwensi", "freq")


def _frequency(*sides: str) -> set[str]:
    return {name for word in _FREQUENCY for side in sides for name in (word + side, side + word)}


# The setting, its everyday titles, and the values that it usually has. A mast is an antenna too,
# and a bandwidth may be in hertz: the values and the unit decide.
_MEANINGS = (
    ("dish_m", {"antena", "antenna", "parabola", "reflector", "vsat"}, (Bounds(0.3, 9.3),)),
    (
        "bit_rate_bps",
        {"bandwidth", "bw", "kecepatan", "speed", "rate", "kapasitas", "capacity", "throughput"},
        (Bounds(1e3, 1e10),),
    ),
    ("uplink_ghz", _frequency("", "up", "uplink", "tx", "kirim", "pancar"), UPLINKS_GHZ),
    ("downlink_ghz", _frequency("", "down", "downlink", "rx", "terima"), DOWNLINKS_GHZ),
)


def plain_meanings(title: str) -> list[tuple[Key, Sequence[Bounds]]]:
    """What the title could mean, each with its usual values."""
    folded = fold_unit(title[:200])
    found = list[tuple[Key, Sequence[Bounds]]]()
    for name, words, usual in _MEANINGS:
        setting = SETTINGS[name]
        units = ("", *setting.units) if isinstance(setting, Number) else ()
        found += [
            (Key(title, setting, unit), usual)
            for unit in units
            if folded.endswith(unit) and folded.removesuffix(unit) in words
        ]
    return found


def plain_key(title: str, cells: Sequence[str]) -> Key | None:
    """The meaning that all of these values fit."""
    for key, usual in plain_meanings(title):
        units = [key.unit]
        if key.setting.key == "bit_rate_bps":  # a bare 2048, or 2M, could be any unit
            stated = [key.unit] if key.unit else [fold_unit(tidy(cell)) for cell in cells]
            units = units if all(x.endswith(("bps", "bit", "bits")) for x in stated) else []
        elif key.setting.key != "dish_m" and not key.unit:
            units.append("mhz")
        for unit in units:
            if cells and all(_is_usual(key._replace(unit=unit), usual, cell) for cell in cells):
                return key._replace(unit=unit)
    return None


def _is_usual(key: Key, usual: Sequence[Bounds], cell: str) -> bool:
    try:
        value = key.setting.read(cell, key.unit)
    except InputError:
        return False
    return any(bounds.contains(value) for bounds in usual)
