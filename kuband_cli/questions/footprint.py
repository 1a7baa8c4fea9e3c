"""What level does a footprint give each site?"""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from kuband_cli.errors import InputError
from kuband_cli.output.job import Job, SiteJob
from kuband_cli.output.plots import canvas
from kuband_cli.output.plots.placing import add_labels
from kuband_cli.output.table import Table
from kuband_cli.output.view import ManySites, OneSite, Pictures, Subject, Titles, View
from kuband_cli.output.worksheet import bold, plain
from kuband_cli.questions.shared.question import Context, Question
from kuband_cli.readers.sites import Sites, text_array
from kuband_cli.scenario import coverage as covering
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.settings.data_sheets import Footprint
from kuband_cli.settings.kinds import Choice

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from kuband_cli.readers.footprints.beams import Coverage

FILES = Footprint("file", "", "footprint", "GXT, KML, KMZ, GeoJSON or a table of points")
HOLDS = Choice(
    "holds",
    "--holds",
    "kind",
    "eirp or gt, to check the levels or to choose among columns",
    metavar="WHAT",
    words=("eirp", "gt"),
    strict=True,
)
_MOST_NAMED = 25


def run(scenario: Scenario) -> Table:
    """The rows with each site's level, in dB, and its beam."""
    sites = scenario.sites
    names = text_array([beam.name for beam in scenario.settings.footprints["level_db"].beams])
    beams = names[sites.values["beam"].astype(int)]
    return Table.of({"site": sites.names, "level_db": sites.values["level_db"], "beam": beams})


def picture(coverage: Coverage, asked: Sites | None, subject: Subject) -> Figure:
    from kuband_cli.output.plots import basemap

    points = np.concatenate([beam.drawing.points for beam in coverage.beams])
    asked = asked.take(~np.isnan(asked.own("longitude_deg"))) if asked else None
    if asked:
        places = np.column_stack([asked.values["longitude_deg"], asked.values["latitude_deg"]])
        points = np.concatenate([points, places])
    extent = basemap.around(points[:, 1], points[:, 0])
    figure, ax = basemap.new_map(f"Footprint: {coverage.names}", extent)
    contour_labels = basemap.draw_footprint(ax, coverage, extent, "Level (dB)")
    if asked:
        x = basemap.within(extent, places[:, 0])
        y = places[:, 1]
        outside = np.isnan(asked.values["level_db"])
        handles = {}
        size = 5 if len(asked) < 300 else 2
        for name, where, mark in (("covered", ~outside, "ko"), ("outside", outside, "rX")):
            if where.any():
                (handles[name],) = ax.plot(x[where], y[where], mark, ms=size, rasterized=size < 5)
        if len(asked) <= _MOST_NAMED:
            basemap.name_sites(ax, asked.names, x, y)
        canvas.add_legend(figure, handles)
    add_labels(ax, contour_labels)
    basemap.dress(ax, "", extent)
    return figure


def _coverage(context: Context) -> Coverage:
    from kuband_cli.readers.footprints.opening import read_coverage

    settings = context.settings
    paths = context[FILES]
    if not paths:
        raise InputError("give the footprint's file")
    peaks = {
        x.name: settings[x.peak_key]
        for x in covering.KINDS.values()
        if x.peak_key in settings.options
    }
    kinds = {*peaks, *filter(None, [context[HOLDS]])}
    if len(kinds) > 1:
        raise InputError("a file holds EIRP or G/T: give one of --eirp-peak, --gt-peak and --holds")
    kind = "".join(kinds)
    slot = covering.given_slot_deg(settings)
    return read_coverage(paths, peaks.get(kind, ()), kind, slot, context.request.encoding)


def _levels(coverage: Coverage) -> Sites:
    """Without sites, the file's own levels stand in for them."""
    found = [(i, x) for i, beam in enumerate(coverage.beams) for x in beam.levels_db[::-1]]
    beams, levels_db = zip(*found, strict=True)
    names = ["contour" if coverage.beams[i].outlines else "limit of the table" for i in beams]
    return Sites.named(names, {"level_db": levels_db, "beam": beams})


def make_job(context: Context) -> Job:
    """The job of `kuband footprint` for a request."""
    coverage = _coverage(context)
    asked = None
    if context.names_sites:
        levels_db, beams = covering.look_up(asked := context.sites(), coverage)
        asked = asked.with_values(level_db=levels_db, beam=beams)
        sites = covering.without_the_uncovered(asked, levels_db, f"the footprint {coverage.names}")
    else:
        sites = _levels(coverage)
    drawing = partial(picture, coverage, asked)
    view = View(
        titles=Titles(
            title="level in the footprint" if asked else "levels",
            subject="" if asked else coverage.names,
            at_one_percentage=False,
        ),
        one_site=OneSite(worksheet=((bold("level_db"), plain("beam")),)),
        many_sites=ManySites(headline=("level_db", "beam"), worst="-level_db"),
        pictures=Pictures(of_one=drawing, of_many=drawing, pictorial=True, drawn_without_rows=True),
        caution="Between contours the level is interpolated. Inside the highest it reads low.",
    )
    settings = replace(
        context.settings, keys=tuple(context.settings.options), footprints={"level_db": coverage}
    )
    return SiteJob(Scenario(sites, settings), view, run)


QUESTION = Question(
    "footprint",
    "What level does a footprint give each site?",
    (
        "footprint made-up-eirp --city manado --city merauke",
        "footprint made-up-gt --all --plot beam.png",
    ),
    ("satellite", "eirp_peak_dbw", "gt_peak_db_k"),
    make_job,
    everyday="eirp_peak_dbw gt_peak_db_k",
    details=(
        "Of several files, a site takes the best. Without sites, it lists the file's levels. "
        "made-up-eirp and made-up-gt are examples, and no real satellite's."
    ),
    options=(FILES, HOLDS),
)
