"""A site list, read block by block into arrays. A bad row costs only itself."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, islice

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.errors import InputError, notify, quoted
from kuband_cli.readers.lists import header, totals
from kuband_cli.readers.lists.cells import NOT_COMPUTED, ColumnReader, Errors, Source, is_blank
from kuband_cli.readers.lists.layout import Layout, find_layout, meaning_of
from kuband_cli.readers.lists.loose_titles import check_loose
from kuband_cli.readers.lists.sheet import (
    HEAD_ROWS,
    MOST_CELLS,
    MOST_COLUMNS,
    SEARCHED_COLUMNS,
    FormulaCell,
    Reading,
    Sheet,
)
from kuband_cli.readers.sites import COORDINATES, MOST_SITES, SettingColumn, Sites, text_array
from kuband_cli.settings import keys
from kuband_cli.settings.declarations import SITE_KEYS
from kuband_cli.settings.kinds import Coordinate, Measurement
from kuband_cli.settings.numbers import Marks, detect_marks
from kuband_cli.settings.run_settings import default, outage_pct
from kuband_cli.settings.text import one_line, printable
from kuband_cli.wording import Note

_BLOCK_ROWS = 5000
_BLOCK_CELLS = 500_000
_SHORT_CELL = 32  # letters
_MOST_UNREAD_NAMED = 10
AS_IT_IS = Reading()

NumberedRows = Iterator[tuple[int, list[str]]]


def _is_read(source: Source, reading: Reading) -> bool:
    """A bad cell in a column that the command does not use must not cost its row."""
    key = source.key.setting.key
    completes_the_site = key in SITE_KEYS and not source.key.setting.strict
    return reading.keys is None or key in reading.keys or completes_the_site


def _setting_columns(layout: Layout, origin: str) -> dict[int, SettingColumn]:
    """The columns that hold a setting, by their position."""
    labels = {
        i: SettingColumn(origin, layout.carried[i], role) for role, i in layout.labels.items()
    }
    return labels | {
        source.positions[0]: SettingColumn(origin, source.key.typed, meaning_of(source.key))
        for source in layout.sources
        if source.key.setting.key not in COORDINATES
    }


def _packed(cells: Sequence[str]) -> Array:
    """Cells as UTF-8, which for short numbers takes an eighth of the memory of strings."""
    if max(map(len, cells)) <= _SHORT_CELL and "".join(cells).isascii():
        return np.array(cells, bytes)
    return np.array([cell.encode(errors="replace") for cell in cells], object)


def read_sites(
    sheet: Sheet,
    said: Sequence[header.Said],
    satellite: float | None = None,
    reading: Reading = AS_IT_IS,
) -> Sites:
    """A sheet's rows as sites. Those that cannot be read are among the failures."""
    layout, rows = _begin(sheet, said, reading)
    settings = _setting_columns(layout, sheet.origin)
    layout = layout._replace(sources=[x for x in layout.sources if _is_read(x, reading)])
    errors: Errors = defaultdict(list)
    readers = [ColumnReader(s.key.varied(reading.variants), s.doubted) for s in layout.sources]
    texts: dict[int, list[str]] = {i: [] for i in (*layout.carried, *layout.labels.values())}
    held: dict[int, list[Array]] = {i: [] for i in settings if i not in layout.carried}
    names = list[str]()
    row_numbers = list[Array]()
    called = dict[int, bool]()
    rows = _site_rows(rows, layout, errors)
    while block := list(islice(rows, min(_BLOCK_ROWS, _BLOCK_CELLS // len(layout.titles)))):
        _check_count(len(names) + len(block), len(layout.titles), sheet.origin)
        numbers, cells = zip(*block, strict=True)
        columns = list(zip(*cells, strict=True))
        for source, reader in zip(layout.sources, readers, strict=True):
            reader.add(source.cells(columns))
        for i, column in texts.items():
            column.extend(map(printable, columns[i]))
        for i, parts in held.items():
            parts.append(_packed(columns[i]))
        for i in {0, layout.name or 0}:
            called |= {len(names) + n: x for n, x in totals.called_totals(columns[i]).items()}
        given = [""] * len(block) if layout.name is None else map(one_line, columns[layout.name])
        names.extend(name or str(number) for name, number in zip(given, numbers, strict=True))
        row_numbers.append(np.array(numbers))
    if not names:
        raise InputError(f"{sheet.origin} has a header but no sites")

    marks = _decimal_marks(sheet, readers)
    values: dict[str, Array] = {}
    unread: Errors = defaultdict(list)  # these cost no site
    for reader in readers:
        is_measured = isinstance(reader.key.setting, Measurement)
        values |= reader.site_values(marks, unread if is_measured else errors)
    origins = np.broadcast_to(text_array([sheet.origin]), len(names))
    carried = _carried(layout, texts, sheet.origin)
    sites = Sites(
        text_array(names),
        origins,
        np.concatenate(row_numbers),
        values,
        carried,
        echoed=COORDINATES,
        labels={
            role: text_array([None if is_blank(text) else one_line(text) for text in texts[i]])
            for role, i in layout.labels.items()
        },
        setting_columns=tuple(settings.values()),
        held_back={settings[i].title: np.concatenate(parts) for i, parts in held.items()},
    )
    _tell_of_the_unread(sites, unread)
    for reader in readers:
        if reader.uncomputed():
            title = quoted(reader.key.typed)
            raise InputError(f"{sheet.origin}: the column {title} {NOT_COMPUTED}")
        sites = _check_bare_altitudes(sites, reader)
    sites = _without_bad_rows(sites, errors, called)
    for source in layout.sources:
        check_loose(sites, source, default("satellite") if satellite is None else satellite)
    if how := layout.describe():
        notify(f"{sheet.origin}: read {how}")
    if "availability_pct" in values:
        values = dict(sites.values)
        values["exceedance_pct"] = outage_pct(values.pop("availability_pct"))
        sites = sites.holding(values)
    return sites


def _tell_of_the_unread(sites: Sites, unread: Errors) -> None:
    for row in sorted(unread)[:_MOST_UNREAD_NAMED]:
        notify(f"{sites.describe(row)}: {'; '.join(unread[row])}. It counts as not measured")
    if (more := len(unread) - _MOST_UNREAD_NAMED) > 0:
        notify(f"{sites.origins[0]}: {more:,} more readings cannot be read, and are not used")


def _begin(
    sheet: Sheet, said: Sequence[header.Said], reading: Reading
) -> tuple[Layout, NumberedRows]:
    """The layout, and the rows that follow the header."""
    head = []
    for row in islice(sheet.rows, HEAD_ROWS):
        if len(row) > MOST_COLUMNS:
            raise InputError(f"{sheet.origin} has more than the limit of {MOST_COLUMNS:,} columns")
        while len(row) > SEARCHED_COLUMNS and not row[-1]:  # a spreadsheet's empty columns
            row.pop()
        head.append(row)
    if sheet.titled:
        titles = [one_line(title) for title in head[0]]
        where = sheet.origin
        start = 1
    else:
        titles, position, start = header.read_header(head, sheet.origin, said)
        where = f"{sheet.origin}, row {position + 1}"
    if sheet.placed and not any(item.role in COORDINATES for item in said):
        last_two = enumerate(COORDINATES, len(titles) - 1)
        said = [*said, *(header.Said(axis, str(number)) for number, axis in last_two)]
    try:
        layout = find_layout(
            titles, head[start:], said, sheet.origin, reading.keys or (), reading.labels
        )
    except InputError as error:
        raise InputError(f"{where}: the column {error}") from None
    _check_count(sheet.lines - start, len(titles), sheet.origin)
    return layout, enumerate(chain(head[start:], sheet.rows), start + (not sheet.titled))


def _check_count(count: int, width: int, origin: str) -> None:
    if count > MOST_SITES:
        raise InputError(f"{origin} has more than the limit of {MOST_SITES:,} rows; split it")
    if count * width > MOST_CELLS:
        raise InputError(
            f"{origin} has {width:,} columns, and with them more than the limit of {MOST_CELLS:,} "
            "cells; remove those that you do not need"
        )


def _site_rows(rows: NumberedRows, layout: Layout, errors: Errors) -> NumberedRows:
    """Rows as wide as the header, without those that are no site."""
    width = len(layout.titles)
    latitude = layout.latitude
    position = 0
    for number, row in rows:
        if len(row) != width or not row[latitude][-1:].isdigit():
            cells = [*map(one_line, row), *[""] * (width - len(row))]
            if totals.is_no_site(cells, layout):
                continue
            if any(cells[width:]):
                errors[position].append(
                    f"it has {len(row)} cells and the header has {width}; put quotes around a "
                    "name or a number that contains the separator"
                )
            row = [*row, *[""] * width][:width]
        yield number, row
        position += 1


def _carried(layout: Layout, texts: dict[int, list[str]], origin: str) -> dict[str, Array]:
    carried = {}
    for i, title in layout.carried.items():
        if layout.titles[i] or any(map(str.strip, texts[i])):
            carried[title] = text_array([text or None for text in texts[i]])
        if FormulaCell in map(type, texts[i]):
            notify(f"{origin}: the column {quoted(title)} {NOT_COMPUTED}")
    return carried


def _without_bad_rows(sites: Sites, errors: Errors, called_totals: dict[int, bool]) -> Sites:
    latitudes = sites.values["latitude_deg"]
    for row in np.flatnonzero((latitudes == 0) & (sites.own("longitude_deg") == 0)).tolist():
        errors[row].append("it has no coordinates: 0, 0 stands for a place that is not surveyed")
        latitudes[row] = np.nan
    bad = np.isnan(latitudes)
    bad[list(errors)] = True
    kept = np.arange(len(sites))
    if called_totals:
        skipped = totals.find_totals(called_totals, latitudes, bad)
        for row in np.flatnonzero(skipped).tolist():
            notify(f"{sites.describe(row)} is skipped as a total")
        kept = kept[~skipped]
        sites = sites.take(kept)
    return sites.without(
        bad[kept], lambda i: "; ".join(errors.get(kept[i], ["the latitude is missing"]))
    )


def _decimal_marks(sheet: Sheet, readers: list[ColumnReader]) -> Marks:
    cells = []
    for reader in readers:
        # Coordinates are pasted with their points even into sheets that use decimal commas.
        pasted = sheet.marks is Marks.UNKNOWN and isinstance(reader.key.setting, Coordinate)
        cells += [cell for cell in reader.evidence if not (pasted and "." in cell)]
    return detect_marks(cells, sheet.marks)


def _check_bare_altitudes(sites: Sites, reader: ColumnReader) -> Sites:
    """Without a unit, low altitudes are metres only if another is too high for kilometres."""
    key = reader.key
    if key.setting.key != "altitude_m" or key.unit:
        return sites
    bare = np.where(reader.states_a_unit(), 0, np.nan_to_num(sites.values["altitude_m"]))
    if keys.is_height_or_angle(key):  # a base map's field, in which 0 stands for no value
        altitude_m = sites.values["altitude_m"]
        sites = sites.with_values(altitude_m=np.where(altitude_m == 0, np.nan, altitude_m))
    low = (bare > 0) & (bare <= keys.HIGHEST_KM)
    if low.any() and bare.max() <= keys.HIGHEST_KM:
        row = int(low.argmax())
        raise InputError(f"{sites.describe(row)}: {keys.kilometres_message(key, f'{bare[row]:g}')}")
    note = Note(
        "altitude-as-metres",
        "altitude taken as metres, like the rest of its column",
        "call that altitude_m or altitude_km",
    )
    return sites.with_note(note, low)
