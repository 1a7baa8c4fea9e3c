"""Words and numbers as people read them, for the terminal and for plots."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.output.columns import SUMS, Column, column
from kuband_cli.output.language import ENGLISH, Language
from kuband_cli.output.table import Table
from kuband_cli.scenario.scenario import Axis
from kuband_cli.wording import Amount

# The columns that can name the positions on each axis.
AXIS_COLUMNS = {
    Axis.DIRECTION: ("direction",),
    Axis.POLARISATION: ("polarisation",),
    Axis.PERCENTAGE: ("depth_db", "exceedance_pct"),
    Axis.ITEM: (
        "case",
        "ebn0_db",
        "dish_m",
        "modcod",
        "duration_s",
        "separation_km",
        "date",
        "month_name",
    ),
    Axis.SITE: ("site",),
}
AXIS_NAMES = tuple(name for names in AXIS_COLUMNS.values() for name in names)
EACH_HOP = (Axis.DIRECTION, Axis.POLARISATION)
_ABBREVIATIONS = {
    "uplink": "up",
    "downlink": "down",
    "vertical": "vert",
    "horizontal": "horiz",
    "circular": "circ",
}


def cell(value: Any, spec: Column) -> str:
    """A value as people read it, in its column's scale and digits, without the unit."""
    if isinstance(value, str):
        return value
    if value is None or math.isnan(value):
        return "-"
    if math.isinf(value):
        return spec.missing
    value = value / spec.scale
    if abs(value) >= (1e18 if spec.digits.startswith(",") else 1e12):
        return f"{value:.2e}"
    text = format(value, spec.digits).removesuffix(".")
    if "e+" in text and spec.digits.endswith("g"):
        return f"{value:.0f}" if abs(value) < 1e7 else text
    return text.removeprefix("-") if not text.strip("-0.") else text


def with_unit(value: Any, name: str) -> str:
    """A value of the named column, with its unit, as in "2.50 MHz"."""
    spec = column(name).fitted(value)
    return f"{cell(value, spec)} {spec.unit}".strip().replace(" %", "%")


def unbroken(value: Any, name: str) -> str:
    """With its unit, as one word that no line break splits."""
    return with_unit(value, name).replace(" ", "\xa0")


def first(table: Table, name: str) -> Any:
    """A column's first value."""
    return table[name].flat[0]


def figure(table: Table, name: str) -> str:
    """The first value, with its unit and any sign of a bound, as one unbreakable word."""
    sign = first(table, f"{name}:sign") if f"{name}:sign" in table else ""
    return sign + unbroken(first(table, name), name)


def position_name(
    table: Table,
    axis: Axis,
    index: int = 0,
    short: bool = False,
    direction: int = 0,
    language: Language = ENGLISH,
) -> str:
    """What a position on an axis is called; empty if the table does not use the axis."""
    for name in AXIS_COLUMNS[axis]:
        if name in table and table[name].shape[axis] == table.shape[axis]:
            at = {Axis.DIRECTION: direction % table[name].shape[Axis.DIRECTION], axis: index}
            value = table[name][tuple(at.get(a, 0) for a in Axis)]
            if not isinstance(value, str):
                constant = table[name].size == table.shape[axis]
                exists = value is not None and constant and np.isfinite(value)
                if not exists:
                    continue
                return language.numbers(with_unit(value, name))
            if axis == Axis.POLARISATION and value not in _ABBREVIATIONS:
                return language.numbers(f"{value} {language.word('deg')}")
            if axis == Axis.SITE or name in ("modcod", "date"):
                return value
            return _ABBREVIATIONS.get(value, value) if short else language.word(value)
    return ""


def describe(table: Table, axes: Iterable[Axis], language: Language = ENGLISH) -> str:
    """The name of a table that `split` has cut along these axes, as "uplink, vertical"."""
    return ", ".join(filter(None, (position_name(table, axis, language=language) for axis in axes)))


def varying(table: Table, axes: Iterable[Axis]) -> list[Axis]:
    """Those of the axes on which the table has several positions."""
    return [axis for axis in axes if table.shape[axis] > 1]


def named_parts(
    table: Table, axes: Iterable[Axis], *if_used: Axis, language: Language = ENGLISH
) -> list[tuple[str, Table]]:
    """The table cut along `axes`, and those of `if_used` that vary; each part with its title."""
    cut = [*axes, *varying(table, if_used)]
    return [(describe(part, cut, language).capitalize(), part) for part in table.split(*cut)]


def severity(table: Table, worst: str) -> Array:
    """How bad each site is, by its worst row. A leading minus means that less is worse.

    A power that does not exist is infinite, and so worst; an XPD that does not is best.
    """
    values = table[worst.removeprefix("-")] * (-1 if worst.startswith("-") else 1)
    values = np.where(np.isnan(values), -np.inf, values)
    return np.broadcast_to(values.max(axis=tuple(range(Axis.SITE))), table.site_count)


def worst_sites(table: Table, worst: str, count: int, tie_break: str = "") -> Table:
    """The worst sites, the very worst first."""
    ranks = [-severity(table, name) for name in (tie_break, worst) if name]
    return table.take(Axis.SITE, np.lexsort(ranks)[:count])


def period(table: Table) -> str:
    """The share of the year that the result is for, if there is just one."""
    p = table["exceedance_pct"]
    if not (np.isfinite(p.flat[0]) and (p == p.flat[0]).all()):
        return ""
    return f"for {100 - p.flat[0]:.8g}% of an average year"


def amount(values: Any, name: str) -> Amount:
    """A value of the named column with its unit, for a sentence; or the range of several."""
    low, high = (_trimmed(extreme(values), name) for extreme in (np.min, np.max))
    return Amount(low if low == high else f"{low} – {high}".replace(" ", "\xa0"))


def _trimmed(value: float, name: str) -> str:
    """Without the zeros that only fill a column, as in 4.000 Mbit/s."""
    return re.sub(r"(\.\d*?)0+(?!\d)", lambda x: x[1].rstrip("."), unbroken(value, name))


def some_names(names: Sequence[str] | Array, most: int = 5) -> str:
    """The first few, and how many more there are, as in "A, B (+7)"."""
    return ", ".join(names[:most]) + f" (+{len(names) - most})" * (len(names) > most)


def money(value: float, currency: str | None) -> Amount:
    """A sum with its currency, if one was named."""
    return Amount(f"{currency or ''} {with_unit(value, 'cost')}".strip().replace(" ", "\xa0"))


def unit_of(table: Table, spec: Column) -> str:
    """A column's unit; for a sum of money, the table's currency."""
    is_money = spec.name in SUMS
    if not (is_money and "currency" in table):
        return spec.unit
    currencies = set(table["currency"].flat)
    return (currencies.pop() or "") if len(currencies) == 1 else ""
