"""A link's worksheet: every gain, loss and noise on a line of its own, so that the lines add up."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from kuband_cli.core.arrays import Values, to_db, where
from kuband_cli.core.budget import Hop, Weather
from kuband_cli.core.radio import BOLTZMANN_DBW_K_HZ
from kuband_cli.core.transponder import isotropic_area_dbm2
from kuband_cli.questions.link.cases import CASE_AXIS, Cases
from kuband_cli.scenario.pairs import Pairs
from kuband_cli.scenario.scenario import Scenario


def _air(hop: str) -> tuple[str, ...]:
    return (
        f"- {hop}_pointing_db|Pointing loss",
        f"- {hop}link_fsl_db|Free-space loss",
        f"- {hop}_gas_db|Gas",
        f"- {hop}_cloud_db|Cloud",
        f"- {hop}_rain_db|Rain",
        f"- {hop}_scint_db|What scintillation adds",
    )


def _place(hop: str) -> tuple[str, ...]:
    return (
        f"# {hop.capitalize()}link",
        f"{hop}_ghz|Frequency",
        f"{hop}link_elevation_deg|Elevation",
        f"{hop}link_range_km|Range",
        f"{hop}_weather_pct|Rain column exceeded for",
    )


def _ratio(hop: str) -> tuple[str, ...]:
    return (
        "- boltzmann_dbw_k_hz",
        f"+ {hop}_offset_db|To the given C/N",
        f"= cn0_{hop}_dbhz",
        "- symbol_rate_dbhz|Symbol rate",
        f"= cn_{hop}_db",
    )


LINES = (
    (*_place("up"), "tx_power_w|Amplifier's output"),
    (
        *("tx_power_dbw|Power", "- tx_loss_db", "+ tx_gain_dbi|Antenna gain", "= uplink_eirp_dbw"),
        *(*_air("up"), "= arriving_dbw|At the satellite, for 0 dBi"),
        *("+ sat_gt_db_k|Satellite G/T", "- sat_rx_loss_db|Satellite feeder", *_ratio("up")),
    ),
    ("up_asi_db|C/I, adjacent", "xpol_up_db|C/I, cross-polar", "* cni_up_db"),
    (
        *("# Transponder", "arriving_dbw|At the satellite, for 0 dBi"),
        *("+ square_metre_dbm2|Gain of 1 m2", "= flux_dbw_m2"),
    ),
    (
        *(
            "sfd_dbw_m2|SFD",
            "- flux_dbw_m2",
            "= input_backoff_db|Carrier input back-off",
            "- ibo_db|IBO",
            "+ obo_db|OBO",
        ),
        *("- tube_db|What the tube takes up", "= output_backoff_db|Carrier output back-off"),
    ),
    _place("down"),
    (
        *("sky_k|Sky noise, clear", "antenna_k|Antenna noise", "+ ground_k|Ground noise"),
        *("+ feed_k|Feed's noise", "+ lnb_k|LNB noise", "+ later_k|Cable and receiver"),
        *("stated_k|Clear-sky noise", "+ added_k|Noise from the weather", "= system_noise_k"),
    ),
    (
        *("rx_gain_dbi|Antenna gain", "- rx_loss_db|Receive loss", "- noise_dbk|System noise"),
        "= gt_db_k|Station G/T",
    ),
    (
        *(
            "saturated_dbw|Saturated EIRP",
            "- output_backoff_db|Carrier output back-off",
            "= downlink_eirp_dbw",
        ),
        *(*_air("down"), "+ gt_db_k|Station G/T", *_ratio("down")),
    ),
    (
        *("down_cim_db|C/I, intermodulation", "down_asi_db|C/I, adjacent"),
        *("xpol_down_db|C/I, cross-polar", "* cni_down_db"),
    ),
    (
        *("# Total", "required_esn0_db|Es/No threshold", "+ implementation_loss_db"),
        *("+ kept_db|Margin to keep", "= required_cn_db"),
    ),
    (
        *("cn0_total_dbhz", "ci_db", "ebn0_db|Eb/(No+Io)"),
        *("* cn_total_db", "- required_cn_db", "= margin_db"),
    ),
    (
        "saturating_eirp_dbw",
        "symbol_rate_baud",
        "emission|Emission",
        "power_density_dbw_4khz",
        "off_axis_margin_db",
    ),
)

# The lines that are inputs, each with the settings that can give it.
_SENDER_INPUTS = {
    "up_ghz": "uplink_ghz",
    "tx_power_dbw": "tx_power",
    "tx_loss_db": "tx_loss_db",
    "tx_gain_dbi": "tx_gain_dbi",
    "uplink_eirp_dbw": "uplink_eirp_dbw",
    "input_backoff_db": "carrier_ibo_db",
    "sat_gt_db_k": "sat_gt_db_k",
    "sat_rx_loss_db": "sat_rx_loss_db",
    "sfd_dbw_m2": "sfd_dbw_m2",
    "ibo_db": "ibo_db",
    "obo_db": "obo_db",
    "implementation_loss_db": "implementation_loss_db",
    "kept_db": "margin_db",
    "required_esn0_db": "esn0_db ebn0_db",
    "symbol_rate_baud": "carrier_baud",
}
_RECEIVER_INPUTS = {
    "down_ghz": "downlink_ghz",
    "antenna_k": "antenna_noise_k",
    "ground_k": "ground_noise_k",
    "lnb_k": "lnb_nf_db lnb_noise_k",
    "stated_k": "clear_sky_noise_k station_gt_db_k",
    "rx_gain_dbi": "rx_gain_dbi",
    "rx_loss_db": "rx_loss_db",
    "saturated_dbw": "transponder_eirp_dbw",
}


def _hop_inputs(hop: str) -> dict[str, str]:
    return {
        f"{hop}link_range_km": "range_km",
        f"{hop}_pointing_db": "pointing_error_deg pointing_loss_db",
        f"{hop}link_fsl_db": f"{hop}link_fsl_db",
        f"{hop}_gas_db": f"{hop}link_gas_db",
        f"{hop}_rain_db": f"{hop}link_fade_db",
    }


def _origins(end: Scenario, inputs: Mapping[str, str]) -> dict[str, str]:
    """A line that is computed has none."""
    found = {}
    for line, keys in inputs.items():
        origins = [end.origin(key) for key in keys.split()]
        if {*origins} != {"default"}:
            found[f"{line}:origin"] = min(origins, key=lambda origin: origin == "default")
        elif end.settings[keys.split()[-1]] is not None:
            found[f"{line}:origin"] = "default"
    return found


def _in_the_air(name: str, hop: Hop, weather: Weather, p: Values) -> dict[str, Values]:
    gas_db, cloud_db, rain_db, _, total_db = weather.attenuation
    return {
        f"{name}_ghz": hop.path.frequency_ghz,
        f"{name}_weather_pct": where(f"{name}link-rain" == CASE_AXIS, p, np.nan),
        f"{name}_pointing_db": hop.pointing_loss_db,
        f"{name}_gas_db": gas_db,
        f"{name}_cloud_db": cloud_db,
        f"{name}_rain_db": rain_db,
        f"{name}_scint_db": total_db - gas_db - cloud_db - rain_db,
    }


def _noise(hop: Hop, weather: Weather) -> dict[str, Values]:
    """All at the LNB's input."""
    noise, stated = hop.noise, hop.stated
    lines = {"added_k": weather.system_noise_k - noise.system_k}
    if not (np.isnan(stated.system_noise_k).all() and np.isnan(stated.gt_db_k).all()):
        return lines | {"stated_k": noise.system_k}
    if np.isnan(stated.antenna_noise_k).all():
        lines |= {"sky_k": noise.sky_k, "ground_k": noise.ground_k}
    else:
        lines |= {"antenna_k": noise.sky_k}
    lines |= {"feed_k": noise.feed_k, "lnb_k": hop.hardware.lnb_noise_k}
    return lines | _unless_zero(later_k=stated.later_stages_k)


