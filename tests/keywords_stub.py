"""Writes the types of the API's keywords from the declarations. Run it after changing a setting."""

import textwrap
from collections import defaultdict
from pathlib import Path

from kuband_cli import questions
from kuband_cli.questions.sweep import sweeps
from kuband_cli.settings.declarations import OF_A_STATION
from kuband_cli.settings.kinds import File

STUB = Path(__file__).parent.parent / "kuband_cli" / "api" / "keywords.pyi"
OPENING = """\
# The keywords of each function. Written by tests/keywords_stub.py; do not edit.
# fmt: off
from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from typing import SupportsFloat, TypeAlias, TypedDict

from kuband_cli.readers.lists.in_memory import Columns

Text: TypeAlias = str | PathLike[str] | None
Texts: TypeAlias = Text | Iterable[str | PathLike[str]]
Value: TypeAlias = str | SupportsFloat | None
Values: TypeAlias = Value | Iterable[str | SupportsFloat]
Sites: TypeAlias = Text | Columns | Sequence[str | PathLike[str] | Columns]
"""
PLACES = {
    "all": "bool",
    "sites": "Sites",
    "sheet": "Value",
    "column": "Texts | Mapping[str, str | int]",
    "cities_dir": "Text",
}


def keywords(question):
    found = {name: PLACES.get(name, "Texts") for name in question.places}
    found |= {"config": "Texts", "encoding": "Text"}
    for setting in question.offered:
        kind = ("Text" if isinstance(setting, File) else "Value") + "s" * setting.many
        flags = [x.lstrip("-").replace("-", "_") for x in setting.option.split()]
        names = [setting.key, *(x for x in flags if not x.startswith("no_"))]
        if setting.key in OF_A_STATION:
            names += [end + setting.key for end in question.keys if end.endswith("_")]
        found |= {name: kind for name in names if name not in found}
    return found


def stub():
    classes = {name.title(): keywords(questions.find(name)) for name in questions.NAMES}
    classes["Sweep"] = {
        name: kind
        for x in sweeps().values()
        for name, kind in keywords(x).items()
        if name != "over"
    }
    # Keywords that the same functions take are declared together, once, and inherited.
    takers = defaultdict(list)
    for title, found in classes.items():
        for keyword in found.items():
            takers[keyword].append(title)
    shared = defaultdict(list)
    for keyword, titles in takers.items():
        shared[tuple(titles)].append(keyword)

    lines = [OPENING]
    bases = defaultdict(list)
    for number, (titles, own) in enumerate(shared.items(), 1):
        lines.append(f"class _Part{number}(TypedDict, total=False):")
        lines += [*(f"    {name}: {kind}" for name, kind in own), ""]
        for title in titles:
            bases[title].append(f"_Part{number}")
    for title in classes:
        listed = textwrap.wrap(", ".join(bases[title]), 96)
        lines += [f"class {title}Keywords(", *(f"    {line}" for line in listed), "): ...", ""]
    return "\n".join(lines)


if __name__ == "__main__":
    STUB.write_text(stub(), encoding="utf-8")
