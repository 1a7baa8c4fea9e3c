"""The two ends of links: a hub, and one or many remotes."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array, Values
from kuband_cli.readers.sites import Sites
from kuband_cli.scenario.prepare import prepare
from kuband_cli.scenario.scenario import DESIGN, Scenario
from kuband_cli.settings.catalogues import slot_deg
from kuband_cli.settings.contracts import TARGETS
from kuband_cli.settings.run_settings import RunSettings
from kuband_cli.wording import Remark

# What both ends must agree on. Either may state it.
_SHARED = (
    *("satellite", "exceedance_pct", "bit_rate_bps", "modcod", "target_ber", "roll_off", "ebn0_db"),
    *("implementation_loss_db", "margin_db", "ibo_db", "obo_db", "transponder_hz", "cim_db"),
    *("carrier_baud", "esn0_db", "bits_per_symbol", "carrier_spacing"),
    *(*TARGETS, "missed_months", "other_outage_pct"),
)
_OF_THE_TARGET = "risk", "contract", "no-contract"  # notes that are about no one end


@dataclass(frozen=True)
class Pairs(Scenario):
    """Its own sites are the remotes, with the notes and the failures of both ends."""

    sender: Scenario
    receiver: Scenario

    @property
    def ends(self) -> Mapping[str, Scenario]:
        return {"from": self.sender, "to": self.receiver}

    def take(self, index: slice | Array) -> "Pairs":
        sender = self.sender.take(index)
        receiver = self.receiver.take(index)
        return Pairs(self.sites.take(index), self.settings, sender, receiver)


class End(NamedTuple):
    """Stations with their own settings, before they are prepared."""

    sites: Sites
    settings: RunSettings
    hold_elevation: bool = False


def _agree(hubs: Sites, remotes: Sites, settings: RunSettings) -> tuple[Sites, Sites]:
    """Both ends with the shared settings of either, without the pairs that contradict."""
    keys = [k for k in _SHARED if k in {*hubs.values, *remotes.values} - {*settings.options}]

    def meant(sites: Sites, key: str) -> Values:
        return slot_deg(sites.own(key)) if key == "satellite" else sites.own(key)

    differ = {key: np.abs(meant(hubs, key) - meant(remotes, key)) > 0 for key in keys}
    merged = {key: np.fmax(hubs.own(key), remotes.own(key)) for key in keys}
    bad = np.any([np.zeros(len(remotes), bool), *differ.values()], axis=0)

    def cause(i: int) -> str:
        names = ", ".join(key for key in keys if differ[key][i])
        return f"its {names} differs from {hubs.names[i]}'s; an option sets both ends"

    return hubs.with_values(**merged), remotes.with_values(**merged).without(bad, cause)


def join_ends(hubs: End, remotes: End, settings: RunSettings) -> tuple[Sites, Scenario, Scenario]:
    """The sites of the pairs that can be computed, and their two ends. There is a hub for each."""
    numbers = np.arange(len(remotes.sites))
    hub_sites, remote_sites = _agree(
        hubs.sites.with_values(pair=numbers), remotes.sites.with_values(pair=numbers), settings
    )
    near = prepare(hub_sites, replace(hubs.settings, hops=2), hubs.hold_elevation)
    far = prepare(remote_sites, replace(remotes.settings, hops=2), remotes.hold_elevation)
    near_pairs = near.sites.values["pair"]
    far_pairs = far.sites.values["pair"]
    has_hub = np.isin(far_pairs, near_pairs)
    failures = (*near.sites.failures, *far.sites.failures)
    if (
        len(near) and not has_hub.all()
    ):  # as when a remote names a satellite that its hub cannot see
        causes = "; ".join(list(dict.fromkeys(near.sites.failures))[:3])
        failures = far.sites.without(~has_hub, f"its other end fails ({causes})").failures
    near = near.take(np.isin(near_pairs, far_pairs))
    far = far.take(has_hub)
    if len(near):
        ratio = np.maximum(near.climatic_ratio, far.climatic_ratio)
        shared = {"link_climatic_ratio": ratio}
        if DESIGN in far.sites.values:
            # Each end was designed as if all the outage were its own, so the smaller is safe.
            shared[DESIGN] = np.fmin(near.sites.own(DESIGN), far.sites.own(DESIGN))
        near, far = (replace(x, sites=x.sites.with_values(**shared)) for x in (near, far))
    notes = {
        note.about(name): rows & (near.sites.names == name)
        for name in dict.fromkeys(near.sites.names)
        for note, rows in near.sites.notes.items()
        if rows[near.sites.names == name].any() and not note.code.startswith(_OF_THE_TARGET)
    }
    sites = replace(far.sites, notes={**notes, **far.sites.notes}, failures=failures).with_note(
        Remark(
            "elevations-as-given",
            "an elevation is used as given: both stations are taken to see one satellite",
        ),
        np.isnan(near.sites.own("slot_deg") + far.sites.own("slot_deg")),
    )
    return sites, near, far


def for_each(hub: Sites, remotes: Sites) -> Sites:
    """The one hub, repeated for each remote."""
    return hub.take(np.zeros(len(remotes), dtype=int))


def prepare_pairs(hubs: End, remotes: End, settings: RunSettings, hub_sends: bool) -> Pairs:
    """The links that can be computed, each from a hub to a remote or the reverse."""
    hub_way, remote_way = ("up", "down") if hub_sends else ("down", "up")
    hubs = hubs._replace(settings=hubs.settings.with_options(direction=hub_way))
    remotes = remotes._replace(settings=remotes.settings.with_options(direction=remote_way))
    sites, near, far = join_ends(hubs, remotes, settings)
    sender, receiver = (near, far) if hub_sends else (far, near)

    return Pairs(sites, settings, sender, receiver)


@dataclass(frozen=True)
class Duplex(Pairs):
    """Links whose two stations each send and receive."""

    def take(self, index: slice | Array) -> "Duplex":
        sender = self.sender.take(index)
        receiver = self.receiver.take(index)
        return Duplex(self.sites.take(index), self.settings, sender, receiver)

    @property
    def forward(self) -> Pairs:
        return Pairs(
            self.sites, self.settings, self.sender.facing("up"), self.receiver.facing("down")
        )

    @property
    def returning(self) -> Pairs:
        sender = _on_the_return(self.receiver)
        receiver = _on_the_return(self.sender)
        return Pairs(self.sites, self.settings, sender.facing("up"), receiver.facing("down"))


def _on_the_return(station: Scenario) -> Scenario:
    """The station with the return's rate and mode, where those are given."""
    settings = station.settings
    values = dict(station.sites.values)
    replaced = {
        "return_bit_rate_bps": ("bit_rate_bps", "carrier_baud"),
        "return_modcod": ("modcod", "esn0_db", "ebn0_db", "bits_per_symbol"),
    }
    for key, (forward_key, *others) in replaced.items():
        own = station.number(key)
        if not np.isnan(own).all():
            settings = settings.without(forward_key, *others)
            values = {name: x for name, x in values.items() if name not in others}
            values[forward_key] = np.broadcast_to(own, len(station))
    return Scenario(station.sites.holding(values), settings)


def prepare_duplex(hubs: End, remotes: End, settings: RunSettings, hub_sends: bool) -> Duplex:
    """The circuits that can be computed. `hub_sends` says which way is forward."""
    sites, near, far = join_ends(hubs, remotes, settings)
    return Duplex(sites, settings, near, far) if hub_sends else Duplex(sites, settings, far, near)
