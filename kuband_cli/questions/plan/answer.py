"""A plan's answer in words: first what a buyer asks, and then why."""

from collections import Counter
from collections.abc import Iterable

import numpy as np

from kuband_cli.output.labels import amount, first, money
from kuband_cli.output.report.model import accounts
from kuband_cli.output.table import Table
from kuband_cli.planner.simulation import sampling_error_pct
from kuband_cli.questions.plan import basis, changes
from kuband_cli.questions.plan.alternatives import savings
from kuband_cli.questions.plan.cautions import GENERAL_CODES, cautions, warnings_on_the_hubs
from kuband_cli.questions.plan.study import PlanResults
from kuband_cli.questions.plan.totals import SIZED_BY
from kuband_cli.scenario import contract
from kuband_cli.scenario.network import order
from kuband_cli.scenario.network.groups import Network
from kuband_cli.scenario.star import Star
from kuband_cli.wording import Amount, Note, Term, translatable

NOTHING = Note("nothing", "No site can be served, so there is nothing to lease or buy")
_PRICED = {
    "dish_prices": translatable("dishes"),
    "amplifier_prices": translatable("amplifiers"),
    "mhz_price": translatable("the lease"),
    "site_price": translatable("modems and installation"),
    "hub_dish_prices": translatable("the hub's dish"),
    "hub_amplifier_prices": translatable("the hub's amplifier"),
}


def target(star: Star) -> str:
    """As "99.7% of an average year"."""
    asked = contract.target_of(star.remote)
    level = amount(asked.level_pct, "target_pct")
    if risk_pct := star.settings["risk_pct"]:
        return f"{level} in all but {risk_pct:g}% of the years"
    return f"{level} {asked.period}"


def service(star: Star) -> list[Note]:
    """What is sold to each site."""
    number = star.remote.number
    asked = contract.target_of(star.remote)
    found = [
        Note(
            "service",
            "Each site served has up to {outbound} out and {back} back, at a contention of "
            "{contention}, with a target of {target} {period}",
            outbound=amount(number("outbound_bps"), "throughput_bps"),
            back=amount(number("return_bps"), "throughput_bps"),
            contention=amount(number("contention"), "contention"),
            target=amount(asked.level_pct, "target_pct"),
            period=asked.period,
        )
    ]
    if star.settings["risk_pct"] is not None:
        found.append(
            Note(
                "risk-kept",
                "That keeps {target} in all but {risk:g}% of the years",
                target=amount(asked.level_pct, "target_pct"),
                risk=star.settings["risk_pct"],
            )
        )
    outbound, back = (
        np.nan_to_num(number(f"committed_{way}_bps")) for way in ("outbound", "return")
    )
    if not np.any(outbound + back):
        return [
            *found,
            Note(
                "no-commitment",
                "No rate is committed: in rain a site counts as available however slow it is",
            ),
        ]
    text = Note(
        "commitment",
        "For that share of the year, each keeps at least {outbound} out and {back} back, even in "
        "rain",
        outbound=amount(outbound, "throughput_bps") if np.any(outbound) else Amount("0"),
        back=amount(back, "throughput_bps") if np.any(back) else Amount("0"),
    )
    return [*found, text]


def grouping(network: Network) -> list[Note]:
    """How the sites were grouped, if into several groups."""
    groups = network.groups
    if len(groups) == 1:
        return []
    kinds = {
        translatable("hub"): "hub",
        translatable("satellite"): "satellite",
        translatable("beam"): "beam",
    }
    differ = [word for word, name in kinds.items() if len({getattr(x, name) for x in groups}) > 1]
    if len({(x.hub, x.satellite, x.beam) for x in groups}) < len(groups):
        differ.append(translatable("band or transponder"))
    return [
        Note(
            "grouping",
            "The sites fall into {count:,} groups, by {what}, and each group has its own carriers",
            count=len(groups),
            what=Term(*differ),
        )
    ]


def bad_year(sites: Table) -> list[Note]:
    """What one year in ten would bring to the sites that meet the target."""
    is_ok = sites.full("status") == "ok"
    if not is_ok.any():
        return []
    least = amount(sites.full("bad_year_availability_pct")[is_ok].min(), "availability_pct")
    return [
        Note(
            "bad-year",
            "Years differ: in one year in ten, the least available of them falls to {least} or "
            "lower",
            least=least,
        )
    ]


def lease(summary: Table) -> Note:
    """The bandwidth to lease, and what it carries."""
    return Note(
        "lease",
        "Lease {total}: {outbound} outbound and {back} return, which carry {outbound_rate} and "
        "{return_rate} in fair weather. Transponders needed: {transponders:,}",
        total=amount(summary["lease_hz"], "lease_hz"),
        outbound=amount(summary["outbound_hz"], "lease_hz"),
        back=amount(summary["return_hz"], "lease_hz"),
        outbound_rate=amount(summary["outbound_capacity_bps"], "throughput_bps"),
        return_rate=amount(summary["return_capacity_bps"], "throughput_bps"),
        transponders=first(summary, "transponders"),
    )


