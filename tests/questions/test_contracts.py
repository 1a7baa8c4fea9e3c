"""Contracts that count each calendar month, as a bidder types them."""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from running import SIX_KEYS, kuband, numbers, refused, rows

from kuband_cli import api
from kuband_cli.core.months import DAYS

ONE = "--direction up --pol vertical"
PLAN = (
    "plan --hub jakarta --city ambon,kupang --satellite 118E --transponder-eirp 47 "
    "--dish-prices 250,400,1500,4000 --amplifier-prices 200,250,400,700,1100 --mhz-price 300"
)
COMMITTED = f"{PLAN} --committed-outbound 1M --committed-return 256k"


@pytest.mark.parametrize(
    ("options", "year_pct"),
    [
        ("--monthly 99.5", 0.16806),
        ("--monthly 99.5 --missed-months 1", 0.21398),
        ("--monthly 99.5 --other-outage 0.1", 0.13032),
        ("--worst-month 99.5", 0.13526),
        ("--availability 99.5 --other-outage 0.1", 0.4),
    ],
)
@pytest.mark.parametrize("command", ["budget", "rain", "size"])
def test_the_year_that_is_designed_for(command, options, year_pct):
    found = rows(f"{command} manado {ONE} {options}")
    assert numbers(found, "exceedance_pct")[0] == approx(year_pct, abs=1e-5)


def test_a_list_s_columns_and_a_sweep():
    Path("sites.csv").write_text(
        "name,lat,lon,monthly_availability_pct,availability_pct,climatic_ratio,monthly_rain_mm\n"
        f"A,1.482,124.849,99.5,,0.204,{' '.join(map(str, manado_mm()))}\n"
        "B,-3,128,,99.9,,\n"
    )
    found = rows(f"rain --sites sites.csv {ONE}")
    assert numbers(found, "exceedance_pct") == approx([0.16806, 0.1], abs=1e-5)
    swept = rows(f"sweep budget manado {ONE} --monthly 99.5 --over missed_months=0.5,1")
    assert numbers(swept, "exceedance_pct") == approx([0.16806, 0.21398], abs=1e-5)


def manado_mm():
    return numbers(rows(f"availability manado {ONE} --tx-power 4W --by-month"), "rain_mm")


def test_coordinates_take_their_seasons_from_the_maps():
    found = rows(f"availability --lat 1.482 --lon 124.849 {ONE} --tx-power 4W --by-month")
    assert numbers(found, "rain_mm") == approx(manado_mm(), abs=1)


def test_a_site_without_totals_has_no_seasons_and_is_told():
    Path("six.yaml").write_text(SIX_KEYS)
    (row,) = rows(f"budget six.yaml {ONE} --monthly 99.5")
    assert "all months are taken to be alike" in row["notes"]
    assert float(row["exceedance_pct"]) > 0.16806


def test_a_link_takes_the_smaller_design_and_states_the_real_split():
    line = "link manado kupang --pol vertical --monthly 99.5 --split best --credits 99.5=12"
    row = rows(line)[0]
    assert float(row["exceedance_pct"]) == approx(0.113, abs=1e-5)
    assert 0.05 < float(row["expected_missed_months"]) <= 0.5
    assert float(row["expected_credit_pct"]) == approx(float(row["expected_missed_months"]))
    assert "meets 99.5% of each month" in kuband(line).prose


@pytest.mark.parametrize(
    "line",
    [f"availability manado {ONE} --tx-power 4W", "link manado jakarta --tx-power 9W -p 0.5"],
)
def test_other_outage_comes_off_every_stated_availability(line):
    plain, other = (rows(f"{line} {more}")[0] for more in ("", "--other-outage 0.1"))
    for name in (name for name in plain if name.endswith("availability_pct")):
        assert float(other[name]) == approx(float(plain[name]) - 0.1)


def test_the_months_add_up_to_the_year():
    line = "availability kupang --hub jakarta --direction up --pol vertical --tx-power 6W"
    (year,) = rows(f"{line} --monthly 99.9")
    months = rows(f"{line} --monthly 99.9 --by-month")
    assert numbers(months, "month") == list(range(1, 13))
    mean_pct = np.average(numbers(months, "availability_pct"), weights=DAYS)
    assert mean_pct == approx(float(year["availability_pct"]), abs=1e-5)
    missed = sum(numbers(months, "miss_chance_pct")) / 100
    assert missed == approx(float(year["expected_missed_months"]), abs=1e-6)


