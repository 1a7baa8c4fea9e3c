"""The numbers of rain, scint, xpd, ber and budget, as the commands give them."""

from math import log10
from pathlib import Path

import pytest
from pytest import approx
from running import SIX_KEYS, numbers, rows

# Worked independently of this code: up vertical, up circular, down vertical, down circular.
MANADO = {
    "fsl_db": (206.68, 206.68, 205.34, 205.34),
    "gas_db": (0.18, 0.18, 0.13, 0.13),
    "cloud_db": (0.05, 0.05, 0.04, 0.04),
    "rain_db": (21.07, 21.52, 15.31, 15.64),
    "scint_db": (0.60, 0.60, 0.56, 0.56),
    "total_attenuation_db": (21.31, 21.76, 15.48, 15.81),
    "s4": (0.0482, 0.0482, 0.0454, 0.0454),
    "xpd_db": (29.57, 15.19, 31.39, 17.01),
    "xpd_penalty_db": (0.11, 1.95, 0.09, 1.20),
    "required_ebn0_db": (9.64, 9.64, 9.63, 9.63),
    "required_cn0_dbhz": (67.84, 69.68, 67.81, 68.93),
    "station_gain_dbi": (49.06, 49.06, 47.72, 47.72),
    "gt_db_k": (5.00, 5.00, 21.88, 21.87),
    "eirp_dbw": (62.73, 65.03, 38.66, 40.11),
    "tx_power_dbw": (14.17, 16.46, 5.66, 7.11),
    "clear_sky_power_dbw": (-7.05, -7.05, -14.57, -14.57),
}


@pytest.mark.parametrize("name", MANADO)
def test_manado(name):
    tolerance = 5e-5 if name == "s4" else 0.005
    assert numbers(rows("budget --city manado"), name) == approx(MANADO[name], abs=tolerance)


@pytest.mark.parametrize(
    ("command", "name", "step"),
    [
        ("rain", "rain_db", 1),
        ("xpd", "xpd_db", 1),
        ("scint", "scint_db", 2),
        ("ber", "required_ebn0_db", 2),
    ],
)
def test_each_command_agrees_with_the_budget(command, name, step):
    assert numbers(rows(f"{command} --city manado"), name) == approx(
        MANADO[name][::step], abs=0.005
    )


@pytest.mark.parametrize("options", ["--r001 0", "--altitude 5200", "--availability 90"])
def test_no_rain(options):
    for row in rows(f"budget --city manado {options}"):
        assert (row["rain_db"], row["xpd_db"], row["status"]) == ("0", "", "ok")
        assert "no XPD figure" in row["notes"]
        threshold = 10 ** ((float(row["required_ebn0_db"]) + 1) / 10)
        assert float(row["xpd_penalty_db"]) == approx(-10 * log10(1 - threshold / 1000))


def test_straight_up_has_no_polarisation_and_the_orbit_s_height():
    vertical, circular = rows("budget --city manado --elevation 90 --direction up")
    assert vertical["rain_db"] == circular["rain_db"] != "0"
    assert vertical["xpd_db"] == vertical["azimuth_deg"] == ""
    assert float(vertical["range_km"]) == approx(42164.17 - 6378.137 - 0.08)


def test_on_the_equator_and_right_under_the_satellite():
    Path("a.yaml").write_text(SIX_KEYS.replace("1.482", "0") + "longitude_deg: 110\n")
    under = rows("budget --city a.yaml --satellite 110E --skew")[0]
    assert (under["elevation_deg"], under["azimuth_deg"], under["status"]) == ("90", "", "ok")
    skewed = rows("rain --city a.yaml --satellite 80E --skew --pol vertical --pol circular")
    swapped = rows("rain --city a.yaml --satellite 80E --pol horizontal --pol circular")
    assert numbers(skewed, "rain_db") == approx(numbers(swapped, "rain_db"))


def test_a_32_m_dish_has_no_scintillation():
    for row in rows("ber --city manado --dish 32"):
        assert (row["s4"], row["nakagami_m"], row["scint_penalty_db"]) == ("0", "", "0")
        assert float(row["required_ebn0_db"]) == approx(9.588, abs=1e-3)


def test_seven_papuan_uplinks_are_interference_limited():
    found = rows("budget --all --direction up --pol circular")
    limited = {row["site"]: row for row in found if row["status"] == "interference-limited"}
    assert (len(found), len(limited)) == (51, 7)
    assert limited["Sentani"]["tx_power_w"] == limited["Timika"]["eirp_dbw"] == ""
    assert "linear polarisation" in limited["Sentani"]["notes"]
    assert {row["xpd_penalty_db"] for row in rows("budget --city sentani --no-reuse")} == {"0"}


def test_bundled_elevations_are_towards_95_east():
    stated = numbers(rows("scint --all"), "elevation_deg")
    assert numbers(rows("scint --all --satellite SES-12"), "elevation_deg") == approx(
        stated, abs=0.006
    )


@pytest.mark.parametrize(
    ("option", "up_db", "down_db"),
    [
        ("--margin 2", 2, 2),
        ("--pointing-loss 1.5", 1, 1),
        ("--bit-rate 5.12M", 10, 10),
        ("--tx-loss 1.5", 1, 0),
        ("--sat-gt 8", -3, 0),
        ("--sat-gain 30", 0, 3),
    ],
)
def test_settings_move_the_power_db_for_db(option, up_db, down_db):
    up, down = numbers(rows(f"budget --city manado --pol v {option}"), "tx_power_dbw")
    assert (up - 14.17, down - 5.66) == approx((up_db, down_db), abs=0.005)


@pytest.mark.parametrize(
    ("line", "note"),
    [
        ("xpd --city medan", "above 60 deg"),
        ("xpd --city manado --freq-up 3", "below 4 GHz"),
        ("scint --city manado --elevation 3", "below 5 deg"),
        ("scint --city manado -p 0.001", "below 0.01%"),
        ("rain --city manado -p 10", "no rain term"),
        ("rain --city manado --elevation 30 --satellite 118E", "elevation as given"),
    ],
)
def test_results_beyond_a_method_are_noted(line, note):
    assert note in rows(line)[0]["notes"]
