"""The settings that cannot affect a run, and why."""

from collections.abc import Iterator, Sequence
from typing import TypeAlias

import numpy as np

from kuband_cli.core import off_axis
from kuband_cli.errors import InputError, notify
from kuband_cli.scenario import carriers, chain, contract
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.settings.catalogues import BEST
from kuband_cli.settings.declarations import OF_THE_GROUND, SETTINGS
from kuband_cli.settings.ends import setting_of, split_end
from kuband_cli.settings.exclusive import exclusive_with

_ONE_HOP = {"up": "only the uplink is computed", "down": "only the downlink is computed"}

Reasons: TypeAlias = Iterator[tuple[str, Sequence[str]]]


def _has(end: Scenario, key: str) -> bool:
    """Whether every site has a value."""
    return not np.isnan(end.number(key)).any()


def _has_depths(end: Scenario) -> bool:
    return not np.isnan(chain.depth_db(end)).any()


def _of_the_station(end: Scenario) -> Reasons:
    settings = end.settings
    direction = end.settings["direction"]
    if direction != "both":
        yield (
            _ONE_HOP[direction],
            [x.key for x in SETTINGS.values() if x.hop not in ("", direction)],
        )
    counts_months = contract.counts_months(end.sites, settings)
    if not (settings.states_bad_year or settings.given("risk_pct") or counts_months):
        yield "there is no --risk", ["climatic_ratio"]
    if not counts_months:
        yield "there is no --monthly", ["monthly_rain_mm"]
    if not np.any(contract.is_monthly(end)):
        yield "there is no --monthly", ["missed_months"]
    if "depth_db" in settings.keys and _has_depths(end):
        yield "the fade is given by its depth", ["risk_pct", "other_outage_pct"]
    if not settings["reuse"]:
        yield "there is no frequency reuse", ["isolation_db"]
    if not {"vertical", "horizontal"} & {
        *settings["polarisation"],
        settings["downlink_polarisation"],
    }:
        yield "it turns only vertical and horizontal polarisation", ["skew"]
    if not np.any(end.number("cable_loss_db") + end.number("receiver_nf_db")):
        yield "there is no --cable-loss or --receiver-nf for it to lessen", ["lnb_gain_db"]
    if np.isnan(end.number("amplifier_w")).all() and "amplifiers_w" not in settings.keys:
        yield "there is no --amplifier", ["amplifier_backoff_db"]


def _of_the_carrier(end: Scenario) -> Reasons:
    settings = end.settings
    if not np.isnan(carriers.carrier(end).ebn0_db).any():
        reason = "a coded MODCOD or a given Eb/No has its own threshold"
        yield reason, ("target_ber", "s4", "s4_model")
    if "s4" in settings.options or "latitude_deg" not in end.sites.values:
        yield "S4 is given", ["s4_model"]
    chooses = np.any(np.equal(end.number("modcod"), BEST)) or settings["return_modcod"] == BEST
    if "standard" in settings.keys and (chooses or "modcod" not in settings.keys):
        prefixes = ("", "return_")[: 1 + ("return_standard" in settings.keys)]
        framed = any(carriers.offered_modes(settings, x)[0].has_frames for x in prefixes)
    else:
        yield "it is for --modcod best", ["standard"]
        returning = settings["return_modcod"]
        framed = bool(np.any(carriers.modcod_field(end, "has_frames", bool)))
        framed |= returning is not None and settings.modes[int(returning)].has_frames
        if np.all(end.is_default("modcod")) and returning is None:
            yield "no --modcod names one of its modes", ["modem"]
    if not framed:
        yield "it is for DVB-S2 and DVB-S2X modes", ("pilots", "short_frames")
    elif _has(end, "bits_per_symbol"):
        yield "--bits-per-symbol is given", ["pilots"]


def _of_the_transponder(end: Scenario) -> Reasons:
    settings = end.settings
    if settings["mhz_price"] is None and np.isnan(end.number("fee")).all():
        yield "there is no --mhz-price", ["months"]
    if settings["transponder_mode"] != "alc":
        yield "it is for --transponder-mode alc", ["alc_range_db"]
    if settings["transponder_mode"] != "linear":
        yield "a carrier alone in a tube has no intermodulation", ["cim_db"]
    in_band = np.any(off_axis.BAND.contains(end.number("uplink_ghz")))
    if not in_band and settings["off_axis_mask"] != "none":
        yield f"the masks are for uplinks from {off_axis.BAND}", ["off_axis_mask"]
    masked = in_band and settings["off_axis_mask"] != "none" and settings["direction"] != "down"
    if not (masked or (_has(end, "orbital_spacing_deg") and settings["direction"] != "up")):
        yield "there is no --spacing, and no off-axis mask applies", ["sidelobe_dbi"]


def ineffective_settings(end: Scenario) -> dict[str, str]:
    """For one station: each such key, with its reason."""
    reasons = (*_of_the_carrier(end), *_of_the_transponder(end), *_of_the_station(end))
    return {key: reason for reason, keys in reasons for key in keys}


def tell_of_ineffective_options(scenario: Scenario, strict: bool) -> None:
    """A config file serves many commands, so only options are worth a word."""
    settings = scenario.settings
    at_ends = {name: ineffective_settings(end) for name, end in scenario.ends.items()}
    ineffective = {}
    for key in settings.options:
        end, plain = split_end(key)
        ends = [end] if end in at_ends and (end or key in OF_THE_GROUND) else list(at_ends)
        if all(plain in at_ends[name] for name in ends):
            reasons = [at_ends[name][plain] for name in ends]
            # That an end has only one hop is the least telling reason.
            ineffective[key] = min(reasons, key=lambda reason: reason in _ONE_HOP.values())
        elif {f"from_{key}", f"to_{key}"} <= settings.options.keys():
            both = " and ".join(settings.flag(f"{end}_{key}") for end in ("from", "to"))
            ineffective[key] = f"{both} set both ends"
        elif len(ends) == 2 and all(
            key in at_ends[name] or {key, *exclusive_with(key)} & at.settings.own
            for name, at in scenario.ends.items()
        ):
            ineffective[key] = "the end that it is for has its own"
    at_work = {
        settings.flag(key) for key in settings.options if key not in ineffective
    }  # --band sets two
    for key in (key for key in ineffective if settings.flag(key) not in at_work):
        message = f"{settings.flag(key)} does not change the answer: {ineffective[key]}"
        if strict or setting_of(key).strict:
            raise InputError(f"{message}; leave it out")
        notify(message)
