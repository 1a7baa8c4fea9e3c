"""What the links to many sites take together, as whole sentences."""

import numpy as np

from kuband_cli.output.labels import amount, first, named_parts
from kuband_cli.output.language import ENGLISH, Language
from kuband_cli.output.table import Table
from kuband_cli.questions.link.answer import Answers, choice_of_mode, no_offer, said
from kuband_cli.scenario.scenario import Axis
from kuband_cli.wording import Note


def _together(part: Table) -> list[Note]:
    """The totals, if each remote has carriers of its own."""
    carriers = part.take(Axis.ITEM, [0])
    power, width, lease_hz = (
        carriers.full(x).ravel() for x in ("power_share_pct", "bandwidth_share_pct", "lease_hz")
    )
    if not first(part, "is_shared"):
        return [
            Note(
                "each-alone",
                "each of the {count:,} carriers takes a transponder to itself",
                count=len(power),
            )
        ]
    known = ~np.isnan(power)
    offered = np.isfinite(carriers.full("offered_lease_hz").ravel())
    power_pct = power[known].sum()
    width_pct = width[known].sum()
    found = [
        Note(
            "together",
            "together, {count:,} carriers take {power:.1f}% of a transponder's power and "
            "{width:.1f}% of its bandwidth",
            count=known.sum(),
            power=power_pct,
            width=width_pct,
        )
    ]
    if max(power_pct, width_pct) > 100:
        found.append(Note("more-than-one", "That is more than it has"))
    if offered.any():
        found.append(
            Note(
                "leases-added",
                "The leases of the {count:,} that can be offered add up to {lease}",
                count=offered.sum(),
                lease=amount(lease_hz[offered].sum(), "lease_hz"),
            )
        )
    return found


def _as_one_carrier(part: Table) -> list[Note]:
    worst = part.take(Axis.SITE, [int(part.full("is_worst").any(axis=Axis.ITEM).argmax())])
    one = part.take(Axis.ITEM, [0])
    offered = np.flatnonzero(np.isfinite(one.full("offered_lease_hz")))
    if not len(offered):
        return no_offer(worst)
    closes = one.full("meets_as_shown")
    carrier = one.take(Axis.SITE, offered[:1])
    return [
        Note(
            "one-carrier",
            "one carrier meets the target at {served:,} of {count:,} receivers, with {power} and a "
            "lease of {lease}. {worst} needs the most power",
            served=closes.sum(),
            count=part.site_count,
            power=said(carrier, "peak_power_w"),
            lease=amount(first(part, "lease_hz"), "lease_hz"),
            worst=first(worst, "site"),
        ),
        *choice_of_mode(worst),
    ]


def of_many_sites(table: Table, broadcast: bool, language: Language = ENGLISH) -> Answers:
    """For each polarisation, what all the links take together."""
    parts = named_parts(table, [Axis.POLARISATION], Axis.PERCENTAGE, language=language)
    return [
        (heading, (_as_one_carrier if broadcast else _together)(part)) for heading, part in parts
    ]
