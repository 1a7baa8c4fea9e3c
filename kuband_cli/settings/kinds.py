"""The kinds of setting, and how each turns a user's text into a checked value."""

import math
import os
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from kuband_cli.core.bounds import Bounds
from kuband_cli.errors import InputError, did_you_mean, notify, quoted
from kuband_cli.settings.coordinates import parse_coordinate
from kuband_cli.settings.numbers import Marks, detect_marks, fold_unit, split_number
from kuband_cli.settings.text import fold, one_line

# A folded unit, and the factor or the function that gives the setting's own unit.
Units = Mapping[str, float | Callable[[float], float]]
_MOST_VALUES = 200  # lists multiply into each site's rows, which must fit in memory together


@dataclass(frozen=True)
class Setting:
    """One input: an option, a key in a config or city file, and a column of a site list.

    The base kind is free text.
    """

    key: str
    option: str  # with any short form first: "-p --exceedance"; empty for none
    label: str  # its name in a sentence
    help: str
    default: str | None = None
    aliases: str = ""  # other names that people give it, separated by spaces
    many: bool = False  # it takes a list
    metavar: str = "TEXT"
    paired: bool = False  # its list goes item by item with another, so it may have repeats
    # A strict setting's column needs its key or its unit, and is still carried; and a misused
    # option is an error, not a warning. Make new settings strict: no released script can notice.
    strict: bool = False
    hop: str = ""  # "up" or "down", if it affects only that one

    @property
    def flag(self) -> str:
        """What to call it in a message about the command line."""
        return self.option.split()[-1] if self.option else self.key

    def read(self, text: str, unit: str = "", marks: Marks = Marks.TYPED) -> Any:
        """One value. An error's message continues a sentence that begins with the value."""
        return one_line(text)

    def parse(self, text: str, name: str, unit: str = "", marks: Marks = Marks.TYPED) -> Any:
        """One value, with `name` saying in any error where it was given."""
        try:
            return self.read(text, unit, marks)
        except InputError as error:
            raise InputError(f"{name} {quoted(one_line(text))} {error}") from None

    def parse_all(
        self, texts: Sequence[str], name: str, unit: str = "", marks: Marks = Marks.TYPED
    ) -> Any:
        """The setting's whole value: for one that takes a list, a tuple without repeats."""
        if not self.many:
            if len(texts) != 1:
                raise InputError(f"{name} takes one value, not a list")
            return self.parse(texts[0], name, unit, marks)
        items = [item for text in texts for item in self.split(text, name)] or [""]
        if len(items) > _MOST_VALUES:
            raise InputError(f"{name} takes at most {_MOST_VALUES} values, not {len(items):,}")
        return self.listed(self.parse(item, name, unit, marks) for item in items)

    def listed(self, values: Iterable[Any]) -> tuple[Any, ...]:
        return tuple(values if self.paired else dict.fromkeys(values))

    def split(self, text: str, name: str) -> list[str]:
        """The items of a list typed on one line. One comma alone between digits is decimal."""
        return [text] if re.fullmatch(r"\s*-?\d+,\d+\s*%?", text) else split_numbers(text, name)

    def show(self, value: Any) -> str:
        """A value as people read it, with its unit."""
        return str(value)


def split_list(text: str) -> list[str]:
    return [item.strip() for item in text.split(";" if ";" in text else ",") if item.strip()]


def has_decimal_commas(text: str) -> bool:
    """As in "1,2, 1,8": only a comma with a space after it separates."""
    return bool(
        re.fullmatch(r"\s*\d+(,\d+)?(,? +\d+(,\d+)?)+\s*", text) and re.search(r",\d", text)
    )


def split_numbers(text: str, name: str, fractional: bool = False) -> list[str]:
    """`fractional` values are seldom whole, so that "1,2" is worth a warning."""
    if has_decimal_commas(text):
        items = re.split(",? +", text.strip())
        read = " and ".join(item.replace(",", ".") for item in items)
        notify(f"{name} {quoted(text)} is read with decimal commas, as {read}")
        return items
    if fractional and re.fullmatch(r"\d,\d\d?(,\d,\d\d?)*", text.strip()):
        pairs = ",".join(f"{a}.{b}" for a, b in re.findall(r"(\d+),(\d+)", text))
        notify(
            f"{name} {quoted(text)} is read as {' and '.join(split_list(text))}, since a comma "
            f"separates; if it is a decimal comma, write {pairs}"
        )
    return split_list(text)


