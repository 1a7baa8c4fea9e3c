"""Pointing, the sun, fade durations and site diversity."""

import datetime
import re
from pathlib import Path
from unittest import mock

import icalendar
import numpy as np
import pytest
from pytest import approx
from running import ROOT, SIX_KEYS, kuband, numbers, refused, rows

from kuband_cli import api
from kuband_cli.core import antenna, sun

SUN = (
    "sun --lat -6.2146 --lon 106.8451 --satellite 118E --year 2027 --system-noise 120 --gas-down 0"
)
# The peak in UTC; then minutes and dB at 1.2 m, and at 2.4 m.
JAKARTA = """\
03-21 04:07:31 1.9 6.5
03-22 04:07:13 6.5 9.2 2.1 10.1
03-23 04:06:55 7.8 10.7 4.8 15.5
03-24 04:06:37 7.8 10.6 4.7 15.2
03-25 04:06:19 6.3 9.0 1.2 9.3
09-18 03:54:31 3.6 7.1
09-19 03:54:09 6.9 9.6 3.1 11.5
09-20 03:53:48 7.9 10.8 5.0 15.8
09-21 03:53:27 7.6 10.5 4.5 14.6
09-22 03:53:05 5.9 8.7"""
UP = "--direction up --pol vertical"


def moment(text):
    return datetime.datetime.fromisoformat(text.replace("Z", "+00:00"))


def test_skew_and_compass():
    found = rows(
        "point --city jakarta --city manado --city merauke --city medan --satellite 118E --year "
        "2027"
    )
    assert numbers(found, "skew_deg") == approx([60.6, 77.8, -68.6, -79.3], abs=0.05)
    assert [row["feed_turn"] for row in found] == ["clockwise"] * 2 + ["anticlockwise"] * 2
    declinations = np.subtract(
        numbers(found, "azimuth_deg"), numbers(found, "magnetic_azimuth_deg")
    )
    assert declinations[:3] == approx([0.655, -0.506, 3.645], abs=0.005)
    assert float(found[0]["delay_ms"]) == approx(float(found[0]["range_km"]) / 299.792458)


def test_without_a_magnetic_model_the_cell_is_empty():
    (late,) = rows("point --city manado --year 2040")
    with mock.patch("kuband_cli.questions.shared.compass.has_package", lambda name: False):
        (bare,) = rows("point --lat 1 --lon 120")
    assert late["magnetic_azimuth_deg"] == bare["magnetic_azimuth_deg"] == ""
    assert "2025 to 2030" in late["notes"] and "pygeomag" in bare["notes"]
    assert "straight up" in kuband("point --lat 0 --lon 95").prose


def test_the_sun_s_place_and_noise():
    assert sun.sun_bearing(9943 - 8 / 24) == approx((0.9139, 121.6852), abs=5e-5)
    sizes = antenna.size_in_wavelengths(12, np.array([1.2, 2.4]))
    assert sun.touching_deg(sizes) == approx([0.994, 0.629], abs=0.0005)
    assert sun.added_noise_k(12, sizes, 0.65, 0) == approx([1407, 4919], abs=0.5)


@pytest.mark.parametrize(("dish", "at"), [(1.2, 2), (2.4, 4)])
def test_jakarta_s_sun_outages(dish, at):
    expected = [line for line in map(str.split, JAKARTA.splitlines()) if line[at:]]
    for row, line in zip(rows(f"{SUN} --dish {dish} --tz WIB"), expected, strict=True):
        peak = moment(f"2027-{line[0]}T{line[1]}Z")
        assert abs((moment(row["peak_utc"]) - peak).total_seconds()) <= 1
        assert (
            moment(row["peak_local"]) == moment(row["peak_utc"]) and "+07:00" in row["peak_local"]
        )
        figures = float(row["minutes"]), float(row["peak_loss_db"])
        assert figures == approx([*map(float, line[at : at + 2])], abs=0.05)
        length = moment(row["end_utc"]) - moment(row["start_utc"])
        assert length.total_seconds() == approx(60 * figures[0], abs=1)


@pytest.mark.parametrize(("dish", "days", "minutes"), [(1.2, 14, 121), (2.4, 9, 52)])
def test_outages_by_the_margin(dish, days, minutes):
    found = numbers(rows(f"{SUN} --dish {dish} --link-margin 3"), "minutes")
    assert (len(found), round(sum(found))) == (days, minutes)


def test_another_calculator_s_outage_in_brazil():
    line = (
        "sun --lat -22.37 --lon -41.79 --satellite 18W --freq-down 3.95 --year 2026 --tz "
        "america/sao_paulo"
    )
    (found,) = (row for row in rows(line) if row["date"] == "2026-09-10")
    assert found["peak_local"][:18] == "2026-09-10T09:54:0"
    assert float(found["minutes"]) == approx(6.8, abs=0.2)


def test_a_margin_that_the_sun_never_takes():
    (found,) = rows(f"{SUN} --dish 1.2 --link-margin 20")
    assert (found["date"], found["minutes"]) == ("", "0") and "no outage" in found["notes"]
    assert kuband(f"{SUN} --link-margin 30 --plot a.png --details").prose.endswith(
        "no outage in this year."
    )


def test_the_calendar_is_read_back():
    name = "Pos; jaga, \\ " + "é" * 60
    sites = {"name": [name] * 2, "latitude_deg": [-6, -6], "longitude_deg": [107, 107]}
    (result := api.sun(sites=sites, year=2027, tz="+5:30")).write("sun.ics")
    data = Path("sun.ics").read_bytes()
    events = icalendar.Calendar.from_ical(data).walk("VEVENT")
    assert [x.decoded("dtstart") for x in events] == list(map(moment, result["start_utc"]))
    assert {str(x["summary"]) for x in events} == {f"Sun outage: {name}"}
    assert len({x["uid"] for x in events}) == len(events)
    assert max(map(len, data.split(b"\r\n"))) <= 75
    assert "did you mean Asia/Tokyo" in refused("sun --city manado --tz Asia/Tokio")


