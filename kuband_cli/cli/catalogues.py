"""The commands that list what is built in."""

from collections.abc import Sequence
from pathlib import Path

from kuband_cli.cli import new_city, options
from kuband_cli.cli.arguments import Arguments
from kuband_cli.cli.command import SOME_SITES_FAILED, Command
from kuband_cli.cli.messages import complain
from kuband_cli.cli.options import Option
from kuband_cli.output.delivery import write_rows
from kuband_cli.output.table import Table
from kuband_cli.questions import catalogues
from kuband_cli.readers.cities import gazetteer, read_cities, read_city


def _list(
    arguments: Arguments, table: Table, shown: Sequence[str], read: Sequence[Path] = ()
) -> int:
    destination = arguments.destination()
    if destination.format == "table":
        from kuband_cli.output.terminal.listings import print_selection

        print_selection([table], destination.selection, shown)
    else:
        write_rows([table], destination, read)
    return 0


def _cities(arguments: Arguments) -> int:
    folders = gazetteer(arguments.one("cities_dir"))
    if arguments.has("names"):
        print("\n".join(folders.names()))
        return 0
    files = list(folders.files.values())
    found, failures = read_cities(files, arguments.encoding)
    shown = ("city", "province", "latitude_deg", "longitude_deg", "altitude_m", "r001_mm_h")
    _list(arguments, catalogues.cities(found), shown, files)
    for failure in failures:
        complain(failure)
    return SOME_SITES_FAILED if failures else 0


def _show(arguments: Arguments) -> int:
    city = read_city(
        gazetteer(arguments.one("cities_dir")).find(arguments.all("name")[0]), arguments.encoding
    )
    if arguments.destination().format != "table" or arguments.destination().selection:
        return _list(arguments, catalogues.cities([city]), (), [city.path])
    from kuband_cli.output.terminal.listings import print_city

    print_city(city)
    return 0


def _satellites(arguments: Arguments) -> int:
    return _list(arguments, catalogues.satellites(), ("name", "longitude_deg", "bands"))


def _modcods(arguments: Arguments) -> int:
    table = catalogues.modcods(arguments.one("standard"))
    return _list(arguments, table, list(table.columns))


SHOW = Command(
    "show",
    "Show a city's values as kuband reads them, and its file.",
    ("cities show manado",),
    (
        Option("name", "", "A city's name or YAML file.", "", "NAME", suggest=options.city_names),
        options.CITIES_DIR,
        options.ENCODING,
        *options.OUTPUT,
    ),
    _show,
)
CITIES = Command(
    "cities",
    "List the cities: your own and the bundled ones.",
    ("cities", "cities --names", "cities show manado"),
    (
        Option("names", "--names", "Only the names, one word a line, for shell loops.", "Output"),
        options.CITIES_DIR,
        options.ENCODING,
        *options.OUTPUT,
    ),
    _cities,
    (SHOW, new_city.ADD),
)
SATELLITES = Command(
    "satellites",
    "List the satellites that --satellite knows by name.",
    ("satellites",),
    options.OUTPUT,
    _satellites,
    details="Only their slots are built in. EIRP, G/T and SFD come from your operator.",
)
MODCODS = Command(
    "modcods",
    "List the DVB-S2, DVB-S2X and DVB-RCS2 modes that --modcod knows.",
    ("modcods", "modcods --standard rcs2"),
    (Option("standard", "--standard", "Only s2, s2x or rcs2.", "Options", "NAME"), *options.OUTPUT),
    _modcods,
    details="The thresholds are ideal ones, for normal frames without pilots, and bits per symbol "
    "counts information bits. --modcod also takes uncoded BPSK and QPSK.",
)
