"""--select and --sort: a result as plain rows, with the columns and in the order asked for."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.errors import InputError, did_you_mean, quoted
from kuband_cli.output.rows import exported
from kuband_cli.output.table import Table, concatenate
from kuband_cli.readers.sites import COORDINATES
from kuband_cli.scenario.scenario import Axis


class Selection(NamedTuple):
    columns: Sequence[str] = ()
    sort_keys: Sequence[str] = ()  # with a leading minus for falling order

    @classmethod
    def parse(cls, select: Iterable[str], sort: Iterable[str]) -> "Selection":
        def names(flag: str, texts: Iterable[str]) -> list[str]:
            found = [name.strip() for text in texts for name in text.split(",")]
            if not all(name.lstrip("-") for name in found):
                raise InputError(f"{flag} takes names of columns, with commas between them")
            return list(dict.fromkeys(found))

        return cls(names("--select", select), names("--sort", sort))

    def __bool__(self) -> bool:
        return bool(self.columns or self.sort_keys)

    def apply(self, blocks: Iterable[Table]) -> Iterator[Table]:
        """Sorting needs all the rows at once; selecting alone goes on block by block."""
        tables: Iterable[Table] = map(self._flat, blocks)
        if self.sort_keys and (tables := list(tables)):
            whole = concatenate(tables)
            ranks = [_ranks(whole.full(key.lstrip("-")).ravel(), key) for key in self.sort_keys]
            tables = [whole.take(Axis.SITE, np.lexsort(ranks[::-1]))]
        for table in tables:
            chosen = {name: table[name] for name in self.columns or table.columns}
            yield Table(chosen, working={**table.working, **table.columns})

    def _flat(self, table: Table) -> Table:
        """A position on the sites' axis for each row."""
        columns = exported(table)
        asked = {"--select": self.columns, "--sort": [key.lstrip("-") for key in self.sort_keys]}
        for flag, names in asked.items():
            for name in (name for name in names if name not in columns):
                guess = did_you_mean(name, {known: known for known in columns})
                listed = guess or f"; it has {', '.join(columns)}"
                raise InputError(f"{flag}: the result has no column {quoted(name)}{listed}")
        # A map's points need these, whatever is selected.
        kept = {x: table.in_row_order(table[x]) for x in ("site", *COORDINATES) if x in table}
        flat = {name: table.in_row_order(values) for name, values in columns.items()}
        return Table.of(flat, working={**kept, "is_selection": True})


def _ranks(values: Array, key: str) -> Array:
    """Each row's place in the order. A value that does not exist comes last either way."""
    if values.dtype == object:
        is_blank = np.array([not text for text in values], bool)
        values = np.array([(text or "").casefold() for text in values], object)
    else:
        is_blank = ~np.isfinite(values)
    ranks = np.unique(values, return_inverse=True)[1]
    return np.where(is_blank, len(values), -ranks if key.startswith("-") else ranks)
