"""The settings that cannot affect a run, and why."""

import numpy as np

from kuband_cli.errors import InputError, notify
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.settings.catalogues import UNCODED
from kuband_cli.settings.ends import setting_of, split_end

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


def tell_of_idle_options(scenario: Scenario, strict: bool) -> None:
    """A config file serves many commands, so only options are worth a word."""
    choices, at_ends = scenario.choices, list(map(idle_settings, scenario.ends))
    idle = {key: why for key, why in at_ends[0].items() if all(key in end for end in at_ends)}
    for key in choices.options:
        end, plain = split_end(key)
        if end and plain in (own := at_ends[end == "to"]):
            idle[key] = own[plain]
        elif {f"from_{key}", f"to_{key}"} <= choices.options.keys():
            both = " and ".join(choices.flag(f"{end}_{key}") for end in ("from", "to"))
            idle[key] = f"{both} set both ends"
    for key in filter(idle.__contains__, choices.options):
        message = f"{choices.flag(key)} does not change the answer: {idle[key]}"
        if strict or setting_of(key).strict:
            raise InputError(f"{message}; leave it out")
        notify(message)
