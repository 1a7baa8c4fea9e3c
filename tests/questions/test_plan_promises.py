"""Random networks: a plan keeps its promises, is the cheapest, and is steady."""

import numpy as np
import pytest
from networks import BANDS, order, planned
from pytest import approx
from running import seeds
from scipy import stats

from kuband_cli import api
from kuband_cli.planner import simulation
from kuband_cli.planner.candidates import candidates_of
from kuband_cli.planner.curves import NODES_Z
from kuband_cli.planner.model import split_for
from kuband_cli.planner.weather import RAIN_Z


@pytest.mark.parametrize("seed", seeds(24))
def test_the_simulation_is_never_below_what_is_stated(seed):
    keywords, moments = order(seed, [3, 12, 40][seed // 3 % 3]), 60_000
    if seed >= 18:
        keywords["backup_hub"] = "bandung"
        keywords["sites"]["beam"] = [f"B{n % 2}" for n in range(len(keywords["sites"]["name"]))]
    if seed % 7 == 3:
        keywords["availability"] = 99.97  # so that some sites miss it
    result = api.plan(**keywords, simulate=True, moments=moments)
    served = result["status"] != "does-not-close"
    stated_pct, found_pct = (
        result["availability_pct"][served],
        result["simulated_availability_pct"][served],
    )
    most_short = stats.binom.isf(1e-5, moments, 1 - stated_pct / 100)
    assert served.any()
    assert ((100 - found_pct) / 100 * moments <= most_short + 1e-6).all()


def least_cost(group):
    """Every combination of offers in every split, with the pools' rules written out again."""
    rules, best = group.rules, np.inf
    for share in np.linspace(0.05, 0.85, 33):
        split = split_for(group, share, group.remotes.allowance_pct.min())
        candidates, count = (
            candidates_of(group, group.remotes, split, rules.return_bauds),
            group.remotes.size,
        )
        choices = [np.argwhere(candidates.meets_commitment[..., site]) for site in range(count)]
        if not all(map(len, choices)):
            continue
        grids = np.meshgrid(*(np.arange(len(x)) for x in choices), indexing="ij")
        hardware, size = np.array(
            [own[grid.ravel()].T for own, grid in zip(choices, grids, strict=True)]
        ).transpose(1, 0, 2)
        sites = np.arange(count)[:, None]

        def pool(a, b, c, d, rise):
            return np.max([a.sum(0), b.sum(0), c.sum(0), d.sum(0) + rise.max(0)], axis=0)

        *out, peak = (x[hardware, sites] for x in candidates.outbound)
        back = [x[hardware, size, sites] for x in candidates.returning[:5]]
        bauds = np.maximum(np.maximum(pool(*out), peak.max(0)), 1e6)
        counts = [
            np.ceil(pool(*(x * (size == k) for x in back)) / baud - 1e-6)
            for k, baud in enumerate(rules.return_bauds)
        ]
        costs = (
            candidates.price[hardware, sites].sum(0)
            + (bauds + rules.return_bauds @ counts) * 1.2 * rules.price_per_hz
        )
        best = min(
            best, costs[np.count_nonzero(counts, axis=0) <= rules.most_sizes].min(initial=np.inf)
        )
    return best


@pytest.mark.parametrize("seed", seeds(24))
def test_the_cost_is_within_2_pct_of_an_exhaustive_search(seed):
    keywords = order(seed, 2 + seed // 3 % 3) | {
        "return_bauds": "384k,512k,768k,1536k",
        "return_sizes": 1 + seed // 9,
    }
    (group,) = planned(keywords).groups
    least = least_cost(group.plan.group)
    if np.isfinite(least):
        assert group.plan.is_ok.all()
        assert least * 0.999 <= group.station.cost <= least * 1.02
    else:
        assert not (group.plan.has_offer.all() and len(group.served) == len(group.sites))


@pytest.mark.parametrize("seed", seeds(12, start=1))
def test_order_changes_nothing_and_more_choice_never_costs_more(seed):
    keywords = order(seed, [5, 30][seed // 7])
    result = api.plan(**keywords)
    turned = api.plan(
        **keywords | {"sites": {name: x[::-1] for name, x in keywords["sites"].items()}}
    )
    assert (turned.rows()[::-1], turned.summary) == (result.rows(), result.summary)

    def cost_ratio(**changes):
        other = api.plan(**keywords | changes)
        same = (other["status"] == result["status"]).all() and (result["status"] == "ok").all()
        return other.summary["cost"] / result.summary["cost"] if same else 1

    assert (
        cost_ratio(
            dishes=[*keywords["dishes"], keywords["dishes"][0] + 0.3], dish_prices=[400, 2500, 900]
        )
        <= 1.02
    )
    assert cost_ratio(availability=100 - (100 - keywords["availability"]) * 0.8) >= 0.98
    assert cost_ratio(outbound_rate="5M") >= 0.98


def bare(built, site_steps_z=None, hub_steps_z=None):
    """The network with curves that lose every mode exactly at a node, or never."""

    def stepped(curves_db, z):
        curves_db = np.zeros_like(curves_db) - 40
        curves_db[0] = 0
        if z is not None:
            curves_db[0, z <= NODES_Z] = 200
        return curves_db

    remotes = built.remotes._replace(curves_db=stepped(built.remotes.curves_db, site_steps_z))
    gateways = [x._replace(curves_db=stepped(x.curves_db, hub_steps_z)) for x in built.gateways]
    return built._replace(remotes=remotes, gateways=gateways)


def test_the_simulation_against_closed_forms():
    (group,) = planned({"hub": "jakarta", "backup_hub": "bandung", "city": "ambon"}).groups
    built, rng = group.plan.built(), np.random.default_rng(0)
    assert simulation.short_pct(bare(built), 10_000, rng) == 0
    assert simulation.short_pct(bare(built, site_steps_z=RAIN_Z), 400_000, rng) == approx(
        5, abs=0.12
    )
    r = group.plan.group.hub.correlation
    both = stats.multivariate_normal([0, 0], [[1, r], [r, 1]]).cdf([-RAIN_Z, -RAIN_Z])
    assert 0.3 < r < 0.4  # about 120 km apart
    assert simulation.short_pct(bare(built, hub_steps_z=RAIN_Z), 400_000, rng) == approx(
        100 * both, abs=0.06
    )


@pytest.mark.parametrize(
    ("city", "backup"),
    [("jakarta", None), ("cibinong", None), ("ambon", None), ("cibinong", "bandung")],
)
def test_the_stated_link_outage_is_the_simulated_one(city, backup):
    keywords = {"band": "ka", **BANDS["ka"], "availability": 99, "moments": 1e6}
    (row,) = api.plan(hub="jakarta", backup_hub=backup, city=city, simulate=True, **keywords).rows()
    assert 100 - row["link_availability_pct"] == approx(
        100 - row["simulated_availability_pct"], rel=0.06
    )
