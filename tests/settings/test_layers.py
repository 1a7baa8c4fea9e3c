"""--set, several config files, and the settings of one end."""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from running import refused, rows

LINK = "link --from jakarta --to manado --pol v"


def test_set_has_an_option_s_rank():
    Path("a.yaml").write_text("r001_mm_h: 50\ndish_m: 3\n")
    line = "budget --city manado --config a.yaml"
    assert rows(f"{line} --set r001=90 --set dish_cm=120") == rows(f"{line} --r001 90 --dish 1.2")


def test_a_later_config_file_wins():
    Path("a.yaml").write_text("dish_m: 3\nmargin_db: 2\nexceedance_pct: 1\n")
    Path("b.yaml").write_text("dish_m: 1.2\navailability_pct: 99.9\n")
    merged = rows("budget --city manado --config a.yaml --config b.yaml")
    assert merged == rows("budget --city manado --dish 1.2 --margin 2 -p 0.1")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--set dish_m", "not KEY=VALUE"),
        ("--set dsh_m=1", "did you mean dish_m?"),
        ("--set dish_m=1 --dish 2", "--dish and dish_m both set"),
        ("--set dish_m=1 --set dish_m=2", "both set"),
        ("--set seed=1", "does not affect"),
        ("--set to_lnb_noise_k=50", "does not affect"),
        ("--set to_modcod=QPSK", "the same at both ends"),
    ],
)
def test_a_bad_set(options, words):
    assert words in refused(f"budget --city manado {options}")


def test_a_key_for_one_end_beats_the_plain_one():
    def clear(options):
        row = rows(f"{LINK} --tx-power 4W {options}")[0]
        return np.array([float(row["cn_up_db"]), float(row["cn_down_db"])])

    plain = clear("--pointing-loss 1")
    assert clear("--pointing-loss 1 --set to_pointing_loss_db=3") - plain == approx([0, -2])
    assert clear("--pointing-loss 1 --set from_pointing_loss=3") - plain == approx([-2, -2])
    Path("a.yaml").write_text("pointing_loss_db: 1\nto_pointing_loss_db: 3\n")
    assert clear("--config a.yaml") - plain == approx([0, -2])
    assert clear("--config a.yaml --pointing-loss 1") - plain == approx([0, 0])


def test_a_site_value_for_one_end():
    before, after = (rows(f"{LINK} {options}") for options in ("", "--set to_r001_mm_h=60"))
    assert after[1]["uplink_fade_db"] == before[1]["uplink_fade_db"]
    assert float(after[2]["downlink_fade_db"]) < float(before[2]["downlink_fade_db"]) - 3


def test_a_receiving_setting_at_the_sender_is_refused():
    assert "only the uplink" in refused(f"{LINK} --set from_lnb_noise_k=50")
