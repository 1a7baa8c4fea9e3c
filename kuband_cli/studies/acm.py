"""What throughput does adaptive coding give over the year?"""

from dataclasses import replace

import numpy as np

from kuband_cli.inputs.catalogues import Modcod, coded_modcods
from kuband_cli.inputs.scenario import Axis, Scenario, along
from kuband_cli.studies import availability, chain, notes
from kuband_cli.studies.table import Table

KEYS = (
    *chain.without(availability.KEYS, "bit_rate_bps", *chain.MODEM, *chain.S4),
    "symbol_rate_baud",
    "standard",
)


def ladder(standard: str) -> list[Modcod]:
    """From the most robust up, without those that another beats in threshold and efficiency."""
    offered = [mode for mode in coded_modcods() if standard == "s2x" or mode.standard == "DVB-S2"]
    rungs: list[Modcod] = []
    for mode in sorted(offered, key=lambda mode: (mode.esn0_db, -mode.bits_per_symbol)):
        if not rungs or mode.bits_per_symbol > rungs[-1].bits_per_symbol:
            rungs.append(mode)
    return rungs


def run(scenario: Scenario) -> Table:
    rungs, hop = ladder(scenario.choices["standard"]), chain.hop(scenario)
    bits = along(Axis.ITEM, [mode.bits_per_symbol for mode in rungs])
    throughput_bps = scenario.number("symbol_rate_baud") * bits
    carrier = hop.carrier._replace(
        bit_rate_bps=throughput_bps,
        bits_per_symbol=bits,
        ebn0_db=along(Axis.ITEM, [mode.ebn0_db for mode in rungs]),
    )
    hop = replace(hop, carrier=carrier)
    outage = availability.outage_of(hop, chain.given_eirp_dbw(scenario, hop))
    p, above, below = outage

    # A rung that fails even at 50% is not counted on at all.
    lost_pct = np.where(below, 100.0, p)
    share_pct = np.diff(lost_pct, axis=Axis.ITEM, append=100.0)
    outage_pct = lost_pct.min(axis=Axis.ITEM, keepdims=True)
    # Shown: from the fastest rung that never fails to the fastest that closes; else the first.
    unneeded = above & (share_pct == 0)
    exists = ~(below | unneeded) | ((outage_pct == 100) & (bits == bits.min()))
    status = availability.status_index(outage)
    columns = {
        **chain.leading_columns(scenario, lost_pct),
        "modcod": along(Axis.ITEM, [mode.name for mode in rungs], object),
        "throughput_bps": throughput_bps,
        "availability_pct": 100 - lost_pct,
        "time_share_pct": share_pct,
        "mean_throughput_bps": (throughput_bps * share_pct / 100).sum(Axis.ITEM, keepdims=True),
        "outage_pct": outage_pct,
        "required_esn0_db": along(Axis.ITEM, [mode.esn0_db for mode in rungs]),
        "status": chain.words(availability.STATUSES, status),
    }
    working = {
        "exists": exists,
        "service_pct": 100 - outage_pct,
        "availability_pct:sign": chain.words(("", ">"), above),
        "service_pct:sign": chain.words(("", ">"), above.any(axis=Axis.ITEM, keepdims=True)),
    }
    remarks = [
        (notes.ABOVE_RANGE, above),
        (
            f"no MODCOD closes for half of the year, so all of it counts as outage: {notes.MORE}",
            below,
        ),
        *notes.on_outage(scenario, hop, hop.budget(p), p),
    ]
    return Table.of(columns, [(text, where & exists) for text, where in remarks], working)
