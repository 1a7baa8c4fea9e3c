"""CSV and TSV: find the encoding and the separator, and split the rows."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import islice

from kuband_cli.errors import InputError
from kuband_cli.inputs.lists.header import find_header, score
from kuband_cli.inputs.lists.sheet import HEAD_ROWS, Sheet
from kuband_cli.inputs.numbers import Marks
from kuband_cli.inputs.text import detect_encoding

_SEPARATORS = {",": Marks.POINT, ";": Marks.UNKNOWN, "\t": Marks.TYPED, "|": Marks.TYPED}
_DECLARATION = re.compile(r'"?sep=([^"\n])"?[,;\t ]*\n?', re.IGNORECASE)


def read_delimited(data: bytes, origin: str) -> Sheet:
    encoding = detect_encoding(data, origin)

    def lines() -> Iterator[str]:
        return io.TextIOWrapper(io.BytesIO(data), encoding)

    head = list(islice(lines(), HEAD_ROWS))
    declared = _DECLARATION.fullmatch(head[0]) if head else None
    separator = declared[1] if declared else max(_SEPARATORS, key=lambda s: _fit(head, s))
    marks = _SEPARATORS.get(separator, Marks.TYPED)
    # In UTF-16 and UTF-32, other characters have a newline's byte too.
    count = 0 if encoding.startswith(("utf-16", "utf-32")) else data.count(b"\n")
    return Sheet(origin, _rows(lines(), separator, origin), marks, lines=count)


def _split(line: str, separator: str) -> list[str]:
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])


def _fit(head: list[str], separator: str) -> int:
    """How many known columns a header has, if this is the separator."""
    try:
        rows = list(csv.reader(head, delimiter=separator, skipinitialspace=True))
    except csv.Error:
        rows = [_split(line[:10_000], separator) for line in head]
    position = find_header(rows)
    return 0 if position is None else score(rows[position])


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
