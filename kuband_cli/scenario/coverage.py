"""Give each site its EIRP and G/T from the footprints."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.core.geometry import relative_deg
from kuband_cli.errors import InputError, notify
from kuband_cli.readers.sites import Fault, Sites
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.settings.catalogues import slot_deg
from kuband_cli.settings.coordinates import format_longitude
from kuband_cli.settings.run_settings import RunSettings
from kuband_cli.wording import Note, Remark

if TYPE_CHECKING:
    from kuband_cli.readers.footprints.beams import Coverage


class Kind(NamedTuple):
    name: str
    label: str
    peak_key: str
    direction: str  # of the hop that needs it

    @property
    def file_key(self) -> str:
        return f"{self.name}_footprint"


KINDS = {
    "transponder_eirp_dbw": Kind("eirp", "EIRP", "eirp_peak_dbw", "down"),
    "sat_gt_db_k": Kind("gt", "G/T", "gt_peak_db_k", "up"),
}
_SAME_SLOT_DEG = 0.5


def given_slot_deg(settings: RunSettings) -> float | None:
    """The longitude of the satellite, if one was given for the whole run."""
    return float(slot_deg(settings["satellite"])) if settings.given("satellite") else None


def read_footprints(settings: RunSettings, encoding: str | None) -> RunSettings:
    """The settings, with the footprint files that they name read."""
    found = {}
    for key, kind in KINDS.items():
        peaks_db = settings[kind.peak_key] or ()
        if settings[kind.file_key]:
            from kuband_cli.readers.footprints.opening import read_coverage

            if (
                kind.file_key in settings.options
                and peaks_db
                and kind.peak_key not in settings.options
            ):
                notify(
                    f"{kind.peak_key} of the config file is added to {settings.flag(kind.file_key)}"
                )
            slot = given_slot_deg(settings)
            found[key] = read_coverage(settings[kind.file_key], peaks_db, kind.name, slot, encoding)
        elif kind.peak_key in settings.options and kind.file_key in settings.keys:
            raise InputError(f"{settings.flag(kind.peak_key)} needs {settings.flag(kind.file_key)}")
    settings = replace(settings, footprints=found)
    return with_sfd_quoted(settings) if "sat_gt_db_k" in found else settings


def with_sfd_quoted(settings: RunSettings) -> RunSettings:
    """Where stations differ in G/T, the SFD is taken to be quoted at the plain one."""
    return replace(settings, defaults={"sfd_gt_db_k": settings["sat_gt_db_k"], **settings.defaults})


def in_use(settings: RunSettings) -> Iterator[tuple[str, Coverage]]:
    """The footprints that a station needs, by the key that each gives."""
    for key, coverage in settings.footprints.items():
        if settings["direction"] in ("both", KINDS[key].direction) and key not in settings.own:
            yield key, coverage


def look_up(sites: Sites, coverage: Coverage) -> tuple[Array, Array]:
    """Each site's level in dB, NaN outside; and the position of its beam."""
    return coverage.look_up(sites.values["latitude_deg"], sites.own("longitude_deg"))


def without_the_uncovered(sites: Sites, levels_db: Array, what: str) -> Sites:
    """Leave out the sites that have no level. `what` names the footprint in their messages."""
    nowhere = np.isnan(sites.own("longitude_deg"))
    return sites.without(
        np.isnan(levels_db),
        lambda i: (
            f"{what} needs the site's longitude_deg" if nowhere[i] else f"it is outside {what}"
        ),
        Fault.OUTSIDE_BEAM,
    )


def apply_footprints(sites: Sites, settings: RunSettings) -> tuple[Sites, RunSettings]:
    """A site's own value beats a footprint, and a footprint beats the plain setting."""
    for key, coverage in list(in_use(settings)):
        kind = KINDS[key]
        quotes_the_sfd = key == "sat_gt_db_k" and "sfd_dbw_m2" in settings.keys
        if key in settings.options and (not quotes_the_sfd or settings.given("sfd_gt_db_k")):
            notify(f"{settings.flag(key)} does not change the answer: the footprint gives it")
        own = sites.own(key)
        levels_db, beams = look_up(sites, coverage)
        remark = Remark("own-level", "its own {key} is used, not the footprint's", key=key)
        sites = sites.with_note(remark, ~np.isnan(own))
        for number, beam in enumerate(coverage.beams):
            if (slot := beam.drawing.slot_deg) is not None:
                apart = ~(np.abs(relative_deg(sites.own("slot_deg"), slot)) <= _SAME_SLOT_DEG)
                note = Note(
                    "other-slot",
                    "{beam} is a footprint of a satellite at {slot}",
                    "check --satellite",
                    beam=beam.name,
                    slot=format_longitude(slot),
                )
                sites = sites.with_note(note, apart & (beams == number))
        levels_db = np.where(np.isnan(own), levels_db, own)
        what = f"the {kind.label} footprint {coverage.names}"
        sites = sites.with_values(**{key: levels_db, f"{kind.name}_beam": beams})
        sites = without_the_uncovered(sites, levels_db, what)
        settings = settings.without(key)
    return sites, settings


def with_falling_gt(end: Scenario) -> Scenario:
    """With an EIRP footprint alone, lower each station's G/T as far as its EIRP is under the top.

    A satellite mostly receives through the antenna that it sends with, so the two fall together.
    """
    sites = end.sites
    settings = end.settings
    key = "sat_gt_db_k"
    if "eirp_beam" not in sites.values or key in settings.footprints or settings.given(key):
        return end
    tops_dbw = np.array(
        [x.levels_db.max() for x in settings.footprints["transponder_eirp_dbw"].beams]
    )
    under_db = (
        tops_dbw[sites.values["eirp_beam"].astype(int)] - sites.values["transponder_eirp_dbw"]
    )
    lowered_db_k = settings[key] - np.maximum(under_db, 0)
    gt_db_k = np.where(np.isnan(sites.own(key)), lowered_db_k, sites.own(key))
    return replace(end, sites=sites.with_values(sat_gt_db_k=gt_db_k))


def tell_of_a_flat_gt(scenario: Scenario) -> None:
    """Warn where the EIRP falls towards the beam's edge, and the G/T is taken not to."""
    key = "sat_gt_db_k"
    footprints = scenario.settings.footprints
    if "transponder_eirp_dbw" not in footprints or key in footprints:
        return
    for name, end in scenario.ends.items():
        sends = end.settings["direction"] != "down" and key in end.settings.keys
        if sends and name != "hub" and not end.is_per_site(key):
            notify(
                "the satellite's G/T is taken to be the same everywhere, but it is likely lower at "
                "the edge of the EIRP footprint; give --gt-footprint"
            )
