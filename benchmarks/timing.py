"""What the benchmarks share: whole processes timed in turn, and lists of random sites.

It needs a Unix, for each process's peak memory.
"""

import os
import platform
import shlex
import statistics
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import numpy as np

KUBAND = [sys.executable, "-m", "kuband_cli"]
SPANS = {
    "latitude_deg": (-9, 4),
    "longitude_deg": (97, 140),
    "altitude_m": (10, 2000),
    "elevation_deg": (35, 85),
    "r001_mm_h": (60, 140),
    "temperature_c": (18, 30),
    "humidity_pct": (65, 95),
}
# A plan with prices and commitments, by the keys of its settings.
ORDER = {
    "hub": "jakarta",
    "satellite": "118E",
    "dish_prices": "250,400,1500,4000",
    "amplifier_prices": "200,250,400,700,1100",
    "mhz_price": "300",
    "committed_outbound_bps": "1M",
    "committed_return_bps": "256k",
}
# A child's peak memory starts at its parent's, so a small process starts and measures it.
STOPWATCH = """
import resource, subprocess, sys, time
start = time.perf_counter()
done = subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
if done.returncode:
    sys.exit(done.stderr)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


class Timing(NamedTuple):
    seconds: float
    peak_mib: float


def describe_machine() -> str:
    return f"{os.cpu_count()} cores, Python {platform.python_version()}, numpy {np.__version__}"


def random_sites(count: int) -> dict[str, np.ndarray]:
    rng = np.random.default_rng(1)
    return {key: rng.uniform(*span, count) for key, span in SPANS.items()}


def write_list(count: int, complete: bool = False) -> str:
    """A file in the working folder: bare coordinates, or sites that need no maps."""
    name, keys = f"{count}{'-complete' * complete}.csv", list(SPANS)[: None if complete else 2]
    columns = np.column_stack([np.arange(count), *map(random_sites(count).get, keys)])
    np.savetxt(
        name,
        columns,
        "Desa %d" + ",%.4f" * len(keys),
        header=",".join(["name", *keys]),
        comments="",
    )
    return name


def kuband(line: str) -> list[str]:
    return [*KUBAND, *shlex.split(line)]


def run(command: list[str]) -> Timing:
    """A whole process, with Python's bytecode cache on, as users have it."""
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
    output = subprocess.check_output([sys.executable, "-c", STOPWATCH, *command], env=environment)
    seconds, peak = map(float, output.split())
    for written in Path().glob("out.*"):
        written.unlink()
    return Timing(seconds, peak / (2**20 if sys.platform == "darwin" else 2**10))


def in_turn(commands: list[list[str]], rounds: int) -> list[Timing]:
    """Each command's median time and highest peak. Taking turns spreads any other load evenly."""
    results = zip(*([run(command) for command in commands] for _ in range(rounds)), strict=True)
    return [
        Timing(statistics.median(s for s, _ in runs), max(m for _, m in runs)) for runs in results
    ]


def report(name: str, own: Timing, yardstick: Timing | None = None, of: str = "") -> None:
    ratio = f", {own.seconds / yardstick.seconds:.2f} of {of}" if yardstick else ""
    print(f"{name}: {own.seconds:.2f} s, {own.peak_mib:.0f} MiB{ratio}", flush=True)
