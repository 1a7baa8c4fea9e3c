"""How much cross-polar discrimination is left in rain and ice?"""

from kuband_cli.output.plots.lines import against_percentage
from kuband_cli.output.view import ManySites, OneSite, Pictures, Short, Titles, View
from kuband_cli.output.worksheet import bold, lines, minus, plain, plus, total
from kuband_cli.questions.shared.propagation import RAIN_KEYS, xpd_rows
from kuband_cli.questions.shared.question import Question, site_by_site

VIEW = View(
    titles=Titles(title="cross-polar discrimination"),
    one_site=OneSite(
        worksheet=(
            lines("frequency_ghz", "elevation_deg", "tilt_deg", "rain_db"),
            (
                plain("frequency_term_db", "Frequency term Cf"),
                minus("attenuation_term_db", "Rain attenuation term CA"),
                plus("polarisation_term_db", "Polarisation improvement Cτ"),
                plus("elevation_term_db", "Elevation term Cθ"),
                plus("canting_term_db", "Canting angle term Cσ"),
                plus("scaling_db", "Scaling from 6 GHz"),
                total("xpd_rain_db"),
                minus("ice_db", "Ice term Cice"),
                total("xpd_db"),
            ),
        ),
        formulas=(
            "By ITU-R P.618-14, 4.1: CA = V(f) log Ap, "
            "and Cice = XPD in rain (0.3 + 0.1 log p) / 2.",
        ),
    ),
    short=Short(sheet=lambda table: ((*lines("rain_db", "xpd_rain_db"), bold("xpd_db")),)),
    step_columns=(
        *("frequency_term_db", "attenuation_term_db", "polarisation_term_db"),
        *("elevation_term_db", "canting_term_db"),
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
