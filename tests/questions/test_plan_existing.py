"""A network that is in service, and grows."""

import csv
from pathlib import Path

import numpy as np
import pytest
from networks import order, unequal
from pytest import approx
from running import ROOT, SIX_KEYS, kuband, refused, rows, seeds, some

from kuband_cli import api
from kuband_cli.readers.lists.results import TITLES

EXAMPLES = ROOT / "docs" / "examples"
KU = "plan --hub jakarta --satellite 118E --transponder-eirp 47"
PRICED = f"{KU} --committed-outbound 1M --config {EXAMPLES / 'prices.yaml'}"
OF_1_2 = ROOT / "tests" / "inputs" / "results"
SITE_ITEMS = ("dish", "amplifier", "modem and installation")


def bought(line):
    lines = rows(f"{line} --show purchase")[:-1]  # the lease is last
    return {row["item"]: float(row["count"]) for row in lines if float(row["count"])}


def summary(line):
    (row,) = rows(f"{line} --summary")
    return {name: float(text) for name, text in row.items() if text[-1:].isdigit()}


def save(name, text):
    Path(name).write_text(text)


@pytest.mark.parametrize("seed", seeds(15, start=1))
def test_a_result_read_back_buys_nothing_and_leases_the_same(seed):
    keywords = unequal(seed) if seed % 2 else order(seed, 12)
    if seed % 4 == 3:
        keywords["lease"] = round(0.8 * api.plan(**keywords).summary["lease_hz"])
    first = api.plan(**keywords, site_price=500)
    path = f"plan.{('csv', 'json', 'xlsx')[seed % 3]}"
    first.write(path)
    again = api.plan(**keywords | {"sites": None}, existing=path, site_price=500)
    was_served = ~np.isnan(first["lease_hz"])
    assert again.summary["hardware_cost"] == 0
    assert not again.tables["purchase"]["count"][:-1].any()
    assert again.summary["lease_hz"] == approx(first.summary["lease_hz"], rel=0.01)
    for name in ("site", "dish_m", "amplifier_w", "status", "site_values"):
        assert list(again[name]) == list(first[name][was_served])
    assert set(again["in_service"]) == {"yes"}


@pytest.mark.parametrize("output", some(["a.csv --decimal-comma", "a.csv", "a.json", "a.xlsx"], 4))
def test_a_result_keeps_its_sites_own_values_and_columns(output):
    save("own.yaml", SIX_KEYS.replace("107.8", "150") + "longitude_deg: 124.8\n")
    save(
        "list.csv",
        "name,lat,lon,r001,availability,satellite,status,kode\n"
        "=A,-3,127,160,99.8,118E,N,007\nManado,-2,121,,,,S,008\n",
    )
    places = "--city ambon --city own.yaml --sites list.csv"
    first = rows(f"{PRICED} {places}")
    kuband(f"{PRICED} {places} -o {output}")
    run = kuband(f"{PRICED} --existing {output.split()[0]} --format csv")
    assert (run.status, "maps; give its list" in run.out + run.err) == (0, False)
    for name in ("site", "exceedance_pct", "input_status", "kode", "latitude_deg"):
        assert [row[name] for row in run.rows] == [row[name] for row in first]
    for old, new in zip(first, run.rows, strict=True):
        assert float(new["hub_outage_pct"]) == approx(float(old["hub_outage_pct"]), rel=0.3)
        assert float(new["outbound_cn_db"]) == approx(float(old["outbound_cn_db"]), abs=1e-4)
    assert "r001_mm_h=160" in run.rows[2]["site_values"]


def test_every_column_of_a_result_is_known_to_its_reader():
    more = (
        "--simulate --moments 1000 --credits 99=5 --measured-esn0 9 --eirp-footprint made-up-eirp"
    )
    kuband(f"{KU} --city ambon -o a.csv")
    line = f"plan --hub jakarta --satellite 118E --existing a.csv --currency IDR --fee 9 {more}"
    assert set(rows(line)[0]) <= TITLES


@pytest.mark.parametrize("name", ["plan-1.2.csv", "plan-1.2.json"])
def test_a_result_of_version_1_2(name):
    line = f"{PRICED} --existing {OF_1_2 / name}"
    assert not bought(line).keys() & set(SITE_ITEMS)
    with (OF_1_2 / "plan-1.2.csv").open() as file:
        old = list(csv.DictReader(file))
    found = rows(line)
    assert [row["dish_m"] for row in found] == [row["dish_m"] for row in old]
    assert {row["exceedance_pct"] for row in found} == {"0.5"}
    # The two cities have their files, and the villages have nothing but their list.
    assert ["give its list" in row["notes"] for row in found] == [False] * 2 + [True] * 8
    with_the_list = rows(f"{line} --sites {EXAMPLES / 'villages.csv'}")
    assert len(with_the_list) == 10
    assert not any("give its list" in row["notes"] for row in with_the_list)


