"""A plan's sites: those that are in service, and the new ones, each counted once."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from kuband_cli.core.arrays import Array, stated_or
from kuband_cli.errors import InputError, notify
from kuband_cli.readers.lists import site_values
from kuband_cli.readers.lists.results import LACKS_VALUES, PLANNED_FOR
from kuband_cli.readers.sites import Sites, join
from kuband_cli.scenario.checked_request import CheckedRequest
from kuband_cli.scenario.network.matching import same_sites
from kuband_cli.settings.declarations import SETTINGS, SITE_KEYS
from kuband_cli.settings.exclusive import exclusive_with
from kuband_cli.wording import Note

IN_SERVICE = "in_service"  # a site's value: 1 if it is
IN_BOTH = "in_both_lists"
_HARDWARE = ("dish_m", "amplifier_w")
_VALUES_LOST = Note(
    "values-not-in-the-result",
    "the result lacks any values that this site had of its own, such as its R0.01 or its target, "
    "so its climate is from the maps",
    "give its list with --sites too",
)
_TARGET_LOST = Note(
    "target-not-in-the-result",
    "the result's sites had different targets, and this one now has the run's",
    "give its list with --sites too",
)
_HARDWARE_UNKNOWN = Note(
    "hardware-not-known",
    "it is in service, but its dish or amplifier is not given, so one is chosen and bought",
    "add dish_m and amplifier_w columns",
)


def is_in_service(sites: Sites) -> Array:
    return sites.own(IN_SERVICE) == 1


def _laid_over(old: Sites, new: Sites) -> Sites:
    """The same sites from both lists. The new one's values count, but not its hardware."""
    both = join([old, new])
    old, new = both.take(slice(len(old))), both.take(slice(len(old), None))
    values = {}
    for key in both.values:
        rivals = [new.own(other) for other in exclusive_with(key)] if key in SETTINGS else []
        kept = np.where(np.isnan(rivals).all(axis=0), old.values[key], np.nan)
        values[key] = np.asarray(stated_or(new.values[key], kept))
    for key in (key for key in _HARDWARE if key in values):
        values[key] = np.asarray(stated_or(old.values[key], new.values[key]))
        if differ := int((np.abs(new.values[key] - values[key]) > 0).sum()):
            notify(f"--sites has another {key} for {differ:,} in service, which keep their own")

    def filled(name: str) -> dict[Any, Array]:
        texts: Mapping[Any, Array] = getattr(new, name)
        return {
            title: np.where(np.equal(cells, np.array(None)), getattr(old, name)[title], cells)
            for title, cells in texts.items()
        }

    values |= {LACKS_VALUES: np.zeros(len(new)), IN_BOTH: np.ones(len(new))}
    return replace(new, values=values, carried=filled("carried"), labels=filled("labels"))


def _merged(old: Sites, new: Sites) -> Sites:
    """Those that are only in service, and then the new list in its own order."""
    in_old, in_new = same_sites(old, new)
    only_old = old.take(np.setdiff1d(np.arange(len(old)), in_old))
    only_new = np.setdiff1d(np.arange(len(new)), in_new)
    shared = _laid_over(old.take(in_old), new.take(in_new))
    listed = join([shared, new.take(only_new)]).take(np.argsort(np.r_[in_new, only_new]))
    return replace(
        join([only_old, listed]),
        failures=(*old.failures, *new.failures),
        setting_columns=(*old.setting_columns, *new.setting_columns),
    )


def _in_service(checked: CheckedRequest) -> Sites:
    from kuband_cli.readers.lists.loading import load_in_service

    places = checked.request.places
    reading = checked.reading._replace(sheet=None if places.sites else places.sheet)
    found = None
    for source in places.existing:
        sites = load_in_service(source, reading, checked.settings["satellite"], bool(places.sites))
        # No option replaces what stands at a site already.
        columns = tuple(x for x in sites.setting_columns if x.key not in _HARDWARE)
        sites = replace(sites, setting_columns=columns)
        sites = sites.with_values(**{IN_SERVICE: np.ones(len(sites))})
        found = sites if found is None else _merged(found, sites)
    assert found is not None
    return found


def _with_notes(sites: Sites, checked: CheckedRequest) -> Sites:
    lacks_values = sites.own(LACKS_VALUES) == 1
    targets_differed = len(np.unique(sites.own(PLANNED_FOR)[lacks_values])) > 1
    unknown = [np.isnan(sites.own(x)) for x in _HARDWARE if x not in checked.settings.options]
    return (
        sites.with_note(_VALUES_LOST, lacks_values)
        .with_note(_TARGET_LOST, lacks_values & targets_differed)
        .with_note(_HARDWARE_UNKNOWN, is_in_service(sites) & np.any(unknown, axis=0))
    )


def _with_own_values(sites: Sites, checked: CheckedRequest) -> Sites:
    """The sites with the text of what is their own, before any default or map fills the rest."""
    if not len(sites):
        return sites
    keys = {*checked.settings.keys, *SITE_KEYS} - {*_HARDWARE, "measured_esn0_db"}
    is_city = np.zeros(len(sites), bool)
    for i in np.flatnonzero(sites.rows == 0).tolist():
        values = {key: x[i] for key, x in sites.values.items() if not np.isnan(x[i])}
        own = {key: x for key, x in values.items() if key.partition(":")[0] in keys}
        is_city[i] = checked.reading.city_values(sites.names[i]) == own
    texts = site_values.written(sites, keys, is_city)
    return replace(sites, labels={**sites.labels, site_values.TITLE: texts})


def network_sites(checked: CheckedRequest) -> Sites:
    """The sites of --existing, and those that are chosen as for any other command."""
    if not checked.request.places.existing:
        return _with_own_values(checked.sites(), checked)
    sites = _in_service(checked)
    if checked.names_sites:
        sites = _merged(sites, checked.sites())
    elif not (len(sites) or sites.failures):
        raise InputError("--existing has no site in service; give the new sites with --sites")
    return _with_own_values(_with_notes(sites, checked), checked)
