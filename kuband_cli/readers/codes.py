"""The column in which a list has its own code for each site."""

import re

from kuband_cli.readers.lists.coordinate_titles import words
from kuband_cli.readers.sites import Sites

_CODE_WORD = re.compile(r"kode|code|id|no|nomor|number|nr|npsn|nss|ref|siteid")
_PRICE_WORD = re.compile(r"price|cost|harga|biaya|rp|idr|usd")  # a client sees the codes


def code_title(sites: Sites) -> str | None:
    """The list's column of codes: one so titled that tells its sites apart. The shortest wins."""
    found = {}
    for title, cells in sites.carried.items():
        filled = [cell for cell in cells[:5000] if cell]
        if (
            filled
            and any(map(_CODE_WORD.fullmatch, words(title)))
            and not any(map(_PRICE_WORD.fullmatch, words(title)))
            and len(set(filled)) >= 0.95 * len(filled)
        ):
            found[title] = sum(map(len, filled)) / len(filled)
    return min(found, key=found.__getitem__, default=None)
