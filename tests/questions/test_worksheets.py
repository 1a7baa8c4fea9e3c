"""Every worksheet adds up, with every setting away from its default."""

import numpy as np
import pytest
from pytest import approx

from kuband_cli import questions
from kuband_cli.api.asking import request_of
from kuband_cli.output.progress import ProgressBar
from kuband_cli.output.worksheet import Sign
from kuband_cli.settings.exclusive import exclusive_with
from kuband_cli.settings.kinds import Count, Number
from kuband_cli.settings.run_settings import default

CITY = {"city": "manado"}
ENDS = {"sender": "manado", "receiver": "jakarta"}
STATED = {"pointing_error_deg": 0.1, "lnb_nf_db": 1.1, "antenna_noise_k": 44, "sat_rx_loss_db": 1}
STATED |= {"tx_gain_dbi": 47, "uplink_gas_db": 0.3, "downlink_fade_db": 5, "uplink_fsl_db": 207}
ASKED = [
    ("xpd", CITY, 1),
    ("xpd", CITY | {"uplink_ghz": 4.5}, 1),
    ("ber", CITY, 1),
    ("budget", CITY, 3),
    ("budget", CITY | STATED, 3),
    ("availability", CITY | {"tx_power": "9W"}, 1),
    ("availability", CITY | {"tx_power": "9W", "hub": "jakarta"}, 1),
    ("link", ENDS, 14),
    ("link", ENDS | STATED | {"carrier_ibo_db": 20, "clear_cn_up_db": 15}, 14),
    ("link", ENDS | {"station_gt_db_k": 30, "transponder_mode": "saturated"}, 14),
]


def moved_settings(question, given):
    """Each number that has a default, changed; a loss that is 0 by default becomes 0.7."""
    taken = {*given, *(other for key in given for other in exclusive_with(key))}
    return {
        setting.key: default(setting.key) * 1.07 or 0.7
        for setting in question.offered
        if isinstance(setting, Number) and setting.default
        if not (setting.many or isinstance(setting, Count))
        if setting.key not in taken and setting not in question.options
    }


@pytest.mark.parametrize(("name", "given", "count"), ASKED)
def test_the_lines_add_up(name, given, count, tmp_path):
    question = questions.find(name)
    # In a config file, a setting that has no effect on this run is no error.
    moved = moved_settings(question, given)
    config = tmp_path / "moved.yaml"
    config.write_text("".join(f"{k}: {x:.6e}\n" for k, x in moved.items()))
    job = question.job(request_of(question, given | {"config": config}), ProgressBar())
    ((table, _),) = job.blocks()

    running, sums = 0, 0
    for line in (x for section in job.view.one_site.worksheet for x in section if x.name in table):
        values = table.full(line.name)
        if line.sign is Sign.TOTAL:
            assert np.isfinite(values).all() and running == approx(values, abs=1e-5), line.name
            sums += 1
        if line.sign in (Sign.PLUS, Sign.MINUS):
            values = running + values * (1 if line.sign is Sign.PLUS else -1)
        running = values
    assert sums >= count
