"""Whatever is typed or saved, a parser gives a sound result or a clear error."""

import csv
import io
import json
import math
import zipfile
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
from fuzzing import EXAMPLES, FAULTS, GAUGE, RING, ends_clearly, in_one_folder
from hypothesis import given, settings
from hypothesis import strategies as st
from running import SIX_KEYS, kuband

from kuband_cli.errors import InputError, listening
from kuband_cli.readers.footprints import contours
from kuband_cli.readers.footprints.beams import Contour, Drawing
from kuband_cli.readers.lists.cells import ColumnReader
from kuband_cli.scenario.grid import parse_grid
from kuband_cli.settings import keys
from kuband_cli.settings.catalogues import slot_deg
from kuband_cli.settings.declarations import SETTINGS, varies_by_site
from kuband_cli.settings.kinds import Number
from kuband_cli.settings.numbers import Marks
from kuband_cli.settings.ranges import parse_values

NUMBERS = [setting for setting in SETTINGS.values() if isinstance(setting, Number)]
PIECES = [
    *"0123456789.,-+ :;°'\"%e()[]/#\t\n−²٣",
    *("000", "1.550", "1e308", "1e-320", "9" * 400, "nan", "inf", "S", "LU", "BT", "W", "dBm"),
    *("km", "m", "K", "M", "MHz", "ft", "deg"),
]
SYNTAX = [
    *"\n\r\0\ufeff{}&*!|>?",
    ": ",
    "- ",
    "&a ",
    "*a",
    "!!python/object ",
    "---\n",
    "sep=",
    "lat",
]
LIST = (
    "name,lat,lon,altitude,r001,suhu,rh,dish,modcod,availability,tx_power,id\n"
    '"A, b",1.5,124.8,80,107.8,27,81,1.2,QPSK 1/2,99.7,4W,007\nB,6S,106E,9,90,26,80,,,,9dBW,\n'
)
texts = st.lists(st.sampled_from(PIECES), max_size=7).map("".join) | st.text(max_size=12)


@st.composite
def damaged(draw, sample):
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(sample)))
        patch = draw(texts | st.sampled_from(SYNTAX))
        sample = sample[:start] + patch + sample[start + draw(st.integers(0, 6)) :]
    data = sample.encode(draw(st.sampled_from(["utf-8", "utf-16", "cp1252"])), "replace")
    return data + draw(st.just(b"") | st.binary(max_size=3))


@given(texts, st.sampled_from(Marks))
def test_values(text, marks):
    for setting in SETTINGS.values():
        with suppress(InputError):
            value = setting.parse(text, "x", marks=marks)
            is_none = setting.key.startswith("committed_") and value == 0
            assert not isinstance(setting, Number) or setting.bounds.contains(value) or is_none
            assert setting.key != "satellite" or -180 <= slot_deg(value) <= 360


@given(st.integers(0, 89), st.integers(0, 59), st.integers(0, 5999), st.sampled_from("NS"))
def test_degrees_minutes_and_seconds(degrees, minutes, hundredths, side):
    expected = (degrees + minutes / 60 + hundredths / 360_000) * (1 if side == "N" else -1)
    for form in ("{}°{}'{}\"{}", "{} {} {} {}", "{3} {0}:{1}:{2}"):
        text = form.format(degrees, minutes, hundredths / 100, side)
        for typed in (text, text.replace(".", ",")):
            assert SETTINGS["latitude_deg"].read(typed) == pytest.approx(expected)


# The one-by-one parsers refuse very long text unread, where the bulk reader gives its value.
short_texts = texts.filter(lambda text: len(text) < 100)


@given(st.lists(short_texts, min_size=1, max_size=3), st.sampled_from(Marks), st.data())
def test_a_column_read_in_bulk_equals_its_cells_read_one_by_one(cells, marks, data):
    for setting in filter(varies_by_site, NUMBERS):
        unit = data.draw(st.sampled_from(["", *setting.units]))
        reader, errors = ColumnReader(keys.Key("x", setting, unit)), {i: [] for i in range(3)}
        reader.add(cells)
        for i, value in enumerate(reader.finish(marks, errors)):
            try:
                assert value == pytest.approx(setting.read(cells[i], unit, marks))
            except InputError:
                assert math.isnan(value)


@given(st.lists(texts, min_size=1, max_size=4), st.sampled_from(":,"), st.sampled_from(NUMBERS))
def test_ranges_and_regions(parts, joint, setting):
    with suppress(InputError):
        values = parse_values(joint.join(parts), setting, "--over", 1000)
        assert 0 < len(values) <= 1000
        assert np.all(setting.bounds.contains(values))
    with suppress(InputError):
        grid = parse_grid(",".join([*parts[1:], "0", "5", "100"][:4]), parts[0])
        assert 0 < len(grid.latitudes_deg) * len(grid.longitudes_deg) <= 5e6


