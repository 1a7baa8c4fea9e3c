"""How Typer is given a command."""

import inspect
from collections.abc import Callable
from typing import Any

import typer

from kuband_cli.cli.command import Command, execute
from kuband_cli.cli.options import Option


def register(app: typer.Typer, command: Command, brief: bool, panel: str | None = None) -> None:
    """If `brief`, a command that has everyday options hides its others."""
    texts: dict[str, Any] = {"help": command.help, "epilog": command.epilog}
    function = _function(command, brief)
    if not command.subcommands:
        app.command(command.name, rich_help_panel=panel, **texts)(function)
        return
    group = typer.Typer(no_args_is_help=command.run is None, **texts)
    group.callback(invoke_without_command=command.run is not None)(function)
    for subcommand in command.subcommands:
        register(group, subcommand, brief)
    app.add_typer(group, name=command.name, rich_help_panel=panel)


def _function(command: Command, brief: bool) -> Callable[..., None]:
    """A function whose signature has the options, since Typer reads them from there."""

    def function(context: typer.Context, **arguments: Any) -> None:
        if command.run is None or context.invoked_subcommand:
            return
        outer = context.parent.params if context.parent else {}  # `cities --cities-dir X show`
        arguments = {name: value or outer.get(name) or value for name, value in arguments.items()}
        raise typer.Exit(execute(command, arguments))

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
    if option.optional:
        return list[str] | None, typer.Argument(None, metavar=option.metavar, **shared)
    if not option.flags:
        return list[str] if option.many else str, typer.Argument(
            ..., metavar=option.metavar, **shared
        )
    shared["rich_help_panel"] = "Options" if brief else option.panel
    shared["hidden"] = option.hidden or (brief and not option.everyday)
    if "/" in option.flags:
        return list[bool] | None, typer.Option(None, option.flags, metavar="", **shared)
    if not option.metavar:
        return bool, typer.Option(False, *option.flags.split(), metavar="", **shared)
    return list[str] | None, typer.Option(
        None, *option.flags.split(), metavar=option.metavar, **shared
    )
