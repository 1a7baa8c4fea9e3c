"""A finished plan, tried in random weather. It shares no sizing code with the planner."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array, from_db, to_db
from kuband_cli.planner.curves import Terms, resampling
from kuband_cli.planner.model import Gateway, Ladder, Remotes
from kuband_cli.planner.progress import Progress, unwatched
from kuband_cli.planner.weather import RAIN_Z, RAREST_Z, correlations

MOST_SITES = 5000  # in a group, whose correlations are held as one matrix
ROUNDING = 1 + 1e-6
_CELLS_AT_ONCE = 500_000  # of a moment and a station
_STEP_Z = RAIN_Z / 400  # so that the start of the rain is the edge of a step
_STEPS_Z = (np.arange(int(RAREST_Z / _STEP_Z) + 2) + 0.5) * _STEP_Z


class Pools(NamedTuple):
    """One direction's capacity, and what the sites ask of it."""

    modes: Ladder
    pool: Array  # each site's
    capacity_baud: Array  # of each pool
    carrier_baud: Array  # for each site: one carrier of its pool
    committed_bps: Array


class Built(NamedTuple):
    """A group as it would be built."""

    remotes: Remotes  # each with its one dish and amplifier
    gateways: Sequence[Gateway]
    control_db: Array  # the hub's, on each site's outbound
    outbound: Pools
    returning: Pools
    is_ok: Array
    edge_z: Array


def _by_step(curves_db: Array) -> Terms:
    """Terms by station and step of weather, from curves by term, node and station."""
    return Terms.of(curves_db.transpose(0, 2, 1) @ resampling(_STEPS_Z))


def _cells(z: Array) -> Array:
    """For weathers by moment and station, their places in a flat table by station and step."""
    steps = (z / np.float32(_STEP_Z)).astype(np.intp).clip(0, len(_STEPS_Z) - 1)
    return steps + np.arange(z.shape[1]) * len(_STEPS_Z)


class _Links:
    """The quality of every site's two directions, in any weather."""

    def __init__(self, built: Built) -> None:
        remotes = built.remotes
        site = _by_step(remotes.curves_db[:, :, 0])
        self._hub = _by_step(np.stack([x.curves_db for x in built.gateways], axis=-1))
        self._control = np.asarray(from_db(built.control_db), np.float32)

        balanced_dbw = (remotes.balanced_dbw[0] + to_db(built.returning.carrier_baud))[:, None]
        ceiling_dbw = remotes.ceiling_dbw[0][:, None]
        clear_dbw = np.minimum(balanced_dbw + remotes.mask_db[0][:, None], ceiling_dbw)
        sent_dbw = np.minimum(
            clear_dbw + np.minimum(site.fade_db, remotes.upc_db[:, None]), ceiling_dbw
        )
        level_db = sent_dbw - site.fade_db - balanced_dbw - remotes.kept_db[:, None]
        clear_level = from_db(clear_dbw - balanced_dbw)
        self._level = np.asarray(from_db(level_db), np.float32)
        self._sending = np.asarray(site.sending + clear_level * site.own_sending, np.float32)
        self._receiving = site.receiving + site.own_receiving
        self._clear_level = np.ravel(clear_level).astype(np.float32)
        self._kept = np.asarray(from_db(remotes.kept_db), np.float32)

    def esn0(self, gateways_z: Array, sites_z: Array) -> tuple[Array, Array]:
        """The Es/No that a mode may need, as ratios: on the outbound, and on the return."""
        cells = _cells(gateways_z)
        serving = self._hub.fade_db.take(cells).argmin(axis=1)
        hub_cells = cells[np.arange(len(cells)), serving][:, None]
        site_cells = _cells(sites_z)
        hub = Terms(*(np.take(term, hub_cells) for term in self._hub if np.ndim(term)))
        outbound_noise = hub.sending + hub.own_sending + self._receiving.take(site_cells)
        return_noise = self._sending.take(site_cells) + (
            hub.receiving + self._clear_level * hub.own_receiving
        )
        hub_level = np.minimum(self._control * np.asarray(from_db(-hub.fade_db), np.float32), 1)
        outbound = hub_level / (outbound_noise * self._kept)
        return outbound, self._level.take(site_cells) / return_noise


