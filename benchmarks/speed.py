"""Every speed that the docs state, each against a yardstick that is timed in the same run.

It needs the `all` extra, and a clone with the history, from which it takes version 1.2.0.
Arguments name the parts to run, such as `networks`; without any, all are run.
"""

import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from inputs import write_gauge, write_grid, write_spot_beams, write_unequal_network, write_wide_beam
from timing import ORDER, describe_machine, in_turn, kuband, report, write_list

HERE = Path(__file__).resolve().parent
RELEASE_1_2 = "7eae6f8"
PRICED_PLAN = "plan --hub jakarta " + " ".join(
    f"--set {key}={value}" for key, value in ORDER.items() if key != "hub"
)
EXAMPLES = HERE.parent / "docs" / "examples"
README_PLAN = [
    *kuband(
        "plan --hub jakarta --availability 99.7 --committed-outbound 2M --committed-return 512k"
    ),
    *("--sites", str(EXAMPLES / "villages.csv")),
    *("--config", str(EXAMPLES / "satellite.yaml")),
    *("--config", str(EXAMPLES / "prices.yaml")),
]
OLD = ["env", "PYTHONPATH=old"]
BARE_IMPORTS = [sys.executable, "-c", "import numpy, typer, rich, yaml, scipy.special"]


def start_up() -> None:
    lines = ("budget --city manado", "budget --all", "budget --lat 4.91S --lon 140.63")
    commands = [BARE_IMPORTS, *map(kuband, lines), OLD + kuband(lines[0])]
    in_turn(commands, 1)  # fills the caches
    bare, one, every, place, old = in_turn(commands, 41)
    report("bare imports", bare)
    report("one city", one, bare, "the imports")
    report("one city, version 1.2.0", old, bare, "the imports")
    report("--all", every, one, "one city")
    report("one place from coordinates", place, one, "one city")


def attenuation() -> None:
    def seconds(kind: str, *before: str) -> float:
        return float(
            subprocess.check_output([*before, sys.executable, HERE / "attenuation.py", kind])
        )

    rounds = [(seconds("bare"), seconds("bare", *OLD), seconds("complete")) for _ in range(9)]
    (new, old, core), itur = map(statistics.median, zip(*rounds, strict=True)), seconds("itur")
    print(f"attenuation from coordinates: {new * 10:.2f} us a path, {new / old:.2f} of 1.2.0")
    print(f"the core alone: {core * 10:.2f} us a path, {itur / core:.0f} times itur's rate")
    print(f"itur: {itur * 10:.0f} us a path, {itur / new:.0f} times the time from coordinates")


def long_lists() -> None:
    sites = f"--sites {write_list(100_000)} -o out"
    budget = kuband(f"budget {sites}.csv")
    others = {
        "to JSON": f"budget {sites}.json",
        "to xlsx": f"budget {sites}.xlsx",
        "link": f"link --from jakarta {sites}.csv",
        "availability": f"availability --tx-power 8W --sat-eirp 36 {sites}.csv",
        "point": f"point --satellite 118E {sites}.csv",
        "footprint": f"footprint made-up-eirp {sites}.csv",
        "a footprint of 500,000 points, 51 cities": f"footprint {write_grid()} --all -o out.csv",
    }
    csv, old_csv, *rest = in_turn([budget, OLD + budget, *map(kuband, others.values())], 7)
    report("budget, 100,000 sites", csv, old_csv, "1.2.0")
    for name, own in zip(others, rest, strict=True):
        report(name, own, csv, "budget to CSV")
    lines = [f"budget --sites {write_list(count, True)} -o out.csv" for count in (10**5, 10**6)]
    short, long = in_turn(list(map(kuband, lines)), 3)
    report("budget, 100,000 complete sites", short)
    report("budget, 1,000,000 complete sites", long, short, "100,000")


