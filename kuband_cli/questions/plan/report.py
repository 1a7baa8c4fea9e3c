"""A plan as its client reads it."""

from collections import Counter
from collections.abc import Iterator
from functools import partial

import numpy as np

from kuband_cli.output.labels import amount, first, money
from kuband_cli.output.language import Language
from kuband_cli.output.report.client import is_for_the_planner
from kuband_cli.output.report.listed import failed_sites, with_every_site
from kuband_cli.output.report.model import Listing, Part, Report, accounts, sentences_in, words_in
from kuband_cli.output.table import Table
from kuband_cli.output.view import Subject
from kuband_cli.questions.plan import (
    answer,
    cautions,
    changes,
    charts,
    frequencies,
    measured,
    sections,
    terms,
)
from kuband_cli.questions.plan.picture import network_map, strays_named
from kuband_cli.questions.plan.study import PlanResults
from kuband_cli.questions.shared import months
from kuband_cli.readers.sites import text_array
from kuband_cli.scenario.network.stations import by_site
from kuband_cli.scenario.scenario import Axis
from kuband_cli.wording import Note, translatable

LEFT_OUT = translatable(
    "Left out: bursts of traffic, the modem's delay in following a fade, sun outages and equipment "
    "failure."
)
_PROMISED = ("committed_outbound_bps", "committed_return_bps")
_ALONE = ("outbound_faded_bps", "return_faded_bps")
_PER_SITE = (
    *("status", "in_service", "dish_m", "amplifier_w", "availability_pct"),
    *("simulated_availability_pct", *_PROMISED, "lease_hz", "cost", "reason"),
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
# Spreadsheets may find a column by its place, so new ones come last.
_IN_THE_WORKBOOK = (
    *("status", "dish_m", "amplifier_w", "availability_pct", "simulated_availability_pct"),
    *(*_ALONE, "lease_hz", "cost", "reason", *_FOR_THE_INSTALLER),
    *("bad_year_availability_pct", "link_availability_pct", "group", "hub", "beam"),
    *(*_PROMISED, "in_service", "shortfall_db", "own_shortfall_db"),
)
# The in_service column has these words, and the messages are gathered from such marks.
YES_AND_NO = (translatable("yes"), translatable("no"))


def _facts(
    results: PlanResults, listed: int, language: Language, for_client: bool
) -> list[tuple[str, str]]:
    summary = results.summary
    settings = results.network.settings
    say = language.say
    facts = [
        (
            say("Sites served"),
            say("{ok:,} of {listed:,}", ok=first(summary, "sites_ok"), listed=listed),
        ),
        (
            say("Bandwidth in use") if results.network.has_lease else say("Bandwidth to lease"),
            language.numbers(amount(summary["lease_hz"], "lease_hz")),
        ),
    ]
    if for_client:
        if "revenue" in summary:
            value = money(first(summary, "revenue"), settings["currency"])
            facts.append((say("Contract value"), language.numbers(value)))
    elif not np.isnan(first(summary, "cost")):
        total = language.numbers(money(first(summary, "cost"), settings["currency"]))
        facts.append((say("Cost over {months:g} months", months=settings["months"]), total))
    return facts


def _purchases(results: PlanResults, language: Language, for_client: bool) -> Part:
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
    if for_client:
        return Part(
            language.say("Equipment and lease"), listing=listing, sheet=language.say("Equipment")
        )
    return Part(language.say("Purchase list"), listing=listing, sheet=language.say("To buy"))


def _worded(table: Table, language: Language) -> Table:
    names = ("direction", "sized_by", "polarisation", "downlink_polarisation")
    return table.with_columns({x: words_in(language, table[x]) for x in names if x in table})


def _carriers(results: PlanResults, language: Language, for_client: bool) -> list[Part]:
    if not results.carriers.row_count:
        return []
    say = language.say
    pooled = frequencies.pooled(results.carrier_plan, language)
    names = [x for x in pooled.columns if x != "group" or len(results.network.groups) > 1]
    titles = {"uplink_span": say("Uplink (MHz)"), "downlink_span": say("Downlink (MHz)")}
    said = [] if for_client else sentences_in(language, answer.why(results))
    said += sentences_in(language, results.carrier_plan.notes)
    if any(name in pooled for name in titles):
        said.append(say("Equal carriers lie side by side, from the first centre to the last."))
    each = Listing(_worded(results.carrier_plan, language), list(results.carrier_plan.columns))
    return [
        Part(
            say("Carriers in their transponders"),
            said,
            Listing(_worded(pooled, language), names, titles),
            partial(charts.spectrum, results, "", language),
        ),
        Part("", listing=each, sheet=say("Carrier plan"), on_the_page=False),
    ]


def _months(results: PlanResults, language: Language) -> list[Part]:
    if not results.network.stations:
        return []
    say = language.say
    name, table = sections.worst_year(results)
    table = table.with_columns({"month_name": words_in(language, table["month_name"])})
    said = [
        say("These are the months of {name}, the site that misses most of them.", name=name),
        language.word(months.OWN_METHOD),
    ]
    worst = months.worst_site(sections.promised_months(results))
    picture = partial(months.picture, worst, "", language)
    whole = Listing(table, list(table.columns))
    beside_the_picture = whole._replace(names=[name for name in whole.names if name != "rain_mm"])
    return [
        Part(say("Month by month"), said, beside_the_picture, picture),
        Part("", listing=whole, sheet=say("By month"), on_the_page=False, remarks=said),
    ]


def _checks(results: PlanResults, language: Language) -> Iterator[Part]:
    """What a simulation, and the readings at the sites, make of the plan."""
    say = language.say
    if simulated := sentences_in(language, answer.simulated(results)):
        picture = partial(charts.promises, results, "", language)
        yield Part(say("The plan in simulated weather"), simulated, picture=picture)
    if found := sentences_in(language, measured.findings(results.sites, results.network)):
        table = measured.beyond(results.sites, results.network)
        yield Part(say("As measured"), found, Listing(table, measured.SHOWN) if table else None)


def _every_site(results: PlanResults, language: Language) -> Listing:
    table = results.sites
    star = results.assignment.star
    is_ok = table.full("status").ravel() == "ok"
    for name in _PROMISED:
        rate_bps = by_site(star.remote.number(name), len(star))
        table = table.with_columns({name: np.where(is_ok & (rate_bps > 0), rate_bps, np.nan)})
    columns = {name: table.full(name).ravel() for name in _IN_THE_WORKBOOK if name in table}
    reasons = {note: note and language.note(note) for note in set(columns["reason"])}
    columns["reason"] = text_array([reasons[note] for note in columns["reason"]])
    if "in_service" in columns:
        columns["in_service"] = words_in(language, columns["in_service"])
    whole = with_every_site(star.sites, columns, language)
    currency = text_array([star.settings["currency"]])
    return whole._replace(table=whole.table.with_working({"currency": currency}))


def _sites(results: PlanResults, language: Language, for_client: bool) -> list[Part]:
    say = language.say
    whole = _every_site(results, language)
    stubs = [name for name in ("code", "site") if name in whole.names]
    per_site = whole._replace(names=[*stubs, *(name for name in _PER_SITE if name in whole.names)])
    not_promised = say(
        "A rate in rain is what one site could reach if no other had traffic. It is not promised."
    )
    sheet = whole._replace(names=[x for x in whole.names if not (for_client and x in _ALONE)])
    remarks = [] if for_client else [not_promised]
    parts = [
        Part(say("Every listed site"), listing=per_site),
        Part("", listing=sheet, sheet=say("Site list"), on_the_page=False, remarks=remarks),
    ]
    rows = np.flatnonzero(~np.isnan(whole.table.full("tx_power_w").ravel()))
    if not len(rows):
        return parts
    built = whole._replace(table=whole.table.take(Axis.SITE, rows))
    skew = say("A positive skew means: turn the feed clockwise, seen from behind the dish.")
    return [
        *parts,
        Part(say("For the installer"), [skew], built._replace(names=[*stubs, *_FOR_THE_INSTALLER])),
        Part(
            say("Appendix: the rate that a lone site could reach, which is not promised"),
            [not_promised],
            built._replace(names=[*stubs, *_ALONE]),
            is_appendix=True,
        ),
    ]


def _warnings(results: PlanResults, for_client: bool) -> list[Note]:
    """What whoever signs page one must know."""
    found = [*cautions.warnings_on_the_hubs(results), *changes.misses(results)]
    if not results.network.stations:
        found.append(answer.NOTHING)
    if for_client:
        return [note for note in found if not is_for_the_planner(note)]
    return [*found, *cautions.cautions(results), *changes.estimated(results)]


def report_of(results: PlanResults, subject: Subject) -> Report:
    """Page one, the purchases, the months, the carriers, the groups, the checks and every site."""
    language = subject.language
    for_client = subject.for_client
    star = results.assignment.star
    say = language.say
    faults = Counter(failure.fault for failure in failed_sites(star.sites))
    counts = accounts(Counter(results.sites.full("status").flat), faults)
    parts = [_purchases(results, language, for_client), *_carriers(results, language, for_client)]
    if len(results.network.groups) > 1:
        groups = Listing(results.groups, sections.groups(results).shown)
        parts.append(Part(say("Groups"), listing=groups, sheet=say("Group totals")))
    # The sheets that a workbook has had longest stay in front, and the page has its own order.
    per_site, sheet, *others = _sites(results, language, for_client)
    parts += [sheet, *_months(results, language), *_checks(results, language), per_site, *others]
    return Report(
        title=say(
            "Satellite network plan, through {hubs}",
            hubs=", ".join(dict.fromkeys(star.hub.sites.names)),
        ),
        lead=[*sentences_in(language, _warnings(results, for_client)), language.word(LEFT_OUT)],
        picture=partial(network_map, results, "", language),
        parts=parts,
        terms=terms.of_a_report(results, language, for_client),
        beside_the_picture=lambda: sentences_in(language, strays_named(results)),
        facts=_facts(results, sum(count for _, count in counts), language, for_client),
        accounts=[(language.word(words), count) for words, count in counts],
        scenarios={"": star},
    )
