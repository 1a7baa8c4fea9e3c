"""What a plan buys and leases, and what is in place already."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from kuband_cli.output.table import Table
from kuband_cli.planner.hub_plan import Item
from kuband_cli.questions.plan.totals import currency_column, table_of
from kuband_cli.readers.sites import text_array
from kuband_cli.scenario.network import order
from kuband_cli.scenario.network.existing import is_in_service
from kuband_cli.scenario.network.groups import Network
from kuband_cli.scenario.network.stations import catalogue
from kuband_cli.wording import translatable

HUB_DISH = translatable("hub dish")
HUB_AMPLIFIER = translatable("hub amplifier")
_MOST_PRICES_APART = 5


class Purchase(NamedTuple):
    item: str
    size: float
    unit: str | None
    number: float  # to buy; for the lease, its months
    unit_price: float
    owned: int = 0


def _site_purchases(network: Network) -> Iterator[Purchase]:
    remote = network.assignment.star.remote
    kinds = (
        (
            translatable("dish"),
            "m",
            order.DISHES,
            network.by_site(lambda x: x.plan.remotes.dish_m[0]),
        ),
        (
            translatable("amplifier"),
            "W",
            order.AMPLIFIERS,
            network.by_site(lambda x: x.plan.remotes.amplifier_w[0]),
        ),
    )
    for item, unit, keys, sizes in kinds:
        on_offer = catalogue(remote, keys)
        for size in np.unique(sizes[~np.isnan(sizes)]).tolist():
            price = on_offer.prices[on_offer.sizes == size].max()
            owned = int((on_offer.is_owned & (sizes == size)).sum())
            yield Purchase(item, size, unit, int((sizes == size).sum()) - owned, price, owned)


def _installations(network: Network) -> Iterator[Purchase]:
    """A line for each price; or, where the sites have many, one line at their mean."""
    if not order.has_price(network.star, "site_price"):
        return
    prices = network.by_site(lambda group: group.plan.remotes.site_price)
    in_service = is_in_service(network.star.sites)[~np.isnan(prices)]
    prices = prices[~np.isnan(prices)]
    distinct, counts = np.unique(prices[~in_service], return_counts=True)
    lines = list(zip(counts.tolist(), distinct.tolist(), strict=True))
    if len(lines) > _MOST_PRICES_APART:
        lines = [(counts.sum(), prices[~in_service].mean())]
    owned = int(in_service.sum())
    for count, price in lines or [(0, np.nan)] * bool(owned):
        yield Purchase(translatable("modem and installation"), np.nan, None, count, price, owned)
        owned = 0


def hub_purchases(network: Network) -> Iterator[Purchase]:
    """A hub's given dish or amplifier is in place, unless it has a price."""
    settings = network.settings
    for station in (group.station for group in network.stations):
        options = station.options
        amplifier = Item(station.rating_w, station.amplifier.price if station.amplifier else 0)
        for item, unit, keys, own, in_place in (
            (HUB_DISH, "m", order.HUB_DISHES, station.dish, options.in_place_m),
            (HUB_AMPLIFIER, "W", order.HUB_AMPLIFIERS, amplifier, options.in_place_w),
        ):
            is_given = settings.given(keys.fixed) and settings[keys.prices] is None
            owned = station.gateways * (is_given or own.size <= in_place)
            price = own.price if settings[keys.prices] else np.nan
            yield Purchase(item, own.size, unit, station.gateways - owned, price, owned)


def purchase_table(network: Network) -> Table:
    """What to buy and lease. Its costs add up to the summary's."""
    settings = network.settings
    lines = [*_site_purchases(network), *_installations(network), *hub_purchases(network)]
    if lease_mhz := sum(group.plan.paid_hz for group in network.groups) / 1e6:
        rent = lease_mhz * (settings["mhz_price"] or 0)
        lines.append(
            Purchase(translatable("lease, a month"), lease_mhz, "MHz", settings["months"], rent)
        )
    unpriced = 0 if order.is_priced(network.star) else np.nan
    prices = np.array([line.unit_price for line in lines]) + unpriced
    numbers = np.array([line.number for line in lines])
    table = table_of(
        {
            "item": text_array([line.item for line in lines]),
            "size": [line.size for line in lines],
            "unit": text_array([line.unit for line in lines]),
            "count": numbers,
            "unit_price": prices,
            "cost": np.nan_to_num(prices) * numbers + unpriced,
            "owned": [line.owned for line in lines],
            **currency_column(settings),
        }
    )
    sizes = [f"{float(f'{x.size:.5g}'):g} {x.unit}" if x.unit else "" for x in lines]
    what = [f"{size} {line.item}".strip() for size, line in zip(sizes, lines, strict=True)]
    return table.with_working({"what": what or "", "size_text": sizes or ""})
