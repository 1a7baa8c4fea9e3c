"""The carriers as the satellite's operator and the modems are told them."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from kuband_cli.core import framing
from kuband_cli.core.arrays import Array, to_db
from kuband_cli.output.labels import amount
from kuband_cli.output.language import ENGLISH, Language
from kuband_cli.output.table import Table
from kuband_cli.readers.sites import text_array
from kuband_cli.scenario import chain
from kuband_cli.scenario.network import order
from kuband_cli.scenario.network.groups import Network, PlannedGroup
from kuband_cli.scenario.network.stations import by_site, site_links
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.wording import Amount, Note, Term

FREQUENCIES = ("uplink_centre_hz", "downlink_centre_hz", "tx_if_hz", "rx_if_hz")
COLUMNS = (
    *("polarisation", "downlink_polarisation", *FREQUENCIES),
    *("uplink_eirp_dbw", "power_share_pct", "emission"),
)
_L_BAND_HZ = (950e6, 2150e6)
_FAR_FROM_THE_BUDGET = 0.02  # of the frequency; the rain fade then differs by about 5%
_IF_OUTSIDE = Note(
    "if-outside",
    "an IF lies outside 950 to 2150 MHz, which modems cannot tune",
    "check the oscillators: --buc-lo, --lnb-lo, hub_buc_lo_hz and hub_lnb_lo_hz",
)


class Centres(NamedTuple):
    """One direction's centre of each carrier's transponder, and what is wrong with those given."""

    centre_hz: Array  # NaN where there is none
    notes: list[tuple[Note, Array | bool]]


def _megahertz(frequency_hz: float) -> Amount:
    return Amount(f"{frequency_hz / 1e6:,.10g}\xa0MHz")


def _overlaps(groups: list[PlannedGroup], centres_hz: Array) -> Iterator[tuple[int, int]]:
    """Pairs of transponders, each with its group. Other beams may well reuse a frequency."""
    for i, j in combinations(range(len(centres_hz)), 2):
        one, other = groups[i], groups[j]
        is_reuse = (one.satellite, one.beam) != (other.satellite, other.beam)
        least_hz = sum(group.plan.group.rules.transponder_hz for group in (one, other)) / 2
        if not is_reuse and abs(centres_hz[i] - centres_hz[j]) < least_hz - 1:
            yield i, j


def _centres(network: Network, carriers: Table, way: str) -> Centres:
    """The given centres go to the transponders in order, group after group."""
    key = f"transponder_{way}_hz"
    given_hz = np.array(network.settings[key] or ())
    places = np.column_stack([carriers[name].ravel() for name in ("group", "transponder")])
    transponders, position = np.unique(places.astype(int), axis=0, return_inverse=True)
    position = position.ravel()
    groups = [network.groups[number - 1] for number in transponders[:, 0]]
    centres_hz = np.full(len(groups), np.nan)
    if not len(given_hz):
        return Centres(centres_hz[position], [])
    used_hz = given_hz[: len(groups)]
    centres_hz[: len(used_hz)] = used_hz
    about: dict[str, Any] = {
        "flag": network.settings.flag(key),
        "given": len(given_hz),
        "needed": len(groups),
    }
    too_few = Note(
        "too-few-transponders",
        "{flag} gives {given:,} of the {needed:,} transponders that the plan needs, so the "
        "carriers in the others have no frequency",
        **about,
    )
    unused = Note(
        "transponders-unused",
        "{flag} gives {given:,} transponders, and the plan needs only {needed:,}",
        **about,
    )
    notes: list[tuple[Note, Array | bool]] = [
        (too_few, position >= len(given_hz)),
        (unused, len(given_hz) > len(groups)),
    ]
    for i, j in _overlaps(groups, used_hz):
        note = Note(
            "transponders-overlap",
            "{flag}: the transponder at {second} overlaps that at {first}, since each is {width} "
            "wide, so its carriers have no frequency",
            flag=about["flag"],
            first=_megahertz(used_hz[i]),
            second=_megahertz(used_hz[j]),
            width=amount(groups[j].plan.group.rules.transponder_hz, "lease_hz"),
        )
        notes.append((note, position == j))
        centres_hz[j] = np.nan
    budget_ghz = by_site(network.star.remote.number(f"{way}link_ghz"), len(network.star))
    budget_hz = 1e9 * budget_ghz[[group.sites[0] for group in groups]]
    is_far = np.abs(centres_hz / budget_hz - 1) > _FAR_FROM_THE_BUDGET
    if is_far.any():
        note = Note(
            "transponder-off-budget",
            "the {link} is computed at {budget}, and its transponder is at {centre}",
            f"give --freq-{way}",
            link=Term(f"{way}link"),
            budget=_megahertz(budget_hz[is_far][0]),
            centre=_megahertz(centres_hz[is_far][0]),
        )
        notes.append((note, is_far[position]))
    return Centres(centres_hz[position], notes)


def _shared(end: Scenario, key: str) -> float:
    """A setting that all of these stations have alike; else NaN."""
    values = np.ravel(end.number(key))
    return float(values[0]) if (values == values[0]).all() else np.nan


def _of_a_group(network: Network, group: PlannedGroup, tx_power_w: Array) -> dict[str, Array]:
    """By carrier. A return carrier's power is that of the strongest site that may use it."""
    plan = group.plan
    carriers = plan.carriers
    star = network.star.take(group.served)
    counts = [len(carriers.outbound_bauds), carriers.return_counts.sum()]
    outbound, returning = site_links(star, plan.remotes.dish_m[0])
    outbound = replace(outbound, up=outbound.up.with_dish(group.station.dish.size))
    hub_dbw = np.max(outbound.up.eirp_dbw(outbound.at_rate(1.0).balanced_dbw))
    sent_dbw = to_db(tx_power_w[group.served])
    level = 10 ** ((sent_dbw - plan.remotes.balanced_dbw[0]) / 10) / plan.baud

    def by_return_carrier(values: Array) -> Array:
        highest = np.full(len(carriers.return_bauds), -np.inf)
        np.maximum.at(highest, carriers.return_of, np.ravel(values))
        return highest.repeat(carriers.return_counts)

    def by_direction(of_outbound: object, of_return: object) -> Array:
        return np.array([of_outbound, of_return]).repeat(counts)

    pairs = star.pairs("downlink"), star.pairs("uplink")
    share_pct = 100 * carriers.bauds * carriers.spacing / plan.group.rules.transponder_hz
    occupied_hz = carriers.bauds * (1 + _shared(star.remote, "roll_off"))
    ladders = order.modes(network.settings)
    has_apsk = by_direction(*(any(x.changes_amplitude for x in modes) for modes in ladders))
    return {
        "polarisation": by_direction(*(chain.polarisations(x.sender).flat[0] for x in pairs)),
        "downlink_polarisation": by_direction(
            *(chain.polarisations(x.receiver).flat[0] for x in pairs)
        ),
        "buc_lo_hz": by_direction(*(_shared(x.sender, "buc_lo_hz") for x in pairs)),
        "lnb_lo_hz": by_direction(*(_shared(x.receiver, "lnb_lo_hz") for x in pairs)),
        "lower_edge_hz": np.full(sum(counts), -plan.group.rules.transponder_hz / 2),
        "uplink_eirp_dbw": np.r_[
            hub_dbw + to_db(carriers.outbound_bauds),
            by_return_carrier(np.asarray(returning.up.eirp_dbw(sent_dbw))),
        ],
        "power_share_pct": share_pct * np.r_[np.ones(counts[0]), by_return_carrier(level)],
        "emission": text_array(list(map(framing.emission, occupied_hz, has_apsk))),
    }


