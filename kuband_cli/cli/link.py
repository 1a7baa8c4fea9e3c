"""The `link` command."""

from dataclasses import replace

import numpy as np

from kuband_cli.cli import options
from kuband_cli.cli.delivery import Job
from kuband_cli.cli.options import Arguments, Option
from kuband_cli.cli.question import Question
from kuband_cli.cli.selection import Selection, chosen_sites, names_sites
from kuband_cli.errors import InputError, notify
from kuband_cli.inputs.choices import Choices
from kuband_cli.inputs.pairs import prepare_pairs
from kuband_cli.inputs.settings import CLIMATE, SETTINGS
from kuband_cli.output import service_views
from kuband_cli.studies import link


def _hub_sends(arguments: Arguments) -> bool:
    """The hub is the end that has one station. --sites, --all and --lat join the other."""
    senders, receivers, listed = arguments["sender"], arguments["receiver"], names_sites(arguments)
    if len(senders or ()) == 1 and (receivers or listed):
        return True
    if len(receivers or ()) == 1 and (senders or listed):
        return False
    raise InputError(
        "a link needs two ends, and one must be a single station: --from A --to B, "
        "--from HUB --sites FILE, or --sites FILE --to HUB"
    )


def _for_the_hub(arguments: Arguments, choices: Choices) -> Choices:
    """Site values belong to the end that is given by coordinates, if there is one."""
    given = [setting for setting in CLIMATE if setting.key in choices.options]
    if arguments["sites"] or arguments["latitude_deg"] is not None:
        options = {k: v for k, v in choices.options.items() if SETTINGS[k] not in given}
        return replace(choices, options=options)
    for setting in given:
        notify(f"{setting.flag} replaces the {setting.label} at both ends, since both are cities")
    return choices


class LinkQuestion(Question):
    def select(self, arguments: Arguments, choices: Choices) -> tuple[Selection, Choices]:
        ends = arguments["sender"], arguments["receiver"]
        hub_name, remote_names = ends if _hub_sends(arguments) else ends[::-1]
        hub = chosen_sites(
            {"city": hub_name, **{k: arguments[k] for k in ("cities_dir", "encoding")}}, choices
        )
        remotes = chosen_sites({**arguments, "city": remote_names}, choices)
        return Selection(remotes.sites, [*hub.files, *remotes.files], hub.sites), choices

    def plan(self, arguments: Arguments, selection: Selection, choices: Choices) -> Job:
        assert selection.hub is not None
        hub_sends = _hub_sends(arguments)
        hub_choices = _for_the_hub(arguments, choices)
        pairs = prepare_pairs(selection.hub, selection.sites, choices, hub_sends, hub_choices)
        ends = [
            selection.hub.names[0],
            pairs.sites.names[0] if len(pairs) == 1 else f"{len(pairs):,} sites",
        ]
        view = replace(self.view, subject=" to ".join(ends if hub_sends else ends[::-1]))
        if not np.isnan(pairs.sender.number("tx_power")).all():
            view = replace(
                view,
                headline=("peak_power_w", "worst_margin_db", "offered_lease_hz"),
                worst="-worst_margin_db",
                tie_break="peak_power_w",
                plotted=("worst_margin_db", "power_share_pct"),
            )
        return Job(pairs, self.study, view, len(link.CASES))


# fmt: off
LINK = LinkQuestion(
    "link",
    "Does the whole path close, and how much of the transponder does it use?",
    (
        "link --from jakarta --to manado --satellite 118E --availability 99.7 --tx-power 4W",
        "link --from jakarta --to ambon --to sorong --from-dish 4.5 --upc 6 --pol vertical",
    ),
    link.KEYS,
    link.run,
    service_views.LINK,
    details="Without --tx-power, it finds the least power at which the worst case closes. With "
    "one station at --from or --to, the other end can be --sites, --all, or --lat and --lon.",
    site_options=(
        Option("sender", "--from", "The city that sends, by name or YAML file.", "Sites", "NAME",
               True, options.city_names),
        Option("receiver", "--to", "The city that receives. Repeatable.", "Sites", "NAME", True,
               options.city_names),
        *(option for option in options.SITES if option.name != "city"),
    ),
)
# fmt: on
