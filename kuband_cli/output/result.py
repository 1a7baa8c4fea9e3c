"""A result in Python's own terms."""

import html
import io
import json
import os
from collections.abc import Sequence
from functools import cached_property
from itertools import starmap
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.errors import InputError, listening, require_extra
from kuband_cli.output import labels, rows
from kuband_cli.output.columns import column
from kuband_cli.output.delivery import deliver, screen_of, write_rows
from kuband_cli.output.destination import Destination
from kuband_cli.output.job import Job, TableJob, with_own_columns
from kuband_cli.output.table import Table, concatenate
from kuband_cli.output.view import Subject
from kuband_cli.wording import Note

if TYPE_CHECKING:
    import pandas

_ROWS_SHOWN = 20
_WIDTH = 80


class ResultNote(NamedTuple):
    """A note on a result: its stable code, its English text, and the positions of its rows."""

    code: str
    text: str
    rows: list[int]


class Result:
    """The rows of a command.

    `failed` has a message for each site that was left out, which begins with its name or its row.
    `messages` has what the command would have said of its input.
    """

    def __init__(
        self, source: Job | Table, messages: Sequence[str] = (), inputs: Sequence[Path] = ()
    ) -> None:
        self._job = source if isinstance(source, Job) else None
        self._blocks = list(self._job.blocks()) if self._job else []
        self._tables = (
            [source] if isinstance(source, Table) else list(starmap(with_own_columns, self._blocks))
        )
        self.failed = self._job.failures if self._job else []
        self.messages = list(messages)
        self._inputs = self._job.inputs if self._job else inputs

    @cached_property
    def columns(self) -> dict[str, Array]:
        """Arrays in row order. A number that does not exist is NaN, and such a text None."""
        parts = [
            {name: table.in_row_order(x) for name, x in rows.exported(table).items()}
            for table in self._tables
        ]
        joined = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
        for values in joined.values():
            if values.dtype.kind == "f":
                values[np.isinf(values)] = np.nan
        return joined

    @cached_property
    def notes(self) -> list[ResultNote]:
        """Each note, with the rows that it is about, counted from 0."""
        found: dict[Note, list[int]] = {}
        start = 0
        for table in self._tables:
            for note, where in table.notes.items():
                if own := (start + np.flatnonzero(table.in_row_order(where))).tolist():
                    found.setdefault(note, []).extend(own)
            start += table.row_count
        return [ResultNote(note.code, str(note), own) for note, own in found.items()]

    @cached_property
    def tables(self) -> dict[str, "Result"]:
        """The other tables of a command that has several, such as a plan's carriers, by name."""
        if not isinstance(self._job, TableJob):
            return {}
        with listening(self.messages.append):
            return {name: Result(self._job.showing(name)) for name in self._job.tables}

    @property
    def summary(self) -> dict[str, Any]:
        """What --summary gives, or the totals of a circuit or a broadcast; else nothing."""
        if self._job and self._job.view.summary:
            return self._job.view.summary(self._subject(self._job).table)
        return self.tables["summary"].rows()[0] if "summary" in self.tables else {}

    def _subject(self, job: Job) -> Subject:
        is_whole = len(self._blocks) == 1
        tables = [table if is_whole else table.only(job.view.columns) for table, _ in self._blocks]
        return Subject(concatenate(tables), job.view, job.scenario, retry=job.retry)

    def __str__(self) -> str:
        """The answer that the command prints."""
        if self._job is None:
            return repr(self)
        return str(screen_of(self._subject(self._job), self._job.details, _WIDTH))

    def to_pandas(self) -> "pandas.DataFrame":
        """The rows as a DataFrame."""
        require_extra("pandas", "pandas", "to_pandas")
        import pandas

        return pandas.DataFrame(self.columns)

    def __getitem__(self, name: str) -> Array:
        return self.columns[name]

    def __len__(self) -> int:
        return len(next(iter(self.columns.values())))

    def rows(self) -> list[dict[str, Any]]:
        """The same dicts as --format json."""
        text = io.BytesIO()
        rows.write_json(self._tables, text)
        return json.loads(text.getvalue())

    def write(self, path: str | os.PathLike[str], decimal_comma: bool = False) -> None:
        """Write the file that -o or --plot would, by the end of its name."""
        name = os.fspath(path)
        if Path(name).suffix.lower() in (".png", ".svg", ".pdf"):
            if self._job is None or decimal_comma:
                raise InputError(f"{name} is a picture: write a .csv, .json or .xlsx file")
            destination = Destination.of_a_picture(name)
        else:
            destination = Destination.choose(str(Path(name).absolute()), None, False, decimal_comma)
        with listening(self.messages.append):
            if self._job:
                deliver(self._job, self._blocks, destination)
            else:
                write_rows(self._tables, destination, self._inputs)

    def __repr__(self) -> str:
        head = f"<kuband result: {len(self):,} rows of {', '.join(self.columns)}>"
        return "\n".join([head, *self.messages, *self.failed[:_ROWS_SHOWN]])

    def _repr_html_(self) -> str:
        def row(tag: str, cells: Any) -> str:
            return f"<tr>{''.join(f'<{tag}>{html.escape(x)}</{tag}>' for x in cells)}</tr>"

        specs = [column(name) for name in self.columns]
        shown = zip(*(x[:_ROWS_SHOWN].tolist() for x in self.columns.values()), strict=True)
        body = "".join(row("td", map(labels.cell, cells, specs)) for cells in shown)
        said = [f"{len(self):,} rows, {len(self.failed):,} sites failed", *self.messages]
        remarks = "".join(f"<p>{html.escape(x)}</p>" for x in [*said, *self.failed[:_ROWS_SHOWN]])
        return (
            f"<table><thead>{row('th', self.columns)}</thead><tbody>{body}</tbody></table>{remarks}"
        )
