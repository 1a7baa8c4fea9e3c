"""What a network adds up to: its carriers, groups, summary and purchase list."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.output.table import Table
from kuband_cli.planner.candidates import SymbolsPerBit
from kuband_cli.planner.costs import cost_of
from kuband_cli.planner.hub_plan import Item
from kuband_cli.planner.pools import Cause, pack
from kuband_cli.readers.sites import Fault, text_array
from kuband_cli.scenario.network import order
from kuband_cli.scenario.network.groups import Network, PlannedGroup
from kuband_cli.scenario.network.stations import catalogue
from kuband_cli.settings.run_settings import RunSettings
from kuband_cli.wording import translatable

SIZED_BY = {
    Cause.ORDINARY: translatable("ordinary traffic"),
    Cause.SPELL: translatable("committed rates in a wet spell"),
    Cause.HUB_RAIN: translatable("committed rates in rain at the hub"),
    Cause.OWN_RAIN: translatable("one site's committed rate in its own rain"),
    Cause.PEAK: translatable("one site's peak rate"),
    Cause.LEAST_SIZE: translatable("the narrowest carrier allowed"),
    Cause.SIMULATED: translatable("committed rates in simulated weather"),
}
SUMMARY_COLUMNS = (
    *("sites", "sites_ok", "outbound_symbol_rate_baud", "outbound_hz", "return_hz", "lease_hz"),
    *("lease_ok_hz", "outbound_carriers", "transponders", "hub_power_w", "cost", "groups"),
    *("return_carriers", "outbound_capacity_bps", "return_capacity_bps", "hub_dish_m"),
    *("hub_power_control_db", "hardware_cost", "lease_cost", "sites_outside", "hub_amplifier_w"),
)
OF_THE_CONTRACT = (
    *("expected_missed_months", "expected_credit_pct"),
    *("revenue", "expected_credits", "profit"),
)


def causes(needs: Array) -> Array:
    """The `Cause` that sets each pool's size. Of equal demands, the plainest is named."""
    return (needs >= needs.max(axis=0) * (1 - 1e-6)).argmax(axis=0)


def _carriers_of(group: PlannedGroup) -> dict[str, Array]:
    carriers = group.plan.carriers
    transponder_hz = group.plan.group.rules.transponder_hz
    counts = carriers.return_counts
    bauds = np.r_[carriers.outbound_bauds, carriers.return_bauds.repeat(counts)]
    cause = np.r_[causes(carriers.outbound_needs), causes(carriers.return_needs).repeat(counts)]
    transponder, centre_hz = pack(bauds * carriers.spacing, transponder_hz)
    return {
        "group": np.full(len(bauds), group.number),
        "carrier": np.arange(len(bauds)) + 1,
        "direction": text_array(["outbound", "return"]).repeat(
            [len(carriers.outbound_bauds), counts.sum()]
        ),
        "symbol_rate_baud": bauds,
        "allocated_hz": bauds * carriers.spacing,
        "transponder": transponder + 1,
        "centre_hz": centre_hz,
        "sized_by": text_array(list(SIZED_BY.values()))[cause],
    }


def _table_of(columns: Mapping[str, Any]) -> Table:
    """A table that may have no rows."""
    if len(next(iter(columns.values()))):
        return Table.of(columns)
    return Table.of(dict.fromkeys(columns, np.nan), working={"exists": False})


def carrier_table(network: Network) -> Table:
    """A row for each carrier, with its place in its group's transponders."""
    parts = [_carriers_of(group) for group in network.groups]
    return _table_of({name: np.concatenate([part[name] for part in parts]) for name in parts[0]})


def _capacity_bps(
    pools_baud: Array, pool: Array, demand_baud: Array, symbols: SymbolsPerBit
) -> float:
    """The IP rate in fair weather, at the mix of modes that the sites' ordinary traffic has."""
    bits = np.bincount(pool, demand_baud / symbols.fair) / np.bincount(pool, demand_baud)
    return float(pools_baud @ bits)


def _group_totals(group: PlannedGroup, settings: RunSettings) -> dict[str, float]:
    """A group's part of the summary.

    It bears its hub's amplifier and price by its share of the power.
    """
    plan = group.plan
    station = group.station
    carriers = group.plan.carriers
    outbound, returning = plan.demands()
    outbound_symbols, return_symbols = plan.symbols_per_bit
    share = plan.hub_output_w / (sum(x.hub_output_w for x in station.groups) or 1)
    cost = cost_of([plan], share * station.own_price)
    unpriced = 0 if order.is_priced(settings) else np.nan
    ok_carriers = carriers if group.is_ok.all() else plan.carriers_for(plan.demands(), group.is_ok)
    return {
        "sites": len(group.sites),
        "sites_ok": int(group.is_ok.sum()),
        "outbound_symbol_rate_baud": carriers.outbound_bauds.sum(),
        "outbound_hz": carriers.outbound_hz,
        "return_hz": carriers.return_hz,
        "lease_hz": carriers.lease_hz,
        "lease_ok_hz": min(ok_carriers.lease_hz, carriers.lease_hz),
        "outbound_carriers": len(carriers.outbound_bauds),
        "transponders": int(_carriers_of(group)["transponder"].max(initial=0)),
        "hub_power_w": share * station.needed_w,
        "cost": cost.total + unpriced,
        "groups": 1,
        "return_carriers": int(carriers.return_counts.sum()),
        "outbound_capacity_bps": _capacity_bps(
            carriers.outbound_bauds, carriers.outbound_of, outbound.ordinary, outbound_symbols
        ),
        "return_capacity_bps": _capacity_bps(
            carriers.return_pools_baud, carriers.return_of, returning.ordinary, return_symbols
        ),
        "hub_dish_m": station.dish.size,
        "hub_power_control_db": plan.most_control_db,
        "hardware_cost": cost.hardware + unpriced,
        "lease_cost": cost.lease + unpriced,
        "sites_outside": 0,
        "hub_amplifier_w": station.amplifier.size if station.amplifier else np.nan,
    }


