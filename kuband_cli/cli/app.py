"""The Typer application."""

from collections.abc import Sequence
from typing import Any

import typer

from kuband_cli import __version__, questions
from kuband_cli.cli.asking import command_of, sweep_command
from kuband_cli.cli.command import Command
from kuband_cli.cli.registering import help_all_option, register

ROOT = Command(
    "kuband",
    "Link budgets for geostationary satellites, by the ITU-R methods.",
    (
        "budget --city manado",
        "budget --all --format csv > indonesia.csv",
        "plan --hub jakarta --all --satellite 118E",
        "budget --help",
    ),
)


PANELS = {
    "One hop": ("rain", "scint", "xpd", "ber", "budget"),
    "A whole link": ("availability", "size", "acm", "link"),
    "A network": ("plan", "compare"),
    "Coverage": ("map", "footprint"),
    "Operations": ("point", "sun", "fades", "diversity"),
    "Inputs and catalogues": ("gauge", "sweep", "cities", "satellites", "modcods"),
}


def commands(name: str = "") -> list[Command]:
    """All of them; or, for a start that is as quick as can be, the one of this name."""
    if name in questions.NAMES:
        return [command_of(questions.find(name))]
    from kuband_cli.cli import catalogues

    listings = [catalogues.CITIES, catalogues.SATELLITES, catalogues.MODCODS]
    if named := [command for command in listings if command.name == name]:
        return named
    if name == "sweep":
        return [sweep_command()]
    return [*map(command_of, map(questions.find, questions.NAMES)), sweep_command(), *listings]


def _print_version(asked: bool) -> None:
    if asked:
        print(f"kuband {__version__}")
        raise typer.Exit


def _root(
    version: bool = typer.Option(
        False,
        "--version",
        metavar="",
        help="Show the version and exit.",
        is_eager=True,
        callback=_print_version,
    ),
    help_all: bool = help_all_option(),
) -> None:
    """The options that come before a command."""


def build_app(arguments: Sequence[str] = ()) -> typer.Typer:
    """The application. If `arguments` name a command, only that one's options are built."""
    app = typer.Typer(
        help=ROOT.help,
        epilog=ROOT.epilog,
        no_args_is_help=True,
        rich_markup_mode="rich",
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback(help=ROOT.help)(_root)
    brief = "--help-all" not in arguments and bool({"-h", "--help"} & set(arguments))
    for command in commands(arguments[0] if arguments else ""):
        register(app, command, brief, next((x for x in PANELS if command.name in PANELS[x]), None))
    return app


def command_line(arguments: Sequence[str]) -> Any:
    """The application as a command that can be run, with no type shown beside Typer's flags."""
    root = typer.main.get_command(build_app(arguments))
    _hide_flag_types(root)
    return root


def _hide_flag_types(command: Any) -> None:
    make_help = command.get_help_option

    def help_option(context: Any) -> Any:
        option = make_help(context)
        if option is not None:
            option.metavar = ""
        return option

    command.get_help_option = help_option
    for option in command.params:
        if getattr(option, "is_flag", False):
            option.metavar = ""
    for subcommand in getattr(command, "commands", {}).values():
        _hide_flag_types(subcommand)
