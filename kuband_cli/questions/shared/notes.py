"""Notes on results that lie outside a method's range, or that need explaining."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from kuband_cli.core import antenna, gas, radio, rain, s4, scintillation, xpd
from kuband_cli.core.arrays import Mask, Values, from_db
from kuband_cli.core.bands import FAMILIES_GHZ
from kuband_cli.core.bounds import Bounds, MethodRange
from kuband_cli.core.budget import Budget, Hop, Weather
from kuband_cli.core.path import SlantPath
from kuband_cli.scenario import chain
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.settings.declarations import OF_THE_GROUND, SETTINGS
from kuband_cli.wording import Note, Remark, Term, translatable

Notes: TypeAlias = list[tuple[Note, Mask]]  # each note, with the rows that it applies to

INTERFERENCE_LIMITED = Note(
    "interference-limited",
    "interference-limited, so no power closes the link",
    "try linear polarisation, a lower availability, a more robust --modcod, more --isolation or "
    "--no-reuse",
)
MORE = "try more power, a larger dish or a lower rate"
ABOVE_RANGE = Remark(
    "above-range", "better than 99.999%, where the methods end: the figures are those of 99.999%"
)
BELOW_RANGE = Note(
    "below-range", "fails for over half of the year, and the figures are those of 50%", MORE
)
NO_XPD = Remark(
    "no-xpd", "no XPD figure: no rain, or over {highest_db:g} dB", highest_db=xpd.HIGHEST_DB
)
ONE_HOP = Remark(
    "one-hop",
    "one hop only: the whole path needs more, so do not buy on this",
    "see kuband link, or add --hub",
)
_HIGH_PENALTY_DB = 3
_SKEW_DB = 0.5
_MOST_SAID_DB = 100
THE_POWER = translatable("the power needed")
_USUAL_NOISE_K = Bounds(30, 1500)
# The defaults that are typical of Ku-band alone, and whether each is the uplink's.
_KU_DEFAULTS = {"sat_gt_db_k": True, "sfd_dbw_m2": True, "sat_gain_dbi": False}
_KU_DEFAULTS |= {"transponder_eirp_dbw": False, "lnb_noise_k": False}
BEYOND_AMPLIFIER = Note(
    "amplifier-exceeded", "needs more power than the amplifier has, less its back-off"
)


def by_amount(note_of: Callable[[float], Note], amounts_db: Values, where: Mask) -> Notes:
    """A note for each amount to one digit, from the least up, with the rows that it is about."""
    if not np.any(where):
        return []
    amounts_db = np.where(where, np.clip(amounts_db, 0.01, _MOST_SAID_DB), np.nan)
    scale = 10 ** np.floor(np.log10(amounts_db))
    rounded_db = np.round(np.round(amounts_db / scale) * scale, 2)
    # np.unique would import numpy's masked arrays, which a budget's start would feel.
    hundredths = np.rint(100 * rounded_db[~np.isnan(rounded_db)]).astype(int)
    distinct = (np.flatnonzero(np.bincount(hundredths)) / 100).tolist()
    return [(note_of(amount_db), rounded_db == amount_db) for amount_db in distinct]


def on_skew(figure: str, as_given_db: Values, with_skew_db: Values) -> Notes:
    """The notes for a figure, in dB, that taking the skew into account would move."""
    with np.errstate(invalid="ignore"):  # both may be infinite
        moved_db = np.abs(np.subtract(with_skew_db, as_given_db))
    advice = "add --skew if the polarisation is the satellite's, as on an operator's sheet"

    def note_of(amount_db: float) -> Note:
        return Note(
            "skew-is-off",
            "skew is off, and would move {figure} by about {amount:g} dB",
            advice,
            figure=Term(figure),
            amount=amount_db,
        )

    decisive = Note(
        "skew-decides", "skew is off, and would decide whether {figure} exists", advice,
        figure=Term(figure),
    )  # fmt: skip
    is_moved = (moved_db > _SKEW_DB) & np.isfinite(moved_db)
    return [*by_amount(note_of, moved_db, is_moved), (decisive, np.isinf(moved_db))]


def on_hop_skew(scenario: Scenario, hop: Hop, budget: Budget, p: Values) -> Notes:
    skewed = chain.skewed_hop(scenario, hop)
    return on_skew(THE_POWER, budget.eirp_dbw, skewed.close(skewed.weather(p), budget.s4).eirp_dbw)


def outside(limit: MethodRange, values: Values, where: Mask = True) -> tuple[Note, Mask]:
    """A method's note for the values beyond its range."""
    return limit.note, limit.excludes(values) & where


