"""What --hub adds to the questions that otherwise cover one hop: the whole path, each way."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array, Values, stated_or
from kuband_cli.core.end_to_end import LEAST_PCT, Outages, Split, least_power
from kuband_cli.core.transponder import Drive, Link, Passage
from kuband_cli.errors import InputError
from kuband_cli.output.table import Table, concatenate
from kuband_cli.output.view import View
from kuband_cli.questions.shared import link_notes, notes
from kuband_cli.questions.shared.question import LISTS, Context
from kuband_cli.readers.sites import Sites
from kuband_cli.scenario import chain, links
from kuband_cli.scenario.checked_request import SIX_VALUES
from kuband_cli.scenario.pairs import Pairs
from kuband_cli.scenario.powers import with_powered_directions, without_the_unpowered
from kuband_cli.scenario.prepare import prepare
from kuband_cli.scenario.scenario import Axis, Scenario
from kuband_cli.scenario.star import STAR_KEYS, Star, prepare_star
from kuband_cli.settings.run_settings import RunSettings
from kuband_cli.settings.typed import one_value
from kuband_cli.wording import Note

KEYS = STAR_KEYS
ONE_HOP_ONLY = "This is one hop, so do not buy on it: --hub NAME gives the whole path."
PLACES = ("city", "hub", *LISTS)


def scenario_of(
    context: Context, sites: Sites, settings: RunSettings, one_hop_keys: Sequence[str]
) -> Scenario:
    """A star, if there is a hub."""
    if not context.request.places.hub:
        for key in (key for key in settings.options if key not in (*one_hop_keys, *SIX_VALUES)):
            raise InputError(f"{settings.flag(key)} is for the whole path: add --hub NAME")
        return prepare(sites, replace(settings, keys=tuple(one_hop_keys)))
    if "sat_gain_dbi" in settings.options:
        raise InputError("--sat-gain is for one hop; with --hub give --transponder-eirp")
    for key in settings.options.keys() & {"hub_tx_power", "hub_uplink_eirp_dbw"}:
        if "sat_eirp_dbw" in settings.options:
            both = f"{settings.flag(key)} and {settings.flag('sat_eirp_dbw')}"
            raise InputError(f"{both} both set the hub's carrier; leave one out")
    settings = replace(settings, keys=chain.without(settings.keys, "sat_gain_dbi"))
    hub = context.cities([one_value("--hub", context.request.places.hub, strict=False)])
    return prepare_star(hub, sites, settings)


def powered_scenario(context: Context, one_hop_keys: Sequence[str]) -> Scenario:
    """The scenario, with or without a hub, of those directions and sites that have a power."""
    sites = context.sites()
    has_hub = bool(context.request.places.hub)
    settings = with_powered_directions(sites, context.settings, has_hub)
    return without_the_unpowered(scenario_of(context, sites, settings, one_hop_keys), has_hub)


def view_for(star: Star, view: View, title: str) -> View:
    """A one-hop question's view, with a title and a caution that name the hub."""
    hub = star.hub.sites.names[0] if len(star) else ""
    caution = f"The uplink is the whole path from the site to {hub}, and the downlink the way back."
    return replace(
        view,
        titles=view.titles._replace(title=f"{title} with {hub}"),
        short=view.short._replace(
            caution=f"The uplink is the whole path to {hub}, and the downlink the way back."
        ),
        caution=caution,
    )


class Way(NamedTuple):
    """One direction of a star."""

    star: Star
    pairs: Pairs
    link: Link
    is_uplink: bool

    @property
    def drive(self) -> Drive:
        """A remote sends the given power, or all that it has. A hub's carrier is balanced."""
        sender = self.pairs.sender
        link = self.link
        given = links.given_drive(sender, link)
        if self.is_uplink:
            return given._replace(clear_dbw=chain.available_power_dbw(sender, link.up))
        stated_dbw = link.power_for_eirp_dbw(self.star.remote.number("sat_eirp_dbw"))
        clear_dbw = stated_or(stated_dbw, stated_or(given.clear_dbw, link.balanced_dbw))
        return given._replace(clear_dbw=clear_dbw)

    @property
    def verdict(self) -> link_notes.Verdict:
        clear_dbw = self.drive.clear_dbw
        return link_notes.judge(self.pairs.sender, self.link, clear_dbw, clear_dbw)

    def leading_columns(self, exceedance_pct: Values) -> dict[str, Any]:
        remote = self.pairs.sender if self.is_uplink else self.pairs.receiver
        return chain.leading_columns(remote, exceedance_pct)

    def in_clear_sky(self, drive: Drive) -> Passage:
        """The carrier's passage with no weather at either end."""
        return self.link.send(drive, self.link.up.clear_sky, self.link.down.clear_sky)

    def own_eirp_dbw(self, passage: Passage) -> Values:
        """The EIRP on the remote's own hop."""
        return passage.uplink_eirp_dbw if self.is_uplink else passage.downlink_eirp_dbw

    def hub_pct(self, lost: Outages) -> Array:
        """The part of an outage that the hub's weather causes."""
        return lost.down_pct if self.is_uplink else lost.up_pct

    def notes_on(self, clear_dbw: Values) -> notes.Notes:
        """The notes on sending this clear-sky power."""
        sender = self.pairs.sender
        link = self.link
        asked_dbw = np.nan if self.is_uplink else self.star.remote.number("sat_eirp_dbw")
        sent_dbw = self.in_clear_sky(self.drive).downlink_eirp_dbw
        allowed_dbw = link.most_allowed_dbw(sender.settings["off_axis_mask"])
        return [
            *link_notes.on_mask(clear_dbw, allowed_dbw),
            (
                Note("tube-eirp", "the tube cannot be set to --sat-eirp, and gives another"),
                np.abs(sent_dbw - asked_dbw) > 0.01,
            ),
        ]

    def notes_on_outage(self, lost: Outages) -> notes.Notes:
        """The notes on a direction whose outage was solved for."""
        drive = self.drive
        link = self.link
        at = Split(np.maximum(lost.up_pct, LEAST_PCT), np.maximum(lost.down_pct, LEAST_PCT))
        needed_dbw = least_power(link, drive.upc_db, at).clear_dbw
        skewed_dbw = least_power(links.skewed_link(self.pairs, link), drive.upc_db, at).clear_dbw
        return [
            *self.verdict.notes(),
            *self.notes_on(drive.clear_dbw),
            *notes.on_skew(notes.THE_POWER, needed_dbw, skewed_dbw),
            *(
                (note, rows)
                for note, rows in link_notes.on_link(self.pairs, link, lost)
                if note.code != notes.NO_XPD.code
            ),
        ]


def each_way(study: Callable[[Way], Table], star: Star) -> Table:
    """A study's rows for each direction of a star, with the satellite's figures."""

    def table(direction: str) -> Table:
        pairs = star.pairs(direction)
        link = links.link_of(pairs)
        found = study(Way(star, pairs, link, direction == "uplink"))
        return found.with_columns(links.satellite_columns(link))

    return concatenate(list(map(table, star.directions)), Axis.DIRECTION)
