"""Shapes of real site lists: each is read right, or refused with the way out."""

import datetime
import io
import json
import zipfile
from pathlib import Path

import openpyxl
import pytest
from running import SIX_KEYS, kuband, numbers, refused, rows

PLACES = {"Merauke": (-8.49333, 140.40167), "Manado": (1.48194, 124.84889)}
A, B = "-8.49333,140.40167", "1.48194,124.84889"
DMS = "Merauke,8,29,36,S,140,24,6,E\nManado,1,28,55,N,124,50,56,E\n"
KML = (
    '<kml xmlns="http://www.opengis.net/kml/2.2"><Folder><name>Survey</name>'
    + "".join(
        f"<Placemark><name>{name}</name><Point><coordinates> {x}, {y},0 </coordinates></Point>"
        '<ExtendedData><Data name="dish_m"><value>1.2</value></Data></ExtendedData></Placemark>'
        for name, (y, x) in PLACES.items()
    )
    + "</Folder></kml>"
)
FEATURES = [
    {"properties": {"Nama": name, "lat": 0}, "geometry": {"type": "Point", "coordinates": [x, y]}}
    for name, (y, x) in PLACES.items()
]


def plain(header):
    return f"{header}\nMerauke,{A}\nManado,{B}\n"


def paired(header, one, other):
    return f'name,"{header}"\nMerauke,"{one}"\nManado,"{other}"\n'


def zipped(**parts):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in parts.items():
            archive.writestr(f"{name}.kml", text)
    return data.getvalue()


SAME = {
    "split": "name,Latitude,Lat Min,Lat Sec,Lat Dir,Longitude,Lon Min,Lon Sec,Lon Dir\n" + DMS,
    "letters": "name,lat_d,lat_m,lat_s,lat_ns,lon_d,lon_m,lon_s,lon_ew\n" + DMS,
    "glued": "NAME,LATDEG,LATMIN,LATSEC,LATHEM,LONDEG,LONMIN,LONSEC,LONHEM\n" + DMS,
    "brackets": "Nama,Lintang (°),Lintang ('),Lintang (detik),N/S,Bujur,Menit,Detik,E/W\n" + DMS,
    "merged, saved as text": "Nama,Lintang,,,,Bujur,,,\n" + DMS,
    "two rows": "Nama,Lintang,,,,Bujur,,,\n,D,M,S,N/S,D,M,S,E/W\n" + DMS,
    "three rows": "Nama,Koordinat,,,,,,,\n,Lintang,,,,Bujur,,,\n,°,',detik,LU/LS,°,',detik,BT\n"
    + DMS,
    "minus zero": "name,lat,lat min,lon,lon min\nMerauke,-8,29.6,140,24.1\n"
    "Manado,1,28.917,124,50.933",
    "hemisphere first": "name,NS,lat,lon\nMerauke,S,8.49333,140.40167\nManado,N," + B,
    "hemisphere apart": f"Nama,Lintang,Bujur,Ket\nMerauke,{A[1:]},LS\nManado,{B},LU",
    "bounding box": f"name,lat,lon,lat_min,lat_max\nMerauke,{A},8,9\nManado,{B},1,2",
    "LS and BT": "Nama,LS,BT\nMerauke,8.49333,140.40167\nManado,1.48194 LU,124.84889",
    "dotted": plain("title,location.lat,location.lng"),
    "misspelt": plain("Nama Gereja,LATTITUDE,LONGTITUDE"),
    "gis": plain("NAMOBJ,POINT_Y,POINT_X"),
    "unknown name column": plain("Fasilitas,lat,lon"),
    "numbered columns": plain("name,lat,lon\n(1),(2),(3)"),
    "packed": "name,lat,lon\nMerauke,082936S,1402406E\nManado,N012855,E1245056",
    "packed minutes": "name,lat,lon\nMerauke,0829.6S,14024.1E\nManado,1-28.917N,124-50-56E",
    "lettered": "name,lat,lon\nMerauke,8d29m36sS,140d24m6sE\nManado,1.28.55N,124.50.56E",
    "pair": paired("Koordinat", A, B.replace(",", ", ")),
    "pair as the location": paired("Lokasi", f"({A})", B.replace(",", " ")),
    "pair with commas": paired("GPS", "-8,49333, 140,40167", "1,48194; 124,84889"),
    "pair turned": paired("lon, lat", "140.40167,-8.49333", "124.84889,1.48194"),
    "pair of angles": paired("Posisi", "S 8 29.6 E 140 24.1", "124°50'56E 1°28'55N"),
    "wkt": paired("geom", "POINT (140.40167 -8.49333)", "SRID=4326;POINT Z(124.84889 1.48194 9)"),
    "sum": plain("name,lat,lon") + "Total,-7.0114,265.2506",
    "mean": plain("name,lat,lon") + "Rata-rata Papua,-3.5057,132.6253",
    "geojson": json.dumps({"type": "FeatureCollection", "features": FEATURES}),
    "kml": KML,
    "kml in utf-16": KML.encode("utf-16"),
    "kmz": zipped(doc=KML),
}


