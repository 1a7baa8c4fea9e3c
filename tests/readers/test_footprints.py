"""Footprints: real files where they are at hand, and made-up ones for each trap."""

import json
import os
import re
import zipfile
from functools import partial
from pathlib import Path
from unittest import mock

import numpy as np
import pytest
from pytest import approx
from running import kuband, numbers, refused, rows

from kuband_cli import api

REAL = os.environ.get("KUBAND_FOOTPRINTS")
EIRP, GT = "made-up-eirp", "made-up-gt"
BOTH = f"--eirp-footprint {EIRP} --gt-footprint {GT} --satellite 118E --pol vertical"
needs_real = pytest.mark.skipif(not REAL, reason="needs real footprints: set KUBAND_FOOTPRINTS")


def level(file, latitude, longitude, options=""):
    run = kuband(f"footprint {file} --lat {latitude} --lon {longitude} {options} --format csv")
    if run.status == 1 and "is outside the footprint" in run.err:
        return None
    assert run.status == 0, run.err
    return float(run.rows[0]["level_db"])


def square(half, x=120, y=0):
    return [(x + i * half, y + j * half) for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1))]


def gxt(contours, slot=120, boresights=1):
    lines = ["[FormatInfo]", "format_ver=1", "", "[GeoMain]", f"long_nom={slot} "]
    lines += [f"[B{n}]\r\ngain=0\r\np={slot};0" for n in range(1, boresights + 1)]
    for n, (gain, points) in enumerate(contours, 1):
        lines += [f"[C{n}]", f"gain={gain}", f"n_point={len(points)}"]
        lines += [f"P{i}={x};{y}" for i, (x, y) in enumerate(points, 1)]
    Path("beam.gxt").write_text("\r\n".join(lines))
    return "beam.gxt"


def kml(contours, label="<name>{} dBW</name>"):
    marks = "".join(
        f"<Placemark>{label.format(gain)}<LineString><coordinates>"
        f"{' '.join(f'{x},{y},0' for x, y in points)}</coordinates></LineString></Placemark>"
        for gain, points in contours
    )
    Path("beam.kml").write_text(f"<kml><Document>{marks}</Document></kml>")
    return "beam.kml"


def geojson(*shapes):
    features = [
        {"properties": properties, "geometry": {"type": "Polygon", "coordinates": rings}}
        for properties, rings in shapes
    ]
    Path("beam.json").write_text(json.dumps({"features": features}))
    return "beam.json"


NESTED = [(50, square(2)), (44, square(10)), (46, square(6))]


@needs_real
@pytest.mark.parametrize(
    ("name", "latitude", "longitude", "expected"),
    [
        ("apstar-6d-beam62.gxt", -31.95, 115.86, 54.08),
        ("apstar-6d-beam62.gxt", -30.445, 125.257, 55.00),
        ("measat-3a-indonesia.kml", -5.15, 119.43, 50.60),
        ("measat-3a-indonesia.kml", -6.2, 106.85, 54.00),
        ("measat-3a-indonesia.kml", 14.6, 121.0, None),
        ("nusantara-satu-c.kml", -6.2, 106.85, 42.40),
        ("nusantara-satu-c.kml", -10, -178, 41.88),
        ("asiasat-9-australasia.kml", -44, -176.5, 50.32),
        ("asiasat-9-australasia.kml", -23, 130, None),
    ],
)
def test_real_files(name, latitude, longitude, expected):
    assert level(Path(REAL, name), latitude, longitude) == approx(expected, abs=0.1)


@needs_real
def test_a_real_file_without_levels_is_no_eirp():
    line = f"link --from jakarta --to manado --eirp-footprint {Path(REAL, 'nss-9-global.kml')}"
    assert "--eirp-peak" in refused(line)


@pytest.mark.parametrize(
    "write",
    [
        gxt,
        kml,
        partial(kml, label="<name>Beam 7</name><description>EIRP: {}</description>"),
        partial(
            kml, label='<ExtendedData><Data name="gain"><value>{}</value></Data></ExtendedData>'
        ),
        lambda contours: geojson(*(({"id": 7, "daya": x}, [ring]) for x, ring in contours)),
    ],
)
def test_levels_are_interpolated_between_contours(write):
    file = write(NESTED)
    found = [level(file, 0, x) for x in (120, 123, 125, 128, 130, 131)]
    assert found == approx([50, 49, 47, 45, 44, None])


