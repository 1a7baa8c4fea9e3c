"""What the words of a gauge table's titles, and its plainest cells, stand for."""

import re

from kuband_cli.readers.gauges.times import MONTH_OF, read_stamps
from kuband_cli.readers.lists.coordinate_titles import words
from kuband_cli.settings.keys import without_brackets
from kuband_cli.settings.text import fold

# In the order in which columns are given their roles.
ROLE_WORDS = {
    "latitude_deg": "lat|latitude|lintang",
    "longitude_deg": "lon|lng|long|longitude|bujur",
    "station": "station|stasiun|site|gauge|pos|lokasi|location|wmo|name|nama|id",
    "day_of_year": "doy|julian|jday",
    "dekad": "dasarian|dekad|dekade|decad",
    "time": "date|tanggal|tgl|timestamp|datetime|time|waktu",
    "clock": "jam|hour|hr|hh|pukul",
    "minute": "minute|menit",
    "year": "year|tahun|thn|yyyy|yr",
    "month": "month|bulan|bln|mo",
    "day": "day|hari|dy|dd",
}
RAIN = r"rrr?|ch|rain\w*|hujan|curahhujan|prec\w*|prcp|ppt|pluv\w*|presipitasi|intensit\w+"
# Columns that stand beside the rain, and often share its name.
BESIDE_THE_RAIN = (
    "flag|qc|quality|attributes?|probability|days|hari|hours|evap|evaporation|penguapan|"
    "duration|durasi"
)
EXTREME = "max|maximum|maks|maksimum|terbesar|tertinggi|highest|largest"

_NUMBER = re.compile(r"\s*-?[\d.,]*\d[\d.,]*\s*")
_YEAR = re.compile(r"(?<!\d)(?:18[5-9]|19\d|20\d)\d(?!\d)")
_PER_DAY = re.compile(r"(?i)(/|per[ _]?|mm[ _])(hari|day)")
_DEKAD = re.compile(r"(?:das(?:arian)?|dek(?:ade?)?|d)?(iii|ii|i|[123])")


def has_word(title: str, pattern: str) -> bool:
    """Whether a whole word of the title fits the pattern. The day of "mm/day" is no word."""
    return any(re.fullmatch(pattern, word) for word in words(_PER_DAY.sub("", title[:200])))


def is_number(cell: str) -> bool:
    return len(cell) < 100 and bool(_NUMBER.fullmatch(cell))


def is_date(cell: str) -> bool:
    return bool(cell) and bool(read_stamps([cell]).year[0])


def month_of(cell: str) -> int | None:
    """The month, from 1, that a cell names."""
    return MONTH_OF.get(fold(without_brackets(cell)))


def dekad_of(cell: str) -> int | None:
    """Which third of a month, from 1, a cell such as "II" or "Das 2" names."""
    match = _DEKAD.fullmatch(fold(cell[:40]))
    if match is None:
        return None
    return int(match[1]) if match[1].isdigit() else len(match[1])


def year_in(text: str) -> str:
    """The one year that a text names; empty if it names none, or several."""
    years = set(_YEAR.findall(text[:2000]))
    return years.pop() if len(years) == 1 else ""
