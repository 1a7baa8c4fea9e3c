"""A link's worksheet: every gain, loss and noise on a line of its own, so that the lines add up.

A step's figure comes from the link's `Cases`.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from kuband_cli.core.arrays import Values, to_db, where
from kuband_cli.core.budget import Hop
from kuband_cli.core.path import Attenuation
from kuband_cli.core.radio import BOLTZMANN_DBW_K_HZ
from kuband_cli.core.transponder import isotropic_area_dbm2
from kuband_cli.output.worksheet import (
    Line,
    Worksheet,
    bold,
    heading,
    lines,
    minus,
    plain,
    plus,
    steps_of,
    total,
)
from kuband_cli.questions.shared.link_cases import CASE_AXIS, Cases
from kuband_cli.scenario.pairs import Pairs
from kuband_cli.scenario.scenario import Scenario

Step = Callable[[Cases], Values | None]


def _unless_zero(step: Callable[[Cases], Values]) -> Step:
    return lambda cases: step(cases) if np.any(step(cases)) else None


def _when(condition: Callable[[Cases], bool], step: Step) -> Step:
    return lambda cases: step(cases) if condition(cases) else None


def _is_shared(cases: Cases) -> bool:
    return cases.link.is_shared


def _is_alone(cases: Cases) -> bool:
    return not cases.link.is_shared


def _noise_is_stated(cases: Cases) -> bool:
    stated = cases.link.down.stated
    return not (np.isnan(stated.system_noise_k).all() and np.isnan(stated.gt_db_k).all())


def _noise_is_summed(cases: Cases) -> bool:
    return not _noise_is_stated(cases)


def _antenna_is_stated(cases: Cases) -> bool:
    return _noise_is_summed(cases) and not np.isnan(cases.link.down.stated.antenna_noise_k).all()


def _antenna_is_summed(cases: Cases) -> bool:
    return _noise_is_summed(cases) and not _antenna_is_stated(cases)


def _square_metre_db(cases: Cases) -> Values:
    return -isotropic_area_dbm2(cases.link.up.path.frequency_ghz)


def _place(way: str) -> tuple[Line, ...]:
    def percentage(cases: Cases) -> Values:
        p = cases.split.up_pct if way == "up" else cases.split.down_pct
        return where(f"{way}link-rain" == CASE_AXIS, p, np.nan)

    def frequency_ghz(cases: Cases) -> Values:
        return getattr(cases.link, way).path.frequency_ghz

    return (
        heading(f"{way.capitalize()}link"),
        plain(f"{way}_ghz", "Frequency", frequency_ghz, [f"{way}link_ghz"]),
        plain(f"{way}link_elevation_deg", "Elevation"),
        plain(f"{way}link_range_km", "Range", settings=["range_km"]),
        plain(f"{way}_weather_pct", "Time percentage", percentage),
    )


def _air(way: str) -> tuple[Line, ...]:
    """The losses between the two antennas of the "up" or the "down" hop."""

    def hop(cases: Cases) -> Hop:
        return getattr(cases.link, way)

    def fade(cases: Cases) -> Attenuation:
        return getattr(cases, way).attenuation

    def scintillation_db(cases: Cases) -> Values:
        gas_db, cloud_db, rain_db, _, total_db = fade(cases)
        return total_db - gas_db - cloud_db - rain_db

    pointing = ["pointing_error_deg", "pointing_loss_db"]
    return (
        minus(f"{way}_pointing_db", "Pointing loss", lambda x: hop(x).pointing_loss_db, pointing),
        minus(f"{way}link_fsl_db", "Free-space loss", settings=[f"{way}link_fsl_db"]),
        minus(f"{way}_gas_db", "Gas", lambda x: fade(x).gas_db, [f"{way}link_gas_db"]),
        minus(f"{way}_cloud_db", "Cloud", lambda x: fade(x).cloud_db),
        minus(f"{way}_rain_db", "Rain", lambda x: fade(x).rain_db, [f"{way}link_fade_db"]),
        minus(f"{way}_scint_db", "Scintillation, in the total", scintillation_db),
    )


def _ratio(way: str) -> tuple[Line, ...]:
    offset_db = _unless_zero(lambda x: getattr(x.link.operation, f"{way}_offset_db"))
    return (
        minus("boltzmann_dbw_k_hz", value=lambda x: BOLTZMANN_DBW_K_HZ),
        plus(f"{way}_offset_db", "To the given C/N", offset_db),
        total(f"cn0_{way}_dbhz"),
        minus(
            "symbol_rate_dbhz", "Symbol rate", lambda x: to_db(x.link.up.carrier.symbol_rate_baud)
        ),
        total(f"cn_{way}_db"),
    )


# The settings of these lines are the sender's.
# fmt: off
_UPLINK = (
    (*_place("up"), plain("tx_power_w", "Amplifier output")),
    (
        plain("tx_power_dbw", "Power", settings=["tx_power"]),
        minus("tx_loss_db", "", lambda x: x.link.up.tx_loss_db, ["tx_loss_db"]),
        plus("tx_gain_dbi", "Antenna gain", settings=["tx_gain_dbi"]),
        total("uplink_eirp_dbw", settings=["uplink_eirp_dbw"]),
        *_air("up"),
        total("arriving_dbw", "Isotropic receive level",
              lambda x: x.passage.flux_dbw_m2 - _square_metre_db(x)),
        plus("sat_gt_db_k", "Satellite G/T", settings=["sat_gt_db_k"]),
        minus("sat_rx_loss_db", "Satellite feeder",
              _unless_zero(lambda x: x.link.up.stated.sat_rx_loss_db), ["sat_rx_loss_db"]),
        *_ratio("up"),
    ),
    (
        plain("up_asi_db", "C/I, adjacent", lambda x: x.passage.ratios.asi_up_db),
        plain("xpol_up_db", "C/I, cross-polar", lambda x: x.passage.ratios.xpol_up_db),
        bold("cni_up_db"),
    ),
    (
        heading("Transponder"),
        plain("arriving_dbw", "Isotropic receive level"),
        plus("square_metre_dbm2", "Gain of 1 m2", _square_metre_db),
        total("flux_dbw_m2"),
    ),
    (
        plain("sfd_dbw_m2", "SFD", settings=["sfd_dbw_m2"]),
        minus("flux_dbw_m2"),
        total("input_backoff_db", "Carrier input back-off",
              lambda x: x.passage.input_backoff_db, ["carrier_ibo_db"]),
        minus("ibo_db", "IBO", _when(_is_shared, lambda x: x.link.transponder.ibo_db), ["ibo_db"]),
        plus("obo_db", "OBO", _when(_is_shared, lambda x: x.link.transponder.obo_db), ["obo_db"]),
        minus("tube_db", "TWTA compression",
              _when(_is_alone, lambda x: x.passage.input_backoff_db - x.passage.output_backoff_db)),
        total("output_backoff_db", "Carrier output back-off",
              lambda x: x.passage.output_backoff_db),
    ),
)
# These are the receiver's. Every noise is at the LNB's input.
_DOWNLINK = (
    _place("down"),
    (
        plain("sky_k", "Sky noise, clear",
              _when(_antenna_is_summed, lambda x: x.link.down.noise.sky_k)),
        plain("antenna_k", "Antenna noise",
              _when(_antenna_is_stated, lambda x: x.link.down.noise.sky_k), ["antenna_noise_k"]),
        plus("ground_k", "Ground noise",
             _when(_antenna_is_summed, lambda x: x.link.down.noise.ground_k), ["ground_noise_k"]),
        plus("feed_k", "Feed noise", _when(_noise_is_summed, lambda x: x.link.down.noise.feed_k)),
        plus("lnb_k", "LNB noise",
             _when(_noise_is_summed, lambda x: x.link.down.hardware.lnb_noise_k),
             ["lnb_nf_db", "lnb_noise_k"]),
        plus("later_k", "Cable and receiver",
             _when(_noise_is_summed, _unless_zero(lambda x: x.link.down.stated.later_stages_k))),
        plain("stated_k", "Clear-sky noise",
              _when(_noise_is_stated, lambda x: x.link.down.noise.system_k),
              ["clear_sky_noise_k", "station_gt_db_k"]),
        plus("added_k", "Noise from the weather",
             lambda x: x.down.system_noise_k - x.link.down.noise.system_k),
        total("system_noise_k"),
    ),
    (
        plain("rx_gain_dbi", "Antenna gain", settings=["rx_gain_dbi"]),
        minus("rx_loss_db", "Receive loss", lambda x: x.link.down.hardware.rx_loss_db,
              ["rx_loss_db"]),
        minus("noise_dbk", "System noise", lambda x: to_db(x.down.system_noise_k)),
        total("gt_db_k", "Station G/T"),
    ),
    (
        plain("saturated_dbw", "Saturated EIRP",
              lambda x: x.link.transponder.transponder_eirp_dbw, ["transponder_eirp_dbw"]),
        minus("output_backoff_db", "Carrier output back-off"),
        total("downlink_eirp_dbw"),
        *_air("down"),
        plus("gt_db_k", "Station G/T"),
        *_ratio("down"),
    ),
    (
        plain("down_cim_db", "C/I, intermodulation",
              _when(_is_shared, lambda x: x.passage.ratios.cim_db)),
        plain("down_asi_db", "C/I, adjacent", lambda x: x.passage.ratios.asi_down_db),
        plain("xpol_down_db", "C/I, cross-polar", lambda x: x.passage.ratios.xpol_down_db),
        bold("cni_down_db"),
    ),
)
# Both ends agree on these.
_TOTAL = (
    (
        heading("Total"),
        plain("required_esn0_db", "Es/No threshold", lambda x: x.required_db - x.link.kept_db,
              ["esn0_db", "ebn0_db"]),
        plus("implementation_loss_db", "", lambda x: x.link.up.carrier.implementation_loss_db,
             ["implementation_loss_db"]),
        plus("kept_db", "System margin", lambda x: x.link.up.hardware.margin_db, ["margin_db"]),
        total("required_cn_db"),
    ),
    (
        *lines("cn0_total_dbhz", "ci_db"),
        plain("ebn0_db", "Eb/(No+Io)"),
        bold("cn_total_db"),
        minus("required_cn_db"),
        total("margin_db"),
    ),
    (
        plain("saturating_eirp_dbw"),
        plain("symbol_rate_baud", settings=["carrier_baud"]),
        plain("emission", "Emission"),
        *lines("power_density_dbw_4khz", "off_axis_margin_db"),
    ),
)
# fmt: on
SHEET = (*_UPLINK, *_DOWNLINK, *_TOTAL)


def _origins(sheet: Worksheet, end: Scenario) -> dict[str, str]:
    """Where each line that is an input came from. A line that is computed has none."""
    found = {}
    for line in (line for section in sheet for line in section if line.settings):
        stated = [origin for origin in map(end.origin, line.settings) if origin != "default"]
        if stated or end.settings[line.settings[-1]] is not None:
            found[f"{line.name}:origin"] = stated[0] if stated else "default"
    return found


def figures(pairs: Pairs, cases: Cases) -> dict[str, Any]:
    """The lines that are not columns of the result, and the origins of the inputs."""
    found = {
        **cases.passage.ratios._asdict(),
        **steps_of(SHEET, cases),
        **_origins((*_UPLINK, *_TOTAL), pairs.sender),
        **_origins(_DOWNLINK, pairs.receiver),
    }
    if np.any(cases.link.transponder.sfd_dbw_m2 != pairs.sender.number("sfd_dbw_m2")):
        found["sfd_dbw_m2:origin"] = "by the G/T"
    return found
