"""Where a result goes, and in which format."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

from kuband_cli.errors import InputError, quoted, require_extra
from kuband_cli.output.files import whole_file
from kuband_cli.output.selection import Selection
from kuband_cli.output.view import View

_FILE_FORMATS = ("csv", "json", "xlsx", "html", "ics", "kml", "geojson")
_EVERYTHING = Selection()
_EXCEL_ROWS = 2**20 - 1  # under the header


def _plot_path(typed: str | None) -> Path | None:
    if typed is None:
        return None
    if Path(typed).suffix.lower() not in (".png", ".svg", ".pdf"):
        raise InputError(f"--plot {typed} needs to end in .png, .svg or .pdf")
    require_extra("plot", "matplotlib", "--plot")
    return Path(typed)


@dataclass(frozen=True)
class Destination:
    format: str
    path: Path | None
    header: bool
    decimal_comma: bool
    plot: Path | None
    selection: Selection = _EVERYTHING

    @classmethod
    def choose(
        cls,
        output: str | None = None,
        format: str | None = None,
        no_header: bool = False,
        decimal_comma: bool = False,
        plot: str | None = None,
        selection: Selection = _EVERYTHING,
    ) -> "Destination":
        path = None if output is None or output == "-" else Path(output)
        asked = format.lower() if format else None
        if asked not in (None, "table", *_FILE_FORMATS):
            raise InputError(f"--format {quoted(asked or '')} is not table, csv or json")
        suffix = path.suffix.lower()[1:] if path else None
        implied = suffix if suffix in _FILE_FORMATS else None
        if implied and asked not in (None, implied):
            raise InputError(f"--format {asked} does not match -o {path}; leave --format out")
        if path and not implied and asked in (None, "table"):
            raise InputError(
                f"-o {path} needs to end in .csv, .json or .xlsx; or, where a command has them, "
                ".html, .kml, .geojson or .ics"
            )
        if asked in ("xlsx", "html", "ics", "kml", "geojson") and not implied:
            raise InputError(f"--format {asked} needs a file: give -o FILE.{asked}")
        for package in ("jinja2", "matplotlib", "babel") if implied == "html" else ():
            require_extra("report", package, f"-o {path}")

        for_csv = ["no-header"] * no_header + ["decimal-comma"] * decimal_comma
        chosen = implied or asked or ("csv" if for_csv else "table")
        if for_csv and chosen != "csv":
            raise InputError(f"--{for_csv[0]} is for CSV, not for {chosen}")
        if selection and chosen in ("html", "ics"):
            raise InputError(f"--select and --sort are for rows, and -o {path} has none")
        return cls(chosen, path, not no_header, decimal_comma, _plot_path(plot), selection)

    @classmethod
    def of_a_picture(cls, plot: str) -> "Destination":
        return cls("plot", None, True, False, _plot_path(plot))

    def check_suits(self, view: View) -> None:
        """Refuse a report, a calendar or a plot that this result does not have."""
        if self.format == "html" and not view.report:
            raise InputError(
                f"-o {self.path}: only plan, compare, link and budget have a report, and not with "
                "--summary or --explain; write .csv, .json or .xlsx"
            )
        if self.format == "ics" and not view.events:
            raise InputError(f"-o {self.path}: only sun has a calendar; write .csv, .json or .xlsx")
        if self.plot and not (view.pictures.plotted or view.pictures.of_one):
            raise InputError("this command has no plot")

    def check_room(self, row_count: int) -> None:
        """Refuse more rows than Excel holds."""
        if row_count > _EXCEL_ROWS:
            raise InputError(
                f"the result has up to {row_count:,} rows, and Excel holds {_EXCEL_ROWS:,}; "
                "write a .csv file"
            )

    @contextmanager
    def open(self, inputs: Iterable[Path]) -> Iterator[BinaryIO]:
        if self.path is None:
            yield sys.stdout.buffer
        else:
            with whole_file(self.path, inputs) as file:
                yield file
