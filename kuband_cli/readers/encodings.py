"""Bytes as text, in whatever encoding they were saved."""

import codecs
import re
from itertools import islice

from kuband_cli.errors import InputError, notify, quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WINDOWS = "cp1252"
_STRAY = re.compile("[\udc80-\udcff]")
_SOUND = re.compile("[^\0-\x7f\udc80-\udcff]")
_AS_WINDOWS = {0xDC00 + b: bytes([b]).decode(_WINDOWS, "replace") for b in range(128, 256)}
_MOST_ROWS_NAMED = 5
_LETTERS_FOR_A_NUL = 300


def check_encoding(name: str) -> str:
    """The name, if Python knows that encoding."""
    try:
        "a".encode(name)
    except (LookupError, ValueError):
        raise InputError(
            f"--encoding {quoted(name)} is unknown; try utf-8, cp1252, cp1251, gbk or shift_jis"
        ) from None
    return name


def decode(data: bytes, origin: str, encoding: str | None = None) -> str:
    """By the file's mark, else as UTF-8, else in the given encoding, else as Windows-1252."""
    text = _decoded(data, origin, encoding and codecs.lookup(check_encoding(encoding)).name)
    if text is not None and "\0" in text:
        # Loggers leave a stray NUL, or a run of them where the power failed. Binary data has many.
        runs = len(re.findall("\0+", text))
        if runs <= len(text.replace("\0", "")) // _LETTERS_FOR_A_NUL:
            notify(f"{origin} has NUL bytes in {runs:,} places, which are skipped")
            text = text.replace("\0", "")
    if text is None or "\0" in text:
        known = f"in {encoding}" if encoding else "in a known encoding"
        raise InputError(
            f"{origin} is not a text file {known}; save it as UTF-8, or name its "
            "encoding with --encoding"
        )
    return text.lstrip("\ufeff")


def _attempt(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeError:
        return None


def _decoded(data: bytes, origin: str, given: str | None) -> str | None:
    head = data[:2000]
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if not marked and not given and head.count(0) > len(head) / 4:
        marked = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    text = _attempt(data, marked or "utf-8")
    if marked or (text is not None and not (given and re.search(b"[\0\x1b]", data))):
        if given and not given.startswith(marked or "utf-8") and not data.isascii():
            notify(f"{origin} is plainly {(marked or 'utf-8').upper()}: --encoding is not used")
        return text
    if given and not given.startswith("utf-8"):
        return _attempt(data, given)
    return _mended(data, origin, bool(given))


def _mended(data: bytes, origin: str, known_utf8: bool) -> str | None:
    """UTF-8 with stray bytes from another program, if any line is sound; else Windows-1252."""
    text = data.decode("utf-8", "surrogateescape")
    lines = text.splitlines()
    if not known_utf8 and not (
        any(_SOUND.search(line) and not _STRAY.search(line) for line in lines)
        or len(_SOUND.findall(text[:1_000_000])) >= len(_STRAY.findall(text[:1_000_000])) > 0
    ):
        windows = _attempt(data, _WINDOWS)
        if windows and "\0" not in windows and re.search(r"[^\W\x00-\x7fº]", windows):
            notify(f"{origin} is not UTF-8; if names look wrong as Windows-1252, give --encoding")
        return windows
    strays = (str(number) for number, line in enumerate(lines, 1) if _STRAY.search(line))
    rows = list(islice(strays, _MOST_ROWS_NAMED + 1))
    named = ", ".join(rows[:_MOST_ROWS_NAMED]) + " and more" * (len(rows) > _MOST_ROWS_NAMED)
    if "\0" not in text:
        notify(
            f"{origin}, row {named}: a byte that is not UTF-8 is read as Windows-1252; if the "
            "whole file has another encoding, give --encoding"
        )
    return text.translate(_AS_WINDOWS)