def on_rain(path: SlantPath, exceedance_pct: Values) -> Notes:
    """The notes on the rain method's range."""
    site = path.station
    dry = rain.rain_depth_km(site.rain_height_km, site.altitude_m) == 0
    unused_rate = (
        ~np.isnan(path.rain_rate_mm_h) & (exceedance_pct == 0.01) & (path.rain_model == "ippolito")
    )
    return [
        outside(rain.EXCEEDANCE_RANGE, exceedance_pct),
        (Note("above-the-rain", "no rain fade: the station is above the rain height"), dry),
        (
            Remark(
                "rain-rate-unused", "at 0.01% the rain rate is R0.01", "--rain-rate is not used"
            ),
            unused_rate,
        ),
    ]


def on_scintillation(path: SlantPath, exceedance_pct: Values) -> Notes:
    """The notes on the ranges of scintillation and S4."""
    source = path.s4_source
    index = path.s4(exceedance_pct)
    modelled = np.isnan(source.given)
    return [
        outside(scintillation.FREQUENCY_RANGE, path.frequency_ghz),
        outside(scintillation.ELEVATION_RANGE, path.station.elevation_deg),
        outside(scintillation.EXCEEDANCE_RANGE, exceedance_pct),
        outside(s4.IONO_RANGE, np.maximum(source.iono_s4, index.ionosphere)),
        (
            Remark(
                "iono-s4-no-fade", "ionospheric S4 changes no fade, only S4 and an uncoded Eb/No"
            ),
            source.iono_s4 > 0,
        ),
        (
            Remark("no-scintillation", "no scintillation: the dish averages it out"),
            path.turbulence.averaging == 0,
        ),
        (Note("s4-at-limit", "S4 held at its limit of 1"), (index.s4 == 1) & modelled),
        (
            Note("s4-unscaled", "the unscaled S4 is 14 times too large: for comparison only"),
            modelled & (source.model == "unscaled"),
        ),
    ]


def on_xpd(path: SlantPath, xpd_db: Values) -> Notes:
    """The notes on the XPD method's range."""
    exists = np.isfinite(xpd_db)
    return [
        outside(xpd.ELEVATION_RANGE, path.station.elevation_deg, exists),
        outside(xpd.FREQUENCY_RANGE, path.frequency_ghz, exists),
        (NO_XPD, ~exists),
    ]


def on_hop(hop: Hop, weather: Weather, exceedance_pct: Values) -> Notes:
    """The notes of all the propagation methods on one hop."""
    path = hop.path
    unused_iono = (path.s4_source.iono_s4 > 0) & ~np.isnan(hop.carrier.ebn0_db)
    return [
        *on_rain(path, exceedance_pct),
        *on_scintillation(path, exceedance_pct),
        *on_xpd(path, weather.xpd_db),
        outside(gas.ELEVATION_RANGE, path.station.elevation_deg),
        (
            Note(
                "iono-s4-unused",
                "ionospheric S4 adds nothing to a coded or given Eb/No",
                "allow a --margin",
            ),
            unused_iono,
        ),
    ]


