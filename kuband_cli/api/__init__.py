"""kuband from Python: a function for each command, such as `api.budget(city="manado")`.

Keywords are the keys of a config file, or the names of options; values are numbers or text.
Bad input raises `InputError`, and nothing is printed.
"""

from kuband_cli.api.asking import ask
from kuband_cli.api.commands import (
    acm,
    availability,
    ber,
    budget,
    cities,
    compare,
    diversity,
    fades,
    footprint,
    gauge,
    link,
    map,
    modcods,
    plan,
    point,
    rain,
    satellites,
    scint,
    size,
    sun,
    sweep,
    xpd,
)
from kuband_cli.errors import InputError
from kuband_cli.output.result import Result, ResultNote

__all__ = [
    "InputError",
    "Result",
    "ResultNote",
    "acm",
    "ask",
    "availability",
    "ber",
    "budget",
    "cities",
    "compare",
    "diversity",
    "fades",
    "footprint",
    "gauge",
    "link",
    "map",
    "modcods",
    "plan",
    "point",
    "rain",
    "satellites",
    "scint",
    "size",
    "sun",
    "sweep",
    "xpd",
]
