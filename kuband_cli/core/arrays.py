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


def sin_deg(angle_deg: Values, known: Values | None = None) -> Values:
    """The sine, unless it is `known` already: on many paths it is the slowest step."""
    return np.sin(np.radians(angle_deg)) if known is None else known


def cos_deg(angle_deg: Values) -> Values:
    return np.cos(np.radians(angle_deg))


def where(condition: Mask, yes: Values, no: Values) -> Values:
    """`np.where`, but scalars give a scalar."""
    return np.where(condition, yes, no)[()]


def stated_or(stated: Values, otherwise: Values) -> Values:
    """`stated`, except where it is NaN."""
    absent = np.isnan(stated)
    return otherwise if absent.all() else where(absent, otherwise, stated)


def without_repeats(values: Array) -> Array:
    """The array with one position along each axis on which it does not vary."""
    for axis in np.flatnonzero((np.array(values.shape) > 1) & (values.size > 0)):
        along = np.moveaxis(values, axis, 0)
        if along[:1].flat[0] == along[-1:].flat[0] and (along == along[:1]).all():
            values = np.moveaxis(along[:1], 0, axis)
    return values


def distinct_rows(*columns: Array) -> tuple[Array, Array]:
    """The combinations that occur in arrays of one shape, and the one that each element has."""
    which = np.zeros(columns[0].size, dtype=int)
    for column in columns:
        if (column != column.flat[0]).any():
            values, own = np.unique(column.ravel(), return_inverse=True)
            which = np.unique(which * len(values) + own, return_inverse=True)[1]
    example = np.zeros(which.max() + 1, dtype=int)
    example[which] = np.arange(len(which))
    rows = np.stack([column.flat[example] for column in columns], axis=1)
    return rows, which.reshape(columns[0].shape)
