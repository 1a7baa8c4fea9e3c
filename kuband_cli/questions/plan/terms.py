"""A plan's terms, each as a label and a few figures: what is sold, leased, bought and paid."""

from collections.abc import Callable, Iterator

import numpy as np

from kuband_cli.core.bands import FAMILIES_GHZ
from kuband_cli.output.labels import amount, first, money
from kuband_cli.output.language import ENGLISH, Language
from kuband_cli.questions.plan import changes
from kuband_cli.questions.plan.study import PlanResults
from kuband_cli.scenario import contract
from kuband_cli.scenario.network import order
from kuband_cli.wording import Amount, Term

Terms = Iterator[tuple[str, str]]
_MOST_HUBS = 2


def _service(results: PlanResults, language: Language) -> Terms:
    number = results.assignment.star.remote.number
    say = language.say
    text = say(
        "{outbound} out, {back} back, contention {contention}",
        outbound=amount(number("outbound_bps"), "throughput_bps"),
        back=amount(number("return_bps"), "throughput_bps"),
        contention=amount(number("contention"), "contention"),
    )
    yield say("Service"), text
    committed = [np.nan_to_num(number(f"committed_{way}_bps")) for way in ("outbound", "return")]
    if not np.any(committed[0] + committed[1]):
        yield say("Committed"), say("none: in rain a site counts as available however slow it is")
        return
    outbound, back = (amount(x, "throughput_bps") if np.any(x) else Amount("0") for x in committed)
    yield (
        say("Committed"),
        say("{outbound} out, {back} back, even in rain", outbound=outbound, back=back),
    )


def _satellite(results: PlanResults, language: Language) -> Terms:
    star = results.assignment.star
    uplink_ghz = star.remote.number("uplink_ghz")
    bands = [name for name, band in FAMILIES_GHZ.items() if np.any(band.contains(uplink_ghz))]
    (polarisation,) = star.settings["polarisation"]
    text = language.say(
        "{satellite}, {band}-band, {polarisation}; margin {margin}",
        satellite=", ".join(dict.fromkeys(group.satellite for group in results.network.groups)),
        band="/".join(bands) or "?",
        polarisation=Term(polarisation)
        if isinstance(polarisation, str)
        else Amount(f"{polarisation:g}°"),
        margin=amount(star.remote.number("margin_db"), "margin_db"),
    )
    yield language.say("Satellite"), text


def _lease(results: PlanResults, language: Language) -> Terms:
    summary = results.summary
    say = language.say
    transponders = int(first(summary, "transponders"))
    text = say(
        "{total} in {transponders}: {outbound} outbound, {back} return",
        total=amount(summary["lease_hz"], "lease_hz"),
        transponders=say("1 transponder")
        if transponders == 1
        else say("{count:,} transponders", count=transponders),
        outbound=amount(summary["outbound_hz"], "lease_hz"),
        back=amount(summary["return_hz"], "lease_hz"),
    )
    if (groups := len(results.network.groups)) > 1:
        text += "; " + say("{count:,} groups", count=groups).replace(" ", "\xa0")
    yield say("Lease"), text


def _hubs(results: PlanResults, language: Language) -> Terms:
    stations = sorted(results.network.stations, key=lambda group: -group.station.needed_w)
    say = language.say
    texts = []
    for group in stations[:_MOST_HUBS]:
        station = group.station
        text = say(
            "{dish}, {power}, with {control} of power control",
            dish=amount(station.dish.size, "dish_m"),
            power=amount(station.needed_w, "hub_power_w"),
            control=amount(station.control_db, "hub_power_control_db"),
        )
        texts.append(f"{group.hub}: {text}" if len(stations) > 1 else text)
    if len(stations) > _MOST_HUBS:
        texts.append(say("{count:,} smaller", count=len(stations) - _MOST_HUBS))
    if backups := results.assignment.backups:
        texts.append(say("the same at {backup}", backup=", ".join(backups.names)))
    yield say("Hub"), "; ".join(texts)


def _cost(results: PlanResults, language: Language) -> Terms:
    summary = results.summary
    settings = results.network.settings
    if order.is_priced(results.network.star):
        cost = first(summary, "cost")
        text = language.say(
            "{total} over {months:g} months; the lease is {share:.0f}% of it",
            total=money(cost, settings["currency"]),
            months=settings["months"],
            share=100 * first(summary, "lease_cost") / (cost or 1),
        )
        yield language.say("Cost"), text


def _months(results: PlanResults, language: Language, advises: bool = True) -> Terms:
    """Any target is also judged month by month, since that is how contracts count."""
    missed = first(results.summary, "expected_missed_months")
    if np.isnan(missed):
        return
    say = language.say
    remote = results.assignment.star.remote
    target = amount(contract.target_of(remote).level_pct, "target_pct")
    count = Amount(f"{missed:.2g}")
    if results.is_at_most.any():
        text = say("{target} is missed in up to {count} months a year", target=target, count=count)
    else:
        text = say("{target} is missed in about {count} months a year", target=target, count=count)
    if advises and not np.any(contract.is_monthly(remote)):
        text += ": see --monthly"
    yield say("Months"), text


def _earnings(results: PlanResults, language: Language) -> Terms:
    summary = results.summary
    say = language.say
    currency = results.network.settings["currency"]
    at_most = results.is_at_most.any() and "expected_credit_pct" in summary
    if "expected_credit_pct" in summary:
        share = amount(summary["expected_credit_pct"], "expected_credit_pct")
        yield (
            say("Credits"),
            say("at most {share} of the fees", share=share)
            if at_most
            else say("about {share} of the fees", share=share),
        )
    if "profit" in summary:
        sums = {name: money(first(summary, name), currency) for name in ("profit", "revenue")}
        if not order.is_priced(results.network.star):
            yield say("Fees"), say("{revenue}; {profit} after credits, with no cost priced", **sums)
        elif at_most:
            yield say("Profit"), say("at least {profit}, from fees of {revenue}", **sums)
        else:
            yield say("Profit"), say("{profit}, from fees of {revenue}", **sums)


def _simulated(results: PlanResults, language: Language) -> Terms:
    if not results.simulate:
        return
    sites = results.sites
    is_ok = sites.full("status") == "ok"
    found_pct = sites.full("simulated_availability_pct")
    text = language.say(
        "at least {least}, in {moments:,.0f} moments",
        least=amount(np.nanmin(found_pct[is_ok] if is_ok.any() else found_pct), "availability_pct"),
        moments=results.network.settings["moments"],
    )
    yield language.say("Simulated"), text


def terms(results: PlanResults, language: Language = ENGLISH) -> list[tuple[str, str]]:
    """In the order in which a buyer asks."""
    parts: list[Callable[[PlanResults, Language], Terms]] = [changes.terms, _service, _satellite]
    if results.network.stations:
        parts += [_lease, _hubs, _cost, _months, _earnings, _simulated]
    return [term for part in parts for term in part(results, language)]
