"""Scripts written against a release keep working.

Each JSON file here was recorded from a release, and is never edited: 1.0.0 is commit 112cb62,
1.1.0 is commit 5354a75 and 1.2.0 is commit 7eae6f8. A later file holds what the earlier ones lack.
"""

import json
from pathlib import Path

import openpyxl
import pytest
import typer.main
from running import kuband

from kuband_cli import api
from kuband_cli.cli.app import build_app

RECORDS = [json.loads(path.read_text()) for path in sorted(Path(__file__).parent.glob("*.json"))]
# These close a row, from the first of them on; a new column stands just before.
CLOSING = ("latitude_deg", "notes")


def recorded(part):
    cases = [case for record in RECORDS for case in record.get(part, {}).items()]
    return pytest.mark.parametrize(("line", "then"), cases, ids=[line for line, _ in cases])


@pytest.fixture(autouse=True)
def files(new_user):
    for record in RECORDS:
        for name, text in record["files"].items():
            Path(name).write_text(text)


@recorded("options")
def test_options(line, then):
    command = typer.main.get_command(build_app(line.split()))
    for word in line.split():
        command = command.commands[word]
    now = {flag: option for option in command.params for flag in option.opts}
    for flag, kind in then.items():
        if kind == "argument":
            assert "argument" in [option.param_type_name for option in command.params]
        else:
            assert now[flag].is_flag == (kind == "flag"), flag
            assert now[flag].multiple or kind != "values", flag


@recorded("columns")
def test_columns(line, then):
    run = kuband(f"{line} --format csv")
    assert run.status == 0, run.err
    then, now = then.split(","), list(run.rows[0])
    is_study = then[-1] == "notes" and not line.startswith("map")
    cut = min(then.index(name) for name in CLOSING if name in then) if is_study else len(then)
    assert now[:cut] == then[:cut]
    assert now[len(now) - len(then) + cut :] == then[cut:]


@recorded("statuses")
def test_exit_statuses(line, then):
    assert kuband(line).status == then


@recorded("sheets")
def test_workbook_sheets_and_headers(line, then):
    assert kuband(f"{line} -o out.xlsx").status == 0
    book = openpyxl.load_workbook("out.xlsx")
    for title, header in then.items():
        now = [cell.value for cell in book[title][1]]
        assert [name for name in now if name in header] == header


@recorded("functions")
def test_python_functions(line, then):
    result = getattr(api, line)(**then["keywords"])
    assert [name for name in result.columns if name in then["columns"]] == then["columns"]
    assert (len(result), len(result.rows()), result.failed) == (then["rows"], then["rows"], [])


@recorded("keywords")
def test_python_keywords(line, then):
    assert [name for name in then if f"\n    {name}: " not in getattr(api, line).__doc__] == []


@recorded("tables")
def test_python_tables(line, then):
    result = getattr(api, line)(**then["keywords"])
    for name, columns in then["columns"].items():
        assert [x for x in result.tables[name].columns if x in columns] == columns
    assert set(then["columns"]["summary"]) <= set(result.summary)
