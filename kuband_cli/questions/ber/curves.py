"""What is the BER curve, in theory and simulated?"""

from collections.abc import Callable
from functools import partial

import numpy as np

from kuband_cli.core import ber, simulation
from kuband_cli.core.arrays import Array
from kuband_cli.core.bounds import POSSIBLE
from kuband_cli.output.table import Table
from kuband_cli.questions.ber.study import channel
from kuband_cli.scenario import carriers
from kuband_cli.scenario.scenario import Axis, Scenario, along
from kuband_cli.wording import Note

SIMULATION_KEYS = ("errors", "max_bits", "seed")
# Without a curve, the points are where theory gives these multiples of the target BER.
AROUND_TARGET = (3.0, 1.7, 1.0, 0.6, 0.35)


def theory(ebn0_db: Array | None, scenario: Scenario) -> Table:
    """The theoretical BER at these Eb/No values, or around the target if there are none."""
    leading, s4, remarks = channel(scenario)
    target = scenario.number("target_ber")
    if ebn0_db is None:
        multiples = np.clip(along(Axis.ITEM, AROUND_TARGET) * target, *POSSIBLE["target_ber"][:2])
        points = np.round(ber.required_ebn0_db(multiples, s4), 2)
    else:
        points = along(Axis.ITEM, ebn0_db)
    columns = {**leading, "s4": s4, "ebn0_db": points, "ber": ber.bit_error_rate(points, s4)}
    working = {"target_ber": target, "required_ebn0_db": ber.required_ebn0_db(target, s4)}
    return Table.of(columns, remarks, working)


def simulated(
    ebn0_db: Array | None, on_progress: Callable[[float], None], scenario: Scenario
) -> Table:
    """`on_progress` is told the share of the work that is done."""
    table = theory(ebn0_db, scenario)
    points, s4, target = (table.full(name) for name in ("ebn0_db", "s4", "target_ber"))
    width = np.broadcast_to(carriers.modcod_field(scenario, "bits_per_symbol", int), table.shape)
    enough, most, seed = (int(scenario.settings[key]) for key in SIMULATION_KEYS)

    bits, errors = np.zeros((2, *table.shape), dtype=np.int64)
    for done, index in enumerate(np.ndindex(table.shape)):
        point = points.item(index), s4.item(index)
        # A point's stream depends on the point alone, not on what else is in the run.
        rng = np.random.default_rng([seed, *np.array(point, np.float32).view(np.uint32).tolist()])
        report = partial(_report, on_progress, done, bits.size)
        bits[index], errors[index] = simulation.simulate(
            *point, rng, width.item(index), enough, most, report
        )

    crossing = np.empty_like(table.take(Axis.ITEM, [0]).full("s4"))
    for index in np.ndindex(crossing.shape):
        curve = (*index[: Axis.ITEM], slice(None), index[Axis.SITE])
        counts = errors[curve], bits[curve]
        crossing[index] = simulation.crossing_db(points[curve], *counts, target.item(index))

    low, high = simulation.confidence_interval(errors, bits)
    columns = {
        **table.columns,
        "simulated_ber": errors / bits,
        "bits": bits,
        "errors": errors,
        "ber_low": low,
        "ber_high": high,
        **table.working,
        "simulated_ebn0_db": crossing,
    }
    remarks = [
        *table.notes.items(),
        (
            Note("no-error-seen", "no error seen: only the interval's upper bound is known"),
            errors == 0,
        ),
        (Note("max-bits-reached", "stopped at --max-bits"), errors < enough),
    ]
    return Table.of(columns, remarks)


def _report(on_progress: Callable[[float], None], done: int, count: int, share: float) -> None:
    on_progress((done + share) / count)
