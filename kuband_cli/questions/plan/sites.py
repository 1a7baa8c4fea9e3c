"""The rows of a plan: each site with the hardware that it gets, and what it can be promised."""

from collections import defaultdict

import numpy as np

from kuband_cli.core import off_axis
from kuband_cli.core.arrays import Array, from_db
from kuband_cli.core.end_to_end import ABOVE_RANGE_PCT, Outages
from kuband_cli.core.geometry import feed_turn_deg
from kuband_cli.output.table import Table, concatenate
from kuband_cli.planner import quality
from kuband_cli.planner.candidates import SymbolsPerBit
from kuband_cli.planner.costs import cost_by_site
from kuband_cli.planner.curves import Terms
from kuband_cli.planner.model import NO_MODE
from kuband_cli.planner.outage import LEAST_OUTAGE_PCT, hub_outage_pct
from kuband_cli.questions.plan.reasons import Reason, why_missed, why_unserved
from kuband_cli.questions.shared import link_notes, notes, target
from kuband_cli.questions.shared.outage import bound_signs, stated_pct, with_bad_year, year_columns
from kuband_cli.readers.lists import site_values
from kuband_cli.readers.sites import text_array
from kuband_cli.scenario import chain, links
from kuband_cli.scenario.network import order
from kuband_cli.scenario.network.existing import IN_SERVICE, is_in_service
from kuband_cli.scenario.network.groups import Network, PlannedGroup
from kuband_cli.scenario.network.stations import by_site, catalogue, site_links
from kuband_cli.scenario.star import Star
from kuband_cli.wording import Note, Remark

STATUSES = ("ok", "target-missed", "does-not-close", "no-capacity")
_SITES_AT_ONCE = 20_000
_LINK_COLUMNS = (
    *("hub_outage_pct", "outbound_modcod", "outbound_cn_db", "outbound_faded_bps", "return_modcod"),
    *("return_symbol_rate_baud", "return_cn_db", "return_faded_bps", "tx_power_w", "lease_hz"),
)

_NOT_ABOUT_A_PLAN = ("no-xpd", "iono-s4-strong", "iono-s4-no-fade", "s4-at-limit")
_FAIR_ONLY = Remark(
    "fair-weather-only",
    "its committed rates are reserved for fair weather only, and its availability is a cautious "
    "figure for that",
)
IN_SERVICE_MISSES = Note("in-service-misses", "it is in service, and does not meet its target")
_AT_LEAST = Remark(
    "at-least",
    "its availability is at least this, and may be far more: in a group so large, all rain is "
    "counted as lost",
    "--simulate gives a closer figure",
)


def _faded_bps(baud: Array, symbols: SymbolsPerBit, peak_bps: Array) -> Array:
    return np.where(symbols.worst < NO_MODE / 2, np.minimum(baud / symbols.worst, peak_bps), 0)


def _figures(group: PlannedGroup, names: tuple[Array, Array]) -> dict[str, Array]:
    """The figures of a group's served sites. `names` are those of the two ladders' modes."""
    plan = group.plan
    remotes = group.plan.remotes
    rules = group.plan.group.rules
    outbound, returning = plan.symbols_per_bit
    carriers = plan.carriers
    control_db = plan.control_db
    hub = Terms.of(plan.group.hub.clear_db)
    site = Terms.of(remotes.clear_db)
    drive = quality.ReturnDrive.of(remotes, plan.baud[None])
    outbound_names, return_names = names
    hub_pct = hub_outage_pct(plan.group, remotes, plan.baud, control_db)
    lease_hz = plan.lease_by_site_hz
    return {
        "dish_m": remotes.dish_m[0],
        "amplifier_w": remotes.amplifier_w[0],
        "outage_pct": group.promise.outage_pct,
        "hub_outage_pct": np.clip(hub_pct, ABOVE_RANGE_PCT, plan.outage_pct),
        "outbound_modcod": outbound_names[rules.outbound_modes.mode_of(outbound.fair)],
        "outbound_cn_db": quality.outbound_db(remotes, hub, site, control_db)[0] + remotes.kept_db,
        "outbound_faded_bps": _faded_bps(
            carriers.outbound_bauds[carriers.outbound_of], outbound, remotes.outbound_bps
        ),
        "return_modcod": return_names[rules.return_modes.mode_of(returning.fair)],
        "return_symbol_rate_baud": plan.baud,
        "return_cn_db": drive.quality_db(hub, site).ravel() + remotes.kept_db,
        "return_faded_bps": _faded_bps(plan.baud, returning, remotes.return_bps),
        "tx_power_w": np.ravel(from_db(remotes.balanced_dbw[0] + drive.clear_db) * plan.baud),
        "lease_hz": lease_hz,
        "cost": cost_by_site(plan, lease_hz),
        "link_outage_pct": plan.outage_pct,
        "outbound_carrier": carriers.outbound_of + 1,
        "reason": np.where(group.is_ok, text_array([None]), why_missed(group, hub_pct)),
    }


def _all_figures(network: Network) -> dict[str, Array]:
    """The same for the whole star, blank at the sites that do not close."""
    outbound_modes, return_modes = order.modes(network.settings)
    names = text_array([x.name for x in outbound_modes]), text_array([x.name for x in return_modes])
    count = len(network.assignment.star)
    found: dict[str, Array] = defaultdict(lambda: np.full(count, np.nan))
    found |= {
        name: np.full(count, None, object)
        for name in ("outbound_modcod", "return_modcod", "reason")
    }
    for group in network.groups:
        for name, values in _figures(group, names).items() if len(group.served) else ():
            found[name][group.served] = values
        unserved, reasons = why_unserved(group)
        found["reason"][unserved] = reasons
        found["reason"][group.left_out] = Reason.NO_CAPACITY.value
    return found


