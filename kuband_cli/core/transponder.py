"""A carrier's way through a transparent transponder, in its linear region."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from kuband_cli.core import radio
from kuband_cli.core.arrays import Values, to_db
from kuband_cli.core.budget import Hop, Weather


class Transponder(NamedTuple):
    sfd_dbw_m2: Values
    transponder_eirp_dbw: Values  # at saturation
    ibo_db: Values  # the back-offs at which the whole transponder is run
    obo_db: Values
    transponder_hz: Values
    cim_db: Values  # these three are for a carrier with equal shares of power and bandwidth
    asi_up_db: Values
    asi_down_db: Values


class Ratios(NamedTuple):
    """The carrier's ratio to each noise and interferer, in the symbol rate."""

    cn_up_db: Values
    cn_down_db: Values
    cim_db: Values
    asi_up_db: Values
    asi_down_db: Values
    xpol_up_db: Values
    xpol_down_db: Values

    @property
    def ci_db(self) -> Values:
        return radio.combine_db(*self[2:])

    @property
    def cn_total_db(self) -> Values:
        return radio.combine_db(*self)

    def extra_power_db(self, required_db: Values) -> Values:
        """What lifts the total to `required_db`: every ratio follows the power dB for dB."""
        return required_db - self.cn_total_db


class Passage(NamedTuple):
    """One carrier at one power, in one weather."""

    uplink_eirp_dbw: Values
    flux_dbw_m2: Values
    input_backoff_db: Values
    output_backoff_db: Values
    downlink_eirp_dbw: Values
    power_share_db: Values
    ratios: Ratios


def _isotropic_area_dbm2(frequency_ghz: Values) -> Values:
    return to_db(radio.wavelength_m(frequency_ghz) ** 2 / (4 * np.pi))


def flux_dbw_m2(eirp_dbw: Values, loss_db: Values, frequency_ghz: Values) -> Values:
    """The flux at the satellite. `loss_db` includes the free-space loss."""
    return eirp_dbw - loss_db - _isotropic_area_dbm2(frequency_ghz)


def uplink_cn0_dbhz(flux_dbw_m2: Values, frequency_ghz: Values, gt_db_k: Values) -> Values:
    return radio.cn0_dbhz(flux_dbw_m2, -_isotropic_area_dbm2(frequency_ghz), gt_db_k)


def output_backoff_db(input_backoff_db: Values, ibo_db: Values, obo_db: Values) -> Values:
    """A carrier's own back-off at the output, from that at the input."""
    return input_backoff_db - (ibo_db - obo_db)


@dataclass(frozen=True)
class Link:
    """Station to transponder to station. Both hops have the same carrier."""

    up: Hop
    down: Hop
    transponder: Transponder

    @property
    def bandwidth_share(self) -> Values:
        return self.up.carrier.bandwidth_hz / self.transponder.transponder_hz

    def power_control_db(self, up_weather: Weather, upc_db: Values) -> Values:
        """What uplink power control adds: the fade beyond clear sky, up to its range."""
        fade_db = up_weather.attenuation.total_attenuation_db - self.up.path.gas.gas_db
        return np.clip(fade_db, 0, upc_db)

    def passage(self, tx_power_dbw: Values, up_weather: Weather, down_weather: Weather) -> Passage:
        up, down, kit = self.up, self.down, self.transponder
        uplink_eirp, uplink_ghz = up.eirp_dbw(tx_power_dbw), up.path.frequency_ghz
        flux = flux_dbw_m2(uplink_eirp, up.loss_db(up_weather), uplink_ghz)
        input_db = kit.sfd_dbw_m2 - flux
        output_db = output_backoff_db(input_db, kit.ibo_db, kit.obo_db)
        downlink_eirp, share_db = kit.transponder_eirp_dbw - output_db, kit.obo_db - output_db

        rate_db = to_db(up.carrier.symbol_rate_baud)
        level_db = share_db - to_db(self.bandwidth_share)
        down_cn0 = radio.cn0_dbhz(downlink_eirp, down.loss_db(down_weather), down_weather.gt_db_k)
        ratios = Ratios(
            cn_up_db=uplink_cn0_dbhz(flux, uplink_ghz, up_weather.gt_db_k) - rate_db,
            cn_down_db=down_cn0 - rate_db,
            cim_db=kit.cim_db + level_db,
            asi_up_db=kit.asi_up_db + level_db,
            asi_down_db=kit.asi_down_db + level_db,  # downlink rain fades the neighbours too
            xpol_up_db=up_weather.ci_db + level_db,
            xpol_down_db=down_weather.ci_db + level_db,
        )
        return Passage(uplink_eirp, flux, input_db, output_db, downlink_eirp, share_db, ratios)
