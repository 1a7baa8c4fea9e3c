"""The digit tables against Python's own formatting."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from kuband_cli.output.digits import number_words


def written(values, point=b"."):
    return [
        row.tobytes().replace(b"\0", b"").decode() for row in number_words(np.array(values), point)
    ]


@given(st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=1))
def test_any_number(values):
    assert written(values) == [f"{value + 0:.9g}" for value in values]


def test_every_size_and_every_tie():
    random = np.random.default_rng(0)
    sizes = 10.0 ** random.integers(-7, 12, 20_000)
    ties = (random.integers(10**8, 10**9, 20_000) + 0.5) / 1e8
    edges = 10.0 ** np.arange(-6, 11) * (1 + np.arange(-12, 12)[:, None] * 1e-10)
    whole = np.round(random.normal(size=20_000), 2) * 1000
    for values in (random.normal(size=20_000) * sizes, ties * sizes, edges.ravel(), whole):
        assert written(values) == [f"{value + 0:.9g}" for value in values]


def test_whole_numbers_and_decimal_commas():
    assert written([0, -5, 1000, 12_345_678_901_234_567]) == [
        "0",
        "-5",
        "1000",
        "12345678901234567",
    ]
    assert written([1.5, 2.0, 1.5e-9], b",") == ["1,5", "2", "1,5e-09"]
