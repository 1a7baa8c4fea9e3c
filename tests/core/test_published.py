"""Published values and independent calculations, in tests that never skip."""

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, special, stats

from kuband_cli.core import ber, cloud, gas, geometry, radio, rain, s4, scintillation, xpd
from kuband_cli.core.air import Air, surface_air
from kuband_cli.core.path import SlantPath, Station
from kuband_cli.core.rain_coefficients import specific_attenuation

LONDON_ELEVATION = 31.07699  # the first site of ITU's validation examples


def test_itu_rain_in_london():
    path = rain.rain_path(14.25, LONDON_ELEVATION, 0, 51.5, 31.383, 2.45273, 26.48052)
    assert path.specific.gamma_db_km == approx(1.58131, abs=1e-5)
    assert path.rain_001_db == approx(6.79807, abs=2e-5)
    assert rain.rain_fade(path, 1).rain_db == approx(0.49532, abs=1e-5)


def test_itu_rain_in_addis_ababa():
    path = rain.rain_path(29, 20.14336, 90, 9.05, 2539.862, 4.78391, 42.91007)
    assert rain.rain_fade(path, 0.001).rain_db == approx(45.67419, abs=2e-4)


def test_itu_scintillation_xpd_cloud_and_gas():
    sigma_db = scintillation.turbulence(14.25, LONDON_ELEVATION, 1, 0.65, 50.38926).sigma_db
    assert scintillation.scintillation_fade_db(sigma_db, 1) == approx(0.26193, abs=1e-5)
    result = xpd.depolarisation(14.25, LONDON_ELEVATION, 0, 1, 0.49532)
    assert result.xpd_db == approx(49.4777, abs=2e-4)
    assert cloud.cloud_attenuation(6, 15, 0.82359).cloud_db == approx(0.09905, abs=1e-5)
    air = Air(288.15, 1013.25 + 9.972889, 9.972889, np.nan)
    assert gas.oxygen_db_km(12, air) == approx(0.008698, abs=1e-6)
    assert gas.water_db_km(20, air) == approx(0.097047, abs=1e-6)


def test_p838_table_at_14_ghz():
    vertical = specific_attenuation(14, 0.01, 90, 50)
    assert (vertical.k, vertical.alpha) == approx((0.04126, 1.0646), rel=2e-4)


def test_geometry_air_and_free_space():
    assert geometry.look_angles(51.5, -0.14, 31, 1).elevation_deg == approx(31.077, abs=1e-3)
    assert radio.free_space_loss_db(14, 35786) == approx(206.44, abs=0.005)
    assert surface_air(20, 90).nwet == approx(97.4, abs=0.05)


@pytest.mark.parametrize(
    ("latitude", "longitude", "azimuth", "skew"),
    [(0, 120, 270, 90), (0, 70, 90, 90), (40, 95, 180, 0), (-40, 95, 0, 0)],
)
def test_cardinal_look_angles(latitude, longitude, azimuth, skew):
    look = geometry.look_angles(latitude, longitude, 0, 95)
    assert (look.azimuth_deg, abs(look.skew_deg)) == approx((azimuth, skew), abs=1e-9)


def test_rain_height_from_latitude():
    heights = rain.rain_height_from_latitude_km(np.array([0, 43, -41, -80]))
    assert heights == approx([5, 3.5, 3, 0])


def test_xpd_below_6_ghz_is_scaled_from_6_ghz():
    station = Station(1.5, 80, 55, 108, 27, 81, 5)
    at_4, at_6 = (SlantPath(station, f, 45, 2.4, 0.65).xpd(0.01).xpd_db for f in (4, 6))
    assert at_4 - at_6 == approx(20 * np.log10(6 / 4))


def test_s4_models():
    assert s4.tropospheric_s4("p531", 0, 27.5 * 0.5**1.26) == approx(0.5)
    assert s4.tropospheric_s4("unscaled", 0, np.array([0.5, 3])) == approx([0.5**0.794, 1])
    power = stats.lognorm(0.8 * np.log(10) / 10)
    assert s4.tropospheric_s4("lognormal", 0.8, 0) == approx(power.std() / power.mean())


def test_ionosphere_scales_and_adds_in_squares():
    source = s4.S4Source(given=0.04, iono_s4=0.24, iono_ghz=1.5)
    assert s4.path_s4(source, 6, 0.1, 0.5).s4 == approx(0.05)  # 0.24 / 8 = 0.03


def test_required_ebn0():
    required = ber.required_ebn0_db(1e-5, np.array([0, 0.05, 0.5, 1]))
    assert required == approx([9.588, 9.640, 15.984, 43.979], abs=1e-3)


@pytest.mark.parametrize("index", [0.05, 0.3, 0.7, 1])
@pytest.mark.parametrize("ebn0_db", [0, 8, 14])
def test_ber_is_the_awgn_ber_averaged_over_the_fading(index, ebn0_db):
    power = stats.gamma(1 / index**2, scale=index**2)

    def weighted(gain):
        return special.erfc(np.sqrt(gain * 10 ** (ebn0_db / 10))) / 2 * power.pdf(gain)

    expected, _ = integrate.quad(weighted, 0, 40, points=[0.1, 0.5, 1, 2], epsabs=0, limit=200)
    assert ber.bit_error_rate(ebn0_db, index) == approx(expected, rel=1e-6, abs=0)


def test_the_series_for_weak_fading_agrees_with_scipy():
    target, index = np.meshgrid(np.geomspace(1e-12, 0.1, 40), np.linspace(0.01, 1, 200))
    expected = 10 * np.log10(stats.t.ppf(target, 2 / index**2) ** 2 / 2)
    assert ber.required_ebn0_db(target, index) == approx(expected, abs=1e-6)


def test_impossible_arguments_are_refused_by_name():
    with pytest.raises(ValueError, match="frequency_ghz must be 1 to 55 GHz, not 14250"):
        specific_attenuation(np.array([14, 14250]), 40, 0, 50)
    with pytest.raises(ValueError, match="humidity_pct"):
        surface_air(20, humidity_pct=np.nan)