def _currency(settings: RunSettings) -> dict[str, str]:
    return {"currency": settings["currency"]} if settings["currency"] else {}


def group_table(network: Network) -> Table:
    """A row for each group."""
    groups = network.groups
    totals = [_group_totals(group, network.settings) for group in groups]
    names = {
        "group": [group.number for group in groups],
        "hub": text_array([group.hub for group in groups]),
        "satellite": text_array([group.satellite for group in groups]),
        "beam": text_array([group.beam for group in groups]),
    }
    figures = {name: [own[name] for own in totals] for name in SUMMARY_COLUMNS}
    return Table.of(names | figures | _currency(network.settings))


def summary_table(network: Network, groups: Table) -> Table:
    """One row for the whole network. With several hubs, the hub's figures are the largest's."""
    sums = {name: groups[name].sum() for name in SUMMARY_COLUMNS}
    station = max((group.station for group in network.groups), key=lambda x: x.needed_w)
    failures = set(network.assignment.star.sites.failures)
    sums |= {
        "hub_power_w": station.needed_w,
        "hub_dish_m": station.dish.size,
        "hub_power_control_db": station.control_db,
        "hub_amplifier_w": station.amplifier.size if station.amplifier else np.nan,
        "sites_outside": sum(failure.fault is Fault.OUTSIDE_BEAM for failure in failures),
    }
    return Table.of(sums | _currency(network.settings))


class Purchase(NamedTuple):
    item: str
    size: float
    unit: str | None
    number: float  # to buy; for the lease, its months
    unit_price: float
    owned: int = 0


def _site_purchases(network: Network) -> Iterator[Purchase]:
    remote = network.assignment.star.remote
    kinds = (
        (
            translatable("dish"),
            "m",
            order.DISHES,
            network.by_site(lambda x: x.plan.remotes.dish_m[0]),
        ),
        (
            translatable("amplifier"),
            "W",
            order.AMPLIFIERS,
            network.by_site(lambda x: x.plan.remotes.amplifier_w[0]),
        ),
    )
    for item, unit, keys, sizes in kinds:
        on_offer = catalogue(remote, keys)
        for size in np.unique(sizes[~np.isnan(sizes)]).tolist():
            price = on_offer.prices[on_offer.sizes == size].max()
            owned = int((on_offer.is_owned & (sizes == size)).sum())
            yield Purchase(item, size, unit, int((sizes == size).sum()) - owned, price, owned)
    served = sum(len(group.served) for group in network.groups)
    if network.settings["site_price"] is not None and served:
        yield Purchase(
            translatable("modem and installation"),
            np.nan,
            None,
            served,
            network.settings["site_price"],
        )


def _hub_purchases(network: Network) -> Iterator[Purchase]:
    """A hub's given dish or amplifier is in place, unless it has a price."""
    for station in (group.station for group in network.stations):
        amplifier = station.amplifier or Item(math.ceil(station.needed_w))
        for item, unit, keys, own in (
            (translatable("hub dish"), "m", order.HUB_DISHES, station.dish),
            (translatable("hub amplifier"), "W", order.HUB_AMPLIFIERS, amplifier),
        ):
            settings = network.settings
            is_given = settings.given(keys.fixed) and settings[keys.prices] is None
            price = own.price if settings[keys.prices] else np.nan
            yield Purchase(
                item,
                own.size,
                unit,
                station.gateways * (not is_given),
                price,
                station.gateways * is_given,
            )


def purchase_table(network: Network) -> Table:
    """What to buy and lease. Its costs add up to the summary's."""
    settings = network.settings
    lines = [*_site_purchases(network), *_hub_purchases(network)]
    if lease_mhz := sum(group.plan.carriers.lease_hz for group in network.groups) / 1e6:
        rent = lease_mhz * (settings["mhz_price"] or 0)
        lines.append(
            Purchase(translatable("lease, a month"), lease_mhz, "MHz", settings["months"], rent)
        )
    prices = np.array([line.unit_price for line in lines]) + (
        0 if order.is_priced(settings) else np.nan
    )
    numbers = np.array([line.number for line in lines])
    table = _table_of(
        {
            "item": text_array([line.item for line in lines]),
            "size": [line.size for line in lines],
            "unit": text_array([line.unit for line in lines]),
            "count": numbers,
            "unit_price": prices,
            "cost": np.nan_to_num(prices) * numbers + (0 if order.is_priced(settings) else np.nan),
            "owned": [line.owned for line in lines],
            **_currency(settings),
        }
    )
    sizes = [f"{float(f'{x.size:.5g}'):g} {x.unit}" if x.unit else "" for x in lines]
    what = [f"{size} {line.item}".strip() for size, line in zip(sizes, lines, strict=True)]
    return table.with_working({"what": what or "", "size_text": sizes or ""})
