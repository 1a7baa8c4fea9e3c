"""A site's own settings as one text, so that a plan's result holds what the plan was made from.

It reads as "r001_mm_h=120; contention=5", or as "city=Manado" for a city that kuband knows.
"""

import math
from collections.abc import Callable, Collection, Mapping

import numpy as np

from kuband_cli.core.arrays import Array, distinct_rows
from kuband_cli.errors import InputError, quoted
from kuband_cli.readers.sites import COORDINATES, Sites, text_array
from kuband_cli.settings.contracts import MONTH_KEYS, MONTHLY_RAIN, spread_months
from kuband_cli.settings.declarations import SETTINGS, varies_by_site
from kuband_cli.settings.kinds import Named
from kuband_cli.settings.numbers import Marks

TITLE = "site_values"
_CITY = "city"


def _typed(key: str, value: float) -> str:
    setting = SETTINGS[key]
    return setting.show(value) if isinstance(setting, Named) else f"{value:.10g}"


def _as_text(values: Mapping[str, float]) -> str | None:
    given = {key: value for key, value in values.items() if not math.isnan(value)}
    totals_mm = [f"{given.pop(key):.10g}" for key in MONTH_KEYS if key in given]
    items = [f"{key}={_typed(key, value)}" for key, value in given.items()]
    if totals_mm:
        items.append(f"{MONTHLY_RAIN}={' '.join(totals_mm)}")
    return "; ".join(items) or None


def written(sites: Sites, keys: Collection[str], is_city: Array) -> Array:
    """Each site's values of these settings. A list's coordinates have columns of their own."""
    values = {
        key: np.where(sites.rows > 0, np.nan, column) if key in COORDINATES else column
        for key, column in sites.values.items()
        if key in keys or key in MONTH_KEYS
    }
    # NaN equals nothing, so it would make every row distinct.
    kinds, which = distinct_rows(*(np.nan_to_num(x, nan=np.inf) for x in values.values()))
    kinds = np.where(np.isinf(kinds), np.nan, kinds)
    texts = text_array([_as_text(dict(zip(values, kind, strict=True))) for kind in kinds.tolist()])
    texts = texts[which]
    texts[is_city] = f"{_CITY}=" + sites.names[is_city]
    return texts


def parsed(text: str, city_values: Callable[[str], Mapping[str, float] | None]) -> dict[str, float]:
    """The values of one such text."""
    values: dict[str, float] = {}
    for item in filter(str.strip, text.split(";")):
        key, _, typed = (part.strip() for part in item.partition("="))
        if key == _CITY:
            if (of_the_city := city_values(typed)) is None:
                raise InputError(f"{TITLE} names the city {quoted(typed)}, which is not known")
            values |= of_the_city
        elif key in SETTINGS and varies_by_site(SETTINGS[key]):
            value = SETTINGS[key].parse(typed, f"{TITLE}: {key}", marks=Marks.POINT)
            values |= spread_months({key: value})
        else:
            raise InputError(f"{TITLE} has {quoted(item.strip())}, which is no value of a site")
    return values
