"""Names however they were typed, and text that is safe to show."""

import re
import unicodedata

# Colour codes, control characters other than tab and newline, and marks that hide or reorder text.
_UNPRINTABLE = re.compile(
    "\x1b\\[[0-9;]*m|"
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069"
    "\ud800-\udfff\ufeff\ufffe\uffff]"
)


def printable(text: str) -> str:
    """Text that cannot steer a terminal."""
    return text if text.isprintable() else _UNPRINTABLE.sub("", text)


def one_line(text: str) -> str:
    """A user's text, printable and on one line."""
    return " ".join(printable(text).split())


def fold(name: str) -> str:
    """A name without its case, accents, spaces and punctuation."""
    return "".join(c for c in unicodedata.normalize("NFKD", name.casefold()) if c.isalnum())


def slug(name: str) -> str:
    """A name as one word that is safe in a shell and as a file name."""
    return "-".join(filter(None, map(fold, re.split(r"[\s_./\\-]+", name))))
