"""The whole path: its availability, the best split, a hub, and one carrier in a tube."""

import math
import re

import numpy as np
import pytest
from pytest import approx
from running import kuband, numbers, refused, rows

from kuband_cli import api

SERVICE = '--satellite 118E --pol vertical --bit-rate 1M --modcod "QPSK 3/4"'
RETURN = (
    f"link --from manado --to jakarta --from-dish 1.2 --to-dish 4.5 {SERVICE} --availability 99.7"
)
FORWARD = f"link --from jakarta --to manado --from-dish 4.5 --upc 10 {SERVICE} --availability 99.7"
HUB = f"--city manado --hub jakarta {SERVICE}"


@pytest.mark.parametrize(
    ("options", "watts", "up", "down", "availability"),
    [
        ("", 5.741, 0.1500, 0.0041, 99.846),
        ("--split best", 2.996, 0.2889, 0.0111, 99.700),
        ("--tx-power 4W", 4, 0.2149, 0.0071, 99.778),
    ],
)
def test_the_worked_link(options, watts, up, down, availability):
    clear = rows(f"{RETURN} {options}")[0]
    assert float(clear["tx_power_w"]) == approx(watts, abs=0.0005)
    outages = float(clear["uplink_outage_pct"]), float(clear["downlink_outage_pct"])
    assert outages == approx((up, down), abs=0.00005)
    assert float(clear["availability_pct"]) == approx(availability, abs=0.0005)


def test_the_balanced_power():
    clear = rows(f"{RETURN} --tx-power 9.27W")[0]
    assert float(clear["power_share_pct"]) == approx(float(clear["bandwidth_share_pct"]), rel=6e-4)


def test_neighbours_by_the_receiving_dish():
    alone = "--cim 1000 --asi-up 1000 --no-reuse --spacing 2 --tx-power 1W"
    found = rows(f"sweep {FORWARD} {alone} --over to_dish_m=0.74,0.98,1.2,2.4")[::3]
    level = 10 * np.log10(
        np.divide(*(numbers(found, f"{x}_share_pct") for x in ("power", "bandwidth")))
    )
    assert numbers(found, "ci_db") - level == approx([8.62, 17.59, 18.48, 24.50], abs=0.005)


@pytest.mark.parametrize(
    "options",
    [
        "",
        "--upc 6",
        "--ci-basis carrier",
        "--ci-basis carrier --spacing 2",
        "--transponder-mode saturated",
        "--transponder-mode alc",
    ],
)
@pytest.mark.parametrize("split", ["equal", "best"])
def test_a_solved_power_just_closes(options, split):
    solved = rows(f"{RETURN} {options} --split {split}")
    assert min(numbers(solved, "margin_db")) == approx(0, abs=1e-4)
    assert {row["status"] for row in solved} == {"ok"}
    assert float(solved[0]["availability_pct"]) >= 99.7 - 1e-6
    less = rows(
        f"{RETURN} {options} --split {split} --tx-power "
        f"{float(solved[0]['tx_power_dbw']) - 0.05}dBW"
    )
    assert min(numbers(less, "margin_db")) < 0
    assert split == "equal" or float(less[0]["availability_pct"]) < 99.7


def test_an_operator_s_ratios_hold_in_clear_sky_and_fall_with_the_carrier():
    line = f"{RETURN} --ci-basis carrier --cim 20 --asi-up 20 --asi-down 20 --no-reuse --fade-up 4"
    together = 20 - 10 * math.log10(3)
    for power in ("1W", "30W"):
        found = numbers(rows(f"{line} --tx-power {power}"), "ci_db")
        assert found == approx([together, together - 4, together])
    assert rows(f"{RETURN} --ci-basis carrier --cim 4")[0]["status"] == "interference-limited"


def test_power_control_stops_at_the_amplifier():
    line = f"{RETURN} --tx-power 2W --upc 10 --amplifier 8 --amplifier-backoff 3"
    assert numbers(rows(line), "tx_power_w") == approx([2, 8 / 10**0.3, 2])
    assert rows(f"{RETURN} --amplifier 4")[0]["status"] == "amplifier-exceeded"
    assert (
        "the amplifier's 4.00 W is not enough" in kuband(f"{RETURN} --amplifier 4 --details").prose
    )
    assert "--amplifier" in refused(f"{RETURN} --tx-power 5W --amplifier 4")


