"""What stands behind a report: its assumptions, its notes and its methods."""

import re
from collections.abc import Iterator

import numpy as np

from kuband_cli import __version__
from kuband_cli.output.assumptions import Assumption, assumptions
from kuband_cli.output.language import ENGLISH, Language
from kuband_cli.output.report import client
from kuband_cli.output.report.model import sentences_in
from kuband_cli.output.table import Table
from kuband_cli.readers import maps
from kuband_cli.scenario.ineffective import ineffective_settings
from kuband_cli.scenario.scenario import Axis, Scenario
from kuband_cli.settings.declarations import SETTINGS
from kuband_cli.settings.ends import split_end
from kuband_cli.settings.kinds import Named, Number, Sizes
from kuband_cli.settings.run_settings import default
from kuband_cli.wording import Term, translatable

_OF_THE_SATELLITE = ("satellite", "uplink_ghz", "downlink_ghz")
_ORIGINS = {
    "site": translatable("from the site's data"),
    "footprint": translatable("from the footprint"),
    "computed": translatable("computed"),
    "maps": translatable("from the ITU-R maps"),
    "cities": translatable("estimated from nearby cities"),
    "given": translatable("given"),
    "default": translatable("assumed"),
}
VALUE_WORDS = (
    "per site",
    "on",
    "off",
    "vertical",
    "horizontal",
    "circular",
    "both",
    "up",
    "down",
    "balanced",
    "carrier",
    "linear",
    "saturated",
    "equal",
    "best",
    "none",
)
_MOST_NAMES = 6


def label_of(item: Assumption, language: Language) -> str:
    """A setting's name; for one end of a link, with that end."""
    end, key = split_end(item.setting.key)
    setting = Term(SETTINGS[key].label)
    if end == "hub":
        return language.say("{setting} at the hub", setting=setting)
    if end == "from":
        return language.say("{setting} at the sender", setting=setting)
    return (
        language.say("{setting} at the receiver", setting=setting)
        if end
        else language.word(setting)
    )


def value_of(item: Assumption, language: Language) -> str:
    """A setting's value. Only quantities have their numbers rewritten, and never a user's text."""
    parts = (
        re.split(" / |(?<=[\\dk])/(?=\\d)", item.value)
        if isinstance(item.setting, Sizes)
        else item.value.split(" / ")
    )
    rewrite = language.numbers if isinstance(item.setting, Number) else str
    text = " / ".join(language.word(x) if x in VALUE_WORDS else rewrite(x) for x in parts)
    return text.replace(" deg", "°") if isinstance(item.setting, Number) else text


def assumed_of_the_satellite(scenario: Scenario, language: Language) -> str:
    """The sentence that names every figure of the satellite that was not given."""
    gt_falls = any(note.code == "gt-follows-eirp" for note in scenario.sites.notes)
    found = [
        item
        for item in assumptions(scenario)
        if item.origin == "default" and isinstance(item.setting, Number | Named)
        if not (gt_falls and item.setting.key.endswith("sat_gt_db_k"))
        if item.group == "Satellite" or item.setting.key in _OF_THE_SATELLITE
    ]
    texts = [
        f"{label_of(x, language)} {value_of(x, language)}".replace(" ", "\xa0")
        for x in found
        if not x.setting.key.startswith("hub_")
        or x.setting.key[4:] not in [y.setting.key for y in found]
    ]
    if gt_falls:
        texts.insert(
            0,
            language.say(
                "satellite G/T {gt:g} dB/K at the top contour, falling with the EIRP",
                gt=default("sat_gt_db_k"),
            ),
        )
    if not texts:
        return language.say("All of the satellite's figures were given.")
    return language.say(
        "Assumed, and to be confirmed by the satellite's operator before anything is signed: "
        "{figures}.",
        figures="; ".join(texts),
    )


def assumption_rows(scenario: Scenario, language: Language) -> Iterator[tuple[str, str, str]]:
    """Each setting with its value and origin. A row with no value is a heading."""
    found = [item for item in assumptions(scenario) if item.matters and item.group != "Report"]
    if scenario.settings["for_client"]:
        found = [item for item in found if not client.is_confidential(item.setting)]
    for group in dict.fromkeys(item.group for item in found):
        yield language.word(group), "", ""
        for item in (item for item in found if item.group == group):
            yield (
                label_of(item, language),
                value_of(item, language),
                "; ".join(language.word(_ORIGINS[source]) for source in item.sources),
            )


