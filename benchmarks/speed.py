"""Every speed that the docs state, each against a yardstick that is timed in the same run.

It needs the `all` extra, and a clone with the history, from which it takes version 1.0.0.
"""

import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from timing import describe_machine, in_turn, kuband, report, write_list

HERE = Path(__file__).resolve().parent
RELEASE_1_0 = "112cb62"
OLD = ["env", "PYTHONPATH=old"]
BARE_IMPORTS = [sys.executable, "-c", "import numpy, typer, rich, yaml, scipy.special"]


def start_up() -> None:
    lines = ("budget --city manado", "budget --all", "budget --lat 4.91S --lon 140.63")
    commands = [BARE_IMPORTS, *map(kuband, lines), OLD + kuband(lines[0])]
    in_turn(commands, 1)  # fills the caches
    bare, one, every, place, old = in_turn(commands, 41)
    report("bare imports", bare)
    report("one city", one, bare, "the imports")
    report("one city, version 1.0.0", old, bare, "the imports")
    report("--all", every, one, "one city")
    report("one place from coordinates", place, one, "one city")


def attenuation() -> None:
    def seconds(kind: str, *before: str) -> float:
        return float(
            subprocess.check_output([*before, sys.executable, HERE / "attenuation.py", kind])
        )

    rounds = [(seconds("bare"), seconds("bare", *OLD), seconds("complete")) for _ in range(3)]
    (new, old, core), itur = map(statistics.median, zip(*rounds, strict=True)), seconds("itur")
    print(f"attenuation from coordinates: {new * 10:.2f} us a path, {new / old:.2f} of 1.0.0")
    print(f"the core alone: {core * 10:.2f} us a path, {itur / core:.0f} times itur's rate")
    print(f"itur: {itur * 10:.0f} us a path, {itur / new:.0f} times the time from coordinates")


def long_lists() -> None:
    sites = f"--sites {write_list(100_000)} -o out"
    budget, link = kuband(f"budget {sites}.csv"), kuband(f"link --from jakarta {sites}.csv")
    others = (
        *(f"budget {sites}.json", f"budget {sites}.xlsx", f"footprint made-up-eirp {sites}.csv"),
        f"availability --tx-power 8W --sat-eirp 36 {sites}.csv",
    )
    csv, old_csv, links, old_links, *rest = in_turn(
        [budget, OLD + budget, link, OLD + link, *map(kuband, others)], 3
    )
    report("budget, 100,000 sites", csv, old_csv, "1.0.0")
    report("link, 100,000 sites", links, old_links, "1.0.0")
    for name, own in zip(("to JSON", "to xlsx", "footprint", "availability"), rest, strict=True):
        report(name, own, csv, "budget to CSV")
    lines = [f"budget --sites {write_list(count, True)} -o out.csv" for count in (10**5, 10**6)]
    short, long = in_turn(list(map(kuband, lines)), 3)
    report("budget, 100,000 complete sites", short)
    report("budget, 1,000,000 complete sites", long, short, "100,000")


def networks() -> None:
    few, many = (f"--sites {write_list(count)} -o out" for count in (10_000, 100_000))
    plan = "plan --hub jakarta --satellite 118E"
    lines = f"budget {few}.csv", f"budget {few}.xlsx", f"{plan} {few}.csv", f"{plan} {many}.csv"
    budget, xlsx, small, large = in_turn(list(map(kuband, lines)), 5)
    report("budget, 10,000 sites", budget)
    report("to xlsx", xlsx, budget, "CSV")
    report("plan, 10,000 sites", small, budget, "budget")
    report("plan, 100,000 sites", large, small, "10,000")


def terminal() -> None:
    percentages, tilts = (",".join(f"{top * n / 200:g}" for n in range(1, 201)) for top in (2, 90))
    for line in ("budget --city manado", "budget --all", "link --from jakarta --to manado"):
        (own,) = in_turn([kuband(f"{line} -p {percentages} --pol {tilts}")], 3)
        report(f"{line}, 200 percentages by 200 polarisations, computed and shown", own)


def main() -> None:
    print(describe_machine())
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        os.environ |= {"KUBAND_CACHE": "cache", "OPENBLAS_NUM_THREADS": "1"}
        archive = subprocess.check_output(
            ["git", "-C", HERE.parent, "archive", "--prefix=old/", RELEASE_1_0]
        )
        subprocess.run(["tar", "-x"], input=archive, check=True)
        for part in (start_up, attenuation, long_lists, networks, terminal):
            part()


if __name__ == "__main__":
    main()
