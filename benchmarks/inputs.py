"""Made-up files for the benchmarks, written in the working folder."""

import json
from pathlib import Path

import numpy as np

_BEAM_RADII_DEG = {53: 0.8, 52: 1.6, 51: 2.2, 50: 2.9}  # by the contour's EIRP in dBW


def write_grid() -> str:
    """A footprint of 500,000 points in rows and columns."""
    longitude, latitude = np.meshgrid(np.linspace(95, 141, 1000), np.linspace(-11, 6, 500))
    level_db = 52 - ((longitude - 118) / 10) ** 2 - (latitude / 5) ** 2
    rows = np.column_stack([latitude.ravel(), longitude.ravel(), level_db.ravel()])
    np.savetxt("grid.csv", rows, "%.4f,%.4f,%.2f", header="lat,lon,level", comments="")
    return "grid.csv"


def _write_beam(name: str, longitude_deg: float, latitude_deg: float, scale: float) -> str:
    turn = np.exp(2j * np.pi * (np.arange(37) % 36) / 36)
    contours = []
    for level_db, radius_deg in _BEAM_RADII_DEG.items():
        ring = longitude_deg + 1j * latitude_deg + scale * radius_deg * turn
        line = {"type": "Polygon", "coordinates": [np.c_[ring.real, ring.imag].tolist()]}
        contours.append({"type": "Feature", "properties": {"eirp": level_db}, "geometry": line})
    Path(name).write_text(json.dumps({"type": "FeatureCollection", "features": contours}))
    return f"--eirp-footprint {name}"


def write_wide_beam() -> str:
    """The option for one beam over all the random sites."""
    return _write_beam("wide.geojson", 118.5, -2.5, 9)


def write_spot_beams() -> str:
    """The options for 60 spot beams that cover the random sites between them."""
    return " ".join(
        _write_beam(f"spot-{row}-{column}.geojson", longitude_deg, latitude_deg, 1)
        for row, latitude_deg in enumerate(np.linspace(-7.4, 2.4, 4))
        for column, longitude_deg in enumerate(np.linspace(98.4, 138.6, 15))
    )


def write_gauge(years: int) -> str:
    """A reading for each minute, of which one in twenty is wet."""
    minutes = np.arange("2010-01-01", f"{2010 + years}-01-01", dtype="datetime64[m]")
    rng, name = np.random.default_rng(1), f"gauge-{years}.csv"
    millimetres = rng.exponential(0.1, len(minutes)) * (rng.random(len(minutes)) < 0.05)
    with open(name, "w") as file:
        file.write("time,rain_mm\n")
        for times, rain in zip(
            *(np.array_split(x, 50) for x in (minutes, millimetres)), strict=True
        ):
            file.writelines(map("{},{:.1f}\n".format, times.astype(str), rain))
    return name


def write_unequal_network(seed: int) -> str:
    """The options for 5 to 30 sites, each with rates of its own."""
    rng = np.random.default_rng(seed)
    count = rng.integers(5, 31)
    committed_bps = rng.choice([250e3, 500e3, 1e6, 2e6], count)
    columns = {
        "latitude_deg": rng.uniform(-9, 4, count),
        "longitude_deg": rng.uniform(97, 140, count),
        "committed_outbound_bps": committed_bps,
        "committed_return_bps": committed_bps / 4,
        "outbound_bps": rng.choice([2e6, 4e6, 10e6], count),
        "return_bps": rng.choice([512e3, 1e6, 2e6], count),
    }
    name = f"unequal-{seed}.csv"
    rows = np.column_stack(list(columns.values()))
    np.savetxt(name, rows, "%.2f", ",", header=",".join(columns), comments="")
    return f"--sites {name} --mhz-price {rng.choice([30, 100, 300, 1000])}"
