import csv
import io
import json
import os
from pathlib import Path

import pytest
from running import SIX_KEYS, kuband, rows

from kuband_cli.output.files import whole_file

LEADING = "site direction polarisation frequency_ghz elevation_deg exceedance_pct "
UNPOLARISED = LEADING.replace("polarisation ", "")

# Released columns: new ones may follow these, but these stay, in this order.
CONTRACT = {
    "rain --all": LEADING + "r001_mm_h rain_height_km k alpha specific_attenuation_db_km "
    "slant_length_km effective_length_km rain_db",
    "scint --all": UNPOLARISED + "nwet sigma_db scint_db s4",
    "xpd --all": LEADING + "rain_db xpd_rain_db ice_db xpd_db",
    "ber --all": UNPOLARISED + "s4 nakagami_m target_ber required_ebn0_db scint_penalty_db",
    "budget --all": LEADING + "azimuth_deg range_km fsl_db gas_db cloud_db rain_db scint_db "
    "total_attenuation_db s4 xpd_db xpd_penalty_db symbol_rate_baud bandwidth_hz "
    "required_ebn0_db required_cn0_dbhz station_gain_dbi system_noise_k gt_db_k eirp_dbw "
    "tx_power_dbw tx_power_w clear_sky_power_dbw status dish_m modcod required_esn0_db",
    "availability --all --tx-power 4W": LEADING + "clear_sky_margin_db availability_pct "
    "outage_hours_per_year worst_month_availability_pct status tx_power_w carrier_eirp_dbw",
    "size --all": LEADING + "dish_m tx_power_w amplifier_w tx_power_dbw eirp_dbw spare_db "
    "smallest_dish_m status",
    "acm --city biak --symbol-rate 1M --sat-eirp 30": LEADING + "modcod throughput_bps "
    "availability_pct time_share_pct mean_throughput_bps outage_pct required_esn0_db status",
    "link --from jakarta --all": "from to case polarisation exceedance_pct tx_power_dbw cn_up_db "
    "cn_down_db ci_db cn_total_db required_cn_db margin_db power_share_pct bandwidth_share_pct "
    "peb_hz status tx_power_w bandwidth_hz lease_hz limited_by uplink_fade_db downlink_fade_db "
    "uplink_eirp_dbw downlink_eirp_dbw",
    "map --step 10": LEADING + "latitude_deg longitude_deg rain_db",
}


@pytest.mark.parametrize("line", CONTRACT)
def test_columns(line):
    names, promised = list(rows(line)[0]), CONTRACT[line].split()
    assert names[: len(promised)] == promised
    assert names[-1] == "notes"


@pytest.mark.parametrize("line", CONTRACT)
def test_json_holds_the_csv_s_rows(line):
    objects = json.loads(kuband(f"{line} --format json").out, parse_constant=pytest.fail)
    for row, item in zip(rows(line), objects, strict=True):
        assert list(row) == list(item)
        for name, value in item.items():
            assert (
                row[name] == (value or "")
                if value is None or isinstance(value, str)
                else float(row[name]) == value
            )


def test_rows_run_by_site_direction_polarisation_and_percentage():
    found = rows("rain --city manado --city ambon --pol h --pol 30 -p 1 --availability 99.9")
    assert [(r["site"], r["direction"], r["polarisation"], r["exceedance_pct"]) for r in found] == [
        (site, direction, polarisation, p)
        for site in ("Manado", "Ambon")
        for direction in ("uplink", "downlink")
        for polarisation in ("horizontal", "30")
        for p in ("1", "0.1")
    ]


def test_decimal_comma():
    assert kuband("budget --city medan --decimal-comma -o out.csv").status == 0
    text = Path("out.csv").read_text(encoding="utf-8")
    assert text.startswith("\ufeffsite;direction;")
    row = next(csv.DictReader(io.StringIO(text), delimiter=";"))
    assert row["elevation_deg"] == "83,97"
    assert row["notes"] == rows("budget --city medan")[0]["notes"]


@pytest.mark.parametrize("name", ["=SUM(A1)", "+1+1", "-1+1", "@x"])
def test_a_name_is_not_a_formula(name):
    Path("town.yaml").write_text(f"{SIX_KEYS}name: '{name}'\n")
    assert rows("rain --city town.yaml")[0]["site"] == f"'{name}"
    assert json.loads(kuband("rain --city town.yaml --format json").out)[0]["site"] == name


def test_an_interrupted_file_leaves_the_old_one():
    Path("out.csv").write_text("old")
    with pytest.raises(KeyboardInterrupt), whole_file(Path("out.csv"), ()) as file:
        file.write(b"half")
        raise KeyboardInterrupt
    assert Path("out.csv").read_text() == "old"
    assert sorted(os.listdir()) == ["my-cities", "out.csv"]
