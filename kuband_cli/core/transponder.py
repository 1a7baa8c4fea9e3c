"""A carrier's way through a transparent transponder."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, cast

import numpy as np

from kuband_cli.core import antenna, off_axis, radio, tube
from kuband_cli.core.arrays import Mask, Values, stated_or, to_db, where
from kuband_cli.core.budget import Carrier, Hop, Weather


class Transponder(NamedTuple):
    sfd_dbw_m2: Values
    transponder_eirp_dbw: Values  # at saturation
    ibo_db: Values  # the back-offs at which the whole transponder is run
    obo_db: Values
    transponder_hz: Values
    cim_db: Values  # these three are for a carrier with equal shares of power and bandwidth
    asi_up_db: Values
    asi_down_db: Values


class Operation(NamedTuple):
    """How the transponder is run, and what its interference figures mean."""

    mode: str = "linear"  # or, for one carrier alone in the tube, "saturated" or "alc"
    alc_range_db: Values = 15.0
    own_ci: bool = False  # the C/I values are this carrier's in clear sky, not a balanced one's
    neighbours_deg: tuple[Values, Values] = (np.nan, np.nan)  # in place of `asi_down_db`
    up_offset_db: Values = 0.0  # these two bring a C/N to a figure that someone has stated
    down_offset_db: Values = 0.0
    beam_ci_db: float = np.inf  # from other beams, on each hop, for a balanced carrier

    @property
    def knows_neighbours(self) -> Mask:
        """Where the angles to the adjacent satellites are known."""
        west_deg, _ = self.neighbours_deg
        return ~np.isnan(west_deg)


class Drive(NamedTuple):
    """How the sender sets its power."""

    clear_dbw: Values
    upc_db: Values = 0.0
    ceiling_dbw: Values = np.inf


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
        return radio.combine_db(
            self.cim_db, self.asi_up_db, self.asi_down_db, self.xpol_up_db, self.xpol_down_db
        )

    @property
    def cn_total_db(self) -> Values:
        return radio.combine_db(*self)

    @property
    def cni_up_db(self) -> Values:
        return radio.combine_db(self.cn_up_db, self.asi_up_db, self.xpol_up_db)

    @property
    def cni_down_db(self) -> Values:
        """With the transponder's intermodulation, as operators count it."""
        return radio.combine_db(self.cn_down_db, self.cim_db, self.asi_down_db, self.xpol_down_db)

    def extra_power_db(self, required_db: Values) -> Values:
        """What lifts the total to `required_db`, if every ratio follows the power."""
        return required_db - self.cn_total_db


class Passage(NamedTuple):
    """One carrier at one power, in one weather."""

    tx_power_dbw: Values
    uplink_eirp_dbw: Values
    flux_dbw_m2: Values
    input_backoff_db: Values
    output_backoff_db: Values
    downlink_eirp_dbw: Values
    power_share_db: Values
    ratios: Ratios


def isotropic_area_dbm2(frequency_ghz: Values) -> Values:
    """The effective area of an isotropic antenna, in dB over a square metre."""
    return to_db(radio.wavelength_m(frequency_ghz) ** 2 / (4 * np.pi))


def flux_dbw_m2(eirp_dbw: Values, loss_db: Values, frequency_ghz: Values) -> Values:
    """The flux at the satellite. `loss_db` includes the free-space loss."""
    return eirp_dbw - loss_db - isotropic_area_dbm2(frequency_ghz)


def uplink_cn0_dbhz(flux_dbw_m2: Values, frequency_ghz: Values, gt_db_k: Values) -> Values:
    """The uplink's C/No, in dBHz, from the flux at the satellite and its G/T."""
    return radio.cn0_dbhz(flux_dbw_m2, -isotropic_area_dbm2(frequency_ghz), gt_db_k)


def output_backoff_db(input_backoff_db: Values, ibo_db: Values, obo_db: Values) -> Values:
    """A carrier's own back-off at the output, from that at the input."""
    return input_backoff_db - (ibo_db - obo_db)


