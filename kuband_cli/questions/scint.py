"""How deep is the scintillation fade, and what is S4?"""

from kuband_cli.output.plots.lines import against_percentage
from kuband_cli.output.view import ManySites, OneSite, Pictures, Short, Titles, View
from kuband_cli.output.worksheet import bold, lines, plain
from kuband_cli.questions.shared.propagation import SCINT_KEYS, scint_rows
from kuband_cli.questions.shared.question import Question, site_by_site

VIEW = View(
    titles=Titles(title="scintillation"),
    one_site=OneSite(
        worksheet=(
            lines("frequency_ghz", "elevation_deg"),
            (
                plain("saturation_pressure_hpa", "Saturation pressure es"),
                plain("nwet"),
                plain("sigma_ref_db", "Reference deviation σref"),
                plain("turbulent_length_m", "Effective path length L"),
                plain("effective_dish_m", "Effective diameter Deff"),
                plain("averaging_x", "x = 1.22 Deff² f / L"),
                plain("averaging_factor", "Antenna averaging g(x)"),
                plain("sigma_db", "Standard deviation σ"),
                plain("time_factor", "Time percentage factor a(p)"),
            ),
            (bold("scint_db", "Scintillation fade As"), bold("s4")),
        ),
        formulas=(
            "By ITU-R P.618-14, 2.4.1: σ = σref f^(7/12) g(x) / sin(θ)^1.2, and As = a(p) σ.",
        ),
    ),
    short=Short(sheet=lambda table: ((*lines("nwet", "sigma_db"), bold("scint_db"), bold("s4")),)),
    step_columns=(
        *("saturation_pressure_hpa", "sigma_ref_db", "turbulent_length_m", "averaging_x"),
        *("averaging_factor", "time_factor"),
    ),
    many_sites=ManySites(headline=("elevation_deg", "nwet", "scint_db", "s4"), worst="scint_db"),
    pictures=Pictures(plotted=("scint_db", "s4"), of_one=against_percentage),
)


QUESTION = Question(
    "scint",
    "How deep is the scintillation fade, and what is S4?",
    ("scint --city manado --dish 1.2", "scint --city biak --iono-s4 0.5 --iono-freq 1.575"),
    SCINT_KEYS,
    site_by_site(scint_rows, VIEW, (0.01, 50)),
    everyday="direction exceedance_pct availability_pct satellite dish_m",
    sweep_example="--city manado --over elevation_deg=5:90:5",
    strict=False,
)
