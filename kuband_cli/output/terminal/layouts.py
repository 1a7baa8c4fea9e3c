"""Two ways to lay a result table out: a line for each item, or a line for each site."""

from collections.abc import Sequence

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.output.columns import column
from kuband_cli.output.labels import cell, position_name
from kuband_cli.output.table import Table
from kuband_cli.output.terminal.screen import Screen, Strip
from kuband_cli.scenario.scenario import Axis


def _texts(table: Table, name: str) -> Array:
    """A column's cells. A working array `NAME:sign` marks bounds, as in ">99.999"."""
    spec, values = column(name), table[name]
    texts = np.array([cell(value, spec) for value in values.ravel().tolist()], dtype=object)
    texts = texts.reshape(values.shape)
    return table[f"{name}:sign"] + texts if f"{name}:sign" in table else texts


def worksheet(
    screen: Screen, table: Table, sections: Sequence[Sequence[str]], cut: Sequence[Axis]
) -> None:
    """One site. A line is a column's name, after "+ ", "- " or "= " in a sum, or "* " if bold."""
    lines, breaks = [], set()
    for section in sections:
        lines += [
            (sign, name) for sign, _, name in (x.rpartition(" ") for x in section) if name in table
        ]
        breaks.add(len(lines) - 1)
    cells = [np.broadcast_to(_texts(table, name), table.shape) for _, name in lines]

    named = (Axis.DIRECTION, Axis.POLARISATION, *cut)
    axes = [axis for axis in Axis if table.shape[axis] > 1 or axis in named]
    strips = []
    for index in np.ndindex(table.shape):
        header = list(filter(None, (position_name(table, axis, index[axis]) for axis in axes)))
        strips.append(Strip(header or [""], [line.item(index) for line in cells]))

    margin = 2 if any(sign.strip("*") for sign, _ in lines) else 0
    stubs = [
        Strip(
            [""], [sign.strip("*").ljust(margin) + column(name).label for sign, name in lines], True
        ),
        Strip([""], [column(name).shown_unit for _, name in lines], True),
    ]
    totals = {line for line, (sign, _) in enumerate(lines) if sign in ("=", "*")}
    screen.grid(stubs, strips, totals, breaks, fixed_stubs=True)


def overview(
    screen: Screen, table: Table, line_axis: Axis, stubs: Sequence[str], names: Sequence[str]
) -> None:
    """A line for each position on an axis, and a column for each variant of each figure."""
    count = table.shape[line_axis]

    def strips_of(name: str) -> list[Strip]:
        spec, texts = column(name), np.moveaxis(_texts(table, name), line_axis, -1)
        others = [axis for axis in Axis if axis != line_axis]
        is_text, strips = table[name].dtype == object, []
        for index in np.ndindex(texts.shape[:-1]):
            variant = [
                position_name(table, axis, position, short=True)
                for axis, position, size in zip(others, index, texts.shape, strict=False)
                if size > 1
            ]
            header = [*(spec.short or spec.label).split("\n"), *variant, spec.shown_unit]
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
