"""A long result is written by a second thread, which must lose neither a piece nor an error."""

import errno
import io

import pytest

from kuband_cli.output.files import write_behind

PIECES = [b"%d," % number for number in range(500)]


@pytest.mark.parametrize("count", [0, 8, 9, 500])
def test_every_piece_is_written_in_order(count):
    write_behind(PIECES[:count], file := io.BytesIO())
    assert file.getvalue() == b"".join(PIECES[:count])


@pytest.mark.parametrize("fatal", [PIECES[100], PIECES[-1]])
def test_a_full_disk_is_not_missed(fatal):
    class Disk(io.BytesIO):
        def write(self, piece):
            if piece == fatal:
                raise OSError(errno.ENOSPC, "full")
            return super().write(piece)

    with pytest.raises(OSError, match="full"):
        write_behind(PIECES, Disk())
