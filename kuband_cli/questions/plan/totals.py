"""What a network adds up to, and the answer in words."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kuband_cli.core import purchase
from kuband_cli.core.arrays import Values, from_db
from kuband_cli.output.labels import figure, first, unbroken
from kuband_cli.output.table import Table
from kuband_cli.output.view import Section
from kuband_cli.questions.plan.network import Network, modes, rungs, shelves
from kuband_cli.questions.plan.sites import REASONS
from kuband_cli.scenario import links
from kuband_cli.scenario.scenario import Axis

COLUMNS = (
    *("sites", "sites_ok", "outbound_symbol_rate_baud", "outbound_hz", "return_hz", "lease_hz"),
    *("lease_ok_hz", "outbound_carriers", "transponders", "hub_power_w", "cost"),
)
_MOST_MISSES_SHOWN = 8


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


class Hub(NamedTuple):
    power_w: float  # the amplifier to buy
    has_w: float
    breaks_mask: bool


def _hub(network: Network) -> Hub:
    """Sites may name other transponders or frequencies; the first one's stand for all."""
    star = network.star.take(slice(1))
    link, number = links.link_of(star.pairs("downlink")), star.hub.number
    link = link.at_rate(network.lease.outbound_baud)
    rating_dbw = link.balanced_dbw + number("upc_db") + number("amplifier_backoff_db")
    breaks = link.balanced_dbw > link.most_allowed_dbw(star.settings["off_axis_mask"])
    power_w, has_w = (float(np.max(x)) for x in (from_db(rating_dbw), number("amplifier_w")))
    return Hub(power_w, has_w, bool(np.any(breaks)))


def _transponders(network: Network, width_hz: Values) -> int:
    return math.ceil(width_hz / np.min(network.star.remote.number("transponder_hz")) - 1e-9)


def summary(network: Network) -> Table:
    chosen, lease, price = network.chosen, network.lease, network.price_per_hz
    figures = (
        *(len(chosen.works), int(chosen.meets.sum()), *lease, lease.total_hz),
        purchase.lease(chosen, chosen.meets).total_hz,
        *(_transponders(network, hertz) for hertz in (lease.outbound_hz, lease.total_hz)),
        _hub(network).power_w,
        np.nan if price is None else purchase.cost(chosen, price),
    )
    return Table.of(dict(zip(COLUMNS, figures, strict=True)))


def warnings_on_the_hub(network: Network) -> list[str]:
    """The gravest first."""
    hub, chosen = _hub(network), network.chosen
    share = np.where(chosen.works, chosen.hub_pct / chosen.allowance_pct, 0)
    worst = unbroken(chosen.hub_pct[share.argmax()], "hub_outage_pct")
    takes_all = int(network.offers.hub_takes_all.sum())
    carriers = _transponders(network, network.lease.outbound_hz)
    found, over_half = [], int((share > 0.5).sum())
    if takes_all:
        found.append(
            "Rain at the hub alone takes all of the allowed outage for "
            f"{_count(takes_all, 'site')} (up to {worst} of the year), so no hardware at a site "
            "meets the target. Each is sized for its own rain. A second gateway or a larger hub "
            "would help."
        )
    elif over_half:
        found.append(
            "Rain at the hub takes over half of the allowed outage for "
            f"{_count(over_half, 'site')}, up to {worst} of the year."
        )
    if hub.power_w > hub.has_w:
        needed = unbroken(hub.power_w, "hub_power_w")
        found.append(f"The hub's {hub.has_w:g}\xa0W amplifier is too small: it needs {needed}.")
    if hub.breaks_mask:
        found.append("The hub breaks the off-axis mask: it needs a larger dish.")
    if carriers > 1:
        found.append(
            f"The outbound is split into {carriers} equal carriers, so the hub needs "
            "multi-carrier back-off too."
        )
    return found


def _on_the_sites(network: Network, totals: Table) -> str:
    chosen = network.chosen
    count, ok, closed = len(chosen.works), chosen.meets.sum(), chosen.works.sum()
    text = f"Sites that meet the target: {ok:,} of {count:,}."
    if 0 < ok < closed:
        lease = figure(totals, "lease_ok_hz")
        text += f" Without the {closed - ok:,} that miss it, the lease is {lease}."
    if closed < count:
        text += f" Left out of the totals, since no mode closes: {count - closed:,}."
    if failed := len(set(network.star.sites.failures)):
        text += f" Not planned, for an error in the input: {failed:,} more."
    return text


def _sentences(network: Network, totals: Table) -> list[str]:
    if not network.chosen.works.any():
        return ["No site can be served, so there is nothing to lease or buy."]
    said = {name: figure(totals, name) for name in COLUMNS}
    transponders = _count(first(totals, "transponders"), "transponder")
    lines = [
        f"Lease {said['lease_hz']}, in {transponders}: {said['outbound_hz']} outbound "
        f"({said['outbound_symbol_rate_baud']}) and {said['return_hz']} return.",
        f"The hub at {network.star.hub.sites.names[0]} needs an amplifier of "
        f"{said['hub_power_w']}, with power control and back-off.",
        _on_the_sites(network, totals),
    ]
    if network.price_per_hz is not None:
        months, rent = (
            network.star.settings["months"],
            network.price_per_hz * network.lease.total_hz,
        )
        lines.append(
            f"Cost {said['cost']}: {first(totals, 'cost') - rent:,.0f} for the sites' dishes and "
            f"amplifiers, and {rent:,.0f} for {months:g} months of lease. The hub is not priced."
        )
    warnings, leading = warnings_on_the_hub(network), int(network.offers.hub_takes_all.any())
    return [*warnings[:leading], *lines, *warnings[leading:]]


