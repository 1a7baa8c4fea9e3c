import numpy as np
import pytest
from pytest import approx
from scipy import stats

from kuband_cli.core import simulation
from kuband_cli.core.ber import bit_error_rate


@pytest.mark.parametrize("bits_per_symbol", [1, 2])
@pytest.mark.parametrize(("s4", "ebn0_db"), [(0, 0), (0, 5), (0.3, 2), (0.3, 6), (1, 3), (1, 15)])
def test_counts_agree_with_the_closed_form(s4, ebn0_db, bits_per_symbol):
    rng = np.random.default_rng(7)
    bits, errors = simulation.simulate(ebn0_db, s4, rng, bits_per_symbol, 10**9, 10**6)
    expected = bits * bit_error_rate(ebn0_db, s4)
    assert bits == 10**6
    assert abs(errors - expected) < 4 * np.sqrt(expected)


def test_it_stops_at_enough_errors():
    bits, errors = simulation.simulate(4, 0.1, np.random.default_rng(1), enough_errors=50)
    assert errors >= 50
    assert bits < 20_000


@pytest.mark.parametrize(("errors", "bits"), [(0, 1000), (7, 1000), (200, 10**7), (5, 5)])
@pytest.mark.filterwarnings("ignore:divide by zero encountered in _binom_pdf")  # scipy 1.10's own
def test_the_interval_is_clopper_and_pearson_s(errors, bits):
    expected = stats.binomtest(errors, bits).proportion_ci(method="exact")
    assert simulation.confidence_interval(errors, bits) == approx(tuple(expected), rel=1e-6)


def test_the_crossing_is_never_extrapolated():
    points, errors, bits = np.array([8.0, 10.0]), np.array([400, 100]), np.array([10**6, 10**6])
    assert simulation.crossing_db(points, errors, bits, 2e-4) == approx(9)
    assert np.isnan(simulation.crossing_db(points, errors, bits, 5e-5))
