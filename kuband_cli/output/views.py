"""What the terminal shows of each study, and in what order."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from kuband_cli.inputs.grid import Grid
from kuband_cli.inputs.scenario import Axis
from kuband_cli.inputs.settings import SITE_KEYS
from kuband_cli.output import answers, labels
from kuband_cli.studies.columns import SWEPT, column
from kuband_cli.studies.table import Table


@dataclass(frozen=True)
class View:
    title: str
    headline: tuple[str, ...]  # for several sites: the figures on a site's line
    worst: str  # the column that ranks sites; with a leading minus, less is worse
    tie_break: str = ""  # ranks the sites that `worst` cannot tell apart
    worksheet: tuple[tuple[str, ...], ...] = ()  # for one site: sections of lines
    answer: Callable[[Table], list[str]] = answers.nothing
    legend: str = ""  # explains the headline figures
    caution: str = ""  # said under every table
    summary: Callable[[Table], list[str]] = answers.nothing  # ends a report on several sites
    summed: tuple[str, ...] = ()  # the columns that the summary needs
    subject: str = ""  # in the heading, in place of the site's name or the number of sites
    at_one_percentage: bool = True  # else the heading names no share of the year
    stubs: tuple[str, ...] = ("site",)  # what names a site's line
    apart: tuple[Axis, ...] = (Axis.PERCENTAGE,)  # each position gets a table of its own
    ladder: tuple[str, ...] = ()  # in place of a worksheet: the columns of a line for each item
    cut: tuple[Axis, ...] = ()  # each position gets a worksheet or a ladder of its own
    ladders_for_all: bool = False  # several sites get ladders too, unless they are too many
    plotted: tuple[str, ...] = ()  # the figures of a bar chart or a sweep
    chart_of_one: str = "bars"
    chart_of_many: str = "bars"
    over: str = ""  # the key of a sweep
    grid: Grid | None = None  # that of a map

    def swept(self, key: str, several: bool) -> "View":
        return replace(
            self,
            headline=tuple(name for name in self.headline if name != key),
            stubs=("site", SWEPT + key) if several else (SWEPT + key,),
            chart_of_one="sweep",
            chart_of_many="sweep",
            over=key,
        )

    def heading(self, table: Table) -> str:
        names = table["site"]
        count = len(np.unique(table["sweep_site"])) if self.over else table.site_count
        kind = (
            "sites" if "direction" not in table or labels.first(table, "direction") else "channels"
        )
        subject = self.subject or (names.flat[0] if count == 1 else f"{count:,} {kind}")
        period = labels.period(table) if self.at_one_percentage else ""
        return f"{subject}: {self.title} {period}".strip()

    @property
    def columns(self) -> tuple[str, ...]:
        """All that a report on many sites needs."""
        figures = (*self.stubs, *self.headline, *self.plotted, self.worst.removeprefix("-"))
        figures += (self.tie_break,)
        helpers = ("sweep_site", "unfaded_ebn0_db", *(f"{name}:sign" for name in figures))
        return (*labels.AXIS_NAMES, *figures, *self.summed, *helpers)


RAIN = View(
    "rain fade",
    headline=("elevation_deg", "r001_mm_h", "rain_db"),
    worst="rain_db",
    plotted=("rain_db",),
    chart_of_one="percentages",
    worksheet=(
        ("frequency_ghz", "elevation_deg", "tilt_deg", "r001_mm_h", "rain_height_km"),
        ("k", "alpha", "specific_attenuation_db_km", "slant_length_km", "effective_length_km"),
        ("* rain_db",),
    ),
)

SCINT = View(
    "scintillation",
    headline=("elevation_deg", "nwet", "scint_db", "s4"),
    worst="scint_db",
    plotted=("scint_db", "s4"),
    chart_of_one="percentages",
    worksheet=(("frequency_ghz", "elevation_deg", "nwet", "sigma_db"), ("* scint_db", "* s4")),
)

XPD = View(
    "cross-polar discrimination",
    headline=("elevation_deg", "r001_mm_h", "xpd_db"),
    worst="-xpd_db",
    plotted=("xpd_db",),
    chart_of_one="percentages",
    worksheet=(
        ("frequency_ghz", "elevation_deg", "tilt_deg", "rain_db"),
        ("xpd_rain_db", "- ice_db", "= xpd_db"),
    ),
)

BER = View(
    "required Eb/No",
    headline=("s4", "scint_penalty_db", "required_ebn0_db"),
    worst="required_ebn0_db",
    plotted=("required_ebn0_db",),
    chart_of_one="ber",
    worksheet=(
        ("frequency_ghz", "elevation_deg", "s4", "nakagami_m", "target_ber"),
        ("unfaded_ebn0_db", "+ scint_penalty_db", "= required_ebn0_db"),
    ),
)

BER_CURVE = View(
    "bit error rate",
    headline=("s4", "required_ebn0_db"),
    worst="s4",
    ladder=("ebn0_db", "ber"),
    answer=answers.ber_curve,
    plotted=("ebn0_db", "target_ber", "simulated_ber", "ber_low", "ber_high"),
    chart_of_one="ber",
    chart_of_many="ber",
    ladders_for_all=True,
)

BER_SIMULATION = replace(
    BER_CURVE,
    title="simulated bit error rate",
    ladder=("ebn0_db", "ber", "simulated_ber", "ber_low", "ber_high", "bits", "errors"),
    cut=(Axis.SITE, Axis.DIRECTION, Axis.PERCENTAGE),
)

BUDGET = View(
    "link budget",
    headline=("total_attenuation_db", "tx_power_w"),
    worst="tx_power_w",
    plotted=("tx_power_dbw",),
    chart_of_one="waterfall",
    legend="Fade is the total attenuation. Power is the amplifier's (up) or the satellite's.",
    worksheet=(
        ("frequency_ghz", "elevation_deg", "azimuth_deg", "range_km"),
        ("gas_db", "cloud_db", "rain_db", "scint_db", "* total_attenuation_db", "s4", "xpd_db"),
        (
            "symbol_rate_baud",
            "bandwidth_hz",
            "required_esn0_db",
            "station_gain_dbi",
            "system_noise_k",
        ),
        (
            *("required_ebn0_db", "+ implementation_loss_db", "+ xpd_penalty_db"),
            *("+ bit_rate_dbhz", "= required_cn0_dbhz"),
            *("+ fsl_db", "+ total_attenuation_db", "+ pointing_loss_db", "+ margin_db"),
            *("- gt_db_k", "+ boltzmann_dbw_k_hz", "= eirp_dbw"),
            *("- tx_gain_dbi", "+ tx_loss_db", "= tx_power_dbw", "* tx_power_w"),
        ),
        ("clear_sky_power_dbw",),
    ),
    answer=answers.budget,
    caution="Each direction is one hop on its own. The whole path needs more: see kuband link.",
)

_LESS_IS_WORSE = ("xpd_db", "elevation_deg", "gt_db_k", "station_gain_dbi")


def of_region(quantity: str, grid: Grid) -> View:
    label = column(quantity).label
    return View(
        label if label[1].isupper() else label[0].lower() + label[1:],
        headline=tuple(dict.fromkeys(("elevation_deg", quantity))),
        worst=f"-{quantity}" if quantity in _LESS_IS_WORSE else quantity,
        worksheet=(("elevation_deg", f"* {quantity}"),),
        plotted=(quantity,),
        chart_of_one="region",
        chart_of_many="region",
        grid=grid,
        subject=grid.name,
        at_one_percentage=quantity not in SITE_KEYS,
    )