@dataclass(frozen=True)
class Link:
    """Station to transponder to station. Both hops have the same carrier."""

    up: Hop
    down: Hop
    transponder: Transponder
    operation: Operation = field(default_factory=Operation)

    def carrying(self, carrier: Carrier) -> "Link":
        """The same link with another carrier on both hops."""
        up, down = (replace(hop, carrier=carrier) for hop in (self.up, self.down))
        return replace(self, up=up, down=down)

    def at_rate(self, symbol_rate_baud: Values) -> "Link":
        """For what depends on the symbol rate and not on the mode."""
        return self.carrying(self.up.carrier.in_mode(symbol_rate_baud, 1.0, 0.0))

    @property
    def kept_db(self) -> Values:
        """What a mode needs beyond its Es/No."""
        return self.up.carrier.implementation_loss_db + self.up.hardware.margin_db

    @property
    def is_shared(self) -> bool:
        return self.operation.mode == "linear"

    @cached_property
    def bandwidth_share(self) -> Values:
        return self.up.carrier.allocated_hz / self.transponder.transponder_hz

    @cached_property
    def _rate_db(self) -> Values:
        return to_db(self.up.carrier.symbol_rate_baud)

    @cached_property
    def _bandwidth_share_db(self) -> Values:
        return to_db(self.bandwidth_share)

    @cached_property
    def asi_down_db(self) -> Values:
        """For a balanced carrier, where the neighbours' places are known."""
        down = self.down
        angles_deg = self.operation.neighbours_deg
        heard_db = antenna.neighbours_ci_db(
            down.dish_size, down.station_gain_dbi, angles_deg, down.stated.sidelobe_dbi
        )
        return stated_or(heard_db - down.pointing_loss_db, self.transponder.asi_down_db)

    @cached_property
    def saturating_dbw(self) -> Values:
        """The amplifier's power that saturates the transponder in clear sky."""
        up = self.up
        flux = flux_dbw_m2(up.eirp_dbw(0.0), up.loss_db(up.clear_sky), up.path.frequency_ghz)
        return self.transponder.sfd_dbw_m2 - flux

    @property
    def balanced_dbw(self) -> Values:
        """The power at which the shares of power and bandwidth are equal; alone, the set drive."""
        share_db = self._bandwidth_share_db if self.is_shared else 0.0
        return self.saturating_dbw - self.transponder.ibo_db + share_db

    def power_for_eirp_dbw(self, downlink_eirp_dbw: Values) -> Values:
        """The clear-sky power that gives the carrier this EIRP. A tube stops at saturation."""
        kit = self.transponder
        output_db = kit.transponder_eirp_dbw - downlink_eirp_dbw
        if self.is_shared:
            return self.saturating_dbw - (output_db + kit.ibo_db - kit.obo_db)
        return self.saturating_dbw - tube.input_backoff_db(np.maximum(output_db, 0))

    def power_control_db(self, up_weather: Weather, upc_db: Values) -> Values:
        """What uplink power control adds: the fade beyond clear sky, up to its range."""
        fade_db = up_weather.attenuation.total_attenuation_db - self.up.gas_db
        return np.minimum(np.maximum(fade_db, 0), upc_db)

    def _power_dbw(self, drive: Drive, up_weather: Weather) -> Values:
        """Power control stops at the amplifier's ceiling."""
        wanted_dbw = drive.clear_dbw + self.power_control_db(up_weather, drive.upc_db)
        return np.minimum(wanted_dbw, np.maximum(drive.ceiling_dbw, drive.clear_dbw))

    def send(self, drive: Drive, up_weather: Weather, down_weather: Weather) -> Passage:
        """The carrier's passage in these weathers, with the sender's power control at work."""
        power_dbw = self._power_dbw(drive, up_weather)
        return self.passage(power_dbw, up_weather, down_weather, drive.clear_dbw)

    @cached_property
    def _at_one_baud(self) -> "Link":
        return self.at_rate(1.0)

    def quality_db(self, drive: Drive, up_weather: Weather, down_weather: Weather) -> Values:
        """C/(N+I) alone. Where it follows the power per baud, many carriers cost as one does."""
        if not self.is_shared or self.operation.own_ci:
            return self.send(drive, up_weather, down_weather).ratios.cn_total_db
        unit_db = self._at_one_baud.passage(0.0, up_weather, down_weather).ratios.cn_total_db
        return self._power_dbw(drive, up_weather) - self._rate_db + unit_db

    def _output_db(self, input_db: Values, clear_input_db: Values) -> Values:
        kit = self.transponder
        range_db = self.operation.alc_range_db
        if self.operation.mode == "alc":
            input_db = kit.ibo_db + np.maximum(input_db - clear_input_db - range_db, 0)
        if self.is_shared:
            return output_backoff_db(input_db, kit.ibo_db, kit.obo_db)
        return tube.output_backoff_db(input_db)

    def passage(
        self,
        tx_power_dbw: Values,
        up_weather: Weather,
        down_weather: Weather,
        clear_dbw: Values | None = None,
    ) -> Passage:
        """`clear_dbw` is the power in clear sky, if that is another."""
        up = self.up
        down = self.down
        kit = self.transponder
        run = self.operation
        uplink_eirp = up.eirp_dbw(tx_power_dbw)
        uplink_ghz = up.path.frequency_ghz
        flux = flux_dbw_m2(uplink_eirp, up.loss_db(up_weather), uplink_ghz)
        input_db = kit.sfd_dbw_m2 - flux
        clear_db = self.saturating_dbw - (tx_power_dbw if clear_dbw is None else clear_dbw)
        output_db = self._output_db(input_db, clear_db)
        downlink_eirp = kit.transponder_eirp_dbw - output_db

        # How far the carrier is above the one that the C/I values are for, before the tube and
        # after.
        after_db = neighbours_db = kit.obo_db - output_db - self._bandwidth_share_db
        before_db = after_db if self.is_shared else kit.ibo_db - input_db - self._bandwidth_share_db
        beams_db = run.beam_ci_db + after_db if np.isfinite(run.beam_ci_db) else None
        if run.own_ci:
            before_db = np.minimum(clear_db - input_db, 0)
            after_db = np.minimum(self._output_db(clear_db, clear_db) - output_db, 0)
            neighbours_db = where(run.knows_neighbours, neighbours_db, after_db)

        up_cn0 = uplink_cn0_dbhz(flux, uplink_ghz, up_weather.gt_db_k + run.up_offset_db)
        down_gt = down_weather.gt_db_k + run.down_offset_db
        down_cn0 = radio.cn0_dbhz(downlink_eirp, down.loss_db(down_weather), down_gt)
        ratios = Ratios(
            cn_up_db=up_cn0 - self._rate_db,
            cn_down_db=down_cn0 - self._rate_db,
            cim_db=kit.cim_db + after_db if self.is_shared else np.inf,
            asi_up_db=kit.asi_up_db + before_db,
            asi_down_db=self.asi_down_db + neighbours_db,  # downlink rain fades the neighbours too
            xpol_up_db=up_weather.ci_db + before_db,
            xpol_down_db=down_weather.ci_db + after_db,
        )
        if beams_db is not None:
            ratios = ratios._replace(
                asi_up_db=radio.combine_db(ratios.asi_up_db, beams_db),
                asi_down_db=radio.combine_db(ratios.asi_down_db, beams_db),
            )
        share_db = (kit.obo_db if self.is_shared else 0.0) - output_db
        return Passage(
            tx_power_dbw, uplink_eirp, flux, input_db, output_db, downlink_eirp, share_db, ratios
        )

    def required_db(self, exceedance_pct: Values) -> Values:
        """The C/(N+I) that closes the link, margin included. Uncoded, it depends on S4."""
        carrier = self.up.carrier
        s4 = cast(Values, 0.0)
        if np.isnan(carrier.ebn0_db).any():
            s4 = np.maximum(
                self.up.path.s4(exceedance_pct).s4, self.down.path.s4(exceedance_pct).s4
            )
        return carrier.threshold_db(carrier.required_ebn0_db(s4)) + self.up.hardware.margin_db

    def most_allowed_dbw(self, mask: str) -> Values:
        """The amplifier's power that an off-axis mask allows; NaN where none applies."""
        if mask not in off_axis.LIMITS:
            return np.nan
        up = self.up
        error_deg = np.nan_to_num(self.up.stated.pointing_error_deg)
        allowed_dbw = off_axis.allowed_density_dbw(
            mask,
            up.path.frequency_ghz,
            up.path.dish_m,
            up.station_gain_dbi,
            up.stated.sidelobe_dbi,
            error_deg,
        )
        rate_baud = up.carrier.symbol_rate_baud
        reference_hz = off_axis.LIMITS[mask].reference_hz
        of_0_dbw = off_axis.density_dbw(-up.tx_loss_db, rate_baud, reference_hz)
        return allowed_dbw - of_0_dbw
