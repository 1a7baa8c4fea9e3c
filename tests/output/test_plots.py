import os
import sys
from pathlib import Path
from unittest import mock
from xml.etree import ElementTree

import matplotlib
import pytest
from matplotlib.figure import Figure
from pytest import approx
from running import SIX_KEYS, kuband, numbers, refused, rows


def draw(line):
    """The figure that a command saves, and the texts in its file."""
    with (
        mock.patch.object(Figure, "savefig", autospec=True, side_effect=Figure.savefig) as saved,
        matplotlib.rc_context({"svg.fonttype": "none"}),
    ):
        run = kuband(f"{line} --plot out.svg")
    assert (run.status, run.err) == (0, "")
    texts = ElementTree.parse("out.svg").iter("{http://www.w3.org/2000/svg}text")
    return saved.call_args.args[0], {"".join(text.itertext()) for text in texts}


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (
            "budget --all",
            {"Tanjung Pinang", "Transmit power (dBW)", "cannot close (interference-limited)"},
        ),
        ("scint --city biak --city palu", {"Scintillation index S4", "uplink", "downlink"}),
        ("xpd --city biak --city palu --r001 0", {"no XPD figure"}),
        ("ber --city biak --city palu", {"Required Eb/No (dB)"}),
        ("rain --city manado", {"Rain fade (dB)", "downlink, circular"}),
        ("rain --city manado --rain-model ippolito", {"Manado", "circular"}),
        ("budget --city sentani", {"cannot close", "Free-space loss"}),
        ("budget --city manado --direction up --pol v", {"14.17 dBW", "26.1 W", "+206.68"}),
        ("ber --city manado", {"AWGN", "Rayleigh", "Manado, uplink (S4 0.048)"}),
        ("ber --s4 0.2 --curve 0:16:8 --simulate --max-bits 9k", {"no error seen: upper bound"}),
        (
            "sweep budget --city sentani --over p=0.01,0.1,1",
            {"cannot close (interference-limited)"},
        ),
        ("sweep scint --city biak --city palu --over dish=1:4:1", {"Dish (m)", "Biak", "Palu"}),
        ("availability --city sentani --tx-power 8W", {"Power margin (dB)"}),
        ("availability --city biak --city palu --tx-power 1mW", {" >4383"}),
        ("size --city manado", {"25 W", "Satellite EIRP needed (dBW)"}),
        ("size --city biak --city palu", {"0.74 m", "Downlink, circular"}),
        ("acm --city biak --symbol-rate 2M --tx-power 4W", {"Throughput (Mbit/s)"}),
        ("acm --city biak --symbol-rate 2M --tx-power 1mW", {"uplink, vertical: mean 0 Mbit/s"}),
        ("acm --city biak --city palu --symbol-rate 2M --sat-eirp 35", {"Mean throughput (bit/s)"}),
        (
            "link --from jakarta --to sentani --tx-power 900W",
            {"required C/N", "Circular, power-exceeded"},
        ),
        (
            "link --from jakarta --to biak --to palu --tx-power 4W",
            {"Margin in the worst case (dB)"},
        ),
    ],
)
def test_each_chart_says_what_it_shows(line, expected):
    assert expected <= draw(line)[1]


def test_bars_are_the_results_in_order():
    line = "rain --all --direction up --pol v"
    (ax,) = draw(line)[0].axes
    found = sorted(rows(line), key=lambda row: -float(row["rain_db"]))
    assert [label.get_text() for label in ax.get_yticklabels()] == [row["site"] for row in found]
    assert [bar.get_width() for bar in ax.patches] == approx(numbers(found, "rain_db"))


@pytest.mark.parametrize("name", ["$x$", r"$\frac$", "_x"])
def test_names_are_not_mathematics(name):
    Path("a.yaml").write_text(f"{SIX_KEYS}name: '{name}'\n")
    assert name in draw("rain --city a.yaml --city palu")[1]
    assert name in draw("sweep rain --city a.yaml --city palu --pol v --over p=0.1,1")[1]


@pytest.mark.parametrize(("name", "start"), [("a.png", b"\x89PNG"), ("a.PDF", b"%PDF")])
def test_formats(name, start):
    assert len(rows(f"xpd --city manado --plot {name}")) == 4
    assert Path(name).read_bytes().startswith(start)


def test_refusals(monkeypatch):
    assert ".png" in refused("rain --all --plot a.jpg")
    assert "cannot write" in refused("rain --all --plot missing/a.png -o a.csv")
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    assert 'pip install ".[plot]"' in refused("rain --all --plot a.png")
    assert os.listdir() == ["my-cities"]
