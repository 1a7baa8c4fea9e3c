"""The rows of `diversity`: a site and its partner, another site or a twin at a distance."""

from collections.abc import Iterable, Sequence
from functools import reduce

import numpy as np

from kuband_cli.core.arrays import Values, stated_or, where
from kuband_cli.core.geometry import baseline
from kuband_cli.output.table import Table
from kuband_cli.questions import notes
from kuband_cli.readers.sites import COORDINATES, text_array
from kuband_cli.scenario import chain
from kuband_cli.scenario.scenario import Axis, Scenario, along

KEYS = (
    *("direction", *chain.PLACE, *chain.PERCENTAGE, *chain.RAIN),
    *("rain_probability_pct", "depth_db", "separation_km"),
)
TOO_DRY = (
    "too little rain to fit the fades of both sites, so there is little for a second one to buy"
)
_LEAST_PCT = 1e-12


def _placing(ends: Sequence[Scenario], twins: bool) -> tuple[Values, list[Values]]:
    """The distance; and at each site, the angle between the path and the line to the other."""
    if twins:
        return along(Axis.ITEM, sorted(ends[0].choices["separation_km"])), [90.0, 90.0]
    angles: list[Values] = []
    for order in (ends, ends[::-1]):
        distance_km, line_deg = baseline(
            *([end.sites.values[key] for end in order] for key in COORDINATES)
        )
        turn_deg = np.nan_to_num(order[0].sites.values["azimuth_deg"] - line_deg)
        angles.append(np.abs((turn_deg + 90) % 180 - 90))
    return distance_km, angles


def run(scenario: Scenario) -> Table:
    from kuband_cli.core import diversity

    twins = len(scenario.ends) == 1
    ends = [scenario, scenario] if twins else list(scenario.ends.values())
    paths, (distance_km, angles_deg) = [*map(chain.slant_path, ends)], _placing(ends, twins)
    fits = [
        diversity.fit_fades(
            [path.rain(p).rain_db for p in diversity.FITTED_PCT],
            end.sites.values["rain_probability_pct"],
        )
        for end, path in zip(ends, paths, strict=True)
    ]
    # Each site's limit is its given depth, or else the better site's fade at the percentage.
    asked_pct = reduce(np.minimum, (end.number("exceedance_pct") for end in ends))
    fades_db = [fit.fade_db(asked_pct) for fit in fits]
    given_db = [chain.depth_db(end) for end in ends]
    by_depth = ~np.isnan(reduce(np.fmin, given_db))
    limits_db = [
        stated_or(own, stated_or(reduce(np.fmin, given_db), reduce(np.minimum, fades_db)))
        for own in given_db
    ]
    positive_db = [np.maximum(limit, 1e-9) for limit in limits_db]
    alone_pct = [fit.outage_pct(limit) for fit, limit in zip(fits, positive_db, strict=True)]
    first_is_better = (alone_pct[0] < alone_pct[1]) | (
        (alone_pct[0] == alone_pct[1]) & (angles_deg[0] <= angles_deg[1])
    )

    def better(values: Iterable[Values]) -> Values:
        return where(first_is_better, *values)

    single_pct, dry = reduce(np.minimum, alone_pct), np.isnan(fits[0].sigma + fits[1].sigma)
    p = where(by_depth, single_pct, asked_pct)
    single_db = where(dry, np.nan, better(limits_db))
    joint_db = diversity.joint_fade_db(fits, np.maximum(p, _LEAST_PCT), distance_km)
    rain_db = where(by_depth, single_db, better(path.rain(asked_pct).rain_db for path in paths))
    elevation_deg = better(path.station.elevation_deg for path in paths)
    empirical = diversity.empirical_gain(
        distance_km, rain_db, scenario.frequency_ghz, elevation_deg, better(angles_deg)
    )
    leading = chain.leading_columns(ends[0], p)
    del leading["elevation_deg"]
    columns = {
        **leading,
        "partner": text_array(["a site like it"]) if twins else ends[1].sites.names,
        "separation_km": distance_km,
        "single_db": single_db,
        "joint_db": joint_db,
        "diversity_gain_db": single_db - joint_db,
        "single_outage_pct": single_pct,
        "joint_outage_pct": diversity.joint_outage(fits, positive_db, distance_km).outage_pct,
        "p618_gain_db": where(
            dry | (distance_km > diversity.GAIN_RANGE_KM), np.nan, empirical.gain_db
        ),
    }
    skews = (
        notes.on_skew(*(own.rain(asked_pct).rain_db for own in (path, chain.skewed(end, path))))
        for end, path in zip(ends, paths, strict=True)
    )
    remarks = [
        (TOO_DRY, dry),
        ("the two sites are at one place, so the second buys nothing", distance_km < 0.001),
        ("it rains at both sites at once for less than this share of the year", joint_db == 0),
        ("the fit is extrapolated below 0.01%", p < diversity.FITTED_PCT[0]),
        (
            "rain is this deep for under 0.001% of the year, where the method ends",
            by_depth & (p < 0.001),
        ),
        (
            "rain alone, by a fitted curve, whose fades differ a little from those of kuband rain",
            True,
        ),
        *skews,
    ]
    return Table.of(
        columns,
        remarks,
        {"by_depth": by_depth, **({"depth_db": given_db[0]} if np.all(by_depth) else {})},
    )
