"""Climate from coordinates."""

import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from itu_workbook import hold, needs_workbook, read_sheet
from running import SIX_KEYS, kuband, numbers, refused, rows

from kuband_cli.readers import maps
from kuband_cli.readers.cities import BUNDLED, load_cities

ITUR = """
import json, sys
import numpy as np
from itur.models import itu453, itu837, itu839, itu1510, itu1511
at = [np.array(values) for values in json.load(sys.stdin)]
found = (itu1511.topographic_altitude(*at), itu837.rainfall_rate(*at, 0.01),
         itu839.rain_height(*at), itu1510.surface_mean_temperature(*at),
         itu453.map_wet_term_radio_refractivity(*at, 50))
print(json.dumps([quantity.value.tolist() for quantity in found]))
"""


def test_the_maps_give_the_bundled_cities():
    city = load_cities(sorted(BUNDLED.glob("*.yaml"))).values
    at = city["latitude_deg"], city["longitude_deg"]
    assert len(at[0]) == 51
    assert maps.r001_mm_h(*at) == pytest.approx(city["r001_mm_h"], abs=0.0501)
    assert maps.rain_height_km(*at) == pytest.approx(city["rain_height_km"], abs=0.000501)
    assert maps.temperature_c(*at) == pytest.approx(city["temperature_c"], abs=0.0501)
    vapour = maps.water_vapour_kg_m2(*at, city["altitude_m"])
    assert vapour == pytest.approx(city["water_vapour_kg_m2"], abs=0.06)
    humidity = maps.humidity_pct(*at, maps.temperature_c(*at), city["altitude_m"])
    assert humidity == pytest.approx(city["humidity_pct"], abs=0.5)


def test_the_grids_are_read_as_itur_reads_them():
    rng = np.random.default_rng(4)
    at = rng.uniform(-80, 80, 300), rng.uniform(-179.9, 359.9, 300)
    given = json.dumps([values.tolist() for values in at])
    done = subprocess.run([sys.executable, "-c", ITUR], input=given, capture_output=True, text=True)
    km, r001, height, kelvin, nwet = map(np.array, json.loads(done.stdout))
    assert np.maximum(maps.altitude_m(*at), 0) == pytest.approx(km * 1000, abs=0.5)
    assert maps.r001_mm_h(*at) == pytest.approx(r001, abs=1e-6)
    assert maps.rain_height_km(*at) == pytest.approx(height, abs=1e-6)
    assert maps.temperature_c(*at) + 273.15 == pytest.approx(kelvin, abs=1e-6)
    # Saturated air at 40 C and sea level has 74.2 hPa of vapour, and so an Nwet of 300.8.
    assert maps.humidity_pct(*at, 40.0, 0.0) * 3.008 == pytest.approx(nwet, rel=2e-3)


@needs_workbook
def test_workbook_totals_from_coordinates_alone():
    sheet = read_sheet("P.618-14 Att_Tot", 26, 48)
    found = []
    for i in range(48):
        lat, lon, slot, f, dish, efficiency, tilt, p = (sheet[letter][i] for letter in "CDFGIJKL")
        found += rows(
            f"budget --lat {lat} --lon {lon} --satellite {slot} --direction up --freq-up {f} "
            f"--dish {dish} --efficiency {efficiency} --pol {tilt} -p {p}"
        )
    rain, total = (np.array(numbers(found, name)) for name in ("rain_db", "total_attenuation_db"))
    ku = sheet["G"] < 18
    assert ku.sum() == 24
    for band, at, rain_db, total_db in (("Ku", ku, 0.01, 0.085), ("Ka", ~ku, 0.01, 0.175)):
        part = {letter: values[at] for letter, values in sheet.items()}
        title = f"From coordinates, {sorted(set(part['G'].tolist()))} GHz ({band})"
        hold(f"{title}, rain", part, {"Q": rain[at]}, rain_db)
        hold(f"{title}, total", part, {"S": total[at]}, total_db)


@needs_workbook
def test_workbook_water_vapour():
    sheet = read_sheet("P.836-6 WV", 106, 32)
    for share, name in ((0.1, "01"), (0.3, "03")):
        part = {letter: values[sheet["G"] == share] for letter, values in sheet.items()}
        found = maps.water_vapour_kg_m2(part["C"], part["D"], part["E"], name)
        hold(f"water vapour at {share}%, {len(found)} rows", part, {"I": found})


