"""A whole network, as a planner asks for it."""

from pathlib import Path

import numpy as np
import openpyxl
import pytest
from networks import planned
from pytest import approx
from running import kuband, numbers, refused, rows

from kuband_cli import api
from kuband_cli.planner import simulation
from kuband_cli.planner.classes import plan_at
from kuband_cli.planner.group_plan import GroupPlan
from kuband_cli.planner.model import split_for

SITES = "--city manado --city kupang --city wamena --city putussibau"
BEAM = "--satellite 118E --transponder-eirp 47"
PRICES = "--dish-prices 250,400,1500,4000 --amplifier-prices 200,250,400,700,1100"
PLAN = f"plan --hub jakarta {SITES} {BEAM} --availability 99.7 --outbound-rate 8M --return-rate 2M"
COMMITTED = f"{PLAN} --contention 2 --committed-outbound 4M --committed-return 1M"
PRICED = f"{COMMITTED} {PRICES} --mhz-price 1000"
KA = (
    "plan --satellite 146E --band ka --pol circular --sat-gt 17 --sfd -88 --transponder-eirp 58 "
    "--hub cibinong --hub-dish 9 --dishes 0.74,0.98,1.2 --dish-prices 200,250,400 "
    "--amplifier-prices 200,250,400,700,1100 --mhz-price 300 --availability 99 "
    "--committed-outbound 512k --committed-return 128k "
    "--city ambon --city biak --city sorong --city ternate --city timika --city merauke"
)


def summary(line):
    (row,) = rows(f"{line} --summary")
    return {
        name: float(text) if text and name != "currency" else text for name, text in row.items()
    }


# The expected figures come from two other implementations of the rules in docs/networks.md.
@pytest.mark.parametrize(
    ("line", "cost", "lease_mhz"),
    [
        (f"{PLAN} {PRICES} --mhz-price 300", 50_589, 3.994),
        (PRICED, 341_096, 8.978),
        (
            f"plan --hub jakarta --all {BEAM} {PRICES} --mhz-price 300 --committed-outbound 1M "
            "--committed-return 256k",
            381_823,
            27.132,
        ),
        (KA, 51_236, 4.198),
        (f"{KA} --backup-hub jakarta", 21_876, 1.664),
    ],
)
def test_the_worked_networks(line, cost, lease_mhz):
    found = summary(line)
    assert found["sites_ok"] == found["sites"]
    # Most of them tried only six shares for the hub, so a plan may be a little cheaper.
    assert 0.98 * cost <= found["cost"] <= 1.003 * cost
    assert found["lease_hz"] / 1e6 == approx(lease_mhz, rel=0.02)


def test_the_first_worked_networks_hardware_and_outages():
    line = (
        f"{PLAN} {PRICES} --mhz-price 300 --set hub_amplifier_w=100"  # so with full power control
    )
    found, whole = rows(line), summary(line)
    assert (numbers(found, "dish_m"), numbers(found, "amplifier_w")) == ([1.8] * 4, [4, 4, 3, 4])
    outages_pct = [100 - x for x in numbers(found, "link_availability_pct")]
    assert outages_pct == approx([0.057, 0.030, 0.016, 0.070], abs=0.001)
    assert (whole["hub_power_control_db"], whole["hub_power_w"]) == approx((10, 31.8), abs=0.05)


def test_the_second_worked_network_in_the_simulation():
    group = (
        planned(
            {
                "hub": "jakarta",
                "city": ["manado", "kupang", "wamena", "putussibau"],
                "satellite": "118E",
                "transponder_eirp": 47,
                "availability": 99.7,
                "contention": 2,
                "outbound_rate": "8M",
                "return_rate": "2M",
                "committed_outbound": "4M",
                "committed_return": "1M",
                "mhz_price": 1000,
                "dish_prices": [250, 400, 1500, 4000],
                "amplifier_prices": [200, 250, 400, 700, 1100],
            }
        )
        .groups[0]
        .plan.group
    )
    plan = GroupPlan(group, [plan_at(group, split_for(group, 0.35, 0.3))])
    # The planner has them from west to east: Putussibau, Kupang, Manado and Wamena.
    assert plan.remotes.amplifier_w[0].tolist() == [6, 3, 6, 3]
    short_pct = simulation.short_pct(plan.built(), 400_000, np.random.default_rng(0))
    assert short_pct == approx([0.19, 0.11, 0.17, 0.06], abs=0.025)

    found = rows(f"{PRICED} --simulate")
    assert numbers(found, "availability_pct") == [99.7] * 4
    assert found == rows(f"{PRICED} --simulate") != rows(f"{PRICED} --simulate --seed 1")


