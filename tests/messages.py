"""Brings kuband_cli/data/id.po up to date with the source.

New entries are left to be translated.
"""

import io
import re
from contextlib import redirect_stderr
from pathlib import Path

from babel.messages import Catalog, pofile
from babel.messages.extract import extract_from_dir

from kuband_cli import questions
from kuband_cli.core.transponder import Ratios
from kuband_cli.output.assumptions import _GROUP_OF
from kuband_cli.output.columns import COLUMNS, labelled
from kuband_cli.output.report import background
from kuband_cli.output.terminal.layouts import UNIT_WORDS
from kuband_cli.questions.shared import hop_budget, link_notes, link_sheet
from kuband_cli.questions.shared.link_cases import CASES
from kuband_cli.settings.declarations import SETTINGS
from kuband_cli.settings.ends import split_end

PACKAGE = Path(__file__).parent.parent / "kuband_cli"
CATALOGUE = PACKAGE / "data" / "id.po"
HEADER = "# Indonesian. Model-translated, and not reviewed by a native speaker."
KEYWORDS = {"Note": (2,), "Remark": (2,), "translatable": None, "say": None}
# These commands have no report, and the terminal speaks only English.
NOT_REPORTED = re.compile(
    r"questions/(acm|availability|ber|diversity|fades|gauge|point|size|sun|shared/hub|shared/outage)\b|gauges|core/(sun|fade_duration)|terminal/(report|listings|short)|/short\.py|selection"
)
TERMINAL_ONLY = re.compile(r"FILE|^These are $")


def reported_columns():
    """Those that a worksheet, a site's line or a listing can show."""
    sources = "".join(
        path.read_text()
        for name in ("plan", "link", "budget", "compare")
        for path in (PACKAGE / "questions" / name).glob("*.py")
    )
    for name in (
        "shared/hop_budget.py",
        "shared/months.py",
        "shared/link_rows.py",
        "shared/link_sheet.py",
    ):
        sources += (PACKAGE / "questions" / name).read_text()
    names = set(re.findall(r"\w+", " ".join(re.findall(r'"[^"\n]*"', sources))))
    return [COLUMNS[name] for name in COLUMNS if name in names or name in Ratios._fields]


def messages():
    """Every text that a report can show."""
    with redirect_stderr(io.StringIO()):  # Babel remarks on the terminal's own f-strings
        extracted = list(extract_from_dir(PACKAGE, keywords=KEYWORDS))
    found = [
        text
        for file, _, text, _, _ in extracted
        if not (NOT_REPORTED.search(file) or TERMINAL_ONLY.search(text))
    ]
    keys = {
        split_end(key)[1]
        for name in ("plan", "link", "budget")
        for key in questions.find(name).all_keys
    }
    keys = [key for key in SETTINGS if key in keys]
    found += [*(SETTINGS[key].label for key in keys), *(_GROUP_OF[key] for key in keys)]
    found += [spec.label for spec in reported_columns()]
    lines = [line for section in (*link_sheet.SHEET, *hop_budget.SHEET) for line in section]
    found += [labelled(line.name, line.label).label if line.name else line.label for line in lines]
    found += [
        *background.VALUE_WORDS,
        *UNIT_WORDS,
        *link_notes.STATUSES,
        *link_notes.LIMITS,
        *CASES,
    ]
    found += [
        "uplink",
        "downlink",
        "forward",
        "default",
        "site",
        "footprint",
        "by the G/T",
        "too high",
    ]
    return list(dict.fromkeys(found))


def translations():
    with CATALOGUE.open("rb") as file:
        return {message.id: message.string for message in pofile.read_po(file) if message.id}


def write(known):
    catalogue = Catalog("id", header_comment=HEADER, project="kuband", fuzzy=False)
    for text in sorted(messages(), key=str.casefold):
        catalogue.add(text, known.get(text, "")).flags.clear()
    written = io.BytesIO()
    pofile.write_po(written, catalogue, width=100, omit_header=True)
    opening = f'{HEADER}\nmsgid ""\nmsgstr ""\n"Language: id\\n"\n'
    opening += '"Content-Type: text/plain; charset=utf-8\\n"\n\n'
    CATALOGUE.write_bytes(opening.encode() + written.getvalue().rstrip() + b"\n")


if __name__ == "__main__":
    write(translations())
