"""What EIRP and transmit power close the uplink and the downlink?"""

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.output.labels import (
    amount,
    first,
    named_parts,
    position_name,
    with_unit,
    worst_sites,
)
from kuband_cli.output.report.model import Report
from kuband_cli.output.table import Table
from kuband_cli.output.view import ManySites, OneSite, Pictures, Short, Subject, Titles, View
from kuband_cli.output.worksheet import bold, lines, plain
from kuband_cli.questions.budget.picture import waterfall
from kuband_cli.questions.shared import advice
from kuband_cli.questions.shared.hop_budget import KEYS, SHEET, run
from kuband_cli.questions.shared.question import REPORT, TITLE, Question, site_by_site
from kuband_cli.questions.shared.reports import carrier_note, hardest, worksheet_report
from kuband_cli.scenario.scenario import Axis
from kuband_cli.wording import Note, translatable


def answer(table: Table) -> list[str]:
    """For each hop, a sentence with the least power and its polarisation."""
    lines = []
    for title, case in named_parts(table, [Axis.DIRECTION], Axis.PERCENTAGE):
        options = sorted(case.split(Axis.POLARISATION), key=lambda o: first(o, "tx_power_dbw"))
        best = options[0]
        least_dbw = first(options[0], "tx_power_dbw")
        if np.isinf(least_dbw):
            lines.append(f"{title}: interference-limited; no power closes it.")
            continue
        place = "amplifier" if first(case, "direction") == "uplink" else "carrier"
        line = (
            f"{title} {place}: {with_unit(first(best, 'tx_power_w'), 'tx_power_w')} "
            f"({with_unit(least_dbw, 'tx_power_dbw')}), "
            f"{position_name(best, Axis.POLARISATION)}"
        )
        for other in options[1:]:
            more_db = first(other, "tx_power_dbw") - least_dbw
            verdict = "cannot close" if np.isinf(more_db) else f"needs {more_db:.2f} dB more"
            line += "; " + f"{position_name(other, Axis.POLARISATION)} {verdict}".replace(
                " ", "\xa0"
            )
        lines.append(f"{line}.")
    return lines


def _verdict(subject: Subject) -> list[str]:
    """The least powers of one site; and, if a hop has none, a change that gives it one."""
    if subject.table.site_count > 1:
        return []

    def closes(table: Table) -> Array:
        return np.isfinite(table.full("tx_power_w"))

    return [*answer(subject.table), *advice.if_no(subject, closes, advice.for_one_hop(subject))]


ONE_HOP = Note(
    "each-hop", "Each direction is one hop on its own. The whole path needs more", "see kuband link"
)
_READABLE = (
    "site",
    "direction",
    "polarisation",
    "exceedance_pct",
    "total_attenuation_db",
    "eirp_dbw",
    "tx_power_w",
    "status",
)


def _power_note(case: Table) -> Note:
    if np.isinf(first(case, "tx_power_w")):
        return Note("no-power-closes", "No power closes it")
    power = amount(case["tx_power_w"], "tx_power_w")
    if first(case, "direction") == "uplink":
        return Note("amplifier-power", "The station's amplifier must deliver {power}", power=power)
    return Note("satellite-power", "The satellite must give this carrier {power}", power=power)


def report(subject: Subject) -> Report:
    """Each hop's power, for one site; for several, the hardest."""
    table = subject.table
    language = subject.language
    if table.site_count == 1:
        title = language.say("Link budget of {site}", site=first(table, "site"))
    else:
        title = language.say("Link budgets of {count:,} sites", count=table.site_count)
    worst = worst_sites(table, "tx_power_w", 1)
    parts = named_parts(
        worst, (Axis.DIRECTION, Axis.POLARISATION), Axis.PERCENTAGE, language=language
    )
    cases = [(heading, [_power_note(case)]) for heading, case in parts]
    opening = [carrier_note(subject.scenario), ONE_HOP, *hardest(subject)]
    return worksheet_report(subject, title, opening, cases, _READABLE)


VIEW = View(
    titles=Titles(title="link budget"),
    one_site=OneSite(
        worksheet=SHEET,
        formulas=(
            "Total attenuation = gas + √((rain + cloud)² + scintillation²), by ITU-R P.618-14.",
        ),
        answer=answer,
    ),
    many_sites=ManySites(
        headline=("total_attenuation_db", "tx_power_w"),
        worst="tx_power_w",
        legend=translatable(
            "Fade is the total attenuation. Power is the amplifier's (up) or the satellite's."
        ),
        summed=("eirp_dbw", "status"),
    ),
    short=Short(
        sheet=lambda table: (
            (
                *lines("rain_db", "scint_db", "total_attenuation_db", "s4"),
                plain("xpd_db", "XPD"),
                *lines("fsl_db", "required_ebn0_db", "eirp_dbw"),
                bold("tx_power_dbw"),
                bold("tx_power_w"),
            ),
        ),
        verdict=_verdict,
        caution="Each hop is on its own: `kuband link` gives the whole path.",
    ),
    pictures=Pictures(plotted=("tx_power_dbw",), of_one=waterfall),
    report=report,
    caution=f"{ONE_HOP}.",
)


QUESTION = Question(
    "budget",
    "What EIRP and transmit power close the uplink and the downlink?",
    (
        "budget --city manado",
        "budget --all --format csv > indonesia.csv",
        'budget --city ambon --satellite "Telkom 3S" --availability 99.7',
    ),
    (*KEYS, "language", "for_client"),
    site_by_site(run, VIEW),
    everyday="direction polarisation availability_pct satellite dish_m bit_rate_bps modcod",
    details="The hardware defaults are typical values, not those of any real satellite.",
    sweep_example="--city manado --over dish_m=0.6:3.8:0.2 --plot dish.png",
    options=(TITLE,),
    files=REPORT,
    strict=False,
)
