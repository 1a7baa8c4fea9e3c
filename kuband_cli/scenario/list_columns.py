"""Every column of a list is either used or reported, whatever the command."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import replace

from kuband_cli.errors import notify, quoted
from kuband_cli.readers.sites import text_array
from kuband_cli.scenario.ineffective import ineffective_settings
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.settings.exclusive import exclusive_with
from kuband_cli.settings.text import printable


def _why_unused(
    key: str, end: Scenario, ineffective: Mapping[str, str], swept: Collection[str]
) -> str:
    """Why one station's values of a setting do not count; empty if they do."""
    settings = end.settings
    if key not in settings.keys:
        return "this command does not use it"
    for other in (key, *exclusive_with(key)):
        if other in swept:
            return "--over replaces it"
        if other in settings.options:
            return f"{settings.flag(other)} replaces it"
    if key == "elevation_deg" and settings.given("satellite"):
        return "the elevation is computed towards the given satellite"
    return ineffective.get(key, "")


def account_for_columns(
    scenario: Scenario, swept: Collection[str] = (), labels: Collection[str] = ()
) -> Scenario:
    """Warn of each column that names a setting and has no effect, and carry it to the result.

    `swept` has the keys of the settings that a sweep replaces, and `labels` the columns of text
    that the command reads.
    """
    sites = scenario.sites
    if not sites.setting_columns:
        return scenario
    listed = [end for end in scenario.ends.values() if end.sites.setting_columns]
    ends = [(end, ineffective_settings(end)) for end in listed]
    titles: dict[tuple[str, str], list[str]] = defaultdict(list)  # by file and reason
    for column in sites.setting_columns:
        reasons = [_why_unused(column.key, end, ineffective, swept) for end, ineffective in ends]
        if all(reasons) and column.key not in labels:
            titles[column.origin, reasons[0]].append(column.title)
    for (origin, reason), unused in titles.items():
        notify(f"{origin}: only carried through, since {reason}: {', '.join(map(quoted, unused))}")
    reported = {title for unused in titles.values() for title in unused}
    carried = {
        title: text_array([printable((cell or b"").decode()) or None for cell in cells.tolist()])
        for title, cells in sites.held_back.items()
        if title in reported
    }
    return replace(scenario, sites=replace(sites, held_back={}, unused=carried))
