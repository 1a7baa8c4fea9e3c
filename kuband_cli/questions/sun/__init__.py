"""When will the sun stand behind the satellite?"""

import datetime
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from kuband_cli.errors import notify
from kuband_cli.output.job import Job, SiteJob
from kuband_cli.output.labels import figure, first, worst_sites
from kuband_cli.output.table import Table
from kuband_cli.output.view import Event, ManySites, OneSite, Pictures, Short, Titles, View
from kuband_cli.questions.shared.question import Context, Question
from kuband_cli.questions.sun import picture, study
from kuband_cli.scenario.pointing import towards_the_satellite
from kuband_cli.scenario.scenario import Axis

_DAYS_SHOWN = 10
_LAST_MONTH_OF_A_SEASON = 10


def answer(table: Table) -> list[str]:
    """The sentences that lead one site's result."""
    if not first(table, "outage_days"):
        return ["The sun causes no outage in this year."]
    return [
        f"The sun interrupts the downlink on {first(table, 'outage_days')} days, for "
        f"{figure(table, 'minutes_per_year')} in all. The longest outage is "
        f"{table['minutes'].max():.1f}\xa0min, "
        f"and the deepest loss {figure(table, 'deepest_loss_db')}, give or take 3\xa0dB."
    ]


def summary(table: Table) -> list[str]:
    """The sentences that sum up the result of many sites."""
    worst = worst_sites(table, "minutes_per_year", 1)
    if not first(worst, "outage_days"):
        return ["The sun causes no outage at any of these sites."]
    return [
        f"{first(worst, 'site')} loses most: {figure(worst, 'minutes_per_year')} over "
        f"{first(worst, 'outage_days')} days. -o\xa0FILE.ics is a calendar of every outage."
    ]


def events(table: Table) -> Iterator[Event]:
    """A calendar entry for each outage."""
    names = (
        "site",
        "start_utc",
        "end_utc",
        "peak_local",
        "minutes",
        "peak_loss_db",
        "place",
        "slot_deg",
        "day",
    )
    columns = [
        table.in_row_order(x).tolist() for x in (*map(table.__getitem__, names), table.note_texts())
    ]
    for site, start, end, peak, minutes, loss_db, place, slot_deg, day, notes in zip(
        *columns, strict=True
    ):
        if start is None:
            notify(f"{site} has no sun outage, and so no entry in the calendar")
        elif start < end:
            said = f"{minutes:.1f} min, with a loss of {loss_db:.1f} dB at {peak}. Notes: {notes}."
            yield Event(
                start,
                end,
                f"Sun outage: {site}",
                said,
                place,
                f"{site} {place} {slot_deg:.2f} {day}",
            )


def _longest_days(table: Table) -> tuple[Table, str]:
    """As many days as fit one screen, in their order."""
    minutes = table.full("minutes").ravel()
    kept = np.sort(np.argsort(-minutes, kind="stable")[:_DAYS_SHOWN])
    left_out = f"These are the longest {len(kept)} of {len(minutes)} days; --details has them all."
    return table.take(Axis.ITEM, kept), left_out if len(kept) < len(minutes) else ""


VIEW = View(
    titles=Titles(title="sun outages", at_one_percentage=False),
    one_site=OneSite(
        ladder=("date", "start_time", "end_time", "local_time", "minutes", "peak_loss_db"),
        answer=answer,
    ),
    many_sites=ManySites(
        headline=("outage_days", "minutes_per_year", "deepest_loss_db"),
        worst="minutes_per_year",
        summary=summary,
    ),
    short=Short(arrange=_longest_days),
    pictures=Pictures(plotted=("minutes_per_year",), of_one=picture.seasons),
    events=events,
)


def make_job(context: Context) -> Job:
    """The job of `kuband sun` for a request."""
    today = datetime.date.today()
    coming = {"year": today.year + (today.month > _LAST_MONTH_OF_A_SEASON), "direction": "down"}
    settings = replace(context.settings, defaults=coming)
    scenario = context.scenario(towards_the_satellite(context.sites(), settings), settings)
    noons = study.days_to_try(scenario)
    view = replace(
        VIEW, titles=VIEW.titles._replace(title=f"sun outages in {settings['year']:.0f}")
    )
    if zone := settings["tz"]:
        ladder = ("zone_date", "zone_start", "zone_peak", "zone_end", "minutes", "peak_loss_db")
        view = replace(
            view,
            titles=view.titles._replace(title=f"{view.titles.title}, with times in {zone}"),
            one_site=view.one_site._replace(ladder=ladder),
        )
    return SiteJob(scenario, view, partial(study.run, noons), len(noons))


QUESTION = Question(
    "sun",
    "When will the sun stand behind the satellite?",
    (
        "sun --city jakarta --satellite 118E --dish 1.2 --year 2027 --tz WIB",
        "sun --all --satellite 118E --link-margin 3 -o outages.ics",
    ),
    study.KEYS,
    make_job,
    everyday="satellite dish_m downlink_ghz year tz link_margin_db",
    files="Or .ics, a calendar.",
)