class Moments(NamedTuple):
    """Some moments of weather, by moment and site."""

    is_down: Array
    order: Array  # a low one is served first
    outbound_baud: Array  # what its committed rate needs; 0 while it is down
    return_baud: Array


def _need_baud(pools: Pools, esn0: Array, is_down: Array) -> Array:
    if not pools.committed_bps.any():
        return np.zeros(is_down.shape)
    thresholds = np.asarray(from_db(pools.modes.esn0_db), np.float32)
    mode = np.searchsorted(thresholds, esn0, side="right") - 1
    need_baud = pools.committed_bps / pools.modes.net_bits[mode]
    need_baud[is_down] = 0
    return need_baud


def draw(
    built: Built, count: int, rng: np.random.Generator, on_progress: Progress = unwatched
) -> Iterator[Moments]:
    """Independent moments, a block at a time."""
    remotes = built.remotes
    gateways = len(built.gateways)
    latitudes = np.r_[[x.latitude_deg for x in built.gateways], remotes.latitude_deg]
    longitudes = np.r_[[x.longitude_deg for x in built.gateways], remotes.longitude_deg]
    mixing = np.linalg.cholesky(correlations(latitudes, longitudes)).T.astype(np.float32)
    links = _Links(built)
    # The sites that are ok come first; and among equals, the one in the rarest weather is last.
    precedence = (np.where(built.is_ok, 0, 100) - built.edge_z).astype(np.float32)
    step = max(1, _CELLS_AT_ONCE // len(mixing))
    for start in range(0, count, step):
        z = rng.standard_normal((min(step, count - start), len(mixing)), np.float32) @ mixing
        sites_z = z[:, gateways:]
        outbound, returning = links.esn0(z[:, :gateways], sites_z)
        is_down = outbound < from_db(built.outbound.modes.esn0_db[0])
        is_down |= returning < from_db(built.returning.modes.esn0_db[0])
        yield Moments(
            is_down=is_down,
            order=sites_z + precedence,
            outbound_baud=_need_baud(built.outbound, outbound, is_down),
            return_baud=_need_baud(built.returning, returning, is_down),
        )
        on_progress(min(1, (start + step) / count))


def overflows(pools: Pools, need_baud: Array, order: Array) -> Iterator[tuple[Array, Array, Array]]:
    """For each pool: the moments and the sites that it does not serve, and what would serve each.

    That is the site's own need and the needs of all that are served before it.
    """
    for pool, capacity_baud in enumerate(pools.capacity_baud * ROUNDING):
        members = np.flatnonzero(pools.pool == pool)
        full = np.flatnonzero(need_baud[:, members].sum(axis=1) > capacity_baud)[:, None]
        queue = members[order[full, members].argsort(axis=1)]
        needs = need_baud[full, queue]
        so_far = needs.cumsum(axis=1)
        moment, place = np.nonzero((so_far > capacity_baud) & (needs > 0))
        yield full[moment, 0], queue[moment, place], so_far[moment, place]


def _unserved(pools: Pools, need_baud: Array, order: Array) -> Array:
    """By moment and site: who does not get the committed rate."""
    unserved = need_baud > pools.carrier_baud * ROUNDING
    for moment, site, _ in overflows(pools, np.where(unserved, 0, need_baud), order):
        unserved[moment, site] = True
    return unserved


def short_moments(built: Built, block: Moments) -> Array:
    """For each site, in how many of these moments it is down or not served."""
    is_short = block.is_down | _unserved(built.outbound, block.outbound_baud, block.order)
    is_short |= _unserved(built.returning, block.return_baud, block.order)
    return is_short.sum(axis=0)


def short_pct(
    built: Built, moments: int, rng: np.random.Generator, on_progress: Progress = unwatched
) -> Array:
    """For each site, the percentage of the moments in which it is down or not served."""
    blocks = draw(built, moments, rng, on_progress)
    return 100 * np.sum([short_moments(built, block) for block in blocks], axis=0) / moments


def sampling_error_pct(outage_pct: Array, moments: int) -> Array:
    """The standard error of a simulated outage, in percent of the year."""
    return np.sqrt(outage_pct * (100 - outage_pct) / moments)
