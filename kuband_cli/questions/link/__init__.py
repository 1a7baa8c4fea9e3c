"""Does the whole path close, and how much of the transponder does it use?"""

from collections.abc import Collection
from dataclasses import replace
from functools import cache, partial

import numpy as np

from kuband_cli.core.arrays import Mask
from kuband_cli.errors import InputError, notify
from kuband_cli.output.job import Job, SiteJob, TableJob, WholeTable
from kuband_cli.output.view import View
from kuband_cli.questions.link import duplex
from kuband_cli.questions.link.report import view_of
from kuband_cli.questions.shared.link_cases import CASES
from kuband_cli.questions.shared.link_rows import KEYS, run
from kuband_cli.questions.shared.question import LISTS, REPORT, TITLE, Context, Question
from kuband_cli.readers.sites import COORDINATES, Sites
from kuband_cli.scenario import chain, links
from kuband_cli.scenario.pairs import End, Pairs, for_each, prepare_duplex, prepare_pairs
from kuband_cli.scenario.prepare import refuse
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.scenario.sweep import TILT, check_sweep, repeated, swept_end
from kuband_cli.settings.catalogues import BEST
from kuband_cli.settings.declarations import CLIMATE, SETTINGS, SITE_KEYS
from kuband_cli.settings.ends import split_end
from kuband_cli.settings.exclusive import exclusive_with
from kuband_cli.settings.kinds import Switch
from kuband_cli.settings.run_settings import RunSettings

DUPLEX = Switch(
    "duplex", "--duplex", "duplex", "Both directions, as a leased line", "off", strict=True
)
BROADCAST = Switch(
    "broadcast", "--broadcast", "broadcast", "One carrier for all the receivers", "off", strict=True
)
_OF_THE_RETURN = ("return_bit_rate_bps", "return_modcod")
_OF_THE_CARRIER = (
    *("satellite", "bit_rate_bps", "carrier_baud", "modcod", "bits_per_symbol", "roll_off"),
    *("carrier_spacing", "transponder_hz", "ibo_db", "obo_db", "downlink_ghz"),
)


def _hub_sends(context: Context) -> bool:
    """The hub is the end that has one station. --sites, --all and --lat join the other."""
    senders = context.request.places.sender
    receivers = context.request.places.receiver
    if len(senders) == 1 and (receivers or context.names_sites):
        return True
    if len(receivers) == 1 and (senders or context.names_sites):
        return False
    raise InputError(
        "a link needs two ends, and one must be a single station: --from A --to B, "
        "--from HUB --sites FILE, or --sites FILE --to HUB"
    )


def _for_the_hub(context: Context) -> RunSettings:
    """Site values belong to the end that is given by coordinates, if there is one."""
    settings = context.settings
    of_a_place = (*CLIMATE, SETTINGS["monthly_rain_mm"])
    given = {setting.key: setting for setting in of_a_place if setting.key in settings.options}
    if context.by_coordinates:
        return replace(
            settings, options={k: x for k, x in settings.options.items() if k not in given}
        )
    for key, setting in given.items():
        notify(
            f"{settings.flag(key)} replaces the {setting.label} at both ends, since both are "
            f"cities; --set from_{key}=VALUE sets one"
        )
    return settings


def _swept(end: End, name: str, is_remote: bool, context: Context) -> End:
    """One end of a sweep's links, with the swept setting if that is meant for this end."""
    if context.sweep is None:
        return end
    named_end, key = split_end(context.sweep.key)
    if named_end:
        applies = named_end == name
    elif key in COORDINATES or (key in SITE_KEYS and context.by_coordinates):
        applies = is_remote
    else:
        applies = not end.settings.own & {key, *exclusive_with(key)}
    return swept_end(end.sites, end.settings, context.sweep) if applies else end


def _pairs(context: Context, hub: Sites, remotes: Sites, hub_sends: bool) -> Pairs:
    """The links between the single station and each of the others."""
    hub_name, remote_name = ("from", "to") if hub_sends else ("to", "from")
    sweep = context.sweep
    settings = context.settings
    if sweep:
        check_sweep(sweep, settings)
        remotes = repeated(remotes, sweep)
        settings = settings.without(*sweep.targets)
    hub_end = End(for_each(hub, remotes), _for_the_hub(context).of_end(hub_name))
    hub_end = _swept(hub_end, hub_name, False, context)
    remote_end = _swept(
        End(remotes, context.settings.of_end(remote_name)), remote_name, True, context
    )
    if sweep and sweep.key == TILT:
        settings = settings.with_options(polarisation=hub_end.settings["polarisation"])
    prepare = prepare_duplex if context[DUPLEX] else prepare_pairs
    return prepare(hub_end, remote_end, settings, hub_sends)


def _has_power(sender: Scenario) -> Mask:
    powers = map(sender.number, ("tx_power", "uplink_eirp_dbw", "carrier_ibo_db"))
    return ~np.isnan(np.broadcast_arrays(*powers)).all(axis=0)


