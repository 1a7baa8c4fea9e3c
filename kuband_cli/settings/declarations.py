"""Every setting, declared once: options, file keys, ranges, defaults and help come from here."""

from dataclasses import replace

from kuband_cli.core import s4
from kuband_cli.core.bounds import POSSIBLE, Bounds
from kuband_cli.core.cloud import TYPICAL_LIQUID_KG_M2
from kuband_cli.core.path import RAIN_MODELS
from kuband_cli.settings import catalogues, data_sheets, units
from kuband_cli.settings.contracts import CONTRACT, MONTHLY_RAIN
from kuband_cli.settings.coordinates import LATITUDE, LONGITUDE, SWAPPED
from kuband_cli.settings.kinds import (
    Choice,
    Coordinate,
    Count,
    Named,
    Number,
    Power,
    Setting,
    Sizes,
    Switch,
)
from kuband_cli.settings.network import IN_SERVICE, NETWORK
from kuband_cli.settings.outages import OUTAGES

# fmt: off


def _decibels(
    key: str, option: str, label: str, help: str, default: str, high: float, hop: str = ""
) -> Number:
    bounds = Bounds(0, high, "dB")
    return Number(key, option, label, help, default, bounds=bounds, units=units.DB, hop=hop)


def _frequency(key: str, option: str, label: str, default: str, hop: str) -> Number:
    return Number(
        key, option, label, f"The {label} frequency", default, f"{label}frequency",
        bounds=POSSIBLE["frequency_ghz"], units=units.GIGAHERTZ, hop=hop,
        hint=lambda f: f"for {f:g} MHz write {f / 1000:g}" if 1000 <= f <= 55000 else "")


TEXTS = (
    Setting("name", "", "name", "The name to show",
            # Where a list has several of these, the earliest names the site.
            aliases="nama sitename namasite namalokasi locationname stationname namastasiun "
                    "namatempat placename namasekolah schoolname namapuskesmas namaklinik "
                    "clinicname site lokasi location station stasiun place tempat namadesa "
                    "villagename desa village kampung namakota cityname city kota town"),
    Setting("province", "", "province", "The province", aliases="provinsi propinsi"),
    Setting("source", "", "source", "Where the figures come from", aliases="sources sumber"),
)

POSITION = (
    Coordinate("latitude_deg", "--lat", "latitude", "Latitude, as -6.215, 6.215S or in DMS",
               aliases="lintang garislintang",
               bounds=POSSIBLE["latitude_deg"], units=units.coordinate(LATITUDE),
               hemispheres=LATITUDE, hint=lambda x: SWAPPED if abs(x) <= 360 else ""),
    Coordinate("longitude_deg", "--lon", "longitude", "Longitude, east positive",
               aliases="long lng bujur garisbujur",
               bounds=POSSIBLE["longitude_deg"], units=units.coordinate(LONGITUDE),
               hemispheres=LONGITUDE),
)

