"""The units that each kind of quantity may be written in, folded as `fold_unit` does."""

from collections.abc import Callable
from typing import Any

import numpy as np

from kuband_cli.core.arrays import to_db
from kuband_cli.settings.kinds import Units


def _same(names: str, factor: float = 1.0) -> dict[str, float]:
    return dict.fromkeys(names.split(), factor)


def _prefixed(names: str) -> Units:
    """No one means milli here, so m is mega."""
    scales = {"": 1.0, "k": 1e3, "m": 1e6, "g": 1e9}
    return {p + name: x for p, x in scales.items() for name in ("", *names.split()) if p + name}


def coordinate(hemispheres: dict[str, int]) -> Units:
    sides = {mark + side: float(x) for side, x in hemispheres.items() for mark in ("", "deg")}
    return {**ANGLE, **_same("dd dms decimal desimal decimaldegrees wgs84"), **sides}


ANGLE = _same("deg degree degrees derajat")
METRES = {
    **_same("m meter meters metre metres mdpl masl mamsl"),
    **_same("ft feet", 0.3048),
    **_same("in inch", 0.0254),
    "km": 1e3,
    "cm": 1e-2,
    "mm": 1e-3,
}
KILOMETRES = {"km": 1.0, "m": 1e-3}
RAIN_RATE = _same("mmh mmhr mmhour mmperhour mmjam mmh1")
CELSIUS: Units = {
    **_same("c degc deg celsius oc"),
    **dict.fromkeys(("k", "kelvin"), lambda kelvin: kelvin - 273.15),
    **dict.fromkeys(("f", "degf"), lambda fahrenheit: (fahrenheit - 32) / 1.8),
}
PERCENT = _same("pct percent persen pctrh")
FRACTION = _same("pct percent persen", 0.01)
LIQUID_WATER = _same("kgm2 mm")
GIGAHERTZ = {"ghz": 1.0, "mhz": 1e-3}
KELVIN = _same("k kelvin")
DB = _same("db")
DBI = _same("dbi db")
DB_PER_K = _same("dbk db")
BIT_RATE = _prefixed("bps bits bit bs")
COUNT = _prefixed("")
MONEY = {**COUNT, **_same("rb ribu", 1e3), **_same("jt juta", 1e6), **_same("miliar milyar", 1e9)}
SYMBOL_RATE = _prefixed("baud bd sps syms symps")
HERTZ = _prefixed("hz")
WATTS = _same("w watt watts")
DBW: Units = {"dbw": 1.0, "dbm": lambda dbm: dbm - 30}
FLUX = _same("dbwm2")


def _linear_power(watts: float) -> Callable[[float], Any]:
    return lambda count: to_db(np.maximum(count * watts, 0))


POWER: Units = {**DBW, **{k: _linear_power(x) for k, x in {**WATTS, "mw": 1e-3, "kw": 1e3}.items()}}
