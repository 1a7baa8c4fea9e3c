"""The two ends of links: a hub, and one or many remotes."""

from dataclasses import dataclass, replace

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
)


@dataclass(frozen=True)
class Pairs(Scenario):
    """Its own sites are the remotes, with the notes and the failures of both ends."""

    sender: Scenario
    receiver: Scenario

    @property
    def ends(self) -> tuple[Scenario, ...]:
        return self.sender, self.receiver

    def take(self, index: slice | Array) -> "Pairs":
        ends = (end.take(index) for end in self.ends)
        return Pairs(self.sites.take(index), self.choices, *ends)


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


def _end(sites: Sites, choices: Choices, sends: bool) -> Scenario:
    choices = choices.of_end("from" if sends else "to")
    options = {**choices.options, "direction": "up" if sends else "down"}
    keys = ("direction", *choices.keys)
    return prepare(sites, replace(choices, keys=keys, options=options, hops=2))


def prepare_pairs(
    hub: Sites, remotes: Sites, choices: Choices, hub_sends: bool, hub_choices: Choices
) -> Pairs:
    numbers = np.arange(len(remotes))
    hubs = hub.take(np.zeros_like(numbers)).with_values(pair=numbers)
    hubs, remotes = _agree(hubs, remotes.with_values(pair=numbers), choices)
    near, far = _end(hubs, hub_choices, hub_sends), _end(remotes, choices, not hub_sends)
    near_pairs, far_pairs = near.sites.values["pair"], far.sites.values["pair"]
    near, far = near.take(np.isin(near_pairs, far_pairs)), far.take(np.isin(far_pairs, near_pairs))

    notes = {f"{hub.names[0]}: {text}": where for text, where in near.sites.notes.items()}
    failures = (*near.sites.failures, *far.sites.failures)
    sites = replace(far.sites, notes={**notes, **far.sites.notes}, failures=failures)
    sender, receiver = (near, far) if hub_sends else (far, near)
    sites = sites.with_note(
        "an elevation is used as given: both stations are taken to see one satellite",
        np.isnan(near.sites.own("slot_deg") + far.sites.own("slot_deg")),
    ).with_note(
        "sat_eirp_dbw is one carrier's, and link does not use it: give transponder_eirp_dbw",
        ~np.isnan(receiver.sites.own("sat_eirp_dbw"))
        & np.isnan(receiver.sites.own("transponder_eirp_dbw")),
    )
    return Pairs(sites, choices, sender, receiver)
