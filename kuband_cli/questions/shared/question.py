"""What a question declares, and the steps that most of them share."""

import copy
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from kuband_cli.errors import InputError, listening
from kuband_cli.output.job import Job, SiteJob, Study
from kuband_cli.output.labels import amount
from kuband_cli.output.progress import ProgressBar
from kuband_cli.output.table import Table, concatenate
from kuband_cli.output.view import View
from kuband_cli.readers.files import recording_inputs
from kuband_cli.readers.sites import COORDINATES, Sites
from kuband_cli.scenario import contract
from kuband_cli.scenario.checked_request import CheckedRequest
from kuband_cli.scenario.coverage import tell_of_a_flat_gt
from kuband_cli.scenario.ineffective import tell_of_ineffective_options
from kuband_cli.scenario.list_columns import account_for_columns
from kuband_cli.scenario.prepare import prepare
from kuband_cli.scenario.request import Request
from kuband_cli.scenario.scenario import DESIGN, Scenario
from kuband_cli.scenario.sweep import Sweep, parse_sweep, prepare_sweep
from kuband_cli.settings.contracts import TARGETS
from kuband_cli.settings.declarations import SETTINGS
from kuband_cli.settings.ends import split_end
from kuband_cli.settings.kinds import Setting
from kuband_cli.settings.run_settings import RunSettings
from kuband_cli.settings.typed import TypedSetting, identify

TITLE = Setting("title", "--title", "title", "A name for the report of -o FILE.html", strict=True)
OVER = Setting(
    "over",
    "--over",
    "sweep",
    "KEY=START:STOP:STEP or KEY=a,b,c, for a numeric setting or site key. frequency_ghz sets"
    " both frequencies",
    metavar="KEY=VALUES",
)

DETAILS = SETTINGS["details"]
REPORT = "Or .html, a report."
_TARGETS = ("exceedance_pct", "availability_pct", *TARGETS)  # a new one replaces them all
LISTS = ("all", "sites", "sheet", "column", "cities_dir")


class Context(CheckedRequest):
    """What a question makes its job from: the checked request, a progress bar and any sweep."""

    def __init__(self, question: "Question", request: Request, bar: ProgressBar) -> None:
        super().__init__(
            request, question.all_keys, question.all_options, question.strict, question.labels
        )
        self.bar = bar
        defaults = {
            key: SETTINGS[key].parse_all([text], key) if text else None
            for key, text in question.defaults.items()
        }
        self.settings = replace(
            self.settings,
            defaults={**defaults, **self.settings.defaults},
            states_bad_year=question.states_bad_year,
            states_months=question.states_months,
        )
        self.details: bool = self[DETAILS] or self.settings.config.get("details", False)
        self.sweep: Sweep | None = None
        if question.swept_keys:
            self.sweep = parse_sweep(self[OVER] or "", (*self.settings.keys, *question.swept_keys))

    def with_settings(self, settings: RunSettings) -> "Context":
        """A copy that has other settings."""
        other = copy.copy(self)
        other.settings = settings
        return other

    def scenario(self, sites: Sites | None = None, settings: RunSettings | None = None) -> Scenario:
        """The prepared scenario of the request's sites and settings, or of those given here."""
        sites = self.sites() if sites is None else sites
        settings = settings or self.settings
        return (
            prepare_sweep(sites, settings, self.sweep) if self.sweep else prepare(sites, settings)
        )


