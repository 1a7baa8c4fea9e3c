"""How deep is the scintillation fade, and what is S4?"""

from kuband_cli.output.plots.lines import against_percentage
from kuband_cli.output.table import Table
from kuband_cli.output.view import ManySites, OneSite, Pictures, Titles, View
from kuband_cli.questions import notes
from kuband_cli.questions.question import Question, plain
from kuband_cli.scenario import chain
from kuband_cli.scenario.scenario import Scenario

KEYS = ("direction", *chain.PLACE, *chain.PERCENTAGE, *chain.SCINTILLATION, *chain.S4)


def run(scenario: Scenario) -> Table:
    """The rows with each path's scintillation fade, in dB, and S4."""
    path, p = chain.slant_path(scenario), scenario.number("exceedance_pct")
    columns = {
        **chain.leading_columns(scenario, p),
        "nwet": path.air.nwet,
        "sigma_db": path.turbulence.sigma_db,
        "scint_db": path.scint_db(p),
        "s4": path.s4(p).s4,
    }
    return Table.of(columns, notes.on_scintillation(path, p))


VIEW = View(
    titles=Titles(title="scintillation"),
    one_site=OneSite(
        worksheet=(("frequency_ghz", "elevation_deg", "nwet", "sigma_db"), ("* scint_db", "* s4"))
    ),
    many_sites=ManySites(headline=("elevation_deg", "nwet", "scint_db", "s4"), worst="scint_db"),
    pictures=Pictures(plotted=("scint_db", "s4"), of_one=against_percentage),
)


QUESTION = Question(
    "scint",
    "How deep is the scintillation fade, and what is S4?",
    ("scint --city manado --dish 1.2", "scint --city biak --iono-s4 0.5 --iono-freq 1.575"),
    KEYS,
    plain(run, VIEW, (0.01, 50)),
    everyday="direction exceedance_pct availability_pct satellite dish_m",
    sweep_example="--city manado --over elevation_deg=5:90:5",
    strict=False,
)
