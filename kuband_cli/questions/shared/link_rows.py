"""The rows of a link."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from kuband_cli.core import off_axis, radio
from kuband_cli.core.arrays import Array, Values, from_db, to_db, where
from kuband_cli.core.end_to_end import Outages, Split, least_power, outages
from kuband_cli.output.table import Table
from kuband_cli.questions.shared import link_modes, link_notes, link_sheet, months, notes, target
from kuband_cli.questions.shared.link_cases import CASE_AXIS, Cases, over_cases, solve
from kuband_cli.questions.shared.link_modes import ModeChoice
from kuband_cli.questions.shared.outage import path_signs, stated_pct, with_bad_year
from kuband_cli.scenario import carriers, chain, contract, links
from kuband_cli.scenario.pairs import Pairs
from kuband_cli.wording import Note, Remark

KEYS = (
    *chain.PERCENTAGE,
    *chain.without(chain.HOP, "sat_gain_dbi"),
    *chain.RAIN_MODEL,
    *chain.FADES,
    *links.KEYS,
    *("tx_power", "uplink_eirp_dbw", "carrier_ibo_db", "clear_cn_up_db", "clear_cn_down_db"),
    *("standard", "return_bit_rate_bps", "return_modcod", "language", "for_client", "credits"),
    *("split", "from_dish_m", "to_dish_m", "from_", "to_"),
)


def _outages(pairs: Pairs, cases: Cases) -> Outages:
    if pairs.settings["rain_model"] != "p618":
        return Outages(np.array(np.nan), np.array(np.nan))
    return outages(cases.link, cases.drive)


def _steps(pairs: Pairs, cases: Cases, choice: ModeChoice, allowed_dbw: Values) -> dict[str, Any]:
    """The columns that an operator's sheet has too."""
    link = cases.link
    passage = cases.passage
    up = link.up
    down = link.down
    carrier = link.up.carrier
    ratios = passage.ratios
    rate_db = to_db(carrier.symbol_rate_baud)
    fed_dbw = passage.tx_power_dbw - up.tx_loss_db
    return {
        "uplink_elevation_deg": up.path.station.elevation_deg,
        "downlink_elevation_deg": down.path.station.elevation_deg,
        "uplink_range_km": up.range_km,
        "downlink_range_km": down.range_km,
        "uplink_fsl_db": up.fsl_db,
        "downlink_fsl_db": down.fsl_db,
        "tx_gain_dbi": up.station_gain_dbi,
        "rx_gain_dbi": down.station_gain_dbi,
        "system_noise_k": cases.down.system_noise_k,
        "gt_db_k": cases.down.gt_db_k,
        "flux_dbw_m2": passage.flux_dbw_m2,
        "symbol_rate_baud": carrier.symbol_rate_baud,
        "cn0_up_dbhz": ratios.cn_up_db + rate_db,
        "cn0_down_dbhz": ratios.cn_down_db + rate_db,
        "cni_up_db": ratios.cni_up_db,
        "cni_down_db": ratios.cni_down_db,
        "ebn0_db": ratios.cn_total_db - to_db(carrier.bits_per_symbol),
        "power_density_dbw_4khz": off_axis.density_dbw(fed_dbw, carrier.symbol_rate_baud, 4e3),
        "off_axis_margin_db": allowed_dbw - passage.tx_power_dbw,
        "emission": carriers.emission(pairs.sender, carrier, choice.changes_amplitude),
        "cn0_total_dbhz": radio.combine_db(ratios.cn_up_db, ratios.cn_down_db) + rate_db,
        "saturating_eirp_dbw": up.eirp_dbw(link.saturating_dbw),
    }


def run(pairs: Pairs, broadcast: bool = False) -> Table:
    """A row for each link, polarisation, percentage and weather."""
    return rows(pairs, link_modes.chosen(pairs, broadcast=broadcast), broadcast=broadcast)


