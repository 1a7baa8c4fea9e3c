"""kuband from Python: a function for each command, such as `api.budget(city="manado")`.

Keywords are the keys of a config file, or the names of options; values are numbers or text.
Bad input raises `InputError`, and nothing is printed.
"""

import os
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from kuband_cli import questions
from kuband_cli.errors import InputError, listening, quoted
from kuband_cli.output.progress import ProgressBar
from kuband_cli.output.result import Result
from kuband_cli.questions import catalogues
from kuband_cli.questions.question import Question
from kuband_cli.readers.cities import gazetteer, read_cities
from kuband_cli.scenario.request import Places, Request
from kuband_cli.settings.given import Given
from kuband_cli.settings.numbers import MAYBE_GROUPED

__all__ = ["InputError", "Result", "ask", "cities", "modcods", "satellites", "sweep"]
__all__ += questions.NAMES
_MOST_FAILURES_NAMED = 5


def ask(question: Question, request: Request) -> Result:
    """Sites that fail are named in the result; if all of them do, that is an error."""
    messages: list[str] = []
    with listening(messages.append):
        job = question.job(request, ProgressBar())
        if not len(job.scenario):
            raise InputError("; ".join(job.failures[:_MOST_FAILURES_NAMED]))
        return Result(job, messages)


def _items(value: Any) -> Sequence[Any]:
    single = isinstance(value, str | bytes) or not isinstance(value, Iterable)
    return [value] if single or getattr(value, "ndim", 1) == 0 else list(value)


def _text(value: Any) -> str:
    value = value.item() if isinstance(value, np.generic | np.ndarray) else value
    if isinstance(value, float) and MAYBE_GROUPED.fullmatch(str(value)):
        return f"{value}e0"  # a float's point is decimal, whatever a typed one may be
    return os.fspath(value) if isinstance(value, os.PathLike) else str(value)


def _place(field: str, value: Any) -> Any:
    if field == "all":
        return bool(value)
    if field == "sites":
        sources = value if isinstance(value, list | tuple) else [value]
        return [_text(x) if isinstance(x, str | os.PathLike) else x for x in sources]
    if field == "column" and hasattr(value, "items"):
        return [f"{key}={header}" for key, header in value.items()]
    return _text(value) if Places._field_defaults[field] is None else [*map(_text, _items(value))]


def _request(question: Question, keywords: dict[str, Any]) -> Request:
    given = {name: value for name, value in keywords.items() if value is not None}
    places = {name: _place(name, given.pop(name)) for name in Places._fields if name in given}
    for name in places.keys() - set(question.places):
        raise InputError(f"{question.name} takes no {name}")
    config = [Path(_text(path)) for path in _items(given.pop("config", ()))]
    encoding = given.pop("encoding", None)
    settings = [Given(name, [*map(_text, _items(value))]) for name, value in given.items()]
    return Request(Places(**places), settings, config, encoding)


def __getattr__(name: str) -> Callable[..., Result]:
    if name not in questions.NAMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    question = questions.find(name)

    def function(*files: str | os.PathLike[str], **keywords: Any) -> Result:
        positional = [option.key for option in question.options if not option.option]
        if files and (not positional or positional[0] in keywords):
            raise TypeError(f"{name} takes these as keywords")
        return ask(
            question, _request(question, keywords | dict.fromkeys(positional * bool(files), files))
        )

    known = (*question.places, *(option.key for option in question.options), *question.all_keys)
    function.__name__ = function.__qualname__ = name
    function.__doc__ = f"{question.summary}\n\nKeywords: config, {', '.join(known)}."
    return function


def __dir__() -> list[str]:
    return sorted(__all__)


def sweep(command: str, over: str | tuple[str, Iterable[float]], **keywords: Any) -> Result:
    """Another command over one input: `over` is "dish_m=0.6:3.8:0.2", or a key and its values."""
    from kuband_cli.questions.sweep import sweeps

    known = sweeps()
    if command not in known:
        raise InputError(f"{quoted(command)} cannot be swept; choose from {', '.join(known)}")
    text = over if isinstance(over, str) else f"{over[0]}={';'.join(map(_text, over[1]))}"
    return ask(known[command], _request(known[command], {**keywords, "over": text}))


def cities(cities_dir: str | os.PathLike[str] | None = None) -> Result:
    """Your own cities and the bundled ones."""
    messages: list[str] = []
    with listening(messages.append):
        folder = None if cities_dir is None else os.fspath(cities_dir)
        found, failures = read_cities(list(gazetteer(folder).files.values()))
    result = Result(catalogues.cities(found), messages)
    result.failed += failures
    return result


def satellites() -> Result:
    return Result(catalogues.satellites())


def modcods(standard: str | None = None) -> Result:
    return Result(catalogues.modcods(standard))
