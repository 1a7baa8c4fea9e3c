"""An answer says what it covers, and nothing that is given is dropped in silence."""

from pathlib import Path

import openpyxl
import pytest
from pytest import approx
from running import ROOT, kuband, numbers, refused, rows, shell

LINK = 'link --from jakarta --to manado --pol v --availability 99.7 --modcod "QPSK 3/4"'


@pytest.mark.parametrize(
    ("ghz", "humid_db", "mean_db"), [(14, 0.158, 0.129), (20, 0.888, 0.654), (30, 0.646, 0.506)]
)
def test_gas_on_a_humid_day(ghz, humid_db, mean_db):
    text = (ROOT / "cities" / "jakarta.yaml").read_text(encoding="utf-8")
    Path("mean.yaml").write_text(text.replace("water_vapour", "#"), encoding="utf-8")
    found = rows(f"budget --city jakarta --city mean.yaml --direction up --pol v --freq-up {ghz}")
    assert numbers(found, "gas_db") == approx([humid_db, mean_db], abs=5e-4)
    assert found[0]["clear_sky_power_dbw"] == found[1]["clear_sky_power_dbw"]


def test_a_file_without_water_vapour_gives_what_it_gave_in_1_0():
    found = rows(f"budget --city {ROOT}/tests/inputs/format_1/city.yaml")
    assert numbers(found, "tx_power_dbw") == approx([14.14, 16.43, 5.64, 7.09], abs=0.005)


def test_the_vapour_column_follows_the_air_that_replaces_the_site_s():
    line = "budget --city jakarta --direction up --pol v --freq-up 20"
    halved = numbers(rows(f"{line} --humidity 41.15 --water-vapour 30.8"), "gas_db")
    assert numbers(rows(f"{line} --humidity 41.15"), "gas_db") == approx(halved)
    assert numbers(rows(f"sweep {line} --over humidity_pct=41.15"), "gas_db") == approx(halved)


def test_cross_polar_ratios_fade_with_the_carrier():
    clear, rain, _ = rows(f"{LINK} --tx-power 4W --cim 999 --asi-up 999 --asi-down 999")
    fade_db = float(rain["uplink_fade_db"]) - float(clear["uplink_fade_db"])
    assert float(clear["ci_db"]) - float(rain["ci_db"]) >= fade_db > 5


def test_site_values_belong_to_the_end_given_by_coordinates():
    line = "link --lat 4.91S --lon 140.63 --to jakarta --pol v"
    usual, dry = rows(line), rows(f"{line} --r001 60")
    assert dry[2]["downlink_fade_db"] == usual[2]["downlink_fade_db"]
    assert float(dry[1]["uplink_fade_db"]) < float(usual[1]["uplink_fade_db"])


@pytest.mark.parametrize(
    ("line", "words", "noted"),
    [
        ("budget --city manado --satellite SATRIA-1", "Ka-band only", True),
        (
            "budget --city manado --satellite SATRIA-1 --freq-up 29 --freq-down 19",
            "band only",
            False,
        ),
        ("budget --city manado --satellite nusantara-satu", "band only", False),
        ("budget --city merauke --pol v --direction up", "add --skew", True),
        ("budget --city merauke --pol v --direction up --skew", "add --skew", False),
        ("budget --city merauke --pol c", "add --skew", False),
        ("link --from merauke --to jakarta --pol v", "add --skew", True),
        ("scint --city biak --iono-s4 0.5 --iono-freq 1.5", "changes no fade", True),
        (f"{LINK} --tx-power 4W --upc 10", "the amplifier must deliver", True),
    ],
)
def test_notes(line, words, noted):
    assert {words in row["notes"] for row in rows(line)} == {noted}


@pytest.mark.parametrize("line", ["availability", "size", "acm --symbol-rate 1M"])
def test_every_format_says_one_hop(line):
    line += " --city manado --tx-power 4W"
    assert all("one hop" in row["notes"] for row in rows(line))
    assert "one hop" in kuband(f"{line} --plot out.svg").prose
    assert "one hop" in Path("out.svg").read_text()
    kuband(f"{line} -o out.xlsx")
    assert "one hop" in list(openpyxl.load_workbook("out.xlsx").active.values)[1][-1]


