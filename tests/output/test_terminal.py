from pathlib import Path

import numpy as np
import pytest
from running import SIX_KEYS, kuband, numbers, rows, shell

WIDE = "--pol v --pol h --pol c --pol 30 -p 1 -p 0.01"


@pytest.mark.parametrize("sites", ["--city manado", "--all"])
@pytest.mark.parametrize(
    ("command", "name"),
    [
        (f"rain {WIDE}", "rain_db"),
        (f"xpd {WIDE} --elevation 40", "xpd_db"),
        ("scint", "scint_db"),
        ("ber", "required_ebn0_db"),
        (f"budget {WIDE}", "total_attenuation_db"),
        ("budget --elevation 1 --freq-up 50 --no-reuse", "total_attenuation_db"),
        ("availability --tx-power 4W --sat-eirp 30", "clear_sky_margin_db"),
        ("size --direction down --availability 99.5", "eirp_dbw"),
    ],
)
def test_tables_fit_with_every_number_whole(command, name, sites):
    text = kuband(f"{command} {sites}").out
    assert max(map(len, text.splitlines())) <= 80
    assert "…" not in text
    assert {f"{x:.2f}" for x in numbers(rows(f"{command} {sites}"), name)} <= set(text.split())


def test_the_worksheet_says_what_it_assumed_and_ends_with_the_answer():
    run = kuband("budget --city manado --sat-gt 5 --details")
    assert "Given: satellite G/T 5 dB/K." in run.out
    assert "dish 2.4 m" in run.out
    assert run.out.splitlines()[-2:] == [
        "Uplink amplifier: 26.1 W (14.17 dBW), vertical; circular needs 2.30 dB more.",
        "Downlink carrier: 3.68 W (5.66 dBW), vertical; circular needs 1.45 dB more.",
    ]


def test_all_has_a_line_a_city_and_each_note_once():
    text = kuband("budget --all --details").out
    assert sum(line.startswith("Tanjung Pinang ") for line in text.splitlines()) == 1
    assert text.count("XPD extrapolated") == text.count("interference-limited") == 1


def test_names_are_neither_markup_nor_escapes_and_long_ones_wrap():
    Path("a.yaml").write_text(SIX_KEYS + 'name: "[red]x :smile: \\e[2J"\n')
    Path("b.yaml").write_text(f"{SIX_KEYS}name: {'Puskesmas ' * 12}\n")
    text = kuband("budget --city a.yaml --city b.yaml").out
    assert "[red]x :smile:" in text
    assert "\x1b" not in text
    assert text.count("Puskesmas") == 12
    assert max(map(len, text.splitlines())) <= 80


@pytest.mark.parametrize(
    "line", ["budget --city 東京.yaml", "budget --all", "budget --help", "cities"]
)
def test_a_terminal_that_is_not_utf_8(line):
    Path("東京.yaml").write_text(SIX_KEYS)
    run = shell(f"kuband {line}", PYTHONIOENCODING="ascii")
    assert (run.status, run.err) == (0, "")
    assert run.out.isascii()
    assert max(map(len, run.out.splitlines())) <= 80


def test_thousands_of_variants_are_thinned_and_the_rest_is_pointed_to():
    percentages, tilts = (
        ",".join(f"{x:.2f}" for x in np.linspace(0.01, top, 200)) for top in (2, 90)
    )
    prose = kuband(f"rain --city manado -p {percentages} --pol {tilts}").prose
    assert "24 of 200 polarisations and 25 of 200 percentages. For all of them" in prose
    assert "These are" not in kuband(f"rain --city manado -p {percentages}").prose
