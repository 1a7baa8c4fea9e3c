"""What a plan can be given, and the checks that refuse an impossible order."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kuband_cli.core.bands import FAMILIES_GHZ
from kuband_cli.errors import InputError, notify
from kuband_cli.scenario import carriers, chain
from kuband_cli.scenario.prepare import refuse
from kuband_cli.scenario.star import STAR_KEYS, Star
from kuband_cli.settings.catalogues import Modcod, ladder
from kuband_cli.settings.declarations import SETTINGS
from kuband_cli.settings.ends import setting_of
from kuband_cli.settings.network import IN_SERVICE, NETWORK
from kuband_cli.settings.run_settings import RunSettings

KEYS = (
    *chain.PERCENTAGE,
    *chain.without(
        (*chain.HOP, *STAR_KEYS),
        *("sat_gain_dbi", "bit_rate_bps", "carrier_baud", "transponder_mode", "alc_range_db"),
        *(*chain.MODEM, *chain.OWN_MODE, *chain.S4),
    ),
    *("standard", "dishes_m", "amplifiers_w", *(setting.key for setting in NETWORK)),
    *(setting.key for setting in IN_SERVICE),
    *("buc_lo_hz", "lnb_lo_hz"),
    *("seed", "language", "for_client", "credits", "fee"),
)
DEFAULTS = {
    "polarisation": "vertical",
    "skew": "on",
    "pilots": "on",
    "orbital_spacing_deg": "2",
    "amplifier_backoff_db": "1",
    "exceedance_pct": "0.5",
    "availability_pct": "99.5",
    "dishes_m": "0.98, 1.2, 1.8, 2.4",
    "amplifiers_w": "2, 3, 4, 6, 8",
    "dish_m": "",  # chosen for each site
    "upc_db": "",  # up to the amplifier
}


class CatalogueKeys(NamedTuple):
    """The settings of one kind of hardware."""

    fixed: str  # one size for all
    sizes: str  # those to choose from
    prices: str


DISHES = CatalogueKeys("dish_m", "dishes_m", "dish_prices")
AMPLIFIERS = CatalogueKeys("amplifier_w", "amplifiers_w", "amplifier_prices")
HUB_DISHES = CatalogueKeys("hub_dish_m", "hub_dishes", "hub_dish_prices")
HUB_AMPLIFIERS = CatalogueKeys("hub_amplifier_w", "hub_amplifiers", "hub_amplifier_prices")
_MAIN_PRICES = ("dish_prices", "amplifier_prices", "mhz_price")
_MOST_OFFERS_FOR_A_SITE = 50_000
_MOST_PAIRS = 10_000_000  # of a site and a choice of hardware


def has_price(star: Star, key: str) -> bool:
    """Whether an option, a config file or a list's column gives this price."""
    return star.settings[key] is not None or not np.isnan(star.sites.own(key)).all()


def is_priced(star: Star) -> bool:
    """Whether anything has a price."""
    keys = (*_MAIN_PRICES, "site_price", HUB_DISHES.prices, HUB_AMPLIFIERS.prices)
    return any(has_price(star, key) for key in keys)


def _check_catalogue(settings: RunSettings, keys: CatalogueKeys) -> None:
    sizes = settings[keys.sizes]
    prices = settings[keys.prices]
    flag = settings.flag
    if sizes is None:  # the hub's one dish, or its given amplifier, may have a price
        has_one = keys is HUB_DISHES or settings.given(keys.fixed)
        if prices is not None and not (has_one and len(prices) == 1):
            raise InputError(
                f"{flag(keys.prices)} needs {flag(keys.sizes)}, the sizes that it prices"
            )
        return
    if prices is not None and len(prices) != len(sizes):
        listed = ", ".join(f"{size:g}" for size in sizes)
        raise InputError(
            f"{flag(keys.prices)} has {len(prices)} prices, and {flag(keys.sizes)} has "
            f"{len(sizes)} sizes ({listed}); give one price for each, in that order, with no "
            "commas between thousands"
        )
    if keys.fixed in settings.options and keys.sizes in settings.options and prices is None:
        both = f"{flag(keys.fixed)} and {flag(keys.sizes)}"
        raise InputError(f"{both} both set the {setting_of(keys.fixed).label}; leave one out")
    if prices and settings.options.get(keys.fixed, sizes[0]) not in sizes:
        notify(f"{flag(keys.fixed)} is not in {flag(keys.sizes)}, so it costs 0")


