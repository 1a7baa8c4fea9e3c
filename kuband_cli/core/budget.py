"""The budget of one hop: the EIRP and the power that close an uplink or a downlink."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from kuband_cli.core import ber, radio
from kuband_cli.core.arrays import Mask, Values, to_db, where
from kuband_cli.core.path import Attenuation, SlantPath


class Carrier(NamedTuple):
    bit_rate_bps: Values
    bits_per_symbol: Values
    roll_off: Values
    target_ber: Values
    implementation_loss_db: Values
    ebn0_db: Values = np.nan  # a code's or a modem's threshold; NaN for uncoded BPSK or QPSK

    @property
    def symbol_rate_baud(self) -> Values:
        return self.bit_rate_bps / self.bits_per_symbol

    @property
    def bandwidth_hz(self) -> Values:
        return self.symbol_rate_baud * (1 + self.roll_off)

    def required_ebn0_db(self, s4: Values) -> Values:
        """A stated threshold takes no S4 penalty: scintillation is slow beside a frame."""
        uncoded = np.isnan(self.ebn0_db)
        if not uncoded.any():
            return self.ebn0_db
        return where(uncoded, ber.required_ebn0_db(self.target_ber, s4), self.ebn0_db)

    def threshold_db(self, ebn0_db: Values) -> Values:
        """The C/N, in the symbol rate, that the modem needs."""
        return ebn0_db + self.implementation_loss_db + to_db(self.bits_per_symbol)


class Hardware(NamedTuple):
    pointing_loss_db: Values
    margin_db: Values
    tx_loss_db: Values
    rx_loss_db: Values
    lnb_noise_k: Values
    ground_noise_k: Values
    sat_gt_db_k: Values
    sat_gain_dbi: Values
    isolation_db: Values
    reuse: bool = True  # the other polarisation carries an equal signal


class Weather(NamedTuple):
    """The state of a hop, at one percentage of the year or in clear sky."""

    attenuation: Attenuation
    xpd_db: Values
    ci_db: Values  # the cross-polar C/I: rain and the antennas' isolation together
    system_noise_k: Values  # NaN on an uplink
    gt_db_k: Values  # the receiver's


class Budget(NamedTuple):
    """From the penalty on, every figure is infinite where the hop is interference-limited."""

    weather: Weather
    s4: Values
    required_ebn0_db: Values
    xpd_penalty_db: Values
    required_cn0_dbhz: Values
    eirp_dbw: Values
    tx_power_dbw: Values  # at the station's amplifier, or at the satellite


@dataclass(frozen=True)
class Hop:
    path: SlantPath
    range_km: Values
    uplink: Mask
    carrier: Carrier
    hardware: Hardware

    @cached_property
    def fsl_db(self) -> Values:
        return radio.free_space_loss_db(self.path.frequency_ghz, self.range_km)

    @cached_property
    def station_gain_dbi(self) -> Values:
        return radio.dish_gain_dbi(self.path.frequency_ghz, self.path.dish_m, self.path.efficiency)

    @cached_property
    def tx_gain_dbi(self) -> Values:
        return where(self.uplink, self.station_gain_dbi, self.hardware.sat_gain_dbi)

    @cached_property
    def tx_loss_db(self) -> Values:
        return where(self.uplink, self.hardware.tx_loss_db, 0.0)

    @cached_property
    def clear_sky(self) -> Weather:
        """Gas alone, and isolation alone."""
        gas_db = self.path.gas.gas_db
        return self._weather(Attenuation(gas_db, 0.0, 0.0, 0.0, gas_db), np.inf)

    def weather(self, exceedance_pct: Values) -> Weather:
        xpd_db = self.path.xpd(exceedance_pct).xpd_db
        return self._weather(self.path.attenuation(exceedance_pct), xpd_db)

    def _weather(self, fade: Attenuation, xpd_db: Values) -> Weather:
        kit = self.hardware
        absorption_db = fade.gas_db + fade.cloud_db + fade.rain_db
        station = radio.receiver(
            self.station_gain_dbi,
            absorption_db,
            kit.rx_loss_db,
            kit.lnb_noise_k,
            kit.ground_noise_k,
        )
        return Weather(
            attenuation=fade,
            xpd_db=xpd_db,
            ci_db=radio.combine_db(xpd_db, kit.isolation_db) if kit.reuse else np.inf,
            system_noise_k=where(self.uplink, np.nan, station.system_noise_k),
            gt_db_k=where(self.uplink, kit.sat_gt_db_k, station.gt_db_k),
        )

    def loss_db(self, weather: Weather) -> Values:
        """Everything between the transmitter's EIRP and the receiver's antenna."""
        fade_db = weather.attenuation.total_attenuation_db
        return self.fsl_db + fade_db + self.hardware.pointing_loss_db

    def eirp_dbw(self, tx_power_dbw: Values) -> Values:
        return tx_power_dbw + self.tx_gain_dbi - self.tx_loss_db

    def budget(self, exceedance_pct: Values) -> Budget:
        """What closes the hop for all but `exceedance_pct` of an average year."""
        return self.close(self.weather(exceedance_pct), self.path.s4(exceedance_pct).s4)

    def close(self, weather: Weather, s4: Values) -> Budget:
        """What closes the hop in the given weather, such as `clear_sky`."""
        carrier = self.carrier
        ebn0_db = carrier.required_ebn0_db(s4)
        threshold_db = carrier.threshold_db(ebn0_db)
        penalty_db = radio.interference_penalty_db(threshold_db, weather.ci_db)
        cn0_dbhz = threshold_db + penalty_db + to_db(carrier.symbol_rate_baud)
        cn0_of_0_dbw = radio.cn0_dbhz(0.0, self.loss_db(weather), weather.gt_db_k)
        eirp_dbw = cn0_dbhz + self.hardware.margin_db - cn0_of_0_dbw
        power_dbw = eirp_dbw - self.eirp_dbw(0.0)
        return Budget(weather, s4, ebn0_db, penalty_db, cn0_dbhz, eirp_dbw, power_dbw)
