"""What limits a link through a transponder, and what would help."""

from typing import NamedTuple

import numpy as np

from kuband_cli.core import off_axis
from kuband_cli.core.arrays import Array, Mask, Values
from kuband_cli.core.end_to_end import LEAST_PCT, Outages, Split
from kuband_cli.core.transponder import Link, Ratios
from kuband_cli.output.table import Table
from kuband_cli.questions.shared import notes
from kuband_cli.scenario import chain, links
from kuband_cli.scenario.pairs import Pairs
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.wording import Note, Remark, Term, translatable

STATUSES = (
    *("ok", "interference-limited", "bandwidth-exceeded", "power-exceeded", "overdriven"),
    *("amplifier-exceeded", "does-not-close"),
)
BELOW_RANGE = Note(
    "hop-below-range",
    "a hop fails for over half of the year, where the methods end, and counts as 50%",
)
_TOO_STRONG = "power-exceeded"
_TAKES_TOO_MUCH = translatable(
    "the carrier takes more power than the transponder has, so these figures cannot be reached"
)
_SMALL_DISH_M = 1.8

_STRONGER = "more --tx-power, --upc against uplink rain, or a more robust --modcod"
_CLEANER = "linear polarisation, more --isolation or a more robust --modcod"
# In the order of `Ratios`: the name of each term, and what helps against it.
LIMITS = {
    "uplink noise": f"a larger --from-dish, {_STRONGER}",
    "downlink noise": f"a larger --to-dish, {_STRONGER}",
    "intermodulation": _STRONGER,
    "adjacent satellites on the uplink": _STRONGER,
    "adjacent satellites on the downlink": _STRONGER,
    "cross-polar leakage on the uplink": _CLEANER,
    "cross-polar leakage on the downlink": _CLEANER,
}


POWER_CONTROL = Remark(
    "power-control",
    "power control sends more than the clear-sky power: the amplifier must deliver the power of "
    "the uplink-rain row",
)


def weakest(ratios: Ratios) -> Array:
    """The position of the worst term."""
    return np.argmin(np.broadcast_arrays(*ratios), axis=0)


class Verdict(NamedTuple):
    """The faults are in the order of the statuses: a row gets the first that applies."""

    limited: Mask
    too_wide: Mask
    too_strong: Mask
    overdriven: Mask
    beyond_amplifier: Mask
    short: Mask = False
    limit: Array | int = 0  # the position in LIMITS of the largest noise or interference
    power_is_given: Mask = False  # in any of its forms
    tx_power_is_given: Mask = False

    @property
    def fits(self) -> Array:
        """Whether the transponder can carry it."""
        return np.logical_not(self.too_wide | self.too_strong | self.overdriven)

    @property
    def status(self) -> Array:
        faults = {
            "interference-limited": self.limited,
            "bandwidth-exceeded": self.too_wide,
            "power-exceeded": self.too_strong,
            "overdriven": self.overdriven,
            "amplifier-exceeded": self.beyond_amplifier,
            "does-not-close": self.short,
        }
        first = np.select(
            np.broadcast_arrays(*faults.values()), [STATUSES.index(x) for x in faults]
        )
        return chain.words(STATUSES, first)

    def status_or(self, otherwise: Array) -> Array:
        """The status where something is wrong, and `otherwise` elsewhere."""
        return np.where((status := self.status) == "ok", otherwise, status)

    @property
    def limit_names(self) -> Array:
        return chain.words(tuple(LIMITS), self.limit)

    def notes(self) -> notes.Notes:
        """A note for each fault, with what would help."""
        curable = np.logical_and(self.short, np.logical_not(self.limited))
        return [
            (notes.INTERFERENCE_LIMITED, self.limited),
            (
                Note(
                    "bandwidth-exceeded",
                    "the carrier is wider than the transponder",
                    "try a lower --bit-rate, a lower --roll-off or a more efficient --modcod",
                ),
                self.too_wide,
            ),
            (
                Note(
                    _TOO_STRONG,
                    _TAKES_TOO_MUCH,
                    "try a larger --to-dish, --upc, a more robust --modcod, a lower --bit-rate or "
                    "a lower --availability",
                ),
                self.too_strong & np.logical_not(self.power_is_given),
            ),
            (
                Note(_TOO_STRONG, _TAKES_TOO_MUCH, "try less --tx-power"),
                self.too_strong & self.tx_power_is_given,
            ),
            (
                Note(_TOO_STRONG, _TAKES_TOO_MUCH, "send less power"),
                self.too_strong & self.power_is_given & np.logical_not(self.tx_power_is_given),
            ),
            (
                Note("overdriven", "the tube is driven past saturation", "send less power"),
                self.overdriven,
            ),
            (notes.BEYOND_AMPLIFIER, self.beyond_amplifier),
            *(
                (
                    Remark(
                        "does-not-close",
                        "does not close, mainly for {limit}",
                        f"try {help}",
                        limit=Term(name),
                    ),
                    curable & np.equal(self.limit, i),
                )
                for i, (name, help) in enumerate(LIMITS.items())
            ),
        ]


