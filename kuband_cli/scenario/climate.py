"""Complete each site's climate, and say what was assumed."""

from collections.abc import Sequence

import numpy as np

from kuband_cli.core.air import surface_air
from kuband_cli.core.arrays import Array, Values
from kuband_cli.core.rain import rain_height_from_latitude_km
from kuband_cli.core.variability import MEDIAN_CLIMATIC_RATIO
from kuband_cli.errors import InputError, has_package
from kuband_cli.readers import maps
from kuband_cli.readers.sites import COORDINATES, Sites
from kuband_cli.scenario import between_cities, contract
from kuband_cli.scenario.seasons import with_seasons
from kuband_cli.settings.declarations import CLIMATE, SETTINGS
from kuband_cli.settings.run_settings import RunSettings, default
from kuband_cli.wording import Note, Remark, Term

REQUIRED = ("altitude_m", "r001_mm_h", "temperature_c", "humidity_pct")
_PROBABILITY = "rain_probability_pct"  # looked up for any site, but only where it is used
AIR = ("temperature_c", "humidity_pct")
_DEPENDS_ON = {
    "humidity_pct": ("temperature_c", "altitude_m"),
    "water_vapour_kg_m2": ("altitude_m",),
}


def maps_note(keys: Sequence[str]) -> Note:
    """The note that says which of a site's values were looked up."""
    labels = [SETTINGS[key].label for key in keys]
    return Remark("from-maps", "from the ITU-R maps: {settings}", settings=Term(*labels))


def remember_air(sites: Sites) -> Sites:
    """Before an option or a sweep replaces the air: the water-vapour column belongs to this."""
    usual = {f"usual_{key}": sites.values.get(f"usual_{key}", sites.own(key)) for key in AIR}
    return sites.with_values(**usual)


def apply_settings(sites: Sites, settings: RunSettings) -> Sites:
    """Options replace the sites' own values, and the config file fills their gaps."""
    values = {}
    if any(key in settings.options for key in AIR):
        sites = remember_air(sites)
    for key in (setting.key for setting in CLIMATE):
        own = sites.own(key)
        if key in settings.options:
            own = np.full(len(sites), settings.options[key])
        if key in settings.config and key in settings.keys:
            setting = SETTINGS[key]
            value = setting.show(settings.config[key])
            note = Remark(
                "from-config",
                "{setting} from the config file: {value}",
                setting=Term(setting.label),
                value=value,
            )
            sites = sites.with_note(note, np.isnan(own))
        values[key] = np.where(np.isnan(own), settings.config.get(key, np.nan), own)
    return sites.with_values(**values)


def _without_the_unmappable(sites: Sites, needed: Sequence[str]) -> Sites:
    missing = {key: np.isnan(sites.values[key]) for key in needed}
    lacking = np.any(list(missing.values()), axis=0)
    nowhere = np.isnan(sites.own("longitude_deg"))
    no_maps = ""
    if (lacking & ~nowhere).any():
        try:
            only_that = not any(missing[key].any() for key in REQUIRED)
            maps.require_maps(
                f"looking up {_PROBABILITY}" if only_that else "climate from coordinates"
            )
        except InputError as error:
            if lacking.all():
                raise
            no_maps = str(error)

    def cause(i: int) -> str:
        keys = ", ".join(key for key in needed if missing[key][i])
        return f"no {keys}; " + (
            "add that, or longitude_deg for the maps" if nowhere[i] else no_maps
        )

    return sites.without(lacking & (nowhere | bool(no_maps)), cause)


def fill_from_maps(sites: Sites, used: tuple[str, ...] = ()) -> Sites:
    """Look up what is missing, for all sites at once. The note names those of `used`.

    A site that has all of `REQUIRED` takes nothing from the maps, so that its result is the same
    with and without the extra.
    """
    sites = _without_the_unmappable(sites, (*REQUIRED, *{_PROBABILITY} & {*used}))
    values = dict(sites.values)
    mapped = _takes_the_maps(sites)
    taken = np.zeros(len(sites), dtype=int)  # a bit for each key
    for bit, key in enumerate(maps.SOURCES):
        wanted = key in used if key == _PROBABILITY else mapped
        gaps = wanted & np.isnan(values[key])
        if gaps.any():
            air = _DEPENDS_ON.get(key, ())
            known = (values[name][gaps] for name in ("latitude_deg", "longitude_deg", *air))
            values[key] = values[key].copy()
            values[key][gaps] = getattr(maps, key)(*known)
            taken |= (gaps & (key in used) & ~np.isnan(values[key])) << bit
    sites = sites.with_values(**values)
    for bits in np.flatnonzero(np.bincount(taken)).tolist():
        if keys := [key for bit, key in enumerate(maps.SOURCES) if bits >> bit & 1]:
            sites = sites.with_note(maps_note(keys), taken == bits)
    return sites


