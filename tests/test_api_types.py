"""An editor and a type checker can see the API."""

import inspect
import re
from pathlib import Path

import keywords_stub
from running import ROOT, shell

from kuband_cli import api, questions


def test_the_types_of_the_keywords_are_current():
    current = keywords_stub.STUB.read_text(encoding="utf-8") == keywords_stub.stub()
    assert current, "run: python tests/keywords_stub.py"


def test_every_command_is_a_written_function():
    assert all(
        inspect.getsource(getattr(api, name)).count(f"def {name}(") for name in questions.NAMES
    )


def test_help_gives_each_keyword_with_its_unit_and_default():
    assert "outbound_bps: A site's peak rate from the hub (bit/s). Default: 4M." in api.plan.__doc__
    assert "(%). Default: 99.5." in api.plan.__doc__


def test_mypy_passes_the_docs_examples_and_rejects_misspellings():
    page = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    Path("good.py").write_text("\n".join(re.findall(r"^(?:>>>|\.\.\.) (.*)", page, re.MULTILINE)))
    Path("bad.py").write_text(
        'from kuband_cli import api\napi.plna()\napi.plan(hub="a", dishs=1)\n'
    )
    options = "--follow-imports silent --ignore-missing-imports"
    run = shell(f"mypy {options} good.py bad.py", MYPYPATH=str(ROOT))
    assert re.findall(r"^(\w+\.py:\d+): error", run.out, re.MULTILINE) == [
        "bad.py:2",
        "bad.py:3",
    ], run.out


def test_notes_have_codes_and_rows():
    result = api.xpd(city=["medan", "sentani"], direction="up", pol="vertical", satellite="140E")
    (note,) = [note for note in result.notes if note.code == "xpd-high-elevation"]
    assert note.rows == [1]  # Sentani lies under the satellite
    assert note.text in result["notes"][1]


def test_a_plan_has_its_summary_without_a_second_run():
    summary = api.plan(hub="jakarta", city="ambon").summary
    assert summary == api.plan(hub="jakarta", city="ambon", summary=True).rows()[0]
    assert api.rain(city="ambon").summary == {}