def check_prices(star: Star) -> None:
    """Say what has no price. A list may have prices too, so this waits for the sites."""
    settings = star.settings
    if not is_priced(star):
        if "currency" in settings.options and not has_price(star, "fee"):
            raise InputError(
                "--currency does not change the answer: nothing has a price; leave it out"
            )
        return
    unpriced = [key for key in _MAIN_PRICES if settings[key] is None]
    unpriced += [
        x.prices
        for x in (HUB_DISHES, HUB_AMPLIFIERS)
        if settings[x.sizes] and not settings[x.prices]
    ]
    if unpriced:
        notify(f"without {' and '.join(map(settings.flag, unpriced))}, that part of the cost is 0")


def modes(settings: RunSettings) -> tuple[list[Modcod], list[Modcod]]:
    """The outbound's modes and the return's, each from the most robust up."""
    offered = carriers.offered_modes(settings)
    if settings["min_modcod"] is not None:
        name = settings.modes[int(settings["min_modcod"])].name
        thresholds_db = {mode.name: mode.esn0_db for mode in offered}
        if name not in thresholds_db:
            raise InputError(
                f"--min-modcod {name} is not one of the outbound's modes; see --standard"
            )
        offered = [mode for mode in offered if mode.esn0_db >= thresholds_db[name]]
    return ladder(offered), ladder(carriers.offered_modes(settings, "return_"))


def checked_settings(settings: RunSettings, simulate: bool) -> RunSettings:
    """The settings of one plan. A config file's dish and amplifier are for other commands."""
    config = {k: x for k, x in settings.config.items() if k not in (DISHES.fixed, AMPLIFIERS.fixed)}
    settings = replace(settings, config=config)
    for key in ("polarisation", "exceedance_pct"):
        if len(settings[key]) > 1:
            raise InputError(
                f"a plan is for one {SETTINGS[key].label}, and {len(settings[key])} are given"
            )
    if not (simulate or settings["tighten"]):
        for key in settings.options.keys() & {"seed", "moments"}:
            raise InputError(f"{settings.flag(key)} needs --simulate or --tighten")
        settings = replace(settings, keys=chain.without(settings.keys, "seed", "moments"))
    if settings["outbound_min_baud"] > (settings["outbound_max_baud"] or np.inf):
        if settings.given("outbound_min_baud"):
            raise InputError("--outbound-min-baud is above --outbound-max-baud")
        notify("--outbound-max-baud is under the usual --outbound-min-baud of 1M, which yields")
    for key in chain.OF_ONE_DISH if len(settings["hub_dishes"] or ()) > 1 else ():
        if settings.given(f"hub_{key}"):
            raise InputError(f"hub_{key} is one dish's, and --hub-dishes has several; leave it out")
    for keys in (DISHES, AMPLIFIERS, HUB_DISHES, HUB_AMPLIFIERS):
        _check_catalogue(settings, keys)
    modes(settings)
    return settings


def check_size(settings: RunSettings, site_count: int) -> None:
    """Refuse, before any work, more choices than memory holds."""
    pairs = math.prod(
        1 if x.fixed in settings.options else len(settings[x.sizes]) for x in (DISHES, AMPLIFIERS)
    )
    candidates = pairs * len(settings["return_bauds"])
    if candidates > _MOST_OFFERS_FOR_A_SITE:
        raise InputError(
            f"the dishes, amplifiers and return sizes make {candidates:,} choices for a site, and "
            f"the limit is {_MOST_OFFERS_FOR_A_SITE:,}; list only those that you would buy"
        )
    if pairs * site_count > _MOST_PAIRS:
        raise InputError(
            f"{site_count:,} sites with {pairs:,} pairs of dish and amplifier each are over the "
            f"limit of {_MOST_PAIRS:,}; list fewer sizes, or plan a region at a time"
        )


def without_the_impossible(star: Star) -> Star:
    """Leave out the sites that commit to more than their peak; refuse a band with no figures."""
    for way in ("outbound", "return"):
        beyond = star.remote.number(f"committed_{way}_bps") > star.remote.number(f"{way}_bps")
        cause = f"the committed rate (--committed-{way}) is above the peak rate (--{way}-rate)"
        star = refuse(star, beyond, cause)
    elsewhere = not np.all(FAMILIES_GHZ["Ku"].contains(star.remote.frequency_ghz))
    assumed = [
        SETTINGS[key].flag
        for key in ("transponder_eirp_dbw", "sat_gt_db_k", "sfd_dbw_m2")
        if any(np.any(end.is_default(key)) for end in star.ends.values())
    ]
    if elsewhere and assumed and len(star):
        raise InputError(f"the defaults are for Ku-band; in another band give {', '.join(assumed)}")
    return star
