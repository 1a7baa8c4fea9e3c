"""The budget of one hop: the EIRP and the power that close an uplink or a downlink."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from kuband_cli.core import antenna, ber, radio
from kuband_cli.core.arrays import Mask, Values, from_db, stated_or, to_db, where, without_repeats
from kuband_cli.core.path import Attenuation, SlantPath, Station, total_attenuation_db


class Carrier(NamedTuple):
    bit_rate_bps: Values
    bits_per_symbol: Values
    roll_off: Values
    target_ber: Values
    implementation_loss_db: Values
    ebn0_db: Values = np.nan  # a code's or a modem's threshold; NaN for uncoded BPSK or QPSK
    spacing: Values = np.nan  # allocated bandwidth over symbol rate; NaN for 1 + roll-off

    @property
    def symbol_rate_baud(self) -> Values:
        return self.bit_rate_bps / self.bits_per_symbol

    @property
    def bandwidth_hz(self) -> Values:
        return self.symbol_rate_baud * (1 + self.roll_off)

    @property
    def allocated_hz(self) -> Values:
        return self.symbol_rate_baud * stated_or(self.spacing, 1 + self.roll_off)

    def in_mode(self, symbol_rate_baud: Values, bits: Values, esn0_db: Values) -> "Carrier":
        """The carrier at this symbol rate, in a mode of so many bits and that Es/No threshold."""
        ebn0_db = esn0_db - to_db(bits)
        rate_bps = symbol_rate_baud * bits
        return self._replace(bit_rate_bps=rate_bps, bits_per_symbol=bits, ebn0_db=ebn0_db)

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


class Stated(NamedTuple):
    """Figures from a data sheet or someone else's budget. Each that is not NaN replaces ours."""

    gain_dbi: Values = np.nan
    pointing_error_deg: Values = np.nan
    sidelobe_dbi: Values = 29.0
    antenna_noise_k: Values = np.nan  # these three are in clear sky
    system_noise_k: Values = np.nan
    gt_db_k: Values = np.nan
    later_stages_k: Values = 0.0  # what follows the LNB, at its input
    rain_k: Values = np.nan  # the temperature of whatever absorbs beyond clear sky
    fsl_db: Values = np.nan
    gas_db: Values = np.nan
    fade_db: Values = np.nan  # beyond clear sky, all absorbed
    sat_rx_loss_db: Values = 0.0


class Noise(NamedTuple):
    """A receiving station's noise in clear sky, at the LNB's input. The parts may not be known."""

    sky_k: Values
    ground_k: Values
    feed_k: Values
    system_k: Values


class Weather(NamedTuple):
    """The state of a hop, at one percentage of the year or in clear sky."""

    attenuation: Attenuation
    xpd_db: Values
    ci_db: Values  # the cross-polar C/I: rain and the antennas' isolation together
    system_noise_k: Values  # NaN on an uplink
    gt_db_k: Values  # the receiver's