@pytest.mark.parametrize("basis", ["balanced", "carrier"])
@pytest.mark.parametrize(("city", "dish", "amplifier"), [("ambon", 0.98, 3), ("medan", 1.8, 8)])
def test_a_site_s_figures_are_those_of_link(city, dish, amplifier, basis):
    both = {"satellite": "118E", "transponder_eirp_dbw": 49, "ci_basis": basis}
    (site,) = api.plan(hub="jakarta", city=city, dish=dish, amplifier=amplifier, **both).rows()
    both |= {"polarisation": "vertical", "skew": True, "spacing": 2}
    back = api.link(
        sender=city, receiver="jakarta", from_dish=dish, to_dish=4.5, modcod="RCS2 13",
        symbol_rate=site["return_symbol_rate_baud"], tx_power=f"{site['tx_power_w']}W", upc=40,
        amplifier=amplifier, amplifier_backoff=1, **both,
    ).rows()[0]  # fmt: skip
    out = api.link(
        sender="jakarta", receiver=city, from_dish=4.5, to_dish=dish, modcod="QPSK 2/9", upc=10,
        symbol_rate="3M", carrier_ibo=6 + 10, **both,
    ).rows()[0]  # fmt: skip
    assert (site["outbound_cn_db"], site["return_cn_db"]) == approx(
        (out["cn_total_db"], back["cn_total_db"]), abs=1e-4
    )
    at_site = max(out["downlink_outage_pct"], back["uplink_outage_pct"])
    # The plan counts weather at both ends at once, and link at one end at a time.
    assert at_site < 100 - site["link_availability_pct"] < 1.3 * (at_site + site["hub_outage_pct"])


def test_the_tables_add_up():
    line = (
        f"{PRICED} --site-price 900 --currency IDR --hub-dishes 3.8,6 --hub-dish-prices "
        f"9000,30000 --hub-amplifiers 40,100 --hub-amplifier-prices 8000,15000"
    )
    whole, bought, carriers = (
        summary(line),
        rows(f"{line} --show purchase"),
        rows(f"{line} --show carriers"),
    )
    assert (
        sum(numbers(bought, "cost"))
        == approx(whole["cost"])
        == whole["hardware_cost"] + whole["lease_cost"]
    )
    assert (
        sum(numbers(carriers, "allocated_hz"))
        == approx(whole["lease_hz"])
        == sum(numbers(rows(line), "lease_hz"))
    )
    assert whole["hub_power_w"] <= whole["hub_amplifier_w"]
    assert {row["currency"] for row in bought} == {"IDR"}
    assert f"Cost IDR {whole['cost']:,.0f}" in kuband(line).prose


def test_the_hubs_hardware_is_the_cheapest_of_its_choices():
    dishes, amplifiers = {3.8: 9000, 6: 30000}, {25: 2000, 100: 15000}
    each = [
        summary(f"{PRICED} --hub-dish {dish} --set hub_amplifier_w={watts}") | {"hub": a + b}
        for dish, a in dishes.items()
        for watts, b in amplifiers.items()
    ]
    chosen = summary(
        f"{PRICED} --hub-dishes 3.8,6 --hub-dish-prices 9000,30000 --hub-amplifiers 25,100 "
        "--hub-amplifier-prices 2000,15000"
    )
    assert chosen["cost"] == approx(
        min(x["cost"] + x["hub"] for x in each if x["sites_ok"] == 4), rel=0.01
    )


def test_a_given_hub_amplifier_is_kept_to_or_leads_the_answer():
    limited = summary(f"{PRICED} --set hub_amplifier_w=30")
    assert limited["hub_power_w"] <= 30
    assert (limited["sites_ok"], limited["hub_power_control_db"] < 9) == (4, True)
    line = f"{PRICED} --set hub_amplifier_w=1"
    assert {row["status"] for row in rows(line)} == {"target-missed"}
    assert "year The hub at Jakarta needs an amplifier of " in kuband(line).prose


def test_the_hub_has_no_more_power_control_than_its_rain_takes():
    line = (
        "plan --hub jakarta --city ambon --band c --transponder-eirp 42 --sat-gt 1 --sfd -90 "
        "--dish 2.4"
    )
    assert summary(line)["hub_power_control_db"] < 1.5