CLIMATE = (
    Number("altitude_m", "--altitude", "altitude", "Height above sea level",
           aliases="alt ketinggian stationheight stationaltitude heightabovesealevel",
           bounds=POSSIBLE["altitude_m"], units=units.METRES),
    Number("elevation_deg", "--elevation", "elevation", "Elevation angle of the satellite",
           aliases="elev elevasi elevationangle sudutelevasi",
           bounds=POSSIBLE["elevation_deg"], units=units.ANGLE,
           hint=lambda x: "for a height use altitude_m" if x > 90 else
                          "the satellite must be above the horizon"),
    Number("r001_mm_h", "--r001", "R0.01", "Rain rate exceeded for 0.01% of the year",
           aliases="r001pct rainrater001 rainrate001 rainrate001pct curahhujan curahhujanr001 "
                   "intensitashujan",
           bounds=POSSIBLE["r001_mm_h"], units=units.RAIN_RATE,
           hint=lambda x: "it is a rate, not the year's rainfall" if x > 0 else ""),
    Number("temperature_c", "--temperature", "temperature", "Mean surface temperature",
           aliases="temp suhu temperatur meantemperature suhuudara",
           bounds=POSSIBLE["temperature_c"], units=units.CELSIUS,
           hint=lambda x: f"for kelvin write '{x:g} K'" if 200 < x < 340 else ""),
    Number("humidity_pct", "--humidity", "humidity", "Mean relative humidity",
           aliases="rh relativehumidity kelembaban kelembapan kelembabanudara kelembapanudara",
           bounds=POSSIBLE["humidity_pct"], units=units.PERCENT, fraction_trap=True),
    Number("rain_height_km", "--rain-height", "rain height", "Rain height above sea level",
           aliases="tinggihujan ketinggianhujan",
           bounds=POSSIBLE["rain_height_km"], units=units.KILOMETRES,
           hint=lambda x: f"for metres write '{x:g} m'" if 100 < x <= 8000 else ""),
    Number("cloud_liquid_kg_m2", "--cloud-liquid", "cloud water",
           "Cloud liquid water exceeded for 5% of the year", f"{TYPICAL_LIQUID_KG_M2}",
           aliases="cloudliquidwater",
           bounds=POSSIBLE["cloud_liquid_kg_m2"], units=units.LIQUID_WATER),
    Number("water_vapour_kg_m2", "--water-vapour", "water vapour",
           "Water-vapour column exceeded for 5% of the year", aliases="watervapor", strict=True,
           bounds=Bounds(0, 150, "kg/m2"), units=units.LIQUID_WATER),
    Number("rain_probability_pct", "--rain-probability", "rain probability",
           "Share of an average year in which it rains", strict=True,
           bounds=Bounds(0, 70, "%"), units=units.PERCENT),
    Number("climatic_ratio", "--climatic-ratio", "climatic ratio",
           "How much the rain varies from year to year, by ITU-R P.678", strict=True,
           bounds=Bounds(0, 2)),
)

POLARISATION = Choice(
    "polarisation", "--pol", "polarisation",
    "vertical, horizontal, circular, or a tilt from the horizontal in degrees",
    "vertical, circular", "polarization polarisasi", many=True, metavar="POL",
    words=("vertical", "horizontal", "circular"),
    synonyms={"v": "vertical", "h": "horizontal"}
    | dict.fromkeys(("c", "rhcp", "lhcp"), "circular"),
    or_number=Number("tilt_deg", "", "a tilt in degrees", "",
                     bounds=POSSIBLE["tilt_deg"], units=units.ANGLE))

PATH = (
    Choice("direction", "--direction", "direction", "up, down or both", "both", metavar="WHICH",
           words=("up", "down", "both"), synonyms={"uplink": "up", "downlink": "down"}),
    _frequency("uplink_ghz", "--freq-up", "uplink", "14", hop="up"),
    _frequency("downlink_ghz", "--freq-down", "downlink", "12", hop="down"),
    data_sheets.BAND,
    POLARISATION,
    replace(POLARISATION, key="downlink_polarisation", option="--pol-down", default=None,
            label="downlink polarisation", help="The downlink's polarisation, where it differs",
            aliases="downlinkpolarization", many=False, strict=True, hop="down"),
    Switch("skew", "--skew", "skew",
           "Take vertical and horizontal as the satellite's, not as seen at the station", "off"),
    Number("exceedance_pct", "-p --exceedance", "outage",
           "Share of an average year for which the fade may be exceeded", "0.01", "p", many=True,
           bounds=Bounds(0.001, 50, "%"), units=units.PERCENT,
           hint=lambda p: f"for {p:g}% of the year use --availability" if 50 < p < 100 else ""),
    Number("availability_pct", "--availability", "availability",
           "Share of an average year for which the link must work; in place of -p",
           aliases="ketersediaan", many=True, bounds=Bounds(50, 99.999, "%"), units=units.PERCENT,
           hint=lambda p: f"for an outage of {p:g}% use --exceedance" if 0 < p < 50 else ""),
    Number("risk_pct", "--risk", "risk", "Keep the target in all but this share of the years",
           strict=True, per_site=False, bounds=Bounds(0.1, 50, "%"), units=units.PERCENT,
           fraction_trap=True,
           hint=lambda x: f"to keep it in {x:g}% of them, write {100 - x:g}" * (50 < x < 100)),
    Named("satellite", "--satellite", "satellite",
          "A name from `kuband satellites`, or a slot such as 101W. When given, it replaces a "
          "site's elevation", "95E", "satelit satellitelongitude", metavar="NAME",
          lookup=catalogues.parse_satellite, name_of=catalogues.satellite_name),
)

