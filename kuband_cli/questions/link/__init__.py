"""Does the whole path close, and how much of the transponder does it use?"""

from dataclasses import replace

import numpy as np

from kuband_cli.errors import InputError, notify
from kuband_cli.output.job import Job
from kuband_cli.questions.link.study import CASES, KEYS, run
from kuband_cli.questions.link.view import VIEW
from kuband_cli.questions.question import LISTS, Ask, Question
from kuband_cli.scenario.pairs import prepare_pairs
from kuband_cli.settings.choices import Choices
from kuband_cli.settings.declarations import CLIMATE


def _hub_sends(ask: Ask) -> bool:
    """The hub is the end that has one station. --sites, --all and --lat join the other."""
    senders, receivers = ask.request.places.sender, ask.request.places.receiver
    if len(senders) == 1 and (receivers or ask.names_sites):
        return True
    if len(receivers) == 1 and (senders or ask.names_sites):
        return False
    raise InputError(
        "a link needs two ends, and one must be a single station: --from A --to B, "
        "--from HUB --sites FILE, or --sites FILE --to HUB"
    )


def _for_the_hub(ask: Ask) -> Choices:
    """Site values belong to the end that is given by coordinates, if there is one."""
    choices = ask.choices
    given = {setting.key: setting for setting in CLIMATE if setting.key in choices.options}
    if ask.by_coordinates:
        return replace(
            choices, options={k: x for k, x in choices.options.items() if k not in given}
        )
    for key, setting in given.items():
        notify(
            f"{choices.flag(key)} replaces the {setting.label} at both ends, since both are "
            f"cities; --set from_{key}=VALUE sets one"
        )
    return choices


def plan(ask: Ask) -> Job:
    hub_sends, places = _hub_sends(ask), ask.request.places
    order = 1 if hub_sends else -1
    hub_name, remote_names = (places.sender, places.receiver)[::order]
    hub, remotes = ask.cities(hub_name), ask.sites(remote_names)
    pairs = prepare_pairs(hub, remotes, ask.choices, hub_sends, _for_the_hub(ask))
    ends = [hub.names[0], pairs.sites.names[0] if len(pairs) == 1 else f"{len(pairs):,} sites"]
    view = replace(VIEW, subject=" to ".join(ends[::order]))
    if not np.isnan(pairs.sender.number("tx_power")).all():
        view = replace(
            view,
            headline=("peak_power_w", "worst_margin_db", "offered_lease_hz"),
            worst="-worst_margin_db",
            tie_break="peak_power_w",
            plotted=("worst_margin_db", "power_share_pct"),
        )
    return Job(pairs, run, view, len(CASES))


QUESTION = Question(
    "link",
    "Does the whole path close, and how much of the transponder does it use?",
    (
        "link --from jakarta --to manado --satellite 118E --availability 99.7 --tx-power 4W",
        "link --from jakarta --to ambon --to sorong --from-dish 4.5 --upc 6 --pol vertical",
    ),
    KEYS,
    plan,
    everyday="polarisation availability_pct satellite tx_power upc_db "
    "from_dish_m to_dish_m bit_rate_bps modcod",
    details="Without --tx-power, it finds the least power at which the worst case closes. With "
    "one station at --from or --to, the other end can be --sites, --all, or --lat and --lon.",
    places=("sender", "receiver", *LISTS),
    strict=False,
)
