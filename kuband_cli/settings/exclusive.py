"""Settings that are two ways to say one thing. In one layer they clash; else the stronger wins."""

from collections.abc import Callable, Collection, Iterable, Mapping
from functools import cache
from typing import Any

from kuband_cli.errors import InputError
from kuband_cli.settings.contracts import TARGETS
from kuband_cli.settings.ends import split_end

RECEIVE_CHAIN = (
    *("antenna_noise_k", "ground_noise_k", "lnb_noise_k", "lnb_nf_db", "lnb_gain_db"),
    *("cable_loss_db", "receiver_nf_db"),
)
# What they set, and the ways to set it. The keys of one way go together.
_WAYS = (
    ("the LNB's noise", ["lnb_noise_k"], ["lnb_nf_db"]),
    ("the antenna's noise", ["ground_noise_k"], ["antenna_noise_k"]),
    ("the station's noise", RECEIVE_CHAIN, ["clear_sky_noise_k"], ["station_gt_db_k"]),
    ("the pointing loss", ["pointing_loss_db"], ["pointing_error_deg"]),
    ("the power", ["tx_power"], ["uplink_eirp_dbw"], ["carrier_ibo_db"]),
    ("the carrier's rate", ["bit_rate_bps"], ["carrier_baud"]),
    ("the threshold", ["ebn0_db"], ["esn0_db"]),
    ("the modes", ["standard"], ["modem"]),
    ("the return modes", ["return_standard"], ["return_modem"]),
    ("the neighbours' interference", ["asi_down_db"], ["orbital_spacing_deg"]),
    ("the free-space loss", ["range_km"], ["uplink_fsl_db", "downlink_fsl_db"]),
    ("the fade", ["depth_db"], ["exceedance_pct", "availability_pct", *TARGETS]),
    ("the target", ["exceedance_pct", "availability_pct"], TARGETS[:1], TARGETS[1:]),
    ("the hub's dish", ["hub_dish_m"], ["hub_dishes"]),
    ("the hub's amplifier", ["hub_amplifier_w"], ["hub_amplifiers"]),
    ("a frequency", ["band"], ["uplink_ghz", "downlink_ghz"]),
)


@cache
def exclusive_with(key: str) -> dict[str, str]:
    """The keys that set what this one does, each with what that is."""

    def others(name: str, prefix: str) -> dict[str, str]:
        return {
            prefix + other: what
            for what, *ways in _WAYS
            if any(name in way for way in ways)
            for way in ways
            if name not in way
            for other in way
        }

    end, plain = split_end(key)
    return others(key, "") | (others(plain, f"{end}_") if end else {})


def check_exclusive(keys: Collection[str], name_of: Callable[[str], str] = str) -> None:
    """Refuse two keys that set one thing."""
    for key in keys:
        for other, what in exclusive_with(key).items():
            if other in keys:
                names = f"{name_of(key)} and {name_of(other)}"
                raise InputError(f"{names} both set {what}; leave one out")


def displaced(weaker: Mapping[str, Any], stronger: Iterable[str]) -> dict[str, Any]:
    """A layer without the rivals of a stronger one's keys."""
    beaten = {other for key in stronger for other in exclusive_with(key)}
    return {key: value for key, value in weaker.items() if key not in beaten}
