"""What a user asks for, before any of it is checked. The command line and the API both make one."""

import shlex
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from kuband_cli.settings.typed import TypedSetting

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
    hub: Sequence[str] = ()
    backup_hub: Sequence[str] = ()
    existing: Sequence["str | Columns"] = ()  # the sites that are in service


class Request(NamedTuple):
    """One command's input as it was typed: where the sites are, and the settings as text."""

    places: Places = Places()
    typed: Sequence[TypedSetting] = ()
    config: Sequence[Path] = ()
    encoding: str | None = None

    def as_typed(self, command: str) -> str:
        """The command line that asks the same."""
        words = ["kuband", command]
        flags = {
            "sender": "--from",
            "receiver": "--to",
        }
        given = {**self.places._asdict(), "config": self.config, "encoding": self.encoding}
        for name, value in given.items():
            flag = flags.get(name, f"--{name.replace('_', '-')}")
            if isinstance(value, bool):
                words += [flag] * value
                continue
            for item in [value] if isinstance(value, str) else value or ():
                words += [
                    flag,
                    str(item) if isinstance(item, str | Path) else "(a table in Python)",
                ]
        for name, texts in self.typed:
            for text in texts:
                words += ["--set", f"{name}={text}"]
        return shlex.join(words)
