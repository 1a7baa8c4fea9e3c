"""Two ways to lay a result table out: a line for each item, or a line for each site."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.output.columns import Column, column, labelled
from kuband_cli.output.labels import cell, first, position_name, unit_of
from kuband_cli.output.language import Language
from kuband_cli.output.table import Table
from kuband_cli.output.terminal.screen import Strip, Surface
from kuband_cli.output.worksheet import Line, Sign, Worksheet
from kuband_cli.scenario.scenario import Axis

UNIT_WORDS = ("deg", "h/year")
WORD_COLUMNS = ("status", "direction", "case", "limited_by")


def _texts(table: Table, spec: Column, language: Language) -> Array:
    """A column's cells. A working array `NAME:sign` marks bounds, as in ">99.999"."""
    name = spec.name
    values = table[spec.name]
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


def _is_shown(line: Line, table: Table, is_short: bool) -> bool:
    if line.sign is Sign.HEADING or line.name not in table:
        return line.sign is Sign.HEADING
    values = table[line.name]
    return not (is_short and values.dtype != object and np.isnan(values).all())


def _hop_title(table: Table, at: tuple[int, ...]) -> str:
    """As "Uplink, 14 GHz"."""
    title = position_name(table, Axis.DIRECTION, at[Axis.DIRECTION]).capitalize()
    if title and "frequency_ghz" in table:
        title += f", {table.full('frequency_ghz')[at]:g} GHz"
    return title


def worksheet(
    screen: Surface, table: Table, sheet: Worksheet, cut: Sequence[Axis], by_hop: bool = False
) -> None:
    """One site. A working array `NAME:origin` says whether an input was given.

    With `by_hop`, one title spans the columns of each direction.
    """
    lines: list[Line] = []
    breaks = set()
    for section in sheet:
        lines += [line for line in section if _is_shown(line, table, by_hop)]
        breaks.add(len(lines) - 1)
    margin = 2 if any(line.sign.mark for line in lines) else 0
    language = screen.language
    whole = table
    if any(line.item is not None for line in lines):
        table = whole.take(Axis.ITEM, [0])
    titles = []
    units = []
    cells = []
    for line in lines:
        if line.sign is Sign.HEADING:
            titles.append(language.word(line.label))
            units.append("")
            cells.append(np.full(table.shape, "", object))
            continue
        own = table if line.item is None else whole.take(Axis.ITEM, [line.item])
        spec = labelled(line.name, line.label).fitted(own[line.name])
        title = line.sign.mark.ljust(margin) + language.word(spec.label)
        if f"{line.name}:origin" in table:
            title += f" ({language.word(first(table, f'{line.name}:origin'))})"
        titles.append(title)
        units.append(unit_in(language, table, spec))
        cells.append(np.broadcast_to(_texts(own, spec, language), table.shape))

    named = (Axis.DIRECTION, Axis.POLARISATION, *cut)
    axes = [axis for axis in Axis if table.shape[axis] > 1 or axis in named]
    axes = axes[1:] if by_hop else axes
    strips = []
    for at in np.ndindex(table.shape):
        header = [
            position_name(table, axis, at[axis], direction=at[0], language=language)
            for axis in axes
        ]
        span = _hop_title(table, at) if by_hop else ""
        strips.append(
            Strip([*filter(None, header)] or [""], [x.item(at) for x in cells], span=span)
        )
    stubs = [Strip([""], titles, True), Strip([""], units, True)]
    totals = {number for number, line in enumerate(lines) if line.sign.is_bold}
    screen.grid(stubs, strips, totals, breaks, fixed_stubs=True)


def overview(
    screen: Surface,
    table: Table,
    line_axis: Axis,
    stubs: Sequence[str],
    names: Sequence[str],
    spanned: bool = False,
) -> None:
    """A line for each position on an axis, and a column for each variant of each figure.

    If `spanned`, a figure's title stands once over its variants.
    """
    count = table.shape[line_axis]
    language = screen.language

    def strips_of(name: str) -> list[Strip]:
        spec = column(name).fitted(table[name])
        texts = np.moveaxis(_texts(table, spec, language), line_axis, -1)
        others = [axis for axis in Axis if axis != line_axis]
        is_text = table[name].dtype == object
        strips = []
        for index in np.ndindex(texts.shape[:-1]):
            variant = [
                position_name(table, axis, position, screen.is_narrow, index[0], language)
                for axis, position, size in zip(others, index, texts.shape, strict=False)
                if size > 1
            ]
            title = spec.short or spec.label if screen.is_narrow else language.word(spec.label)
            header = [*title.split("\n"), *variant, unit_in(language, table, spec)]
            cells = np.broadcast_to(texts[index], count).tolist()
            if spanned and variant:
                strips.append(Strip([*variant, header[-1]], cells, span=title.replace("\n", " ")))
            else:
                strips.append(Strip(header, cells, is_text))
        return strips

    left = [strip for name in stubs for strip in strips_of(name)]
    strips = left + [strip for name in names if name in table for strip in strips_of(name)]
    height = max(len(s.header) for s in strips)
    has_units = any(s.header[-1] for s in strips)
    for number, strip in enumerate(strips):
        *titles, unit = strip.header
        titles += [""] * (height - 1 - len(titles))
        strips[number] = strip._replace(header=[*titles, unit] if has_units else titles)
    screen.grid(strips[: len(left)], strips[len(left) :])
