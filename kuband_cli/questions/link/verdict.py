"""What limits a link through a transponder, and what would help."""

from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array, Mask, Values
from kuband_cli.core.transponder import Ratios, Transponder
from kuband_cli.questions import notes
from kuband_cli.scenario import chain

STATUSES = ("ok", "interference-limited", "bandwidth-exceeded", "power-exceeded", "does-not-close")

_STRONGER = "more --tx-power, --upc against uplink rain, or a more robust --modcod"
_CLEANER = "linear polarisation, more --isolation or a more robust --modcod"
# In the order of `Ratios`: the name of each term, and what helps against it.
LIMITS = {
    "uplink noise": f"a larger --from-dish, {_STRONGER}",
    "downlink noise": f"a larger --to-dish, {_STRONGER}",
    "intermodulation": _STRONGER,
    "adjacent satellites on the uplink": _STRONGER,
    "adjacent satellites on the downlink": _STRONGER,
    "cross-polar leakage on the uplink": _CLEANER,
    "cross-polar leakage on the downlink": _CLEANER,
}


POWER_CONTROL = (
    "power control sends more than the clear-sky power: the amplifier must deliver the power of "
    "the uplink-rain row"
)


def weakest(ratios: Ratios) -> Array:
    """The position of the worst term."""
    return np.argmin(np.broadcast_arrays(*ratios), axis=0)


class Verdict(NamedTuple):
    """The first four are in the order of the statuses: a row gets the first that applies."""

    limited: Mask
    too_wide: Mask
    too_strong: Mask
    short: Mask
    limit: Array

    @property
    def status(self) -> Array:
        return chain.words(STATUSES, np.select(np.broadcast_arrays(*self[:4]), [1, 2, 3, 4]))

    @property
    def limit_names(self) -> Array:
        return chain.words(tuple(LIMITS), self.limit)

    def notes(self) -> notes.Notes:
        curable = self.short & np.logical_not(self.limited)
        return [
            (notes.INTERFERENCE_LIMITED, self.limited),
            (
                "the carrier is wider than the transponder: try a lower --bit-rate or --roll-off, "
                "or a --modcod with more bits per symbol",
                self.too_wide,
            ),
            (
                "the carrier takes more power than the transponder has, so these figures cannot be "
                "reached: try less --tx-power, a larger --to-dish, --upc, a more robust --modcod, "
                "or a lower --bit-rate or --availability",
                self.too_strong,
            ),
            *(
                (f"does not close, mainly for {name}: try {help}", curable & (self.limit == i))
                for i, (name, help) in enumerate(LIMITS.items())
            ),
        ]


def on_settings(transponder: Transponder, hop_pct: Values) -> notes.Notes:
    return [
        ("rain extrapolated: each hop's half of the outage is below 0.001%", hop_pct < 0.001),
        (
            "--obo is above --ibo, as in no real amplifier: check both",
            transponder.obo_db > transponder.ibo_db,
        ),
    ]
