"""The rows of a link."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from kuband_cli.core.arrays import Array, Values, from_db
from kuband_cli.core.budget import Weather
from kuband_cli.core.path import Attenuation
from kuband_cli.core.transponder import Link, Passage, Transponder
from kuband_cli.output.table import Table
from kuband_cli.questions import notes
from kuband_cli.questions.link import verdict as link_notes
from kuband_cli.scenario import chain
from kuband_cli.scenario.pairs import Pairs
from kuband_cli.scenario.scenario import Axis, Scenario, along

KEYS = (
    *chain.PERCENTAGE,
    *chain.without(chain.HOP, "sat_gain_dbi"),
    *chain.RAIN_MODEL,
    *Transponder._fields,
    *("tx_power", "upc_db", "from_dish_m", "to_dish_m", "from_", "to_"),
)
CASES = ("clear", "uplink-rain", "downlink-rain")
_TOWARDS_THE_RECEIVER = ("transponder_eirp_dbw", "asi_down_db")


def _in_case(case: str, rain: Weather, clear: Weather) -> Weather:
    """A hop's weather along the cases: rain in one of them, and clear sky in the others."""
    rains = along(Axis.ITEM, [name == case for name in CASES], bool)

    def pick(wet: Iterable[Any], dry: Iterable[Any]) -> list[Any]:
        return [np.where(rains, a, b) for a, b in zip(wet, dry, strict=True)]

    fade = Attenuation(*pick(rain.attenuation, clear.attenuation))
    return Weather(fade, *pick(rain[1:], clear[1:]))


def _link(pairs: Pairs) -> Link:
    ends = (
        pairs.receiver if k in _TOWARDS_THE_RECEIVER else pairs.sender for k in Transponder._fields
    )
    transponder = Transponder(*map(Scenario.number, ends, Transponder._fields))
    return Link(chain.hop(pairs.sender), chain.hop(pairs.receiver), transponder)


def _over_cases(reduce: Any, values: Values) -> Array:
    return reduce(values, axis=Axis.ITEM, keepdims=True)


def _least_power_dbw(link: Link, p: Values, upc_db: Values, required_db: Values) -> Array:
    up = _in_case("uplink-rain", link.up.weather(p), link.up.clear_sky)
    down = _in_case("downlink-rain", link.down.weather(p), link.down.clear_sky)
    trial = link.passage(link.power_control_db(up, upc_db), up, down).ratios
    return _over_cases(np.max, trial.extra_power_db(required_db))


def run(pairs: Pairs) -> Table:
    link, sender = _link(pairs), pairs.sender
    up, down, carrier = link.up, link.down, link.up.carrier
    outage_pct = sender.number("exceedance_pct")
    p = outage_pct / 2
    up_rain, down_rain = up.weather(p), down.weather(p)
    up_weather = _in_case("uplink-rain", up_rain, up.clear_sky)
    down_weather = _in_case("downlink-rain", down_rain, down.clear_sky)
    control_db = link.power_control_db(up_weather, sender.number("upc_db"))
    ebn0_db = carrier.required_ebn0_db(np.maximum(up.path.s4(p).s4, down.path.s4(p).s4))
    required_db = carrier.threshold_db(ebn0_db) + up.hardware.margin_db

    # What each case needs of the clear-sky power, from a trial at 0 dBW.
    trial = link.passage(control_db, up_weather, down_weather).ratios
    needed_dbw, given_dbw = trial.extra_power_db(required_db), sender.number("tx_power")
    least_dbw = _over_cases(np.max, needed_dbw)
    clear_dbw = np.where(np.isnan(given_dbw), least_dbw, given_dbw)
    power_dbw = clear_dbw + control_db
    skewed = Link(
        chain.skewed_hop(sender, up), chain.skewed_hop(pairs.receiver, down), link.transponder
    )
    skewed_dbw = _least_power_dbw(skewed, p, sender.number("upc_db"), required_db)

    passage = link.passage(power_dbw, up_weather, down_weather)
    ratios = passage.ratios
    margin_db = np.round(ratios.cn_total_db - required_db, 9)  # a solved power leaves exactly 0
    power_share = from_db(np.take(passage.power_share_db, [CASES.index("clear")], Axis.ITEM))
    peb_hz = power_share * link.transponder.transponder_hz
    verdict = link_notes.Verdict(
        limited=np.isinf(needed_dbw),
        too_wide=link.bandwidth_share > 1,
        too_strong=power_share > 1,
        short=margin_db < 0,
        limit=link_notes.weakest(ratios),
    )
    columns = {
        "from": sender.sites.names,
        "to": pairs.receiver.sites.names,
        "case": along(Axis.ITEM, CASES, object),
        "polarisation": along(Axis.POLARISATION, sender.polarisations, object),
        "exceedance_pct": outage_pct,
        "tx_power_dbw": power_dbw,
        "cn_up_db": ratios.cn_up_db,
        "cn_down_db": ratios.cn_down_db,
        "ci_db": ratios.ci_db,
        "cn_total_db": ratios.cn_total_db,
        "required_cn_db": required_db,
        "margin_db": margin_db,
        "power_share_pct": 100 * power_share,
        "bandwidth_share_pct": 100 * link.bandwidth_share,
        "peb_hz": peb_hz,
        "status": verdict.status,
        "tx_power_w": from_db(power_dbw),
        "bandwidth_hz": carrier.bandwidth_hz,
        "lease_hz": np.maximum(peb_hz, carrier.bandwidth_hz),
        "limited_by": verdict.limit_names,
        "uplink_fade_db": up_weather.attenuation.total_attenuation_db,
        "downlink_fade_db": down_weather.attenuation.total_attenuation_db,
        "uplink_eirp_dbw": passage.uplink_eirp_dbw,
        "downlink_eirp_dbw": passage.downlink_eirp_dbw,
    }
    fits = np.logical_not(verdict.too_wide | verdict.too_strong)
    working = {
        **_steps(passage),
        "site": pairs.sites.names,
        "gt_db_k": down_weather.gt_db_k,
        "least_power_w": from_db(least_dbw),
        "peak_power_w": np.where(
            fits, from_db(clear_dbw + _over_cases(np.max, control_db)), np.inf
        ),
        "offered_lease_hz": np.where(fits, columns["lease_hz"], np.inf),
        "worst_margin_db": _over_cases(np.min, margin_db),
    }
    remarks = [
        *verdict.notes(),
        (link_notes.POWER_CONTROL, _over_cases(np.max, control_db) > 0),
        notes.on_skew(least_dbw, skewed_dbw),
        *link_notes.on_settings(link.transponder, p),
        *notes.on_hop(up, up_rain, p),
        *notes.on_hop(down, down_rain, p),
    ]
    return Table.of(columns, remarks, working)


def _steps(passage: Passage) -> dict[str, Values]:
    steps = {**passage._asdict(), **passage.ratios._asdict()}
    del steps["ratios"]
    return steps
