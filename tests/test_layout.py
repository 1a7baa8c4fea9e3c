"""Imports run one way, and no modules import each other, however late in a function."""

import ast
import os
import re
from collections import Counter
from graphlib import TopologicalSorter
from pathlib import Path

from running import ROOT, rows

from kuband_cli import questions
from kuband_cli.api.asking import call
from kuband_cli.scenario import pairs
from kuband_cli.settings import exclusive
from kuband_cli.settings.declarations import SETTINGS
from kuband_cli.settings.ends import split_end

ORDER = [
    "wording",
    "errors",
    "core",
    "planner",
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


def test_no_command_imports_another():
    def command(module):
        parts = [*module.split("."), "", ""]
        return parts[2] if parts[1] == "questions" and parts[2] in questions.NAMES else None

    users = [x for x in MODULES if x.startswith("kuband_cli.questions.") and "sweep" not in x]
    pairs = {(command(a), command(b)) for a in users for b in GRAPH[a] if command(b)}
    assert {(a, b) for a, b in pairs if a != b} == {("compare", "plan")}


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
    assert len(call("echo", {"city": "manado"})) == 4


TREES = {module: ast.parse(path.read_text(encoding="utf-8")) for module, path in MODULES.items()}
NODES = [(module, node) for module, tree in TREES.items() for node in ast.walk(tree)]
TAKES_KEYS = re.compile(
    r"(.*\.)?(number|is_default|is_per_site|each_way|default|setting_of|exclusive_with)|chain\.without|"
    r".*settings\.(given|flag|without)"
)
HOLDS_KEYS = re.compile(r"SETTINGS|.*settings(\.(options|config|keys|defaults))?")


def keys_named(node):
    """The literal texts that a piece of source uses as settings' keys."""
    used = []
    if isinstance(node, ast.Call) and TAKES_KEYS.fullmatch(ast.unparse(node.func)):
        used = node.args
    elif isinstance(node, ast.Subscript) and HOLDS_KEYS.fullmatch(ast.unparse(node.value)):
        used = [node.slice]
    elif isinstance(node, ast.Compare) and HOLDS_KEYS.fullmatch(ast.unparse(node.comparators[0])):
        used = [node.left] if isinstance(node.ops[0], ast.In | ast.NotIn) else []
    return [x.value for x in used if isinstance(x, ast.Constant) and isinstance(x.value, str)]


def test_every_key_in_the_source_is_declared():
    """A misspelt key would otherwise be a setting that is never given."""
    assert keys_named(ast.parse('scenario.number("dsh_m")').body[0].value) == ["dsh_m"]
    named = [key for _, node in NODES for key in keys_named(node)]
    named += pairs._SHARED
    named += [key for _, *ways in exclusive._WAYS for way in ways for key in way]
    for question in map(questions.find, questions.NAMES):
        named += [*question.keys, *question.defaults, *question.everyday.split()]
        named = [
            key
            for key in named
            if key not in (*question.places, *(x.key for x in question.options))
        ]
    assert {key for key in named if split_end(key)[1] not in SETTINGS} == {"from_", "to_", "hub_"}


def test_no_two_classes_have_one_name():
    names = Counter(node.name for _, node in NODES if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1 and name[0] != "_"] == []


def test_no_two_notes_have_one_code():
    calls = [
        x for _, x in NODES if isinstance(x, ast.Call) and ast.unparse(x.func) in ("Note", "Remark")
    ]
    codes = Counter(x.args[0].value for x in calls if isinstance(x.args[0], ast.Constant))
    assert [code for code, count in codes.items() if count > 1] == []