def test_the_answer_names_the_amplifier_or_offers_nothing():
    peak_w = float(rows(f"{LINK} --tx-power 4W --upc 10")[1]["tx_power_w"])
    assert (
        f"amplifier must deliver {peak_w:.1f} W"
        in kuband(f"{LINK} --tx-power 4W --upc 10 --details").prose
    )
    answer = kuband(f"{LINK} --bit-rate 90M --details").prose.rpartition("Vertical:")[2]
    assert "more than the transponder has" in answer
    assert " W" not in answer and "Hz" not in answer


def test_many_links_are_ranked_by_power():
    lines = [f"S{i},1,124,0,{40 + i / 5},27,80" for i in range(300)]
    Path("s.csv").write_text("\n".join(["name,lat,lon,altitude_m,r001,temp,rh", *lines]))
    out = kuband("link --sites s.csv --to jakarta --pol v --availability 99.7").out
    assert [line[:4] for line in out.splitlines() if line[:2] == "S2"][:2] == ["S299", "S298"]
    assert " 0.00 " not in out


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("budget --dish 1.2 --dish 1.8", "given '1.2' and '1.8'; the last one is used"),
        ("budget --modcod bpsk --modcod qpsk", "--modcod takes one value"),
        ("budget --modcod qpsk-1/2 --s4 0.3", "--s4 does not change the answer"),
        ("ber --modcod qpsk-1/2 --target-ber 1e-3", "--target-ber does not change the answer"),
        ("budget --direction up --lnb-noise 50", "only the uplink is computed"),
        ("budget --config blank.yaml", "line 1: dish_m is blank"),
        ("size --dishes 1,2", "if it is a decimal comma, write 1.2"),
    ],
)
def test_warnings(line, words):
    Path("blank.yaml").write_text("dish_m:\nmargin_db: 1")
    run = kuband(f"{line} --city manado")
    assert run.status == 0
    assert words in run.err


@pytest.mark.parametrize(
    ("text", "sizes"), [("[1,2, 1,8]", [1.2, 1.8]), ("1,2; 1,8", [1.2, 1.8]), ("[1, 2]", [1, 2])]
)
def test_decimal_commas_in_a_list_of_dishes(text, sizes):
    Path("c.yaml").write_text(f"dishes_m: {text}")
    assert (
        numbers(rows("size --city biak --config c.yaml --direction up --pol v"), "dish_m") == sizes
    )


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("16APSK 140/180", "16APSK 7/9"),
        ("16apsk-18/30", "16APSK 3/5-L"),
        ("8APSK 100/180", "8APSK 5/9-L"),
    ],
)
def test_the_standard_s_other_names(typed, name):
    assert rows(f"budget --city biak --modcod '{typed}'")[0]["modcod"] == name


def test_a_suggested_mode_has_the_same_rate():
    assert "did you mean QPSK 1/2?" in refused("budget --city biak --modcod 'QPSK 2/4'")
    assert "did you mean" not in refused("budget --city biak --modcod '16APSK 14/15'")


def test_carried_text_is_not_regrouped_under_decimal_commas():
    Path("s.csv").write_text("lat,lon,area\n1,124,1.125")
    assert ";'1.125;" in kuband("rain --sites s.csv --decimal-comma").out


def test_standard_streams():
    run = shell(
        "echo kept > log; kuband satellites --format csv -o /dev/stdout >> log; head -2 log"
    )
    assert run.out == "kept\nname,longitude_deg,bands\n"
    for line in ("budget --city manado", "rain --all --format csv", "cities --names", "--help"):
        run = shell(f"kuband {line} >&-")
        assert (run.status, run.err.count("\n"), "is closed" in run.err) == (2, 1, True), run.err
    assert shell("kuband rain --all -o out.csv >&-").status == 0
    assert shell("kuband rain --city nowhere 2>&-")[:2] == (2, "")
    assert kuband("cities show").status == 2
