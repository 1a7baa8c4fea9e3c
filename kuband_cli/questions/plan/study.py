"""A plan's tables, each computed when it is first needed."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.core.months import MonthlyOutage
from kuband_cli.errors import InputError
from kuband_cli.output.progress import ProgressBar
from kuband_cli.output.table import Table
from kuband_cli.planner import simulation
from kuband_cli.planner.group_plan import GroupPlan
from kuband_cli.questions.plan import (
    alternatives,
    basis,
    contract,
    frequencies,
    in_service,
    install,
    measured,
    purchases,
    totals,
)
from kuband_cli.questions.plan.sites import for_a_later_plan, site_table
from kuband_cli.questions.shared import months
from kuband_cli.questions.shared.outage import stated_pct
from kuband_cli.scenario.contract import is_monthly
from kuband_cli.scenario.network.grouping import grouped_sites
from kuband_cli.scenario.network.groups import Network, PlannedGroup, plan_network
from kuband_cli.scenario.network.hubs import HubAssignment
from kuband_cli.scenario.network.in_place import with_what_is_in_place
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
        return plan_network(with_what_is_in_place(self.assignment), self.bar.advance)

    def _short_pct(self, group: PlannedGroup) -> Array:
        settings = self.network.settings
        count = len(self.assignment.star)
        done = sum(len(x.sites) for x in self.network.groups[: group.number - 1])
        self.bar.block(done / count, (done + len(group.sites)) / count)
        rng = np.random.default_rng([int(settings["seed"]), group.number])
        return simulation.short_pct(
            group.plan.built(), int(settings["moments"]), rng, self.bar.advance
        )

    @cached_property
    def _sites_by_the_year(self) -> Table:
        table = site_table(self.network)
        if not self.simulate:
            return table
        short_pct = self.network.by_site(self._short_pct)
        found = {"simulated_availability_pct": stated_pct(self.assignment.star, short_pct)}
        return table.with_columns(found).with_working({"simulated_pct": short_pct})

    @cached_property
    def monthly_outage(self) -> MonthlyOutage:
        return contract.monthly_outage(self.network, self._sites_by_the_year)

    @cached_property
    def is_at_most(self) -> Array:
        return contract.is_at_most(self.network, self.simulate)

    @cached_property
    def sites(self) -> Table:
        star = self.assignment.star
        columns = months.contract_columns(star.remote, self.monthly_outage)
        table = self._sites_by_the_year.with_columns(columns)
        is_binding = is_monthly(star.remote) | ("expected_credit_pct" in columns)
        table = table.with_notes([(contract.AT_MOST, self.is_at_most & is_binding)])
        table = measured.with_shortfalls(table, self.network)
        return table.with_columns(for_a_later_plan(self.network))

    @cached_property
    def months(self) -> Table:
        leading = Table.of({"site": self.sites["site"]}, [(contract.AT_MOST, self.is_at_most)])
        leading = leading.with_working({"status": self.sites["status"]})
        return months.month_table(leading, self.assignment.star.remote, self.monthly_outage)

    def _with_the_contract(self, table: Table, parts: Sequence[Array]) -> Table:
        """Totals that have a row for each of these parts of the sites, with their months too."""
        rows = [
            dict(contract.totals(self.network, self.sites, among, cost))
            for among, cost in zip(parts, table.full("cost").flat, strict=True)
        ]
        return table.with_columns({name: [row[name] for row in rows] for name in rows[0]})

    @cached_property
    def groups(self) -> Table:
        parts = [group.sites for group in self.network.groups]
        table = self._with_the_contract(totals.group_table(self.network), parts)
        return table.with_columns(dict(in_service.group_columns(self.network)))

    @cached_property
    def summary(self) -> Table:
        everyone = np.arange(len(self.assignment.star))
        groups = self.groups
        table = self._with_the_contract(totals.summary_table(self.network, groups), [everyone])
        names = [name for name in totals.IN_SERVICE_COLUMNS if name in groups]
        return table.with_columns({name: np.nansum(groups[name]) for name in names})

    @cached_property
    def carriers(self) -> Table:
        return totals.carrier_table(self.network)

    @cached_property
    def carrier_plan(self) -> Table:
        return frequencies.carrier_plan(self.network, self.carriers, self.sites)

    @cached_property
    def install(self) -> Table:
        return install.install_table(self.network, self.sites, self.carrier_plan)

    @cached_property
    def purchase(self) -> Table:
        return purchases.purchase_table(self.network)

    @cached_property
    def with_more_margin(self) -> list[GroupPlan]:
        return basis.with_more_margin(self.network)

    @cached_property
    def one_dish(self) -> Table:
        return alternatives.one_dish_table(self.network)
