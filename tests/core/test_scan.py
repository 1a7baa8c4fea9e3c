"""The outage's search stops early, and must still find what a search of every percentage finds."""

import numpy as np
import pytest
from pytest import approx

from kuband_cli.core.availability import solve_outage
from kuband_cli.core.budget import Carrier, Hardware, Hop
from kuband_cli.core.path import SlantPath, Station

EVERY_PCT = np.geomspace(0.001, 50, 4000)[:, None]


@pytest.mark.parametrize("ghz", [4, 12, 30, 50])
@pytest.mark.parametrize("uplink", [True, False])
@pytest.mark.parametrize("target_pct", [0.0015, 0.008, 0.2, 3, 20])
def test_the_outage_is_the_last_percentage_that_fails(ghz, uplink, target_pct):
    uniform = np.random.default_rng(ghz).uniform
    spans = (-50, 50), (0, 3000), (6, 89), (5, 200), (5, 30), (40, 95), (3.5, 5.3)
    station = Station(*(uniform(*span, 40) for span in spans))
    path = SlantPath(station, ghz, uniform(0, 90, 40), dish_m=1.2, efficiency=0.65)
    carrier = Carrier(1e6, 1, 0.2, 1e-6, 1, ebn0_db=-2)
    hop = Hop(path, 37_000, uplink, carrier, Hardware(0.5, 0, 0.5, 0.2, 70, 30, 5, 35, 30))
    eirp_dbw = np.minimum(hop.budget(target_pct).eirp_dbw, 300)

    fails = hop.budget(EVERY_PCT).eirp_dbw > eirp_dbw
    expected_pct = np.where(fails, EVERY_PCT, 0.001).max(axis=0)
    found = solve_outage(lambda p: hop.budget(p).eirp_dbw - eirp_dbw)
    assert found.exceedance_pct == approx(expected_pct, rel=0.003)
