"""The rows of `diversity`: a site and its partner, another site or a twin at a distance."""

from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from typing import Any

import numpy as np

from kuband_cli.core import diversity
from kuband_cli.core.arrays import Mask, Values, stated_or, where
from kuband_cli.core.geometry import baseline
from kuband_cli.core.path import SlantPath
from kuband_cli.output.table import Table
from kuband_cli.questions.shared import notes
from kuband_cli.readers.sites import COORDINATES, text_array
from kuband_cli.scenario import chain
from kuband_cli.scenario.scenario import Axis, Scenario, along
from kuband_cli.wording import Note, Remark

KEYS = (
    *("direction", *chain.PLACE, *chain.PERCENTAGE, *chain.RAIN),
    *("rain_probability_pct", "depth_db", "separation_km"),
)
TOO_DRY = Note(
    "too-dry",
    "too little rain to fit the fades of both sites, so there is little for a second one to buy",
)
_LEAST_PCT = _LEAST_DB = 1e-12  # in place of 0, which has no logarithm


def _placing(ends: Sequence[Scenario], twins: bool) -> tuple[Values, list[Values]]:
    """The distance; and at each site, the angle between the path and the line to the other."""
    if twins:
        return along(Axis.ITEM, sorted(ends[0].settings["separation_km"])), [90.0, 90.0]
    angles: list[Values] = []
    for order in (ends, ends[::-1]):
        distance_km, line_deg = baseline(
            *([end.sites.values[key] for end in order] for key in COORDINATES)
        )
        turn_deg = np.nan_to_num(order[0].sites.values["azimuth_deg"] - line_deg)
        angles.append(np.abs((turn_deg + 90) % 180 - 90))
    return distance_km, angles


def _fit(end: Scenario, path: SlantPath) -> diversity.Fit:
    fades_db = [path.rain(p).rain_db for p in diversity.FITTED_PCT]
    return diversity.fit_fades(fades_db, end.sites.values["rain_probability_pct"])


def _limits_db(given_db: Sequence[Values], fades_db: Sequence[Values]) -> list[Values]:
    """What each site can bear: its own depth, else the other's, else the better site's fade."""
    shared_db = stated_or(reduce(np.fmin, given_db), reduce(np.minimum, fades_db))
    return [np.maximum(stated_or(own, shared_db), _LEAST_DB) for own in given_db]


def _notes(columns: Mapping[str, Any], by_depth: Mask) -> notes.Notes:
    p = columns["exceedance_pct"]
    return [
        (TOO_DRY, np.isnan(columns["single_db"])),
        (
            Note("same-place", "the two sites are at one place, so the second buys nothing"),
            columns["separation_km"] < 0.001,
        ),
        (
            Note(
                "no-joint-rain",
                "it rains at both sites at once for less than this share of the year",
            ),
            columns["joint_db"] == 0,
        ),
        (
            Note("fit-extrapolated", "the fit is extrapolated below 0.01%"),
            p < diversity.FITTED_PCT[0],
        ),
        (
            Note(
                "depth-too-rare",
                "rain is this deep for under 0.001% of the year, where the method ends",
            ),
            by_depth & (p < 0.001),
        ),
        (
            Remark(
                "fitted-rain-alone",
                "rain alone, by a fitted curve, whose fades differ a little from those of kuband "
                "rain",
            ),
            True,
        ),
    ]


def run(scenario: Scenario) -> Table:
    """The rows with the fade and the outage of one site, and of two."""
    twins = len(scenario.ends) == 1
    ends = [scenario, scenario] if twins else list(scenario.ends.values())
    paths = [*map(chain.slant_path, ends)]
    distance_km, angles_deg = _placing(ends, twins)
    fits = list(map(_fit, ends, paths))
    given_db = list(map(chain.depth_db, ends))
    asked_pct = reduce(np.minimum, (end.number("exceedance_pct") for end in ends))
    limits_db = _limits_db(given_db, [fit.fade_db(asked_pct) for fit in fits])
    one_pct, other_pct = map(diversity.Fit.outage_pct, fits, limits_db)

    def better(values: Iterable[Values]) -> Values:
        """A tie is broken in a way that does not depend on the order."""
        tied = np.equal(one_pct, other_pct) & (angles_deg[0] <= angles_deg[1])
        return where((one_pct < other_pct) | tied, *values)

    by_depth = ~np.isnan(reduce(np.fmin, given_db))
    single_pct = np.minimum(one_pct, other_pct)
    p = where(by_depth, single_pct, asked_pct)
    dry = np.isnan(single_pct)
    single_db = where(dry, np.nan, np.round(better(limits_db), 11))
    joint_db = np.minimum(
        diversity.joint_fade_db(fits, np.maximum(p, _LEAST_PCT), distance_km), single_db
    )
    rains_db = [path.rain(asked_pct).rain_db for path in paths]
    empirical = diversity.empirical_gain(
        distance_km,
        where(by_depth, single_db, better(rains_db)),
        scenario.frequency_ghz,
        better(path.station.elevation_deg for path in paths),
        better(angles_deg),
    )
    leading = chain.leading_columns(ends[0], p)
    del leading["elevation_deg"]
    columns = {
        **leading,
        "partner": text_array(["a site like it"]) if twins else ends[1].sites.names,
        "separation_km": distance_km,
        "single_db": single_db,
        "joint_db": joint_db,
        "diversity_gain_db": np.round(single_db - joint_db, 9),
        "single_outage_pct": single_pct,
        "joint_outage_pct": diversity.joint_outage(fits, limits_db, distance_km).outage_pct,
        "p618_gain_db": where(
            dry | (distance_km > diversity.GAIN_RANGE_KM), np.nan, empirical.gain_db
        ),
    }
    skewed_db = (path.rain(asked_pct).rain_db for path in map(chain.skewed, ends, paths))
    remarks = list(_notes(columns, by_depth))
    for rain_db, with_skew_db in zip(rains_db, skewed_db, strict=True):
        remarks += notes.on_skew("the rain fade", rain_db, with_skew_db)
    working = {"by_depth": by_depth} | ({"depth_db": given_db[0]} if np.all(by_depth) else {})
    return Table.of(columns, remarks, working)
