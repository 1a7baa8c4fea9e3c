"""How deep is the rain fade?"""

from kuband_cli.output.plots.lines import against_percentage
from kuband_cli.output.table import Table
from kuband_cli.output.view import ManySites, OneSite, Pictures, Titles, View
from kuband_cli.questions import notes
from kuband_cli.questions.question import Question, plain
from kuband_cli.scenario import chain
from kuband_cli.scenario.scenario import Scenario

KEYS = ("direction", *chain.PLACE, *chain.PERCENTAGE, *chain.RAIN, *chain.RAIN_MODEL)


def run(scenario: Scenario) -> Table:
    """The rows with each path's rain fade, in dB, and its steps."""
    path, p = chain.slant_path(scenario), scenario.number("exceedance_pct")
    columns = {
        **chain.leading_columns(scenario, p),
        "r001_mm_h": path.station.r001_mm_h,
        "rain_height_km": path.station.rain_height_km,
        **path.rain(p)._asdict(),
    }
    skew = notes.on_skew(columns["rain_db"], chain.skewed(scenario, path).rain(p).rain_db)
    return Table.of(columns, [*notes.on_rain(path, p), skew], {"tilt_deg": path.tilt_deg})


VIEW = View(
    titles=Titles(title="rain fade"),
    one_site=OneSite(
        worksheet=(
            ("frequency_ghz", "elevation_deg", "tilt_deg", "r001_mm_h", "rain_height_km"),
            ("k", "alpha", "specific_attenuation_db_km", "slant_length_km", "effective_length_km"),
            ("* rain_db",),
        )
    ),
    many_sites=ManySites(headline=("elevation_deg", "r001_mm_h", "rain_db"), worst="rain_db"),
    pictures=Pictures(plotted=("rain_db",), of_one=against_percentage),
)


QUESTION = Question(
    "rain",
    "How deep is the rain fade?",
    ("rain --city manado", "rain --city manado --r001 130 -p 0.1 -p 0.01", "rain --all"),
    KEYS,
    plain(run, VIEW, (0.001, 5)),
    everyday="r001_mm_h direction polarisation exceedance_pct availability_pct satellite",
    sweep_example="--city manado --over r001_mm_h=60:140:10",
    strict=False,
)
