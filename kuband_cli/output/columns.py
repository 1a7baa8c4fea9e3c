"""Every result column, declared once: its name, label, unit and digits."""

from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Values
from kuband_cli.settings.declarations import SETTINGS
from kuband_cli.settings.ends import setting_of, split_end
from kuband_cli.settings.kinds import Number
from kuband_cli.wording import translatable

SWEPT = "swept:"  # before a key, it names a sweep's values with all their digits


MONEY = ",.0F"
SUMS = (
    *("cost", "unit_price", "hardware_cost", "lease_cost"),
    *("revenue", "expected_credits", "profit"),
)
CANNOT_CLOSE = translatable("cannot close")


class Column(NamedTuple):
    name: str
    label: str
    unit: str = ""
    digits: str = ".2f"  # a format for people to read; files carry more digits
    short: str = ""  # the label of a narrow column
    missing: str = "-"  # shown for an infinite value, such as a power that is never enough
    prefixed: bool = False  # people read it with k, M or G
    scale: float = 1

    def fitted(self, values: Values) -> "Column":
        """With the prefix and the digits that suit these values."""
        if self.digits == MONEY:  # with cents only where they matter
            sums = np.abs(np.ravel(values))
            has_cents = ((sums < 100) & (np.round(sums, 2) % 1 > 0)).any()
            return self._replace(digits=",.2f" if has_cents else ",.0f")
        if not self.prefixed:
            return self
        sizes = np.ravel(values)[np.isfinite(np.ravel(values)) & (np.ravel(values) != 0)]
        sizes = np.abs(sizes)
        least, most = (sizes.min(), sizes.max()) if len(sizes) else (1e3, 1e3)
        thousands = int(np.clip(np.log10(most) // 3, 0, 3))
        scale = 1000**thousands
        decimals = int(np.clip(3 - np.log10(least / scale) // 1, 1, 3))
        unit = " kMG"[thousands].strip() + self.unit
        return self._replace(unit=unit, digits=f".{decimals}f", prefixed=False, scale=scale)


_COLUMNS = (
    Column("site", "Site"),
    Column("direction", "Direction"),
    Column("polarisation", "Polarisation"),
    Column("frequency_ghz", "Frequency", "GHz", ".6g", "Freq"),
    Column("elevation_deg", "Elevation", "deg", ".2f", "Elev"),
    Column("exceedance_pct", "Time percentage", "%", ".4g", "Outage"),
    Column("notes", "Notes"),
    # Sites and catalogues
    Column("name", "Name"),
    Column("city", "Name to type"),
    Column("province", "Province"),
    Column("source", "Source"),
    Column("file", "File"),
    Column("latitude_deg", "Latitude", "deg", ".3f", "Lat"),
    Column("longitude_deg", "Longitude", "deg", ".3f", "Lon"),
    Column("altitude_m", "Altitude", "m", ".0f", "Alt"),
    Column("temperature_c", "Temperature", "C", ".1f", "Temp"),
    Column("humidity_pct", "Humidity", "%", ".1f"),
    Column("cloud_liquid_kg_m2", "Cloud water", "kg/m2"),
    Column("water_vapour_kg_m2", "Water vapour", "kg/m2", ".1f"),
    Column("climatic_ratio", "Climatic ratio", "", ".3f"),
    Column("bands", "Bands"),
    # Rain gauges
    Column("method", "Method"),
    Column("days", "Days recorded", "", ",.0f", "Days"),
    Column("missing_pct", "Missing", "%", ".1f"),
    Column("step_minutes", "Step", "min", ".6g"),
    Column("annual_mm", "Rainfall in a year", "mm", ",.0f", "A year"),
    Column("r01_mm_h", "Rain rate R0.1", "mm/h", ".1f", "R0.1"),
    Column("map_annual_mm", "Rainfall on ITU's map", "mm", ",.0f", "Map's\nyear"),
    Column("map_r001_mm_h", "R0.01 on ITU's map", "mm/h", ".1f", "Map's\nR0.01"),
    # Rain
    Column("r001_mm_h", "Rain rate R0.01", "mm/h", ".1f", "R0.01"),
    Column("rain_height_km", "Rain height", "km", ".3f"),
    Column("tilt_deg", "Polarisation tilt", "deg", ".1f"),
    Column("k", "Coefficient k", "", ".4g"),
    Column("alpha", "Exponent alpha", "", ".4f"),
    Column("specific_attenuation_db_km", "Specific attenuation", "dB/km", ".3f"),
    Column("slant_length_km", "Slant path in rain", "km", ".3f"),
    Column("effective_length_km", "Effective path", "km", ".3f"),
    Column("ground_length_km", "Horizontal projection", "km", ".3f"),
    Column("horizontal_reduction", "Horizontal reduction factor", "", ".4f"),
    Column("reduced_length_km", "Reduced path", "km", ".3f"),
    Column("vertical_adjustment", "Vertical adjustment factor", "", ".4f"),
    Column("rain_001_db", "Rain fade for 0.01%", "dB"),
    Column("beta", "Beta", "", ".4f"),
    Column("rain_scaling", "Scaling to the percentage", "", ".4f"),
    Column("rain_db", "Rain fade", "dB", short="Rain"),
    # Scintillation and bit errors
    Column("nwet", "Wet refractivity Nwet", "ppm", ".1f", "Nwet"),
    Column("saturation_pressure_hpa", "Saturation vapour pressure", "hPa"),
    Column("sigma_ref_db", "Reference standard deviation", "dB", ".5f"),
    Column("turbulent_length_m", "Effective path length", "m", ".1f"),
    Column("effective_dish_m", "Effective antenna diameter", "m", ".3f"),
    Column("averaging_x", "Argument of the averaging factor", "", ".4f"),
    Column("averaging_factor", "Antenna averaging factor", "", ".4f"),
    Column("time_factor", "Time percentage factor", "", ".3f"),
    Column("sigma_db", "Standard deviation", "dB", ".4f"),
    Column("scint_db", "Scintillation fade", "dB", short="Fade"),
    Column("s4", "Scintillation index S4", "", ".4f", "S4"),
    Column("nakagami_m", "Nakagami m", "", ".1f"),
    Column("target_ber", "Target BER", "", ".3g"),
    Column("unfaded_ebn0_db", "Eb/No without fading", "dB"),
    Column("scint_penalty_db", "Scintillation penalty", "dB", short="Penalty"),
    Column("required_ebn0_db", "Required Eb/No", "dB", short="Eb/No"),
    Column("ebn0_db", "Eb/No", "dB"),
    Column("ber", "BER in theory", "", ".2e", "BER"),
    Column("simulated_ber", "Simulated BER", "", ".2e", "Simulated"),
    Column("bits", "Bits", "", ",.0f"),
    Column("errors", "Errors", "", ",.0f"),
    Column("ber_low", "95% interval, from", "", ".2e", "95% from"),
    Column("ber_high", "95% interval, to", "", ".2e", "95% to"),
    Column("simulated_ebn0_db", "Simulated Eb/No at the target BER", "dB"),
    # Depolarisation
    Column("frequency_term_db", "Frequency term", "dB"),
    Column("attenuation_term_db", "Rain attenuation term", "dB"),
    Column("polarisation_term_db", "Polarisation improvement", "dB"),
    Column("elevation_term_db", "Elevation term", "dB"),
    Column("canting_term_db", "Canting angle term", "dB"),
    Column("xpd_rain_db", "XPD in rain", "dB"),
    Column("ice_db", "Ice term", "dB"),
    Column("xpd_db", "XPD in rain and ice", "dB", short="XPD"),
    # The budget
    Column("azimuth_deg", "Azimuth", "deg"),
    Column("range_km", "Range", "km", ".0f"),
    Column("fsl_db", "Free-space loss", "dB"),
    Column("gas_db", "Gas", "dB"),
    Column("cloud_db", "Cloud", "dB"),
    Column("total_attenuation_db", "Total attenuation", "dB", short="Fade"),
    Column("xpd_penalty_db", "Cross-polar penalty", "dB", missing="too high"),
    Column("modcod", "MODCOD"),
    Column("symbol_rate_baud", "Symbol rate", "Bd", ".1f", prefixed=True),
    Column("bandwidth_hz", "Occupied bandwidth", "Hz", ".1f", prefixed=True),
    Column("required_esn0_db", "Required Es/No", "dB"),
    Column("implementation_loss_db", "Implementation loss", "dB"),
    Column("bit_rate_dbhz", "Bit rate", "dBHz"),
    Column("required_cn0_dbhz", "Required C/No", "dBHz", missing=CANNOT_CLOSE),
    Column("pointing_loss_db", "Pointing loss", "dB"),
    Column("margin_db", "Margin", "dB"),
    Column("boltzmann_dbw_k_hz", "Boltzmann's constant", "dBW/K/Hz"),
    Column("dish_m", "Dish", "m", ".4g"),
    Column("station_gain_dbi", "Dish gain", "dBi"),
    Column("system_noise_k", "System noise temperature", "K", ".1f"),
    Column("gt_db_k", "Receive G/T", "dB/K"),
    Column("eirp_dbw", "Required EIRP", "dBW", short="EIRP", missing=CANNOT_CLOSE),
    Column("tx_gain_dbi", "Transmit antenna gain", "dBi"),
    Column("tx_loss_db", "Transmit loss", "dB"),
    Column("tx_power_dbw", "Transmit power", "dBW", short="Power", missing=CANNOT_CLOSE),
    Column("tx_power_w", "Transmit power", "W", "#.3g", "Power", missing=CANNOT_CLOSE),
    Column("clear_sky_power_dbw", "Power in clear sky", "dBW", missing=CANNOT_CLOSE),
    Column("status", "Status"),
    Column("meets_target", "Meets the target", short="Meets\ntarget"),
    # Availability, sizing and adaptive coding
    Column("standard", "Standard"),
    Column("bits_per_symbol", "Bits per symbol", "", ".4f"),
    Column("esn0_db", "Es/No", "dB"),
    Column("carrier_eirp_dbw", "Carrier EIRP", "dBW"),
    Column("clear_sky_eirp_dbw", "EIRP needed in clear sky", "dBW", missing=CANNOT_CLOSE),
    Column("clear_sky_margin_db", "Clear-sky margin", "dB", short="Margin", missing="none"),
    Column("availability_pct", "Availability", "%", ".3f"),
    Column("outage_hours_per_year", "Outage", "h/year"),
    Column("worst_month_availability_pct", "Availability, worst month", "%", ".3f"),
    Column("amplifier_w", "Amplifier", "W", ".6g", "Amp", missing="none"),
    Column("needed_power_w", "Amplifier power needed", "W", "#.3g", "Power", missing=CANNOT_CLOSE),
    Column(
        "needed_sat_eirp_dbw", "Satellite EIRP needed", "dBW", short="EIRP", missing=CANNOT_CLOSE
    ),
    Column("spare_db", "Power margin", "dB", short="Spare", missing="none"),
    Column("smallest_dish_m", "Smallest dish", "m", ".4g", "Smallest\ndish", missing="none"),
    Column("throughput_bps", "Throughput", "bit/s", ",.0f", prefixed=True),
    Column("time_share_pct", "Share of the year", "%", ".4f"),
    Column("mean_throughput_bps", "Mean throughput", "bit/s", ",.0f", "Mean rate", prefixed=True),
    Column("outage_pct", "Outage with every MODCOD", "%", ".3f"),
    Column("service_pct", "Availability", "%", ".3f"),
    # The path through a transponder
    Column("from", "Sending station"),
    Column("to", "Receiving station"),
    Column("case", "Weather"),
    Column("uplink_eirp_dbw", "Uplink EIRP", "dBW"),
    Column("uplink_fade_db", "Uplink attenuation", "dB"),
    Column("flux_dbw_m2", "Flux at the satellite", "dBW/m2"),
    Column("input_backoff_db", "Carrier's input back-off", "dB"),
    Column("output_backoff_db", "Carrier's output back-off", "dB"),
    Column("downlink_eirp_dbw", "Downlink EIRP", "dBW"),
    Column("downlink_fade_db", "Downlink attenuation", "dB"),
    Column("cim_db", "C/I, intermodulation", "dB"),
    Column("asi_up_db", "C/I, adjacent uplinks", "dB"),
    Column("asi_down_db", "C/I, adjacent downlinks", "dB"),
    Column("xpol_up_db", "C/I, uplink cross-polar", "dB"),
    Column("xpol_down_db", "C/I, downlink cross-polar", "dB"),
    Column("ci_db", "C/I, all interference", "dB"),
    Column("cn_up_db", "C/N, uplink", "dB"),
    Column("cn_down_db", "C/N, downlink", "dB"),
    Column("cn_total_db", "C/(N+I), total", "dB"),
    Column("required_cn_db", "Required C/N", "dB"),
    Column("power_share_pct", "Share of the transponder's power", "%", short="Power share"),
    Column("bandwidth_share_pct", "Share of the transponder's bandwidth", "%"),
    Column("peb_hz", "Power-equivalent bandwidth", "Hz", ".1f", prefixed=True),
    Column("lease_hz", "Bandwidth to lease", "Hz", ".0f", "Lease", "none", prefixed=True),
    Column("limited_by", "Limited by"),
    Column("peak_power_w", "Highest transmit power", "W", "#.3g", "Power", missing=CANNOT_CLOSE),
    Column("offered_lease_hz", "Bandwidth to lease", "Hz", ".0f", "Lease", "none", prefixed=True),
    Column("uplink_elevation_deg", "Sender's elevation", "deg"),
    Column("downlink_elevation_deg", "Receiver's elevation", "deg"),
    Column("uplink_range_km", "Uplink range", "km", ".0f"),
    Column("downlink_range_km", "Downlink range", "km", ".0f"),
    Column("uplink_fsl_db", "Uplink free-space loss", "dB"),
    Column("downlink_fsl_db", "Downlink free-space loss", "dB"),
    Column("rx_gain_dbi", "Receive antenna gain", "dBi"),
    Column("cn0_up_dbhz", "C/No, uplink", "dBHz"),
    Column("cn0_down_dbhz", "C/No, downlink", "dBHz"),
    Column("cn0_total_dbhz", "C/No, without interference", "dBHz"),
    Column("cni_up_db", "C/(N+I), uplink", "dB"),
    Column("cni_down_db", "C/(N+I), downlink", "dB"),
    Column("power_density_dbw_4khz", "Antenna input density", "dBW/4kHz"),
    Column("off_axis_margin_db", "Off-axis margin", "dB"),
    Column("emission", "Emission designator"),
    Column("uplink_outage_pct", "Outage, weather at the sender", "%", ".4f"),
    Column("downlink_outage_pct", "Outage, weather at the receiver", "%", ".4f"),
    Column("saturating_eirp_dbw", "Saturation EIRP", "dBW"),
    Column("downlink_polarisation", "Downlink polarisation"),
    Column("transponder_eirp_dbw", "Transponder's EIRP", "dBW", short="EIRP"),
    Column("sat_gt_db_k", "Satellite's G/T", "dB/K", short="G/T"),
    Column("sfd_dbw_m2", "Saturation flux density", "dBW/m2", short="SFD"),
    # A network
    Column("outbound_modcod", "Outbound mode", short="Outbound\nmode"),
    Column("outbound_cn_db", "Outbound C/(N+I), clear sky", "dB", short="Outbound\nC/(N+I)"),
    Column(
        "outbound_faded_bps", "Outbound rate in rain", "bit/s", short="Out\nin rain", prefixed=True
    ),
    Column("return_modcod", "Return mode", short="Return\nmode"),
    Column(
        "return_symbol_rate_baud", "Return symbol rate", "Bd", short="Return\nrate", prefixed=True
    ),
    Column("return_cn_db", "Return C/(N+I), clear sky", "dB", short="Return\nC/(N+I)"),
    Column(
        "return_faded_bps", "Return rate in rain", "bit/s", short="Return\nin rain", prefixed=True
    ),
    Column("committed_outbound_bps", "Committed outbound", "bit/s", prefixed=True),
    Column("committed_return_bps", "Committed return", "bit/s", prefixed=True),
    Column("cost", "Cost", "", MONEY),
    Column("revenue", "Revenue", "", MONEY),
    Column("expected_credits", "Expected credits", "", MONEY, "Credits"),
    Column("profit", "Profit", "", MONEY),
    Column("target_pct", "Target", "%", ".8g"),
    Column("expected_missed_months", "Months missed in a year", "", ".2f", "Months\nmissed"),
    Column("expected_credit_pct", "Expected credit", "%", ".2f", "Credit"),
    Column("month", "Month", "", ".0f"),
    Column("month_name", "Month"),
    Column("rain_mm", "Rainfall", "mm", ",.0f"),
    Column("bad_month_availability_pct", "Availability, one year in ten", "%", ".3f", "Bad year"),
    Column("miss_chance_pct", "Chance of missing", "%", ".1f", "Misses"),
    Column("skew_deg", "Skew", "deg", ".1f"),
    Column("sites", "Sites", "", ",.0f"),
    Column("sites_ok", "Sites that meet the target", "", ",.0f", "Sites on\ntarget"),
    Column("outbound_symbol_rate_baud", "Outbound symbol rate", "Bd", prefixed=True),
    Column("outbound_hz", "Outbound bandwidth", "Hz", prefixed=True),
    Column("return_hz", "Return bandwidth", "Hz", prefixed=True),
    Column("lease_ok_hz", "Lease without the sites that miss", "Hz", prefixed=True),
    Column("outbound_carriers", "Outbound carriers", "", ",.0f"),
    Column("transponders", "Transponders", "", ",.0f"),
    Column("item", "Item"),
    Column("what", "Item"),
    Column("size", "Size", "", ".6g"),
    Column("unit", "Unit"),
    Column("count", "To buy", "", ",.0f"),
    Column("owned", "In place", "", ",.0f"),
    Column("unit_price", "Price", "", MONEY),
    Column("counted_bps", "Counted down to", "bit/s", prefixed=True),
    Column("least_faded_bps", "Least rate at the target", "bit/s", prefixed=True),
    Column("reason", "Why"),
    Column("link_availability_pct", "Availability of the link", "%", ".3f", "Link"),
    Column("simulated_availability_pct", "Simulated availability", "%", ".3f", "Simulated"),
    Column("bad_year_availability_pct", "Availability, one year in ten", "%", ".3f", "Bad year"),
    Column("group", "Group", "", ".0f"),
    Column("groups", "Groups", "", ",.0f"),
    Column("hub", "Hub"),
    Column("satellite", "Satellite"),
    Column("outbound_carrier", "Outbound carrier", "", ".0f"),
    Column("return_carriers", "Return carriers", "", ",.0f"),
    Column("outbound_capacity_bps", "Outbound capacity", "bit/s", prefixed=True),
    Column("return_capacity_bps", "Return capacity", "bit/s", prefixed=True),
    Column("hub_dish_m", "Hub's dish", "m", ".4g"),
    Column("hub_amplifier_w", "Hub's amplifier", "W", ".6g"),
    Column("hub_power_control_db", "Hub's power control", "dB"),
    Column("hardware_cost", "Cost of hardware", "", ",.0f"),
    Column("lease_cost", "Cost of the lease", "", ",.0f"),
    Column("currency", "Currency"),
    Column("months", "Term", "months", ".6g"),
    Column("sites_outside", "Sites outside the beam", "", ",.0f"),
    Column("carrier", "Carrier", "", ".0f"),
    Column("carriers", "Carriers", "", ",.0f"),
    Column("allocated_hz", "Allocated bandwidth", "Hz", short="Width", prefixed=True),
    Column("transponder", "Transponder", "", ".0f"),
    Column("centre_hz", "Centre, from the lower edge", "Hz", short="Centre", prefixed=True),
    Column("sized_by", "Sized by"),
    # A network in service
    Column("lease_limit_hz", "Lease in place", "Hz", prefixed=True),
    Column("spare_hz", "Spare lease", "Hz", short="Spare", prefixed=True),
    Column("room_for_sites", "Room for more sites", "", ",.0f", "Room\nfor"),
    Column("sites_in_service", "Sites in service", "", ",.0f"),
    Column("added_lease_hz", "Lease to add", "Hz", prefixed=True),
    Column("in_service", "In service"),
    Column("hub_allowance_pct", "Outage allowed for rain at the hub", "%", ".4f"),
    Column("spell_allowance_pct", "Outage allowed for wet spells", "%", ".4f"),
    Column("site_values", "The site's own values"),
    Column("code", "Code"),
    Column("uplink_centre_hz", "Uplink frequency", "MHz", ".4f", "Uplink", scale=1e6),
    Column("downlink_centre_hz", "Downlink frequency", "MHz", ".4f", "Downlink", scale=1e6),
    Column("tx_if_hz", "Transmit IF", "MHz", ".4f", scale=1e6),
    Column("rx_if_hz", "Receive IF", "MHz", ".4f", scale=1e6),
    Column("expected_esn0_db", "Expected Es/No", "dB", short="Expected\nEs/No"),
    Column("accept_esn0_db", "Least Es/No accepted", "dB", short="Least\nEs/No"),
    Column("measured_esn0_db", "Measured Es/No", "dB", short="Measured\nEs/No"),
    Column("shortfall_db", "Shortfall", "dB"),
    Column("own_shortfall_db", "Shortfall of its own", "dB", short="Its own"),
    Column("option", "Option"),
    Column("duplex_availability_pct", "Availability of both directions", "%", ".3f", "Both ways"),
    # Pointing, and outages in time
    Column("magnetic_azimuth_deg", "Compass bearing", "deg", short="Compass"),
    Column("delay_ms", "Delay, one way", "ms", ".1f", "Delay"),
    Column("feed_turn", "Turn the feed, seen from behind", short="Turn the feed"),
    Column("date", "Date"),
    Column("start_utc", "Start"),
    Column("peak_utc", "Peak"),
    Column("end_utc", "End"),
    Column("peak_local", "Peak, local time"),
    Column("start_time", "Start", "UTC"),
    Column("end_time", "End", "UTC"),
    Column("local_time", "Peak", "local"),
    Column("zone_date", "Date"),
    Column("zone_start", "Start"),
    Column("zone_peak", "Peak"),
    Column("zone_end", "End"),
    Column("minutes", "Length", "min", ".1f"),
    Column("peak_loss_db", "Deepest loss", "dB", ".1f"),
    Column("outage_days", "Days with an outage", "", ".0f", "Days"),
    Column("minutes_per_year", "Sun outage in the year", "min", ".0f", "In the year"),
    Column("deepest_loss_db", "Deepest loss", "dB", ".1f"),
    Column("depth_db", "Fade depth", "dB", short="Depth"),
    Column("duration_s", "Longer than", "s", ".6g"),
    Column("fades_per_year", "Fades a year", "", ",.1f", "Fades"),
    Column("fade_time_pct", "Share of the faded time", "%", ".1f"),
    Column("partner", "Second site"),
    Column("separation_km", "Separation", "km", ".4g"),
    Column("single_db", "Fade at the better site", "dB", short="Fade,\none site"),
    Column("joint_db", "Fade at both", "dB", short="Fade,\nboth"),
    Column("diversity_gain_db", "Diversity gain", "dB", short="Gain"),
    Column("single_outage_pct", "Outage of the better site", "%", "#.3g", "Outage,\none site"),
    Column("joint_outage_pct", "Outage of both", "%", "#.3g", "Outage,\nboth"),
    Column("p618_gain_db", "P.618's empirical gain", "dB", short="P.618's\ngain"),
    Column("rain_probability_pct", "Probability of rain", "%"),
    # Footprints
    Column("level_db", "Level", "dB"),
    Column("beam", "Beam"),
    Column("hub_power_w", "Hub's power", "W", "#.3g", missing="none"),
    Column("hub_outage_pct", "Outage, weather at the hub", "%", ".4f"),
    Column("worst_margin_db", "Margin in the worst case", "dB", short="Margin", missing="none"),
)
COLUMNS = {column.name: column for column in _COLUMNS}


def column(name: str) -> Column:
    """A declared column; else a setting that is shown as one; else a user's own."""
    if name in COLUMNS:
        return COLUMNS[name]
    key = name.removeprefix(SWEPT)
    setting = setting_of(key) if split_end(key)[1] in SETTINGS else None
    if isinstance(setting, Number):
        label = setting.label[0].upper() + setting.label[1:]
        unit = setting.bounds.unit
        return Column(name, label, unit, ".9g")
    return COLUMNS.get(key, Column(name, name))


_SUFFIX_UNITS = {"db": "dB", "dbi": "dBi", "dbw": "dBW", "dbhz": "dBHz", "k": "K", "ghz": "GHz"}
_SUFFIX_UNITS |= {"dbk": "dBK", "db_k": "dB/K", "dbm2": "dB/m2", "dbw_m2": "dBW/m2", "pct": "%"}


def labelled(name: str, label: str) -> Column:
    """A line of a worksheet. A step that is no column has the unit that its name ends with."""
    if not label or name in COLUMNS:
        return column(name)._replace(label=label or column(name).label)
    suffix = max((x for x in _SUFFIX_UNITS if name.endswith(f"_{x}")), key=len)
    digits = {"k": ".1f", "ghz": ".6g", "pct": ".4g"}.get(suffix, ".2f")
    return Column(name, label, _SUFFIX_UNITS[suffix], digits)
