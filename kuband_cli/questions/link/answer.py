"""A link's answer, as whole sentences that a report can translate."""

from typing import Any, TypeAlias

import numpy as np

from kuband_cli.output.labels import amount, describe, figure, first, named_parts, unbroken
from kuband_cli.output.language import ENGLISH, Language
from kuband_cli.output.table import Table
from kuband_cli.scenario.scenario import Axis
from kuband_cli.wording import Amount, Note, Term, translatable

# Each weather, as a sentence names it.
WEATHERS = {
    "clear": translatable("clear sky"),
    "uplink-rain": translatable("uplink rain"),
    "downlink-rain": translatable("downlink rain"),
}
Answers: TypeAlias = list[tuple[str, list[Note]]]  # each case's heading, and its sentences


def said(table: Table, name: str) -> Amount:
    """A column's first value with its unit, for a sentence."""
    return Amount(figure(table, name))


def _watts(table: Table, name: str) -> Amount:
    return Amount(unbroken(first(table, name), "tx_power_w"))


def no_offer(cases: Table) -> list[Note]:
    """Why a link is not feasible."""
    if "overdriven" in cases["status"]:
        return [
            Note(
                "past-saturation",
                "drives the tube past saturation, so these figures cannot be relied on",
            )
        ]
    power = said(cases, "power_share_pct")
    width = said(cases, "bandwidth_share_pct")
    if max(first(cases, "power_share_pct"), first(cases, "bandwidth_share_pct")) > 100 + 1e-6:
        return [
            Note(
                "too-much",
                "needs more than the transponder has ({power} of its power and {width} of its "
                "bandwidth), so it is not feasible",
                power=power,
                width=width,
            )
        ]
    short_db = -cases["margin_db"].min()
    shown = Note("short-as-shown", "At the one shown it is {short:.2f}\xa0dB short", short=short_db)
    return [Note("never-closes", "no power closes it"), *[shown] * bool(short_db < np.inf)]


def _cure(cases: Table) -> Note:
    """What would close a link that falls short."""
    least_w = first(cases, "least_power_w")
    share_pct = first(cases, "power_share_pct") * least_w / first(cases, "tx_power_w")
    if not (share_pct <= 100 if first(cases, "is_shared") else np.isfinite(least_w)):
        return Note("no-cure", "No power that fits can close it")
    if first(cases, "least_peak_w") > first(cases, "ceiling_w"):
        return Note(
            "cure-by-amplifier",
            "Only an amplifier that delivers {power} would close it",
            power=_watts(cases, "least_peak_w"),
        )
    return Note("cure-by-power", "{power} would close it", power=_watts(cases, "least_power_w"))


def _meets_the_target(cases: Table) -> bool:
    return bool(first(cases, "weather_pct") <= first(cases, "exceedance_pct") + 1e-9)


def _verdict(cases: Table) -> list[Note]:
    """Whether it closes. One that meets its target leads with that, though a rain row fails."""
    margin_db = cases["margin_db"].min()
    power = said(cases, "tx_power_w")
    if margin_db == 0:
        return [Note("closes", "closes with {power} in clear sky", power=power)]
    if margin_db > 0:
        return [
            Note(
                "closes-with-spare",
                "closes with {power} in clear sky, with {spare:.2f}\xa0dB to spare",
                power=power,
                spare=margin_db,
            )
        ]
    if not _meets_the_target(cases):
        return [
            Note(
                "falls-short",
                "does not close with {power} in clear sky: it is {short:.2f}\xa0dB short",
                power=power,
                short=-margin_db,
            ),
            _cure(cases),
        ]
    target = amount(cases["target_pct"], "target_pct")
    return [
        Note(
            "meets-the-target",
            "works for {availability} of the year with {power} in clear sky, which meets the "
            "target of {target} {period}",
            period=Term(first(cases, "period")),
            availability=said(cases, "availability_pct"),
            power=power,
            target=target,
        ),
        Note(
            "split-equally",
            "One rain case is {short:.2f}\xa0dB short only because the outage was split equally "
            "between the two ends",
            "--split\xa0best shares it as the link does",
            short=-margin_db,
        ),
    ]


def _outcome(cases: Table) -> list[Note]:
    found = _verdict(cases)
    if "amplifier-exceeded" in cases["status"]:
        too_small = Note(
            "amplifier-too-small",
            "the amplifier's {power} is not enough, and these figures are for a larger one",
            power=_watts(cases, "ceiling_w"),
        )
        found.insert(0, too_small)
    if figure(cases, "peak_power_w") != figure(cases, "tx_power_w"):
        found.append(
            Note(
                "peak-power",
                "The amplifier must deliver {power}, for power control in uplink rain",
                power=said(cases, "peak_power_w"),
            )
        )
    worst = cases.take(Axis.ITEM, [int(cases["margin_db"].argmin())])
    weather = Term(WEATHERS[first(worst, "case")])
    limit = Term(first(worst, "limited_by"))
    return [
        *found,
        Note(
            "worst-case",
            "The worst case is {weather}, and the main limit is {limit}",
            weather=weather,
            limit=limit,
        ),
    ]


