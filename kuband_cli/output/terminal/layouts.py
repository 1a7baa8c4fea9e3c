"""Two ways to lay a result table out: a line for each item, or a line for each site."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.output.columns import Column, column, labelled
from kuband_cli.output.labels import cell, first, position_name, unit_of
from kuband_cli.output.language import Language
from kuband_cli.output.table import Table
from kuband_cli.output.terminal.screen import Strip, Surface
from kuband_cli.scenario.scenario import Axis

UNIT_WORDS = ("deg", "h/year")
WORD_COLUMNS = ("status", "direction", "case", "limited_by")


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


def _texts(table: Table, spec: Column, language: Language) -> Array:
    """A column's cells. A working array `NAME:sign` marks bounds, as in ">99.999"."""
    name, values = spec.name, table[spec.name]
    texts = np.array(
        [localised(value, spec, language) for value in values.ravel().tolist()], dtype=object
    )
    texts = texts.reshape(values.shape)
    return table[f"{name}:sign"] + texts if f"{name}:sign" in table else texts


def unit_in(language: Language, table: Table, spec: Column) -> str:
    """A column's unit, with degrees and hours in a language's own words."""
    return language.word(spec.unit) if spec.unit in UNIT_WORDS else unit_of(table, spec)


def localised(value: Any, spec: Column, language: Language) -> str:
    """A cell in a language. Only the columns of kuband's own words are translated."""
    text = cell(value, spec)
    if isinstance(value, str):
        return language.word(text) if spec.name in WORD_COLUMNS else text
    return language.word(text) if text == spec.missing != "-" else language.numbers(text)


def worksheet(
    screen: Surface, table: Table, sections: Sequence[Sequence[str]], cut: Sequence[Axis]
) -> None:
    """One site. A working array `NAME:origin` says whether an input was given."""
    lines, breaks = list[Line](), set()
    for section in sections:
        lines += [x for x in map(Line.parse, section) if x.sign == "#" or x.name in table]
        breaks.add(len(lines) - 1)
    margin = 2 if any(line.sign in ("+", "-", "=") for line in lines) else 0
    titles, units, cells, language = [], [], [], screen.language
    for sign, name, label in lines:
        spec = labelled(name, label).fitted(table[name]) if name else Column("", label)
        origin = first(table, f"{name}:origin") if f"{name}:origin" in table else ""
        origin = f" ({language.word(origin)})" if origin else ""
        titles.append(
            (sign.strip("*").ljust(margin) if name else "") + language.word(spec.label) + origin
        )
        units.append(unit_in(language, table, spec))
        cells.append(np.broadcast_to(_texts(table, spec, language) if name else "", table.shape))
    named = (Axis.DIRECTION, Axis.POLARISATION, *cut)
    axes = [axis for axis in Axis if table.shape[axis] > 1 or axis in named]
    strips = []
    for at in np.ndindex(table.shape):
        header = [
            position_name(table, axis, at[axis], direction=at[0], language=language)
            for axis in axes
        ]
        strips.append(Strip([*filter(None, header)] or [""], [line.item(at) for line in cells]))
    stubs = [Strip([""], titles, True), Strip([""], units, True)]
    totals = {number for number, line in enumerate(lines) if line.sign in ("=", "*", "#")}
    screen.grid(stubs, strips, totals, breaks, fixed_stubs=True)


def overview(
    screen: Surface, table: Table, line_axis: Axis, stubs: Sequence[str], names: Sequence[str]
) -> None:
    """A line for each position on an axis, and a column for each variant of each figure."""
    count, language = table.shape[line_axis], screen.language

    def strips_of(name: str) -> list[Strip]:
        spec = column(name).fitted(table[name])
        texts = np.moveaxis(_texts(table, spec, language), line_axis, -1)
        others = [axis for axis in Axis if axis != line_axis]
        is_text, strips = table[name].dtype == object, []
        for index in np.ndindex(texts.shape[:-1]):
            variant = [
                position_name(table, axis, position, screen.is_narrow, index[0], language)
                for axis, position, size in zip(others, index, texts.shape, strict=False)
                if size > 1
            ]
            title = spec.short or spec.label if screen.is_narrow else language.word(spec.label)
            header = [*title.split("\n"), *variant, unit_in(language, table, spec)]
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
