"""How much cross-polar discrimination is left in rain and ice?"""

from kuband_cli.output.plots.lines import against_percentage
from kuband_cli.output.table import Table
from kuband_cli.output.view import ManySites, OneSite, Pictures, Titles, View
from kuband_cli.questions import notes, rain
from kuband_cli.questions.question import Question, plain
from kuband_cli.scenario import chain
from kuband_cli.scenario.scenario import Scenario

KEYS = rain.KEYS


def run(scenario: Scenario) -> Table:
    """The rows with each path's XPD, in dB."""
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


VIEW = View(
    titles=Titles(title="cross-polar discrimination"),
    one_site=OneSite(
        worksheet=(
            ("frequency_ghz", "elevation_deg", "tilt_deg", "rain_db"),
            ("xpd_rain_db", "- ice_db", "= xpd_db"),
        )
    ),
    many_sites=ManySites(headline=("elevation_deg", "r001_mm_h", "xpd_db"), worst="-xpd_db"),
    pictures=Pictures(plotted=("xpd_db",), of_one=against_percentage),
)


QUESTION = Question(
    "xpd",
    "How much cross-polar discrimination is left in rain and ice?",
    ("xpd --city sentani", "xpd --all --pol vertical --pol horizontal --skew"),
    KEYS,
    plain(run, VIEW, (0.001, 5)),
    everyday="direction polarisation skew exceedance_pct availability_pct satellite",
    sweep_example="--city manado --over exceedance_pct=0.001,0.01,0.1,1",
    strict=False,
)
