"""A plan's terms, each as a label and a few figures: what is sold, leased, bought and paid."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from kuband_cli.core.bands import FAMILIES_GHZ
from kuband_cli.output.labels import amount, first, money
from kuband_cli.output.language import ENGLISH, Language
from kuband_cli.questions.plan import changes
from kuband_cli.questions.plan.answer import unpriced
from kuband_cli.questions.plan.contract import fees as fees_of
from kuband_cli.questions.plan.study import PlanResults
from kuband_cli.scenario import chain, contract
from kuband_cli.scenario.network import order
from kuband_cli.wording import Amount, Term

Terms = Iterator[tuple[str, str]]
Part = Callable[[PlanResults, Language], Terms]
_MOST_HUBS = 2


def _service(results: PlanResults, language: Language) -> Terms:
    number = results.assignment.star.remote.number
    say = language.say
    text = say(
        "up to {outbound} out, {back} back, contention {contention}",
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


def _bands(results: PlanResults) -> str:
    uplink_ghz = results.assignment.star.remote.number("uplink_ghz")
    bands = [name for name, band in FAMILIES_GHZ.items() if np.any(band.contains(uplink_ghz))]
    return "/".join(bands) or "?"


def _satellite(results: PlanResults, language: Language) -> Terms:
    star = results.assignment.star
    (polarisation,) = star.settings["polarisation"]
    text = language.say(
        "{satellite}, {band}-band, {polarisation}; margin {margin}",
        satellite=", ".join(dict.fromkeys(group.satellite for group in results.network.groups)),
        band=_bands(results),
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


def _target(results: PlanResults, language: Language) -> Terms:
    star = results.assignment.star
    say = language.say
    asked = contract.target_of(star.remote)
    text = (
        f"{language.numbers(amount(asked.level_pct, 'target_pct'))} {language.word(asked.period)}"
    )
    if risk_pct := star.settings["risk_pct"]:
        text += "; " + say("kept in all but {risk:g}% of the years", risk=risk_pct)
    if np.any(other_pct := star.remote.other_outage_pct):
        other = amount(other_pct, "target_pct")
        text += "; " + say("this includes {other} of outage from equipment and power", other=other)
    yield say("Availability"), text
    if tiers := star.settings["credits"]:
        each = (say("{credit:g}% under {level:g}%", credit=x, level=level) for level, x in tiers)
        yield say("Credits by contract"), "; ".join(each)


def _bad_year(results: PlanResults, language: Language) -> Terms:
    sites = results.sites
    is_ok = sites.full("status") == "ok"
    if is_ok.any():
        least = amount(sites.full("bad_year_availability_pct")[is_ok].min(), "availability_pct")
        text = language.say("{least} or less at the least available site", least=least)
        yield language.say("One year in ten"), text


def _in_full(results: PlanResults, language: Language) -> Terms:
    """The satellite, the frequencies and the margin, each under a label of its own."""
    star = results.assignment.star
    say = language.say
    yield say("Satellite"), ", ".join(dict.fromkeys(x.satellite for x in results.network.groups))
    hops: dict[str, str] = {}
    for way in ("up", "down"):
        name = chain.polarisations(star.remote.facing(way)).flat[0]
        hops[f"{way}_ghz"] = amount(star.remote.number(f"{way}link_ghz"), "frequency_ghz")
        hops[way] = Term(name) if name.isalpha() else Amount(f"{name}°")
    text = say(
        "{band}-band; the sites send at {up_ghz}, {up}, and receive at {down_ghz}, {down}",
        band=_bands(results),
        **hops,
    )
    yield say("Band and polarisation"), text
    yield say("Margin"), language.numbers(amount(star.remote.number("margin_db"), "margin_db"))


def _price(results: PlanResults, language: Language) -> Terms:
    """What the client pays, and for how long."""
    settings = results.network.settings
    say = language.say
    yield say("Term"), say("{months:g} months", months=settings["months"])
    if "revenue" not in results.summary:
        return
    is_served = ~np.isnan(results.sites.full("lease_hz").ravel())
    fees = fees_of(results.network)[is_served]
    if np.isnan(fees).all():
        return
    least, most = (money(x(fees), settings["currency"]) for x in (np.nanmin, np.nanmax))
    fee = least if least == most else Amount(f"{least} – {most}")
    yield say("Price"), say("{fee} for a site a month", fee=fee)
    value = money(first(results.summary, "revenue"), settings["currency"])
    count = int((~np.isnan(fees)).sum())
    yield say("Contract value"), say("{value}; sites: {count:,}", value=value, count=count)


def _not_priced(results: PlanResults, language: Language) -> Terms:
    if order.is_priced(results.network.star) and (items := unpriced(results.network.star)):
        yield language.say("Not priced"), ", ".join(map(language.word, items))


def of_a_report(
    results: PlanResults, language: Language, for_client: bool
) -> list[tuple[str, str]]:
    """Page one's table."""
    parts: list[Part] = [changes.additions, _service, _target]
    is_built = bool(results.network.stations)
    parts += [partial(_months, advises=False), _bad_year, _simulated] * is_built
    parts += [_in_full]
    parts += [_lease, changes.spare, _hubs, _price] * is_built
    parts += [_cost, _not_priced, _earnings] * (is_built and not for_client)
    return [term for part in parts for term in part(results, language)]


def terms(results: PlanResults, language: Language = ENGLISH) -> list[tuple[str, str]]:
    """In the order in which a buyer asks."""
    parts: list[Part] = [changes.terms, _service, _satellite]
    if results.network.stations:
        parts += [_lease, _hubs, _cost, _months, _earnings, _simulated]
    return [term for part in parts for term in part(results, language)]
