"""A damaged spreadsheet or shapefile gives a sound result or a clear error."""

import io
import zipfile
from pathlib import Path

import openpyxl
import pytest
import shapefile
from fuzzing import EXAMPLES, FAULTS, GAUGE, RING, ends_clearly, in_one_folder
from hypothesis import given, settings
from hypothesis import strategies as st
from running import rows

SITES = "rain --sites file"


def members(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def packed(parts):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in parts.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def workbook(*lines):
    book = openpyxl.Workbook()
    for line in lines:
        book.active.append(line)
    book.save(file := io.BytesIO())
    return packed({k: x for k, x in members(file.getvalue()).items() if "docProps" not in k})


def contours():
    files = {kind: io.BytesIO() for kind in ("shp", "shx", "dbf")}
    with shapefile.Writer(**files) as writer:
        writer.field("eirp", "N", decimal=1)
        for level, scale in ((44, 1), (48, 0.5)):
            writer.poly([[(120 + (x - 120) * scale, y * scale) for x, y in RING[::-1]]])
            writer.record(level)
    return packed({f"beam.{kind}": file.getvalue() for kind, file in files.items()})


BMKG = (
    *((None, key, f": {x}") for key, x in (("NAMA STASIUN", "A"), ("LINTANG", 1), ("BUJUR", 125))),
    ("TANGGAL", "RR"),
    *((f"{day:02}-01-2024", day * 5 % 9) for day in range(1, 32)),
)
SAMPLES = {
    "ods": ((FAULTS / "sheet.ods").read_bytes(), SITES),
    "xls": ((FAULTS / "sheet.xls").read_bytes(), SITES),
    "strict xlsx": ((FAULTS / "strict.xlsx").read_bytes(), SITES),
    "shapefile of sites": ((FAULTS / "points-shapefile.zip").read_bytes(), SITES),
    "shapefile of contours": (contours(), "footprint file --lat 0 --lon 127"),
    "a plan's workbook": (
        workbook(
            ("site", "dish_m", "outbound_cn_db", "return_cn_db", "status", "site_values"),
            ("Ambon", 1.2, 10, 9, "ok", "city=Ambon"),
        ),
        "plan --hub jakarta --amplifier 4 --return-bauds 1024k --existing file",
    ),
    "BMKG": (workbook(*BMKG), GAUGE),
}
each_sample = pytest.mark.parametrize(("sample", "line"), SAMPLES.values(), ids=SAMPLES)
patches = st.binary(max_size=4) | st.sampled_from([b"\xff" * 4, b"\0" * 4, b"9" * 12, b"<", b'"'])


def patched(data, draw):
    if not data:
        return data
    start, patch = draw(st.integers(0, len(data) - 1)), draw(patches)
    return data[:start] + patch + data[start + (len(patch) or draw(st.integers(1, 9999))) :]


@each_sample
def test_the_samples_are_sound_before_they_are_damaged(sample, line):
    Path("file").write_bytes(sample)
    assert rows(line)


@each_sample
@settings(in_one_folder, max_examples=EXAMPLES)
@given(data=st.data())
def test_damage_to_the_file_or_to_one_of_its_parts(sample, line, data):
    if sample.startswith(b"PK") and data.draw(st.integers(0, 3)):
        parts = members(sample)
        name = data.draw(st.sampled_from(sorted(parts)))
        sample = packed(parts | {name: patched(parts[name], data.draw)})
    else:
        sample = patched(sample, data.draw)
    Path("file").write_bytes(sample)
    ends_clearly(line)
