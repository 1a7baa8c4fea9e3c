"""What the terminal shows of `availability`, `size`, `acm` and `link`."""

from kuband_cli.inputs.scenario import Axis
from kuband_cli.output import service_answers
from kuband_cli.output.views import View

AVAILABILITY = View(
    "availability of one hop",
    headline=("clear_sky_margin_db", "availability_pct"),
    worst="outage_hours_per_year",
    at_one_percentage=False,
    worksheet=(
        ("frequency_ghz", "elevation_deg", "tx_power_w"),
        ("carrier_eirp_dbw", "- clear_sky_eirp_dbw", "= clear_sky_margin_db"),
        ("total_attenuation_db", "xpd_penalty_db"),
        ("* availability_pct", "outage_hours_per_year", "worst_month_availability_pct"),
    ),
    answer=service_answers.availability,
    apart=(Axis.DIRECTION,),
    legend="The margin is that in clear sky.",
    plotted=("outage_hours_per_year",),
    chart_of_one="margins",
)

SIZE = View(
    "dish and amplifier for one hop",
    headline=("amplifier_w", "needed_sat_eirp_dbw", "smallest_dish_m"),
    worst="tx_power_dbw",
    ladder=("dish_m", "needed_power_w", "amplifier_w", "needed_sat_eirp_dbw", "spare_db"),
    cut=(Axis.DIRECTION, Axis.PERCENTAGE),
    apart=(Axis.DIRECTION, Axis.POLARISATION, Axis.PERCENTAGE),
    answer=service_answers.size,
    plotted=("tx_power_dbw",),
    chart_of_one="dishes",
)

ACM = View(
    "adaptive coding on one hop",
    headline=("mean_throughput_bps", "service_pct"),
    worst="-mean_throughput_bps",
    at_one_percentage=False,
    ladder=("modcod", "required_esn0_db", "throughput_bps", "availability_pct", "time_share_pct"),
    cut=(Axis.DIRECTION, Axis.POLARISATION),
    apart=(Axis.DIRECTION,),
    answer=service_answers.acm,
    legend="The availability is that of the most robust MODCOD.",
    plotted=("mean_throughput_bps",),
    chart_of_one="throughput",
)

LINK = View(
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
    answer=service_answers.link,
    legend="Power is what the amplifier must deliver, with power control. The lease is the "
    "carrier's bandwidth or its power-equivalent bandwidth, whichever is larger. A carrier that "
    "needs more than the transponder has gets neither.",
    summary=service_answers.network,
    summed=("power_share_pct", "bandwidth_share_pct"),
    plotted=("peak_power_w", "power_share_pct"),
    chart_of_one="ratios",
)