def _method_notes(star: Star, dish_m: Array, allowance_pct: Array) -> Table:
    """The notes on the hardware and on the methods' ranges, for some of the sites."""
    both = site_links(star, dish_m)
    at = Outages(allowance_pct / 2, allowance_pct / 2)
    found = link_notes.on_link(star.pairs("downlink"), both.outbound, at)
    found += link_notes.on_link(star.pairs("uplink"), both.returning, at)
    masked = off_axis.BAND.contains(both.returning.up.path.frequency_ghz)
    own: notes.Notes = [
        (
            Note(
                "main-lobe",
                "the dish's main lobe reaches the next satellite, which operators do not allow",
            ),
            both.reaches_neighbour,
        ),
        (
            Remark(
                "no-mask",
                "no off-axis mask was checked: they are for uplinks from 13.75 to 14.5 GHz",
            ),
            np.logical_not(masked),
        ),
    ]
    relevant = [(note, rows) for note, rows in found if note.code not in _NOT_ABOUT_A_PLAN]
    return Table.of({"site": star.sites.names}, own + relevant)


def _group_columns(network: Network) -> dict[str, Array]:
    groups = network.groups
    position = np.zeros(len(network.assignment.star), int)
    for number, group in enumerate(groups):
        position[group.sites] = number
    return {
        "group": position + 1,
        "hub": text_array([group.hub for group in groups])[position],
        "beam": text_array([group.beam for group in groups])[position],
    }


def site_table(network: Network) -> Table:
    """A row for each site, in the order of the list."""
    star = network.assignment.star
    settings = network.settings
    figures = _all_figures(network)
    remote = star.remote
    sites = star.sites
    count = len(star)
    is_served = ~np.isnan(figures["lease_hz"])
    is_ok = network.by_site(lambda x: x.is_ok, False)
    is_left_out = figures["reason"] == Reason.NO_CAPACITY.value
    is_crude = network.by_site(lambda x: x.promise.is_crude, False)
    dishes = catalogue(remote, order.DISHES)
    amplifiers = catalogue(remote, order.AMPLIFIERS)
    allowance_pct = by_site(remote.number("exceedance_pct"), count)
    has_own_gt = settings.footprints and (
        remote.is_per_site("sat_gt_db_k") or "sat_gt_db_k" in settings.footprints
    )
    columns = {
        "site": sites.names,
        "dish_m": np.where(dishes.is_fixed, dishes.sizes[0], figures["dish_m"]),
        "amplifier_w": np.where(amplifiers.is_fixed, amplifiers.sizes[0], figures["amplifier_w"]),
        **year_columns(star, figures["outage_pct"]),
        **{name: figures[name] for name in _LINK_COLUMNS},
        "cost": figures["cost"] if order.is_priced(star) else np.nan,
        "azimuth_deg": sites.values["azimuth_deg"],
        "elevation_deg": sites.values["elevation_deg"],
        "skew_deg": feed_turn_deg(sites.values["skew_deg"]),
        "status": chain.words(STATUSES, 2 - is_served.astype(int) - is_ok + is_left_out),
        **chain.footprint_columns(remote),
        **({"sfd_dbw_m2": links.sfd_dbw_m2(remote)} if settings.footprints else {}),
        **({"sat_gt_db_k": remote.number("sat_gt_db_k")} if has_own_gt else {}),
        "link_availability_pct": stated_pct(star, figures["link_outage_pct"]),
        **_group_columns(network),
        "outbound_carrier": figures["outbound_carrier"],
        "exceedance_pct": allowance_pct,
        **({"currency": settings["currency"]} if settings["currency"] else {}),
    }
    working = {
        "reason": figures["reason"],
        "weather_pct": figures["outage_pct"],
        "latitude_deg": sites.values["latitude_deg"],
        "longitude_deg": sites.own("longitude_deg"),
        **bound_signs((figures["outage_pct"] <= LEAST_OUTAGE_PCT) | is_crude),
    }
    dish_m = np.where(is_served, figures["dish_m"], dishes.sizes[-1])
    blocks = [slice(start, start + _SITES_AT_ONCE) for start in range(0, count, _SITES_AT_ONCE)]
    on_methods = concatenate(
        [_method_notes(star.take(x), dish_m[x], allowance_pct[x]) for x in blocks]
    )
    remarks = [
        *((reason.value, figures["reason"] == reason.value) for reason in Reason),
        (_FAIR_ONLY, network.by_site(lambda x: x.plan.remotes.is_committed & ~x.plan.is_ok, False)),
        (_AT_LEAST, is_crude),
        (IN_SERVICE_MISSES, is_in_service(sites) & ~is_ok),
        (
            Remark("hardware-kept", "the dish or amplifier that was given is kept"),
            (dishes.is_fixed | amplifiers.is_fixed) & ~is_ok & ~is_left_out,
        ),
        *on_methods.notes.items(),
    ]
    return with_bad_year(Table.of(columns, remarks, working), star, figures["outage_pct"])


def for_a_later_plan(network: Network) -> dict[str, Array]:
    """The columns that let --existing take the network up as it was planned."""
    sites = network.star.sites
    in_service = {"in_service": target.as_words(is_in_service(sites))}
    return {
        **(in_service if IN_SERVICE in sites.values else {}),
        "hub_dish_m": network.by_site(lambda group: group.station.dish.size),
        "hub_amplifier_w": network.by_site(lambda group: group.station.rating_w),
        "hub_power_control_db": network.by_site(lambda group: group.plan.control_db),
        "hub_allowance_pct": network.by_site(lambda group: group.plan.hub_pct),
        "spell_allowance_pct": network.by_site(lambda group: group.plan.spell_pct),
        site_values.TITLE: sites.labels[site_values.TITLE],
    }
