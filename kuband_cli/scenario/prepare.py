"""From sites as they were given to a scenario that a study can compute."""

from dataclasses import replace
from typing import cast

import numpy as np

from kuband_cli.core import ippolito
from kuband_cli.core.arrays import Array, Mask, Values
from kuband_cli.core.bands import FAMILIES_GHZ
from kuband_cli.core.variability import LEAST_DESIGN_PCT, OUTAGE_RANGE
from kuband_cli.errors import InputError
from kuband_cli.readers.sites import Sites
from kuband_cli.scenario import carriers, chain, contract
from kuband_cli.scenario.climate import apply_settings, complete_climate
from kuband_cli.scenario.coverage import apply_footprints
from kuband_cli.scenario.pointing import complete_pointing
from kuband_cli.scenario.scenario import AnyScenario, Axis, Scenario
from kuband_cli.settings.catalogues import FIRST_NAMED, satellites
from kuband_cli.settings.declarations import SITE_KEYS
from kuband_cli.settings.exclusive import exclusive_with
from kuband_cli.settings.run_settings import RunSettings
from kuband_cli.wording import Note, Remark


def prepare(sites: Sites, settings: RunSettings, hold_elevation: bool = False) -> Scenario:
    """Sites that cannot be computed are left out, and named in `sites.failures`."""
    if not len(sites) or "latitude_deg" not in sites.values:  # a channel needs no place
        return Scenario(sites, settings)
    sites = complete_climate(apply_settings(sites, settings), settings)
    sites, settings = apply_footprints(complete_pointing(sites, settings, hold_elevation), settings)
    scenario = _note_bands(_note_gaps(_without_clashes(Scenario(sites, settings))))
    for is_faulty, cause in carriers.faults(scenario):
        scenario = refuse(scenario, is_faulty(scenario), cause)
    beyond = chain.beyond_amplifier(scenario, scenario.number("tx_power"))
    cause = "--tx-power is above the rating of --amplifier, less --amplifier-backoff"
    scenario = refuse(scenario, beyond, cause)
    unpaired = np.isnan(scenario.number("iono_s4")) != np.isnan(scenario.number("iono_ghz"))
    scenario = refuse(scenario, unpaired, "--iono-s4 and --iono-freq go together: give both")
    return _check_rain_model(_note_risk(_with_the_contract(scenario)))


def _with_the_contract(scenario: Scenario) -> Scenario:
    cause = "--other-outage leaves the weather nothing of the outage that the target allows"
    scenario = refuse(scenario, contract.leaves_nothing(scenario), cause)
    if not len(scenario):
        return scenario
    scenario = contract.with_design(scenario)
    cause = (
        "that target is beyond the methods: it needs an outage of under 0.001% of an average year"
    )
    return refuse(scenario, contract.is_beyond_the_methods(scenario), cause)


def _note_risk(scenario: Scenario) -> Scenario:
    risk_pct = scenario.settings["risk_pct"]
    if risk_pct is None or not len(scenario):
        return scenario

    def at_any_target(marks: Mask) -> Array:
        return np.any(
            np.broadcast_to(
                marks, np.broadcast_shapes(np.shape(marks), (1, len(scenario)))
            ).reshape(-1, len(scenario)),
            axis=0,
        )

    designed_pct = scenario.number("exceedance_pct")
    note = Remark(
        "risk",
        "the outage is designed smaller than the target's, to keep the target in all but {risk:g}% "
        "of the years",
        risk=risk_pct,
    )
    sites = scenario.sites.with_note(note)
    sites = sites.with_note(OUTAGE_RANGE.note, at_any_target(OUTAGE_RANGE.excludes(designed_pct)))
    floor = Note(
        "risk-at-floor",
        "that risk needs an outage under 0.001%, where the methods end, so it is not kept",
    )
    return replace(
        scenario,
        sites=sites.with_note(floor, at_any_target(designed_pct <= LEAST_DESIGN_PCT * 1.000001)),
    )


def _without_clashes(scenario: Scenario) -> Scenario:
    """Leave out the sites that set one thing in two ways."""
    sites = scenario.sites
    for key in filter(scenario.is_per_site, scenario.sites.values):
        for other in filter(scenario.is_per_site, exclusive_with(key)):
            cause = f"{key} and {other} both set {exclusive_with(key)[other]}; leave one blank"
            sites = sites.without(~np.isnan(sites.values[key] + sites.values[other]), cause)
    return replace(scenario, sites=sites)


