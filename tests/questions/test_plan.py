"""A whole network."""

from pathlib import Path

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from running import ROOT, kuband, numbers, refused, rows

from kuband_cli import api

SITES = "--city manado --city kupang --city wamena --city putussibau"
BEAM = "--satellite 118E --transponder-eirp 47"
PLAN = f"plan --hub jakarta {SITES} {BEAM} --availability 99.8 --outbound-rate 8M --return-rate 2M"
COMMITTED = f"{PLAN} --contention 2 --committed-outbound 4M --committed-return 1M"
PRICES = "--dish-prices 250,400,1500,4000 --amplifier-prices 200,250,400,700,1100 --mhz-price 1000"


def printed(row, **formats):
    """Each column as it is printed: by a scale and a format, or as it is."""
    return " ".join(
        format(float(row[name]) / how[0], how[1]) if how else row[name]
        for name, how in formats.items()
    )


def totals(line):
    mega = (1e6, ".4f")
    names = dict.fromkeys(
        ("outbound_symbol_rate_baud", "outbound_hz", "return_hz", "lease_hz"), mega
    )
    return printed(rows(f"{line} --summary")[0], **names, hub_power_w=(1, ".1f")).split()


def test_the_worked_network_with_committed_rates():
    formats = {
        **dict.fromkeys(("dish_m", "amplifier_w")),
        "availability_pct": (1, ".3f"),
        "hub_outage_pct": (1, ".4f"),
        "outbound_modcod": None,
        "outbound_cn_db": (1, ".2f"),
        "outbound_faded_bps": (1e6, ".3f"),
        "return_modcod": None,
        "return_cn_db": (1, ".2f"),
        "return_faded_bps": (1e6, ".3f"),
        "tx_power_w": (1, ".3f"),
        "lease_hz": (1e3, ".1f"),
    }
    assert [printed(row, **formats) for row in rows(COMMITTED)] == [
        "1.8 6 99.854 0.0172 32APSK 2/3-L 13.30 4.000 RCS2 22 16.56 1.112 4.132 1895.5",
        "0.98 8 99.802 0.0412 16APSK 3/5-L 9.46 4.000 RCS2 21 12.67 1.106 6.355 2935.9",
        "0.98 8 99.887 0.0419 16APSK 3/5-L 9.39 4.011 RCS2 21 12.61 1.236 6.355 2524.2",
        "1.8 6 99.832 0.0172 32APSK 2/3-L 13.31 4.000 RCS2 22 16.56 1.112 4.124 2057.5",
    ]
    assert totals(COMMITTED) == ["6.4203", "7.7044", "1.7088", "9.4132", "79.8"]


def test_the_worked_network_that_is_merely_up():
    found = rows(f"{PLAN} --contention 2")
    assert {(row["dish_m"], row["amplifier_w"]) for row in found} == {("0.98", "8")}
    rates = dict.fromkeys(("outbound_faded_bps", "return_faded_bps"), (1e6, ".3f"))
    assert printed(found[0], availability_pct=(1, ".3f"), **rates) == "99.908 2.664 0.698"
    assert totals(f"{PLAN} --contention 2")[3:] == ["10.0969", "86.0"]


def test_the_worked_network_with_prices():
    line = f"{PLAN} --contention 1:20 {PRICES}"
    found = rows(line)
    assert {(x["dish_m"], x["amplifier_w"], x["outbound_modcod"]) for x in found} == {
        ("2.4", "2", "32APSK 7/9")
    }
    assert totals(line)[3:] == ["3.3637", "26.5"]
    assert numbers(rows(f"{line} --summary"), "cost") == approx([137893], abs=0.5)
    assert sum(numbers(found, "cost")) == approx(137893, abs=0.5)


@settings(max_examples=20)
@given(
    st.sampled_from(api.cities()["city"].tolist()),
    st.sampled_from([0.98, 1.2, 1.8]),
    st.sampled_from([3, 8]),
    st.floats(46, 54),
    st.sampled_from(["balanced", "carrier"]),
)
def test_a_site_s_figures_are_those_of_link(city, dish, amplifier, eirp, basis):
    both = {"satellite": "118E", "transponder_eirp_dbw": eirp, "ci_basis": basis}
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
        (out["cn_total_db"], back["cn_total_db"])
    )
    at_hub = max(out["uplink_outage_pct"], back["downlink_outage_pct"])
    at_site = max(out["downlink_outage_pct"], back["uplink_outage_pct"])
    assert site["hub_outage_pct"] == approx(at_hub, rel=1e-4)
    assert 100 - site["availability_pct"] == approx(at_hub + at_site, rel=1e-4)


def test_hardware_that_a_site_has_is_kept_and_costs_nothing():
    Path("s.csv").write_text(
        "name,lat,lon,dish_m,amplifier_w\nHas,1,120,1.5,5\nNew,1,120,,\nBad,95,120,,\n"
    )
    Path("c.yaml").write_text("dish_m: 3.8\namplifier_w: 100\n")
    run = kuband(f"plan --hub jakarta --sites s.csv --config c.yaml {PRICES} --format csv")
    has, new = run.rows
    assert (run.status, has["dish_m"], has["amplifier_w"]) == (1, "1.5", "5")
    assert "row 4 (Bad)" in run.err and new["dish_m"] != "3.8"
    assert float(has["cost"]) == approx(float(has["lease_hz"]) * 36 * 1000 / 1e6)


