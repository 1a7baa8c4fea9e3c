"""The `kuband` command."""

import io
import sys


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a name that the terminal cannot show
    try:
        from kuband_cli.cli.app import build_app

        build_app(sys.argv[1:])(prog_name="kuband")
    except KeyboardInterrupt:
        sys.exit(130)


if __name__ == "__main__":
    main()
