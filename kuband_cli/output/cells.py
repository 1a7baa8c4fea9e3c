"""A table's rows as bytes, in any format that writes one cell after another.

Each column gets a fixed width in a buffer of rows, and the zero bytes that pad it are deleted.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array, without_repeats
from kuband_cli.output.digits import number_words, words_of
from kuband_cli.output.table import Table
from kuband_cli.scenario.scenario import Axis

_BUFFER_BYTES = 2**21


class Style(NamedTuple):
    """How one column is written: `before`, then either `missing` or the value in its `marks`."""

    before: bytes
    missing: bytes
    text: Callable[[str], str]
    point: bytes = b"."
    marks: tuple[bytes, bytes] = (b"", b"")


def _text_cells(values: Array, style: Style) -> tuple[Array, int]:
    """Each text is escaped once, however many rows repeat it."""
    raw = values.ravel().tolist()
    opening, closing = style.marks
    escape = style.text
    distinct = {
        x: style.missing if x is None else opening + escape(x).encode() + closing for x in set(raw)
    }
    cells = np.fromiter(map(distinct.__getitem__, raw), object, len(raw))
    return cells.reshape(values.shape), max(1, *map(len, distinct.values()))


def _number_cells(values: Array, style: Style) -> tuple[Array, int]:
    flat = values.ravel()
    exists = np.isfinite(values).ravel()
    whole = exists.all()
    words = number_words(flat if whole else np.where(exists, flat, 0), style.point)
    if any(style.marks):
        opening, closing = (words_of([mark]).repeat(len(flat), axis=0) for mark in style.marks)
        words = np.hstack([opening, words, closing])
    if not whole:
        words[~exists] = words_of([style.missing], words.shape[1])
    width = words.shape[1] * words.itemsize
    return words.view(f"S{width}").reshape(values.shape), width


def row_bytes(
    table: Table, columns: Iterable[tuple[Array, Style]], opening: bytes, closing: bytes
) -> Iterator[bytearray]:
    """Some whole rows at a time, site by site."""
    blank = bytearray(opening)
    fields = []
    for values, style in columns:
        write = _text_cells if values.dtype == object else _number_cells
        cells, width = write(without_repeats(values), style)
        blank += style.before
        if cells.size == 1:
            blank += cells.item().replace(b"\0", b"")
        else:
            fields.append((np.moveaxis(cells, Axis.SITE, 0), len(blank), width))
            blank += bytes(width)
    blank += closing

    *inner, count = table.shape
    step = min(max(1, _BUFFER_BYTES // (len(blank) * math.prod(inner))), count)
    buffer = blank * (step * math.prod(inner))
    rows = np.frombuffer(buffer, np.uint8).reshape(step, *inner, len(blank))
    slots = [rows[..., at : at + width].view(f"S{width}")[..., 0] for _, at, width in fields]
    exists = np.moveaxis(table.full("exists"), Axis.SITE, 0) if "exists" in table else None
    for start in range(0, count, step):
        part = slice(start, start + step)
        size = min(step, count - start)
        for slot, (cells, _, _) in zip(slots, fields, strict=True):
            slot[:size] = (cells if len(cells) == 1 else cells[part]).astype(slot.dtype, copy=False)
        if exists is None and size == step:
            yield buffer.translate(None, b"\0")
        else:
            kept = rows[:size] if exists is None else rows[:size][exists[part]]
            yield bytearray(kept).translate(None, b"\0")
