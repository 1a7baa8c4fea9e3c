"""A plan buys no more than it needs, and says what it rests on."""

import signal
import subprocess
import sys
import time

import integer_program
import numpy as np
import pytest
from networks import order, planned, unequal
from pytest import approx
from running import ROOT, kuband, real_file, refused, rows, seeds
from scipy import stats

from kuband_cli import api
from kuband_cli.planner.finishing import Finisher
from kuband_cli.planner.lower_bounds import lower_bound_of

PRICES = "--amplifier-prices 200,250,400,700,1100"
KU = f"--satellite 118E --transponder-eirp 47 --hub jakarta {PRICES}"
KU += " --dish-prices 250,400,1500,4000"
KA = (
    "--satellite 146E --band ka --pol circular --sat-gt 17 --sfd -88 --transponder-eirp 58 "
    f"--hub cibinong --hub-dish 9 --dishes 0.74,0.98,1.2 --dish-prices 200,250,400 {PRICES}"
)
SIX = (
    f"plan {KA} --city ambon,biak,sorong,ternate,timika,merauke --mhz-price 300 "
    "--availability 99 --committed-outbound 512k --committed-return 128k"
)
COMMITTED = "--mhz-price 1000 --committed-outbound 1M --committed-return 256k"
LISTS = ROOT / "tests" / "inputs" / "plans"


def summary(line):
    (row,) = rows(f"{line} --summary")
    return {name: float(x) for name, x in row.items() if x and name not in ("currency", "notes")}


# The costs are those of an independent, model-written implementation of the rules.
@pytest.mark.parametrize(
    ("line", "ok", "most_cost"),
    [
        (f"{SIX} --tighten", 6, 35_207),
        (f"plan {KU} {COMMITTED} --sites {LISTS}/one-high-target-ku.csv", 19, 409_061),
        (f"plan {KA} {COMMITTED} --sites {LISTS}/one-impossible-target-ka.csv", 19, 350_905),
        (f"plan {KA} {COMMITTED} --sites {LISTS}/one-high-target-ka.csv", 20, 426_800),
    ],
    ids=["tightened", "high-ku", "impossible-ka", "high-ka"],
)
def test_no_dearer_than_the_reference(line, ok, most_cost):
    found = summary(line)
    assert found["sites_ok"] == ok
    assert found["cost"] <= most_cost


def test_the_schools_hub_is_small():
    schools = real_file("schools-north-kalimantan.csv")
    run = kuband(
        f"plan --sites {schools} --hub jakarta --satellite 118E --transponder-eirp 47 --hub-dish 9 "
        f"--committed-outbound 256k --committed-return 64k --summary --format csv "
        f"--config {ROOT}/docs/examples/prices.yaml"
    )
    assert float(run.rows[0]["hub_power_w"]) <= 55
    assert float(run.rows[0]["cost"]) <= 1.002 * 1.0183e11  # with full power control


@pytest.mark.parametrize("seed", seeds(8, start=31))
def test_the_search_is_within_2_pct_of_highs(seed):
    (group,) = planned(unequal(seed) | {"hub_amplifier_w": 5000}).groups
    (plan,) = group.plan.classes
    finisher = Finisher(plan.group, lower_bound_of(plan.group, plan.split))
    finisher.finish()  # which drops the offers whose links miss the target
    least = integer_program.least_cost(finisher.problem(np.inf)[0])
    assert plan.rank.cost == approx(least, rel=0.02)


def assert_kept(result, moments):
    served = result["status"] != "does-not-close"
    stated_pct = 100 - result["availability_pct"][served]
    found_pct = 100 - result["simulated_availability_pct"][served]
    most_short = stats.binom.isf(1e-5, moments, stated_pct / 100)
    assert served.any()
    assert (found_pct / 100 * moments <= most_short + 1e-6).all()
    return served, stated_pct, found_pct


def mixed(seed):
    """Two or three targets, of which one may be out of reach; and some sites with no commitment."""
    count = [6, 15][seed % 2]
    keywords = order(5 * seed + 1 + seed % 4, count)
    rng = np.random.default_rng(seed)
    usual = keywords.pop("availability")
    targets = [usual, 100 - (100 - usual) / 3, 99.99][: 2 + seed % 2]
    keywords["sites"]["availability_pct"] = np.r_[targets, rng.choice(targets[:2], count)][:count]
    if seed % 3:
        for way in ("outbound", "return"):
            keywords["sites"][f"committed_{way}_bps"][2::3] = 0
    return keywords


@pytest.mark.parametrize("tighten", [False, True])
@pytest.mark.parametrize("seed", [*seeds(12), 13])
def test_mixed_targets_are_kept_and_stated_closely(seed, tighten):
    moments = 150_000
    result = api.plan(**mixed(seed), tighten=tighten, simulate=True, moments=moments)
    served, stated_pct, found_pct = assert_kept(result, moments)
    is_missed = result["status"][served] == "target-missed"
    assert (stated_pct[is_missed] <= 1.5 * found_pct[is_missed] + 0.05).all()


