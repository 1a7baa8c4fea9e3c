"""A plan's own result, read back. Its figures are answers, so none is taken for a setting."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from kuband_cli.errors import InputError, notify
from kuband_cli.readers.lists import site_values
from kuband_cli.readers.lists.cells import is_blank
from kuband_cli.readers.lists.coordinate_columns import ROLES
from kuband_cli.readers.lists.coordinate_titles import HEMISPHERES
from kuband_cli.readers.lists.header import CARRIED, Said
from kuband_cli.readers.lists.sheet import (
    SEARCHED_COLUMNS,
    BadCell,
    NumberCell,
    Reading,
    Rows,
    Sheet,
)
from kuband_cli.readers.lists.site_list import read_sites
from kuband_cli.readers.sites import COORDINATES, Sites, text_array
from kuband_cli.settings.declarations import SETTINGS
from kuband_cli.settings.text import fold, one_line, printable

# Only a plan's tables of sites have these, and one that has been edited still has two.
_TELLING = {
    *("outbound_modcod", "outbound_cn_db", "outbound_faded_bps", "outbound_carrier"),
    *("return_modcod", "return_symbol_rate_baud", "return_cn_db", "return_faded_bps"),
    *("expected_esn0_db", "accept_esn0_db"),
}
TITLES = _TELLING | {
    *("site", "dish_m", "amplifier_w", "availability_pct", "outage_hours_per_year", "status"),
    *("worst_month_availability_pct", "hub_outage_pct", "tx_power_w", "lease_hz", "cost"),
    *("azimuth_deg", "elevation_deg", "skew_deg", "transponder_eirp_dbw", "sat_gt_db_k"),
    *("sfd_dbw_m2", "link_availability_pct", "group", "hub", "beam", "exceedance_pct", "currency"),
    *("bad_year_availability_pct", "simulated_availability_pct", "expected_missed_months"),
    *("expected_credit_pct", "in_service", "shortfall_db", "own_shortfall_db", "hub_dish_m"),
    *("hub_power_control_db", "hub_allowance_pct", "spell_allowance_pct"),
    *("hub_amplifier_w", site_values.TITLE, *COORDINATES, "notes"),
}
_OF_THE_INSTALLER = {
    *("code", "satellite", "magnetic_azimuth_deg", "polarisation", "downlink_polarisation"),
    *("downlink_centre_hz", "rx_if_hz", "symbol_rate_baud"),
}
_HARDWARE = ("dish_m", "amplifier_w")
_NOT_IN_SERVICE = ("does-not-close", "no-capacity")
_SAME_PLACE_DEG = 0.001
_GUARDED = re.compile(r"^'(?=[=+\-@])")  # CSV's guard against a text that looks like a formula

# What the sites in service have besides their settings. The hub's name is a label.
LEASED = "leased_hz"  # the site's part of the lease
HUB_DISH = "hub_dish_in_place_m"
HUB_AMPLIFIER = "hub_amplifier_in_place_w"
PLANNED_FOR = "planned_allowance_pct"
LACKS_VALUES = "lacks_its_values"
PLANNED_HUB = "planned_hub"
AS_BUILT = {
    "return_symbol_rate_baud": "built_return_baud",
    "hub_allowance_pct": "built_hub_pct",
    "spell_allowance_pct": "built_spell_pct",
    "hub_power_control_db": "built_control_db",
}
_FIGURES = {
    "lease_hz": LEASED,
    "hub_dish_m": HUB_DISH,
    "hub_amplifier_w": HUB_AMPLIFIER,
    "exceedance_pct": PLANNED_FOR,
    **AS_BUILT,
}


def _as_keys(row: Sequence[str]) -> list[str]:
    """Titles as kuband wrote them, if a spreadsheet has since changed their case or spaces."""
    if "site" in row and _TELLING.intersection(row):
        return list(row)
    keys = (re.sub(r"\W+", "_", title.strip().lower()) for title in row[:SEARCHED_COLUMNS])
    return [key if key in TITLES else title for key, title in zip(keys, row, strict=False)]


def find_header(rows: Rows) -> int | None:
    """The row of a result's titles; None if these are not a result's rows."""
    for position, row in enumerate(rows):
        may_be = any(cell.strip().lower() == "site" for cell in row[:SEARCHED_COLUMNS])
        if may_be and len(_TELLING.intersection(_as_keys(row))) > 1:
            return position
    return None


def is_as_written(rows: Rows) -> bool:
    """Whether these are a result's rows that no list could be, since they state a target twice."""
    position = find_header(rows)
    if position is None:
        return False
    return {"availability_pct", "exceedance_pct"} <= set(_as_keys(rows[position]))


