"""From a function's keywords to a request, and from its job to a result."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from kuband_cli import questions
from kuband_cli.errors import InputError, listening
from kuband_cli.output.progress import ProgressBar
from kuband_cli.output.result import Result
from kuband_cli.questions.shared.question import Question
from kuband_cli.scenario.request import Places, Request
from kuband_cli.settings.kinds import Number, Power, Setting
from kuband_cli.settings.numbers import MAYBE_GROUPED
from kuband_cli.settings.typed import TypedSetting

Function = TypeVar("Function", bound=Callable[..., Result])
_MOST_FAILURES_NAMED = 5
_ENDS = {"to": "receiver", "to_": "receiver", "from": "sender", "from_": "sender"}
_PLACES = {
    "city": "A city's name or YAML file, or a list of them",
    "all": "True for every city",
    "sites": "A site list: a path, a mapping of columns such as a DataFrame, or a list of those",
    "sheet": "A workbook's sheet, by name or number",
    "column": 'What a list\'s columns are, as in {"dish_m": "Antena"}',
    "cities_dir": "The folder of your own city files",
    "sender": "The city that sends, or a list of them",
    "receiver": "The city that receives, or a list of them",
    "hub": "The city at the other end; for a plan, perhaps a list of them",
    "backup_hub": "A second gateway for each hub",
    "existing": "The sites in service: a plan's result or its file, or a site list",
}


def ask(question: Question, request: Request) -> Result:
    """The result of a request. Sites that fail are named in it; if all do, that is an error."""
    messages: list[str] = []
    with listening(messages.append):
        job = question.job(request, ProgressBar())
        if not len(job.scenario):
            raise InputError("; ".join(job.failures[:_MOST_FAILURES_NAMED]))
        return Result(job, messages)


def call(name: str, keywords: Mapping[str, Any], files: Sequence[object] = ()) -> Result:
    """The result of the command of this name. `files` are its positional arguments."""
    question = questions.find(name)
    if files:
        (positional,) = (option.key for option in question.options if not option.option)
        if positional in keywords:
            raise TypeError(f"{name} takes its files first or as {positional}, not both")
        keywords = {**keywords, positional: files}
    return ask(question, request_of(question, keywords))


def _items(value: Any) -> Sequence[Any]:
    single = isinstance(value, str | bytes) or not isinstance(value, Iterable)
    return [value] if single or getattr(value, "ndim", 1) == 0 else list(value)


def as_text(value: Any) -> str:
    """A value as it would be typed, so that keywords and options share one parser."""
    value = value.item() if isinstance(value, np.generic | np.ndarray) else value
    if isinstance(value, float) and MAYBE_GROUPED.fullmatch(str(value)):
        return f"{value}e0"  # a float's point is decimal, whatever a typed one may be
    return os.fspath(value) if isinstance(value, os.PathLike) else str(value)


def _texts(value: Any) -> list[str]:
    if isinstance(value, Mapping):  # such as credits={99.5: 5, 99: 10}
        return [f"{as_text(key)}={as_text(item)}" for key, item in value.items()]
    return [as_text(item) for item in _items(value)]


def _place(field: str, value: Any) -> Any:
    if field == "all":
        return bool(value)
    if field in ("sites", "existing"):
        sources = value if isinstance(value, list | tuple) else [value]
        sources = [x.columns if isinstance(x, Result) else x for x in sources]
        return [as_text(x) if isinstance(x, str | os.PathLike) else x for x in sources]
    if field == "column" and hasattr(value, "items"):
        return [f"{key}={header}" for key, header in value.items()]
    takes_one = Places._field_defaults[field] is None
    return as_text(value) if takes_one else _texts(value)


def request_of(question: Question, keywords: Mapping[str, Any]) -> Request:
    """The request that these keywords make. One that is None counts as not given."""
    given = {name: value for name, value in keywords.items() if value is not None}
    for name, meant in _ENDS.items():
        if name in given and meant in question.places:
            raise InputError(f"{name}= is called {meant}= in Python")
    places = {name: _place(name, given.pop(name)) for name in Places._fields if name in given}
    for name in places.keys() - set(question.places):
        raise InputError(f"{question.name} takes no {name}")
    config = [Path(path) for path in _texts(given.pop("config", ()))]
    encoding = given.pop("encoding", None)
    typed = [TypedSetting(name, _texts(value)) for name, value in given.items()]
    return Request(Places(**places), typed, config, encoding)


def _described(setting: Setting, default: str | None) -> str:
    unit = (
        setting.bounds.unit
        if isinstance(setting, Number) and not isinstance(setting, Power)
        else ""
    )
    return (
        f"{setting.help}{f' ({unit})' if unit else ''}.{f' Default: {default}.' if default else ''}"
    )


def documented(function: Function) -> Function:
    """Add each of a command's keywords to its docstring, with its unit and its default."""
    question = questions.find(function.__name__)
    lines = [f"{name}: {_PLACES[name]}." for name in question.places]
    lines += ["config: A YAML file of settings, or a list of them.", "encoding: That of the files."]
    for setting in question.offered:
        default = question.defaults.get(setting.key, setting.default)
        lines.append(f"{setting.key}: {_described(setting, default)}")
    listed = "".join(f"\n    {line}" for line in lines)
    function.__doc__ = (
        f"{function.__doc__}\n\nKeywords, for which an option's name will do too:{listed}"
    )
    return function
