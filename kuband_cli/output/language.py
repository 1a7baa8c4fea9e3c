"""A report's language: its words, from a gettext catalogue, and its way of writing numbers."""

from __future__ import annotations

import datetime
import functools
import io
import re
import string
from typing import TYPE_CHECKING, Any, NamedTuple

from kuband_cli.errors import require_extra
from kuband_cli.settings.catalogues import DATA
from kuband_cli.wording import Amount, Note, Term

if TYPE_CHECKING:
    import gettext

_NUMBER = re.compile(r"(?<![\w.,/])(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?(?![\d/])")


@functools.cache
def _catalogue(code: str) -> gettext.NullTranslations:
    """The catalogue is kept as text, and compiled when it is first needed."""
    import gettext

    require_extra("report", "babel", f"--lang {code}")
    from babel.messages import mofile, pofile

    compiled = io.BytesIO()
    with (DATA / f"{code}.po").open("rb") as source:
        mofile.write_mo(compiled, pofile.read_po(source))
    return gettext.GNUTranslations(io.BytesIO(compiled.getvalue()))


@functools.cache
def _marks(code: str) -> dict[int, str]:
    """From English's decimal and group marks to a language's."""
    require_extra("report", "babel", f"--lang {code}")
    from babel import numbers

    return {ord("."): numbers.get_decimal_symbol(code), ord(","): numbers.get_group_symbol(code)}


class Language(NamedTuple):
    code: str

    def word(self, text: str) -> str:
        """A text of the catalogue, in this language."""
        return _catalogue(self.code).gettext(text) if text and self.code != "en" else text

    def numbers(self, text: str) -> str:
        """A text whose numbers are written as in English, with them written in this language."""
        if self.code == "en":
            return text
        return _NUMBER.sub(lambda number: number[0].translate(_marks(self.code)), text)

    def _value(self, value: Any, format_spec: str) -> str:
        if isinstance(value, Term):
            return ", ".join(map(self.word, value.parts))
        text = format(value, format_spec)
        is_users_text = isinstance(value, str) and not isinstance(value, Amount)
        return text if is_users_text else self.numbers(text)

    def say(self, template: str, **values: Any) -> str:
        """A whole sentence of the catalogue, with its values put in."""
        parts = string.Formatter().parse(self.word(template))
        return "".join(
            text + (self._value(values[name], spec or "") if name else "")
            for text, name, spec, _ in parts
        )

    def note(self, note: Note) -> str:
        """A note's finding, without the advice, which is for the planner."""
        finding = self.say(note.template, **note.values)
        return f"{note.site}: {finding}" if note.site else finding

    def date(self, day: datetime.date) -> str:
        """A date with the month's name."""
        from babel import dates

        return dates.format_date(day, "d MMMM y", locale=self.code)


ENGLISH = Language("en")