def saved(content):
    Path("list").write_bytes(content if isinstance(content, bytes) else content.encode())
    return "list"


def places(line):
    found = rows(f"rain {line} --direction up --pol v")
    return {
        row["site"]: pytest.approx(
            (float(row["latitude_deg"]), float(row["longitude_deg"])), abs=2e-5
        )
        for row in found
    }


@pytest.mark.parametrize("form", SAME)
def test_every_shape_gives_the_same_places(form):
    assert places(f"--sites {saved(SAME[form])}") == PLACES


def test_half_a_degree_south_keeps_its_sign():
    assert places(f"--sites {saved('name,lat,lat min,lon' + chr(10) + 'A,-0,30,110')}") == {
        "A": (-0.5, 110)
    }


def test_a_site_may_be_called_total():
    assert "Total" in places(f"--sites {saved(plain('name,lat,lon') + 'Total,-1.2,116.8')}")


def with_column(title, one, other):
    return f"name,lat,lon,altitude_m,{title}\nMerauke,{A},6,{one}\nManado,{B},80,{other}\n"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (with_column("P", 12, 17), '--column exceedance_pct="P"'),
        (with_column("Curah Hujan", 100, 288), '--column none="Curah Hujan"'),
        (with_column("Elevasi", 6, 8), '--column elevation_deg="Elevasi"'),
        ("name,lat,Zone,lon\nA,8.49,S,140.4\nB,1.48,N,124.8", "--column latitude_hemisphere="),
        ("X,Y\n434120.5,9061234.1", "projected"),
        ("id,WKT\n1,POINT (434120.5 9061234.1)", "projected"),
        ("from lat,from lon,to lat,to lon\n1.1,120,2.1,121", "--column latitude_deg="),
        (f"Merauke,{A}\n", "--column name=1 --column latitude_deg=2 --column longitude_deg=3"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><kml>&b;</kml>', "entities"),
        (
            '{"crs": {"name": "EPSG:32754"}, "type": "Point", "coordinates": [120, 1]}',
            "projected",
        ),
        (zipped(doc=" " * (129 * 2**20)), "limit of 128 MB"),
        ("lat,lon" + "," * 16_384, "limit of 16,384 columns"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_what_cannot_be_believed_is_refused(content, cause):
    assert cause in refused(f"budget --sites {saved(content)}")


@pytest.mark.parametrize(
    ("column", "options", "name", "values"),
    [
        (("P", 0.1, 1), "", "exceedance_pct", [0.1, 1]),
        (("P (%)", 12, 17), "", "exceedance_pct", [12, 17]),
        (("P", 12, 17), "--column exceedance_pct=p", "exceedance_pct", [12, 17]),
        (("P", 12, 17), "--column none=P", "P", [12, 17]),
        (("Elevasi", 37, 55), "", "elevation_deg", [37, 55]),
        (("Antena (m)", 1.2, 1.8), "", "dish_m", [1.2, 1.8]),
        (("Antena (m)", 1.2, 1.8), "", "Antena (m)", [1.2, 1.8]),
        (("Antena (m)", 30, 42), "", "dish_m", [2.4, 2.4]),
        (("Piring (cm)", 90, 120), "--column dish_m=5", "dish_m", [0.9, 1.2]),
        (("Bandwidth (Mbps)", 2, 4), "", "symbol_rate_baud", [2e6, 4e6]),
        (("Bandwidth (MHz)", 2, 4), "", "symbol_rate_baud", [512e3, 512e3]),
        (("Frekuensi", 14250, 13900), "", "frequency_ghz", [14.25, 13.9]),
        (("Frekuensi", 12.5, 11.5), "", "frequency_ghz", [14, 14]),
    ],
)
def test_what_a_column_is_taken_for(column, options, name, values):
    line = f"budget --sites {saved(with_column(*column))} --direction up --pol v {options}"
    assert numbers(rows(line), name) == pytest.approx(values)


def test_one_line_says_how_the_columns_were_read():
    run = kuband(f"rain --sites {saved(plain('name,Y,X'))}")
    assert run.err == "kuband: list: read 'Y' as latitude_deg, 'X' as longitude_deg\n"
    assert kuband(f"rain --sites {saved(plain('name,latitude_deg,longitude_deg'))}").err == ""


@pytest.mark.parametrize("separator", ",;\t")
def test_a_list_without_a_header_is_read_as_the_message_says(separator):
    saved(plain("").lstrip().replace(",", separator))
    assert places("--sites list " + refused("rain --sites list").partition("as in ")[2]) == PLACES


@pytest.mark.parametrize(
    ("row", "cause"),
    [("A,8,,140", "no hemisphere"), ("A,0,N,0", "no coordinates"), ("A,-8,N,140", "disagree")],
)
def test_a_row_without_a_sure_place_fails(row, cause):
    name = saved(f"name,lat,N/S,lon\nB,1,N,124\n{row}")
    run = kuband(f"rain --sites {name} --format csv")
    assert (run.status, {row["site"] for row in run.rows}) == (1, {"B"})
    assert cause in run.errors[0]


def book(lines, formats=(), merged=()):
    workbook = openpyxl.Workbook()
    for line in lines:
        workbook.active.append(line)
    for cell, style in dict(formats).items():
        workbook.active[cell].number_format = style
    for cells in merged:
        workbook.active.merge_cells(cells)
    workbook.save("list.xlsx")
    return workbook


def angle(degrees, minutes, seconds):
    return datetime.timedelta(hours=degrees, minutes=minutes, seconds=seconds)


@pytest.mark.parametrize(
    ("latitude", "longitude", "styles"),
    [
        (8.49333, 140.40167, ('0.00" LS"', '0.00" BT"')),
        (-8.49333, 140.40167, ('0.0"°N";0.0"°S"', "0.0\\°")),
        (-8.49333, 140.40167, ('"N "0.0;"S "0.0', "General")),
        (82936, 1402406, ('00\\°00\\\'00\\""S"', "000\\°00\\'00\\\"")),
        (angle(8, 29, 36), angle(140, 24, 6), ('h:mm:ss" LS"', "[h]\\°mm\\'ss\\\"")),
        (angle(8, 29, 36), angle(140, 24, 6), ('[h]:mm:ss" S"', "h:mm:ss")),
    ],
)
def test_a_workbook_s_number_formats_count(latitude, longitude, styles):
    book(
        [["name", "lat", "lon"], ["Merauke", latitude, longitude]],
        zip(("B2", "C2"), styles, strict=True),
    )
    assert places("--sites list.xlsx") == {"Merauke": PLACES["Merauke"]}


def test_units_codes_merged_values_and_hidden_rows():
    lines = [
        ["name", "lat", "lon", "dish", "Kode", "Biaya"],
        ["A", 1, 124, 120, 93.1, 5000],
        ["B", 2, 124],
    ]
    styles = {"D2": '0" cm"', "E2": "00.00", "F2": '"Rp"#,##0'}
    workbook = book(lines, styles, ["D2:D3"])
    workbook.active.row_dimensions[3].hidden = True
    workbook.save("list.xlsx")
    run = kuband("budget --sites list.xlsx --format csv")
    assert {row["dish_m"] for row in run.rows} == {"1.2"}
    assert (run.rows[0]["Kode"], run.rows[0]["Biaya"]) == ("93.10", "5000")
    assert "hidden rows are included, 1 in all (row 3)" in run.err


def test_degrees_minutes_and_seconds_under_merged_headers():
    top, parts = ["Nama", "Lintang", *[None] * 3, "Bujur"], [None, *["°", "'", '"', None] * 2]
    lines = [[int(x) if x.isdigit() else x for x in line.split(",")] for line in DMS.split()]
    book([top, parts, *lines], merged=["A1:A2", "B1:E1", "F1:I1"])
    assert places("--sites list.xlsx") == PLACES


def test_zeros_that_stand_in_for_results_are_refused():
    book([["lat", "lon", "r001_mm_h"], [1, 124, "=80*1.1"]])
    with zipfile.ZipFile("list.xlsx") as source, zipfile.ZipFile("zeros.xlsx", "w") as target:
        for name in source.namelist():
            part = source.read(name).replace(b"<v />", b"<v></v>").replace(b"<v/>", b"<v></v>")
            target.writestr(name, part.replace(b"<v></v>", b"<v>0</v>"))
    assert "holds no results" in refused("rain --sites zeros.xlsx")


def test_a_cell_too_long_for_excel_is_told():
    run = kuband(
        f"rain --sites {saved('lat,lon,x' + chr(10) + '1,124,' + 'a' * 40_000)} -o out.xlsx"
    )
    assert run.err.count("cut to the 32,767 characters") == 1


def test_one_stray_byte_garbles_nothing_else():
    data = f"name,lat,lon,x\nMérauké,{A},\nManado,{B},".encode() + b"5\xb0 \xb0 \xb0"
    run = kuband(f"rain --sites {saved(data)} --format csv")
    assert (run.rows[0]["site"], run.rows[-1]["x"]) == ("Mérauké", "5° ° °")
    assert "row 3: a byte that is not UTF-8" in run.err


@pytest.mark.parametrize(("name", "encoding"), [("東京", "shift_jis"), ("Омск", "cp1251")])
def test_a_named_encoding(name, encoding):
    Path("city.yaml").write_bytes(f"name: {name}\n{SIX_KEYS}".encode(encoding))
    saved(f"name,lat,lon\n{name},1,124".encode(encoding))
    found = rows(f"rain --city manado --city city.yaml --sites list --encoding {encoding}")
    assert [row["site"] for row in found[::4]] == ["Manado", name, name]
    assert "is unknown" in refused("rain --all --encoding klingon")
