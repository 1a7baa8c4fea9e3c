"""Which property or column holds a footprint's level, and what kind of level that is."""

import math
import re
from collections.abc import Iterable, Sequence

import numpy as np

from kuband_cli.errors import InputError, quoted
from kuband_cli.readers.features import Feature
from kuband_cli.settings.numbers import tidy
from kuband_cli.settings.text import fold, one_line

_NUMBER = r"(?<![\w.,])([-+]?\d{1,3}(?:[.,]\d{1,20})?)(?![.,]?\d)"
_BARE = re.compile(rf"{_NUMBER} ?(db.{{0,3}})?")
_WITH_UNIT = re.compile(rf"{_NUMBER} ?db")
_AFTER_WORD = re.compile(rf"(?:gain|eirp|g/?t|level|contour|kontur)[ :=]*{_NUMBER}")
# What is said of the whole beam, such as "peak 54 dBW" or "54 dBW max", is no contour's level.
_OF_THE_PEAK = re.compile(
    r"\b(?:peak|max(?:imum)?|puncak|boresight)\b[a-z/ .:=]{0,16}[-+]?\d[\d.,]* ?(?:db\S*)?"
    r"|[-+]?\d[\d.,]* ?db\S* \(?(?:peak|max(?:imum)?)\b(?![a-z/ .:=]{0,16}[-+]?\d)"
)
# No contour lies 20 dB or more below zero in dBW, so there a dash only separates.
_SEPARATING_DASH = re.compile(r"(?<=\S) ?- ?(?=[2-9]\d(?:[.,]\d+)? ?dbw)")
_LOOSE_SIGN = re.compile(r"(?:(?<=[a-z_)=:]) ?|^)([-+]) ?(?=\d)")
_LEVEL_WORD = re.compile("level|gain|eirp|gt|g|dbw|dbk|db|value|nilai|contour|kontur")
_NO_LEVEL = re.compile(r"[fgo]?id$|objectid|^no$|index|stroke|fill|opacity|width|shape|area|marker")
_KINDS = {
    "eirp": re.compile("eirp|dbw"),
    "gt": re.compile(r"g/t|(?<![a-z])(g_?t)(?![a-z])|db/?_?k"),
}


def kind_of(text: str) -> str:
    """ "eirp" or "gt" if the text names just one of them."""
    named = [kind for kind, pattern in _KINDS.items() if pattern.search(text[:2000].lower())]
    return named[0] if len(named) == 1 else ""


def names_a_level(title: str) -> bool:
    words = re.split(r"[\W_]+", title[:200].lower().replace("g/t", "gt"))
    return any(map(_LEVEL_WORD.fullmatch, words)) and not _NO_LEVEL.search(fold(title))


def choose(titles: Sequence[str], numeric: Sequence[str], kind: str, origin: str) -> str | None:
    """Of the `titles` of levels, the one for this kind; else the only one that is `numeric`."""
    fitting = [title for title in titles if kind and kind_of(title) == kind]
    plain = [title for title in titles if not kind_of(title)]
    others = [title for title in numeric if not _NO_LEVEL.search(fold(title))]
    found = fitting or (plain if kind else None) or titles or others
    if len(found) > 1:
        listed = " or ".join(quoted(one_line(title)) for title in found[:5])
        raise InputError(f"{origin}: the level could be {listed}; keep one, or call it level")
    return found[0] if found else None


def _level(value: object, patterns: Sequence[re.Pattern[str]] = ()) -> float:
    """A plain number, or else the one that a pattern finds; NaN if there is none."""
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value) if abs(value) < 1000 and not patterns else math.nan
    text = tidy(re.sub("<[^<>]*>", " ", str(value)[:2000])).lower()
    text = _SEPARATING_DASH.sub(" ", _OF_THE_PEAK.sub(" ", text))
    text = _LOOSE_SIGN.sub(r" \1", text).strip()
    found = [match for pattern in patterns or [_BARE] if (match := pattern.search(text))]
    match = (found[0] if found else None) if patterns else _BARE.fullmatch(text)
    return float(match[1].replace(",", ".")) if match else math.nan


def _are_nested(features: Sequence[Feature]) -> bool:
    """Whether one shape lies within the bounds of the largest, as contours of one beam do."""
    outlines = [
        np.array([point[:2] for point in x.lines[0]]) for x in features if x.lines and x.lines[0]
    ]
    outlines.sort(key=lambda points: np.ptp(points, axis=0).prod())
    if len(outlines) < 2:
        return False
    low = outlines[-1].min(axis=0)
    high = outlines[-1].max(axis=0)
    return any(((points > low) & (points < high)).all() for points in outlines[:-1])


def levels_of(features: Sequence[Feature], kind: str, origin: str) -> tuple[list[float], str]:
    """Each feature's level or NaN, all from one property; and the kind that the file states."""
    keys = list(dict.fromkeys(key for feature in features for key in feature.properties))[:200]

    def read(key: str, *patterns: re.Pattern[str]) -> list[float]:
        return [_level(feature.properties.get(key), patterns) for feature in features]

    def count(levels: Iterable[float]) -> int:
        return sum(not math.isnan(level) for level in levels)

    def varies(key: str) -> bool:
        levels = [*read(key), *read(key, _WITH_UNIT, _AFTER_WORD)]
        return len({level for level in levels if not math.isnan(level)}) > 1

    # A text that is the same on every contour describes the beam, if another tells them apart.
    varying = [key for key in keys if varies(key) and not _NO_LEVEL.search(fold(key))]
    if varying and (_are_nested(features) or not any(map(names_a_level, keys))):
        keys = varying
    numeric = [key for key in keys if count(read(key))]
    titles = list(filter(names_a_level, numeric))
    worded = {key: read(key, _WITH_UNIT, _AFTER_WORD) for key in keys}
    key = max(worded, key=lambda key: count(worded[key]), default=None)
    if titles or key is None or not count(worded[key]):
        if (key := choose(titles, numeric, kind, origin)) is None:
            raise InputError(
                f"{origin} has no levels: name each contour as in '48 dBW', or give it a numeric "
                "property called level"
            )
        levels = read(key)
    else:
        levels = [x if math.isnan(y) else y for x, y in zip(read(key), worded[key], strict=True)]
    unnamed = not names_a_level(key) and key not in varying and key != "name"
    if unnamed and count(levels) > 1 and _are_nested(features):
        raise InputError(
            f"{origin} has no levels: its {quoted(one_line(key))} is the same on every contour; "
            "name each as in '48 dBW', or give it a numeric property called level"
        )
    stated = {kind_of(f"{key} {feature.properties.get(key)}") for feature in features} - {""}
    if len(stated) > 1:
        raise InputError(f"{origin} has contours of both EIRP and G/T; save each in its own file")
    return levels, "".join(stated)
