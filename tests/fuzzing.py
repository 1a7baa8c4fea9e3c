"""What the fuzz tests share."""

import os
from pathlib import Path

from hypothesis import HealthCheck, settings
from running import THOROUGH, kuband

EXAMPLES = int(os.environ.get("KUBAND_FUZZ_EXAMPLES", 40 if THOROUGH else 8))
in_one_folder = settings(suppress_health_check=list(HealthCheck))
RING = [(110, -9), (130, -9), (130, 9), (110, 9), (110, -9)]
GAUGE = "gauge file --city manado"
FAULTS = Path(__file__).parent / "inputs" / "faults"


def ends_clearly(line):
    run = kuband(f"{line} --format csv")
    assert run.status in (0, 1, 2)
    assert (run.status == 0) == ("kuband: error: " not in run.err)
    assert all(
        line.startswith("kuband: ") and "encountered" not in line
        for line in run.err.split("\n")[:-1]
    )
    assert not {"nan", "inf"} & {
        row.get(name) for row in run.rows for name in ("elevation_deg", "margin_db")
    }
