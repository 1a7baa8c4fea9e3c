"""A contract's target, and the outage of an average year that keeps it."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kuband_cli.core import months
from kuband_cli.core.arrays import Array, Mask, Values, stated_or
from kuband_cli.core.availability import year_of_worst_month_pct
from kuband_cli.core.months import MonthlyOutage
from kuband_cli.core.variability import LEAST_DESIGN_PCT, OUTAGE_RANGE
from kuband_cli.core.variability import design_pct as risk_design_pct
from kuband_cli.errors import InputError
from kuband_cli.readers.sites import Sites
from kuband_cli.scenario.scenario import DESIGN, Scenario
from kuband_cli.settings.contracts import MONTH_KEYS, TARGETS
from kuband_cli.settings.declarations import SETTINGS
from kuband_cli.settings.run_settings import RunSettings
from kuband_cli.wording import Note, Remark, Term, translatable

MONTHLY, WORST_MONTH = TARGETS
_PERIODS = {
    MONTHLY: translatable("of each month"),
    WORST_MONTH: translatable("of the worst month"),
}
_YEARLY = translatable("of an average year")
_MIXED = translatable("of the periods in their contracts")


class Target(NamedTuple):
    """As in "99.5% of each month"."""

    level_pct: Values
    period: Term
    flag: str  # the option that sets it


def counts_months(sites: Sites, settings: RunSettings) -> bool:
    """Whether the run needs the sites' seasons."""
    has_column = MONTHLY in sites.values and MONTHLY in settings.keys
    return settings.states_months or settings.given(MONTHLY) or has_column


def target_of(scenario: Scenario) -> Target:
    """The target as it was given. It is NaN for a command that has none."""
    has_yearly = "exceedance_pct" in scenario.settings.keys
    level_pct = 100 - scenario.as_given("exceedance_pct") if has_yearly else np.nan
    period = _YEARLY
    flag = "--availability"
    for key, words in _PERIODS.items():
        own_pct = scenario.as_given(key)
        if not np.isnan(own_pct).all():
            level_pct = stated_or(own_pct, level_pct)
            period = _MIXED if np.isnan(own_pct).any() else words
            flag = SETTINGS[key].flag
    return Target(level_pct, Term(period), flag)


def is_monthly(scenario: Scenario) -> Mask:
    return ~np.isnan(scenario.as_given(MONTHLY))


def rain_mm(scenario: Scenario) -> Array:
    """By site and month; NaN where a site has no totals."""
    return np.stack([scenario.sites.own(key) for key in MONTH_KEYS], axis=-1)


def monthly_outage(end: Scenario, outage_pct: Values) -> MonthlyOutage:
    """The months of one end, whose weather causes this outage in an average year."""
    season = months.seasons(rain_mm(end))
    return MonthlyOutage.of(outage_pct, season, end.sites.values["climatic_ratio"])


def _each(scenario: Scenario, values: Values) -> Array:
    return np.broadcast_to(values, len(scenario))


def _for_each_month(scenario: Scenario) -> Array:
    allowance_pct = 100 - scenario.as_given(MONTHLY) - scenario.other_outage_pct
    problems = np.column_stack(
        [
            _each(scenario, allowance_pct),
            _each(scenario, scenario.number("missed_months")),
            scenario.sites.values["climatic_ratio"],
            months.seasons(rain_mm(scenario)),
        ]
    )
    # A hub is repeated for each of its sites, and is solved only once.
    is_new = np.r_[True, (problems[1:] != problems[:-1]).any(axis=1)]
    problems = problems[is_new]
    found = np.full(len(problems), np.nan)
    asked = problems[:, 0] > 0
    allowance_pct, missed, climatic_ratio = problems[asked, :3].T
    found[asked] = months.design_pct(allowance_pct, missed, problems[asked, 3:], climatic_ratio)
    return found[is_new.cumsum() - 1]


def _for_the_worst_month(scenario: Scenario) -> Array:
    allowance_pct = 100 - scenario.as_given(WORST_MONTH) - scenario.other_outage_pct
    return _each(scenario, year_of_worst_month_pct(allowance_pct))


def leaves_nothing(scenario: Scenario) -> Mask:
    """Where the other outage takes all of the allowance, or all that the methods could use."""
    allowance_pct = 100 - target_of(scenario).level_pct
    other_pct = scenario.other_outage_pct
    return (other_pct > 0) & (allowance_pct - other_pct < LEAST_DESIGN_PCT * (1 - 1e-6))


def with_design(scenario: Scenario) -> Scenario:
    """Each site with the year's outage that keeps its monthly or worst-month target, if any."""
    settings = scenario.settings
    has = {key: ~np.isnan(_each(scenario, scenario.as_given(key))) for key in TARGETS}
    asked = has[MONTHLY] | has[WORST_MONTH]
    if not asked.any() or "exceedance_pct" not in settings.keys:
        return scenario
    if has[MONTHLY].any() and settings["risk_pct"] is not None:
        raise InputError(
            "--risk and --monthly both say how cautious to be; leave --risk out, and see "
            "--missed-months"
        )
    found_pct = np.full(len(scenario), np.nan)
    if has[MONTHLY].any():
        found_pct = _for_each_month(scenario)
    if has[WORST_MONTH].any():
        worst_pct = _for_the_worst_month(scenario)
        if settings["risk_pct"] is not None:
            worst_pct = _each(
                scenario, risk_design_pct(worst_pct, scenario.climatic_ratio, settings["risk_pct"])
            )
        found_pct = np.where(has[WORST_MONTH], worst_pct, found_pct)

    sites = scenario.sites.with_values(**{DESIGN: found_pct})
    designed = Remark(
        "contract", "the outage of an average year is designed to keep the contract's months"
    )
    sites = sites.with_note(designed, asked)
    sites = sites.with_note(OUTAGE_RANGE.note, has[MONTHLY] & OUTAGE_RANGE.excludes(found_pct))
    if not scenario.is_per_site("exceedance_pct"):  # which has its own note on blanks
        blank = Note(
            "no-contract", "no target for its months in the list, so the yearly one is used"
        )
        sites = sites.with_note(blank, ~asked)
    return replace(scenario, sites=sites)


def is_beyond_the_methods(scenario: Scenario) -> Mask:
    return scenario.sites.own(DESIGN) < LEAST_DESIGN_PCT
