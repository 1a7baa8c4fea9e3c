"""The rules for a calendar month, against an independent, model-written implementation."""

import csv

import numpy as np
import pytest
from pytest import approx
from running import real_file
from scipy import special

from kuband_cli.core import gamma, months
from kuband_cli.core.availability import worst_month_pct, year_of_worst_month_pct
from kuband_cli.core.months import DAYS, MonthlyOutage
from kuband_cli.readers.cities import BUNDLED, read_city
from kuband_cli.settings.contracts import MONTH_KEYS

TIERS = [(99.5, 5), (99, 10), (98, 25)]


def climate(city):
    values = read_city(BUNDLED / f"{city}.yaml").values
    return months.seasons(np.array([values[key] for key in MONTH_KEYS])), values["climatic_ratio"]


@pytest.mark.parametrize(
    ("city", "january", "august", "bad", "chance", "missed", "credit", "designs"),
    [
        ("manado", 0.461, 0.134, 0.845, 36.63, 2.178, 1.010, (0.16806, 0.21398, 0.13032)),
        ("jakarta", 0.600, 0.154, 1.027, 56.07, 2.239, 1.055, (0.16262, 0.20811, 0.12635)),
        ("kupang", 0.873, 0.005, 1.444, 80.93, 2.913, 1.691, (0.11300, 0.14859, 0.08885)),
    ],
)
def test_the_worked_cities(city, january, august, bad, chance, missed, credit, designs):
    season, ratio = climate(city)
    outage = MonthlyOutage.of(0.3, season, ratio)
    assert 100 * outage.mean[[0, 7]] == approx([january, august], abs=6e-4)
    assert outage.bad_month_pct()[0] == approx(bad, abs=6e-4)
    assert 100 * outage.chance_above(0.5)[0] == approx(chance, abs=6e-3)
    assert outage.missed_months(0.5) == approx(missed, abs=6e-4)
    assert outage.credit_pct(TIERS, 0) == approx(credit, abs=6e-4)
    found = months.design_pct(
        np.array([0.5, 0.5, 0.4]),
        np.array([0.5, 1, 0.5]),
        np.tile(season, (3, 1)),
        np.full(3, ratio),
    )
    assert found == approx(designs, abs=1e-5)


def test_two_ends():
    both = MonthlyOutage.of(0.2, *climate("ambon")).plus(MonthlyOutage.of(0.1, *climate("jakarta")))
    assert both.missed_months(0.5) == approx(1.922, abs=6e-4)


def test_the_worst_month_inverted():
    assert year_of_worst_month_pct(0.5) == approx(0.13526, abs=1e-5)
    year_pct = np.geomspace(0.001, 40, 30)
    assert year_of_worst_month_pct(worst_month_pct(year_pct)) == approx(year_pct)


def test_the_gamma_tail_is_scipy_s():
    rng = np.random.default_rng(0)
    shape = 10 ** rng.uniform(-8, 4, 3000)
    x = np.r_[shape[:1500] * rng.uniform(0.5, 2, 1500), 10 ** rng.uniform(-6, 4, 1500)]
    assert gamma.upper_tail(shape, x) == approx(special.gammaincc(shape, x), abs=2e-9)


def test_any_seasons_average_to_the_year_and_are_designed_for():
    rng = np.random.default_rng(1)
    rain_mm = rng.uniform(0, 1, (300, 12)) ** 3 * 600 * (rng.random((300, 12)) < 0.9)
    season = months.seasons(rain_mm)
    ratio = rng.uniform(0, 0.6, 300)
    assert MonthlyOutage.of(0.3, season, ratio).mean @ DAYS / DAYS.sum() == approx(0.003)

    allowance_pct = 10 ** rng.uniform(-2.5, 1, 300)
    missed = rng.uniform(0.02, 2, 300)
    year_pct = months.design_pct(allowance_pct, missed, season, ratio)
    found = MonthlyOutage.of(np.maximum(year_pct, 0.001), season, ratio).missed_months(
        allowance_pct
    )
    assert found[year_pct > 0] == approx(missed[year_pct > 0], rel=3e-3)
    assert (found > missed)[year_pct == 0].all() and (year_pct == 0).any()


def test_a_draw_of_months_agrees_with_the_chances_and_credits():
    outage = MonthlyOutage.of(0.3, *climate("kupang"))
    scale = outage.variance / outage.mean
    drawn_pct = 100 * np.random.default_rng(2).gamma(outage.mean / scale, scale, (200_000, 12))
    assert (drawn_pct > 0.5).mean(axis=0) == approx(outage.chance_above(0.5), abs=0.004)
    availability_pct = 100 - drawn_pct - 0.05
    credits = np.select([availability_pct < x for x, _ in TIERS[::-1]], [25, 10, 5], 0)
    assert credits.mean() == approx(outage.credit_pct(TIERS, 0.05), rel=0.01)


def test_pasoh_s_months_are_as_the_validation_page_says():
    with real_file("pasoh-gauge.csv").open() as file:
        readings = [(row["time"][:7], float(row["rain_mm"])) for row in csv.DictReader(file)]
    month, mm = map(np.array, zip(*readings, strict=True))
    names, counts = np.unique(month, return_counts=True)
    full = names[counts >= 7000]
    kept = mm[np.isin(month, full)]
    measured = []
    predicted = []
    for share in (0.01, 0.005, 0.003, 0.001):
        rate_mm = np.quantile(kept, 1 - share)
        above = np.array([(mm[month == name] > rate_mm).mean() for name in full])
        measured.append(above.std(ddof=1) / above.mean())
        outage = MonthlyOutage.of(100 * (kept > rate_mm).mean(), np.ones(12), 0)
        predicted.append((np.sqrt(outage.variance) / outage.mean).mean())
    assert len(full) == 21
    assert measured == approx([0.67, 0.58, 0.57, 0.82], abs=0.006)
    assert predicted == approx([0.64, 0.70, 0.75, 0.93], abs=0.011)
