"""Which directions can be computed, for the commands that start from a given power."""

import numpy as np

from kuband_cli.errors import InputError, notify
from kuband_cli.readers.sites import Sites
from kuband_cli.scenario.prepare import refuse
from kuband_cli.scenario.scenario import AnyScenario
from kuband_cli.settings.run_settings import RunSettings

POWERS = (
    "Give --tx-power for the uplink, --sat-eirp for the downlink, or both. With --hub the answer "
    "is for the whole path."
)
_NEEDS = {
    "up": (
        ("tx_power", "uplink_eirp_dbw", "amplifier_w"),
        "the uplink needs --tx-power, such as 8W",
    ),
    "down": (("sat_eirp_dbw",), "the downlink needs --sat-eirp, this carrier's in dBW"),
}


def _needs(has_hub: bool) -> dict[str, tuple[tuple[str, ...], str]]:
    """A hub sends a balanced carrier, unless it is told otherwise."""
    return {way: need for way, need in _NEEDS.items() if not (has_hub and way == "down")}


def with_powered_directions(sites: Sites, settings: RunSettings, has_hub: bool) -> RunSettings:
    """Unless a direction is asked for, those that have a power are computed."""
    if settings["direction"] != "both" or "direction" in settings.options:
        return settings
    lacking = [
        way
        for way, (keys, _) in _needs(has_hub).items()
        if not any(settings.given(key) or key in sites.values for key in keys)
    ]
    if len(lacking) == 2:
        raise InputError("; ".join(need for _, need in _NEEDS.values()) + "; give one or both")
    if lacking and has_hub:
        notify("only hub to site is computed: for site to hub, give --tx-power")
    return settings.with_options(direction=({*_NEEDS} - {*lacking}).pop()) if lacking else settings


def without_the_unpowered(scenario: AnyScenario, has_hub: bool) -> AnyScenario:
    """Leave out the sites that lack the power for a direction that is asked for."""
    for way, (keys, need) in _needs(has_hub).items():
        if scenario.settings["direction"] in (way, "both"):
            powers = np.broadcast_arrays(*map(scenario.number, keys))
            scenario = refuse(scenario, np.isnan(powers).all(axis=0), need)
    return scenario
