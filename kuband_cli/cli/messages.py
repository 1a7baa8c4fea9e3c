"""Messages on standard error: one plain line each, so that scripts can read them."""

import sys

from kuband_cli.settings.text import one_line


def inform(message: str) -> None:
    print(f"kuband: {one_line(message)}", file=sys.stderr)


def complain(message: str) -> None:
    inform(f"error: {message}")
