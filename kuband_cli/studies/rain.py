"""How deep is the rain fade?"""

from kuband_cli.inputs.scenario import Scenario
from kuband_cli.studies import chain, notes
from kuband_cli.studies.table import Table

KEYS = ("direction", *chain.PLACE, *chain.PERCENTAGE, *chain.RAIN, *chain.RAIN_MODEL)


def run(scenario: Scenario) -> Table:
    path, p = chain.slant_path(scenario), scenario.number("exceedance_pct")
    columns = {
        **chain.leading_columns(scenario, p),
        "r001_mm_h": path.station.r001_mm_h,
        "rain_height_km": path.station.rain_height_km,
        **path.rain(p)._asdict(),
    }
    skew = notes.on_skew(columns["rain_db"], chain.skewed(scenario, path).rain(p).rain_db)
    return Table.of(columns, [*notes.on_rain(path, p), skew], {"tilt_deg": path.tilt_deg})
