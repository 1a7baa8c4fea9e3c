"""Bad years, by ITU-R P.678-3. The figures come from another implementation of it."""

import pytest
from pytest import approx
from running import numbers, refused, rows

from kuband_cli.core import variability


@pytest.mark.parametrize(
    ("outage_pct", "variance"), [(0.01, 2.312445e-9), (0.1, 6.922311e-8), (1, 3.318670e-6)]
)
def test_the_variance_of_a_years_sample(outage_pct, variance):
    assert (variability.sigma_pct(outage_pct, 0) / 100) ** 2 == approx(variance, rel=1e-6)


@pytest.mark.parametrize(
    ("city", "ratio", "bad_pct", "design_pct"),
    [("manado", 0.204, 0.4133, 0.2159), ("jakarta", 0.127, 0.3953, 0.2257)],
)
def test_the_worked_cities(city, ratio, bad_pct, design_pct):
    assert variability.bad_year_pct(0.3, ratio) == approx(bad_pct, abs=5e-5)
    found = rows(f"budget --city {city} --availability 99.7 --risk 10")[0]
    assert float(found["exceedance_pct"]) == approx(design_pct, abs=5e-5)
    assert "in all but 10% of the years" in found["notes"]
    same = rows(f"budget --city {city} -p {found['exceedance_pct']}")[0]
    assert float(found["tx_power_w"]) == approx(float(same["tx_power_w"]))


def test_a_link_takes_its_larger_ratio_and_keeps_its_target_in_a_bad_year():
    line = "link --from jakarta --to manado --availability 99.7 --risk 10 --pol vertical"
    best, equal = rows(f"{line} --split best")[0], rows(line)[0]
    assert float(best["exceedance_pct"]) == approx(0.2159, abs=5e-5)
    assert float(best["bad_year_availability_pct"]) == approx(99.7, abs=1e-4)
    assert float(equal["bad_year_availability_pct"]) > 99.7  # an equal split leaves some unused


def test_a_plan_uses_each_sites_designed_outage():
    line = (
        "plan --hub jakarta --city manado --city jakarta --availability 99.7 --committed-return "
        "256k"
    )
    found = rows(f"{line} --risk 10")
    assert numbers(found, "exceedance_pct") == approx([0.2159, 0.2257], abs=5e-5)
    assert numbers(found, "bad_year_availability_pct") == approx([99.7, 99.7])
    assert numbers(rows(line), "bad_year_availability_pct") == approx([99.5867, 99.6047], abs=1e-4)


def test_what_is_assumed_or_extrapolated_is_noted():
    notes = rows("rain --lat 30 --lon 80 -p 0.005 --risk 5")[0]["notes"]
    assert "ratio assumed to be 0.17" in notes and "year to year is extrapolated" in notes
    assert "ratio" not in rows("rain --lat 1 --lon 120")[0]["notes"]
    assert "there is no --risk" in refused("rain --city ambon --climatic-ratio 0.2")
    assert "write 10" in refused("rain --city ambon --risk 90")
