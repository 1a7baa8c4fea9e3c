"""A link's answer on one screen: the verdict, a line for each carrier, and what would help."""

from collections.abc import Iterator
from functools import partial
from typing import Any, cast

import numpy as np

from kuband_cli.output.columns import column
from kuband_cli.output.labels import amount, cell, describe, figure, first, position_name, varying
from kuband_cli.output.table import Table
from kuband_cli.output.terminal.screen import Screen, Strip
from kuband_cli.output.view import Headline, Short, Subject
from kuband_cli.questions.link import answer, totals
from kuband_cli.questions.shared import advice
from kuband_cli.scenario import contract
from kuband_cli.scenario.pairs import Pairs
from kuband_cli.scenario.scenario import Axis

_VARIANTS = (Axis.POLARISATION, Axis.PERCENTAGE)
_WORTH_SAYING_DB = 0.1
_FAULTS = {
    "bandwidth-exceeded": "bandwidth",
    "power-exceeded": "transponder",
    "overdriven": "overdrive",
    "amplifier-exceeded": "amplifier",
    "interference-limited": "interference",
}


def _rates(table: Table) -> str:
    rates = [amount(way["bit_rate_bps"], "throughput_bps") for way in table.split(Axis.DIRECTION)]
    if len(rates) == 1:
        return rates[0]
    return f"{rates[0]} each way" if rates[0] == rates[1] else f"{rates[0]} and {rates[1]} back"


def headline(subject: Subject) -> Headline:
    table = subject.table
    meets = advice.meets_target(table)
    asked = contract.target_of(subject.scenario)
    targets = np.unique(asked.level_pct)
    target = f"{targets[0]:.8g}% {asked.period}" if len(targets) == 1 else "the targets"
    by_polarisation = advice.yes_by_polarisation(table, advice.meets_target)
    by_site = np.asarray(meets.all(axis=(Axis.DIRECTION, Axis.PERCENTAGE, Axis.ITEM)))
    best = int(by_site.sum(axis=-1).argmax())
    if table.site_count > 1:
        verdict = f"{by_site[best].sum():,} meet {target}"
    elif by_polarisation.any():
        verdict = f"meets {target}"
    else:
        verdict = f"meets some of {target}" if meets.any() else f"does not meet {target}"
    if by_site.any() and (by_site != by_site[best]).any():
        verdict += f", {position_name(table, Axis.POLARISATION, best)}"
    text = f"{subject.view.titles.subject}, {_rates(table)}: {verdict}"
    return Headline(text, bool(by_polarisation.any()))


def _limit(cases: Table) -> str:
    """What keeps the carrier from being offered; else the weather with the least margin."""
    for status, words in _FAULTS.items():
        if status in cases["status"] and not first(cases, "meets_as_shown"):
            return words
    return answer.WEATHERS[cases["case"].flat[int(cases["margin_db"].argmin())]]


def _carrier_line(cases: Table) -> dict[str, Any]:
    is_offered = np.isfinite(first(cases, "offered_lease_hz"))
    return {
        "modcod": first(cases, "modcod"),
        "peak_power_w": first(cases, "peak_power_w"),
        "lease_hz": first(cases, "offered_lease_hz"),
        "availability_pct": first(cases, "availability_pct") if is_offered else np.nan,
        "limited_by": _limit(cases),
    }


def _takes_the_best_split(part: Table) -> bool:
    """Whether it meets its target, but not with the powers of the split that was asked for."""
    return bool(advice.meets_target(part).all() and not part["meets_as_shown"].all())


def _best_split(subject: Subject) -> list[Table]:
    """Each variant again with --split best; none if that was asked for, or would take long."""
    is_best = subject.scenario.settings["split"] == "best"
    if is_best or not subject.retry or subject.table.site_count > advice.MOST_SITES:
        return []
    other = subject.retry({"--split": "best"})
    return [] if other is None else list(other.split(*_VARIANTS))


