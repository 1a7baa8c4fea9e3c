"""A command as data, and how it is run."""

import os
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple

from kuband_cli.cli.arguments import Arguments
from kuband_cli.cli.messages import complain, inform
from kuband_cli.cli.options import Option
from kuband_cli.errors import InputError, listening, notify
from kuband_cli.output.files import is_closed_pipe

SOME_SITES_FAILED = 1
BAD_INPUT = 2
CLOSED_PIPE = 141  # what a shell reports for a program that SIGPIPE ended


class Command(NamedTuple):
    name: str
    summary: str
    examples: tuple[str, ...]
    options: tuple[Option, ...] = ()
    run: Callable[[Arguments], int] | None = None  # returns the exit status
    subcommands: tuple["Command", ...] = ()
    details: str = ""
    strict: bool = False  # a repeated option is an error

    @property
    def help(self) -> str:
        return f"{self.summary}\n\n{self.details}".strip()

    @property
    def epilog(self) -> str:
        return "\n\n".join(["[bold]Examples[/bold]", *(f"kuband {line}" for line in self.examples)])


def _arguments(command: Command, parsed: dict[str, Any]) -> Arguments:
    for option in command.options:
        if not (option.flags or option.optional) and parsed.get(option.name) in (None, [], ()):
            raise InputError(
                f"{command.name} needs a {option.metavar}: kuband {command.examples[0]}"
            )
    texts = {
        name: [str(value)] if isinstance(value, str | bool) else list(map(str, value))
        for name, value in parsed.items()
        if value or value == ""
    }
    for option in command.options:
        if "/" in option.flags and len(set(texts.get(option.name, ()))) > 1:
            notify(f"{option.flags.replace('/', ' and ')} are both given; the last one is used")
            texts[option.name] = texts[option.name][-1:]
    flags = {option.name: (option.flags or option.name).split()[-1] for option in command.options}
    return Arguments(texts, flags, command.strict)


@contextmanager
def _warnings_as_messages() -> Iterator[None]:
    """The process is the command's own, so here, and only here, warnings may be filtered."""
    with warnings.catch_warnings():
        # These are about a file's styles, the order of rings, or names that a plot then numbers.
        warnings.filterwarnings("ignore", category=UserWarning, module="openpyxl|shapefile")
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        warnings.filterwarnings("ignore", category=DeprecationWarning)  # not a user's to mend
        warnings.showwarning = lambda message, *details: notify(str(message))
        yield


def execute(command: Command, parsed: dict[str, Any]) -> int:
    """The exit status. `parsed` has what was typed, by the options' names."""
    try:
        with listening(inform), _warnings_as_messages():
            status = command.run(_arguments(command, parsed)) if command.run else 0
        sys.stdout.flush()
    except InputError as error:
        complain(str(error))
        return BAD_INPUT
    except MemoryError as error:
        error.__traceback__ = error.__context__ = None  # they hold on to what filled the memory
        complain("out of memory; try fewer sites or points at a time")
        return BAD_INPUT
    except OSError as error:
        # Python flushes standard output again as it exits; give that somewhere to go.
        with suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if is_closed_pipe(error):
            return CLOSED_PIPE
        complain(str(error))
        return BAD_INPUT
    return status
