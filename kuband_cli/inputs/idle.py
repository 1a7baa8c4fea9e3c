"""The settings that cannot affect a run, and why."""

import numpy as np

from kuband_cli.errors import InputError, notify
from kuband_cli.inputs.catalogues import UNCODED
from kuband_cli.inputs.scenario import Scenario
from kuband_cli.inputs.settings import SETTINGS

_UPLINK = (
    *("uplink_ghz", "tx_loss_db", "sat_gt_db_k", "tx_power", "upc_db", "sfd_dbw_m2", "asi_up_db"),
    "amplifiers_w",
)
_DOWNLINK = (
    *("downlink_ghz", "rx_loss_db", "lnb_noise_k", "ground_noise_k", "sat_gain_dbi"),
    *("sat_eirp_dbw", "transponder_eirp_dbw", "asi_down_db"),
)


def idle_settings(end: Scenario) -> dict[str, str]:
    """For one station: each such key, with its reason."""
    choices, idle = end.choices, dict[str, str]()

    def add(reason: str, *keys: str) -> None:
        idle.update(dict.fromkeys(keys, reason))

    if choices["direction"] != "both":
        other = _DOWNLINK if choices["direction"] == "up" else _UPLINK
        add(f"only the {choices['direction']}link is computed", *other)
    coded = np.asarray(end.number("modcod")) >= len(UNCODED)
    if np.all(coded | ~np.isnan(end.number("ebn0_db"))):
        add("a coded MODCOD or a given Eb/No has its own threshold", "target_ber", "s4", "s4_model")
    if "s4" in choices.options or "latitude_deg" not in end.sites.values:
        add("S4 is given", "s4_model")
    if not choices["reuse"]:
        add("there is no frequency reuse", "isolation_db")
    if not {"vertical", "horizontal"} & set(choices["polarisation"]):
        add("it turns only vertical and horizontal polarisation", "skew")
    return idle


def tell_of_idle_options(scenario: Scenario) -> None:
    """A config file serves many commands, so only options are worth a word."""
    first, *others = map(idle_settings, scenario.ends)
    idle = {key: why for key, why in first.items() if all(key in other for other in others)}
    if {"from_dish_m", "to_dish_m"} <= scenario.choices.options.keys():
        idle["dish_m"] = "--from-dish and --to-dish set both ends"
    for key in scenario.choices.options:
        if key in idle:
            message = f"{SETTINGS[key].flag} does not change the answer: {idle[key]}"
            if SETTINGS[key].strict:
                raise InputError(f"{message}; leave it out")
            notify(message)