def if_note(if_hz: Array) -> tuple[Note, Array]:
    """The warning, and where it applies."""
    low_hz, high_hz = _L_BAND_HZ
    return _IF_OUTSIDE, (if_hz < low_hz) | (if_hz > high_hz)


def _has_oscillator(network: Network, key: str) -> bool:
    return any(not np.isnan(end.number(key)).all() for end in network.star.ends.values())


def _idle_oscillators(network: Network) -> Iterator[tuple[Note, bool]]:
    for key, way in (("buc_lo_hz", "up"), ("lnb_lo_hz", "down")):
        note = Note(
            "no-if",
            "there is no IF without the transponders' centres, which {flag} gives",
            flag=f"--transponder-{way}",
        )
        yield note, _has_oscillator(network, key) and not network.settings[f"transponder_{way}_hz"]


def carrier_plan(network: Network, carriers: Table, sites: Table) -> Table:
    """The carriers with their frequencies, polarisations and powers."""
    if not carriers.row_count:
        texts = ("polarisation", "downlink_polarisation", "emission")
        return carriers.with_columns(
            {x: text_array([None]) if x in texts else np.nan for x in COLUMNS}
        )
    tx_power_w = sites.full("tx_power_w").ravel()
    parts = [_of_a_group(network, x, tx_power_w) for x in network.groups if len(x.served)]
    found = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
    offset_hz = found["lower_edge_hz"] + carriers["centre_hz"].ravel()
    up = _centres(network, carriers, "up")
    down = _centres(network, carriers, "down")
    found["uplink_centre_hz"] = up.centre_hz + offset_hz
    found["downlink_centre_hz"] = down.centre_hz + offset_hz
    # At C-band the oscillator lies above the carrier.
    found["tx_if_hz"] = np.abs(found["uplink_centre_hz"] - found["buc_lo_hz"])
    found["rx_if_hz"] = np.abs(found["downlink_centre_hz"] - found["lnb_lo_hz"])
    notes = [
        *up.notes,
        *down.notes,
        if_note(found["tx_if_hz"]),
        if_note(found["rx_if_hz"]),
        *_idle_oscillators(network),
    ]
    return carriers.with_columns({name: found[name] for name in COLUMNS}).with_notes(notes)


