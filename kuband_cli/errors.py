"""The error and the notice that users see, and help with wording them."""

import importlib.util
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar


class InputError(ValueError):
    """Something that the user gave cannot be used. The message names the cause and the fix."""


class Notice(UserWarning):
    """Something that the user should know about an input, though the run can go on."""


_LISTENER: ContextVar[Callable[[str], None] | None] = ContextVar("listener", default=None)


def notify(message: str) -> None:
    """Tell the user something about an input. The run goes on."""
    if listener := _LISTENER.get():
        listener(message)
    else:
        warnings.warn(message, Notice, stacklevel=2)


@contextmanager
def listening(listener: Callable[[str], None]) -> Iterator[None]:
    """Hand each notice of this block, and of this thread alone, to `listener`, once."""
    heard: set[str] = set()

    def once(message: str) -> None:
        if message not in heard:
            heard.add(message)
            listener(message)

    token = _LISTENER.set(once)
    try:
        yield
    finally:
        _LISTENER.reset(token)


def quoted(text: str) -> str:
    """A user's value, short enough for a message."""
    return f"'{text}'" if len(text) <= 60 else f"'{text[:57]}...'"


def did_you_mean(typed: str, candidates: Mapping[str, str], cutoff: float = 0.6) -> str:
    """A suggestion to append to a message, or nothing. `candidates` maps spellings to names."""
    import difflib

    close = difflib.get_close_matches(typed[:80], candidates, n=1, cutoff=cutoff)
    close = close or [known for known in candidates if len(typed) > 3 and typed in known]
    return f"; did you mean {candidates[close[0]]}?" if close else ""


def has_package(package: str) -> bool:
    """Whether a package is installed, without importing it."""
    try:
        return importlib.util.find_spec(package) is not None
    except ImportError:
        return False


def require_extra(extra: str, package: str, purpose: str) -> None:
    """Refuse with the install command if an optional package is missing."""
    if not has_package(package):
        raise InputError(
            f"{purpose} needs {package}, which is not installed; "
            f'in kuband\'s source folder, run: pip install ".[{extra}]"'
        )
