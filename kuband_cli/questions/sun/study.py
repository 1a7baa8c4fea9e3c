"""The rows of `sun`: a day with an outage in each."""

import datetime
from typing import Any

import numpy as np

from kuband_cli.core import sun
from kuband_cli.core.arrays import Array, Values
from kuband_cli.core.bounds import Bounds
from kuband_cli.core.geometry import relative_deg
from kuband_cli.output.table import Table
from kuband_cli.readers.sites import COORDINATES, Sites, text_array
from kuband_cli.scenario import chain
from kuband_cli.scenario.scenario import Axis, Scenario, along
from kuband_cli.settings.exclusive import RECEIVE_CHAIN
from kuband_cli.wording import Note, Remark

KEYS = (
    *("altitude_m", "satellite", "downlink_ghz", "band", *chain.SCINTILLATION, "rx_loss_db"),
    *(*RECEIVE_CHAIN, "clear_sky_noise_k", "station_gt_db_k", "rx_gain_dbi", "downlink_gas_db"),
    *("year", "tz", "link_margin_db"),
)
_EPOCH = np.datetime64("2000-01-01T12:00:00")
_DAILY_DEG = 0.5  # more than the sun's declination moves in a day
_INDONESIA = Bounds(-11.5, 6.5), Bounds(94.5, 141.1)
_WITA_DEG = (114.45, 125.6)


def _bearing(scenario: Scenario) -> sun.Bearing:
    return sun.satellite_bearing(
        *map(scenario.sites.own, (*COORDINATES, "elevation_deg", "azimuth_deg"))
    )


def days_to_try(scenario: Scenario) -> Array:
    """The noons of the year at which the sun may come near enough, at any of the sites."""
    year = int(scenario.settings["year"])
    dates = np.arange(f"{year}-01-01", f"{year + 1}-01-01", dtype="datetime64[D]")
    noons = (dates - _EPOCH.astype("datetime64[D]")).astype(float)
    if not len(scenario):
        return noons
    reach_deg = (
        sun.outage_angle_deg(chain.hop(scenario), scenario.number("link_margin_db")) + _DAILY_DEG
    )
    own_deg = _bearing(scenario).declination_deg
    sun_deg = sun.sun_bearing(noons).declination_deg
    return noons[(sun_deg > np.min(own_deg - reach_deg)) & (sun_deg < np.max(own_deg + reach_deg))]


def _hours_by_longitude(sites: Sites) -> Array:
    latitude = sites.values["latitude_deg"]
    longitude = relative_deg(sites.values["longitude_deg"], 0)
    at_home = _INDONESIA[0].contains(latitude) & _INDONESIA[1].contains(longitude)
    return np.where(at_home, 7 + np.searchsorted(_WITA_DEG, longitude), np.round(longitude / 15))


def _texts(days: Values, exists: Array, zones: Any = datetime.timezone.utc) -> Array:
    """ISO 8601, to the second."""
    days, zones, exists = np.broadcast_arrays(days, zones, exists)
    seconds = _EPOCH.astype(np.int64) + np.round(days[exists] * 86400)
    start = datetime.datetime(1970, 1, 1, tzinfo=datetime.timezone.utc)
    texts = np.full(exists.shape, None, object)
    texts[exists] = [
        (start + datetime.timedelta(seconds=at)).astimezone(zone).isoformat().replace("+00:00", "Z")
        for at, zone in zip(seconds.tolist(), zones[exists], strict=True)
    ]
    return texts


def _part(texts: Array, start: int, end: int | None) -> Array:
    return np.frompyfunc(lambda text: text and text[start:end], 1, 1)(texts)


def run(noons: Array, scenario: Scenario) -> Table:
    """A row for each site and day with an outage. `noons` are in days from 2000-01-01 12:00 UTC."""
    hop = chain.hop(scenario)
    satellite = _bearing(scenario)
    sites = scenario.sites
    margin_db = scenario.number("link_margin_db")
    zone = scenario.settings["tz"]
    peak, nearest_deg = sun.transit(along(Axis.ITEM, noons), satellite)
    minutes = sun.minutes_within(sun.outage_angle_deg(hop, margin_db), nearest_deg, satellite)
    out = np.asarray(minutes > 0)
    never = ~out.any(axis=Axis.ITEM, keepdims=True)
    loss_db = np.where(out, sun.loss_db(hop, nearest_deg), np.nan)
    zones = zone or np.array(
        [
            datetime.timezone(datetime.timedelta(hours=x))
            for x in _hours_by_longitude(sites).tolist()
        ]
    )
    start, middle, end = (_texts(peak + side * minutes / 2880, out) for side in (-1, 0, 1))
    local = _texts(peak, out, zones)
    local_start = local_end = local
    if len(sites) == 1:  # only one site's days are shown on the terminal
        local_start = _texts(peak - minutes / 2880, out, zones)
        local_end = _texts(peak + minutes / 2880, out, zones)
    columns = {
        "site": sites.names,
        "date": _part(middle, 0, 10),
        "start_utc": start,
        "peak_utc": middle,
        "end_utc": end,
        "peak_local": local,
        "minutes": minutes,
        "peak_loss_db": loss_db,
    }
    working = {
        "exists": out | (never & (along(Axis.ITEM, noons) == noons[0])),
        "slot_deg": sites.values["slot_deg"],
        "day": np.round(peak + sites.values["slot_deg"] / 360),  # in the satellite's solar time
        "start_time": _part(start, 11, 19),
        "end_time": _part(end, 11, 19),
        "local_time": _part(local, 11, None),
        "zone_date": _part(local, 0, 10),
        "zone_start": _part(local_start, 11, 19),
        "zone_peak": _part(local, 11, 19),
        "zone_end": _part(local_end, 11, 19),
        "outage_days": out.sum(axis=Axis.ITEM, keepdims=True),
        "minutes_per_year": np.sum(minutes, axis=Axis.ITEM, keepdims=True),
        "deepest_loss_db": np.fmax.reduce(loss_db, axis=Axis.ITEM, keepdims=True),
        "place": text_array(
            [f"{x:.4f}, {y:.4f}" for x, y in zip(*map(sites.own, COORDINATES), strict=True)]
        ),
    }
    remarks = [
        (
            Note(
                "no-sun-outage",
                "no outage: the sun never comes near enough to take the link's margin",
            ),
            never,
        ),
        (
            Remark(
                "sun-loss-uncertain",
                "the loss is uncertain by 3 dB, and with --link-margin so are the lengths",
            ),
            True,
        ),
        (
            Note(
                "sun-by-beam",
                "an outage is while the sun touches the beam",
                "--link-margin counts by your margin",
            ),
            np.isnan(margin_db),
        ),
        (
            Note(
                "local-time-by-longitude",
                "local time is by the longitude, which may not be the clock's",
                "give --tz",
            ),
            zone is None,
        ),
        (sun.YEARS.note, sun.YEARS.excludes(scenario.settings["year"])),
    ]
    return Table.of(columns, remarks, working)
