"""The parts of a plan's answer, for the terminal and for the workbook's sheets."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.output.labels import amount, first
from kuband_cli.output.report.listed import failed_sites
from kuband_cli.output.table import Table
from kuband_cli.output.view import Section
from kuband_cli.planner.simulation import Pools
from kuband_cli.questions.plan import answer, frequencies, install, measured
from kuband_cli.questions.plan.study import PlanResults
from kuband_cli.questions.shared import months
from kuband_cli.readers.sites import text_array
from kuband_cli.scenario.network import order
from kuband_cli.scenario.network.groups import Network
from kuband_cli.scenario.network.stations import catalogue
from kuband_cli.scenario.scenario import Axis

_MOST_MISSES_SHOWN = 8
_MOST_LINES_SHOWN = 12


def _no_rows(names: Sequence[str]) -> Table:
    return Table.of(dict.fromkeys(names, np.nan), working={"exists": False})


def purchases(results: PlanResults) -> Section:
    """The purchase list, as a section of the answer."""
    table = results.purchase
    in_order = ("item", "size", "unit", "count", "owned", "unit_price", "cost", "currency")
    table = replace(table, columns={name: table[name] for name in in_order if name in table})
    shown = ("what", "count", *["owned"] * bool(np.nansum(table["owned"])), "unit_price", "cost")
    return Section(
        "Purchase list", "Purchase list", [], table, shown, on_the_terminal="exists" not in table
    )


def carriers(results: PlanResults, most_lines: int = 1000) -> Section:
    """The carriers, as a section of the answer."""
    table = results.carrier_plan
    tuned = [name for name in frequencies.FREQUENCIES if not np.isnan(table[name]).all()]
    shown = (
        "carrier",
        *["group"] * (len(results.network.groups) > 1),
        "direction",
        "symbol_rate_baud",
        *(tuned or ["transponder", "centre_hz", "sized_by"]),
    )
    return Section(
        "Carriers", "Carriers", [], table, shown, most_lines, on_the_terminal="exists" not in table
    )


def groups(results: PlanResults, most_lines: int = 1000) -> Section:
    """The groups' totals, as a section of the answer."""
    table = results.groups
    named = [name for name in ("hub", "satellite", "beam") if len(set(table[name].flat)) > 1]
    shown: tuple[str, ...] = ("group", *named, "sites", "sites_ok", "lease_hz")
    shown += ("spare_hz", "room_for_sites") if results.network.has_lease else ("transponders",)
    shown += ("cost",)
    return Section("Groups", "Groups", [], table, shown, most_lines)


def installation(results: PlanResults) -> Section:
    said = ["-o\xa0FILE.html has a page for each site, and -o\xa0FILE.csv every column."]
    table = results.install
    return Section("For the installer", "", said, table, install.SHOWN * bool(table.row_count))


def readings(results: PlanResults, most_lines: int = 1000) -> Section:
    """What the measured Es/No shows, and the sites that are beyond the tolerance."""
    said = answer.sentences(measured.findings(results.sites, results.network))
    table = measured.beyond(results.sites, results.network)
    shown = measured.SHOWN if table else ()
    table = table or _no_rows(["site"])
    return Section("As measured", "", said, table, shown, most_lines, on_the_terminal=bool(said))


def promised_months(results: PlanResults) -> Table:
    """The months of the sites that are ok; if there are none, of all."""
    is_ok = results.sites.full("status").ravel() == "ok"
    return results.months.take(Axis.SITE, np.flatnonzero(is_ok | ~is_ok.any()))


def worst_year(results: PlanResults) -> tuple[str, Table]:
    """The promised site that misses most months, and a line for each of its months."""
    site = months.worst_site(promised_months(results))
    names = ("month_name", *months.SHOWN)
    return first(site, "site"), Table.of({name: site.full(name).ravel() for name in names})


def year(results: PlanResults) -> Section:
    name, table = worst_year(results)
    said = [f"These are the months of {name}, which misses most: -o\xa0FILE.csv has every site's."]
    said = [*said * (results.sites.site_count > 1), months.OWN_METHOD]
    return Section("Month by month", "", said, table, tuple(table.columns))


def _why(results: PlanResults) -> Section:
    said = answer.sentences(answer.why(results))
    if not said or len(results.network.groups) > 1:
        return Section("Why", "", said, _no_rows(["group"]), on_the_terminal=bool(said))
    shown = ("direction", "carriers", "symbol_rate_baud", "sized_by")
    return Section("Why", "", said, frequencies.pooled(results.carriers), shown, _MOST_LINES_SHOWN)


