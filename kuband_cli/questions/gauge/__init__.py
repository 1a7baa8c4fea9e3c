"""What R0.01 does a rain gauge's record give?"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from kuband_cli.core.rain_probability import rain_rate_mm_h
from kuband_cli.errors import InputError, notify
from kuband_cli.output.job import Job, TableJob, WholeTable
from kuband_cli.output.labels import first
from kuband_cli.output.plots import canvas
from kuband_cli.output.table import Table
from kuband_cli.output.view import ManySites, OneSite, Pictures, Subject, Titles, View
from kuband_cli.output.worksheet import bold, lines, plain
from kuband_cli.questions.gauge import study
from kuband_cli.questions.gauge.study import Rates
from kuband_cli.questions.shared.question import Context, Question
from kuband_cli.readers import maps
from kuband_cli.readers.gauges.records import read_records
from kuband_cli.readers.gauges.said import GaugeReading
from kuband_cli.readers.sites import COORDINATES, Sites
from kuband_cli.scenario.checked_request import CheckedRequest
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.settings.kinds import Choice, File

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FILES = File(
    "file", "", "record", "BMKG's daily files, tables of times and rain, or a folder", many=True
)
DATE_ORDER = Choice(
    "date_order",
    "--date-order",
    "date order",
    "dmy or mdy, where the dates do not show it",
    metavar="ORDER",
    strict=True,
    words=("dmy", "mdy"),
)
RAIN_IS = Choice(
    "rain_is",
    "--rain-is",
    "rain",
    "step for each step's mm, total for a running total, or rate for mm/h",
    metavar="WHAT",
    strict=True,
    words=("step", "total", "rate"),
)
GAPS = Choice(
    "gaps",
    "--gaps",
    "gaps",
    "What a blank, a dash or an absent step is: missing or dry",
    metavar="WHAT",
    strict=True,
    words=("missing", "dry"),
)
RAIN_UNIT = Choice(
    "rain_unit",
    "--rain-unit",
    "rain's unit",
    "mm, in, or tenths of a mm, where the file does not say",
    metavar="UNIT",
    strict=True,
    words=("mm", "in", "tenths"),
    synonyms={"inch": "in", "inches": "in"},
)
HOW_TO_READ = (DATE_ORDER, RAIN_IS, RAIN_UNIT, GAPS)
_MOST_DRAWN = 6


def reading_of(request: CheckedRequest) -> GaugeReading:
    """What a request says about how to read a gauge's files."""
    places = request.request.places
    return GaugeReading(
        sheet=places.sheet,
        columns=places.column,
        encoding=request.request.encoding,
        date_order=request[DATE_ORDER],
        rain_is=request[RAIN_IS],
        gaps=request[GAPS],
        rain_unit=request[RAIN_UNIT],
    )


def _given_place(context: Context) -> tuple[str, dict[str, float]]:
    """The name of any city, and the place and temperature that the user gives."""
    cities = context.request.places.city
    settings = context.settings
    if len(cities) + context.by_coordinates > 1:
        raise InputError("a gauge is at one place: give one --city, or --lat and --lon")
    site = context.cities(cities) if cities else context.point() if context.by_coordinates else None
    keys = (*COORDINATES, "temperature_c")
    given = {key: float(site.values[key][0]) for key in keys if site and key in site.values}
    if "temperature_c" in settings.options or (
        "temperature_c" not in given and settings.given("temperature_c")
    ):
        given["temperature_c"] = settings["temperature_c"]
    return (site.names[0] if site and cities else ""), given


