"""Lists and ranges of values: a,b,c or START:STOP:STEP."""

import math

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.errors import InputError, quoted
from kuband_cli.settings.kinds import Number, split_list, split_numbers
from kuband_cli.settings.numbers import split_number


def count_steps(start: float, stop: float, step: float) -> float:
    """How many values the range has, with its stop; possibly infinite."""
    steps = (stop - start) / step + 1e-9
    return math.floor(steps) + 1 if math.isfinite(steps) else math.inf


def steps(start: float, stop: float, step: float) -> Array:
    """Rounded, so that 0.1 + 2 * 0.1 is 0.3, and never beyond the stop."""
    values = start + step * np.arange(count_steps(start, stop, step))
    return np.clip(np.round(values, min(22, 9 - math.floor(math.log10(step)))), start, stop)


def parse_values(text: str, setting: Number, name: str, most: int, unit: str = "") -> Array:
    """The values, each checked against the setting's range."""
    parts = text.split(":")
    if len(parts) == 1 and split_list(text):
        items = split_numbers(text, name, fractional=setting.key.endswith("dish_m"))
        values = [setting.parse(item, name, unit) for item in items]
        _check_count(len(values), most, f"{name} {quoted(text)}")
        return np.array(list(dict.fromkeys(values)))
    if len(parts) != 3:
        raise InputError(f"{name} {quoted(text)} is neither START:STOP:STEP nor a list a,b,c")

    start, stop = (setting.parse(part, name, unit) for part in parts[:2])
    try:
        size, own_unit = split_number(parts[2], lambda number, unit: False)
        step = size and setting.convert(size, own_unit or unit) - setting.convert(
            0, own_unit or unit
        )
    except InputError as error:
        raise InputError(f"{name}: the step {quoted(parts[2])} {error}") from None
    if stop < start:
        raise InputError(f"{name} {quoted(text)} runs backwards; put the lower value first")
    if not 0 < step < math.inf:
        raise InputError(f"{name} {quoted(text)} needs a step above zero")
    _check_count(count_steps(start, stop, step), most, f"{name} {quoted(text)}")
    return steps(start, stop, step)


def _check_count(count: float, most: int, what: str) -> None:
    if count > most:
        raise InputError(
            f"{what} has {count:,.0f} points, and the limit is {most:,}; use a larger step"
        )
