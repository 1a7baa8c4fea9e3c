"""The rows of one hop's budget, and its worksheet."""

import numpy as np

from kuband_cli.core.arrays import from_db, to_db
from kuband_cli.core.radio import BOLTZMANN_DBW_K_HZ
from kuband_cli.output.table import Table
from kuband_cli.output.worksheet import bold, lines, minus, plain, plus, steps_of, total
from kuband_cli.questions.shared import notes
from kuband_cli.scenario import carriers, chain
from kuband_cli.scenario.scenario import Scenario

KEYS = ("direction", *chain.PERCENTAGE, *chain.HOP, *chain.RAIN_MODEL, *chain.FADES)
STATUSES = ("ok", "interference-limited")


# From the modem's threshold to the amplifier. A step's figure comes from the `Hop`.
POWER_SUM = (
    plain("required_ebn0_db"),
    plus("implementation_loss_db", value=lambda hop: hop.carrier.implementation_loss_db),
    plus("xpd_penalty_db"),
    plus("bit_rate_dbhz", value=lambda hop: to_db(hop.carrier.bit_rate_bps)),
    total("required_cn0_dbhz"),
    plus("fsl_db"),
    plus("total_attenuation_db"),
    plus("pointing_loss_db", value=lambda hop: hop.pointing_loss_db),
    plus("margin_db", value=lambda hop: hop.hardware.margin_db),
    minus("gt_db_k"),
    plus("boltzmann_dbw_k_hz", value=lambda hop: BOLTZMANN_DBW_K_HZ),
    total("eirp_dbw"),
    minus("tx_gain_dbi", value=lambda hop: hop.tx_gain_dbi),
    plus("tx_loss_db", value=lambda hop: hop.tx_loss_db),
    total("tx_power_dbw"),
    bold("tx_power_w"),
)
SHEET = (
    lines("frequency_ghz", "elevation_deg", "azimuth_deg", "range_km"),
    (
        *lines("gas_db", "cloud_db", "rain_db", "scint_db"),
        bold("total_attenuation_db"),
        *lines("s4", "xpd_db"),
    ),
    lines(
        "symbol_rate_baud", "bandwidth_hz", "required_esn0_db", "station_gain_dbi", "system_noise_k"
    ),
    POWER_SUM,
    lines("clear_sky_power_dbw"),
)


def run(scenario: Scenario) -> Table:
    """The rows of each hop's budget, from the losses to the transmit power."""
    hop = chain.hop(scenario)
    p = scenario.number("exceedance_pct")
    budget = hop.budget(p)
    carrier = hop.carrier
    weather = budget.weather
    limited = np.isinf(budget.xpd_penalty_db)
    columns = {
        **chain.leading_columns(scenario, p),
        "azimuth_deg": scenario.sites.values["azimuth_deg"],
        "range_km": hop.range_km,
        "fsl_db": hop.fsl_db,
        **weather.attenuation._asdict(),
        "s4": budget.s4,
        "xpd_db": weather.xpd_db,
        "xpd_penalty_db": budget.xpd_penalty_db,
        "symbol_rate_baud": carrier.symbol_rate_baud,
        "bandwidth_hz": carrier.bandwidth_hz,
        "required_ebn0_db": budget.required_ebn0_db,
        "required_cn0_dbhz": budget.required_cn0_dbhz,
        "station_gain_dbi": hop.station_gain_dbi,
        "system_noise_k": weather.system_noise_k,
        "gt_db_k": weather.gt_db_k,
        "eirp_dbw": budget.eirp_dbw,
        "tx_power_dbw": budget.tx_power_dbw,
        "tx_power_w": from_db(budget.tx_power_dbw),
        "clear_sky_power_dbw": hop.close(hop.clear_sky, budget.s4).tx_power_dbw,
        "status": chain.words(STATUSES, limited),
        "dish_m": hop.path.dish_m,
        "modcod": carriers.mode_names(scenario),
        "required_esn0_db": budget.required_ebn0_db + to_db(carrier.bits_per_symbol),
        **chain.footprint_columns(scenario),
    }
    remarks = [
        (notes.INTERFERENCE_LIMITED, limited),
        *notes.on_hop(hop, weather, p),
        *notes.on_hop_skew(scenario, hop, budget, p),
        notes.on_amplifier(scenario, hop, budget.tx_power_dbw),
        *notes.on_hardware(scenario, hop),
    ]
    return Table.of(columns, remarks, steps_of(SHEET, hop))
