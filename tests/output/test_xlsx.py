import sys
from pathlib import Path

import openpyxl
import pytest
from running import kuband, refused, rows

NAMES = ("=SUM(A1)", "[red]x", "$x$", "../x", "#N/A", "@a", "-1+1")


def test_it_has_the_rows_as_numbers_and_says_how_they_were_made():
    assert kuband("budget --city manado --city sentani --dish 1.8 -o out.xlsx").status == 0
    book, expected = openpyxl.load_workbook("out.xlsx"), "--city manado --city sentani --dish 1.8"
    header, *lines = book["Results"].values
    for line, row in zip(lines, rows(f"budget {expected}"), strict=True):
        assert list(header) == list(row)
        for value, text in zip(line, row.values(), strict=True):
            assert value == (pytest.approx(float(text)) if text[-1:].isdigit() else text or None)
    sheet = book["Results"]
    assert sheet.freeze_panes == "B2"
    assert sheet.cell(2, header.index("rain_db") + 1).number_format == "0.00"
    assert sheet.column_dimensions["D"].width > len("frequency_ghz")
    settings = list(book["Settings"].values)
    assert ("dish_m", "1.8 m", "given") in settings
    assert any(line[1] == "ITU-R P.618-14" for line in settings)


def test_names_stay_text_everywhere():
    lines = [f"1,124,{name},007" for name in NAMES]
    Path("sites.csv").write_text("\n".join(["lat,lon,name,=code", *lines]))
    line = "rain --sites sites.csv --direction up --pol v"
    assert kuband(f"{line} -o out.xlsx --plot out.svg").status == 0
    header, *cells = openpyxl.load_workbook("out.xlsx")["Results"].rows
    assert [(row[0].value, row[0].data_type) for row in cells] == [(name, "s") for name in NAMES]
    assert (header[-2].value, header[-2].data_type, cells[0][-2].value) == ("=code", "s", "007")
    assert [row["site"][0] for row in rows(line)] == list("'[$.#''")
    screen = kuband(line).out
    assert all(name in screen for name in NAMES)
    assert "<!-- $x$ -->" in Path("out.svg").read_text(encoding="utf-8")


def test_more_rows_than_excel_holds_are_refused():
    line = "sweep rain --city manado --over r001=0:300:0.001 -o out.xlsx"
    assert "1,200,004 rows, and Excel holds 1,048,575" in refused(line)
    assert not Path("out.xlsx").exists()


def test_only_reading_needs_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    assert kuband("rain --city manado -o out.xlsx").status == 0
    assert 'pip install ".[xlsx]"' in refused("rain --sites out.xlsx")