def _variants(subject: Subject) -> Iterator[tuple[str, Table]]:
    """Each polarisation and target by name, with the figures that bear its verdict out."""
    table = subject.table
    parts = list(table.split(*_VARIANTS))
    best = _best_split(subject) if any(map(_takes_the_best_split, parts)) else []
    for number, part in enumerate(parts):
        name = describe(part, [Axis.POLARISATION, *varying(table, _VARIANTS[1:])])
        if best and _takes_the_best_split(part) and best[number]["meets_as_shown"].all():
            yield f"{name}*", best[number]
        else:
            yield name, part


def _lines(subject: Subject) -> Iterator[dict[str, Any]]:
    """A line for each carrier. A circuit has its totals, and only the first has its directions."""
    for number, (name, part) in enumerate(_variants(subject)):
        verdict = {"meets_target": first(part, "meets_target")}
        if "direction" not in part:
            yield {"variant": name, **_carrier_line(part), **verdict}
            continue
        for way in part.split(Axis.DIRECTION) if number == 0 else ():
            yield {"variant": name, "way": first(way, "direction"), **_carrier_line(way)}
            name = ""
        lease_hz = part.take(Axis.ITEM, [0]).full("offered_lease_hz").sum()
        both_pct = first(part, "duplex_availability_pct") if np.isfinite(lease_hz) else np.nan
        yield {
            "variant": name,
            "way": "both",
            "lease_hz": lease_hz,
            "availability_pct": both_pct,
            **verdict,
        }


def draw(screen: Screen, subject: Subject) -> bool:
    if subject.table.site_count > 1:
        return False
    lines = list(_lines(subject))
    titles = {"variant": "", "way": "", "modcod": "MODCOD", "peak_power_w": "Amplifier"}
    titles |= {"lease_hz": "Lease", "availability_pct": "Availability", "limited_by": "Limited by"}
    if any(line.get("meets_target") == "no" for line in lines):
        titles["meets_target"] = "Meets"
    strips = []
    for name, title in titles.items():
        values = [line[name] for line in lines if name in line]
        if not values:
            continue
        is_text = isinstance(values[0], str)
        spec = column(name) if is_text else column(name).fitted(np.array(values))
        cells = [cell(line[name], spec) if name in line else "" for line in lines]
        strips.append(Strip([title, spec.unit], cells, is_text))
    screen.grid(strips[:1], strips[1:], [i for i, x in enumerate(lines) if "meets_target" in x])
    if any(line["variant"].endswith("*") for line in lines):
        screen.say("* With --split\xa0best. An equal split of the outage cannot close.")
    return True


def _changes(subject: Subject) -> Iterator[advice.Change]:
    """From the change that costs least to the one that gives up most."""
    pairs = cast(Pairs, subject.scenario)
    table = subject.table
    best_mode = {"--modcod": "best"}
    if "tx_power" in pairs.settings.options:
        needed_w = table["least_power_w"][np.isfinite(table["least_power_w"])]
        for watts in np.unique(np.ceil(needed_w * 10.01) / 10)[[0, -1]] if len(needed_w) else ():
            yield {"--tx-power": f"{watts:g}W"}
    yield best_mode
    if table["bandwidth_share_pct"].max() > 50:
        yield {"--transponder-mode": "saturated"}
    for flag, end in (("--to-dish", pairs.receiver), ("--from-dish", pairs.sender)):
        yield from advice.larger_dishes(flag, float(np.max(end.number("dish_m"))))
    yield from advice.lower_targets(subject)
    yield from ({**best_mode, **lower} for lower in advice.lower_targets(subject)[::2])
    rate_bps = float(table["bit_rate_bps"].max())
    yield from (
        {**best_mode, "--bit-rate": f"{rate_bps / share / 1e3:.0f}k"} for share in (2, 4, 16)
    )


