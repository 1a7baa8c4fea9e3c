"""A list's column changes the result, or the user is told that it does not."""

from pathlib import Path

import pytest
from running import kuband, rows, some

from kuband_cli import questions
from kuband_cli.readers.sites import COORDINATES
from kuband_cli.settings.declarations import SETTINGS, varies_by_site

HUB = "--hub jakarta"
LINES = [
    "rain", "scint", "xpd", "ber", "budget", "budget --direction up", "size",
    f"size {HUB} --availability 99.5",
    "availability --tx-power 4W", f"availability --tx-power 4W {HUB}",
    "acm --tx-power 4W --symbol-rate 1M", "link --from jakarta", "link --to jakarta",
    f"plan {HUB} --dishes 1.8 --amplifiers 4",
    "footprint made-up-eirp", "point", "sun", "fades",
    "diversity --separation 10", "sweep budget --over dish_m=1,2",
]  # fmt: skip
KEYS = [
    key for key, setting in SETTINGS.items() if varies_by_site(setting) and key not in COORDINATES
]
VALUES = {
    "satellite": ("113E", "130E"), "modcod": ("QPSK 1/2", "8PSK 3/4"), "tx_power": ("2W", "6W"),
    "exceedance_pct": (0.2, 1), "availability_pct": (99, 99.8), "uplink_ghz": (13.8, 14.4),
    "downlink_ghz": (11, 12.5), "dish_m": (1.2, 3), "altitude_m": (100, 2000), "ebn0_db": (4, 6),
    "amplifier_w": (0.2, 300), "sfd_dbw_m2": (-95, -85), "sat_gt_db_k": (-5, 6), "depth_db": (3, 6),
    "transponder_eirp_dbw": (45, 53), "sat_eirp_dbw": (20, 30), "uplink_eirp_dbw": (45, 52),
    "transponder_hz": (36e6, 72e6), "target_ber": (1e-4, 1e-6), "contention": (1, 50),
    "sidelobe_dbi": (25, 45), "upc_db": (0.2, 6), "cim_db": (15, 30), "link_margin_db": (1, 6),
    "asi_up_db": (15, 30), "asi_down_db": (15, 30), "lnb_noise_k": (50, 200),
    "monthly_rain_mm": ("9 " * 11 + "400", "200 " * 11 + "200"), "lease_limit_hz": (3e6, 9e6),
    "monthly_availability_pct": (98, 99.5), "worst_month_target_pct": (98, 99.5),
    "other_outage_pct": (0.001, 0.005), "measured_esn0_db": (5, 7), "fee": (5, 7),
    "clear_sky_noise_k": (100, 300), "pointing_error_deg": (0.05, 0.3),
}  # fmt: skip


def two_values(key):
    bounds = getattr(SETTINGS[key], "bounds", None)
    if key in VALUES:
        return VALUES[key]
    if key.startswith("committed_outbound"):
        return 200_000, 3_900_000
    if bounds.unit in ("bit/s", "Bd"):
        return 200_000, 900_000
    return [f"{bounds.low + share * (bounds.high - bounds.low):.4f}" for share in (0.1, 0.3)]


def test_every_command_that_takes_a_list_is_tried():
    """`compare` runs `plan`."""
    takes_lists = {name for name in questions.NAMES if "sites" in questions.find(name).places}
    assert takes_lists - {"compare"} <= {line.split()[0] for line in LINES}


@pytest.mark.parametrize("line", LINES)
def test_every_column_is_used_or_reported(line):
    def run_with(key, value):
        Path("a.csv").write_text(f"name,lat,lon,{key}\nA,-3.7,128.2,{value}\nB,-2,127,{value}\n")
        return kuband(f"{line} --sites a.csv --format csv")

    def figures(run, key):
        """Without the column itself, unless a result has that name too."""
        carried = (
            f"input_{key}" if f"input_{key}" in run.rows[0] else key if SETTINGS[key].strict else ""
        )
        return [{name: x for name, x in row.items() if name != carried} for row in run.rows]

    silent = []
    for key in some(KEYS, 10, start=LINES.index(line)):
        one, other = two_values(key)
        run = run_with(key, one)
        if "only carried through" in run.err:
            assert str(one) in (run.rows[0].get(key), run.rows[0].get(f"input_{key}")), key
        elif not run.errors and key not in run.rows[0]["notes"]:
            changed = run_with(key, other)
            if not changed.errors and figures(run, key) == figures(changed, key):
                silent.append(key)
    assert silent == []


def test_a_bad_cell_in_an_unused_column_costs_no_row():
    Path("a.csv").write_text("name,lat,lon,dish_m\nA,1,120,large\n")
    assert rows("rain --sites a.csv")[0]["dish_m"] == "large"


def test_a_column_that_an_option_replaces_is_reported():
    Path("a.csv").write_text("name,lat,lon,dish_m\nA,1,120,1.8\n")
    assert "--dish replaces it: 'dish_m'" in kuband("budget --sites a.csv --dish 1.2").err
