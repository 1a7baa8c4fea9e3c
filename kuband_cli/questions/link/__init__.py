"""Does the whole path close, and how much of the transponder does it use?"""

from dataclasses import replace

import numpy as np

from kuband_cli.core.arrays import Array as Array
from kuband_cli.core.arrays import Mask
from kuband_cli.errors import InputError, notify
from kuband_cli.output.job import Job
from kuband_cli.questions.link.cases import CASES
from kuband_cli.questions.link.study import KEYS, run
from kuband_cli.questions.link.view import VIEW
from kuband_cli.questions.question import LISTS, REPORT, TITLE, Ask, Question
from kuband_cli.readers.sites import COORDINATES, Sites
from kuband_cli.scenario import chain as chain
from kuband_cli.scenario import links
from kuband_cli.scenario.pairs import End, Pairs, for_each, prepare_pairs
from kuband_cli.scenario.prepare import refuse
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.scenario.sweep import TILT, check_sweep, repeated, swept_end
from kuband_cli.settings.choices import Choices
from kuband_cli.settings.declarations import CLIMATE, SITE_KEYS
from kuband_cli.settings.ends import split_end
from kuband_cli.settings.rivals import rivals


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


def _pairs(ask: Ask, hub: Sites, remotes: Sites, hub_sends: bool) -> Pairs:
    names, sweep = ("from", "to")[:: 1 if hub_sends else -1], ask.sweep
    if sweep:
        check_sweep(sweep, ask.choices)
        remotes = repeated(remotes, sweep)
    ends = [
        End(for_each(hub, remotes), _for_the_hub(ask).of_end(names[0])),
        End(remotes, ask.choices.of_end(names[1])),
    ]
    if sweep:
        only, key = split_end(sweep.key)
        if not only and (key in COORDINATES or (key in SITE_KEYS and ask.by_coordinates)):
            only = names[1]
        ends = [
            swept_end(end.sites, end.choices, sweep)
            if name == only or not (only or end.choices.own & {key, *rivals(key)})
            else end
            for name, end in zip(names, ends, strict=True)
        ]
    choices = ask.choices.without(*sweep.targets) if sweep else ask.choices
    if sweep and sweep.key == TILT:
        choices = choices.with_options(polarisation=ends[0].choices["polarisation"])
    return prepare_pairs(ends[0], ends[1], choices, hub_sends)


def _has_power(sender: Scenario) -> Mask:
    powers = map(sender.number, ("tx_power", "uplink_eirp_dbw", "carrier_ibo_db"))
    return ~np.isnan(np.broadcast_arrays(*powers)).all(axis=0)


def _without_contradictions(pairs: Pairs) -> Pairs:
    for key in ("clear_cn_up_db", "clear_cn_down_db"):
        powerless = ~np.isnan(pairs.sender.number(key)) & ~_has_power(pairs.sender)
        cause = f"{pairs.choices.flag(key)} holds at one power: give --tx-power or --uplink-eirp"
        pairs = refuse(pairs, powerless, cause)
    links.check_split(pairs)
    return pairs


def plan(ask: Ask) -> Job:
    hub_sends, places = _hub_sends(ask), ask.request.places
    order = 1 if hub_sends else -1
    hub_name, remote_names = (places.sender, places.receiver)[::order]
    hub, remotes = ask.cities(hub_name), ask.sites(remote_names)
    pairs = _without_contradictions(_pairs(ask, hub, remotes, hub_sends))
    names = remotes.names if ask.sweep else pairs.sites.names
    ends = [hub.names[0], names[0] if len(names) == 1 else f"{len(names):,} sites"]
    view = replace(VIEW, subject=" to ".join(ends[::order]))
    if np.any(_has_power(pairs.sender)):
        view = replace(
            view,
            headline=("peak_power_w", "worst_margin_db", "availability_pct", "offered_lease_hz"),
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
    sweep_example="--from manado --to jakarta --pol vertical --over from_dish_m=0.9:2.4:0.3",
    options=(TITLE,),
    files=REPORT,
    namesakes=("margin_db", "availability_pct", "ebn0_db", "sfd_dbw_m2", *chain.FADES),
    strict=False,
)