def is_asked_for(network: Network) -> bool:
    """Whether any frequency or oscillator is given."""
    has_oscillator = any(_has_oscillator(network, key) for key in ("buc_lo_hz", "lnb_lo_hz"))
    return has_oscillator or any(network.settings[f"transponder_{x}_hz"] for x in ("up", "down"))


def pooled(carriers: Table, language: Language = ENGLISH) -> Table:
    """A row for equal carriers. With frequencies, each transponder has rows of its own."""
    spans = {
        f"{way}link_span": carriers.full(name).ravel()
        for way, name in zip(("up", "down"), FREQUENCIES, strict=False)
        if name in carriers and not np.isnan(carriers[name]).all()
    }
    names = ("group", *["transponder"] * bool(spans), "direction", "symbol_rate_baud", "sized_by")
    rows: dict[tuple[Any, ...], list[int]] = defaultdict(list)
    for row, kind in enumerate(zip(*(carriers.full(name).flat for name in names), strict=True)):
        rows[kind].append(row)

    if spans:  # in the order of the spectrum
        rows = dict(sorted(rows.items(), key=lambda item: item[0][:2]))

    def span(centres_hz: Array) -> str:
        ends_mhz = dict.fromkeys([centres_hz.min() / 1e6, centres_hz.max() / 1e6])
        texts = [language.numbers(f"{x:.4f}") for x in ends_mhz if not np.isnan(x)]
        return " – ".join(texts)

    kinds = dict(zip(names, map(list, zip(*rows, strict=True)), strict=True))
    last = {name: kinds.pop(name) for name in ("symbol_rate_baud", "sized_by")}
    return Table.of(
        {
            **kinds,
            "carriers": [len(own) for own in rows.values()],
            "symbol_rate_baud": last["symbol_rate_baud"],
            **{name: [span(x[own]) for own in rows.values()] for name, x in spans.items()},
            "sized_by": last["sized_by"],
        }
    )
