"""What do I buy and lease for a whole network?"""

from __future__ import annotations

from dataclasses import replace
from functools import cache, partial
from typing import TYPE_CHECKING

import numpy as np

from kuband_cli.core.bands import FAMILIES_GHZ
from kuband_cli.errors import InputError, notify
from kuband_cli.output.job import Job
from kuband_cli.output.table import Table
from kuband_cli.output.view import Subject, View
from kuband_cli.questions import hub
from kuband_cli.questions.plan import totals
from kuband_cli.questions.plan.network import modes, plan_network
from kuband_cli.questions.plan.picture import network_map
from kuband_cli.questions.plan.sites import site_table
from kuband_cli.questions.question import REPORT, TITLE, Ask, Question
from kuband_cli.readers.sites import Sites
from kuband_cli.scenario import chain
from kuband_cli.scenario.prepare import for_any_dish, refuse
from kuband_cli.scenario.scenario import Axis
from kuband_cli.scenario.star import Star, prepare_star
from kuband_cli.settings.choices import Choices
from kuband_cli.settings.declarations import SETTINGS
from kuband_cli.settings.kinds import Switch
from kuband_cli.settings.network import NETWORK

if TYPE_CHECKING:
    from matplotlib.figure import Figure

KEYS = (
    *chain.PERCENTAGE,
    *chain.without(
        (*chain.HOP, *hub.KEYS),
        *("sat_gain_dbi", "bit_rate_bps", "carrier_baud", "transponder_mode", "alc_range_db"),
        *(*chain.MODEM, *chain.OWN_MODE, *chain.S4),
    ),
    *("standard", "dishes_m", "amplifiers_w", *(setting.key for setting in NETWORK)),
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
SUMMARY = Switch(
    "summary", "--summary", "summary", "One row for the whole network", "off", strict=True
)
_LISTS = {
    "dish_m": ("dishes_m", "dish_prices"),
    "amplifier_w": ("amplifiers_w", "amplifier_prices"),
}

VIEW = View(
    "network plan",
    headline=(
        *("dish_m", "amplifier_w", "availability_pct", "outbound_faded_bps", "return_faded_bps"),
        "status",
    ),
    worst="-availability_pct",
    caution="Left out: protocol overhead, unsteady traffic, the modem's delay in following a fade, "
    "sun outages and equipment failure.",
    main_keys=(
        *("satellite", "uplink_ghz", "downlink_ghz", "hub_dish_m", "sat_gt_db_k", "sfd_dbw_m2"),
        *(
            "transponder_eirp_dbw",
            "outbound_bps",
            "return_bps",
            "contention",
            "orbital_spacing_deg",
        ),
    ),
    site_tables={
        "Each site": (
            *("site", "dish_m", "amplifier_w", "availability_pct", "outage_hours_per_year"),
            *("outbound_faded_bps", "return_faded_bps", "lease_hz", "cost", "status"),
        ),
        "For the installer": (
            *("site", "latitude_deg", "longitude_deg", "azimuth_deg", "elevation_deg", "skew_deg"),
            *("tx_power_w", "outbound_modcod", "outbound_cn_db", "return_modcod", "return_cn_db"),
        ),
    },
    has_report=True,
)


def _check_prices(choices: Choices) -> None:
    for key, (list_key, prices_key) in _LISTS.items():
        sizes, prices = choices[list_key], choices[prices_key]
        if prices is not None and len(prices) != len(sizes):
            listed = ", ".join(f"{size:g}" for size in sizes)
            raise InputError(
                f"{choices.flag(prices_key)} has {len(prices)} prices, and "
                f"{choices.flag(list_key)} has {len(sizes)} sizes ({listed}); give one price for "
                "each, in that order, with no marks between thousands"
            )
        if key in choices.options and list_key in choices.options and prices is None:
            both = f"{choices.flag(key)} and {choices.flag(list_key)}"
            raise InputError(f"{both} both set the {SETTINGS[key].label}; leave one out")
        if prices and choices.options.get(key, sizes[0]) not in sizes:
            notify(f"{choices.flag(key)} is not in {choices.flag(list_key)}, so it costs 0")
    unpriced = [
        key for key in ("dish_prices", "amplifier_prices", "mhz_price") if choices[key] is None
    ]
    if 0 < len(unpriced) < 3:
        notify(f"without {' and '.join(map(choices.flag, unpriced))}, that part of the cost is 0")


def _sites_and_choices(ask: Ask) -> tuple[Sites, Choices]:
    """A config file's dish and amplifier are for other commands."""
    choices = ask.choices
    choices = replace(choices, config={k: x for k, x in choices.config.items() if k not in _LISTS})
    for key in ("polarisation", "exceedance_pct"):
        if len(choices[key]) > 1:
            raise InputError(
                f"a plan is for one {SETTINGS[key].label}, and {len(choices[key])} are given"
            )
    _check_prices(choices)
    modes(choices)
    sites = ask.sites()
    if "dish_m" in choices.options:
        return sites, choices
    return for_any_dish(sites, choices, has_own=~np.isnan(sites.own("dish_m")))


def _checked(star: Star) -> Star:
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
    return replace(star, sites=star.sites.with_values(position=np.arange(len(star))))


def plan(ask: Ask) -> Job:
    if (name := ask.request.places.hub) is None:
        raise InputError("a network needs a hub: give --hub NAME, such as --hub jakarta")
    star = _checked(prepare_star(ask.cities([name]), *_sites_and_choices(ask)))
    network = cache(partial(plan_network, star, ask.bar))

    @cache
    def table() -> Table:
        found = site_table(network())
        warnings = [
            (text.removesuffix("."), True) for text in totals.warnings_on_the_hub(network())
        ]
        return replace(found, notes={**Table.of({}, warnings).notes, **found.notes})

    def rows(block: Star) -> Table:
        own = table().take(Axis.SITE, block.sites.values["position"])
        return replace(own, notes={text: where for text, where in own.notes.items() if where.any()})

    def total() -> Table:
        for warning in totals.warnings_on_the_hub(network()):
            notify(warning)
        return totals.summary(network())

    def picture(subject: Subject) -> Figure:
        return network_map(star, table(), subject.view.heading(table()))

    names = star.hub.sites.names[:1]
    subject = f"{len(star):,} site{'s' * (len(star) != 1)} from {''.join(names)}"
    view = replace(VIEW, subject=subject, picture_of_one=picture, picture_of_many=picture)
    if ask[SUMMARY]:
        view = replace(view, worksheet=(totals.COLUMNS,), at_one_percentage=False, has_report=False)
        return Job(star, rows, view, total=total)
    return Job(
        star, rows, replace(view, sections=cache(lambda: totals.sections(network(), table())))
    )


QUESTION = Question(
    "plan",
    "What do I buy and lease for a whole network?",
    (
        "plan --hub jakarta --all --satellite 118E --outbound-rate 8M --return-rate 2M",
        "plan --hub jakarta --city ambon --city sorong -o plan.html",
    ),
    KEYS,
    plan,
    everyday="hub availability_pct satellite outbound_bps return_bps contention dishes_m",
    details="One hub, one shared adaptive outbound carrier, and a shared pool of return carriers.",
    options=(SUMMARY, TITLE),
    files=REPORT,
    places=hub.PLACES,
    defaults=DEFAULTS,
)
