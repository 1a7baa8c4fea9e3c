from pathlib import Path

import numpy as np
import pytest
from running import kuband, numbers, refused, rows

from kuband_cli.settings.catalogues import modcods, parse_modcod

UP = "--city manado --direction up --pol vertical"


def save(columns):
    lines = [",".join(map(str, row)) for row in zip(*columns.values(), strict=True)]
    Path("sites.csv").write_text("\n".join([",".join(columns), *lines]))


@pytest.mark.parametrize("modcod", ["BPSK", "qpsk-3/4", "16apsk-2/3"])
@pytest.mark.parametrize("direction", ["up", "down"])
def test_availability_undoes_the_budget(direction, modcod):
    rng, count = np.random.default_rng(5), 300
    ranges = {
        "lat": (-60, 60),
        "elevation_deg": (15, 90),
        "altitude_m": (0, 2000),
        "dish": (0.7, 4),
    }
    ranges |= {"r001": (5, 130), "temperature": (0, 32), "humidity": (30, 95)}
    sites = {key: rng.uniform(*span, count) for key, span in ranges.items()}
    asked = np.exp(rng.uniform(np.log(0.002), np.log(45), count))
    line = f"--sites sites.csv --direction {direction} --pol v --modcod {modcod}"
    save({**sites, "exceedance_pct": asked})
    budget = rows(f"budget {line}")
    powers = {"tx_power_dbw": "tx_power_dbw", "sat_eirp_dbw": "eirp_dbw"}
    save({**sites, **{key: numbers(budget, name) for key, name in powers.items()}})
    found = rows(f"availability {line}")
    assert numbers(found, "exceedance_pct") == pytest.approx(asked, rel=1e-4)
    margins = np.subtract(numbers(budget, "tx_power_dbw"), numbers(budget, "clear_sky_power_dbw"))
    assert numbers(found, "clear_sky_margin_db") == pytest.approx(margins, abs=1e-4)


@pytest.mark.parametrize("below_the_peak_db", [1.5, 0.5, 0.002])
def test_where_the_fade_curve_turns_over_the_outage_is_the_last_crossing(below_the_peak_db):
    line = f"{UP} --freq-up 30 --r001 150 --elevation 20 --no-reuse"
    curve = rows(f"sweep budget {line} --over p=0.001:0.02:0.000005")
    p, needed = (np.array(numbers(curve, name)) for name in ("exceedance_pct", "eirp_dbw"))
    eirp = needed.max() - below_the_peak_db
    assert needed[0] < eirp  # it closes at 0.001%, and yet that is not the answer
    offset = float(curve[0]["eirp_dbw"]) - float(curve[0]["tx_power_dbw"])
    (found,) = rows(f"availability {line} --tx-power {eirp - offset}dBW")
    assert float(found["exceedance_pct"]) == pytest.approx(p[needed > eirp].max(), abs=5e-6)
    assert found["status"] == "ok"


def test_a_power_in_the_step_at_5_percent_gives_95():
    wet, dry = numbers(rows(f"budget {UP} -p 5 -p 5.00001"), "tx_power_dbw")
    assert wet - dry > 0.3
    (found,) = rows(f"availability {UP} --tx-power {(wet + dry) / 2}dBW")
    assert (found["availability_pct"], found["outage_hours_per_year"]) == ("95", "438.3")
    assert "step" in found["notes"]


@pytest.mark.parametrize(
    ("power", "percent", "status", "shown"),
    [("2kW", "99.999", "above-range", ">99.999"), ("1mW", "50", "below-range", "<50.000")],
)
def test_the_ends_of_the_range_are_named(power, percent, status, shown):
    (found,) = rows(f"availability {UP} --tx-power {power}")
    assert (found["availability_pct"], found["status"]) == (percent, status)
    assert f"those of {percent}%" in found["notes"]
    assert shown in kuband(f"availability {UP} --tx-power {power}").out


def test_a_power_needs_its_unit():
    same = [
        rows(f"availability {UP} --tx-power '{x}'") for x in ("10W", "10 dBW", "40dBm", "0,01kW")
    ]
    assert all(found == same[0] for found in same)
    assert "needs a unit: 8W, 8dBW" in refused(f"availability {UP} --tx-power 8")
    assert "is outside" in refused(f"availability {UP} --tx-power -8W")
    assert "W, dBW or dBm" in refused(f"availability {UP} --tx-power 8dB")
    Path("s.csv").write_text("lat,lon,tx_power\n1,124,8W\n1,124,8\n1,124,\n")
    run = kuband("availability --sites s.csv --pol v --format csv")
    assert (run.status, numbers(run.rows, "tx_power_w")) == (1, [8])
    assert "row 3: tx_power '8' needs a unit" in run.err
    assert "row 4: the uplink needs --tx-power" in run.err