@given(st.sampled_from(list(SETTINGS)), texts)
def test_headers(name, extra):
    with suppress(InputError):
        key = keys.identify(name + extra)
        assert key is None or not key.unit or key.unit in key.setting.units


@in_one_folder
@given(damaged(SIX_KEYS + "lon: 124.8\nname: A\ndish_m: 1.2\n"))
def test_city_files(data):
    Path("city.yaml").write_bytes(data)
    ends_clearly("budget --city city.yaml")


@in_one_folder
@given(damaged(LIST))
def test_site_lists(data):
    Path("sites.csv").write_bytes(data)
    ends_clearly("budget --sites sites.csv")


KML = (
    "<kml><Placemark><name>48 dBW</name><Polygon><outerBoundaryIs><LinearRing><coordinates>"
    + " ".join(f"{x},{y}" for x, y in RING)
    + "</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark><Placemark><name>A</name>"
    "<Point><coordinates>120,1,0</coordinates></Point></Placemark></kml>"
)
GEOJSON = json.dumps(
    {
        "features": [
            {"properties": {"eirp": 48}, "geometry": {"type": "Polygon", "coordinates": [RING]}},
            {"properties": {"name": "A"}, "geometry": {"type": "Point", "coordinates": [120, 1]}},
        ]
    }
)
GXT = "[GeoMain]\nlong_nom=120\n" + "".join(
    f"[C{n}]\ngain={44 + n}\n" + "".join(f"p{i}={x};{y / n}\n" for i, (x, y) in enumerate(RING))
    for n in (1, 2)
)
TABLE = "lat,lon,eirp\n" + "".join(f"{y},{x},{x / 3:.1f}\n" for x, y in RING[1:])
FOOTPRINT = "link --from jakarta --to manado --pol v --eirp-footprint file"
SMALL_PLAN = "plan --hub jakarta --satellite 118E --dish 1.2 --amplifier 4 --return-bauds 1024k"
RESULT = (
    "site,dish_m,amplifier_w,outbound_cn_db,return_cn_db,lease_hz,status,hub,hub_dish_m,"
    "hub_amplifier_w,site_values,latitude_deg,longitude_deg,measured_esn0_db,"
    "availability_pct,exceedance_pct\n"
    "Ambon,1.2,4,10,9,2000000,ok,Jakarta,4.5,20,city=Ambon,,,9.5\n"
    "A,1.8,2,13,9,1000000,ok,Jakarta,4.5,20,r001_mm_h=120; satellite=118E,-3,127,\n"
    "B,,,,,,no-capacity,Jakarta,,,,-2,121,\n"
)
READERS = {
    "KML sites": (KML, "rain --sites file"),
    "GeoJSON sites": (GEOJSON, "rain --sites file"),
    "coordinates in parts": (
        "Nama;LS;Menit;Detik;Bujur\nA;6;13;4,5;106°50'BT\n",
        "rain --sites file",
    ),
    "KML footprint": (KML, FOOTPRINT),
    "GeoJSON footprint": (GEOJSON, FOOTPRINT),
    "GXT": (GXT, FOOTPRINT),
    "table of levels": (TABLE, FOOTPRINT),
    "modem": (
        "name,bits/symbol,Es/No,Eb/No\nA,1.5,4,2.2\nB,2,,5\n",
        "acm --city manado --pol v --symbol-rate 1M --tx-power 4W --modem file",
    ),
    "JSON records": ((FAULTS / "records.json").read_text(), "rain --sites file"),
    "a geographic system": ((FAULTS / "geographic-crs.geojson").read_text(), "rain --sites file"),
    "one beam of a GXT file": (
        (FAULTS / "two-diagrams.gxt").read_text(),
        "footprint file#1 --lat -3 --lon 127",
    ),
    "modem matrix": (
        (FAULTS / "modem-matrix.csv").read_text(),
        "acm --city manado --pol v --symbol-rate 1M --tx-power 4W --modem file",
    ),
    "hubs and beams": (
        "name,lat,lon,hub,beam,BUC (W)\nA,1.5,124.8,jakarta,east,4\nB,-6,106,manado,,\n",
        "plan --sites file --satellite 118E --dishes 1.2 --return-bauds 1024k",
    ),
    "monthly totals": (
        "month,rain_mm\n" + "".join(f"{month},{150 + month}\n" for month in range(1, 13)),
        GAUGE,
    ),
    "daily rain": (
        "Tanggal;RR\n" + "".join(f"{day}-01-2024;{day * 5 % 9},5\n" for day in range(1, 32)),
        GAUGE,
    ),
    "rain by the minute": (
        "station,time,rain_mm\n"
        + "".join(f"A,2024-01-01T10:{minute:02},0.{minute % 3}\n" for minute in range(60)),
        GAUGE,
    ),
    "days by months": (
        "Tahun 2023\nTgl;Jan;Feb;Mar;Apr;Mei;Jun;Jul;Ags;Sep;Okt;Nov;Des\n"
        + "".join(f"{day}{f';{day * 5 % 17}' * 12}\n" for day in range(1, 29)),
        GAUGE,
    ),
    "years across": (
        "Bulan,2021,2022\n"
        + "".join(f"{m},{m * 70 % 300},{m * 110 % 400}\n" for m in range(1, 13)),
        GAUGE,
    ),
    "thirds of a month": (
        "Tahun,Bulan,Dasarian,CH\n"
        + "".join(f"2022,{m},{third},7{m}\n" for m in range(1, 13) for third in ("I", "II", "III")),
        GAUGE,
    ),
    "columns between spaces": (
        "date rain\n" + "".join(f"2024-01-{day:02} {day * 5 % 17}\n" for day in range(1, 32)),
        GAUGE,
    ),
    "projected points": (
        '{"crs": {"type": "name", "properties": {"name": "EPSG:32752"}}, "features": [{'
        '"properties": {"name": "A"}, "geometry": {"type": "Point", "coordinates": [4e5, 96e5]}}]}',
        "rain --sites file",
    ),
    "a contract's columns": (
        "name,lat,lon,monthly_availability_pct,fee,monthly_rain_mm\n"
        f"A,-3,127,99,Rp 1.500.000,{' '.join(map(str, range(100, 340, 20)))}\n",
        "budget --sites file --direction up --pol v",
    ),
    "a contract's config": (
        "monthly_availability_pct: 99\ncredits: 99=5, 98=10\nother_outage_pct: 0.1\n",
        "link --from jakarta --to ambon --pol v --config file",
    ),
    "a plan's result": (RESULT, f"{SMALL_PLAN} --existing file"),
    "a plan's result as sites": (RESULT, "rain --sites file"),
    "a plan's result in JSON": (
        json.dumps(list(csv.DictReader(RESULT.splitlines()))),
        f"{SMALL_PLAN} --existing file --city ambon",
    ),
    "a network in service": (
        "lease_limit_hz: 9M\ntransponder_up_hz: [14.02G, 14.06G]\nbuc_lo_hz: 13.05G\n",
        f"{SMALL_PLAN} --city ambon --show carriers --config file",
    ),
    "config": (
        "band: ku\ngt_footprint: made-up-gt\nhub_dish_m: 6\ntz: WIB\ncontention: 1:5\n",
        "budget --city manado --config file",
    ),
}


