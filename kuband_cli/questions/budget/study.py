"""The rows of a budget."""

import numpy as np

from kuband_cli.core.arrays import from_db, to_db
from kuband_cli.core.radio import BOLTZMANN_DBW_K_HZ
from kuband_cli.output.table import Table
from kuband_cli.questions import notes
from kuband_cli.scenario import carriers, chain
from kuband_cli.scenario.scenario import Scenario

KEYS = ("direction", *chain.PERCENTAGE, *chain.HOP, *chain.RAIN_MODEL, *chain.FADES)
STATUSES = ("ok", "interference-limited")


def run(scenario: Scenario) -> Table:
    """The rows of each hop's budget, from the losses to the transmit power."""
    hop, p = chain.hop(scenario), scenario.number("exceedance_pct")
    budget, carrier = hop.budget(p), hop.carrier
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
    working = {
        "implementation_loss_db": carrier.implementation_loss_db,
        "bit_rate_dbhz": to_db(carrier.bit_rate_bps),
        "pointing_loss_db": hop.pointing_loss_db,
        "margin_db": hop.hardware.margin_db,
        "boltzmann_dbw_k_hz": BOLTZMANN_DBW_K_HZ,
        "tx_gain_dbi": hop.tx_gain_dbi,
        "tx_loss_db": hop.tx_loss_db,
    }
    remarks = [
        (notes.INTERFERENCE_LIMITED, limited),
        *notes.on_hop(hop, weather, p),
        notes.on_hop_skew(scenario, hop, budget, p),
        notes.on_amplifier(scenario, hop, budget.tx_power_dbw),
        *notes.on_hardware(scenario, hop),
    ]
    return Table.of(columns, remarks, working)
