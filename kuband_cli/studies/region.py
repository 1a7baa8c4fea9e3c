"""How does a result change across a region?"""

from collections.abc import Callable

from kuband_cli.errors import InputError, did_you_mean, quoted
from kuband_cli.inputs.scenario import Scenario
from kuband_cli.inputs.text import fold
from kuband_cli.studies import budget, chain, rain, scint, xpd
from kuband_cli.studies.table import Table

KEYS = chain.without(budget.KEYS, "elevation_deg")
_SITE_VALUES = (
    *("altitude_m", "r001_mm_h", "temperature_c", "humidity_pct", "rain_height_km"),
    "water_vapour_kg_m2",
)
_SHORT_NAMES = {"power": "tx_power_dbw", "r001": "r001_mm_h", "gt": "gt_db_k"}


def _site(scenario: Scenario) -> Table:
    leading = chain.leading_columns(scenario, scenario.number("exceedance_pct"))
    return Table.of({**leading, **{key: scenario.sites.values[key] for key in _SITE_VALUES}})


def find_quantity(typed: str, scenario: Scenario) -> tuple[str, Callable[[Scenario], Table]]:
    """The column, named with or without its unit, and the smallest study that has it.

    That study is the quickest, and has no notes on other effects.
    """
    studies: dict[str, Callable[[Scenario], Table]] = {}
    for study in (_site, rain.run, scint.run, xpd.run, budget.run):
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
    table, sites = study(scenario), scenario.sites
    leading = chain.leading_columns(scenario, scenario.number("exceedance_pct"))
    place = {key: sites.values[key] for key in sites.echoed}
    return Table.of({**leading, **place, quantity: table[quantity]}, table.notes.items())
