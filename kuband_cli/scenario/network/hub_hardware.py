"""The dishes and amplifiers that a hub may have, beginning with those that are in place."""

from typing import NamedTuple

import numpy as np

from kuband_cli.planner.hub_plan import HubOptions, Item
from kuband_cli.readers.lists.results import HUB_AMPLIFIER, HUB_DISH, PLANNED_HUB
from kuband_cli.scenario.network import order
from kuband_cli.scenario.network.order import CatalogueKeys
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.scenario.star import Star
from kuband_cli.settings.ends import split_end
from kuband_cli.settings.run_settings import RunSettings


class InPlace(NamedTuple):
    """What a hub has already; 0 for nothing."""

    dish_m: float = 0.0
    amplifier_w: float = 0.0


def in_place(star: Star) -> InPlace:
    """By what these sites of one hub say. One that has moved from another hub says nothing."""
    stayed = star.sites.labels.get(PLANNED_HUB) == star.hub.sites.names
    sizes = (np.nan_to_num(star.sites.own(key))[stayed] for key in (HUB_DISH, HUB_AMPLIFIER))
    return InPlace(*(float(own.max(initial=0)) for own in sizes))


def _items(hub: Scenario, keys: CatalogueKeys, settings: RunSettings, has: float) -> list[Item]:
    """The listed sizes, else its own, else nothing is said. What it `has` costs nothing."""
    key = split_end(keys.fixed)[1]
    own = np.ravel(hub.number(key))[:1]
    sizes = settings[keys.sizes] or own[~np.isnan(own)].tolist()
    prices = settings[keys.prices] or [0.0] * len(sizes)
    items = sorted(map(Item, sizes, prices))
    if not (has and items):
        return items
    if settings[keys.sizes]:
        return [Item(has), *(item for item in items if item.size > has)]
    if np.all(hub.is_default(key)):
        return [Item(has)]
    return [Item(item.size, item.price * (item.size > has)) for item in items]


def hub_options(hub: Scenario, settings: RunSettings, has: InPlace) -> HubOptions:
    return HubOptions(
        dishes=_items(hub, order.HUB_DISHES, settings, has.dish_m),
        amplifiers=_items(hub, order.HUB_AMPLIFIERS, settings, has.amplifier_w),
        backoff_db=float(np.max(hub.number("amplifier_backoff_db"))),
        multicarrier_backoff_db=settings["hub_multicarrier_backoff_db"],
        dishes_are_priced=settings["hub_dish_prices"] is not None,
        in_place_m=has.dish_m,
        in_place_w=has.amplifier_w,
    )
