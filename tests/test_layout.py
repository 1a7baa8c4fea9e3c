"""Imports run one way, and no modules import each other, however late in a function."""

import ast
import os
from graphlib import TopologicalSorter
from pathlib import Path

from running import ROOT, rows

from kuband_cli import api, questions

ORDER = [
    "wording",
    "errors",
    "core",
    "settings",
    "readers",
    "scenario",
    "output",
    "questions",
    "api",
    "cli",
]
MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in (ROOT / "kuband_cli").rglob("*.py")
}


def imported(module):
    for node in ast.walk(ast.parse(MODULES[module].read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, module
            for alias in node.names:
                whole = f"{node.module}.{alias.name}"
                yield whole if whole in MODULES else node.module


GRAPH = {module: set(imported(module)) & MODULES.keys() for module in MODULES}


def rank(module):
    package = [*module.split("."), ""][1]
    return ["", *ORDER, "__main__"].index(package)


def test_a_package_imports_only_those_before_it():
    assert [(a, b) for a, others in GRAPH.items() for b in others if rank(b) > rank(a)] == []


def test_there_is_no_cycle():
    assert len(list(TopologicalSorter(GRAPH).static_order())) == len(MODULES)


def test_only_the_command_line_knows_typer():
    users = [module for module in MODULES if "typer" in set(imported(module))]
    assert {module.split(".")[1] for module in users} == {"cli"}


def test_a_question_is_one_module_and_one_line(monkeypatch):
    Path("echo.py").write_text(
        "from dataclasses import replace\n"
        "from kuband_cli.questions import rain\n"
        "QUESTION = replace(rain.QUESTION, name='echo')\n"
    )
    monkeypatch.setattr(questions, "__path__", [*questions.__path__, os.getcwd()])
    monkeypatch.setattr(questions, "NAMES", (*questions.NAMES, "echo"))
    assert rows("echo --city manado") == rows("rain --city manado")
    assert len(rows("sweep echo --city manado --over r001=50,60")) == 8
    assert len(api.echo(city="manado")) == 4
