"""A report's figures as a workbook's readable sheets: titles in words, MHz, Mbit/s and money."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from kuband_cli.output.columns import column
from kuband_cli.output.labels import unit_of
from kuband_cli.output.language import Language
from kuband_cli.output.report import background
from kuband_cli.output.report.model import Listing, Report
from kuband_cli.output.table import Table
from kuband_cli.readers.sites import text_array
from kuband_cli.wording import translatable

_SCALES = {
    "MHz": (1e6, "MHz", "#,##0.0000"),  # a frequency, which the rows have in Hz
    "Hz": (1e6, "MHz", "#,##0.000"),
    "bit/s": (1e6, "Mbit/s", "#,##0.000"),
    "Bd": (1e3, "kBd", "#,##0.0"),
}

# Spreadsheets look a column up by its title, so these stay as they were released.
_RELEASED_TITLES = {"exceedance_pct": translatable("Share of the year")}


class ReadableSheet(NamedTuple):
    name: str
    table: Table  # whose columns are named by their titles
    formats: Mapping[str, str]  # a number format for those that need their own
    remarks: Sequence[str] = ()


def _of_listing(
    name: str, listing: Listing, language: Language, number_format: Callable[[str], str]
) -> ReadableSheet:
    table = listing.table
    columns = {}
    formats = {}
    for key in listing.names:
        spec = column(key)
        values = table.in_row_order(table[key])
        if values.dtype != object and np.isnan(values).all():
            continue
        scale, unit, style = _SCALES.get(spec.unit) or (1, unit_of(table, spec), number_format(key))
        title = (
            listing.titles.get(key) or language.word(_RELEASED_TITLES.get(key, spec.label))
        ) + f" ({language.word(unit) if unit in ('deg', 'h/year') else unit})" * bool(unit)
        while title in columns or title in ("site", "exists"):
            title += " "
        columns[title] = values if scale == 1 else values / scale
        formats[title] = style
    return ReadableSheet(name, Table.of(columns), formats)


def readable_sheets(
    report: Report, own_title: str, language: Language, number_format: Callable[[str], str]
) -> list[ReadableSheet]:
    """Page one as a sheet, and then a sheet for each part that names one."""
    say = language.say
    lines: list[tuple[str, Any]] = list(report.facts)
    if report.accounts:
        counts = [
            (say("Sites listed"), sum(count for _, count in report.accounts)),
            *report.accounts,
        ]
        lines += [(words, language.numbers(f"{count:,}")) for words, count in counts if count]
    lines += report.terms
    labels, values = zip(*lines, strict=True) if lines else ([report.title], [None])
    table = Table.of(
        {f"{own_title or report.title} ": text_array(labels), say("Value"): text_array(values)}
    )
    assumed = [background.assumed_of_the_satellite(x, language) for x in report.scenarios.values()]
    first = ReadableSheet(say("Overview"), table, {}, [*report.lead, *dict.fromkeys(assumed)])
    others = [
        _of_listing(part.sheet, part.listing, language, number_format)._replace(
            remarks=part.remarks
        )
        for part in report.parts
        if part.sheet and part.listing and part.listing.table.row_count
    ]
    return [first, *others]