@pytest.mark.parametrize("seed", seeds(6))
def test_a_plan_never_ranks_below_its_classes_apart(seed):
    keywords = mixed(seed) | {"return_sizes": 9}
    whole = api.plan(**keywords).summary
    sites = keywords["sites"]
    apart = [
        api.plan(**keywords | {"sites": {k: np.array(x)[own] for k, x in sites.items()}}).summary
        for own in (sites["availability_pct"] == x for x in set(sites["availability_pct"]))
    ]
    ok = sum(part["sites_ok"] for part in apart)
    assert whole["sites_ok"] >= ok
    assert whole["sites_ok"] > ok or whole["cost"] <= 1.02 * sum(part["cost"] for part in apart)


def test_classes_share_the_limit_on_sizes():
    line = f"plan {KA} {COMMITTED} --sites {LISTS}/one-high-target-ka.csv --return-sizes 1"
    carriers = rows(f"{line} --show carriers")
    assert len({x["symbol_rate_baud"] for x in carriers if x["direction"] == "return"}) == 1


def test_tightening_keeps_the_hardware_and_ordinary_traffic():
    loose, tight = (rows(f"{SIX} {more}") for more in ("", "--tighten"))
    assert [(x["dish_m"], x["amplifier_w"]) for x in loose] == [
        (x["dish_m"], x["amplifier_w"]) for x in tight
    ]
    found = summary(f"{SIX} --tighten")
    assert found["outbound_capacity_bps"] >= 4e6  # one site's peak
    assert found["return_capacity_bps"] >= 6 * 128e3
    assert "nothing to spare" in tight[0]["notes"]
    assert "--tighten" in kuband(SIX).prose


def test_too_few_moments_remove_nothing():
    line = f"plan {KU} {COMMITTED} --city ambon,biak --availability 99.5"
    simulated = {"expected_missed_months": None}
    assert summary(f"{line} --tighten --moments 1000") | simulated == summary(line) | simulated
    assert "needs --simulate or --tighten" in refused(f"{line} --moments 1000")


def test_the_answer_gives_the_lease_with_more_margin():
    line = f"plan {KU} {COMMITTED} --city ambon,biak,kupang,manado"
    said = kuband(line).prose.split("The margin is 0 dB. With 1 dB more, the lease is about ")[1]
    assert float(said.split()[0]) * 1e6 == approx(
        summary(f"{line} --margin 1")["lease_hz"], rel=0.05
    )


def test_a_site_that_sizes_a_pool_is_named(tmp_path):
    path = tmp_path / "sites.csv"
    path.write_text("name,lat,lon,outbound_bps\nA,-3,128,2M\nBig,-1,136,30M\nC,-8,120,2M\n")
    assert (
        "Big alone sizes a pool: leaving it out saves" in kuband(f"plan {KU} --sites {path}").prose
    )


def test_free_power_is_not_wasted_and_a_given_amplifier_is_used():
    line = f"plan {KU} --city ambon,biak --mhz-price 300"
    free = summary(line)
    given = summary(f"{line} --set hub_amplifier_w=500")
    assert free["hub_power_w"] < given["hub_power_w"] / 2
    assert free["cost"] <= 1.002 * given["cost"]
    assert "Full power control" in kuband(line).prose


@pytest.mark.skipif(sys.platform == "win32", reason="it sends a Unix signal")
def test_ctrl_c_ends_a_plan():
    line = f"plan {KU} {COMMITTED} --all --simulate --moments 100000000"
    process = subprocess.Popen(
        [sys.executable, "-m", "kuband_cli", *line.split()], stderr=subprocess.PIPE, text=True
    )
    time.sleep(2)
    process.send_signal(signal.SIGINT)
    try:
        said = process.communicate(timeout=10)[1]
        assert "Traceback" not in said
    except subprocess.TimeoutExpired:  # Python drops a signal that lands in an import's clean-up
        process.send_signal(signal.SIGINT)
        process.communicate(timeout=30)
    finally:
        process.kill()
    assert process.returncode in (130, -signal.SIGINT)


@pytest.mark.parametrize("seed", [100, 110])
def test_hardware_that_is_owned_takes_no_more_lease_than_when_it_was_chosen(seed):
    keywords = unequal(seed) if seed == 100 else order(seed, 25)
    keywords = {key: value for key, value in keywords.items() if "price" not in key}
    chosen = api.plan(**keywords)
    hardware = {name: chosen[name] for name in ("dish_m", "amplifier_w")}
    owned = api.plan(**keywords | {"sites": keywords["sites"] | hardware})
    assert owned.summary["lease_hz"] <= 1.01 * chosen.summary["lease_hz"]