def _check_rain_model(scenario: Scenario) -> Scenario:
    if scenario.settings["rain_model"] != "ippolito":
        unused = "rain_rate_mm_h" in scenario.settings.options or scenario.is_per_site(
            "rain_rate_mm_h"
        )
        cause = "--rain-rate is for --rain-model ippolito; for P.618 give --r001"
        return refuse(scenario, unused, cause)

    def hop_pct() -> Values:
        return scenario.number("exceedance_pct") / scenario.settings.hops

    scenario = refuse(
        scenario,
        scenario.frequency_ghz > ippolito.HIGHEST_GHZ,
        f"--rain-model ippolito ends at {ippolito.HIGHEST_GHZ} GHz",
    )
    listed = ", ".join(f"{p * scenario.settings.hops:g}" for p in ippolito.PERCENTAGES)
    cause = f"--rain-model ippolito is defined only for an outage of {listed}%"
    scenario = refuse(scenario, np.logical_not(ippolito.is_defined(hop_pct())), cause)
    no_rate = (hop_pct() != 0.01) & np.isnan(scenario.number("rain_rate_mm_h"))
    cause = "--rain-model ippolito needs --rain-rate, the rate exceeded for this percentage"
    scenario = refuse(scenario, no_rate, cause)
    several = len(set(np.ravel(hop_pct())) - {0.01}) > 1
    own_rates = scenario.is_per_site("rain_rate_mm_h") and scenario.is_per_site("exceedance_pct")
    shared = several and ("swept" in scenario.sites.values or not own_rates)
    return refuse(scenario, shared, "one --rain-rate cannot serve several percentages")


def refuse(scenario: AnyScenario, bad: Mask, cause: str) -> AnyScenario:
    """Stop the run if `bad` is one truth for all sites; else leave out those that it marks."""
    rows = np.atleast_1d(bad)
    marks = np.asarray(rows.any(axis=tuple(range(rows.ndim - 1))))
    if not marks.any():
        return scenario
    if len(marks) == 1:
        raise InputError(cause)
    kept = cast(AnyScenario, scenario.take(~marks))
    return replace(kept, sites=scenario.sites.without(marks, cause))


def _note_bands(scenario: Scenario) -> Scenario:
    """A satellite that is given by name may not have the band that is being computed."""
    sites = scenario.sites
    chosen = np.asarray(scenario.number("satellite"))
    for number in sorted(set(chosen[chosen >= FIRST_NAMED].tolist())):
        name, _, bands = satellites()[int(number) - FIRST_NAMED]
        served = [FAMILIES_GHZ[band].contains(scenario.frequency_ghz) for band in bands.split()]
        lacking = ~np.asarray(np.array(served).any(axis=0)).all(axis=tuple(range(Axis.SITE)))
        note = Note(
            "other-band",
            "{satellite} is listed with {bands}-band only, and this is computed in another band",
            "set --band, or --freq-up and --freq-down",
            satellite=name,
            bands=" and ".join(bands.split()),
        )
        sites = sites.with_note(note, lacking & (chosen == number))
    return replace(scenario, sites=sites)


def _note_gaps(scenario: Scenario) -> Scenario:
    """Where a list has a column for a setting, a blank cell is not filled in silence."""
    sites = scenario.sites
    settings = scenario.settings
    for key in settings.keys:
        if key not in SITE_KEYS and scenario.is_per_site(key) and settings[key] is not None:
            own = [sites.values[k] for k in (key, *exclusive_with(key)) if scenario.is_per_site(k)]
            blank = np.isnan(own).all(axis=0) & (sites.rows > 0)
            blank &= not any(map(settings.given, exclusive_with(key)))
            shared = settings[key] if isinstance(settings[key], tuple) else [settings[key]]
            shown = ", ".join(settings.show(key, value) for value in shared)
            note = Note("blank-cell", "no {key} in the list: {value} used", key=key, value=shown)
            sites = sites.with_note(note, blank)
    return Scenario(sites, settings)


def for_any_dish(
    sites: Sites, settings: RunSettings, has_own: Mask = False
) -> tuple[Sites, RunSettings]:
    """Where several dishes are compared, the figures of one hold only at a site that has it."""
    for key in chain.OF_ONE_DISH:
        if key in settings.options:
            flag = settings.flag(key)
            raise InputError(f"{flag} is one dish's, and several are compared; leave it out")
        if key in sites.values:
            unused = ~np.isnan(sites.values[key]) & np.logical_not(has_own)
            note = Note("of-one-dish", "{key} is not used: several dishes are compared", key=key)
            sites = sites.with_note(note, unused)
            sites = sites.with_values(**{key: np.where(unused, np.nan, sites.values[key])})
    return sites, settings.without(*chain.OF_ONE_DISH)
