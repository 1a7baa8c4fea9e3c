"""Print how far a plan's cost lies above a lower bound, for a few sizes of network.

The bound prices the pools' constraints and lets each site choose alone, with fractional carriers.
No plan that keeps the rules can cost less.
"""

from timing import ORDER, random_sites

from kuband_cli.api.asking import request_of
from kuband_cli.output.progress import ProgressBar
from kuband_cli.planner.splits import SplitSearch
from kuband_cli.questions import plan
from kuband_cli.questions.shared.question import Context


def above_the_bound_pct(**sites: object) -> float:
    context = Context(plan.QUESTION, request_of(plan.QUESTION, ORDER | sites), ProgressBar())
    (group,) = plan.results_of(context).network.groups
    found = group.plan
    search = SplitSearch(found.group)
    search.best(found.group.remotes.allowance_pct.min())
    return 100 * (found.rank.cost / search.least_cost(found.rank.not_ok) - 1)


def main() -> None:
    print(f"51 cities: {above_the_bound_pct(all=True):.3f}% above the bound")
    for count in (1000, 10_000, 100_000):
        places = {key: random_sites(count)[key] for key in ("latitude_deg", "longitude_deg")}
        print(f"{count:,} sites: {above_the_bound_pct(sites=places):.3f}% above the bound")


if __name__ == "__main__":
    main()
