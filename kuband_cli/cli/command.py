"""A command as data, and how Typer is given one."""

import inspect
import os
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple

import typer

from kuband_cli.cli.arguments import Arguments
from kuband_cli.cli.messages import complain, inform
from kuband_cli.cli.options import Option
from kuband_cli.errors import InputError, listening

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


def register(app: typer.Typer, command: Command, brief: bool) -> None:
    """If `brief`, a command that has everyday options hides its others."""
    texts: dict[str, Any] = {"help": command.help, "epilog": command.epilog}
    function = _function(command, brief)
    if not command.subcommands:
        app.command(command.name, **texts)(function)
        return
    group = typer.Typer(no_args_is_help=command.run is None, **texts)
    group.callback(invoke_without_command=command.run is not None)(function)
    for subcommand in command.subcommands:
        register(group, subcommand, brief)
    app.add_typer(group, name=command.name)


def _function(command: Command, brief: bool) -> Callable[..., None]:
    """A function whose signature has the options, since Typer reads them from there."""

    def function(context: typer.Context, **arguments: Any) -> None:
        if (run := command.run) is None or context.invoked_subcommand:
            return
        outer = context.parent.params if context.parent else {}  # `cities --cities-dir X show`
        arguments = {name: value or outer.get(name) or value for name, value in arguments.items()}
        raise typer.Exit(_guarded(lambda: run(_arguments(command, arguments))))

    keyword = inspect.Parameter.KEYWORD_ONLY
    parameters = [inspect.Parameter("context", keyword, annotation=typer.Context)]
    brief = brief and any(option.everyday for option in command.options)
    declared = {option.name: _declaration(option, brief) for option in command.options}
    declared["help_all"] = bool, help_all_option()
    parameters += [
        inspect.Parameter(name, keyword, default=default, annotation=annotation)
        for name, (annotation, default) in declared.items()
    ]
    function.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    function.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return function


def _show_all(context: typer.Context, asked: bool) -> None:
    if asked:
        print(context.get_help())
        raise typer.Exit


def help_all_option() -> Any:
    help = "Show every option and exit."
    return typer.Option(
        False, "--help-all", metavar="", help=help, is_eager=True, callback=_show_all
    )


def _declaration(option: Option, brief: bool) -> tuple[Any, Any]:
    """Values reach a command as text, so that options and files share one parser."""
    shared: dict[str, Any] = {"help": option.help, "show_default": False}
    if suggest := option.suggest:

        def complete(incomplete: str) -> list[str]:
            return [word for word in suggest() if word.startswith(incomplete)]

        shared["autocompletion"] = complete
    if not option.flags:
        return list[str] if option.many else str, typer.Argument(
            ..., metavar=option.metavar, **shared
        )
    shared["rich_help_panel"] = "Options" if brief else option.panel
    shared["hidden"] = brief and not option.everyday
    if "/" in option.flags:
        return bool | None, typer.Option(None, option.flags, metavar="", **shared)
    if not option.metavar:
        return bool, typer.Option(False, *option.flags.split(), metavar="", **shared)
    return list[str] | None, typer.Option(
        None, *option.flags.split(), metavar=option.metavar, **shared
    )


def _arguments(command: Command, parsed: dict[str, Any]) -> Arguments:
    for option in command.options:
        if not option.flags and parsed[option.name] in (None, [], ()):
            raise InputError(
                f"{command.name} needs a {option.metavar}: kuband {command.examples[0]}"
            )
    two_way = [option.name for option in command.options if "/" in option.flags]
    texts = {
        name: [str(value)] if isinstance(value, str | bool) else list(value)
        for name, value in parsed.items()
        if value or value == "" or (value is False and name in two_way)
    }
    flags = {option.name: (option.flags or option.name).split()[-1] for option in command.options}
    return Arguments(texts, flags, command.strict)


def _guarded(run: Callable[[], int]) -> int:
    try:
        with listening(inform):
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