def judge(sender: Scenario, link: Link, clear_dbw: Values, peak_dbw: Values) -> Verdict:
    """Whether the transponder and the amplifier can carry a carrier of this power."""
    input_db = link.saturating_dbw - clear_dbw
    mode = link.operation.mode
    return Verdict(
        limited=False,
        too_wide=link.bandwidth_share > 1 + 1e-9,
        too_strong=(input_db < link.transponder.ibo_db - 1e-9) & link.is_shared,
        overdriven=(input_db < -1e-5) & (mode == "saturated"),
        beyond_amplifier=chain.beyond_amplifier(sender, peak_dbw),
        power_is_given=~np.isnan(links.given_drive(sender, link).clear_dbw),
        tx_power_is_given=~np.isnan(sender.number("tx_power")),
    )


def unless_beyond_reach(case: Table) -> str:
    """What follows an answer that the transponder or the amplifier cannot deliver."""
    faults = [status for status in STATUSES[1:] if status in case["status"]]
    return f" That cannot be reached ({', '.join(faults)}): see the note." if faults else ""


def interference_wins(ratios: Ratios, required_db: Values) -> Mask:
    """Where interference alone is more than the mode bears."""
    return ratios.ci_db <= required_db


def on_mask(clear_dbw: Values, allowed_dbw: Values) -> notes.Notes:
    """The notes for a clear-sky power above what the off-axis mask allows."""

    def note_of(amount_db: float) -> Note:
        return Note(
            "above-mask",
            "the clear-sky power is about {amount:g} dB above the off-axis mask, which is a guide "
            "and not the local rule",
            "try a larger sending dish or a more robust --modcod",
            amount=amount_db,
        )

    return notes.by_amount(note_of, clear_dbw - allowed_dbw, clear_dbw > allowed_dbw + 1e-9)


def on_link(pairs: Pairs, link: Link, at: Split | Outages) -> notes.Notes:
    """On the settings, and on the methods' ranges at each hop's percentage."""
    sender = pairs.sender
    receiver = pairs.receiver
    transponder = link.transponder
    small = (link.down.path.dish_m < _SMALL_DISH_M) & receiver.is_default("asi_down_db")
    moved = transponder.sfd_dbw_m2 != sender.number("sfd_dbw_m2")
    placed = link.operation.knows_neighbours
    found: notes.Notes = [
        (
            Note(
                "rain-extrapolated",
                "rain extrapolated: each hop's half of the outage is below 0.001%",
            ),
            np.less(at.up_pct, LEAST_PCT) & isinstance(at, Split),
        ),
        (
            Note(
                "obo-above-ibo",
                "the output back-off is above the input back-off, as in no real amplifier",
                "check --obo and --ibo",
            ),
            (transponder.obo_db > transponder.ibo_db) & link.is_shared,
        ),
        (
            Note(
                "small-dish-asi",
                "the default adjacent-satellite C/I flatters a dish below {dish_m} m",
                "add --spacing 2",
                dish_m=_SMALL_DISH_M,
            ),
            np.logical_and(small, np.logical_not(placed)),
        ),
        (
            Remark(
                "neighbours-rough",
                "the neighbours' angle is rough, since the satellite's slot is not known",
                "give --satellite",
            ),
            placed & np.isnan(receiver.sites.own("slot_deg")),
        ),
        (
            Remark(
                "sfd-follows-gt",
                "the SFD is taken to be quoted at the satellite's plain G/T, and follows the "
                "station's own G/T",
                "--sfd-gt says otherwise",
            ),
            moved & (not sender.settings.given("sfd_gt_db_k")),
        ),
        (
            Note(
                "carriers-overlap",
                "the carriers overlap",
                "--carrier-spacing is below 1 + roll-off",
            ),
            link.up.carrier.allocated_hz < link.up.carrier.bandwidth_hz * (1 - 1e-9),
        ),
        (
            Note(
                "alc-assumed",
                "ALC is taken to hold the tube at its input back-off at any clear-sky power",
                "ask the operator for the least flux that it does that for",
            ),
            link.operation.mode == "alc",
        ),
        notes.on_rain_model(sender),
        (
            Note(
                "outside-etsi-scope",
                "no off-axis mask was checked: ETSI's is for 14 to 14.5 GHz, and for dishes up to "
                "3.8 m",
            ),
            np.logical_and(
                np.logical_not(
                    off_axis.LIMITS["etsi"].covers(link.up.path.frequency_ghz, link.up.path.dish_m)
                ),
                sender.settings["off_axis_mask"] == "etsi",
            ),
        ),
    ]
    for end, hop, p in zip((sender, receiver), (link.up, link.down), at, strict=True):
        p = p if isinstance(at, Split) else np.maximum(p, LEAST_PCT)
        found += [*notes.on_hop(hop, hop.weather(p), p), *notes.on_hardware(end, hop)]
    return found
