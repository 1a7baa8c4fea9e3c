from pathlib import Path

import pytest
from running import SIX_KEYS, kuband, numbers, refused, rows

SERVICE = '--satellite 118E --pol vertical --availability 99.7 --modcod "QPSK 3/4" --bit-rate 2M'
LINK = f"link --from jakarta --to manado {SERVICE}"


def test_jakarta_to_manado():
    found = rows(f"{LINK} --tx-power 4W --upc 6")
    assert [row["case"] for row in found] == ["clear", "uplink-rain", "downlink-rain"]
    expected = {
        "tx_power_dbw": (6.02, 12.02, 6.02),
        "cn_up_db": (19.78, 17.87, 19.78),
        "cn_down_db": (23.18, 21.28, 12.48),
        "ci_db": (18.73, 16.82, 18.73),
        "cn_total_db": (15.42, 13.51, 10.95),
        "margin_db": (10.39, 8.48, 5.92),
        "power_share_pct": [3.84] * 3,
        "bandwidth_share_pct": [4.48] * 3,
    }
    for name, values in expected.items():
        assert numbers(found, name) == pytest.approx(values, abs=0.0051), name
    assert float(found[0]["peb_hz"]) == pytest.approx(0.0384 * 36e6, rel=2e-3)
    assert found[2]["limited_by"] == "downlink noise"


@pytest.mark.parametrize("options", ["", "--upc 6", "--upc 20 --margin 2", "--modcod qpsk"])
def test_the_solved_power_just_closes_the_worst_case(options):
    solved = rows(f"{LINK} {options}")
    assert min(numbers(solved, "margin_db")) == 0
    assert {row["status"] for row in solved} == {"ok"}
    less = rows(f"{LINK} {options} --tx-power {float(solved[0]['tx_power_dbw']) - 0.1}dBW")
    assert min(numbers(less, "margin_db")) == pytest.approx(-0.1, abs=0.01)


def test_power_control_makes_up_no_more_than_the_fade():
    clear, rain, _ = rows(f"{LINK} --tx-power 4W --upc 30")
    assert float(rain["cn_up_db"]) == pytest.approx(float(clear["cn_up_db"]))


@pytest.mark.parametrize(
    ("options", "status", "help"),
    [
        ("--tx-power 1W --to-dish 0.6", "does-not-close", "a larger --to-dish"),
        ("--tx-power 200W", "power-exceeded", "less --tx-power"),
        ("--to-dish 0.1 --bit-rate 8M", "power-exceeded", "a larger --to-dish"),
        ("--bit-rate 50M", "bandwidth-exceeded", "a lower --bit-rate"),
        ("--isolation 6 --tx-power 4W", "does-not-close", "more --isolation"),
    ],
)
def test_a_link_that_fails_says_what_would_help(options, status, help):
    row = rows(f"{LINK} {options}")[2]
    assert row["status"] == status
    assert help in row["notes"]
    run = kuband(f"{LINK} {options} --details")
    assert help in run.prose
    assert "closes with" not in run.prose


def test_half_of_the_least_outage_is_flagged():
    assert (
        "below 0.001%" in rows("link --from jakarta --to manado --availability 99.999")[0]["notes"]
    )


def test_a_network_is_its_links_one_by_one():
    Path("s.csv").write_text(
        "id,name,lat,lon,dish_m,transponder_eirp_dbw\n01,A,1,124,1.2,49\n02,Far,0,0,1,50\n"
        "03,B,-4,138,1.8,53\n"
    )
    for hub, end in (("--from", "--to"), ("--to", "--from")):
        run = kuband(f"link {hub} jakarta --sites s.csv {SERVICE} --format csv")
        assert (run.status, [row["id"] for row in run.rows]) == (1, ["01"] * 3 + ["03"] * 3)
        assert "row 3 (Far)" in run.err
        assert (run.rows[3][hub[2:]], run.rows[3][end[2:]]) == ("Jakarta", "B")
        # The EIRP that counts is the one towards the receiver.
        own = "--transponder-eirp 53" if end == "--to" else ""
        alone = rows(f"link {hub} jakarta --lat -4 --lon 138 {end}-dish 1.8 {own} {SERVICE}")
        assert numbers(run.rows[3:], "tx_power_dbw") == numbers(alone, "tx_power_dbw")


def test_the_terminal_adds_up_the_network():
    line = f"{LINK} --to ambon --tx-power 4W"
    assert "2 carriers take 7.7% of a transponder's power and 9.0% of its" in kuband(line).prose
    assert "more than it has" in kuband(f"{line} --bit-rate 30M").prose


def test_both_ends_look_at_one_satellite():
    for name, slot in (("a", "118E"), ("b", "146E")):
        Path(f"my-cities/{name}.yaml").write_text(f"{SIX_KEYS}lon: 124.8\nsatellite: {slot}")
    assert "satellite differs" in refused("link --from a --to b", status=1)
    assert rows("link --from a --to ambon") == rows("link --from a --to ambon --satellite 118E")
    Path("six.yaml").write_text(SIX_KEYS)
    assert "taken to see one satellite" in rows("link --from six.yaml --to ambon")[0]["notes"]


def test_the_simple_rain_model_gets_each_hop_s_share():
    line = "link --from jakarta --to manado --pol v --rain-model ippolito"
    budget = rows("budget --city manado --direction down --pol v --rain-model ippolito")[0]
    assert rows(f"{line} -p 0.02")[2]["downlink_fade_db"] == budget["total_attenuation_db"]
    assert "0.002, 0.02, 0.2, 2%" in refused(line)


@pytest.mark.parametrize("ends", ["", "--from biak", "--all", "--from biak --from ambon --all"])
def test_a_link_needs_a_hub_and_a_remote(ends):
    assert "two ends" in refused(f"link {ends}")
