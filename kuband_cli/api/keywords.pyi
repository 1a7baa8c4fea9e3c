# The keywords of each function. Written by tests/keywords_stub.py; do not edit.
# fmt: off
from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from typing import SupportsFloat, TypeAlias, TypedDict

from kuband_cli.readers.lists.in_memory import Columns

Text: TypeAlias = str | PathLike[str] | None
Texts: TypeAlias = Text | Iterable[str | PathLike[str]]
Value: TypeAlias = str | SupportsFloat | None
Values: TypeAlias = Value | Iterable[str | SupportsFloat]
Sites: TypeAlias = Text | Columns | Sequence[str | PathLike[str] | Columns]

class _Part1(TypedDict, total=False):
    city: Texts

class _Part2(TypedDict, total=False):
    all: bool
    sites: Sites

class _Part3(TypedDict, total=False):
    sheet: Value
    column: Texts | Mapping[str, str | int]
    latitude_deg: Value
    lat: Value
    longitude_deg: Value
    lon: Value

class _Part4(TypedDict, total=False):
    cities_dir: Text
    config: Texts
    encoding: Text
    details: Value

class _Part5(TypedDict, total=False):
    direction: Value

class _Part6(TypedDict, total=False):
    altitude_m: Value
    altitude: Value

class _Part7(TypedDict, total=False):
    elevation_deg: Value
    elevation: Value

class _Part8(TypedDict, total=False):
    satellite: Value

class _Part9(TypedDict, total=False):
    uplink_ghz: Value
    freq_up: Value
    climatic_ratio: Value

class _Part10(TypedDict, total=False):
    downlink_ghz: Value
    freq_down: Value
    band: Value

class _Part11(TypedDict, total=False):
    exceedance_pct: Values
    p: Values
    exceedance: Values
    availability_pct: Values
    availability: Values
    risk_pct: Value
    risk: Value
    worst_month_target_pct: Value
    worst_month: Value
    missed_months: Value

class _Part12(TypedDict, total=False):
    monthly_availability_pct: Value
    monthly: Value
    other_outage_pct: Value
    other_outage: Value
    monthly_rain_mm: Value
    monthly_rain: Value

class _Part13(TypedDict, total=False):
    r001_mm_h: Value
    r001: Value
    rain_height_km: Value
    rain_height: Value
    polarisation: Values
    pol: Values
    downlink_polarisation: Value
    pol_down: Value
    skew: Value

class _Part14(TypedDict, total=False):
    rain_model: Value
    rain_rate_mm_h: Value
    rain_rate: Value

class _Part15(TypedDict, total=False):
    temperature_c: Value
    temperature: Value

class _Part16(TypedDict, total=False):
    humidity_pct: Value
    humidity: Value
    efficiency: Value

class _Part17(TypedDict, total=False):
    dish_m: Value
    dish: Value

class _Part18(TypedDict, total=False):
    s4_model: Value
    s4: Values
    iono_s4: Value
    iono_ghz: Value
    iono_freq: Value

class _Part19(TypedDict, total=False):
    curve: Value
    errors: Value
    max_bits: Value

class _Part20(TypedDict, total=False):
    simulate: Value
    seed: Value

class _Part21(TypedDict, total=False):
    modcod: Value
    target_ber: Value

class _Part22(TypedDict, total=False):
    title: Value
    language: Value
    lang: Value
    for_client: Value

class _Part23(TypedDict, total=False):
    ebn0_db: Value
    ebn0: Value
    bit_rate_bps: Value
    bit_rate: Value
    carrier_baud: Value
    esn0_db: Value
    esn0: Value
    bits_per_symbol: Value

class _Part24(TypedDict, total=False):
    symbol_rate: Value

class _Part25(TypedDict, total=False):
    roll_off: Value
    implementation_loss_db: Value
    implementation_loss: Value
    cloud_liquid_kg_m2: Value
    cloud_liquid: Value
    water_vapour_kg_m2: Value
    water_vapour: Value
    pointing_loss_db: Value
    pointing_loss: Value
    margin_db: Value
    margin: Value
    tx_loss_db: Value
    tx_loss: Value
    sat_gt_db_k: Value
    sat_gt: Value
    isolation_db: Value
    isolation: Value
    reuse: Value
    modem: Text
    pilots: Value
    short_frames: Value
    amplifier_w: Value
    amplifier: Value
    amplifier_backoff_db: Value
    amplifier_backoff: Value
    tx_gain_dbi: Value
    tx_gain: Value
    range_km: Value
    range: Value
    uplink_fsl_db: Value
    fsl_up: Value
    downlink_fsl_db: Value
    fsl_down: Value
    uplink_gas_db: Value
    gas_up: Value
    rain_temperature_k: Value
    rain_temp: Value
    sat_rx_loss_db: Value
    sat_rx_loss: Value
    gt_footprint: Texts
    pointing_error_deg: Value
    pointing_error: Value

