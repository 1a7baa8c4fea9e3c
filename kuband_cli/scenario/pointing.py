"""Complete each site's view of the satellite: elevation, azimuth, range and skew."""

import numpy as np

from kuband_cli.core.bounds import POSSIBLE
from kuband_cli.core.geometry import look_angles, slant_range_km
from kuband_cli.readers.sites import Sites
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.settings.catalogues import satellite_name, slot_deg
from kuband_cli.settings.coordinates import format_longitude
from kuband_cli.settings.run_settings import RunSettings
from kuband_cli.wording import Note

# A stated elevation this close to the computed one is taken to be towards the same satellite.
_SAME_SATELLITE_DEG = 0.1


def complete_pointing(sites: Sites, settings: RunSettings, hold_elevation: bool = False) -> Sites:
    """A satellite that is given replaces a site's elevation, unless the run fixes that too."""
    latitude = sites.values["latitude_deg"]
    longitude = sites.own("longitude_deg")
    altitude = sites.values["altitude_m"]
    stated = sites.values["elevation_deg"]
    slot = np.broadcast_to(slot_deg(Scenario(sites, settings).number("satellite")), len(sites))
    named = settings.given("satellite") | ~np.isnan(sites.own("satellite"))
    held = hold_elevation or "elevation_deg" in settings.options
    computed = np.isnan(stated) | (named & (not held))

    placed = ~np.isnan(longitude)
    look = look_angles(latitude, np.where(placed, longitude, 0), altitude, slot)
    elevation = np.where(computed, look.elevation_deg, stated)
    aimed = placed & (named | (np.abs(elevation - look.elevation_deg) <= _SAME_SATELLITE_DEG))
    skewless = ~aimed & settings["skew"]
    hidden = aimed & (look.elevation_deg < POSSIBLE["elevation_deg"].low)

    def cause(i: int) -> str:
        if hidden[i]:
            return (
                f"the satellite at {format_longitude(slot[i])} is below the horizon "
                f"(elevation {np.asarray(look.elevation_deg)[i]:.1f} deg); choose another with "
                "--satellite, or check the coordinates"
            )
        if placed[i]:
            default = format_longitude(slot[i])
            return f"--skew needs --satellite: the elevation is not towards {default}"
        if named[i] or not computed[i]:
            return f"{'--satellite' if named[i] else '--skew'} needs the site's longitude_deg"
        return "give elevation_deg, or longitude_deg to compute it from"

    stated_range = slant_range_km(np.where(computed, 90, stated), altitude)
    sites = sites.with_values(
        elevation_deg=elevation,
        elevation_is_computed=computed,
        distance_km=np.where(computed, look.range_km, stated_range),
        azimuth_deg=np.where(aimed, look.azimuth_deg, np.nan),
        skew_deg=np.where(aimed, look.skew_deg, np.nan),
        slot_deg=np.where(aimed, slot, np.nan),
    ).with_note(
        Note("elevation-as-given", "elevation as given, not towards the satellite"),
        named & ~computed,
    )
    return sites.without((computed & ~placed) | hidden | skewless, cause)


def towards_the_satellite(sites: Sites, settings: RunSettings) -> Sites:
    """For a question about the satellite's true place, which no stated elevation can stand for."""
    sites = sites.without(np.isnan(sites.own("longitude_deg")), "give its longitude_deg")
    assumed = np.isnan(sites.own("satellite")) & (not settings.given("satellite"))
    slot = satellite_name(settings["satellite"])
    note = Note("default-slot", "towards the default slot, {slot}", "give --satellite", slot=slot)
    sites = sites.with_note(note, assumed)
    return sites.with_values(elevation_deg=np.full(len(sites), np.nan))
