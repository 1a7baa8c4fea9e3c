"""Sites as columns of arrays: one city and a million villages take the same path."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from kuband_cli.core.arrays import Array, Mask

MOST_SITES = 5_000_000
COORDINATES = ("latitude_deg", "longitude_deg")


def text_array(texts: Sequence[str | None] | Array) -> Array:
    return np.array(texts, dtype=object)


@dataclass(frozen=True)
class Sites:
    names: Array
    origins: Array  # for messages: a city's name or file, or a list's file
    rows: Array  # the row in a list, else 0
    values: Mapping[str, Array] = field(default_factory=dict)  # NaN where a site has none
    carried: Mapping[str, Array] = field(default_factory=dict)  # a list's other columns
    notes: Mapping[str, Array] = field(default_factory=dict)  # the sites that each applies to
    failures: tuple[str, ...] = ()  # one message for each site that was left out
    echoed: tuple[str, ...] = ()  # the values that a result repeats, to tell its sites apart

    @classmethod
    def named(cls, names: Sequence[str] | Array, values: Mapping[str, Any]) -> "Sites":
        """Sites that come from no list. A value may be one number for all."""
        columns = {key: np.full(len(names), value, dtype=float) for key, value in values.items()}
        labels = text_array(names)
        return cls(labels, labels, np.zeros(len(names), dtype=int), columns)

    def __len__(self) -> int:
        return len(self.names)

    def own(self, key: str) -> Array:
        """The sites' own values of a setting."""
        return self.values[key] if key in self.values else np.full(len(self), np.nan)

    def take(self, index: slice | Array) -> "Sites":
        def pick(columns: Mapping[str, Array]) -> dict[str, Array]:
            return {key: column[index] for key, column in columns.items()}

        return Sites(
            self.names[index],
            self.origins[index],
            self.rows[index],
            pick(self.values),
            pick(self.carried),
            pick(self.notes),
            self.failures,
            self.echoed,
        )

    def with_values(self, **values: Array) -> "Sites":
        return replace(self, values={**self.values, **values})

    def holding(self, values: Mapping[str, Array]) -> "Sites":
        """The same sites, with these values and no others."""
        return replace(self, values=values)

    def with_note(self, text: str, where: Mask = True) -> "Sites":
        if not np.any(where):
            return self
        return replace(self, notes={**self.notes, text: np.broadcast_to(where, len(self))})

    def describe(self, index: int) -> str:
        if self.rows[index]:
            name = self.names[index]
            suffix = "" if name == str(self.rows[index]) else f" ({name})"
            return f"{self.origins[index]}, row {self.rows[index]}{suffix}"
        return self.origins[index]

    def without(self, bad: Array, cause: str | Callable[[int], str]) -> "Sites":
        """Leave out the sites that cannot be computed, with a message for each."""
        if not bad.any():
            return self
        messages = [
            f"{self.describe(i)}: {cause if isinstance(cause, str) else cause(i)}"
            for i in np.flatnonzero(bad).tolist()
        ]
        return replace(self.take(~bad), failures=(*self.failures, *messages))


def join(parts: Sequence[Sites]) -> Sites:
    """Several sets of sites, in order, as one."""
    if len(parts) == 1:
        return parts[0]

    def stack(name: str, blank: Any, dtype: type) -> dict[str, Array]:
        tables = [(getattr(part, name), len(part)) for part in parts]
        return {
            key: np.concatenate(
                [t[key] if key in t else np.full(n, blank, dtype) for t, n in tables]
            )
            for key in dict.fromkeys(key for table, _ in tables for key in table)
        }

    return Sites(
        np.concatenate([part.names for part in parts]),
        np.concatenate([part.origins for part in parts]),
        np.concatenate([part.rows for part in parts]),
        stack("values", np.nan, float),
        stack("carried", None, object),
        stack("notes", False, bool),
        tuple(failure for part in parts for failure in part.failures),
        tuple(dict.fromkeys(key for part in parts for key in part.echoed)),
    )