class _Part26(TypedDict, total=False):
    rx_loss_db: Value
    rx_loss: Value
    lnb_noise_k: Value
    lnb_noise: Value
    ground_noise_k: Value
    ground_noise: Value
    rx_gain_dbi: Value
    rx_gain: Value
    station_gt_db_k: Value
    station_gt: Value
    downlink_gas_db: Value
    gas_down: Value
    antenna_noise_k: Value
    antenna_noise: Value
    lnb_nf_db: Value
    lnb_nf: Value
    lnb_gain_db: Value
    lnb_gain: Value
    cable_loss_db: Value
    cable_loss: Value
    receiver_nf_db: Value
    receiver_nf: Value
    clear_sky_noise_k: Value
    system_noise: Value

class _Part27(TypedDict, total=False):
    sat_gain_dbi: Value
    sat_gain: Value

class _Part28(TypedDict, total=False):
    gt_peak_db_k: Values
    gt_peak: Values

class _Part29(TypedDict, total=False):
    uplink_fade_db: Value
    fade_up: Value
    downlink_fade_db: Value
    fade_down: Value

class _Part30(TypedDict, total=False):
    hub: Texts
    hub_altitude_m: Value
    hub_r001_mm_h: Value
    hub_rain_height_km: Value
    hub_temperature_c: Value
    hub_humidity_pct: Value
    hub_dish_m: Value
    hub_efficiency: Value
    hub_cloud_liquid_kg_m2: Value
    hub_water_vapour_kg_m2: Value
    hub_pointing_loss_db: Value
    hub_tx_loss_db: Value
    hub_rx_loss_db: Value
    hub_lnb_noise_k: Value
    hub_ground_noise_k: Value
    hub_sat_gt_db_k: Value
    hub_isolation_db: Value
    hub_amplifier_w: Value
    hub_amplifier_backoff_db: Value
    hub_tx_gain_dbi: Value
    hub_rx_gain_dbi: Value
    hub_station_gt_db_k: Value
    hub_range_km: Value
    hub_antenna_noise_k: Value
    hub_lnb_nf_db: Value
    hub_lnb_gain_db: Value
    hub_cable_loss_db: Value
    hub_receiver_nf_db: Value
    hub_clear_sky_noise_k: Value
    hub_pointing_error_deg: Value
    hub_climatic_ratio: Value
    hub_sfd_dbw_m2: Value
    hub_transponder_eirp_dbw: Value
    hub_asi_up_db: Value
    hub_asi_down_db: Value
    hub_upc_db: Value
    hub_sidelobe_dbi: Value
    hub_dish: Value

class _Part31(TypedDict, total=False):
    by_month: Value

class _Part32(TypedDict, total=False):
    hub_elevation_deg: Value

class _Part33(TypedDict, total=False):
    tx_power: Value
    transponder_mode: Value
    alc_range_db: Value
    alc_range: Value

class _Part34(TypedDict, total=False):
    hub_tx_power: Value
    sat_eirp_dbw: Value
    sat_eirp: Value

class _Part35(TypedDict, total=False):
    uplink_eirp_dbw: Value
    uplink_eirp: Value

class _Part36(TypedDict, total=False):
    hub_uplink_eirp_dbw: Value

class _Part37(TypedDict, total=False):
    hub_monthly_rain_mm: Value

class _Part38(TypedDict, total=False):
    credits: Value

