"""What a client reads: page one, every listed site, both languages, and the maps for other
programs.
"""

import html
import json
import re
from functools import partial
from itertools import combinations
from pathlib import Path
from unittest import mock

import messages
import openpyxl
import pytest
from pytest import approx
from running import kuband, refused, rows, some

from kuband_cli.output import language

LIST = (
    "npsn,nama,lat,lon,beam\n007,Oba,0.7,127.6,a\n012,Tokyo,35,139,a\n"
    "020,Lost,,,b\n031,Weda,0.3,127.9,b\n"
)
PLAN = (
    "plan --hub jakarta --satellite 118E --sites s.csv --eirp-footprint made-up-eirp "
    "--committed-outbound 1M --mhz-price 15.000.000 --currency IDR"
)


@pytest.fixture(autouse=True)
def sites(new_user):
    Path("s.csv").write_text(LIST)


def page(line):
    assert kuband(f"{line} -o r.html").status in (0, 1)
    text = re.sub(
        r'src(set)?="data:[^"]*"|<style>.*</style>', "", Path("r.html").read_text(), flags=re.DOTALL
    )
    return " ".join(html.unescape(re.sub("<[^>]+>", " ", text)).split())


def test_every_text_has_a_translation_with_the_same_values():
    known = messages.translations()
    assert [text for text in messages.messages() if not known.get(text)] == []
    assert known.keys() == set(messages.messages()), "run: python tests/messages.py"
    fields = partial(re.findall, r"\{.*?\}")
    assert [x for x, own in known.items() if sorted(fields(x)) != sorted(fields(own))] == []


REPORTS = [
    f"{PLAN} --simulate --moments 2000 --backup-hub bandung --risk 10 --site-price 5 "
    "--availability 99.99",
    "plan --hub jakarta --city ambon --margin 40",
    f"{PLAN} --lease 3M --monthly 99 --other-outage 0.1 --credits 99=5 --fee 9 --for-client",
    f"{PLAN} --existing s.csv --measured-esn0 3 --transponder-up 14.3G --buc-lo 13.9G --fee 9",
    f"{PLAN} --show install --transponder-down 12G",
    "link --from jakarta --to ambon --duplex --modcod best --system-noise 150 --from-dish 4.5",
    "link --from jakarta --sites s.csv --broadcast --transponder-mode alc --pol 30",
    "link --all --to jakarta --tx-power 1W -p 0.1 -p 1",
    "budget --city manado -p 0.001 --band ka",
    "budget --sites s.csv",
    "sweep plan --hub jakarta --sites s.csv --over hub_dish_m=3.8,6 --mhz-price 5",
]


@pytest.mark.parametrize("line", some(REPORTS))
def test_an_indonesian_report_asks_for_no_text_that_the_catalogue_lacks(line):
    asked, word = set(), language.Language.word
    with mock.patch.object(
        language.Language, "word", lambda self, x: asked.add(x) or word(self, x)
    ):
        body = page(f"{line} --lang id").partition("Lampiran")[0]
        kuband(f"{line} --lang id -o r.xlsx")
    assert asked - {"", *messages.translations()} == set()
    assert re.findall(r"--(?!transponder)[a-z]+|\.csv| the | and ", body) == []


def test_page_one_stands_alone_and_its_counts_add_up():
    first = page(PLAN).partition("Purchase list")[0]
    for said in (
        "Service up to 4 Mbit/s out, 1 Mbit/s back, contention 10",
        "Committed 1 Mbit/s out",
        "Availability 99.5% of an average year",
        "months a year",
        "One year in ten",
        "Satellite 118E",
        "Ku-band; the sites send at 14 GHz, vertical, and receive at 12 GHz, vertical",
        "Margin 0 dB",
        "Hub 4.5 m",
        "Term 36 months",
        "Cost IDR ",
        "SFD -88",
        "G/T 5 dB/K",
    ):
        assert said in first
    assert "Sites listed 4 Served 2 Outside the beam 1 Without a usable position 1" in first