def _unless_zero(**lines: Values) -> dict[str, Values]:
    return {name: values for name, values in lines.items() if np.any(values)}


def figures(pairs: Pairs, cases: Cases) -> dict[str, Any]:
    """The lines that are not columns of the result."""
    link, passage = cases.link, cases.passage
    up, down, kit, carrier = link.up, link.down, link.transponder, link.up.carrier
    square_metre_db = -isotropic_area_dbm2(up.path.frequency_ghz)
    shared = {"ibo_db": kit.ibo_db, "obo_db": kit.obo_db, "down_cim_db": passage.ratios.cim_db}
    alone = {"tube_db": passage.input_backoff_db - passage.output_backoff_db}
    moved = np.any(kit.sfd_dbw_m2 != pairs.sender.number("sfd_dbw_m2"))
    return {
        **passage.ratios._asdict(),
        **_in_the_air("up", up, cases.up, cases.split.up_pct),
        **_in_the_air("down", down, cases.down, cases.split.down_pct),
        **_noise(down, cases.down),
        **(shared if link.is_shared else alone),
        **_unless_zero(
            sat_rx_loss_db=up.stated.sat_rx_loss_db,
            up_offset_db=link.operation.up_offset_db,
            down_offset_db=link.operation.down_offset_db,
        ),
        "tx_loss_db": up.tx_loss_db,
        "arriving_dbw": passage.flux_dbw_m2 - square_metre_db,
        "square_metre_dbm2": square_metre_db,
        "sat_gt_db_k": up.hardware.sat_gt_db_k,
        "boltzmann_dbw_k_hz": BOLTZMANN_DBW_K_HZ,
        "symbol_rate_dbhz": to_db(carrier.symbol_rate_baud),
        "up_asi_db": passage.ratios.asi_up_db,
        "down_asi_db": passage.ratios.asi_down_db,
        "sfd_dbw_m2": kit.sfd_dbw_m2,
        "input_backoff_db": passage.input_backoff_db,
        "output_backoff_db": passage.output_backoff_db,
        "saturated_dbw": kit.transponder_eirp_dbw,
        "rx_loss_db": down.hardware.rx_loss_db,
        "noise_dbk": to_db(cases.down.system_noise_k),
        "required_esn0_db": cases.required_db - link.kept_db,
        "implementation_loss_db": carrier.implementation_loss_db,
        "kept_db": up.hardware.margin_db,
        **_origins(pairs.sender, _SENDER_INPUTS | _hop_inputs("up")),
        **_origins(pairs.receiver, _RECEIVER_INPUTS | _hop_inputs("down")),
        **({"sfd_dbw_m2:origin": "by the G/T"} if moved else {}),
    }
