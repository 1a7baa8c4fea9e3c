"""A new city file, with the source of each value beside it."""

import json
from collections.abc import Mapping
from typing import Any

from kuband_cli.readers import maps
from kuband_cli.settings.contracts import MONTHLY_RAIN
from kuband_cli.settings.declarations import SETTINGS, SITE_KEYS
from kuband_cli.settings.kinds import Number

_ESTIMATED = "estimated from nearby cities"
_ADVICE = "# A rain gauge can read higher than the map: if you have one, use its R0.01."


def city_text(
    texts: Mapping[str, str],
    given: Mapping[str, Any],
    from_maps: Mapping[str, Any],
    sources: Mapping[str, str],
) -> str:
    """The YAML text of a city, in which a comment gives each value's source.

    `sources` names those of the given values that were not typed.
    """
    lines = [_ADVICE] if "r001_mm_h" in from_maps else []
    lines += [f"{key}: {json.dumps(text, ensure_ascii=False)}" for key, text in texts.items()]
    for key in SITE_KEYS:
        if key in given or key in from_maps:
            value = given[key] if key in given else round(from_maps[key], 3)
            setting = SETTINGS[key]
            unit = (
                "%" if isinstance(setting, Number) and setting.fraction_trap and value < 1 else ""
            )
            source = (
                sources.get(key, "as given") if key in given else maps.SOURCES.get(key, _ESTIMATED)
            )
            lines.append(f"{f'{key}: {value:.10g}{unit}':<27} # {source}")
    if MONTHLY_RAIN in given or MONTHLY_RAIN in from_maps:
        totals = ", ".join(f"{round(mm, 1):g}" for mm in {**from_maps, **given}[MONTHLY_RAIN])
        source = sources.get(MONTHLY_RAIN, "as given") if MONTHLY_RAIN in given else "ITU-R P.837-7"
        lines.append(f"{MONTHLY_RAIN}: [{totals}] # from January; {source}")
    if "elevation_deg" not in given:
        lines.append("# Without elevation_deg, the elevation is computed towards the satellite.")
    said = [f"R0.01 from {sources['r001_mm_h']}"] if "r001_mm_h" in sources else []
    if mapped := [SETTINGS[key].label for key in from_maps if key in maps.SOURCES]:
        said.append(f"{', '.join(mapped)} from the ITU-R maps")
    if said:
        source = "; ".join(said)
        lines.append(f"source: {json.dumps(source, ensure_ascii=False) if sources else source}")
    return "\n".join([*lines, ""])