def _without_contradictions(pairs: Pairs) -> Pairs:
    for key in ("clear_cn_up_db", "clear_cn_down_db"):
        powerless = ~np.isnan(pairs.sender.number(key)) & ~_has_power(pairs.sender)
        cause = f"{pairs.settings.flag(key)} holds at one power: give --tx-power or --uplink-eirp"
        pairs = refuse(pairs, powerless, cause)
    links.check_split(pairs)
    return pairs


def _of_one_kind(context: Context, hub_sends: bool) -> Context:
    """Refuse options that do not go together. Without --duplex, drop a config file's return."""
    if context[DUPLEX] and context[BROADCAST]:
        raise InputError(
            "--duplex and --broadcast do not go together: a broadcast has no return; for that, see "
            "kuband plan"
        )
    if context[BROADCAST] and not hub_sends:
        raise InputError(
            "--broadcast has one sender: give it as --from, and the receivers as --to or --sites"
        )
    settings = context.settings
    swept = context.sweep.key if context.sweep else ""
    if context[DUPLEX]:
        for key in settings.options.keys() & {"clear_cn_up_db", "clear_cn_down_db"}:
            raise InputError(
                f"{settings.flag(key)} is one direction's, and --duplex has two; leave one out"
            )
        return context
    for key in (key for key in _OF_THE_RETURN if key in settings.options or key == swept):
        raise InputError(f"{settings.flag(key)} is for the return direction: add --duplex")
    keys = chain.without(settings.keys, *_OF_THE_RETURN)
    return context.with_settings(replace(settings, keys=keys))


def _broadcast(pairs: Pairs, swept: Collection[str], view: View) -> Job:
    """All the receivers are computed at once, since each one's rows depend on the worst."""
    for key in (key for key in _OF_THE_CARRIER if key not in swept):
        if len(np.unique(np.nan_to_num(pairs.receiver.number(key)))) > 1:
            raise InputError(
                f"--broadcast is one carrier, and the receivers differ in {key}; set it for all "
                f"with {pairs.settings.flag(key)}"
            )
    rows = cache(partial(run, pairs, broadcast=True))
    return TableJob.of(pairs, {"sites": WholeTable(rows, view, is_by_site=True)})


def make_job(context: Context) -> Job:
    """The job for the links between one station and one or many others."""
    hub_sends = _hub_sends(context)
    places = context.request.places
    context = _of_one_kind(context, hub_sends)
    hub = context.cities(places.sender if hub_sends else places.receiver)
    remotes = context.sites(places.receiver if hub_sends else places.sender)
    pairs = _without_contradictions(_pairs(context, hub, remotes, hub_sends))

    names = remotes.names if context.sweep else pairs.sites.names
    others = names[0] if len(names) == 1 else f"{len(names):,} sites"
    joint = "and" if context[DUPLEX] else "to"
    view = view_of(
        subject=f"{hub.names[0]} {joint} {others}"
        if hub_sends
        else f"{others} {joint} {hub.names[0]}",
        has_power=bool(np.any(_has_power(pairs.sender))),
        chooses_modes=bool(np.any(pairs.sender.number("modcod") == BEST))
        or pairs.settings["return_modcod"] == BEST,
        broadcast=context[BROADCAST],
        duplex=context[DUPLEX],
    )
    if context[DUPLEX]:
        return SiteJob(pairs, view, duplex.run, len(CASES) * len(duplex.DIRECTIONS))
    if context[BROADCAST] and len(pairs):
        return _broadcast(pairs, context.sweep.targets if context.sweep else (), view)
    return SiteJob(pairs, view, run, len(CASES))


QUESTION = Question(
    "link",
    "Does the whole path close, and how much of the transponder does it use?",
    (
        "link --from jakarta --to manado --satellite 118E --availability 99.7 --tx-power 4W",
        "link --from jakarta --to ambon --to sorong --from-dish 4.5 --upc 6 --pol vertical",
    ),
    KEYS,
    make_job,
    everyday="polarisation availability_pct satellite tx_power "
    "from_dish_m to_dish_m bit_rate_bps modcod",
    details="Without --tx-power, it finds the least power at which the worst case closes. With "
    "one station at --from or --to, the other end can be --sites, --all, or --lat and --lon. "
    "--dish sets both ends.",
    places=("sender", "receiver", *LISTS),
    sweep_example="--from manado --to jakarta --pol vertical --over from_dish_m=0.9:2.4:0.3",
    options=(DUPLEX, BROADCAST, TITLE),
    swept_options=(DUPLEX, BROADCAST),
    states_bad_year=True,
    states_months=True,
    files=REPORT,
    namesakes=("margin_db", "availability_pct", "ebn0_db", "sfd_dbw_m2", *chain.FADES),
    strict=False,
)
