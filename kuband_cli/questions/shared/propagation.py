"""The rows of one effect on a path: rain, scintillation or depolarisation."""

from kuband_cli.output.table import Table
from kuband_cli.questions.shared import notes
from kuband_cli.scenario import chain
from kuband_cli.scenario.scenario import Scenario

RAIN_KEYS = ("direction", *chain.PLACE, *chain.PERCENTAGE, *chain.RAIN, *chain.RAIN_MODEL)
SCINT_KEYS = ("direction", *chain.PLACE, *chain.PERCENTAGE, *chain.SCINTILLATION, *chain.S4)


def rain_rows(scenario: Scenario) -> Table:
    """The rows with each path's rain fade, in dB, and its steps."""
    path = chain.slant_path(scenario)
    p = scenario.number("exceedance_pct")
    columns = {
        **chain.leading_columns(scenario, p),
        "r001_mm_h": path.station.r001_mm_h,
        "rain_height_km": path.station.rain_height_km,
        **path.rain(p)._asdict(),
    }
    skew = notes.on_skew(columns["rain_db"], chain.skewed(scenario, path).rain(p).rain_db)
    return Table.of(columns, [*notes.on_rain(path, p), skew], {"tilt_deg": path.tilt_deg})


def scint_rows(scenario: Scenario) -> Table:
    """The rows with each path's scintillation fade, in dB, and S4."""
    path = chain.slant_path(scenario)
    p = scenario.number("exceedance_pct")
    columns = {
        **chain.leading_columns(scenario, p),
        "nwet": path.air.nwet,
        "sigma_db": path.turbulence.sigma_db,
        "scint_db": path.scint_db(p),
        "s4": path.s4(p).s4,
    }
    return Table.of(columns, notes.on_scintillation(path, p))


def xpd_rows(scenario: Scenario) -> Table:
    """The rows with each path's XPD, in dB."""
    path = chain.slant_path(scenario)
    p = scenario.number("exceedance_pct")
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
