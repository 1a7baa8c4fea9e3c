"""Stations, carriers and satellites as their data sheets give them."""

import math
import re
from pathlib import Path

import pytest
from pytest import approx
from running import kuband, numbers, refused, rows

DOWN = "budget --city manado --direction down --pol vertical --dish 1.2"
LINK = "link --from jakarta --to manado --satellite 118E --pol vertical --availability 99.7"
CHAIN = "--antenna-noise 35 --lnb-nf 0.8 --receiver-nf 10"


def column(line, name):
    return numbers(rows(line), name)


@pytest.mark.parametrize(
    ("options", "kelvin"),
    [("--lnb-gain 60 --cable-loss 15", 105.22), ("--lnb-gain 50 --cable-loss 30", 134.13)],
)
def test_the_receive_chain(options, kelvin):
    clear = rows(f"{LINK} --to-dish 1.2 {CHAIN} {options}")[0]
    assert float(clear["system_noise_k"]) == approx(kelvin, abs=0.005)
    assert float(clear["gt_db_k"]) == approx(41.70 - 0.2 - 10 * math.log10(kelvin), abs=0.01)


def test_rain_adds_noise_to_a_typed_g_t():
    found = rows(f"{LINK} --to-dish 1.2 --station-gt 20.5 --gas-down 0.1 --fade-down 6")
    assert numbers(found, "system_noise_k") == approx([125.98, 125.98, 316.27], abs=0.005)
    assert numbers(found, "gt_db_k") == approx([20.5, 20.5, 16.5], abs=0.005)


@pytest.mark.parametrize(
    ("options", "row", "expected"),
    [
        (
            "--freq-up 14 --sfd -120 --fsl-up 207 --gas-up 0 --pointing-loss 2",
            0,
            {"saturating_eirp_dbw": 44.6},
        ),
        ("--sfd -91.4 --carrier-ibo 11 --sat-gt -6.7 --sat-rx-loss 0.6", 0, {"cn0_up_dbhz": 74.5}),
        (
            "--tx-power 4W --cn-down 20 --system-noise 400 --fade-down 1.9 --rain-temp 280 "
            "--gas-down 0 --rx-loss 0",
            2,
            {"system_noise_k": 400 + 99.2, "cn_down_db": 17.14},
        ),
        (
            "--freq-up 6 --sfd -67.5 --carrier-ibo 11 --ibo 11 --obo 6 --sat-gt -11.6 "
            "--transponder-eirp 26.6 --fsl-down 196.7 --gas-down 0 --pointing-loss 0 "
            "--station-gt 40.7",
            0,
            {"cn0_up_dbhz": 101.5, "cn0_down_dbhz": 93.2, "cn0_total_dbhz": 92.6},
        ),
        (
            "--tx-power 4W --cn-up 23 --cn-down 20 --cim 24 --ci-basis carrier --asi-up 1000 "
            "--asi-down 1000 --no-reuse",
            0,
            {"cn_total_db": 17.2},
        ),
    ],
    ids=["12.10", "12.11", "12.16", "12.19", "12.20"],
)
def test_roddy_s_examples(options, row, expected):
    found = rows(f"{LINK} {options}")[row]
    for name, value in expected.items():
        assert round(float(found[name]), 2 if value == 17.14 else 1) == approx(value)


def test_density_and_emission():
    clear = rows(f'{LINK} --from-dish 1.2 --tx-power 4W --bit-rate 2M --modcod "QPSK 3/4"')[0]
    assert float(clear["power_density_dbw_4khz"]) == approx(-19.74, abs=0.005)
    assert float(clear["off_axis_margin_db"]) == approx(3.97 - (-19.74 + 10), abs=0.01)
    assert clear["emission"] == "1M61G7W"
    assert rows(f'{LINK} --symbol-rate 30M --modcod "RCS2 22"')[0]["emission"] == "36M0D7W"


def test_two_ways_to_say_one_thing_agree():
    pairs = [
        ("--tx-gain 40 --tx-power 10W", "--tx-gain 40 --uplink-eirp 49.5"),
        ("--modcod QPSK --bit-rate 2M", "--modcod QPSK --symbol-rate 1M"),
        ('--modcod "QPSK 3/4"', "--esn0 4.03 --bits-per-symbol 1.487473"),
        ("--freq-up 6.175 --freq-down 3.95", "--band c"),
        ("--lnb-noise 290", f"--lnb-nf {10 * math.log10(2)}"),
    ]
    for one, other in pairs:
        for name in ("cn_total_db", "tx_power_w", "availability_pct"):
            assert column(f"{LINK} {one}", name) == approx(column(f"{LINK} {other}", name))


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("--lnb-nf 1", "--lnb-noise 60"),
        ("--station-gt 20", "--system-noise 120"),
        ("--system-noise 120", "--antenna-noise 30"),
        ("--tx-power 4W", "--uplink-eirp 50"),
        ("--bit-rate 1M", "--symbol-rate 1M"),
        ("--pointing-loss 1", "--pointing-error 0.1"),
        ("--esn0 5", "--ebn0 3"),
        ("--spacing 2", "--asi-down 20"),
        ("--band ka", "--freq-up 30"),
    ],
)
def test_two_inputs_for_one_thing_are_both_named(one, other):
    message = refused(f"{LINK} {one} {other}")
    assert one.split()[0] in message and other.split()[0] in message


