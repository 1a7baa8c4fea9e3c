"""The `kuband` command."""

import atexit
import gc
import io
import os
import signal
import sys
from contextlib import suppress


def _tune_the_process() -> None:
    """Shell loops start kuband hundreds of times, so its start and its end should be short."""
    # Nothing here is linear algebra, so numpy needs no pool of threads.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports and lists make many objects and few cycles: look for those seldom, and not at exit.
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)


class _Closed(io.RawIOBase):
    """Stands for a standard output that the shell has closed: only writing to it is an error."""

    def writable(self) -> bool:
        return True

    def write(self, data: object) -> int:
        raise OSError("standard output is closed; give -o FILE")


def _end_on_signal(number: int, frame: object) -> None:
    """End as an exception does, so that a file that is half written is removed."""
    sys.exit(128 + number)


def main() -> None:
    """Run the command in `sys.argv`, and exit with its status."""
    _tune_the_process()
    with suppress(ValueError):  # only the main thread may set handlers
        for name in ("SIGTERM", "SIGHUP"):
            number = getattr(signal, name, None)
            if number and signal.getsignal(number) == signal.SIG_DFL:  # nohup's choice stays
                signal.signal(number, _end_on_signal)
    sys.stdout = sys.stdout or io.TextIOWrapper(_Closed(), write_through=True)
    sys.stderr = sys.stderr or io.StringIO()  # or print would send messages to standard output
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a name that the terminal cannot show
    try:
        from kuband_cli.cli.direct import run_directly

        if (status := run_directly(sys.argv[1:])) is not None:
            sys.exit(status)
        from kuband_cli.cli.app import command_line

        # On Windows, Click would expand a pattern in any argument, even in the name of an output.
        command_line(sys.argv[1:]).main(sys.argv[1:], "kuband", windows_expand_args=False)
    except KeyboardInterrupt:
        sys.exit(130)
    except OSError as error:  # in writing the help
        print(f"kuband: error: {error}", file=sys.stderr)
        sys.exit(2)


if __name__ == "__main__":
    main()
