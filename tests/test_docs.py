"""The docs and the help are true to the program."""

import doctest
import re
import shutil

import pytest
import reference
from running import ROOT, THOROUGH, kuband, shell

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)
COMMANDS = dict(reference.commands())
SLOW = ("guide", "paper", "usage", "in-service", "networks", "reports")
RUN = [page for page in PAGES if THOROUGH or page.stem not in SLOW]


@pytest.mark.parametrize("page", RUN, ids=lambda page: page.name)
def test_a_page_s_examples(page):
    """`sh` blocks run in order, and a `text` block holds lines that the last one printed."""
    shutil.copytree(ROOT / "docs" / "examples", ".", dirs_exist_ok=True)
    text, printed = page.read_text(encoding="utf-8"), []
    for kind, code in BLOCK.findall(text):
        if kind == "sh" and "venv" not in code:  # .ci/run runs the README's installs
            run = shell(f"set -eo pipefail\n{code}")
            assert run.status == 0, (code, run.err)
            printed = [line.rstrip() for line in run.out.splitlines()]
        elif kind == "text":
            assert [line for line in code.splitlines() if line not in [*printed, "..."]] == []
        elif kind == "pycon":
            example = doctest.DocTestParser().get_doctest(code, {}, page.name, None, 0)
            assert doctest.DocTestRunner().run(example).failed == 0
        elif kind == "yaml":
            with open("example.yaml", "w", encoding="utf-8") as file:
                file.write(code)
            use = "--city" if "latitude" in code else "--city manado --config"
            assert kuband(f"budget {use} example.yaml").status == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page_s_links(page):
    text = page.read_text(encoding="utf-8")
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


@pytest.mark.parametrize("words", COMMANDS)
def test_a_command_s_help_and_its_examples(words):
    command, short, run = COMMANDS[words], kuband(f"{words} --help"), kuband(f"{words} --help-all")
    assert short.status == run.status == 0
    assert len(short.out.splitlines()) <= 60
    assert max(map(len, (short.out + run.out).splitlines())) <= 80
    assert "…" not in short.out + run.out
    listed = [option for option in command.options if not option.hidden]
    flags = {flag for option in listed for flag in option.flags.replace("/", " ").split()}
    assert flags <= {*run.out.split()}
    shutil.copytree(ROOT / "docs" / "examples", ".", dirs_exist_ok=True)
    for example in command.examples:
        assert kuband(example.partition(" > ")[0]).status == 0, example


def test_the_reference_is_current():
    current = reference.PAGE.read_text(encoding="utf-8") == reference.page()
    assert current, "run: python tests/reference.py"