def test_given_values_win_and_the_note_names_the_rest():
    row = rows("rain --lat 1.482 --lon 124.849 --r001 130 --pol c")[0]
    assert (row["site"], row["r001_mm_h"]) == ("1.482N 124.849E", "130")
    assert float(row["rain_height_km"]) == pytest.approx(4.964, abs=5e-4)
    assert row["notes"] == "from the ITU-R maps: altitude, rain height"


@pytest.mark.parametrize(("one", "other"), [(180, -180), (359.9, -0.1), (360, 0)])
def test_two_names_of_one_meridian_agree(one, other):
    a, b = (rows(f"budget --lat -16.8 --lon {x} --satellite {one - 20}") for x in (one, other))
    assert numbers(a, "tx_power_dbw") == pytest.approx(numbers(b, "tx_power_dbw"), abs=1e-6)


def test_the_sea_the_dead_sea_and_the_poles():
    at = np.array([-20, 31.5, 90, -90]), np.array([80, 35.5, 180, 360])
    ocean, dead_sea, north, south = maps.altitude_m(*at)
    assert (ocean, north) == (0, 0)
    assert -440 < dead_sea < -300
    assert 2700 < south < 2900
    assert rows("budget --lat 31.5 --lon 35.5 --satellite 26E")[0]["status"] == "ok"
    assert maps.humidity_pct(*at, -50.0, 0.0)[0] == 100
    assert "below the horizon" in refused("budget --lat 90 --lon 0", status=1)
    assert "--lat and --lon" in refused("budget --lat 1")


def test_without_the_extra_only_incomplete_sites_fail(monkeypatch):
    monkeypatch.setitem(sys.modules, "itur", None)
    assert 'pip install ".[maps]"' in refused("rain --lat 1 --lon 124")
    assert 'pip install ".[maps]"' in refused("map")
    Path("my-cities/bare.yaml").write_text("lat: 1\nlon: 124")
    Path("my-cities/whole.yaml").write_text(SIX_KEYS + "lon: 124")
    run = kuband("rain --all --format csv")
    assert (run.status, len(run.rows)) == (1, 52 * 4)
    assert "bare.yaml: no altitude_m" in run.err


def test_an_added_city_needs_no_maps_afterwards(monkeypatch):
    expected = numbers(rows("budget --lat 3.9 --lon 115.69 --r001 125"), "tx_power_dbw")
    assert kuband('cities add "Long Bawan" --lat 3°54\\\'N --lon 115.69 --r001 125').status == 0
    text = Path("my-cities/long-bawan.yaml").read_text()
    assert "# as given" in text
    assert "# ITU-R P.1511-2" in text
    monkeypatch.setitem(sys.modules, "itur", None)
    found = rows("budget --city long_bawan")
    assert found[0]["site"] == "Long Bawan"
    assert numbers(found, "tx_power_dbw") == pytest.approx(expected, abs=0.002)


def test_adding_replaces_nothing_without_force():
    mine = Path("my-cities/My_Town.yml")
    mine.write_text(SIX_KEYS)
    assert "--force" in refused("cities add 'my town' --lat 2 --lon 120")
    assert "both --lat and --lon" in refused("cities add 'my town' --lat 2 --force")
    assert mine.read_text() == SIX_KEYS
    assert kuband("cities add 'my town' --lat 2 --lon 120 --force").status == 0
    assert list(Path("my-cities").iterdir()) == [mine]
    assert "latitude_deg: 2 " in mine.read_text()


@pytest.mark.parametrize("name", ["=SUM(A1)", "[red]x", "$x$", "../x", 'a: "b" #c\\', "東京"])
def test_an_added_name_stays_text(name, tmp_path):
    assert kuband(f"cities add '{name}' --lat 2 --lon 120").status == 0
    (file,) = tmp_path.rglob("*.yaml")
    assert file.parent.name == "my-cities"
    assert json.loads(kuband(f"rain --city {file.stem} --format json").out)[0]["site"] == name
    assert kuband(f"rain --city {file.stem}").out.startswith(f"{name}: rain fade")
