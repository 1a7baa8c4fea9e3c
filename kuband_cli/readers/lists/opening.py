"""Open a table, telling the kind of file from what it holds and not from its name."""

import functools
import re
import sys
from pathlib import Path
from typing import BinaryIO

from kuband_cli.errors import InputError
from kuband_cli.readers import features
from kuband_cli.readers.files import ZIP, count_as_input, names_in_zip, read_stream, read_with_parts
from kuband_cli.readers.lists.delimited import read_delimited
from kuband_cli.readers.lists.points import read_points
from kuband_cli.readers.lists.sheet import LIMIT_MB, Fit, Reading, Sheet
from kuband_cli.readers.lists.workbook import read_workbook

_WEB_PAGE = re.compile(rb"\s*<(!doctype html|html|table|head|meta|body|div|style)\b", re.IGNORECASE)
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


def open_sheet(typed: str, reading: Reading, fit: Fit) -> Sheet:
    """A file, or standard input for `-`."""
    if typed != "-":
        return sheet_of(read_with_parts(Path(typed), LIMIT_MB), typed, reading, fit)
    if sys.stdin is None or sys.stdin.isatty():
        raise InputError("--sites - reads standard input; pipe a list into it")
    count_as_input(Path("/dev/stdin"))
    origin = "standard input"
    return sheet_of(_read_once(sys.stdin.buffer, origin), origin, reading, fit)


@functools.lru_cache(1)
def _read_once(stream: BinaryIO, origin: str) -> bytes:
    """A comparison of plans reads its list for each, and a pipe cannot be read again."""
    return read_stream(stream, origin, LIMIT_MB)


def sheet_of(data: bytes, origin: str, reading: Reading, fit: Fit) -> Sheet:
    """The rows of any kind of table, which is told from its bytes."""
    if _WEB_PAGE.match(data[:2000].lstrip(b"\xef\xbb\xbf")):
        raise InputError(
            f"{origin} is a web page, whatever its name; open it in a spreadsheet, and save it as "
            ".xlsx or CSV"
        )
    geographic = features.is_geographic(data)
    if data.startswith(_OLD_OFFICE) or "content.xml" in names_in_zip(data):
        from kuband_cli.readers.lists.other_workbooks import read_other_workbook

        return read_other_workbook(data, origin, reading, fit)
    if data.startswith(ZIP) and not geographic:
        return read_workbook(data, origin, reading, fit)
    if reading.sheet:
        raise InputError(f"--sheet is for workbooks, and {origin} is not one")
    if geographic:
        return read_points(features.read_features(data, origin, reading.encoding), origin)
    return read_delimited(data, origin, reading.encoding, fit)
