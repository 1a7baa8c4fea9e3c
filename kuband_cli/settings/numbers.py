"""Numbers as people write them: with either decimal mark, digit groups and a unit."""

import re
from collections.abc import Callable, Iterable
from enum import Enum

from kuband_cli.errors import InputError
from kuband_cli.settings.text import fold, one_line

TYPOGRAPHY = str.maketrans("−–—‐‑º˚′’‘´`″”“", "-----°°'''''\"\"\"")
_NUMBER = re.compile(
    r"([+-]?) ?(\d{1,3}(?:[ ']\d{3})+(?:[.,]\d+)?|[.,]?\d[\d.,]*)([eE][+-]?\d+)? ?(\D.*)?", re.ASCII
)
_UNIT = re.compile(r"[^\W\d]|[°%]")
_BYTES = re.compile(r"(?<![A-Za-z])([kKMG]?)(?:B(?:/s|ps)|[bB]ytes?/s)(?![A-Za-z])")
MAYBE_GROUPED = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


class Marks(Enum):
    """What is known of a source's decimal mark, for a number such as 1.550 or 1,550."""

    POINT = "the point is decimal and the comma groups digits"
    COMMA = "the comma is decimal and the point groups digits"
    TYPED = "the point is decimal and the comma could be either"
    UNKNOWN = "both could be either"


def tidy(text: str) -> str:
    """Plain signs and spaces, without the wrappers that make a spreadsheet's cell text."""
    text = one_line(text).translate(TYPOGRAPHY).removeprefix("'")
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text


def fold_unit(text: str) -> str:
    """A unit, or a name with a unit, as letters and digits."""
    text = _BYTES.sub(r"\1bytes", text)  # or MB/s would fold to Mb/s
    return fold(tidy(text).replace("℃", "°C").replace("°", "deg").replace("%", "pct"))


def detect_marks(cells: Iterable[str], otherwise: Marks) -> Marks:
    """The decimal mark of a source, from those of its numbers that can be read only one way."""
    seen = set()
    for cell in cells:
        match = _NUMBER.fullmatch(tidy(cell))
        if match and not MAYBE_GROUPED.fullmatch(match[2]):
            marks = re.findall("[.,]", match[2])
            if marks and marks.count(marks[-1]) == 1:
                seen.add(marks[-1])
    if len(seen) == 2:
        return Marks.UNKNOWN
    return otherwise if not seen else Marks.POINT if "." in seen else Marks.COMMA


def _readings(digits: str) -> list[str]:
    """The digits as Python would write them; twice if a mark could be decimal or grouping."""
    digits = re.sub("[ ']", "", digits)
    if MAYBE_GROUPED.fullmatch(digits):
        return [digits.replace(",", "."), re.sub("[.,]", "", digits)]
    if re.fullmatch(r"\d*[.,]?\d*", digits):
        return [digits.replace(",", ".")]
    for group, decimal in (",.", ".,"):
        if re.fullmatch(rf"[1-9]\d{{0,2}}([{group}]\d{{3}})+([{decimal}]\d+)?", digits):
            return [digits.replace(group, "").replace(decimal, ".")]
    raise InputError("is not a number")


def split_number(
    text: str, possible: Callable[[float, str], bool], marks: Marks = Marks.TYPED
) -> tuple[float, str]:
    """A number and its folded unit. `possible` rules out readings that a quantity cannot have."""
    match = _NUMBER.fullmatch(tidy(text)) if len(text) < 200 else None
    if not match or (match[4] and not _UNIT.match(match[4])):
        raise InputError("is not a number")
    sign = match[1]
    digits = match[2]
    exponent = match[3] or ""
    unit = fold_unit(match[4] or "")
    values = [float(sign + reading + exponent) for reading in _readings(digits)]
    if len(values) == 1 or exponent or not possible(values[1], unit):
        return values[0], unit

    decimal, grouped = values
    # No one means a rate of 512.000 bit/s as 512, but both are possible.
    if marks is Marks.TYPED and digits.endswith(".000") and not unit and possible(decimal, unit):
        marks = Marks.UNKNOWN if grouped >= 1e5 else marks
    if marks in ((Marks.POINT, Marks.TYPED) if "." in digits else (Marks.COMMA,)):
        return decimal, unit
    # A number with a prefix (2,048M) is too seldom grouped to go by the rest of the file.
    by_source = marks in (Marks.POINT, Marks.COMMA) and unit in ("", "m", "bps", "hz")
    if not possible(decimal, unit) or (by_source and not text.rstrip().endswith("M")):
        return grouped, unit
    raise InputError(
        f"could be {decimal:g} or {grouped:g}; write {sign}{digits}0 for the first, "
        f"or {grouped:g} for the second"
    )
