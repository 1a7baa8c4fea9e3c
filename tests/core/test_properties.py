"""What must hold over the whole allowed range. A numpy warning fails any test."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from kuband_cli.core import gas, geometry
from kuband_cli.core.air import surface_air
from kuband_cli.core.budget import Carrier, Hardware, Hop
from kuband_cli.core.path import SlantPath, Station
from kuband_cli.core.s4 import MODELS, S4Source
from kuband_cli.settings.declarations import SETTINGS

HARDWARE = Hardware._fields[:-1]
KEYS = (*Station._fields, *HARDWARE, "uplink_ghz", "dish_m", "efficiency", "exceedance_pct")
KEYS += ("bit_rate_bps", "target_ber", "implementation_loss_db")


def allowed(key):
    return st.floats(*SETTINGS[key].bounds[:2])


cases = st.fixed_dictionaries({key: allowed(key) for key in KEYS} | {"tilt": st.floats(0, 90)})


def path_of(case, model="p531"):
    station = Station(*(case[key] for key in Station._fields))
    dish = case["dish_m"], case["efficiency"]
    return SlantPath(station, case["uplink_ghz"], case["tilt"], *dish, S4Source(model))


def budget_of(case, uplink=False, model="p531"):
    carrier = Carrier(
        case["bit_rate_bps"], 1, 0.2, case["target_ber"], case["implementation_loss_db"]
    )
    range_km = geometry.slant_range_km(case["elevation_deg"], case["altitude_m"])
    hardware = Hardware(*(case[key] for key in HARDWARE))
    hop = Hop(path_of(case, model), range_km, uplink, carrier, hardware)
    return hop.budget(case["exceedance_pct"])


@given(cases, st.booleans(), st.sampled_from(MODELS))
def test_results_are_finite(case, uplink, model):
    budget = budget_of(case, uplink, model)
    weather = budget.weather
    assert all(0 <= part < np.inf for part in weather.attenuation)
    assert 0 <= budget.s4 <= 1
    assert np.isfinite([weather.gt_db_k, weather.ci_db, budget.required_ebn0_db]).all()
    assert weather.xpd_db <= 100 or weather.xpd_db == np.inf
    if budget.required_ebn0_db + case["implementation_loss_db"] < weather.ci_db - 1e-9:
        assert np.isfinite(budget.tx_power_dbw)
    else:
        assert budget.xpd_penalty_db > 90


@given(st.lists(cases, min_size=2, max_size=4))
def test_arrays_equal_scalars(some):
    together = budget_of({key: np.array([case[key] for case in some]) for key in some[0]})
    for index, case in enumerate(some):
        alone = budget_of(case)
        assert [part[index] for part in together.weather.attenuation] == approx(
            alone.weather.attenuation
        )
        assert together.weather.xpd_db[index] == approx(alone.weather.xpd_db)
        assert together.tx_power_dbw[index] == approx(alone.tx_power_dbw)


@given(cases)
def test_more_rain_is_never_less_fade(case):
    fades = path_of(case | {"r001_mm_h": np.linspace(0, 300, 301)}).rain(0.01).rain_db
    assert (np.diff(fades) >= 0).all()


@given(cases)
def test_circular_lies_between_vertical_and_horizontal(case):
    path = path_of(case | {"tilt": np.array([0, 45, 90])})
    horizontal, circular, vertical = path.rain(0.01).rain_db
    # P.838-3's fits cross near 4 GHz, and a grazing path magnifies that to as much as 0.094 dB.
    slack = 0.05 if case["elevation_deg"] >= 3 else 0.1
    assert min(horizontal, vertical) - slack <= circular <= max(horizontal, vertical) + slack


@given(
    allowed("latitude_deg"), allowed("longitude_deg"), allowed("altitude_m"), st.floats(-180, 180)
)
def test_both_ways_to_the_range_agree(latitude, longitude, altitude, slot):
    look = geometry.look_angles(latitude, longitude, altitude, slot)
    assert -90 <= look.skew_deg <= 90
    if look.elevation_deg > 0.01:
        spherical_km = geometry.slant_range_km(look.elevation_deg, altitude)
        assert spherical_km == approx(look.range_km, rel=1e-3)


@pytest.mark.parametrize("ghz", [4, 12, 14, 20, 22.235, 30, 55])
@pytest.mark.parametrize("air", [((18, 30), (65, 95), (0, 3000)), ((-50, 50), (0, 100), (0, 9000))])
def test_gas_is_the_same_for_many_sites_as_for_few(ghz, air):
    random = np.random.default_rng(0)
    sites = np.array([random.uniform(*span, 20_000) for span in air])
    many, few = (gas.gas_attenuation(ghz, 50, surface_air(*own)) for own in (sites, sites[:, ::67]))
    assert many.gas_db[::67] == approx(few.gas_db, rel=1e-8)
