"""The one verdict: whether a link meets its target, by its availability end to end.

How the outage was split between the ends plays no part in it.
"""

import numpy as np

from kuband_cli.core.arrays import Array, Mask, Values, stated_or
from kuband_cli.core.end_to_end import Outages, outages
from kuband_cli.core.transponder import Drive, Link
from kuband_cli.questions.shared import link_notes
from kuband_cli.scenario import chain
from kuband_cli.scenario.pairs import Pairs
from kuband_cli.scenario.scenario import Scenario

_ROUNDING = 1 + 1e-5  # a power that was solved for lands on the target


def follows_the_weather(pairs: Pairs) -> Mask:
    """Where the fades are P.618's, so that there is an availability to judge by."""
    stated_db = np.fmax(
        pairs.sender.number("uplink_fade_db"), pairs.receiver.number("downlink_fade_db")
    )
    return np.isnan(stated_db) & (pairs.settings["rain_model"] == "p618")


def is_met(outage_pct: Values, allowance_pct: Values) -> Mask:
    return outage_pct <= allowance_pct * _ROUNDING


def as_words(meets: Mask) -> Array:
    return chain.words(("no", "yes"), meets)


def strongest_drive(link: Link, upc_db: Values, ceiling_dbw: Values) -> Drive:
    """The most that an amplifier can send and the transponder take. NaN is no ceiling."""
    ceiling_dbw = stated_or(ceiling_dbw, np.inf)
    backoff_db = 0.0 if link.operation.mode == "saturated" else link.transponder.ibo_db
    return Drive(np.minimum(link.saturating_dbw - backoff_db, ceiling_dbw), upc_db, ceiling_dbw)


def outages_if_possible(sender: Scenario, link: Link, drive: Drive) -> Outages:
    """The outages at this drive; infinite if the transponder or the amplifier cannot give it."""
    verdict = link_notes.judge(sender, link, drive.clear_dbw, drive.clear_dbw)
    possible = verdict.fits & np.logical_not(verdict.beyond_amplifier)
    return Outages._make(np.where(possible, part_pct, np.inf) for part_pct in outages(link, drive))
