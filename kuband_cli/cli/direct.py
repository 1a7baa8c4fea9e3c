"""Read a plainly typed question without Typer, whose start takes longer than a whole budget.

Anything else, from --help to a misspelt option, is left to Typer.
"""

from collections.abc import Sequence
from typing import Any

from kuband_cli import questions
from kuband_cli.cli.asking import command_of
from kuband_cli.cli.command import BAD_INPUT, Command, execute
from kuband_cli.cli.messages import complain


def parse(command: Command, words: Sequence[str]) -> dict[str, Any] | None:
    """As Typer would; None if it is not that plain."""
    by_flag = {flag: x for x in command.options for flag in x.flags.replace("/", " ").split()}
    positional = next((x for x in command.options if not x.flags and x.many), None)
    parsed: dict[str, Any] = {}
    rest = iter(words)
    for word in rest:
        flag, equals, value = word.partition("=") if word.startswith("--") else (word, "", "")
        option = by_flag.get(flag)
        if positional and not word.startswith("-"):
            parsed.setdefault(positional.name, []).append(word)
        elif option is None or (equals and not option.metavar):
            return None
        elif "/" in option.flags:
            parsed.setdefault(option.name, []).append(not option.flags.endswith(f"/{flag}"))
        elif not option.metavar:
            parsed[option.name] = True
        else:
            text = value if equals else next(rest, None)  # the word that follows is the value
            if text is None:
                return None
            parsed.setdefault(option.name, []).append(text)
    return (
        None if positional and not positional.optional and positional.name not in parsed else parsed
    )


def _flags(command: Command) -> set[str]:
    return {flag for option in command.options for flag in option.flags.replace("/", " ").split()}


def _of_another_command(command: Command, words: Sequence[str]) -> str:
    """Typer would offer a look-alike for such an option, which means something else."""
    typed = [word.partition("=")[0] for word in words if word.startswith("--")]
    for flag in (x for x in typed if x not in {*_flags(command), "--help", "--help-all"}):
        owners = [x for x in questions.NAMES if flag in _flags(command_of(questions.find(x)))]
        if owners:
            listed = ", ".join(f"kuband {name}" for name in owners[:4]) + ", ..." * (
                len(owners) > 4
            )
            return f"{command.name} has no {flag}; that is an option of {listed}"
    return ""


def run_directly(arguments: Sequence[str]) -> int | None:
    """The exit status; None if Typer is needed."""
    if not arguments or arguments[0] not in questions.NAMES:
        return None
    command = command_of(questions.find(arguments[0]))
    parsed = parse(command, arguments[1:])
    if parsed is not None:
        return execute(command, parsed)
    if message := _of_another_command(command, arguments[1:]):
        complain(message)
        return BAD_INPUT
    return None
