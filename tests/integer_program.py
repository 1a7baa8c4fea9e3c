"""The choice of offers as an integer program, solved by HiGHS: the planner's reference.

There is a binary variable for each offer, and for each return size a number of carriers.
"""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from scipy import optimize, sparse

from kuband_cli.core.arrays import Array
from kuband_cli.planner.candidates import Demands

GAP = 0.004
_MOST_NODES = 300
_MBD = 1e6  # symbol rates are in MBd here, which keeps the coefficients near 1


class FlatCandidates(NamedTuple):
    """The offers to choose among, as flat arrays."""

    site: Array  # from 0, with no gaps
    size: Array
    price: Array
    outbound: Demands
    returning: Demands


class _Program:
    """The variables, by their positions, and the constraints as they are added."""

    def __init__(self, candidates: FlatCandidates, bauds: Array) -> None:
        self.candidates = candidates
        self.bauds = bauds / _MBD
        self.sites = candidates.site.max() + 1
        count = len(candidates.site)
        self.taken = np.arange(count)
        self.outbound = count
        self.outbound_rise = count + 1
        self.carriers, self.in_use, self.return_rise = (
            count + 2 + part * len(bauds) + np.arange(len(bauds)) for part in range(3)
        )
        self.width = count + 2 + 3 * len(bauds)
        self.entries: list[list[Array]] = []
        self.lower: list[float] = []
        self.upper: list[float] = []

    def add(
        self,
        count: int,
        terms: Iterable[tuple[Any, Any, Any]],
        lower: float = -np.inf,
        upper: float = 0,
    ) -> None:
        """Add `count` rows. Each term has the rows, the variables and the coefficients."""
        for rows, variables, coefficients in terms:
            parts = np.broadcast_arrays(np.add(rows, len(self.lower)), variables, coefficients)
            self.entries.append([part.ravel() for part in parts])
        self.lower += [lower] * count
        self.upper += [upper] * count


def _one_offer_each(program: _Program) -> None:
    program.add(program.sites, [(program.candidates.site, program.taken, 1)], 1, 1)


def _outbound_holds_the_sums(program: _Program) -> None:
    demands = program.candidates.outbound
    for demand in demands.summed:
        rise = [(0, program.outbound_rise, 1)] if demand is demands.committed else []
        if demand.any():
            program.add(1, [(0, program.taken, demand / _MBD), (0, program.outbound, -1), *rise])


def _outbound_holds_each_site(program: _Program) -> None:
    """Its peak rate, and the rise in its own worst rain."""
    demands = program.candidates.outbound
    site = program.candidates.site
    rows = np.arange(program.sites)
    for demand, limit in (
        (demands.peak, program.outbound),
        (demands.own_rain, program.outbound_rise),
    ):
        if demand.any():
            program.add(program.sites, [(site, program.taken, demand / _MBD), (rows, limit, -1)])


def _return_pools_hold_the_sums(program: _Program) -> None:
    demands = program.candidates.returning
    size = program.candidates.size
    pools = np.arange(len(program.bauds))
    for demand in demands.summed:
        rise = [(pools, program.return_rise, 1)] if demand is demands.committed else []
        if demand.any():
            capacity = (pools, program.carriers, -program.bauds)
            program.add(len(pools), [(size, program.taken, demand / _MBD), capacity, *rise])


def _return_pools_hold_each_site(program: _Program) -> None:
    """A site's size is in use, and its pool has room for the rise in its own worst rain."""
    candidates = program.candidates
    count = len(program.bauds)
    pairs, row = np.unique(candidates.site * count + candidates.size, return_inverse=True)
    rows = np.arange(len(pairs))
    size = pairs % count
    program.add(len(pairs), [(row, program.taken, 1), (rows, program.in_use[size], -1)])
    if candidates.returning.own_rain.any():
        rise = candidates.returning.own_rain / _MBD
        program.add(len(pairs), [(row, program.taken, rise), (rows, program.return_rise[size], -1)])


def _few_sizes_each_with_a_carrier(program: _Program, most_sizes: int) -> None:
    pools = np.arange(len(program.bauds))
    program.add(1, [(0, program.in_use, 1)], upper=most_sizes)
    program.add(len(pools), [(pools, program.in_use, 1), (pools, program.carriers, -1)])


def least_cost(problem):
    """Within `GAP` of the least cost of a `Problem`; infinite if it has no plan."""
    hardware, size, site = np.nonzero(problem.allowed)
    candidates = FlatCandidates(
        site=site,
        size=size,
        price=problem.hardware_price[hardware, site],
        outbound=problem.candidates.outbound.each(lambda x: x[hardware, site]),
        returning=problem.candidates.returning.each(lambda x: x[hardware, size, site]),
    )

    program = _Program(candidates, problem.candidates.bauds)
    _one_offer_each(program)
    _outbound_holds_the_sums(program)
    _outbound_holds_each_site(program)
    _return_pools_hold_the_sums(program)
    _return_pools_hold_each_site(program)
    _few_sizes_each_with_a_carrier(program, problem.rules.most_sizes)

    scale = problem.baud_price * _MBD + candidates.price.max()
    costs = np.zeros(program.width)
    costs[program.taken] = candidates.price / scale
    costs[program.outbound] = problem.baud_price * _MBD / scale
    costs[program.carriers] = costs[program.outbound] * program.bauds

    lower = np.zeros(program.width)
    upper = np.full(program.width, np.inf)
    whole = np.zeros(program.width)
    lower[program.outbound] = problem.rules.least_outbound_baud / _MBD
    upper[program.outbound] = problem.most_outbound_baud / _MBD
    upper[program.taken] = upper[program.in_use] = 1
    whole[program.taken] = whole[program.in_use] = whole[program.carriers] = 1
    if lower[program.outbound] > upper[program.outbound]:
        return np.inf
    rows, variables, coefficients = map(np.concatenate, zip(*program.entries, strict=True))
    places = rows.astype(np.int32), variables.astype(np.int32)
    matrix = sparse.csc_matrix((coefficients, places), (len(program.lower), program.width))
    result = optimize.milp(
        costs,
        integrality=whole,
        bounds=optimize.Bounds(lower, upper),
        constraints=optimize.LinearConstraint(matrix, program.lower, program.upper),
        options={"mip_rel_gap": GAP, "node_limit": _MOST_NODES},
    )
    return np.inf if result.x is None else result.fun * scale