def _availability(cases: Table) -> list[Note]:
    if np.isnan(first(cases, "availability_pct")):
        return []
    note = Note(
        "end-to-end",
        "End to end it works for {availability} of the year: weather at the sender takes {sender}, "
        "and at the receiver {receiver}. In one year in ten it is {bad_year} or less",
        availability=said(cases, "availability_pct"),
        sender=said(cases, "uplink_outage_pct"),
        receiver=said(cases, "downlink_outage_pct"),
        bad_year=said(cases, "bad_year_availability_pct"),
    )
    return [note]


def _lease(cases: Table) -> Note:
    if not first(cases, "is_shared"):
        return Note(
            "whole-transponder",
            "It is alone in the transponder, so the lease is all {lease}",
            lease=said(cases, "lease_hz"),
        )
    shares: dict[str, Any] = {
        "power": said(cases, "power_share_pct"),
        "peb": said(cases, "peb_hz"),
        "width": said(cases, "bandwidth_share_pct"),
        "allocated": Amount(unbroken(first(cases, "allocated_hz"), "bandwidth_hz")),
    }
    if first(cases, "peb_hz") > first(cases, "allocated_hz"):
        return Note(
            "lease-by-power",
            "It takes {power} of the transponder's power, which equals {peb}, and {width} of its "
            "bandwidth, {allocated}: the power sets the lease",
            **shares,
        )
    return Note(
        "lease-by-width",
        "It takes {power} of the transponder's power, which equals {peb}, and {width} of its "
        "bandwidth, {allocated}: the bandwidth sets the lease",
        **shares,
    )


def choice_of_mode(cases: Table) -> list[Note]:
    """The mode that was found best, and the runners-up. Nothing if the mode was given."""
    second = first(cases, "runner_up_1") if "runner_up_1" in cases else None
    if not (isinstance(second, str) and second):
        return []
    found = [Note("mode-taken", "The mode is {mode}", mode=first(cases, "modcod"))]
    ranks = [f"runner_up_{rank}" for rank in range(1, 10) if f"runner_up_{rank}" in cases]
    others = [
        f"{first(cases, rank)} ({unbroken(first(cases, f'{rank}_hz'), 'lease_hz')})"
        for rank in ranks
        if np.isfinite(first(cases, f"{rank}_hz"))
    ]
    if others:
        modes = Amount("; ".join(others))
        found.append(Note("runners-up", "The runners-up, with their leases: {modes}", modes=modes))
    return found


def _of_one_link(cases: Table) -> list[Note]:
    if np.isinf(first(cases, "peak_power_w")):
        return no_offer(cases)
    return [*_outcome(cases), *_availability(cases), _lease(cases), *choice_of_mode(cases)]


def _of_one_circuit(circuit: Table) -> list[Note]:
    forward, returning = circuit.split(Axis.DIRECTION)
    if np.isinf(circuit["offered_lease_hz"]).any():
        return [
            Note("no-circuit", "the circuit cannot be offered, since one of its directions cannot")
        ]
    found = [
        Note(
            "circuit",
            "lease {total} in all: {forward} forward and {back} return. The amplifier at {near} "
            "must deliver {near_power}, and that at {far} {far_power}",
            total=amount(first(forward, "lease_hz") + first(returning, "lease_hz"), "lease_hz"),
            forward=amount(forward["lease_hz"], "lease_hz"),
            back=amount(returning["lease_hz"], "lease_hz"),
            near=first(forward, "from"),
            near_power=said(forward, "peak_power_w"),
            far=first(returning, "from"),
            far_power=said(returning, "peak_power_w"),
        )
    ]
    if not np.isnan(first(circuit, "duplex_availability_pct")):
        target = amount(circuit["target_pct"], "target_pct")
        found.append(
            Note(
                "both-at-once",
                "Both directions work at once for {availability} of the year, against a target of "
                "{target} {period}",
                period=Term(first(circuit, "period")),
                availability=said(circuit, "duplex_availability_pct"),
                target=target,
            )
        )
    return found


def of_one_site(table: Table, language: Language = ENGLISH) -> Answers:
    """For each polarisation: the power, the availability and the lease.

    A circuit leads its directions.
    """
    found = []
    for heading, part in named_parts(
        table, [Axis.POLARISATION], Axis.PERCENTAGE, language=language
    ):
        if "direction" not in part:
            found.append((heading, _of_one_link(part)))
            continue
        found.append((heading, _of_one_circuit(part)))
        for way in part.split(Axis.DIRECTION):
            found.append(
                (f"{heading}, {describe(way, [Axis.DIRECTION], language)}", _of_one_link(way))
            )
    return found


def paragraphs(answers: Answers) -> list[str]:
    """For the terminal: each heading, and its sentences with their advice."""
    return [
        f"{heading}: "
        + " ".join(
            f"{note[0].upper() if number else note[0]}{note[1:]}."
            for number, note in enumerate(notes)
        )
        for heading, notes in answers
    ]
