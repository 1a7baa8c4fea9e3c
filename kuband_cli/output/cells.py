"""A table's rows as bytes, in any format that writes one cell after another."""

from collections.abc import Callable, Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.output.digits import WORD, number_words, words_of
from kuband_cli.output.table import Table
from kuband_cli.scenario.scenario import Axis

_END = b"\n"


class Style(NamedTuple):
    """How one column is written."""

    before: bytes
    after: bytes
    missing: bytes  # in place of all three
    text: Callable[[str], str]
    point: bytes = b"."


def _text_cells(values: Array, style: Style) -> Array:
    """Each text is escaped once, however many rows repeat it."""
    raw = values.ravel().tolist()
    before, after, missing, text, _ = style
    distinct = {x: missing if x is None else before + text(x).encode() + after for x in set(raw)}
    return np.fromiter(map(distinct.__getitem__, raw), object, len(raw)).reshape(values.shape)


def _number_cells(values: Array, style: Style) -> Array:
    """Words, along one more axis."""
    flat, exists = values.ravel(), np.isfinite(values).ravel()
    whole = exists.all()
    digits = number_words(flat if whole else np.where(exists, flat, 0), style.point)
    before, after = (words_of([x])[0, : -(-len(x) // 4)] for x in (style.before, style.after))
    words = np.empty((len(flat), len(before) + digits.shape[1] + len(after)), WORD)
    words[:, : len(before)], words[:, words.shape[1] - len(after) :] = before, after
    words[:, len(before) : len(before) + digits.shape[1]] = digits
    if not whole:
        words[~exists] = words_of([style.missing], words.shape[1])
    return words.reshape(*values.shape, -1)


def _joined(columns: Sequence[Array]) -> Array:
    """Neighbouring columns of words, as one text for each row."""
    columns = [*columns, words_of([_END]).reshape(1, 1, 1, 1, 1, 1)]
    *inner, sites = np.broadcast_shapes(*(words.shape[:-1] for words in columns))
    rows = np.empty((sites, *inner, sum(words.shape[-1] for words in columns)), WORD)
    start = 0
    for words in columns:
        end, cell = start + words.shape[-1], f"V{words.shape[-1] * WORD.itemsize}"
        rows[..., start:end].view(cell)[...] = np.moveaxis(words.view(cell), Axis.SITE, 0)
        start = end
    texts = rows.tobytes().translate(None, b"\0").split(_END)[:-1]
    return np.moveaxis(np.fromiter(texts, object, len(texts)).reshape(sites, *inner), 0, Axis.SITE)


def row_bytes(
    table: Table, columns: Iterable[tuple[Array, Style]], opening: bytes, closing: bytes
) -> bytes:
    """No style of a number may hold a line break."""
    pieces = []
    for is_text, run in groupby(columns, key=lambda column: column[0].dtype == object):
        if is_text:
            pieces += [_text_cells(*column) for column in run]
        else:
            pieces.append(_joined([_number_cells(*column) for column in run]))
    ordered = [table.in_row_order(piece).tolist() for piece in pieces]
    count, width = len(ordered[0]), len(ordered) + 1
    flat = [closing + opening] * (count * width)
    for position, cells in enumerate(ordered):
        flat[position::width] = cells
    return b"".join([opening, *flat[:-1], closing]) if count else b""
