"""The Eb/No that a scintillating channel needs."""

from typing import Any

import numpy as np

from kuband_cli.core.arrays import Values
from kuband_cli.core.ber import nakagami_m
from kuband_cli.output.table import Table
from kuband_cli.questions.shared import notes
from kuband_cli.questions.shared.propagation import SCINT_KEYS
from kuband_cli.scenario import carriers, chain
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.wording import Note

KEYS = (*SCINT_KEYS, "modcod", "target_ber")
KEYS_WITHOUT_SITE = ("s4", "modcod", "target_ber")


def channel(scenario: Scenario) -> tuple[dict[str, Any], Values, notes.Notes]:
    """The leading columns, S4 and its notes: of sites, or of S4 values that have no site."""
    if "latitude_deg" not in scenario.sites.values:
        blanks = dict.fromkeys(("frequency_ghz", "elevation_deg", "exceedance_pct"), np.nan)
        leading = {"site": scenario.sites.names, "direction": None, **blanks}
        return leading, scenario.number("s4"), []
    path = chain.slant_path(scenario)
    p = scenario.number("exceedance_pct")
    return chain.leading_columns(scenario, p), path.s4(p).s4, notes.on_scintillation(path, p)


def run(scenario: Scenario) -> Table:
    """The rows with the Eb/No, in dB, that each channel needs."""
    leading, s4, remarks = channel(scenario)
    carrier = carriers.carrier(scenario)
    coded = ~np.isnan(carrier.ebn0_db)
    required_db = carrier.required_ebn0_db(s4)
    unfaded_db = carrier.required_ebn0_db(0.0)
    columns = {
        **leading,
        "s4": s4,
        "nakagami_m": nakagami_m(s4),
        "target_ber": np.where(coded, np.nan, carrier.target_ber),
        "required_ebn0_db": required_db,
        "scint_penalty_db": required_db - unfaded_db,
    }
    remarks.append(
        (
            Note("coded-threshold", "a coded MODCOD has its table's threshold, with no S4 penalty"),
            coded,
        )
    )
    return Table.of(columns, remarks, {"unfaded_ebn0_db": unfaded_db})
