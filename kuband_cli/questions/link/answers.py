"""A link's answer in words."""

import numpy as np

from kuband_cli.output.labels import (
    figure,
    first,
    named_parts,
    position_name,
    unbroken,
    with_unit,
)
from kuband_cli.output.table import Table
from kuband_cli.scenario.scenario import Axis


def answer(table: Table) -> list[str]:
    """A paragraph for each polarisation: the power, the availability and the lease."""
    lines = []
    for title, cases in named_parts(table, [Axis.POLARISATION], Axis.PERCENTAGE):
        if np.isinf(first(cases, "peak_power_w")):
            lines.append(f"{title}: {_no_offer(cases)}")
        else:
            lines.append(f"{title}: {_outcome(cases)}{_availability(cases)} {_lease(cases)}")
    return lines


def _no_offer(cases: Table) -> str:
    if "overdriven" in cases["status"]:
        return "drives the tube past saturation, so these figures cannot be relied on."
    shares = {name: f"{name}_share_pct" for name in ("power", "bandwidth")}
    over = [
        f"{figure(cases, key)} of its {x}" for x, key in shares.items() if first(cases, key) > 100
    ]
    if not over:
        short_db = -cases["margin_db"].min()
        shown = f" At the one shown it is {short_db:.2f}\xa0dB short." if short_db < np.inf else ""
        return f"no power closes it.{shown}"
    return (
        f"needs more than the transponder has ({' and '.join(over)}), so there is no power to "
        "buy and no lease."
    )


def _outcome(cases: Table) -> str:
    worst = cases.take(Axis.ITEM, [int(cases["margin_db"].argmin())])
    margin_db, peak = first(worst, "margin_db"), figure(cases, "peak_power_w")
    clear = figure(cases, "tx_power_w")
    power = clear if peak == clear else f"{clear} in clear sky"
    if margin_db < 0:
        least_w = first(cases, "least_power_w")
        share_pct = first(cases, "power_share_pct") * least_w / first(cases, "tx_power_w")
        fits = share_pct <= 100 if first(cases, "is_shared") else np.isfinite(least_w)
        cure = f"{with_unit(least_w, 'tx_power_w')} would" if fits else "no power that fits can"
        if fits and first(cases, "least_peak_w") > first(cases, "ceiling_w"):
            needed = with_unit(first(cases, "least_peak_w"), "tx_power_w")
            cure = f"only an amplifier that delivers {needed} would"
        text = f"does not close with {power}: {-margin_db:.2f}\xa0dB short, and {cure} close it."
    else:
        text = f"closes with {power}" + (
            f", with {margin_db:.2f}\xa0dB to spare." if margin_db else "."
        )
    if peak != clear:
        text += f" The amplifier must deliver {peak}, for power control in uplink rain."
    if "amplifier-exceeded" in cases["status"]:
        ceiling = with_unit(first(cases, "ceiling_w"), "tx_power_w")
        text = f"the amplifier's {ceiling} is not enough. With a larger one, the link {text}"
    weather = position_name(worst, Axis.ITEM).replace("-", " ").replace("clear", "clear sky")
    return (
        f"{text} The worst case is {weather}, and the main limit is {first(worst, 'limited_by')}."
    )


def _availability(cases: Table) -> str:
    if np.isnan(first(cases, "availability_pct")):
        return ""
    meets = first(cases, "availability_pct") >= 100 - first(cases, "exceedance_pct")
    unequally = (
        " That meets the target, though not with half of the outage for each hop: see "
        "--split\xa0best."
    )
    return (
        f" End to end it works for {figure(cases, 'availability_pct')} of the year: weather at the "
        f"sender takes {figure(cases, 'uplink_outage_pct')}, and at the receiver "
        f"{figure(cases, 'downlink_outage_pct')}."
    ) + (unequally if meets and cases["margin_db"].min() < 0 else "")


def _lease(cases: Table) -> str:
    if not first(cases, "is_shared"):
        return f"It is alone in the transponder, so the lease is all {figure(cases, 'lease_hz')}."
    allocated = unbroken(first(cases, "allocated_hz"), "bandwidth_hz")
    larger = "power" if first(cases, "peb_hz") > first(cases, "allocated_hz") else "bandwidth"
    return (
        f"It takes {figure(cases, 'power_share_pct')} of the transponder's power, which equals "
        f"{figure(cases, 'peb_hz')}, and {figure(cases, 'bandwidth_share_pct')} of its bandwidth, "
        f"{allocated}: the {larger} sets the lease."
    )


def totals(table: Table) -> list[str]:
    """The totals, if each remote has a carrier of its own."""
    if not first(table, "is_shared"):
        count = f"each of the {table.site_count:,} carriers"
        return [f"In this mode, {count} takes a transponder to itself."]
    lines = []
    for title, part in named_parts(table, [Axis.POLARISATION], Axis.PERCENTAGE):
        power, width = (
            np.broadcast_to(part[name].ravel(), part.site_count)
            for name in ("power_share_pct", "bandwidth_share_pct")
        )
        known = ~np.isnan(power)
        power_pct, width_pct = power[known].sum(), width[known].sum()
        line = f"{title}: together, {known.sum():,} carriers take {power_pct:.1f}% of a "
        line += f"transponder's power and {width_pct:.1f}% of its bandwidth"
        line += ", which is more than it has" if max(power_pct, width_pct) > 100 else ""
        lines.append(line + ("." if known.all() else f"; {(~known).sum():,} more cannot close."))
    return lines
