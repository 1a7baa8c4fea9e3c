"""What is wrong or doubtful in a whole plan."""

from kuband_cli.output.labels import amount
from kuband_cli.questions.plan import basis, changes, frequencies, measured
from kuband_cli.questions.plan.study import PlanResults
from kuband_cli.wording import Note

_LARGEST_USUAL_AMPLIFIER_W = 750


# The codes of the notes that hold for a whole plan.
GENERAL_CODES = (
    "lease-too-small",
    "hub-too-small",
    "hub-takes-all",
    "hub-very-large",
    "hub-breaks-mask",
    "no-beam-ci",
    "tightened",
)


def warnings_on_the_hubs(results: PlanResults) -> list[Note]:
    """What a buyer must hear before all else."""
    found = changes.lease_too_small(results)
    for group in results.network.stations:
        station = group.station
        watts = amount(group.station.needed_w, "hub_power_w")
        if station.amplifier and not station.fits:
            has = amount(station.amplifier.size, "amplifier_w")
            found.append(
                Note(
                    "hub-too-small",
                    "The hub at {hub} needs an amplifier of {needed}, and its {has} is too small: "
                    "none of its sites can be promised the target",
                    hub=group.hub,
                    needed=watts,
                    has=has,
                )
            )
    sites = results.sites
    takes_all = sites["hub_outage_pct"] >= sites["exceedance_pct"]
    if takes_all.any():
        found.append(
            Note(
                "hub-takes-all",
                "Rain at the hub alone takes all of the allowed outage, up to {outage} of the "
                "year, so no hardware meets the target at {count:,} of the sites. A backup gateway "
                "or a larger hub would help",
                "see --backup-hub",
                outage=amount(sites["hub_outage_pct"][takes_all].max(), "hub_outage_pct"),
                count=int(takes_all.sum()),
            )
        )
    return found


def cautions(results: PlanResults) -> list[Note]:
    """What a planner should know of the hubs and the beams."""
    network = results.network
    found = []
    for group in network.stations:
        if group.station.needed_w > _LARGEST_USUAL_AMPLIFIER_W:
            found.append(
                Note(
                    "hub-very-large",
                    "One amplifier is unlikely to deliver the {needed} that {hub} needs. A larger "
                    "dish, a backup gateway, a more sensitive transponder or several hubs would "
                    "lower it",
                    needed=amount(group.station.needed_w, "hub_power_w"),
                    hub=group.hub,
                )
            )
    for hub in dict.fromkeys(x.hub for x in network.groups if x.hub_breaks_mask and len(x.served)):
        found.append(
            Note(
                "hub-breaks-mask",
                "The hub at {hub} breaks the off-axis mask, and needs a larger dish",
                hub=hub,
            )
        )
    found += [note for note in basis.tightening(network) if note.code == "tightened"]
    if len({group.beam for group in network.groups}) > 1 and network.settings["beam_ci_db"] is None:
        found.append(
            Note(
                "no-beam-ci",
                "Interference between beams on the same frequencies is left out",
                "give --beam-ci",
            )
        )
    return found


def on_frequencies_and_readings(results: PlanResults) -> list[Note]:
    """What is wrong with those that were given, whichever table is shown."""
    network = results.network
    found = list(results.carrier_plan.notes) if frequencies.is_asked_for(network) else []
    if measured.has_readings(network) or network.settings.given("tolerance_db"):
        found += measured.tolerance_warning(network)
    return found