def _takes_the_maps(sites: Sites) -> Array:
    return np.any([np.isnan(sites.values[key]) for key in REQUIRED], axis=0)


def fill_from_cities(sites: Sites, used: Sequence[str]) -> Sites:
    """Estimate what the maps lack, for the sites that are about to take their climate from them."""
    mapped = _takes_the_maps(sites) & ~np.isnan(sites.own("longitude_deg"))
    if not (mapped.any() and any(key in used for key in between_cities.FAR_AWAY)):
        return sites
    places = (sites.values[key][mapped] for key in COORDINATES)
    for key, estimates in between_cities.estimate(*places).items():
        values = sites.values[key].copy()
        values[mapped] = np.where(np.isnan(values[mapped]), estimates, values[mapped])
        note = Remark(
            "from-nearby-cities",
            "{setting} estimated from nearby cities",
            setting=Term(SETTINGS[key].label),
        )
        estimated = np.isnan(sites.values[key]) & ~np.isnan(values)
        sites = sites.with_values(**{key: values}).with_note(note, estimated & (key in used))
    return sites


def scale_vapour(sites: Sites, settings: RunSettings) -> Sites:
    """Where the air was replaced and the vapour column was not, the column follows e / T."""
    values = sites.values
    key = "water_vapour_kg_m2"
    replaced = key in settings.options or "vapour_is_swept" in values
    if "usual_temperature_c" not in values or replaced or np.isnan(values[key]).all():
        return sites
    celsius, humidity = (values[f"usual_{name}"].copy() for name in AIR)
    at = values["latitude_deg"], sites.own("longitude_deg")
    mapped = np.isnan(celsius + humidity) & ~np.isnan(at[1] + values[key]) & has_package("itur")
    if mapped.any():
        at = (at[0][mapped], at[1][mapped])
        own = (celsius[mapped], humidity[mapped])
        celsius[mapped] = np.where(np.isnan(own[0]), maps.temperature_c(*at), own[0])
        found = maps.humidity_pct(*at, celsius[mapped], values["altitude_m"][mapped])
        humidity[mapped] = np.where(np.isnan(own[1]), found, own[1])

    def density(celsius: Array, humidity_pct: Array) -> Values:
        air = surface_air(celsius, humidity_pct, values["altitude_m"])
        return air.vapour_hpa / air.temperature_k

    now = values[AIR[0]], values[AIR[1]]
    usual = (np.where(np.isnan(x), y, x) for x, y in zip((celsius, humidity), now, strict=True))
    before = np.asarray(density(*usual))
    after = density(*now)
    ratio = np.divide(after, before, out=np.ones(len(sites)), where=before > 0)
    scaled = (ratio != 1) & ~np.isnan(values[key]) & (key in settings.keys)
    sites = sites.with_note(
        Remark("vapour-scaled", "water vapour scaled to the given temperature and humidity"), scaled
    )
    return sites.with_values(**{key: values[key] * ratio})


def complete_climate(sites: Sites, settings: RunSettings) -> Sites:
    """The sites with every climate value: their own, the maps', or an assumed one with a note."""
    months_count = contract.counts_months(sites, settings)
    years_count = settings.states_bad_year or settings.given("risk_pct") or months_count
    used = [key for key in settings.keys if key != "climatic_ratio" or years_count]
    if months_count:
        sites = with_seasons(sites, settings, _takes_the_maps(sites))
    sites = fill_from_maps(fill_from_cities(sites, used), settings.keys)
    sites = scale_vapour(sites, settings)
    assumed = (
        (
            "rain_height_km",
            rain_height_from_latitude_km(sites.values["latitude_deg"]),
            Remark("rain-height-from-latitude", "rain height from latitude"),
        ),
        (
            "cloud_liquid_kg_m2",
            default("cloud_liquid_kg_m2"),
            Remark(
                "cloud-assumed",
                "cloud water assumed to be {kg_m2} kg/m2",
                kg_m2=default("cloud_liquid_kg_m2"),
            ),
        ),
    )
    no_ratio = np.isnan(sites.values["climatic_ratio"])
    sites = sites.with_values(
        climatic_ratio=np.where(no_ratio, MEDIAN_CLIMATIC_RATIO, sites.values["climatic_ratio"])
    )
    if years_count:
        note = Remark(
            "climatic-ratio-assumed",
            "climatic ratio assumed to be {ratio}",
            ratio=MEDIAN_CLIMATIC_RATIO,
        )
        sites = sites.with_note(note, no_ratio)
    for key, value, note in assumed:
        absent = np.isnan(sites.values[key])
        sites = sites.with_values(**{key: np.where(absent, value, sites.values[key])})
        if key in settings.keys:
            sites = sites.with_note(note, absent)
    return sites
