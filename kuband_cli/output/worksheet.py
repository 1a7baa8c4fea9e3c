"""A worksheet: sections of lines, some of which add up."""

from collections.abc import Callable, Iterable, Sequence
from enum import Enum
from typing import Any, NamedTuple, TypeAlias


class Sign(Enum):
    """A line's part in a sum. One that is neither added nor a total begins a new sum."""

    PLAIN = ""
    PLUS = "+"
    MINUS = "-"
    TOTAL = "="
    ANSWER = "answer"  # plain, but in bold
    HEADING = "heading"

    @property
    def mark(self) -> str:
        return self.value if self in (Sign.PLUS, Sign.MINUS, Sign.TOTAL) else ""

    @property
    def is_bold(self) -> bool:
        return self in (Sign.TOTAL, Sign.ANSWER, Sign.HEADING)

    def __call__(
        self,
        name: str,
        label: str = "",
        value: Callable[[Any], Any] | None = None,
        settings: Sequence[str] = (),
    ) -> "Line":
        """A line with this sign."""
        return Line(self, name, label, value, settings)


class Line(NamedTuple):
    """All that there is to say of one line. It is left out if the result lacks its figure."""

    sign: Sign
    name: str  # of a column, or of a step that ends with its unit, as `radome_db` would
    label: str = ""  # in place of the column's
    # For a step that is no column: its figure, from the sheet's subject; None where it has none.
    value: Callable[[Any], Any] | None = None
    settings: Sequence[str] = ()  # those that can give it; the last one has the default
    item: int | None = None  # its position on the items' axis, if the items are the sheet's lines

    def of_item(self, item: int) -> "Line":
        return self._replace(item=item)


Worksheet: TypeAlias = Sequence[Sequence[Line]]
plain = Sign.PLAIN
plus = Sign.PLUS
minus = Sign.MINUS
total = Sign.TOTAL
bold = Sign.ANSWER


def heading(title: str) -> Line:
    return Line(Sign.HEADING, "", title)


def lines(*names: str) -> tuple[Line, ...]:
    """A plain line for each of these columns."""
    return tuple(map(plain, names))


def sheet_of(names: Iterable[str]) -> Worksheet:
    """A worksheet of one section of plain lines."""
    return (lines(*names),)


def steps_of(sheet: Worksheet, subject: Any) -> dict[str, Any]:
    """The figures of the lines that are no columns, by name."""
    found = {x.name: x.value(subject) for section in sheet for x in section if x.value}
    return {name: figure for name, figure in found.items() if figure is not None}
