"""A plan as its client reads it."""

from collections import Counter
from functools import partial

import numpy as np

from kuband_cli.output.labels import amount, first, money
from kuband_cli.output.language import Language
from kuband_cli.output.report.listed import failed_sites, with_every_site
from kuband_cli.output.report.model import Listing, Part, Report, accounts, sentences_in, words_in
from kuband_cli.output.table import Table
from kuband_cli.output.view import Subject
from kuband_cli.questions.plan import answer, charts, sections
from kuband_cli.questions.plan.picture import network_map
from kuband_cli.questions.plan.study import PlanResults
from kuband_cli.readers.sites import text_array
from kuband_cli.scenario.scenario import Axis
from kuband_cli.wording import Note, translatable

LEFT_OUT = translatable(
    "Left out: bursts of traffic, the modem's delay in following a fade, sun outages and equipment "
    "failure."
)
_PER_SITE = (
    "status",
    "dish_m",
    "amplifier_w",
    "availability_pct",
    "simulated_availability_pct",
    "outbound_faded_bps",
    "return_faded_bps",
    "lease_hz",
    "cost",
    "reason",
)
_FOR_THE_INSTALLER = (
    "latitude_deg",
    "longitude_deg",
    "azimuth_deg",
    "elevation_deg",
    "skew_deg",
    "tx_power_w",
    "outbound_modcod",
    "return_modcod",
    "return_symbol_rate_baud",
)
_ALSO_IN_THE_WORKBOOK = (
    "bad_year_availability_pct",
    "link_availability_pct",
    "group",
    "hub",
    "beam",
)


def _lead(results: PlanResults) -> list[Note]:
    """Without the counts, which page one has as a table, or the simulation, which has a part."""
    elsewhere = ("counts", "other-counts", "simulated")
    return [note for note in answer.lead(results) if note.code not in elsewhere]


def _facts(results: PlanResults, listed: int, language: Language) -> list[tuple[str, str]]:
    summary = results.summary
    settings = results.network.settings
    say = language.say
    facts = [
        (
            say("Sites served"),
            say("{ok:,} of {listed:,}", ok=first(summary, "sites_ok"), listed=listed),
        ),
        (say("Bandwidth to lease"), language.numbers(amount(summary["lease_hz"], "lease_hz"))),
    ]
    if not np.isnan(first(summary, "cost")):
        total = language.numbers(money(first(summary, "cost"), settings["currency"]))
        facts.append((say("Cost over {months:g} months", months=settings["months"]), total))
    return facts


def _purchases(results: PlanResults, language: Language) -> Part:
    table = results.purchase
    if table.row_count:
        sizes = text_array([language.numbers(text) for text in table["size_text"].flat])
        table = table.with_columns(
            {
                "item": words_in(language, table["item"]),
                "size_text": sizes,
                "cost": table["cost"] + 0 * table["unit_price"],
            }
        )
    names = (
        "item",
        "size_text",
        "count",
        *["owned"] * bool(np.nansum(table["owned"])),
        "unit_price",
        "cost",
    )
    listing = Listing(
        table, names, {"size_text": language.say("Size"), "count": language.say("Quantity")}
    )
    return Part(language.say("Purchase list"), listing=listing, sheet=language.say("To buy"))


def _carriers(results: PlanResults, language: Language) -> list[Part]:
    if not results.carriers.row_count:
        return []

    def worded(table: Table) -> Table:
        return table.with_columns(
            {x: words_in(language, table[x]) for x in ("direction", "sized_by")}
        )

    say = language.say
    group = ("group",) * (len(results.network.groups) > 1)
    pooled = Listing(
        worded(sections.pooled_carriers(results)),
        (*group, "direction", "carriers", "symbol_rate_baud", "sized_by"),
    )
    each = Listing(worded(results.carriers), list(results.carriers.columns))
    why = sentences_in(language, answer.why(results))
    return [
        Part(
            say("Carriers in their transponders"),
            why,
            pooled,
            partial(charts.spectrum, results, "", language),
        ),
        Part("", listing=each, sheet=say("Carrier plan"), on_the_page=False),
    ]


def _sites(results: PlanResults, language: Language) -> list[Part]:
    table = results.sites
    say = language.say
    names = [x for x in (*_PER_SITE, *_FOR_THE_INSTALLER, *_ALSO_IN_THE_WORKBOOK) if x in table]
    columns = {name: table.full(name).ravel() for name in names}
    reasons = {note: note and language.note(note) for note in set(columns["reason"])}
    columns["reason"] = text_array([reasons[note] for note in columns["reason"]])
    whole = with_every_site(results.assignment.star.sites, columns, language)
    currency = text_array([results.network.settings["currency"]])
    whole = whole._replace(table=whole.table.with_working({"currency": currency}))
    stubs = [name for name in ("code", "site") if name in whole.names]
    built = np.flatnonzero(~np.isnan(whole.table.full("tx_power_w").ravel()))
    installer = whole._replace(
        table=whole.table.take(Axis.SITE, built), names=[*stubs, *_FOR_THE_INSTALLER]
    )
    per_site = whole._replace(names=[*stubs, *(name for name in _PER_SITE if name in whole.names)])
    skew = say("A positive skew means: turn the feed clockwise, seen from behind the dish.")
    return [
        Part(say("Every listed site"), listing=per_site),
        *([Part(say("For the installer"), [skew], installer)] if len(built) else []),
        Part("", listing=whole, sheet=say("Site list"), on_the_page=False),
    ]


def report_of(results: PlanResults, subject: Subject) -> Report:
    """Page one, the purchases, the carriers, the groups, the simulation and every site."""
    language = subject.language
    star = results.assignment.star
    say = language.say
    faults = Counter(failure.fault for failure in failed_sites(star.sites))
    counts = accounts(Counter(results.sites.full("status").flat), faults)
    parts = [_purchases(results, language), *_carriers(results, language)]
    if len(results.network.groups) > 1:
        groups = Listing(results.groups, sections.groups(results).shown)
        parts.append(Part(say("Groups"), listing=groups, sheet=say("Group totals")))
    if simulated := answer.simulated(results):
        picture = partial(charts.promises, results, "", language)
        parts.append(
            Part(
                say("The plan in simulated weather"),
                sentences_in(language, simulated),
                picture=picture,
            )
        )
    return Report(
        title=say(
            "Satellite network plan, through {hubs}",
            hubs=", ".join(dict.fromkeys(star.hub.sites.names)),
        ),
        lead=[*sentences_in(language, _lead(results)), language.word(LEFT_OUT)],
        picture=partial(network_map, results, "", language),
        parts=[*parts, *_sites(results, language)],
        facts=_facts(results, sum(count for _, count in counts), language),
        accounts=[(language.word(words), count) for words, count in counts],
        scenarios={"": star},
    )
