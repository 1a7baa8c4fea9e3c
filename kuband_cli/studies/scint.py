"""How deep is the scintillation fade, and what is S4?"""

from kuband_cli.inputs.scenario import Scenario
from kuband_cli.studies import chain, notes
from kuband_cli.studies.table import Table

KEYS = ("direction", *chain.PLACE, *chain.PERCENTAGE, *chain.SCINTILLATION, *chain.S4)


def run(scenario: Scenario) -> Table:
    path, p = chain.slant_path(scenario), scenario.number("exceedance_pct")
    columns = {
        **chain.leading_columns(scenario, p),
        "nwet": path.air.nwet,
        "sigma_db": path.turbulence.sigma_db,
        "scint_db": path.scint_db(p),
        "s4": path.s4(p).s4,
    }
    return Table.of(columns, notes.on_scintillation(path, p))