class _Part39(TypedDict, total=False):
    sfd_dbw_m2: Value
    sfd: Value
    transponder_eirp_dbw: Value
    transponder_eirp: Value
    ibo_db: Value
    ibo: Value
    obo_db: Value
    obo: Value
    transponder_hz: Value
    transponder_bw: Value
    cim_db: Value
    cim: Value
    asi_up_db: Value
    asi_up: Value
    asi_down_db: Value
    asi_down: Value
    upc_db: Value
    upc: Value
    sidelobe_dbi: Value
    sidelobe: Value
    carrier_spacing: Value
    sfd_gt_db_k: Value
    sfd_gt: Value
    orbital_spacing_deg: Value
    spacing: Value
    ci_basis: Value
    off_axis_mask: Value
    eirp_footprint: Texts

class _Part40(TypedDict, total=False):
    eirp_peak_dbw: Values
    eirp_peak: Values

class _Part41(TypedDict, total=False):
    dishes_m: Values
    dishes: Values
    amplifiers_w: Values
    amplifiers: Values

class _Part42(TypedDict, total=False):
    split: Value

class _Part43(TypedDict, total=False):
    symbol_rate_baud: Value

class _Part44(TypedDict, total=False):
    standard: Value

class _Part45(TypedDict, total=False):
    sender: Texts
    receiver: Texts
    duplex: Value
    broadcast: Value
    from_climatic_ratio: Value
    to_climatic_ratio: Value
    from_monthly_rain_mm: Value
    to_monthly_rain_mm: Value
    from_altitude_m: Value
    to_altitude_m: Value
    from_elevation_deg: Value
    to_elevation_deg: Value
    from_r001_mm_h: Value
    to_r001_mm_h: Value
    from_rain_height_km: Value
    to_rain_height_km: Value
    from_temperature_c: Value
    to_temperature_c: Value
    from_humidity_pct: Value
    to_humidity_pct: Value
    from_dish_m: Value
    to_dish_m: Value
    from_efficiency: Value
    to_efficiency: Value
    from_cloud_liquid_kg_m2: Value
    to_cloud_liquid_kg_m2: Value
    from_water_vapour_kg_m2: Value
    to_water_vapour_kg_m2: Value
    from_pointing_loss_db: Value
    to_pointing_loss_db: Value
    from_tx_loss_db: Value
    to_tx_loss_db: Value
    from_rx_loss_db: Value
    to_rx_loss_db: Value
    from_lnb_noise_k: Value
    to_lnb_noise_k: Value
    from_ground_noise_k: Value
    to_ground_noise_k: Value
    from_sat_gt_db_k: Value
    to_sat_gt_db_k: Value
    from_isolation_db: Value
    to_isolation_db: Value
    from_amplifier_w: Value
    to_amplifier_w: Value
    from_amplifier_backoff_db: Value
    to_amplifier_backoff_db: Value
    from_tx_gain_dbi: Value
    to_tx_gain_dbi: Value
    from_rx_gain_dbi: Value
    to_rx_gain_dbi: Value
    from_station_gt_db_k: Value
    to_station_gt_db_k: Value
    from_range_km: Value
    to_range_km: Value
    from_antenna_noise_k: Value
    to_antenna_noise_k: Value
    from_lnb_nf_db: Value
    to_lnb_nf_db: Value
    from_lnb_gain_db: Value
    to_lnb_gain_db: Value
    from_cable_loss_db: Value
    to_cable_loss_db: Value
    from_receiver_nf_db: Value
    to_receiver_nf_db: Value
    from_clear_sky_noise_k: Value
    to_clear_sky_noise_k: Value
    from_pointing_error_deg: Value
    to_pointing_error_deg: Value
    from_sfd_dbw_m2: Value
    to_sfd_dbw_m2: Value
    from_transponder_eirp_dbw: Value
    to_transponder_eirp_dbw: Value
    from_asi_up_db: Value
    to_asi_up_db: Value
    from_asi_down_db: Value
    to_asi_down_db: Value
    from_upc_db: Value
    to_upc_db: Value
    from_sidelobe_dbi: Value
    to_sidelobe_dbi: Value
    from_tx_power: Value
    to_tx_power: Value
    from_uplink_eirp_dbw: Value
    to_uplink_eirp_dbw: Value
    carrier_ibo_db: Value
    carrier_ibo: Value
    clear_cn_up_db: Value
    cn_up: Value
    clear_cn_down_db: Value
    cn_down: Value
    return_bit_rate_bps: Value
    return_modcod: Value
    from_dish: Value
    to_dish: Value

class _Part46(TypedDict, total=False):
    return_rate: Value

