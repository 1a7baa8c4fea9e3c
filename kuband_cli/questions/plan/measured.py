"""Sites as they were built, against their plan: the Es/No that was measured at each."""

from collections.abc import Iterator

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.output.labels import amount, some_names
from kuband_cli.output.table import Table
from kuband_cli.scenario.network.groups import Network
from kuband_cli.scenario.network.stations import by_site
from kuband_cli.scenario.scenario import Axis
from kuband_cli.wording import Amount, Note

SHOWN = ("site", "outbound_cn_db", "measured_esn0_db", "shortfall_db", "own_shortfall_db")
_FEWEST_FOR_A_MEDIAN = 5
_FAR_ABOVE_DB = 6.0  # no dish of the planned size gains this: it is a C/No, or a signal's quality
_WORTH_SAYING_DB = 0.5
_READING_DB = 0.005  # a reading that is the tolerance's to two decimals is within it
FAR_ABOVE = Note(
    "reading-far-above",
    "the measured Es/No is over {limit:g} dB above the expected, and is not used",
    "check that it is the Es/No in dB, and that the dish is the plan's",
    limit=_FAR_ABOVE_DB,
)
BEYOND = Note(
    "beyond-tolerance", "the measured Es/No is further under the expected than is accepted"
)
_NOT_SERVED = Note("reading-not-used", "it has a measured Es/No, but no link to compare it with")


def readings_db(network: Network) -> Array:
    """Each site's; NaN where it has none."""
    star = network.star
    return by_site(star.remote.number("measured_esn0_db"), len(star))


def has_readings(network: Network) -> bool:
    star = network.star
    return star.settings.given("measured_esn0_db") or "measured_esn0_db" in star.sites.values


def with_shortfalls(sites: Table, network: Network) -> Table:
    """The sites with what each lacks of the expected Es/No, and how much of that is its own."""
    if not has_readings(network):
        return sites
    measured_db = readings_db(network)
    expected_db = sites.full("outbound_cn_db").ravel()
    shortfall_db = expected_db - measured_db
    is_far_above = shortfall_db < -_FAR_ABOVE_DB
    shortfall_db[is_far_above] = np.nan
    shared_db = np.full(len(shortfall_db), np.nan)
    for group in network.groups:
        if np.isfinite(shortfall_db[group.sites]).sum() >= _FEWEST_FOR_A_MEDIAN:
            shared_db[group.sites] = np.nanmedian(shortfall_db[group.sites])
    notes = [
        (FAR_ABOVE, is_far_above),
        (BEYOND, shortfall_db > network.settings["tolerance_db"] + _READING_DB),
        (_NOT_SERVED, ~np.isnan(measured_db) & np.isnan(expected_db)),
    ]
    columns = {"shortfall_db": shortfall_db, "own_shortfall_db": shortfall_db - shared_db}
    return sites.with_columns(columns).with_notes(notes).with_working({"shared_db": shared_db})


def beyond(sites: Table, network: Network) -> Table | None:
    """The sites beyond the tolerance, worst first; None if there are none."""
    if BEYOND not in sites.notes:
        return None
    rows = np.flatnonzero(sites.notes[BEYOND])
    rows = rows[np.argsort(-sites["shortfall_db"].ravel()[rows], kind="stable")]
    table = sites.with_working({"measured_esn0_db": readings_db(network)})
    return table.only(SHOWN).take(Axis.SITE, rows)


def _decibels(value_db: float) -> Amount:
    return Amount(f"{abs(value_db):.1f}\xa0dB")


def _shared(sites: Table, network: Network) -> Iterator[Note]:
    for group in network.groups:
        shared_db = sites["shared_db"].flat[group.sites[0]]
        if shared_db >= _WORTH_SAYING_DB:
            note = Note(
                "group-is-low",
                "The measured sites share a shortfall of {shortfall}, which points to the "
                "satellite's figures or the hub",
                shortfall=_decibels(shared_db),
            )
        elif shared_db <= -_WORTH_SAYING_DB:
            note = Note(
                "group-is-high",
                "The measured sites are {excess} above the plan, so the satellite's figures may be "
                "cautious",
                excess=_decibels(shared_db),
            )
        else:
            continue
        yield note.about(group.label) if len(network.groups) > 1 else note


def findings(sites: Table, network: Network) -> Iterator[Note]:
    """How many are accepted, and whether the fault is a group's or a site's own."""
    if "shortfall_db" not in sites:
        return
    tolerance_db = network.settings["tolerance_db"]
    is_measured = ~np.isnan(sites["shortfall_db"].ravel())
    is_beyond = np.ravel(sites.notes.get(BEYOND, False))
    yield Note(
        "readings",
        "More than {tolerance} under the expected Es/No: {beyond:,} of the {count:,} that were "
        "measured",
        count=int(is_measured.sum()),
        beyond=int(is_beyond.sum()),
        tolerance=amount(tolerance_db, "margin_db"),
    )
    yield from _shared(sites, network)
    own_db = sites["own_shortfall_db"].ravel()
    worst = np.argsort(-np.nan_to_num(own_db))[: (own_db > tolerance_db + _READING_DB).sum()]
    if len(worst):
        names = sites.full("site").ravel()
        yield Note(
            "own-shortfall",
            "A shortfall of a site's own points to its dish: {names}",
            names=some_names([f"{names[i]} ({_decibels(own_db[i])})" for i in worst], 3),
        )
    if (is_beyond & np.isnan(own_db)).any():
        yield Note(
            "too-few-readings",
            "With under {count} readings in a group, a site's fault cannot be told from the hub's",
            count=_FEWEST_FOR_A_MEDIAN,
        )
    if FAR_ABOVE in sites.notes:
        yield Note(
            "readings-not-used",
            "Not used, since they are over {limit:g} dB above the expected Es/No: {names}",
            limit=_FAR_ABOVE_DB,
            names=some_names(sites["site"][sites.notes[FAR_ABOVE]]),
        )


def tolerance_warning(network: Network) -> list[Note]:
    """A site that is accepted may then miss its target."""
    tolerance_db = network.settings["tolerance_db"]
    margin_db = np.min(network.star.remote.number("margin_db"))
    note = Note(
        "tolerance-over-margin",
        "the tolerance of {tolerance} is more than the plan's margin of {margin}, so a site that "
        "is accepted may miss its target",
        "raise --margin, or lower --tolerance",
        tolerance=amount(tolerance_db, "margin_db"),
        margin=amount(margin_db, "margin_db"),
    )
    return [note] * bool(tolerance_db > margin_db)
