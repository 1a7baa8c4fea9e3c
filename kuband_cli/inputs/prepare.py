"""From sites as they were given to a scenario that a study can compute."""

import numpy as np

from kuband_cli.core.arrays import Mask
from kuband_cli.errors import InputError
from kuband_cli.inputs.choices import Choices
from kuband_cli.inputs.climate import apply_choices, complete_climate
from kuband_cli.inputs.pointing import complete_pointing
from kuband_cli.inputs.scenario import Scenario
from kuband_cli.inputs.settings import SETTINGS, SITE_KEYS
from kuband_cli.inputs.sites import Sites


def prepare(sites: Sites, choices: Choices, hold_elevation: bool = False) -> Scenario:
    """Sites that cannot be computed are left out, and named in `sites.failures`."""
    if not len(sites) or "latitude_deg" not in sites.values:  # a channel needs no place
        return Scenario(sites, choices)
    sites = complete_climate(apply_choices(sites, choices), choices)
    sites = complete_pointing(sites, choices, hold_elevation)
    scenario = _note_gaps(Scenario(sites, choices))
    unpaired = np.isnan(scenario.number("iono_s4")) != np.isnan(scenario.number("iono_ghz"))
    return refuse(scenario, unpaired, "--iono-s4 and --iono-freq go together: give both")


def refuse(scenario: Scenario, bad: Mask, cause: str) -> Scenario:
    """Stop the run if `bad` is one truth for all sites; else leave out those that it marks."""
    if np.ndim(bad) == 0:
        if bad:
            raise InputError(cause)
        return scenario
    return Scenario(scenario.sites.without(np.asarray(bad), cause), scenario.choices)


def _note_gaps(scenario: Scenario) -> Scenario:
    """Where a list has a column for a setting, a blank cell is not filled in silence."""
    sites, choices = scenario.sites, scenario.choices
    for key in choices.keys:
        if key not in SITE_KEYS and scenario.is_per_site(key) and choices[key] is not None:
            blank = np.isnan(sites.values[key]) & (sites.rows > 0)
            shared = choices[key] if isinstance(choices[key], tuple) else [choices[key]]
            shown = ", ".join(map(SETTINGS[key].show, shared))
            sites = sites.with_note(f"no {key} in the list: {shown} used", blank)
    return Scenario(sites, choices)
