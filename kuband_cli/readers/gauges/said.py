"""What the user says about how to read a gauge's files."""

from collections.abc import Sequence
from typing import NamedTuple

from kuband_cli.errors import InputError, quoted
from kuband_cli.readers.lists.header import Said

ROLES = (
    *("time", "rain_mm", "station", "year", "month", "day", "day_of_year", "dekad"),
    *("clock", "minute", "latitude_deg", "longitude_deg"),
)


class GaugeReading(NamedTuple):
    """The options for reading. None leaves a matter to the file."""

    sheet: str | None = None
    columns: Sequence[str] = ()  # each ROLE=HEADER
    encoding: str | None = None
    date_order: str | None = None  # "dmy" or "mdy"
    rain_is: str | None = None  # "step", "total" or "rate"
    gaps: str | None = None  # "missing" or "dry"
    rain_unit: str | None = None  # "mm", "in" or "tenths"

    @property
    def roles(self) -> list[Said]:
        """Each --column, checked."""
        said = []
        for text in self.columns:
            role, _, title = (part.strip() for part in text.partition("="))
            if role not in ROLES or not title:
                raise InputError(
                    f"--column {quoted(text)} is not KEY=HEADER, with one of {', '.join(ROLES)}"
                )
            said.append(Said(role, title))
        return said
