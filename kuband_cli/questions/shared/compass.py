"""What a compass reads at each site."""

import datetime

from kuband_cli.errors import has_package
from kuband_cli.readers import magnetic
from kuband_cli.readers.sites import Sites
from kuband_cli.wording import Note


def _this_moment() -> float:
    today = datetime.date.today()
    return today.year + (today.timetuple().tm_yday - 1) / 365.25


def with_declination(sites: Sites, year: float | None = None) -> Sites:
    """The sites with their `declination_deg`, which is NaN where a note says why there is none."""
    if not has_package("pygeomag"):
        note = Note(
            "no-magnetic-model",
            "no compass bearing: it needs pygeomag",
            'run pip install ".[maps]"',
        )
        return sites.with_note(note)
    year = year or _this_moment()
    first_year, last_year = magnetic.life_span()
    if not first_year <= year <= last_year:
        text = "no compass bearing: the magnetic model is for {first:.0f} to {last:.0f}"
        return sites.with_note(Note("magnetic-model-years", text, first=first_year, last=last_year))
    field = magnetic.field_at(sites.values["latitude_deg"], sites.values["longitude_deg"], year)
    unreliable = field.horizontal_nt < magnetic.UNRELIABLE_NT
    sites = sites.with_note(
        Note(
            "compass-unreliable",
            "so near the magnetic pole, the model says not to use a compass",
            "go by the true azimuth",
        ),
        unreliable,
    ).with_note(
        Note(
            "compass-doubtful",
            "near the magnetic pole, a compass may be over a degree off",
            "go by the true azimuth",
        ),
        (field.horizontal_nt < magnetic.DOUBTFUL_NT) & ~unreliable,
    )
    return sites.with_values(declination_deg=field.declination_deg)