def small_networks() -> None:
    hubs = (
        "--hub-dishes 3.7,4.5,6.3 --hub-dish-prices 150000000,250000000,600000000 "
        "--hub-amplifiers 16,40,80,200 "
        "--hub-amplifier-prices 60000000,120000000,250000000,500000000"
    )
    lines = "budget --city manado", f"{PRICED_PLAN} --all"
    commands = [*map(kuband, lines), README_PLAN, README_PLAN + hubs.split()]
    one, cities, villages, with_hubs = in_turn(commands, 5)
    report("the README's plan, 8 villages", villages, one, "one city's budget")
    report("the same, with 3 hub dishes and 4 amplifiers", with_hubs, one, "one city's budget")
    report("priced plan, 51 cities", cities, one, "one city's budget")
    plan = (
        "plan --hub jakarta --satellite 118E --transponder-eirp 47 "
        f"--dish-prices {ORDER['dish_prices']} --amplifier-prices {ORDER['amplifier_prices']}"
    )
    unequal = in_turn([kuband(f"{plan} {write_unequal_network(seed)}") for seed in range(30)], 1)
    report("the slowest of 30 networks with unequal rates", max(unequal), one, "one city's budget")
    plan = f"{PRICED_PLAN} --sites {write_list(200)} -o out.csv"
    simulated, tightened = in_turn([kuband(f"{plan} --simulate"), kuband(f"{plan} --tighten")], 3)
    report("--tighten, 200 sites", tightened, simulated, "--simulate")


def networks() -> None:
    few, many = (f"--sites {write_list(count)} -o out" for count in (10_000, 100_000))
    plain = f"plan --hub jakarta --satellite 118E {few}.csv"
    lines = f"budget {few}.csv", f"budget {few}.xlsx", plain, f"{PRICED_PLAN} {few}.csv"
    commands = [*map(kuband, lines), kuband(f"{PRICED_PLAN} {many}.csv")]
    budget, xlsx, unpriced, small, large = in_turn(commands, 5)
    report("budget, 10,000 sites", budget)
    report("to xlsx", xlsx, budget, "CSV")
    report("plan without prices, 10,000 sites", unpriced, budget, "budget")
    report("priced plan, 10,000 sites", small, budget, "budget")
    report("priced plan, 100,000 sites", large, small, "10,000")
    subprocess.run([sys.executable, HERE / "bound.py"], check=True, stderr=subprocess.DEVNULL)


def in_service() -> None:
    plan = f"{PRICED_PLAN} --sites {write_list(3000)} -o out.csv"
    # Too little for all the sites; enough with dearer dishes; and enough with any.
    leases = ("720M", "1800M", "9G")
    free, *within = in_turn([kuband(plan), *(kuband(f"{plan} --lease {x}") for x in leases)], 3)
    report("priced plan, 3,000 sites", free)
    for lease, own in zip(leases, within, strict=True):
        report(f"the same with --lease {lease}", own, free, "without")


def contracts() -> None:
    budget = f"budget --sites {write_list(100_000)} -o out.csv"
    plan = f"{PRICED_PLAN} --sites {write_list(10_000)} -o out.csv"
    for name, line in (("budget, 100,000 sites", budget), ("priced plan, 10,000 sites", plan)):
        yearly, monthly = in_turn([kuband(line), kuband(f"{line} --monthly 99.5")], 5)
        report(f"{name}, with --monthly", monthly, yearly, "that without")


def beams() -> None:
    plan = f"{PRICED_PLAN} --sites {write_list(3000)} -o out.csv"
    lines = f"{plan} {write_wide_beam()}", f"{plan} {write_spot_beams()}"
    wide, spots = in_turn(list(map(kuband, lines)), 5)
    report("priced plan, 3,000 sites in one beam", wide)
    report("the same in 60 spot beams", spots, wide, "one beam")
    (simulated,) = in_turn([kuband(f"{PRICED_PLAN} --sites {write_list(2000)} --simulate")], 1)
    report("priced plan, 2,000 sites, simulated", simulated)


def gauges() -> None:
    lines = [f"gauge {write_gauge(years)} --city manado -o out.csv" for years in (1, 10)]
    year, decade = in_turn(list(map(kuband, lines)), 3)
    report("gauge, a year of minutes", year)
    report("gauge, ten years of minutes", decade, year, "one year")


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
            ["git", "-C", HERE.parent, "archive", "--prefix=old/", RELEASE_1_2]
        )
        subprocess.run(["tar", "-x"], input=archive, check=True)
        parts = (
            start_up,
            attenuation,
            long_lists,
            small_networks,
            networks,
            in_service,
            contracts,
            beams,
            gauges,
            terminal,
        )
        for part in parts:
            if part.__name__ in sys.argv[1:] or len(sys.argv) == 1:
                part()


if __name__ == "__main__":
    main()