def test_overhead_widens_the_carrier():
    line = "plan --hub jakarta --city ambon --dish 1.8 --outbound-rate 8M"
    assert summary(line)["outbound_hz"] * 0.97 == approx(
        summary(f"{line} --outbound-overhead 0")["outbound_hz"],
        abs=1200,  # a whole kBd
    )


def test_the_mask_holds_a_sites_power_down():
    line = "plan --hub jakarta --city kupang --satellite 118E --dish 0.74 --amplifier 40 --sfd -78"
    (masked,), (free,) = rows(line), rows(f"{line} --off-axis-mask none")
    rate = masked["return_symbol_rate_baud"]
    link = f"link --from kupang --to jakarta --satellite 118E --from-dish 0.74 --symbol-rate {rate}"
    margin_db = float(rows(f"{link} --tx-power {masked['tx_power_w']}W")[0]["off_axis_margin_db"])
    assert margin_db == approx(0, abs=1e-3)
    assert float(free["return_cn_db"]) > float(masked["return_cn_db"]) + 1


def test_hardware_that_a_site_has_is_kept_and_costs_nothing():
    Path("s.csv").write_text(
        "name,lat,lon,dish_m,amplifier_w\nHas,1,120,1.8,4\nNew,1,120,,\nBad,95,120,,\n"
    )
    Path("c.yaml").write_text("dish_m: 3.8\namplifier_w: 100\n")
    run = kuband(
        f"plan --hub jakarta --sites s.csv --config c.yaml {PRICES} --mhz-price 1000 --format csv"
    )
    has, new = run.rows
    assert (run.status, has["dish_m"], has["amplifier_w"]) == (1, "1.8", "4")
    assert "row 4 (Bad)" in run.err and new["dish_m"] != "3.8"
    assert float(has["cost"]) == approx(float(has["lease_hz"]) * 36 * 1000 / 1e6)


def test_a_dish_whose_main_lobe_reaches_the_neighbour_is_passed_over():
    line = "plan --hub jakarta --city kupang --satellite 118E --return-rate 128k --availability 99"
    assert rows(f"{line} --dishes 0.74,1.2")[0]["dish_m"] == "1.2"
    assert "next satellite: 0.74 m" in kuband(f"{line} --dishes 0.74,1.2 --details").prose
    assert rows(f"{line} --dishes 0.74,1.2 --asi-down 25")[0]["dish_m"] == "0.74"
    assert "main lobe" in rows(f"{line} --dish 0.74")[0]["notes"]


def test_misses_are_explained_and_sites_that_cannot_close_are_left_out():
    Path("s.csv").write_text(
        "name,lat,lon,availability_pct,return_bps\nA,1,120,99.5,1M\nB,1,121,99.995,6M\nC,1,122,99,900M\n"
    )
    line = f"plan --hub jakarta --sites s.csv {BEAM} --dish 1.2 --amplifier 8"
    found, whole = rows(line), summary(line)
    assert [row["status"] for row in found] == ["ok", "target-missed", "does-not-close"]
    assert "rain on the return" in found[1]["notes"] and "any carrier size" in found[2]["notes"]
    assert found[2]["lease_hz"] == found[2]["availability_pct"] == ""
    assert (whole["sites"], whole["sites_ok"]) == (3, 1)
    # A alone: its peak on the outbound, and one of its return carriers.
    alone = summary(
        f"plan --hub jakarta --lat 1 --lon 120 {BEAM} --dish 1.2 --amplifier 8 --return-bauds "
        f"{found[0]['return_symbol_rate_baud']}"
    )
    assert whole["lease_ok_hz"] == approx(alone["lease_hz"])
    assert whole["lease_ok_hz"] < 0.7 * whole["lease_hz"]
    assert "Sites that meet the target: 1 of 3." in kuband(f"{line} --details").prose


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ("--margin 40", "nothing to lease"),
        ("--outbound-rate 900M", "too wide for an outbound carrier"),
        ("--return-rate 900M --simulate --plot a.png", "any carrier size"),
        ("--return-rate 900M --show carriers --plot a.png", "network plan"),
        ("--dishes " + ",".join(f"{1 + n / 100:g}" for n in range(200)), "1 of 1"),
    ],
    ids=lambda text: text[:24],
)
def test_an_impossible_or_a_huge_order_gets_an_answer(options, said):
    run = kuband(f"plan --hub jakarta --city ambon {options} --details")
    assert (run.status, said.casefold() in run.prose.casefold()) == (0, True), run


