"""A contract's months: how many are missed, what that costs, and the year month by month."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from kuband_cli.core.arrays import Array, Values
from kuband_cli.core.months import DAYS, MonthlyOutage
from kuband_cli.output import labels
from kuband_cli.output.language import ENGLISH, Language
from kuband_cli.output.plots import canvas
from kuband_cli.output.table import Table
from kuband_cli.scenario import contract
from kuband_cli.scenario.scenario import Axis, Scenario, along
from kuband_cli.wording import translatable

if TYPE_CHECKING:
    from matplotlib.figure import Figure

NAMES = (
    *(translatable("Jan"), translatable("Feb"), translatable("Mar"), translatable("Apr")),
    *(translatable("May"), translatable("Jun"), translatable("Jul"), translatable("Aug")),
    *(translatable("Sep"), translatable("Oct"), translatable("Nov"), translatable("Dec")),
)
SHOWN = ("rain_mm", "availability_pct", "bad_month_availability_pct", "miss_chance_pct")
OWN_METHOD = translatable("The months are by kuband's own method, built on ITU-R P.837 and P.678.")
_MOST_PANELS = 4


def of_two_ends(near: Scenario, near_pct: Values, far: Scenario, far_pct: Values) -> MonthlyOutage:
    """The months of a link, from the year's outage that each end's weather causes."""
    return contract.monthly_outage(near, near_pct).plus(contract.monthly_outage(far, far_pct))


def _allowance_pct(scenario: Scenario) -> Values:
    """What a month may lose to the weather. Any target is judged as if it were monthly."""
    return 100 - contract.target_of(scenario).level_pct - scenario.other_outage_pct


def contract_columns(scenario: Scenario, outage: MonthlyOutage) -> dict[str, Array]:
    """How many months a year would miss the target; and with credits, the share of the fees."""
    columns = {"expected_missed_months": outage.missed_months(_allowance_pct(scenario))}
    if tiers := scenario.settings["credits"]:
        columns["expected_credit_pct"] = outage.credit_pct(tiers, scenario.other_outage_pct)
    return columns


def _on_the_items(by_month: Array) -> Array:
    """With the months moved from the last axis to that of a table's items."""
    padded = by_month.reshape((1,) * (len(Axis) + 1 - by_month.ndim) + by_month.shape)
    return padded.swapaxes(Axis.ITEM, -1)[..., 0]


def month_table(leading: Table, site: Scenario, outage: MonthlyOutage) -> Table:
    """A row for each month of each of the `leading` rows."""
    other_pct = site.other_outage_pct
    mean_pct = 100 * _on_the_items(outage.mean)
    bad_pct = _on_the_items(outage.bad_month_pct())
    chance = _on_the_items(outage.chance_above(_allowance_pct(site)))
    columns = {
        "month": along(Axis.ITEM, range(1, len(DAYS) + 1), int),
        "rain_mm": _on_the_items(contract.rain_mm(site)),
        "availability_pct": np.maximum(100 - mean_pct - other_pct, 0),
        "bad_month_availability_pct": np.maximum(100 - bad_pct - other_pct, 0),
        "miss_chance_pct": 100 * chance,
    }
    working = {
        "month_name": along(Axis.ITEM, NAMES, object),
        "target_pct": contract.target_of(site).level_pct,
    }
    return leading.with_columns(columns).with_working(working)


def worst_site(table: Table) -> Table:
    """The months of the site that misses most of them; without a target, of the least available."""
    missed = np.nansum(table.full("miss_chance_pct"), axis=tuple(range(Axis.SITE)))
    outage_pct = np.nansum(100 - table.full("availability_pct"), axis=tuple(range(Axis.SITE)))
    return table.take(Axis.SITE, np.lexsort([outage_pct, missed])[-1:])


def picture(table: Table, heading: str, language: Language = ENGLISH) -> Figure:
    """One site's year: its availability against the contract's line, over its rain."""
    say = language.say
    site = worst_site(table)
    parts = site.split(*labels.EACH_HOP)[:_MOST_PANELS]
    heights = {"height_ratios": [*[2] * len(parts), 1]}
    size = 7.5, 2.6 + 2 * len(parts)
    figure, axes = canvas.new_figure(
        heading, len(parts) + 1, 1, size, sharex=True, gridspec_kw=heights
    )
    month = np.arange(len(NAMES))
    handles = {}
    for ax, part in zip(axes, parts, strict=False):
        mean_pct = part.full("availability_pct").ravel()
        bad_pct = part.full("bad_month_availability_pct").ravel()
        blue = canvas.COLOURS[0]
        ax.fill_between(month, bad_pct, mean_pct, color=blue, alpha=0.12, linewidth=0)
        handles[say("On average")] = ax.plot(month, mean_pct, "o-", color=blue)[0]
        handles[say("One year in ten")] = ax.plot(month, bad_pct, "v--", color=blue)[0]
        if not np.isnan(target_pct := labels.first(part, "target_pct")):
            name = say("Target, {target}", target=labels.amount(target_pct, "target_pct"))
            handles[name] = ax.axhline(target_pct, color=canvas.ALARM, linewidth=2)
        title = labels.describe(part, labels.EACH_HOP, language)
        if table.site_count > 1:
            worst = say("{site}, the worst site", site=labels.first(part, "site"))
            title = ", ".join(filter(None, (worst, title)))
        ax.set(title=canvas.literal(title), ylabel=canvas.axis_label("availability_pct", language))
        ax.ticklabel_format(axis="y", useOffset=False)
        ax.grid(axis="y")
    axes[-1].bar(month, np.nan_to_num(site["rain_mm"].ravel()), color=canvas.COLOURS[4])
    axes[-1].set_ylabel(canvas.axis_label("rain_mm", language))
    axes[-1].set_xticks(month, [language.word(name) for name in NAMES])
    axes[-1].tick_params(axis="x", labelrotation=90 * canvas.for_a_phone.get())
    canvas.write_numbers_in(figure, language)
    canvas.add_legend(figure, handles)
    return figure
