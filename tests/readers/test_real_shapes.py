"""Files with the shapes that real lists, modem tables and footprints have."""

import json
import re
import shutil
import zipfile
from pathlib import Path

import pytest
from running import kuband, numbers, real_file, refused, rows

FAULTS = Path(__file__).parent.parent / "inputs" / "faults"
CLEAN = [("Merauke", -8.4933, 140.4017), ("Manado", 1.4819, 124.8489)]


@pytest.fixture(autouse=True)
def samples(new_user):
    shutil.copytree(FAULTS, ".", dirs_exist_ok=True)


def places(run):
    return [(x["site"], float(x["latitude_deg"]), float(x["longitude_deg"])) for x in run.rows]


def point(file):
    return kuband(f"point --sites {file} --satellite 118E --format csv")


def level(file, longitude=127):
    return numbers(rows(f"footprint {file} --lat -3 --lon {longitude}"), "level_db")[0]


def edited(name, old, new, to=None):
    text = Path(name).read_text()
    assert old in text
    Path(to or name).write_text(text.replace(old, new))
    return to or name


@pytest.mark.parametrize(
    "file",
    [
        "name-column.csv",
        "geographic-crs.geojson",
        "records.json",
        "sheet.ods",
        "sheet.xls",
        "strict.xlsx",
        "points-shapefile.zip",
    ],
)
def test_lists_read_as_the_clean_one(file):
    run = point(file)
    assert (run.status, places(run)) == (0, CLEAN)


def test_the_naming_column_is_said_and_a_person_names_a_site_only_as_a_last_resort():
    assert "'sekolah' as name" in point("name-column.csv").err
    Path("a.csv").write_text("contact_name,lat,lon\nBudi,1,120\nSari,2,121\n")
    assert [row["site"] for row in point("a.csv").rows] == ["Budi", "Sari"]
    Path("a.csv").write_text("contact_name,puskesmas,lat,lon\nBudi,Oba,1,120\nSari,Weda,2,121\n")
    assert [row["site"] for row in point("a.csv").rows] == ["Oba", "Weda"]


def test_a_status_of_n_or_s_is_no_hemisphere():
    run = point("status-column.csv")
    assert places(run) == [("Tarakan", 3.3274, 117.5785), ("Nunukan", 4.1372, 117.6634)]
    assert "'status' is only carried" in run.err
    assert [row["status"] for row in run.rows] == ["N", "S"]


def test_strays_zeros_and_shared_positions_are_pointed_out():
    run = point("stray-sites.csv")
    (warning,) = [line for line in run.err.splitlines() if "far from all" in line]
    assert "(Lost its minus): the latitude's sign" in warning
    assert "(Lost a digit): the longitude may have lost a digit (-3.97, 138.77" in warning
    assert "(No longitude): the longitude is missing" in run.errors[0]
    noted = {
        word: [x["site"] for x in run.rows if word in x["notes"]] for word in ("far from", "shares")
    }
    assert noted == {
        "far from": ["Lost its minus", "Lost a digit"],
        "shares": ["Desa 3", "Desa 3 again"],
    }


def test_a_list_that_is_spread_out_has_no_strays():
    kuband("cities -o all.csv")
    assert "far from" not in point("all.csv --column none=source").err
    Path("equator.csv").write_text("lat,lon\n0,109.3\n0.4,109\n-0.5,110\n0.9,109\n0.1,110\n")
    assert point("equator.csv").status == 0


def test_one_bad_point_costs_only_itself():
    run = point("one-bad-point.geojson")
    assert (run.status, places(run)) == (1, CLEAN)
    assert "Not surveyed" in run.errors[0]
    mark = "<Placemark><name>{}</name><Point><coordinates>{}</coordinates></Point></Placemark>"
    Path("a.kml").write_text(f"<kml>{mark.format('A', '120,1')}{mark.format('B', 'x')}</kml>")
    run = point("a.kml")
    assert (run.status, places(run)) == (1, [("A", 1, 120)])


