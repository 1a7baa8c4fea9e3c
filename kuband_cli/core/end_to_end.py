"""A whole link over the year: its outage at a given power, and the least power for an outage.

Weather strikes one end at a time. These rules are kuband's own, built on ITU-R P.618's fades.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from kuband_cli.core import radio, roots
from kuband_cli.core.arrays import Array, Values, where
from kuband_cli.core.availability import crossing_pct, picked, scan
from kuband_cli.core.budget import Weather
from kuband_cli.core.transponder import Drive, Link

LEAST_PCT = 0.001  # where the methods end
ABOVE_RANGE_PCT = 0.0005  # what a hop that still closes there counts

# The rain term has a bend at 1% and ends at 5%; in heavy rain it peaks just above 0.001%.
_SCAN_PCT = np.array([0.001, 0.0014, 0.002, 0.004, 0.012, 0.04, 0.12, 0.35, 1, 5, 5 + 1e-9, 15, 50])
_ROUNDING_DB = 1e-9
_SEARCHED_DBW = 150  # on either side of the power that saturates

Curve: TypeAlias = Callable[[Values], Values]  # a figure, by the percentage of the year


class Outages(NamedTuple):
    """The shares of the year lost to weather at the sender, and at the receiver."""

    up_pct: Array
    down_pct: Array

    @property
    def total_pct(self) -> Array:
        return self.up_pct + self.down_pct

    @property
    def above_range(self) -> Array:
        return np.maximum(self.up_pct, self.down_pct) == ABOVE_RANGE_PCT

    @property
    def below_range(self) -> Array:
        return np.maximum(self.up_pct, self.down_pct) == _SCAN_PCT[-1]


class Split(NamedTuple):
    """The percentages at which the two hops are to close."""

    up_pct: Values
    down_pct: Values


class QualityCurves(NamedTuple):
    """A link's C/(N+I) in dB, by the percentage of the year, with weather at one end."""

    at_sender: Curve
    at_receiver: Curve


def quality_curves(link: Link, drive: Drive) -> QualityCurves:
    """The link's quality with weather at one end, and clear sky at the other."""
    up = link.up
    down = link.down
    return QualityCurves(
        at_sender=lambda p: link.quality_db(drive, up.modelled_weather(p), down.clear_sky),
        at_receiver=lambda p: link.quality_db(drive, up.clear_sky, down.modelled_weather(p)),
    )


def hop_outage_pct(quality_db: Curve, required_db: Curve) -> Array:
    """The least percentage from which on a link closes at every larger one; 50 at the most."""

    def shortfall_db(p: Values) -> Values:
        return required_db(p) - quality_db(p) - _ROUNDING_DB

    scanned_db = scan(shortfall_db, _SCAN_PCT)
    fails = ~(scanned_db <= 0)
    last = len(scanned_db) - 1

    # The outage lies between the last point of the scan that fails and the one after it.
    low = last - fails[::-1].argmax(axis=0)
    high = np.minimum(low + 1, last)
    found_pct = crossing_pct(
        shortfall_db,
        ends_pct=(_SCAN_PCT[low], _SCAN_PCT[high]),
        ends_db=(picked(scanned_db, low), picked(scanned_db, high)),
    )
    return np.where(fails.any(axis=0), found_pct, ABOVE_RANGE_PCT)


def outages(link: Link, drive: Drive) -> Outages:
    """The percentages of the year that a link loses to the weather at each of its ends."""
    curves = quality_curves(link, drive)
    return Outages(
        up_pct=hop_outage_pct(curves.at_sender, link.required_db),
        down_pct=hop_outage_pct(curves.at_receiver, link.required_db),
    )


def needed_dbw(
    link: Link, upc_db: Values, up: Weather, down: Weather, required_db: Values
) -> Values:
    """The least clear-sky power that closes the link in this weather; infinite if none does."""
    if not link.is_shared:
        return _searched_dbw(link, upc_db, up, down, required_db)
    trial = link.send(Drive(0.0, upc_db), up, down).ratios
    if not link.operation.own_ci:
        return trial.extra_power_db(required_db)
    # The carrier's own C/I values do not rise with its power. Only the noises do, and the
    # neighbours where their places are known.
    placed = link.operation.knows_neighbours
    fixed = trial._replace(asi_down_db=where(placed, np.inf, trial.asi_down_db))
    rising_db = radio.combine_db(
        trial.cn_up_db, trial.cn_down_db, where(placed, trial.asi_down_db, np.inf)
    )
    return required_db + radio.interference_penalty_db(required_db, fixed.ci_db) - rising_db


