"""The sentences that end one site's report."""

import numpy as np

from kuband_cli.inputs.scenario import Axis
from kuband_cli.output.labels import describe, first, named_parts, position_name, varying, with_unit
from kuband_cli.studies.table import Table


def nothing(table: Table) -> list[str]:
    return []


def ber_curve(table: Table) -> list[str]:
    lines = []
    cut = [*varying(table, [Axis.SITE]), Axis.DIRECTION, *varying(table, [Axis.PERCENTAGE])]
    for curve in table.split(*cut):
        title = describe(curve, cut) or first(curve, "site")
        line = (
            f"{title[0].upper()}{title[1:]}: BER {first(curve, 'target_ber'):g} needs an Eb/No of "
            f"{first(curve, 'required_ebn0_db'):.2f} dB in theory"
        )
        if "simulated_ebn0_db" in curve:
            found_db = first(curve, "simulated_ebn0_db")
            missed = "; not measured"
            line += missed if np.isnan(found_db) else f", {found_db:.2f} dB simulated"
        lines.append(f"{line}.")
    return lines


def budget(table: Table) -> list[str]:
    lines = []
    for title, case in named_parts(table, [Axis.DIRECTION], Axis.PERCENTAGE):
        options = sorted(case.split(Axis.POLARISATION), key=lambda o: first(o, "tx_power_dbw"))
        best, least_dbw = options[0], first(options[0], "tx_power_dbw")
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
