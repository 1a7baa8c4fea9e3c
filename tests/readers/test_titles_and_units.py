"""Titles, units and files that mean more than they seem to."""

import json
import warnings
import zipfile
from pathlib import Path

import pytest
import shapefile
from pytest import approx
from running import kuband, numbers, refused, rows

from kuband_cli import api
from kuband_cli.readers.footprints.levels import _AFTER_WORD, _level
from kuband_cli.settings.declarations import SETTINGS

PLAN = "plan --hub jakarta --satellite 118E --dishes 1.8 --amplifiers 4"


def listed(title, one, other):
    Path("a.csv").write_text(f"name,lat,lon,{title}\nA,-3.5,128.1,{one}\nB,-3.9,129.1,{other}\n")
    return "--sites a.csv"


@pytest.mark.parametrize("title", ["Beam ID", "Beam name", "Spot beam", "Nama Beam"])
def test_a_variant_of_beam_groups_the_sites(title):
    run = kuband(f"{PLAN} {listed(title, 1, 2)} --summary --format csv")
    assert run.rows == rows(f"{PLAN} {listed('beam', 1, 2)} --summary")
    assert run.rows[0]["groups"] == "2" and f"'{title}' as beam" in run.err


def test_a_variant_of_hub_and_a_title_that_only_mentions_the_beam():
    found = rows(f"plan --satellite 118E {listed('Hub name', 'Jakarta', 'Makassar')}")
    assert [row["hub"] for row in found] == ["Jakarta", "Makassar"]
    assert "--column beam=" in kuband(f"{PLAN} {listed('Beam lama', 1, 2)}").err


@pytest.mark.parametrize(
    ("title", "value", "option"),
    [
        ("outbound_bps (Mbps)", 8, "--outbound-rate 8M"),
        ("Return rate (kbps)", 512, "--return-rate 512k"),
        ("Contention ratio", "1:2", "--contention 2"),
        ("committed_return_bps", 0, ""),
    ],
)
def test_a_key_with_a_unit_or_in_a_plain_variant_is_used(title, value, option):
    by_column = rows(f"{PLAN} {listed(title, value, value)} --summary")
    assert by_column == rows(f"{PLAN} {listed('x', 1, 1)} --summary {option}")


@pytest.mark.parametrize(
    ("text", "price"), [("750 rb", 750e3), ("Rp15jt", 15e6), ("Rp 1,2 miliar", 1.2e9), ("2M", 2e6)]
)
def test_prices_in_words(text, price):
    assert SETTINGS["mhz_price"].read(text) == approx(price)


def test_what_could_be_two_amounts_is_refused():
    assert "a million or a miliar" in refused(f"{PLAN} --city ambon --mhz-price Rp1,2M")
    assert "8 Mbit/s" in refused("budget --city ambon --bit-rate '1 MB/s'")
    assert SETTINGS["dish_prices"].parse_all(["750rb,1,5jt"], "") == (750e3, 1.5e6)


def test_a_contour_s_loose_minus():
    assert _level("G/T = - 3", [_AFTER_WORD]) == -3


def test_points_in_utm_and_tm3():
    """On a zone's central meridian and the equator, a point has the false easting and northing."""
    for code, point, longitude in ((32749, [500e3, 10e6], 111), (23836, [200e3, 1.5e6], 112.5)):
        feature = {"type": "Feature", "properties": {"name": "A"}}
        feature["geometry"] = {"type": "Point", "coordinates": point}
        system = {"type": "name", "properties": {"name": f"urn:ogc:def:crs:EPSG::{code}"}}
        Path("a.geojson").write_text(json.dumps({"crs": system, "features": [feature]}))
        (row,) = rows("point --sites a.geojson")
        assert float(row["latitude_deg"]) == approx(0, abs=1e-6)
        assert float(row["longitude_deg"]) == approx(longitude)


def test_a_base_map_s_elevasi_is_a_height_and_its_zeros_are_blank():
    by_field = rows(f"rain {listed('Elevasi', 640, 0)}")
    assert numbers(by_field, "rain_db") == numbers(
        rows(f"rain {listed('altitude_m', 640, '')}"), "rain_db"
    )


def test_a_modem_s_table_split_by_spaces():
    Path("m.txt").write_text(
        "/* number, modulation, coding_rate, efficiency, Es/N0 */\n"
        "1 QPSK 1/2 0.95 1.7\n2 8PSK 2/3 1.91 7.2\n"
    )
    found = rows("acm --city manado --modem m.txt --symbol-rate 1M --tx-power 4W --pol vertical")
    assert numbers(found, "required_esn0_db") == [1.7, 7.2]