def hubs(network: Network) -> list[Note]:
    """Each hub's dish and amplifier, and its backup."""
    found = []
    backups = network.assignment.backups
    for group in network.stations:
        station = group.station
        found.append(
            Note(
                "hub",
                "The hub at {hub} has a dish of {dish}, and needs an amplifier of {needed}, with "
                "{control} of power control",
                hub=group.hub,
                dish=amount(station.dish.size, "dish_m"),
                needed=amount(station.needed_w, "hub_power_w"),
                control=amount(station.control_db, "hub_power_control_db"),
            )
        )
        if backups:
            name = backups.names[int(network.assignment.star.sites.values["hub"][group.sites[0]])]
            found.append(
                Note("backup", "Its backup gateway at {backup} is equipped alike", backup=name)
            )
    return found


def unpriced(star: Star) -> list[str]:
    """What the cost leaves out, in words."""
    return [words for key, words in _PRICED.items() if not order.has_price(star, key)]


def cost(summary: Table, star: Star) -> list[Note]:
    """The cost, and what it leaves out."""
    settings = star.settings
    if not order.is_priced(star):
        return []
    total, hardware, rent = (
        money(first(summary, name), settings["currency"])
        for name in ("cost", "hardware_cost", "lease_cost")
    )
    found = [
        Note(
            "cost",
            "Cost {total}: {hardware} for hardware, and {rent} for {months:g} months of lease",
            total=total,
            hardware=hardware,
            rent=rent,
            months=settings["months"],
        )
    ]
    if not settings["currency"]:
        found.append(
            Note("no-currency", "The sums are in the currency of the prices", "--currency names it")
        )
    if items := unpriced(star):
        found.append(Note("not-priced", "Not priced: {items}", items=Term(*items)))
    return found


def _counts(results: PlanResults) -> list[Note]:
    statuses = Counter(results.sites.full("status").flat)
    faults = Counter(failure.fault for failure in set(results.assignment.star.sites.failures))
    listed = statuses.total() + faults.total()
    found = [
        Note(
            "counts",
            "Sites that meet the target: {ok:,} of {listed:,}",
            ok=statuses["ok"],
            listed=listed,
        )
    ]
    others = accounts(statuses, faults)[1:]
    rest = [f"{words.lower()}, {count:,}" for words, count in others if count]
    return found + [Note("other-counts", "The others: {rest}", rest="; ".join(rest))] * bool(rest)


def simulated(results: PlanResults) -> list[Note]:
    """What the simulation found of the promises."""
    if not (results.simulate and results.network.stations):
        return []
    sites = results.sites
    moments = int(results.network.settings["moments"])
    promised_pct, found_pct = (
        sites.full(f"{x}availability_pct").ravel() for x in ("", "simulated_")
    )
    errors_pct = sampling_error_pct(100 - promised_pct, moments)
    is_ok = sites.full("status").ravel() == "ok"
    among = is_ok if is_ok.any() else ~np.isnan(found_pct)
    return [
        Note(
            "simulated",
            "In {moments:,} simulated moments, the least available of these sites had {least}, "
            "with a sampling error of {error}. Sites under their stated figure by more than four "
            "times that error: {short:,}",
            moments=moments,
            least=amount(found_pct[among].min(), "availability_pct"),
            error=Amount(f"{errors_pct[among].max():.2g}%"),
            short=int((found_pct < promised_pct - 4 * errors_pct - 200 / moments).sum()),
        )
    ]


def lead(results: PlanResults) -> list[Note]:
    """How many sites get what service, the lease, the hub and the cost."""
    network = results.network
    star = results.assignment.star
    if not network.stations:
        return [
            NOTHING,
            *_counts(results),
        ]
    return [
        *warnings_on_the_hubs(results),
        *_counts(results),
        *changes.notes(results),
        *service(star),
        *bad_year(results.sites),
        lease(results.summary),
        *hubs(network),
        *cost(results.summary, star),
        *simulated(results),
        *grouping(network),
        *cautions(results),
    ]


def why(results: PlanResults) -> list[Note]:
    """What sized the lease, what it rests on, and what would lower it; the weightiest first."""
    if not results.network.stations:
        return []
    carriers = results.carriers

    def main_cause(direction: str) -> Term:
        own = carriers["direction"] == direction
        widths_hz = {
            x: carriers["allocated_hz"][own & (carriers["sized_by"] == x)].sum()
            for x in SIZED_BY.values()
        }
        return Term(max(widths_hz, key=widths_hz.__getitem__))

    sized = Note(
        "sized-by",
        "The outbound is sized by {outbound}. The return is sized by {back}, in whole carriers",
        outbound=main_cause("outbound"),
        back=main_cause("return"),
    )
    network = results.network
    summary = results.summary
    return [
        basis.margin(network, results.with_more_margin),
        sized,
        *(note for note in basis.tightening(network) if note.code not in GENERAL_CODES),
        *basis.cost_of_the_missed(results.sites, summary),
        *basis.one_site(network, first(summary, "lease_hz")),
        *([] if network.settings["tighten"] else savings(network, summary, results.one_dish)),
        *basis.full_control(network),
    ]


def sentences(notes: Iterable[Note]) -> list[str]:
    """The notes as sentences for the terminal."""
    return [f"{note}." for note in notes]
