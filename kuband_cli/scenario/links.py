"""From a pair of stations to the core's link through the transponder."""

from dataclasses import replace

import numpy as np

from kuband_cli.core.arrays import Mask, Values, stated_or, where
from kuband_cli.core.end_to_end import Split, best_split
from kuband_cli.core.geometry import ORBIT_RADIUS_KM, neighbour_angles_deg
from kuband_cli.core.transponder import Drive, Link, Operation, Transponder
from kuband_cli.errors import InputError
from kuband_cli.scenario import chain
from kuband_cli.scenario.pairs import Pairs
from kuband_cli.scenario.scenario import Scenario

KEYS = (
    *Transponder._fields,
    *("upc_db", "sidelobe_dbi", "carrier_spacing", "sfd_gt_db_k", "orbital_spacing_deg"),
    *("ci_basis", "transponder_mode", "alc_range_db", "off_axis_mask"),
    *("eirp_footprint", "eirp_peak_dbw"),
)
_TOWARDS_THE_RECEIVER = ("transponder_eirp_dbw", "asi_down_db")


def sfd_dbw_m2(sender: Scenario) -> Values:
    """A station with no SFD of its own needs less flux where the satellite hears it better."""
    key = "sfd_dbw_m2"
    better_db = np.nan_to_num(sender.number("sat_gt_db_k") - sender.number("sfd_gt_db_k"))
    return sender.number(key) - where(has_own(sender, key), 0.0, better_db)


def has_own(end: Scenario, key: str) -> Mask:
    """Where a station has a value of its own, and not the whole run's."""
    if end.is_per_site(key):
        return ~np.isnan(end.sites.values[key])
    return key in end.settings.own


def neighbours_deg(station: Scenario) -> tuple[Values, Values]:
    """Where the slot is not known, the angle follows from the range alone."""
    spacing_deg = station.number("orbital_spacing_deg")
    sites = station.sites
    if np.isnan(spacing_deg).all():
        return np.nan, np.nan
    slot_deg, latitude, altitude = map(sites.own, ("slot_deg", "latitude_deg", "altitude_m"))
    longitude = sites.own("longitude_deg")
    rough_deg = spacing_deg * ORBIT_RADIUS_KM / sites.own("distance_km")
    west, east = neighbour_angles_deg(
        latitude, np.nan_to_num(longitude), altitude, slot_deg, spacing_deg
    )
    return stated_or(west, rough_deg), stated_or(east, rough_deg)


def link_of(pairs: Pairs) -> Link:
    """The link from each pair's sender through the transponder to its receiver."""
    sender = pairs.sender
    receiver = pairs.receiver
    figures = {
        key: (receiver if key in _TOWARDS_THE_RECEIVER else sender).number(key)
        for key in Transponder._fields
    }
    operation = Operation(
        mode=sender.settings["transponder_mode"],
        alc_range_db=sender.number("alc_range_db"),
        own_ci=sender.settings["ci_basis"] == "carrier",
        neighbours_deg=neighbours_deg(receiver),
    )
    transponder = Transponder(**figures)._replace(sfd_dbw_m2=sfd_dbw_m2(sender))
    return Link(chain.hop(sender), chain.hop(receiver), transponder, operation)


def satellite_columns(link: Link) -> dict[str, Values]:
    """The satellite's EIRP, G/T and SFD on a link, as result columns."""
    return {
        "transponder_eirp_dbw": link.transponder.transponder_eirp_dbw,
        "sat_gt_db_k": link.up.hardware.sat_gt_db_k,
        "sfd_dbw_m2": link.transponder.sfd_dbw_m2,
    }


def skewed_link(pairs: Pairs, link: Link) -> Link:
    """The link as it is with --skew, to see whether that matters."""
    up = chain.skewed_hop(pairs.sender, link.up)
    down = chain.skewed_hop(pairs.receiver, link.down)
    return replace(link, up=up, down=down)


def given_drive(sender: Scenario, link: Link) -> Drive:
    """Its clear-sky power is NaN where none is given."""
    backed_off_dbw = link.saturating_dbw - sender.number("carrier_ibo_db")
    clear_dbw = stated_or(backed_off_dbw, chain.given_power_dbw(sender, link.up))
    return Drive(clear_dbw, sender.number("upc_db"), stated_or(chain.ceiling_dbw(sender), np.inf))


def split_of(sender: Scenario, link: Link) -> Split:
    """The percentages at which the two hops must close, by --split."""
    allowance_pct = sender.number("exceedance_pct")
    if sender.settings["split"] == "best":
        return best_split(link, sender.number("upc_db"), allowance_pct)
    return Split(allowance_pct / 2, allowance_pct / 2)


def check_split(scenario: Scenario) -> None:
    """Refuse --split best where the fades do not follow the percentage."""
    fixed = any(not np.isnan(scenario.number(key)).all() for key in chain.FADES)
    if scenario.settings["split"] == "best" and (
        fixed or scenario.settings["rain_model"] != "p618"
    ):
        raise InputError("--split best needs P.618's fades, not --fade-up, --fade-down or ippolito")
