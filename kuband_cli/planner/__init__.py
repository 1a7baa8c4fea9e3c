"""The planner of a star network. Its rules are kuband's own, built on P.618's fades.

The outbound runs from the hub to the sites, and the return from a site to the hub. In every array
of this package the sites lie along the last axis. `plan_hub` goes through these steps:

1. `weather` makes each station's weather one normal variable. `curves` tabulates each end's fade
   and noise over it, and `quality` joins two ends into a link's Es/No.
2. An `OutageSplit` shares the allowed outage among the hub, wet spells and the site.
3. `candidates` tries each dish, amplifier and return size of a site in eight weathers, and gives
   what it would ask of the two pools of carriers.
4. `prices` prices those demands, so that each site can choose alone. That gives `lower_bounds` a
   least cost for each split.
5. `choice` takes one candidate for each site. Where whole carriers matter, `carrier_sets` lists
   those that could be cheaper, and `local_search` fits the sites into them. `pools` sizes carriers.
6. `finishing` integrates each chosen link's `outage` over the year, and drops one that misses.
7. `splits` searches the hub's share, and `classes` the ways to serve different targets. The result
   is a `group_plan`.
8. Where a group has its `lease` already, `admission` finds who fits with `frugal` hardware, and
   an inner price then finds cheaper. `room` counts how many more sites would fit. A group in
   which nothing has changed stays `as_built`.
9. `hub_plan` fits a hub's groups to its amplifier, with no more `power_control` than pays.
   `costs` says what a plan costs.

`simulation` tries a finished plan in random weather, and shares no sizing code with these.
`tightening` narrows a plan's pools as far as that weather allows.
"""

from collections.abc import Sequence

from kuband_cli.planner.hub_plan import (
    HubOptions,
    HubPlan,
    Item,
    best_with_dish,
    must_grow,
    with_least_power,
)
from kuband_cli.planner.model import Group
from kuband_cli.planner.progress import Progress, part_of, unwatched


def plan_hub(
    groups_by_dish: Sequence[Sequence[Group]],
    options: HubOptions,
    on_progress: Progress = unwatched,
) -> HubPlan:
    """The plan that ranks highest. If no amplifier is enough, it is the one with no limit.

    `groups_by_dish` has the hub's groups once for each of its dishes.
    """
    best = None
    count = len(options.dishes)
    for number, dish in enumerate(options.dishes):
        progress = part_of(on_progress, number / count, (number + 1) / count)
        best = best_with_dish(groups_by_dish[number], options, dish, best, progress)
    assert best is not None
    best = with_least_power(best)
    if options.in_place_w and best.rating_w > options.in_place_w and options.power_is_free:
        # With no price to weigh it by, a new amplifier is bought only if the old one will not do.
        its_own = options._replace(amplifiers=[Item(options.in_place_w)])
        groups = groups_by_dish[options.dishes.index(best.dish)]
        other = best_with_dish(groups, its_own, best.dish, None, unwatched)
        if not must_grow(best, other):
            return other
    return best
