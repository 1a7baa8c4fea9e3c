"""A progress bar on standard error, when that is a terminal and the work is long."""

import time
from typing import Any

_PATIENCE_S = 0.5


class ProgressBar:
    """Nothing is shown, or imported, for work that ends within half a second."""

    def __init__(self, enabled: bool = False) -> None:
        self._began = time.monotonic()
        self._bar: Any = None
        self._enabled = enabled
        self._span = (0.0, 1.0)

    def block(self, start: float, end: float) -> None:
        """Begin the part of the work that lies between these shares of the whole."""
        self._span = (start, end)
        self.advance(0)

    def advance(self, share_of_block: float) -> None:
        """Show that this share of the current block is done."""
        if not self._enabled or time.monotonic() - self._began < _PATIENCE_S:
            return
        if self._bar is None:
            from rich.console import Console
            from rich.progress import Progress

            self._bar = Progress(
                console=Console(stderr=True), transient=True, redirect_stdout=False
            )
            self._bar.add_task("Working", total=1)
            self._bar.start()
        start, end = self._span
        self._bar.update(self._bar.task_ids[0], completed=start + (end - start) * share_of_block)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.stop()
            self._bar = None