STATION = (
    Number("dish_m", "--dish", "dish", "Dish diameter", "2.4",
           "dishdiameter dishsize antennadiameter antennasize diameterantena ukuranantena diameter "
           "diameterparabola ukuranparabola",
           bounds=POSSIBLE["dish_m"], units=units.METRES,
           hint=lambda d: f"for centimetres write '{d:g} cm'" if 50 < d < 1000 else ""),
    Number("from_dish_m", "--from-dish", "sending dish", "Replaces the sending station's dish",
           bounds=POSSIBLE["dish_m"], units=units.METRES, per_site=False),
    Number("to_dish_m", "--to-dish", "receiving dish", "Replaces the receiving station's dish",
           bounds=POSSIBLE["dish_m"], units=units.METRES, per_site=False),
    Sizes("dishes_m", "--dishes", "dishes", "The dishes to compare",
          "0.74, 0.9, 1.2, 1.8, 2.4, 3.8",
          bounds=POSSIBLE["dish_m"], units=units.METRES),
    Sizes("amplifiers_w", "--amplifiers", "amplifiers", "The amplifiers to choose from",
          "1, 2, 3, 4, 6, 8, 16, 25, 40, 80, 100, 200",
          bounds=Bounds(0.001, 1e5, "W"), units=units.WATTS, hop="up"),
    # Powers reach far beyond any real one, so that whatever `budget` asks for can be given back.
    Power("tx_power", "--tx-power", "transmit power",
          "The amplifier's output, with its unit: 8W, 9dBW or 39dBm",
          aliases="transmitpower buc bucpower dayapancar dayabuc",
          bounds=Bounds(-90, 250, "dBW"), units=units.POWER, hop="up"),
    _decibels("upc_db", "--upc", "power control", "The range of uplink power control", "0", 40,
              hop="up"),
    Number("efficiency", "--efficiency", "efficiency", "Aperture efficiency", "0.65",
           "antennaefficiency efisiensi efisiensiantena",
           bounds=POSSIBLE["efficiency"], units=units.FRACTION,
           hint=lambda x: f"for {x:g}% write {x / 100:g}" if 5 <= x <= 100 else ""),
    _decibels("pointing_loss_db", "--pointing-loss", "pointing loss", "Pointing loss", "0.5", 30),
    _decibels("tx_loss_db", "--tx-loss", "tx loss", "Loss from amplifier to feed", "0.5", 30,
              hop="up"),
    _decibels("rx_loss_db", "--rx-loss", "rx loss", "Loss from feed to LNB", "0.2", 30, hop="down"),
    Number("lnb_noise_k", "--lnb-noise", "LNB", "LNB noise temperature", "70",
           bounds=Bounds(5, 10000, "K"), units=units.KELVIN,
           hint=lambda x: "it is a temperature, not a noise figure" if 0 < x < 5 else "",
           hop="down"),
    Number("ground_noise_k", "--ground-noise", "ground noise", "Noise picked up from the ground",
           "30", bounds=Bounds(0, 350, "K"), units=units.KELVIN, hop="down"),
    _decibels("isolation_db", "--isolation", "isolation", "Antennas' cross-polar isolation",
              "30", 100),
    Switch("reuse", "--no-reuse", "frequency reuse",
           "The other polarisation carries no signal, so that XPD costs nothing", "on"),
)

