"""The `map` command."""

from functools import partial

from kuband_cli.cli.delivery import Job
from kuband_cli.cli.options import Arguments, Option
from kuband_cli.cli.question import Question
from kuband_cli.cli.selection import Selection
from kuband_cli.inputs.catalogues import slot_deg
from kuband_cli.inputs.choices import Choices
from kuband_cli.inputs.grid import Grid, grid_sites, parse_grid
from kuband_cli.inputs.maps import require_maps
from kuband_cli.inputs.prepare import prepare
from kuband_cli.output import views
from kuband_cli.studies import budget, region


def _grid(arguments: Arguments) -> Grid:
    return parse_grid(arguments["region"] or "indonesia", arguments["step"] or "0.25")


class MapQuestion(Question):
    def select(self, arguments: Arguments, choices: Choices) -> tuple[Selection, Choices]:
        grid = _grid(arguments)
        require_maps("a map")
        sites = grid_sites(grid, float(slot_deg(choices["satellite"])))
        return Selection(sites, ()), choices.without("elevation_deg")

    def plan(self, arguments: Arguments, selection: Selection, choices: Choices) -> Job:
        scenario = prepare(selection.sites, choices)
        quantity, study = region.find_quantity(arguments["quantity"] or "rain_db", scenario)
        view = views.of_region(quantity, _grid(arguments))
        return Job(scenario, partial(region.run, quantity, study), view)


# fmt: off
MAP = MapQuestion(
    "map",
    "How does a result change across a region?",
    (
        "map --quantity rain_db --direction up --pol vertical --plot rain.png",
        "map --quantity tx_power_w --region -9,-1,130,141 --step 0.5 -o papua.csv",
    ),
    region.KEYS,
    budget.run,
    views.BUDGET,
    details="The climate comes from the ITU-R maps, so this needs the maps extra.",
    own_options=(
        Option("quantity", "--quantity",
               "A numeric column of `budget`, or a site value such as r001_mm_h. "
               "Default: rain_db.", "Options", "COLUMN"),
        Option("region", "--region", "indonesia, or S,N,W,E in degrees. Default: indonesia.",
               "Options", "REGION"),
        Option("step", "--step", "The grid's spacing (deg). Default: 0.25.", "Options", "DEG"),
    ),
    site_options=(),
)
# fmt: on