def note_sentences(table: Table, language: Language, for_client: bool) -> list[str]:
    """Each note's finding, with the sites that it is about."""
    found = []
    names = table.full("site")[0, 0, 0, 0]
    for note, rows in table.notes.items():
        if for_client and client.is_for_the_planner(note):
            continue
        own = names[np.broadcast_to(rows, table.shape).any(axis=tuple(range(Axis.SITE)))]
        (text,) = sentences_in(language, [note])
        if len(own) == len(names):
            found.append(text)
        elif len(own) <= _MOST_NAMES:
            found.append(f"{text[:-1]} ({', '.join(own)}).")
        else:
            found.append(
                language.say(
                    "{note} ({count:,} of {total:,} sites).",
                    note=text[:-1],
                    count=len(own),
                    total=len(names),
                )
            )
    return list(dict.fromkeys(found))


def methods_used(scenario: Scenario, language: Language = ENGLISH) -> list[tuple[str, str]]:
    """The methods behind a result, each with its edition."""
    say = language.say
    settings = scenario.settings
    codes = {note.code for note in scenario.sites.notes}
    station = next(iter(scenario.ends.values()))
    ineffective = ineffective_settings(station) if len(scenario) else {}
    is_plan = "contention" in settings.keys
    is_hop = "isolation_db" in settings.keys
    uncoded = "target_ber" in settings.keys and "target_ber" not in ineffective
    has_rain = "r001_mm_h" in settings.keys
    found = [
        (
            has_rain or "s4" in settings.keys,
            say("Rain, scintillation, XPD, total attenuation, sky noise"),
            "ITU-R P.618-14",
        ),
        (
            has_rain and settings["rain_model"] == "p618",
            say("Specific attenuation of rain"),
            "ITU-R P.838-3",
        ),
        (settings["rain_model"] == "ippolito", say("Simple rain model"), "Ippolito (1986)"),
        (is_hop, say("Gas"), say("ITU-R P.676-13, with the oxygen height of P.676-12")),
        (is_hop, say("Cloud"), "ITU-R P.840-9"),
        ("humidity_pct" in settings.keys, say("Surface air"), "ITU-R P.835, P.453-14"),
        (uncoded or ("s4" in settings.keys and not is_hop), "S4", "ITU-R P.531"),
        (
            settings.states_bad_year and "split" not in settings.keys,
            say("Worst month"),
            "ITU-R P.841",
        ),
        (
            settings.states_bad_year or settings.given("risk_pct"),
            say("Change from year to year"),
            "ITU-R P.678-3",
        ),
        ("rain-height-from-latitude" in codes, say("Rain height from latitude"), "ITU-R P.839-2"),
        ("durations_s" in settings.keys, say("Fade duration"), "ITU-R P.1623-1"),
        (is_plan, say("Months, and the chance of missing one"), say("kuband's own rules")),
        (is_plan, say("Rain at several places at once"), "ITU-R P.1853-2"),
        (
            is_hop and not uncoded and "modem" not in settings.modems,
            say("Modes and frames"),
            "ETSI EN 302 307-1, -2, EN 301 545-2",
        ),
        (is_plan, say("Carriers and hardware of a network"), say("kuband's own rules")),
        (
            len(scenario.ends) > 1 and is_hop,
            say("End-to-end outage, and the dish's pattern"),
            say("kuband's own rules"),
        ),
        (
            bool(settings.footprints),
            say("Levels between a footprint's contours"),
            say("kuband's own rules"),
        ),
    ]
    mapped = {
        part
        for note in scenario.sites.notes
        if note.code == "from-maps"
        for part in note.values["settings"].parts
    }
    for key, source in maps.SOURCES.items():
        if SETTINGS[key].label in mapped:
            what = say("Map of {setting}", setting=Term(SETTINGS[key].label))
            found.append((True, what, source.partition(" (")[0]))
    return [(what, edition) for used, what, edition in found if used] + [
        (say("Program"), f"kuband {__version__}")
    ]
