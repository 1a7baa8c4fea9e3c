"""A modem's table of modes, from any file that a site list can be."""

import itertools
import math
import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import islice
from pathlib import Path

from kuband_cli.errors import InputError, notify, quoted
from kuband_cli.readers.files import read_bytes
from kuband_cli.readers.lists.cells import is_blank
from kuband_cli.readers.lists.opening import sheet_of
from kuband_cli.readers.lists.sheet import (
    HEAD_ROWS,
    SEARCHED_COLUMNS,
    BadCell,
    FormulaCell,
    NumberCell,
    Reading,
    Rows,
)
from kuband_cli.readers.lists.totals import called_totals
from kuband_cli.readers.mode_names import code_rate, information_bits, raw_bits
from kuband_cli.settings import keys
from kuband_cli.settings.catalogues import Modcod
from kuband_cli.settings.declarations import SETTINGS
from kuband_cli.settings.numbers import Marks, detect_marks
from kuband_cli.settings.text import fold, one_line

MOST_MODES = 1000
_TITLES = {
    "esn0_db": re.compile(r"es(over)?n[o0]|^(required|req|min|ideal)?(cn|snr)(db)?$"),
    "ebn0_db": re.compile(r"eb(over)?n[o0]"),
    "bits_per_symbol": re.compile(
        r"b(its?)?(per)?sym|efficiency|efisiensi|^(spec(tral)?)?eff|bp?shz|bitshz|^bits$"
    ),
    "name": re.compile(
        r"^(mod(e|cod)?)?(name|nama)$|^modcods?$|^mode$|^waveform(id)?$|^namamode$|^mod(ulation)?(and)?(cod(e|ing)?|fec)(rate|scheme)?$|^mcs$"
    ),
    "modulation": re.compile(r"^mod(ulation|ulasi)?(type|scheme)?$|^constellation$"),
    "code_rate": re.compile(r"^(inner|ldpc|fec)?(fec|code|coding)(rate)?$|^rate$"),
}
_NEEDS = "a name such as QPSK 3/4, or a name and bits_per_symbol; and esn0_db or ebn0_db"
_OF_INFORMATION = re.compile("eff|efisiensi|hz|info|net|useful")
_AGREEMENT_DB = 0.3


NumberedRow = tuple[int, list[str]]


def _roles(titles: Sequence[str]) -> dict[str, list[int]]:
    found = defaultdict(list)
    for position, title in enumerate(titles[:SEARCHED_COLUMNS]):
        spellings = fold(title[:200]), fold(keys.without_brackets(title))
        for role, pattern in _TITLES.items():
            if any(map(pattern.search, spellings)):
                found[role].append(position)
                break
    return found


def _fit(rows: Rows) -> int:
    found = [len(roles) for roles in map(_roles, rows) if len(roles) > 1]
    return max(found, default=0) or int(any(map(_heads_a_matrix, rows)))


def _heads_a_matrix(row: Sequence[str]) -> bool:
    """Whether the titles after the first are all code rates, or all modulations."""
    titles = [cell for cell in row[1:SEARCHED_COLUMNS] if not is_blank(cell)]
    return len(titles) > 1 and (all(map(code_rate, titles)) or all(map(raw_bits, titles)))


def _as_a_list(rows: Sequence[NumberedRow], origin: str) -> Sequence[NumberedRow]:
    """A matrix of modulations against code rates, as a row for each mode. Other tables stay."""
    starts = [i for i, (_, row) in enumerate(rows[:HEAD_ROWS]) if _heads_a_matrix(row)]
    if not starts or any(len(_roles(row)) > 1 for _, row in rows[: starts[0] + 1]):
        return rows
    number, titles = rows[starts[0]]
    above = fold(" ".join(cell[:200] for _, row in rows[: starts[0] + 1] for cell in row))
    thresholds = [key for key in ("esn0_db", "ebn0_db") if _TITLES[key].search(above)]
    if len(thresholds) != 1:
        raise InputError(
            f"{origin}: its figures could be Es/No or Eb/No; write which in its corner cell"
        )
    listed = [(number, ["name", thresholds[0]])]
    for number, (side, *cells) in rows[starts[0] + 1 :]:
        for title, cell in itertools.zip_longest(titles[1:], cells, fillvalue=""):
            if not is_blank(cell):
                name = f"{side} {title}" if raw_bits(side) else f"{title} {side}"
                listed.append((number, [name, cell]))
    return listed