@pytest.mark.parametrize(
    ("options", "backoffs"),
    [
        ("saturated --carrier-ibo 3 --fade-up 7", [0.51, 4.81]),
        ("alc --ibo 1 --carrier-ibo 1 --fade-up 10", [0.06, 0.06]),
        ("alc --ibo 1 --carrier-ibo 1 --fade-up 20", [0.06, 1.93]),
    ],
)
def test_one_carrier_in_a_tube(options, backoffs):
    found = rows(f"{RETURN} --transponder-mode {options}")[:2]
    assert 52 - np.array(numbers(found, "downlink_eirp_dbw")) == approx(backoffs, abs=0.005)
    assert -np.diff(numbers(found, "cni_up_db")) == approx(float(options.split()[-1]), abs=0.05)
    assert float(found[0]["lease_hz"]) == 36e6


def test_overdrive_is_a_status():
    line = f"{RETURN} --transponder-mode saturated --carrier-ibo -1"
    assert rows(line)[0]["status"] == "overdriven"
    assert "past saturation" in kuband(line).prose


def test_with_a_hub_availability_is_that_of_link():
    up, down = rows(f"availability {HUB} --dish 1.2 --tx-power 4W")
    assert float(up["availability_pct"]) == approx(99.778, abs=0.0005)
    same = rows(f"{FORWARD} --to-dish 1.2 --tx-power {down['hub_power_w']}W")[0]
    assert float(same["power_share_pct"]) == approx(float(same["bandwidth_share_pct"]))
    assert float(down["availability_pct"]) == approx(float(same["availability_pct"]))
    assert "one hop" not in up["notes"]
    (stated,) = rows(f"availability {HUB} --sat-eirp 30 --direction down")
    assert float(stated["carrier_eirp_dbw"]) == approx(30)


def test_station_settings_are_the_remotes_alone():
    line = f"availability {HUB} --direction up --tx-power 4W --dish 1.2"
    assert "--lnb-nf does not change" in refused(f"{line} --lnb-nf 2")
    wetter = rows(f"{line} --r001 150")[0]
    assert float(wetter["hub_outage_pct"]) == approx(0.0071, abs=0.00005)
    assert float(rows(f"{line} --hub-dish 2.4")[0]["hub_outage_pct"]) > 0.01
    assert "--hub" in refused("availability --city manado --tx-power 4W --upc 3")
    assert "the hub" in refused("availability --lat 0 --lon 20 --hub jakarta --satellite 0E")


def test_with_a_hub_size_buys_for_the_whole_path():
    line = f"size {HUB} --availability 99.7 --dishes 1.2 --direction up"
    for options, watts, amplifier in (
        ("", 5.741, 6),
        ("--split best", 2.996, 3),
        ("--amplifier-backoff 1", 5.741, 8),
    ):
        (found,) = rows(f"{line} {options}")
        assert float(found["tx_power_w"]) == approx(watts, abs=0.0005)
        assert float(found["amplifier_w"]) == amplifier


def test_with_a_hub_each_acm_mode_is_that_of_link():
    line = "--satellite 118E --pol vertical --symbol-rate 1M --tx-power 4W"
    ladder = rows(f"acm --city manado --hub jakarta {line} --direction up --standard rcs2")
    for rung in ladder[::4]:
        same = rows(
            f"link --from manado --to jakarta --to-dish 4.5 {line} --modcod '{rung['modcod']}'"
        )
        assert float(rung["availability_pct"]) == approx(float(same[0]["availability_pct"]))


def test_sweeps_of_a_link_and_of_tilt():
    swept = rows(f"sweep {RETURN} --over tx_power=4W,8W")
    assert swept[0]["availability_pct"] == rows(f"{RETURN} --tx-power 4W")[0]["availability_pct"]
    kept = rows(f"sweep {RETURN} --over margin_db=1,2")[1::3]
    assert (numbers(kept, "input_margin_db"), numbers(kept, "margin_db")) == ([1, 2], [0, 0])
    tilts = rows("sweep rain --city manado --direction up --over tilt_deg=0,90")
    named = rows("rain --city manado --direction up --pol horizontal --pol vertical")
    assert numbers(tilts, "rain_db") == numbers(named, "rain_db")
    wetter = rows(f"sweep {RETURN} --over to_r001_mm_h=50,150")
    assert wetter[1]["uplink_fade_db"] == wetter[4]["uplink_fade_db"]
    assert float(wetter[2]["downlink_fade_db"]) < float(wetter[5]["downlink_fade_db"])


