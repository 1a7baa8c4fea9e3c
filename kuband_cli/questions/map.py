"""How does a result change across a region?"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, cast

import numpy as np

from kuband_cli.errors import InputError, did_you_mean, notify, quoted
from kuband_cli.output.columns import column
from kuband_cli.output.job import Job, SiteJob
from kuband_cli.output.table import Table
from kuband_cli.output.view import ManySites, OneSite, Pictures, Short, Subject, Titles, View
from kuband_cli.output.worksheet import bold, plain
from kuband_cli.questions.shared import hop_budget, hub, outage
from kuband_cli.questions.shared.propagation import rain_rows, scint_rows, xpd_rows
from kuband_cli.questions.shared.question import Context, Question
from kuband_cli.readers.maps import require_maps
from kuband_cli.readers.sites import Sites
from kuband_cli.scenario import chain
from kuband_cli.scenario.coverage import KINDS, in_use, look_up
from kuband_cli.scenario.grid import RegionGrid, grid_sites, parse_grid
from kuband_cli.scenario.powers import with_powered_directions, without_the_unpowered
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.scenario.star import Star
from kuband_cli.settings.catalogues import slot_deg
from kuband_cli.settings.declarations import SITE_KEYS
from kuband_cli.settings.kinds import Setting
from kuband_cli.settings.run_settings import RunSettings
from kuband_cli.settings.text import fold

if TYPE_CHECKING:
    from matplotlib.figure import Figure

ONE_HOP_KEYS = (*chain.without(hop_budget.KEYS, "elevation_deg"), "eirp_footprint", "eirp_peak_dbw")
KEYS = tuple(dict.fromkeys((*ONE_HOP_KEYS, *hub.KEYS, *chain.POWERS)))
_SITE_VALUES = (
    *("altitude_m", "r001_mm_h", "temperature_c", "humidity_pct", "rain_height_km"),
    "water_vapour_kg_m2",
)
QUANTITY = Setting(
    "quantity",
    "--quantity",
    "quantity",
    "A numeric column of `budget`, or a site value such as r001_mm_h; rain_db if none is given. "
    "With --hub, one of `availability`",
    metavar="COLUMN",
)
REGION = Setting(
    "region",
    "--region",
    "region",
    "indonesia, or S,N,W,E in degrees",
    "indonesia",
    metavar="REGION",
)
STEP = Setting("step", "--step", "step", "The grid's spacing (deg)", "0.25", metavar="DEG")
_LESS_IS_WORSE = (
    "xpd_db",
    "elevation_deg",
    "gt_db_k",
    "station_gain_dbi",
    "availability_pct",
    "worst_month_availability_pct",
    "bad_year_availability_pct",
    "clear_sky_margin_db",
    *KINDS,
)
_SHORT_NAMES = {"power": "tx_power_dbw", "r001": "r001_mm_h", "gt": "gt_db_k"}


def _site(scenario: Scenario) -> Table:
    leading = chain.leading_columns(scenario, scenario.number("exceedance_pct"))
    values = {
        key: scenario.sites.values[key] for key in (*_SITE_VALUES, *dict(in_use(scenario.settings)))
    }
    return Table.of({**leading, **values})


def _end_to_end(star: Scenario) -> Table:
    return hub.each_way(outage.end_to_end_rows, cast(Star, star))


def find_quantity(typed: str, scenario: Scenario) -> tuple[str, Callable[[Scenario], Table]]:
    """The column, named with or without its unit, and the smallest study that has it.

    That study is the quickest, and has no notes on other effects.
    """
    studies: dict[str, Callable[[Scenario], Table]] = {}
    one_hop = (_site, rain_rows, scint_rows, xpd_rows, hop_budget.run)
    for study in [_end_to_end] if isinstance(scenario, Star) else one_hop:
        for name, values in study(scenario.take(slice(1))).columns.items():
            if values.dtype != object:
                studies.setdefault(name, study)
    spellings = {fold(name.rpartition("_")[0] or name): name for name in studies}
    spellings |= _SHORT_NAMES | {fold(name): name for name in studies}
    if fold(typed) not in spellings:
        guess = did_you_mean(fold(typed), spellings) or f"; choose from {', '.join(studies)}"
        raise InputError(f"--quantity {quoted(typed)} is not a number of the budget{guess}")
    name = spellings[fold(typed)]
    return name, studies[name]


def run(quantity: str, study: Callable[[Scenario], Table], scenario: Scenario) -> Table:
    """The rows of one quantity, with each grid point's position."""
    table = study(scenario)
    sites = scenario.sites
    leading = chain.leading_columns(scenario, scenario.number("exceedance_pct"))
    if isinstance(scenario, Star):
        leading["exceedance_pct"] = table["exceedance_pct"]
    place = {key: sites.values[key] for key in sites.echoed}
    used = {key: sites.values[key] for key, _ in in_use(scenario.settings)}
    return Table.of({**leading, **place, quantity: table[quantity], **used}, table.notes.items())


