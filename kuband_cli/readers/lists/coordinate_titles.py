"""What a column's title says about coordinates: "Lat Min", `location.lng`, X, LONGTITUDE."""

import functools
import re
from typing import NamedTuple

from kuband_cli.settings.coordinates import LATITUDE, LONGITUDE
from kuband_cli.settings.numbers import TYPOGRAPHY
from kuband_cli.settings.text import fold

HEMISPHERES = {"latitude_deg": LATITUDE, "longitude_deg": LONGITUDE}


def _table(**groups: str) -> dict[str, str]:
    return {word: name for name, words in groups.items() for word in words.split()}


_AXES = _table(latitude_deg="latitude lintang lat", longitude_deg="longitude bujur long lon lng")
_WEAK_AXES = _table(latitude_deg="y northing lu ls", longitude_deg="x easting bt bb")
_PARTS = _table(
    degrees="d deg degs degree degrees derajat drj der o",
    minutes="m min mins minute minutes menit mnt men",
    seconds="sec secs second seconds detik dtk det",
    hemisphere="dir direction hem hemi hemisphere ref arah ns ew luls btbb",
)
_FILLERS = {
    *("coord", "coords", "coordinate", "coordinates", "koordinat", "kordinat", "koord", "titik"),
    *("location", "lokasi", "position", "posisi", "point", "geo", "geometry", "gps", "centroid"),
    *("site", "station", "garis", "decimal", "desimal", "dec", "dd", "dms", "wgs", "wgs84", "84"),
}
_SYMBOLS = str.maketrans({"°": " deg ", "'": " min ", '"': " sec "})


class Title(NamedTuple):
    axis: str = ""  # latitude_deg or longitude_deg, if it names just one
    part: str = ""  # degrees, minutes, seconds or hemisphere
    doubt: int = 0  # 0 for a name; 1 for X, Y or LS; 2 for a name among unknown words
    side: str = ""  # the one hemisphere that it names
    order: tuple[str, ...] = ()  # every axis that it names


def words(title: str) -> list[str]:
    """A title's words, folded, with glued ones such as latmin taken apart."""
    text = title[:200].translate(TYPOGRAPHY).replace("''", '"').translate(_SYMBOLS)
    text = re.sub("(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text)
    return [piece for word in re.split(r"[\W_]+", text) if word for piece in _unglued(fold(word))]


def _unglued(word: str) -> list[str]:
    known = {*_AXES, *_PARTS, *_FILLERS}
    if word not in known:
        for name in (*_AXES, "x", "y"):
            for rest in (word.removeprefix(name), word.removesuffix(name)):
                if rest in known and (len(rest) > 1 or len(name) > 1):
                    return [name, rest] if word.startswith(name) else [rest, name]
    return [_respelt(word)]


def _respelt(word: str) -> str:
    if len(word) < 6 or not word.startswith("l") or word in _AXES:
        return word
    import difflib

    close = difflib.get_close_matches(word, ["latitude", "longitude", "lintang"], 1, 0.75)
    return close[0] if close and word not in ("lantai", "lintas", "longitudinal") else word


@functools.lru_cache(4096)
def read_title(title: str) -> Title:
    """The axis, the part and the hemisphere that a title names."""
    found = words(title)
    strong = [_AXES[word] for word in found if word in _AXES]
    order = tuple(dict.fromkeys(strong or [_WEAK_AXES[w] for w in found if w in _WEAK_AXES]))
    axis = order[0] if len(order) == 1 else ""
    sides = HEMISPHERES.get(axis, LATITUDE | LONGITUDE)
    named = [word for word in found if word in sides]
    parts = {_PARTS[word] for word in found if word in _PARTS}
    if axis == "longitude_deg" and found[-1] == "s":  # no longitude is south
        found = found[:-1]
        parts = {"seconds"}
    if len({sides[word] for word in named}) > 1:
        parts = parts or {"hemisphere"}
        named = []
    unknown = set(found) - {*_AXES, *_WEAK_AXES, *_PARTS, *_FILLERS, *sides}
    if unknown and not strong:
        return Title(order=order if len(order) > 1 else ())
    part = parts.pop() if len(parts) == 1 else ""
    return Title(axis, part, 2 if unknown else int(not strong), "".join(named[:1]), order)