@pytest.mark.parametrize(
    ("code", "status"), [(4674, 0), (7844, 0), (4167, 0), (32750, 2), (4813, 2)]
)
def test_only_metres_and_other_meridians_are_refused(code, status):
    assert point(edited("geographic-crs.geojson", "9470", str(code))).status == status


def test_records_may_be_bare_and_nested():
    records = [{"name": name, "location": {"lat": y, "lng": x}} for name, y, x in CLEAN]
    Path("a.json").write_text(json.dumps(records))
    assert places(point("a.json")) == CLEAN
    Path("a.json").write_text(json.dumps({"old": records, "new": records}))
    assert "several lists" in refused("point --sites a.json")


def test_a_shapefile_beside_its_parts():
    zipfile.ZipFile("points-shapefile.zip").extractall("layer")
    (shp,) = Path("layer").rglob("*.shp")
    assert places(point(shp)) == CLEAN
    shp.with_suffix(".prj").write_text('PROJCS["WGS 84 / UTM zone 50S"]')
    assert "projected" in refused(f"point --sites {shp}")


def with_ods_content(change):
    with zipfile.ZipFile("sheet.ods") as old, zipfile.ZipFile("a.ods", "w") as new:
        for name in old.namelist():
            part = old.read(name)
            new.writestr(name, change(part.decode()) if name == "content.xml" else part)
    return "a.ods"


def test_an_ods_cell_is_read_with_the_unit_that_it_shows():
    text = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    number = text.replace('"string"', '"{}" office:value="{}"')
    cells = number.format("percentage", 0.003, "0,3%") + number.format("float", 120, "120 cm")

    def change(content):
        head, *rest = content.split("</table:table-row>")
        lines = [head + text.format("exceedance_pct") + text.format("dish_m")]
        return "</table:table-row>".join([*lines, *(x + cells for x in rest[:-1]), rest[-1]])

    row = rows(f"budget --sites {with_ods_content(change)}")[0]
    assert (row["exceedance_pct"], row["dish_m"]) == ("0.3", "1.2")


def test_an_ods_that_repeats_its_rows_beyond_the_limit_is_refused_unread():
    repeated = '<table:table-row table:number-rows-repeated="99999999"'
    file = with_ods_content(lambda text: text.replace("<table:table-row", repeated))
    assert "limit" in refused(f"point --sites {file}")


def test_sites_keep_their_own_hardware_and_eirp():
    assert numbers(rows("plan --hub jakarta --sites own-hardware.csv"), "amplifier_w") == [4, 3]
    Path("exact.csv").write_text(
        Path("eirp-column.csv").read_text().replace("EIRP (dBW)", "transponder_eirp_dbw")
    )
    loose, exact = (
        rows(f"plan --hub jakarta --sites {x}") for x in ("eirp-column.csv", "exact.csv")
    )
    assert numbers(loose, "outbound_cn_db") == numbers(exact, "outbound_cn_db")


def test_the_other_prices_settle_a_point():
    plan = "plan --hub jakarta --city ambon --summary"
    plain = "--dishes 1.2,1.8 --amplifiers 2,4 --dish-prices 6500000,24000000 --mhz-price 15000000"
    expected = rows(f"{plan} {plain} --amplifier-prices 750000,1500000")
    assert rows(f"{plan} --config rupiah.yaml") == expected
    assert rows(f"{plan} {plain} --amplifier-prices 'Rp 750.000,Rp 1.500.000'") == expected
    assert "could be 1.5 or 1500" in refused(f"{plan} --mhz-price 1.500")
    assert "could be 512 or 512000" in refused("budget --city ambon --bit-rate 512.000")


