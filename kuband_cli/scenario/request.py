"""What a user asks for, before any of it is checked. The command line and the API both make one."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from kuband_cli.settings.given import Given

if TYPE_CHECKING:
    from kuband_cli.readers.lists.in_memory import Columns


class Places(NamedTuple):
    """Where the sites come from. A city is a name or a file."""

    city: Sequence[str] = ()
    all: bool = False
    sites: Sequence["str | Columns"] = ()
    sheet: str | None = None
    column: Sequence[str] = ()
    cities_dir: str | None = None
    sender: Sequence[str] = ()
    receiver: Sequence[str] = ()
    hub: str | None = None


class Request(NamedTuple):
    places: Places = Places()
    settings: Sequence[Given] = ()
    config: Sequence[Path] = ()
    encoding: str | None = None
