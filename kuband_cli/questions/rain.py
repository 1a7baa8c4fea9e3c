"""How deep is the rain fade?"""

import numpy as np

from kuband_cli.output.plots.lines import against_percentage
from kuband_cli.output.view import ManySites, OneSite, Pictures, Short, Titles, View
from kuband_cli.output.worksheet import bold, lines, plain
from kuband_cli.questions.shared.propagation import RAIN_KEYS, rain_rows
from kuband_cli.questions.shared.question import Question, site_by_site

VIEW = View(
    titles=Titles(title="rain fade"),
    one_site=OneSite(
        worksheet=(
            lines("frequency_ghz", "elevation_deg", "tilt_deg", "altitude_m"),
            (
                plain("rain_height_km", "Rain height hR"),
                plain("slant_length_km", "Slant path in rain Ls"),
                plain("ground_length_km", "Horizontal projection LG"),
                *lines("r001_mm_h", "k", "alpha"),
                plain("specific_attenuation_db_km", "Specific attenuation γR"),
                plain("horizontal_reduction", "Horizontal reduction r0.01"),
                plain("reduced_length_km", "Reduced path LR"),
                plain("vertical_adjustment", "Vertical adjustment v0.01"),
                plain("effective_length_km", "Effective path LE"),
                plain("rain_001_db", "Rain fade for 0.01%, A0.01"),
            ),
            (
                plain("exceedance_pct", "Time percentage p"),
                plain("beta", "β"),
                plain("rain_scaling", "Scaling Ap / A0.01"),
                bold("rain_db", "Rain fade Ap"),
            ),
        ),
        formulas=(
            "By ITU-R P.618-14, 2.2.1.1: γR = k R0.01^α, LE = LR v0.01, and A0.01 = γR LE.",
            "Ap / A0.01 = (p / 0.01)^-(0.655 + 0.033 ln p - 0.045 ln A0.01 - β (1 - p) sin θ).",
        ),
    ),
    short=Short(
        sheet=lambda table: (
            (
                *lines("specific_attenuation_db_km", "effective_length_km"),
                *lines("rain_001_db", "rain_scaling")
                * bool(np.any(table["exceedance_pct"] != 0.01)),
                bold("rain_db"),
            ),
        )
    ),
    step_columns=("ground_length_km", "horizontal_reduction", "vertical_adjustment", "rain_001_db"),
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
