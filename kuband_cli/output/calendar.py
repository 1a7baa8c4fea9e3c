"""Events as an iCalendar file (RFC 5545)."""

import hashlib
import re
import time
from collections import Counter
from collections.abc import Iterable
from typing import BinaryIO

from kuband_cli import __version__
from kuband_cli.output.view import Event
from kuband_cli.settings.text import one_line

_LINE_OCTETS = 75
# A calendar needs a component, so this keeps one that has no events valid.
_UTC = (
    "BEGIN:VTIMEZONE", "TZID:UTC", "BEGIN:STANDARD", "DTSTART:19700101T000000",
    "TZOFFSETFROM:+0000", "TZOFFSETTO:+0000", "END:STANDARD", "END:VTIMEZONE",
)  # fmt: skip


def _text(text: str) -> str:
    return re.sub(r"([\\;,])", r"\\\1", one_line(text))


def _folded(line: str) -> bytes:
    """A long line goes on after a space, and is never cut within a character."""
    rest = line.encode()
    parts = list[bytes]()
    while rest:
        parts.append(rest[: _LINE_OCTETS - 1].decode(errors="ignore").encode())
        rest = rest[len(parts[-1]) :]
    return b"\r\n ".join(parts) + b"\r\n"


def write_calendar(events: Iterable[Event], file: BinaryIO) -> None:
    """The same event gets the same UID each time, so that importing it again makes no copy."""
    stamp = time.strftime("%Y%m%dT%H%M%SZ", time.gmtime())
    seen = Counter[str]()
    opening = ("BEGIN:VCALENDAR", "VERSION:2.0", f"PRODID:-//kuband//{__version__}//EN")
    file.writelines(map(_folded, (*opening, *_UTC)))
    for event in events:
        start, end = (re.sub("[-:]", "", moment) for moment in (event.start, event.end))
        name = hashlib.sha256(event.identity.encode()).hexdigest()[:24]
        seen[name] += 1
        lines = (
            *("BEGIN:VEVENT", f"UID:{name}-{seen[name]}@kuband", f"DTSTAMP:{stamp}"),
            *(f"DTSTART:{start}", f"DTEND:{end}", f"SUMMARY:{_text(event.summary)}"),
            *(f"DESCRIPTION:{_text(event.description)}", f"LOCATION:{_text(event.place)}"),
            *("TRANSP:TRANSPARENT", "END:VEVENT"),
        )
        file.writelines(map(_folded, lines))
    file.write(_folded("END:VCALENDAR"))