def _misses(results: PlanResults) -> Section:
    """The least available first, and last those that could not be planned at all."""
    sites = results.sites
    title = "Sites that miss the target"
    names = ("site", "dish_m", "amplifier_w", "availability_pct", "reason")
    missed = np.flatnonzero(sites.full("status") != "ok")
    failures = failed_sites(results.assignment.star.sites)
    if not (len(missed) or failures):
        return Section(title, "Missed", ["None."], _no_rows(names), on_the_terminal=False)
    worst_first = np.argsort(
        np.nan_to_num(sites["availability_pct"].ravel()[missed]), kind="stable"
    )
    missed = missed[worst_first]
    columns = {name: sites.full(name).ravel()[missed] for name in names}
    counts = Counter(columns["reason"]).most_common()
    blanks = np.full(len(failures), np.nan)
    columns = {name: np.r_[values, blanks] for name, values in columns.items()} | {
        "site": text_array([*columns["site"], *(failure.name for failure in failures)]),
        "reason": text_array(
            [*(note.finding for note in columns["reason"]), *(x.cause for x in failures)]
        ),
    }
    notes = [
        (note, np.r_[np.broadcast_to(rows, sites.shape).ravel()[missed], blanks > 0])
        for note, rows in sites.notes.items()
    ]
    lines = [f"{note.finding.capitalize()} ({count:,}): {note.advice}." for note, count in counts]
    lines += [f"Could not be planned: {len(failures):,}."] * bool(failures)
    said = [note.code for note, _ in counts]
    table = Table.of(columns, notes)
    return Section(title, "Missed", lines, table, names, _MOST_MISSES_SHOWN, said=said)


def _rates(results: PlanResults) -> Section:
    """Without commitments, the availability is that of the lowest modes, which carry little."""
    network = results.network
    sites = results.sites
    title = "What the availability is worth"
    names = ("direction", "counted_bps", "least_faded_bps")
    plans = [group.plan for group in network.groups if len(group.served)]
    if not plans:
        return Section(title, "Rates", ["Nothing."], _no_rows(names), on_the_terminal=False)

    def counted_bps(pools: Pools, peak_bps: Array) -> float:
        lowest_bps = np.minimum(pools.carrier_baud * pools.modes.net_bits[0], peak_bps)
        return float(np.where(pools.committed_bps > 0, pools.committed_bps, lowest_bps).min())

    counted = [
        min(counted_bps(plan.built().outbound, plan.remotes.outbound_bps) for plan in plans),
        min(counted_bps(plan.built().returning, plan.remotes.return_bps) for plan in plans),
    ]
    is_ok = sites.full("status") == "ok"
    among = is_ok if is_ok.any() else sites.full("status") == "target-missed"
    faded = [sites.full(f"{way}_faded_bps")[among].min() for way in ("outbound", "return")]
    low, kept = (
        f"{amount(out, names[1])} out and {amount(back, names[1])} back"
        for out, back in (counted, faded)
    )
    which = "worst site that meets it" if is_ok.any() else "worst site"
    line = (
        f"A site counts as available down to {low}. For the target's share of the year, the "
        f"{which} can get {kept}, if the carriers are free."
    )
    table = Table.of(dict(zip(names, (["outbound", "return"], counted, faded), strict=True)))
    uncommitted = not all(plan.remotes.is_committed.all() for plan in plans)
    return Section(title, "Rates", [line], table, on_the_terminal=uncommitted)


def _one_dish(results: PlanResults) -> Section:
    title = "One dish size everywhere"
    table = results.one_dish
    if "exists" in table:
        why = "The lease is given." if results.network.has_lease else "Every site's dish is given."
        return Section(title, "Dish sizes", [why], table, on_the_terminal=False)
    dishes = catalogue(results.assignment.star.remote, order.DISHES)
    said = ["A site that has a dish keeps it."] * bool(dishes.is_fixed.any())
    if too_small := passed_over_m(results.network):
        said.append(
            f"Passed over where the main lobe reaches the next satellite: {too_small}\xa0m."
        )
    return Section(title, "Dish sizes", said, table, tuple(table.columns))


def passed_over_m(network: Network) -> str:
    """The dishes that some site with a choice may not have, as text."""
    found = set()
    for remotes in (group.plan.group.remotes for group in network.groups):
        has_choice = (remotes.dish_m != remotes.dish_m[0]).any(axis=0)
        found |= set(remotes.dish_m[~remotes.dish_allowed & has_choice].tolist())
    return ", ".join(f"{size:g}" for size in sorted(found))


def all_sections(results: PlanResults) -> list[Section]:
    lead = answer.lead(results)
    several = len(results.network.groups) > 1
    return [
        Section(
            "The answer",
            "Summary",
            answer.sentences(lead),
            results.summary,
            said=[x.code for x in lead],
        ),
        readings(results),
        _why(results),
        purchases(results),
        _misses(results),
        _rates(results),
        year(results),
        _one_dish(results),
        carriers(results)._replace(on_the_terminal=False),
        groups(results, _MOST_LINES_SHOWN)._replace(on_the_terminal=several),
    ]
