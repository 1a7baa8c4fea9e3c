"""Text whose columns are set apart by spaces, as loggers and data sheets print them."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

_WORD = re.compile(r"\d\d?:\d\d(?::\d\d)? [aApP][mM]?(?!\S)|\S+")  # 1:05 pm is one word
_SEPARATOR = re.compile(r"[,;\t|]")
_COMMENT_MARKS = "/*#% \n"


def model_line(head: Sequence[str]) -> str | None:
    """A typical line of figures, if most lines are such and have no other separator."""
    lines = [line for line in head if line.strip()]
    figures = [x for x in lines if re.search(r"\d", x) and not _SEPARATOR.search(x)]
    counts = Counter(len(_WORD.findall(line)) for line in figures)
    width, count = max(counts.items(), key=lambda item: item[1], default=(0, 0))
    if width < 2 or 2 * count < len(lines):
        return None
    return [line for line in figures if len(_WORD.findall(line)) == width][-1]


def _cells(line: str, ends: Sequence[int]) -> list[str]:
    """`ends` has the place at which each column of figures ends."""
    listed = [cell.strip() for cell in _SEPARATOR.split(line.strip(_COMMENT_MARKS))]
    if len(listed) == len(ends):  # titles in a comment, with commas between them
        return listed
    words = _WORD.findall(line)
    if len(words) == len(ends):
        return words
    # Blank cells, or titles of several words: each word goes to the column that it stands over.
    cells = [""] * len(ends)
    for word in _WORD.finditer(line):
        column = min(range(len(ends)), key=lambda i: abs(ends[i] - word.end()))
        cells[column] = f"{cells[column]} {word[0]}".strip()
    return cells


def spaced_rows(lines: Iterable[str], model: str) -> Iterator[list[str]]:
    """The cells of each line, in the columns of the model line."""
    ends = [word.end() for word in _WORD.finditer(model)]
    return (_cells(line[:10_000], ends) for line in lines)
