"""--explain: one site's two link budgets, under the conditions of its plan."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import to_db
from kuband_cli.core.end_to_end import Split
from kuband_cli.core.normal import tail
from kuband_cli.errors import InputError, did_you_mean, quoted
from kuband_cli.output.labels import amount, first
from kuband_cli.output.table import Table, concatenate
from kuband_cli.output.terminal import layouts
from kuband_cli.output.terminal.screen import Screen
from kuband_cli.output.view import Headline, ManySites, OneSite, Short, Subject, Titles, View
from kuband_cli.output.worksheet import Worksheet, bold, lines, plain
from kuband_cli.planner.curves import Terms
from kuband_cli.questions.plan.study import PlanResults
from kuband_cli.questions.shared import link_rows, link_sheet, target
from kuband_cli.questions.shared.link_cases import CASE_AXIS
from kuband_cli.questions.shared.link_modes import ModeChoice
from kuband_cli.readers.codes import code_title
from kuband_cli.readers.sites import Sites, text_array
from kuband_cli.scenario import links
from kuband_cli.scenario.network import order
from kuband_cli.scenario.network.groups import PlannedGroup
from kuband_cli.scenario.network.stations import beam_ci_db
from kuband_cli.scenario.pairs import Pairs
from kuband_cli.scenario.scenario import Axis, Scenario
from kuband_cli.settings.catalogues import Modcod
from kuband_cli.settings.text import fold
from kuband_cli.wording import Remark

_MOST_LISTED = 12
_RAREST_PCT = 0.001
# The plan knows both directions, the pools and any backup, so these figures are its own.
_OF_THE_PLAN = (
    *("availability_pct", "bad_year_availability_pct"),
    *("expected_missed_months", "expected_credit_pct"),
)
_BACKUP = Remark(
    "worse-gateway",
    "with a backup, each direction is shown through the worse gateway, in the rain that both "
    "have at once",
)
_BEAMS = Remark("beams-as-adjacent", "the adjacent C/I includes that from other beams")


def find_site(sites: Sites, typed: str) -> int:
    """The position of the one site with this code or name; else with this in its name."""
    title = code_title(sites)
    codes = sites.carried[title] if title else [str(row or "") for row in sites.rows.tolist()]
    names = [fold(name) or name for name in sites.names]
    wanted = fold(typed) or typed
    for failure in sites.failures:
        if typed.strip() == failure.carried.get(title or "") or (
            wanted == fold(failure.name) and wanted not in names
        ):
            raise InputError(f"--explain: {failure}")
    found = (
        [i for i, code in enumerate(codes) if code and code.strip() == typed.strip()]
        or [i for i, name in enumerate(names) if name == wanted]
        or [i for i, name in enumerate(names) if wanted in name]
    )
    if not found:
        guess = did_you_mean(wanted, dict(zip(names, sites.names, strict=True)))
        raise InputError(f"--explain: no site has the name or the code {quoted(typed)}{guess}")
    if len(found) > 1:
        label = title or "row"
        listed = [
            f"{sites.names[i]} ({label} {codes[i]})" if codes[i] else sites.names[i] for i in found
        ]
        more = f"; and {len(found) - _MOST_LISTED:,} more" * (len(found) > _MOST_LISTED)
        raise InputError(
            f"--explain {quoted(typed)} matches {len(found):,} sites; give the {label} of one: "
            f"{'; '.join(listed[:_MOST_LISTED])}{more}"
        )
    return found[0]


class _Served(NamedTuple):
    """One site in its group's plan."""

    results: PlanResults
    site: int  # its position in the star
    group: PlannedGroup
    position: int  # among the group's served sites

    def figure(self, name: str) -> float:
        return self.results.sites.full(name).flat[self.site]

    @property
    def weathers_pct(self) -> tuple[float, float]:
        """The time percentages of the hub's design rain, and of the site's."""
        plan = self.group.plan
        split = plan.classes[plan.service_class[self.position]].split
        edge_z = split.edge_z(plan.remotes)[self.position]
        hub_pct, site_pct = np.maximum(100 * tail(np.array([split.hub_z, edge_z])), _RAREST_PCT)
        return hub_pct, site_pct

    def pairs(self, direction: str) -> Pairs:
        """Through the gateway that is the worse for this direction, as the plan has it."""
        assignment = self.results.assignment
        gateways = [Terms.of(x.clear_db) for x in self.group.plan.group.hub.gateways]
        is_outbound = direction == "outbound"
        noises = [
            x.sending + x.own_sending if is_outbound else x.receiving + x.own_receiving
            for x in gateways
        ]
        at = np.array([self.site])
        star = assignment.with_backups(at) if np.argmax(noises) else assignment.star.take(at)
        hub = _with(star.hub, dish_m=self.group.station.dish.size)
        remote = _with(
            star.remote, dish_m=self.figure("dish_m"), amplifier_w=self.figure("amplifier_w")
        )
        return replace(star, hub=hub, remote=remote).pairs("downlink" if is_outbound else "uplink")


def _with(end: Scenario, **options: float) -> Scenario:
    return replace(end, settings=end.settings.with_options(**options))