def choose_weather(condition: Mask, yes: Weather, no: Weather) -> Weather:
    """The first weather where the condition holds, and the second elsewhere."""
    fades = zip(yes.attenuation, no.attenuation, strict=True)
    return Weather(
        attenuation=Attenuation._make(np.where(condition, this, that) for this, that in fades),
        xpd_db=np.where(condition, yes.xpd_db, no.xpd_db),
        ci_db=np.where(condition, yes.ci_db, no.ci_db),
        system_noise_k=np.where(condition, yes.system_noise_k, no.system_noise_k),
        gt_db_k=np.where(condition, yes.gt_db_k, no.gt_db_k),
    )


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
    stated: Stated = field(default_factory=Stated)

    def with_dish(self, dish_m: Values) -> "Hop":
        """The same hop with another dish, sharing all that the dish does not change."""
        return replace(self, path=self.path.with_dish(dish_m))

    def computed_once(self) -> "Hop":
        """The same hop, in which a station that is repeated for every link stands only once."""
        station = Station._make(without_repeats(np.asarray(x)) for x in self.path.station)
        tilt_deg = without_repeats(np.asarray(self.path.tilt_deg))
        path = replace(self.path, station=station, tilt_deg=tilt_deg)
        return replace(self, path=path, range_km=without_repeats(np.asarray(self.range_km)))

    @cached_property
    def fsl_db(self) -> Values:
        own_db = radio.free_space_loss_db(self.path.frequency_ghz, self.range_km)
        return stated_or(self.stated.fsl_db, own_db)

    @cached_property
    def station_gain_dbi(self) -> Values:
        path = self.path
        own_dbi = radio.dish_gain_dbi(path.frequency_ghz, path.dish_m, path.efficiency)
        return stated_or(self.stated.gain_dbi, own_dbi)

    @cached_property
    def dish_size(self) -> Values:
        return antenna.size_in_wavelengths(self.path.frequency_ghz, self.path.dish_m)

    @cached_property
    def pointing_loss_db(self) -> Values:
        loss_db = antenna.pointing_loss_db(self.dish_size, self.stated.pointing_error_deg)
        return stated_or(loss_db, self.hardware.pointing_loss_db)

    @cached_property
    def tx_gain_dbi(self) -> Values:
        return where(self.uplink, self.station_gain_dbi, self.hardware.sat_gain_dbi)

    @cached_property
    def tx_loss_db(self) -> Values:
        return where(self.uplink, self.hardware.tx_loss_db, 0.0)

    @cached_property
    def gas_db(self) -> Values:
        return stated_or(self.stated.gas_db, self.path.gas.gas_db)

    @cached_property
    def noise(self) -> Noise:
        kit = self.hardware
        stated = self.stated
        passed = from_db(-kit.rx_loss_db)
        sky_k = stated_or(stated.antenna_noise_k, radio.sky_noise_k(self.gas_db)) * passed
        ground_k = where(np.isnan(stated.antenna_noise_k), kit.ground_noise_k, 0.0) * passed
        feed_k = radio.AMBIENT_K * (1 - passed)
        summed_k = sky_k + ground_k + feed_k + kit.lnb_noise_k + stated.later_stages_k
        implied_k = from_db(self.station_gain_dbi - kit.rx_loss_db - stated.gt_db_k)
        system_k = stated_or(stated.system_noise_k, stated_or(implied_k, summed_k))
        return Noise(sky_k, ground_k, feed_k, system_k)

    def added_noise_k(self, fade: Attenuation) -> Values:
        """What a weather adds to the clear-sky noise. Scintillation absorbs nothing."""
        own_k = (radio.MEDIUM_K - radio.COSMIC_K) * from_db(-self.hardware.rx_loss_db)
        dimmed = from_db(-self.gas_db) - from_db(-(fade.gas_db + fade.cloud_db + fade.rain_db))
        return stated_or(self.stated.rain_k * from_db(-self.hardware.rx_loss_db), own_k) * dimmed

    @cached_property
    def clear_sky(self) -> Weather:
        """Gas alone, and isolation alone."""
        return self._weather(Attenuation(self.gas_db, 0.0, 0.0, 0.0, self.gas_db), np.inf)

    def weather(self, exceedance_pct: Values) -> Weather:
        """The modelled weather, unless the fade is stated."""
        fade_db = self.stated.fade_db
        if np.isnan(fade_db).all():
            return self.modelled_weather(exceedance_pct)
        fade = Attenuation(self.gas_db, 0.0, fade_db, 0.0, self.gas_db + fade_db)
        fixed = self._weather(fade, self.path.xpd_in_fade_db(exceedance_pct, fade_db))
        return choose_weather(np.isnan(fade_db), self.modelled_weather(exceedance_pct), fixed)

    def modelled_weather(self, exceedance_pct: Values) -> Weather:
        """The weather that is exceeded for this percentage of the year, by ITU-R P.618."""
        fade = self.path.attenuation(exceedance_pct)
        if not np.isnan(self.stated.gas_db).all():
            gas_db = stated_or(self.stated.gas_db, fade.gas_db)
            total_db = total_attenuation_db(gas_db, fade.cloud_db, fade.rain_db, fade.scint_db)
            fade = fade._replace(gas_db=gas_db, total_attenuation_db=total_db)
        return self._weather(fade, self.path.xpd(exceedance_pct, fade.rain_db).xpd_db)

    def _weather(self, fade: Attenuation, xpd_db: Values) -> Weather:
        kit = self.hardware
        ci_db = radio.combine_db(xpd_db, kit.isolation_db) if kit.reuse else np.inf
        satellite_db_k = kit.sat_gt_db_k - self.stated.sat_rx_loss_db
        if np.all(self.uplink):
            return Weather(fade, xpd_db, ci_db, np.nan, satellite_db_k)
        # A day can be drier than the mean, and a stated noise too small to lose the difference.
        system_k = np.maximum(
            self.noise.system_k + self.added_noise_k(fade), self.noise.system_k / 2
        )
        station_db_k = self.station_gain_dbi - kit.rx_loss_db - to_db(system_k)
        return Weather(
            attenuation=fade,
            xpd_db=xpd_db,
            ci_db=ci_db,
            system_noise_k=where(self.uplink, np.nan, system_k),
            gt_db_k=where(self.uplink, satellite_db_k, station_db_k),
        )

    def loss_db(self, weather: Weather) -> Values:
        """Everything between the transmitter's EIRP and the receiver's antenna."""
        fade_db = weather.attenuation.total_attenuation_db
        return self.fsl_db + fade_db + self.pointing_loss_db

    def eirp_dbw(self, tx_power_dbw: Values) -> Values:
        """The EIRP, in dBW, that this amplifier power gives."""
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
