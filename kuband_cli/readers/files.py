"""A file's bytes, up to a limit."""

import io
from pathlib import Path
from typing import BinaryIO

from kuband_cli.errors import InputError

ZIP = b"PK\x03\x04"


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
