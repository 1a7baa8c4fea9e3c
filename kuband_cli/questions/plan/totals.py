"""What a network adds up to: its carriers, its groups and its summary."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.output.table import Table
from kuband_cli.planner.candidates import SymbolsPerBit
from kuband_cli.planner.costs import cost_of
from kuband_cli.planner.pools import Cause, pack
from kuband_cli.readers.sites import Fault, text_array
from kuband_cli.scenario.network import order
from kuband_cli.scenario.network.groups import Network, PlannedGroup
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

IN_SERVICE_COLUMNS = (
    *("lease_limit_hz", "spare_hz", "room_for_sites"),
    *("sites_in_service", "added_lease_hz"),
)


def causes(needs: Array) -> Array:
    """The `Cause` that sets each pool's size. Of equal demands, the plainest is named."""
    return (needs >= needs.max(axis=0) * (1 - 1e-6)).argmax(axis=0)


def _carriers_of(group: PlannedGroup) -> dict[str, Array]:
    carriers = group.plan.carriers
    transponder_hz = group.plan.group.rules.transponder_hz
    counts = carriers.return_counts
    bauds = carriers.bauds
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


def table_of(columns: Mapping[str, Any]) -> Table:
    """A table that may have no rows."""
    if len(next(iter(columns.values()))):
        return Table.of(columns)
    return Table.of(dict.fromkeys(columns, np.nan), working={"exists": False})


def carrier_table(network: Network) -> Table:
    """A row for each carrier, with its place in its group's transponders."""
    parts = [_carriers_of(group) for group in network.groups]
    return table_of({name: np.concatenate([part[name] for part in parts]) for name in parts[0]})


def _capacity_bps(
    pools_baud: Array, pool: Array, demand_baud: Array, symbols: SymbolsPerBit
) -> float:
    """The IP rate in fair weather, at the mix of modes that the sites' ordinary traffic has."""
    bits = np.bincount(pool, demand_baud / symbols.fair) / np.bincount(pool, demand_baud)
    return float(pools_baud @ bits)


def _group_totals(group: PlannedGroup, is_priced: bool) -> dict[str, float]:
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
    unpriced = 0 if is_priced else np.nan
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


def currency_column(settings: RunSettings) -> dict[str, str]:
    return {"currency": settings["currency"]} if settings["currency"] else {}


def group_table(network: Network) -> Table:
    """A row for each group."""
    groups = network.groups
    totals = [_group_totals(group, order.is_priced(network.star)) for group in groups]
    names = {
        "group": [group.number for group in groups],
        "hub": text_array([group.hub for group in groups]),
        "satellite": text_array([group.satellite for group in groups]),
        "beam": text_array([group.beam for group in groups]),
    }
    figures = {name: [own[name] for own in totals] for name in SUMMARY_COLUMNS}
    return Table.of(names | figures | currency_column(network.settings))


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
    return Table.of(sums | currency_column(network.settings))