def _searched_dbw(
    link: Link, upc_db: Values, up: Weather, down: Weather, required_db: Values
) -> Values:
    """A tube's output does not follow its input. Without ALC it is not driven past saturation."""

    def shortfall_db(clear_dbw: Values) -> Values:
        return required_db - link.send(Drive(clear_dbw, upc_db), up, down).ratios.cn_total_db

    beyond_db = _SEARCHED_DBW if link.operation.mode == "alc" else 0
    least_dbw = link.saturating_dbw - _SEARCHED_DBW
    most_dbw = link.saturating_dbw + beyond_db
    short_at_most_db = shortfall_db(most_dbw)
    values = shortfall_db(least_dbw), short_at_most_db
    found, _ = roots.narrow(shortfall_db, (least_dbw, most_dbw), values, 60)
    return where(short_at_most_db > 0, np.inf, found + 1e-6)


def share_allowance(up_need: Curve, down_need: Curve, allowance_pct: Values) -> Values:
    """The uplink's part of an outage at which the larger of two falling needs is least."""

    def needs(log_odds: Values) -> tuple[Values, Values]:
        up_pct = allowance_pct / (1 + np.exp(-log_odds))
        down_pct = allowance_pct - up_pct
        return up_need(np.maximum(up_pct, LEAST_PCT)), down_need(np.maximum(down_pct, LEAST_PCT))

    def excess(log_odds: Values) -> Values:
        with np.errstate(invalid="ignore"):  # neither may close
            return np.nan_to_num(np.subtract(*needs(log_odds)), posinf=np.inf, neginf=-np.inf)

    widest = np.log(np.maximum(allowance_pct / ABOVE_RANGE_PCT - 1, 1))
    ends = -widest, widest
    near, far = roots.narrow(excess, ends, list(map(excess, ends)), 40)
    best = np.where(np.maximum(*needs(near)) <= np.maximum(*needs(far)), near, far)
    return allowance_pct / (1 + np.exp(-best))


def best_split(link: Link, upc_db: Values, allowance_pct: Values) -> Split:
    """The split of an outage between the hops that takes the least power."""
    up = link.up
    down = link.down
    up_pct = share_allowance(
        lambda p: needed_dbw(link, upc_db, up.weather(p), down.clear_sky, link.required_db(p)),
        lambda p: needed_dbw(link, upc_db, up.clear_sky, down.weather(p), link.required_db(p)),
        allowance_pct,
    )
    return Split(np.maximum(up_pct, LEAST_PCT), np.maximum(allowance_pct - up_pct, LEAST_PCT))


class Need(NamedTuple):
    """The least power for a split, and the most that power control then sends."""

    clear_dbw: Values
    peak_dbw: Values
    in_rain_dbw: Values  # the least that the amplifier must reach in uplink rain


def least_power(link: Link, upc_db: Values, split: Split) -> Need:
    """The least amplifier powers, in dBW, that close a link in clear sky and in both rains."""
    up = link.up
    down = link.down
    up_rain = up.weather(split.up_pct)
    down_rain = down.weather(split.down_pct)
    up_db = link.required_db(split.up_pct)
    down_db = link.required_db(split.down_pct)
    for_up_rain = needed_dbw(link, upc_db, up_rain, down.clear_sky, up_db)
    for_down_rain = needed_dbw(link, upc_db, up.clear_sky, down_rain, down_db)
    for_clear_sky = needed_dbw(
        link, upc_db, up.clear_sky, down.clear_sky, np.minimum(up_db, down_db)
    )
    clear_dbw = np.maximum(np.maximum(for_up_rain, for_down_rain), for_clear_sky)
    control_db = link.power_control_db(up_rain, upc_db)
    return Need(
        clear_dbw=clear_dbw,
        peak_dbw=clear_dbw + control_db,
        in_rain_dbw=np.maximum(for_up_rain + control_db, clear_dbw),
    )
