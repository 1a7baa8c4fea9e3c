from pathlib import Path

import pytest
from running import kuband, numbers, refused, rows

ONE = "--direction up --pol circular"


@pytest.mark.parametrize("quantity", ["rain_db", "xpd_db", "s4", "tx_power_w"])
def test_a_grid_point_is_the_budget_of_that_place(quantity):
    found = rows(f"map --quantity {quantity} --region -2,-1,119,121 --step 1 --dish 1.2 {ONE}")
    assert [(row["latitude_deg"], row["longitude_deg"]) for row in found] == [
        (lat, lon) for lat in ("-2", "-1") for lon in ("119", "120", "121")
    ]
    assert found[4][quantity] == rows(f"budget --lat -1 --lon 120 --dish 1.2 {ONE}")[0][quantity]


def test_a_region_crosses_the_date_line():
    found = rows(f"map --region -17,-17,178,178W --step 2 --satellite 172E {ONE}")
    assert numbers(found, "longitude_deg") == [178, 180, -178]


def test_points_beyond_the_horizon_are_left_out_with_one_message():
    run = kuband(f"map --region 0,0,160,190 --step 10 --format csv {ONE}")
    assert (run.status, numbers(run.rows, "longitude_deg")) == (0, [160, 170])
    assert run.err.count("\n") == 1
    assert "at 2 of 4 points" in run.err


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--region 6,-11,95,141", "backwards"),
        ("--region -11,6,141,95", "backwards"),
        ("--region 95,141,-11,6", "swapped"),
        ("--region java", "S,N,W,E"),
        ("--region 0,1,-80,-70", "below the horizon in all"),
        ("--step 0", "--step '0' is outside"),
        ("--step 0.001", "limit is 5,000,000"),
        ("--step 5 --quantity rainn_db", "did you mean rain_db?"),
        ("--step 5 --quantity status", "not a number"),
    ],
)
def test_a_bad_map_is_refused(options, cause):
    assert cause in refused(f"map {options}")


def test_the_picture_has_cities_units_and_the_links_that_cannot_close():
    assert kuband(f"map --quantity tx_power_w --step 1 --plot map.svg {ONE}").status == 0
    picture = Path("map.svg").read_text(encoding="utf-8")
    for words in ("Jakarta", "Transmit power (W)", "cannot close", "120°E"):
        assert words in picture


@pytest.mark.parametrize("region", ["-20,-20,80,80", "-30,-20,80,90", "-90,90,-180,180"])
def test_one_point_open_sea_and_the_world_are_drawn(region):
    run = kuband(f"map --region {region} --step 10 --plot map.png {ONE}")
    assert run.status == 0
    assert "in the plot" not in run.err
    assert Path("map.png").stat().st_size > 10_000
