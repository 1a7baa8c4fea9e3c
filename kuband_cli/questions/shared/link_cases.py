"""A link in its three weathers, at the given power or at the least that closes them all."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array, Mask, Values, from_db, stated_or, where
from kuband_cli.core.budget import Weather, choose_weather
from kuband_cli.core.end_to_end import Need, Split, least_power
from kuband_cli.core.transponder import Drive, Link, Passage
from kuband_cli.scenario import links
from kuband_cli.scenario.pairs import Pairs
from kuband_cli.scenario.scenario import Axis, Scenario, along

CASES = ("clear", "uplink-rain", "downlink-rain")
CASE_AXIS = along(Axis.ITEM, CASES, object)


class Cases(NamedTuple):
    """The figures that depend on the weather lie along the items."""

    link: Link
    split: Split
    need: Need
    drive: Drive
    up: Weather
    down: Weather
    passage: Passage
    required_db: Values
    is_worst: Mask = False  # of a broadcast's receivers, the one that sets its power

    @property
    def peak_dbw(self) -> Array:
        """The most that the amplifier sends in any of the three weathers."""
        return over_cases(np.max, self.passage.tx_power_dbw)

    @property
    def power_share(self) -> Values:
        """The carrier's share of the transponder's power, in clear sky."""
        return from_db(in_clear_sky(self.passage.power_share_db))

    @property
    def peb_hz(self) -> Values:
        return self.power_share * self.link.transponder.transponder_hz

    @property
    def lease_hz(self) -> Array:
        """The larger of the carrier's bandwidth and its PEB; for one alone, the transponder."""
        link = self.link
        by_power_hz = self.peb_hz if link.is_shared else link.transponder.transponder_hz
        return np.asarray(np.maximum(by_power_hz, link.up.carrier.allocated_hz))

    @property
    def margin_db(self) -> Array:
        """Rounded, so that a solved power leaves exactly 0."""
        margin_db = self.passage.ratios.cn_total_db - self.required_db
        return np.round(margin_db, 9 if self.link.is_shared else 5) + 0.0


def in_clear_sky(values: Values) -> Array:
    """The clear-sky case of a figure that lies along the cases."""
    return np.asarray(values)[..., :1, :]


def over_cases(reduction: Any, values: Values) -> Array:
    """A figure reduced over the three cases, as by `np.max`."""
    return reduction(values, axis=Axis.ITEM, keepdims=True)


def _with_stated_ratios(sender: Scenario, link: Link, drive: Drive) -> Link:
    up_db = sender.number("clear_cn_up_db")
    down_db = sender.number("clear_cn_down_db")
    if np.isnan(up_db).all() and np.isnan(down_db).all():
        return link
    own = link.send(drive, link.up.clear_sky, link.down.clear_sky).ratios
    run = link.operation._replace(
        up_offset_db=np.nan_to_num(up_db - own.cn_up_db),
        down_offset_db=np.nan_to_num(down_db - own.cn_down_db),
    )
    return replace(link, operation=run)


def _nearest_miss_dbw(link: Link) -> Values:
    """The power to show where none closes the link: all that the tube gives, or balance."""
    return link.saturating_dbw if link.operation.mode == "saturated" else link.balanced_dbw


def over_receivers(reduction: np.ufunc, pairs: Pairs, values: Values) -> Array:
    """A figure reduced over a broadcast's receivers, and given to each.

    A sweep has one for each value.
    """
    values = np.broadcast_to(values, np.broadcast_shapes(np.shape(values), (len(pairs),)))
    _, group = np.unique(np.nan_to_num(pairs.sites.own("swept")), return_inverse=True)
    order = np.argsort(group, kind="stable")
    starts = np.flatnonzero(np.diff(group[order], prepend=-1))
    return reduction.reduceat(values[..., order], starts, axis=-1)[..., group]


def _for_the_worst(pairs: Pairs, need: Need) -> Need:
    """One power for all of a broadcast's receivers, less those that no power closes."""

    def largest(power_dbw: Values) -> Array:
        found = over_receivers(
            np.maximum, pairs, where(np.isinf(need.clear_dbw), -np.inf, power_dbw)
        )
        return np.where(found == -np.inf, np.inf, found)

    return Need(largest(need.clear_dbw), largest(need.peak_dbw), largest(need.in_rain_dbw))


def solve(pairs: Pairs, link: Link, split: Split | None = None, broadcast: bool = False) -> Cases:
    """Each link in its three weathers, at the given power or else at the least that closes them.

    Without a `split`, the outage is shared as --split says.
    """
    given = links.given_drive(pairs.sender, link)
    link = _with_stated_ratios(pairs.sender, link, given)
    split = split or links.split_of(pairs.sender, link)
    own_need = least_power(link, given.upc_db, split)
    need = _for_the_worst(pairs, own_need) if broadcast else own_need
    is_worst = np.isfinite(need.clear_dbw) & (own_need.clear_dbw == need.clear_dbw) & broadcast
    least_dbw = where(np.isinf(need.clear_dbw), _nearest_miss_dbw(link), need.clear_dbw)
    # A power that was solved for is shown as it is, even if the amplifier cannot give it.
    beyond = np.isnan(given.clear_dbw) & (need.in_rain_dbw > given.ceiling_dbw + 1e-9)
    ceiling_dbw = where(beyond & np.isfinite(need.clear_dbw), np.inf, given.ceiling_dbw)
    drive = Drive(stated_or(given.clear_dbw, least_dbw), given.upc_db, ceiling_dbw)

    up_rain = link.up.weather(split.up_pct)
    down_rain = link.down.weather(split.down_pct)
    up = choose_weather(CASE_AXIS == "uplink-rain", up_rain, link.up.clear_sky)
    down = choose_weather(CASE_AXIS == "downlink-rain", down_rain, link.down.clear_sky)
    up_db = link.required_db(split.up_pct)
    down_db = link.required_db(split.down_pct)
    required_db = up_db
    if np.any(up_db != down_db):
        in_rain_db = where(CASE_AXIS == "uplink-rain", up_db, down_db)
        required_db = where(CASE_AXIS == "clear", np.minimum(up_db, down_db), in_rain_db)
    return Cases(
        link, split, need, drive, up, down, link.send(drive, up, down), required_db, is_worst
    )
