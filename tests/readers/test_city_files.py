from pathlib import Path

import pytest
from pytest import approx
from running import ROOT, SIX_KEYS, kuband, numbers, refused, rows

from kuband_cli.readers.cities import read_city

TYPED = """\
# Manado, typed by hand
Lintang:1°28'55.2" LU
altitude_km: 0,08
Elevation:\t55,16°
R0.01: 107,8 mm/jam
Temperature (°C): 27
kelembaban: 81,1%
"""


def write(text, name="town.yaml"):
    Path(name).write_text(text, encoding="utf-8")
    return name


@pytest.mark.parametrize("command", ["rain", "scint", "xpd", "ber", "budget"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_six_keys_typed_freely_and_saved_from_notepad(command, encoding):
    expected = rows(f"{command} --city {write(SIX_KEYS)}")
    Path("town.yaml").write_bytes(TYPED.replace("\n", "\r\n").encode(encoding))
    assert rows(f"{command} --city town.yaml") == expected


def test_what_is_assumed_is_noted():
    row = rows(f"budget --city {write(SIX_KEYS)}")[0]
    assert row["site"] == "town"
    assert row["notes"] == "rain height from latitude; cloud water assumed to be 0.2 kg/m2"


@pytest.mark.parametrize(
    ("line", "metres"),
    [
        ("altitude: 80", 80),
        ("altitude: 0", 0),
        ("altitude: 5 m", 5),
        ("Elevation (m): 80", 80),
        ("elevation: 80 m", 80),
        ("ketinggian (mdpl): 1550", 1550),
        ("altitude_m: 1,550", 1550),
        ("altitude_ft: 1000", 304.8),
    ],
)
def test_altitudes(line, metres):
    city = read_city(Path(write(SIX_KEYS.replace("altitude_m: 80", line))))
    assert city.values["altitude_m"] == approx(metres)


BOMB = "a: &a [x, x]\n" + "".join(
    f"{c}: &{c} [*{p}, *{p}]\n" for p, c in zip("abcde", "bcdef", strict=True)
)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "empty"),
        ("# only a comment\n", "empty"),
        ("latitude_deg: [1,\n", "not valid YAML"),
        ("- 1\n- 2\n", "key: value"),
        (SIX_KEYS + "---\n" + SIX_KEYS, "one set"),
        (SIX_KEYS + "#" * 2**20, "1 MB"),
        (BOMB, "aliases"),
        ("name: &a " + "x" * 400_000 + "\nlat: *a" * 900, "line 4: aliases repeat more than 1 MB"),
        ("a: " + "[" * 100_000, "nest"),
        (SIX_KEYS.replace("humidity_pct", "humidty"), "did you mean humidity_pct?"),
        (SIX_KEYS + "latitude_deg: 2\n", "line 7: 'latitude_deg' repeats latitude_deg of line 1"),
        (SIX_KEYS + "lat: 2\n", "repeats latitude_deg"),
        (SIX_KEYS.replace("1.482", "124.8") + "longitude_deg: 1.5\n", "swapped"),
        (SIX_KEYS.replace("81.1", "140"), "0 to 100%"),
        (SIX_KEYS.replace("81.1", "0.81"), "fraction"),
        (SIX_KEYS.replace("107.8", ".nan"), "not a number"),
        (SIX_KEYS.replace("altitude_m: 80", "altitude: 0.08"), "altitude_km or altitude_m"),
        (SIX_KEYS.replace("altitude_m", "Altitude (cubits)"), "unknown unit"),
        (SIX_KEYS.replace("latitude_deg: 1.482\n", ""), "latitude_deg is missing"),
        (SIX_KEYS + "direction: up\n", "--config"),
    ],
    ids=lambda value: value[-30:],
)
def test_bad_files(text, words):
    message = refused(f"budget --city {write(text)}")
    assert "town.yaml" in message
    assert words in message


def test_what_needs_a_longitude_says_so():
    assert "longitude_deg" in refused(f"rain --city {write(SIX_KEYS)} --satellite 118E", 1)
    assert "longitude_deg" in refused("rain --city town.yaml --skew", 1)
    write(SIX_KEYS.replace("r001_mm_h: 107.8\n", ""))
    assert "r001_mm_h" in refused("rain --city town.yaml", 1)


@pytest.mark.parametrize("name", ["BANDA_ACEH", "'Banda Acéh'", "bandaaceh", "banda-aceh"])
def test_names_are_forgiving(name):
    assert rows(f"rain --city {name}")[0]["site"] == "Banda Aceh"


def test_own_cities_come_first_and_a_bad_one_loses_no_other():
    write(SIX_KEYS.replace("107.8", "130"), "my-cities/Manado.yml")
    write("latitude_deg: 106\n", "my-cities/broken.yaml")
    assert rows("rain --city manado")[0]["r001_mm_h"] == "130"
    run = kuband("rain --all --format csv")
    assert (run.status, len(run.rows)) == (1, 51 * 4)
    assert run.err.count("\n") == 1
    assert "broken.yaml" in run.err


def test_option_beats_site_beats_config_beats_default():
    write(SIX_KEYS + "dish_m: 1.2\n")
    write("dish: 180 cm\ndirection: up\npolarisation: [vertical]\n", "config.yaml")
    line = "budget --city town.yaml --city manado --config config.yaml"
    assert numbers(rows(line), "dish_m") == [1.2, 1.8]
    assert numbers(rows(f"{line} --dish 3.8"), "dish_m") == [3.8, 3.8]


def test_a_config_s_satellite_replaces_the_elevation():
    write("satellite: Telkom 3S\n", "config.yaml")
    assert rows("rain --city manado --config config.yaml") == rows(
        "rain --city manado --satellite 118E"
    )


def test_files_of_format_1_keep_opening():
    """These two files are frozen: every later release must read them as they are."""
    folder = ROOT / "tests" / "inputs" / "format_1"
    assert read_city(folder / "city.yaml").values["rain_height_km"] == 4.964
    found = rows(f"budget --city '{folder}/city.yaml' --config '{folder}/config.yaml'")
    assert numbers(found, "tx_power_dbw") == approx([14.14, 16.43, 5.64, 7.09], abs=0.005)
