"""How much cross-polar discrimination is left in rain and ice?"""

from kuband_cli.output.plots.lines import against_percentage
from kuband_cli.output.view import ManySites, OneSite, Pictures, Titles, View
from kuband_cli.output.worksheet import lines, minus, plain, total
from kuband_cli.questions.shared.propagation import RAIN_KEYS, xpd_rows
from kuband_cli.questions.shared.question import Question, site_by_site

VIEW = View(
    titles=Titles(title="cross-polar discrimination"),
    one_site=OneSite(
        worksheet=(
            lines("frequency_ghz", "elevation_deg", "tilt_deg", "rain_db"),
            (plain("xpd_rain_db"), minus("ice_db"), total("xpd_db")),
        )
    ),
    many_sites=ManySites(headline=("elevation_deg", "r001_mm_h", "xpd_db"), worst="-xpd_db"),
    pictures=Pictures(plotted=("xpd_db",), of_one=against_percentage),
)


QUESTION = Question(
    "xpd",
    "How much cross-polar discrimination is left in rain and ice?",
    ("xpd --city sentani", "xpd --all --pol vertical --pol horizontal --skew"),
    RAIN_KEYS,
    site_by_site(xpd_rows, VIEW, (0.001, 5)),
    everyday="direction polarisation skew exceedance_pct availability_pct satellite",
    sweep_example="--city manado --over exceedance_pct=0.001,0.01,0.1,1",
    strict=False,
)
