"""Why a site misses its target, or cannot be served at all."""

from collections.abc import Mapping
from enum import Enum

import numpy as np

from kuband_cli.core.arrays import Array, Mask, Values
from kuband_cli.planner.candidates import symbols_per_bit
from kuband_cli.planner.model import NO_MODE
from kuband_cli.readers.sites import text_array
from kuband_cli.scenario.network.groups import PlannedGroup
from kuband_cli.wording import Note


class Reason(Enum):
    """Each has the note that says it, with what would help."""

    HUB_AMPLIFIER = Note(
        "hub-amplifier",
        "the hub's amplifier is too small",
        "give the hub a larger amplifier or dish",
    )
    HUB_RAIN = Note(
        "hub-rain",
        "rain at the hub",
        "try a --backup-hub, a larger --hub-dish, more hub_upc_db or a lower --availability",
    )
    RETURN_RAIN = Note(
        "return-rain",
        "rain on the return",
        "try a larger dish or amplifier, or a lower --return-rate, --committed-return or "
        "--availability",
    )
    OUTBOUND_RAIN = Note(
        "outbound-rain",
        "rain on the outbound",
        "try a larger dish, or a lower --min-modcod, --committed-outbound or --availability",
    )
    NO_OUTBOUND_MODE = Note(
        "no-outbound-mode",
        "no outbound mode closes",
        "try a larger dish, a lower --min-modcod or a stronger beam",
    )
    NO_RETURN_MODE = Note(
        "no-return-mode",
        "no return mode closes at the peak rate",
        "try a larger dish or amplifier, or a lower --return-rate",
    )
    OUTBOUND_TOO_WIDE = Note(
        "outbound-too-wide",
        "the peak rate is too wide for an outbound carrier",
        "try a lower --outbound-rate, or a wider transponder or --outbound-max-baud",
    )
    RETURN_TOO_WIDE = Note(
        "return-too-wide",
        "no return mode holds the peak rate on any carrier size",
        "try a lower --return-rate, or larger --return-bauds",
    )
    TOO_MANY_SIZES = Note(
        "too-many-sizes",
        "it needs a size of return carrier that the group does not have",
        "allow more --return-sizes",
    )
    NO_CAPACITY = Note(
        "no-capacity",
        "the lease has no room for it",
        "try a larger --lease, larger --dishes, or lower rates",
    )


def _first_that_applies(causes: Mapping[Reason, Mask], otherwise: Reason) -> Array:
    notes = text_array([reason.value for reason in (*causes, otherwise)])
    return notes[np.select(np.broadcast_arrays(*causes.values()), range(len(causes)), len(causes))]


def why_missed(group: PlannedGroup, hub_outage_pct: Array) -> Array:
    """For each served site, the note on what would make it miss its target."""
    plan = group.plan
    remotes = group.plan.remotes
    outbound, returning = plan.symbols_per_bit
    widest_baud = plan.group.rules.widest_outbound_baud

    def fails(symbols: Array, committed_bps: Array, baud: Values) -> Array:
        return (symbols >= NO_MODE / 2) | (committed_bps * symbols > baud)

    return_at_edge = fails(returning.edge, remotes.committed_return_bps, plan.baud)
    outbound_at_edge = fails(outbound.edge, remotes.committed_outbound_bps, widest_baud)
    in_hub_rain = fails(outbound.hub_rain, remotes.committed_outbound_bps, widest_baud)
    in_hub_rain |= fails(returning.hub_rain, remotes.committed_return_bps, plan.baud)
    causes = {
        Reason.HUB_AMPLIFIER: plan.is_ok,
        Reason.HUB_RAIN: (2 * hub_outage_pct > np.maximum(plan.outage_pct, remotes.allowance_pct))
        | (in_hub_rain & ~return_at_edge & ~outbound_at_edge),
        Reason.OUTBOUND_RAIN: outbound_at_edge & ~return_at_edge,
    }
    return _first_that_applies(causes, Reason.RETURN_RAIN)


def why_unserved(group: PlannedGroup) -> tuple[Array, Array]:
    """The positions in the star of the sites that do not close, and what is short at each."""
    plan = group.plan
    rules = group.plan.group.rules
    sites = np.setdiff1d(np.arange(len(group.sites)), np.r_[plan.served, plan.left_out])
    if not len(sites):
        return sites, text_array([])
    everyone = plan.group.remotes
    dish, amplifier = (
        len(allowed) - 1 - allowed[::-1, sites].argmax(axis=0)  # the largest
        for allowed in (everyone.dish_allowed, everyone.amplifier_allowed)
    )
    remotes = everyone.equipped(dish, amplifier, sites)
    outbound, returning = symbols_per_bit(
        plan.group, remotes, plan.classes[0].split, rules.return_bauds[:, None]
    )
    holds_peak = remotes.return_bps * returning.fair[0, 0] <= rules.return_bauds[:, None]
    causes = {
        Reason.NO_OUTBOUND_MODE: outbound.fair[0] >= NO_MODE / 2,
        Reason.OUTBOUND_TOO_WIDE: remotes.outbound_bps * outbound.fair[0]
        > rules.widest_outbound_baud,
        Reason.RETURN_TOO_WIDE: remotes.return_bps
        > rules.return_bauds[-1] * rules.return_modes.net_bits[-1],
        Reason.TOO_MANY_SIZES: holds_peak.any(axis=0),
    }
    return group.sites[sites], _first_that_applies(causes, Reason.NO_RETURN_MODE)