def read_modem(path: Path, encoding: str | None = None) -> tuple[Modcod, ...]:
    """The modes, each with the file's name as its standard."""
    sheet = sheet_of(read_bytes(path, 16), str(path), Reading(encoding=encoding), _fit)
    numbered = ((n, row) for n, row in enumerate(sheet.rows, 1) if not all(map(is_blank, row)))
    rows = _as_a_list(list(islice(numbered, MOST_MODES + HEAD_ROWS + 1)), sheet.origin)
    start = max(range(len(rows[:HEAD_ROWS])), key=lambda i: _fit([rows[i][1]]), default=0)
    titles = rows[start][1] if rows else []
    columns = _columns(titles, sheet.origin)
    body = rows[start + 1 :]
    if not body or len(body) > MOST_MODES:
        raise InputError(f"{sheet.origin} must have 1 to {MOST_MODES:,} modes under its header")
    numeric = [i for role, i in columns.items() if role in SETTINGS and role != "name"]
    marks = detect_marks((row[i] for _, row in body for i in numeric if i < len(row)), sheet.marks)
    modes = []
    seen = dict[str, int]()
    summed = called_totals([row[0] for _, row in body])
    for position, (number, row) in enumerate(body):
        where = f"{sheet.origin}, row {number}"
        if summed.get(position):
            notify(f"{where} is skipped as a total")
            continue
        if not all(map(is_blank, row[len(titles) :])):
            raise InputError(f"{where}: it has more cells than the header; check its separators")
        cells = {role: row[i] for role, i in columns.items() if row[i:] and not is_blank(row[i])}
        mode = _mode(cells, where, marks)._replace(standard=one_line(path.name))
        if seen.setdefault(mode.name.casefold(), number) != number:
            earlier = seen[mode.name.casefold()]
            raise InputError(f"{where}: {quoted(mode.name)} is in row {earlier} too; rename one")
        modes.append(mode)
    if not modes:
        raise InputError(f"{sheet.origin} has no modes")
    if derived := [mode for mode in modes if mode.bits_are_derived]:
        notify(
            f"{sheet.origin}: {len(derived):,} of its modes have no bits per symbol, or those "
            "before "
            f"coding; the standard's are used, else modulation x code rate, as "
            f"{derived[0].bits_per_symbol:.3f} for {derived[0].name}"
        )
    read = [f"{quoted(one_line(titles[i]))} as {x}" for x, i in columns.items() if titles[i] != x]
    if read:
        notify(f"{sheet.origin}: read {', '.join(read)}")
    return tuple(modes)


def _columns(titles: Sequence[str], origin: str) -> dict[str, int]:
    roles = _roles(titles)
    for role, positions in roles.items():
        if len(positions) > 1 and role in SETTINGS:
            exact = [i for i in positions if fold(titles[i]) == fold(role)]
            if role == "bits_per_symbol":  # beside an efficiency, the other is before coding
                exact = [i for i in positions if _OF_INFORMATION.search(fold(titles[i]))] or exact
            if len(exact) != 1:
                both = " and ".join(quoted(one_line(titles[i])) for i in positions[:2])
                raise InputError(f"{origin}: {both} could both be {role}; call one of them that")
            roles[role] = exact
    wanted = (("name", "modulation"), ("esn0_db", "ebn0_db"))
    for either in wanted:
        if not roles.keys() & either:
            raise InputError(f"{origin} has no column {either[0]}; a modem's table needs {_NEEDS}")
    return {role: positions[0] for role, positions in roles.items()}


def _mode(cells: Mapping[str, str], where: str, marks: Marks) -> Modcod:
    def number(key: str) -> float:
        if key not in cells:
            return math.nan
        if isinstance(cells[key], BadCell | FormulaCell):
            raise InputError(f"{where}: {key} has no value: {quoted(cells[key])}")
        own = Marks.POINT if isinstance(cells[key], NumberCell) else marks
        return SETTINGS[key].parse(cells[key], f"{where}: {key}", "", own)

    spelt = " ".join(cells[role] for role in ("modulation", "code_rate") if role in cells)
    name = one_line(cells.get("name", spelt))
    bits, esn0_db, ebn0_db = map(number, ("bits_per_symbol", "esn0_db", "ebn0_db"))
    described = name if raw_bits(name) and code_rate(name) else f"{spelt} {name}"
    before_coding = bits == raw_bits(described) and code_rate(described) != 1
    derived = information_bits(described.removesuffix(f" {name}")) or information_bits(described)
    if not (math.isnan(bits) or before_coding):
        derived = None
    bits = derived or bits
    if name and math.isnan(bits):
        raise InputError(
            f"{where}: {quoted(name)} names no modulation and code rate; give its bits_per_symbol"
        )
    if not name or (math.isnan(esn0_db) and math.isnan(ebn0_db)):
        raise InputError(f"{where}: a cell is blank, and a mode needs {_NEEDS}")
    implied_db = ebn0_db + 10 * math.log10(bits)
    if abs(implied_db - esn0_db) > _AGREEMENT_DB:
        notify(f"{where}: its Eb/No means an Es/No of {implied_db:.2f} dB; {esn0_db:g} dB is used")
    threshold_db = implied_db if math.isnan(esn0_db) else esn0_db
    if bits > math.log2(1 + 10 ** (threshold_db / 10)):
        notify(
            f"{where}: no code carries {bits:g} bits per symbol at an Es/No of {threshold_db:.2f} "
            "dB (Shannon's limit); are those the bits before coding?"
        )
    return Modcod("", name, bits, threshold_db, cells.get("modulation", ""), bool(derived))
