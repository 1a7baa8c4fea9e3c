"""From a scenario's settings to its carrier, or to its ladder of modes."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np

from kuband_cli.core import framing
from kuband_cli.core.arrays import Array, Mask, distinct_rows, stated_or, to_db
from kuband_cli.core.budget import Carrier
from kuband_cli.errors import InputError, notify
from kuband_cli.readers.sites import text_array
from kuband_cli.scenario.scenario import Scenario
from kuband_cli.settings.catalogues import BEST, Modcod, of_standard
from kuband_cli.settings.run_settings import RunSettings

_NO_SHORT_FRAME = "--short-frames is for DVB-S2's modes up to rate 8/9, not for DVB-S2X's"


def _framed(settings: RunSettings, modes: Iterable[Modcod]) -> list[Modcod | None]:
    return [mode.framed(settings["pilots"], settings["short_frames"]) for mode in modes]


def modcod_field(scenario: Scenario, name: str, dtype: type = float) -> Any:
    """A field of the chosen MODCOD, which may differ from site to site."""
    modes = scenario.settings.modes
    framed = zip(_framed(scenario.settings, modes), modes, strict=True)
    values: Array = np.array([getattr(own or mode, name) for own, mode in framed], dtype=dtype)
    return values[np.asarray(scenario.number("modcod")).astype(int)]


def _is_own_mode(scenario: Scenario) -> Mask:
    return ~np.isnan(scenario.number("bits_per_symbol")) & scenario.is_default("modcod")


def mode_names(scenario: Scenario) -> Array:
    """The name of each site's mode, or "own" for one that is given by its figures."""
    return np.where(_is_own_mode(scenario), "own", modcod_field(scenario, "name", object))


def carrier(scenario: Scenario) -> Carrier:
    """The carrier that the settings describe. Stated figures replace the mode's."""
    number = scenario.number
    own_bits = number("bits_per_symbol")
    bits = stated_or(own_bits, modcod_field(scenario, "bits_per_symbol"))
    esn0_db = stated_or(number("esn0_db"), modcod_field(scenario, "esn0_db"))
    return Carrier(
        bit_rate_bps=stated_or(number("carrier_baud") * bits, number("bit_rate_bps")),
        bits_per_symbol=bits,
        roll_off=number("roll_off"),
        target_ber=number("target_ber"),
        implementation_loss_db=number("implementation_loss_db"),
        ebn0_db=np.asarray(stated_or(number("ebn0_db"), esn0_db - to_db(bits))),
        spacing=number("carrier_spacing"),
    )


def emission(scenario: Scenario, carrier: Carrier, changes_amplitude: Mask) -> Array:
    """Each carrier's ITU emission designator, such as 614KG7W."""
    amplitude = np.where(_is_own_mode(scenario), carrier.bits_per_symbol > 3, changes_amplitude)
    kinds, which = distinct_rows(*np.broadcast_arrays(carrier.bandwidth_hz, amplitude))
    return np.asarray(
        text_array([framing.emission(*kind) for kind in kinds.tolist()])[which], object
    )


def faults(scenario: Scenario) -> Iterator[tuple[Callable[[Scenario], Mask], str]]:
    """What makes no carrier, each with its cause."""
    settings = scenario.settings
    if "modcod" in settings.keys and settings["short_frames"]:
        lacking = np.array([mode is None for mode in _framed(settings, settings.modes)])
        yield lambda s: lacking[np.asarray(s.number("modcod")).astype(int)], _NO_SHORT_FRAME
    if "modcod" in settings.keys and "standard" not in settings.keys:
        yield (
            lambda s: np.equal(s.number("modcod"), BEST),
            "--modcod best is for link; here, name a mode",
        )
    if "esn0_db" in settings.keys:
        yield (
            lambda s: (
                np.equal(s.number("modcod"), BEST)
                & ~np.isnan(
                    np.fmax(
                        np.fmax(s.number("esn0_db"), s.number("ebn0_db")),
                        s.number("bits_per_symbol"),
                    )
                )
            ),
            "--modcod best chooses among listed modes; leave out --esn0, --ebn0 and "
            "--bits-per-symbol",
        )
        yield (
            lambda s: (
                ~np.isnan(s.number("esn0_db"))
                & np.isnan(s.number("bits_per_symbol"))
                & s.is_default("modcod")
            ),
            "--esn0 needs --bits-per-symbol, or the --modcod that it is for",
        )
        yield (
            lambda s: ~np.isnan(s.number("bits_per_symbol")) & np.isnan(carrier(s).ebn0_db),
            "--bits-per-symbol needs a threshold: give --esn0 or --ebn0",
        )


def offered_modes(settings: RunSettings, prefix: str = "") -> list[Modcod]:
    """The modem's, else the standard's as they are framed. `prefix` is that of their keys."""
    if f"{prefix}modem" in settings.modems:
        return list(settings.modems[f"{prefix}modem"])
    standard = settings[f"{prefix}standard"]
    if settings["short_frames"] and standard == "s2x" and settings.given(f"{prefix}standard"):
        raise InputError(f"{_NO_SHORT_FRAME}: give --{prefix.replace('_', '-')}standard s2")
    if settings["short_frames"] and standard == "s2x":
        notify("only DVB-S2's modes are used, since those of DVB-S2X have other short frames")
    return list(filter(None, _framed(settings, of_standard(standard))))
