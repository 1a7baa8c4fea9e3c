"""The settings of a service contract, which counts calendar months."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from kuband_cli.core.bounds import Bounds
from kuband_cli.errors import InputError, quoted
from kuband_cli.settings import units
from kuband_cli.settings.data_sheets import quantity
from kuband_cli.settings.kinds import Money, Number, Setting, split_list
from kuband_cli.settings.numbers import Marks

MONTHLY_RAIN = "monthly_rain_mm"
# A site's values are single numbers, so its twelve totals are held under these keys.
MONTH_KEYS = tuple(f"{MONTHLY_RAIN}:{month}" for month in range(1, 13))
TARGETS = ("monthly_availability_pct", "worst_month_target_pct")  # in place of a yearly one

_TOTAL = Number("", "", "", "", bounds=Bounds(0, 5000, "mm"), units={"mm": 1.0})
_PERCENTAGE = Number("", "", "", "", bounds=Bounds(0, 100, "%"), units=units.PERCENT)
_LEVEL = Number("", "", "", "", bounds=Bounds(50, 100, "%"), units=units.PERCENT)


def spread_months(values: dict[str, Any]) -> dict[str, Any]:
    """The same values, with any twelve totals under `MONTH_KEYS`."""
    if MONTHLY_RAIN in values:
        values |= zip(MONTH_KEYS, values.pop(MONTHLY_RAIN), strict=True)
    return values


@dataclass(frozen=True)
class Whole(Setting):
    """A list that is one value, so that it is read and checked as a whole."""

    def parse_all(
        self, texts: Sequence[str], name: str, unit: str = "", marks: Marks = Marks.TYPED
    ) -> Any:
        return self.parse("; ".join(texts), name, unit, marks)


@dataclass(frozen=True)
class Months(Whole):
    """Twelve totals in mm, from January."""

    def read(self, text: str, unit: str = "", marks: Marks = Marks.TYPED) -> tuple[float, ...]:
        bare = text.strip().strip("[]").removesuffix("mm")
        items = [item.rstrip(",") for item in re.split(r"[;|\s]+", bare) if item.strip(",")]
        if len(items) != len(MONTH_KEYS):  # so its commas are no decimal marks
            items = [item for item in re.split(r"[,;|\s]+", bare) if item]
        if len(items) != len(MONTH_KEYS):
            raise InputError(f"has {len(items)} totals; give twelve, in mm, from January")
        return tuple(
            _TOTAL.parse(item, f"is wrong: month {month}'s total", marks=marks)
            for month, item in enumerate(items, 1)
        )

    def show(self, value: Any) -> str:
        return f"{value:g}"


@dataclass(frozen=True)
class Credits(Whole):
    """Tiers of an availability and the credit below it, from the highest availability down."""

    def read(
        self, text: str, unit: str = "", marks: Marks = Marks.TYPED
    ) -> tuple[tuple[float, float], ...]:
        tiers = []
        for item in split_list(text) or [""]:
            if item.count("=") != 1:
                raise InputError(
                    f"has {quoted(item)}, which is not AVAILABILITY=CREDIT; write as in "
                    "99.5=5,99=10, and with decimal commas put ; between the tiers"
                )
            level, credit = item.split("=")
            tiers.append(
                (
                    _LEVEL.parse(level, "is wrong: the availability"),
                    _PERCENTAGE.parse(credit, "is wrong: the credit"),
                )
            )
        if any(low[0] >= high[0] or low[1] <= high[1] for high, low in pairwise(tiers)):
            raise InputError(
                "has its tiers out of order; each must have a lower availability and a larger "
                "credit than the one before, as in 99.5=5,99=10"
            )
        return tuple(tiers)

    def show(self, value: tuple[float, float]) -> str:
        return f"{value[1]:g}% < {value[0]:g}%"


def _target(key: str, option: str, label: str, help: str) -> Number:
    def hint(value: float) -> str:
        return f"for an outage of {value:g}% write {100 - value:g}" * (0 < value < 50)

    return quantity(key, option, label, help, Bounds(50, 99.999, "%"), hint=hint, metavar="PCT")


# fmt: off
CONTRACT = (
    _target("monthly_availability_pct", "--monthly", "monthly availability",
            "The target for each calendar month"),
    quantity("missed_months", "--missed-months", "months that may miss",
             "How many months a year may miss --monthly, on average", Bounds(0.01, 2),
             default="0.5", metavar="N"),
    _target("worst_month_target_pct", "--worst-month", "worst-month availability",
            "The target for ITU's average worst month (P.841)"),
    quantity("other_outage_pct", "--other-outage", "other outage",
             "The outage from equipment and power, which the weather cannot have too",
             Bounds(0, 50, "%"), metavar="PCT"),
    Months(MONTHLY_RAIN, "--monthly-rain", "monthly rainfall",
           "The site's twelve mean totals in mm, from January", metavar="LIST", strict=True),
    Credits("credits", "--credits", "credits",
            "Below each availability, the percentage of a month's fee that is credited, as in "
            "99.5=5,99=10", metavar="TIERS", strict=True),
    Money("fee", "--fee", "fee", "What a site pays a month", bounds=Bounds(0, 1e15),
          units=units.MONEY, per_site=True),
)
# fmt: on
