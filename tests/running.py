"""Run kuband as a user would, in this process or in one of its own."""

import csv
import io
import os
import shlex
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple
from unittest import mock

import pytest

from kuband_cli.__main__ import main

ROOT = Path(__file__).parent.parent
THOROUGH = "KUBAND_THOROUGH" in os.environ  # more seeds and examples, as .ci/run tries
SIX_KEYS = """\
latitude_deg: 1.482
altitude_m: 80
elevation_deg: 55.16
r001_mm_h: 107.8
temperature_c: 27
humidity_pct: 81.1
"""


class Run(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def rows(self):
        return list(csv.DictReader(io.StringIO(self.out)))

    @property
    def errors(self):
        return [line for line in self.err.splitlines() if line.startswith("kuband: error: ")]

    @property
    def prose(self):
        """The output with its line breaks undone."""
        return " ".join(self.out.split())


def kuband(line, stdin=b""):
    out, err = (io.TextIOWrapper(io.BytesIO(), "utf-8", write_through=True) for _ in range(2))
    streams = {"stdin": io.TextIOWrapper(io.BytesIO(stdin)), "stdout": out, "stderr": err}
    with mock.patch.multiple(sys, argv=["kuband", *shlex.split(line)], **streams):
        try:
            main()
        except SystemExit as end:
            return Run(end.code, out.buffer.getvalue().decode(), err.buffer.getvalue().decode())
    raise AssertionError("kuband did not exit")


def rows(line):
    """The CSV rows of a command that must succeed."""
    run = kuband(f"{line} --format csv")
    assert run.status == 0, run.err
    return run.rows


def numbers(found, name):
    return [float(row[name]) for row in found]


def refused(line, status=2):
    """The one message of a command that must fail."""
    run = kuband(line)
    assert (run.status, run.out) == (status, ""), run
    assert run.errors == run.err.splitlines()[-1:] != [], run.err
    return run.errors[0]


def shell(script, **variables):
    """A real shell, with the installed command on its path."""
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = {**os.environ, "PATH": path, **variables}
    done = subprocess.run(["bash", "-c", script], capture_output=True, env=environment)
    return Run(done.returncode, done.stdout.decode(), done.stderr.decode())


def seeds(count, start=0):
    """Every seed of a thorough run, and else every fifth, which still runs through the cases."""
    return range(start, start + count, 1 if THOROUGH else 5)


def some(cases, every=3, start=0):
    """Of cases that are slow and alike: all in a thorough run, and else a part."""
    return list(cases) if THOROUGH else list(cases)[start % every :: every]


def real_file(name):
    """A public file that is not the project's to carry."""
    if "KUBAND_REAL_DATA" not in os.environ:
        pytest.skip("KUBAND_REAL_DATA does not name the folder of real public data")
    return Path(os.environ["KUBAND_REAL_DATA"], name)
