"""Complete each site's twelve monthly totals of rain, and say what was assumed."""

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.core.months import TROPICS_DEG
from kuband_cli.errors import has_package
from kuband_cli.readers import maps
from kuband_cli.readers.sites import COORDINATES, Sites
from kuband_cli.scenario.contract import MONTHLY
from kuband_cli.settings.contracts import MONTH_KEYS, MONTHLY_RAIN
from kuband_cli.settings.run_settings import RunSettings
from kuband_cli.wording import Note, Remark

_NO_SEASONS = Note(
    "no-seasons",
    "with no monthly rainfall, all months are taken to be alike, which flatters the wet ones",
    "give monthly_rain_mm",
)
_SUMMER = Note(
    "summer-understated",
    "beyond 25° of latitude, summer rain is heavier than its total shows, so the summer months' "
    "outage is understated",
)


def with_seasons(sites: Sites, settings: RunSettings, takes_the_maps: Array) -> Sites:
    """An option's totals; else the site's own, the config file's, or the maps'."""
    totals_mm = np.array([sites.own(key) for key in MONTH_KEYS])
    if MONTHLY_RAIN in settings.options:
        totals_mm[:] = np.nan
    if settings.given(MONTHLY_RAIN):
        given_mm = np.array(settings[MONTHLY_RAIN])[:, None]
        totals_mm = np.where(np.isnan(totals_mm), given_mm, totals_mm)
    mapped = takes_the_maps & np.isnan(totals_mm[0]) & ~np.isnan(sites.own("longitude_deg"))
    if mapped.any() and has_package("itur"):
        totals_mm[:, mapped] = maps.monthly_rain_mm(*(sites.values[x][mapped] for x in COORDINATES))
    sites = sites.with_values(**dict(zip(MONTH_KEYS, totals_mm, strict=True)))

    is_absent = np.isnan(totals_mm[0])
    # Under a yearly target the months are only an aside, which no purchase rests on.
    is_binding = settings.given(MONTHLY) or settings.given("credits") or MONTHLY in sites.values
    for note, where in (
        (_NO_SEASONS, is_absent),
        (_SUMMER, ~is_absent & (np.abs(sites.values["latitude_deg"]) > TROPICS_DEG)),
    ):
        said = note if is_binding else Remark(note.code, note.template, note.advice)
        sites = sites.with_note(said, where)
    from_maps = Remark("months-from-maps", "monthly rainfall from the ITU-R maps")
    return sites.with_note(from_maps, mapped & ~is_absent & is_binding)
