"""Texts with an identity, so that no logic reads English and a report can translate them."""

import re
from collections.abc import Collection
from functools import partial
from typing import Any

_FLAG = re.compile(r"--[a-z][\w-]*")
_BETWEEN_CHOICES = re.compile(r",? or (?!--)|, (?!--[\w-]+ or --)")


def translatable(text: str) -> str:
    """Mark a text for the catalogues. Whoever shows it looks it up there."""
    return text


class Term(str):
    """A note's value that is itself in the catalogues, such as a setting's name.

    Several are joined by commas.
    """

    parts: tuple[str, ...]

    def __new__(cls, *parts: str) -> "Term":
        term = super().__new__(cls, ", ".join(parts))
        term.parts = parts
        return term


class Amount(str):
    """A note's value that holds numbers, which a report writes in its language's own way."""


class Note(str):
    """A remark on a result. As a string, it is the English that the terminal and files show.

    `code` is stable, so that programs can ask for it. `template` is the finding, with a {name}
    for each of `values`, and is what a client's report translates. `advice` may name options, so
    it is for the planner alone. `site` names the other end of a link, if the note is about that.
    """

    code: str
    template: str
    advice: str
    site: str
    values: dict[str, Any]

    def __new__(
        cls, code: str, template: str, advice: str = "", site: str = "", **values: Any
    ) -> "Note":
        parts = (site, template.format(**values), advice.format(**values))
        note = super().__new__(cls, ": ".join(filter(None, parts)))
        note.code = code
        note.template = template
        note.advice = advice
        note.site = site
        note.values = values
        return note

    @property
    def finding(self) -> str:
        """The note in English, without its advice."""
        return self.template.format(**self.values)

    def about(self, site: str) -> "Note":
        """The same note, said of a named station."""
        return type(self)(self.code, self.template, self.advice, site, **self.values)

    def offering(self, options: Collection[str]) -> "Note":
        """The same note, without the advice that names an option which is not among these."""

        def can_be_followed(text: str) -> bool:
            return all(flag in options for flag in _FLAG.findall(text.format(**self.values)))

        if can_be_followed(self.advice):
            return self
        verb, _, choices = self.advice.partition(" ")
        kept = [x for x in _BETWEEN_CHOICES.split(choices) if can_be_followed(x)]
        advice = ""
        if verb == "try" and kept:
            advice = f"try {' or '.join(filter(None, (', '.join(kept[:-1]), kept[-1])))}"
        return type(self)(self.code, self.template, advice, self.site, **self.values)

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(type(self), **self.values), (
            self.code,
            self.template,
            self.advice,
            self.site,
        )


class Remark(Note):
    """A routine note, which could change no purchase. A short answer leaves it to --details."""
