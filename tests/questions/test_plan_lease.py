"""A plan within a lease that is given."""

import itertools

import numpy as np
import pytest
from networks import order, planned
from pytest import approx
from running import kuband, refused, rows, seeds
from scipy import stats

from kuband_cli import api
from kuband_cli.planner.candidates import candidates_of
from kuband_cli.planner.model import split_for

KU = "plan --hub jakarta --satellite 118E --transponder-eirp 47"


def alike(count, start=0):
    """Sites across Sulawesi, which differ only in their weather."""
    rng = np.random.default_rng(start)
    return {
        "name": [f"S{start + n}" for n in range(count)],
        "latitude_deg": rng.uniform(-4, 1, count).round(3),
        "longitude_deg": rng.uniform(119, 123, count).round(3),
    }


SCHOOLS = {
    "hub": "jakarta", "satellite": "118E", "transponder_eirp": 47, "hub_dish": 9,
    "committed_outbound": "256k", "committed_return": "64k", "mhz_price": 300,
    "dish_prices": [250, 400, 1500, 4000], "amplifier_prices": [200, 250, 400, 700, 1100],
}  # fmt: skip


@pytest.mark.parametrize("seed", seeds(10, start=1))
def test_it_fits_and_keeps_its_promises_and_more_lease_serves_no_fewer(seed):
    keywords, moments = order(seed, [8, 70, 20][seed // 5 % 3]), 40_000
    free = api.plan(**keywords).summary
    served = []
    for share in (0.3, 0.6, 0.9, 1.001):
        lease_hz = round(share * free["lease_hz"])
        result = api.plan(
            **keywords,
            lease=lease_hz,
            simulate=share == 0.6,
            moments=moments if share == 0.6 else None,
        )
        summary, is_ok = result.summary, result["status"] == "ok"
        assert np.nansum(result.tables["carriers"]["allocated_hz"]) <= lease_hz
        assert summary["spare_hz"] == approx(lease_hz - summary["lease_hz"])
        assert summary["lease_cost"] == approx(lease_hz / 1e6 * keywords["mhz_price"] * 36)
        assert np.nansum(result.tables["purchase"]["cost"]) == approx(summary["cost"])
        assert np.isnan(result["lease_hz"][result["status"] == "no-capacity"]).all()
        served.append(summary["sites_ok"])
        if share == 0.6 and is_ok.any():
            most_short = stats.binom.isf(1e-5, moments, 1 - keywords["availability"] / 100)
            found_pct = result["simulated_availability_pct"][is_ok]
            assert ((100 - found_pct) / 100 * moments <= most_short + 1e-6).all()
    assert served == sorted(served)
    assert served[-1] >= free["sites_ok"]
    if free["sites_ok"] == free["sites"] and free["transponders"] < lease_hz / 36e6 + 1:
        assert summary["hardware_cost"] <= free["hardware_cost"] * 1.01


def every_plan(group):
    """The lease and the hardware's price of each choice for all of a group's sites, in each split.

    The pools' rules are written out again.
    """
    rules, count = group.rules, group.remotes.size
    sites = np.arange(count)[:, None]
    for share in np.linspace(0.05, 0.85, 17):
        split = split_for(group, share, group.remotes.allowance_pct.min())
        candidates = candidates_of(group, group.remotes, split, rules.return_bauds)
        choices = [np.argwhere(candidates.meets_commitment[..., site]) for site in range(count)]
        if not all(map(len, choices)):
            continue
        grids = np.meshgrid(*(np.arange(len(x)) for x in choices), indexing="ij")
        picks = [own[grid.ravel()].T for own, grid in zip(choices, grids, strict=True)]
        hardware, size = np.array(picks).transpose(1, 0, 2)

        def pool(a, b, c, d, rise):
            return np.max([a.sum(0), b.sum(0), c.sum(0), d.sum(0) + rise.max(0)], axis=0)

        *out, peak = (x[hardware, sites] for x in candidates.outbound)
        back = [x[hardware, size, sites] for x in candidates.returning[:5]]
        bauds = np.ceil(np.maximum(np.maximum(pool(*out), peak.max(0)), 1e6) / 1e3) * 1e3
        counts = [
            np.ceil(pool(*(x * (size == k) for x in back)) / baud - 1e-6)
            for k, baud in enumerate(rules.return_bauds)
        ]
        yield (bauds + rules.return_bauds @ counts) * 1.2, candidates.price[hardware, sites].sum(0)


@pytest.mark.parametrize("seed", seeds(10, start=6))
def test_no_exhaustive_choice_serves_more_or_is_much_cheaper(seed):
    count = 3 + seed % 3
    keywords = order(seed, count) | {"return_bauds": "384k,768k,1536k", "amplifiers": [6]}
    keywords["amplifier_prices"] = [900]
    group = planned(keywords).groups[0].plan.group
    plans = {}
    for size in range(1, count + 1):
        choices = itertools.combinations(range(count), size)
        found = [plan for sites in choices for plan in every_plan(group.take(np.array(sites)))]
        if found:
            plans[size] = tuple(map(np.concatenate, zip(*found, strict=True)))
    for leases_hz, _ in plans.values():
        lease_hz = leases_hz.min() + 1
        most = max(size for size, (others_hz, _) in plans.items() if others_hz.min() <= lease_hz)
        summary = api.plan(**keywords, lease=lease_hz).summary
        assert summary["sites_ok"] >= most
        if summary["sites_ok"] == most:
            least = plans[most][1][plans[most][0] <= lease_hz].min()
            assert summary["hardware_cost"] <= least * 1.02


def test_the_room_is_about_what_then_fits():
    built = api.plan(**SCHOOLS, sites=alike(80))
    summary = api.plan(**SCHOOLS, existing=built, lease="36M").summary
    grown = api.plan(**SCHOOLS, existing=built, sites=alike(250, 80), lease="36M")
    assert summary["room_for_sites"] == approx(grown.summary["sites_ok"] - 80, rel=0.1)
    assert grown.summary["room_for_sites"] == 0
    assert grown.summary["transponders"] == 1
    assert (grown["status"][:80] == "ok").all()


def test_spare_lease_is_spent_on_cheaper_hardware():
    costs = [
        api.plan(**SCHOOLS, sites=alike(100), lease=f"{mhz}M").summary for mhz in (20, 22, 27, 60)
    ]
    assert [summary["sites_ok"] for summary in costs] == [100] * 4
    assert np.all(np.diff([summary["hardware_cost"] for summary in costs]) < 0)
    assert all(summary["spare_hz"] < 0.04 * summary["lease_hz"] for summary in costs[:3])
    assert costs[-1]["hardware_cost"] == approx(100 * (250 + 200), rel=0.01)


def test_sites_in_service_that_do_not_fit_are_kept_and_none_is_added():
    kuband(f"{KU} --city ambon,biak,kupang --committed-outbound 2M -o built.csv")
    line = f"{KU} --existing built.csv --city sorong --committed-outbound 2M --lease 3M"
    assert [row["status"] for row in rows(line)] == ["ok", "ok", "ok", "no-capacity"]
    (summary,) = rows(f"{line} --summary")
    needed_mhz = float(summary["lease_hz"]) / 1e6
    assert float(summary["spare_hz"]) == approx(3e6 - needed_mhz * 1e6)
    assert kuband(line).prose.startswith(f"The sites in service need {needed_mhz:.4g} MHz, and")


def test_a_lease_that_holds_no_site():
    line = f"{KU} --city ambon,biak --lease 500k"
    assert [row["status"] for row in rows(line)] == ["no-capacity"] * 2
    assert "0 fit in 500 kHz" in kuband(line).prose
    tables = ("--show install", "--show install -o a.html", "--show carriers")
    for more in ("--details", "-o a.html", "-o a.xlsx", *tables):
        assert kuband(f"{line} {more}").status == 0
    assert "for MHz write 36M" in refused(f"{KU} --city ambon --lease 36")


def test_a_column_gives_each_group_its_own_lease():
    sites = alike(30) | {"beam": ["A"] * 15 + ["B"] * 15}
    leases = {"lease_limit_hz": [2e6] + [None] * 14 + [20e6] * 15}
    groups = api.plan(**SCHOOLS, sites=sites | leases).tables["groups"]
    assert list(groups["lease_limit_hz"]) == [2e6, 20e6]
    assert groups["sites_ok"][0] < groups["sites_ok"][1] == 15
    with pytest.raises(api.InputError, match="have different leases"):
        api.plan(**SCHOOLS, sites=sites | {"lease_limit_hz": [3e6, 4e6] * 15})


def test_a_sweep_over_the_lease_with_a_monthly_target():
    line = f"sweep {KU} --city ambon,biak,kupang,manado --committed-outbound 1M --monthly 99"
    line += " --dishes 1.8 --amplifiers 4 --return-bauds 384k,768k"
    found = rows(f"{line} --over lease_limit_hz=2.2M,9M")
    assert int(found[0]["sites_ok"]) < int(found[1]["sites_ok"]) == 4
    assert float(found[1]["spare_hz"]) == approx(9e6 - float(found[1]["lease_hz"]))


def test_what_tightening_frees_is_filled():
    keywords = {
        "hub": "cibinong", "satellite": "146E", "band": "ka", "pol": "circular", "sat_gt": 17,
        "sfd": -88, "transponder_eirp": 58, "hub_dish": 9, "dishes": 1.2, "availability": 99,
        "committed_outbound": "512k", "committed_return": "128k", "lease": "10M",
        "sites": alike(30),
    }  # fmt: skip
    plain = api.plan(**keywords).summary
    tight = api.plan(**keywords, tighten=True, moments=50_000).summary
    assert tight["lease_hz"] <= 10e6
    assert tight["sites_ok"] > plain["sites_ok"]
