"""The two ends of links: a hub, and one or many remotes."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array, Values
from kuband_cli.readers.sites import Sites
from kuband_cli.scenario.prepare import prepare
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.settings.catalogues import slot_deg
from kuband_cli.settings.choices import Choices

# What both ends must agree on. Either may state it.
_SHARED = (
    *("satellite", "exceedance_pct", "bit_rate_bps", "modcod", "target_ber", "roll_off", "ebn0_db"),
    *("implementation_loss_db", "margin_db", "ibo_db", "obo_db", "transponder_hz", "cim_db"),
    *("carrier_baud", "esn0_db", "bits_per_symbol", "carrier_spacing"),
)


@dataclass(frozen=True)
class Pairs(Scenario):
    """Its own sites are the remotes, with the notes and the failures of both ends."""

    sender: Scenario
    receiver: Scenario

    @property
    def ends(self) -> Mapping[str, Scenario]:
        return {"from": self.sender, "to": self.receiver}

    def take(self, index: slice | Array) -> "Pairs":
        ends = (end.take(index) for end in self.ends.values())
        return Pairs(self.sites.take(index), self.choices, *ends)


class End(NamedTuple):
    """Stations with their own choices, before they are prepared."""

    sites: Sites
    choices: Choices
    hold_elevation: bool = False


def _agree(hubs: Sites, remotes: Sites, choices: Choices) -> tuple[Sites, Sites]:
    """Both ends with the shared settings of either, without the pairs that contradict."""
    keys = [k for k in _SHARED if k in {*hubs.values, *remotes.values} - {*choices.options}]

    def meant(sites: Sites, key: str) -> Values:
        return slot_deg(sites.own(key)) if key == "satellite" else sites.own(key)

    differ = {key: np.abs(meant(hubs, key) - meant(remotes, key)) > 0 for key in keys}
    merged = {key: np.fmax(hubs.own(key), remotes.own(key)) for key in keys}
    bad = np.any([np.zeros(len(remotes), bool), *differ.values()], axis=0)

    def cause(i: int) -> str:
        names = ", ".join(key for key in keys if differ[key][i])
        return f"its {names} differs from {hubs.names[i]}'s; an option sets both ends"

    return hubs.with_values(**merged), remotes.with_values(**merged).without(bad, cause)


def join_ends(hubs: End, remotes: End, choices: Choices) -> tuple[Sites, Scenario, Scenario]:
    """The sites of the pairs that can be computed, and their two ends. There is a hub for each."""
    numbers = np.arange(len(remotes.sites))
    numbered = [end.sites.with_values(pair=numbers) for end in (hubs, remotes)]
    agreed = _agree(numbered[0], numbered[1], choices)
    near, far = (
        prepare(sites, replace(end.choices, hops=2), end.hold_elevation)
        for sites, end in zip(agreed, (hubs, remotes), strict=True)
    )
    near_pairs, far_pairs = near.sites.values["pair"], far.sites.values["pair"]
    near, far = near.take(np.isin(near_pairs, far_pairs)), far.take(np.isin(far_pairs, near_pairs))
    notes = {f"{hubs.sites.names[0]}: {text}": where for text, where in near.sites.notes.items()}
    failures = (*near.sites.failures, *far.sites.failures)
    sites = replace(far.sites, notes={**notes, **far.sites.notes}, failures=failures).with_note(
        "an elevation is used as given: both stations are taken to see one satellite",
        np.isnan(near.sites.own("slot_deg") + far.sites.own("slot_deg")),
    )
    return sites, near, far


def for_each(hub: Sites, remotes: Sites) -> Sites:
    return hub.take(np.zeros(len(remotes), dtype=int))


def prepare_pairs(hubs: End, remotes: End, choices: Choices, hub_sends: bool) -> Pairs:
    ways = ("up", "down") if hub_sends else ("down", "up")
    hubs, remotes = (
        end._replace(choices=end.choices.with_options(direction=way))
        for end, way in zip((hubs, remotes), ways, strict=True)
    )
    sites, near, far = join_ends(hubs, remotes, choices)
    sender, receiver = (near, far) if hub_sends else (far, near)

    return Pairs(sites, choices, sender, receiver)