def test_longitude_is_scaled_by_the_latitude():
    file = gxt(
        [(50, square(2, y=58)), (40, [(110, 40), (130, 40), (130, 62), (110, 62), (110, 40)])]
    )
    assert level(file, 60, 124) == approx(40 + 10 * 2 / (2 + 2 * 0.5))


def test_many_sites_get_what_each_gets_alone():
    angles = np.linspace(0, 2 * np.pi, 400)
    rings = [
        (x, list(zip(120 + r * np.cos(angles), 30 + r * np.sin(angles), strict=True)))
        for x, r in ((50, 4), (40, 20))
    ]
    places = np.random.default_rng(0).uniform((18, 108), (42, 132), (3000, 2))
    sites = {"latitude_deg": places[:, 0], "longitude_deg": places[:, 1]}
    together = api.footprint(gxt(rings), sites=sites)["level_db"]
    assert together[::150] == approx([level("beam.gxt", *place) for place in places[::150]])


def test_relative_levels_need_their_peak():
    line = (
        "link --from jakarta --to manado --eirp-footprint "
        f"{gxt([(-2, square(8)), (-6, square(20))])}"
    )
    assert "--eirp-peak" in refused(line)
    assert numbers(rows(f"{line} --eirp-peak 53"), "transponder_eirp_dbw")[0] == 51
    assert "check --satellite" in rows(f"{line} --eirp-peak 53")[0]["notes"]
    assert "taken as absolute" in kuband("budget --city manado --gt-footprint beam.gxt").err
    assert "no satellite's G/T" in refused(f"budget --city manado --gt-footprint {gxt(NESTED)}")
    assert "holds EIRP" in refused(f"budget --city manado --gt-footprint {EIRP}")


def test_open_contours_are_closed_along_the_limb():
    north = [(120 - 78, 30), (120 - 40, 30), (120, 30)], [(120 + 78, 30), (120 + 40, 30), (120, 30)]
    higher = [(120 - 72, 50), (120, 50), (120 + 72, 50)]
    file = gxt([(40, north[0]), (40, north[1]), (44, higher), (48, [(110, 60), (130, 60)])])
    assert [level(file, y, 120) for y in (20, 40, 80)] == approx([None, 42, 44])
    assert level(file, 35, 120 + 76) == approx(41, abs=0.1)  # beside the limb, which is no contour
    assert "at 48 dB neither close" in kuband(f"footprint {file}").err


@pytest.mark.parametrize("wrap", [lambda x: x, lambda x: (x + 180) % 360 - 180])
def test_the_date_line(wrap):
    file = kml([(x, [(wrap(a + 60), b) for a, b in ring]) for x, ring in NESTED])
    assert [level(file, 0, x) for x in (177, -177, 0)] == approx([49, 49, None])


def test_holes_repeats_and_rings_that_cross_themselves():
    rings = [(44, square(10)), (44, square(10.01)), (44, square(1, x=113)), (46, square(2))]
    assert [level(gxt(rings), 0, x) for x in (113, 120, 126)] == approx([None, 46, 45])
    assert level(gxt(rings, boresights=2), 0, 113) > 44
    bow = [(110, -5), (130, 5), (130, -5), (110, 5), (110, -5)]
    assert [level(gxt([(44, bow), (50, bow[:2] + bow[:1])]), 0, x) for x in (112, 128)] == [44, 44]


def test_bands_and_stated_holes():
    file = geojson(({"level": 44}, [square(10), square(2)]), ({"level": 48}, [square(2)]))
    assert level(file, 0, 126) == approx(46)
    assert level(geojson(({"level": 44}, [square(10), square(2)])), 0, 120) is None


def test_overlapping_spot_beams():
    spots = [(x, square(half, x=at)) for at in (117, 123) for x, half in ((50, 1), (46, 4))]
    assert [level(gxt(spots, boresights=2), 0, x) for x in (117, 120, 123)] == approx(
        [50, 46 + 4 * 4 / 6, 50]
    )
    Path(kml([(47, square(3, x=124))])).rename("east.kml")
    found = rows(f"footprint {gxt(NESTED)} east.kml --city manado --city palu")
    assert [row["beam"] for row in found] == ["beam", "beam"]
    assert rows("footprint beam.gxt east.kml --lat 0 --lon 126.5")[0]["beam"] == "east"