def ods(*lines):
    """A cell is a text, or its own XML."""

    def cell(x):
        text = (
            f'<table:table-cell office:value-type="string"><text:p>{x}</text:p></table:table-cell>'
        )
        return x if x.startswith("<") else text

    body = "".join(f"<table:table-row>{''.join(map(cell, x))}</table:table-row>" for x in lines)
    with zipfile.ZipFile(Path(__file__).parents[1] / "inputs/faults/sheet.ods") as model:
        parts = {name: model.read(name) for name in model.namelist()}
    opening = parts["content.xml"].decode().partition("<office:body>")[0]
    parts["content.xml"] = (
        f'{opening}<office:body><office:spreadsheet><table:table table:name="S">{body}'
        "</table:table></office:spreadsheet></office:body></office:document-content>"
    )
    with zipfile.ZipFile("a.ods", "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return "a.ods"


def number_cell(more):
    return f'<table:table-cell {more} office:value-type="float" office:value="1.2"/>'


def test_a_merged_cell_and_midnight_in_ods():
    merged = number_cell('table:number-rows-spanned="2"')
    file = ods(["name", "lat", "lon", "dish_m"], ["A", "-6", "107", merged], ["B", "-7", "108"])
    assert set(numbers(rows(f"budget --sites {file}"), "dish_m")) == {1.2}
    clock = '<table:table-cell office:value-type="time" office:time-value="PT{}H{}M00S"/>'
    times = [(23, 40, "0"), (23, 50, "1"), (24, "00", "2")]
    file = ods(
        ["date", "jam", "rain"], *(["2023-03-10", clock.format(h, m), x] for h, m, x in times)
    )
    assert rows(f"gauge {file}")[0]["r001_mm_h"] == "12"


@pytest.mark.parametrize(
    "cell",
    [
        number_cell("table:number-columns-repeated='2000000'"),
        '<table:table-cell table:number-columns-repeated="9000" office:value-type="string">'
        f"<text:p>{'x' * 9000}</text:p></table:table-cell>",
    ],
    ids=["many cells", "much text"],
)
def test_an_ods_that_would_grow_is_refused(cell):
    assert "limit" in refused(f"point --sites {ods(['lat', 'lon'], ['1', '120', cell])}")


def test_other_small_files_that_would_grow():
    Path("a.json").write_text(json.dumps([{"lat": 1, "lon": 9, f"k{n}": 1} for n in range(11_000)]))
    assert "100,000,000 cells" in refused("point --sites a.json")
    with shapefile.Writer("layer") as layer:
        layer.field("name")
        layer.point(120, 1)
        layer.record("A")
    data = Path("layer.shp").read_bytes()
    Path("layer.shp").write_bytes(data[:104] + (-4).to_bytes(4, "big", signed=True) + data[108:])
    assert "negative length" in refused("point --sites layer.shp")


def test_no_table_of_a_result_is_written_over_an_input():
    listed("x", 1, 1)
    result = api.plan(hub="jakarta", sites="a.csv")
    for table in (result, *result.tables.values()):
        with pytest.raises(api.InputError, match="is an input"):
            table.write("a.csv")


def test_the_library_leaves_the_warning_filters_alone():
    api.budget(city="ambon").write("a.xlsx")
    api.budget(city="ambon").write("a.png")
    api.rain(sites={"lat": [1], "lon": [120]}).write("b.xlsx")
    api.point(sites="b.xlsx")  # by now every library has been imported
    with warnings.catch_warnings():
        warnings.resetwarnings()
        api.point(sites="b.xlsx")
        assert warnings.filters == []


def test_a_place_between_the_cities():
    assert kuband("cities add x --lat -5.54 --lon 138.13").status == 0
    (city,) = rows("cities show x")
    assert (city["climatic_ratio"], city["cloud_liquid_kg_m2"]) == ("0.195", "0.459")
    (ambon,) = rows("cities show ambon")
    place = f"--lat {ambon['latitude_deg']} --lon {ambon['longitude_deg']}"
    by_place = rows(f"budget {place} --altitude {ambon['altitude_m']} --risk 10 -p 0.3")
    by_name = rows("budget --city ambon --risk 10 -p 0.3")
    assert numbers(by_place, "eirp_dbw") == approx(numbers(by_name, "eirp_dbw"), abs=0.02)
    assert "nearby cities" in by_place[0]["notes"]
    assert "assumed to be 0.2" in rows("budget --lat 30 --lon 80")[0]["notes"]


def test_different_terms_have_no_cheapest():
    Path("a.yaml").write_text("mhz_price: 5\nmonths: 36\n")
    Path("b.yaml").write_text("mhz_price: 10\nmonths: 12\n")
    line = "compare a.yaml b.yaml --hub jakarta --city ambon"
    assert numbers(rows(line), "months") == [36, 12]
    assert "The cheapest" not in kuband(line).prose


def test_the_hub_s_power_is_the_needier_gateway_s():
    """Sentani is further from 95E than Medan, so the same carrier takes more power there."""
    line = "plan --city ambon --dishes 1.8 --amplifiers 4 --set hub_upc_db=0 --summary"

    def watts_per_baud(hubs):
        (row,) = rows(f"{line} {hubs}")
        return float(row["hub_power_w"]) / float(row["outbound_symbol_rate_baud"])

    near, far = watts_per_baud("--hub medan"), watts_per_baud("--hub sentani")
    assert far > 1.05 * near
    assert watts_per_baud("--hub medan --backup-hub sentani") == approx(far, rel=1e-3)


def test_a_hint_names_the_option_that_helps():
    band = "--band c --sat-gt 0 --sfd -88 --transponder-eirp 40 --lnb-noise 30"
    notes = rows(f"plan --hub jakarta --city ambon {band}")[0]["notes"]
    assert "hub_lnb_noise_k" in notes and "--lnb-noise" not in notes
    notes = rows("size --city ambon --hub jakarta --bit-rate 30M")[0]["notes"]
    assert "more power than the transponder" in notes and "--to-dish" not in notes
