"""CSV and TSV: find the encoding and the separator, and split the rows."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import islice

from kuband_cli.errors import InputError
from kuband_cli.readers.encodings import decode
from kuband_cli.readers.lists import spaced
from kuband_cli.readers.lists.sheet import HEAD_ROWS, Fit, Sheet
from kuband_cli.settings.numbers import Marks

_SEPARATORS = {",": Marks.POINT, ";": Marks.UNKNOWN, "\t": Marks.TYPED, "|": Marks.TYPED}
_DECLARATION = re.compile(r'"?sep=([^"\n])"?[,;\t ]*\n?', re.IGNORECASE)


def read_delimited(data: bytes, origin: str, encoding: str | None, fit: Fit) -> Sheet:
    """The rows of a text file, split by the separator that `fit` likes best."""
    if not data.isascii() or encoding or 0 in data:
        data = decode(data, origin, encoding).encode(errors="replace")

    def lines() -> Iterator[str]:
        return io.TextIOWrapper(io.BytesIO(data), "utf-8")

    def suits(separator: str) -> tuple[int, int]:
        """By the header that it gives; failing that, by the number of rows that it splits."""
        rows = _first_rows(head, separator)
        return fit(rows), sum(len(row) > 1 for row in rows) + (separator != ",")

    head = list(islice(lines(), HEAD_ROWS))
    declared = _DECLARATION.fullmatch(head[0]) if head else None
    present = [s for s in _SEPARATORS if any(s in line for line in head)] or [","]
    separator = declared[1] if declared else max(present, key=suits) if present[1:] else present[0]
    if not declared and (model := spaced.model_line(head)):
        plain = _first_rows(head, separator)
        # A list of one column, such as "-6.2 106.8", has spaces too.
        is_one_column = max(map(len, plain)) == 1 and fit(plain) > 0
        if not is_one_column and fit(list(spaced.spaced_rows(head, model))) >= max(fit(plain), 1):
            rows = spaced.spaced_rows(lines(), model)
            return Sheet(origin, rows, Marks.POINT, lines=data.count(b"\n"))
    marks = _SEPARATORS.get(separator, Marks.TYPED)
    return Sheet(origin, _rows(lines(), separator, origin), marks, lines=data.count(b"\n"))


def _split(line: str, separator: str) -> list[str]:
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])


def _first_rows(head: list[str], separator: str) -> list[list[str]]:
    try:
        return list(csv.reader(head, delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return [_split(line[:10_000], separator) for line in head]


def _rows(lines: Iterable[str], separator: str, origin: str) -> Iterator[list[str]]:
    """A stray quote within one line is forgiven. One that would swallow other rows is not."""
    latest = ""

    def remembered() -> Iterator[str]:
        nonlocal latest
        for line in lines:
            latest = line
            yield line

    reader = csv.reader(remembered(), delimiter=separator, skipinitialspace=True, strict=True)
    done = 0
    while True:
        try:
            for row in reader:
                done = reader.line_num
                yield row
            return
        except csv.Error:
            done += 1
            if reader.line_num > done:
                raise InputError(f'{origin}, line {done}: a " opens and is not closed') from None
            if len(latest) > csv.field_size_limit():
                raise InputError(f"{origin}, line {done}: too long for a site list") from None
            yield _split(latest.rstrip("\n"), separator)
