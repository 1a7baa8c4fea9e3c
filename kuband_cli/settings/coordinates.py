"""Latitudes and longitudes: decimal or in degrees, minutes and seconds, in two languages."""

import re

from kuband_cli.errors import InputError
from kuband_cli.settings.numbers import tidy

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
_SIDES = "|".join(sorted({*LATITUDE, *LONGITUDE}, key=len, reverse=True))
_PACKED = re.compile(rf"({_SIDES})? ?(\d{{4,7}})([.,]\d+)? ?({_SIDES})?", re.ASCII)
_LETTERED = re.compile(rf"(?<=\d) ?d ?({_PART}) ?(?:m|')(?: ?({_PART}) ?(?:s(?= ?[a-z])|\"))?")
_WKT = re.compile(r"(?:srid=\d+; ?)?(?:multi)?point ?z?m? ?\(+ ?([^ ()]+) ([^ ()]+)[^(),]*\)+")


def _unpacked(text: str, hemispheres: dict[str, int], heading: str) -> str:
    """082936S, 6-13.4S, 8.29.36S and 8d29m36sS, with spaces between their parts."""
    packed = _PACKED.fullmatch(text)
    if packed and (packed[1] or packed[4] or heading in hemispheres):
        digits = packed[2]
        widest = 2 if hemispheres is LATITUDE else 3
        if len(digits) == 4 and widest == 3 and digits[0] == "0":
            raise InputError(
                f"could be {int(digits)} degrees, or degrees and minutes; write "
                f"{int(digits)}{packed[3] or ''} or {digits[:2]} {digits[2:]}{packed[3] or ''}"
            )
        cut = len(digits) - (2 if len(digits) <= widest + 2 else 4)
        parts = f"{digits[:cut]} {digits[cut : cut + 2]} {digits[cut + 2 :]}".strip()
        return f"{packed[1] or ''}{parts}{packed[3] or ''}{packed[4] or ''}"
    text = _LETTERED.sub(lambda parts: f" {parts[1]} {parts[3] or ''}".rstrip(), text)
    text = re.sub(r"(?<![\d.])(\d{1,3})\.(\d\d)\.(\d\d)(?![\d.])", r"\1 \2 \3", text)
    return re.sub(r"(?<=\d)-(?=\d)", " ", text)


def split_pair(cell: str, longitude_first: bool = False) -> tuple[str, str] | None:
    """The latitude and the longitude in one cell. WKT and hemispheres fix their own order."""
    text = tidy(cell).lower() if len(cell) < 200 else ""
    if wkt := _WKT.fullmatch(text):
        return wkt[2], wkt[1]
    text = text.removeprefix("geo:").strip("()[] ")
    if len(re.findall(r"\d+", text)) < 2:
        return None
    for separator in (" ?[;/|] ?", ", ", ",", " "):
        cuts = [(text[: m.start()], text[m.end() :]) for m in re.finditer(separator, text)]
        cuts = [cut for cut in cuts if all(map(_is_half, cut))]
        # "s 8 29 e 140 24" could be cut in two places: the halves must be of one form.
        cuts = [cut for cut in cuts if len({(x[0].isalpha(), x[-1].isalpha()) for x in cut}) == 1]
        if len(cuts) == 1:
            first, second = cuts[0]
            side = "".join(filter(str.isalpha, first))
            turned = side in LONGITUDE or (longitude_first and side not in LATITUDE)
            return (second, first) if turned else (first, second)
    return None


def _is_half(text: str) -> bool:
    """Whether it is a coordinate, and could not as well be half of a number or of a date."""
    match = _COORDINATE.fullmatch(_unpacked(text, LATITUDE, ""))
    if not match or (match[1] and match[6]):
        return False
    side = match[1] or match[6]
    return side in LATITUDE | LONGITUDE if side else bool(re.search(r"°|^[^ ]*\d[.,]\d+$", text))


def parse_coordinate(text: str, hemispheres: dict[str, int], heading: str = "") -> float:
    """Signed degrees. `heading` is a hemisphere that a column's header names, as in "Lat (S)"."""
    plain = re.sub(r" ?(degrees?|derajat|deg)", "°", tidy(text).lower()).replace("''", '"')
    match = (
        _COORDINATE.fullmatch(_unpacked(plain, hemispheres, heading)) if len(plain) < 100 else None
    )
    if not match or (match[1] and match[6]):
        raise InputError("is not a coordinate; write it like -6.215, 6.215S or 6°12'54\"S")
    sign = match[2]
    side = match[1] or match[6]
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