def test_indonesia_s_zones_need_no_database():
    with mock.patch("zoneinfo.available_timezones", set):
        assert rows("sun --city jayapura --tz Asia/Jayapura")[0]["peak_local"].endswith("+09:00")


@pytest.mark.parametrize("threshold", ["-p 0.3", "--depth 5.807"])
def test_manado_s_fades(threshold):
    found = rows(f"fades --city manado {UP} {threshold} --durations 1,10,60,600")
    assert numbers(found, "fades_per_year") == approx([1444.2, 717.0, 306.0, 24.5], abs=0.2)
    assert numbers(found, "fade_time_pct") == approx([99.3, 96.7, 84.5, 33.9], abs=0.05)
    assert "P.1623" not in found[0]["notes"]
    assert "P.1623's 5 to 60" in rows("fades --city jakarta")[0]["notes"]


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("fades --city manado --depth 150", "too seldom"),
        ("fades --city manado --depth 3 --r001 0", "no rain fades"),
        ("fades --city manado -p 20", "no rain fade is that common"),
        ("fades --city manado --depth 0.01 --depth 5", "over 5% of the year"),
        ("diversity --city manado --separation 10 --rain-probability 0.01", "too little rain"),
        (
            "diversity --city manado --separation 10 --rain-probability 0 --depth 3",
            "too little rain",
        ),
        ("diversity --city manado --city biak --r001 0", "too little rain"),
        ("diversity --city manado --separation 0", "at one place"),
        ("diversity --city manado --city biak -p 20", "less than this share"),
        ("diversity --city manado --separation 10 --depth 200", "under 0.001%"),
    ],
)
def test_the_edges_get_a_clear_answer(line, said):
    run = kuband(f"{line} --plot a.svg")
    assert (run.status, run.err) == (0, "") and said in run.prose
    assert not re.search(r"\b(nan|inf)\b", run.out + kuband(f"{line} --format json").out, re.I)


@pytest.mark.parametrize(
    ("ghz", "depth", "outages", "fades", "empirical"),
    [
        (14, 9.37, (0.0829, 0.00755), (8.63, 3.52), 7.28),
        (30, 43.87, (0.0781, 0.00697), (39.81, 17.87), 26.02),
    ],
)
def test_a_twin_of_jakarta(ghz, depth, outages, fades, empirical):
    line = f"diversity --city jakarta --separation 20 {UP} --freq-up {ghz}"
    (by_share,), (by_depth,) = rows(f"{line} -p 0.1"), rows(f"{line} --depth {depth}")
    assert [float(by_share[f"{x}_db"]) for x in ("single", "joint", "p618_gain")] == approx(
        [*fades, empirical], abs=0.005
    )
    assert [float(by_depth[f"{x}_outage_pct"]) for x in ("single", "joint")] == approx(
        outages, rel=2e-3
    )


def test_the_order_of_two_sites_cannot_matter():
    Path("a.csv").write_text("name,lat,lon,depth_db\nA,-6.2,106.8,9\nB,-6.3,106.9,6\n")
    Path("b.csv").write_text("name,lat,lon,depth_db\nB,-6.3,106.9,6\nA,-6.2,106.8,9\n")
    for threshold in ("", "-p 0.1"):
        one, other = (rows(f"diversity --sites {name}.csv {threshold}") for name in "ab")
        for name in ("separation_km", "single_db", "joint_db", "joint_outage_pct", "p618_gain_db"):
            assert numbers(one, name) == numbers(other, name)
    assert "two different sites" in refused("diversity --city jakarta")


def test_jakarta_with_cibinong():
    Path("my-cities/j.yaml").write_text(
        Path(ROOT, "cities/jakarta.yaml").read_text() + "depth_db: 9\n"
    )
    Path("my-cities/c.yaml").write_text(
        Path(ROOT, "cities/cibinong.yaml").read_text() + "depth_db: 6\n"
    )
    (found,) = rows(f"diversity --city j --city c {UP}")
    assert float(found["separation_km"]) == approx(29.54, abs=0.005)
    assert float(found["joint_outage_pct"]) == approx(0.00882, abs=5e-6)


def test_the_probability_of_rain_comes_from_the_maps_or_is_asked_for():
    assert kuband("cities add Here --lat -6.215 --lon 106.845").status == 0
    assert "rain_probability_pct: 4.716" in Path("my-cities/here.yaml").read_text()
    Path("old.yaml").write_text(SIX_KEYS)
    assert "rain_probability_pct" in refused("diversity --city old.yaml --separation 5", 1)
    Path("old.yaml").write_text(f"{SIX_KEYS}longitude_deg: 124.849\n")
    line = "diversity --city old.yaml --separation 5"
    assert "maps: rain probability" in rows(line)[0]["notes"]
    with mock.patch("kuband_cli.errors.has_package", lambda name: False):
        assert "rain_probability_pct" in refused(line)


@pytest.mark.parametrize("percentages", ["1,0.01", "0.01,1"])
def test_the_site_that_gains_most_is_quoted_with_the_largest_gain(percentages):
    line = f"diversity --all --separation 10 -p {percentages}"
    best = max(rows(line), key=lambda row: float(row["diversity_gain_db"]))
    said = kuband(f"{line} --details").prose
    assert f"{best['site']} gains most ({best['direction']}, {best['polarisation']})" in said
    assert said.endswith(f"a gain of {float(best['diversity_gain_db']):.2f} dB.")