def _picture(grid: RegionGrid, subject: Subject) -> Figure:
    from kuband_cli.output.plots.geography import region_map

    return region_map(subject, grid)


def _view(quantity: str, grid: RegionGrid) -> View:
    label = column(quantity).label
    return View(
        titles=Titles(
            title=label if label[1].isupper() else label[0].lower() + label[1:],
            subject=grid.name,
            at_one_percentage=quantity not in (*SITE_KEYS, *KINDS),
        ),
        one_site=OneSite(worksheet=((plain("elevation_deg"), bold(quantity)),)),
        many_sites=ManySites(
            headline=tuple(dict.fromkeys(("elevation_deg", quantity))),
            worst=f"-{quantity}" if quantity in _LESS_IS_WORSE else quantity,
        ),
        short=Short(most_sites=10),
        pictures=Pictures(
            plotted=(quantity,),
            of_one=partial(_picture, grid),
            of_many=partial(_picture, grid),
            pictorial=True,
        ),
    )


def _covered(sites: Sites, settings: RunSettings) -> Sites:
    for key, coverage in in_use(settings):
        inside = ~np.isnan(look_up(sites, coverage)[0])
        what = f"the {KINDS[key].label} footprint"
        if not inside.any():
            raise InputError(f"all of the region is outside {what}; choose another --region")
        if not inside.all():
            notify(
                f"{(~inside).sum():,} of {len(sites):,} points are outside {what}, and are left out"
            )
        sites = sites.take(inside)
    return sites


def make_job(context: Context) -> Job:
    """The job of `kuband map` for a request."""
    grid = parse_grid(context[REGION], context[STEP])
    has_hub = bool(context.request.places.hub)
    require_maps("a map")
    sites = grid_sites(grid, float(slot_deg(context.settings["satellite"])))
    settings = context.settings.without("elevation_deg")
    if has_hub:
        one_hop = (
            *chain.without(chain.PERCENTAGE, "climatic_ratio"),
            *chain.RAIN_MODEL,
            *chain.FADES,
        )
        for key in settings.options.keys() & one_hop:
            raise InputError(
                f"with --hub the availability is solved for; leave {settings.flag(key)} out"
            )
        settings = replace(settings, keys=chain.without(settings.keys, *one_hop))
        settings = with_powered_directions(sites, settings, has_hub)
        settings = replace(settings, states_bad_year="badyear" in fold(context[QUANTITY] or ""))
    scenario = hub.scenario_of(context, _covered(sites, settings), settings, ONE_HOP_KEYS)
    scenario = without_the_unpowered(scenario, has_hub) if has_hub else scenario
    typed = context[QUANTITY] or ("availability_pct" if has_hub else "rain_db")
    quantity, study = find_quantity(typed, scenario)
    view = _view(quantity, grid)
    if isinstance(scenario, Star):
        view = replace(view, titles=view.titles._replace(at_one_percentage=False))
        view = hub.view_for(scenario, view, view.titles.title)
    return SiteJob(scenario, view, partial(run, quantity, study))


QUESTION = Question(
    "map",
    "How does a result change across a region?",
    (
        "map --quantity rain_db --direction up --pol vertical --plot rain.png",
        "map --quantity tx_power_w --region -9,-1,130,141 --step 0.5 -o papua.csv",
    ),
    KEYS,
    make_job,
    everyday=(
        "hub eirp_footprint gt_footprint direction polarisation availability_pct satellite dish_m"
    ),
    details="The climate comes from the ITU-R maps, so this needs the maps extra.",
    options=(QUANTITY, REGION, STEP),
    places=("hub", "cities_dir"),
    strict=False,
)
