"""How deep is the rain fade?"""

from kuband_cli.output.plots.lines import against_percentage
from kuband_cli.output.view import ManySites, OneSite, Pictures, Titles, View
from kuband_cli.output.worksheet import bold, lines
from kuband_cli.questions.shared.propagation import RAIN_KEYS, rain_rows
from kuband_cli.questions.shared.question import Question, site_by_site

VIEW = View(
    titles=Titles(title="rain fade"),
    one_site=OneSite(
        worksheet=(
            lines("frequency_ghz", "elevation_deg", "tilt_deg", "r001_mm_h", "rain_height_km"),
            lines(
                "k", "alpha", "specific_attenuation_db_km", "slant_length_km", "effective_length_km"
            ),
            (bold("rain_db"),),
        )
    ),
    many_sites=ManySites(headline=("elevation_deg", "r001_mm_h", "rain_db"), worst="rain_db"),
    pictures=Pictures(plotted=("rain_db",), of_one=against_percentage),
)


QUESTION = Question(
    "rain",
    "How deep is the rain fade?",
    ("rain --city manado", "rain --city manado --r001 130 -p 0.1 -p 0.01", "rain --all"),
    RAIN_KEYS,
    site_by_site(rain_rows, VIEW, (0.001, 5)),
    everyday="r001_mm_h direction polarisation exceedance_pct availability_pct satellite",
    sweep_example="--city manado --over r001_mm_h=60:140:10",
    strict=False,
)
