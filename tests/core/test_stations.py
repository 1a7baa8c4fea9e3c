"""Dishes, frames, masks and tubes, against figures worked out apart from the code."""

import numpy as np
import pytest
from pytest import approx

from kuband_cli.core import antenna, framing, geometry, off_axis, radio, roots, tube
from kuband_cli.settings.catalogues import modcods, parse_modcod

DISHES = np.array([0.74, 1.2, 2.4])


def dish(ghz):
    return antenna.size_in_wavelengths(ghz, DISHES), radio.dish_gain_dbi(ghz, DISHES, 0.65)


@pytest.mark.parametrize(
    ("name", "pilots", "short", "bits", "esn0_db"),
    [
        ("QPSK 3/4", False, False, 1.487473, 4.03),
        ("QPSK 3/4", True, False, 1.452076, 4.03),
        ("QPSK 3/4", False, True, 1.420269, 4.33),
        ("QPSK 3/4", True, True, 1.389725, 4.33),
        ("16APSK 26/45", True, False, 2.227496, 7.51),
        ("RCS2 14", True, False, 0.930693, 1.71),
    ],
)
def test_framing(name, pilots, short, bits, esn0_db):
    mode = modcods()[parse_modcod(name)].framed(pilots, short)
    assert (mode.bits_per_symbol, mode.esn0_db) == approx((bits, esn0_db), abs=1e-6)


def test_frame_lengths():
    lengths = [[framing.frame_symbols(64800, m, pilots) for m in range(2, 9)] for pilots in (0, 1)]
    assert lengths == [
        [32490, 21690, 16290, 13050, 10890, 9360, 8190],
        [33282, 22194, 16686, 13338, 11142, 9576, 8370],
    ]


def test_bandwidth_codes():
    hertz = (400, 2400, 180_500, 999_600, 36e6, 12.25, 5.65e9)
    codes = ["400H", "2K40", "181K", "1M00", "36M0", "12H3", "5G65"]
    assert list(map(framing.bandwidth_code, hertz)) == codes


def test_pointing_loss():
    assert antenna.pointing_loss_db(dish(14)[0], 0.2) == approx([0.12, 0.31, 1.23], abs=0.005)


def test_the_working_pattern():
    size, peak = dish(12)
    assert peak == approx([37.50, 41.70, 47.72], abs=0.005)
    assert antenna.gain_dbi(size, peak, 2.3, 29) == approx([25.90, 19.96, 19.96], abs=0.005)


def test_the_working_pattern_meets_itu_s_where_they_apply():
    size, peak = dish(12)
    appendix_8, s465, s580 = 25.90, 22.96, 19.96
    assert antenna.gain_dbi(size, peak, 2.3, 32) == approx([appendix_8, s465, s465], abs=0.005)
    assert antenna.gain_dbi(size, peak, 2.3, 29)[2] == approx(s580, abs=0.005)
    assert antenna.gain_dbi(size, peak, 90, 29) == approx(-10)


def test_the_main_lobe_of_a_filed_dish():
    size = antenna.size_in_wavelengths(14.25, 1.2)
    assert antenna.main_lobe_dbi(size, 0, np.array([0.5, 0.9])) == approx([-2.0, -6.6], abs=0.05)


@pytest.mark.parametrize(
    ("k", "expected"), [(29, [9.03, 18.94, 24.96]), (32, [9.03, 15.94, 21.96])]
)
def test_jakarta_s_neighbours(k, expected):
    angles = geometry.neighbour_angles_deg(-6.2146, 106.8451, 0, 118, 2)
    assert angles == approx((2.345, 2.341), abs=0.0005)
    assert antenna.neighbours_ci_db(*dish(12), angles, k) == approx(expected, abs=0.005)


@pytest.mark.parametrize(
    ("mask", "expected"),
    [
        ("fcc", [-21.53, -14.78, -14.00]),
        ("s524", [8.87, 9.97, 9.97]),
        ("s728", [-1.43, 3.97, 3.97]),
        ("etsi", [2.87, 3.97, 3.97]),
    ],
)
def test_allowed_densities(mask, expected):
    allowed = off_axis.allowed_density_dbw(mask, 14, DISHES, dish(14)[1], 29, 0)
    assert allowed == approx(expected, abs=0.005)
    assert np.isnan(off_axis.allowed_density_dbw(mask, 6, DISHES, dish(6)[1], 29, 0)).all()


def test_saleh_s_tube():
    found = tube.output_backoff_db(np.array([0, 1, 3, 6, 10, 20, 60]))
    assert found == approx([0, 0.06, 0.51, 1.93, 4.81, 14.07, 60 - 6.02], abs=0.005)
    assert tube.input_backoff_db(1) == approx(4.25, abs=0.005)


def test_roots_are_found_whatever_else_is_in_the_array():
    targets = np.array([2.0, 27.0, -1.0])
    ends = np.zeros(3), np.full(3, 10.0)
    found, _ = roots.narrow(lambda x: x**3 - targets, ends, (-targets, 1000 - targets), 40)
    assert found == approx([2 ** (1 / 3), 3, 0])
    alone, _ = roots.narrow(lambda x: x**3 - 2, (0.0, 10.0), (-2.0, 998.0), 40)
    assert alone == found[0]