@dataclass(frozen=True)
class Question:
    name: str
    summary: str
    examples: tuple[str, ...]
    keys: tuple[str, ...]  # the settings that affect it
    make_job: Callable[[Context], Job]
    everyday: str  # the keys that the short help shows, with spaces between
    seldom: str = ""  # and those that it leaves out, though other commands' show them
    details: str = ""
    options: tuple[Setting, ...] = ()  # its own, which no config file has
    places: tuple[str, ...] = ("city", *LISTS)  # the fields of Places that it takes
    sweep_example: str = ""  # if it has one, it can be swept
    swept_options: tuple[Setting, ...] = ()  # those of its own options that a sweep has too
    swept_keys: tuple[str, ...] = ()  # in its swept form: the settings that --over may name
    namesakes: tuple[str, ...] = ()  # columns that have a setting's key, and mean something else
    strict: bool = True  # a repeated or idle option is an error; scripts rely on some only warning

    files: str = ""  # in the help: what else -o writes
    has_plot: bool = True
    states_bad_year: bool = False  # its rows have the availability of one year in ten
    states_months: bool = False  # and how many months would miss the target
    labels: tuple[str, ...] = ()  # a list's columns of text that it reads
    defaults: Mapping[str, str] = field(default_factory=dict)  # in place of the declared ones

    @property
    def all_keys(self) -> tuple[str, ...]:
        return (*COORDINATES, *self.keys) if "sites" in self.places else self.keys

    @property
    def all_options(self) -> tuple[Setting, ...]:
        return (*self.options, DETAILS)

    @property
    def flags(self) -> frozenset[str]:
        """The options that advice may name."""
        own = [flag for setting in self.offered for flag in setting.option.split()]
        places = [f"--{name.replace('_', '-')}" for name in self.places]
        return frozenset([*own, *places, "--set"])

    @property
    def offered(self) -> list[Setting]:
        """Its own options, then the declared settings that affect it."""
        return [*self.all_options, *(SETTINGS[key] for key in self.all_keys if key in SETTINGS)]

    def job(self, request: Request, bar: ProgressBar) -> Job:
        """Check a request, and make the job that answers it. Nothing is computed yet."""
        with recording_inputs() as inputs:
            job = self._job(request, bar)
        return replace(
            job,
            inputs=inputs,
            bar=bar,
            command=request.as_typed(self.name),
            retry=partial(self._retry, request),
        )

    def _retry(self, request: Request, options: Mapping[str, str]) -> Table | None:
        """The rows with these options in place of those that were given for the same settings."""
        added = [TypedSetting(flag, [text]) for flag, text in options.items()]
        try:
            known = [*self.offered, *SETTINGS.values()]
            keys = {identify(item, known).setting.key for item in added}
            if keys & set(_TARGETS):
                keys |= set(_TARGETS)
            kept = [x for x in request.typed if identify(x, known).setting.key not in keys]
            with listening(lambda message: None):  # the first run has said it all
                job = self._job(request._replace(typed=[*kept, *added]), ProgressBar())
                tables = [table for table, _ in job.blocks()]
        except InputError:
            return None
        return concatenate(tables) if tables else None

    def _job(self, request: Request, bar: ProgressBar) -> Job:
        context = Context(self, request, bar)
        job = self.make_job(context)
        if len(job.scenario):
            tell_of_ineffective_options(job.scenario, self.strict)
            swept = [split_end(key)[1] for key in context.sweep.targets] if context.sweep else []
            job = replace(job, scenario=account_for_columns(job.scenario, swept, self.labels))
            tell_of_a_flat_gt(job.scenario)
        titles = job.view.titles._replace(own_heading=context[TITLE] or "")
        if len(job.scenario):
            titles = titles._replace(period=_period(job.scenario))
        view = replace(job.view, titles=titles)
        return replace(job, view=view, options=self.flags, details=context.details)


def _period(scenario: Scenario) -> str:
    """A heading's words for a target that the rows' own outage does not show; else nothing."""
    if "exceedance_pct" not in scenario.settings.keys:
        return ""
    if DESIGN not in scenario.sites.values and not np.any(scenario.other_outage_pct):
        return ""
    target = contract.target_of(scenario)
    level = amount(target.level_pct, "target_pct")
    if np.isnan(target.level_pct).any():
        return ""
    year_pct = np.unique(100 - scenario.number("exceedance_pct"))
    words = "for the weather" if np.any(scenario.other_outage_pct) else "of the year"
    weather = f" ({year_pct[0]:.3f}% {words})" if len(year_pct) == 1 else ""
    return f"for {level} {target.period}{weather}"


def over_percentages(study: Study, span_pct: Sequence[float]) -> Study:
    """A study along a whole range of percentages, for one site's curves."""

    def curves(scenario: Scenario) -> Table:
        percentages = tuple(np.geomspace(span_pct[0], span_pct[1], 200))
        settings = scenario.settings.with_options(exceedance_pct=percentages, other_outage_pct=0.0)
        return study(replace(scenario, settings=settings))

    return curves


def site_by_site(
    study: Study, view: View, span_pct: Sequence[float] = ()
) -> Callable[[Context], Job]:
    """The job of a question that only runs its study. Its picture has curves over `span_pct`."""

    def make_job(context: Context) -> Job:
        has_curve = span_pct and context.settings["rain_model"] == "p618"
        detail = over_percentages(study, span_pct) if has_curve else None
        return SiteJob(context.scenario(), view, study, detail=detail)

    return make_job
