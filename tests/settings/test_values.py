import pytest
from pytest import approx

from kuband_cli.errors import InputError
from kuband_cli.settings.catalogues import slot_deg
from kuband_cli.settings.declarations import SETTINGS
from kuband_cli.settings.numbers import Marks


@pytest.mark.parametrize(
    "text",
    ["-6.215", "-6,215", "−6.215", "6.215S", "S 6.215", "6.215° LS", "6°12'54\"S", "6° 12′ 54″ LS",
     "6º12’54” S", "6 12 54 S", "-6:12:54", "6°12.9'S", "6°12'54''S", "-6.215 S", "'-6.215"],
)  # fmt: skip
def test_latitudes(text):
    assert SETTINGS["latitude_deg"].read(text) == approx(-6.215)


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        ("latitude_deg", "-0°30'", -0.5),
        ("longitude_deg", "101 BB", -101),
        ("longitude_deg", "138.9E", 138.9),
        ("bit_rate_bps", "2.048M", 2_048_000),
        ("bit_rate_bps", "512 kbit/s", 512_000),
        ("bit_rate_bps", "2,048,000", 2_048_000),
        ("uplink_ghz", "14250 MHz", 14.25),
        ("uplink_ghz", "14,250", 14.25),
        ("efficiency", "65%", 0.65),
        ("temperature_c", "300.15 K", 27),
        ("temperature_c", "86°F", 30),
        ("altitude_m", "1 550 m", 1550),
        ("satellite", "101W", -101),
        ("polarisation", "30", 30),
    ],
)
def test_values(key, text, value):
    assert SETTINGS[key].read(text) == approx(value)


@pytest.mark.parametrize(
    ("key", "text", "words"),
    [
        ("latitude_deg", "106.8 BT", "swapped"),
        ("latitude_deg", "-6.2N", "disagree"),
        ("latitude_deg", "6°75'S", "below 60"),
        ("altitude_m", "1,550", "could be 1.55 or 1550"),
        ("altitude_m", "10-20", "not a number"),
        ("altitude_m", "80 m or 90 m", "unknown unit"),
        ("bit_rate_bps", "2,048M", "could be"),
        ("dish_m", "1.2.3", "not a number"),
        ("dish_m", "inf", "not a number"),
        ("dish_m", "1e999", "outside"),
    ],
)
def test_refusals(key, text, words):
    with pytest.raises(InputError, match=words):
        SETTINGS[key].read(text)


def test_a_source_s_decimal_mark_settles_a_doubt():
    altitude = SETTINGS["altitude_m"]
    assert altitude.read("1.550", marks=Marks.COMMA) == 1550
    assert altitude.read("1.550", marks=Marks.POINT) == 1.55


def test_a_satellite_s_name_stands_for_its_slot():
    assert slot_deg(SETTINGS["satellite"].read("telkom-3s")) == 118
