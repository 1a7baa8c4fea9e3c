"""The Es/No that a mode may need at a site, in each direction, with weather at both ends."""

from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array, Values, from_db, to_db
from kuband_cli.planner.curves import Terms
from kuband_cli.planner.model import Remotes


def outbound_db(remotes: Remotes, hub: Terms, site: Terms, control_db: Values) -> Array:
    """By dish and site. The carrier is balanced, and the hub makes up `control_db` of its fade."""
    noise = hub.sending + hub.own_sending + site.receiving + site.own_receiving
    return -np.maximum(hub.fade_db - control_db, 0) - to_db(noise) - remotes.kept_db


class ReturnDrive(NamedTuple):
    """A site's power on return carriers, in dB against a balanced one.

    Its arrays are by dish, amplifier, carrier size and site.
    """

    remotes: Remotes
    headroom_db: Array  # the amplifier's ceiling

    @classmethod
    def of(cls, remotes: Remotes, bauds: Array) -> "ReturnDrive":
        """`bauds` is by size and site, and may be the same for all sites."""
        balanced_dbw = remotes.balanced_dbw[:, None, None] + to_db(bauds)
        return cls(remotes, (remotes.ceiling_dbw[:, None] - balanced_dbw).astype(np.float32))

    @property
    def clear_db(self) -> Array:
        """The least of balanced, the amplifier and the off-axis mask."""
        return np.minimum(self.headroom_db, self.remotes.mask_db[:, None, None])

    def quality_db(self, hub: Terms, site: Terms) -> Array:
        """The site makes up its fade as far as its amplifier and its power control reach."""
        remotes = self.remotes
        wanted_db = remotes.mask_db + np.minimum(site.fade_db, remotes.upc_db)
        sent_db = np.minimum(self.headroom_db, wanted_db.astype(np.float32)[:, None, None])
        noise = (site.sending + hub.receiving)[:, None, None]
        own = np.asarray(site.own_sending + hub.own_receiving)
        if own.ndim:
            noise = noise + own[:, None, None] * from_db(self.clear_db)
        sent_db -= (to_db(noise) + (site.fade_db + remotes.kept_db)[:, None, None]).astype(
            np.float32
        )
        return sent_db
