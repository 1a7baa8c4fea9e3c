"""How much cross-polar discrimination is left in rain and ice?"""

from kuband_cli.inputs.scenario import Scenario
from kuband_cli.studies import chain, notes, rain
from kuband_cli.studies.table import Table

KEYS = rain.KEYS


def run(scenario: Scenario) -> Table:
    path, p = chain.slant_path(scenario), scenario.number("exceedance_pct")
    xpd = path.xpd(p)
    columns = {
        **chain.leading_columns(scenario, p),
        "rain_db": path.rain(p).rain_db,
        "xpd_rain_db": xpd.xpd_rain_db,
        "ice_db": xpd.ice_db,
        "xpd_db": xpd.xpd_db,
    }
    remarks = notes.on_rain(path, p) + notes.on_xpd(path, xpd.xpd_db)
    remarks.append(notes.on_skew(xpd.xpd_db, chain.skewed(scenario, path).xpd(p).xpd_db))
    return Table.of(columns, remarks, {"tilt_deg": path.tilt_deg})