def test_only_the_new_sites_are_bought_and_each_site_counts_once():
    header = "No,name,lat,lon\n"
    old = "1,SD 1,-3,127\n2,SD 2,-2,121\n3,SD 3,1,110\n"
    save("old.csv", header + old)
    # A number and a name that come again elsewhere, a neighbour, and a site that was surveyed anew.
    save("all.csv", header + "1,SD 1,-3.001,127\n2,SD 1,-8,120\n9,SMP,-2,121\n")
    kuband(f"{PRICED} --sites old.csv -o built.csv")
    line = f"{PRICED} --existing built.csv --sites all.csv"
    found = rows(line)
    assert [(row["site"], row["in_service"]) for row in found] == [
        ("SD 2", "yes"), ("SD 3", "yes"), ("SD 1", "yes"), ("SD 1", "no"), ("SMP", "no"),
    ]  # fmt: skip
    assert bought(line)["modem and installation"] == 2
    before, after = summary(f"{PRICED} --sites old.csv"), summary(line)
    assert after["added_lease_hz"] == approx(after["lease_hz"] - before["lease_hz"])
    said = kuband(line).prose
    assert said.startswith("2 sites added to 3 in service")
    assert f"{after['added_lease_hz'] / 1e3:.4g} kHz more than the present" in said
    assert "1 in both lists, and counted once" in said
    assert "each counted once: 1" in kuband(f"{line} -o grown.csv").err


def test_the_hub_is_bought_again_only_if_it_must_grow():
    hub = "--hub-amplifiers 10,40,200 --hub-amplifier-prices 1e7,4e7,2e8 --hub-dish-prices 3e8"
    kuband(f"{PRICED} {hub} --city ambon -o built.json")
    assert bought(f"{PRICED} {hub} --existing built.json") == {}
    more = "--city biak,kupang,manado,sorong,timika,merauke,ternate,palu"
    grown = bought(f"{PRICED} {hub} --existing built.json {more}")
    assert (grown["hub amplifier"], "hub dish" in grown) == (1, False)


def test_a_plain_list_in_service():
    save("a.csv", "name,lat,lon,dish_m,amplifier_w\nA,-3,127,1.8,4\nWeak,-4,137,0.98,0.05\n")
    line = f"{PRICED} --existing a.csv --city biak --dish 1.2"
    assert [row["dish_m"] for row in rows(line)] == ["1.8", "0.98", "1.2"]
    said = kuband(line).prose
    assert "In service, and short of the target (1): Weak." in said
    assert "taken to be what the sites in service need alone" in said
    save("b.csv", "name,lat,lon\nA,-3,127\n")
    assert "one is chosen and bought" in rows(f"{PRICED} --existing b.csv")[0]["notes"]


def test_rows_that_were_not_served_are_not_in_service():
    places = "--city ambon,biak,kupang,manado --dishes 1.2 --dish-prices 1"
    kuband(f"{PRICED} {places} --lease 2.6M -o built.csv")
    served = [row["site"] for row in rows(f"{PRICED} {places} --lease 2.6M") if row["lease_hz"]]
    run = kuband(f"{PRICED} --existing built.csv --format csv")
    assert [row["site"] for row in run.rows] == served != []
    assert f"no-capacity ({4 - len(served)}) are not in service" in run.err
    assert len(rows(f"{PRICED} --existing built.csv {places}")) == 4
    assert "--existing" in refused("budget --city ambon --existing built.csv")


@pytest.mark.parametrize("command", [KU, "rain --direction down --pol v"])
def test_a_result_given_as_sites_is_its_names_and_positions(command):
    save("a.csv", "name,lat,lon,dish_m,kode\nA,-3,127,2.4,007\n")
    kuband(f"{KU} --city ambon --sites a.csv --availability 99.9 -o built.xlsx")
    run = kuband(f"{command} --sites built.xlsx --format csv")
    assert "--existing" in run.err
    assert [(row["site"], row["kode"]) for row in run.rows] == [("Ambon", ""), ("A", "007")]
    assert float(run.rows[0]["latitude_deg"]) == approx(-3.7, abs=0.1)
    assert {row.get("dish_m") for row in run.rows} <= {"0.98", None}


def test_the_price_of_a_site_may_be_a_column():
    sites = {"name": ["A", "B", "C"], "lat": [-3, -2, 1], "lon": [127, 121, 110]}
    result = api.plan(
        hub="jakarta", sites=sites | {"site_price": [100, 700, None]}, site_price=None
    )
    assert list(result["cost"]) == [100, 700, 0]
    assert np.nansum(result.tables["purchase"]["cost"]) == result.summary["cost"] == 800


def test_a_result_that_was_cut_down_to_a_list_is_read_as_one():
    columns = "site,latitude_deg,longitude_deg,dish_m,outbound_modcod,return_modcod"
    save("a.csv", "name,lat,lon\nA,-3,127\n")
    kuband(f"{KU} --sites a.csv --dish 2.4 --select {columns} -o cut.csv")
    assert rows(f"{KU} --sites cut.csv")[0]["dish_m"] == "2.4"


def test_a_result_whose_titles_were_changed_in_a_spreadsheet():
    kuband(f"{KU} --city ambon --dish 1.8 -o built.csv")
    header, row = Path("built.csv").read_text().splitlines()
    save("built.csv", f"{header.replace('_', ' ').upper()}\n{row}\n")
    assert rows(f"{KU} --existing built.csv")[0]["dish_m"] == "1.8"


def test_a_network_in_service_is_planned_anew_when_its_demands_change():
    kuband(f"{KU} --city ambon,biak,kupang --committed-outbound 2M -o built.csv")
    before = summary(f"{KU} --existing built.csv --committed-outbound 2M")
    lighter = summary(f"{KU} --existing built.csv --committed-outbound 500k")
    assert before["added_lease_hz"] == 0
    assert lighter["added_lease_hz"] == approx(lighter["lease_hz"] - before["lease_hz"])
    assert lighter["lease_hz"] < 0.7 * before["lease_hz"]
