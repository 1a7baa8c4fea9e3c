"""Files as text, however they were saved, and names however they were typed."""

import io
import re
import unicodedata
from pathlib import Path
from typing import BinaryIO

from kuband_cli.errors import InputError

ZIP = b"PK\x03\x04"

# Colour codes, control characters other than tab and newline, and marks that hide or reorder text.
_UNPRINTABLE = re.compile(
    "\x1b\\[[0-9;]*m|"
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069"
    "\ud800-\udfff\ufeff\ufffe\uffff]"
)


def read_bytes(path: Path, limit_mb: int) -> bytes:
    try:
        with path.open("rb") as file:
            _check_size(path.stat().st_size, str(path), limit_mb)
            return read_stream(file, str(path), limit_mb)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror or error}") from None


def read_stream(file: BinaryIO, origin: str, limit_mb: int) -> bytes:
    """All of a stream, which may be a pipe with no end."""
    data = io.BytesIO()
    while chunk := file.read(2**20):
        _check_size(data.tell() + len(chunk), origin, limit_mb)
        data.write(chunk)
    return data.getvalue()


def _check_size(size: int, origin: str, limit_mb: int) -> None:
    if size > limit_mb * 2**20:
        raise InputError(f"{origin} is larger than the limit of {limit_mb} MB")


def printable(text: str) -> str:
    """Text that cannot steer a terminal."""
    return text if text.isprintable() else _UNPRINTABLE.sub("", text)


def one_line(text: str) -> str:
    return " ".join(printable(text).split())


def fold(name: str) -> str:
    """A name without its case, accents, spaces and punctuation."""
    return "".join(c for c in unicodedata.normalize("NFKD", name.casefold()) if c.isalnum())


def slug(name: str) -> str:
    """A name as one word that is safe in a shell and as a file name."""
    return "-".join(filter(None, map(fold, re.split(r"[\s_./\\-]+", name))))