def test_between_two_ways_the_stronger_layer_wins():
    Path("a.yaml").write_text("lnb_nf_db: 3\n")
    Path("b.yaml").write_text("lnb_noise_k: 100\n")
    Path("s.csv").write_text("name,lat,lon,lnb_noise_k\nA,1,120,100\nB,1,120,\n")
    line = "budget --direction down --pol vertical"
    plain = column(f"{line} --lat 1 --lon 120 --lnb-noise 100", "system_noise_k")[0]
    figure = plain - 100 + 290 * (10**0.3 - 1)
    cases = {
        "--lat 1 --lon 120 --config a.yaml --lnb-noise 100": [plain],
        "--lat 1 --lon 120 --config a.yaml --config b.yaml": [plain],
        "--lat 1 --lon 120 --config b.yaml --config a.yaml": [figure],
        "--sites s.csv --config a.yaml": [plain, figure],
        "--sites s.csv --lnb-nf 3": [figure, figure],
    }
    for options, expected in cases.items():
        assert column(f"{line} {options}", "system_noise_k") == approx(expected)
    ends = f"{LINK} --lnb-nf 3 --set to_lnb_noise_k=100 --format csv"
    assert "--lnb-nf does not change" in refused(ends)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--tx-gain 40", "only the downlink"),
        ("--pilots", "DVB-S2"),
        ("--lnb-gain 55", "--cable-loss"),
        ('--short-frames --modcod "QPSK 9/10"', "up to rate 8/9"),
        ('--short-frames --modcod "16APSK 26/45"', "not for DVB-S2X"),
        ("--esn0 5", "--bits-per-symbol"),
        ("--bits-per-symbol 2", "threshold"),
        ('--modcod "RCS2 2"', "RCS2 3"),
    ],
)
def test_what_cannot_work_is_refused(options, cause):
    assert cause in refused(f"{DOWN} {options}")


def test_columns_that_only_share_a_word_are_carried():
    Path("s.csv").write_text("name,lat,lon,Range (miles),Amplifier,Spacing\nA,1,120,5,big,3\n")
    found = rows("link --sites s.csv --to jakarta --pol vertical")
    assert (found[0]["Amplifier"], found[0]["Range (miles)"]) == ("big", "5")
    assert float(found[0]["uplink_range_km"]) > 35_000


def test_carrier_spacing_sets_the_share_and_the_lease():
    clear = rows(f"{LINK} --symbol-rate 1M --carrier-spacing 1.44 --tx-power 0.1W")[0]
    figures = [float(clear[name]) for name in ("bandwidth_hz", "lease_hz", "bandwidth_share_pct")]
    assert figures == approx([1.2e6, 1.44e6, 4])


def test_the_downlink_may_have_its_own_polarisation():
    crossed = rows("rain --city manado --pol vertical --pol-down horizontal")
    both = rows("rain --city manado --pol vertical --pol horizontal")
    assert crossed == [both[0], both[3]]
    table = kuband("rain --city manado --pol vertical --pol-down horizontal").out
    assert re.search("vertical +horizontal", table)


def test_ku_band_s_defaults_are_noted_in_another_band():
    assert "default SFD is a Ku-band figure" in rows(f"{LINK} --band c")[0]["notes"]
    assert "default SFD" not in rows(f"{LINK} --band c --sfd -90")[0]["notes"]
    assert "Ku-band figure" not in rows(f"{LINK} --band ext-ku")[0]["notes"]


@pytest.mark.parametrize(
    "text",
    [
        "name,bits_per_symbol,esn0_db\nSlow,1,2\nFast one,2.5,9.5\n",
        "Our modem\n\nMODCOD;Bits/symbol;Es/N0 (dB)\nSlow;1;2\nFast one;2,5;9,5\n",
        "MODE\tSPECTRAL EFFICIENCY\tEB/NO\nSlow\t1\t2 dB\nFast one\t2.5\t5.5206\n",
    ],
)
def test_a_modem_s_table_serves_modcod_and_acm(text):
    Path("kit").mkdir()
    Path("kit/modem.csv").write_text(text, encoding="utf-16")
    Path("kit/modem.yaml").write_text("modcod: fast one\nmodem: modem.csv\n")
    found = rows(f"{DOWN} --config kit/modem.yaml --bit-rate 1M")[0]
    assert (found["modcod"], float(found["symbol_rate_baud"])) == ("Fast one", 400e3)
    assert float(found["required_esn0_db"]) == approx(9.5, abs=1e-4)
    ladder = rows("acm --city manado --pol v --symbol-rate 1M --tx-power 2W --modem kit/modem.csv")
    assert numbers(ladder, "throughput_bps") == [1e6, 2.5e6]
    assert kuband("rain --city manado --config kit/modem.yaml").status == 0
    assert "Slow, Fast one" in refused(f'{DOWN} --modem kit/modem.csv --modcod "QPSK 1/2"')


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("B,two,3", "not a number"),
        ("B,2,", "blank"),
        ("a,2,3", "row 2 too"),
        ("B,2,3,5", "more cells"),
    ],
)
def test_a_bad_modem_table_names_its_row(row, cause):
    Path("m.csv").write_text(f"name,bits_per_symbol,esn0_db\nA,1,2\n{row}\n")
    message = refused(f"{DOWN} --modem m.csv --modcod A")
    assert "m.csv, row 3" in message and cause in message


def test_a_total_is_no_mode():
    Path("m.csv").write_text("name,bits_per_symbol,esn0_db\nA,1,2\nB,2,5\nTotal,3,7\n")
    run = kuband(
        "acm --city manado --pol v --symbol-rate 1M --tx-power 4W --modem m.csv --format csv"
    )
    assert [row["modcod"] for row in run.rows] == ["A", "B"] and "row 4 is skipped" in run.err


def test_a_newer_column_cannot_fail_a_command_that_does_not_use_it():
    Path("s.csv").write_text("name,lat,lon,contention,rain_probability_pct\nA,1,120,high,90\n")
    assert rows("budget --sites s.csv")[0]["contention"] == "high"
    assert "contention 'high'" in refused("plan --hub jakarta --sites s.csv", 1)
