"""Site lists as people save them give the same result as a clean one."""

import datetime
import io
import sys
import zipfile
from pathlib import Path

import openpyxl
import pytest
from running import kuband, numbers, refused, rows, shell

from kuband_cli.readers.lists import site_list
from kuband_cli.readers.lists.loading import load_list

CLEAN = """\
name,latitude_deg,longitude_deg,dish_m
Désa Satu,2.75,124.25,1.2
Desa Dua,-7.5,110.5,1.8
"""
INDONESIAN = """\
Nama Lokasi;Lintang (°);Bujur (°);Diameter Antena (m)
Désa Satu;2,75;124,25;1,2
Desa Dua;-7,5;110,5;1,8
"""
SURVEY = """\
SITE\tLAT\tLONG\tDish (cm)
Désa Satu \t2° 45' 0" LU\t124°15′00″ E\t120
Desa Dua\t7.5 LS\t110.5E\t1.8 m
"""
SAME = {
    "mark": CLEAN.encode("utf-8-sig"),
    "utf-16": SURVEY.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "windows": INDONESIAN.replace("\n", "\r\n").encode("cp1252"),
    "old mac": CLEAN.replace("\n", "\r"),
    "no last newline": CLEAN.strip(),
    "sep line": "sep=;\n" + INDONESIAN,
    "odd sep line": "sep=~\n" + CLEAN.replace(",", "~"),
    "pipes": CLEAN.replace(",", " | "),
    "titles": "Sites, by latitude\nLatitude\n;;;\n"
    + INDONESIAN.replace("2\nDesa", "2\n;;;\n \nDesa"),
    "comments": "# surveyed twice\n" + CLEAN + "# the end\n\x1a",
    "header again": CLEAN.replace("Desa Dua", CLEAN.splitlines()[0] + "\nDesa Dua"),
    "units row": CLEAN.replace("_deg,dish_m\n", ",dish\n,(deg),(deg),(m)\n"),
    "two header rows": "Nama;Koordinat;;Dish\n;Lintang;Bujur;\n" + INDONESIAN.split("\n", 1)[1],
    "trailing separators": CLEAN.replace("\n", ",,\n"),
    "empty first column": "," + CLEAN.replace("\n", "\n,"),
    "quoted decimal commas": '"' + INDONESIAN.replace(";", '", "').replace("\n", '"\n"')[:-1],
    "stray quotes": CLEAN.replace("Desa Dua", '"Desa" Dua'),
    "hemisphere in the header": "name,lat (S),lon,dish\nDésa Satu,2.75N,124.25,1.2\n"
    "Desa Dua,7.5,110.5,1.8\n",
}
COMPLETE = "name,lat,elevation_deg,altitude_m,r001,temperature,humidity"


def saved(content, name="sites.csv"):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return name