@pytest.mark.parametrize(
    "options",
    [
        "--upc 3 --cable-loss 30",
        "--station-gt 30 --transponder-mode saturated",
        "--carrier-ibo 20 --cn-up 15 --antenna-noise 40 --sat-rx-loss 1",
    ],
)
def test_the_worksheet_s_lines_add_up(options):
    out, total, sums = kuband(f"{RETURN} {options} --details").out, None, 0
    assert max(map(len, out.splitlines())) <= 80
    for line in out.splitlines():
        if not (match := re.fullmatch(r"(.) .*?((?: +-?\d+\.\d+){3})", line)):
            continue
        sign, values = match[1], np.array(match[2].split(), float)
        if sign == "=":
            assert values == approx(total, abs=0.15 if " K " in line else 0.03), line
            sums += 1
        total = total + values if sign == "+" else total - values if sign == "-" else values
    assert sums == 14
    assert "Transmit loss (default)" in out


def test_rates_are_shown_in_a_fitting_unit():
    assert re.search(
        r"bandwidth +MHz +684\.0", kuband("budget --city manado --bit-rate 570M --details").out
    )


def test_acm_is_shown_from_the_best_mode_down():
    line = "acm --city manado --symbol-rate 2M --tx-power 4W --dish 1.2 --pol vertical"
    common = [row["modcod"] for row in rows(line) if float(row["time_share_pct"]) >= 0.01]
    out = kuband(f"{line} --details").out
    assert re.findall(r"^(\w+PSK \S+)", out, re.MULTILINE) == common[::-1]
    assert f"Not shown: {len(rows(line)) - len(common)} used for under 0.01%" in out


def test_a_target_that_is_met_with_an_unequal_split_is_said_to_be():
    assert "which meets the target" in kuband(f"{RETURN} --tx-power 4W --details").prose
    assert "meets the target" not in kuband(f"{RETURN} --tx-power 2W --details").prose


@pytest.mark.parametrize("options", [{}, {"upc": 8, "amplifier": 8}, {"band": "ka", "upc": 20}])
def test_each_hop_s_outage_is_where_its_margin_is_zero(options):
    """The solver against plain rows, for powers from hopeless to ample."""
    both = {"sender": "manado", "receiver": "jakarta", "pol": "circular", **options}
    found = api.sweep("link", over="tx_power=-12dBW:9dBW:1.5dBW", **both)
    for row, name in ((1, "uplink_outage_pct"), (2, "downlink_outage_pct")):
        pairs = zip(found["tx_power_dbw"][::3], found[name][::3], strict=True)
        inside = [(power, p) for power, p in pairs if 0.001 < p < 25 and p != 5]
        assert len(inside) > 2
        for power, p in inside:
            margin_db = api.link(tx_power=f"{power}dBW", p=2 * p, **both)["margin_db"][row]
            assert margin_db == approx(0, abs=1e-4)


@pytest.mark.parametrize("question", ["availability", "acm --symbol-rate 1M"])
@pytest.mark.parametrize(("power", "fits"), [("4W", True), ("400W", False)])
def test_an_answer_says_when_the_transponder_cannot_carry_it(question, power, fits):
    line = f"{question} --city manado --hub jakarta --direction up --dish 2.4 --tx-power {power}"
    assert {row["status"] == "power-exceeded" for row in rows(line)} == {not fits}
    assert ("cannot be reached (power-exceeded)" in kuband(f"{line} --details").prose) is not fits


@pytest.mark.parametrize("line", [f"availability {HUB} --direction up", RETURN])
def test_a_path_that_never_works_is_not_below_zero(line):
    said = kuband(f"{line} --tx-power 1mW --details").prose
    assert "works for 0.000% of the year" in said
    assert "<0.000" not in said and ">8766" not in said


@pytest.mark.parametrize("mode", ["saturated", "alc"])
def test_carriers_that_are_alone_in_a_tube_do_not_add_up_to_one_transponder(mode):
    said = kuband(f"link --from jakarta --to manado --to kupang --transponder-mode {mode}").prose
    assert "each of the 2 carriers takes a transponder to itself" in said
    assert "together" not in said


@pytest.mark.parametrize("question", ["availability", "acm --symbol-rate 1M", "plan"])
def test_a_config_file_s_ippolito_is_not_passed_over_in_silence(question, tmp_path):
    (tmp_path / "old.yaml").write_text("rain_model: ippolito\n")
    line = f"{question} --city manado --hub jakarta"
    assert "rain by P.618" in rows(f"{line} --config old.yaml")[0]["notes"]
    assert "rain by P.618" not in rows(line)[0]["notes"]


@pytest.mark.parametrize(("power", "warned"), [("4W", False), ("400W", True)])
def test_a_picture_says_when_the_transponder_cannot_carry_it(power, warned, tmp_path):
    line = f"availability --city manado --hub jakarta --direction up --tx-power {power}"
    assert kuband(f"{line} --plot year.svg").status == 0
    assert ("reached" in (tmp_path / "year.svg").read_text()) is warned