class _Part47(TypedDict, total=False):
    backup_hub: Texts
    existing: Texts
    outbound_bps: Value
    outbound_rate: Value
    return_bps: Value
    committed_outbound_bps: Value
    committed_outbound: Value
    committed_return_bps: Value
    committed_return: Value
    contention: Value
    return_standard: Value
    return_modem: Text
    min_modcod: Value
    dish_prices: Values
    amplifier_prices: Values
    mhz_price: Value
    months: Value
    site_price: Value
    currency: Value
    outbound_overhead_pct: Value
    outbound_overhead: Value
    return_overhead_pct: Value
    return_overhead: Value
    return_bauds: Values
    return_sizes: Value
    outbound_min_baud: Value
    outbound_max_baud: Value
    hub_dishes: Values
    hub_dish_prices: Values
    hub_amplifiers: Values
    hub_amplifier_prices: Values
    hub_multicarrier_backoff_db: Value
    hub_multicarrier_backoff: Value
    beam_ci_db: Value
    beam_ci: Value
    tighten: Value
    moments: Value
    lease_limit_hz: Value
    lease: Value
    transponder_up_hz: Values
    transponder_up: Values
    transponder_down_hz: Values
    transponder_down: Values
    tolerance_db: Value
    tolerance: Value
    measured_esn0_db: Value
    measured_esn0: Value
    buc_lo_hz: Value
    buc_lo: Value
    hub_buc_lo_hz: Value
    lnb_lo_hz: Value
    lnb_lo: Value
    hub_lnb_lo_hz: Value
    fee: Value

class _Part48(TypedDict, total=False):
    summary: Value
    show: Value
    explain: Value

class _Part49(TypedDict, total=False):
    file: Texts

class _Part50(TypedDict, total=False):
    quantity: Value
    region: Value
    step: Value

class _Part51(TypedDict, total=False):
    holds: Value

class _Part52(TypedDict, total=False):
    year: Value

class _Part53(TypedDict, total=False):
    tz: Value
    link_margin_db: Value
    link_margin: Value

class _Part54(TypedDict, total=False):
    depth_db: Values
    depth: Values

class _Part55(TypedDict, total=False):
    durations_s: Values
    durations: Values

class _Part56(TypedDict, total=False):
    rain_probability_pct: Value
    rain_probability: Value
    separation_km: Values
    separation: Values

class _Part57(TypedDict, total=False):
    date_order: Value
    rain_is: Value
    rain_unit: Value
    gaps: Value

class RainKeywords(
    _Part1, _Part2, _Part3, _Part4, _Part5, _Part6, _Part7, _Part8, _Part9, _Part10, _Part11,
    _Part12, _Part13, _Part14
): ...

class ScintKeywords(
    _Part1, _Part2, _Part3, _Part4, _Part5, _Part6, _Part7, _Part8, _Part9, _Part10, _Part11,
    _Part12, _Part15, _Part16, _Part17, _Part18
): ...

class XpdKeywords(
    _Part1, _Part2, _Part3, _Part4, _Part5, _Part6, _Part7, _Part8, _Part9, _Part10, _Part11,
    _Part12, _Part13, _Part14
): ...

class BerKeywords(
    _Part1, _Part2, _Part3, _Part4, _Part5, _Part6, _Part7, _Part8, _Part9, _Part10, _Part11,
    _Part12, _Part15, _Part16, _Part17, _Part18, _Part19, _Part20, _Part21
): ...

class BudgetKeywords(
    _Part1, _Part2, _Part3, _Part4, _Part5, _Part6, _Part7, _Part8, _Part9, _Part10, _Part11,
    _Part12, _Part13, _Part14, _Part15, _Part16, _Part17, _Part18, _Part21, _Part22, _Part23,
    _Part24, _Part25, _Part26, _Part27, _Part28, _Part29
): ...

class AvailabilityKeywords(
    _Part1, _Part2, _Part3, _Part4, _Part5, _Part6, _Part7, _Part8, _Part9, _Part10, _Part12,
    _Part13, _Part15, _Part16, _Part17, _Part18, _Part21, _Part23, _Part24, _Part25, _Part26,
    _Part28, _Part30, _Part31, _Part32, _Part33, _Part34, _Part35, _Part36, _Part37, _Part38,
    _Part39, _Part40
): ...

