"""Settings as a user typed them: options, --set, and the keywords of the API."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from kuband_cli.errors import InputError, notify, quoted
from kuband_cli.settings import ends, keys
from kuband_cli.settings.keys import Key
from kuband_cli.settings.kinds import Money, Setting, marks_of_prices
from kuband_cli.settings.numbers import Marks


class TypedSetting(NamedTuple):
    """One setting as a user typed it, before it is parsed."""

    name: str  # an option's flag, or a key in any spelling that a config file takes
    texts: Sequence[str]


def parse_assignment(text: str) -> TypedSetting:
    """The setting that one --set KEY=VALUE gives."""
    key, equals, value = text.partition("=")
    if not (key.strip() and equals):
        raise InputError(f"--set {quoted(text)} is not KEY=VALUE, such as dish_m=1.2")
    return TypedSetting(key.strip(), [value])


def one_value(flag: str, texts: Sequence[str], strict: bool) -> str:
    """Released options take the last of several, with a warning."""
    if len(set(texts)) > 1:
        given = " and ".join(map(quoted, dict.fromkeys(texts)))
        message = f"{flag} takes one value, and is given {given}"
        if strict:
            raise InputError(f"{message}; leave one out")
        notify(f"{message}; the last one is used")
    return texts[-1]


def identify(given: TypedSetting, offered: Iterable[Setting]) -> Key:
    """A command's own options come first: to `link`, symbol_rate is not the key of `acm`."""
    flag = given.name if given.name.startswith("-") else f"--{given.name.replace('_', '-')}"
    for setting in offered:
        negated = flag.startswith("--no-") and flag != given.name
        if given.name == setting.key or (flag in setting.option.split() and not negated):
            return Key(given.name, setting)
    key = ends.identify(given.name)
    if key is None:
        raise InputError(f"unknown key {quoted(given.name)}{keys.suggest(given.name)}")
    return keys.settle(key, given.texts, ["longitude_deg"])


def parse_given(
    found: Sequence[tuple[Key, Sequence[str]]], strict: bool
) -> tuple[dict[str, Any], dict[str, str]]:
    """The values by key, and the name by which each was given."""
    values: dict[str, Any] = {}
    names: dict[str, str] = {}
    prices = (text for key, texts in found if isinstance(key.setting, Money) for text in texts)
    price_marks = marks_of_prices(prices)
    for (name, setting, unit), texts in found:
        marks = price_marks if isinstance(setting, Money) else Marks.TYPED
        if not setting.many and name.startswith("-"):
            texts = [one_value(name, texts, strict or setting.strict)]
        value = setting.parse_all(texts, name, unit, marks)
        if setting.key in values and setting.many:
            value = setting.listed([*values[setting.key], *value])
        elif values.get(setting.key, value) != value:
            raise InputError(
                f"{names[setting.key]} and {name} both set {setting.key}, to different values; "
                "leave one out"
            )
        values[setting.key] = value
        names[setting.key] = name
    return values, names
