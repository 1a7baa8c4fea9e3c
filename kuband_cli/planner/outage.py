"""The share of the year for which a site's link is down, with weather at both ends together."""

import functools
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array, Values, from_db
from kuband_cli.core.normal import joint_tail, tail
from kuband_cli.planner import quality
from kuband_cli.planner.curves import NODES_Z, Terms, at_any, at_each
from kuband_cli.planner.model import Group, Hub, Ladder, Remotes
from kuband_cli.planner.weather import RAIN_Z

LEAST_OUTAGE_PCT = 0.001
_NEVER_Z = 40.0
_CELLS_AT_ONCE = 60_000  # of a site and a point of the integral
_CLOSE = 0.9  # above this correlation the integrand is steep, and takes more points


def _crossing_z(excess_db: Array) -> Array:
    """The weather at which a link first fails, from its shortfall by node (the first axis)."""
    passed = (excess_db <= 0).sum(axis=0)
    low = (passed - 1).clip(0, len(NODES_Z) - 2)
    below, above = (np.take_along_axis(excess_db, x[None], 0)[0] for x in (low, low + 1))
    share = below / np.minimum(below - above, -1e-9)
    z = NODES_Z[low] + share * (NODES_Z[low + 1] - NODES_Z[low])
    return np.where(passed == 0, -_NEVER_Z, np.where(passed == len(NODES_Z), _NEVER_Z, z))


class _Link(NamedTuple):
    """Sites that each have one dish, amplifier and carrier size."""

    group: Group
    remotes: Remotes
    baud: Array
    control_db: Values

    def excess_db(self, hub: Terms, site: Terms) -> Array:
        """How far the worse direction is under its last mode, in dB."""
        remotes = self.remotes
        rules = self.group.rules
        drive = quality.ReturnDrive.of(remotes, self.baud[None])
        headroom_db = drive.headroom_db.ravel()
        clear_db = drive.clear_db.ravel()
        sent_db = np.minimum(headroom_db, clear_db + np.minimum(site.fade_db, remotes.upc_db))
        clear_level = from_db(clear_db)

        def as_noise(level_db: Values, modes: Ladder) -> Array:
            """The most noise that the last mode bears, against a balanced carrier."""
            return np.asarray(from_db(level_db - modes.esn0_db[0] - remotes.kept_db), np.float32)

        out_room = as_noise(-np.maximum(hub.fade_db - self.control_db, 0), rules.outbound_modes)
        out_noise = (hub.sending + hub.own_sending) + (site.receiving + site.own_receiving)
        return_room = as_noise(np.maximum(sent_db - site.fade_db, -200), rules.return_modes)
        return_noise = np.asarray(site.sending + clear_level * site.own_sending, np.float32)
        return_noise = return_noise + np.asarray(
            hub.receiving + clear_level * hub.own_receiving, np.float32
        )
        return 10 * np.log10(np.maximum(out_noise / out_room, return_noise / return_room))

    def hub_limit_z(self, site_z: float) -> Array:
        """The hub's weather at which the link fails, with each site's as given."""
        hub = Terms.of(self.group.hub.curves_db[:, :, None])
        site = at_each(self.remotes.curves_db, np.full(self.remotes.size, site_z))
        return _crossing_z(self.excess_db(hub, site))

    def site_limit_z(self, hub_z: Array) -> Array:
        """Each site's weather at which the link fails, for the hub's by point and site."""
        site = Terms.of(self.remotes.curves_db)
        return _crossing_z(self.excess_db(at_any(self.group.hub.fine_curves_db, hub_z), site))


def _beyond(hub: Hub, z: Array) -> Array:
    """The chance that the serving gateway's weather is beyond z."""
    return tail(z) if hub.correlation is None else joint_tail(z, z, hub.correlation)


def _site_fails(hub: Hub, remotes: Remotes, hub_z: Array, limit_z: Array) -> Array:
    """The density of the serving gateway's weather, times the chance that the site passes its
    limit.

    With a backup, either gateway may be the one with this weather, while the other has worse. The
    site goes with both. Tying it to the better weather alone would make it drier than it is.
    """
    density = np.exp(-(hub_z**2) / 2) / np.sqrt(2 * np.pi)

    def standardised(z: Array, r: Values) -> Array:
        return (z - r * hub_z) / np.sqrt(1 - r**2)

    near = remotes.hub_correlation
    far = remotes.far_correlation
    between = hub.correlation
    if between is None:
        return density * tail(standardised(limit_z, near))
    chances = []
    for serving, other in ((near, far), (far, near)):
        partial_r = (other - serving * between) / np.sqrt((1 - between**2) * (1 - serving**2))
        other_worse_z = standardised(hub_z, between)
        chances.append(
            joint_tail(other_worse_z, standardised(limit_z, serving), partial_r.clip(0, 0.999))
        )
    return density * (chances[0] + chances[1])


@functools.cache
def _gauss(count: int) -> tuple[Array, Array]:
    """Gauss and Legendre's points and weights from 0 to 1, along the first of two axes."""
    points, weights = np.polynomial.legendre.leggauss(count)
    return (points[:, None] + 1) / 2, weights[:, None] / 2


def _integrated(link: _Link, fineness: int) -> Array:
    """The hub fails alone beyond its limit. Up to there, add the chance that the site's does it."""
    hub = link.group.hub
    limit_z = link.hub_limit_z(0.0)
    end_z = limit_z.clip(-5, 5.5)
    outage = _beyond(hub, limit_z)
    for start, stop, count in ((-5, 0, 7), (0, RAIN_Z, 3), (RAIN_Z, 5.5, 14)):
        points, weights = _gauss(count * fineness)
        width = (np.minimum(end_z, stop) - start).clip(0)
        hub_z = start + points * width
        fails = _site_fails(hub, link.remotes, hub_z, link.site_limit_z(hub_z))
        outage = outage + width * (weights * fails).sum(axis=0)
    return 100 * outage


def link_outage_pct(group: Group, remotes: Remotes, baud: Array, control_db: float) -> Array:
    """The percentage of the year in which either direction has no mode; at least 0.001.

    `remotes` each have one dish and amplifier, and `baud` is the size of each one's carriers.
    """
    outage_pct = np.empty(remotes.size)
    is_close = remotes.hub_correlation > _CLOSE
    for chosen, fineness in ((~is_close, 1), (is_close, 8)):
        sites = np.flatnonzero(chosen)
        step = _CELLS_AT_ONCE // (14 * fineness)
        for start in range(0, len(sites), step):
            part = sites[start : start + step]
            outage_pct[part] = _integrated(
                _Link(group, remotes.take(part), baud[part], control_db), fineness
            )
    return outage_pct.clip(LEAST_OUTAGE_PCT, 100)


def hub_outage_pct(group: Group, remotes: Remotes, baud: Array, control_db: Values) -> Array:
    """The percentage of the year lost to the hub's weather alone, with each site's fair."""
    return 100 * _beyond(group.hub, _Link(group, remotes, baud, control_db).hub_limit_z(RAIN_Z))
