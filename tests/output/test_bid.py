"""A report that goes out as a bid: what it promises, and what the client's copy leaves out."""

import html
import re
import zipfile
from functools import cache
from pathlib import Path
from unittest import mock

import openpyxl
import pytest
from matplotlib.text import Text
from running import kuband, refused, rows

from kuband_cli.output.plots import charts

LIST = (
    "npsn,nama,lat,lon,site_price,Harga pemasok,cost\n"
    "007,Oba,0.7,127.6,7654321,8765432,6543219\n031,Weda,0.3,127.9,,8765432,6543219\n"
    "044,Bad,0.5,127.7,5432198 each,,\n"
)
PRICES = (
    "--mhz-price 15432100 --dishes 1.2,1.8 --dish-prices 6512300,24123400 --amplifiers 2,4 "
    "--amplifier-prices 3212300,6412300 --hub-dish-prices 512345600 --config site.yaml"
)
CONTRACT = "--monthly 99 --credits 99=5 --fee 9100000 --currency IDR --committed-outbound 256k"
PLAN = f"plan --hub jakarta --satellite 118E --sites s.csv {PRICES} {CONTRACT}"
WORDS = re.compile(
    r"(?i)\b(costs?|biaya|profit|laba|prices|rent|harga pemasok|expected credits?|kuband plan)\b"
    r"|--[a-z]+|With 1 dB more|tambahan 1 dB|site\.yaml|s\.csv"
)


@pytest.fixture(autouse=True)
def files(new_user):
    Path("s.csv").write_text(LIST)
    Path("site.yaml").write_text("site_price: 12312300\n")
    Path("other.yaml").write_text("site_price: 12312300\nhub_dish_m: 6\n")


def page(line):
    """All that a reader could find in a report, the text in its pictures too."""
    drawn, place_labels = [], charts.place_labels

    def noting(figure):
        place_labels(figure)
        figure.draw_without_rendering()
        drawn.extend(text.get_text() for text in figure.findobj(Text))

    with mock.patch.object(charts, "place_labels", noting):
        assert kuband(f"{line} -o r.html").status in (0, 1)
    text = re.sub(r'"data:[^"]*"|<style>.*</style>', "", Path("r.html").read_text(), flags=re.S)
    return " ".join([*html.unescape(re.sub("<[^>]+>", " ", text)).split(), *drawn])


def workbook(line):
    """The text of every part of the file, whether or not a spreadsheet would show it."""
    assert kuband(f"{line} -o r.xlsx").status in (0, 1)
    with zipfile.ZipFile("r.xlsx") as file:
        return " ".join(re.sub("<[^>]+>", " ", file.read(x).decode()) for x in file.namelist())


@cache
def secrets():
    """Every price, and every sum that comes of them, as a whole number."""
    (summary,) = kuband(f"{PLAN} --summary --format csv").rows
    sums = [
        summary[x] for x in ("cost", "hardware_cost", "lease_cost", "profit", "expected_credits")
    ]
    for table in ("sites", "purchase"):
        sums += [row["cost"] for row in kuband(f"{PLAN} --show {table} --format csv").rows]
    given = re.findall(r"\d{7,}", f"{LIST} {PRICES} 12312300")
    sums = [abs(float(text)) for text in (*sums, *given) if abs(float(text)) > 1e5]
    return {f"{whole(value)}" for value in sums for whole in (round, int)}


def found(text):
    """The secrets among a text's numbers, whichever mark groups their digits."""
    numbers = re.findall(r"\d[\d.,]{5,}", text)
    wholes = {x.replace(a, "").partition(b)[0] for x in numbers for a, b in (",.", ".,")}
    return secrets() & wholes


@pytest.mark.parametrize("make", [page, workbook])
@pytest.mark.parametrize(
    "line",
    [
        PLAN,
        f"{PLAN} --lang id --lease 9M --simulate --moments 2000",
        f"{PLAN} --show install",
        PLAN.replace("plan", "compare site.yaml other.yaml", 1),
    ],
    ids=["plan", "in Indonesian", "install", "compare"],
)
def test_the_client_s_copy_holds_no_cost(line, make):
    text = make(f"{line} --for-client")
    assert (found(text), WORDS.findall(text)) == (set(), [])
    assert "Oba" in text or "other" in text


@pytest.mark.parametrize("make", [page, workbook])
def test_the_planner_s_copy_has_what_the_client_s_is_searched_for(make):
    text = make(PLAN)
    assert len(found(text)) > 8
    assert WORDS.findall(text)