@dataclass(frozen=True)
class Number(Setting):
    """A quantity, which can differ from site to site."""

    bounds: Bounds = field(kw_only=True)
    units: Units = field(default_factory=dict)
    hint: Callable[[float], str] = field(default=lambda value: "")  # for a value out of bounds
    fraction_trap: bool = False  # a percentage that is never below 1, unless by mistake
    per_site: bool = True
    metavar: str = "NUMBER"

    def convert(self, number: Any, unit: str) -> Any:
        """A number, or an array of them, in the setting's own unit."""
        if not unit:
            return number
        if unit.endswith("bytes") and self.bounds.unit == "bit/s":
            prefix = unit.removesuffix("bytes").replace("m", "M").replace("g", "G")
            raise InputError(
                f"is in bytes, each of which is 8 bits; write {8 * number:g} {prefix}bit/s for "
                f"that, or {number:g} {prefix}bit/s if bits were meant"
            )
        if unit not in self.units:
            expected = f"give it in {self.bounds.unit}" if self.bounds.unit else "it has none"
            raise InputError(f"has an unknown unit; {expected}")
        factor = self.units[unit]
        return factor(number) if callable(factor) else number * factor

    def check(self, value: float) -> float:
        if not self.bounds.contains(value):
            hint = self.hint(value) if math.isfinite(value) else ""
            raise InputError(f"is outside {self.bounds}" + (f"; {hint}" if hint else ""))
        return value

    def read(self, text: str, unit: str = "", marks: Marks = Marks.TYPED) -> float:
        def possible(number: float, own_unit: str) -> bool:
            return bool(self.bounds.contains(self.convert(number, own_unit or unit)))

        number, own_unit = split_number(text, possible, marks)
        if self.fraction_trap and 0 < number < 1 and not own_unit:
            raise InputError(f"looks like a fraction; write {number * 100:g}, or {number:g}%")
        return self.check(self.convert(number, own_unit or unit))

    def show(self, value: float) -> str:
        unit = self.bounds.unit
        if unit in ("bit/s", "Hz", "Bd"):
            prefixes = ((1e9, "G"), (1e6, "M"), (1e3, "k"))
            scale, prefix = next((pair for pair in prefixes if value >= pair[0]), (1, ""))
            return f"{value / scale:g} {prefix}{unit}"
        return f"{value:{'g' if unit else '.12g'}} {unit}".strip().replace(" %", "%")


@dataclass(frozen=True)
class Count(Number):
    """A whole number, the same for a whole run."""

    per_site: bool = False
    metavar: str = "N"

    def check(self, value: float) -> float:
        if super().check(value) % 1:
            raise InputError("is not a whole number")
        return value

    def show(self, value: float) -> str:
        return f"{value:,.0f}" if self.units or value > 9999 else f"{value:.0f}"


@dataclass(frozen=True)
class Sizes(Number):
    """What is on sale. A comma always separates, since 4,8 is two amplifiers."""

    many: bool = True
    per_site: bool = False
    metavar: str = "LIST"

    def split(self, text: str, name: str) -> list[str]:
        return split_numbers(text, name, fractional=self.bounds.unit == "m" or text.endswith(",5"))


@dataclass(frozen=True)
class Money(Number):
    """A sum in any currency. Rupiah are written 750.000, so a point may well group digits."""

    per_site: bool = False
    strict: bool = True

    def read(self, text: str, unit: str = "", marks: Marks = Marks.TYPED) -> float:
        if re.fullmatch(r"(?i)\s*(rp\.?|idr)\s*[\d.,]+\s*m\s*", text):
            raise InputError(
                "could be a million or a miliar; write jt for a million, or miliar for a "
                "thousand million"
            )
        marks = Marks.UNKNOWN if marks is Marks.TYPED else marks
        return super().read(without_currency(text), unit, marks)

    def show(self, value: float) -> str:
        return f"{value:,.12g}"


@dataclass(frozen=True)
class Prices(Money, Sizes):
    """A price for each size of another list."""

    paired: bool = True
    many: bool = True
    metavar: str = "LIST"

    def split(self, text: str, name: str) -> list[str]:
        """Where every price ends in a word, as in 1,5jt,750rb, the other commas are decimal."""
        items = re.split(r"(?<=[a-zA-Z])\s*,", text)
        are_worded = all(
            re.fullmatch(r"(?i)\D*\d+(,\d\d?)?\s*(jt|juta|rb|ribu)\s*", x) for x in items
        )
        return items if are_worded else super().split(text, name)


def without_currency(text: str) -> str:
    """A sum without the currency that stands beside it, such as Rp."""
    return re.sub(r"(?i)^\s*(rp\.?|idr|usd|[$€£])\s*|,-\s*$", "", text)