def workbook(*sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, lines in sheets:
        sheet = book.create_sheet(title)
        for line in lines:
            sheet.append(line)
    return book


@pytest.mark.filterwarnings("ignore::kuband_cli.errors.Notice")
@pytest.mark.parametrize("form", SAME)
def test_every_form_gives_the_same_sites(form):
    sites = load_list(saved(SAME[form]))
    assert (sites.failures, sites.carried) == ((), {})
    assert list(sites.names) == ["Désa Satu", "Desa Dua"]
    assert {key: list(values) for key, values in sites.values.items()} == {
        "latitude_deg": [2.75, -7.5],
        "longitude_deg": [124.25, 110.5],
        "dish_m": [1.2, 1.8],
    }


def test_a_list_a_pipe_and_a_point_give_the_same_budget():
    listed = rows(f"budget --sites {saved(CLEAN)}")
    assert kuband("budget --sites - --format csv", SURVEY.encode("utf-16")).rows == listed
    point = rows("budget --lat 7.5S --lon 110.5 --dish 1.8")
    assert [{**row, "site": "Desa Dua"} for row in point] == listed[4:]


def test_bad_rows_are_named_and_the_good_ones_written(monkeypatch):
    monkeypatch.setattr(site_list, "_BLOCK_ROWS", 3)
    bad = "Swapped,110.5,-7.5,1\nNowhere,,,\n\nTwo,1,nan,-2\nCommas,2,75,124,25\nPeru,-12,-77,1\n"
    run = kuband(f"scint --sites {saved(CLEAN + bad + 'Last,0,100,')} --format csv")
    assert run.status == 1
    assert {row["site"] for row in run.rows} == {"Désa Satu", "Desa Dua", "Last"}
    expected = (
        ("row 4 (Swapped)", "may be swapped"),
        ("row 5 (Nowhere)", "latitude is missing"),
        ("row 7 (Two)", "'nan' is not a coordinate", "dish_m '-2' is outside"),
        ("row 8 (Commas)", "5 cells and the header has 4"),
        ("row 9 (Peru)", "below the horizon"),
    )
    for line, parts in zip(run.errors, expected, strict=True):
        assert all(part in line for part in parts), line


def test_other_columns_are_carried_as_text():
    text = 'Kode,Desa,Nama Lokasi,lat,lon,status,notes,Kode\n007,X,A,1,124,new,"a\nb",1.10\n'
    row = rows(f"budget --sites {saved(text)}")[0]
    assert (row["site"], row["status"]) == ("A", "ok")
    assert list(row.items())[-6:-1] == [
        ("Kode", "007"),
        ("Desa", "X"),
        ("input_status", "new"),
        ("input_notes", "a\nb"),
        ("Kode (column 8)", "1.10"),
    ]


def test_a_site_beats_the_config_and_an_option_beats_the_site():
    Path("c.yaml").write_text("sat_gt_db_k: 2")
    saved("lat,lon,G/T (dB/K),Availability (%),MODCOD\n1,124,7,99.5,QPSK 3/4\n1,124,n/a,,\n")
    line = "budget --sites sites.csv --config c.yaml --direction up --pol v"
    own, blank = rows(line)
    assert [own[k] for k in ("site", "gt_db_k", "exceedance_pct", "modcod")] == [
        *("2", "7", "0.5", "QPSK 3/4")
    ]
    assert [blank[k] for k in ("gt_db_k", "exceedance_pct", "modcod")] == ["2", "0.01", "BPSK"]
    assert "no sat_gt_db_k in the list: 2 dB/K used" in blank["notes"]
    assert numbers(rows(f"{line} --sat-gt 4"), "gt_db_k") == [4, 4]


@pytest.mark.parametrize(
    ("text", "altitude_m"),
    [
        ("lat;altitude_m\n1,482;1.550", 1550),
        ("lat;altitude_m\n1,482;1,550", 1.55),
        ('lat,altitude_m\n1.482,"1,550"', 1550),
        ("lat,altitude_m\n1,1.550", 1.55),
        ("lat,Elevation (ft)\n1,1000", 304.8),
        ("lat,altitude_m (m)\n1,1000", 1000),
        ("lat,altitude_m\n,m\n1,1000", 1000),
        ("lat,altitude\n1,5\n1,80", 5),
        ("lat,altitude\n1,1.5 km", 1500),
    ],
)
def test_the_file_decides_what_an_altitude_means(text, altitude_m):
    assert load_list(saved(text)).values["altitude_m"][0] == pytest.approx(altitude_m)


def test_digits_that_could_be_grouped_are_not_guessed():
    (failure,) = load_list(saved("lat;altitude_m\n1.482;1.550")).failures
    assert "could be 1.55 or 1550" in failure


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is empty"),
        ("name,lat,lon\n", "no sites"),
        ("A,1,124\n", "no latitude column"),
        ("lat,lon,lintang\n1,2,3", "'lintang' repeats 'lat'"),
        ("lat,lon,altitude\n1,124,0.08\n1,124,1.5", "altitude_km or altitude_m"),
        ("lat,lon,elevation\n1,124,80", "a height or an angle"),
        ("lat,lon,Altitude (fathoms)\n1,124,80", "unknown unit"),
        ('name,lat,lon\n"A,1,124\nB,2,125\n"C",3,126\n', 'line 2: a " opens'),
        ("lat,lon\n" + "1" * 200_000, "too long"),
        (b"PK\x03\x04 cut short", "not a readable xlsx"),
        (b"\xd0\xcf\x11\xe0", "if it has a password"),
        (b"\x89PNG\r\n\x1a\n\0\x81", "not a text file"),
        ("lat,lon\n" + "1,1\n" * 5_000_001, "limit of 5,000,000"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_an_unreadable_list_gets_its_cause(content, cause):
    assert cause in refused(f"rain --sites {saved(content)}")


def test_a_column_that_is_not_applied_gets_a_warning():
    run = kuband(f"budget --sites {saved('lat,lon,Dish sise,Pol,Village head')} ")
    assert "'Dish sise' is only carried through; if it is the dish, call it dish_m" in run.err
    assert "'Pol' is only carried through; set it for the whole run with --pol" in run.err
    assert "Village" not in run.err


def test_a_list_is_never_written_over():
    assert "is an input" in refused(f"rain --sites {saved(CLEAN)} -o sites.csv")
    if sys.platform == "linux":
        assert "is an input" in shell("kuband rain --sites - -o sites.csv < sites.csv").err
    assert Path("sites.csv").read_text(encoding="utf-8") == CLEAN


def test_xlsx_is_read_as_it_is_shown():
    header = ["Kode", "Nama", "Lintang", "Bujur", "Kelembaban", "Ketinggian (m)", "Tanggal"]
    line = [7, "=SUM(A1)", "2,75", 124.25, 0.81, 1.234, datetime.datetime(2026, 3, 1)]
    book = workbook(("Cover", [["Survey"]]), ("Lokasi", [["Daftar"], [], header, line]))
    book["Lokasi"]["A4"].number_format, book["Lokasi"]["E4"].number_format = "0000", "0%"
    book.save("sites.xlsx")
    sites = load_list("sites.xlsx")
    assert [values[0] for values in sites.values.values()] == [2.75, 124.25, 81, 1.234]
    assert [texts[0] for texts in sites.carried.values()] == ["0007", "2026-03-01"]
    assert (sites.names[0], sites.rows[0]) == ("=SUM(A1)", 4)


def test_text_in_a_workbook_follows_its_own_decimal_mark():
    lines = [["name", "lat", "altitude_m"], ["A", "2,75", "1.250"], ["B", 2.75, 1.255], ["Jumlah"]]
    workbook(("A", lines)).save("s.xlsx")
    sites = load_list("s.xlsx")
    assert (list(sites.values["altitude_m"]), sites.failures) == ([1250, 1.255], ())


def test_sheets_are_chosen_by_name_or_number():
    book = workbook(*((title, [["name", "lat", "lon"], [title, 1, 124]]) for title in ("A", "B")))
    book.save("sites.xlsx")
    first = kuband("rain --sites sites.xlsx --format csv")
    assert first.rows[0]["site"] == "A"
    assert "--sheet chooses another (B)" in first.err
    for sheet in ("b", "2"):
        assert rows(f"rain --sites sites.xlsx --sheet {sheet}")[0]["site"] == "B"
    assert "it has A, B" in refused("rain --sites sites.xlsx --sheet C")


def test_a_formula_gives_its_saved_result_and_is_never_a_blank():

    lines = [["lat", "lon", "dish"], [1, 124, "=2*0.6"], [1, 124, 3], [1, 124, "=2*0.9"]]
    plain = io.BytesIO()
    workbook(("A", lines)).save(plain)
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile("sites.xlsx", "w") as target:
        for name in source.namelist():
            part = source.read(name).replace(b"<v />", b"<v></v>").replace(b"<v/>", b"<v></v>")
            target.writestr(name, part.replace(b"0.9</f><v>", b"0.9</f><v>1.8"))
    sites = load_list("sites.xlsx")
    assert list(sites.values["dish_m"]) == [3, 1.8]
    assert "row 2: dish has formulas, and the file holds no results" in sites.failures[0]


def test_thousands_of_sites_show_the_worst():
    lines = [f"S{i},1,50,0,{i / 100},27,80" for i in range(12_000)]
    run = kuband(f"budget --sites {saved(chr(10).join([COMPLETE, *lines]))}")
    shown = [line.split()[0] for line in run.out.splitlines() if line[:2] == "S1"]
    assert shown == [f"S{i}" for i in range(11_999, 11_974, -1)]
    assert "the worst 25 of 12,000. For all of them, use --format csv" in run.prose


def test_too_little_memory_is_not_blamed_on_the_workbook(monkeypatch):
    def exhausted(*arguments, **more):
        raise MemoryError

    workbook(("A", [["name", "lat", "lon"], ["A", 1, 124]])).save("s.xlsx")
    monkeypatch.setattr(openpyxl, "load_workbook", exhausted)
    assert "out of memory" in refused("rain --sites s.xlsx")


def test_a_list_s_columns_and_cells_have_limits():
    Path("empty.csv").write_text("name,lat,lon" + "," * 16_000 + "\n" + "A,1,120\n" * 7000)
    assert len(load_list("empty.csv")) == 7000
    Path("wide.csv").write_text("name,lat,lon" + ",x" * 16_000 + "\n" + "A,1,120\n" * 7000)
    assert "limit of 100,000,000 cells" in refused("rain --sites wide.csv")
