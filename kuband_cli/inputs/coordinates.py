"""Latitudes and longitudes: decimal or in degrees, minutes and seconds, in two languages."""

import re

from kuband_cli.errors import InputError
from kuband_cli.inputs.numbers import tidy

LATITUDE = {"n": 1, "north": 1, "lu": 1, "u": 1, "utara": 1}
LATITUDE |= {"s": -1, "south": -1, "ls": -1, "selatan": -1}
LONGITUDE = {"e": 1, "east": 1, "bt": 1, "t": 1, "timur": 1}
LONGITUDE |= {"w": -1, "west": -1, "bb": -1, "barat": -1}
SWAPPED = "latitude and longitude may be swapped"

_PART = r"(\d+(?:[.,]\d*)?(?:e[+-]?\d+)?|[.,]\d+)"
_COORDINATE = re.compile(
    rf"([a-z]+)? ?([+-])? ?{_PART}(?:(?: ?° ?|[ :]){_PART}(?:(?: ?' ?|[ :]){_PART} ?\"?| ?')?| ?°)?"
    r" ?([a-z]+)?",
    re.ASCII,
)


def parse_coordinate(text: str, hemispheres: dict[str, int], heading: str = "") -> float:
    """Signed degrees. `heading` is a hemisphere that a column's header names, as in "Lat (S)"."""
    plain = re.sub(r" ?(degrees?|derajat|deg)", "°", tidy(text).lower()).replace("''", '"')
    match = _COORDINATE.fullmatch(plain) if len(plain) < 100 else None
    if not match or (match[1] and match[6]):
        raise InputError("is not a coordinate; write it like -6.215, 6.215S or 6°12'54\"S")
    sign, side = match[2], match[1] or match[6]
    if side and side not in hemispheres:
        hint = SWAPPED if side in LATITUDE | LONGITUDE else "use N, S, E, W, LU, LS, BT or BB"
        raise InputError(f"has the wrong hemisphere; {hint}")
    if side and sign and hemispheres[side] != int(sign + "1"):
        raise InputError("has a sign and a hemisphere that disagree")

    parts = [float(part.replace(",", ".")) for part in match.group(3, 4, 5) if part]
    if any(part >= 60 for part in parts[1:]) or any(part % 1 for part in parts[:-1]):
        raise InputError("needs whole degrees, and minutes and seconds below 60")
    degrees = sum(part / 60**place for place, part in enumerate(parts))
    return -degrees if sign == "-" or hemispheres.get(side or heading) == -1 else degrees


def format_latitude(latitude_deg: float) -> str:
    return f"{abs(round(latitude_deg, 6)):.9g}{'S' if latitude_deg < 0 else 'N'}"


def format_longitude(longitude_deg: float) -> str:
    east = round(180 - (180 - longitude_deg) % 360, 6)
    return f"{abs(east):.9g}{'W' if east < 0 else 'E'}"