@pytest.mark.parametrize(
    ("file", "bits", "derived"),
    [
        ("modem-raw-bits.csv", [0.988858, 1.487473, 1.980636, 2.966728], True),  # EN 302 307-1
        ("modem-no-efficiency.csv", [0.988858, 1.487473, 1.980636, 2.966728], True),
        ("modem-matrix.csv", [0.988858, 1.487473, 1.980636, 2.966728], True),
        ("modem-headers.csv", [0.965, 1.452, 1.936, 2.896], False),
    ],
)
def test_modem_tables(file, bits, derived):
    found = rows(f"acm --city manado --symbol-rate 1M --tx-power 4W --pol vertical --modem {file}")
    assert numbers(found, "throughput_bps") == pytest.approx([x * 1e6 for x in bits])
    assert numbers(found, "required_esn0_db") == [1.6, 4.5, 7.3, 10.9]
    assert ("follow from each mode's name" in found[0]["notes"]) == derived


def test_a_mode_of_no_standard_carries_its_modulation_times_its_code_rate():
    Path("m.csv").write_text("Mode,bits/symbol,Eb/No\n16QAM 7/8,4,8\n8-QAM TPC 0.75,,6\n")
    found = rows("acm --city manado --symbol-rate 1M --tx-power 4W --pol vertical --modem m.csv")
    assert numbers(found, "throughput_bps") == [2.25e6, 3.5e6]


@pytest.mark.parametrize(
    ("file", "expected"),
    [
        ("beam.kml", 47), ("level-in-description.kml", 47), ("level-hyphen.kml --eirp-peak 54", 47),
        ("level-label.kml", -1), ("comma-tuples.kml", 47), ("two-maps.kmz", 47),
        ("two-diagrams.gxt#KT", 47), ("two-diagrams.gxt#2", 47), ("world.geojson", 30),
    ],
)  # fmt: skip
def test_footprints(file, expected):
    assert level(file) == pytest.approx(expected, abs=0.05)


@pytest.mark.parametrize(
    "label", ["Ku - {} dBW", "Beam-{}dBW", "{} dBW (peak 54 dBW)", "max 54 dBW, EIRP {}"]
)
def test_labels_with_more_than_the_level(label):
    Path("a.kml").write_text(
        re.sub(r"Gain (\d+)", lambda x: label.format(x[1]), Path("beam.kml").read_text())
    )
    assert level("a.kml") == pytest.approx(47, abs=0.05)


def test_a_site_takes_its_best_beam():
    for files in ("beam.kml world.geojson", "world.geojson beam.kml"):
        (row,) = rows(f"footprint {files} --lat -3 --lon 127")
        assert (float(row["level_db"]), row["beam"]) == (pytest.approx(47, abs=0.05), "beam")


def test_a_ring_around_a_higher_level_is_no_hole():
    assert level("same-level-rings.kml", 124) == pytest.approx(50, abs=0.05)
    assert "mislabelled" in kuband("footprint same-level-rings.kml").err


def test_levels_that_rise_outwards_are_suspect():
    assert (
        "rise outwards" in kuband(f"footprint {edited('level-hyphen.kml', 'Gain-', 'Gain ')}").err
    )
    assert "rise outwards" not in kuband("footprint beam.kml").err


def test_what_a_gxt_header_says_is_heeded():
    assert "CT, KT" in refused("footprint two-diagrams.gxt")
    link = "link --from jakarta --lat -3 --lon 127 --satellite 118E --eirp-footprint"
    assert "emi_rcp=R" in kuband(f"{link} receive-beam.gxt").err
    assert "polar_disc=X" in refused(f"{link} cross-polar.gxt")
    text = Path("two-diagrams.gxt").read_text()
    Path("a.gxt").write_text(text.replace("polar_disc=C", "polar_disc=X", 1))
    assert level("a.gxt") == pytest.approx(47, abs=0.05)


def test_a_real_list_of_schools():
    file = real_file("schools-north-kalimantan.csv")
    run = kuband(f"plan --hub jakarta --satellite 118E --sites {file} --format csv")
    assert (len(run.rows), len(run.errors)) == (696, 20)
    assert all("missing" in line or "no coordinates" in line for line in run.errors)
    assert run.rows[0]["site"] == "SD NEGERI 005 BAHAU HULU"
