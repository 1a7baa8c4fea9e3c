"""Complete each site's climate, and say what was assumed."""

import numpy as np

from kuband_cli.core.rain import rain_height_from_latitude_km
from kuband_cli.inputs.choices import Choices, default
from kuband_cli.inputs.settings import CLIMATE
from kuband_cli.inputs.sites import Sites

REQUIRED = ("altitude_m", "r001_mm_h", "temperature_c", "humidity_pct")


def apply_choices(sites: Sites, choices: Choices) -> Sites:
    """Options replace the sites' own values, and the config file fills their gaps."""
    values = {}
    for key in (setting.key for setting in CLIMATE):
        own = sites.own(key)
        if key in choices.options:
            own = np.full(len(sites), choices.options[key])
        values[key] = np.where(np.isnan(own), choices.config.get(key, np.nan), own)
    return sites.with_values(**values)


def complete_climate(sites: Sites, choices: Choices) -> Sites:
    missing = {key: np.isnan(sites.values[key]) for key in REQUIRED}
    sites = sites.without(
        np.any(list(missing.values()), axis=0),
        lambda i: f"no {', '.join(key for key in REQUIRED if missing[key][i])}",
    )

    assumed = (
        (
            "rain_height_km",
            rain_height_from_latitude_km(sites.values["latitude_deg"]),
            "rain height from latitude",
        ),
        (
            "cloud_liquid_kg_m2",
            default("cloud_liquid_kg_m2"),
            f"cloud water assumed to be {default('cloud_liquid_kg_m2')} kg/m2",
        ),
    )
    for key, value, note in assumed:
        absent = np.isnan(sites.values[key])
        sites = sites.with_values(**{key: np.where(absent, value, sites.values[key])})
        if key in choices.keys:
            sites = sites.with_note(note, absent)
    return sites
