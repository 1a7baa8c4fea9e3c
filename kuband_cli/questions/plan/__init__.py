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
from kuband_cli.output.view import ManySites, Overall, Subject, Titles, View
from kuband_cli.questions import hub
from kuband_cli.questions.plan import totals
from kuband_cli.questions.plan.network import modes, plan_network
from kuband_cli.questions.plan.picture import network_map
from kuband_cli.questions.plan.sites import site_table
from kuband_cli.questions.question import REPORT, TITLE, Context, Question
from kuband_cli.readers.sites import Sites
from kuband_cli.scenario import chain
from kuband_cli.scenario.prepare import for_any_dish, refuse
from kuband_cli.scenario.scenario import Axis
from kuband_cli.scenario.star import Star, prepare_star
from kuband_cli.settings.declarations import SETTINGS
from kuband_cli.settings.kinds import Switch
from kuband_cli.settings.network import NETWORK
from kuband_cli.settings.run_settings import RunSettings
from kuband_cli.wording import Note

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
    titles=Titles(title="network plan"),
    many_sites=ManySites(
        headline=(
            *(
                "dish_m",
                "amplifier_w",
                "availability_pct",
                "outbound_faded_bps",
                "return_faded_bps",
            ),
            "status",
        ),
        worst="-availability_pct",
    ),
    overall=Overall(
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
                *(
                    "site",
                    "latitude_deg",
                    "longitude_deg",
                    "azimuth_deg",
                    "elevation_deg",
                    "skew_deg",
                ),
                *(
                    "tx_power_w",
                    "outbound_modcod",
                    "outbound_cn_db",
                    "return_modcod",
                    "return_cn_db",
                ),
            ),
        },
    ),
    caution="Left out: protocol overhead, unsteady traffic, the modem's delay in following a fade, "
    "sun outages and equipment failure.",
    has_report=True,
)


def _check_prices(settings: RunSettings) -> None:
    for key, (list_key, prices_key) in _LISTS.items():
        sizes, prices = settings[list_key], settings[prices_key]
        if prices is not None and len(prices) != len(sizes):
            listed = ", ".join(f"{size:g}" for size in sizes)
            raise InputError(
                f"{settings.flag(prices_key)} has {len(prices)} prices, and "
                f"{settings.flag(list_key)} has {len(sizes)} sizes ({listed}); give one price for "
                "each, in that order, with no marks between thousands"
            )
        if key in settings.options and list_key in settings.options and prices is None:
            both = f"{settings.flag(key)} and {settings.flag(list_key)}"
            raise InputError(f"{both} both set the {SETTINGS[key].label}; leave one out")
        if prices and settings.options.get(key, sizes[0]) not in sizes:
            notify(f"{settings.flag(key)} is not in {settings.flag(list_key)}, so it costs 0")
    unpriced = [
        key for key in ("dish_prices", "amplifier_prices", "mhz_price") if settings[key] is None
    ]
    if 0 < len(unpriced) < 3:
        notify(f"without {' and '.join(map(settings.flag, unpriced))}, that part of the cost is 0")


def _sites_and_choices(context: Context) -> tuple[Sites, RunSettings]:
    """A config file's dish and amplifier are for other commands."""
    settings = context.settings
    settings = replace(
        settings, config={k: x for k, x in settings.config.items() if k not in _LISTS}
    )
    for key in ("polarisation", "exceedance_pct"):
        if len(settings[key]) > 1:
            raise InputError(
                f"a plan is for one {SETTINGS[key].label}, and {len(settings[key])} are given"
            )
    _check_prices(settings)
    modes(settings)
    sites = context.sites()
    if "dish_m" in settings.options:
        return sites, settings
    return for_any_dish(sites, settings, has_own=~np.isnan(sites.own("dish_m")))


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


def make_job(context: Context) -> Job:
    if (name := context.request.places.hub) is None:
        raise InputError("a network needs a hub: give --hub NAME, such as --hub jakarta")
    star = _checked(prepare_star(context.cities([name]), *_sites_and_choices(context)))
    network = cache(partial(plan_network, star, context.bar))

    @cache
    def table() -> Table:
        found = site_table(network())
        warnings = [
            (Note("hub", text.removesuffix(".")), True)
            for text in totals.warnings_on_the_hub(network())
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
    view = replace(
        VIEW,
        titles=VIEW.titles._replace(subject=subject),
        pictures=VIEW.pictures._replace(of_one=picture, of_many=picture),
    )
    if context[SUMMARY]:
        view = replace(
            view,
            titles=view.titles._replace(at_one_percentage=False),
            one_site=view.one_site._replace(worksheet=(totals.COLUMNS,)),
            has_report=False,
        )
        return Job(star, rows, view, total=total)
    return Job(
        star,
        rows,
        tables=lambda: {"summary": totals.summary(network())},
        view=replace(
            view,
            overall=view.overall._replace(
                sections=cache(lambda: totals.sections(network(), table()))
            ),
        ),
    )


QUESTION = Question(
    "plan",
    "What do I buy and lease for a whole network?",
    (
        "plan --hub jakarta --all --satellite 118E --outbound-rate 8M --return-rate 2M",
        "plan --hub jakarta --city ambon --city sorong -o plan.html",
    ),
    KEYS,
    make_job,
    everyday="hub availability_pct satellite outbound_bps return_bps contention dishes_m",
    details="One hub, one shared adaptive outbound carrier, and a shared pool of return carriers.",
    options=(SUMMARY, TITLE),
    files=REPORT,
    places=hub.PLACES,
    defaults=DEFAULTS,
)