def _best_outages(pairs: Pairs, cases: Cases, shown: Outages) -> Outages:
    """The outages that decide the verdict. `shown` is infinite where it cannot be offered.

    A power that was solved for one split may fail where another power meets the target, so such
    a link is tried with all that it can send.
    """
    sender = pairs.sender
    is_solved = np.isnan(links.given_drive(sender, cases.link).clear_dbw)
    retried = is_solved & ~np.asarray(
        target.is_met(shown.total_pct, sender.number("exceedance_pct"))
    )
    retried &= target.follows_the_weather(pairs)
    if not retried.any():
        return shown
    drive = target.strongest_drive(cases.link, cases.drive.upc_db, chain.ceiling_dbw(sender))
    strongest = target.outages_if_possible(sender, cases.link, drive)
    return Outages._make(np.where(retried, *parts) for parts in zip(strongest, shown, strict=True))


def _of_the_choice(choice: ModeChoice) -> dict[str, Array]:
    found: dict[str, Array] = {}
    for rank, (names, leases_hz) in enumerate(choice.runners_up, 1):
        found |= {f"runner_up_{rank}": names, f"runner_up_{rank}_hz": leases_hz}
    return found


def rows(
    pairs: Pairs, choice: ModeChoice, split: Split | None = None, broadcast: bool = False
) -> Table:
    """The rows of links whose modes are chosen."""
    cases = solve(pairs, choice.link, split, broadcast)
    sender = pairs.sender
    link = cases.link
    need = cases.need
    passage = cases.passage
    margin_db = cases.margin_db
    ratios = passage.ratios
    carrier = link.up.carrier
    lost = _outages(pairs, cases)
    peak_dbw = cases.peak_dbw
    lease_hz = cases.lease_hz
    verdict = link_notes.judge(sender, link, cases.drive.clear_dbw, peak_dbw)._replace(
        limited=np.isinf(need.clear_dbw)
        & (margin_db < 0)
        & link_notes.interference_wins(ratios, cases.required_db),
        short=margin_db < 0,
        limit=link_notes.weakest(ratios),
    )
    allowed_dbw = link.most_allowed_dbw(sender.settings["off_axis_mask"])
    columns = {
        "from": sender.sites.names,
        "to": pairs.receiver.sites.names,
        "case": CASE_AXIS,
        "polarisation": chain.polarisations(sender),
        "exceedance_pct": sender.number("exceedance_pct"),
        "tx_power_dbw": passage.tx_power_dbw,
        "cn_up_db": ratios.cn_up_db,
        "cn_down_db": ratios.cn_down_db,
        "ci_db": ratios.ci_db,
        "cn_total_db": ratios.cn_total_db,
        "required_cn_db": cases.required_db,
        "margin_db": margin_db,
        "power_share_pct": 100 * cases.power_share,
        "bandwidth_share_pct": 100 * link.bandwidth_share,
        "peb_hz": cases.peb_hz,
        "status": verdict.status,
        "tx_power_w": from_db(passage.tx_power_dbw),
        "bandwidth_hz": carrier.bandwidth_hz,
        "lease_hz": lease_hz,
        "limited_by": verdict.limit_names,
        "uplink_fade_db": cases.up.attenuation.total_attenuation_db,
        "downlink_fade_db": cases.down.attenuation.total_attenuation_db,
        "uplink_eirp_dbw": passage.uplink_eirp_dbw,
        "downlink_eirp_dbw": passage.downlink_eirp_dbw,
        "availability_pct": stated_pct(sender, lost.total_pct),
        **_steps(pairs, cases, choice, allowed_dbw),
        "uplink_outage_pct": lost.up_pct,
        "downlink_outage_pct": lost.down_pct,
        "downlink_polarisation": chain.polarisations(pairs.receiver),
        **links.satellite_columns(link),
        "modcod": choice.names,
    }
    unsolved = np.isinf(need.clear_dbw) & np.isnan(links.given_drive(sender, link).clear_dbw)
    allowance_pct = sender.number("exceedance_pct")
    offered = verdict.fits & (~unsolved | target.is_met(lost.total_pct, allowance_pct))
    possible = verdict.fits & np.logical_not(verdict.beyond_amplifier)
    shown = Outages._make(np.where(possible, part_pct, np.inf) for part_pct in lost)
    best = _best_outages(pairs, cases, shown)
    closes = possible & (over_cases(np.min, margin_db) >= 0)
    by_weather = target.follows_the_weather(pairs)
    meets = np.where(by_weather, target.is_met(best.total_pct, allowance_pct), closes)
    working = {
        "site": pairs.sites.names,
        "target_pct": contract.target_of(sender).level_pct,
        "period": str(contract.target_of(sender).period),
        "weather_pct": lost.total_pct,
        "least_power_w": from_db(need.clear_dbw),
        "least_peak_w": from_db(need.in_rain_dbw),
        "ceiling_w": from_db(chain.ceiling_dbw(sender)),
        "allocated_hz": carrier.allocated_hz,
        "is_shared": link.is_shared,
        "peak_power_w": np.where(offered, from_db(peak_dbw), np.inf),
        "offered_lease_hz": np.where(offered, lease_hz, np.inf),
        "worst_margin_db": over_cases(np.min, margin_db),
        "bit_rate_bps": carrier.bit_rate_bps,
        "is_worst": cases.is_worst,
        "meets_as_shown": np.where(
            by_weather, target.is_met(shown.total_pct, allowance_pct), closes
        ),
        "best_uplink_pct": np.where(by_weather, best.up_pct, np.where(closes, 0, np.inf)),
        "best_downlink_pct": np.where(by_weather, best.down_pct, 0),
        **_of_the_choice(choice),
        **path_signs(lost),
        **(link_sheet.figures(pairs, cases) if len(pairs) == 1 else {}),
    }
    skewed = least_power(links.skewed_link(pairs, link), cases.drive.upc_db, cases.split)
    modelled = np.isnan(link.up.stated.fade_db) & np.isnan(link.down.stated.fade_db)
    remarks = [
        *verdict.notes(),
        (link_notes.POWER_CONTROL, peak_dbw > cases.drive.clear_dbw),
        *notes.on_skew(
            notes.THE_POWER,
            where(cases.is_worst | (not broadcast), need.clear_dbw, np.nan),
            skewed.clear_dbw,
        ),
        (
            Note(
                "no-mode-will-do",
                "no mode meets the target within the transponder, the amplifier and the mask, so "
                "the nearest is shown",
            ),
            choice.unmet,
        ),
        (
            Remark("sets-the-power", "this receiver needs the most power of the broadcast"),
            cases.is_worst,
        ),
        (
            Remark(
                "broadcast",
                "one carrier serves all the receivers, so its power and its lease count once",
            ),
            broadcast,
        ),
        *link_notes.on_mask(np.where(offered, cases.drive.clear_dbw, np.nan), allowed_dbw),
        *link_notes.on_link(pairs, link, cases.split),
        (link_notes.BELOW_RANGE, lost.below_range),
        (
            Remark(
                "availability-by-models",
                "the availability is by the ITU-R models, not by the given fades",
            ),
            ~modelled,
        ),
        (
            Note("no-availability", "no availability: ippolito has no curve to solve on"),
            pairs.settings["rain_model"] != "p618",
        ),
    ]
    table = with_bad_year(Table.of(columns, remarks, working), pairs, lost.total_pct)
    by_month = months.of_two_ends(sender, lost.up_pct, pairs.receiver, lost.down_pct)
    return table.with_columns(
        {"meets_target": target.as_words(meets), **months.contract_columns(sender, by_month)}
    )


def with_the_same_lines(tables: Sequence[Table]) -> list[Table]:
    """The tables, each with a blank for every line that only the other has."""
    blanks = {
        name: "" if x.dtype == object else np.nan
        for table in tables
        for name, x in table.working.items()
    }
    return [
        table.with_working({k: x for k, x in blanks.items() if k not in table}) for table in tables
    ]
