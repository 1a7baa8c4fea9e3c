"""Which dish and amplifier should I buy?"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from kuband_cli.output import labels
from kuband_cli.output.job import Job, SiteJob
from kuband_cli.output.labels import (
    first,
    named_parts,
)
from kuband_cli.output.table import Table
from kuband_cli.output.view import ManySites, OneSite, Pictures, Titles, View
from kuband_cli.questions.shared import hub
from kuband_cli.questions.shared.question import Context, Question
from kuband_cli.questions.size import picture, short, study
from kuband_cli.scenario import links
from kuband_cli.scenario.prepare import for_any_dish
from kuband_cli.scenario.scenario import Axis
from kuband_cli.scenario.star import Star


def answer(table: Table) -> list[str]:
    """The sentences that lead one site's result."""
    lines = []
    smallest_m = table["smallest_dish_m"]
    scope = "end to end" if "peak_power_w" in table else "for one hop"
    parts = named_parts(table, labels.EACH_HOP, Axis.PERCENTAGE)
    if table.shape[Axis.DIRECTION] > 1 and not np.isnan(smallest_m).any():
        both = table.take(Axis.DIRECTION, [0])
        both = both.with_columns({"smallest_dish_m": smallest_m.max(Axis.DIRECTION, keepdims=True)})
        both = both.with_columns({"direction": "both directions"})
        parts += named_parts(both, labels.EACH_HOP, Axis.PERCENTAGE)
    for title, case in parts:
        if np.isinf(dish_m := first(case, "smallest_dish_m")):
            lines.append(f"{title}: no listed dish will do.")
        elif not np.isnan(dish_m):
            lines.append(f"{title}: the smallest dish that will do {scope} is {dish_m:g}\xa0m.")
    return lines


VIEW = View(
    titles=Titles(title="dish and amplifier for one hop"),
    one_site=OneSite(
        ladder=("dish_m", "needed_power_w", "amplifier_w", "needed_sat_eirp_dbw", "spare_db"),
        cut=(Axis.DIRECTION, Axis.PERCENTAGE),
        answer=answer,
    ),
    many_sites=ManySites(
        headline=("amplifier_w", "needed_sat_eirp_dbw", "smallest_dish_m"),
        worst="tx_power_dbw",
        apart=(Axis.DIRECTION, Axis.POLARISATION, Axis.PERCENTAGE),
        summed=("needed_power_w", "meets_target"),
    ),
    short=short.SHORT,
    pictures=Pictures(
        plotted=("tx_power_dbw",), of_one=picture.of_one_site, of_many=picture.of_many_sites
    ),
)


def make_job(context: Context) -> Job:
    """The job of `kuband size` for a request."""
    sites, settings = for_any_dish(context.sites(), context.settings)
    scenario = hub.scenario_of(context, sites, settings, study.KEYS)
    count = len(settings["dishes_m"])
    if not isinstance(scenario, Star):
        return SiteJob(scenario, VIEW, study.run, count)
    links.check_split(scenario)
    ladder = (*VIEW.one_site.ladder, "power_share_pct")
    view = replace(VIEW, one_site=VIEW.one_site._replace(ladder=ladder))
    view = hub.view_for(scenario, view, "dish and amplifier end to end")
    return SiteJob(scenario, view, study.run_end_to_end, count)


QUESTION = Question(
    "size",
    "Which dish and amplifier should I buy?",
    (
        'size --city manado --availability 99.7 --modcod "QPSK 3/4" --bit-rate 2M',
        "size --city ambon --availability 99.5 --tx-power 6W --dishes 0.98,1.2,1.8",
        "size --city ambon --hub jakarta --availability 99.5 --split best",
    ),
    (*study.KEYS, *hub.KEYS, "split"),
    make_job,
    everyday="hub polarisation availability_pct satellite dishes_m tx_power bit_rate_bps modcod",
    details=(
        "With --tx-power or --sat-eirp it also names the smallest dish that will do. Without "
        "--hub it covers one hop, which is less than what to buy."
    ),
    places=hub.PLACES,
    strict=False,
)
