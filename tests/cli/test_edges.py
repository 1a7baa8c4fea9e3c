"""Windows, signals, and the limits of other programs' formats."""

import errno
import re
import sys
import zipfile
from pathlib import Path
from unittest import mock

import icalendar
import numpy as np
import openpyxl
import pytest
from running import kuband, refused, rows, shell

from kuband_cli.output.files import is_closed_pipe
from kuband_cli.readers import magnetic


def test_on_windows_only_inputs_are_patterns():
    for name in ("a1", "a2"):
        Path(f"{name}.csv").write_text(f"name,lat,lon\n{name},1,120\n")
    Path("out1.csv").write_text("kept")
    kuband("point --sites a1.csv")  # so that nothing is first imported as if on Windows
    with mock.patch.object(sys, "platform", "win32"):
        assert kuband("point --sites a?.csv -o out[1].csv").status == 0
    assert Path("out1.csv").read_text() == "kept"
    assert [line[:2] for line in Path("out[1].csv").read_text().splitlines()[1:]] == ["a1", "a2"]


def test_a_closed_pipe_on_windows_is_an_invalid_argument():
    error = OSError(errno.EINVAL, "Invalid argument")
    assert not is_closed_pipe(error)
    with mock.patch.object(sys, "platform", "win32"):
        assert is_closed_pipe(error)


def test_a_file_that_is_open_in_excel_is_called_that():
    Path("~$out.xlsx").touch()
    with mock.patch.object(Path, "replace", side_effect=PermissionError(13, "Access is denied")):
        assert "open in Excel" in refused("rain --city ambon -o out.xlsx")


def test_no_file_that_a_config_names_is_written_over():
    Path("beam.csv").write_text("lat,lon,level\n")
    Path("c.yaml").write_text("eirp_footprint: beam.csv\n")
    assert "is an input" in refused("point --city ambon --config c.yaml -o beam.csv")


def test_sigterm_leaves_no_draft():
    run = shell(
        "kuband ber --s4 0.1 --simulate --curve 30:30:1 --max-bits 1e13 -o out.csv & "
        "for i in $(seq 600); do ls .kuband-* 2>/dev/null && break; sleep 0.1; done; kill $!; wait "
        "$!"
    )
    assert (run.status, ".kuband-" in run.out) == (143, True)
    assert list(Path().glob(".kuband-*")) == []


def test_a_sheet_too_large_for_a_plain_zip():
    with mock.patch.object(zipfile, "ZIP64_LIMIT", 5000):
        assert kuband("rain --all -o out.xlsx").status == 0
    assert openpyxl.load_workbook("out.xlsx")["Results"].max_row == 1 + 51 * 4


def test_a_cell_is_cut_by_utf16_units():
    Path("a.csv").write_text(f"name,lat,lon,remark\nA,1,120,{'😀' * 20_000}\n")
    assert "is cut" in kuband("point --sites a.csv -o out.xlsx").err
    assert "😀" * 16_383 in [cell.value for cell in openpyxl.load_workbook("out.xlsx").active[2]]


def calendar(options):
    kuband(f"sun --city jakarta --year 2027 {options} -o a.ics")
    return icalendar.Calendar.from_ical(Path("a.ics").read_bytes())


def test_an_event_keeps_its_uid_for_the_same_site_satellite_and_day():
    def uids(options):
        return {str(event["UID"]) for event in calendar(options).walk("VEVENT")}

    assert set() < uids("--satellite 118E --dish 2.4") < uids("--satellite 118E --dish 0.9")
    assert not uids("--satellite 118E") & uids("--satellite 113E")


def test_a_calendar_without_events_has_a_component():
    assert [part.name for part in calendar("--link-margin 50").subcomponents] == ["VTIMEZONE"]


def test_the_sun_plot_is_in_the_given_zone():
    with mock.patch.dict("kuband_cli.output.plots.canvas.STYLE", {"svg.fonttype": "none"}):
        kuband("sun --city jakarta --satellite 107E --tz WIB --plot a.svg")
    text = Path("a.svg").read_text()
    assert "Time (WIB)" in text
    assert set(re.findall(r">(\d\d):\d\d:\d\d<", text)) <= {"11", "12"}  # overhead, so about noon


@pytest.mark.parametrize(
    ("options", "applies"), [("", True), ("--freq-up 13.8", False), ("--from-dish 4.5", False)]
)
def test_the_etsi_mask_keeps_to_its_scope(options, applies):
    row = rows(f"link --from ambon --to jakarta --off-axis-mask etsi {options}")[0]
    assert (bool(row["off_axis_margin_db"]), "ETSI" in row["notes"]) == (applies, not applies)


def test_a_compass_is_no_use_near_the_magnetic_pole():
    (row,) = rows("point --lat -64.5 --lon 135.5 --satellite 135E --year 2027")
    assert "not to use a compass" in row["notes"]
    assert "compass" not in rows("point --city ambon --year 2027")[0]["notes"]


@pytest.mark.parametrize("span_deg", [0, 8, 80])
def test_the_magnetic_field_of_many_sites_is_the_models_own(span_deg):
    from pygeomag import GeoMag

    north, east = np.random.default_rng(1).uniform([-span_deg, -180], [span_deg, 180], (400, 2)).T
    found = magnetic.field_at(north, east, 2027).declination_deg
    expected = [GeoMag().calculate(y, x, 0, 2027).d for y, x in zip(north[:40], east, strict=False)]
    assert found[:40] == pytest.approx(expected, abs=1e-3)


def test_a_switch_and_its_opposite_are_pointed_out():
    assert "--skew and --no-skew" in kuband("plan --hub jakarta --city ambon --skew --no-skew").err


@pytest.mark.parametrize("line", ["--help", "rain --help", "plan --help-all", "sweep rain -h"])
def test_help_shows_no_type_beside_a_flag(line):
    run = kuband(line)
    assert "--help" in run.out
    assert "bool" not in run.out.lower()
