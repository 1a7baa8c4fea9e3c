"""How long work says how far it has come."""

from collections.abc import Callable
from typing import TypeAlias

Progress: TypeAlias = Callable[[float], None]  # takes the share that is done, from 0 to 1


def unwatched(share: float) -> None:
    """For work whose progress nobody is shown."""


def part_of(whole: Progress, start: float, end: float) -> Progress:
    """The progress of the part that lies between these shares of the whole."""
    return lambda share: whole(start + (end - start) * share)
