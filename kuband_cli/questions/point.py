"""Where do I point the dish, and how far do I turn the feed?"""

import numpy as np

from kuband_cli.core.geometry import feed_turn_deg
from kuband_cli.core.radio import LIGHT_SPEED_M_S
from kuband_cli.errors import has_package
from kuband_cli.output.job import Job, SiteJob
from kuband_cli.output.labels import first
from kuband_cli.output.table import Table
from kuband_cli.output.view import ManySites, OneSite, Titles, View
from kuband_cli.output.worksheet import lines
from kuband_cli.questions.shared.compass import with_declination
from kuband_cli.questions.shared.question import Context, Question
from kuband_cli.readers import maps
from kuband_cli.readers.sites import COORDINATES, Sites
from kuband_cli.scenario import chain
from kuband_cli.scenario.climate import apply_settings, maps_note
from kuband_cli.scenario.pointing import complete_pointing, towards_the_satellite
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.wording import Note, Remark

_NO_TURN_DEG = 0.05


def run(scenario: Scenario) -> Table:
    """The rows with each dish's angles, in degrees, and the range and delay."""
    sites = scenario.sites
    values = scenario.sites.values
    declination = sites.own("declination_deg")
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
        (
            Note("overhead", "the satellite is straight overhead, so any bearing will do"),
            np.isnan(values["azimuth_deg"]),
        ),
        (
            Note(
                "low-elevation",
                "below 5 deg the air lifts the satellite a little, and the ground may hide it",
            ),
            values["elevation_deg"] < 5,
        ),
    ]
    return Table.of(columns, remarks)


def answer(table: Table) -> list[str]:
    """The sentences that lead one site's result."""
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
    """The sentences that sum up the result of many sites."""
    elevations = table["elevation_deg"]
    return [
        f"The satellite stands {elevations.min():.1f} to {elevations.max():.1f}\xa0deg high. Turn "
        "each "
        "feed by its skew: clockwise if that is positive, seen from behind the dish."
    ]


VIEW = View(
    titles=Titles(title="pointing", at_one_percentage=False),
    one_site=OneSite(
        worksheet=(
            lines("azimuth_deg", "magnetic_azimuth_deg", "elevation_deg", "skew_deg"),
            lines("range_km", "delay_ms"),
        ),
        answer=answer,
    ),
    many_sites=ManySites(
        headline=("azimuth_deg", "magnetic_azimuth_deg", "elevation_deg", "skew_deg", "feed_turn"),
        worst="-elevation_deg",
        summary=summary,
    ),
)


def _with_altitudes(sites: Sites) -> Sites:
    """The height barely moves the angles, so it is no reason to need the maps."""
    altitude_m = sites.values["altitude_m"].copy()
    lacking = np.isnan(sites.values["altitude_m"])
    if lacking.any() and has_package("itur"):
        places = (sites.values[key][lacking] for key in COORDINATES)
        altitude_m[lacking] = maps.altitude_m(*places)
        return sites.with_values(altitude_m=altitude_m).with_note(
            maps_note(["altitude_m"]), lacking
        )
    return sites.with_values(altitude_m=np.nan_to_num(altitude_m)).with_note(
        Remark("sea-level", "taken to be at sea level"), lacking
    )


def make_job(context: Context) -> Job:
    """The job of `kuband point` for a request."""
    sites = towards_the_satellite(
        apply_settings(context.sites(), context.settings), context.settings
    )
    if len(sites):
        sites = complete_pointing(_with_altitudes(sites), context.settings)
    if len(sites):
        sites = with_declination(sites, context.settings["year"])
    return SiteJob(Scenario(sites, context.settings), VIEW, run)


QUESTION = Question(
    "point",
    "Where do I point the dish, and how far do I turn the feed?",
    (
        'point --city manado --satellite "Telkom 3S"',
        "point --all --satellite 118E -o pointing.xlsx",
    ),
    ("altitude_m", "satellite", "year"),
    make_job,
    everyday="satellite year",
    has_plot=False,
)
