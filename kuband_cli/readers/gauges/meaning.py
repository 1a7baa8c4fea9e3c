"""Settle what a gauge's values are: their unit, and the time that each one covers."""

import re
from enum import Enum
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.errors import InputError, quoted
from kuband_cli.readers.gauges.readings import Readings
from kuband_cli.readers.gauges.steps import DAY_S, HOUR_S, in_words
from kuband_cli.settings.text import fold


class Unit(NamedTuple):
    name: str
    mm: float
    written: str  # how a title says it


# A title is searched in this order. "in" is a unit only where no word follows it.
UNITS = {
    "tenths": Unit("tenths of a mm", 0.1, r"tenths?|0[.,]1 ?mm|mm ?/ ?10|1 ?/ ?10 ?mm"),
    "mm": Unit("mm", 1.0, r"(?<![a-z])mm|mill?imet"),
    "cm": Unit("cm", 10.0, r"(?<![a-z])cm(?![a-z])|[cs]entimet"),
    "in": Unit("inches", 25.4, r"inch|inci|[\"″]\W*$|[(\[_]in(?![a-z])|\bin\W*$|\bin ?/"),
}
_LENGTH = r"(?:mm|cm|in|inch(?:es)?|met(?:re|er)s?)[ _]?(?:/|per)?[ _]?"
_PER_HOUR = re.compile(rf"{_LENGTH}(?:h|hr|hour|jam)(?![a-z])")
_PER_DAY = re.compile(rf"{_LENGTH}(?:d|day|hari)(?![a-z])")
_RUNNING = re.compile("cumul|kumul|accum|akum|running|todate")
_WINDOW = re.compile(
    r"(?:(?:last|past|previous|rolling)[ _]?(?P<few>\d*)|(?<![\d.])(?P<many>\d+))[ _-]?"
    r"(?P<unit>h|hrs?|hours?|jam|min|mins|minutes?|menit)(?![a-z])|hourly"
)


class ValueKind(Enum):
    STEP = "each step's own rain"
    TOTAL = "a running total"
    RATE = "a rate"
    WINDOW = "a rolling sum"


class Meaning(NamedTuple):
    kind: ValueKind
    period_s: int = 0  # what a rate is per, or how far back a rolling sum reaches

    def __str__(self) -> str:
        if self.kind is ValueKind.RATE:
            return f"a rate per {'day' if self.period_s == DAY_S else 'hour'}"
        if self.kind is ValueKind.WINDOW:
            return f"a rolling sum over {in_words(self.period_s)}"
        return self.kind.value


def _words(part: Readings) -> str:
    return f"{part.description} {part.title}".lower()


def settle_unit(part: Readings, values: Array, said: str | None) -> Unit | None:
    """The unit that the user or the file states; None where millimetres are to be assumed."""
    if said:
        return UNITS[said]
    for text in (part.title.lower(), part.description.lower()):
        for unit in UNITS.values():
            if re.search(unit.written, text):
                return unit
    # NOAA's archives all call the rain PRCP, each in its own unit. Only millimetres come with one
    # decimal.
    wet = values[values > 0]
    has_one_decimal = np.allclose(wet, np.round(wet, 1)) and not np.allclose(wet, np.round(wet))
    if fold(part.title) == "prcp" and len(wet) and not has_one_decimal:
        raise InputError(
            f"{part.origin}: {quoted(part.title)} states no unit, and could be inches (as in "
            "GSOD), tenths of a mm (as in GHCN) or mm; give --rain-unit in, --rain-unit tenths "
            "or --rain-unit mm"
        )
    return None


def _window_s(title: str) -> int:
    """How far back a title such as "rain_last_hour" says that it reaches; 0 if it does not."""
    match = _WINDOW.search(title.lower())
    if match is None:
        return 0
    unit_s = 60 if (match["unit"] or "").startswith("m") else HOUR_S
    return unit_s * int((match["few"] or match["many"] or "1")[:4])


def rises_only(values: Array) -> bool:
    """Whether the values can only be a running total."""
    changes = np.diff(values[np.isfinite(values)])
    return not (changes < 0).any() and int((changes > 0).sum()) >= 10


def _could_be_a_total(values: Array, is_monthly: bool) -> bool:
    values = values[np.isfinite(values)]
    if is_monthly and len(values) == 12 and 2 * values[0] > values.max():
        return False  # as a total, it would put most of the year's rain into the first month
    changes = np.diff(values)
    rises = int((changes > 0).sum())
    falls = int((changes < 0).sum())
    # After a shower a step's own rain goes back to 0, but a total stays until it is reset.
    stays = int(((changes == 0) & (values[1:] > 0)).sum())
    climbs = rises > 4 * falls and 2 * np.count_nonzero(values) > len(values)
    return bool(rises >= 10 and (climbs or (rises > 1.5 * falls and stays > 5 * falls)))


def is_total(part: Readings, values: Array, said: str | None) -> bool:
    """Whether the user, the title or the values say that it is a running total."""
    if said:
        return said == "total"
    return bool(_RUNNING.search(fold(part.title))) or (rises_only(values) and not part.is_monthly)


def settle_meaning(part: Readings, values: Array, step_s: int, said: str | None) -> Meaning:
    """What a value is: by --rain-is, else by the column's title, else by how the values move."""
    words = _words(part)
    rate = Meaning(ValueKind.RATE, DAY_S if _PER_DAY.search(words) else HOUR_S)
    if said:
        return {"step": Meaning(ValueKind.STEP), "total": Meaning(ValueKind.TOTAL), "rate": rate}[
            said
        ]
    if _PER_HOUR.search(words) or _PER_DAY.search(words):
        return rate
    # A day's "intensitas" is its rain, and so is one that is said to be in millimetres.
    is_intensity = "intensit" in words and "mm" not in words
    if ("rainrate" in fold(words) or is_intensity) and step_s <= HOUR_S:
        return rate
    if (window_s := _window_s(part.title)) > step_s:
        return Meaning(ValueKind.WINDOW, window_s)
    if is_total(part, values, said):
        return Meaning(ValueKind.TOTAL)
    if _could_be_a_total(values, part.is_monthly):
        raise InputError(
            f"{part.origin}: the rain seldom falls from one row to the next, so it could be a "
            "running total or each step's own; give --rain-is total for the first, or "
            "--rain-is step for the second"
        )
    return Meaning(ValueKind.STEP)