def test_the_answer_comes_first_and_is_short_for_any_number_of_sites():
    places = np.random.default_rng(0).uniform((-8, 98), (3, 138), (400, 2))
    np.savetxt("s.csv", places, delimiter=",", header="lat,lon", comments="")
    line = f"plan --hub jakarta --sites s.csv {BEAM} --availability 99.9"
    out = kuband(line).out
    assert "Lease" in "".join(out.splitlines()[:12])
    assert len(out.splitlines()) < 100 and max(map(len, out.splitlines())) <= 80
    outbound = [row for row in rows(f"{line} --show carriers") if row["direction"] == "outbound"]
    bauds = numbers(outbound, "symbol_rate_baud")
    assert max(bauds) <= 30e6 < sum(bauds) / (len(bauds) - 1)


def test_a_hub_that_takes_all_the_outage_leads_the_answer():
    line = (
        f"plan --hub jakarta {SITES} --band ka --transponder-eirp 56 --sat-gt 15 --sfd -95 "
        f"--availability 99.9"
    )
    prose, found = kuband(line).prose, rows(line)
    assert prose.index("Rain at the hub alone") < prose.index("Lease ")
    assert all(
        row["status"] == "target-missed" and "rain at the hub" in row["notes"] for row in found
    )
    assert min(numbers(found, "hub_outage_pct")) > 0.1


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--satellite 0E", "the hub, Jakarta: the satellite at 0E is below the horizon"),
        ("--dish-prices 1,2,3", "3 prices, and --dishes has 4"),
        ("--committed-return 2M", "above the peak"),
        ("--band c", "--transponder-eirp, --sat-gt, --sfd"),
        ("--pol v --pol h", "one polarisation"),
        ('--standard s2 --min-modcod "QPSK 2/9"', "not one of the outbound's"),
        ("--months 12", "--mhz-price"),
        ("--contention 2 --contention 3", "takes one value"),
        ("--tx-gain 40", "several are compared"),
        ("--summary -o a.html", "not with --summary"),
        ("--summary --show groups", "leave one out"),
        ("--seed 3", "needs --simulate"),
        ("--currency IDR", "nothing has a price"),
        ("--hub-dish 6 --hub-dishes 4,9", "both set the hub's dish"),
        ("--hub-amplifier-prices 5", "needs --hub-amplifiers"),
        ("--return-bauds 40M", "holds no carrier"),
        ("--return-overhead 0.12", "looks like a fraction"),
        ("--backup-hub jakarta", "differ from its hub's"),
        ("--backup-hub bandung --backup-hub medan", "one for each"),
    ],
)
def test_what_is_refused(options, cause):
    assert cause in refused(f"plan --hub jakarta --city manado {options}")


def test_a_title_that_a_format_lacks_is_only_a_warning():
    run = kuband("plan --hub jakarta --city manado --title T --format csv")
    assert (run.status, len(run.rows), "--title is for" in run.err) == (0, 1, True)


def test_real_conditions_can_be_turned_off():
    plain, bare = (summary(f"{PLAN} {x} --dish 1.2")["outbound_hz"] for x in ("", "--no-pilots"))
    assert plain / bare == approx(16686 / 16290, rel=0.001)
    assert rows(f"{PLAN} --skew") == rows(PLAN) != rows(f"{PLAN} --no-skew")


def test_the_workbook_has_every_table():
    assert kuband(f"{PRICED} --show groups -o plan.xlsx").status == 0
    book = openpyxl.load_workbook("plan.xlsx")
    bought = [
        row[:4] for row in book["Purchase list"].iter_rows(min_row=2, max_row=4, values_only=True)
    ]
    listed = rows(f"{PRICED} --show purchase")[:3]
    assert bought == [(x["item"], float(x["size"]), x["unit"], float(x["count"])) for x in listed]
    assert book["Summary"]["F2"].value == approx(summary(PRICED)["lease_hz"])
    assert (book["Sites"].max_row, book["Groups"].max_row) == (5, 2)
    assert book["Carriers"].max_row == 1 + len(rows(f"{PRICED} --show carriers"))


def test_where_the_hubs_rain_drives_the_lease_a_backup_is_suggested():
    assert "a backup gateway could bring it down" in kuband(KA).prose
    assert "backup gateway could" not in kuband(f"{KA} --backup-hub jakarta").prose
