"""The rules of a whole link, on curves whose answers can be worked out by hand."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from running import numbers, rows

from kuband_cli.core import end_to_end
from kuband_cli.core.budget import Carrier, Hardware, Hop, Stated
from kuband_cli.core.end_to_end import Outages, Split
from kuband_cli.core.path import Attenuation, SlantPath, Station
from kuband_cli.core.s4 import S4Source
from kuband_cli.core.transponder import Drive, Link, Operation, Transponder


def falling(p):
    """A fade of 10 dB at 0.01% that falls by 3 dB a decade."""
    return 10 - 3 * np.log10(np.asarray(p) / 0.01)


@pytest.mark.parametrize(
    ("margin_db", "outage_pct"), [(10, 0.01), (7, 0.1), (4, 1), (14, 0.0005), (-5, 50)]
)
def test_the_outage_is_where_the_fade_takes_the_margin(margin_db, outage_pct):
    found = end_to_end.hop_outage_pct(lambda p: margin_db - falling(p), lambda p: 0.0)
    assert found == approx(outage_pct, rel=1e-6)


def test_a_link_that_fails_only_in_a_hump_counts_from_the_humps_far_side():
    found = end_to_end.hop_outage_pct(lambda p: np.abs(np.log10(p / 0.01)) - 1 + 0.5, lambda p: 0.0)
    assert found == approx(10**-1.5, rel=1e-6)


def test_the_allowance_is_shared_where_the_two_needs_are_equal():
    # 3 dB more need takes ten times the percentage: 10/11 of the allowance.
    up_pct = end_to_end.share_allowance(lambda p: falling(p) + 3, falling, 0.55)
    assert up_pct == approx(0.5, rel=1e-6)


def test_the_range_is_left_by_the_worse_hop():
    lost = Outages(np.array([0.0005, 0.0005, 50]), np.array([0.0005, 0.2, 0.1]))
    assert lost.total_pct == approx([0.001, 0.2005, 50.1])
    assert (lost.above_range.tolist(), lost.below_range.tolist()) == (
        [True, False, False],
        [False, False, True],
    )


def link(**operation):
    def hop(frequency_ghz, dish_m, uplink):
        station = Station(1.5, 80, 60, 108, 27, 81, 4.96)
        carrier = Carrier(1e6, 1.5, 0.2, 1e-5, 1.0, ebn0_db=2.3)
        hardware = Hardware(0.5, 0, 0.5, 0.2, 70, 30, 5, 33, 30)
        return Hop(
            SlantPath(station, frequency_ghz, 90, dish_m, 0.65), 36500, uplink, carrier, hardware
        )

    transponder = Transponder(-88, 52, 6, 3, 36e6, 25, 25, 25)
    return Link(hop(14, 1.2, True), hop(12, 1.8, False), transponder, Operation(**operation))


@pytest.mark.parametrize(
    "operation",
    [{}, {"own_ci": True}, {"mode": "saturated"}, {"own_ci": True, "neighbours_deg": (2.2, 2.2)}],
)
@pytest.mark.parametrize("upc_db", [0, 3, 20])
def test_the_least_power_just_closes_the_worst_weather(operation, upc_db):
    path, split = link(**operation), Split(0.2, 0.1)
    need = end_to_end.least_power(path, upc_db, split)
    curves = end_to_end.quality_curves(path, Drive(need.clear_dbw, upc_db))
    assert min(curves.at_sender(0.2), curves.at_receiver(0.1)) == approx(
        2.3 + 1 + 10 * np.log10(1.5), abs=1e-4
    )
    fade_db = path.up.weather(0.2).attenuation.total_attenuation_db - path.up.gas_db
    assert need.peak_dbw - need.clear_dbw == approx(min(upc_db, fade_db))
    assert need.clear_dbw <= need.in_rain_dbw <= need.peak_dbw + 1e-9


def test_the_best_split_beats_every_other_and_its_outages_add_up():
    path = link()
    best_dbw = end_to_end.least_power(path, 0, end_to_end.best_split(path, 0, 0.3)).clear_dbw
    parts = np.linspace(0.005, 0.295, 59)
    assert best_dbw <= end_to_end.least_power(path, 0, Split(parts, 0.3 - parts)).clear_dbw.min()
    assert end_to_end.outages(path, Drive(best_dbw)).total_pct == approx(0.3, rel=1e-4)


def test_power_control_stops_at_the_amplifier_and_never_lowers_the_power():
    path = link()
    rain, clear = path.up.weather(0.01), path.down.clear_sky
    sent = [
        path.send(Drive(3.0, 10, ceiling), rain, clear).tx_power_dbw for ceiling in (np.inf, 8, 1)
    ]
    assert sent == approx([13, 8, 3])


def test_a_tube_that_cannot_close_the_link_needs_infinite_power():
    assert end_to_end.least_power(link(mode="saturated"), 0, Split(0.001, 0.001)).clear_dbw < np.inf
    path = link(mode="saturated")
    clear = path.up.clear_sky, path.down.clear_sky
    assert end_to_end.needed_dbw(path, 0, *clear, required_db=60) == np.inf


def test_a_mode_needs_the_implementation_loss_and_the_margin():
    path = link()
    up = replace(path.up, hardware=path.up.hardware._replace(margin_db=2.5))
    assert replace(path, up=up).kept_db == 3.5


def test_an_uncoded_link_takes_the_s4_of_its_worse_hop():
    path = link()
    path = path.carrying(path.up.carrier._replace(bits_per_symbol=1, ebn0_db=np.nan))
    rayleigh = replace(path.down, path=replace(path.down.path, s4_source=S4Source(given=1.0)))
    # On a Rayleigh channel the BER is nearly 1 / (4 Eb/No).
    assert replace(path, down=rayleigh).required_db(0.1) == approx(
        10 * np.log10(25_000) + 1, abs=0.01
    )


def test_a_dry_day_takes_at_most_half_of_a_stated_noise():
    down = replace(link().down, stated=Stated(system_noise_k=10.0, gas_db=3.0))
    assert down._weather(Attenuation(0.0, 0.0, 0.0, 0.0, 0.0), np.inf).system_noise_k == 5


def test_the_neighbours_downlinks_are_the_receivers():
    def ci_db(setting):
        return rows(f"link --from ambon --to biak --tx-power 4W --set {setting}")[0]["ci_db"]

    assert ci_db("to_asi_down_db=12") == ci_db("asi_down_db=12") != ci_db("asi_down_db=25")


def test_moister_air_has_a_larger_vapour_column():
    def gas_db(options):
        return numbers(rows(f"budget --city ambon --humidity 40 {options}"), "gas_db")

    (city,) = rows("cities show ambon")
    scaled = float(city["water_vapour_kg_m2"]) * 40 / float(city["humidity_pct"])
    assert gas_db("") == approx(gas_db(f"--water-vapour {scaled}"))