class _Result(NamedTuple):
    sheet: Sheet
    header_row: int
    own: Mapping[str, int]  # the positions of the result's own columns
    carried: Mapping[int, str]  # the titles that the others had in their list
    rows: Sequence[list[str]]  # those under the header

    def cell(self, row: Sequence[str], title: str) -> str:
        return row[self.own[title]] if title in self.own else ""

    def rows_of(self, sites: Sites) -> list[list[str]]:
        first_number = 1 if self.sheet.titled else self.header_row + 2
        return [self.rows[number - first_number] for number in sites.rows.tolist()]


def _split(sheet: Sheet) -> _Result:
    rows = list(sheet.rows)
    position = find_header(rows)
    assert position is not None
    titles = [one_line(title) for title in _as_keys(rows[position])]
    known = TITLES | _OF_THE_INSTALLER if "accept_esn0_db" in titles else TITLES
    own = {title: titles.index(title) for title in titles if title in known}
    carried = {}
    for i, title in enumerate(titles):
        plain = title.removeprefix("input_")
        if i not in own.values():
            carried[i] = plain if plain in own else title

    def whole(row: list[str]) -> list[str]:
        cells = [_GUARDED.sub("", cell) if cell[:1] == "'" else cell for cell in row]
        return cells + [""] * (len(titles) - len(row))

    return _Result(sheet, position, own, carried, list(map(whole, rows[position + 1 :])))


def _figure(cell: str) -> float:
    """A number as kuband wrote it, with either decimal mark; NaN for anything else."""
    try:
        value = float(cell.replace(",", "."))
    except ValueError:
        return math.nan
    return value if math.isfinite(value) else math.nan


class _OwnValues:
    """What a row says of its site besides its carried columns."""

    def __init__(self, result: _Result, reading: Reading) -> None:
        self.result = result
        self.city_values = cache(reading.city_values)
        self.parsed = cache(lambda text: site_values.parsed(text, self.city_values))

    def of(self, row: Sequence[str]) -> Mapping[str, float] | None:
        """None if the result does not say, and the site is no city either."""
        cell = self.result.cell
        if site_values.TITLE in self.result.own:
            return self.parsed(cell(row, site_values.TITLE))
        city = self.city_values(one_line(cell(row, "site")))
        # A village may have a city's name.
        is_elsewhere = city and any(
            abs(_figure(cell(row, key)) - city.get(key, math.nan)) > _SAME_PLACE_DEG
            for key in COORDINATES
        )
        return None if is_elsewhere else city

    def place(self, row: Sequence[str]) -> list[str]:
        """The cells of its coordinates. A city's are not in the result."""
        cells = [self.result.cell(row, key) for key in COORDINATES]
        if not is_blank(cells[0]):
            return cells
        try:
            values = self.of(row) or {}
        except InputError as error:
            return [BadCell(f"is missing: {error}"), ""]
        return [NumberCell(values[key]) if key in values else "" for key in COORDINATES]