def test_a_dish_whose_main_lobe_reaches_the_neighbour_is_passed_over():
    line = "plan --hub jakarta --city kupang --satellite 118E --return-rate 128k --availability 99"
    assert rows(f"{line} --dishes 0.74,1.2")[0]["dish_m"] == "1.2"
    assert rows(f"{line} --dishes 0.74,1.2 --asi-down 25")[0]["dish_m"] == "0.74"
    assert "main lobe" in rows(f"{line} --dish 0.74")[0]["notes"]


def test_misses_are_explained_and_sites_that_cannot_close_are_left_out():
    Path("s.csv").write_text(
        "name,lat,lon,availability_pct,return_bps\nA,1,120,99.5,1M\nB,1,120,99.99,4M\nC,1,120,99,900M\n"
    )
    line = f"plan --hub jakarta --sites s.csv {BEAM}"
    found, (whole,) = rows(line), rows(f"{line} --summary")
    assert [row["status"] for row in found] == ["ok", "target-missed", "does-not-close"]
    assert "rain on the return" in found[1]["notes"] and "no return mode" in found[2]["notes"]
    assert found[2]["lease_hz"] == found[2]["dish_m"] == found[2]["availability_pct"] == ""
    assert sum(numbers(found[:2], "lease_hz")) == approx(float(whole["lease_hz"]))
    assert (whole["sites"], whole["sites_ok"]) == ("3", "1")
    assert "Sites that meet the target: 1 of 3." in kuband(line).prose
    assert "nothing to lease" in kuband(f"{PLAN} --return-rate 2M --margin 40").prose


def test_the_answer_comes_first_and_is_short_for_any_number_of_sites():
    places = np.random.default_rng(0).uniform((-8, 98), (3, 138), (400, 2))
    np.savetxt("s.csv", places, delimiter=",", header="lat,lon", comments="")
    out = kuband(f"plan --hub jakarta --sites s.csv {BEAM} --availability 99.95").out
    assert "Lease" in "".join(out.splitlines()[:8])
    assert len(out.splitlines()) < 90 and max(map(len, out.splitlines())) <= 80
    assert "equal carriers" in " ".join(out.split())


def test_a_hub_that_takes_all_the_outage_leads_the_answer():
    line = f"plan --hub jakarta {SITES} --band ka --transponder-eirp 56 --sat-gt 15 --sfd -95"
    prose = kuband(f"{line} --availability 99.9").prose
    assert prose.index("Rain at the hub alone") < prose.index("Lease ")
    assert "no off-axis mask was checked" in prose
    assert "too small" in kuband(f"{PLAN} --set hub_amplifier_w=4").prose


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
        ("--title T --format csv", "--title"),
    ],
)
def test_what_is_refused(options, cause):
    assert cause in refused(f"plan --hub jakarta --city manado {options}")


def test_footprints_serve_the_hub_and_the_sites():
    beam = "made-up-eirp"
    line = f"plan --city merauke --satellite 118E --eirp-footprint {beam}"
    (found,) = rows(f"{line} --hub jakarta")
    assert found["transponder_eirp_dbw"] == rows(f"footprint {beam} --city merauke")[0]["level_db"]
    Path("far.yaml").write_text(Path(ROOT, "cities/manado.yaml").read_text().replace("1.482", "30"))
    assert "the hub, far.yaml: it is outside the EIRP footprint" in refused(
        f"{line} --hub far.yaml"
    )


def test_real_conditions_can_be_turned_off():
    plain, bare = (
        numbers(rows(f"{PLAN} {x} --dish 1.2 --summary"), "outbound_hz")
        for x in ("", "--no-pilots")
    )
    assert plain[0] / bare[0] == approx(16686 / 16290)
    assert rows(f"{PLAN} --skew") == rows(PLAN) != rows(f"{PLAN} --no-skew")


def test_the_workbook_has_a_sheet_for_each_part():
    assert kuband(f"{COMMITTED} -o plan.xlsx").status == 0
    book = openpyxl.load_workbook("plan.xlsx")
    assert book.sheetnames == [
        "Summary",
        "Purchase list",
        "Missed",
        "Rates",
        "Dish sizes",
        "Sites",
        "Settings",
    ]
    bought = [row[:4] for row in book["Purchase list"].iter_rows(min_row=2, values_only=True)]
    assert bought == [
        ("dish", 0.98, "m", 2),
        ("dish", 1.8, "m", 2),
        ("amplifier", 6, "W", 2),
        ("amplifier", 8, "W", 2),
    ]
    assert book["Summary"]["F2"].value == approx(9.4132e6, abs=50)
    assert book["Sites"].max_row == 5
