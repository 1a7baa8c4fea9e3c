"""The Typer application."""

from collections.abc import Sequence

import typer

from kuband_cli import __version__
from kuband_cli.cli import ber, catalogues, link, propagation, region, service, sweep
from kuband_cli.cli.command import Command, register

ROOT = Command(
    "kuband",
    "Link budgets for geostationary satellites, by the ITU-R methods.",
    ("budget --city manado", "budget --all --format csv > indonesia.csv", "budget --help"),
    subcommands=(
        propagation.RAIN.command(),
        propagation.SCINT.command(),
        propagation.XPD.command(),
        ber.BER.command(),
        propagation.BUDGET.command(),
        service.AVAILABILITY.command(),
        service.SIZE.command(),
        service.ACM.command(),
        link.LINK.command(),
        sweep.SWEEP,
        region.MAP.command(),
        catalogues.CITIES,
        catalogues.SATELLITES,
        catalogues.MODCODS,
    ),
)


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
    named = [command for command in ROOT.subcommands if [command.name] == list(arguments[:1])]
    for command in named or ROOT.subcommands:
        register(app, command)
    return app
