"""Which setting a key or a column header means, when people write it their own way."""

import functools
import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from kuband_cli.errors import InputError, did_you_mean, quoted
from kuband_cli.settings import units
from kuband_cli.settings.declarations import SETTINGS
from kuband_cli.settings.kinds import Number, Setting, Units
from kuband_cli.settings.numbers import Marks, fold_unit, split_number

_UNIT_SUFFIX = re.compile(
    r"_(deg|m|mm_h|c|pct|km|kg_m2|ghz|db|k|bps|db_k|dbi|dbw|baud|dbw_m2|hz|w)$"
)
_BRACKETS = re.compile(r"[(\[].*?[)\]]")
_HEIGHT_OR_ANGLE = ("elevation", "elev", "elevasi")
_PREFIXED = ("bps", "baud", "hz")
HIGHEST_KM = 9


class Key(NamedTuple):
    typed: str
    setting: Setting
    unit: str = ""  # folded; empty if the key names none

    def varied(self, variants: Sequence[Setting]) -> "Key":
        """With this run's variant of its setting, if there is one."""
        own = (variant for variant in variants if variant.key == self.setting.key)
        return self._replace(setting=next(own, self.setting))


@functools.cache
def _names() -> dict[str, Setting]:
    """Every name of a setting that does not state a unit."""
    names: dict[str, Setting] = {}
    for setting in sorted(SETTINGS.values(), key=lambda setting: setting.strict):
        option = "" if setting.option.startswith("--no-") else setting.flag
        for name in (_UNIT_SUFFIX.sub("", setting.key), option, *setting.aliases.split()):
            if name:
                names.setdefault(fold_unit(name), setting)
    return names


def identify(typed: str) -> Key | None:
    """The setting that a key names, with its unit; None if it names none."""
    if typed in SETTINGS:
        suffix = _UNIT_SUFFIX.search(typed)
        return Key(typed, SETTINGS[typed], fold_unit(suffix[1]) if suffix else "")

    bare = without_brackets(typed)
    bare_key = identify(bare) if bare != typed[:200] else None
    if bare_key and _repeats_unit(bare_key, "".join(_BRACKETS.findall(typed[:200]))):
        return bare_key._replace(typed=typed)  # or "dish_m (m)" would fold to millimetres

    stated = fold_unit("".join(_BRACKETS.findall(typed[:200])))
    if bare_key and bare_key.unit in _PREFIXED and stated in _units_of(bare_key):
        return bare_key._replace(typed=typed, unit=stated)  # as in "outbound_bps (Mbps)"
    folded = fold_unit(typed[:200])
    for cut in range(len(folded), 0, -1):
        name = folded[:cut]
        unit = folded[cut:]
        if setting := _names().get(name):
            if unit in units.METRES and name in _HEIGHT_OR_ANGLE:
                return Key(typed, SETTINGS["altitude_m"], unit)
            if not unit or (isinstance(setting, Number) and unit in setting.units):
                return Key(typed, setting, unit)
        elif name in ("height", "tinggi") and unit in ("mdpl", "masl", "mamsl"):
            return Key(typed, SETTINGS["altitude_m"], unit)

    if bare_key and isinstance(bare_key.setting, Number):
        if bare_key.setting.strict:
            return None
        raise InputError(
            f"{quoted(typed)} has an unknown unit, or two; call it {bare_key.setting.key}"
        )
    return bare_key._replace(typed=typed) if bare_key else None


def _units_of(key: Key) -> Units:
    return key.setting.units if isinstance(key.setting, Number) else {}


def _repeats_unit(key: Key, stated: str) -> bool:
    known = _units_of(key)
    return key.unit in known and known[key.unit] == known.get(fold_unit(stated))


def is_loose(key: Key) -> bool:
    """Whether it neither is the setting's own name nor states a unit."""
    own = fold_unit(key.typed) == fold_unit(_UNIT_SUFFIX.sub("", key.setting.key))
    return not key.unit and (not own or key.setting.key == "elevation_deg")


def unit_in(title: str, setting: Setting) -> str:
    """The setting's unit that a title ends with, if any."""
    last = re.search(r"[(\[]([^()\[\]]*)[)\]]\s*$|[ _]([^ _]+)$", title[-200:])
    unit = fold_unit(last[1] or last[2] or "") if last else ""
    return unit if isinstance(setting, Number) and unit in setting.units else ""


def without_brackets(typed: str) -> str:
    """A title without its parts in brackets, which often hold a unit."""
    return _BRACKETS.sub("", typed[:200])


def _spellings() -> dict[str, str]:
    spellings = {name: setting.key for name, setting in _names().items()}
    return spellings | {fold_unit(key): key for key in SETTINGS}


def suggest(typed: str) -> str:
    """The end of a message that offers the nearest known key; or nothing."""
    return did_you_mean(fold_unit(typed), _spellings())


def resembled(typed: str, wanted: Collection[str] = ()) -> Setting | None:
    """The setting whose name an unknown header nearly is, or has among its words."""
    import difflib

    spellings = {
        name: key for name, key in _spellings().items() if key in wanted or not SETTINGS[key].strict
    }
    bare = without_brackets(typed)
    close = difflib.get_close_matches(fold_unit(bare), spellings, n=1, cutoff=0.8)
    close += [word for word in map(fold_unit, re.split(r"[\W_]+", bare)) if len(word) > 3]
    return next((SETTINGS[spellings[word]] for word in close if word in spellings), None)


def _quantities(cells: Sequence[str]) -> list[tuple[float, str]]:
    found = []
    for cell in cells:
        try:
            found.append(split_number(cell, lambda number, unit: False, Marks.TYPED))
        except InputError:
            continue  # reported when the value itself is read
    return found


def is_height_or_angle(key: Key) -> bool:
    """Whether it is a bare "elevation"."""
    return not key.unit and fold_unit(key.typed) in _HEIGHT_OR_ANGLE


def settle(key: Key, cells: Sequence[str], others: Sequence[str]) -> Key:
    """Decide, from its values and the other keys, what a key without a unit means.

    A bare elevation is an angle or a height, and a bare rain rate is R0.01.
    """
    if key.setting.key == "rain_rate_mm_h" and key.typed not in SETTINGS:
        return key if "r001_mm_h" in others else key._replace(setting=SETTINGS["r001_mm_h"])
    if not is_height_or_angle(key):
        return key
    quantities = _quantities(cells)
    stated = {unit for _, unit in quantities}
    no_angles = sum(not 0 < number <= 90 for number, unit in quantities if not unit)
    are_heights = "longitude_deg" in others and "altitude_m" not in others
    are_heights &= 2 * no_angles > len(quantities)
    if stated & units.METRES.keys() or are_heights:
        return key._replace(setting=SETTINGS["altitude_m"])
    if stated == {""} and "longitude_deg" in others and "altitude_m" not in others:
        raise InputError(
            f"{quoted(key.typed)} could be a height or an angle; "
            "call it altitude_m or elevation_deg (in a list, --column can say which)"
        )
    return key


def could_be_kilometres(key: Key, cells: Sequence[str]) -> bool:
    """Whether these are altitudes without a unit, and none is too high for kilometres."""
    if key.setting.key != "altitude_m" or key.unit:
        return False
    bare = [number for number, unit in _quantities(cells) if not unit]
    return bool(bare) and 0 < max(bare) <= HIGHEST_KM


def kilometres_message(key: Key, cell: str) -> str:
    return (
        f"{key.typed} {quoted(cell.strip())} could be kilometres or metres; "
        "call the key altitude_km or altitude_m"
    )
