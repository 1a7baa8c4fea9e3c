"""A command as data, and how Typer is given one."""

import inspect
import os
import sys
import warnings
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple

import typer

from kuband_cli.cli.messages import complain, inform
from kuband_cli.cli.options import Arguments, Option
from kuband_cli.errors import InputError, Notice, notify, quoted
from kuband_cli.inputs.encodings import check_encoding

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

    @property
    def help(self) -> str:
        return f"{self.summary}\n\n{self.details}".strip()

    @property
    def epilog(self) -> str:
        return "\n\n".join(["[bold]Examples[/bold]", *(f"kuband {line}" for line in self.examples)])


def register(app: typer.Typer, command: Command) -> None:
    texts: dict[str, Any] = {"help": command.help, "epilog": command.epilog}
    function = _function(command)
    if not command.subcommands:
        app.command(command.name, **texts)(function)
        return
    group = typer.Typer(no_args_is_help=command.run is None, **texts)
    group.callback(invoke_without_command=command.run is not None)(function)
    for subcommand in command.subcommands:
        register(group, subcommand)
    app.add_typer(group, name=command.name)


def _function(command: Command) -> Callable[..., None]:
    """A function whose signature has the options, since Typer reads them from there."""

    def function(context: typer.Context, **arguments: Any) -> None:
        if (run := command.run) is None or context.invoked_subcommand:
            return
        outer = context.parent.params if context.parent else {}  # `cities --cities-dir X show`
        arguments = {name: value or outer.get(name) or value for name, value in arguments.items()}
        raise typer.Exit(_guarded(lambda: run(_single_values(command, arguments))))

    keyword = inspect.Parameter.KEYWORD_ONLY
    parameters = [inspect.Parameter("context", keyword, annotation=typer.Context)]
    for option in command.options:
        annotation, default = _declaration(option)
        parameters.append(
            inspect.Parameter(option.name, keyword, default=default, annotation=annotation)
        )
    function.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    function.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return function


def _declaration(option: Option) -> tuple[Any, Any]:
    """Values reach a command as text, so that options and files share one parser."""
    shared: dict[str, Any] = {"help": option.help, "show_default": False}
    if suggest := option.suggest:

        def complete(incomplete: str) -> list[str]:
            return [word for word in suggest() if word.startswith(incomplete)]

        shared["autocompletion"] = complete
    if not option.flags:
        return str, typer.Argument(..., metavar=option.metavar, **shared)
    shared["rich_help_panel"] = option.panel
    if not option.metavar:
        return bool, typer.Option(False, *option.flags.split(), metavar="", **shared)
    return list[str] | None, typer.Option(
        None, *option.flags.split(), metavar=option.metavar, **shared
    )


def _single_values(command: Command, arguments: Arguments) -> Arguments:
    """Every option is parsed as repeatable, so that a second value is not dropped in silence."""
    single = dict(arguments)
    for option in command.options:
        values = arguments[option.name]
        if not option.flags and values is None:
            raise InputError(
                f"{command.name} needs a {option.metavar}: kuband {command.examples[0]}"
            )
        if option.flags and option.metavar and not option.many:
            single[option.name] = values[-1] if values else None
            if len(set(values or ())) > 1:
                given = " and ".join(map(quoted, dict.fromkeys(values)))
                flag = option.flags.split()[-1]
                notify(f"{flag} takes one value, and is given {given}; the last one is used")
    if single.get("encoding") is not None:
        check_encoding(single["encoding"])
    return single


def _guarded(run: Callable[[], int]) -> int:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("default", Notice)
            warnings.showwarning = lambda message, *details, **more: inform(str(message))
            status = run()
        sys.stdout.flush()
    except InputError as error:
        complain(str(error))
        return BAD_INPUT
    except MemoryError:
        complain("out of memory; try fewer sites or points at a time")
        return BAD_INPUT
    except OSError as error:
        # Python flushes standard output again as it exits; give that somewhere to go.
        with suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return CLOSED_PIPE
        complain(str(error))
        return BAD_INPUT
    return status
