"""Print the seconds that total attenuation takes for 100,000 paths, with the maps loaded.

`speed.py` runs this with each version of kuband. The argument is `bare` for one path a site from
its coordinates, `complete` for four paths a site without the maps, or `itur` for that library.
"""

import statistics
import sys
import time
import warnings

import numpy as np
from timing import random_sites

from kuband_cli.core.path import SlantPath, Station
from kuband_cli.readers import maps

PATHS, ITUR_PATHS = 100_000, 5000
SITES = random_sites(PATHS)
AT = SITES["latitude_deg"], SITES["longitude_deg"]


def bare() -> None:
    altitude_m, celsius = maps.altitude_m(*AT), maps.temperature_c(*AT)
    vapour = maps.water_vapour_kg_m2(*AT, altitude_m)
    climate = maps.r001_mm_h(*AT), celsius, maps.humidity_pct(*AT, celsius, altitude_m)
    station = Station(
        AT[0], altitude_m, SITES["elevation_deg"], *climate, maps.rain_height_km(*AT), 0.2, vapour
    )
    SlantPath(station, 14.0, 45.0, 2.4, 0.65).attenuation(0.01)


def complete() -> None:
    sites = {key: x[: PATHS // 4] for key, x in SITES.items() if key != "longitude_deg"}
    frequency_ghz, tilt_deg = np.reshape([14.0, 12.0], (2, 1, 1)), np.reshape([90.0, 45.0], (2, 1))
    SlantPath(Station(**sites, rain_height_km=5.0), frequency_ghz, tilt_deg, 2.4, 0.65).attenuation(
        0.01
    )


def itur() -> None:
    from itur import atmospheric_attenuation_slant_path

    latitude, longitude, elevation = (x[:ITUR_PATHS] for x in (*AT, SITES["elevation_deg"]))
    warnings.simplefilter("ignore")
    atmospheric_attenuation_slant_path(latitude, longitude, 14.0, elevation, 0.01, 2.4)


def main() -> None:
    work, times = {"bare": bare, "complete": complete, "itur": itur}[sys.argv[1]], []
    for _ in range(6):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    print(statistics.median(times[1:]) * (PATHS / ITUR_PATHS if work is itur else 1))


if __name__ == "__main__":
    main()
