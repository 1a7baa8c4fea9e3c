"""A list or a plan's result, from any kind of file or from Python, as sites."""

from collections.abc import Sequence
from functools import partial
from itertools import chain, islice

from kuband_cli.errors import notify
from kuband_cli.readers.lists import header, results
from kuband_cli.readers.lists.in_memory import Columns, read_columns
from kuband_cli.readers.lists.opening import open_sheet
from kuband_cli.readers.lists.positions import check_positions
from kuband_cli.readers.lists.sheet import DECISIVE, HEAD_ROWS, Reading, Rows, Sheet
from kuband_cli.readers.lists.site_list import AS_IT_IS, read_sites
from kuband_cli.readers.sites import Sites


def _fit(said: Sequence[header.Said], rows: Rows) -> int:
    """A plan's workbook has several sheets of sites, and only one is the result itself."""
    return DECISIVE if results.find_header(rows) is not None else header.fit(said, rows)


def _opened(
    source: str | Columns, reading: Reading, said: Sequence[header.Said]
) -> tuple[Sheet, Rows]:
    """The sheet, and its first rows."""
    fit = partial(_fit, said)
    sheet = open_sheet(source, reading, fit) if isinstance(source, str) else read_columns(source)
    head = list(islice(sheet.rows, HEAD_ROWS))
    return sheet._replace(rows=chain(head, sheet.rows)), head


def load_list(
    source: str | Columns, reading: Reading = AS_IT_IS, satellite: float | None = None
) -> Sites:
    """The sites of a file, of standard input for `-`, or of columns. `satellite` is the run's."""
    said = header.parse_columns(reading.columns)
    sheet, head = _opened(source, reading, said)
    # Whoever has edited a result, or says what its columns are, means them to be read.
    if not results.is_as_written(head) or said:
        return check_positions(read_sites(sheet, said, satellite, reading), sheet.origin)
    notify(
        f"{sheet.origin} is a plan's result, so only its names and positions are read; "
        "`kuband plan --existing` takes its sites as in service, with their hardware"
    )
    return results.read_places(sheet, reading)


def load_in_service(
    source: str | Columns, reading: Reading, satellite: float | None, shares_options: bool
) -> Sites:
    """The same for the sites in service. With `shares_options`, --column may be another list's."""
    said = header.parse_columns(reading.columns)
    sheet, head = _opened(source, reading, () if shares_options else said)
    if results.find_header(head) is not None:
        return results.read_in_service(sheet, said, satellite, reading)
    if shares_options:
        said = [item for item in said if any(map(item.find, head))]
    return check_positions(read_sites(sheet, said, satellite, reading), sheet.origin)