def test_a_link_that_fails_in_clear_sky_has_no_good_months():
    line = f"availability kupang --hub jakarta {ONE} --tx-power 0.01W --by-month"
    assert max(numbers(rows(line), "availability_pct")) == 0


def test_a_plan_by_the_month():
    sites = rows(f"{COMMITTED} --monthly 99.5")
    assert {row["status"] for row in sites} == {"ok"}
    assert max(numbers(sites, "expected_missed_months")) <= 0.5
    months = rows(f"{COMMITTED} --monthly 99.5 --show months")
    assert [row["site"] for row in months] == ["Ambon"] * 12 + ["Kupang"] * 12
    assert np.argmin(numbers(months, "availability_pct")[12:]) in (0, 1)  # Kupang's wet season
    simulated = rows(f"{COMMITTED} --monthly 99.5 --simulate --moments 100000")
    assert sum(numbers(simulated, "expected_missed_months")) < sum(
        numbers(sites, "expected_missed_months")
    )


def test_a_yearly_plan_says_how_many_months_would_miss():
    said = kuband(f"{COMMITTED} --availability 99.5").prose
    count = said.split("99.5% is missed in up to ")[1].split(" months a year: see --monthly")[0]
    assert 4 < float(count) < 6


def test_the_money_adds_up():
    line = f"{COMMITTED} --availability 99.5 --credits 99.5=5,99=10 --fee 1000 --months 24"
    (whole,) = rows(f"{line} --summary")
    credits = sum(numbers(rows(line), "expected_credit_pct")) / 100 * 1000 * 24
    assert float(whole["revenue"]) == 48_000
    assert float(whole["expected_credits"]) == approx(credits)
    assert float(whole["profit"]) == approx(48_000 - credits - float(whole["cost"]))


def test_a_sweep_of_profits_asks_for_the_simulation():
    line = (
        f"sweep {COMMITTED} --monthly 99.5 --credits 99.5=5 --fee 9000 --over missed_months=0.5,2"
    )
    said = kuband(line).prose
    assert "earns most" in said and "needs --simulate or --tighten" in said
    assert "needs --simulate" not in rows(f"{line} --simulate --moments 20000")[0]["notes"]


def test_from_python():
    result = api.link(sender="ambon", receiver="jakarta", monthly=99.5, credits={99.5: 5, 99: 10})
    assert (result["expected_credit_pct"] > 0).all()


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("link ambon jakarta --credits 99=10,99.5=5", "out of order"),
        ("link ambon jakarta --credits 99.5=10,99=5", "out of order"),
        ("link ambon jakarta --credits 99.5", "AVAILABILITY=CREDIT"),
        ("budget ambon --monthly 99 --monthly-rain 1,2,3,4,5,-6,7,8,9,10,11,12", "month 6's total"),
        ("budget ambon --monthly 99 --monthly-rain 1,2,3", "give twelve"),
        ("budget ambon --monthly 99.5 --other-outage 0.5", "leaves the weather nothing"),
        ("budget ambon --availability 99.9 --other-outage 0.2", "leaves the weather nothing"),
        ("budget ambon --monthly 99.999", "beyond the methods"),
        ("budget ambon --monthly 99.5 --risk 10", "how cautious"),
        ("budget ambon --monthly 99.5 --availability 99", "both set the target"),
        ("budget ambon --missed-months 1", "there is no --monthly"),
        ("budget ambon --monthly 99.5 --missed-months 3", "outside"),
    ],
)
def test_refusals(line, cause):
    assert cause in refused(line)


def test_a_new_city_has_its_gauge_s_seasons():
    totals = [300, 280, 250, 200, 150, 100, 50, 20, 60, 120, 210, 290]
    lines = [f"{year}-{m:02},{mm}" for year in (2021, 2022) for m, mm in enumerate(totals, 1)]
    Path("gauge.csv").write_text("\n".join(["month,rain_mm", *lines]))
    assert kuband("cities add Kota --lat -8 --lon 115 --gauge gauge.csv").status == 0
    found = rows(f"availability kota {ONE} --tx-power 4W --by-month")
    assert numbers(found, "rain_mm") == approx(totals, rel=0.01)


@pytest.mark.parametrize(
    "line", [f"{PLAN} --show months", "availability ambon,kupang --tx-power 4W --by-month"]
)
def test_the_year_is_drawn(line):
    assert kuband(f"{line} --monthly 99.5 --plot year.svg").status == 0
    drawn = Path("year.svg").read_text()
    assert "Target, 99.5%" in drawn and "Rainfall" in drawn
