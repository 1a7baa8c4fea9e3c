"""Which column of a list names its sites."""

import re
from collections.abc import Mapping, Sequence

from kuband_cli.readers.lists.coordinate_columns import ListColumn
from kuband_cli.readers.lists.coordinate_titles import words
from kuband_cli.readers.lists.plain_titles import plain_meanings
from kuband_cli.readers.lists.sheet import SEARCHED_COLUMNS
from kuband_cli.settings.declarations import SETTINGS
from kuband_cli.settings.keys import Key
from kuband_cli.settings.text import fold

_NAME_WORD = re.compile("name|nama|namobj|nm|label|title|toponim|toponym|sitename")
_NAME_RANKS = {word: i for i, word in enumerate(["name", *SETTINGS["name"].aliases.split()])}
_FACILITY = re.compile(
    "sekolah|school|madrasah|puskesmas|pustu|klinik|clinic|hospital|faskes|facility|fasilitas|"
    "kantor|office|bandara|airport|pelabuhan|port|pos|tower|menara|bts|pesantren|kampus|instansi"
)
_PERSON_OR_ADDRESS = re.compile(
    "kepala|kepsek|kades|kadis|pic|kontak|contact|person|pemilik|owner|petugas|operator|teknisi|"
    "technician|installer|surveyor|guru|teacher|headteacher|headmaster|principal|head|manager|"
    "pimpinan|penanggung|penanggungjawab|pengelola|ketua|dokter|doctor|first|last|surname|"
    "alamat|address|addr|jalan|jl|jln|street|road|email|telp|telepon|phone|hp"
)
_DESCRIBES = re.compile("kode|code|id|no|nomor|jenis|type|tipe|status|bentuk|jumlah|kelas|class")
_READS_AS_A_NAME = re.compile(r"\W*[^\W\d]{2}.{0,78}$|[^\0-\x7f]")


def _has_word(column: ListColumn, pattern: re.Pattern[str]) -> bool:
    return any(map(pattern.fullmatch, words(column.text)))


def _variety(column: ListColumn) -> int:
    return len(set(column.cells))


def _best(usual: ListColumn | None, others: Sequence[ListColumn]) -> ListColumn | None:
    """A title that says "name" or names a kind of facility; else text that tells sites apart."""
    titled = [
        column
        for column in others
        if _has_word(column, _NAME_WORD)
        or (
            _has_word(column, _FACILITY)
            and not _has_word(column, _DESCRIBES)
            and _READS_AS_A_NAME.match(column.cells[0])
            and 2 * _variety(column) > len(column.cells)
        )
    ]
    texts = [
        column
        for column in others
        if 10 * _variety(column) >= 9 * len(column.cells) and not plain_meanings(column.text)
        if all(map(_READS_AS_A_NAME.match, column.cells))
    ]
    wordy = [column for column in texts if not any(map(str.isdigit, column.cells[0]))]
    return max([*filter(None, [usual]), *titled] or wordy or texts, key=_variety, default=None)


def name_column(columns: Sequence[ListColumn], known: Mapping[int, Key]) -> ListColumn | None:
    """The column of names, if any.

    One for a person or an address is taken only as a last resort.
    """

    def rank(column: ListColumn) -> int:
        return _NAME_RANKS.get(fold(column.text), 0)

    named = [c for c in columns if c.position in known and known[c.position].setting.key == "name"]
    usual = min(named, key=rank, default=None)
    if usual and rank(usual) < _NAME_RANKS["namadesa"]:
        return usual
    others = [c for c in columns[:SEARCHED_COLUMNS] if c.position not in known and c.cells]
    places = [column for column in others if not _has_word(column, _PERSON_OR_ADDRESS)]
    return _best(usual, places) or _best(None, others)
