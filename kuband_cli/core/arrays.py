"""Array types and decibels."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Values: TypeAlias = float | Array
Mask: TypeAlias = bool | np.bool_ | Array


def to_db(ratio: Values) -> Values:
    """A power ratio in dB; zero gives minus infinity."""
    with np.errstate(divide="ignore"):
        return 10 * np.log10(ratio)


def from_db(level_db: Values) -> Values:
    """The power ratio of a level in dB; infinity where a float cannot hold it."""
    with np.errstate(over="ignore"):
        return np.exp(np.multiply(level_db, np.log(10) / 10))


def sin_deg(angle_deg: Values) -> Values:
    return np.sin(np.radians(angle_deg))


def cos_deg(angle_deg: Values) -> Values:
    return np.cos(np.radians(angle_deg))


def where(condition: Mask, yes: Values, no: Values) -> Values:
    """`np.where`, but scalars give a scalar."""
    return np.where(condition, yes, no)[()]
