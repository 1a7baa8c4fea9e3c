"""Which directions can be computed, for the commands that start from a given power."""

from dataclasses import replace

import numpy as np

from kuband_cli.errors import InputError
from kuband_cli.readers.sites import Sites
from kuband_cli.scenario.prepare import prepare, refuse
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.settings.choices import Choices

POWERS = "Give --tx-power for the uplink, --sat-eirp for the downlink, or both."
_NEEDS = {
    "up": ("tx_power", "the uplink needs --tx-power, such as 8W"),
    "down": ("sat_eirp_dbw", "the downlink needs --sat-eirp, this carrier's in dBW"),
}


def prepare_powered(sites: Sites, choices: Choices) -> Scenario:
    """Unless a direction is asked for, those that have a power are computed."""
    powered = [way for way, (k, _) in _NEEDS.items() if choices.given(k) or k in sites.values]
    if choices["direction"] == "both" and "direction" not in choices.options:
        if not powered:
            raise InputError("; ".join(need for _, need in _NEEDS.values()) + "; give one or both")
        if len(powered) == 1:
            choices = replace(choices, options={**choices.options, "direction": powered[0]})
    scenario = prepare(sites, choices)
    for way, (key, need) in _NEEDS.items():
        if choices["direction"] in (way, "both"):
            scenario = refuse(scenario, np.isnan(scenario.number(key)), need)
    return scenario