def _as_a_list(
    result: _Result, own_values: _OwnValues, is_kept: Sequence[bool], carried: Mapping[int, str]
) -> Sheet:
    """The result as the list that it was made from. Its rows keep their numbers."""
    rows: list[list[str]] = [[] for _ in range(result.header_row)]
    rows.append(["name", *COORDINATES, *carried.values()])
    for row, kept in zip(result.rows, is_kept, strict=True):
        name = result.cell(row, "site")
        cells = [name, *own_values.place(row), *(row[i] for i in carried)]
        rows.append(cells if kept and any(row) else [])
    return result.sheet._replace(rows=iter(rows), placed=False)


_PLACES = [Said(role, str(number)) for number, role in enumerate(("name", *COORDINATES), 1)]


def read_places(sheet: Sheet, reading: Reading) -> Sites:
    """Only the names and positions. The columns that the result carried are carried on."""
    result = _split(sheet)
    everyone = [True] * len(result.rows)
    sites = read_sites(_as_a_list(result, _OwnValues(result, reading), everyone, {}), _PLACES)
    rows = result.rows_of(sites)
    carried = {
        title: text_array([printable(row[i]) or None for row in rows])
        for i, title in result.carried.items()
        if title
    }
    return replace(sites, carried=carried)


def _with_own_values(sites: Sites, result: _Result, own_values: _OwnValues) -> Sites:
    """The carried columns come first, since those are what a planner edits."""
    values = {key: column.copy() for key, column in sites.values.items()}
    causes = {}
    for position, row in enumerate(result.rows_of(sites)):
        try:
            own = own_values.of(row)
            hardware = {
                key: SETTINGS[key].parse(cell, key)
                for key in _HARDWARE
                if not is_blank(cell := result.cell(row, key))
            }
        except InputError as error:
            causes[position] = str(error)
            continue
        figures = {key: _figure(result.cell(row, title)) for title, key in _FIGURES.items()}
        for key, value in {**(own or {}), **hardware, **figures, LACKS_VALUES: own is None}.items():
            if key not in values:
                values[key] = np.full(len(sites), np.nan)
            if key in hardware or np.isnan(values[key][position]):
                values[key][position] = value
    hubs = text_array([one_line(result.cell(row, "hub")) for row in result.rows_of(sites)])
    sites = replace(sites, values=values, labels={**sites.labels, PLANNED_HUB: hubs})
    return sites.without(np.isin(np.arange(len(sites)), list(causes)), causes.__getitem__)


def _hemispheres(result: _Result) -> list[Said]:
    """A result's coordinates have their signs, so a column of N and S is only carried."""
    sides = {"", *(side for own in HEMISPHERES.values() for side in own)}
    return [
        Said(CARRIED, str(number))
        for number, i in enumerate(result.carried, len(_PLACES) + 1)
        if {fold(row[i]) for row in result.rows} <= sides and any(row[i] for row in result.rows)
    ]


def read_in_service(
    sheet: Sheet, said: Sequence[Said], satellite: float | None, reading: Reading
) -> Sites:
    """The sites that were served, with their hardware and all that their list said of them."""
    result = _split(sheet)
    is_kept = [result.cell(row, "status").strip() not in _NOT_IN_SERVICE for row in result.rows]
    if unserved := len(is_kept) - sum(is_kept):
        notify(
            f"{sheet.origin}: the rows that are {' or '.join(_NOT_IN_SERVICE)} ({unserved:,}) are "
            "not in service; they are planned only if --sites has them"
        )
        if not any(kept and any(row) for kept, row in zip(is_kept, result.rows, strict=True)):
            return Sites.named([], {"latitude_deg": np.nan})
    # The list's columns have moved, so --column finds them only by their titles.
    titles = list(result.carried.values())
    taken = {"name", *COORDINATES, *ROLES}
    said = [x for x in said if x.role not in taken and x.position < 0 and x.find(titles)]
    own_values = _OwnValues(result, reading)
    as_a_list = _as_a_list(result, own_values, is_kept, result.carried)
    sites = read_sites(as_a_list, [*_PLACES, *said, *_hemispheres(result)], satellite, reading)
    return _with_own_values(sites, result, own_values)
