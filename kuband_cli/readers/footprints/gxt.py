"""ITU's GXT format: sections of KEY=VALUE lines, with a contour in each [C1], [C2] and so on."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np

from kuband_cli.errors import InputError, notify, quoted
from kuband_cli.readers.footprints.beams import Contour, Drawing
from kuband_cli.settings.text import one_line

OPENING = re.compile(
    rb"^\s*\[(formatinfo|geomain|coheader|[bc]\d+)\]", re.IGNORECASE | re.MULTILINE
)


_FILED_AS = {"e": "eirp", "r": "gt"}  # by emi_rcp: emission or reception


def _number(text: str) -> float:
    value = float(text.replace(",", "."))
    if not math.isfinite(value):
        raise ValueError
    return value


def _sections(text: str) -> Iterator[tuple[str, dict[str, tuple[int, str]]]]:
    """Each one's name and entries, with the number of each entry's line."""
    name = ""
    entries = dict[str, tuple[int, str]]()
    for number, line in enumerate(map(str.strip, text.lower().splitlines()), 1):
        key, equals, value = line.partition("=")
        if line.startswith("["):
            yield name, entries
            name = line.strip("[] ")
            entries = {}
        elif equals:
            key = key.strip()
            entries[f"{key} {number}" if key in entries else key] = number, value.strip()
    yield name, entries


@dataclass
class _Diagram:
    """One beam in one polarisation. A file may hold several, each after its [COHeader]."""

    header: dict[str, str] = field(default_factory=dict)
    contours: list[Contour] = field(default_factory=list)
    boresights: int = 0

    @property
    def beam(self) -> str:
        return self.header.get("beam_id", "").upper()


def _numbers(entry: tuple[int, str], count: int, origin: str) -> list[float]:
    line, value = entry
    with suppress(ValueError):
        found = [_number(part) for part in value.rstrip("; ").split(";")]
        if len(found) == count:
            return found
    expected = "a number" if count == 1 else "longitude;latitude"
    raise InputError(f"{origin}, line {line}: {quoted(one_line(value))} is not {expected}")


def _contour(name: str, entries: Mapping[str, tuple[int, str]], origin: str) -> Contour:
    if "gain" not in entries:
        raise InputError(f"{origin}: the contour [{name.upper()}] has no level (gain=)")
    points = [_numbers(x, 2, origin) for key, x in entries.items() if re.match(r"p\d", key)]
    _, stated = entries.get("n_point", (0, ""))
    if stated.isdecimal() and float(stated) > len(points):
        notify(f"{origin}: [{name.upper()}] has {len(points)} points of {stated}; is it cut off?")
    (level_db,) = _numbers(entries["gain"], 1, origin)
    return Contour(level_db, np.reshape(points, (-1, 2)))


def _chosen(diagrams: Sequence[_Diagram], beam: str, kind: str, origin: str) -> _Diagram:
    """The co-polar diagram that FILE#BEAM names, by its beam or its number; or the only one."""
    numbered = dict(enumerate(diagrams, 1))
    usable = {n: x for n, x in numbered.items() if x.header.get("polar_disc") != "x"}
    if not usable:
        raise InputError(
            f"{origin} is a cross-polar diagram (polar_disc=X), which shows leakage and not the "
            "beam; give the co-polar one"
        )
    found = [x for x in usable.values() if beam.upper() in ("", x.beam)]
    found = found or [x for number, x in usable.items() if beam == str(number)]
    if len({x.beam for x in found}) == 1:  # one beam may be filed both ways
        found = [x for x in found if _FILED_AS.get(x.header.get("emi_rcp", "")) == kind] or found
    if len(found) == 1:
        return found[0]
    beams = [x.beam for x in usable.values()]
    names = [x.beam if x.beam and beams.count(x.beam) == 1 else str(n) for n, x in usable.items()]
    problem = "has several beams" if found else f"has no beam {quoted(beam)}"
    listed = one_line(", ".join(names[:100]))
    raise InputError(
        f"{origin} {problem}; it has {listed}: choose one as in {origin}#{one_line(names[-1])}"
    )


def read_gxt(text: str, origin: str, beam: str = "", kind: str = "") -> Drawing:
    """The contours of one beam. `kind` is "eirp" or "gt", if it is known what they are for."""
    diagrams = [_Diagram()]
    slot_deg = None
    for name, entries in _sections(text):
        if name == "geomain" and entries.get("long_nom", (0, ""))[1]:
            (slot_deg,) = _numbers(entries["long_nom"], 1, origin)
        elif name.startswith("coheader"):
            diagrams.append(_Diagram({key: value for key, (_, value) in entries.items()}))
        elif re.fullmatch(r"b\d+", name):
            diagrams[-1].boresights += 1
        elif re.fullmatch(r"c\d+", name):
            diagrams[-1].contours.append(_contour(name, entries, origin))
    diagram = _chosen([x for x in diagrams if x.contours] or diagrams[-1:], beam, kind, origin)
    filed_as = _FILED_AS.get(diagram.header.get("emi_rcp", ""), "")
    return Drawing(
        diagram.contours, slot_deg=slot_deg, boresights=diagram.boresights, filed_as=filed_as
    )