def test_every_site_is_in_the_table_with_its_code_and_numbers_are_indonesian():
    text = page(f"{PLAN} --lang id")
    assert re.search(
        "007 Oba Terlayani.* 012 Tokyo Di luar beam[- ]+020 Lost Tanpa koordinat.* 031 Weda", text
    )
    (summary,) = kuband(f"{PLAN} --summary --format csv").rows
    assert f"IDR {float(summary['cost']):,.0f}".replace(",", ".") in text
    assert "Ketersediaan 99,5%" in text


def test_only_the_methods_that_were_used_are_named():
    plan, budget = page(PLAN), page("budget --city ambon")
    assert "P.1853" in plan and "P.1623" not in plan
    assert "P.531" in budget and "P.1853" not in budget


def test_the_workbook_opens_on_readable_sheets_and_keeps_the_others():
    kuband(f"{PLAN} --lang id -o r.xlsx")
    book = openpyxl.load_workbook("r.xlsx")
    assert (book.active.title, book.sheetnames[0]) == ("Ringkasan", "Summary")
    header, *lines = book["Daftar lokasi"].values
    assert [line[:3] for line in lines[1:3]] == [
        ("012", "Tokyo", "Di luar beam"),
        ("020", "Lost", "Tanpa koordinat yang dapat dipakai"),
    ]
    lease_hz = dict(zip(*list(book["Sites"].values)[:2], strict=True))["lease_hz"]
    assert lines[0][header.index("Bandwidth yang disewa (MHz)")] == approx(lease_hz / 1e6)
    assert "Biaya (IDR)" in header and book["Daftar lokasi"].freeze_panes == "B2"
    assert "--lang is for a report" in refused("budget --city ambon --lang id")


@pytest.mark.parametrize("suffix", ["kml", "geojson"])
@pytest.mark.parametrize("line", ["budget", "link --from jakarta", "plan --hub jakarta"])
def test_points_are_read_back_as_the_same_sites(line, suffix):
    Path("t.csv").write_text('name,lat,lon\n"<b>A & ""B""</b>",0.7,127.6\n=1+1,-4.25,138.5\n')
    assert kuband(f"{line} --sites t.csv -o out.{suffix}").status == 0
    assert rows(f"rain --sites out.{suffix}") == rows("rain --sites t.csv")
    assert "<b>" not in Path(f"out.{suffix}").read_text() or suffix == "geojson"


def test_points_have_the_rows_values_and_a_colour_by_status():
    line = (
        "plan --hub jakarta --city ambon --city merauke --availability 99.97 --dish 1.2 "
        "--amplifier 4"
    )
    kuband(f"{line} -o out.geojson")
    features = json.loads(Path("out.geojson").read_text())["features"]
    colours = {x["properties"]["status"]: x["properties"].pop("marker-color") for x in features}
    assert [x["properties"] for x in features] == json.loads(kuband(f"{line} --format json").out)
    assert len(set(colours.values())) == len(colours)
    assert "no coordinates" in kuband(f"{line} --summary -o out.kml").errors[0]


def test_a_name_that_the_font_lacks_is_numbered_and_said_once():
    Path("t.csv").write_text("name,latitude_deg,longitude_deg\n北京站,1,120\nOba,2,121\n")
    for line in ("budget", "plan --hub jakarta"):
        (said,) = kuband(f"{line} --sites t.csv --plot a.png").err.splitlines()
        assert said.endswith("numbered: [1] is 北京站")


def test_no_label_on_a_map_covers_another():
    from kuband_cli.output.plots import canvas, placing

    figure, (ax,) = canvas.new_figure("", 1, 1, (5, 4))
    ax.set(xlim=(0, 1), ylim=(0, 1))
    placing.add_labels(ax, [placing.Label(f"Beam {n}", 0.5 + n / 200, 0.5) for n in range(12)])
    placing.place_labels(figure)
    boxes = [text.get_window_extent() for text in ax.texts if text.get_visible()]
    assert len(boxes) >= 2 and not any(a.overlaps(b) for a, b in combinations(boxes, 2))
