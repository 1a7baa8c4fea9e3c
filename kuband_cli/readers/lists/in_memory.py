"""A mapping of columns, such as a dict of arrays or a DataFrame, as a list."""

from collections.abc import Iterable, Iterator
from typing import Any, Protocol

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.errors import InputError, quoted
from kuband_cli.readers.lists.sheet import Sheet, cell_of
from kuband_cli.settings.numbers import Marks

_ORIGIN = "sites"


class Columns(Protocol):
    def items(self) -> Iterable[tuple[Any, Any]]: ...


def _cells(title: str, values: Any) -> list[str]:
    if hasattr(values, "to_numpy") and hasattr(values, "isna"):  # pandas has several blanks
        values = np.where(values.isna(), None, values.to_numpy(dtype=object))
    array: Array = np.ma.asarray(values, dtype=object)
    if array.ndim > 1:
        raise InputError(f"{_ORIGIN}: the column {quoted(title)} has more than one dimension")
    plain = (x.item() if isinstance(x, np.generic) else x for x in array.ravel().tolist())
    return list(map(cell_of, plain))


def read_columns(columns: Columns) -> Sheet:
    """A column that is one value, and no list, holds for every site."""
    if not hasattr(columns, "items"):
        raise InputError(f"{_ORIGIN} is neither a path nor a mapping of columns")
    given = [(str(title), values) for title, values in columns.items()]
    # A DataFrame's named index is often the sites' names.
    if getattr(index := getattr(columns, "index", None), "name", None):
        given.insert(0, (str(index.name), index))  # type: ignore[union-attr]
    cells = [_cells(title, values) for title, values in given]
    single = [np.ndim(values) == 0 for _, values in given]
    lengths = {t: len(c) for (t, _), c, one in zip(given, cells, single, strict=True) if not one}
    if len(set(lengths.values())) > 1:
        listed = ", ".join(f"{title} has {count}" for title, count in lengths.items())
        raise InputError(f"{_ORIGIN}: the columns differ in length: {listed}")
    count = max(lengths.values(), default=1)
    cells = [column * count if one else column for column, one in zip(cells, single, strict=True)]

    def rows() -> Iterator[list[str]]:
        yield [title for title, _ in given]
        yield from map(list, zip(*cells, strict=True))

    return Sheet(_ORIGIN, rows(), Marks.TYPED, lines=count, titled=True)
