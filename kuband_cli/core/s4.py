"""The scintillation index S4, of the troposphere and of the ionosphere (ITU-R P.531)."""

from typing import NamedTuple

import numpy as np

from kuband_cli.core.arrays import Values, where
from kuband_cli.core.bounds import Bounds, MethodRange
from kuband_cli.wording import Note

MODELS = ("p531", "lognormal", "unscaled")
IONO_RANGE = MethodRange(
    Bounds(0, 0.6),
    Note("iono-s4-strong", "ionospheric S4 over 0.6 is strong: its scaling is rough"),
)


class S4Source(NamedTuple):
    """Where a path's S4 comes from."""

    model: str = "p531"
    given: Values = np.nan  # replaces the model where it is not NaN
    iono_s4: Values = 0.0
    iono_ghz: Values = 1.0  # the frequency at which iono_s4 was measured


class S4(NamedTuple):
    troposphere: Values
    ionosphere: Values
    s4: Values


def tropospheric_s4(model: str, sigma_db: Values, scint_db: Values) -> Values:
    """S4, at most 1, from the fade depth or (`lognormal`) from the standard deviation."""
    if model == "p531":
        s4 = (scint_db / 27.5) ** (1 / 1.26)
    elif model == "lognormal":
        variance = (sigma_db * np.log(10) / 10) ** 2
        s4 = np.sqrt(np.expm1(np.minimum(variance, 1)))  # S4 passes 1 before the variance does
    elif model == "unscaled":
        s4 = scint_db**0.794
    else:
        raise ValueError(f"the S4 model must be one of {', '.join(MODELS)}, not {model!r}")
    return np.minimum(s4, 1)


def path_s4(source: S4Source, frequency_ghz: Values, sigma_db: Values, scint_db: Values) -> S4:
    """Both layers together: the root of the sum of squares, at most 1."""
    modelled = tropospheric_s4(source.model, sigma_db, scint_db)
    troposphere = where(np.isnan(source.given), modelled, source.given)
    ionosphere = source.iono_s4 * (source.iono_ghz / frequency_ghz) ** 1.5
    return S4(troposphere, ionosphere, np.minimum(np.sqrt(troposphere**2 + ionosphere**2), 1))