def _purchases(network: Network) -> Section:
    lines, works = [], network.chosen.works
    for kind, item, unit in zip(network.hardware(), ("dish", "amplifier"), "mW", strict=True):
        for size in np.unique(kind.sizes[works]).tolist():
            bought, owned = (works & (kind.sizes == size) & x for x in (~kind.owned, kind.owned))
            price = (
                kind.prices[bought].max(initial=0) if network.price_per_hz is not None else np.nan
            )
            lines.append((item, size, unit, bought.sum(), owned.sum(), price, price * bought.sum()))
    names = ("item", "size", "unit", "count", "owned", "unit_price", "cost")
    if not lines:
        return Section("Purchase list", "Purchase list", ["Nothing."], _no_rows(names))
    table = Table.of(dict(zip(names, zip(*lines, strict=True), strict=True)))
    table = table.with_working(
        {"what": [f"{size:g} {unit} {item}" for item, size, unit, *_ in lines]}
    )
    shown = ("what", "count", *["owned"] * bool(table["owned"].any()), "unit_price", "cost")
    return Section("Purchase list", "Purchase list", [], table, shown)


def _no_rows(names: Sequence[str]) -> Table:
    return Table.of(dict.fromkeys(names, np.nan), working={"exists": False})


def _misses(network: Network, sites: Table) -> Section:
    names = ("site", "dish_m", "amplifier_w", "availability_pct", "reason")
    missed, title = np.flatnonzero(~network.chosen.meets), "Sites that miss the target"
    if not len(missed):
        return Section(title, "Missed", ["None."], _no_rows(names))
    table = Table.of({name: sites.full(name) for name in names}, sites.notes.items()).take(
        Axis.SITE, missed
    )
    table = table.take(
        Axis.SITE, np.argsort(np.nan_to_num(table["availability_pct"].ravel()), kind="stable")
    )
    counts = Counter(table["reason"].flat).most_common()
    lines = [f"{_count(number, 'site')}, {cause}: {REASONS[cause]}." for cause, number in counts]
    return Section(title, "Missed", lines, table, names, _MOST_MISSES_SHOWN)


def _rates(network: Network, sites: Table) -> Section:
    """The availability is that of the lowest modes allowed, which may carry little."""
    remote, works = network.star.remote, network.chosen.works
    title, names = "What the availability is worth", ("direction", "counted_bps", "least_faded_bps")
    if not works.any():
        return Section(title, "Rates", ["Nothing."], _no_rows(names))
    out_modes, back_modes = modes(network.star.settings)
    back_baud, back = network.chosen.return_baud, rungs(back_modes)
    last = back.carrying(np.nan_to_num(remote.number("committed_return_bps")), back_baud)
    out_bps = np.minimum(
        network.chosen.outbound_baud * out_modes[0].bits_per_symbol, remote.number("outbound_bps")
    )
    counted = [out_bps[works].min(), (back_baud * back.bits[last])[works].min()]
    among = network.chosen.meets if network.chosen.meets.any() else works
    faded = [sites.full(f"{way}_faded_bps").ravel()[among].min() for way in ("outbound", "return")]
    low, kept = (
        f"{unbroken(x[0], names[1])} out and {unbroken(x[1], names[1])} back"
        for x in (counted, faded)
    )
    which = "worst site that meets it" if network.chosen.meets.any() else "worst site"
    lines = [
        f"A site counts as available down to {low}, with {out_modes[0].name} outbound.",
        f"For the target's share of the year, the {which} keeps {kept}, before contention.",
    ]
    table = Table.of(dict(zip(names, (["outbound", "return"], counted, faded), strict=True)))
    return Section(title, "Rates", [" ".join(lines)], table)


def _one_size(network: Network) -> Section:
    (dishes, _), price, lines = shelves(network.star.remote), network.price_per_hz, []
    title, names = "One dish size everywhere", ("dish_m", "sites_ok", "lease_hz", "cost")
    if dishes.fixed.all():
        return Section(title, "Dish sizes", ["Every site's dish is given."], _no_rows(names))
    sizes, too_small = dishes.sizes[:, dishes.fixed.argmin()], network.skipped.any(axis=1)
    for number, size in enumerate(sizes):
        offers = network.offers.of_dish(number)
        chosen = offers.chosen(purchase.choose(offers, price))
        lease_hz = purchase.lease(chosen, chosen.works).total_hz or np.nan
        cost = np.nan if price is None or not chosen.works.any() else purchase.cost(chosen, price)
        lines.append((size, chosen.meets.sum(), lease_hz, cost))
    said = ["A site that has a dish keeps it."] * bool(dishes.fixed.any())
    if too_small.any():
        listed = ", ".join(f"{size:g}" for size in sizes[too_small])
        said.append(f"Passed over where the main lobe reaches the next satellite: {listed}\xa0m.")
    table = Table.of(dict(zip(names, zip(*lines, strict=True), strict=True)))
    return Section(title, "Dish sizes", said, table, names)


def sections(network: Network, sites: Table) -> list[Section]:
    totals = summary(network)
    return [
        Section("The answer", "Summary", _sentences(network, totals), totals, said=["hub"]),
        _purchases(network),
        _misses(network, sites),
        _rates(network, sites),
        _one_size(network),
    ]
