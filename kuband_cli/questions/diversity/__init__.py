"""What does a second gateway buy?"""

from dataclasses import replace

import numpy as np

from kuband_cli.errors import InputError
from kuband_cli.output import labels
from kuband_cli.output.columns import column
from kuband_cli.output.job import Job, SiteJob
from kuband_cli.output.labels import figure, first, named_parts
from kuband_cli.output.table import Table
from kuband_cli.output.view import ManySites, OneSite, Pictures, Short, Titles, View
from kuband_cli.output.worksheet import Worksheet, bold, lines, plain
from kuband_cli.questions.diversity import study
from kuband_cli.questions.diversity.picture import picture
from kuband_cli.questions.shared.question import Context, Question
from kuband_cli.scenario.pairs import Pairs
from kuband_cli.scenario.scenario import Axis, Scenario

_CASES = (Axis.DIRECTION, Axis.POLARISATION, Axis.PERCENTAGE)


def _sentence(case: Table) -> str:
    """For the widest separation."""
    case = case.take(Axis.ITEM, [-1])
    if np.isnan(first(case, "single_db")):
        return f"{study.TOO_DRY}."
    second = f"a second site {figure(case, 'separation_km')} away"
    if first(case, "by_depth"):
        outages = f"from {figure(case, 'single_outage_pct')} to {figure(case, 'joint_outage_pct')}"
        return f"at a fade of {figure(case, 'single_db')}, {second} takes the outage {outages}."
    return (
        f"for {figure(case, 'exceedance_pct')} of the year, {second} takes the fade from "
        f"{figure(case, 'single_db')} to {figure(case, 'joint_db')}: a gain of "
        f"{figure(case, 'diversity_gain_db')}."
    )


def answer(table: Table) -> list[str]:
    """The sentences that lead one site's result."""
    hops = named_parts(table, labels.EACH_HOP)
    return [
        f"{title}: {_sentence(case)}" for title, hop in hops for case in hop.split(Axis.PERCENTAGE)
    ]


def summary(table: Table) -> list[str]:
    """The sentences that sum up the result of many sites."""
    cases = labels.worst_sites(table, VIEW.many_sites.worst, 1).split(*_CASES)
    case = max(cases, key=lambda case: labels.severity(case, VIEW.many_sites.worst)[0])
    hop = labels.describe(case, labels.EACH_HOP)
    return [f"{first(case, 'site')} gains most ({hop}): {_sentence(case)}"]


def _by_separation(table: Table) -> Worksheet:
    """For a given depth the outages are the answer, and else the fades."""
    is_by_depth = bool(np.all(table["by_depth"]))
    alone, both = (
        ("single_outage_pct", "joint_outage_pct") if is_by_depth else ("single_db", "joint_db")
    )
    found = [plain(alone).of_item(0)]
    for item, km in enumerate(table["separation_km"].ravel()[: table.shape[Axis.ITEM]]):
        found.append(bold(both, f"{column(both).label}, {km:.4g} km apart").of_item(item))
    if table.shape[Axis.ITEM] == 1:
        found += lines("diversity_gain_db", "p618_gain_db")
    return (found,)


VIEW = View(
    titles=Titles(title="site diversity", at_one_percentage=False),
    one_site=OneSite(
        ladder=(
            *("separation_km", "single_db", "joint_db", "diversity_gain_db", "single_outage_pct"),
            *("joint_outage_pct", "p618_gain_db"),
        ),
        cut=_CASES,
        answer=answer,
    ),
    many_sites=ManySites(
        headline=("single_db", "diversity_gain_db"),
        worst="diversity_gain_db",
        apart=_CASES,
        summary=summary,
        summed=("joint_db", "single_outage_pct", "joint_outage_pct", "by_depth"),
    ),
    short=Short(sheet=_by_separation, verdict=lambda subject: summary(subject.table)),
    pictures=Pictures(plotted=("diversity_gain_db",), of_one=picture),
)


def _pair(scenario: Scenario) -> Scenario:
    """One row for the two, with what was assumed of either."""
    sites = scenario.sites
    sites = sites.without(
        np.isnan(sites.own("longitude_deg")), "the distance needs its longitude_deg"
    )
    if len(sites) < 2:
        return replace(scenario, sites=sites.take(slice(0)))
    notes = {text: np.array([where.any()]) for text, where in sorted(sites.notes.items())}
    one = scenario.take(slice(0, 1))
    other = scenario.take(slice(1, 2))
    return Pairs(replace(one.sites, notes=notes), scenario.settings, one, other)


def _over_the_year(pair: Pairs) -> Table:
    percentages = tuple(np.geomspace(0.001, 2, 60))

    def dense(end: Scenario) -> Scenario:
        settings = end.settings.without("depth_db").with_options(exceedance_pct=percentages)
        return replace(end, settings=settings)

    return study.run(replace(pair, sender=dense(pair.sender), receiver=dense(pair.receiver)))


def make_job(context: Context) -> Job:
    """The job of `kuband diversity` for a request."""
    sites = context.sites()
    distances = context.settings["separation_km"]
    count = len(sites) + len(sites.failures)
    depths = len(context.settings["depth_db"] or [0])
    if distances and not (count == 2 and "separation_km" not in context.settings.options):
        return SiteJob(context.scenario(sites), VIEW, study.run, len(distances) * depths)
    if count != 2:
        raise InputError(
            f"diversity takes two different sites, not {count:,}: give --city A --city B, or "
            "--separation 5,10,20 for a second site like each"
        )
    view = replace(VIEW, titles=VIEW.titles._replace(subject=" and ".join(sites.names)))
    pair = _pair(context.scenario(sites, context.settings.without("separation_km")))
    return SiteJob(pair, view, study.run, depths, detail=_over_the_year)


QUESTION = Question(
    "diversity",
    "What does a second gateway buy?",
    (
        "diversity --city jakarta --city bandung -p 0.1 --pol vertical",
        "diversity --city jakarta --separation 5,10,20 --depth 9 --band ka --pol circular",
    ),
    study.KEYS,
    make_job,
    everyday="direction polarisation exceedance_pct satellite depth_db separation_km",
    details="Give two sites; or any number with --separation, each against a site like itself.",
)
