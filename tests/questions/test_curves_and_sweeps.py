from math import cos, erfc, radians, sin, sqrt

import pytest
from pytest import approx
from running import kuband, numbers, refused, rows


def test_a_curve_includes_its_stop_and_has_the_textbook_bounds():
    found = rows("ber --s4 0 --s4 1 --curve 0:0.3:0.1")
    assert [row["ebn0_db"] for row in found] == ["0", "0.1", "0.2", "0.3"] * 2
    ratios = [10 ** (db / 10) for db in (0, 0.1, 0.2, 0.3)]
    awgn = [erfc(sqrt(x)) / 2 for x in ratios]
    rayleigh = [(1 - sqrt(x / (1 + x))) / 2 for x in ratios]
    assert numbers(found, "ber") == approx(awgn + rayleigh)


def test_the_seed_decides_the_counts_whatever_else_is_in_the_run():
    line = "ber --s4 0.3 --curve 0:4:2 --simulate --modcod qpsk"
    assert rows(f"{line} --seed 5") == rows(f"{line} --seed 5 --s4 1")[:3]
    assert numbers(rows(f"{line} --seed 5"), "errors") != numbers(
        rows(f"{line} --seed 6"), "errors"
    )


def test_no_errors_give_an_upper_bound():
    (row,) = rows("ber --s4 0 --curve 20 --simulate --max-bits 100k")
    assert (row["bits"], row["errors"], row["ber_low"]) == ("100000", "0", "0")
    assert float(row["ber_high"]) == approx(1 - 0.025 ** (1 / 100_000))
    assert "no error seen" in row["notes"]


def test_manado_s_simulated_threshold():
    row = rows("ber --city manado --direction up --simulate --errors 60")[0]
    assert float(row["required_ebn0_db"]) == approx(9.64, abs=0.005)
    assert float(row["simulated_ebn0_db"]) == approx(9.64, abs=0.2)


@pytest.mark.parametrize(
    ("options", "rate", "reduction"),
    [
        ("", 107.8, lambda km: 90 / (90 + 4 * km)),
        ("-p 0.001 --rain-rate 170", 170, lambda km: 10 / (10 + km)),
        ("--availability 99.9 --rain-rate 40", 40, lambda km: 180 / (180 + km)),
        ("-p 1 --rain-rate 5", 5, lambda km: 1),
    ],
)
@pytest.mark.parametrize("command", ["rain", "xpd", "budget"])
def test_ippolito_by_hand(command, options, rate, reduction):
    slant_km = (4.964 - 0.08) / sin(radians(55.16))
    a, ab = (0.0188 + 0.0168) / 2, (0.0188 * 1.217 + 0.0168 * 1.2) / 2
    expected = a * rate ** (ab / a) * slant_km * reduction(slant_km * cos(radians(55.16)))
    line = f"{command} --city manado --rain-model ippolito --direction down --pol c {options}"
    assert numbers(rows(line), "rain_db") == approx([expected])


@pytest.mark.parametrize(
    ("command", "key", "option", "values"),
    [
        ("rain", "uplink_ghz", "--freq-up", "6,14,30"),
        ("rain", "r001_mm_h", "--r001", "0,130"),
        ("rain", "altitude_m", "--altitude", "0,2000"),
        ("scint", "temperature_c", "--temperature", "10,35"),
        ("scint", "humidity_pct", "--humidity", "30,100"),
        ("xpd", "exceedance_pct", "-p", "0.001,1"),
        ("xpd", "availability_pct", "--availability", "99,99.9"),
        ("ber", "target_ber", "--target-ber", "0.001,1e-09"),
        ("budget", "dish_m", "--dish", "0.9,3.8"),
        ("budget --satellite 118E", "elevation_deg", "--elevation", "20,80"),
    ],
)
def test_a_sweep_equals_single_runs(command, key, option, values):
    swept = rows(f"sweep {command} --city ambon --over {key}={values}")
    single = [
        {key: value} | row
        for value in values.split(",")
        for row in rows(f"{command} --city ambon {option} {value}")
    ]
    assert swept == single


def test_sweeps_of_both_frequencies_of_latitude_and_without_a_site():
    found = rows("sweep rain --city manado --city ambon --pol v --over frequency=4:30:13")
    assert numbers(found, "frequency_ghz") == [4, 4, 17, 17, 30, 30] * 2
    found = rows(
        "sweep scint --city manado --direction up --satellite 124.849E --over lat=-30:30:30"
    )
    south, equator, north = numbers(found, "elevation_deg")
    assert (south, equator) == approx((north, 90))
    assert numbers(rows("sweep ber --over s4=0:1:0.5"), "required_ebn0_db") == approx(
        [9.588, 15.984, 43.979], abs=1e-3
    )


def test_a_long_sweep_is_thinned_on_the_terminal_and_whole_in_a_file():
    line = "sweep scint --city manado --over elevation=5:90:0.002"
    assert "25 evenly spread points of 42,501" in kuband(line).out
    assert len(kuband(f"{line} --no-header").out.splitlines()) == 2 * 42_501


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("sweep rain --all --over r001=100:50:10", "backwards"),
        ("sweep rain --all --over r001=50:100:0", "step above zero"),
        ("sweep rain --all --over r001=50:100:-1", "step above zero"),
        ("sweep rain --all --over r001=0:100:1e-9", "limit is 5,000,000"),
        ("sweep rain --all --over r001=0:100:1e-4", "limit of 5,000,000"),
        ("sweep rain --all --over r001=0:900:100", "0 to 300"),
        ("sweep rain --all --over r001=1:2", "START:STOP:STEP"),
        ("sweep rain --all --over elevaton=1,2", "did you mean elevation_deg?"),
        ("sweep rain --all --over dish_m=1,2", "cannot sweep dish_m; it can sweep latitude_deg"),
        ("sweep rain --all --r001 5 --over r001=1,2", "both set"),
        ("sweep rain --all", "--over"),
        ("ber --s4 0 --curve 12:0:1", "backwards"),
        ("ber --s4 0 --curve 0:12:1e-6", "limit"),
        ("ber --s4 0 --seed 3", "needs --simulate"),
        ("ber --s4 0 --dish 3", "needs a site"),
        ("ber --s4 0 --simulate --modcod qpsk3/4", "uncoded"),
        ("rain --all --rain-rate 50", "--r001"),
        ("rain --all --rain-model ippolito -p 0.05", "defined only"),
        ("rain --all --rain-model ippolito -p 0.1", "needs --rain-rate"),
        ("rain --all --rain-model ippolito -p 0.1 -p 1 --rain-rate 9", "several"),
        ("rain --all --rain-model ippolito --freq-up 40", "30 GHz"),
    ],
)
def test_refusals(line, words):
    assert words in refused(line)
