"""A station's part in a link's quality, tabulated over its weather.

The sender's fade lowers every ratio, and the receiver's only the downlink's. So each end has curves
of its own, and a link's noise is the sum of two.
"""

import functools
import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kuband_cli.core import radio
from kuband_cli.core.arrays import Array, Values, where
from kuband_cli.core.normal import tail
from kuband_cli.core.transponder import Link
from kuband_cli.planner.weather import RAIN_Z, RAREST_Z

_AT_1_PCT_Z = 2.3263478740408408  # the rain method has a bend here
_DRY_Z = (0.0, 0.7, 1.25, RAIN_Z - 1e-6)
_WET_Z = (
    *np.linspace(RAIN_Z, _AT_1_PCT_Z, 4, endpoint=False),
    *np.linspace(_AT_1_PCT_Z, RAREST_Z, 14),
)
NODES_Z = np.array([*_DRY_Z, *_WET_Z])


_STRETCH_STARTS = np.array([0, 4, 8])
_STRETCH_ENDS = np.array([3, 8, len(NODES_Z) - 1])
_FINE_Z = np.interp(np.arange(12 * len(NODES_Z) - 11) / 12, np.arange(len(NODES_Z)), NODES_Z)


class Terms(NamedTuple):
    """One end in one weather. Each noise is a power ratio to a balanced carrier.

    The `own` terms are interference that is stated against the carrier's own clear-sky level.
    """

    fade_db: Array  # on its uplink, beyond clear sky
    sending: Array
    receiving: Array
    own_sending: Values = 0.0
    own_receiving: Values = 0.0

    @classmethod
    def of(cls, terms_db: Array) -> "Terms":
        """From a table's levels in dB, with the terms along the first axis."""
        return cls(terms_db[0], *(10 ** (terms_db[1:] / 10)))


def _noise_db(*ratios_db: Values) -> Values:
    return np.maximum(-radio.combine_db(*ratios_db), -200)


def terms_db(sends: Link, receives: Link, percentages: Array | None, beam_ci_db: Values) -> Array:
    """The terms of the station that sends one link and receives the other, in dB.

    They are for the weather of each percentage, or for clear sky if there are none. `beam_ci_db`
    is the C/I from other beams on each hop, and infinite if there is none.
    """
    is_own = sends.operation.own_ci
    sends, receives = (
        replace(link, operation=link.operation._replace(own_ci=False)) for link in (sends, receives)
    )
    up = sends.up.clear_sky
    down = receives.down.clear_sky
    if percentages is not None:
        up = sends.up.modelled_weather(percentages)
        down = receives.down.modelled_weather(percentages)
    fade_db = up.attenuation.total_attenuation_db - sends.up.gas_db
    sent = sends.passage(sends.balanced_dbw + fade_db, up, sends.down.clear_sky).ratios
    heard = receives.passage(receives.balanced_dbw, receives.up.clear_sky, down).ratios

    up_ci_db = radio.combine_db(sent.cim_db, sent.asi_up_db, sent.xpol_up_db)
    placed = receives.operation.knows_neighbours
    neighbours_db = where(placed, heard.asi_down_db, np.inf)
    down_ci_db = radio.combine_db(where(placed, np.inf, heard.asi_down_db), heard.xpol_down_db)
    sending = [sent.cn_up_db, beam_ci_db] + ([] if is_own else [up_ci_db])
    receiving = [heard.cn_down_db, neighbours_db, beam_ci_db] + ([] if is_own else [down_ci_db])
    found = [np.maximum(fade_db, 0), _noise_db(*sending), _noise_db(*receiving)]
    found += [_noise_db(up_ci_db), _noise_db(down_ci_db)] if is_own else []
    return np.array(np.broadcast_arrays(*found), np.float32)


def tabulate(sends: Link, receives: Link, beam_ci_db: Values) -> Array:
    """A station's terms by term, node of `NODES_Z`, dish and site, in dB.

    The links have their dishes along the last axis but one. No term falls as the weather worsens,
    although at Ka-band the rain method turns over just above 0.001%.
    """
    percentages = np.round(100 * tail(NODES_Z), 9).clip(0.001, 50)
    table = terms_db(sends, receives, percentages[:, None, None], beam_ci_db)
    return np.maximum.accumulate(table.reshape(len(table), *table.shape[-3:]), axis=1)


def _cubic(z: Array) -> tuple[Array, Array]:
    """For each weather, the first of four nodes around it, and their weights (Lagrange's).

    The four never lie across the start of the rain or the bend at 1%, where no curve is smooth.
    """
    z = np.clip(z, 0, RAREST_Z)
    stretch = np.searchsorted(NODES_Z[_STRETCH_STARTS], z, side="right") - 1
    below = np.searchsorted(NODES_Z, z, side="right") - 1
    first = np.clip(below - 1, _STRETCH_STARTS[stretch], _STRETCH_ENDS[stretch] - 3)
    nodes = [NODES_Z[first + i] for i in range(4)]
    weights = [
        math.prod((z - other) / (node - other) for other in nodes if other is not node)
        for node in nodes
    ]
    return first, np.array(weights, np.float32)


@functools.lru_cache(256)
def _cubic_of_one(z: float) -> tuple[int, Array]:
    """Groups with one target all ask for the same few weathers."""
    (first,), weights = _cubic(np.array([z]))
    return first, weights[:, 0]


def at_each(table_db: Array, z: Array) -> Terms:
    """Each site's terms in its own weather, by dish and site."""
    if (z == z[0]).all():
        start, weights = _cubic_of_one(float(z[0]))
        return Terms.of(np.einsum("tnds,n->tds", table_db[:, start : start + 4], weights))
    first, weights = _cubic(z)
    nodes = (first + np.arange(4)[:, None])[None, :, None]
    return Terms.of(np.einsum("tnds,ns->tds", np.take_along_axis(table_db, nodes, 1), weights))


def resampling(z: Array) -> Array:
    """The matrix that takes a curve from the nodes to these weathers."""
    first, weights = _cubic(z)
    matrix = np.zeros((len(NODES_Z), len(z)), np.float32)
    matrix[first + np.arange(4)[:, None], np.arange(len(z))] = weights
    return matrix


def refined(curves_db: Array) -> Array:
    """One station's curves, from the nodes to so many that straight lines will do between them."""
    return curves_db @ _fine_resampling()


@functools.cache
def _fine_resampling() -> Array:
    return resampling(_FINE_Z)


def at_any(fine_db: Array, z: Values) -> Terms:
    """One station's terms, from its `refined` curves, in any array of weathers."""
    return Terms.of(np.array([np.interp(z, _FINE_Z, curve) for curve in fine_db], np.float32))
