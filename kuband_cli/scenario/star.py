"""A hub and its remotes, with a link in each direction."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from kuband_cli.core.arrays import Array
from kuband_cli.errors import InputError
from kuband_cli.readers.sites import Sites
from kuband_cli.scenario.coverage import with_sfd_quoted
from kuband_cli.scenario.pairs import End, Pairs, for_each, join_ends
from kuband_cli.scenario.prepare import prepare
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.settings.choices import Choices
from kuband_cli.settings.declarations import OF_THE_GROUND

_HUB_DEFAULTS = {"dish_m": 4.5, "upc_db": 10.0}
_OPPOSITE = {"up": "down", "down": "up", "both": "both"}


@dataclass(frozen=True)
class Star(Scenario):
    """Its own sites are the remotes. To them, up is towards the hub."""

    remote: Scenario
    hub: Scenario

    @property
    def ends(self) -> Mapping[str, Scenario]:
        return {"": self.remote, "hub": self.hub}

    def take(self, index: slice | Array) -> "Star":
        ends = (end.take(index) for end in self.ends.values())
        return Star(self.sites.take(index), self.choices, *ends)

    def pairs(self, direction: str) -> Pairs:
        """`direction` is "uplink" or "downlink"."""
        sender, receiver = (self.remote, self.hub)[:: 1 if direction == "uplink" else -1]
        return Pairs(self.sites, self.choices, sender.facing("up"), receiver.facing("down"))


def _for_the_hub(choices: Choices) -> Choices:
    """Earth-station settings and site values are the remotes' alone."""
    own = choices.without(*OF_THE_GROUND, "sat_eirp_dbw").of_end("hub")
    keys, defaults = (*own.keys, "dish_m"), {**own.defaults, **_HUB_DEFAULTS}
    own = replace(own, keys=tuple(dict.fromkeys(keys)), defaults=defaults)
    return own.with_options(direction=_OPPOSITE[choices["direction"]])


def prepare_star(hub: Sites, remotes: Sites, choices: Choices) -> Star:
    """A hub that cannot be computed stops the run."""
    choices = with_sfd_quoted(choices)
    hub_choices = _for_the_hub(choices)
    for failure in prepare(hub, replace(hub_choices, hops=2)).sites.failures:
        raise InputError(f"the hub, {failure}")
    hubs = End(for_each(hub, remotes), hub_choices)
    sites, near, far = join_ends(hubs, End(remotes, choices.of_end()), choices)
    return Star(sites, choices, far, near)
