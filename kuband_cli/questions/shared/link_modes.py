"""--modcod best: the mode that meets the target on the least lease."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array, Mask, Values, stated_or
from kuband_cli.core.budget import Carrier
from kuband_cli.core.end_to_end import Split, outages
from kuband_cli.core.transponder import Link
from kuband_cli.questions.shared import link_notes
from kuband_cli.questions.shared.link_cases import Cases, over_cases, over_receivers, solve
from kuband_cli.scenario import carriers, links
from kuband_cli.scenario.pairs import Pairs
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.settings.catalogues import BEST, ladder

_RUNNERS_UP = 3


class ModeChoice(NamedTuple):
    """Links with their modes."""

    link: Link
    names: Array
    changes_amplitude: Array
    unmet: Mask = False  # no mode meets the target within the limits
    runners_up: Sequence[tuple[Array, Array]] = ()  # names and leases in Hz, the next best first


def as_given(pairs: Pairs) -> ModeChoice:
    """The links in the modes that their settings name."""
    link = links.link_of(pairs)
    link = replace(link, up=link.up.computed_once(), down=link.down.computed_once())
    amplitude = carriers.modcod_field(pairs.sender, "changes_amplitude", bool)
    return ModeChoice(link, carriers.mode_names(pairs.sender), amplitude)


def _in_mode(sender: Scenario, link: Link, bits: Values, esn0_db: Values) -> Link:
    """The link in another mode, at the given symbol rate or else at the given bit rate."""
    baud = stated_or(sender.number("carrier_baud"), sender.number("bit_rate_bps") / bits)
    return link.carrying(link.up.carrier.in_mode(baud, bits, esn0_db))


def _faults(pairs: Pairs, cases: Cases) -> tuple[Array, Array]:
    """Where a mode misses the target; and where it is beyond the transponder, amplifier or mask."""
    sender = pairs.sender
    link = cases.link
    clear_dbw = cases.drive.clear_dbw
    is_given = ~np.isnan(links.given_drive(sender, link).clear_dbw)
    misses = over_cases(np.min, cases.margin_db) < 0
    if is_given.any() and np.any(misses) and pairs.settings["rain_model"] == "p618":
        misses = misses & ~(
            is_given & (outages(link, cases.drive).total_pct <= sender.number("exceedance_pct"))
        )
    verdict = link_notes.judge(sender, link, clear_dbw, cases.peak_dbw)
    over_mask = clear_dbw > link.most_allowed_dbw(sender.settings["off_axis_mask"]) + 1e-9
    return misses, ~verdict.fits * 2 + (verdict.beyond_amplifier | over_mask)


def chosen(pairs: Pairs, split: Split | None = None, broadcast: bool = False) -> ModeChoice:
    """Each link in its given mode; or, where that is "best", in the one with the least lease.

    If no mode will do, it is the one that fits the transponder with the least power.
    """
    given = as_given(pairs)
    sender = pairs.sender
    wanted = np.equal(sender.number("modcod"), BEST)
    if not np.any(wanted):
        return given
    # A mode that another beats in both threshold and efficiency can never take less.
    rungs = ladder(carriers.offered_modes(sender.settings))[::-1]
    tried = []
    for mode in rungs:
        cases = solve(
            pairs,
            _in_mode(sender, given.link, mode.bits_per_symbol, mode.esn0_db),
            split,
            broadcast,
        )
        misses, beyond = _faults(pairs, cases)
        missed = over_receivers(np.add, pairs, misses * 1) if broadcast else misses * 1
        lease_hz = np.round(cases.lease_hz, 3)
        need_dbw = np.minimum(cases.need.peak_dbw, 1e9)
        will_do = (missed == 0) & (beyond == 0)
        # Of equal leases, take the most bits at a given symbol rate, and else the least power.
        tie = np.where(will_do & ~np.isnan(sender.number("carrier_baud")), 0, need_dbw)
        tried.append(np.broadcast_arrays(tie, np.where(will_do, lease_hz, np.inf), missed, beyond))
    keys = np.array(tried).swapaxes(0, 1)
    ranking = np.lexsort(keys, axis=0)
    leases_hz = keys[1]
    will_do = np.isfinite(leases_hz).any(axis=0)
    ranking = np.where(will_do, np.lexsort(keys[:2], axis=0), ranking)

    def of_rungs(field: str, dtype: type, rank: int = 0) -> Array:
        return np.array([getattr(mode, field) for mode in rungs], dtype)[ranking[rank]]

    best = _in_mode(
        sender, given.link, of_rungs("bits_per_symbol", float), of_rungs("esn0_db", float)
    )
    own = given.link.up.carrier
    carrier = Carrier._make(
        np.where(wanted, new, old) for new, old in zip(best.up.carrier, own, strict=True)
    )
    ranked_hz = np.take_along_axis(leases_hz, ranking, axis=0)
    return ModeChoice(
        link=given.link.carrying(carrier),
        names=np.where(wanted, of_rungs("name", object), given.names),
        changes_amplitude=np.where(
            wanted, of_rungs("changes_amplitude", bool), given.changes_amplitude
        ),
        unmet=wanted & ~will_do,
        runners_up=[
            (of_rungs("name", object, rank), np.where(wanted, ranked_hz[rank], np.inf))
            for rank in range(1, min(len(rungs), _RUNNERS_UP + 1))
        ],
    )