def _with_the_best_split(subject: Subject) -> list[str]:
    """An equal split of the outage may buy more power than the target takes, or not close."""
    table = subject.table
    found: list[str] = []
    for equal, best in zip(table.split(*_VARIANTS), _best_split(subject), strict=False):
        is_needed = _takes_the_best_split(equal)
        is_in_the_table = is_needed and table.site_count == 1
        if is_in_the_table or not best["meets_as_shown"].all():
            continue
        saved_db = 10 * np.log10(equal["peak_power_w"].sum() / best["peak_power_w"].sum())
        if is_needed or (saved_db > _WORTH_SAYING_DB and not found):
            ways = best.split(Axis.DIRECTION)
            powers = " and ".join(figure(way, "peak_power_w") for way in ways)
            name = describe(best, [Axis.POLARISATION])
            lease = amount(sum(first(way, "lease_hz") for way in ways), "lease_hz")
            found.append(f"With --split\xa0best, {name} needs only {powers}, on {lease}.")
    return found


def _months(subject: Subject) -> list[str]:
    """For a monthly contract, what the cheapest polarisation would miss at its worst site."""
    table = subject.table
    has_credits = "expected_credit_pct" in table
    if not (has_credits or np.any(contract.is_monthly(subject.scenario))):
        return []
    offered = [x for x in table.split(*_VARIANTS) if np.isfinite(x["offered_lease_hz"]).all()]
    if not offered:
        return []
    best = min(offered, key=lambda part: part["offered_lease_hz"].sum())
    text = f"misses in {best['expected_missed_months'].max():.2f} months a year"
    if has_credits:
        text += f"; credits take {best['expected_credit_pct'].max():.2f}% of the fees"
    return [f"{describe(best, [Axis.POLARISATION]).capitalize()} {text}."]


def verdict(broadcast: bool, subject: Subject) -> list[str]:
    table = subject.table
    found = []
    if table.site_count > 1:
        found = answer.paragraphs(totals.of_many_sites(table, broadcast))
    if table.site_count == 1 or broadcast:
        found += _with_the_best_split(subject)
        found += advice.if_no(subject, advice.meets_target, _changes(subject))
    elif (advice.meets_target(table) & ~table.full("meets_as_shown")).any():
        found.append("Some meet the target only with --split\xa0best, which gives their power.")
    return [*found, *_months(subject)]


def short_of(broadcast: bool) -> Short:
    # The table names these faults, and the verdict what cures them.
    said = _FAULTS.keys() - {"overdriven"}
    return Short(headline=headline, draw=draw, verdict=partial(verdict, broadcast), said=said)


def summary(broadcast: bool, table: Table) -> dict[str, Any]:
    """The totals of a circuit or a broadcast, in the polarisation that serves most for least."""

    def totals_of(part: Table) -> dict[str, Any]:
        one = part.take(Axis.ITEM, [0])
        meets = advice.meets_target(one).all(axis=Axis.DIRECTION)
        leases_hz = one.full("lease_hz")
        name = "availability_pct" if broadcast else "duplex_availability_pct"
        found = {
            "polarisation": first(one, "polarisation"),
            "exceedance_pct": first(one, "exceedance_pct"),
            "sites": one.site_count,
            "sites_ok": int(meets.sum()),
            "meets_target": "yes" if meets.all() else "no",
            "availability_pct": one[name].min(),
            "expected_missed_months": one["expected_missed_months"].max(),
            "lease_hz": leases_hz.max() if broadcast else leases_hz.sum(),
        }
        for prefix, way in zip(("", "return_"), one.split(Axis.DIRECTION), strict=False):
            found[f"{prefix}modcod"] = first(way, "modcod")
            found[f"{prefix}peak_power_w"] = way["peak_power_w"].max()
        return {name: _plain(value) for name, value in found.items()}

    every = map(totals_of, table.split(*_VARIANTS))
    return min(every, key=lambda found: (-found["sites_ok"], found["lease_hz"]))


def _plain(value: Any) -> Any:
    """As JSON has it."""
    if isinstance(value, float):
        return float(value) if np.isfinite(value) else None
    return value
