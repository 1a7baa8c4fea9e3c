"""ITU's GXT format: sections of KEY=VALUE lines, with a contour in each [C1], [C2] and so on."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from kuband_cli.errors import InputError, notify, quoted
from kuband_cli.readers.footprints.beams import Contour, Drawing
from kuband_cli.settings.text import one_line

OPENING = re.compile(
    rb"^\s*\[(formatinfo|geomain|coheader|[bc]\d+)\]", re.IGNORECASE | re.MULTILINE
)


def _number(text: str) -> float:
    value = float(text.replace(",", "."))
    if not math.isfinite(value):
        raise ValueError
    return value


def _sections(text: str) -> Iterator[tuple[str, dict[str, tuple[int, str]]]]:
    """Each one's name and entries, with the number of each entry's line."""
    name, entries = "", dict[str, tuple[int, str]]()
    for number, line in enumerate(map(str.strip, text.lower().splitlines()), 1):
        key, equals, value = line.partition("=")
        if line.startswith("["):
            yield name, entries
            name, entries = line.strip("[] "), {}
        elif equals:
            key = key.strip()
            entries[f"{key} {number}" if key in entries else key] = number, value.strip()
    yield name, entries


def read_gxt(text: str, origin: str) -> Drawing:
    contours, slot_deg, boresights = [], None, 0

    def numbers(entry: tuple[int, str], count: int) -> list[float]:
        line, value = entry
        with suppress(ValueError):
            if len(found := [*map(_number, value.rstrip("; ").split(";"))]) == count:
                return found
        expected = "a number" if count == 1 else "longitude;latitude"
        raise InputError(f"{origin}, line {line}: {quoted(one_line(value))} is not {expected}")

    for name, entries in _sections(text):
        if name == "geomain" and entries.get("long_nom", (0, ""))[1]:
            (slot_deg,) = numbers(entries["long_nom"], 1)
        boresights += bool(re.fullmatch(r"b\d+", name))
        if re.fullmatch(r"c\d+", name):
            if "gain" not in entries:
                raise InputError(f"{origin}: the contour [{name.upper()}] has no level (gain=)")
            points = [numbers(x, 2) for key, x in entries.items() if re.match(r"p\d", key)]
            stated = entries.get("n_point", (0, ""))[1]
            if stated.isdecimal() and float(stated) > len(points):
                notify(
                    f"{origin}: [{name.upper()}] has {len(points)} points of {stated}; is it cut "
                    "off?"
                )
            contours.append(Contour(numbers(entries["gain"], 1)[0], np.reshape(points, (-1, 2))))
    return Drawing(contours, slot_deg=slot_deg, boresights=boresights)
