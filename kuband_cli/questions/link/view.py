"""What the terminal shows of a link."""

from kuband_cli.output.view import ManySites, OneSite, Pictures, Titles, View
from kuband_cli.questions.link import sheet
from kuband_cli.questions.link.answers import answer, totals
from kuband_cli.questions.link.picture import picture
from kuband_cli.scenario.scenario import Axis

VIEW = View(
    titles=Titles(title="link"),
    one_site=OneSite(
        cut=(Axis.POLARISATION, Axis.PERCENTAGE), worksheet=sheet.LINES, answer=answer
    ),
    many_sites=ManySites(
        headline=("peak_power_w", "power_share_pct", "offered_lease_hz"),
        worst="peak_power_w",
        tie_break="power_share_pct",
        legend="Power is what the amplifier must deliver, with power control. The lease is the "
        "carrier's bandwidth or its power-equivalent bandwidth, whichever is larger. A carrier "
        "that "
        "needs more than the transponder has gets neither.",
        summary=totals,
        summed=("power_share_pct", "bandwidth_share_pct", "is_shared"),
    ),
    pictures=Pictures(plotted=("peak_power_w", "power_share_pct"), of_one=picture),
    has_report=True,
)