def test_the_client_sees_its_price_and_only_sheets_for_people():
    text = page(f"{PLAN} --for-client")
    assert "IDR 9,100,000 for a site a month" in text
    assert f"Contract value IDR {9_100_000 * 2 * 36:,}" in text
    workbook(f"{PLAN} --for-client")
    book = openpyxl.load_workbook("r.xlsx")
    assert book.sheetnames == ["Overview", "Equipment", "Carrier plan", "Site list", "By month"]
    assert {sheet.sheet_state for sheet in book} == {"visible"}


def test_no_other_file_passes_for_a_client_s_copy():
    line = "plan --hub jakarta --city ambon --for-client"
    assert "give -o FILE.html" in refused(f"{line} -o a.csv")
    assert "no sheets for people" in refused(f"{line} --summary -o a.xlsx")
    assert "would show each mhz_price" in refused(f"sweep {line} --over mhz_price=1,2 -o a.html")
    assert not list(Path().glob("a.*"))


def test_a_rate_in_the_site_table_is_promised():
    table, _, rest = page(PLAN).partition("Every listed site")[2].partition("For the installer")
    assert "Committed outbound kbit/s" in table
    assert "256.0" in table
    assert "rate in rain" not in table
    assert "Outbound rate in rain" in rest.partition("a lone site could reach, which is not")[2]


def test_the_sheets_for_programs_are_hidden_and_missed_has_every_site():
    workbook(PLAN)
    book = openpyxl.load_workbook("r.xlsx")
    shown = [sheet.title for sheet in book if sheet.sheet_state == "visible"]
    assert shown == ["Overview", "To buy", "Carrier plan", "Site list", "By month"]
    assert (book.sheetnames[0], book.active.title) == ("Summary", "Overview")
    assert next(book["Missed"].iter_rows(min_row=2, values_only=True))[0] == "Bad"


def test_each_input_s_source_is_true():
    Path("t.csv").write_text("name,lat,lon,r001,contention\nA,-3,127,120,5\nB,-2,121,,\n")
    text = page("plan --hub jakarta --satellite 118E --sites t.csv --eirp-footprint made-up-eirp")
    for line in (
        "R0.01 per site from the site's data; from the ITU-R maps",
        "temperature per site from the ITU-R maps",
        "cloud water per site estimated from nearby cities",
        "elevation per site computed",
        "contention per site from the site's data; assumed",
        "satellite G/T per site assumed",
        "saturated EIRP per site from the footprint",
    ):
        assert line in text
    Path("c.yaml").write_text(
        "latitude_deg: 1\naltitude_m: 8\nelevation_deg: 55\nr001_mm_h: 99\ntemperature_c: 27\n"
        "humidity_pct: 80\n"
    )
    assert re.search(r"cloud water [\d.]+ kg/m2 assumed", page("budget --city c.yaml"))


def cluster(strays=()):
    lines = [f"S{n},{-3 - n / 20},{138 + n / 20}" for n in range(70)]
    Path("t.csv").write_text("\n".join(["name,lat,lon", *lines, *strays]))
    return "plan --hub jakarta --satellite 118E --sites t.csv"


def test_strays_are_named_and_do_not_stretch_the_map():
    text = page(cluster([f"Stray {n},-4,5{n}" for n in (5, 6, 7)]))
    assert "Off the map (3), the farthest first: Stray 5, Stray 6, Stray 7." in text
    assert min(map(float, re.findall(r"([\d.]+)°E", text))) > 130


def test_many_sites_outside_a_beam_make_one_message():
    line = cluster([f"Far {n},30,{120 + n / 9}" for n in range(40)])
    line += " --eirp-footprint made-up-eirp --summary --format csv"
    run = kuband(line)
    (said,) = run.errors
    assert (run.status, "40 sites are outside" in said, "Far 0, Far 1" in said) == (1, True, True)
    assert len(kuband(f"{line} --details").errors) == 40


def test_equal_carriers_share_a_row_with_their_frequencies():
    line = f"{cluster()} --transponder-up 14.02G"
    carriers = [row for row in rows(f"{line} --show carriers") if row["direction"] == "return"]
    first, last = (float(carriers[i]["uplink_centre_hz"]) / 1e6 for i in (0, -1))
    assert re.search(rf"return {len(carriers)} [\d.]+ {first:.4f} – {last:.4f}", page(line))
