"""A hub and its remotes, with a link in each direction."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.errors import InputError
from kuband_cli.readers.sites import Fault, Sites
from kuband_cli.scenario import links
from kuband_cli.scenario.coverage import with_sfd_quoted
from kuband_cli.scenario.pairs import End, Pairs, for_each, join_ends
from kuband_cli.scenario.prepare import prepare
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.settings.declarations import OF_THE_GROUND
from kuband_cli.settings.run_settings import RunSettings

STAR_KEYS = (*links.KEYS, "roll_off", "hub_dish_m", "hub_")
_HUB_DEFAULTS = {"dish_m": 4.5, "upc_db": 10.0}
_OWN_BEAM = (
    "; if it has a beam of its own, describe that with --set hub_transponder_eirp_dbw=..., "
    "hub_sat_gt_db_k=... and hub_sfd_dbw_m2=..."
)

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
    keys = (*own.keys, "dish_m")
    defaults = {**own.defaults, **_HUB_DEFAULTS}
    own = replace(own, keys=tuple(dict.fromkeys(keys)), defaults=defaults)
    return own.with_options(direction=_OPPOSITE[settings["direction"]])


def prepare_star(
    hubs: Sites, remotes: Sites, settings: RunSettings, hub_of: Array | None = None
) -> Star:
    """Each remote with its hub, whose position is in `hub_of` if there are several.

    A hub that cannot be computed stops the run.
    """
    settings = with_sfd_quoted(settings)
    hub_settings = _for_the_hub(settings)
    # A hub need not see the run's satellite if each of its sites names another.
    all_name_theirs = hub_of is not None and not np.isnan(remotes.own("satellite")).any()
    checked = (
        hubs.take(slice(0)) if all_name_theirs and "satellite" not in settings.options else hubs
    )
    for failure in prepare(checked, replace(hub_settings, hops=2)).sites.failures:
        raise InputError(f"the hub, {failure}{_OWN_BEAM * (failure.fault is Fault.OUTSIDE_BEAM)}")
    own_hubs = for_each(hubs, remotes) if hub_of is None else hubs.take(hub_of)
    sites, near, far = join_ends(
        End(own_hubs, hub_settings), End(remotes, settings.of_end()), settings
    )
    return Star(sites, settings, far, near)
