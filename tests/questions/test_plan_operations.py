"""One site's budgets, the carriers' frequencies, the installer's sheet and the readings."""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from running import ROOT, kuband, numbers, refused, rows

EXAMPLES = ROOT / "docs" / "examples"
KU = "plan --hub jakarta --satellite 118E --transponder-eirp 47"
THREE = f"{KU} --city ambon,biak,kupang --committed-outbound 1M --committed-return 256k"
TUNED = (
    "--transponder-up 14050M --transponder-down 12.05G --buc-lo 13.05G --lnb-lo 10.75G "
    "--set hub_buc_lo_hz=12.8G --set hub_lnb_lo_hz=10.6G"
)


@pytest.mark.parametrize(
    "line",
    [
        THREE,
        f"{THREE} --backup-hub kupang --hub-dishes 6,9 --margin 1",
        f"{THREE} --backup-hub medan --ci-basis carrier --pol horizontal --beam-ci 18",
        f"{THREE} --dish 0.74 --amplifier 8 --monthly 99 --lease 20M",
        "plan --hub jakarta --satellite 118E --city ambon,biak --eirp-footprint made-up-eirp "
        "--gt-footprint made-up-gt --backup-hub makassar",
        f"plan --hub jakarta --city ambon,biak --config {EXAMPLES / 'spots.yaml'}",
    ],
)
def test_explain_has_the_plan_s_own_figures(line):
    site = next(row for row in rows(line) if row["site"] == "Biak")
    found = rows(f"{line} --explain biak")
    cases = ("clear", "uplink-rain", "downlink-rain")
    ways = ("outbound", "return")
    assert [(x["direction"], x["case"]) for x in found] == [(w, c) for w in ways for c in cases]
    assert set(rows("link --from jakarta --to biak")[0]) | {"direction"} == set(found[0])
    for way, clear in zip(ways, found[::3], strict=True):
        assert float(clear["cn_total_db"]) == approx(float(site[f"{way}_cn_db"]), abs=0.01)
        assert clear["modcod"] == site[f"{way}_modcod"]
        assert clear["availability_pct"] == site["availability_pct"]
    assert float(found[3]["tx_power_w"]) == approx(float(site["tx_power_w"]))
    assert site["status"] != "ok" or min(numbers(found, "margin_db")) >= -0.01


def test_explain_finds_a_site_by_its_name_or_its_code():
    Path("a.csv").write_text(
        "npsn,name,lat,lon\n301,SD 1,-3,127\n302,SD 1,-2,121\n303,SMP 2,1,110\n"
    )
    line = f"{KU} --sites a.csv --explain"
    assert "SD 1 (npsn 301); SD 1 (npsn 302)" in refused(f"{line} 'sd 1'")
    assert rows(f"{line} 302")[0]["to"] == "SD 1"
    assert rows(f"{line} smp")[0]["to"] == "SMP 2"
    assert "no site has the name or the code 'Ambon'" in refused(f"{line} Ambon")
    assert "no room for it" in refused(f"{line} 302 --lease 100k")
    assert "both choose the table" in refused(f"{line} 302 --summary")
    assert "Carrier input back-off" in kuband(f"{line} 303 --details").out


def test_the_carriers_lie_in_their_transponder():
    found = rows(f"{THREE} --show carriers {TUNED}")
    up_hz, down_hz, widths_hz = (
        np.array(numbers(found, x))
        for x in ("uplink_centre_hz", "downlink_centre_hz", "allocated_hz")
    )
    assert not np.any(np.array(numbers(found, "symbol_rate_baud")) % 1000)
    assert (up_hz - widths_hz / 2).min() == approx(14050e6 - 18e6, abs=100)
    assert up_hz - down_hz == approx(2e9, abs=100)
    in_order = np.argsort(up_hz)
    assert np.diff(up_hz[in_order]) == approx(
        np.convolve(widths_hz[in_order], [0.5] * 2, "valid"), abs=100
    )
    is_outbound = np.array([row["direction"] == "outbound" for row in found])
    assert numbers(found, "tx_if_hz") == approx(
        up_hz - np.where(is_outbound, 12.8e9, 13.05e9), abs=100
    )
    assert numbers(found, "rx_if_hz") == approx(
        down_hz - np.where(is_outbound, 10.75e9, 10.6e9), abs=100
    )
    assert kuband(f"{THREE} --show carriers {TUNED} --format csv").err == ""
    assert {row["uplink_centre_hz"] for row in rows(f"{THREE} --show carriers")} == {""}


def test_a_carrier_s_power_is_that_of_the_link_budgets():
    line = f"{KU} --city ambon"
    carriers, budgets = rows(f"{line} --show carriers"), rows(f"{line} --explain ambon")[::3]
    for carrier, budget in zip((carriers[0], carriers[-1]), budgets, strict=True):
        for name in ("uplink_eirp_dbw", "power_share_pct"):
            assert float(carrier[name]) == approx(float(budget[name]), rel=1e-4)
        for name in ("emission", "polarisation", "downlink_polarisation"):
            assert carrier[name] == budget[name]


