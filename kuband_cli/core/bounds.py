"""What is impossible, and is refused; and what is outside a method's range, and is flagged."""

import functools
import inspect
from collections.abc import Callable
from typing import NamedTuple, ParamSpec, TypeVar

import numpy as np

from kuband_cli.core.arrays import Mask, Values
from kuband_cli.wording import Note

P = ParamSpec("P")
R = TypeVar("R")


class Bounds(NamedTuple):
    """A closed interval."""

    low: float
    high: float
    unit: str = ""

    def contains(self, values: Values) -> Mask:
        return (values >= self.low) & (values <= self.high)

    def __str__(self) -> str:
        return f"{self.low:g} to {self.high:g} {self.unit}".strip().replace(" %", "%")


class MethodRange(NamedTuple):
    """The stated range of one input of a method, and the note for a result beyond it."""

    bounds: Bounds
    note: Note

    def excludes(self, values: Values) -> Mask:
        return np.logical_not(self.bounds.contains(values))


POSSIBLE = {
    "latitude_deg": Bounds(-90, 90, "deg"),
    "longitude_deg": Bounds(-180, 360, "deg"),
    "altitude_m": Bounds(-500, 9000, "m"),
    "elevation_deg": Bounds(0.01, 90, "deg"),
    "r001_mm_h": Bounds(0, 300, "mm/h"),
    "rain_rate_mm_h": Bounds(0, 500, "mm/h"),
    "rain_height_km": Bounds(0, 8, "km"),
    "temperature_c": Bounds(-60, 60, "C"),
    "humidity_pct": Bounds(0, 100, "%"),
    "cloud_liquid_kg_m2": Bounds(0, 10, "kg/m2"),
    "frequency_ghz": Bounds(1, 55, "GHz"),
    "tilt_deg": Bounds(-90, 180, "deg"),
    # Half of 0.001%: a two-hop link gives each hop half of its outage.
    "exceedance_pct": Bounds(0.0005, 50, "%"),
    "dish_m": Bounds(0.1, 50, "m"),
    "efficiency": Bounds(0.05, 1),
    "s4": Bounds(0, 1),
    "target_ber": Bounds(1e-12, 0.1),
}


def checked(function: Callable[P, R]) -> Callable[P, R]:
    """Refuse, with a ValueError, impossible values of the arguments named in `POSSIBLE`."""
    names = list(inspect.signature(function).parameters)

    @functools.wraps(function)
    def wrapper(*args: P.args, **kwargs: P.kwargs) -> R:
        for name, value in (*zip(names, args, strict=False), *kwargs.items()):
            if name in POSSIBLE:
                values = np.asarray(value, dtype=float)
                inside = np.asarray(POSSIBLE[name].contains(values))
                if not inside.all():
                    raise ValueError(f"{name} must be {POSSIBLE[name]}, not {values[~inside][0]:g}")
        return function(*args, **kwargs)

    return wrapper
