"""A place or a contour, as any map program's file gives it."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from kuband_cli.errors import InputError, notify

LIMIT_MB = 128  # unpacked; such a file is held in memory whole, at several times its size
OWN_MARK = "kuband-result"

Point = tuple[float, ...]  # longitude, latitude, and perhaps a height


@dataclass
class Feature:
    properties: dict[str, Any]
    points: list[Point] = field(default_factory=list)
    lines: list[list[Point]] = field(default_factory=list)  # a polygon's outer ring too, closed
    holes: list[list[Point]] = field(default_factory=list)
    fault: str = ""  # why its coordinates could not be read
    is_record: bool = False  # a plain JSON record, whose position is among its properties


def check_size(size_bytes: int, origin: str) -> None:
    if size_bytes > LIMIT_MB * 2**20:
        raise InputError(f"{origin} holds more than the limit of {LIMIT_MB} MB of map data")


def closed(ring: list[Point]) -> list[Point]:
    return ring if ring[:1] == ring[-1:] else [*ring, ring[0]]


def sites_of_a_result(features: Sequence[Feature], name_key: str, origin: str) -> list[Feature]:
    """The sites of a file that kuband wrote: each once, and without the results.

    A result such as `availability_pct` has the name of a setting, and is not one.
    """
    notify(f"{origin} is a result of kuband's: only its sites' names and positions are read")
    places = [(x.properties.get(name_key), tuple(x.points)) for x in features]
    rows_of = Counter(places)
    twins = math.gcd(*rows_of.values()) == 1 and min(rows_of.values(), default=1) == 1
    return [
        Feature({"name": name}, list(points)) for name, points in (places if twins else rows_of)
    ]