def test_a_c_band_oscillator_lies_above_its_carrier():
    line = f"plan --hub jakarta --city ambon --config {EXAMPLES / 'c-band.yaml'} --show carriers"
    outbound = rows(f"{line} --transponder-down 3.96G --lnb-lo 5150M")[0]
    assert float(outbound["rx_if_hz"]) == approx(5150e6 - float(outbound["downlink_centre_hz"]))


@pytest.mark.parametrize(
    ("more", "said", "tuned"),
    [
        ("--transponder-up 14.02G", "gives 1 of the 2 transponders", {"1"}),
        ("--transponder-up 14.02G,14.021G", "at 14,021 MHz overlaps that at 14,020 MHz", {"1"}),
        ("--transponder-up 14.02G,14.06G,14.1G", "the plan needs only 2", {"1", "2"}),
        ("--transponder-up 14.02G,14.06G --buc-lo 13.6G", "outside 950 to 2150 MHz", {"1", "2"}),
        ("--transponder-up 14.02G,14.46G", "give --freq-up", {"1", "2"}),
        ("--buc-lo 13.05G", "no IF without the transponders' centres", set()),
    ],
)
def test_a_fault_in_the_frequencies_costs_no_other_row(more, said, tuned):
    line = f"{KU} --city ambon,biak --dish 1.8 --set transponder_hz=1.8M {more}"
    run = kuband(f"{line} --show carriers --format csv")
    assert (run.status, said in run.err, said in kuband(line).prose) == (0, True, True)
    assert {row["transponder"] for row in run.rows if row["uplink_centre_hz"]} == tuned


def test_the_installer_s_rows_agree_with_the_plan_and_with_point():
    line = f"{THREE} {TUNED} --margin 1"
    sites, found = rows(line), rows(f"{line} --show install --tolerance 0.7")
    pointing = rows("point --city ambon,biak,kupang --satellite 118E")
    outbound = rows(f"{line} --show carriers")[0]
    for row, site, point in zip(found, sites, pointing, strict=True):
        for name in ("azimuth_deg", "elevation_deg", "skew_deg", "magnetic_azimuth_deg"):
            assert float(row[name]) == approx(float(point[name]), abs=0.01)
        assert row["expected_esn0_db"] == site["outbound_cn_db"]
        assert float(row["accept_esn0_db"]) == approx(float(site["outbound_cn_db"]) - 0.7)
        for name in ("downlink_centre_hz", "rx_if_hz", "symbol_rate_baud"):
            assert row[name] == outbound[name]
        assert (row["satellite"], row["notes"]) == ("118E", "")
    assert "is more than the plan's margin of 0" in rows(f"{THREE} --show install")[0]["notes"]


def test_an_installer_s_page_for_each_site():
    run = kuband(f"{THREE} {TUNED} --show install --lang id -o pages.html")
    page = Path("pages.html").read_text()
    assert (run.status, page.count('<article class="form">')) == (0, 3)
    assert all(text in page for text in ("<h1>Biak</h1>", "118E", "Es/No", 'class="blank"'))
    if_mhz = float(rows(f"{THREE} {TUNED} --show install")[0]["rx_if_hz"]) / 1e6
    assert f"{if_mhz:.4f}".replace(".", ",") in page


def with_readings(change):
    """Eight sites, with a reading that `change` makes of each one's expected Es/No."""
    places = [f"S{n},{n / 2 - 3},{120 + n}" for n in range(8)]
    Path("a.csv").write_text("\n".join(["name,lat,lon", *places]))
    kuband(f"{KU} --sites a.csv -o built.csv")
    expected_db = numbers(rows(f"{KU} --existing built.csv"), "outbound_cn_db")
    lines = [
        f"{place},{change(n, x)}"
        for n, (place, x) in enumerate(zip(places, expected_db, strict=True))
    ]
    Path("a.csv").write_text("\n".join(["name,lat,lon,measured_esn0_db", *lines]))
    return f"{KU} --existing built.csv --sites a.csv"


def test_one_low_site_is_told_from_a_low_group():
    line = with_readings(lambda n, expected_db: f"{expected_db - 1 - 3 * (n == 5):.2f}")
    found = rows(line)
    assert numbers(found, "shortfall_db") == approx([1, 1, 1, 1, 1, 4, 1, 1], abs=0.01)
    assert numbers(found, "own_shortfall_db") == approx([0, 0, 0, 0, 0, 3, 0, 0], abs=0.011)
    said = kuband(line).prose
    assert "More than 1 dB under the expected Es/No: 1 of the 8 that were measured" in said
    assert "share a shortfall of 1.0 dB, which points to the satellite's figures or the hub" in said
    assert "points to its dish: S5 (3.0 dB)." in said


def test_a_bad_reading_costs_no_row():
    bad = {0: "good", 1: "72", 2: "", 3: "n/a"}
    run = kuband(with_readings(lambda n, x: bad.get(n, f"{x - 2:.2f}")) + " --format csv")
    assert run.status == 0
    assert [bool(row["shortfall_db"]) for row in run.rows] == [False] * 4 + [True] * 4
    assert {row["own_shortfall_db"] for row in run.rows} == {""}
    assert "row 2 (S0): measured_esn0_db 'good'" in run.err
    assert "above the expected Es/No: S1" in run.err
    assert "With under 5 readings" in run.err
