"""Messages on standard error: one plain line each, so that scripts can read them."""

import sys

from kuband_cli.settings.text import one_line


def inform(message: str) -> None:
    """Print one line on standard error."""
    print(f"kuband: {one_line(message)}", file=sys.stderr)


def complain(message: str) -> None:
    """Print one line on standard error, marked as an error."""
    inform(f"error: {message}")
