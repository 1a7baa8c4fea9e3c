"""Which sites of two lists are the same ones."""

from collections import defaultdict

import numpy as np

from kuband_cli.core.arrays import Array
from kuband_cli.core.geometry import great_circle_km
from kuband_cli.readers.codes import code_title
from kuband_cli.readers.sites import COORDINATES, Sites
from kuband_cli.settings.text import fold

_SAME_PLACE_KM = 0.5  # a survey may move a site across its yard
_SAME_POINT_DECIMALS = 5


def _names(sites: Sites) -> list[str]:
    """A site that is called by its row's number has no name to go by."""
    return ["" if name.isdigit() else fold(name) or name for name in sites.names]


def _codes(sites: Sites, title: str | None) -> list[str]:
    cells = sites.carried.get(title or "", [None] * len(sites))
    return [(cell or "").strip().lstrip("0") for cell in cells]  # a spreadsheet drops zeros


def _points(sites: Sites) -> list[str]:
    north, east = (np.round(sites.own(key), _SAME_POINT_DECIMALS) + 0.0 for key in COORDINATES)
    return [f"{y} {x}" for y, x in zip(north.tolist(), east.tolist(), strict=True)]


def same_sites(old: Sites, new: Sites) -> tuple[Array, Array]:
    """The positions in each list of the sites that are in both.

    Two of the code, the name and the place must agree, since each alone misleads: codes restart in
    every district, many schools have one name, and many share their village's coordinates.
    """
    title = code_title(old) or code_title(new)
    names, codes, points = (
        [of(sites) for sites in (old, new)]
        for of in (_names, lambda sites: _codes(sites, title), _points)
    )
    north, east = ([np.nan_to_num(x.own(key)) for x in (old, new)] for key in COORDINATES)

    def are_near(i: int, j: int) -> bool:
        apart_km = great_circle_km(north[0][i], east[0][i], north[1][j], east[1][j])
        return bool(apart_km <= _SAME_PLACE_KM)

    def both(first: list[list[str]], second: list[list[str]]) -> list[list[str]]:
        return [
            [x and y and f"{x}\n{y}" for x, y in zip(*parts, strict=True)]
            for parts in zip(first, second, strict=True)
        ]

    # From the surest sign to the least: the marks of each list's sites, and what else must hold.
    signs = (
        (both(codes, names), lambda i, j: True),
        (both(names, points), lambda i, j: True),
        (codes, are_near),
        (names, are_near),
        (points, lambda i, j: not (names[0][i] and names[1][j])),
    )
    partner: dict[int, int] = {}
    for (old_marks, new_marks), holds in signs:
        taken = set(partner.values())
        free = defaultdict(list)
        for i, mark in enumerate(old_marks):
            if mark and i not in taken:
                free[mark].append(i)
        for j, mark in enumerate(new_marks):
            found = None if j in partner else next((i for i in free[mark] if holds(i, j)), None)
            if found is not None:
                free[mark].remove(found)
                partner[j] = found
    return np.array(list(partner.values()), int), np.array(list(partner), int)
