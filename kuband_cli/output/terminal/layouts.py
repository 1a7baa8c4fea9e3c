"""Two ways to lay a result table out: a line for each item, or a line for each site."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.output.columns import Column, column, labelled
from kuband_cli.output.labels import cell, first, position_name
from kuband_cli.output.table import Table
from kuband_cli.output.terminal.screen import Strip, Surface
from kuband_cli.scenario.scenario import Axis


class Line(NamedTuple):
    """A worksheet's line is written "SIGN NAME|LABEL", of which only the name is needed.

    The sign is +, - or = in a sum, or * for bold. "# TITLE" is a heading.
    """

    sign: str
    name: str
    label: str

    @classmethod
    def parse(cls, text: str) -> "Line":
        if text.startswith("# "):
            return cls("#", "", text[2:])
        figure, _, label = text.partition("|")
        sign, _, name = figure.rpartition(" ")
        return cls(sign, name, label)


def _texts(table: Table, spec: Column) -> Array:
    """A column's cells. A working array `NAME:sign` marks bounds, as in ">99.999"."""
    name, values = spec.name, table[spec.name]
    texts = np.array([cell(value, spec) for value in values.ravel().tolist()], dtype=object)
    texts = texts.reshape(values.shape)
    return table[f"{name}:sign"] + texts if f"{name}:sign" in table else texts


def unit_of(table: Table, spec: Column) -> str:
    """A column's unit; for a sum of money, the table's currency."""
    is_money = spec.name in ("cost", "unit_price", "hardware_cost", "lease_cost")
    if not (is_money and "currency" in table):
        return spec.unit
    currencies = set(table["currency"].flat)
    return (currencies.pop() or "") if len(currencies) == 1 else ""


def worksheet(
    screen: Surface, table: Table, sections: Sequence[Sequence[str]], cut: Sequence[Axis]
) -> None:
    """One site. A working array `NAME:origin` says whether an input was given."""
    lines, breaks = list[Line](), set()
    for section in sections:
        lines += [x for x in map(Line.parse, section) if x.sign == "#" or x.name in table]
        breaks.add(len(lines) - 1)
    margin = 2 if any(line.sign in ("+", "-", "=") for line in lines) else 0
    titles, units, cells = [], [], []
    for sign, name, label in lines:
        spec = labelled(name, label).fitted(table[name]) if name else Column("", label)
        origin = f" ({first(table, f'{name}:origin')})" if f"{name}:origin" in table else ""
        titles.append((sign.strip("*").ljust(margin) if name else "") + spec.label + origin)
        units.append(unit_of(table, spec))
        cells.append(np.broadcast_to(_texts(table, spec) if name else "", table.shape))
    named = (Axis.DIRECTION, Axis.POLARISATION, *cut)
    axes = [axis for axis in Axis if table.shape[axis] > 1 or axis in named]
    strips = []
    for at in np.ndindex(table.shape):
        header = [position_name(table, axis, at[axis], direction=at[0]) for axis in axes]
        strips.append(Strip([*filter(None, header)] or [""], [line.item(at) for line in cells]))
    stubs = [Strip([""], titles, True), Strip([""], units, True)]
    totals = {number for number, line in enumerate(lines) if line.sign in ("=", "*", "#")}
    screen.grid(stubs, strips, totals, breaks, fixed_stubs=True)


def overview(
    screen: Surface, table: Table, line_axis: Axis, stubs: Sequence[str], names: Sequence[str]
) -> None:
    """A line for each position on an axis, and a column for each variant of each figure."""
    count = table.shape[line_axis]

    def strips_of(name: str) -> list[Strip]:
        spec = column(name).fitted(table[name])
        texts = np.moveaxis(_texts(table, spec), line_axis, -1)
        others = [axis for axis in Axis if axis != line_axis]
        is_text, strips = table[name].dtype == object, []
        for index in np.ndindex(texts.shape[:-1]):
            variant = [
                position_name(table, axis, position, short=True, direction=index[0])
                for axis, position, size in zip(others, index, texts.shape, strict=False)
                if size > 1
            ]
            header = [*(spec.short or spec.label).split("\n"), *variant, unit_of(table, spec)]
            strips.append(Strip(header, np.broadcast_to(texts[index], count).tolist(), is_text))
        return strips

    left = [strip for name in stubs for strip in strips_of(name)]
    strips = left + [strip for name in names if name in table for strip in strips_of(name)]
    height, has_units = max(len(s.header) for s in strips), any(s.header[-1] for s in strips)
    for number, strip in enumerate(strips):
        *titles, unit = strip.header
        titles += [""] * (height - 1 - len(titles))
        strips[number] = strip._replace(header=[*titles, unit] if has_units else titles)
    screen.grid(strips[: len(left)], strips[len(left) :])
