"""A footprint of many points in rows and columns, which is not triangulated point by point."""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from running import kuband, refused
from scipy.interpolate import LinearNDInterpolator

from kuband_cli.readers.footprints.surface import interpolator

X, Y = (x.ravel() for x in np.meshgrid(np.arange(1000, 1100) / 10, np.arange(-40, 40) / 10))
PLANE_DB = np.round(45 + 0.3 * (X - 100) - 0.7 * Y, 2)


def write(levels=PLANE_DB, separator=",", point="."):
    lines = [
        f"{y};{x};{level}".replace("nan", "") for x, y, level in zip(X, Y, levels, strict=True)
    ]
    text = "\n".join(["lat;lon;level", *lines]).replace(".", point).replace(";", separator)
    Path("grid.csv").write_text(text + "\n\n")


def level(latitude, longitude):
    run = kuband(f"footprint grid.csv --lat {latitude} --lon {longitude} --format csv")
    return float(run.rows[0]["level_db"]) if run.rows else np.nan


@pytest.mark.parametrize("marks", [",.", ";,", "\t."])
def test_a_plane_is_read_exactly_up_to_its_border(marks):
    write(PLANE_DB, *marks)
    assert level(1.234, 103.21) == approx(45 + 0.3 * 3.21 - 0.7 * 1.234)
    assert level(3.9, 109.9) == approx(45 + 0.3 * 9.9 - 0.7 * 3.9)
    assert np.isnan(level(3.91, 105))


def test_a_blank_node_has_no_cover_and_its_neighbours_keep_theirs():
    write(np.where((X == 105) & (Y == 0), np.nan, PLANE_DB))
    assert np.isnan([level(0.02, 105.02), level(-0.02, 105.02)]).all()
    assert [level(0.08, 105.08), level(0, 105.1)] == approx([46.468, 46.53])


@pytest.mark.parametrize("cell", ["999", "4x", "1e999"])
def test_one_bad_level_is_refused_by_its_row(cell):
    write([cell if row == 4321 else x for row, x in enumerate(PLANE_DB, 2)])
    assert "row 4321" in refused("footprint grid.csv --lat 0 --lon 105")


def test_two_levels_at_one_node_are_refused():
    write()
    Path("grid.csv").write_text(Path("grid.csv").read_text() + "0.0,105.0,30\n")
    assert "two levels at one place" in refused("footprint grid.csv --lat 0 --lon 105")


def test_a_round_grid_with_a_hole_is_covered_as_by_a_full_triangulation():
    distance = np.hypot(X - 105, Y)
    listed = (distance < 4.6) & (distance > 0.7)
    curved_db = 52 - 0.2 * distance**2  # no cross term, so a cell's diagonals agree
    samples = np.column_stack([X, Y, curved_db])[listed]
    longitude, latitude = np.random.default_rng(0).uniform((99, -5), (111, 5), (5000, 2)).T
    expected = LinearNDInterpolator(samples[:, :2], samples[:, 2])(longitude, latitude)
    assert len(samples) > 5000 and 0.3 < np.isnan(expected).mean() < 0.7
    assert interpolator(samples, "")(latitude, longitude) == approx(expected, nan_ok=True)