@pytest.mark.parametrize(
    "head", ["lat,lon,level", "Lintang;Bujur;EIRP (dBW)", "latitude\tlongitude\tdaya"]
)
def test_a_table_is_interpolated_linearly(head):
    mark = re.search("[,;\t]", head)[0]
    body = [f"{y}{mark}{x}{mark}{40 + y + (x - 175) / 5}" for y in (1, 5) for x in (175, 185)]
    Path("grid.csv").write_text("\n".join([head, *body]))
    assert [level("grid.csv", 2, x) for x in (-179, 170)] == approx([43.2, None])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("hello\n", "not a footprint"),
        ("<kml><Document/></kml>", "not a footprint"),
        ("name,lat,lon,dish_m\nA,1,120,2\n", "no levels"),
        ("lat,lon,level\n1,120,40\n2,121,41\n", "three or more"),
        ("lat,lon,level\n1,120,40\n2,121,strong\n", "row 3"),
        ("[GeoMain]\nlong_nom=95\n", "no levels"),
        ("[C1]\ngain=50\np1=120;north\n", "line 3"),
        ("[C1]\ngain=50\np1=0;120\n", "not a longitude and a latitude"),
        ('<!DOCTYPE k [<!ENTITY a "50 dBW">]><kml>&a;</kml>', "entities"),
    ],
)
def test_what_is_no_footprint(text, cause):
    Path("x").write_text(text)
    assert cause in refused("footprint x --city manado")
    assert "no levels" in refused(f"footprint {kml(NESTED, '<name>Contour</name>')}")


def test_a_kmz_has_a_limit():
    with zipfile.ZipFile("beam.kmz", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("doc.kml", Path(kml(NESTED)).read_text() + " " * 2**21)
    assert level("beam.kmz", 0, 125) == approx(47)
    with mock.patch("kuband_cli.readers.shapes.feature.LIMIT_MB", 1):
        assert "limit of 1 MB" in refused("footprint beam.kmz")


def test_without_shapely_the_message_says_what_to_install():
    with mock.patch("kuband_cli.errors.has_package", lambda name: name != "shapely"):
        assert '".[footprint]"' in refused(f"footprint {EIRP}")


def test_each_end_of_a_link_takes_its_own_level():
    eirp, gt = level(EIRP, 1.482, 124.849), level(GT, -6.215, 106.845)
    link = "link --from jakarta --to manado --tx-power 4W"
    found = rows(f"{link} {BOTH}")[0]
    typed = f"--transponder-eirp {eirp} --sat-gt {gt} --sfd {-88 - (gt - 5)}"
    same = rows(f"{link} --satellite 118E --pol vertical {typed}")[0]
    for name in ("transponder_eirp_dbw", "sat_gt_db_k", "sfd_dbw_m2", "cn_total_db"):
        assert float(found[name]) == approx(float(same[name]))
    assert "--sfd-gt" in found["notes"]
    assert numbers(rows(f"{link} {BOTH} --sfd-gt {gt}"), "sfd_dbw_m2")[0] == approx(-88)


def test_a_site_beats_a_footprint_which_beats_the_plain_setting():
    Path("s.csv").write_text("name,lat,lon,sat_gt_db_k\nOwn,-2,113,1\nIn,-2,113,\nOut,30,113,\n")
    run = kuband(
        f"budget --sites s.csv --gt-footprint {GT} --sat-gt 9 --pol v --direction up --format csv"
    )
    assert numbers(run.rows, "gt_db_k") == numbers(run.rows, "sat_gt_db_k") == [1, 6]
    assert run.status == 1 and "(Out): it is outside the G/T footprint" in run.err
    assert "--sat-gt does not change" in run.err


def test_a_map_shows_where_a_service_can_be_sold():
    run = kuband(
        f"map {BOTH} --hub jakarta --tx-power 4W --region -10,20,120,120 --step 10 --format csv"
    )
    assert numbers(run.rows, "latitude_deg") == [-10, -10, 0, 0, 10, 10]
    same = rows(f"availability {BOTH} --hub jakarta --tx-power 4W --lat 0 --lon 120")
    assert numbers(run.rows[2:4], "availability_pct") == numbers(same, "availability_pct")
    assert "1 of 4 points are outside" in run.err


def test_points_in_no_order_are_refused_at_once():
    points = np.random.default_rng(0).uniform((100, -10), (140, 10), (5000, 2)).tolist()
    assert "tangle" in refused(f"footprint {gxt([(44, points)])}")


def test_sites_that_are_all_outside_are_still_drawn():
    run = kuband(f"footprint {EIRP} --lat 40 --lon 120 --plot beam.svg --format csv")
    assert (run.status, run.out) == (1, "") and "outside" in Path("beam.svg").read_text()
