import os
from pathlib import Path

import pytest
from running import SIX_KEYS, kuband, refused, rows, shell

from kuband_cli import __version__


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--city menado", "did you mean manado?"),
        ("--city nowhere.yaml", "no such file"),
        ("", "--city"),
        ("--all --efficiency 65", "write 0.65"),
        ("--all -p 99.9", "for 99.9% of the year use --availability"),
        ("--all --availability 0.1", "--exceedance"),
        ("--all --freq-up 14250", "write 14.25"),
        ("--all --dish -1", "0.1 to 50 m"),
        ("--all --dish nan", "not a number"),
        ("--all --pol circlar", "did you mean circular?"),
        ("--all --satellite telkom3", "did you mean Telkom 3S?"),
        ("--all --satellite 1180", "'1180' is outside -180 to 360 deg"),
        ("--all --satellite 1e999", "is outside -180 to 360 deg"),
        ("--all --iono-s4 0.4", "--iono-freq"),
        ("--all --config missing.yaml", "cannot read missing.yaml"),
        ("--all --cities-dir missing", "not a folder"),
        ("--all -o missing/out.csv", "cannot write missing/out.csv"),
        ("--all -o out.doc", ".csv"),
        ("--all -o out.csv --format json", "does not match"),
        ("--all --format json --no-header", "for CSV"),
    ],
)
def test_bad_options(options, words):
    assert words in refused(f"budget {options}")
    assert os.listdir() == ["my-cities"]


def test_a_satellite_below_the_horizon():
    message = refused("budget --city manado --satellite 101W", 1)
    assert "Manado: the satellite at 101W is below the horizon" in message


def test_an_input_is_never_written_over():
    Path("town.yaml").write_text(SIX_KEYS)
    Path("out.csv").symlink_to("town.yaml")
    assert "is an input" in refused("budget --city town.yaml -o out.csv")
    assert Path("town.yaml").read_text() == SIX_KEYS


def test_catalogues():
    assert len(rows("cities")) == len(kuband("cities --names").out.split()) == 51
    assert rows("cities show manado")[0]["r001_mm_h"] == "107.8"
    assert "GeoNames" in kuband("cities show manado").out
    assert {"name": "Telkom 3S", "longitude_deg": "118", "bands": "C Ku"} in rows("satellites")


def test_version():
    assert kuband("--version").out == f"kuband {__version__}\n"


def test_the_shell_loop():
    loop = 'for c in $(kuband cities --names | head -3); do kuband rain --city "$c" --format csv --no-header; done'  # noqa: E501
    everything = kuband("rain --all --no-header").out.splitlines()
    assert shell(loop).out.splitlines() == everything[:12]


def test_completion():
    variables = {"COMP_WORDS": "kuband budget --city mana", "COMP_CWORD": "3"}
    assert shell("kuband", _KUBAND_COMPLETE="complete_bash", **variables).out.split() == ["manado"]


@pytest.mark.parametrize("format", ["csv", "table"])
def test_a_closed_pipe_is_quiet(format):
    run = shell(f"kuband budget --all --format {format} | true; echo ${{PIPESTATUS[0]}}")
    assert (run.out, run.err) == ("141\n", "")


def test_a_setting_takes_200_values_and_no_more():
    percentages = [f"-p {n / 100}" for n in range(1, 202)]
    line = "rain --city manado --direction up --pol vertical "
    assert len(kuband(line + " ".join(percentages[:200]) + " --format csv").rows) == 200
    assert "at most 200 values, not 201" in refused(line + " ".join(percentages))


def test_running_out_of_memory_is_a_message_and_keeps_the_old_file(monkeypatch):
    def exhausted(*arguments):
        raise MemoryError

    monkeypatch.setattr("kuband_cli.output.delivery.with_own_columns", exhausted)
    Path("kept.csv").write_text("earlier")
    assert "out of memory" in refused("rain --all -o kept.csv")
    assert Path("kept.csv").read_text() == "earlier"
