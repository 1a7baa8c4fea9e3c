"""Every row of ITU's validation examples, with the intermediate values."""

import numpy as np
from itu_workbook import hold, needs_workbook, read_sheet

from kuband_cli.core import cloud, gas, rain, scintillation, xpd
from kuband_cli.core.air import Air
from kuband_cli.core.geometry import look_angles
from kuband_cli.core.path import total_attenuation_db
from kuband_cli.core.rain_coefficients import specific_attenuation

pytestmark = needs_workbook


def test_specific_attenuation():
    s = read_sheet("P.838-3 Sp.Att", 20, 64)
    fits, *results = specific_attenuation(s["G"], s["F"], s["I"], s["H"])
    hold("specific attenuation", s, dict(zip("JKLMNOP", [*fits, *results], strict=True)))


def test_rain():
    s = read_sheet("P.618-14 A_Rain", 23, 64)
    path = rain.rain_path(s["G"], s["H"], s["I"], s["C"], s["F"] * 1000, s["K"], s["L"])
    fade = rain.rain_fade(path, s["J"])
    computed = {
        "M": path.slant_length_km,
        "N": path.ground_length_km,
        "O": path.specific.gamma_db_km,
        "P": path.horizontal_reduction,
        "Q": path.vertical_adjustment,
        "R": path.effective_length_km,
        "S": path.rain_001_db,
        "T": fade.beta,
        "U": fade.rain_db,
    }
    hold("rain", s, computed)


def test_elevation():
    s = read_sheet("P.618-14 A_Rain", 23, 64)
    look = look_angles(s["C"], s["D"], s["F"] * 1000, s["E"])
    hold("elevation", s, {"H": look.elevation_deg}, tolerance=1e-3)


def test_scintillation():
    s = read_sheet("P.618-14 A_Scint", 21, 48)
    steps = scintillation.turbulence(s["G"], s["H"], s["I"], s["J"], s["L"])
    fade_db = scintillation.scintillation_fade_db(steps.sigma_db, s["K"])
    hold("scintillation", s, dict(zip("MNOPQR", [*steps, fade_db], strict=True)))


def test_xpd():
    s = read_sheet("P.618-14 XPD", 21, 64)
    steps = xpd.depolarisation(s["H"], s["I"], s["J"], s["G"], s["K"])
    hold("XPD", s, dict(zip("LMNOPQRST", steps, strict=True)))


def test_cloud():
    s = read_sheet("P.840-9 A_Clouds", 21, 32)
    steps = cloud.cloud_attenuation(s["F"], s["G"], s["L"])
    hold("cloud", s, dict(zip("HIJKM", steps, strict=True)))


def test_gas_specific_attenuation():
    s = read_sheet("P.676-13 SpAtt", 34, 350)
    vapour_hpa = 7.5 * 288.15 / 216.7
    air = Air(288.15, 1013.25 + vapour_hpa, vapour_hpa, np.nan)
    oxygen, water = gas.oxygen_db_km(s["C"], air), gas.water_db_km(s["C"], air)
    hold("gas, specific", s, {"D": oxygen, "E": water, "F": oxygen + water})


def test_gas_slant_path():
    s = read_sheet("P.676-13 A_Gas_A2_INST", 24, 10)
    result = gas.gas_attenuation(s["F"], s["J"], Air(s["E"], s["C"], s["G"], np.nan))
    steps = {"K": result.oxygen_db_km, "AB": result.water_db_km, "AC": result.water_height_km}
    hold("gas, slant path's steps", s, steps)
    hold("gas, slant path", s, {"AG": result.gas_db}, tolerance=0.01)


def test_total():
    s = read_sheet("P.618-14 Att_Tot", 26, 48)
    hold("total", s, {"S": total_attenuation_db(s["O"], s["P"], s["Q"], s["R"])})
