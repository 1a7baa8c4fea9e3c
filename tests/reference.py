"""Writes docs/reference.md from the code. Run it after changing an option or a column."""

import shlex

from running import ROOT, rows

from kuband_cli.cli import app
from kuband_cli.output.columns import COLUMNS
from kuband_cli.settings.declarations import GROUPS, SETTINGS, varies_by_site
from kuband_cli.settings.kinds import Number

PAGE = ROOT / "docs" / "reference.md"
HEAD = """\
# Reference

This page lists every option, key and column. For example, `--dish 1.2` is `dish_m: 1.2` in a file.
`python tests/reference.py` writes it from the code.

## Options

The key is for `--config`; a key marked * may also be in a city file or a site list. `sweep COMMAND`
has that command's settings.
"""
EXAMPLES = shlex.quote(str(ROOT / "docs" / "examples"))
RESULTS = {
    "rain": "--city manado",
    "scint": "--city manado",
    "xpd": "--city manado",
    "ber": "--city manado",
    "ber --curve": "0:1:1 --s4 0",
    "ber --simulate": "--s4 0 --max-bits 100",
    "budget": "--city manado",
    "availability": "--city manado --tx-power 4W",
    "size": "--city manado",
    "acm": "--city manado --tx-power 4W --symbol-rate 1M",
    "link": "--from jakarta --to manado",
    "link --duplex": "--from jakarta --to manado",
    "availability --hub": "jakarta --city manado --tx-power 4W",
    "size --hub": "jakarta --city manado",
    "acm --hub": "jakarta --city manado --tx-power 4W --symbol-rate 1M",
    "plan": "--hub jakarta --city manado",
    "plan --summary": "--hub jakarta --city manado",
    "plan --show carriers": "--hub jakarta --city manado",
    "plan --show groups": "--hub jakarta --city manado",
    "plan --show purchase": "--hub jakarta --city manado",
    "plan --simulate": "--hub jakarta --city manado --moments 10000",
    "compare": f"{EXAMPLES}/ku.yaml {EXAMPLES}/c-band.yaml --hub jakarta --city manado",
    "gauge": f"{EXAMPLES}/rain.csv --city ambon",
    "footprint": "made-up-eirp --city manado",
    "point": "--city manado",
    "sun": "--city manado",
    "fades": "--city manado",
    "diversity": "--city manado --separation 10",
    "satellites": "",
    "modcods": "",
    "cities": "",
}


def commands(parent=None, prefix=""):
    """Every command, by the words that call it."""
    for command in parent.subcommands if parent else app.commands():
        yield prefix + command.name, command
        yield from commands(command, f"{prefix}{command.name} ")


def _options():
    users = {}
    for words, command in commands():
        for option in command.options:
            if option.flags:
                name = "sweep" if words.startswith("sweep") else words
                users.setdefault(option._replace(suggest=None, everyday=False), {})[name] = None
    order = list(SETTINGS)
    for panel in dict.fromkeys(["Options", *GROUPS, "Output"]):
        yield f"\n### {panel.replace('Options', 'General')}\n"
        yield "| Option | Key | Meaning | Allowed | Commands |\n|---|---|---|---|---|"
        listed = [option for option in users if option.panel == panel]
        for option in sorted(listed, key=lambda o: order.index(o.name) if o.name in order else -1):
            setting = SETTINGS.get(option.name) if panel != "Options" else None
            key = f"`{setting.key}`{' *' * varies_by_site(setting)}" if setting else ""
            allowed = setting.bounds if isinstance(setting, Number) else ""
            flags = f"{option.flags.replace(' ', ', ')} {option.metavar}".strip()
            yield f"| `{flags}` | {key} | {option.help} | {allowed} | {', '.join(users[option])} |"


def _columns():
    found = {name: list(rows(f"{name} {options}")[0]) for name, options in RESULTS.items()}
    yield "\n## Columns\n"
    yield "A sweep adds its key. `--sites` and `--lat` add the coordinates, and a list its columns."
    yield "`map` has the first six columns of `rain`, the coordinates, its quantity and `notes`.\n"
    yield "| Command | Columns, in order |\n|---|---|"
    for name, names in found.items():
        yield f"| `{name}` | {', '.join(f'`{x}`' for x in names)} |"
    yield "\n| Column | Meaning | Unit |\n|---|---|---|"
    for name in sorted({name for names in found.values() for name in names}):
        yield f"| `{name}` | {COLUMNS[name].label} | {COLUMNS[name].unit} |"


def page():
    return "\n".join([HEAD.rstrip(), *_options(), *_columns(), ""])


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
