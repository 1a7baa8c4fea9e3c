"""What a workbook's number format shows beside a number: a unit, a hemisphere, zeros, D:M:S."""

import datetime
import functools
import operator
import re
from typing import NamedTuple

from kuband_cli.readers.lists.sheet import NumberCell

_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|general|e[+-]|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?\d+\.?\d*)\]")
_TESTS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_MONEY = re.compile(r"(?i)[\s()]*(rp\.?|idr|usd|[$€£¥])?[\s()]*")
_DIGITS = ("0", "#", "?", "general")
_DAY_ZERO = datetime.datetime(1899, 12, 31)


class _Section(NamedTuple):
    condition: tuple[str, float] | None
    before: str
    pattern: list[str]  # from the first digit to the last
    after: str
    scale: float


def _literal(token: str) -> str:
    if token[0] in '"\\':
        return token[1:-1] if token[0] == '"' else token[1:]
    return "" if token[0] in "_*[@,." else token


@functools.lru_cache(1024)
def _sections(style: str) -> list[_Section]:
    groups: list[list[str]] = [[]]
    for token in _TOKEN.findall(style[:255]):
        if token == ";":
            groups.append([])
        else:
            groups[-1].append(token)
    sections = []
    for tokens in groups[:3]:
        digits = [i for i, token in enumerate(tokens) if token.lower() in _DIGITS]
        first, end = (digits[0], digits[-1] + 1) if digits else (0, 0)
        first -= tokens[first - 1 : first] == ["."]
        test = next(filter(None, map(_CONDITION.fullmatch, tokens)), None)
        thousands = next(i for i, token in enumerate([*tokens[end:], ""]) if token != ",")
        before, after = ("".join(map(_literal, part)) for part in (tokens[:first], tokens[end:]))
        sections.append(
            _Section(
                (test[1], float(test[2])) if test else None,
                "" if _MONEY.fullmatch(before) else before,
                tokens[first:end],
                "" if _MONEY.fullmatch(after) else after,
                (100 if "%" in tokens else 1) / 1000**thousands,
            )
        )
    return sections


def _section(sections: list[_Section], value: float) -> _Section:
    if any(section.condition for section in sections):
        met = (
            s for s in sections if not s.condition or _TESTS[s.condition[0]](value, s.condition[1])
        )
        return next(met, sections[-1])
    return sections[1] if value < 0 and len(sections) > 1 else sections[0]


def shown_number(value: float, style: str) -> NumberCell:
    """The number with all of its digits, and whatever else the format shows."""
    sections = _sections(style)
    section = _section(sections, value)
    if not section.pattern:
        section = _Section(None, "", [], "", 1)
    scaled = abs(value if section.scale == 1 else value * section.scale)
    digits = _padded(str(scaled) if isinstance(scaled, int) else f"{scaled:.15g}", section.pattern)
    # A section for negative numbers shows their sign in its own way, such as S for south.
    before = section.before.removeprefix("+") if value < 0 else section.before
    sign = "-" if value < 0 and "-" not in before else ""
    if before[-1:].isalpha() and sign and section is not sections[0]:
        sign = ""
    return NumberCell(f"{before}{sign}{digits}{section.after}".strip())


def _padded(text: str, pattern: list[str]) -> str:
    """With the format's zeros, and with any marks that it puts between the digits."""
    if not text.replace(".", "").isdigit() or {"/", "e+", "e-"} & {x.lower() for x in pattern}:
        return text
    point = pattern.index(".") if "." in pattern else len(pattern)
    whole, _, fraction = text.partition(".")
    zeros = pattern[:point].count("0")
    places = [token for token in pattern[:point] if token != ","]
    left = list(whole.zfill(zeros))
    shown = ""
    for token in reversed(places):
        is_digit = token.lower() in _DIGITS
        shown = ((left.pop() if left else "") if is_digit else _literal(token)) + shown
    # Only a code has leading zeros, and only in a code do trailing ones mean anything.
    fraction = fraction.ljust(pattern[point:].count("0") if zeros > 1 else 0, "0")
    return "".join(left) + shown + (f".{fraction}" if fraction else "")


def shown_time(value: datetime.datetime | datetime.time | datetime.timedelta, style: str) -> str:
    """A date; or hours, minutes and seconds, which is how an angle is often kept."""
    tokens = _TOKEN.findall(style[:255].partition(";")[0])
    if isinstance(value, datetime.datetime):
        if {"d", "y"} & {token.lower() for token in tokens} or value.year > 1900:
            return str(value).removesuffix(" 00:00:00")
        value = value - _DAY_ZERO
    elif isinstance(value, datetime.time):
        value = datetime.datetime.combine(_DAY_ZERO, value) - _DAY_ZERO
    minutes, milliseconds = divmod(round(abs(value.total_seconds()) * 1000), 60_000)
    seconds = f"{milliseconds / 1000:06.3f}".rstrip("0").rstrip(".")
    sign = "-" if value.total_seconds() < 0 else ""
    side = "".join(filter(str.isalpha, "".join(t for t in tokens if t[0] in '"\\'))).strip("º")
    return f"{sign}{minutes // 60:02}:{minutes % 60:02}:{seconds} {side}".strip()
