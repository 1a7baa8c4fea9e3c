"""The result of a study, from which every format is rendered."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.scenario.scenario import Axis
from kuband_cli.wording import Note


def _on_axes(values: Any) -> Array:
    array = np.asarray(values)
    array = array.astype(object) if array.dtype.kind == "U" else array
    return array.reshape((1,) * (len(Axis) - array.ndim) + array.shape)


@dataclass(frozen=True)
class Table:
    """Arrays on the axes of `Axis`, each no larger than it needs to be.

    A number that does not exist is NaN or infinite, and such a text is None.
    """

    columns: Mapping[str, Array]
    notes: Mapping[Note, Array] = field(default_factory=dict)  # the rows that each applies to
    working: Mapping[str, Array] = field(default_factory=dict)  # for worksheets and plots only

    @classmethod
    def of(
        cls,
        columns: Mapping[str, Any],
        notes: Iterable[tuple[Note, Any]] = (),
        working: Mapping[str, Any] | None = None,
    ) -> "Table":
        masks: dict[Note, Array] = {}
        for note, rows in notes:
            if np.any(rows):
                masks[note] = _on_axes(rows) | masks.get(note, False)
        return cls(
            {name: _on_axes(values) for name, values in columns.items()},
            masks,
            {name: _on_axes(values) for name, values in (working or {}).items()},
        )

    def __getitem__(self, name: str) -> Array:
        return self.columns[name] if name in self.columns else self.working[name]

    def __contains__(self, name: str) -> bool:
        return name in self.columns or name in self.working

    @cached_property
    def shape(self) -> tuple[int, ...]:
        arrays = (*self.columns.values(), *self.notes.values(), *self.working.values())
        return np.broadcast_shapes((1,) * len(Axis), *(array.shape for array in arrays))

    @property
    def site_count(self) -> int:
        return self.shape[Axis.SITE]

    @property
    def row_count(self) -> int:
        """How many rows a file of this table has."""
        return int(self.full("exists").sum()) if "exists" in self else math.prod(self.shape)

    def full(self, name: str) -> Array:
        """A column, spread to the table's whole shape."""
        return np.broadcast_to(self[name], self.shape)

    def in_row_order(self, values: Array) -> Array:
        """One value for each row, site by site. The working array `exists` leaves rows out."""

        def flat(array: Array) -> Array:
            return np.moveaxis(np.broadcast_to(array, self.shape), Axis.SITE, 0).ravel()

        return flat(values)[flat(self["exists"])] if "exists" in self else flat(values)

    def note_texts(self) -> Array:
        """Each row's notes, as one text."""
        codes = _on_axes(np.int64(0))
        texts = [""]
        for note, where in self.notes.items():
            codes = codes * 2 + where
            occurs = np.bincount(codes.ravel()) > 0
            distinct = np.flatnonzero(occurs).tolist()
            texts = [texts[c // 2] + (f"; {note}" if c % 2 else "") for c in distinct]
            codes = (np.cumsum(occurs) - 1)[codes]
        return np.array([text[2:] for text in texts], dtype=object)[codes]

    def _map(self, change: Callable[[Array], Array]) -> "Table":
        return Table(
            columns={name: change(values) for name, values in self.columns.items()},
            notes={note: change(rows) for note, rows in self.notes.items()},
            working={name: change(values) for name, values in self.working.items()},
        )

    def take(self, axis: Axis, index: Sequence[int] | Array) -> "Table":
        """The table at these positions of an axis."""
        return self._map(lambda a: a if a.shape[axis] == 1 else a.take(index, axis=axis))

    def split(self, *axes: Axis) -> list["Table"]:
        """One table for each position on the axes."""
        tables = [self]
        for axis in axes:
            tables = [table.take(axis, [i]) for table in tables for i in range(self.shape[axis])]
        return tables

    def only(self, names: Iterable[str]) -> "Table":
        """The table with these columns alone, and its notes."""
        return Table({name: self[name] for name in names if name in self}, self.notes)

    def with_columns(self, columns: Mapping[str, Any]) -> "Table":
        """The table with these columns added or replaced."""
        return replace(self, columns={**self.columns, **Table.of(columns).columns})

    def with_notes(self, notes: Iterable[tuple[Note, Any]]) -> "Table":
        """The table with more notes, each on the rows that it marks."""
        return replace(self, notes=Table.of({}, [*self.notes.items(), *notes]).notes)

    def with_working(self, working: Mapping[str, Any]) -> "Table":
        """The table with more figures that are for worksheets and plots only."""
        return replace(self, working={**self.working, **Table.of(working).columns})


def concatenate(tables: Sequence[Table], axis: Axis = Axis.SITE) -> Table:
    """Blocks of sites, or the parts along another axis, as one table."""
    if len(tables) == 1:
        return tables[0]

    def joined(part: str) -> dict[Any, Array]:
        mappings = [getattr(table, part) for table in tables]
        result = {}
        for name in dict.fromkeys(name for mapping in mappings for name in mapping):
            arrays = [mapping.get(name, _on_axes(False)) for mapping in mappings]
            if axis != Axis.SITE and all(np.array_equal(x, arrays[0]) for x in arrays):
                result[name] = arrays[0]
                continue
            inner = np.max([array.shape for array in arrays], axis=0)
            shapes = [(*inner[:axis], table.shape[axis], *inner[axis + 1 :]) for table in tables]
            result[name] = np.concatenate(list(map(np.broadcast_to, arrays, shapes)), axis=axis)
        return result

    return Table(joined("columns"), joined("notes"), joined("working"))
