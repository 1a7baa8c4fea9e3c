"""Where the values of a setting came from, where each site may have its own."""

from collections.abc import Iterator

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.settings.declarations import SETTINGS, SITE_KEYS

# Whatever fills a gap in a site's values leaves a note, and these are the notes' codes.
_NAMING_THE_SETTING = {"from-maps": "maps", "from-nearby-cities": "cities", "from-config": "given"}
_ASSUMED = {
    "rain_height_km": "rain-height-from-latitude",
    "cloud_liquid_kg_m2": "cloud-assumed",
    "climatic_ratio": "climatic-ratio-assumed",
}


def _filled(scenario: Scenario, key: str) -> Iterator[tuple[str, Array]]:
    """Each source but the site itself, with the sites whose value it gave."""
    sites = scenario.sites
    settings = scenario.settings
    for note, where in sites.notes.items():
        if note.code in _NAMING_THE_SETTING:
            (named,) = (note.values[x] for x in ("setting", "settings") if x in note.values)
            if SETTINGS[key].label in named.parts:
                yield _NAMING_THE_SETTING[note.code], where
        elif note.code == _ASSUMED.get(key):
            yield "default", where
    everyone = np.ones(len(sites), bool)
    has_column = any(column.key == key for column in sites.setting_columns)
    if key == "elevation_deg":
        yield "computed", sites.own("elevation_is_computed") == 1
    elif key in settings.footprints:
        notes = [x for note, x in sites.notes.items() if note.code == "own-level" and key in note]
        yield "footprint", ~notes[0] if notes else everyone
    elif key == "sat_gt_db_k" and "eirp_beam" in sites.values and not has_column:
        yield "default", everyone  # it falls with the EIRP
    elif key not in SITE_KEYS:
        blank = np.isnan(sites.own(key)) & ~np.isnan(scenario.number(key))
        is_blank = np.asarray(blank.reshape(-1, len(sites)).any(axis=0))
        yield "given" if settings.given(key) else "default", is_blank


def sources_of(scenario: Scenario, key: str) -> tuple[str, ...]:
    """Among "site", "footprint", "computed", "maps", "cities", "given" and "default"."""
    if key in scenario.settings.options:
        return ("given",)
    filled = [(source, where) for source, where in _filled(scenario, key) if where.any()]
    is_own = ~np.isnan(scenario.sites.own(key))
    for _, where in filled:
        is_own &= ~where
    return tuple(
        dict.fromkeys(["site"] * bool(is_own.any() or not filled) + [x for x, _ in filled])
    )
