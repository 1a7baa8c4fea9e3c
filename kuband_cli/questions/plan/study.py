"""A plan's tables, each computed when it is first needed."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.errors import InputError
from kuband_cli.output.progress import ProgressBar
from kuband_cli.output.table import Table
from kuband_cli.planner import simulation
from kuband_cli.planner.group_plan import GroupPlan
from kuband_cli.questions.plan import alternatives, basis, totals
from kuband_cli.questions.plan.sites import site_table
from kuband_cli.scenario.network.groups import Network, PlannedGroup, grouped_sites, plan_network
from kuband_cli.scenario.network.hubs import HubAssignment
from kuband_cli.scenario.star import Star

_MOST_SITE_MOMENTS = 10**10


def check_simulation(star: Star) -> None:
    """Refuse at once a simulation that is past its limits."""
    largest = max(map(len, grouped_sites(star)))
    moments = star.settings["moments"]
    flag = "--tighten" if star.settings["tighten"] else "--simulate"
    if largest > simulation.MOST_SITES:
        raise InputError(
            f"{flag} takes at most {simulation.MOST_SITES:,} sites in a group, and one has "
            f"{largest:,}; try it on a part of the list"
        )
    if len(star) * moments > _MOST_SITE_MOMENTS:
        raise InputError(
            f"{len(star):,} sites at {moments:,.0f} moments each are over the limit of "
            f"{_MOST_SITE_MOMENTS:,}; give fewer --moments"
        )


@dataclass
class PlanResults:
    assignment: HubAssignment
    bar: ProgressBar
    simulate: bool

    @cached_property
    def network(self) -> Network:
        return plan_network(self.assignment, self.bar.advance)

    def _simulated_pct(self, group: PlannedGroup) -> Array:
        settings = self.network.settings
        count = len(self.assignment.star)
        done = sum(len(x.sites) for x in self.network.groups[: group.number - 1])
        self.bar.block(done / count, (done + len(group.sites)) / count)
        rng = np.random.default_rng([int(settings["seed"]), group.number])
        return 100 - simulation.short_pct(
            group.plan.built(), int(settings["moments"]), rng, self.bar.advance
        )

    @cached_property
    def sites(self) -> Table:
        table = site_table(self.network)
        if self.simulate:
            simulated_pct = self.network.by_site(self._simulated_pct)
            table = table.with_columns({"simulated_availability_pct": simulated_pct})
        return table

    @cached_property
    def groups(self) -> Table:
        return totals.group_table(self.network)

    @cached_property
    def summary(self) -> Table:
        return totals.summary_table(self.network, self.groups)

    @cached_property
    def carriers(self) -> Table:
        return totals.carrier_table(self.network)

    @cached_property
    def purchase(self) -> Table:
        return totals.purchase_table(self.network)

    @cached_property
    def with_more_margin(self) -> list[GroupPlan]:
        return basis.with_more_margin(self.network)

    @cached_property
    def one_dish(self) -> Table:
        return alternatives.one_dish_table(self.network)
