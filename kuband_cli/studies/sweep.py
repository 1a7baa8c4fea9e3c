"""How does a result change with one input?"""

from collections.abc import Callable

from kuband_cli.inputs.scenario import Scenario
from kuband_cli.studies.columns import SWEPT
from kuband_cli.studies.table import Table


def run(study: Callable[[Scenario], Table], key: str, scenario: Scenario) -> Table:
    """Any study, on sites that a sweep has repeated, with the swept key as a column."""
    table, values = study(scenario), scenario.sites.values["swept"]
    table = table if key in table.columns else table.with_columns({key: values})
    return table.with_working(
        {SWEPT + key: values, "sweep_site": scenario.sites.values["sweep_site"]}
    )