def _in_each_weather(table: Table, modes: Sequence[Modcod], planned: str, kept_db: float) -> Table:
    """The modem follows the weather, so each case has the best mode that closes in it."""
    thresholds_db = np.array([mode.esn0_db for mode in modes])
    cn_db = table["cn_total_db"]
    rung = np.maximum(np.searchsorted(thresholds_db, cn_db - kept_db, side="right") - 1, 0)
    names = text_array([mode.name for mode in modes])
    rung = np.where(CASE_AXIS == "clear", names.tolist().index(planned), rung)
    bits = np.array([mode.bits_per_symbol for mode in modes])[rung]
    columns = {
        "modcod": names[rung],
        "required_cn_db": thresholds_db[rung] + kept_db,
        "margin_db": cn_db - thresholds_db[rung] - kept_db,
        "ebn0_db": cn_db - to_db(bits),
    }
    return table.with_columns(columns).with_working({"required_esn0_db": thresholds_db[rung]})


def _direction(served: _Served, direction: str, modes: Sequence[Modcod]) -> Table:
    plan = served.group.plan
    at = served.position
    pairs = served.pairs(direction)
    hub_pct, site_pct = served.weathers_pct
    if direction == "outbound":
        baud = plan.carriers.outbound_bauds[plan.carriers.outbound_of[at]]
        power_dbw = float(np.max(links.link_of(pairs).at_rate(baud).balanced_dbw))
        upc_db = plan.control_db[at]
        split = Split(hub_pct, site_pct)
    else:
        baud = plan.baud[at]
        power_dbw = float(to_db(served.figure("tx_power_w")))
        upc_db = plan.remotes.upc_db[at]
        split = Split(site_pct, hub_pct)
    pairs = replace(pairs, sender=_with(pairs.sender, tx_power=power_dbw, upc_db=float(upc_db)))
    link = links.link_of(pairs)
    beams_db = beam_ci_db(served.results.assignment.star)
    link = replace(link, operation=link.operation._replace(beam_ci_db=beams_db))
    lowest = modes[0]
    link = link.carrying(link.up.carrier.in_mode(baud, lowest.bits_per_symbol, lowest.esn0_db))
    has_apsk = np.array(any(mode.changes_amplitude for mode in modes))
    table = link_rows.rows(pairs, ModeChoice(link, text_array([lowest.name]), has_apsk), split)
    planned = served.results.sites.full(f"{direction}_modcod").flat[served.site]
    table = _in_each_weather(table, modes, planned, float(plan.remotes.kept_db[at]))

    at_the_hub_pct = served.figure("hub_outage_pct")
    at_the_site_pct = max(served.figure("weather_pct") - at_the_hub_pct, 0)
    outages_pct = [at_the_hub_pct, at_the_site_pct][:: 1 if direction == "outbound" else -1]
    columns = {
        **{name: served.figure(name) for name in _OF_THE_PLAN if name in table.columns},
        **dict(zip(("uplink_outage_pct", "downlink_outage_pct"), outages_pct, strict=True)),
        "meets_target": target.as_words(served.group.is_ok[at]),
        "direction": direction,
    }
    has_backup = len(plan.group.hub.gateways) > 1
    # The link's own bounds were on the figures that the plan's have replaced.
    working = {name: x for name, x in table.working.items() if not name.endswith(":sign")}
    table = replace(table, working=working).with_columns(columns)
    return table.with_notes([(_BACKUP, has_backup), (_BEAMS, np.isfinite(beams_db))])


def explained(results: PlanResults, site: int) -> Table:
    """A row for each direction and weather."""
    group = next(group for group in results.network.groups if site in group.sites)
    if site not in group.served:
        name = results.assignment.star.sites.names[site]
        reason = results.sites["reason"].flat[site]
        raise InputError(f"--explain: the plan has no link for {name}, since {reason}")
    served = _Served(results, site, group, int(np.flatnonzero(group.served == site)[0]))
    ladders = zip(("outbound", "return"), order.modes(results.network.settings), strict=True)
    tables = [_direction(served, direction, modes) for direction, modes in ladders]
    return concatenate(link_rows.with_the_same_lines(tables), Axis.DIRECTION)


_SHORT_SHEET: Worksheet = (
    (*lines("tx_power_w", "uplink_eirp_dbw", "uplink_fade_db"), plain("cn_up_db")),
    (*lines("downlink_eirp_dbw", "downlink_fade_db", "gt_db_k"), plain("cn_down_db")),
    (plain("ci_db"), bold("cn_total_db"), *lines("modcod", "required_cn_db", "margin_db")),
)


def view_of(results: PlanResults, site: int) -> View:
    name = results.assignment.star.sites.names[site]

    def headline(subject: Subject) -> Headline:
        dish, amplifier = (
            amount(results.sites.full(key).flat[site], key) for key in ("dish_m", "amplifier_w")
        )
        meets = first(subject.table, "meets_target") == "yes"
        available = amount(subject.table["availability_pct"], "availability_pct")
        verdict = "meets its target" if meets else "misses its target"
        return Headline(f"{name}, with {dish} and {amplifier}: {available}, which {verdict}", meets)

    def draw(screen: Screen, subject: Subject) -> bool:
        for way in subject.table.split(Axis.DIRECTION):
            rate = amount(way["symbol_rate_baud"], "symbol_rate_baud")
            ends = f"{first(way, 'from')} to {first(way, 'to')}"
            screen.say()
            screen.say(f"{first(way, 'direction').capitalize()}: {ends}, at {rate}", "bold")
            layouts.worksheet(screen, way, _SHORT_SHEET, [])
        return True

    return View(
        Titles("link budgets of the plan", name, at_one_percentage=False),
        ManySites(("cn_total_db", "margin_db"), "-margin_db"),
        OneSite(link_sheet.SHEET, cut=(Axis.DIRECTION,)),
        short=Short(
            headline, draw=draw, verdict=lambda subject: [], most_lines=48, names_inputs=False
        ),
    )
