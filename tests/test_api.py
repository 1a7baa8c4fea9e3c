"""Each function gives the rows of its command."""

import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from running import ROOT, kuband

from kuband_cli import api, questions

SITES = {
    "name": ["Agats", "Tual"],
    "latitude_deg": [-5.54, -5.63],
    "longitude_deg": [138.13, 132.75],
}
CALLS = [
    ("rain", {"p": [0.1, 0.01], "pol": "h"}, "-p 0.1 -p 0.01 --pol h"),
    ("scint", {"dish_m": 1.125}, "--dish 1.125"),
    ("xpd", {"skew": True, "satellite": 118}, "--skew --satellite 118E"),
    ("ber", {"curve": "0:4:2", "target_ber": 1e-5}, "--curve 0:4:2"),
    ("budget", {"availability_pct": 99.7, "reuse": False}, "--availability 99.7 --no-reuse"),
    ("availability", {"tx_power_w": 8}, "--tx-power 8W"),
    ("size", {"dishes_m": np.array([1.2, 1.8])}, "--dishes 1.2,1.8"),
    ("acm", {"symbol_rate": 2e6, "tx_power": "4W"}, "--symbol-rate 2M --tx-power 4W"),
    ("link", {"sender": "jakarta", "to_dish_m": 1.2}, "--from jakarta --to-dish 1.2"),
    ("plan", {"hub": "jakarta", "pilots": False}, "--hub jakarta --no-pilots"),
    ("footprint", {"file": "made-up-gt"}, "made-up-gt"),
    ("point", {"year": 2027}, "--year 2027"),
    ("sun", {"tz": "WIT", "link_margin_db": 4}, "--tz WIT --link-margin 4"),
    ("fades", {"depth_db": [3, 6]}, "--depth 3 --depth 6"),
    ("diversity", {"p": 0.1}, "-p 0.1"),
]


def command(line):
    run = kuband(f"{line} --format json")
    assert run.status == 0, run.err
    return json.loads(run.out)


@pytest.mark.parametrize(("name", "keywords", "options"), CALLS, ids=[call[0] for call in CALLS])
def test_from_a_path_a_dict_and_a_frame(name, keywords, options, capfd):
    frame = pd.DataFrame(SITES)
    frame.to_csv("sites.csv", index=False)
    expected = command(f"{name} --sites sites.csv {options}")
    arrays = {key: np.array(values) for key, values in SITES.items()}
    for sites in ("sites.csv", Path("sites.csv"), SITES, arrays, frame, frame.set_index("name")):
        assert getattr(api, name)(sites=sites, **keywords).rows() == expected
    assert capfd.readouterr() == ("", "")


def test_every_question_is_tried_here():
    assert {call[0] for call in CALLS} | {"map", "compare", "gauge"} == set(questions.NAMES)


def test_compare_and_gauge():
    files = [ROOT / "docs" / "examples" / name for name in ("ku.yaml", "c-band.yaml", "rain.csv")]
    compared = api.compare(*files[:2], hub="jakarta", city="ambon")
    assert compared.rows() == command(f"compare {files[0]} {files[1]} --hub jakarta --city ambon")
    assert api.gauge(files[2], city="ambon").rows() == command(f"gauge {files[2]} --city ambon")


def test_maps_sweeps_and_catalogues():
    assert api.map(step=5, quantity="xpd").rows() == command("map --step 5 --quantity xpd")
    swept = api.sweep("budget", over=("dish_m", [1, 2]), city="ambon")
    assert swept.rows() == command("sweep budget --city ambon --over dish_m=1:2:1")
    for name in ("cities", "satellites", "modcods"):
        assert getattr(api, name)().rows() == command(name)


def test_a_result_as_arrays_a_frame_and_files():
    result = api.budget(city=["manado", "sentani"])
    assert result["tx_power_dbw"][:4] == approx([14.17, 16.46, 5.66, 7.11], abs=0.006)
    assert np.isnan(result["tx_power_w"][5])  # interference-limited
    assert pd.DataFrame(result.columns).shape == (8, len(result.rows()[0]))
    result.write("out.csv")
    result.write(Path("out.png"))
    assert (
        Path("out.csv").read_text()
        == kuband("budget --city manado --city sentani --format csv").out
    )
    assert Path("out.png").read_bytes().startswith(b"\x89PNG")


def test_failures_and_messages_are_kept_and_not_printed(capfd):
    frame = pd.DataFrame({"Nama": ["<b>", "Lost"], "lat": [1.5, pd.NA], "lon": 124.8})
    result = api.rain(sites=frame)
    assert set(result["site"]) == {"<b>"}
    assert result.failed == ["sites, row 2 (Lost): the latitude is missing"]
    assert "'Nama' as name" in result.messages[0]
    assert "<td>&lt;b&gt;</td>" in result._repr_html_()
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(
    ("keywords", "words"),
    [
        ({"city": "manado", "dish_m": -1}, "dish_m '-1' is outside"),
        ({"city": "manado", "dish_m": float("nan")}, "not a number"),
        ({"city": "manado", "dish_m": [1, 2]}, "takes one value"),
        ({"city": "manado", "dsh_m": 1}, "did you mean dish_m"),
        ({"city": "manado", "upc_db": 1}, "does not affect"),
        ({"city": "manado", "satellite": "101W"}, "below the horizon"),
        ({"sender": "manado"}, "takes no sender"),
        ({"sites": {"lat": [1, 2], "lon": [3]}}, "differ in length"),
        ({"sites": 7}, "neither a path nor a mapping"),
        ({}, "choose sites"),
    ],
)
def test_bad_input_raises(keywords, words):
    with pytest.raises(ValueError, match=words) as caught:
        api.budget(**keywords)
    assert caught.type is api.InputError


def test_an_input_is_not_written_over():
    pd.DataFrame(SITES).to_csv("sites.csv", index=False)
    with pytest.raises(api.InputError, match="is an input"):
        api.rain(sites="sites.csv").write("sites.csv")


def test_typer_is_not_imported():
    code = "import sys; from kuband_cli import api; api.budget(city='manado'); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "numpy" in modules
    assert not {"typer", "click", "rich", "matplotlib"} & set(modules)
