"""In words: what fits in a given lease, and what changes in a network that is in service."""

from collections.abc import Iterator

import numpy as np

from kuband_cli.output.labels import amount, first, some_names
from kuband_cli.output.language import ENGLISH, Language
from kuband_cli.questions.plan import purchases
from kuband_cli.questions.plan.study import PlanResults
from kuband_cli.readers.lists import results as read_back
from kuband_cli.scenario.network.existing import IN_BOTH, IN_SERVICE, is_in_service
from kuband_cli.scenario.network.in_place import is_estimated
from kuband_cli.wording import Amount, Note, Term, translatable

Terms = Iterator[tuple[str, str]]
_PLURALS = {"dish": translatable("dishes"), "amplifier": translatable("amplifiers")}


def has_sites_in_service(results: PlanResults) -> bool:
    return IN_SERVICE in results.assignment.star.sites.values


def added_sites(results: PlanResults) -> int:
    """The new sites that are served."""
    is_served = ~np.isnan(results.sites.full("lease_hz").ravel())
    return int((is_served & ~is_in_service(results.assignment.star.sites)).sum())


def lease_too_small(results: PlanResults) -> list[Note]:
    """For each group whose sites in service do not fit alone."""
    several = len(results.network.groups) > 1
    found = []
    for group in (group for group in results.network.groups if not group.plan.fits_lease):
        note = Note(
            "lease-too-small",
            "The sites in service need {needed}, and the lease is {lease}, so none can be added",
            needed=amount(group.plan.carriers.lease_hz, "lease_hz"),
            lease=amount(group.plan.group.rules.lease_limit_hz, "lease_hz"),
        )
        found.append(note.about(group.label) if several else note)
    return found


def misses(results: PlanResults) -> list[Note]:
    """Name the sites in service that do not meet their target."""
    sites = results.assignment.star.sites
    names = sites.names[is_in_service(sites) & (results.sites.full("status").ravel() != "ok")]
    if not len(names):
        return []
    return [
        Note(
            "in-service-named",
            "In service, and short of the target ({count:,}): {names}",
            count=len(names),
            names=some_names(names),
        )
    ]


def counted_once(results: PlanResults) -> list[Note]:
    count = int(np.nansum(results.assignment.star.sites.own(IN_BOTH)))
    note = Note("counted-once", "Sites in both lists, each counted once: {count:,}", count=count)
    return [note] * bool(count)


def estimated(results: PlanResults) -> list[Note]:
    """What the file of the sites in service does not say."""
    assignment = results.assignment
    found = []
    if is_estimated(assignment, read_back.LEASED) and not results.network.has_lease:
        found.append(
            Note(
                "lease-estimated",
                "The present lease is taken to be what the sites in service need alone",
                "--lease gives the true one",
            )
        )
    is_given = assignment.star.settings.given("hub_amplifier_w")
    if is_estimated(assignment, read_back.HUB_AMPLIFIER) and not is_given:
        found.append(
            Note(
                "hub-estimated",
                "The hub is taken to have what the sites in service need alone",
                "--set hub_amplifier_w=W gives its amplifier",
            )
        )
    return found


def spare(results: PlanResults, language: Language) -> Terms:
    summary = results.summary
    if not results.network.has_lease or lease_too_small(results):
        return
    left = amount(summary["spare_hz"], "lease_hz")
    lease = amount(summary["lease_limit_hz"], "lease_hz")
    room = first(summary, "room_for_sites")
    say = language.say
    if room:
        text = say(
            "{spare} of {lease}: room for about {room:,.0f} more",
            spare=left,
            lease=lease,
            room=room,
        )
    else:
        text = say("{spare} of {lease}: no room for another site", spare=left, lease=lease)
    yield say("Spare"), text


def _to_buy(results: PlanResults, language: Language) -> Iterator[str]:
    table = results.purchase
    say = language.say
    for item, many in _PLURALS.items() if table.row_count else ():
        if count := table["count"][table["item"] == item].sum():
            yield say("{count:,.0f} {items}", count=count, items=Term(many if count > 1 else item))
    for line in purchases.hub_purchases(results.network):
        if line.number:
            size = Amount(f"{line.size:g}\xa0{line.unit}")
            yield say("a {item} of {size}", item=language.word(line.item), size=size)


def additions(results: PlanResults, language: Language) -> Terms:
    if not has_sites_in_service(results):
        return
    say = language.say
    summary = results.summary
    yield say("To buy"), ", ".join(_to_buy(results, language)) or say("nothing")
    added_hz = first(summary, "added_lease_hz")
    change = amount(abs(added_hz), "lease_hz")
    had = amount(first(summary, "lease_hz") - added_hz, "lease_hz")
    if added_hz and not results.network.has_lease:
        more = say("{change} more than the present {had}", change=change, had=had)
        less = say("{change} less than the present {had}", change=change, had=had)
        yield say("To lease"), more if added_hz > 0 else less
    else:
        yield say("To lease"), say("{change} more", change=change) if added_hz else say("no more")
    text = say("{count:,.0f}, with their own hardware", count=first(summary, "sites_in_service"))
    for note in counted_once(results):
        text += "; " + say("{count:,} in both lists, and counted once", **note.values)
    yield say("In service"), text


def terms(results: PlanResults, language: Language = ENGLISH) -> Terms:
    """These come before all other terms."""
    yield from additions(results, language)
    yield from spare(results, language)


def notes(results: PlanResults) -> list[Note]:
    """The same as sentences, with the warnings."""
    said = [
        Note("term", "{label}: {text}", label=label, text=text) for label, text in terms(results)
    ]
    return [*said, *misses(results), *estimated(results)]
