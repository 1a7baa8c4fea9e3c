"""Files that are written whole or not at all."""

import errno
import os
import re
import shutil
import sys
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import BinaryIO

from kuband_cli.errors import InputError

_PIECES_WAITING = 8


def is_closed_pipe(error: OSError) -> bool:
    """Whether the reader of the output has gone. Windows calls that an invalid argument."""
    on_windows = sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename
    return isinstance(error, BrokenPipeError) or on_windows


def _is_open_in_excel(path: Path, error: OSError) -> bool:
    """Windows denies access to a file that is open, and Excel keeps a lock file beside its own."""
    if not isinstance(error, PermissionError) or not error.errno:
        return False
    has_lock = os.path.exists(path.with_name(f"~${path.name}"))
    return has_lock or (sys.platform == "win32" and os.path.isfile(path))


def _descriptor(path: Path) -> int | None:
    """The open file that a name such as /dev/stdout stands for. It may be a log to add to."""
    for _ in range(20):
        name = os.path.join(os.path.realpath(path.parent), path.name)
        if match := re.fullmatch(
            rf"/(?:dev|proc/{os.getpid()}(?:/task/\d+)?)/fd/(\d{{1,9}})", name
        ):
            return int(match[1])
        if not path.is_symlink():
            break
        path = path.parent / os.readlink(path)
    return None


@contextmanager
def whole_file(path: Path, inputs: Iterable[Path]) -> Iterator[BinaryIO]:
    """Write beside `path`, and take its place only when the block ends without an error.

    Every file is written through here, so here the run's `inputs` are kept from harm.
    """
    try:
        if path.is_file() and any(x.exists() and path.samefile(x) for x in inputs):
            raise InputError(f"{path} is an input of this run; choose another name")
        if (descriptor := _descriptor(path)) is not None:
            with os.fdopen(os.dup(descriptor), "wb") as file:
                yield file
            return
        if path.exists() and not path.is_file():  # a device or a pipe cannot be replaced
            with path.open("wb") as file:
                yield file
            return
        target = Path(os.path.realpath(path))
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(0, "it is read-only")
        draft = target.with_name(f".kuband-{os.urandom(6).hex()}.tmp")
        try:
            with draft.open("xb") as file:
                yield file
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        if _is_open_in_excel(path, error):
            raise InputError(
                f"cannot write {path}: it is open in Excel or another program; close it, or choose "
                "another name"
            ) from None
        raise InputError(f"cannot write {path}: {error.strerror or error}") from None


def write_behind(pieces: Iterable[bytes | bytearray], file: BinaryIO) -> None:
    """Write the pieces in order. Past the first few, a thread writes while the next are made."""
    if file.isatty():  # the rows must not cross the progress bar
        file.writelines(pieces)
        return
    pieces = iter(pieces)
    file.writelines(islice(pieces, _PIECES_WAITING))
    if (piece := next(pieces, None)) is None:
        return
    from concurrent.futures import ThreadPoolExecutor

    writer = ThreadPoolExecutor(1)
    try:
        waiting = deque([writer.submit(file.write, piece)])
        for piece in pieces:
            waiting.append(writer.submit(file.write, piece))
            if len(waiting) > _PIECES_WAITING:
                waiting.popleft().result()
        for write in waiting:
            write.result()
    finally:
        writer.shutdown(cancel_futures=True)
