"""Start-up, the core and long lists, each against a yardstick that is timed in the same run.

It needs the `maps` extra, for itur, and a Unix, for each process's peak memory.
"""

import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from pathlib import Path

import numpy as np

from kuband_cli.core.path import SlantPath, Station
from kuband_cli.core.rain import rain_height_from_latitude_km

KUBAND = [str(Path(sys.executable).with_name("kuband"))]
BARE_IMPORTS = [sys.executable, "-c", "import numpy, typer, rich, yaml, scipy.special"]
SITES = 100_000
ITUR_SITES = 5000
PATHS_PER_SITE = 4  # two directions and two polarisations
SPANS = {
    "latitude_deg": (-11, 6),
    "longitude_deg": (95, 141),
    "altitude_m": (10, 2000),
    "elevation_deg": (35, 85),
    "r001_mm_h": (60, 140),
    "temperature_c": (18, 30),
    "humidity_pct": (65, 95),
}
# A child's peak memory starts at its parent's, so a small process starts and measures it.
STOPWATCH = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


def random_sites(count: int) -> dict[str, np.ndarray]:
    rng = np.random.default_rng(1)
    return {key: rng.uniform(*span, count) for key, span in SPANS.items()}


def write_list(path: Path, count: int) -> None:
    columns = np.column_stack([np.arange(count), *random_sites(count).values()])
    formats = "Desa %d" + ",%.4f" * len(SPANS)
    np.savetxt(path, columns, formats, header=",".join(["name", *SPANS]), comments="")


def run(command: list[str]) -> tuple[float, float]:
    """A whole process's seconds and peak MiB, with Python's bytecode cache on, as users have it."""
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
    output = subprocess.check_output([sys.executable, "-c", STOPWATCH, *command], env=environment)
    seconds, peak = map(float, output.split())
    return seconds, peak / (2**20 if sys.platform == "darwin" else 2**10)


def in_turn(commands: list[list[str]], rounds: int) -> list[tuple[float, float]]:
    """Each command's median time and highest peak. Taking turns spreads any other load evenly."""
    results = zip(*([run(command) for command in commands] for _ in range(rounds)), strict=True)
    return [(statistics.median(s for s, _ in runs), max(m for _, m in runs)) for runs in results]


def median_seconds(work: Callable[[], object], rounds: int = 5) -> float:
    work()  # loads maps and warms caches
    times = []
    for _ in range(rounds):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def itur_seconds_per_path() -> float:
    import itur

    sites = random_sites(ITUR_SITES)
    at, elevation = (sites["latitude_deg"], sites["longitude_deg"]), sites["elevation_deg"]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        work = itur.atmospheric_attenuation_slant_path
        return median_seconds(lambda: work(*at, 14.0, elevation, 0.01, 2.4), 3) / ITUR_SITES


def core_seconds_per_path() -> float:
    sites = random_sites(SITES)
    del sites["longitude_deg"]
    station = Station(**sites, rain_height_km=rain_height_from_latitude_km(sites["latitude_deg"]))
    frequency_ghz, tilt_deg = np.reshape([14.0, 12.0], (2, 1, 1)), np.reshape([90.0, 45.0], (2, 1))

    def work() -> object:
        return SlantPath(station, frequency_ghz, tilt_deg, 2.4, 0.65).attenuation(0.01)

    return median_seconds(work) / SITES / PATHS_PER_SITE


def start_up() -> None:
    lines = [BARE_IMPORTS, [*KUBAND, "budget", "--city", "manado"], [*KUBAND, "budget", "--all"]]
    (bare, _), (one, peak), (every, _) = in_turn(lines, 21)
    print(f"bare imports: {bare:.3f} s")
    print(f"one city: {one:.3f} s, {one / bare:.2f} times the imports; {peak:.0f} MiB")
    print(f"--all: {every:.3f} s, {every / one:.2f} times one city")


def long_lists(folder: Path, itur_s: float) -> None:
    short, long, out = (folder / name for name in ("short.csv", "long.csv", "out.csv"))
    write_list(short, SITES)
    write_list(long, 10 * SITES)
    powers = ["--tx-power", "8W", "--sat-eirp", "36"]
    lines = [
        [*KUBAND, "budget", "--sites", str(short), "-o", str(out)],
        [*KUBAND, "budget", "--sites", str(long), "-o", str(out.with_stem("more"))],
        [*KUBAND, "availability", "--sites", str(short), *powers, "-o", str(out)],
    ]
    (budget, peak), (tenfold, long_peak), (solved, _) = in_turn(lines, 3)
    rate = itur_s * SITES * PATHS_PER_SITE / budget
    print(f"budget, {SITES:,} sites: {budget:.2f} s, {rate:.0f} times itur's rate; {peak:.0f} MiB")
    print(f"ten times that: {tenfold:.1f} s, {tenfold / budget:.1f} times; {long_peak:.0f} MiB")
    print(f"availability: {solved:.2f} s, {solved / budget:.2f} times budget")


def main() -> None:
    print(f"{os.cpu_count()} cores, Python {platform.python_version()}, numpy {np.__version__}")
    start_up()
    core_s, itur_s = core_seconds_per_path(), itur_seconds_per_path()
    print(f"itur: {itur_s * 1e6:.0f} us a path")
    print(f"core: {core_s * 1e6:.2f} us a path, {itur_s / core_s:.0f} times itur's rate")
    with tempfile.TemporaryDirectory() as folder:
        long_lists(Path(folder), itur_s)


if __name__ == "__main__":
    main()
