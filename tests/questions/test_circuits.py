"""Circuits as they are sold: both ways, in the best mode, or to many receivers at once."""

import numpy as np
import pytest
from pytest import approx
from running import ROOT, kuband, numbers, refused, rows

from kuband_cli import api

PATH = "--satellite 118E --availability 99.7 --pol vertical"
LINK = f"link --from manado --to jakarta --from-dish 1.2 --to-dish 4.5 {PATH}"
BACK = f"link --from jakarta --to manado --from-dish 4.5 --to-dish 1.2 {PATH}"
FORWARD = "--bit-rate 1M --modcod 'QPSK 3/4'"
DUPLEX = f"{LINK} {FORWARD} --duplex --return-rate 4M --return-modcod '8PSK 2/3'"


@pytest.mark.parametrize(
    "more", ["", "--eirp-footprint made-up-eirp --gt-footprint made-up-gt", "--tx-power 6W"]
)
def test_a_circuits_directions_are_the_two_links(more):
    found = rows(f"{DUPLEX} {more}")
    one_way = rows(f"{LINK} {FORWARD} {more}") + rows(
        f"{BACK} --bit-rate 4M --modcod '8PSK 2/3' {more}"
    )
    assert [row.pop("direction") for row in found] == ["forward"] * 3 + ["return"] * 3
    both = {float(row.pop("duplex_availability_pct")) for row in found}
    of_the_circuit = dict.fromkeys(("notes", "expected_missed_months"))
    assert [row | of_the_circuit for row in found] == [row | of_the_circuit for row in one_way]
    up, down = (numbers(one_way[::3], f"{hop}link_outage_pct") for hop in ("up", "down"))
    assert list(both) == approx([100 - max(up[0], down[1]) - max(down[0], up[1])])


def test_a_circuits_answer_adds_the_leases():
    total_hz = sum(numbers(rows(DUPLEX)[::3], "lease_hz"))
    assert (
        f"lease {total_hz / 1e6:.3f} MHz in all" in kuband(f"{DUPLEX} --plot a.png --details").prose
    )


@pytest.mark.parametrize(
    "more", ["--split best", "--set from_tx_power=4W", "--split best --set from_tx_power=4W"]
)
def test_solved_powers_meet_the_target_in_both_directions_at_once(more):
    found = numbers(rows(f"{DUPLEX} {more}"), "duplex_availability_pct")
    assert found == approx([99.7] * 6, abs=1e-4)


@pytest.mark.parametrize(
    "more",
    [
        {},
        {"amplifier": 6},
        {"from_dish": 0.74},
        {"tx_power": "5W"},
        {"symbol_rate": "1M", "amplifier": 8, "bit_rate": None},
    ],
)
def test_the_best_mode_is_the_best_of_a_loop(more):
    link = {
        "sender": "manado",
        "receiver": "jakarta",
        "satellite": "118E",
        "availability": 99.5,
        "pol": "v",
        "from_dish": 1.2,
        "to_dish": 4.5,
        "bit_rate": "1M",
    } | more

    def lease_hz(mode):
        found = api.link(**link, modcod=mode)
        meets = (
            set(found["status"]) <= {"ok", "does-not-close"}
            and found["availability_pct"][0] >= 99.5
        )
        return found["lease_hz"][0] if meets and found["off_axis_margin_db"][0] >= 0 else np.inf

    leases_hz = {mode: lease_hz(mode) for mode in api.modcods("s2")["modcod"]}
    best = api.link(**link, modcod="best", standard="s2")
    assert best["lease_hz"][0] == approx(min(leases_hz.values())) == leases_hz[best["modcod"][0]]


def test_the_best_mode_shows_its_runners_up_or_says_that_none_will_do():
    assert "The runners-up, with their leases" in kuband(f"{LINK} --modcod best --details").prose
    assert "no mode meets" in rows(f"{LINK} --modcod best --amplifier 0.01")[0]["notes"]
    modem = ROOT / "docs" / "examples" / "modem.csv"
    assert rows(f"{LINK} --modcod best --modem {modem} --duplex")[-1]["modcod"] in modem.read_text()


def test_a_broadcasts_power_is_its_worst_receivers():
    line = f"link --from jakarta --all {PATH} --bit-rate 8M --modcod 'QPSK 3/4' --to-dish 0.9"
    each, one = rows(line)[::3], rows(f"{line} --broadcast")
    assert set(numbers(one[::3], "tx_power_dbw")) == {max(numbers(each, "tx_power_dbw"))}
    assert len({row["lease_hz"] for row in one}) == 1 and min(numbers(one, "margin_db")) == 0
    assert (
        "one carrier meets the target at 51 of 51 receivers" in kuband(f"{line} --broadcast").prose
    )


def test_a_swept_broadcast_has_a_power_and_a_mode_for_each_value():
    line = f"link --from jakarta --to ambon --to medan {PATH} --broadcast --modcod best"
    swept = rows(f"sweep {line} --over to_dish_m=0.9,2.4")
    for dish in ("0.9", "2.4"):
        alone = {(x["modcod"], x["tx_power_w"]) for x in rows(f"{line} --to-dish {dish}")}
        assert {(x["modcod"], x["tx_power_w"]) for x in swept if x["to_dish_m"] == dish} == alone
        assert len(alone) == 1


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (f"{LINK} --duplex --broadcast", "no return"),
        (f"{LINK} --return-rate 2M", "add --duplex"),
        ("link --all --to jakarta --broadcast", "one sender"),
        ("budget --city ambon --modcod best", "is for link"),
        (f"{LINK} --modcod best --ebn0 5", "leave out"),
    ],
)
def test_what_has_no_meaning_is_refused(line, cause):
    assert cause in refused(line)


def test_a_link_that_meets_its_target_leads_with_that():
    prose = kuband(f"{LINK} {FORWARD} --tx-power 4W --details").prose
    assert "Vertical: works for 99.778% of the year" in prose
    assert "--split best" in prose and "Vertical: does not close" not in prose
