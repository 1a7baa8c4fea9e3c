"""Where do I point the dish, and how far do I turn the feed?"""

import datetime
from collections.abc import Callable
from functools import partial

import numpy as np

from kuband_cli.core.arrays import Values
from kuband_cli.core.geometry import feed_turn_deg
from kuband_cli.core.radio import LIGHT_SPEED_M_S
from kuband_cli.errors import has_package
from kuband_cli.output.job import Job
from kuband_cli.output.labels import first
from kuband_cli.output.table import Table
from kuband_cli.output.view import View
from kuband_cli.questions.question import Ask, Question
from kuband_cli.readers import maps
from kuband_cli.readers.sites import COORDINATES, Sites
from kuband_cli.scenario import chain
from kuband_cli.scenario.climate import apply_choices
from kuband_cli.scenario.pointing import complete_pointing, towards_the_satellite
from kuband_cli.scenario.scenario import Scenario

_NO_TURN_DEG = 0.05


def _this_moment() -> float:
    today = datetime.date.today()
    return today.year + (today.timetuple().tm_yday - 1) / 365.25


def declination_deg(
    sites: Sites, year: float, advance: Callable[[float], None]
) -> tuple[Values, str]:
    """Magnetic north, east of true north, by the World Magnetic Model; or why there is none."""
    if not has_package("pygeomag"):
        return np.nan, 'no compass bearing: it needs pygeomag; run pip install ".[maps]"'
    from pygeomag import GeoMag

    model, found = GeoMag(), []
    places = zip(
        sites.values["latitude_deg"].tolist(), sites.values["longitude_deg"].tolist(), strict=True
    )
    for latitude, longitude in places:
        try:
            found.append(model.calculate(glat=latitude, glon=longitude, alt=0, time=year).d)
        except ValueError:
            first, last = model.life_span
            return (
                np.nan,
                f"no compass bearing: the magnetic model is for {first:.0f} to {last:.0f}",
            )
        advance(len(found) / len(sites))
    return np.array(found), ""


def run(advance: Callable[[float], None], scenario: Scenario) -> Table:
    sites, values = scenario.sites, scenario.sites.values
    declination, reason = declination_deg(
        sites, scenario.choices["year"] or _this_moment(), advance
    )
    turn_deg = feed_turn_deg(values["skew_deg"])
    turns = np.select([turn_deg >= _NO_TURN_DEG, turn_deg <= -_NO_TURN_DEG], [1, 2])
    columns = {
        "site": sites.names,
        "azimuth_deg": values["azimuth_deg"],
        "magnetic_azimuth_deg": (values["azimuth_deg"] - declination) % 360,
        "elevation_deg": values["elevation_deg"],
        "skew_deg": turn_deg,
        "range_km": values["distance_km"],
        "delay_ms": values["distance_km"] * 1e6 / LIGHT_SPEED_M_S,
        "feed_turn": chain.words(("not at all", "clockwise", "anticlockwise"), turns),
    }
    remarks = [
        (reason, bool(reason)),
        (
            "the satellite is straight overhead, so any bearing will do",
            np.isnan(values["azimuth_deg"]),
        ),
        (
            "below 5 deg the air lifts the satellite a little, and the ground may hide it",
            values["elevation_deg"] < 5,
        ),
    ]
    return Table.of(columns, remarks)


def answer(table: Table) -> list[str]:
    azimuth, compass, skew = (
        first(table, f"{x}_deg") for x in ("azimuth", "magnetic_azimuth", "skew")
    )
    bearing = "straight up" if np.isnan(azimuth) else f"{azimuth:.1f}\xa0deg from true north"
    bearing += "" if np.isnan(compass) else f" ({compass:.1f}\xa0deg by compass)"
    turn = "Leave the feed upright."
    if abs(skew) >= _NO_TURN_DEG:
        turn = (
            f"Turn the feed {abs(skew):.1f}\xa0deg {first(table, 'feed_turn')}, seen from behind "
            "the dish, looking towards the satellite."
        )
    return [
        f"Point the dish {bearing}, at {first(table, 'elevation_deg'):.1f}\xa0deg elevation. {turn}"
    ]


def summary(table: Table) -> list[str]:
    elevations = table["elevation_deg"]
    return [
        f"The satellite stands {elevations.min():.1f} to {elevations.max():.1f}\xa0deg high. Turn "
        "each "
        "feed by its skew: clockwise if that is positive, seen from behind the dish."
    ]


VIEW = View(
    "pointing",
    headline=("azimuth_deg", "magnetic_azimuth_deg", "elevation_deg", "skew_deg", "feed_turn"),
    worst="-elevation_deg",
    at_one_percentage=False,
    worksheet=(
        ("azimuth_deg", "magnetic_azimuth_deg", "elevation_deg", "skew_deg"),
        ("range_km", "delay_ms"),
    ),
    answer=answer,
    summary=summary,
)


def _with_altitudes(sites: Sites) -> Sites:
    """The height barely moves the angles, so it is no reason to need the maps."""
    altitude_m, lacking = sites.values["altitude_m"].copy(), np.isnan(sites.values["altitude_m"])
    if lacking.any() and has_package("itur"):
        places = (sites.values[key][lacking] for key in COORDINATES)
        altitude_m[lacking] = maps.altitude_m(*places)
        return sites.with_values(altitude_m=altitude_m).with_note(
            "from the ITU-R maps: altitude", lacking
        )
    return sites.with_values(altitude_m=np.nan_to_num(altitude_m)).with_note(
        "taken to be at sea level", lacking
    )


def plan(ask: Ask) -> Job:
    sites = towards_the_satellite(apply_choices(ask.sites(), ask.choices), ask.choices)
    sites = complete_pointing(_with_altitudes(sites), ask.choices) if len(sites) else sites
    return Job(Scenario(sites, ask.choices), partial(run, ask.bar.advance), VIEW)


QUESTION = Question(
    "point",
    "Where do I point the dish, and how far do I turn the feed?",
    (
        'point --city manado --satellite "Telkom 3S"',
        "point --all --satellite 118E -o pointing.xlsx",
    ),
    ("altitude_m", "satellite", "year"),
    plan,
    everyday="satellite year",
    has_plot=False,
)
