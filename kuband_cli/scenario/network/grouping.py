"""Which sites can share carriers, and the rules of each such group."""

import re
from collections.abc import Sequence

import numpy as np

from kuband_cli.core.arrays import Array, distinct_rows, stated_or
from kuband_cli.core.bands import FAMILIES_GHZ
from kuband_cli.errors import InputError, notify
from kuband_cli.planner.model import Ladder, Rules
from kuband_cli.planner.pools import whole_kilobaud_within
from kuband_cli.readers.sites import COORDINATES, text_array
from kuband_cli.scenario.coverage import KINDS
from kuband_cli.scenario.network import order
from kuband_cli.scenario.network.stations import by_site
from kuband_cli.scenario.star import Star
from kuband_cli.settings.catalogues import Modcod
from kuband_cli.settings.catalogues import slot_deg as slot_deg_of
from kuband_cli.settings.declarations import SETTINGS

# Sites can share carriers only if they agree on these, and on their hub, satellite and beam.
_OF_A_TRANSPONDER = (
    *("uplink_ghz", "downlink_ghz", "transponder_hz", "ibo_db", "obo_db", "cim_db"),
    *("roll_off", "carrier_spacing"),
)


def beam_names(star: Star) -> Array:
    """Each site's beam: the footprint that it takes, else what its row names; else None."""
    values = star.remote.sites.values
    parts = list[Array]()
    for key, kind in KINDS.items():
        if f"{kind.name}_beam" in values:
            names = [beam.name for beam in star.settings.footprints[key].beams]
            if len(set(names)) < len(names):  # files of one name, in several folders
                names = [f"{name} ({number})" for number, name in enumerate(names, 1)]
            if len(names) > 1 or not parts:
                parts.append(text_array(names)[values[f"{kind.name}_beam"].astype(int)])
    if parts and "beam" in star.sites.labels:
        notify(
            "the list's beam column is only carried through, since the footprints give the beams"
        )
    if len(parts) == 2:
        return parts[0] + " + " + parts[1]
    return parts[0] if parts else star.sites.labels.get("beam", text_array([None] * len(star)))


def _ranks(texts: Array) -> Array:
    """Numbers in the order of the texts, in which beam 2 comes before beam 10."""

    def natural(text: str | None) -> list[str]:
        return [part.zfill(20) for part in re.findall(r"\d+|\D+", (text or "").casefold())]

    keys = {text: tuple(natural(text)) for text in set(texts)}
    rank = {key: number for number, key in enumerate(sorted(set(keys.values())))}
    return np.array([rank[keys[text]] for text in texts])


def grouped(star: Star, beams: Array) -> tuple[list[Array], Array]:
    """The positions of each group's sites, in an order that the list's does not change.

    Also each group's earth station: one hub's, for one satellite and band.
    """
    count = len(star)
    values = star.remote.sites.values
    figures = [np.nan_to_num(by_site(star.remote.number(key), count)) for key in _OF_A_TRANSPONDER]
    band = np.searchsorted([x.high for x in FAMILIES_GHZ.values()], figures[0])
    slot_deg = by_site(slot_deg_of(star.remote.number("satellite")), count)
    station = [_ranks(star.hub.sites.names), values["hub"], slot_deg, band]
    _, group_of = distinct_rows(*station, _ranks(beams), *figures)
    own = [
        np.nan_to_num(values[key])
        for key in sorted(values)
        if key in SETTINGS and key not in COORDINATES
    ]
    place = [np.nan_to_num(star.sites.own(key)) for key in COORDINATES]
    ordered = np.lexsort([*own, *place, group_of])
    if (np.diff(np.array(place)[:, ordered]) == 0).all(axis=0).any():
        ordered = np.lexsort([np.argsort(np.argsort(star.sites.names)), *own, *place, group_of])
    groups = np.split(ordered, np.flatnonzero(np.diff(group_of[ordered])) + 1)
    return groups, distinct_rows(*station)[1][[sites[0] for sites in groups]]


def _ladder(modes: Sequence[Modcod], overhead_pct: float) -> Ladder:
    bits = np.array([mode.bits_per_symbol for mode in modes])
    return Ladder(bits * (1 - overhead_pct / 100), np.array([mode.esn0_db for mode in modes]))


def rules_of(firsts: Star) -> list[Rules]:
    """Each group's rules, from one site of each."""
    settings = firsts.settings
    number = firsts.remote.number
    count = len(firsts)
    outbound_modes, return_modes = order.modes(settings)
    outbound = _ladder(outbound_modes, settings["outbound_overhead_pct"])
    returning = _ladder(return_modes, settings["return_overhead_pct"])
    spacings = by_site(stated_or(number("carrier_spacing"), 1 + number("roll_off")), count)
    found = []
    for spacing, transponder_hz in zip(
        spacings, by_site(number("transponder_hz"), count), strict=True
    ):
        fitting_baud = transponder_hz / spacing
        bauds = sorted(x for x in settings["return_bauds"] if x <= fitting_baud * (1 + 1e-9))
        widest_baud = min(fitting_baud, settings["outbound_max_baud"] or np.inf)
        widest_baud = whole_kilobaud_within(widest_baud)
        too_wide = "--return-bauds" if not bauds else "--outbound-min-baud"
        if not bauds or (
            settings.given("outbound_min_baud") and settings["outbound_min_baud"] > widest_baud
        ):
            raise InputError(
                f"a transponder of {transponder_hz / 1e6:g} MHz holds no carrier of {too_wide}"
            )
        rules = Rules(
            outbound_modes=outbound,
            return_modes=returning,
            return_bauds=np.array(bauds),
            most_sizes=int(settings["return_sizes"]),
            least_outbound_baud=min(settings["outbound_min_baud"], widest_baud),
            widest_outbound_baud=widest_baud,
            spacing=spacing,
            transponder_hz=transponder_hz,
            price_per_hz=(settings["mhz_price"] or 0) * settings["months"] / 1e6,
            dishes_are_priced=settings["dish_prices"] is not None,
        )
        found.append(rules)
    return found


def lease_limit_hz(group: Star) -> float:
    """The lease that one group has; infinite if none is given. One of its rows may say it."""
    key = "lease_limit_hz"
    remote = group.remote
    listed = remote.sites.own(key) if remote.is_per_site(key) else np.array([])
    leases_hz, rows = np.unique(listed[~np.isnan(listed)], return_index=True)
    if len(leases_hz) > 1:
        first, second = (
            group.sites.describe(x) for x in np.flatnonzero(~np.isnan(listed))[rows[:2]]
        )
        raise InputError(
            f"{first} and {second} share their carriers, and have different leases; give a "
            f"group's whole lease as its {key}"
        )
    return float(leases_hz[0]) if len(leases_hz) else group.settings[key] or np.inf


def grouped_sites(star: Star) -> list[Array]:
    """The positions of each group's sites."""
    return grouped(star, beam_names(star))[0]