def picture(found: Sequence[Rates], subject: Subject) -> Figure:
    """Each gauge's rates over the percentages, against those that the maps give at its place."""
    figure, (ax,) = canvas.new_figure(subject.view.heading(subject.table), 1, 1, (8, 5))
    percentages = np.geomspace(0.001, 3, 120)
    handles = dict[str, Any]()
    for rates, colour in zip(found[:_MOST_DRAWN], canvas.COLOURS, strict=False):
        name = rates.record.station
        shown = (
            percentages[percentages >= 100 / len(rates.record.mm)]
            if rates.method == "series"
            else percentages
        )
        (handles[name],) = ax.plot(shown, rates.curve(shown), color=colour)
        ax.plot(0.01, rates.r001_mm_h, "o", color=colour)
        if place := study.place_of(rates.record):
            mapped_mm_h = rain_rate_mm_h(maps.monthly_climate(*place), percentages)
            (handles[f"ITU's maps at {name}"],) = ax.plot(
                percentages, mapped_mm_h, "--", color=colour
            )
    if len(found) > _MOST_DRAWN:
        ax.set_title(f"The first {_MOST_DRAWN} stations")
    ax.set(
        xscale="log",
        ylim=0,
        xlabel="Share of the time in which it rains harder (%)",
        ylabel="Rain rate (mm/h)",
    )
    canvas.plain_log_ticks(ax.xaxis)
    ax.grid(which="both")
    canvas.add_legend(figure, handles)
    return figure


def answer(table: Table) -> list[str]:
    """The R0.01, against the map's, and how to use it."""
    r001_mm_h = first(table, "r001_mm_h")
    map_mm_h = first(table, "map_r001_mm_h")
    against = "" if np.isnan(map_mm_h) else f", where ITU's map has {map_mm_h:.1f}"
    if not first(table, "is_measured"):
        return ["Too few months are recorded for a measurement: this R0.01 is mostly the map's."]
    if any(note.code.endswith("far-from-the-map") for note in table.notes):
        return [f"R0.01 is {r001_mm_h:.1f}\xa0mm/h{against}. Check the record before you use it."]
    return [
        f"R0.01 is {r001_mm_h:.1f}\xa0mm/h{against}. Use it as --r001\xa0{r001_mm_h:.1f}, or keep "
        "it with kuband cities add NAME --gauge FILE."
    ]


def make_job(context: Context) -> Job:
    """The job for the stations in the given files."""
    if not context[FILES]:
        raise InputError("give the gauge's files")
    city, given = _given_place(context)
    records = read_records(context[FILES], reading_of(context), city)
    if "latitude_deg" in given and any("latitude_deg" in record.place for record in records):
        notify("the given place is used, and not the one in the gauge's file")
    found = [study.rates_of(record, given) for record in records]
    if "temperature_c" in context.settings.options and all(x.method == "series" for x in found):
        notify("--temperature does not change the answer: a series gives its rates directly")
    places = {
        key: [x.record.place.get(key, np.nan) for x in found]
        for key in (*COORDINATES, "temperature_c")
    }
    sites = Sites.named([record.station for record in records], places)
    table = study.table_of(found)
    for note in table.notes:
        if note.code in ("read-as", "year-far-from-the-map", "mostly-the-map"):
            notify(note)
    figures = ("annual_mm", "r01_mm_h", "r001_mm_h", "map_r001_mm_h")
    view = View(
        titles=Titles("rain rates from a gauge", at_one_percentage=False),
        many_sites=ManySites(("method", "days", "missing_pct", *figures), worst="r001_mm_h"),
        one_site=OneSite(
            worksheet=(
                lines("method", "days", "missing_pct", "step_minutes"),
                (
                    *lines("annual_mm", "map_annual_mm", "r01_mm_h"),
                    bold("r001_mm_h"),
                    plain("map_r001_mm_h"),
                ),
            ),
            answer=answer,
        ),
        pictures=Pictures(of_one=partial(picture, found), of_many=partial(picture, found)),
    )

    tables = {"sites": WholeTable(lambda: table, view, is_by_site=True)}
    return TableJob.of(Scenario(sites, context.settings), tables)


QUESTION = Question(
    "gauge",
    "What R0.01 does a rain gauge's record give?",
    ("gauge rain.csv --city ambon", "gauge rain.csv --lat -3.7 --lon 128.2 --plot gauge.png"),
    (*COORDINATES, "temperature_c"),
    make_job,
    everyday="temperature_c",
    details="It also takes twelve monthly totals. --column time=HEADER and "
    "--column rain_mm=HEADER name a table's columns.",
    options=(FILES, *HOW_TO_READ),
    places=("city", "sheet", "column", "cities_dir"),
)