def marks_of_prices(texts: Iterable[str]) -> Marks:
    """The decimal mark that one input's prices show: beside 1.500.000, it is the comma."""
    prices = [without_currency(item) for text in texts for item in split_list(text)]
    if any(re.fullmatch(r"\d+(\.\d{3}){2,}(,\d*)?", price) for price in prices):
        return Marks.COMMA
    shown = detect_marks(prices, Marks.UNKNOWN)
    # 0.5 beside 1.500 may be half a unit beside fifteen hundred, but no price has three decimals.
    return (
        Marks.UNKNOWN
        if shown is Marks.POINT and not any(re.search(r"\.\d\d?$", x) for x in prices)
        else shown
    )


@dataclass(frozen=True)
class Commitment(Number):
    """A rate that may also be 0, for none."""

    def check(self, value: float) -> float:
        return value if value == 0 else super().check(value)


@dataclass(frozen=True)
class Measurement(Number):
    """A reading from the field. One that cannot be read is reported, and its site is kept."""


@dataclass(frozen=True)
class Contention(Number):
    """Also written 1:10 or 10:1."""

    def read(self, text: str, unit: str = "", marks: Marks = Marks.TYPED) -> float:
        return super().read(re.sub(r"^\s*1\s*:|:\s*1\s*$", "", text, count=1), unit, marks)


@dataclass(frozen=True)
class Power(Number):
    """Held in dBW. It needs its unit, since 8 W and 8 dBW are both usual."""

    metavar: str = "POWER"

    def convert(self, number: Any, unit: str) -> Any:
        if unit and unit not in self.units:
            raise InputError("has an unknown unit; give it in W, dBW or dBm")
        return super().convert(number, unit) if unit else number * math.nan

    def read(self, text: str, unit: str = "", marks: Marks = Marks.TYPED) -> float:
        number, own_unit = split_number(text, lambda number, unit: False)
        if not (own_unit or unit):
            raise InputError(f"needs a unit: {number:g}W, {number:g}dBW or {number:g}dBm")
        return float(super().read(text, unit, marks))

    def show(self, value: float) -> str:
        return f"{10 ** (value / 10):.4g} W"


@dataclass(frozen=True)
class Coordinate(Number):
    hemispheres: dict[str, int] = field(kw_only=True)
    metavar: str = "DEG"

    def convert(self, number: Any, unit: str) -> Any:
        """Under a heading such as "Lat (S)", a minus sign only repeats the hemisphere."""
        converted = super().convert(number, unit)
        return -abs(converted) if self.units.get(unit) == -1 else converted

    def read(self, text: str, unit: str = "", marks: Marks = Marks.TYPED) -> float:
        return self.check(parse_coordinate(text, self.hemispheres, unit.removeprefix("deg")))


@dataclass(frozen=True)
class Named(Setting):
    """A name that stands for a number, and so can differ from site to site."""

    lookup: Callable[[str], float] = field(kw_only=True)
    name_of: Callable[[float], str] = field(kw_only=True)

    def read(self, text: str, unit: str = "", marks: Marks = Marks.TYPED) -> float:
        return self.lookup(text)

    def show(self, value: float) -> str:
        return self.name_of(value)


@dataclass(frozen=True)
class Choice(Setting):
    """One of a few words, the same for a whole run."""

    words: Sequence[str] = field(kw_only=True)
    synonyms: Mapping[str, str] = field(default_factory=dict)
    or_number: Number | None = None

    def read(self, text: str, unit: str = "", marks: Marks = Marks.TYPED) -> str | float:
        spellings = {word: word for word in self.words} | dict(self.synonyms)
        if fold(text) in spellings:
            return spellings[fold(text)]
        if self.or_number and fold_unit(text)[:1].isdigit():
            return self.or_number.read(text)
        allowed = [*self.words, *([self.or_number.label] if self.or_number else [])]
        guess = did_you_mean(fold(text), spellings)
        raise InputError(f"is not {', '.join(allowed[:-1])} or {allowed[-1]}{guess}")


@dataclass(frozen=True)
class Switch(Setting):
    """On or off for a whole run. Its option turns the default around."""

    def read(self, text: str, unit: str = "", marks: Marks = Marks.TYPED) -> bool:
        if fold(text) in ("true", "yes", "on", "1", "ya"):
            return True
        if fold(text) in ("false", "no", "off", "0", "tidak"):
            return False
        raise InputError("is not true or false")

    def show(self, value: bool) -> str:
        return "on" if value else "off"


@dataclass(frozen=True)
class File(Setting):
    """A path. In a config file it is relative to that file."""

    metavar: str = "FILE"
    strict: bool = True

    def split(self, text: str, name: str) -> list[str]:
        return [text]

    def read(self, text: str, unit: str = "", marks: Marks = Marks.TYPED) -> Path:
        if not text.strip() or "\0" in text:
            raise InputError("is not a file's name")
        return Path(os.path.expanduser(text))

    def show(self, value: Path) -> str:
        return one_line(value.name)
