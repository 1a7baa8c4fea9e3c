"""Beams, several hubs, and plans side by side."""

from collections import defaultdict
from pathlib import Path

import numpy as np
from pytest import approx
from running import ROOT, kuband, numbers, refused, rows

ORDER = "--satellite 118E --committed-outbound 1M --committed-return 256k --mhz-price 300"
PLAN = f"plan {ORDER} --hub jakarta"
HEADER = "name,lat,lon,beam\n"
WEST = "".join(f"W{n},{n / 4},{99 + n / 3},west\n" for n in range(1, 9))
EAST = "".join(f"E{n},{-n / 4},{135 + n / 3},east\n" for n in range(1, 7))


def saved(text, name="s.csv"):
    Path(name).write_text(text)
    return f"--sites {name}"


def lease_hz(line):
    return numbers(rows(f"{line} --summary"), "lease_hz")[0]


def test_two_beams_lease_the_sum_of_each_alone():
    alone = [lease_hz(f"{PLAN} {saved(HEADER + part)}") for part in (EAST, WEST)]
    line = f"{PLAN} {saved(HEADER + WEST + EAST)}"
    assert numbers(rows(f"{line} --show groups"), "lease_hz") == approx(alone)
    assert lease_hz(line) == approx(sum(alone))
    run = kuband(f"{line} --format csv")
    assert "2 groups, by beam" in run.err
    assert [run.rows[0][name] for name in ("group", "beam", "input_beam")] == ["2", "west", "west"]
    assert "between beams" in run.rows[0]["notes"]


def test_no_two_carriers_overlap_or_straddle_an_edge():
    carriers = rows(f"{PLAN} {saved(HEADER + WEST + EAST)} --transponder-bw 2.5M --show carriers")
    spans = defaultdict(list)
    for row in carriers:
        centre, half = float(row["centre_hz"]), float(row["allocated_hz"]) / 2
        spans[row["group"], row["transponder"]] += [(centre - half, centre + half)]
    assert len(spans) > 3
    for own in spans.values():
        edges = [0, *np.ravel(sorted(own)), 2.5e6]
        assert np.diff(edges).min() > -1


def test_interference_between_beams_adds_on_both_hops():
    line = "plan --hub jakarta --city ambon --dish 1.8"
    clean, shared = (
        numbers(rows(f"{line} {x}"), "outbound_cn_db")[0] for x in ("", "--beam-ci 18")
    )
    assert 10 ** (-shared / 10) == approx(10 ** (-clean / 10) + 2 * 10**-1.8, rel=1e-4)


def test_transponders_and_satellites_make_groups_in_any_order():
    lines = ["A,1,120,36M,118E\n", "B,2,121,72M,118E\n", "C,2,122,72M,113E\n"]
    one, other = (
        rows(
            "plan --hub jakarta "
            f"{saved('name,lat,lon,transponder_hz,satellite' + chr(10) + ''.join(x))} --summary"
        )
        for x in (lines, lines[::-1])
    )
    assert one == other
    assert one[0]["groups"] == "3"


def test_a_site_goes_to_the_hub_that_it_names_or_else_to_the_nearest():
    sites = saved("name,lat,lon,Gateway\nA,2,99,\nB,-3,135,\nC,-3,136,Medan\nD,1,120,Atlantis\n")
    run = kuband(f"plan {ORDER} --hub medan --hub biak {sites} --column hub=Gateway --format csv")
    assert [row["hub"] for row in run.rows] == ["Medan", "Biak", "Medan"]
    assert "'Atlantis'" in run.errors[0]
    run = kuband(f"{PLAN} {sites} --column hub=Gateway --format csv")
    assert {row["hub"] for row in run.rows} == {"Jakarta"}
    assert "the one --hub replaces it" in run.err
    assert "does not use it: 'beam'" in kuband(f"rain {saved(HEADER + WEST)}").err


def test_a_hub_outside_the_beam_needs_figures_of_its_own():
    Path("far.yaml").write_text(Path(ROOT, "cities/manado.yaml").read_text().replace("1.482", "30"))
    line = "plan --city merauke --satellite 118E --eirp-footprint made-up-eirp --hub far.yaml"
    assert "hub_transponder_eirp_dbw" in refused(line)
    own = "--set hub_transponder_eirp_dbw=52 --set hub_sat_gt_db_k=6 --set hub_sfd_dbw_m2=-90"
    assert rows(f"{line} {own}")[0]["status"] == "ok"


def test_the_gt_falls_with_the_eirp_unless_it_is_given():
    line = "plan --hub jakarta --city merauke --satellite 118E --eirp-footprint made-up-eirp"
    top_dbw = max(numbers(rows("footprint made-up-eirp"), "level_db"))
    (row,) = rows(line)
    under_db = top_dbw - float(row["transponder_eirp_dbw"])
    assert under_db > 1
    assert (float(row["sat_gt_db_k"]), float(row["sfd_dbw_m2"])) == approx(
        (5 - under_db, -88 + under_db)
    )
    assert "G/T is lowered" in row["notes"]
    assert "likely lower" not in kuband(line).err
    assert "likely lower" in kuband(f"{line} --sat-gt 5").err
    assert (
        "likely lower"
        in kuband("link --from merauke --to jakarta --eirp-footprint made-up-eirp").err
    )


def test_a_simulation_past_its_limit_is_refused_at_once():
    places = np.random.default_rng(0).uniform((-8, 98), (3, 138), (5001, 2))
    np.savetxt("s.csv", places, delimiter=",", header="lat,lon", comments="")
    assert "at most 5,000 sites" in refused(f"{PLAN} --sites s.csv --simulate")


def test_a_sweep_has_the_summary_of_each_plan():
    sites = HEADER + WEST
    run = kuband(
        f"sweep {PLAN} --sites - --over availability_pct=99.5,99.995 --format csv --plot a.png",
        sites.encode(),
    )
    for row, target in zip(run.rows, ("99.5", "99.995"), strict=True):
        (alone,) = rows(f"{PLAN} {saved(sites)} --availability {target} --summary")
        assert row == {"availability_pct": target, **alone, "notes": row["notes"]}
    assert "do not serve the same sites" in run.rows[0]["notes"]


def test_compare_lays_each_file_over_the_config():
    for name, text in {
        "base": "mhz_price: 100\nmonths: 12",
        "dear": "mhz_price: 300",
        "cheap": "sat_gt_db_k: 5",
    }.items():
        Path(f"{name}.yaml").write_text(text)
    line = "compare dear.yaml cheap.yaml --config base.yaml --hub jakarta --city ambon"
    dear, cheap = rows(line)
    assert (dear["option"], cheap["option"], dear["notes"]) == ("dear", "cheap", "")
    assert float(dear["cost"]) == approx(3 * float(cheap["cost"]))
    assert float(cheap["cost"]) == approx(1200 * float(cheap["lease_hz"]) / 1e6)
    assert "is cheap:" in kuband(line).prose
    assert "--mhz-price replaces" in kuband(f"{line} --mhz-price 5").err
