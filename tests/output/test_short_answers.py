"""Every answer fits one screen, and --details has the rest."""

import math
import shutil

import pytest
from pytest import approx
from running import ROOT, SIX_KEYS, kuband, numbers, refused, rows, some

from kuband_cli import api

ONE_SITE = [
    *(f"{name} manado" for name in ("rain", "scint", "xpd", "ber", "budget", "point", "fades")),
    "budget sentani --band ka -p 0.001 --iono-s4 0.9 --iono-freq 1.5",
    "budget sentani --pol circular --isolation 6",
    "availability ambon --tx-power 2W --sat-eirp 30 --dish 1.2",
    "availability ambon --hub jakarta --tx-power 2W --dish 1.2",
    "availability ambon --hub jakarta --tx-power 400W --dish 0.6 --bit-rate 30M",
    "size ambon --tx-power 2W",
    "size ambon --hub jakarta --tx-power 2W --availability 99.7",
    "size ambon --hub jakarta --tx-power 0.01W",
    "acm manado --tx-power 8W --sat-eirp 35 --symbol-rate 2M",
    "acm manado --hub jakarta --tx-power 0.001W --symbol-rate 20M",
    "link manado jakarta",
    "link manado jakarta --bit-rate 90M",
    "link manado jakarta --tx-power 0.1W --dish 0.6",
    "link manado jakarta --duplex --bit-rate 2M --modcod best --availability 99.7",
    "link manado jakarta --duplex --bit-rate 90M --dish 0.6",
    "sun manado --tz WITA",
    "diversity jakarta --separation 10",
    "gauge rain.csv --city ambon",
    "footprint made-up-eirp --city manado",
    "map --quantity rain_db --direction up --pol vertical --step 2",
]
PLANS = [
    "--sites villages.csv --config satellite.yaml --availability 99.7",
    "--all --satellite 118E --committed-outbound 1M --simulate",
    "--all --availability 99.999 --satellite 146E",
    "ambon --return-rate 900M",
    "--all --config satellite.yaml --config prices.yaml --lease 4M --monthly 99 --credits 99=5 "
    "--fee 9jt --transponder-up 14.4G --buc-lo 14G",
    "--existing clinics.csv --all --config prices.yaml --lease 1M --availability 99.99 --fee 9jt",
    "--existing clinics.csv --all --config prices.yaml --availability 99.9 --fee 9 --credits 99=5",
    "--existing villages.csv --config satellite.yaml --measured-esn0 3 --lease 9M",
    "ambon --explain ambon --backup-hub bandung",
]


@pytest.fixture(autouse=True)
def examples():
    shutil.copytree(ROOT / "docs" / "examples", ".", dirs_exist_ok=True)


@pytest.mark.parametrize(
    ("line", "most"),
    [*((x, 24) for x in ONE_SITE), *((f"plan --hub jakarta {x}", 48) for x in some(PLANS))],
)
def test_an_answer_fits_its_screen(line, most):
    run = kuband(line)
    lines = run.out.splitlines()
    assert run.status == 0, run.err
    assert 3 < len(lines) <= most
    assert max(map(len, lines)) <= 80


def test_budget_keeps_the_two_lines_that_scripts_look_for():
    lines = kuband("budget --city manado").out.splitlines()
    assert "Uplink amplifier: 26.1 W (14.17 dBW), vertical; circular needs 2.30 dB more." in lines
    assert "Downlink carrier: 3.68 W (5.66 dBW), vertical; circular needs 1.45 dB more." in lines


def test_a_routine_note_waits_for_details_and_stays_in_files():
    assert "XPD extrapolated" not in kuband("xpd putussibau").out
    assert "XPD extrapolated" in kuband("xpd putussibau --details").out
    assert "XPD extrapolated" in rows("xpd putussibau")[0]["notes"]


def steps(line):
    row = rows(f"{line} --details --direction up")[0]
    return lambda name: float(row[name])


def test_the_steps_of_rain_follow_by_hand():
    step = steps("rain manado -p 0.1 --pol vertical")
    ground_km = step("ground_length_km")
    gamma = step("specific_attenuation_db_km")
    assert ground_km == approx(step("slant_length_km") * math.cos(math.radians(55.16)))
    spread = 0.78 * math.sqrt(ground_km * gamma / 14) - 0.38 * (1 - math.exp(-2 * ground_km))
    assert step("horizontal_reduction") == approx(1 / (1 + spread))
    path_km = step("slant_length_km") * step("horizontal_reduction") * step("vertical_adjustment")
    assert step("rain_001_db") == approx(gamma * path_km)
    assert "ground_length_km" not in rows("rain manado")[0]


def test_the_steps_of_scintillation_follow_by_hand():
    step = steps("scint manado")
    slant = math.sin(math.radians(55.16)) ** 1.2
    sigma_db = step("sigma_ref_db") * 14 ** (7 / 12) * step("averaging_factor") / slant
    assert step("time_factor") == approx(0.061 * 8 + 0.072 * 4 + 1.71 * 2 + 3)
    assert step("scint_db") == approx(sigma_db * step("time_factor"))


def test_the_steps_of_xpd_follow_by_hand():
    step = steps("xpd manado --pol circular")
    assert step("frequency_term_db") == approx(26 * math.log10(14) + 4.1)
    terms = ("frequency", "polarisation", "elevation", "canting")
    in_rain_db = sum(step(f"{x}_term_db") for x in terms) - step("attenuation_term_db")
    assert step("xpd_db") == approx(in_rain_db * (1 - (0.3 - 0.2) / 2))


def test_cities_are_arguments():
    with open("kota.yaml", "w") as file:
        file.write(SIX_KEYS)
    assert rows("rain manado,luwuk kota.yaml") == rows(
        "rain --city manado --city luwuk --city kota.yaml"
    )
    assert rows("link manado jakarta") == rows("link --from manado --to jakarta")
    six = "--lat 1.482 --altitude 80 --elevation 55.16 --r001 107.8 --temperature 27"
    typed = numbers(rows(f"budget {six} --humidity 81.1"), "tx_power_w")
    assert typed == numbers(rows("budget kota.yaml"), "tx_power_w")


def test_select_and_sort():
    every = rows("rain --all")
    found = rows("rain --all --select rain_db,site --sort -rain_db")
    assert list(found[0]) == ["rain_db", "site"]
    assert numbers(found, "rain_db") == sorted(numbers(every, "rain_db"), reverse=True)
    assert "rain_db" in refused("rain manado --select rain_bd")


def test_an_option_of_another_command_gets_that_command():
    run = kuband("budget manado --duplex")
    assert run.status == 2
    assert "link" in run.err


def test_from_python():
    result = api.budget(city="manado")
    assert str(result) == kuband("budget manado").out.rstrip("\n")
    assert list(result.to_pandas()["tx_power_w"]) == list(result["tx_power_w"])
    line = api.link(sender="manado", receiver="jakarta", duplex=True, availability_pct=99.7)
    leases_hz = line["lease_hz"][(line["case"] == "clear") & (line["polarisation"] == "vertical")]
    assert line.summary["lease_hz"] == approx(leases_hz.sum())
    with pytest.raises(api.InputError, match="receiver"):
        api.link(sender="manado", to="jakarta")
