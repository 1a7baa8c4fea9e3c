"""What an installer needs: a row for each site that is served, and a page to take along."""

from dataclasses import replace
from itertools import takewhile

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.output.columns import Column, column
from kuband_cli.output.job import with_own_columns
from kuband_cli.output.language import Language
from kuband_cli.output.report.model import Form, Listing, Part, Report, sentences_in, words_in
from kuband_cli.output.table import Table
from kuband_cli.output.terminal.layouts import localised
from kuband_cli.output.view import Subject
from kuband_cli.questions.plan import frequencies, measured
from kuband_cli.questions.shared.compass import with_declination
from kuband_cli.readers.codes import code_title
from kuband_cli.readers.sites import COORDINATES, Sites, text_array
from kuband_cli.scenario.network.groups import Network
from kuband_cli.scenario.network.stations import by_site
from kuband_cli.scenario.scenario import Axis

SHOWN = (
    *("site", "azimuth_deg", "elevation_deg", "skew_deg"),
    *("dish_m", "amplifier_w", "expected_esn0_db", "accept_esn0_db"),
)


def _outbound_rows(network: Network, carriers: Table) -> Array:
    """For each site, its outbound carrier's row; -1 if it has none."""
    numbers = carriers["group"].ravel()
    return network.by_site(
        lambda group: np.searchsorted(numbers, group.number) + group.plan.carriers.outbound_of, -1
    )


def install_table(network: Network, sites: Table, carriers: Table) -> Table:
    """Both polarisations are the site's own: that which it sends, and that which it receives."""
    star = network.star
    listed = star.sites
    row = _outbound_rows(network, carriers)

    def of_the_site(*names: str) -> dict[str, Array]:
        return {name: sites.full(name).ravel() for name in names}

    def of_the_carrier(name: str, rows: Array = row) -> Array:
        return carriers.full(name).ravel()[rows]

    compass = with_declination(Sites.named(listed.names, of_the_site(*COORDINATES)))
    azimuth_deg = sites.full("azimuth_deg").ravel()
    title = code_title(listed)
    rx_if_hz = np.abs(
        of_the_carrier("downlink_centre_hz") - by_site(star.remote.number("lnb_lo_hz"), len(star))
    )
    expected_db = sites.full("outbound_cn_db").ravel()
    columns = {
        "site": listed.names,
        "code": listed.carried[title] if title else text_array([None]),
        **of_the_site(*COORDINATES),
        "satellite": network.by_site(lambda group: group.satellite, None),
        "azimuth_deg": azimuth_deg,
        "magnetic_azimuth_deg": (azimuth_deg - compass.own("declination_deg")) % 360,
        **of_the_site("elevation_deg", "skew_deg"),
        # The last carrier of the plan is a return's, and a run has one polarisation.
        "polarisation": of_the_carrier("polarisation", np.array([-1])),
        "downlink_polarisation": of_the_carrier("downlink_polarisation"),
        **of_the_site("dish_m", "amplifier_w", "tx_power_w"),
        "downlink_centre_hz": of_the_carrier("downlink_centre_hz"),
        "rx_if_hz": rx_if_hz,
        "symbol_rate_baud": of_the_carrier("symbol_rate_baud"),
        "expected_esn0_db": expected_db,
        "accept_esn0_db": expected_db - network.settings["tolerance_db"],
        **of_the_site("status", *["in_service"] * ("in_service" in sites)),
    }
    notes = [
        *((note, True) for note in measured.tolerance_warning(network)),
        *(
            (note, np.broadcast_to(x, carriers.shape).ravel()[row])
            for note, x in carriers.notes.items()
        ),
        frequencies.if_note(rx_if_hz),
        *compass.notes.items(),
    ]
    table = with_own_columns(Table.of(columns, notes), replace(listed, unused={}))
    served = np.flatnonzero(row >= 0)
    return table.take(Axis.SITE, served) if len(served) else table.with_working({"exists": False})


def _on_a_form(name: str, value: float) -> Column:
    """With the digits that an installer can set or read."""
    spec = column(name)
    if name == "symbol_rate_baud":  # a modem locks only to the exact rate
        return spec._replace(unit="kBd", digits=".0f", scale=1000)
    if name in COORDINATES:
        return spec._replace(digits=".5f")
    return spec._replace(digits=".1f") if spec.unit in ("deg", "dB") else spec.fitted(value)


def _form(site: dict[str, object], code_label: str, language: Language) -> Form:
    say = language.say

    def planned(name: str) -> str:
        value = site[name]
        if not isinstance(value, float):
            return language.word(str(value)) if name.endswith("polarisation") else str(value or "")
        if np.isnan(value):
            return ""
        spec = _on_a_form(name, value)
        unit = "°" if spec.unit == "deg" else f"\xa0{spec.unit}"
        return localised(value, spec, language) + unit

    def lines(*names: str) -> list[tuple[str, str]]:
        return [(language.word(column(name).label), planned(name)) for name in names]

    return Form(
        title=str(site["site"]),
        subtitle=f"{code_label} {site['code']}" if site["code"] else "",
        sections={
            say("Site"): lines(*COORDINATES, "dish_m", "amplifier_w"),
            say("Pointing"): lines(
                "satellite", "azimuth_deg", "magnetic_azimuth_deg", "elevation_deg", "skew_deg"
            ),
            say("Receive"): lines(
                "downlink_polarisation", "downlink_centre_hz", "rx_if_hz", "symbol_rate_baud"
            ),
            say("Transmit"): [
                (say("Uplink polarisation"), planned("polarisation")),
                (say("Power in clear sky"), planned("tx_power_w")),
                (say("Cross-polar isolation"), ""),
            ],
            say("Acceptance"): [
                *lines("expected_esn0_db", "accept_esn0_db"),
                (say("Date, time and weather of the reading"), ""),
            ],
        },
    )


def report_of(network: Network, subject: Subject) -> Report:
    """A page for each site; and in a workbook, a row."""
    language = subject.language
    say = language.say
    table = subject.table
    # The list's own columns come after the status, and are no business of the installer's.
    names = list(takewhile(lambda name: name != "status", table.columns))
    rows = zip(*(table.in_row_order(table[name]).tolist() for name in names), strict=True)
    code_label = code_title(network.star.sites) or ""
    worded = {name: words_in(language, table[name]) for name in names if "polarisation" in name}
    on_the_form = [x for x in table.notes if x.code.startswith(("compass", "if-outside"))]
    return Report(
        title=say("Installation sheets"),
        lead=[
            say("A positive skew means: turn the feed clockwise, seen from behind the dish."),
            say("Measure the Es/No in dry weather."),
            *sentences_in(language, on_the_form),
        ],
        parts=[
            Part(
                "",
                listing=Listing(table.with_columns(worded), names, {"code": code_label}),
                sheet=say("Installation"),
            )
        ],
        forms=[_form(dict(zip(names, row, strict=True)), code_label, language) for row in rows],
    )
