"""A map's grid, of which only the rows in use are read.

The maps come as compressed files that must be unpacked whole. So each is unpacked once, into the
user's cache folder, with a checksum for every row. A cache that fails its check is made again, and
one that cannot be written is done without.
"""

import os
import struct
import sys
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.errors import InputError

_SUM = np.dtype("<u4")
_FINGERPRINT_BYTES = 128  # the end of a zip file has the checksum of its contents


def cache_folder() -> Path:
    """Where the unpacked maps are kept."""
    if folder := os.environ.get("KUBAND_CACHE"):
        return Path(folder)
    usual = {"win32": os.environ.get("LOCALAPPDATA"), "darwin": "~/Library/Caches"}.get(
        sys.platform
    )
    return Path(
        os.path.expanduser(os.environ.get("XDG_CACHE_HOME") or usual or "~/.cache"), "kuband"
    )


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError:
        raise InputError(f"cannot read the map {path}; install itur 0.4.0 again") from None


def unpack(path: Path) -> Array:
    """A map's whole grid, from its compressed file."""
    with _reading(path), np.load(path) as archive:
        return np.ascontiguousarray(archive["arr_0"], "<f8")


class MapGrid:
    """The cache holds the fingerprint, the shape, a checksum of the two, the rows' checksums and
    the rows."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._cache = cache_folder() / f"{path.parent.name}-{path.stem}.grid"
        with _reading(path), path.open("rb") as file:
            file.seek(-_FINGERPRINT_BYTES, os.SEEK_END)
            self._fingerprint = file.read()
        if not self._open_cache():
            self._unpack()

    @property
    def shape(self) -> tuple[int, ...]:
        return self._values.shape

    def with_rows(self, first: int, last: int) -> Array:
        """The whole grid, in which these rows at least are right."""
        missing = np.flatnonzero(~self._loaded[first : last + 1]) + first
        if len(missing) and not self._load(int(missing[0]), int(missing[-1]) + 1):
            self._unpack()
        return self._values

    def _head(self, shape: Sequence[int]) -> bytes:
        stated = self._fingerprint + struct.pack("<2I", *shape)
        return stated + struct.pack("<I", zlib.crc32(stated))

    def _sums(self, rows: Array, first: int) -> bytes:
        seed = zlib.crc32(self._fingerprint)
        sums = [zlib.crc32(row.data, seed ^ number) for number, row in enumerate(rows, first)]
        return np.array(sums, _SUM).tobytes()

    def _open_cache(self) -> bool:
        with suppress(OSError, struct.error):
            if not self._cache.is_file():
                return False
            with self._cache.open("rb") as file:
                head = file.read(len(self._head((0, 0))))
            shape = struct.unpack_from("<2I", head, _FINGERPRINT_BYTES)
            if head == self._head(shape):
                self._values = np.empty(shape, "<f8")
                self._loaded = np.zeros(shape[0], bool)
                return True
        return False

    def _load(self, start: int, end: int) -> bool:
        sums_at = len(self._head(self.shape))
        rows = np.empty_like(self._values[start:end])
        with suppress(OSError), self._cache.open("rb") as file:
            file.seek(sums_at + start * _SUM.itemsize)
            sums = file.read((end - start) * _SUM.itemsize)
            file.seek(sums_at + self.shape[0] * _SUM.itemsize + start * rows.strides[0])
            is_whole = file.readinto(rows.data) == rows.nbytes
            if is_whole and sums == self._sums(rows, start):
                self._values[start:end] = rows
                self._loaded[start:end] = True
                return True
        return False

    def _unpack(self) -> None:
        self._values = unpack(self._path)
        self._loaded = np.ones(len(self._values), bool)
        draft = self._cache.with_suffix(f".{os.urandom(6).hex()}.tmp")
        with suppress(OSError):
            try:
                draft.parent.mkdir(parents=True, exist_ok=True)
                with draft.open("xb") as file:
                    file.writelines((self._head(self.shape), self._sums(self._values, 0)))
                    file.write(self._values.data)
                draft.replace(self._cache)
            finally:
                draft.unlink(missing_ok=True)