CARRIER = (
    Number("bit_rate_bps", "--bit-rate", "bit rate", "Information rate, as 512k or 2M", "512k",
           "datarate", metavar="RATE", bounds=Bounds(50, 1e11, "bit/s"), units=units.BIT_RATE,
           hint=lambda x: f"for Mbit/s write {x:g}M" if 0 < x < 50 else ""),
    Number("symbol_rate_baud", "--symbol-rate", "symbol rate", "Symbol rate, as 500k or 2M",
           metavar="RATE", bounds=Bounds(100, 1e10, "Bd"), units=units.SYMBOL_RATE,
           hint=lambda x: f"for MBd write {x:g}M" if 0 < x < 100 else ""),
    Choice("standard", "--standard", "standard", "The MODCODs: s2, s2x for both lists, or rcs2",
           "s2x", metavar="NAME", words=catalogues.STANDARDS,
           synonyms={f"dvb{name}": name for name in catalogues.STANDARDS}),
    Named("modcod", "--modcod", "MODCOD",
          "Uncoded BPSK or QPSK, or a name from `kuband modcods`; in link, also best",
          "BPSK", metavar="NAME", lookup=catalogues.or_best(catalogues.parse_modcod),
          name_of=catalogues.modcod_name),
    Number("target_ber", "--target-ber", "target BER", "Bit error rate, for uncoded modes", "1e-5",
           bounds=POSSIBLE["target_ber"]),
    Number("roll_off", "--roll-off", "roll-off", "Filter roll-off", "0.2",
           bounds=Bounds(0, 1), units=units.FRACTION,
           hint=lambda x: f"for {x:g}% write {x / 100:g}" if 1 < x <= 100 else ""),
    Number("ebn0_db", "--ebn0", "Eb/No", "A modem's own Eb/No threshold, in place of the MODCOD's",
           aliases="ebno", bounds=Bounds(-10, 60, "dB"), units=units.DB),
    _decibels("implementation_loss_db", "--implementation-loss", "implementation loss",
              "Added to the Eb/No threshold", "1", 30),
    _decibels("margin_db", "--margin", "margin", "Margin to keep in hand", "0", 50),
)

SATELLITE = (
    Number("sat_gt_db_k", "--sat-gt", "satellite G/T", "The satellite's G/T towards the site", "5",
           "satellitegt gtsatelit gt", bounds=Bounds(-40, 50, "dB/K"), units=units.DB_PER_K,
           hop="up"),
    Number("sat_gain_dbi", "--sat-gain", "satellite gain",
           "The satellite's transmit gain towards the site", "33", "satellitegain",
           bounds=Bounds(0, 80, "dBi"), units=units.DBI, hop="down"),
    Number("sat_eirp_dbw", "--sat-eirp", "satellite EIRP",
           "This carrier's EIRP towards the site, not the whole transponder's",
           aliases="satelliteeirp eirpsatelit eirp",
           bounds=Bounds(-90, 250, "dBW"), units=units.DBW, hop="down"),
)

TRANSPONDER = (
    Number("sfd_dbw_m2", "--sfd", "SFD", "The flux from the sender that saturates the transponder",
           "-88", bounds=Bounds(-140, -40, "dBW/m2"), units=units.FLUX,
           hint=lambda x: f"write {-x:g}" if 40 <= x <= 140 else "", hop="up"),
    Number("transponder_eirp_dbw", "--transponder-eirp", "saturated EIRP",
           "The transponder's EIRP towards the receiver, at saturation", "52", "saturatedeirp",
           bounds=Bounds(0, 90, "dBW"), units=units.DBW, hop="down"),
    _decibels("ibo_db", "--ibo", "IBO", "The whole transponder's input back-off", "6", 40),
    _decibels("obo_db", "--obo", "OBO", "Its output back-off", "3", 40),
    Number("transponder_hz", "--transponder-bw", "transponder", "Its bandwidth", "36M",
           "transponderbandwidth", metavar="WIDTH", bounds=Bounds(1e4, 1e10, "Hz"),
           units=units.HERTZ, hint=lambda x: f"for MHz write {x:g}M" if 0 < x < 1e4 else ""),
    _decibels("cim_db", "--cim", "C/IM",
              "C/I of intermodulation, for a carrier with equal shares of power and bandwidth",
              "25", 1000),
    _decibels("asi_up_db", "--asi-up", "uplink ASI", "The same, of adjacent satellites' uplinks",
              "25", 1000, hop="up"),
    _decibels("asi_down_db", "--asi-down", "downlink ASI", "The same, of their downlinks",
              "25", 1000, hop="down"),
)

LEASED_LINE = (
    Number("return_bit_rate_bps", "--return-rate", "return bit rate",
           "With --duplex: the return's rate, if not the forward's", metavar="RATE", strict=True,
           per_site=False, bounds=Bounds(50, 1e11, "bit/s"), units=units.BIT_RATE),
    Named("return_modcod", "--return-modcod", "return MODCOD",
          "With --duplex: the return's mode, if not the forward's", metavar="NAME", strict=True,
          lookup=catalogues.or_best(catalogues.parse_modcod), name_of=catalogues.modcod_name),
)

