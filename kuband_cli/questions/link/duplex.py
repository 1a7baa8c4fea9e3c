"""--duplex: both directions of a circuit, which share each station's weather."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from kuband_cli.core.arrays import Array, Values, from_db
from kuband_cli.core.end_to_end import ABOVE_RANGE_PCT, LEAST_PCT, Split, least_power, outages
from kuband_cli.core.transponder import Link
from kuband_cli.output.table import Table, concatenate
from kuband_cli.questions.shared import link_modes, link_rows, months, target
from kuband_cli.questions.shared.outage import stated_pct
from kuband_cli.scenario import links
from kuband_cli.scenario.pairs import Duplex, Pairs
from kuband_cli.scenario.scenario import Axis

DIRECTIONS = ("forward", "return")
_GOLDEN = (5**0.5 - 1) / 2
_STEPS = 30


def _least_watts_pct(ways: Sequence[Pairs], both: Sequence[Link], allowance_pct: Values) -> Values:
    """The sender's part of the outage at which the solved powers add up to the least."""

    def watts(log_odds: Array) -> Array:
        near_pct = allowance_pct / (1 + np.exp(-log_odds))
        total_w = np.zeros(())
        for way, link, split in zip(ways, both, _splits(near_pct, allowance_pct), strict=True):
            drive = links.given_drive(way.sender, link)
            need_w = np.minimum(from_db(least_power(link, drive.upc_db, split).peak_dbw), 1e30)
            total_w = total_w + np.where(np.isnan(drive.clear_dbw), need_w, 0)
        return total_w

    high = np.asarray(np.log(np.maximum(allowance_pct / LEAST_PCT - 1, 1)))
    low = -high
    for _ in range(_STEPS):
        left = high - _GOLDEN * (high - low)
        right = low + _GOLDEN * (high - low)
        left_w = watts(left)
        right_w = watts(right)
        # Where both are alike, as when neither closes, go towards the equal split.
        go_left = (left_w < right_w) | ((left_w == right_w) & (left + right > 0))
        low = np.where(go_left, low, left)
        high = np.where(go_left, right, high)
    return allowance_pct / (1 + np.exp(-(low + high) / 2))


def _splits(near_pct: Values, allowance_pct: Values) -> tuple[Split, Split]:
    """The forward's split and the return's, if the forward's sender has this part."""
    near_pct = np.maximum(near_pct, ABOVE_RANGE_PCT)
    far_pct = np.maximum(allowance_pct - near_pct, ABOVE_RANGE_PCT)
    return Split(near_pct, far_pct), Split(far_pct, near_pct)


def _shared_splits(ways: Sequence[Pairs], both: Sequence[Link]) -> Sequence[Split | None]:
    """One part of the outage for each station, so that the circuit meets its target as a whole."""
    allowance_pct = ways[0].sender.number("exceedance_pct")
    drives = [links.given_drive(way.sender, link) for way, link in zip(ways, both, strict=True)]
    is_given = [~np.isnan(drive.clear_dbw) for drive in drives]
    if np.all(is_given[0] & is_given[1]):
        return None, None
    near_pct: Values = allowance_pct / 2
    if ways[0].settings["split"] == "best":
        near_pct = _least_watts_pct(ways, both, allowance_pct)
    # A direction whose power is given has outages of its own, and the other must leave room for
    # them.
    for name, link, drive, given in zip(DIRECTIONS, both, drives, is_given, strict=True):
        if given.any() and ways[0].settings["rain_model"] == "p618":
            lost = outages(link, drive._replace(clear_dbw=np.nan_to_num(drive.clear_dbw)))
            at_near, at_far = (
                (lost.up_pct, lost.down_pct) if name == "forward" else (lost.down_pct, lost.up_pct)
            )
            has_room = given & (lost.total_pct <= allowance_pct)
            near_pct = np.where(
                has_room, np.clip(near_pct, at_near, allowance_pct - at_far), near_pct
            )
    return _splits(near_pct, allowance_pct)


def run(circuits: Duplex) -> Table:
    """The rows of both directions, with the availability of the two together."""
    ways = circuits.forward, circuits.returning
    splits = _shared_splits(ways, [link_modes.chosen(way).link for way in ways])
    tables = [
        link_rows.rows(way, link_modes.chosen(way, split), split)
        for way, split in zip(ways, splits, strict=True)
    ]
    forward, returning = tables
    near_pct = np.maximum(forward["uplink_outage_pct"], returning["downlink_outage_pct"])
    far_pct = np.maximum(forward["downlink_outage_pct"], returning["uplink_outage_pct"])
    named = [
        table.with_columns({"direction": name})
        for table, name in zip(link_rows.with_the_same_lines(tables), DIRECTIONS, strict=True)
    ]
    whole = concatenate(named, Axis.DIRECTION)
    allowance_pct = forward["exceedance_pct"]
    best_near_pct = np.maximum(forward["best_uplink_pct"], returning["best_downlink_pct"])
    best_far_pct = np.maximum(forward["best_downlink_pct"], returning["best_uplink_pct"])
    as_shown = forward["meets_as_shown"] & returning["meets_as_shown"]
    as_shown &= ~(near_pct + far_pct > allowance_pct * (1 + 1e-5))
    by_month = months.of_two_ends(circuits.sender, near_pct, circuits.receiver, far_pct)
    of_the_contract = months.contract_columns(circuits.sender, by_month)
    # The verdict and the months are the circuit's, and their columns come last.
    last = ("meets_target", *of_the_contract)
    columns = {name: x for name, x in whole.columns.items() if name not in last}
    return (
        replace(whole, columns=columns)
        .with_columns(
            {
                "duplex_availability_pct": stated_pct(circuits.sender, near_pct + far_pct),
                "meets_target": target.as_words(
                    target.is_met(best_near_pct + best_far_pct, allowance_pct)
                ),
                **of_the_contract,
            }
        )
        .with_working({"meets_as_shown": as_shown})
    )
