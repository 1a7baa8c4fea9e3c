"""A command line means the same with and without Typer."""

import shlex
from unittest import mock

from hypothesis import given
from hypothesis import strategies as st
from running import kuband, rows

from kuband_cli import questions
from kuband_cli.cli import direct
from kuband_cli.cli.asking import command_of

WORDS = [
    *("--city", "--city=a=b", "--city=", "--all", "--all=1", "--skew", "--no-skew", "--no-reuse"),
    *("-p", "-p1", "-o", "--lat", "--set", "--sity", "--", "-", "-6.2", "", "x"),
]


def as_given(parsed):
    return {name: x for name, x in parsed.items() if x or (name == "skew" and x is False)}


@given(st.sampled_from(["plan", "footprint"]), st.lists(st.sampled_from(WORDS), max_size=4))
def test_what_is_read_directly_is_what_typer_reads(name, words):
    parsed = direct.parse(command_of(questions.find(name)), words)
    if parsed is None:
        return
    with (
        mock.patch.object(direct, "run_directly", lambda arguments: None),
        mock.patch("kuband_cli.cli.registering.execute", return_value=0) as execute,
    ):
        assert kuband(shlex.join([name, *words])).status == 0
    assert as_given(execute.call_args.args[1]) == as_given(parsed)


def test_the_rest_is_left_to_typer():
    assert "No such option" in kuband("budget --sity manado").err
    assert rows("rain --city manado -p0.1") == rows("rain --city=manado -p 0.1")
