"""Heavy packages are imported only where they are needed, and any terminal will do."""

import subprocess
import sys
from pathlib import Path

import pytest
from running import shell

PROBE = """
import sys
from pathlib import Path
from kuband_cli.__main__ import main
try:
    main()
except SystemExit as end:
    assert not end.code
print(*{"scipy", "matplotlib", "itur", "openpyxl"} & set(sys.modules), file=sys.stderr)
"""


@pytest.mark.parametrize(
    ("line", "heavy"),
    [
        ("--help", ""),
        ("cities", ""),
        ("rain --all", ""),
        ("xpd --lat 1 --lon 124", ""),
        ("budget --city manado", ""),
        ("ber --s4 0.5 --curve 0:9:1", "scipy"),
        ("rain --all -o rain.xlsx", ""),
    ],
)
def test_what_a_command_imports(line, heavy):
    done = subprocess.run([sys.executable, "-c", PROBE, *line.split()], capture_output=True)
    assert (done.returncode, done.stderr.decode().strip()) == (0, heavy)


@pytest.mark.parametrize("encoding", ["ascii", "cp437"])
def test_a_terminal_that_is_not_utf8(encoding):
    script = (
        "set -e; printf 'name,latitude_deg,longitude_deg\\n東京,35.7,139.7\\n' > s.csv; kuband "
        "budget --help;"
        "kuband budget --sites s.csv; kuband cities show manado; kuband rain --sites s.csv -o r.csv"
    )
    run = shell(f"({script}) | tr -cd '\\0-\\177'; cat r.csv", PYTHONIOENCODING=encoding)
    assert run.err == ""
    assert "??: link budget" in run.out
    assert "\n東京,uplink" in run.out


def test_plans_and_their_workbooks_need_no_extra():
    Path("base.py").write_text(
        "import sys\n"
        "extras = 'matplotlib jinja2 babel openpyxl itur shapely pygeomag pandas pyproj'\n"
        "sys.modules.update(dict.fromkeys(extras.split()))\n"
        "from kuband_cli import api\n"
        "order = {'hub': 'jakarta', 'city': 'ambon', 'monthly': 99, 'fee': 9, 'dish_m': 1.8}\n"
        "api.plan(**order, lease='3M').write('a.xlsx')\n"
        "api.plan(**order, show='install').write('b.xlsx')\n"
        "api.plan(**order, for_client=True).write('c.xlsx')\n"
        "print(api.plan(**order, existing=api.plan(**order)))\n"
    )
    run = shell(f"{sys.executable} base.py")
    assert (run.status, run.err) == (0, "")
    assert "1 site in service" in run.out
