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
from kuband_cli.settings.declarations import OF_THE_GROUND
from kuband_cli.settings.run_settings import RunSettings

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
        return Star(
            self.sites.take(index), self.settings, self.remote.take(index), self.hub.take(index)
        )

    def pairs(self, direction: str) -> Pairs:
        """`direction` is "uplink" or "downlink"."""
        sender = self.remote if direction == "uplink" else self.hub
        receiver = self.hub if direction == "uplink" else self.remote
        return Pairs(self.sites, self.settings, sender.facing("up"), receiver.facing("down"))


def _for_the_hub(settings: RunSettings) -> RunSettings:
    """Earth-station settings and site values are the remotes' alone."""
    own = settings.without(*OF_THE_GROUND, "sat_eirp_dbw").of_end("hub")
    keys, defaults = (*own.keys, "dish_m"), {**own.defaults, **_HUB_DEFAULTS}
    own = replace(own, keys=tuple(dict.fromkeys(keys)), defaults=defaults)
    return own.with_options(direction=_OPPOSITE[settings["direction"]])


def prepare_star(hub: Sites, remotes: Sites, settings: RunSettings) -> Star:
    """A hub that cannot be computed stops the run."""
    settings = with_sfd_quoted(settings)
    hub_settings = _for_the_hub(settings)
    for failure in prepare(hub, replace(hub_settings, hops=2)).sites.failures:
        raise InputError(f"the hub, {failure}")
    hubs = End(for_each(hub, remotes), hub_settings)
    sites, near, far = join_ends(hubs, End(remotes, settings.of_end()), settings)
    return Star(sites, settings, far, near)
