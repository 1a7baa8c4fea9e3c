"""Sites as columns of arrays: one city and a million villages take the same path."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum
from typing import Any, NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array, Mask
from kuband_cli.wording import Note

MOST_SITES = 5_000_000
COORDINATES = ("latitude_deg", "longitude_deg")


def text_array(texts: Sequence[str | None] | Array) -> Array:
    """Texts as a flat array of objects, in which None is a blank."""
    return np.array(texts, dtype=object)


class Fault(Enum):
    """Why a site was left out, as far as a report needs to tell."""

    NO_POSITION = "no-position"
    OUTSIDE_BEAM = "outside-beam"
    OTHER = "not-computed"


class Failure(str):
    """The message about a site that was left out, with what is known of that site."""

    fault: Fault
    name: str
    cause: str
    row: int = 0  # in its list
    latitude_deg: float = math.nan
    longitude_deg: float = math.nan
    carried: Mapping[str, str | None]

    @classmethod
    def of(cls, message: str, name: str, cause: str, fault: Fault = Fault.OTHER) -> "Failure":
        failure = cls(message)
        failure.name = name
        failure.cause = cause
        failure.fault = fault
        failure.carried = {}
        return failure


class SettingColumn(NamedTuple):
    """A list's column that kuband understands as a setting."""

    origin: str  # the list's file
    title: str
    key: str


@dataclass(frozen=True)
class Sites:
    names: Array
    origins: Array  # for messages: a city's name or file, or a list's file
    rows: Array  # the row in a list, else 0
    values: Mapping[str, Array] = field(default_factory=dict)  # NaN where a site has none
    carried: Mapping[str, Array] = field(default_factory=dict)  # a list's other columns
    notes: Mapping[Note, Array] = field(default_factory=dict)  # the sites that each applies to
    failures: tuple[Failure, ...] = ()  # one for each site that was left out
    echoed: tuple[str, ...] = ()  # the values that a result repeats, to tell its sites apart
    setting_columns: tuple[SettingColumn, ...] = ()
    # Those columns in UTF-8, by title. They reach the result if a command does not use them.
    held_back: Mapping[str, Array] = field(default_factory=dict)
    unused: Mapping[str, Array] = field(default_factory=dict)  # the part of it that does
    labels: Mapping[str, Array] = field(default_factory=dict)  # each site's hub and beam, as text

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
        """The sites at these positions."""

        def pick(columns: Mapping[Any, Array]) -> dict[Any, Array]:
            return {key: column[index] for key, column in columns.items()}

        return replace(
            self,
            names=self.names[index],
            origins=self.origins[index],
            rows=self.rows[index],
            values=pick(self.values),
            carried=pick(self.carried),
            notes=pick(self.notes),
            held_back=pick(self.held_back),
            unused=pick(self.unused),
            labels=pick(self.labels),
        )

    def with_values(self, **values: Array) -> "Sites":
        """The same sites, with these values added or replaced."""
        return replace(self, values={**self.values, **values})

    def holding(self, values: Mapping[str, Array]) -> "Sites":
        """The same sites, with these values and no others."""
        return replace(self, values=values)

    def with_note(self, note: Note, where: Mask = True) -> "Sites":
        """The same sites, with a note on those that `where` marks."""
        if not np.any(where):
            return self
        return replace(self, notes={**self.notes, note: np.broadcast_to(where, len(self))})

    def describe(self, index: int) -> str:
        """What a message calls a site: its file and row, or its name."""
        if self.rows[index]:
            name = self.names[index]
            suffix = "" if name == str(self.rows[index]) else f" ({name})"
            return f"{self.origins[index]}, row {self.rows[index]}{suffix}"
        return self.origins[index]

    def without(
        self, bad: Array, cause: str | Callable[[int], str], fault: Fault = Fault.OTHER
    ) -> "Sites":
        """Leave out the sites that cannot be computed, with a failure for each.

        `cause` is the reason in words, or a function that gives it for a site's position.
        """
        if not bad.any():
            return self
        latitudes = self.own("latitude_deg")
        longitudes = self.own("longitude_deg")
        failures = []
        for i in np.flatnonzero(bad).tolist():
            why = cause if isinstance(cause, str) else cause(i)
            failure = Failure.of(f"{self.describe(i)}: {why}", self.names[i], why, fault)
            failure.row = self.rows[i]
            failure.latitude_deg = latitudes[i]
            failure.longitude_deg = longitudes[i]
            failure.carried = {title: cells[i] for title, cells in self.carried.items()}
            if math.isnan(latitudes[i] + longitudes[i]) and (self.rows[i] or fault != Fault.OTHER):
                failure.fault = Fault.NO_POSITION
            failures.append(failure)
        return replace(self.take(~bad), failures=(*self.failures, *failures))


def join(parts: Sequence[Sites]) -> Sites:
    """Several sets of sites, in order, as one."""
    if len(parts) == 1:
        return parts[0]

    def stack(name: str, blank: Any, dtype: type) -> dict[Any, Array]:
        tables = [(getattr(part, name), len(part)) for part in parts]
        return {
            key: np.concatenate(
                [t[key] if key in t else np.full(n, blank, dtype) for t, n in tables]
            )
            for key in dict.fromkeys(key for table, _ in tables for key in table)
        }

    return Sites(
        names=np.concatenate([part.names for part in parts]),
        origins=np.concatenate([part.origins for part in parts]),
        rows=np.concatenate([part.rows for part in parts]),
        values=stack("values", np.nan, float),
        carried=stack("carried", None, object),
        notes=stack("notes", False, bool),
        failures=tuple(failure for part in parts for failure in part.failures),
        echoed=tuple(dict.fromkeys(key for part in parts for key in part.echoed)),
        setting_columns=tuple(column for part in parts for column in part.setting_columns),
        held_back=stack("held_back", None, object),
        labels=stack("labels", None, object),
    )