def test_only_the_directions_with_a_power_are_computed():
    assert {r["direction"] for r in rows("availability --city biak --sat-eirp 36")} == {"downlink"}
    assert "give one or both" in refused("availability --city biak")
    assert "needs --tx-power" in refused(f"availability {UP} --sat-eirp 36")


def test_size_is_the_budget_of_each_dish_with_the_next_amplifier():
    found = rows(f"size {UP} --tx-power 50W")
    assert numbers(found, "dish_m") == [0.74, 0.9, 1.2, 1.8, 2.4, 3.8]
    for row in found:
        assert row["tx_power_w"] == rows(f"budget {UP} --dish {row['dish_m']}")[0]["tx_power_w"]
    # 26.1 W at 2.4 m, and with the dish's area: 275, 186, 104, 46, 26.1 and 10.4 W.
    assert [row["amplifier_w"] for row in found] == ["", "200", "200", "80", "40", "16"]
    assert "more than the largest amplifier, 200 W" in found[0]["notes"]
    assert {row["smallest_dish_m"] for row in found} == {"1.8"}
    assert (
        "smallest dish that will do for one hop is 1.8 m"
        in kuband(f"size {UP} --tx-power 50W").prose
    )


def test_size_takes_other_lists_and_says_when_nothing_will_do():
    found = rows(f"size {UP} --dishes 4.5,240cm --amplifiers 30,8 --tx-power 1W")
    assert [(row["dish_m"], row["amplifier_w"]) for row in found] == [("2.4", "30"), ("4.5", "8")]
    assert found[0]["smallest_dish_m"] == ""
    assert "no listed dish is enough" in found[0]["notes"]
    down = rows("size --city manado --direction down --pol v --sat-eirp 38.7")  # 2.4 m needs 38.64
    assert (down[0]["smallest_dish_m"], down[0]["amplifier_w"]) == ("2.4", "")
    assert rows("size --city sentani --pol circular")[0]["status"] == "interference-limited"


@pytest.mark.parametrize("power", ["0.1mW", "0.1W", "4W", "5kW"])
def test_acm_shares_and_the_outage_fill_the_year(power):
    found = rows(f"acm --city manado --city sentani --symbol-rate 2M --tx-power {power}")
    groups = {(row["site"], row["polarisation"]) for row in found}
    assert len(groups) == 4
    for group in groups:
        ladder = [row for row in found if (row["site"], row["polarisation"]) == group]
        share, rate, up = (
            np.array(numbers(ladder, name))
            for name in ("time_share_pct", "throughput_bps", "availability_pct")
        )
        assert share.sum() + float(ladder[0]["outage_pct"]) == pytest.approx(100, abs=1e-6)
        assert share.sum() == pytest.approx(up[0], abs=1e-6)
        assert (share >= 0).all()
        assert (np.diff(rate) > 0).all()
        assert float(ladder[0]["mean_throughput_bps"]) == pytest.approx(share @ rate / 100)


def test_each_rung_has_the_availability_of_its_modcod():
    ladder = rows(f"acm {UP} --symbol-rate 2M --tx-power 1W --standard s2")
    names = [row["modcod"] for row in ladder]
    assert "8PSK 3/5" in names
    assert "QPSK 8/9" not in names  # 8PSK 3/5 carries more, at a lower threshold
    for row in ladder:
        carrier = f"--modcod '{row['modcod']}' --bit-rate {row['throughput_bps']}"
        (alone,) = rows(f"availability {UP} --tx-power 1W {carrier}")
        assert float(alone["exceedance_pct"]) == pytest.approx(float(row["exceedance_pct"]), 1e-5)
    assert "--symbol-rate" in refused(f"acm {UP} --tx-power 1W")


def test_every_modcod_is_listed_and_can_be_typed():
    listed = rows("modcods")
    assert len(listed) == 67 + 20
    for row in listed:
        for typed in (row["modcod"], row["modcod"].lower().replace(" ", "-")):
            assert modcods()[parse_modcod(typed)].esn0_db == float(row["esn0_db"])
    (row,) = (row for row in listed if row["modcod"] == "QPSK 3/4")
    assert (float(row["esn0_db"]), float(row["ebn0_db"])) == pytest.approx((4.03, 2.31), abs=0.005)
