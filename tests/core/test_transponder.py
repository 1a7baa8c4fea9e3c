"""Examples from chapter 12 of Roddy's Satellite Communications, which rounds to 0.1 dB."""

import pytest

from kuband_cli.core import radio, transponder
from kuband_cli.core.arrays import from_db, to_db
from kuband_cli.core.availability import worst_month_pct
from kuband_cli.core.transponder import Ratios

NONE = float("inf")


def test_12_10_the_eirp_that_saturates():
    assert transponder.flux_dbw_m2(44.6, 207 + 2, 14) == pytest.approx(-120, abs=0.05)


def test_12_11_the_uplink_at_a_back_off():
    found = transponder.uplink_cn0_dbhz(-91.4 - 11, 14, -6.7 - 0.6)
    assert found == pytest.approx(74.5, abs=0.05)


def test_12_16_rain_fades_and_adds_noise():
    rain_k = radio.sky_noise_k(1.9, medium_k=280, cosmic_k=0)
    clear, wet = radio.cn0_dbhz(0, 0, -to_db(400)), radio.cn0_dbhz(0, 1.9, -to_db(400 + rain_k))
    assert rain_k == pytest.approx(99.2, abs=0.05)
    assert 20 + wet - clear == pytest.approx(17.14, abs=0.005)


def test_12_19_both_hops_together():
    up = transponder.uplink_cn0_dbhz(-67.5 - 11, 6, -11.6)
    down = radio.cn0_dbhz(26.6 - transponder.output_backoff_db(11, 11, 6), 196.7, 40.7)
    total = Ratios(up, down, *[NONE] * 5).cn_total_db
    assert (up, down, total) == pytest.approx((101.5, 93.2, 92.6), abs=0.05)


def test_12_20_intermodulation_adds_as_noise():
    assert Ratios(23, 20, 24, *[NONE] * 4).cn_total_db == pytest.approx(17.2, abs=0.05)


def test_power_lifts_every_ratio():
    # 1/100 of noise and 1/20 of leakage make 0.06; for 1/10 in all, 0.6 of the power will do.
    assert from_db(Ratios(20, *[NONE] * 5, to_db(20)).extra_power_db(10)) == pytest.approx(0.6)


@pytest.mark.parametrize(("year", "month"), [(0.1, 0.384), (10, 24.707), (50, 84.16), (100, 100)])
def test_the_worst_month_of_p841(year, month):
    assert worst_month_pct(year) == pytest.approx(month, rel=2e-3)
