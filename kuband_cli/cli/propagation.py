"""The commands for one effect, or one budget, at a percentage of the year."""

from kuband_cli.cli.question import Question
from kuband_cli.output import views
from kuband_cli.studies import budget, rain, scint, xpd

RAIN = Question(
    "rain",
    "How deep is the rain fade?",
    ("rain --city manado", "rain --city manado --r001 130 -p 0.1 -p 0.01", "rain --all"),
    rain.KEYS,
    rain.run,
    views.RAIN,
)
SCINT = Question(
    "scint",
    "How deep is the scintillation fade, and what is S4?",
    ("scint --city manado --dish 1.2", "scint --city biak --iono-s4 0.5 --iono-freq 1.575"),
    scint.KEYS,
    scint.run,
    views.SCINT,
)
XPD = Question(
    "xpd",
    "How much cross-polar discrimination is left in rain and ice?",
    ("xpd --city sentani", "xpd --all --pol vertical --pol horizontal --skew"),
    xpd.KEYS,
    xpd.run,
    views.XPD,
)
BUDGET = Question(
    "budget",
    "What EIRP and transmit power close the uplink and the downlink?",
    (
        "budget --city manado",
        "budget --all --format csv > indonesia.csv",
        'budget --city ambon --satellite "Telkom 3S" --availability 99.7',
    ),
    budget.KEYS,
    budget.run,
    views.BUDGET,
    details="The hardware defaults are typical values, not those of any real satellite.",
)
