"""What a report holds. Its texts are already in its language."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from kuband_cli.core.arrays import Array
from kuband_cli.output.language import Language
from kuband_cli.output.table import Table
from kuband_cli.readers.sites import Fault, text_array
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.wording import Note, translatable

if TYPE_CHECKING:
    from matplotlib.figure import Figure

STATUS_WORDS = {
    "ok": translatable("Served"),
    "target-missed": translatable("Short of the target"),
    "does-not-close": translatable("No link"),
    "no-capacity": translatable("No room in the lease"),
    Fault.OUTSIDE_BEAM.value: translatable("Outside the beam"),
    Fault.NO_POSITION.value: translatable("Without a usable position"),
    Fault.OTHER.value: translatable("Not computed"),
}


class Listing(NamedTuple):
    """Some columns of a table. Its texts are shown as they are."""

    table: Table
    names: Sequence[str]
    titles: Mapping[str, str] = {}  # in place of a column's own label


class Part(NamedTuple):
    """A chapter of the page; and, if it names one, a sheet of the workbook."""

    title: str
    paragraphs: Sequence[str] = ()
    listing: Listing | None = None
    picture: Callable[[], Figure] | None = None
    sheet: str = ""
    on_the_page: bool = True
    is_appendix: bool = False
    remarks: Sequence[str] = ()  # under its sheet's table


class Form(NamedTuple):
    """A page to take to a site. Each line has a label and the planned value, and then a blank."""

    title: str
    subtitle: str
    sections: Mapping[str, Sequence[tuple[str, str]]]


class Report(NamedTuple):
    title: str
    lead: Sequence[str]  # page one, which stands alone
    picture: Callable[[], Figure] | None = None
    parts: Sequence[Part] = ()
    forms: Sequence[Form] | None = None  # in place of the whole page; each repeats the lead
    terms: Sequence[tuple[str, str]] = ()  # what is signed for, each under a label
    # Called only for a page, like the picture, since a workbook needs no plotting library.
    beside_the_picture: Callable[[], Sequence[str]] = tuple
    facts: Sequence[tuple[str, str]] = ()  # the few figures that page one shows large
    accounts: Sequence[tuple[str, int]] = ()  # what became of the listed sites
    has_figures: bool = False  # the terminal's worksheets follow the lead
    # The settings behind it, each under a name if there are several.
    scenarios: Mapping[str, Scenario] = {}


def accounts(statuses: Mapping[str, int], faults: Mapping[Fault, int]) -> list[tuple[str, int]]:
    """How many of the listed sites fared in each way, in English."""
    counts = {**statuses, **{fault.value: count for fault, count in faults.items()}}
    return [(words, counts.get(status, 0)) for status, words in STATUS_WORDS.items()]


def sentences_in(language: Language, notes: Iterable[Note]) -> list[str]:
    """Each note as a sentence."""
    texts = map(language.note, notes)
    return [f"{text[0].upper()}{text[1:]}." for text in texts]


def words_in(language: Language, texts: Array) -> Array:
    """A column of the catalogue's words, in a language."""
    known = {text: text and language.word(text) for text in set(texts.flat)}
    return text_array([known[text] for text in texts.flat]).reshape(texts.shape)