@pytest.mark.parametrize(("sample", "line"), READERS.values(), ids=READERS)
def test_the_samples_are_sound_before_they_are_damaged(sample, line):
    Path("file").write_text(sample, "utf-8")
    assert kuband(f"{line} --format csv").rows


@pytest.mark.parametrize(("sample", "line"), READERS.values(), ids=READERS)
@settings(in_one_folder, max_examples=EXAMPLES)
@given(data=st.data())
def test_other_readers(sample, line, data):
    Path("file").write_bytes(data.draw(damaged(sample)))
    ends_clearly(line)


@pytest.mark.parametrize("line", ["rain --sites file", FOOTPRINT])
@settings(in_one_folder, max_examples=EXAMPLES)
@given(st.integers(0, 10_000), st.binary(min_size=1, max_size=2))
def test_damaged_kmz_files(line, place, patch):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(zipfile.ZipInfo("doc.kml"), KML, zipfile.ZIP_DEFLATED)
    data = packed.getvalue()
    Path("file").write_bytes(data[: place % len(data)] + patch + data[place % len(data) + 1 :])
    ends_clearly(line)


@settings(max_examples=EXAMPLES)
@given(
    st.lists(
        st.tuples(
            st.sampled_from([40, 44]),
            st.lists(st.tuples(st.integers(-90, 90), st.integers(-85, 85)), max_size=7),
            st.booleans(),
        ),
        min_size=1,
        max_size=4,
    )
)
def test_any_contours_give_levels_within_their_own(lines):
    drawn = [
        Contour(level, np.reshape(points + points[:1] * closed, (-1, 2)) * 1.0)
        for level, points, closed in lines
    ]
    with suppress(InputError), listening(lambda message: None):
        look_up = contours.interpolator(Drawing(drawn), 0.0, "file")
        found = look_up(*np.mgrid[-80:80:20.0, -80:80:20.0].reshape(2, -1))
        assert ((found >= 40) & (found <= 44) | np.isnan(found)).all()