class SizeKeywords(
    _Part1, _Part2, _Part3, _Part4, _Part5, _Part6, _Part7, _Part8, _Part9, _Part10, _Part11,
    _Part12, _Part13, _Part14, _Part15, _Part16, _Part18, _Part21, _Part23, _Part24, _Part25,
    _Part26, _Part27, _Part28, _Part29, _Part30, _Part32, _Part33, _Part34, _Part37, _Part39,
    _Part40, _Part41, _Part42
): ...

class AcmKeywords(
    _Part1, _Part2, _Part3, _Part4, _Part5, _Part6, _Part7, _Part8, _Part9, _Part10, _Part13,
    _Part15, _Part16, _Part17, _Part24, _Part25, _Part26, _Part28, _Part30, _Part32, _Part33,
    _Part34, _Part35, _Part36, _Part39, _Part40, _Part43, _Part44
): ...

class LinkKeywords(
    _Part2, _Part3, _Part4, _Part6, _Part7, _Part8, _Part9, _Part10, _Part11, _Part12, _Part13,
    _Part14, _Part15, _Part16, _Part17, _Part18, _Part21, _Part22, _Part23, _Part24, _Part25,
    _Part26, _Part28, _Part29, _Part33, _Part35, _Part38, _Part39, _Part40, _Part42, _Part44,
    _Part45, _Part46
): ...

class PlanKeywords(
    _Part1, _Part2, _Part3, _Part4, _Part6, _Part7, _Part8, _Part9, _Part10, _Part11, _Part12,
    _Part13, _Part15, _Part16, _Part17, _Part20, _Part22, _Part25, _Part26, _Part28, _Part30,
    _Part32, _Part37, _Part38, _Part39, _Part40, _Part41, _Part44, _Part46, _Part47, _Part48
): ...

class CompareKeywords(
    _Part1, _Part2, _Part3, _Part4, _Part6, _Part7, _Part8, _Part9, _Part10, _Part11, _Part12,
    _Part13, _Part15, _Part16, _Part17, _Part20, _Part22, _Part25, _Part26, _Part28, _Part30,
    _Part32, _Part37, _Part38, _Part39, _Part40, _Part41, _Part44, _Part46, _Part47, _Part49
): ...

class MapKeywords(
    _Part4, _Part5, _Part6, _Part8, _Part9, _Part10, _Part11, _Part12, _Part13, _Part14, _Part15,
    _Part16, _Part17, _Part18, _Part21, _Part23, _Part24, _Part25, _Part26, _Part27, _Part28,
    _Part29, _Part30, _Part33, _Part34, _Part35, _Part36, _Part37, _Part39, _Part40, _Part50
): ...

class FootprintKeywords(
    _Part1, _Part2, _Part3, _Part4, _Part8, _Part28, _Part40, _Part49, _Part51
): ...

class PointKeywords(
    _Part1, _Part2, _Part3, _Part4, _Part6, _Part8, _Part52
): ...

class SunKeywords(
    _Part1, _Part2, _Part3, _Part4, _Part6, _Part8, _Part10, _Part15, _Part16, _Part17, _Part26,
    _Part52, _Part53
): ...

class FadesKeywords(
    _Part1, _Part2, _Part3, _Part4, _Part5, _Part6, _Part7, _Part8, _Part9, _Part10, _Part11,
    _Part12, _Part13, _Part54, _Part55
): ...

class DiversityKeywords(
    _Part1, _Part2, _Part3, _Part4, _Part5, _Part6, _Part7, _Part8, _Part9, _Part10, _Part11,
    _Part12, _Part13, _Part54, _Part56
): ...

class GaugeKeywords(
    _Part1, _Part3, _Part4, _Part15, _Part49, _Part57
): ...

class SweepKeywords(
    _Part1, _Part2, _Part3, _Part4, _Part5, _Part6, _Part7, _Part8, _Part9, _Part10, _Part11,
    _Part12, _Part13, _Part14, _Part15, _Part16, _Part17, _Part18, _Part20, _Part21, _Part22,
    _Part23, _Part24, _Part25, _Part26, _Part27, _Part28, _Part29, _Part30, _Part32, _Part33,
    _Part35, _Part37, _Part38, _Part39, _Part40, _Part41, _Part42, _Part44, _Part45, _Part46,
    _Part47
): ...
