"""A file's bytes, up to a limit."""

import io
import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import BinaryIO

from kuband_cli.errors import InputError

ZIP = b"PK\x03\x04"
SHAPEFILE_PARTS = (".shx", ".dbf", ".prj", ".cpg")
_SHAPEFILE = b"\x00\x00\x27\x0a"


_RECORDS: ContextVar[tuple[list[Path], ...]] = ContextVar("records", default=())


@contextmanager
def recording_inputs() -> Iterator[list[Path]]:
    """Every file that is read in this block, so that none of them is written over."""
    record: list[Path] = []
    token = _RECORDS.set((*_RECORDS.get(), record))
    try:
        yield record
    finally:
        _RECORDS.reset(token)


def count_as_input(path: Path) -> None:
    """Add a file to the inputs. Reading it does so too."""
    for record in _RECORDS.get():
        record.append(path.absolute())


def read_bytes(path: Path, limit_mb: int) -> bytes:
    """A file's bytes, unless it is larger than the limit."""
    count_as_input(path)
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


def split_beam(path: Path) -> tuple[Path, str]:
    """The file and the beam that FILE#BEAM names. A file that has the # in its name wins."""
    name, mark, beam = path.name.rpartition("#")
    if not (name and mark) or os.path.exists(path):
        return path, ""
    return path.with_name(name), beam


def with_parts(path: Path) -> list[Path]:
    """A file; and for a shapefile, those of its parts that lie beside it."""
    if path.suffix.lower() != ".shp":
        return [path]
    suffixes = [spelt for x in SHAPEFILE_PARTS for spelt in (x, x.upper())]
    return [path, *filter(os.path.exists, map(path.with_suffix, suffixes))]


def read_with_parts(path: Path, limit_mb: int) -> bytes:
    """A file's bytes. A shapefile and its parts come as one zip, as if they were sent so."""
    data = read_bytes(path, limit_mb)
    if not data.startswith(_SHAPEFILE):
        return data
    import zipfile

    packed = io.BytesIO()
    parts = {part.suffix.lower(): part for part in with_parts(path)[1:]}
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("layer.shp", data)
        for suffix, part in parts.items():
            archive.writestr(f"layer{suffix}", read_bytes(part, limit_mb))
    return packed.getvalue()


def names_in_zip(data: bytes) -> list[str]:
    """The files in an archive, without a Mac's shadow copies; none if it is not a readable zip."""
    if not data.startswith(ZIP):
        return []
    import zipfile

    try:
        names = zipfile.ZipFile(io.BytesIO(data)).namelist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return []
    return [name for name in names if not name.startswith("__MACOSX")]


@contextmanager
def damage_named(origin: str, kind: str, cure: str = "save it again") -> Iterator[None]:
    """A damaged file fails in zipfile, a codec or a parser, in any way: say so in one message."""
    try:
        yield
    except (InputError, MemoryError, KeyboardInterrupt, SystemExit, GeneratorExit):
        raise
    except BaseException as error:  # a panic in a library written in Rust is no Exception
        raise InputError(f"{origin} is not a readable {kind} ({error}); {cure}") from None
