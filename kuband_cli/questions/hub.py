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
from kuband_cli.questions import link_notes, notes
from kuband_cli.questions.question import LISTS, Ask
from kuband_cli.readers.sites import Sites
from kuband_cli.scenario import chain, links
from kuband_cli.scenario.pairs import Pairs
from kuband_cli.scenario.powers import with_powered_directions, without_the_unpowered
from kuband_cli.scenario.prepare import prepare
from kuband_cli.scenario.scenario import Axis, Scenario
from kuband_cli.scenario.star import Star, prepare_star
from kuband_cli.settings.choices import Choices

KEYS = (*links.KEYS, "roll_off", "hub_dish_m", "hub_")
PLACES = ("city", "hub", *LISTS)


def scenario_of(ask: Ask, sites: Sites, choices: Choices, one_hop_keys: Sequence[str]) -> Scenario:
    """A star, if there is a hub."""
    if (name := ask.request.places.hub) is None:
        for key in (key for key in choices.options if key not in one_hop_keys):
            raise InputError(f"{choices.flag(key)} is for the whole path: add --hub NAME")
        return prepare(sites, replace(choices, keys=tuple(one_hop_keys)))
    if "sat_gain_dbi" in choices.options:
        raise InputError("--sat-gain is for one hop; with --hub give --transponder-eirp")
    for key in choices.options.keys() & {"hub_tx_power", "hub_uplink_eirp_dbw"}:
        if "sat_eirp_dbw" in choices.options:
            both = f"{choices.flag(key)} and {choices.flag('sat_eirp_dbw')}"
            raise InputError(f"{both} both set the hub's carrier; leave one out")
    choices = replace(choices, keys=chain.without(choices.keys, "sat_gain_dbi"))
    return prepare_star(ask.cities([name]), sites, choices)


def powered_scenario(ask: Ask, one_hop_keys: Sequence[str]) -> Scenario:
    sites, has_hub = ask.sites(), ask.request.places.hub is not None
    choices = with_powered_directions(sites, ask.choices, has_hub)
    return without_the_unpowered(scenario_of(ask, sites, choices, one_hop_keys), has_hub)


def view_for(star: Star, view: View, title: str, **changes: Any) -> View:
    hub = star.hub.sites.names[0] if len(star) else ""
    caution = f"The uplink is the whole path from the site to {hub}, and the downlink the way back."
    return replace(view, title=f"{title} with {hub}", caution=caution, **changes)


class Way(NamedTuple):
    """One direction of a star."""

    star: Star
    pairs: Pairs
    link: Link
    is_uplink: bool

    @property
    def drive(self) -> Drive:
        """A remote sends the given power, or all that it has. A hub's carrier is balanced."""
        sender, link = self.pairs.sender, self.link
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
        return self.link.send(drive, self.link.up.clear_sky, self.link.down.clear_sky)

    def own_eirp_dbw(self, passage: Passage) -> Values:
        """The EIRP on the remote's own hop."""
        return passage.uplink_eirp_dbw if self.is_uplink else passage.downlink_eirp_dbw

    def hub_pct(self, lost: Outages) -> Array:
        return lost.down_pct if self.is_uplink else lost.up_pct

    def notes_on(self, clear_dbw: Values) -> notes.Notes:
        sender, link = self.pairs.sender, self.link
        asked_dbw = np.nan if self.is_uplink else self.star.remote.number("sat_eirp_dbw")
        sent_dbw = self.in_clear_sky(self.drive).downlink_eirp_dbw
        allowed_dbw = link.most_allowed_dbw(sender.choices["off_axis_mask"])
        return [
            link_notes.on_mask(clear_dbw, allowed_dbw),
            (
                "the tube cannot be set to --sat-eirp, and gives another",
                np.abs(sent_dbw - asked_dbw) > 0.01,
            ),
        ]

    def notes_on_outage(self, lost: Outages) -> notes.Notes:
        drive, link = self.drive, self.link
        at = Split(*(np.maximum(p, LEAST_PCT) for p in lost))
        needs = (
            least_power(own, drive.upc_db, at).clear_dbw
            for own in (link, links.skewed_link(self.pairs, link))
        )
        return [
            *self.verdict.notes(),
            *self.notes_on(drive.clear_dbw),
            notes.on_skew(*needs),
            *(
                note
                for note in link_notes.on_link(self.pairs, link, lost)
                if note[0] != notes.NO_XPD
            ),
        ]


def each_way(study: Callable[[Way], Table], star: Star) -> Table:
    def table(direction: str) -> Table:
        pairs = star.pairs(direction)
        link = links.link_of(pairs)
        found = study(Way(star, pairs, link, direction == "uplink"))
        return found.with_columns(links.satellite_columns(link))

    return concatenate(list(map(table, star.directions)), Axis.DIRECTION)
