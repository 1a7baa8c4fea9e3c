"""What the terminal shows of a link."""

from kuband_cli.output.view import View
from kuband_cli.questions.link.answers import answer, totals
from kuband_cli.questions.link.picture import picture
from kuband_cli.scenario.scenario import Axis

VIEW = View(
    "link",
    headline=("peak_power_w", "power_share_pct", "offered_lease_hz"),
    worst="peak_power_w",
    tie_break="power_share_pct",
    cut=(Axis.POLARISATION, Axis.PERCENTAGE),
    worksheet=(
        (
            *("tx_power_w", "tx_power_dbw", "uplink_eirp_dbw", "uplink_fade_db", "flux_dbw_m2"),
            *("input_backoff_db", "output_backoff_db", "downlink_eirp_dbw", "downlink_fade_db"),
            "gt_db_k",
        ),
        ("cim_db", "asi_up_db", "asi_down_db", "xpol_up_db", "xpol_down_db"),
        ("ci_db", "cn_up_db", "cn_down_db", "* cn_total_db", "- required_cn_db", "= margin_db"),
    ),
    answer=answer,
    legend="Power is what the amplifier must deliver, with power control. The lease is the "
    "carrier's bandwidth or its power-equivalent bandwidth, whichever is larger. A carrier that "
    "needs more than the transponder has gets neither.",
    summary=totals,
    summed=("power_share_pct", "bandwidth_share_pct"),
    plotted=("peak_power_w", "power_share_pct"),
    picture_of_one=picture,
)