def on_hardware(scenario: Scenario, hop: Hop) -> Notes:
    """Figures that do not fit one another, or the band."""
    stated = hop.stated
    path = hop.path
    settings = scenario.settings
    efficiency = from_db(stated.gain_dbi - radio.dish_gain_dbi(path.frequency_ghz, path.dish_m, 1))
    implied = ~np.isnan(stated.gt_db_k) & np.logical_not(hop.uplink)
    own_threshold = ~np.isnan(scenario.number("esn0_db")) | ("modem" in settings.modems)
    notes: Notes = [
        (
            Note(
                "gain-misfit",
                "the given gain does not fit the dish's size, which still sets the beamwidth and "
                "the scintillation",
                "check --dish",
            ),
            (efficiency < 0.3) | (efficiency > 0.9),
        ),
        (
            Note(
                "gt-misfit",
                "the given G/T does not fit the dish's gain, so the noise that rain adds is "
                "doubtful",
                "check --dish or --rx-gain",
            ),
            implied & np.logical_not(_USUAL_NOISE_K.contains(hop.noise.system_k)),
        ),
        (
            Note(
                "pointing-error-large",
                "the pointing error is over half the beamwidth, where its loss is rough",
            ),
            stated.pointing_error_deg > antenna.beamwidth_deg(hop.dish_size) / 2,
        ),
        (
            Note(
                "loss-added",
                "the implementation loss is added to your own threshold",
                "if that includes it, give --implementation-loss 0",
            ),
            own_threshold & scenario.is_default("implementation_loss_db"),
        ),
        (
            Remark(
                "derived-bits",
                "the modem's table has no information bits per symbol, so they follow from each "
                "mode's name",
            ),
            any(mode.bits_are_derived for modes in settings.modems.values() for mode in modes),
        ),
        (
            Remark("fade-as-given", "the fade is as given, whatever the share of the year"),
            ~np.isnan(stated.fade_db),
        ),
    ]
    elsewhere = np.logical_not(FAMILIES_GHZ["Ku"].contains(path.frequency_ghz))
    for key, uplink in _KU_DEFAULTS.items():
        if key in settings.keys:
            assumed = elsewhere & (hop.uplink == uplink) & scenario.is_default(key)
            setting = SETTINGS[key]
            flag = setting.flag
            if settings.end == "hub" and key in OF_THE_GROUND:  # the plain option is the sites'
                flag = f"--set hub_{key}=VALUE"
            note = Note(
                "ku-band-default",
                "the default {setting} is a Ku-band figure",
                "give {flag}",
                setting=Term(setting.label),
                flag=flag,
            )
            notes.append((note, assumed))
    return notes


def on_amplifier(scenario: Scenario, hop: Hop, power_dbw: Values) -> tuple[Note, Mask]:
    """The note for an uplink power that the given amplifier cannot deliver."""
    return BEYOND_AMPLIFIER, hop.uplink & chain.beyond_amplifier(scenario, power_dbw)


def on_rain_model(scenario: Scenario) -> tuple[Note, Mask]:
    """The note for a config file's rain model that this command cannot use."""
    settings = scenario.settings
    passed_over = (
        "rain_model" not in settings.keys and settings.config.get("rain_model") == "ippolito"
    )
    return Note(
        "rain-by-p618", "rain by P.618: the config file's ippolito has no curve to solve on"
    ), passed_over


def on_outage(scenario: Scenario, hop: Hop, edge: Budget, exceedance_pct: Values) -> Notes:
    """For a percentage that was solved for; `edge` is the budget there."""
    return [
        (ONE_HOP, True),
        (
            Note(
                "cross-polar-penalty",
                "cross-polar interference costs over {least_db} dB, so more power buys little",
                "try linear polarisation or more --isolation",
                least_db=_HIGH_PENALTY_DB,
            ),
            edge.xpd_penalty_db > _HIGH_PENALTY_DB,
        ),
        (
            Remark("held-at-95", "held at 95%, where P.618's rain term ends with a step"),
            exceedance_pct == 5,
        ),
        on_rain_model(scenario),
        *on_hop_skew(scenario, hop, edge, exceedance_pct),
        on_amplifier(scenario, hop, chain.given_power_dbw(scenario, hop)),
        *on_hardware(scenario, hop),
        *(
            (note, rows)
            for note, rows in on_hop(hop, edge.weather, exceedance_pct)
            if note.code != NO_XPD.code
        ),
    ]
