"""Which dish and amplifier should I buy?"""

from dataclasses import replace

import numpy as np

from kuband_cli.core.arrays import from_db
from kuband_cli.inputs.scenario import Axis, Scenario, along
from kuband_cli.studies import budget, chain, notes
from kuband_cli.studies.table import Table

KEYS = (
    *chain.without(budget.KEYS, "dish_m", "roll_off"),
    "dishes_m",
    "amplifiers_w",
    *chain.POWERS,
)


def run(scenario: Scenario) -> Table:
    dish_m = along(Axis.ITEM, sorted(scenario.choices["dishes_m"]))
    amplifiers_w = sorted(scenario.choices["amplifiers_w"])
    hop, p = chain.hop(scenario), scenario.number("exceedance_pct")
    hop = replace(hop, path=replace(hop.path, dish_m=dish_m))
    needed = hop.budget(p)
    watts, limited = from_db(needed.tx_power_dbw), np.isinf(needed.xpd_penalty_db)
    next_w = np.array([*amplifiers_w, np.inf])[np.searchsorted(amplifiers_w, watts)]

    spare_db = np.asarray(chain.given_eirp_dbw(scenario, hop) - needed.eirp_dbw)
    enough_m = np.where(spare_db >= 0, dish_m, np.where(np.isnan(spare_db), np.nan, np.inf))
    smallest_m = enough_m.min(axis=Axis.ITEM, keepdims=True)
    columns = {
        **chain.leading_columns(scenario, p),
        "dish_m": dish_m,
        "tx_power_w": watts,
        "amplifier_w": np.where(hop.uplink, next_w, np.nan),
        "tx_power_dbw": needed.tx_power_dbw,
        "eirp_dbw": needed.eirp_dbw,
        "spare_db": spare_db,
        "smallest_dish_m": smallest_m,
        "status": chain.words(budget.STATUSES, limited),
    }
    remarks = [
        (notes.ONE_HOP, True),
        (notes.INTERFERENCE_LIMITED, limited),
        (
            f"needs more than the largest amplifier, {amplifiers_w[-1]:g} W",
            hop.uplink & np.isinf(next_w) & ~limited,
        ),
        (
            "no listed dish is enough for the given power: try a lower --availability or "
            "--bit-rate, or a more robust --modcod",
            np.isinf(smallest_m) & ~limited,
        ),
        *notes.on_hop(hop, needed.weather, p),
        notes.on_hop_skew(scenario, hop, needed, p),
    ]
    working = {
        "needed_power_w": np.where(hop.uplink, watts, np.nan),
        "needed_sat_eirp_dbw": np.where(hop.uplink, np.nan, needed.eirp_dbw),
    }
    return Table.of(columns, remarks, working)
