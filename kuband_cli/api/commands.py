"""A function for each command. Their keywords are typed in `keywords.pyi`."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import TYPE_CHECKING

from kuband_cli.api.asking import as_text, ask, call, documented, request_of
from kuband_cli.errors import InputError, listening, quoted
from kuband_cli.output.result import Result
from kuband_cli.questions import catalogues
from kuband_cli.questions.sweep import sweeps
from kuband_cli.readers.cities import gazetteer, read_cities
from kuband_cli.readers.files import recording_inputs

if TYPE_CHECKING:
    from typing_extensions import Unpack

    import kuband_cli.api.keywords as typed


@documented
def rain(**keywords: Unpack[typed.RainKeywords]) -> Result:
    """The rain fade of each site, in dB, by ITU-R P.618."""
    return call("rain", keywords)


@documented
def scint(**keywords: Unpack[typed.ScintKeywords]) -> Result:
    """The scintillation fade of each site, in dB, and its S4."""
    return call("scint", keywords)


@documented
def xpd(**keywords: Unpack[typed.XpdKeywords]) -> Result:
    """The cross-polar discrimination that is left in rain and ice, in dB."""
    return call("xpd", keywords)


@documented
def ber(**keywords: Unpack[typed.BerKeywords]) -> Result:
    """The Eb/No that a scintillating channel needs, in dB, or its BER curve."""
    return call("ber", keywords)


@documented
def budget(**keywords: Unpack[typed.BudgetKeywords]) -> Result:
    """The EIRP and the transmit power that close each hop on its own."""
    return call("budget", keywords)


@documented
def availability(**keywords: Unpack[typed.AvailabilityKeywords]) -> Result:
    """The percentage of the year for which a link works with a given power."""
    return call("availability", keywords)


@documented
def size(**keywords: Unpack[typed.SizeKeywords]) -> Result:
    """The power and the amplifier that each dish takes."""
    return call("size", keywords)


@documented
def acm(**keywords: Unpack[typed.AcmKeywords]) -> Result:
    """The throughput of adaptive coding over the year, mode by mode."""
    return call("acm", keywords)


@documented
def link(**keywords: Unpack[typed.LinkKeywords]) -> Result:
    """A whole path through the transponder, in clear sky and in rain at either end."""
    return call("link", keywords)


@documented
def plan(**keywords: Unpack[typed.PlanKeywords]) -> Result:
    """What to buy and lease for a network: a row for each site, with `summary` and `tables`."""
    return call("plan", keywords)


@documented
def compare(*files: str | os.PathLike[str], **keywords: Unpack[typed.CompareKeywords]) -> Result:
    """A plan's summary for each of these config files."""
    return call("compare", keywords, files)


@documented
def map(**keywords: Unpack[typed.MapKeywords]) -> Result:
    """One figure at each point of a grid over a region."""
    return call("map", keywords)


@documented
def footprint(
    *files: str | os.PathLike[str], **keywords: Unpack[typed.FootprintKeywords]
) -> Result:
    """The level, in dB, that the best of these footprints gives each site."""
    return call("footprint", keywords, files)


@documented
def point(**keywords: Unpack[typed.PointKeywords]) -> Result:
    """The azimuth, elevation and skew of each dish, in degrees."""
    return call("point", keywords)


@documented
def sun(**keywords: Unpack[typed.SunKeywords]) -> Result:
    """The days and times at which the sun stands behind the satellite."""
    return call("sun", keywords)


@documented
def fades(**keywords: Unpack[typed.FadesKeywords]) -> Result:
    """How many rain fades a year outlast each duration, by ITU-R P.1623."""
    return call("fades", keywords)


@documented
def diversity(**keywords: Unpack[typed.DiversityKeywords]) -> Result:
    """The fade and the outage that are left with a second gateway."""
    return call("diversity", keywords)


@documented
def gauge(*files: str | os.PathLike[str], **keywords: Unpack[typed.GaugeKeywords]) -> Result:
    """The rain rates, in mm/h, that these gauge records give, with a row for each station."""
    return call("gauge", keywords, files)


def sweep(
    command: str, over: str | tuple[str, Iterable[float]], **keywords: Unpack[typed.SweepKeywords]
) -> Result:
    """Another command over one input: `over` is "dish_m=0.6:3.8:0.2", or a key and its values."""
    known = sweeps()
    if command not in known:
        raise InputError(f"{quoted(command)} cannot be swept; choose from {', '.join(known)}")
    if not isinstance(over, str):
        key, values = over
        over = f"{key}={';'.join(as_text(value) for value in values)}"
    return ask(known[command], request_of(known[command], {**keywords, "over": over}))


def cities(cities_dir: str | os.PathLike[str] | None = None) -> Result:
    """Your own cities and the bundled ones."""
    messages: list[str] = []
    with listening(messages.append), recording_inputs() as inputs:
        folder = None if cities_dir is None else os.fspath(cities_dir)
        found, failures = read_cities(list(gazetteer(folder).files.values()))
    result = Result(catalogues.cities(found), messages, inputs)
    result.failed += failures
    return result


def satellites() -> Result:
    """The satellites that are known by name, with their slots and bands."""
    return Result(catalogues.satellites())


def modcods(standard: str | None = None) -> Result:
    """The modes of "s2", "s2x" or "rcs2", or of all three, with their ideal thresholds."""
    return Result(catalogues.modcods(standard))
