"""The questions. Each has a module, or a small folder, that defines QUESTION."""

import importlib

from kuband_cli.questions.shared.question import Question

# In the order of the help. Only the one that is asked is imported.
NAMES = (
    "rain",
    "scint",
    "xpd",
    "ber",
    "budget",
    "availability",
    "size",
    "acm",
    "link",
    "plan",
    "compare",
    "map",
    "footprint",
    "point",
    "sun",
    "fades",
    "diversity",
    "gauge",
)


def find(name: str) -> Question:
    """The question of this name, which is imported now."""
    return importlib.import_module(f"{__name__}.{name}").QUESTION