MODELS = (
    Choice("rain_model", "--rain-model", "rain model", "p618, or the simple model ippolito", "p618",
           metavar="MODEL", words=RAIN_MODELS),
    Number("rain_rate_mm_h", "--rain-rate", "rain rate",
           "For ippolito at other than 0.01%: the rain rate exceeded for that percentage",
           bounds=POSSIBLE["rain_rate_mm_h"], units=units.RAIN_RATE),
    Choice("s4_model", "--s4-model", "S4 model", "p531, lognormal or unscaled", "p531",
           metavar="MODEL", words=s4.MODELS),
    Number("s4", "--s4", "S4", "A scintillation index, in place of the model's",
           bounds=POSSIBLE["s4"], many=True),
    Number("iono_s4", "--iono-s4", "ionospheric S4", "An ionospheric S4, measured at --iono-freq",
           bounds=POSSIBLE["s4"]),
    Number("iono_ghz", "--iono-freq", "measured at", "The frequency of that measurement",
           bounds=Bounds(0.03, 55, "GHz"), units=units.GIGAHERTZ,
           hint=lambda f: f"for {f:g} MHz write {f / 1000:g}" if f > 55 else ""),
)

SIMULATION = (
    Count("errors", "--errors", "errors wanted", "Stop a point at this many errors", "200",
          bounds=Bounds(1, 1e9), units=units.COUNT),
    Count("max_bits", "--max-bits", "most bits", "Or at this many bits", "1e8",
          bounds=Bounds(100, 1e13), units=units.COUNT),
    Count("seed", "--seed", "seed", "The same seed gives the same counts", "0",
          bounds=Bounds(0, 1e15)),
)

# fmt: on

REPORT = (
    Switch(
        "details",
        "--details",
        "details",
        "Show every input, line and note",
        "off",
        strict=True,
    ),
    Choice(
        "language",
        "--lang",
        "language",
        "The language of a report or a workbook: en or id",
        "en",
        metavar="LANG",
        strict=True,
        words=("en", "id"),
        synonyms={"english": "en", "indonesian": "id", "indonesia": "id"},
    ),
    Switch(
        "for_client",
        "--for-client",
        "client's copy",
        "A report or a workbook without costs, advice or the command",
        "off",
        strict=True,
    ),
)
# A list's columns of text that a command may use: a site's hub, and its beam.
LABELS = ("hub", "beam")

# The headings of `--help` and of the reference.
GROUPS: dict[str, tuple[Setting, ...]] = {
    "Sites": POSITION,
    "Site values (each replaces the site's own)": CLIMATE,
    "Path": PATH,
    "Earth station": STATION + data_sheets.STATION,
    "Carrier": CARRIER + data_sheets.CARRIER,
    "Satellite": SATELLITE + data_sheets.FOOTPRINTS,
    "Transponder": TRANSPONDER + data_sheets.TRANSPONDER,
    "Fixed values (to match another budget)": data_sheets.FIXED,
    "Contract": CONTRACT,
    "Network": NETWORK,
    "A network in service": IN_SERVICE,
    "Leased line": LEASED_LINE,
    "Outages in time": OUTAGES,
    "Models": MODELS,
    "Simulation": SIMULATION,
    "Report": REPORT,
}
SETTINGS = {s.key: s for group in (TEXTS, *GROUPS.values()) for s in group}
SITE_KEYS = tuple(setting.key for setting in POSITION + CLIMATE)


# What describes one earth station and its place; and all that one end of a link may have for
# itself.
OF_THE_GROUND = frozenset(
    setting.key
    for setting in CLIMATE + GROUPS["Earth station"]
    if isinstance(setting, Number) and setting.per_site
) | {MONTHLY_RAIN}
OF_A_STATION = OF_THE_GROUND | {
    *("sat_gt_db_k", "sfd_dbw_m2", "transponder_eirp_dbw", "asi_up_db", "asi_down_db", "range_km")
}


def varies_by_site(setting: Setting) -> bool:
    """Whether a city file or a site list may carry the setting."""
    if isinstance(setting, Number):
        return setting.per_site
    return setting.key == MONTHLY_RAIN or (isinstance(setting, Named) and not setting.strict)
