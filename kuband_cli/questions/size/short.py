"""`size` on one screen: a line for each dish, and the one to buy."""

from collections.abc import Iterator

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.output.labels import describe, first, period, varying
from kuband_cli.output.table import Table
from kuband_cli.output.terminal import layouts
from kuband_cli.output.terminal.screen import Screen
from kuband_cli.output.view import Headline, Short, Subject
from kuband_cli.questions.shared import advice, hub, target
from kuband_cli.scenario.scenario import Axis
from kuband_cli.scenario.star import Star


def _will_do(table: Table) -> Array:
    """Where a dish meets the target in every direction that can be judged."""
    return (table.full("meets_target") != "no").all(axis=Axis.DIRECTION, keepdims=True)


def _some_dish_will_do(table: Table) -> Array:
    return np.asarray(_will_do(table).any(axis=Axis.ITEM, keepdims=True))


def headline(subject: Subject) -> Headline:
    table = subject.table
    who = first(table, "site") if table.site_count == 1 else f"{table.site_count:,} sites"
    if not isinstance(subject.scenario, Star):
        return Headline(f"{who}, one hop only: dishes {period(table)}".strip())
    is_yes = bool(advice.yes_by_polarisation(table, _some_dish_will_do).any())
    what = "dish and amplifier" if is_yes or table.site_count > 1 else "no listed dish will do"
    hub_name = subject.scenario.hub.sites.names[0]
    return Headline(f"{who} with {hub_name}: {what} {period(table)}".strip(), is_yes)


def draw(screen: Screen, subject: Subject) -> bool:
    """Both directions in one table, since one dish serves both."""
    table = subject.table
    if table.site_count > 1:
        return False
    for part in table.split(Axis.PERCENTAGE):
        ways = {first(way, "direction"): way for way in part.split(Axis.DIRECTION)}
        columns = {"dish_m": part["dish_m"]}
        if "uplink" in ways:
            columns |= {name: ways["uplink"][name] for name in ("needed_power_w", "amplifier_w")}
        if "availability_pct" not in part and "downlink" in ways:
            columns["needed_sat_eirp_dbw"] = ways["downlink"]["needed_sat_eirp_dbw"]
        if "availability_pct" in part and not np.isnan(part["availability_pct"]).any():
            least_pct = part.full("availability_pct").min(axis=Axis.DIRECTION, keepdims=True)
            columns["availability_pct"] = least_pct
        if any(part["meets_target"].flat):
            columns["meets_target"] = target.as_words(_will_do(part))
        names = {"polarisation": part["polarisation"][:1]}
        if varying(table, [Axis.PERCENTAGE]):
            screen.say()
            screen.say(period(part).capitalize(), "bold")
        shown = Table.of(columns, working=names)
        layouts.overview(screen, shown, Axis.ITEM, ["dish_m"], list(columns)[1:], spanned=True)
    return True


def _purchase(table: Table) -> str:
    """The smallest dish that will do within the off-axis mask, and its least amplifier."""
    sender = table.take(Axis.DIRECTION, [0])
    sends = first(sender, "direction") == "uplink"
    will_do = _will_do(table)
    amplifier_w = sender.full("least_amplifier_w")
    keys = (amplifier_w, sender.full("dish_m"), sender.full("breaks_mask"), ~will_do)
    best = np.unravel_index(np.lexsort([key.ravel() for key in keys])[0], will_do.shape)
    chosen = sender.take(Axis.POLARISATION, [best[Axis.POLARISATION]]).take(
        Axis.ITEM, [best[Axis.ITEM]]
    )
    text = f"Buy a {first(chosen, 'dish_m'):g}\xa0m dish"
    if sends and np.isfinite(least_w := first(chosen, "least_amplifier_w")):
        text += f" and a {least_w:g}\xa0W amplifier"
    text += f", {describe(chosen, [Axis.POLARISATION])}"
    if sends and least_w < first(chosen, "amplifier_w") < np.inf:
        text += f" (an equal --split takes {first(chosen, 'amplifier_w'):g}\xa0W)"
    return f"{text}."


def _changes(subject: Subject) -> Iterator[advice.Change]:
    yield from advice.larger_dishes("--dishes", float(subject.table["dish_m"].max()))
    yield from advice.for_one_hop(subject)


def verdict(subject: Subject) -> list[str]:
    table = subject.table
    if table.site_count > 1:
        return []
    found = []
    for part in table.split(Axis.PERCENTAGE):
        opening = f"{period(part).capitalize()}: " * (table.shape[Axis.PERCENTAGE] > 1)
        will_do = _will_do(part)
        if "least_amplifier_w" in part and will_do.any():
            found.append(opening + _purchase(part))
        elif any(part["meets_target"].flat) and will_do.any():
            smallest_m = np.where(will_do, part["dish_m"], np.inf).min()
            found.append(
                f"{opening}The smallest dish that will do for one hop is {smallest_m:g}\xa0m."
            )
    return [*advice.if_no(subject, _some_dish_will_do, _changes(subject)), *found]


SHORT = Short(headline=headline, draw=draw, verdict=verdict, caution=hub.ONE_HOP_ONLY)
